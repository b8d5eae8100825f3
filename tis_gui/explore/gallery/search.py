"""Works through a pool for a query. It can be stopped at any moment, and goes on from there."""

import time
from bisect import insort
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from math import inf
from threading import Lock

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.progress import Cancelled, Progress, silent
from tis_gui.core.graphs.isomorphism import MAX_GROUP_ORDER, matching
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.explore.fact_table import AUTOMORPHISMS, FACTS
from tis_gui.explore.gallery.exhibits import Exhibit, exhibit_of, quick_facts
from tis_gui.explore.gallery.findings import MOST_KEPT, Findings, Hit
from tis_gui.explore.gallery.pools import OfFile, OfSet, Pool
from tis_gui.explore.gallery.query import Query, Relation, Which
from tis_gui.explore.gallery.repeats import Repeats

EXAMINED_UNASKED = 20_000
MOST_DRAWS = 1000
_SYMMETRIC_UNASKED = 200
_SECONDS_BETWEEN_REPORTS = 0.2
_SECONDS_TO_FINISH_ONE = 0.3


class Search:
    """`findings` is replaced as the work goes on, and may be read from any thread.

    `advance` does what has been asked for. More may be asked for while it runs.
    """

    def __init__(self, pool: Pool, query: Query, wanted: int) -> None:
        self.pool, self.query = pool, query
        self._filters_symmetric = query.which is Which.SYMMETRIC and isinstance(pool, OfFile)
        # With a condition, there is no telling how many must be examined for one more exhibit.
        self._is_in_rounds = bool(query.facts) or self._filters_symmetric
        self._batch = self._wanted = wanted
        self._goal: float = self._first_goal
        self._is_halted = False
        total = len(pool.graphs) if isinstance(pool, OfFile) else None
        self.findings = self._tally = Findings(pool, query, total)
        self._stream = _Stream(pool, query, MOST_DRAWS if self.findings.is_drawn else None)
        self._hits: list[Hit] = []
        self._ranks: Counter[int] = Counter()
        self._repeats = Repeats()
        self._exhibits: dict[int, Exhibit] = {}
        self._canvas: OrientedGraph | None = None
        self._is_mine: dict[int, bool] = {}
        self._lock = Lock()  # a job that was cancelled may not have noticed yet

    @property
    def _first_goal(self) -> int:
        if self._is_in_rounds:
            return EXAMINED_UNASKED
        return _SYMMETRIC_UNASKED if self.query.which is Which.SYMMETRIC else 0

    def ask_for_exhibits(self) -> bool:
        """Another batch. False if there can be no more without another request."""
        found = self.findings
        shown = len(found.exhibits)
        can_grow = not (found.is_complete or self._is_halted or self._is_in_rounds)
        if shown == MOST_KEPT or (shown == len(found.hits) and not can_grow):
            return False
        self._wanted = max(self._wanted, min(shown + self._batch, MOST_KEPT))
        return True

    def ask_for_the_rest(self) -> None:
        self._goal, self._is_halted = inf, False

    def halt(self) -> None:
        """What has been found can still be drawn."""
        self._is_halted = True

    def resume(self) -> None:
        if self._is_halted:
            self._goal, self._is_halted = self._first_goal, False

    def advance(self, progress: Progress, canvas: OrientedGraph | None = None) -> Findings:
        with self._lock:
            self._look_for(canvas, progress)
            if not self._tally.examined:
                fixed = self.pool.constant_facts(progress)
                self._tally = self._tally._replace(fixed_facts=fixed)
            next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            try:
                while self._needs_more():
                    self._examine_next(progress)
                    if time.monotonic() > next_report:
                        self._report(progress)
                        next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            except LimitError:
                self._report(progress)
                raise
            self._report(progress)
            return self.findings

    def around(
        self, number: int, graph: OrientedGraph, progress: Progress
    ) -> tuple[Hit | None, Hit | None] | None:
        """The hits before and after this one. None if it is no hit itself."""
        with self._lock:
            if self.query.sort and all(hit.number != number for hit in self._hits):
                while not self._tally.is_complete and self._tally.examined < EXAMINED_UNASKED:
                    self._examine_next(progress)
            place = 0
            while self._reach(place, progress) and self._hits[place].number != number:
                place += 1
                if place == len(self._hits) and self._is_past(number):
                    break
            if place == len(self._hits) or self._hits[place].graph != graph:
                return None
            after = self._hits[place + 1] if self._reach(place + 1, progress) else None
            return self._hits[place - 1] if place else None, after

    def _is_past(self, number: int) -> bool:
        is_shuffled = self.query.which.is_random and isinstance(self.pool, OfFile)
        return self._tally.examined >= number and not is_shuffled

    def _reach(self, place: int, progress: Progress) -> bool:
        """Whether there is a hit at this place, after any work that only adds to the end."""
        while len(self._hits) <= place < MOST_KEPT and not (
            self._tally.is_complete or self.query.sort
        ):
            self._examine_next(progress)
        return place < len(self._hits)

    def _needs_more(self) -> bool:
        tally = self._tally
        lacks_exhibits = not self._is_in_rounds and len(self._hits) < self._wanted
        is_over = tally.is_complete or self._is_halted
        return not is_over and (tally.examined < self._goal or lacks_exhibits)

    def _examine_next(self, progress: Progress) -> None:
        tally = self._tally
        progress(None, f"Examining tournament {tally.examined + 1:,}")
        if isinstance(self.pool, OfSet) and tally.is_drawn and not tally.examined:
            tally = tally._replace(is_uniform=bool(self.pool.countable(progress)))
        if (found := self._stream.peek(progress)) is None:
            self._tally = tally._replace(has_ended=True)
            return
        number, graph = found
        try:
            rank, is_exact = self._judge(graph, progress)
        except LimitError:
            rank, is_exact = None, True
            first = tally.first_left_out or number
            tally = tally._replace(left_out=tally.left_out + 1, first_left_out=first)
        if not is_exact:
            tally = tally._replace(unproved=tally.unproved + 1)
        if rank is not None:
            repeats = self._repeats.earlier(number, graph, progress) if tally.is_drawn else 0
            self._ranks[rank] += 1
            tally = tally._replace(matches=tally.matches + 1)
            insort(self._hits, Hit(rank, number, graph, repeats), key=lambda hit: hit.rank)
            del self._hits[MOST_KEPT:]
        self._stream.drop()
        self._tally = tally._replace(examined=tally.examined + 1)

    def _judge(self, graph: OrientedGraph, progress: Progress) -> tuple[int | None, bool]:
        """Its rank, or None if it fails the query; and whether all that was used is proved."""
        query, known = self.query, quick_facts(graph, self.query)
        if not graph.is_tournament and (query.facts or self._filters_symmetric):
            raise LimitError("These facts need a tournament.")
        if self._filters_symmetric and known.measure(AUTOMORPHISMS, progress) == 1:
            return None, True
        if query.only:
            fact = FACTS[query.only]
            holds = query.relation.holds(known.measure(fact, progress), query.value)
            # An upper bound can show "at most", and nothing else.
            if not holds or not (known.is_exact(fact) or query.relation is Relation.AT_MOST):
                return None, known.is_exact(fact)
        value = known.measure(FACTS[query.sort], progress) if query.sort else 0
        return -value if query.descending else value, all(map(known.is_exact, query.facts))

    def _look_for(self, canvas: OrientedGraph | None, progress: Progress) -> None:
        pool, tally = self.pool, self._tally
        if isinstance(pool, OfSet):
            pool.check(self.query.which)
        if canvas and (
            canvas.order > MAX_GROUP_ORDER or (isinstance(pool, OfSet) and not pool.holds(canvas))
        ):
            canvas = None
        if canvas is self._canvas:
            return
        belongs = None
        if canvas and isinstance(pool, OfSet) and not tally.is_drawn:
            rank, is_exact = self._judge(canvas, progress)
            belongs = rank is not None if is_exact else None
            if self.query.which is Which.SYMMETRIC and quick_facts(canvas).group().size == 1:
                belongs = False
        self._canvas, self._is_mine = canvas, {}
        self._tally = tally._replace(mine_belongs=belongs)

    def _report(self, progress: Progress) -> None:
        shown, canvas = self._hits[: self._wanted], self._canvas
        for _, number, graph, repeats in shown:
            if number not in self._exhibits:
                progress(None, "Drawing the gallery")
                self._exhibits[number] = exhibit_of(number, graph, self.query, progress, repeats)
        self._exhibits = {hit.number: self._exhibits[hit.number] for hit in shown}
        for _, number, graph, _ in self._hits if canvas else ():
            if canvas and number not in self._is_mine:
                progress(None, "Looking for the one on the canvas")
                self._is_mine[number] = matching(canvas, graph, progress) is not None
        self.findings = self._tally._replace(
            hits=tuple(self._hits),
            ranks=tuple(sorted(self._ranks.items())),
            exhibits=tuple(self._exhibits.values()),
            mine=tuple(hit.number for hit in self._hits if self._is_mine.get(hit.number)),
        )


class _Stream:
    """A pool's stream, which several jobs draw on in turn.

    An error ends a generator, and a new one must skip all that was taken. So a job that is
    cancelled gets a moment to finish the tournament that it is making.
    """

    def __init__(self, pool: Pool, query: Query, most: int | None) -> None:
        self._pool, self._query, self._most = pool, query, most
        self._items: Iterator[tuple[int, OrientedGraph]] | None = None
        self._next: tuple[int, OrientedGraph] | None = None
        self._taken, self._deadline = 0, 0.0
        self._progress: Progress = silent

    def peek(self, progress: Progress) -> tuple[int, OrientedGraph] | None:
        if self._next is None:
            self._progress, self._deadline = progress, time.monotonic() + _SECONDS_TO_FINISH_ONE
            items, self._items = self._items, None
            if items is None:
                whole = self._pool.stream(self._query, self._report)
                items = islice(whole, self._taken, self._most)
            self._next, self._items = next(items, None), items
        return self._next

    def drop(self) -> None:
        self._next, self._taken = None, self._taken + 1

    def _report(self, fraction: float | None, message: str) -> None:
        try:
            self._progress(fraction, message)
        except Cancelled:
            if time.monotonic() > self._deadline:
                raise
