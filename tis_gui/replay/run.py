"""A run is a finished list of steps, any of which can be looked at.

It keeps the final matrix and knows which step joined each pair, so the graph at any step is a
view of that one matrix, and going back costs the same as going forward.
"""

from __future__ import annotations

from copy import copy
from functools import cached_property
from itertools import groupby

import numpy as np

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.add_arcs import AddedArcs
from tis_gui.core.constructions.max_realization import NO_PARTNER, Turn
from tis_gui.core.constructions.moves import Stage
from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.lesson.results import edited_words, limit_words, result_words
from tis_gui.lesson.step import Step
from tis_gui.questions import Question
from tis_gui.replay.classes import Classes
from tis_gui.replay.totals import Totals

_STEPS_BETWEEN_TOTALS = 32


class Run:
    """The steps for one question, or the one step that shows a given graph."""

    def __init__(
        self,
        steps: list[Step],
        question: Question | None = None,
        limit: str = "",
        progress: Progress = silent,
        classes: Classes | None = None,
    ) -> None:
        self.steps = steps
        self.question = question
        self.of_scores = question is not None and question.kind.of_scores
        self.limit = limit
        """Why the steps stop short of a graph, if it is because of a limit."""
        self.graph = steps[-1].result
        self.classes = classes
        if self.graph and not classes:
            self.classes = Classes(self.graph.imbalances, self.graph.added)
        self.new_names: dict[int, str] = {}
        self.partner_of = np.full(self.graph.order if self.graph else 0, NO_PARTNER)
        """Whom each vertex is left unjoined to by some step, whether or not they meet later."""
        self._totals: dict[int, Totals] = {}
        self._first_turn = next((i for i, s in enumerate(steps) if isinstance(s.arcs, Turn)), None)
        self._parts = {s.arcs: i for i, s in enumerate(steps) if isinstance(s.arcs, AddedArcs)}
        self._arrivals = [(i, step.vertices.stop) for i, step in enumerate(steps) if step.vertices]
        self._last_block: tuple[object, Array, Array] | None = None
        if self.graph and self.classes:
            self._count(self.graph, self.classes, progress)

    @classmethod
    def record(cls, question: Question, progress: Progress = silent) -> Run:
        """Take all the steps. Past a limit, keep those that could be taken."""
        steps: list[Step] = []
        try:
            steps.extend(question.steps(progress))
        except LimitError as error:
            last = steps[-1]
            words = limit_words(str(error), last.numbers)
            steps.append(Step(Stage.RESULT, last.line, words, last.numbers))
            return cls(steps, question, str(error))
        return cls(steps, question, progress=progress)

    @classmethod
    def of(cls, graph: OrientedGraph, progress: Progress = silent) -> Run:
        words, everyone = result_words(None, graph), range(graph.order)
        return cls([Step(Stage.RESULT, 0, words, None, None, everyone, graph)], progress=progress)

    def followed_by(self, edited: OrientedGraph, progress: Progress = silent) -> Run:
        """This run with one more step, which shows `edited` in the same seats."""
        assert self.graph and self.classes
        run = copy(self)
        words = edited_words(self.graph, edited, self.of_scores)
        run.steps = [*self.steps, Step(Stage.EDITED, 0, words, result=edited)]
        run._totals = {**self._totals, len(self.steps): Totals.of(edited, self.classes, progress)}
        vars(run).pop("stages", None)
        return run

    def renamed(self, new_names: dict[int, str]) -> Run:
        """This run with other names for some vertices."""
        run = copy(self)
        run.new_names = new_names
        return run

    @property
    def result(self) -> OrientedGraph | None:
        """The graph at the last step, edits included."""
        return self.steps[-1].result

    @property
    def has_construction(self) -> bool:
        """Whether there is something to watch being built, which a given graph does not have."""
        return len(self.steps) > 1 and self.steps[0].stage is not Stage.RESULT

    @cached_property
    def stages(self) -> list[tuple[Stage, range]]:
        """Each stage with the indices of its steps."""
        stages, start = [], 0
        for stage, steps in groupby(step.stage for step in self.steps):
            stop = start + sum(1 for _ in steps)
            stages.append((stage, range(start, stop)))
            start = stop
        return stages

    @property
    def stage_steps(self) -> list[int]:
        """One step of each stage. The middle shows it at work; its end has nothing left to do."""
        return [steps[(len(steps) - 1) // 2] for _, steps in self.stages]

    def present_at(self, index: int) -> int:
        """How many vertices there are after a step."""
        arrived = max((stop for i, stop in self._arrivals if i <= index), default=0)
        return arrived if self.graph else 0

    def reached_at(self, rows: Array, columns: Array) -> Array:
        """The index of the step at which Max Realization came to each pair; −1 if it never did."""
        low = np.minimum(rows, columns).astype(np.int32)
        return np.full(low.shape, -1) if self._first_turn is None else low + self._first_turn

    def is_added(self, rows: Array, columns: Array) -> Array:
        """Whether each pair is joined by Add Arcs."""
        assert self.classes
        new = np.maximum(rows, columns) >= self.classes.first_added
        added: Array = new | (self.partner_of[rows] == columns) if self._parts else new
        return added

    def block(self, graph: OrientedGraph, rows: Array, columns: Array) -> tuple[Array, Array]:
        """The final signs, and the step that joined each pair. Kept, as views ask at every step."""
        key = id(graph), rows.tobytes(), columns.tobytes()
        block = self._last_block
        if block is None or block[0] != key:
            wins = _submatrix(graph.matrix, rows, columns).view(np.int8)
            signs = wins - _submatrix(graph.matrix, columns, rows).T.view(np.int8)
            block = key, signs, self.joined_at(rows[:, None], columns)
            if len(rows) > 1:
                self._last_block = block
        return block[1], block[2]

    def joined_at(self, rows: Array, columns: Array) -> Array:
        """The index of the step that joined each pair, for pairs that end up joined."""
        rows, columns = rows.astype(np.int16), columns.astype(np.int16)
        when = self.reached_at(rows, columns)
        if self._parts:
            index_of_part = np.zeros(7, np.int32)
            for arcs, index in self._parts.items():
                index_of_part[arcs.part] = index
            late = self.is_added(rows, columns)
            low, high = np.minimum(rows, columns)[late], np.maximum(rows, columns)[late]
            when[late] = index_of_part[arcs.deal.part_joining(low, high)]
        return when

    def totals_at(self, index: int) -> Totals:
        assert self.classes
        if (
            index not in self._totals
            and self._first_turn is None
            and (graph := self.steps[index].result)
        ):
            self._totals[index] = Totals.of(graph, self.classes, silent)
        start = next(i for i in range(index, -2, -1) if i in self._totals)
        totals = self._totals[start].copy()
        for step in self.steps[start + 1 : index + 1]:
            if step.arcs is not None:
                totals.add(step.arcs, self.classes)
        return totals

    def _count(self, graph: OrientedGraph, classes: Classes, progress: Progress) -> None:
        if self._first_turn is None:
            self._totals[len(self.steps) - 1] = Totals.of(graph, classes, progress)
        totals = Totals(np.zeros(graph.order), np.zeros((len(classes.bands),) * 2))
        self._totals[-1] = totals.copy()
        for index, step in enumerate(self.steps):
            if step.arcs is None:
                continue
            if pair := step.unjoined:
                self.partner_of[list(pair)] = pair[::-1]
            totals.add(step.arcs, classes, progress)
            if not isinstance(step.arcs, Turn) or not index % _STEPS_BETWEEN_TOTALS:
                self._totals[index] = totals.copy()


def _submatrix(matrix: Array, rows: Array, columns: Array) -> Array:
    block: Array = (
        matrix[rows, columns[0]][:, None]
        if len(columns) == 1
        else matrix[rows].take(columns, axis=1)
    )
    return block
