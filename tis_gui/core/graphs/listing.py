"""One tournament from each isomorphism class with given scores.

Reversing directed triangles connects all tournaments with the same scores (Ryser). A first search
follows only what the quick invariant proves to be new. If that leaves the list short of the exact
count, or there is no count, a second search settles every doubt by an exact test.
"""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from tis_gui.core.basics.errors import LimitError, VerificationError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.isomorphism import are_isomorphic, invariants
from tis_gui.core.graphs.tournament import Array

MAX_LISTED_ORDER = 40
MAX_LISTED = 1_000_000
_VISITED_AT_ONCE = 16
_BATCH_CELLS = 15_000  # measured: larger arrays cost more to allocate than they save


def check_listable(order: int) -> None:
    if order > MAX_LISTED_ORDER:
        raise LimitError(f"Tournaments are listed up to order {MAX_LISTED_ORDER}.")


def isomorphism_classes(
    start: Array, count: Callable[[], int | None], progress: Progress = silent
) -> Iterator[Array]:
    """Matrices with the scores of `start`, itself first. `count` is asked only near the end."""
    order, total = len(start), cache(count)
    found = [np.packbits(start).tobytes()]
    by_invariant = {invariants(start[None])[0]: [0]}

    def unpacked(first: int, stop: int) -> Array:
        rows = np.frombuffer(b"".join(found[first:stop]), np.uint8).reshape(stop - first, -1)
        return np.unpackbits(rows, axis=1, count=order * order).reshape(-1, order, order)

    def is_among(matrix: Array, indices: list[int]) -> bool:
        return any(are_isomorphic(matrix, unpacked(i, i + 1)[0]) for i in indices)

    yield start
    for exact in False, True:
        visited = 0
        while visited < len(found):
            stop = min(visited + _VISITED_AT_ONCE, len(found))
            for batch in _neighbours(unpacked(visited, stop)):
                progress(None, f"Listing tournaments ({len(found):,} so far)")
                for place, invariant in enumerate(invariants(batch)):
                    alike = by_invariant.get(invariant)
                    if alike and (not exact or is_among(batch[place], alike)):
                        continue
                    if len(found) == MAX_LISTED:
                        raise LimitError(f"At most {MAX_LISTED:,} tournaments are listed.")
                    by_invariant.setdefault(invariant, []).append(len(found))
                    found.append(np.packbits(batch[place]).tobytes())
                    yield batch[place].copy()
            visited = stop
            if (exact or visited == len(found)) and len(found) == total():
                return
    if total() is not None:
        raise VerificationError("The list of tournaments disagrees with their count.")


def _neighbours(matrices: Array) -> Iterator[Array]:
    """Stacks of the tournaments that differ from one of these by a directed triangle."""
    arcs = matrices.view(bool)
    down, up = np.triu(arcs), np.triu(arcs.transpose(0, 2, 1))
    closed = down[:, :, :, None] & arcs[:, None] & up[:, :, None, :]
    triangles = np.flatnonzero(closed)
    size = _BATCH_CELLS // arcs[0].size
    for first in range(0, len(triangles), size):
        source, a, b, c = np.unravel_index(triangles[first : first + size], closed.shape)
        batch, each = matrices[source], np.arange(len(a))
        for winner, loser in (a, b), (b, c), (c, a):
            batch[each, winner, loser], batch[each, loser, winner] = 0, 1
        yield batch
