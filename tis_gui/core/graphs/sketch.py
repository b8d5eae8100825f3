"""A sketch is a tournament that is being drawn by hand, perhaps towards target imbalances."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_SKETCH_ORDER
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.completion import Arc, check_targets
from tis_gui.core.graphs.tournament import Array, OrientedGraph, Tournament


@dataclass(frozen=True)
class Sketch:
    """Immutable. Each change gives a new sketch, or raises a TisError that says why not."""

    order: int
    arcs: tuple[Arc, ...] = ()
    """In the order in which they were drawn."""
    given: int = 0
    """How many of the first arcs were there before the user began."""
    filled: int = 0
    """How many of the last arcs were drawn for the user."""
    targets: tuple[int, ...] | None = None
    of_scores: bool = False
    """Whether the targets were asked for as scores. They are kept as imbalances."""
    closed: tuple[Arc, ...] = ()
    """Pairs (low, high) that get no arc: partners, or else ties."""
    closed_are_ties: bool = False
    names: tuple[str, ...] | None = None
    added: int = 0
    turned: frozenset[Arc] = field(default=frozenset(), compare=False)
    """Those of the user's arcs that took the place of one the other way. It is not stored."""

    def __post_init__(self) -> None:
        if self.order > MAX_SKETCH_ORDER:
            raise LimitError(f"A drawing can have up to {MAX_SKETCH_ORDER} vertices.")

    @cached_property
    def graph(self) -> OrientedGraph:
        matrix = _matrix(self.order, self.arcs)
        if 2 * len(self.arcs) == self.order * (self.order - 1):
            return Tournament(matrix, self.names, added=self.added, copy=False)
        kind = "unfinished drawing"
        if not self.open_count:
            is_near = 2 * len(self.closed) == self.order and not self.closed_are_ties
            kind = "near tournament" if is_near else "oriented graph"
        return OrientedGraph(matrix, self.names, kind=kind, added=self.added, copy=False)

    @cached_property
    def open_pairs(self) -> Array:
        """A symmetric matrix of the games that are left."""
        taken = (
            _matrix(self.order, self.closed) | self.graph.matrix | np.eye(self.order, dtype="u1")
        )
        open_pairs: Array = (taken | taken.T) == 0
        return open_pairs

    @property
    def open_count(self) -> int:
        return self.order * (self.order - 1) // 2 - len(self.arcs) - len(self.closed)

    @property
    def games(self) -> list[int]:
        """How many games each vertex has in all, played or not."""
        ends = [vertex for pair in self.closed for vertex in pair]
        return [self.order - 1 - ends.count(vertex) for vertex in range(self.order)]

    @cached_property
    def needs(self) -> tuple[int, ...]:
        """The wins that each vertex still needs; empty without targets."""
        rows = zip(self.targets or (), self.games, self.graph.scores, strict=False)
        return tuple((games + target) // 2 - wins for target, games, wins in rows)

    @property
    def is_trap(self) -> bool:
        return (self.targets, self.closed) == (TRAP.targets, TRAP.closed)

    def is_closed(self, pair: Arc) -> bool:
        return (min(pair), max(pair)) in self.closed

    def up_to(self, count: int) -> Sketch:
        """With only its first arcs."""
        dropped = len(self.arcs) - count
        if dropped <= 0:
            return self
        return replace(
            self,
            arcs=self.arcs[:count],
            given=min(self.given, count),
            filled=max(self.filled - dropped, 0),
        )

    def before(self, arc: Arc) -> Sketch:
        """Without this arc and the later ones, but with one that it replaced."""
        earlier = self.up_to(self.arcs.index(arc))
        return earlier.with_arc(arc[::-1]) if arc in self.turned else earlier

    def with_arc(self, arc: Arc) -> Sketch:
        """It replaces an arc the other way."""
        assert not self.is_closed(arc)
        if arc[::-1] in self.arcs:
            return self._reversing({arc[::-1]})
        return replace(self, arcs=(*self.arcs, arc), filled=0, turned=self.turned - {arc})

    def without_arcs(self, arcs: set[Arc]) -> Sketch:
        return replace(
            self,
            arcs=tuple(arc for arc in self.arcs if arc not in arcs),
            given=sum(arc not in arcs for arc in self.arcs[: self.given]),
            filled=0,
        )

    def redrawn_as(self, graph: OrientedGraph) -> Sketch:
        """With those arcs reversed that point the other way in `graph`."""
        return self._reversing({arc for arc in self.arcs if not graph.matrix[arc]})

    def _reversing(self, turned: set[Arc]) -> Sketch:
        """A given arc stays given, so that going back keeps it. Any other is a new move."""
        given, own = self.arcs[: self.given], self.arcs[self.given :]
        arcs = (
            *(arc[::-1] if arc in turned else arc for arc in given),
            *(arc for arc in own if arc not in turned),
            *(arc[::-1] for arc in own if arc in turned),
        )
        replacing = self.turned | {arc[::-1] for arc in own if arc in turned}
        return replace(self, arcs=arcs, filled=0, turned=replacing)

    def filled_with(self, matrix: Array) -> Sketch:
        """With the arcs of `matrix` too, taken vertex by vertex."""
        arcs = sorted(arcs_of(matrix), key=sorted)
        return replace(self, arcs=(*self.arcs, *arcs), filled=len(arcs))

    def with_targets(
        self, targets: tuple[int, ...] | None, label: Callable[[int], str] | None = None
    ) -> Sketch:
        """The arcs so far count as given. Partners are such only for the sake of targets."""
        if targets is None:
            closed = self.closed if self.closed_are_ties else ()
            return replace(self, targets=None, of_scores=False, closed=closed, given=0, filled=0)
        labels = [clipped((label or self.graph.label)(vertex)) for vertex in range(self.order)]
        check_targets(targets, self.games, labels)
        return replace(self, targets=targets, given=len(self.arcs), filled=0)

    def with_vertex(self, name: str) -> Sketch:
        """The name is used only if the others have names of their own."""
        assert not self.targets
        return replace(
            self,
            order=self.order + 1,
            names=self.names and (*self.names, name),
            added=self.added + 1 if self.added else 0,
        )

    def without_vertex(self, vertex: int) -> Sketch:
        """Later vertices move up by one."""
        assert not self.targets
        if self.order == 1:
            raise InputError("A drawing needs at least one vertex.")
        added = self.added - 1 if vertex >= self.order - self.added else self.added
        closed = pairs_without(self.closed, vertex)
        return replace(
            self,
            order=self.order - 1,
            arcs=pairs_without(self.arcs, vertex),
            given=0,
            closed=closed,
            closed_are_ties=self.closed_are_ties and bool(closed),
            names=self.names and (*self.names[:vertex], *self.names[vertex + 1 :]),
            added=added if added < self.order - 1 else 0,
        )


def arcs_of(matrix: Array) -> tuple[Arc, ...]:
    return tuple((winner, loser) for winner, loser in np.argwhere(matrix).tolist())


def pairs_without(pairs: tuple[Arc, ...], vertex: int) -> tuple[Arc, ...]:
    """The pairs that remain when a vertex is removed, in the new numbering."""
    return tuple(
        (one - 1 if one > vertex else one, other - 1 if other > vertex else other)
        for one, other in pairs
        if vertex not in (one, other)
    )


def _matrix(order: int, arcs: tuple[Arc, ...]) -> Array:
    matrix = np.zeros(order * order, np.uint8)
    matrix[[winner * order + loser for winner, loser in arcs]] = 1
    return matrix.reshape(order, order)


BLANK = Sketch(5)
TRAP = Sketch(
    10, targets=(4, 4, 2, 2, *[-2] * 6), closed=tuple((v, v + 1) for v in range(0, 10, 2))
)
"""The paper lets each vertex beat any others. Taken in index order, these get stuck."""
