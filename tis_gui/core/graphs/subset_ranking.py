"""The fewest upsets of a small graph, from the best ranking of each set of its vertices."""

from functools import lru_cache

import numpy as np

from tis_gui.core.graphs.tournament import Array

MAX_SUBSET_ORDER = 16


@lru_cache(8)
def _tables(order: int) -> tuple[Array, list[tuple[Array, Array, Array]]]:
    """Each set's size. For each size: the sets, their members, and the sets without each."""
    sets = np.arange(1 << order, dtype=np.int32)
    bits = (sets[:, None] >> np.arange(order, dtype=np.int32) & 1).astype(bool)
    sizes, layers = bits.sum(1).astype(np.uint8), []
    for size in range(1, order + 1):
        chosen = sets[sizes == size]
        members = np.nonzero(bits[chosen])[1].reshape(-1, size).T.astype(np.int32)
        layers.append((chosen, members, chosen ^ 1 << members))
    return sizes, layers


def subset_line(matrix: Array) -> Array:
    """The last vertex of a set makes an upset with each of the others that it beats."""
    order = len(matrix)
    sizes, layers = _tables(order)
    beats = (matrix @ (1 << np.arange(order))).astype(np.int32)
    fewest = np.zeros(1 << order, np.uint8)
    for sets, last, before in layers:
        fewest[sets] = (fewest.take(before) + sizes.take(before & beats.take(last))).min(axis=0)
    line, left, beaten = [], (1 << order) - 1, beats.tolist()
    while left:
        costs = {
            v: fewest.item(left ^ 1 << v) + (left & beaten[v]).bit_count()
            for v in reversed(range(order))
            if left >> v & 1
        }
        line.append(min(costs, key=costs.__getitem__))
        left ^= 1 << line[-1]
    return np.array(line[::-1])
