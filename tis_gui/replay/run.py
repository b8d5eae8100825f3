"""A run is a finished list of steps, any of which can be looked at.

It keeps the final matrix and knows which step joined each pair, so the graph at any step is a
view of that one matrix, and going back costs the same as going forward.
"""

from __future__ import annotations

from copy import copy
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.add_arcs import AddArcsStep
from tis_gui.core.constructions.moves import Stage
from tis_gui.core.constructions.vertex_games import NO_PARTNER, VertexGames
from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.lesson.results import edited_words, limit_words, result_words
from tis_gui.lesson.step import Step
from tis_gui.questions import Question
from tis_gui.replay.add_arcs_record import AddArcsRecord
from tis_gui.replay.classes import Classes
from tis_gui.replay.totals import Totals

# Totals for every step of Max Realization would take more memory than the matrix.
_STEPS_BETWEEN_TOTALS = 32


class _Block(NamedTuple):
    key: object
    signs: Array
    joined_at: Array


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
        self.partner_of = np.zeros(0, int)
        """Whom each vertex is left unjoined to by some step, whether or not they meet later."""
        self._totals: dict[int, Totals] = {}
        self._first_turn: int | None = None
        """The index of the first step of Max Realization. Vertex v plays v steps later."""
        self._add_arcs: AddArcsRecord | None = None
        self._arrivals = [(i, step.vertices.stop) for i, step in enumerate(steps) if step.vertices]
        self._last_block: _Block | None = None
        if self.graph and self.classes:
            self._read_steps(self.graph, self.classes, progress)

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
        words = result_words(None, graph)
        step = Step(Stage.RESULT, 0, words, vertices=range(graph.order), result=graph)
        return cls([step], progress=progress)

    def followed_by(self, edited: OrientedGraph, progress: Progress = silent) -> Run:
        """This run with one more step, which shows `edited` in the same seats."""
        assert self.graph and self.classes
        run = copy(self)
        words = edited_words(self.graph, edited, self.of_scores)
        run.steps = [*self.steps, Step(Stage.EDITED, 0, words, result=edited)]
        run._totals = {**self._totals, len(self.steps): Totals.of(edited, self.classes, progress)}
        vars(run).pop("stages", None)  # cached for the shorter list of steps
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
        stages = []
        start = 0
        for stage, steps in groupby(step.stage for step in self.steps):
            stop = start + sum(1 for _ in steps)
            stages.append((stage, range(start, stop)))
            start = stop
        return stages

    @property
    def stage_steps(self) -> list[int]:
        """The steps that tell the story in brief: each check, and one step of each other stage.

        That is its first, which brings in the rule. In Add Arcs it is the one that closes the
        triangles, where the plan for a pair can be seen whole.
        """
        chosen: list[int] = []
        for stage, steps in self.stages:
            if stage is Stage.CHECKS:
                chosen += steps
            elif stage is Stage.ADD_ARCS:
                chosen.append(steps[-2:][0])  # step 5 of six, or step 6 where it is the only one
            else:
                chosen.append(steps.start)
        return chosen

    def present_at(self, index: int) -> int:
        """How many vertices there are after a step."""
        if not self.graph:
            return 0
        return max((stop for i, stop in self._arrivals if i <= index), default=0)

    def reached_at(self, rows: Array, columns: Array) -> Array:
        """The index of the step at which Max Realization came to each pair; −1 if it never did."""
        earlier = np.minimum(rows, columns).astype(np.int32)
        if self._first_turn is None:
            return np.full(earlier.shape, -1)
        return earlier + self._first_turn

    def is_added(self, rows: Array, columns: Array) -> Array:
        """Whether each pair is joined by Add Arcs."""
        assert self.classes
        added: Array = np.maximum(rows, columns) >= self.classes.first_added
        if self._add_arcs:
            added |= self.partner_of[rows] == columns
        return added

    def block(self, graph: OrientedGraph, rows: Array, columns: Array) -> tuple[Array, Array]:
        """The final signs, and the step that joined each pair. Kept, as views ask at every step."""
        key = id(graph), rows.tobytes(), columns.tobytes()
        block = self._last_block
        if block is None or block.key != key:
            wins = _submatrix(graph.matrix, rows, columns)
            losses = _submatrix(graph.matrix, columns, rows).T
            block = _Block(key, wins - losses, self.joined_at(rows[:, None], columns))
            # The one row of a hovered vertex should not push out the block of the view.
            if len(rows) > 1:
                self._last_block = block
        return block.signs, block.joined_at

    def joined_at(self, rows: Array, columns: Array) -> Array:
        """The index of the step that joined each pair, for pairs that end up joined."""
        # Any vertex fits in 16 bits, and a view asks for up to a million pairs.
        rows = rows.astype(np.int16)
        columns = columns.astype(np.int16)
        when = self.reached_at(rows, columns)
        if self._add_arcs:
            added = self.is_added(rows, columns)
            low = np.minimum(rows, columns)[added]
            high = np.maximum(rows, columns)[added]
            when[added] = self._add_arcs.joined_at(low, high)
        return when

    def totals_at(self, index: int) -> Totals:
        """The nearest totals that were kept, with the arcs since then added."""
        assert self.classes
        graph = self.steps[index].result
        # The steps of a sketch list no arcs. Each has a graph to count.
        if graph and self._first_turn is None and index not in self._totals:
            self._totals[index] = Totals.of(graph, self.classes, silent)
        start = index
        while start not in self._totals:
            start -= 1
        totals = self._totals[start].copy()
        for step in self.steps[start + 1 : index + 1]:
            if step.arcs is not None:
                for row in step.arcs.rows():
                    totals.add(row, self.classes)
        return totals

    def _read_steps(self, graph: OrientedGraph, classes: Classes, progress: Progress) -> None:
        """Go through all arcs once, and note what lets any step be looked at by itself."""
        self.partner_of = np.full(graph.order, NO_PARTNER)
        totals = Totals.of_no_arcs(classes)
        self._totals[-1] = totals.copy()
        for index, step in enumerate(self.steps):
            if step.arcs is None:
                continue
            if isinstance(step.arcs, VertexGames):
                self.partner_of[step.arcs.vertex] = step.arcs.partner
                if self._first_turn is None:
                    self._first_turn = index
            if isinstance(step.arcs, AddArcsStep) and self._add_arcs is None:
                self._add_arcs = AddArcsRecord(step.arcs.table, index)
            for row in step.arcs.rows():
                progress(None, "Preparing the steps")
                totals.add(row, classes)
                if self._add_arcs:
                    self._add_arcs.note(index, row)
            if self._add_arcs or index % _STEPS_BETWEEN_TOTALS == 0:
                self._totals[index] = totals.copy()
        if self._first_turn is None:  # a given graph, whose arcs no step lists
            self._totals[len(self.steps) - 1] = Totals.of(graph, classes, progress)


def _submatrix(matrix: Array, rows: Array, columns: Array) -> Array:
    """As signed bytes."""
    block: Array
    if len(columns) == 1:  # copying the rows first would copy the whole matrix
        block = matrix[rows, columns[0]][:, None]
    else:
        block = matrix[rows].take(columns, axis=1)
    return block.view(np.int8)
