"""A run is a finished list of steps that can be looked at in any order.

It keeps the final matrix and knows which step joined each pair, so the graph at any step is a
view of that one matrix, and going back costs the same as going forward.
"""

from __future__ import annotations

from copy import copy
from functools import cached_property
from itertools import groupby

import numpy as np

from tis_gui.core.basics.errors import LimitError, NoTournamentError
from tis_gui.core.basics.notation import blocks_text, set_text
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.add_arcs import AddedArcs
from tis_gui.core.constructions.max_realization import Turn
from tis_gui.core.constructions.moves import Arcs, Stage, Step, Words
from tis_gui.core.constructions.result import result_step
from tis_gui.core.graphs.tournament import Array, OrientedGraph, tiles
from tis_gui.core.numbers.equal_sums import as_blocks
from tis_gui.questions import Question
from tis_gui.replay.classes import Layout

_TURNS_BETWEEN_TALLIES = 32


class _Tally:
    """The imbalances, and the arcs from band to band, after some step."""

    def __init__(self, imbalances: Array, flows: Array) -> None:
        self.imbalances = imbalances.astype(np.int16)  # a copy; no imbalance passes the order
        self.flows = flows.astype(np.int64)

    @classmethod
    def of(cls, graph: OrientedGraph, layout: Layout, progress: Progress) -> _Tally:
        flows = np.zeros((len(layout.bands),) * 2, np.int64)
        for band, seats in enumerate(layout.bands):
            for part in tiles(len(seats)):
                progress(seats[part.start] / graph.order, "Counting arcs")
                rows = graph.matrix[layout.seated[seats.start : seats.stop][part]]
                lost = rows.sum(axis=0, dtype=np.int32)[layout.seated]
                flows[band] += np.add.reduceat(lost, layout.band_starts)
        return cls(np.array(graph.imbalances), flows)

    def copy(self) -> _Tally:
        return _Tally(self.imbalances, self.flows)

    def add(self, arcs: Arcs, layout: Layout, progress: Progress = silent) -> None:
        # A built graph is seated in the order of its vertices, so a band is a slice of a fan.
        for fan in arcs.fans():
            progress(None, "Preparing the steps")
            if not len(fan.signs):
                continue
            bands = slice(layout.band_of[fan.first], layout.band_of[fan.others.stop - 1] + 1)
            cuts = np.maximum(layout.band_starts[bands] - fan.first, 0)
            net = np.add.reduceat(fan.signs, cuts, dtype=np.int16)
            self.flows[layout.band_of[fan.vertex], bands] += net
            self.imbalances[fan.vertex] += net.sum()
            self.imbalances[fan.others] -= fan.signs


