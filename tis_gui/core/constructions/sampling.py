"""Tournaments with given scores, drawn exactly uniformly with the counts of `counting`.

To draw a class, pick a cycle type in proportion to its term in Burnside's sum, and then a
tournament that one such permutation fixes (Dixon and Wilf, 1983). All weights are exact.
"""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate, groupby
from math import gcd, lcm
from random import Random
from typing import Generic, TypeVar

import numpy as np

from tis_gui.core.graphs.tournament import Array
from tis_gui.core.numbers.counting import (
    Census,
    Cycles,
    CycleType,
    Scores,
    check_countable,
    cycle_types,
    removed_first,
    splits,
    strong_parts,
)

_Item = TypeVar("_Item")
_REMEMBERED = 5000


class WeightedChoice(Generic[_Item]):
    """Items with whole or fractional weights."""

    def __init__(self, items: Sequence[_Item], weights: Sequence[int | Fraction]) -> None:
        scale = lcm(*(weight.denominator for weight in weights))
        self._items, self._ends = items, [*accumulate(int(weight * scale) for weight in weights)]

    def draw(self, rng: Random) -> _Item:
        return self._items[bisect_right(self._ends, rng.randrange(self._ends[-1]))]


class Sampler:
    """Draws for the falling imbalances of some tournament. Its components are drawn one by one."""

    def __init__(self, imbalances: Sequence[int], census: Census) -> None:
        check_countable(imbalances)
        self.parts, self.census = strong_parts(imbalances)[::-1], census
        self._types, self._splits = (
            cache(self._urn_of_types),
            lru_cache(_REMEMBERED)(self._urn_of_splits),
        )

    def labelled(self, rng: Random) -> Array:
        return self.fixed_by([next(cycle_types(part)) for part in self.parts], rng)

    def of_a_class(self, rng: Random) -> Array:
        return self.fixed_by([self.some_type(part, rng) for part in self.parts], rng)

    def some_type(self, part: Scores, rng: Random) -> CycleType:
        return self._types(part).draw(rng)

    def fixed_by(self, types: Sequence[CycleType], rng: Random) -> Array:
        """With one type for each component. The vertices run from the highest score down."""
        order, start = sum(map(len, self.parts)), 0
        matrix = np.triu(np.ones((order, order), np.uint8), 1)
        for part, kind in zip(self.parts, types, strict=True):
            self.census.progress(None, "Making a tournament")
            stop = start + len(part)
            matrix[start:stop, start:stop] = self._component(kind.cycles, rng)
            start = stop
        return matrix

    def _urn_of_types(self, part: Scores) -> WeightedChoice[CycleType]:
        types = list(cycle_types(part))
        return WeightedChoice(types, [*map(self.census.share, types)])

    def _urn_of_splits(self, cycles: Cycles) -> WeightedChoice[Cycles]:
        found = splits(cycles)
        weights = [ways * self.census.across(tuple(sorted(rest))) for ways, rest in found]
        return WeightedChoice([split.rest for split in found], weights)

    def _component(self, cycles: Cycles, rng: Random) -> Array:
        """A cycle is (length, wins needed, its first vertex). Its vertices follow each other."""
        left, order = [], 0
        for length, need in sorted(cycles, key=lambda cycle: -cycle[1] - cycle[0] // 2):
            left.append((length, need, order))
            order += length
        rows = [bytearray(order) for _ in range(order)]
        while left:
            left.sort()
            state = tuple(cycle[:2] for cycle in left)
            length, _, first = left.pop(removed_first(state))
            _join_within(rows, range(first, first + length), rng)
            others = []
            for _, run in groupby(left, key=lambda cycle: cycle[:2]):
                alike = list(run)
                rng.shuffle(alike)
                others += alike
            left = []
            for (size, had, start), (_, need) in zip(
                others, self._splits(state).draw(rng), strict=True
            ):
                ends = range(first, first + length), range(start, start + size)
                _join_cycles(rows, *ends, had - need, rng)
                left.append((size, need, start))
        return np.frombuffer(b"".join(rows), np.uint8).reshape(order, order)


def _join_within(rows: list[bytearray], cycle: range, rng: Random) -> None:
    for distance in range(1, len(cycle) // 2 + 1):
        step = rng.choice((distance, -distance))
        for place, vertex in enumerate(cycle):
            rows[vertex][cycle[(place + step) % len(cycle)]] = 1


def _join_cycles(rows: list[bytearray], one: range, other: range, wins: int, rng: Random) -> None:
    """Each vertex of `other` gets so many `wins`. Pairs at one distance share their result."""
    orbits = gcd(len(one), len(other))
    lost = wins * orbits // len(one)
    theirs = range(lost) if lost in (0, orbits) else rng.sample(range(orbits), lost)
    for i, a in enumerate(one):
        for j, b in enumerate(other):
            if (j - i) % orbits in theirs:
                rows[b][a] = 1
            else:
                rows[a][b] = 1
