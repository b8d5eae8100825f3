"""Some pages, one of them current, with the history of their changes."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from tis_gui.documents.arrangement import SortBy
from tis_gui.documents.page import Page

Pages = tuple[Page, ...]


class State(NamedTuple):
    pages: Pages
    current: int


class Change(NamedTuple):
    text: str
    before: State
    after: State
    is_joined: bool = False
    """Whether it was undone in one go with the change before it, and so is redone with it."""


class PageList(QObject):
    """Changes in a row with the same `gesture`, such as the keys of one input, undo together."""

    changed = Signal()
    """The current page, or the list of pages, is different."""
    touched = Signal()
    """Anything is different, if only the step."""

    def __init__(self, first: Page, parent: QObject) -> None:
        super().__init__(parent)
        self.pages: Pages = (first,)
        self.current = 0
        self._done: list[Change] = []
        self._undone: list[Change] = []
        self._gesture: object = None
        self._before_looking = first
        """The current page as it was when it was last turned to or changed, and not amended."""

    @property
    def page(self) -> Page:
        return self.pages[self.current]

    @property
    def came_as_gallery(self) -> bool:
        """False if Explore was opened only just now, perhaps to find something."""
        return self._before_looking.exploration.is_open

    def reset(self, pages: Pages, current: int = 0) -> None:
        self._done, self._undone, self._gesture = [], [], None
        self._show(State(pages, current))

    def start_from(self, page: Page) -> None:
        """Replace the current page, as if it had just been turned to. The history stays."""
        self._gesture = None
        self._show(State(self._with(page), self.current))

    def change(self, text: str, page: Page, gesture: object = None) -> None:
        """Replace the current page, as a change that Undo calls `text`."""
        self._record(text, self._with(page), self.current, gesture)

    def amend(self, page: Page, *, quietly: bool = False) -> None:
        """Replace the current page in a way that is not undone: its step, its view, its ranking."""
        self.pages = self._with(page)
        if not quietly:
            self.changed.emit()
        self.touched.emit()

    def turn_to(self, index: int) -> None:
        if 0 <= index < len(self.pages) and index != self.current:
            self._gesture = None
            self._show(State(self.pages, index))

    @property
    def undo_text(self) -> str:
        """Empty if there is nothing to undo."""
        return self._done[-1].text if self._done else ""

    @property
    def redo_text(self) -> str:
        return self._undone[-1].text if self._undone else ""

    def undo(self) -> None:
        if self._done:
            change = self._done.pop()
            self._undone.append(change._replace(after=change.after._replace(pages=self.pages)))
            self._restore(change.before)

    def undo_while(self, condition: Callable[[], bool]) -> None:
        """One Redo brings all of it back."""
        first = len(self._undone)
        while self._done and condition():
            self.undo()
        self._undone[first:-1] = [one._replace(is_joined=True) for one in self._undone[first:-1]]

    def redo(self) -> None:
        if self._undone:
            self._redo_one()
        while self._undone and self._undone[-1].is_joined:
            self._redo_one()

    def changes_to_page(self) -> list[Change]:
        """The latest changes, as far back as they have kept the current page on the screen."""

        def shows_it(change: Change) -> bool:
            pages, current = change.after
            return pages[current].key is self.page.key

        return list(takewhile(shows_it, reversed(self._done)))[::-1]

    def bring_back(self, page: Page, changes: Sequence[Change]) -> None:
        """Replace the current page by one that these changes made, each to be undone by itself."""
        first, *later = changes
        self._done.append(first._replace(before=State(self.pages, self.current)))
        self._done += later
        self._undone = []
        self.start_from(page)

    def _redo_one(self) -> None:
        change = self._undone.pop()
        before = change.before._replace(pages=self.pages)
        self._done.append(Change(change.text, before, change.after))
        self._restore(change.after)

    def _with(self, page: Page) -> Pages:
        return (*self.pages[: self.current], page, *self.pages[self.current + 1 :])

    def _continues(self, gesture: object) -> bool:
        return gesture is not None and gesture is self._gesture

    def _page_before(self, gesture: object) -> Page:
        """The current page as it was when this gesture began."""
        pages, current = (
            self._done[-1].before if self._continues(gesture) else (self.pages, self.current)
        )
        return pages[current]

    def _record(self, text: str, pages: Pages, current: int, gesture: object = None) -> None:
        before, after = State(self.pages, self.current), State(pages, current)
        if self._continues(gesture):
            text, before, *_ = self._done.pop()
        self._done.append(Change(text, before, after))
        self._undone, self._gesture = [], gesture
        self._show(after)

    def _restore(self, state: State) -> None:
        self._gesture = None
        live = {page.key: page for page in self.pages}
        pages = tuple(_as_last_seen(page, live.get(page.key, page)) for page in state.pages)
        self._show(state._replace(pages=pages))

    def _show(self, state: State) -> None:
        self.pages, self.current = state
        self._before_looking = self.page
        self.changed.emit()
        self.touched.emit()


def _as_last_seen(page: Page, live: Page) -> Page:
    """A page from the history, with the view, the step and the ranking that it has had since."""
    if not page.has_graph_of(live):
        return replace(page, view=live.view)
    arrangement, now = page.arrangement, live.arrangement
    if arrangement.sort_by == now.sort_by != SortBy.HAND:
        arrangement = replace(arrangement, line=now.line, proved=now.proved)
    return replace(
        page, view=live.view, step=live.step, arrangement=arrangement, exploration=live.exploration
    )
