"""An option is a field of a dataclass, with a row that says how users meet it.

The document, the command line, `write`, the menus and the export dialog are made from the rows.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar, get_args, get_type_hints

from tis_gui.core.basics.errors import InputError


@dataclass(frozen=True, eq=False)
class Option:
    """`label` is for the window, with & before its access key, and `help` is for `tis`."""

    label: str
    help: str = ""
    choices: Mapping[Any, str] = field(default_factory=dict, kw_only=True)
    """Each value that the window offers, with its label."""
    keyword: str = field(default="", kw_only=True)
    """Its name in `write` and `tis`, where that is not the field's."""
    name: str = field(default="", kw_only=True)
    default: Any = field(default=None, kw_only=True)
    """These two are taken from the field."""

    @property
    def is_switch(self) -> bool:
        return isinstance(self.default, bool)

    @property
    def flag(self) -> str:
        return ("--no-" if self.default is True else "--") + self.keyword.replace("_", "-")

    @property
    def words(self) -> list[Any]:
        """The values that a caller can name."""
        return list(self.choices)

    def checked(self, value: Any) -> Any:
        """The value that a caller means, or InputError."""
        if self.is_switch:
            return bool(value)
        if not self.words or value is self.default:
            return value
        words = {str(word): word for word in self.words}
        if str(value) not in words:
            *some, last = words
            allowed = f"{', '.join(some)} or {last}"
            raise InputError(f"The option {self.keyword} must be {allowed}, not {value!r}.")
        return words[str(value)]


_Row = TypeVar("_Row", bound=Option)


def options_of(owner: type, kind: type[_Row]) -> list[_Row]:
    """The rows in the `Annotated` types of a dataclass's fields."""
    types = get_type_hints(owner, include_extras=True)
    return [
        replace(row, name=member.name, default=member.default, keyword=row.keyword or member.name)
        for member in fields(owner)
        for row in get_args(types[member.name])
        if isinstance(row, kind)
    ]
