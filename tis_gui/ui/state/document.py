"""The open document: where new input goes in it, and whether it needs saving."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject

from tis_gui.core.basics.errors import LimitError
from tis_gui.documents.page import MAX_PAGES, Page, Pin
from tis_gui.documents.sources import Sketched, Source, Typed
from tis_gui.ui.state.page_list import PageList, Pages, State

Stamp = tuple[int, int]
"""A file's time and size, to notice that something else has changed it."""


def stamp_of(path: Path) -> Stamp | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


class OpenDocument(PageList):
    def __init__(self, first: Page, parent: QObject) -> None:
        super().__init__(first, parent)
        self.path: Path | None = None
        self.stamp: Stamp | None = None
        self.saved: Pages = ()
        """The pages as they were opened or last saved; empty if that is not known."""
        self.loads = 0
        """It grows whenever another document takes this one's place."""

    def load(
        self,
        pages: Pages,
        path: Path | None = None,
        stamp: Stamp | None = None,
        current: int = 0,
        *,
        is_saved: bool = True,
    ) -> None:
        if any(page.is_prepared for page in pages) or (path and len(pages) > 1):
            pages = tuple(page.pinned() for page in pages)
        self.loads += 1
        self.path, self.stamp, self.saved = path, stamp, pages if is_saved else ()
        self.reset(pages, current)

    def mark_saved(self, pages: Pages, path: Path, stamp: Stamp | None) -> None:
        self.saved, self.path, self.stamp = pages, path, stamp
        if self.is_talk:
            self._pin_as_saved()
        self._before_looking = self.page
        self.changed.emit()
        self.touched.emit()

    def _pin_as_saved(self) -> None:
        """From now on, stepping through a page only looks at it."""
        saved = {page.key: page for page in self.saved}

        def pinned(page: Page) -> Page:
            old = saved.get(page.key)
            if page.pin or old is None or not page.has_graph_of(old):
                return page
            return replace(page, pin=Pin(old.step, old.source))

        self.pages = tuple(map(pinned, self.pages))

    def _restore(self, state: State) -> None:
        """Saving pins a talk's pages, and is not undone."""
        if self.path:
            pins = {page.key: page.pin for page in self.pages}
            pages = (replace(page, pin=page.pin or pins.get(page.key)) for page in state.pages)
            state = state._replace(pages=tuple(pages))
        super()._restore(state)

    def _show(self, state: State) -> None:
        """One plain page is no talk, and nothing would tell the user of its pin."""
        page, *others = state.pages
        if page.pin and not others and not page.is_prepared:
            state = state._replace(pages=(replace(page, pin=None),))
        super()._show(state)

    def put(self, source: Source, gesture: object, *, revising: bool) -> bool:
        """Take new input, and say whether it went on a new page. Work is never replaced in place.

        Input is `revising` if it corrects the page's own, as retyped numbers do.
        """
        page = self.page
        is_kept = self.is_talk or self.path is not None
        text = {Typed: "change of input", Sketched: "new drawing"}.get(type(source), "opening")
        # Corrected numbers leave the page its title and words, so they displace neither.
        is_correction = revising and isinstance(source, Typed)
        would_displace = page.has_work_on_graph if is_correction else page.has_work
        if would_displace or (is_kept and not revising):
            self._check_room()
            # Explore may have been opened only to find this input, and not for the talk to show.
            if not self.came_as_gallery:
                self.pages = self._with(page.exploring(is_open=False))
            self.add(page.successor(source), text, gesture)
            return True
        self.change(text, _retyped(page, source, self._page_before(gesture)), gesture)
        return False

    def add(self, page: Page, text: str = "new page", gesture: object = None) -> None:
        """Put a page after the current one, and turn to it."""
        self._check_room()
        at = self.current + 1
        self._record(text, (*self.pages[:at], page, *self.pages[at:]), at, gesture)

    def _check_room(self) -> None:
        if len(self.pages) >= MAX_PAGES:
            raise LimitError(f"This needs a new page, and a document can have {MAX_PAGES}.")

    def duplicate_page(self) -> None:
        pin = self.page.pin if self.page.is_prepared else None
        self.add(replace(self.page, key=object(), pin=pin), "copy of a page")

    def remove_page(self, index: int) -> None:
        if len(self.pages) > 1:
            pages = self.pages[:index] + self.pages[index + 1 :]
            current = self.current - 1 if index < self.current else self.current
            self._record("removal of a page", pages, min(current, len(pages) - 1))

    def move_page(self, index: int, to: int, gesture: object = None) -> None:
        """The current page stays the current one, wherever it comes to stand."""
        if index != to and 0 <= to < len(self.pages):
            pages = list(self.pages)
            pages.insert(to, pages.pop(index))
            self._record("move of a page", tuple(pages), pages.index(self.page), gesture)

    def has_work_of(self, pages: Pages) -> bool:
        return _same_work(self.pages, pages)

    @property
    def is_talk(self) -> bool:
        """Whether it is more than one page that was only typed and looked at."""
        return len(self.pages) > 1 or self.page.is_prepared

    @property
    def is_changed(self) -> bool:
        """Whether saving would keep something. Typing sets and looking at them never does."""
        if self.path is None and len(self.pages) == 1 and len(self.saved) < 2:
            return self.is_talk or self.page.has_work
        if not _same_work(self.pages, self.saved):
            return True
        # In a saved talk, where each page stands is what the audience will see.
        return self.is_talk and self.path is not None and not _same_sights(self.pages, self.saved)


def _retyped(page: Page, source: Source, before: Page) -> Page:
    """A slip that is typed and taken back leaves the page as it was `before`, step and all."""
    old = before.source
    if (
        before.key is page.key
        and isinstance(old, Typed)
        and isinstance(source, Typed)
        and old.asks(source.question)
        and source.question.choice in (None, old.question.choice)
    ):
        if source.text == old.text:
            return before
        return replace(before, source=replace(source, question=old.question))
    return page.with_source(source)


def _same_work(pages: Sequence[Page], others: Sequence[Page]) -> bool:
    return len(pages) == len(others) and all(
        page.has_graph_of(other)
        and page.arrangement.chosen == other.arrangement.chosen
        and (page.title, page.talk) == (other.title, other.talk)
        and page.exploration.atlas.claim == other.exploration.atlas.claim
        for page, other in zip(pages, others, strict=True)
    )


def _same_sights(pages: Sequence[Page], others: Sequence[Page]) -> bool:
    def sight(page: Page) -> object:
        if page.exploration.is_open:
            return page.exploration
        return page.view, page.talk_step if page.talk.depends_on_step else 0

    return [*map(sight, pages)] == [*map(sight, others)]
