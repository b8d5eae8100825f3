"""The search behind the gallery. It outlasts a pick, so that Previous and Next can follow it."""

from dataclasses import replace
from math import inf

from PySide6.QtCore import QObject, Signal

from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.documents.sources import Given, Source
from tis_gui.gallery.exhibits import MOST_IN_A_TURN
from tis_gui.gallery.findings import MOST_KEPT, Findings, Hit
from tis_gui.gallery.pools import OfSet, Pool
from tis_gui.gallery.query import Query, Which
from tis_gui.gallery.search import Search
from tis_gui.ui.state.entry import Entry
from tis_gui.ui.state.jobs import Jobs, Lane
from tis_gui.ui.state.workspace import Workspace

BATCH = 24


class GalleryState(QObject):
    changed = Signal()
    announced = Signal(str)

    def __init__(self, workspace: Workspace, entry: Entry, jobs: Jobs) -> None:
        super().__init__(workspace)
        self._workspace, self._entry, self._jobs = workspace, entry, jobs
        self._search: Search | None = None
        self._canvas: OrientedGraph | None = None
        self._count: int | None = None
        self.trouble = ""
        """Why it does not go on by itself: a limit, or that the user stopped it."""
        self.is_refused = False

    @property
    def findings(self) -> Findings | None:
        if self._search is None:
            return None
        found = self._search.findings
        return found._replace(total=self._count or found.total)

    @property
    def is_working(self) -> bool:
        return self._jobs.is_busy(Lane.GALLERY)

    def show(self, pool: Pool, query: Query, canvas: OrientedGraph | None) -> None:
        """The same question goes on from where it was."""
        search, self._canvas = self._search, canvas
        if not (search and (search.pool, search.query) == (pool, query)):
            if not search or search.pool != pool:
                self._count = None
            self._search = Search(pool, query, BATCH)
        self.resume()

    def resume(self) -> None:
        self.trouble, self.is_refused = "", False
        if self._search:
            self._search.wanted = max(self._search.wanted, BATCH)
        self._advance()

    def set_count(self, pool: Pool, count: int | None) -> None:
        if self._search and self._search.pool == pool and count != self._count:
            self._count = count
            self.changed.emit()

    def pause(self) -> None:
        self._jobs.cancel(Lane.GALLERY)

    def more(self) -> None:
        """Draw some more tiles, if there can be any."""
        search, found = self._search, self.findings
        if not (search and found) or self.is_refused:
            return
        shown = len(found.exhibits)
        can_grow = not (found.is_complete or self.trouble or search.is_in_rounds)
        if shown < MOST_KEPT and (shown < len(found.hits) or can_grow):
            search.wanted = max(search.wanted, min(shown + BATCH, MOST_KEPT))
            if self.trouble:
                search.wanted = min(search.wanted, len(found.hits))
            if not self.is_working:
                self._advance()

    def examine_the_rest(self) -> None:
        if self._search:
            self._search.goal = inf
            self.resume()

    def _advance(self) -> None:
        search, canvas = self._search, self._canvas

        def halted(why: str, *, is_refused: bool) -> None:
            self.trouble, self.is_refused = why, is_refused
            if search:
                search.stop_examining()
            self.changed.emit()

        if search:
            self._jobs.start(
                Lane.GALLERY,
                lambda progress: search.advance(progress, canvas),
                lambda _: self.changed.emit(),
                refused=lambda error: halted(str(error), is_refused=True),
                stopped=lambda _: halted("Stopped.", is_refused=False),
                meanwhile=self.changed.emit,
            )
        self.changed.emit()

    def put_on_canvas(self, source: Source, *, from_start: bool = False) -> bool:
        """Looking through a gallery leaves no page behind for each tournament."""
        workspace, before = self._workspace, self._workspace.page
        is_pick = isinstance(source, Given) and bool(source.pick)
        is_next = (is_pick and before.is_pick) or not before.exploration.is_open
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
        assert self._search
        pool, query = self._search.pool, self._search.query
        if isinstance(pool, OfSet):
            return self.put_on_canvas(Given(_whence(pool, query), [graph], pick=number))
        file = self._workspace.page.file_of_many
        return file is not None and self.put_on_canvas(replace(file, index=number - 1))

    def step(self, by: int) -> None:
        """From a pick to the one before or after it in its gallery."""
        page, known = self._workspace.page, self._search
        source, query = page.source, page.exploration.query
        assert isinstance(source, Given)

        def work(progress: Progress) -> tuple[Search, Hit | None]:
            pool = page.pool(None, progress)
            is_known = known and (known.pool, known.query) == (pool, query)
            search = known if known and is_known else Search(pool, query, BATCH)
            number = source.pick or source.index + 1
            return search, search.beside(number, source.graph, by, progress)

        def done(found: tuple[Search, Hit | None]) -> None:
            search, hit = found
            if self._workspace.page.source is not source or self._search is not known:
                return
            if search is not known:
                self._search, self._count = search, None
            if hit:
                self.announced.emit("")
                self.pick(hit.number, hit.graph)
            else:
                end = "first" if by < 0 else "last"
                self.announced.emit(f"This is the {end} one that the gallery has found.")

        self._jobs.start(Lane.NEXT_PICK, work, done)


def _whence(pool: OfSet, query: Query) -> str:
    """What a pick's number counts in, where that is not the list of its sequence."""
    words = []
    if query.which is not Which.ALL:
        words.append("of the random draws" if query.which.is_random else "of the symmetric ones")
    if not pool.blocks:
        words.append(f"of order {pool.order}")
    return " ".join(words)
