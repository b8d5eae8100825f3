"""Add Arcs: turn a near tournament into a tournament with an odd number of new vertices.

The unjoined pairs are {v₁, v₂}, {v₃, v₄}, … Towards a pair, a new vertex beats both (+2), loses
to both (−2) or splits (0). A pair *serves* the new vertices that do not split it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.moves import Arcs, Fan, Move, Stage
from tis_gui.core.graphs.tournament import Array, tiles
from tis_gui.core.numbers.equal_sums import EqualSums


class Deal:
    """Which pairs serve which new vertex: slots dealt out in order, round the pairs if need be."""

    def __init__(self, old_order: int, sums: EqualSums) -> None:
        xs, ys = ([value for value, count in side for _ in range(count)] for side in sums)
        self.old_order = old_order
        self.pairs = old_order // 2
        self.slots = sums.total // 2
        self.serving_pairs = min(self.slots, self.pairs)
        self.targets = np.array(xs + [-y for y in ys])
        first_slots = [start // 2 for side in (xs, ys) for start in [0, *accumulate(side)][:-1]]
        self.first_pair = np.array(first_slots) % self.pairs

    def serves(self, pair: Array, new: Array | int) -> Array:
        served: Array = (pair - self.first_pair[new]) % self.pairs < abs(self.targets[new]) // 2
        return served

    def vertices_serving(self, new: int) -> tuple[slice, slice]:
        """The old vertices in the pairs that serve a new one: a run, and what wraps round."""
        first = 2 * int(self.first_pair[new])
        stop = first + abs(int(self.targets[new]))
        return slice(first, min(stop, self.old_order)), slice(0, max(stop - self.old_order, 0))

    def pairs_serving(self, new: int) -> Array:
        """`serves` for all pairs at once, without its division."""
        served = np.zeros(self.pairs, bool)
        for run in self.vertices_serving(new):
            served[run.start // 2 : run.stop // 2] = True
        return served

    def part_joining(self, low: Array, high: Array) -> Array:
        """Which of the six parts joins each pair of vertices low < high; 0 if none does."""
        new = np.maximum(high - self.old_order, 0)
        pair = low // 2
        serving = pair < self.serving_pairs
        across = np.where(serving, 5, 6)
        across = np.where(self.serves(pair, new), np.where(self.targets[new] > 0, 3, 4), across)
        within = np.where(high // 2 == pair, np.where(serving, 2, 6), 0)
        return np.where(low >= self.old_order, 1, np.where(high >= self.old_order, across, within))


@dataclass(frozen=True, slots=True)
class AddedArcs(Arcs):
    """The arcs of one of the paper's six steps, here called parts. Part 0 has none."""

    deal: Deal
    part: int

    def fans(self) -> Iterator[Fan]:
        deal = self.deal
        if self.part == 1:
            yield from self._regular_tournament()
        elif self.part in (3, 4):
            sign = 1 if self.part == 3 else -1
            for new in np.flatnonzero(deal.targets * sign > 0).tolist():
                signs = _twice(deal.pairs_serving(new).view(np.int8) * np.int8(sign), 1)
                yield Fan(deal.old_order + new, 0, signs)
        elif self.part:
            idle = self.part == 6
            pairs = range(deal.serving_pairs, deal.pairs) if idle else range(deal.serving_pairs)
            if self.part != 5:
                yield from (Fan(2 * pair, 2 * pair + 1, np.ones(1, np.int8)) for pair in pairs)
            if self.part != 2 and pairs:
                yield from self._splits(pairs)

    def write(self, matrix: Array, progress: Progress) -> None:
        """The same arcs as `fans`, in whole runs of the matrix."""
        deal, first = self.deal, self.deal.old_order
        if self.part == 1:
            # Each row of the regular tournament is the one above it, turned by one place.
            count = len(deal.targets)
            wins = np.tile((np.arange(count) - 1) % count < count // 2, 2)
            for new in range(count):
                matrix[first + new, first : first + count] = wins[count - new : 2 * count - new]
        elif self.part in (3, 4):
            towards_old = matrix if self.part == 3 else matrix.T
            for new in np.flatnonzero((deal.targets > 0) == (self.part == 3)).tolist():
                for run in deal.vertices_serving(new):
                    towards_old[first + new, run] = 1
        elif self.part:
            middle = 2 * deal.serving_pairs
            old = slice(middle, first) if self.part == 6 else slice(0, middle)
            if self.part != 5:
                leaders = np.arange(old.start, old.stop, 2)
                matrix[leaders, leaders + 1] = 1
            if self.part != 2 and old.start < old.stop:
                self._write_splits(matrix, old, progress)

    def _write_splits(self, matrix: Array, old: slice, progress: Progress) -> None:
        first, count = self.deal.old_order, len(self.deal.targets)
        beaten_next = np.tile(np.array([1, 0], np.uint8), self.deal.pairs)
        for band in tiles(count):
            progress(band.start / count, "Adding arcs")
            for new in range(band.start, band.stop):
                row, served = matrix[first + new], self.deal.vertices_serving(new)
                row[old] = beaten_next[old]
                beaten_next ^= 1
                for run in served:
                    if run.start < run.stop:
                        row[run] = self.deal.targets[new] > 0
                        beaten_next[run] ^= 1
            rows = slice(first + band.start, first + band.stop)
            for part in tiles(old.stop - old.start):
                columns = slice(old.start + part.start, old.start + part.stop)
                matrix[columns, rows] = (matrix[rows, columns] ^ 1).T

    def _regular_tournament(self) -> Iterator[Fan]:
        count = len(self.deal.targets)
        signs = np.where(np.arange(1, count) <= count // 2, 1, -1).astype(np.int8)
        for new in range(count - 1):
            vertex = self.deal.old_order + new
            yield Fan(vertex, vertex + 1, signs[: count - 1 - new])

    def _splits(self, pairs: range) -> Iterator[Fan]:
        """The new vertices that a pair does not serve take turns to beat v and to beat v′."""
        towards_v = np.ones(len(pairs), np.int8)
        for new in range(len(self.deal.targets)):
            split = np.where(self.deal.pairs_serving(new)[pairs.start : pairs.stop], 0, towards_v)
            towards_v -= 2 * split
            yield Fan(self.deal.old_order + new, 2 * pairs.start, _twice(split, -1))


def _twice(signs: Array, factor: int) -> Array:
    """For each pair: its sign towards v, and that times `factor` towards v′."""
    both = (signs * np.int8(factor)).view(np.uint8).astype("<u2") << 8 | signs.view(np.uint8)
    doubled: Array = both.astype("<u2", copy=False).view(np.int8)
    return doubled


def add_arcs(deal: Deal, matrix: Array, line: int, progress: Progress) -> Iterator[Move]:
    """Write the missing arcs into `matrix`. One new vertex of imbalance 0 needs only part 6."""
    for part in range(1, 7) if deal.slots else (6,):
        arcs = AddedArcs(deal, part)
        arcs.write(matrix, progress)
        yield Move(Stage.ADD_ARCS, line, arcs, arcs)
