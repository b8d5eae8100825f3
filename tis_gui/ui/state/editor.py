"""The changes that a user can make to a graph and to its drawing. Each can be undone."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal

from tis_gui.core.basics.notation import vertices
from tis_gui.core.graphs.edits import Edits, random_triangle_reversals
from tis_gui.core.graphs.rotation import symmetry_of
from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.documents.arrangement import (
    MOST_READABLE_ORDER,
    PAGE_OPTIONS,
    UNARRANGED,
    Arrangement,
    PageOption,
    SortBy,
)
from tis_gui.documents.page import check_new_name
from tis_gui.questions import IMBALANCE_SET
from tis_gui.render.views.seating import circle_places, line_of, seats_of
from tis_gui.render.views.symmetry import seated
from tis_gui.ui.state.builder import Builder
from tis_gui.ui.state.entry import Entry
from tis_gui.ui.state.jobs import Jobs, Lane
from tis_gui.ui.state.position import Position
from tis_gui.ui.state.workspace import Workspace

_NUDGE = 0.08  # of the circle's radius


class Editor(QObject):
    announced = Signal(str)

    def __init__(
        self, workspace: Workspace, entry: Entry, builder: Builder, position: Position, jobs: Jobs
    ) -> None:
        super().__init__(workspace)
        self._workspace, self._entry, self._builder, self._position, self._jobs = (
            workspace,
            entry,
            builder,
            position,
            jobs,
        )

    @property
    def can_arrange(self) -> bool:
        return (
            self._builder.is_ready
            and self._entry.problem is None
            and self._builder.run.graph is not None
        )

    @property
    def can_edit(self) -> bool:
        """Not while another graph is on its way, since the edit would be made to that one."""
        question = self._builder.run.question
        return self.can_arrange and (question is None or question.verdict.realizable)

    @property
    def _graph(self) -> OrientedGraph:
        assert self._builder.run.result
        return self._builder.run.result

    def _edit(self, text: str, change: Callable[[Edits], Edits]) -> None:
        if self.can_edit:
            self._workspace.change(
                text, self._workspace.page.with_edits(change(self._workspace.page.edits))
            )

    def is_undecided(self, pair: tuple[int, int]) -> bool:
        return self.can_edit and not self._graph.matrix[pair, pair[::-1]].any()

    def reverse(self, pair: tuple[int, int]) -> None:
        """Reverse the arc of a pair. If it has none, its first vertex wins."""
        if self.is_undecided(pair):
            self._edit("settling of a pair", lambda edits: edits.settling(*pair))
        else:
            self._edit("reversal of an arc", lambda edits: edits.reversing([pair]))

    def take_converse(self) -> None:
        self._edit("converse", Edits.conversed)

    def reverse_triangles(self) -> None:
        if not self.can_edit or not self._graph.is_tournament:
            return
        graph, key = self._graph, self._workspace.page.key

        def done(pairs: Array) -> None:
            if not len(pairs):
                self.announced.emit("This tournament is transitive: no other has these imbalances.")
            elif graph is self._builder.run.result and key is self._workspace.page.key:
                self._edit("reversal of triangles", lambda edits: edits.reversing(pairs))

        self._jobs.start(
            Lane.TRIANGLES,
            lambda progress: random_triangle_reversals(graph, np.random.default_rng(), progress),
            done,
            at_once=graph.order < 50,
        )

    def take_imbalance_set(self) -> None:
        """Ask about the imbalance set of the graph on show."""
        if graph := self._position.frame.step.result or self._builder.run.result:
            self._entry.enter_values(graph.imbalance_set, IMBALANCE_SET)
            self._entry.remark(
                f"The {graph.kind} that this set came from has {vertices(graph.order)}."
            )

    @property
    def arrangement(self) -> Arrangement:
        return self._builder.shown.arrangement

    @property
    def seating(self) -> Arrangement:
        """What a move on the circle starts from."""
        return seated(self._builder.run.result, self.arrangement)

    def arrange(self, text: str, arrangement: Arrangement) -> None:
        if self.can_arrange and arrangement != self.arrangement:
            self._workspace.change(text, replace(self._workspace.page, arrangement=arrangement))

    def toggle(self, option: PageOption) -> None:
        self.choose(option, not getattr(self.arrangement, option.name))

    def choose(self, option: PageOption, value: Any) -> None:
        if not self.can_arrange:
            return
        now = self.arrangement
        chosen = replace(now, **{option.name: value})
        if chosen.sort_by != now.sort_by and SortBy.HAND in (chosen.sort_by, now.sort_by):
            # A ranking by hand starts from the one on show, and is no start for a search.
            line = self._line_on_show() if chosen.sort_by == SortBy.HAND else ()
            chosen = replace(chosen, line=line, proved=None)
        if chosen.symmetry and not now.symmetry:
            self._show_symmetry(option)
        else:
            self.arrange(option.change, chosen)

    def _show_symmetry(self, option: PageOption) -> None:
        """The group is found first, so that the picture never waits for it."""
        graph, key = self._graph, self._workspace.page.key

        def done(_: object) -> None:
            if graph is self._builder.run.result and key is self._workspace.page.key:
                self.arrange(option.change, replace(self.arrangement, symmetry=True))

        work, is_small = partial(symmetry_of, graph), graph.order <= MOST_READABLE_ORDER
        self._jobs.start(Lane.SEATING, work, done, at_once=is_small)

    def sort_by(self, sorting: SortBy) -> None:
        self.choose(next(row for row in PAGE_OPTIONS if row.name == "sort_by"), sorting)

    def _line_on_show(self) -> tuple[int, ...]:
        view = self._workspace.page.view
        return tuple(line_of(self._position.frame, self.arrangement, view).tolist())

    def rename(self, vertex: int, name: str) -> None:
        """Raises InputError for a name that cannot be. An empty one brings back the old."""
        original = self._graph.names[vertex]
        name = check_new_name(self._position.frame.names, vertex, name.strip() or original)
        self.arrange("renaming", self.arrangement.naming(vertex, "" if name == original else name))

    def mark(self, vertex: int | None, pair: tuple[int, int] | None = None) -> None:
        self.arrange("mark", self.arrangement.marking(vertex, pair))

    def shift(self, vertex: int, by: int) -> None:
        """To the next seat of the circle, or the next place in the line."""
        frame, now, view = self._position.frame, self.arrangement, self._workspace.page.view
        if view.row.has_circle:
            now = self.seating
            seats = seats_of(frame.classes, now).tolist()
            self.arrange(
                "move", now.seating(vertex, (seats.index(vertex) + by) % len(seats), seats)
            )
        else:
            line = line_of(frame, now, view).tolist()
            self.arrange("move", now.ranking(vertex, max(line.index(vertex) + by, 0), line))

    def nudge(self, vertex: int, right: int, down: int) -> None:
        x, y = circle_places(self._position.frame.classes, self.seating)[vertex].tolist()
        self.arrange("move", self.seating.placing(vertex, x + _NUDGE * right, y + _NUDGE * down))

    def reset(self) -> None:
        self.arrange("reset of the arrangement", UNARRANGED)
