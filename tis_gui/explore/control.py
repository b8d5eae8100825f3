"""Each field of `Exploration`, `Atlas` and `Query` has a row, as an option has.

Saving, reading and the field's control in the window are made from the rows.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Any, get_args, get_type_hints


@dataclass(frozen=True, eq=False, kw_only=True)
class Control:
    label: str = ""
    """The name of its control. Without one it gets none, and is set in some other way."""
    choices: Mapping[Any, str] = field(default_factory=dict)
    """Each value that it can have, with its label."""
    allowed: Collection[Any] | None = None
    """The values that it can have besides its default, where they have no labels."""
    applies: Callable[[Any], bool] = lambda owner: True
    """Whether its control is shown, given the object that has the field."""

    member: str = ""
    """Its name in a document, where that is not the field's."""
    stores_default: bool = False
    """Whether it is written even at its default, when its owner is written."""
    columns: tuple[Callable[[Any], bool], ...] = ()
    """For a list of tuples, a test for each of their members. Any other list holds integers."""
    checked: Callable[[Any], Any] = lambda value: value
    """Has the last word on a value from a document: returns it, or raises a TisError."""

    name: str = ""
    default: Any = None
    """These two are taken from the field."""


@cache
def controls_of(owner: type) -> tuple[Control, ...]:
    """The row of each field of a dataclass."""
    types = get_type_hints(owner, include_extras=True)
    controls = []
    for one in fields(owner):
        rows = [row for row in get_args(types[one.name]) if isinstance(row, Control)]
        if not rows:
            raise TypeError(f"{owner.__name__}.{one.name} needs a Control, or it cannot be saved.")
        member = rows[0].member or one.name
        controls.append(replace(rows[0], name=one.name, default=one.default, member=member))
    return tuple(controls)
