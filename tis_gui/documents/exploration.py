"""Where a page stands in Explore, so that a gallery or the atlas can be saved and presented."""

from dataclasses import dataclass
from typing import Annotated

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import MAX_ELEMENTS
from tis_gui.core.basics.notation import Blocks, length_of, terms_of
from tis_gui.documents.members import is_integer
from tis_gui.explore.atlas import Atlas
from tis_gui.explore.control import Control
from tis_gui.explore.gallery.query import Query, Relation
from tis_gui.questions import IMBALANCE_SEQUENCE, ask


def _is_count(value: object) -> bool:
    return type(value) is int and value > 0


def _checked_sequence(sequence: Blocks) -> Blocks:
    if sequence and not (
        length_of(sequence) <= MAX_ELEMENTS and ask(IMBALANCE_SEQUENCE, terms_of(sequence)).verdict
    ):
        raise InputError("No tournament has the sequence of its gallery.")
    return sequence


def _checked_query(query: Query) -> Query:
    if query.is_yes_or_no and (query.value > 1 or query.relation is not Relation.EXACTLY):
        raise InputError(f"Its “{query.only}” can only be exactly 0 or 1.")
    return query


@dataclass(frozen=True)
class Exploration:
    is_open: Annotated[bool, Control(member="open")] = False
    """Whether the page shows this in place of its graph."""
    on_atlas: Annotated[bool, Control()] = False
    atlas: Annotated[Atlas, Control()] = Atlas()  # noqa: RUF009
    sequence: Annotated[
        Blocks, Control(columns=(is_integer, _is_count), checked=_checked_sequence)
    ] = ()
    """Whose gallery is shown. If it is empty, that is the first of the smallest order."""
    whole_order: Annotated[bool, Control()] = False
    """Whether the gallery has the other sequences of that order too."""
    query: Annotated[Query, Control(checked=_checked_query)] = Query()  # noqa: RUF009
