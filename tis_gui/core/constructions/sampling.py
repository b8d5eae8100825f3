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
from typing import Generic, NamedTuple, TypeVar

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
        # Whole numbers keep the draw exact, where floats would round the counts.
        scale = lcm(*(weight.denominator for weight in weights))
        self._items = items
        self._ends = list(accumulate(int(weight * scale) for weight in weights))

    def draw(self, rng: Random) -> _Item:
        place = rng.randrange(self._ends[-1])
        return self._items[bisect_right(self._ends, place)]


class _Cycle(NamedTuple):
    """A cycle of the permutation. Its vertices follow each other from `first`."""

    length: int
    need: int
    """The wins that each of its vertices still needs against other cycles."""
    first: int

    @property
    def vertices(self) -> range:
        return range(self.first, self.first + self.length)

    def kind(self) -> tuple[int, int]:
        """All that the counts know of it."""
        return self.length, self.need


class Sampler:
    """Draws for the falling imbalances of some tournament. Its components are drawn one by one."""

    def __init__(self, imbalances: Sequence[int], census: Census) -> None:
        check_countable(imbalances)
        self.parts = strong_parts(imbalances)[::-1]
        self.census = census
        self._types = cache(self._choice_of_types)
        self._splits = lru_cache(_REMEMBERED)(self._choice_of_splits)

    def labelled(self, rng: Random) -> Array:
        # The first type is the identity, which fixes every tournament.
        return self.fixed_by([next(cycle_types(part)) for part in self.parts], rng)

    def of_a_class(self, rng: Random) -> Array:
        return self.fixed_by([self.some_type(part, rng) for part in self.parts], rng)

    def some_type(self, part: Scores, rng: Random) -> CycleType:
        return self._types(part).draw(rng)

    def fixed_by(self, types: Sequence[CycleType], rng: Random) -> Array:
        """With one type for each component. The vertices run from the highest score down."""
        order = sum(len(part) for part in self.parts)
        # Between components, the earlier one always wins.
        matrix = np.triu(np.ones((order, order), np.uint8), 1)
        start = 0
        for part, kind in zip(self.parts, types, strict=True):
            self.census.progress(None, "Making a tournament")
            stop = start + len(part)
            matrix[start:stop, start:stop] = self._component(kind.cycles, rng)
            start = stop
        return matrix

    def _choice_of_types(self, part: Scores) -> WeightedChoice[CycleType]:
        types = list(cycle_types(part))
        return WeightedChoice(types, [self.census.share(kind) for kind in types])

    def _choice_of_splits(self, cycles: Cycles) -> WeightedChoice[Cycles]:
        found = splits(cycles)
        weights = [ways * self.census.across(tuple(sorted(rest))) for ways, rest in found]
        return WeightedChoice([split.rest for split in found], weights)

    def _component(self, cycles: Cycles, rng: Random) -> Array:
        """Take out one cycle at a time, and draw its results as often as they can be completed."""
        left: list[_Cycle] = []
        order = 0
        # A vertex also wins half of the games within its cycle. This puts the highest score first.
        for length, need in sorted(cycles, key=lambda cycle: -cycle[1] - cycle[0] // 2):
            left.append(_Cycle(length, need, order))
            order += length
        rows = [bytearray(order) for _ in range(order)]
        while left:
            left.sort()
            state = tuple(cycle.kind() for cycle in left)
            removed = left.pop(removed_first(state))
            _join_within(rows, removed.vertices, rng)
            others = _shuffled_within_kinds(left, rng)
            outcome = self._splits(state).draw(rng)
            left = []
            for other, (_, need) in zip(others, outcome, strict=True):
                _join_cycles(rows, removed.vertices, other.vertices, other.need - need, rng)
                left.append(_Cycle(other.length, need, other.first))
        return np.frombuffer(b"".join(rows), np.uint8).reshape(order, order)


def _shuffled_within_kinds(cycles: list[_Cycle], rng: Random) -> list[_Cycle]:
    """An outcome says how many cycles of a kind get each result. Which ones is drawn here."""
    shuffled = []
    for _, group in groupby(cycles, key=_Cycle.kind):
        alike = list(group)
        rng.shuffle(alike)
        shuffled += alike
    return shuffled


def _join_within(rows: list[bytearray], cycle: range, rng: Random) -> None:
    """Pairs at one distance around the cycle share their direction."""
    for distance in range(1, len(cycle) // 2 + 1):
        step = rng.choice((distance, -distance))
        for place, vertex in enumerate(cycle):
            rows[vertex][cycle[(place + step) % len(cycle)]] = 1


def _join_cycles(rows: list[bytearray], one: range, other: range, wins: int, rng: Random) -> None:
    """Each vertex of `other` gets so many `wins`. Pairs at one distance share their result."""
    orbits = gcd(len(one), len(other))
    lost = wins * orbits // len(one)
    theirs: Sequence[int] = range(lost)
    if 0 < lost < orbits:
        theirs = rng.sample(range(orbits), lost)
    for i, a in enumerate(one):
        for j, b in enumerate(other):
            if (j - i) % orbits in theirs:
                rows[b][a] = 1
            else:
                rows[a][b] = 1
