"""Telling tournaments apart: a quick invariant, an exact test, and the automorphism group's size.

Colours are hashes that isomorphisms keep. Different colours prove a difference; equal ones
prove nothing, so every isomorphism is checked on the arcs themselves.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Array

_U32, _U64 = np.uint32, np.uint64


def _mixed(values: Array) -> Array:
    values = (values ^ values >> _U64(31)) * _U64(0x9E3779B97F4A7C15) + _U64(1)
    mixed: Array = (values ^ values >> _U64(29)) * _U64(0xBF58476D1CE4E5B9)
    return mixed


def _pair_counts(matrices: Array) -> Array:
    """For each ordered pair, one number from its arc, its paths of two arcs, and how they cross."""
    arcs = matrices.astype(np.float32)
    paths = arcs @ arcs
    along = paths * arcs
    crossing = (along * paths) @ (along + arcs)
    counts: Array = crossing.astype(np.int32) * 8191 + (2 * paths + arcs).astype(np.int32)
    return counts.view(_U32)


def _refined(pairs: Array, colours: Array) -> Array:
    seen: Array = _mixed(pairs + colours[..., None, :]).sum(axis=-1, dtype=_U64)
    return _mixed(seen + _mixed(colours))


def invariants(matrices: Array) -> list[int]:
    """One number for each matrix of a stack. Isomorphic tournaments get the same.

    Listing spends its time here, so the pairs are mixed once, in 32 bits.
    """
    pairs = _pair_counts(matrices) * _U32(0x9E3779B1)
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
        pairs = _mixed(_pair_counts(matrix).astype(_U64))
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


def _matches(one: _Coloured, other: _Coloured) -> bool:
    """Whether an isomorphism keeps the colours."""
    mine, theirs = np.argsort(one.colours), np.argsort(other.colours)
    if (one.colours[mine] != other.colours[theirs]).any():
        return False
    if not (members := one.open_class()):
        return bool((one.matrix[mine][:, mine] == other.matrix[theirs][:, theirs]).all())
    fixed = one.fixing(members[0])
    return any(_matches(fixed, other.fixing(image)) for image in other.open_class())


def are_isomorphic(one: Array, other: Array) -> bool:
    return _matches(_Coloured.of(one), _Coloured.of(other))


def automorphism_count(matrix: Array, progress: Progress = silent) -> int:
    """The orbit of a vertex times its stabiliser, down to the identity."""
    graph, count = _Coloured.of(matrix), 1
    while members := graph.open_class():
        progress(None, "Counting symmetries")
        fixed = graph.fixing(members[0])
        count *= 1 + sum(_matches(fixed, graph.fixing(image)) for image in members[1:])
        graph = fixed
    return count
