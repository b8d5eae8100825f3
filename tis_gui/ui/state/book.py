"""The open document: its pages, the history of their changes, and whether it needs saving."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, cast

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from tis_gui.documents.page import MAX_PAGES, Page

Pages = tuple[Page, ...]
Stamp = tuple[int, int]
"""A file's time and size, to notice that something else has changed it."""


class _State(NamedTuple):
    pages: Pages
    current: int


class _Change(QUndoCommand):
    """Changes with one `gesture`, such as the keystrokes of one input, undo together."""

    def __init__(
        self, text: str, show: Callable[[_State], None], before: _State, after: _State, gesture: int
    ) -> None:
        super().__init__(text)
        self._show, self.before, self.after, self._gesture = show, before, after, gesture

    def id(self) -> int:
        return self._gesture

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Change)
        self.after = other.after
        return True

    def redo(self) -> None:
        self._show(self.after)

    def undo(self) -> None:
        self._show(self.before)


def same_graph(one: Page, other: Page) -> bool:
    return one.source is other.source and (
        one.edits is other.edits or not (one.edits or other.edits)
    )


def _same_work(one: Page, other: Page) -> bool:
    """The step and the view are saved too, but like a scroll position they are no change."""
    arranged = one.arrangement.chosen == other.arrangement.chosen
    return same_graph(one, other) and arranged and one.title == other.title


class Book(QObject):
    changed = Signal()
    """The current page, or the list of pages, is different."""
    touched = Signal()
    """Anything that would be saved is different, if only the step."""

    def __init__(self, first: Page, parent: QObject) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.pages: Pages = (first,)
        self.current = 0
        self.aside: Page | None = None
        """A question from the audience, shown in place of the current page and never saved."""
        self.path: Path | None = None
        self.stamp: Stamp | None = None
        self._saved: Pages = ()
        self._exported: list[Page] = []

    @property
    def page(self) -> Page:
        return self.aside or self.pages[self.current]

    def _announce(self) -> None:
        self.changed.emit()
        self.touched.emit()

    def _with(self, page: Page) -> Pages:
        return (*self.pages[: self.current], page, *self.pages[self.current + 1 :])

    def _push(self, text: str, pages: Pages, current: int, gesture: int = -1) -> None:
        before = _State(self.pages, self.current)
        self.history.push(_Change(text, self._restore, before, _State(pages, current), gesture))
        self._announce()

    def _restore(self, state: _State) -> None:
        live = {page.key: page for page in self.pages}
        self.pages = tuple(_as_last_seen(page, live.get(page.key)) for page in state.pages)
        self.current, self.aside = state.current, None

    def change(self, text: str, page: Page, gesture: int = -1) -> None:
        """Replace the current page, as a change that Undo calls `text`."""
        if self.aside:
            self.amend(page)
        else:
            self._push(text, self._with(page), self.current, gesture)

    def amend(self, page: Page, *, quietly: bool = False) -> None:
        """Replace the current page in a way that is not undone: its step, its view, its ranking."""
        if self.aside:
            self.aside = page
        else:
            self.pages = self._with(page)
        self.touched.emit() if quietly else self._announce()

    def set_aside(self, page: Page | None) -> None:
        self.aside = page
        self.changed.emit()

    def set_steps(self, steps: Mapping[object, int | None]) -> None:
        """The step of each page with one of these keys."""
        self.pages = tuple(
            replace(page, step=steps.get(page.key, page.step)) for page in self.pages
        )
        self.touched.emit()

    def turn_to(self, index: int) -> None:
        if 0 <= index < len(self.pages) and (index != self.current or self.aside):
            self.current, self.aside = index, None
            self._announce()

    def add_page(self) -> None:
        """A copy of the current page, to be changed into the next example."""
        if len(self.pages) < MAX_PAGES:
            at, copy = self.current + 1, replace(self.page, key=object(), title="")
            self._push("new page", (*self.pages[:at], copy, *self.pages[at:]), at)

    def remove_page(self, index: int) -> None:
        if len(self.pages) > 1:
            pages = self.pages[:index] + self.pages[index + 1 :]
            self._push(
                "removal of a page",
                pages,
                min(self.current - (index < self.current), len(pages) - 1),
            )

    def move_page(self, index: int, to: int) -> None:
        if index != to and 0 <= to < len(self.pages):
            pages = list(self.pages)
            pages.insert(to, pages.pop(index))
            self._push("move of a page", tuple(pages), to)

    def undo(self) -> None:
        self.history.undo()
        self._announce()

    def redo(self) -> None:
        self.history.redo()
        self._announce()

    def load(
        self,
        pages: Pages,
        path: Path | None = None,
        stamp: Stamp | None = None,
        current: int = 0,
        saved: bool = True,
    ) -> None:
        self.pages, self.current, self.aside = pages, current, None
        self.path, self.stamp, self._saved, self._exported = path, stamp, pages * saved, []
        self.history.clear()
        self._announce()

    def mark_saved(self, pages: Pages, path: Path, stamp: Stamp | None) -> None:
        self._saved, self.path, self.stamp = pages, path, stamp
        self._announce()

    def mark_exported(self, page: Page) -> None:
        """A graph file keeps the arcs and names, which is all that some pages have."""
        self._exported.append(page)
        self._announce()

    def _is_unkept(self, page: Page) -> bool:
        return page.is_work and not any(
            _same_work(page, kept) for kept in (*self._exported, *self._saved)
        )

    @property
    def is_changed(self) -> bool:
        """Whether saving would keep something. Typing sets and looking at them never does."""
        if self.path is None and len(self.pages) == 1 and len(self._saved) < 2:
            return self._is_unkept(self.pages[0])
        return len(self.pages) != len(self._saved) or not all(
            map(_same_work, self.pages, self._saved)
        )

    @property
    def left_behind(self) -> list[Page]:
        """Work that another input took the place of, and that only Undo still holds."""
        commands = [
            cast(_Change, self.history.command(i))
            for i in range(self.history.index() * (self.path is None))
        ]
        left = [c.before.pages[c.before.current] for c in commands if c.id() >= 0]
        return [page for page in left if self._is_unkept(page)]

    @property
    def has_unsaved_work(self) -> bool:
        return self.is_changed or bool(self.left_behind)


def _as_last_seen(page: Page, live: Page | None) -> Page:
    """A page from the history, with the view, the step and the ranking that it has had since."""
    if live is None:
        return page
    if not same_graph(page, live):
        return replace(page, view=live.view)
    arrangement = page.arrangement
    if arrangement.order_by == live.arrangement.order_by != "hand":
        arrangement = replace(
            arrangement, line=live.arrangement.line, proved=live.arrangement.proved
        )
    return replace(page, view=live.view, step=live.step, arrangement=arrangement)