class Run:
    """The steps for one question, or the one step that shows a given graph."""

    def __init__(
        self,
        steps: list[Step],
        question: Question | None = None,
        limit: str = "",
        progress: Progress = silent,
    ) -> None:
        self.steps = steps
        self.question = question
        self.limit = limit
        """Why the steps stop short of a graph, if it is because of a limit."""
        self.graph = steps[-1].result
        self.layout = Layout(self.graph) if self.graph else None
        self._tallies: dict[int, _Tally] = {}
        self._turns = [i for i, step in enumerate(steps) if isinstance(step.arcs, Turn)]
        self._parts = {s.arcs: i for i, s in enumerate(steps) if isinstance(s.arcs, AddedArcs)}
        self._arrivals = [(i, step.vertices.stop) for i, step in enumerate(steps) if step.vertices]
        self._last_block: tuple[object, Array, Array] | None = None
        self._partners = np.array(
            [
                (turn.vertex, turn.partner)
                for turn in (step.arcs for step in steps)
                if isinstance(turn, Turn) and turn.partner > turn.vertex
            ],
            int,
        ).reshape(-1, 2)
        if self.graph and self.layout:
            self._count(self.graph, self.layout, progress)

    @classmethod
    def record(cls, question: Question, progress: Progress = silent) -> Run:
        """Take all the steps. Past a limit, keep those that could be taken."""
        steps: list[Step] = []
        try:
            steps.extend(question.steps(progress))
        except LimitError as error:
            last = steps[-1]
            words = Words("Too large to build", f"{error} {last.explanation}")
            steps.append(Step(Stage.RESULT, last.line, words, last.numbers))
            return cls(steps, question, str(error))
        return cls(steps, question, progress=progress)

    @classmethod
    def of(cls, graph: OrientedGraph, remark: str = "", progress: Progress = silent) -> Run:
        step = result_step(graph, 0, remark)._replace(vertices=range(graph.order))
        return cls([step], progress=progress)

    def followed_by(self, edited: OrientedGraph, progress: Progress = silent) -> Run:
        """This run with one more step, which shows `edited` in the same seats."""
        assert self.graph and self.layout
        run = copy(self)
        words = Words("Edited tournament", _difference(self.graph, edited))
        run.steps = [*self.steps, Step(Stage.EDITED, 0, words, result=edited)]
        run._tallies = {**self._tallies, len(self.steps): _Tally.of(edited, self.layout, progress)}
        run.__dict__.pop("stages", None)
        return run

    @cached_property
    def stages(self) -> list[tuple[Stage, range]]:
        """Each stage with the indices of its steps."""
        stages, start = [], 0
        for stage, steps in groupby(step.stage for step in self.steps):
            stop = start + sum(1 for _ in steps)
            stages.append((stage, range(start, stop)))
            start = stop
        return stages

    def frame(self, index: int = -1) -> Frame:
        return Frame(self, range(len(self.steps))[index])

    def joined_at(self, rows: Array, columns: Array) -> Array:
        """The index of the step that joined each pair, for pairs that end up joined."""
        low, high = np.minimum(rows, columns), np.maximum(rows, columns)
        if not self._turns:
            return np.full(low.shape, -1, np.int32)
        when: Array = (low + self._turns[0]).astype(np.int32)
        if self._parts:
            deal = next(iter(self._parts)).deal
            index_of_part = np.zeros(7, np.int32)
            for arcs, index in self._parts.items():
                index_of_part[arcs.part] = index
            late = (high >= deal.old_order) | (low ^ high == 1)
            when[late] = index_of_part[deal.part_joining(low[late], high[late])]
        return when

    def _block(self, graph: OrientedGraph, rows: Array, columns: Array) -> tuple[Array, Array]:
        """Final signs and joining steps. Kept, as the matrix view asks again at every step."""
        key = id(graph), rows.tobytes(), columns.tobytes()
        block = self._last_block
        if block is None or block[0] != key:
            wins = _submatrix(graph.matrix, rows, columns).view(np.int8)
            signs = wins - _submatrix(graph.matrix, columns, rows).T.view(np.int8)
            when = self.joined_at(rows.astype(np.int16)[:, None], columns.astype(np.int16))
            block = key, signs, when
            if len(rows) > 1:
                self._last_block = block
        return block[1], block[2]

    def _count(self, graph: OrientedGraph, layout: Layout, progress: Progress) -> None:
        if not self._turns:
            self._tallies[len(self.steps) - 1] = _Tally.of(graph, layout, progress)
        tally = _Tally(np.zeros(graph.order), np.zeros((len(layout.bands),) * 2))
        self._tallies[-1] = tally.copy()
        for index, step in enumerate(self.steps):
            if step.arcs is None:
                continue
            tally.add(step.arcs, layout, progress)
            if not isinstance(step.arcs, Turn) or not index % _TURNS_BETWEEN_TALLIES:
                self._tallies[index] = tally.copy()

    def _tally(self, index: int) -> _Tally:
        assert self.layout
        start = next(i for i in range(index, -2, -1) if i in self._tallies)
        tally = self._tallies[start].copy()
        for step in self.steps[start + 1 : index + 1]:
            if step.arcs is not None:
                tally.add(step.arcs, self.layout)
        return tally


