"""One tournament from each isomorphism class with given scores.

Reversing directed triangles connects all tournaments with the same scores (Ryser). A first search
follows only what the quick invariant proves to be new. If that leaves the list short of the exact
count, or there is no count, a second search settles every doubt by an exact test.
"""

from collections.abc import Callable, Iterator

import numpy as np

from tis_gui.core.basics.errors import LimitError, VerificationError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.isomorphism import are_isomorphic, invariants
from tis_gui.core.graphs.tournament import Array

MAX_LISTED_ORDER = 40
MAX_LISTED = 1_000_000
_BATCH = 64


def check_listable(order: int) -> None:
    if order > MAX_LISTED_ORDER:
        raise LimitError(f"Tournaments are listed up to order {MAX_LISTED_ORDER}.")


def isomorphism_classes(
    start: Array, count: Callable[[], int | None], progress: Progress = silent
) -> Iterator[Array]:
    """Matrices with the scores of `start`, itself first. `count` is asked only near the end."""
    order = len(start)
    found = [np.packbits(start).tobytes()]
    by_invariant = {invariants(start[None])[0]: [0]}

    def unpacked(index: int) -> Array:
        bits = np.unpackbits(np.frombuffer(found[index], np.uint8), count=order * order)
        return bits.reshape(order, order)

    yield start
    total = None
    for exact in False, True:
        index = 0
        while index < len(found) and len(found) != total:
            for batch in _neighbours(unpacked(index)):
                progress(None, f"Listing tournaments ({len(found):,} so far)")
                for matrix, invariant in zip(batch, invariants(batch), strict=True):
                    alike = by_invariant.setdefault(invariant, [])
                    if alike and (
                        not exact or any(are_isomorphic(matrix, unpacked(i)) for i in alike)
                    ):
                        continue
                    if len(found) == MAX_LISTED:
                        raise LimitError(f"At most {MAX_LISTED:,} tournaments are listed.")
                    alike.append(len(found))
                    found.append(np.packbits(matrix).tobytes())
                    yield matrix.copy()
            index += 1
        total = total or count()
    if total not in (None, len(found)):
        raise VerificationError("The list of tournaments disagrees with their count.")


def _neighbours(matrix: Array) -> Iterator[Array]:
    """Stacks of the tournaments that differ from this one by a directed triangle."""
    arcs = matrix > 0
    triangles = np.argwhere(np.triu(arcs)[:, :, None] & arcs & np.triu(arcs.T)[:, None, :])
    for first in range(0, len(triangles), _BATCH):
        a, b, c = triangles[first : first + _BATCH].T
        batch, each = np.repeat(matrix[None], len(a), axis=0), np.arange(len(a))
        for winner, loser in (a, b), (b, c), (c, a):
            batch[each, winner, loser], batch[each, loser, winner] = 0, 1
        yield batch
