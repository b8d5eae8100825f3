"""Changes to a tournament, kept as the pairs that were reversed rather than as a new matrix."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.facts import directed_triangles, strong_components
from tis_gui.core.graphs.tournament import Array, OrientedGraph, Tournament

_MOST_SHUFFLED = 600  # vertices at a time, so that an undo history stays small


@dataclass(frozen=True, eq=False)
class Edits:
    """Immutable. False when it changes nothing."""

    converse: bool = False
    reversed_pairs: Array = field(default_factory=lambda: np.zeros(0, np.int32))

    def __bool__(self) -> bool:
        return self.converse or bool(len(self.reversed_pairs))

    def reversing(self, pairs: Array | list[tuple[int, int]]) -> Edits:
        low, high = np.sort(np.array(pairs, np.int32), axis=1).T
        codes = np.setxor1d(self.reversed_pairs, low * MAX_ORDER + high, assume_unique=True)
        return Edits(self.converse, codes)

    def conversed(self) -> Edits:
        return Edits(not self.converse, self.reversed_pairs)

    def applied_to(self, graph: OrientedGraph, progress: Progress = silent) -> Tournament:
        matrix = graph.matrix ^ np.uint8(self.converse)
        np.fill_diagonal(matrix, 0)
        low, high = np.divmod(self.reversed_pairs, MAX_ORDER)
        matrix[low, high] ^= 1
        matrix[high, low] ^= 1
        return Tournament(
            matrix, graph.given_names, added=graph.added, copy=False, progress=progress
        )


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
        turning = directed & (rng.random(len(a)) < 0.5)
        for one, other in (a, b), (b, c), (c, a):
            matrix[one[turning], other[turning]] ^= 1
            matrix[other[turning], one[turning]] ^= 1
    pairs: Array = chosen[np.argwhere(matrix > before)]
    if not len(pairs) and (found := directed_triangles(graph, strong_components(graph), progress)):
        x, y, z = found[rng.integers(len(found))]
        return np.array([(x, y), (y, z), (z, x)])
    return pairs
