"""Telling tournaments apart: a quick invariant, an exact test, and the automorphism group.

Colours are hashes that isomorphisms keep. Different colours prove a difference; equal ones
prove nothing, so every isomorphism is checked on the arcs themselves.
"""

from collections import Counter
from itertools import chain
from math import prod
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Array, OrientedGraph

MAX_COMPARED_ORDER = 1000
MAX_GROUP_ORDER = 200
"""Both count vertices."""
_U32, _U64 = np.uint32, np.uint64


def _mixed(values: Array) -> Array:
    values = (values ^ values >> _U64(31)) * _U64(0x9E3779B97F4A7C15) + _U64(1)
    mixed: Array = (values ^ values >> _U64(29)) * _U64(0xBF58476D1CE4E5B9)
    return mixed


def _pair_counts(arcs: Array) -> Array:
    """For each ordered pair, one number from its arc, its paths of two arcs, and how they cross.

    `arcs` are floats, which multiply quickly. They must be wide enough for the fourth power of the
    order.
    """
    paths = arcs @ arcs
    along = paths * arcs
    crossing = (along * paths) @ (along + arcs)
    whole = f"i{arcs.itemsize}"
    counts: Array = crossing.astype(whole) * 8191 + (2 * paths + arcs).astype(whole)
    return counts.view(f"u{arcs.itemsize}")


def _refined(pairs: Array, colours: Array) -> Array:
    seen: Array = _mixed(pairs + colours[..., None, :]).sum(axis=-1, dtype=_U64)
    return _mixed(seen + _mixed(colours))


def invariants(matrices: Array) -> list[int]:
    """One number for each matrix of a stack, up to order 64. Isomorphic tournaments get the same.

    Listing spends its time here, so the pairs are mixed once, in 32 bits.
    """
    pairs = _pair_counts(matrices.astype(np.float32)) * _U32(0x9E3779B1)
    pairs ^= pairs >> _U32(15)
    pairs *= pairs + _U32(1)
    pairs ^= pairs >> _U32(13)
    colours = np.einsum("mij->mi", pairs)
    for _ in range(2):
        colours = colours ^ colours >> _U32(11)
        colours = colours + np.einsum("mij,mj->mi", pairs, colours)
    found: list[int] = np.einsum("mi->m", _mixed(colours.astype(_U64))).tolist()
    return found


class _Coloured(NamedTuple):
    matrix: Array
    pairs: Array
    colours: Array

    @classmethod
    def of(cls, matrix: Array) -> "_Coloured":
        pairs = _mixed(_pair_counts(matrix.astype(np.float64)))
        return cls(matrix, pairs, pairs.sum(axis=-1, dtype=_U64)).settled()

    def settled(self) -> "_Coloured":
        """Refined until no class splits."""
        colours, classes = self.colours, 0
        while (now := len(set(colours.tolist()))) > classes:
            colours, classes = _refined(self.pairs, colours), now
        return self._replace(colours=colours)

    def fixing(self, vertex: int) -> "_Coloured":
        colours = self.colours.copy()
        colours[vertex] ^= _U64(1)
        return self._replace(colours=colours).settled()

    def open_class(self) -> list[int]:
        """Some vertices that share a colour; empty if all are told apart."""
        shared = [colour for colour, count in Counter(self.colours.tolist()).items() if count > 1]
        return np.flatnonzero(self.colours == _U64(min(shared))).tolist() if shared else []


def _matching(one: _Coloured, other: _Coloured, progress: Progress) -> Array | None:
    """An isomorphism that keeps the colours, as the image of each vertex."""
    progress(None, "Matching vertices")
    mine, theirs = np.argsort(one.colours), np.argsort(other.colours)
    if (one.colours[mine] != other.colours[theirs]).any():
        return None
    if not (members := one.open_class()):
        is_same = (one.matrix[mine][:, mine] == other.matrix[theirs][:, theirs]).all()
        return theirs[np.argsort(mine)] if is_same else None
    fixed, failed = one.fixing(members[0]), None
    for image in other.open_class():
        tried = other.fixing(image)
        # Without this, each symmetric part would multiply the time that a no takes.
        if failed is None or _matching(failed, tried, progress) is None:
            if (found := _matching(fixed, tried, progress)) is not None:
                return found
            failed = tried
    return None


def isomorphism(one: Array, other: Array, progress: Progress = silent) -> Array | None:
    """The vertex of `other` that each vertex of `one` can be matched with, or None."""
    if sorted(one.sum(1).tolist()) != sorted(other.sum(1).tolist()):
        return None
    return _matching(_Coloured.of(one), _Coloured.of(other), progress)


def are_isomorphic(one: Array, other: Array) -> bool:
    return isomorphism(one, other) is not None


class Group(NamedTuple):
    """The automorphisms of a graph with `order` vertices.

    Each is a product, in just one way, of one permutation from each of the `levels`.
    """

    order: int
    levels: list[list[Array]]

    @property
    def size(self) -> int:
        return prod(map(len, self.levels))

    @property
    def orbits(self) -> tuple[tuple[int, ...], ...]:
        lowest, before = np.arange(self.order), None
        while before is None or (lowest != before).any():
            before = lowest
            for permutation in chain(*self.levels):
                lowest = np.minimum(lowest, lowest[permutation])
        return tuple(tuple(np.flatnonzero(lowest == v).tolist()) for v in np.unique(lowest))


def automorphisms(matrix: Array, progress: Progress = silent) -> Group:
    """A level moves one vertex to each place that it can take, and fixes those of earlier ones."""
    graph, levels = _Coloured.of(matrix), []
    while members := graph.open_class():
        fixed = graph.fixing(members[0])
        found = (_matching(fixed, graph.fixing(image), progress) for image in members[1:])
        levels.append([np.arange(len(matrix)), *(one for one in found if one is not None)])
        graph = fixed
    return Group(len(matrix), levels)


def automorphism_count(matrix: Array, progress: Progress = silent) -> int:
    return automorphisms(matrix, progress).size


def matching(one: OrientedGraph, other: OrientedGraph, progress: Progress) -> Array | None:
    """The vertex of `other` for each vertex of `one`, if they are isomorphic."""
    if sorted(one.imbalances) != sorted(other.imbalances):
        return None
    if one.order > MAX_COMPARED_ORDER:
        raise LimitError(f"Isomorphism is decided up to order {MAX_COMPARED_ORDER:,}.")
    return isomorphism(one.matrix, other.matrix, progress)
