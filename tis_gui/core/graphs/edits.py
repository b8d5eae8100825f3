"""Changes to a tournament, kept as the pairs that were reversed rather than as a new matrix."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.facts import directed_triangles, strong_components
from tis_gui.core.graphs.tournament import Array, OrientedGraph, graph_of, tiles

_MOST_SHUFFLED = 600  # vertices at a time, so that an undo history stays small


def _no_pairs() -> Array:
    return np.zeros(0, np.int32)


@dataclass(frozen=True, eq=False)
class Edits:
    """Immutable, and false when it changes nothing.

    First the `settled` arcs join undecided pairs, then pairs are reversed, then perhaps all.
    """

    converse: bool = False
    reversed_codes: Array = field(default_factory=_no_pairs)
    settled: tuple[tuple[int, int], ...] = ()

    def __bool__(self) -> bool:
        return self.converse or bool(len(self.reversed_codes) or self.settled)

    @property
    def reversed_pairs(self) -> Array:
        return np.stack(np.divmod(self.reversed_codes, MAX_ORDER), axis=1)

    def reversing(self, pairs: Array | list[tuple[int, int]]) -> Edits:
        low, high = np.sort(np.array(pairs, np.int32).reshape(-1, 2), axis=1).T
        codes = np.setxor1d(self.reversed_codes, low * MAX_ORDER + high)
        return replace(self, reversed_codes=codes)

    def conversed(self) -> Edits:
        return replace(self, converse=not self.converse)

    def settling(self, winner: int, loser: int) -> Edits:
        """Join an undecided pair, so that the edited graph has the arc winner → loser."""
        arc = (loser, winner) if self.converse else (winner, loser)
        return replace(self, settled=(*self.settled, arc))

    def applied_to(self, graph: OrientedGraph, progress: Progress = silent) -> OrientedGraph:
        before = graph.matrix
        matrix = np.empty_like(before)
        for rows in tiles(graph.order):
            progress(rows.start / graph.order, "Changing the arcs")
            if self.converse and graph.is_tournament:  # quicker than to transpose
                matrix[rows] = before[rows] ^ 1
            else:
                matrix[rows] = (before.T if self.converse else before)[rows]
        np.fill_diagonal(matrix, 0)
        for arc in self.settled:
            matrix[arc[::-1] if self.converse else arc] = 1
        low, high = self.reversed_pairs.T
        matrix[low, high], matrix[high, low] = matrix[high, low], matrix[low, high]
        return graph_of(matrix, graph.given_names, graph.added, progress)


def random_triangle_reversals(
    graph: OrientedGraph, rng: np.random.Generator, progress: Progress = silent
) -> Array:
    """Pairs whose reversal keeps every imbalance. None only if the tournament is transitive."""
    chosen = rng.permutation(graph.order)[:_MOST_SHUFFLED]
    before = graph.matrix[np.ix_(chosen, chosen)]
    matrix = before.copy()
    third = len(chosen) // 3
    i, j = np.indices((third, third)).reshape(2, -1)
    for _ in range(12 + 60 // third if third else 0):
        progress(None, "Reversing triangles")
        # The triples (a_i, b_j, c_{i+j}) share no pair, so they can all turn at once.
        mixed = rng.permutation(len(chosen))
        a, b, c = mixed[i], mixed[third + j], mixed[2 * third + (i + j) % third]
        directed = (matrix[a, b] == matrix[b, c]) & (matrix[b, c] == matrix[c, a])
        rotation = directed & (rng.random(len(a)) < 0.5)
        for one, other in (a, b), (b, c), (c, a):
            matrix[one[rotation], other[rotation]] ^= 1
            matrix[other[rotation], one[rotation]] ^= 1
    pairs: Array = chosen[np.argwhere(matrix > before)]
    if not len(pairs) and (found := directed_triangles(graph, strong_components(graph), progress)):
        x, y, z = found[rng.integers(len(found))]
        return np.array([(x, y), (y, z), (z, x)])
    return pairs
