"""What a class has drawn during a talk, which is in no document until the lecturer keeps it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.documents.page import MAX_PAGES, Page
from tis_gui.documents.talk import MAX_TITLE, TalkPlan
from tis_gui.ui.state.document import OpenDocument
from tis_gui.ui.state.page_list import Change, PageList

_IN_CLASS = " (in class)"


class ClassDrawing(NamedTuple):
    place: int
    """Of the page at which it was drawn."""
    page: Page
    changes: Sequence[Change]
    """Those that made it, which the page's own history may have dropped since."""


class ClassDrawings:
    """Each is known by its page's key, and counts once it differs from how it began."""

    def __init__(self) -> None:
        self.changed: dict[object, ClassDrawing] = {}
        self._beginnings: dict[object, Sketch] = {}

    def see(self, place: int, scratch: PageList) -> None:
        """Call it with each page that comes on the screen."""
        page = scratch.page
        if page.sketch is None:
            return
        if page.sketch == self._beginnings.setdefault(page.key, page.sketch):
            self.changed.pop(page.key, None)
        else:
            self.changed[page.key] = ClassDrawing(place, page, scratch.changes_to_page())


def check_room(document: OpenDocument, drawings: Sequence[ClassDrawing]) -> None:
    if len(document.pages) + len(drawings) > MAX_PAGES:
        raise LimitError(
            f"There is no room for the class's drawing, since a document can have {MAX_PAGES} "
            "pages. Ctrl+E exports the one on the screen."
        )


def add_to(document: OpenDocument, drawings: Sequence[ClassDrawing]) -> dict[object, Page]:
    """Each goes after the page at which it was drawn. Gives the new pages by their old keys."""
    check_room(document, drawings)
    added: dict[object, Page] = {}
    # From the back, so that the places of the others stay right.
    for place, page, _ in sorted(drawings, key=lambda one: one.place)[::-1]:
        title = page.title and clipped(page.title, MAX_TITLE - len(_IN_CLASS)) + _IN_CLASS
        added[page.key] = replace(page, title=title, talk=TalkPlan(), key=object(), pin=None)
        document.turn_to(place)
        document.add(added[page.key], "keeping of the class's drawing")
    return added