class Frame:
    """The state of a run after one step: everything that a picture or a table needs."""

    def __init__(self, run: Run, index: int) -> None:
        self.run = run
        self.index = index
        self.step = run.steps[index]
        arrived = max((stop for i, stop in run._arrivals if i <= index), default=0)
        self.present = arrived if run.graph else 0
        """How many vertices there are so far. Most of the rest makes sense only if some are."""
        self.is_final = self.step.result is not None

    @property
    def graph(self) -> OrientedGraph:
        """The finished graph that this frame shows a part of."""
        graph = self.step.result or self.run.graph
        if graph is None:
            question = self.run.question
            assert question
            if self.run.limit and question.verdict:
                raise LimitError(self.run.limit)
            raise NoTournamentError(f"There is no graph to write. {question.verdict.reason}")
        return graph

    @property
    def layout(self) -> Layout:
        assert self.run.layout
        return self.run.layout

    @property
    def adds_arcs(self) -> bool:
        """Whether this step has arcs of its own, so that earlier ones should recede."""
        return self.step.arcs is not None

    @property
    def acting_vertex(self) -> int | None:
        """The vertex whose turn it is in Max Realization."""
        return self.step.arcs.vertex if isinstance(self.step.arcs, Turn) else None

    @property
    def warning(self) -> str:
        """The mark of a run that does not end in a tournament."""
        return self.graph.warning if self.present else ""

    @cached_property
    def _tally(self) -> _Tally:
        return self.run._tally(self.index)

    @property
    def imbalances(self) -> Array:
        return self._tally.imbalances

    @property
    def classes(self) -> Array:
        """The imbalance that colours each vertex: its target, unless arcs were reversed since."""
        return self.imbalances if self.is_final else self.layout.targets

    @cached_property
    def changes(self) -> Array:
        """What this step did to each imbalance."""
        if self.index == 0:
            return np.zeros(len(self.imbalances), int)
        changes: Array = self.imbalances.astype(int) - self.run._tally(self.index - 1).imbalances
        return changes

    @property
    def net_flows(self) -> Array:
        """[a, b] is the number of arcs from band a to band b, less those coming back."""
        net: Array = self._tally.flows - self._tally.flows.T
        return net

    def signs(self, rows: Array, columns: Array) -> tuple[Array, Array]:
        """For each row and column: 1, −1 or 0 for a win, a loss or no arc yet; and if it is new."""
        signs, when = self.run._block(self.graph, rows, columns)
        if self.is_final:
            return signs, np.zeros(signs.shape, bool)
        return signs * (when <= self.index), (when == self.index) & (signs != 0)

    def signs_of(self, vertex: int) -> Array:
        """The signs of one vertex towards all the others."""
        signs: Array = self.signs(np.array([vertex]), np.arange(self.graph.order))[0][0]
        return signs

    def unjoined_pairs(self) -> Array:
        """The partners whose turn has come and who have no arc."""
        pairs = self.run._partners
        if not len(pairs):
            return pairs
        low, high = pairs.T
        ever = (self.graph.matrix[low, high] | self.graph.matrix[high, low]) > 0
        joined = ever & (self.run.joined_at(low, high) <= self.index)
        waiting: Array = pairs[(low + self.run._turns[0] <= self.index) & ~joined]
        return waiting

    def graph_so_far(self, progress: Progress = silent) -> OrientedGraph:
        """The graph with only the vertices and arcs that there are at this step."""
        graph = self.graph
        if self.is_final:
            return graph
        if not self.present:
            raise NoTournamentError(f"There are no vertices yet at step {self.index + 1}.")
        matrix = np.zeros((self.present, self.present), np.uint8)
        for index, step in enumerate(self.run.steps[: self.index + 1]):
            progress(index / (self.index + 1), "Collecting the arcs")
            if step.arcs is not None:
                step.arcs.write(matrix, progress)
        added = self.present - self.layout.first_added
        return OrientedGraph(
            matrix, kind="unfinished construction", added=added, copy=False, progress=progress
        )


def _submatrix(matrix: Array, rows: Array, columns: Array) -> Array:
    block: Array = (
        matrix[rows, columns[0]][:, None]
        if len(columns) == 1
        else matrix[rows].take(columns, axis=1)
    )
    return block


def _difference(before: OrientedGraph, after: OrientedGraph) -> str:
    old, new = before.imbalance_set, after.imbalance_set
    text = f"The imbalances are now {blocks_text(as_blocks(after.imbalances))}. "
    if old == new:
        return f"{text}The imbalance set is still {set_text(new)}."
    changes = [
        f"{verb} {set_text(values)}"
        for verb, values in (("gained", new - old), ("lost", old - new))
        if values
    ]
    return f"{text}The set is {set_text(new)}: it has {' and '.join(changes)}."
