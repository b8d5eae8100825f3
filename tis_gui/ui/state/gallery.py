"""The search behind the gallery. It outlasts a pick, so that Previous and Next can follow it.

The window has this state from the start. The search itself is loaded when it is first used.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.documents.sources import Given, Source
from tis_gui.explore.gallery.query import MOST_IN_A_TURN, Query, Which
from tis_gui.ui.state.entry import Entry
from tis_gui.ui.state.jobs import Jobs, Lane
from tis_gui.ui.state.workspace import Workspace

if TYPE_CHECKING:
    from tis_gui.explore.gallery.findings import Findings, Hit
    from tis_gui.explore.gallery.pools import OfSet, Pool
    from tis_gui.explore.gallery.search import Search

BATCH = 24


class GalleryState(QObject):
    changed = Signal()
    announced = Signal(str)

    def __init__(self, workspace: Workspace, entry: Entry, jobs: Jobs) -> None:
        super().__init__(workspace)
        self._workspace, self._entry, self._jobs = workspace, entry, jobs
        self._search: Search | None = None
        self._canvas: OrientedGraph | None = None
        self._total: int | None = None
        self.trouble = ""
        """Why it does not go on by itself: a limit, or that the user stopped it."""
        self.is_at_a_limit = False

    @property
    def findings(self) -> Findings | None:
        if self._search is None:
            return None
        found = self._search.findings
        return found._replace(total=self._total or found.total)

    @property
    def is_working(self) -> bool:
        return self._jobs.is_busy(Lane.GALLERY)

    def show(self, pool: Pool, query: Query, canvas: OrientedGraph | None) -> None:
        """The same question goes on from where it was."""
        search, self._canvas = self._search, canvas
        if not search or search.pool != pool:
            self._total = None
        if not (search and (search.pool, search.query) == (pool, query)):
            self._search = _new_search(pool, query)
        self.resume()

    def set_total(self, pool: Pool, total: int | None) -> None:
        if self._search and self._search.pool == pool and total != self._total:
            self._total = total
            self.changed.emit()

    def pause(self) -> None:
        self._jobs.cancel(Lane.GALLERY)

    def resume(self) -> None:
        self._go_on(lambda search: search.resume())

    def examine_the_rest(self) -> None:
        self._go_on(lambda search: search.ask_for_the_rest())

    def more(self) -> None:
        """Draw some more tiles, if there can be any."""
        if self._search and self._search.ask_for_exhibits() and not self.is_working:
            self._advance(self._search)

    def _go_on(self, ask: Callable[[Search], None]) -> None:
        if self._search:
            self.trouble, self.is_at_a_limit = "", False
            ask(self._search)
            self._advance(self._search)

    def _advance(self, search: Search) -> None:
        def halted(why: str, *, is_at_a_limit: bool) -> None:
            self.trouble, self.is_at_a_limit = why, is_at_a_limit
            search.halt()
            self.changed.emit()

        self._jobs.start(
            Lane.GALLERY,
            partial(search.advance, canvas=self._canvas),
            lambda _: self.changed.emit(),
            refused=lambda error: halted(str(error), is_at_a_limit=True),
            stopped=lambda _: halted("Stopped.", is_at_a_limit=False),
            meanwhile=self.changed.emit,
        )
        self.changed.emit()

    def put_on_canvas(self, source: Source, *, from_start: bool = False) -> bool:
        """Looking through a gallery leaves no page behind for each tournament."""
        workspace, before = self._workspace, self._workspace.page
        is_pick = isinstance(source, Given) and bool(source.pick)
        is_of_its_file = before.file_of_many is not None and not workspace.active.came_as_gallery
        is_next = (is_pick and before.is_pick) or is_of_its_file or not before.exploration.is_open
        self._entry.show(source, revising=is_next and not before.is_prepared)
        if workspace.page.source is not source:
            return False
        page = replace(workspace.page.exploring(is_open=False), step=0 if from_start else None)
        if isinstance(source, Given) and source.graph.order <= MOST_IN_A_TURN:
            was_shown = is_next and before.arrangement.symmetry
            is_shown = was_shown or page.exploration.query.shows_symmetry
            page = replace(page, arrangement=replace(page.arrangement, symmetry=is_shown))
        workspace.amend(page)
        return True

    def pick(self, number: int, graph: OrientedGraph) -> bool:
        from tis_gui.explore.gallery.pools import OfSet

        assert self._search
        pool, query = self._search.pool, self._search.query
        if isinstance(pool, OfSet):
            return self.put_on_canvas(Given(_whence(pool, query), [graph], pick=number))
        file = self._workspace.page.file_of_many
        return file is not None and self.put_on_canvas(replace(file, index=number - 1))

    def step(self, by: int) -> None:
        """From a pick to the one before or after it in the gallery."""
        page, known = self._workspace.page, self._search
        source, query = page.source, page.exploration.query
        assert isinstance(source, Given)
        self.announced.emit("")
        if not source.pick and query.is_plain:
            if 0 <= source.index + by < len(source.graphs):
                self.put_on_canvas(replace(source, index=source.index + by))
            else:
                self._announce_end(by)
            return

        def work(progress: Progress) -> tuple[Search, tuple[Hit | None, Hit | None] | None]:
            pool = page.pool(None, progress)
            is_known = known and (known.pool, known.query) == (pool, query)
            search = known if known and is_known else _new_search(pool, query)
            return search, search.around(source.pick or source.index + 1, source.graph, progress)

        def done(found: tuple[Search, tuple[Hit | None, Hit | None] | None]) -> None:
            search, neighbours = found
            if self._workspace.page.source is not source or self._search is not known:
                return
            if search is not known:
                self._search, self._total = search, None
            if neighbours is None:
                self.announced.emit("This one is not in what Explore shows now. Pick one there.")
            elif hit := neighbours[0 if by < 0 else 1]:
                self.pick(hit.number, hit.graph)
            else:
                self._announce_end(by)

        self._jobs.start(Lane.NEXT_PICK, work, done)

    def _announce_end(self, by: int) -> None:
        end = "first" if by < 0 else "last"
        self.announced.emit(f"This is the {end} one that the gallery has found.")


def _new_search(pool: Pool, query: Query) -> Search:
    from tis_gui.explore.gallery.search import Search

    return Search(pool, query, BATCH)


def _whence(pool: OfSet, query: Query) -> str:
    """What a pick's number counts in, where that is not the list of its sequence."""
    words = []
    if query.which is not Which.ALL:
        words.append(
            f"of the draws with seed {query.seed}"
            if query.which.is_random
            else "of the symmetric ones"
        )
    if not pool.blocks:
        words.append(f"of order {pool.order}")
    return " ".join(words)
