"""How many tournaments have a given imbalance sequence, exactly and without listing them.

Burnside's lemma averages, over the permutations that keep scores, the tournaments that each one
fixes. Only those whose cycles are all odd fix any. docs/exploring.md has the method.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations_with_replacement, groupby, product
from math import comb, factorial, gcd, lcm, prod
from typing import NamedTuple

from tis_gui.core.basics.errors import LimitError, VerificationError
from tis_gui.core.basics.progress import Progress, silent

MAX_COUNTED_ORDER = 18
MAX_COUNTED_REGULAR_ORDER = 23
COUNTING_LIMIT = (
    f"Tournaments are counted up to order {MAX_COUNTED_ORDER}, and regular ones up to "
    f"{MAX_COUNTED_REGULAR_ORDER}, in each strong component."
)
_MEMORY = 400_000  # subproblems remembered; about 100 MB

Scores = tuple[int, ...]
Cycles = tuple[tuple[int, int], ...]
"""(length, wins that each of its vertices still needs), sorted, for each cycle."""


def strong_parts(imbalances: Sequence[int]) -> list[Scores]:
    """The scores inside each strong component, rising, for a tournament's falling imbalances."""
    n, parts, start, total = len(imbalances), [], 0, 0
    scores = [(value + n - 1) // 2 for value in reversed(imbalances)]
    for j, score in enumerate(scores, 1):
        total += score
        if total == comb(j, 2):
            parts.append(tuple(s - start for s in scores[start:j]))
            start = j
    return parts


def check_countable(imbalances: Sequence[int]) -> None:
    for part in strong_parts(imbalances):
        if len(part) > (MAX_COUNTED_REGULAR_ORDER if part[0] == part[-1] else MAX_COUNTED_ORDER):
            raise LimitError(f"{COUNTING_LIMIT} This has one of {len(part):,} vertices.")


class CycleType(NamedTuple):
    """The permutations that have these cycles. One of them commutes with `centralizer` others."""

    cycles: Cycles
    centralizer: int

    @property
    def period(self) -> int:
        return lcm(*(length for length, _ in self.cycles))


def cycle_types(scores: Scores) -> Iterator[CycleType]:
    """Those that keep the scores and have odd cycles only. The identity is the first."""
    classes = sorted(Counter(scores).items())
    for lengths in product(*(_odd_partitions(size, size) for _, size in classes)):
        cycles = sorted(
            (length, score - length // 2)
            for (score, _), part in zip(classes, lengths, strict=True)
            for length in part
        )
        size = prod(factorial(m) * length**m for (length, _), m in Counter(cycles).items())
        yield CycleType(tuple(cycles), size)


class Split(NamedTuple):
    """One outcome for the cycle that is removed: the others as they are left, in their order."""

    ways: int
    rest: Cycles


def removed_first(cycles: Cycles) -> int:
    """The longest cycle, or else the vertex that needs least, which the counts remember best."""
    return len(cycles) - 1 if cycles[-1][0] > 1 else 0


def splits(cycles: Cycles) -> list[Split]:
    """Each way for one cycle to get its wins. Outcomes that only swap equal cycles are one."""
    at = removed_first(cycles)
    (length, need), others = cycles[at], cycles[:at] + cycles[at + 1 :]
    later = sum(size for size, _ in others)
    partial: list[tuple[int, int, Cycles]] = [(need, 1, ())]
    for (size, wanted), run in groupby(others):
        count = len(list(run))
        later -= size * count
        partial = [
            (left - wins, ways * more_ways, done + piece)
            for wins, more_ways, piece in _outcomes(length, size, wanted, count)
            for left, ways, done in partial
            if 0 <= left - wins <= later
        ]
    return [Split(ways, rest) for left, ways, rest in partial if not left]


@cache
def _outcomes(length: int, size: int, wanted: int, count: int) -> list[tuple[int, int, Cycles]]:
    """Against `count` equal cycles: the wins of each vertex, the ways, and those cycles after."""
    orbits, found = gcd(length, size), []
    for won in combinations_with_replacement(range(orbits + 1), count):
        after = tuple((size, wanted - (orbits - k) * length // orbits) for k in won)
        if after[0][1] >= 0:
            orders = factorial(count) // prod(map(factorial, Counter(won).values()))
            found.append(
                (sum(won) * size // orbits, orders * prod(comb(orbits, k) for k in won), after)
            )
    return found


class Census:
    """Counts sequences, sharing subproblems between them."""

    def __init__(self, progress: Progress = silent) -> None:
        self.progress = progress
        self._labelled: dict[Scores, int] = {(): 1}
        self._fixed: dict[Cycles, int] = {}

    def count(self, imbalances: Sequence[int], labelled: bool = False) -> int:
        """For the falling imbalances of some tournament. Its components count independently."""
        check_countable(imbalances)
        each = self._count_labelled if labelled else self._count_classes
        return prod(each(part) for part in strong_parts(imbalances))

    def _count_classes(self, scores: Scores) -> int:
        count = sum(self.share(kind) for kind in cycle_types(scores))
        if count.denominator != 1:
            raise VerificationError("Burnside's lemma gave a fraction.")
        return int(count)

    def share(self, kind: CycleType) -> Fraction:
        """This type's term in the number of classes."""
        inside = 2 ** sum(length // 2 for length, _ in kind.cycles)
        return Fraction(inside * self.across(kind.cycles), kind.centralizer)

    def across(self, cycles: Cycles) -> int:
        """The ways to join the cycles to each other."""
        if not cycles or cycles[-1][0] == 1:
            return self._count_labelled(tuple(need for _, need in cycles))
        if (known := self._fixed.get(cycles)) is None:
            self._make_room()
            known = sum(
                split.ways * self.across(tuple(sorted(split.rest))) for split in splits(cycles)
            )
            self._fixed[cycles] = known
        return known

    def _count_labelled(self, scores: Scores) -> int:
        """Tournaments in which vertex i has the i-th of these rising scores."""
        if (known := self._labelled.get(scores)) is not None:
            return known
        self._make_room()
        n = len(scores)
        if sum(scores) != comb(n, 2) or any(
            s < comb(j, 2) for j, s in enumerate(accumulate(scores), 1)
        ):
            return 0
        # The lowest vertex loses to `losses` others, whose needs drop by 1. That keeps them sorted
        # if it happens at the front of each run of equal scores.
        partial: list[tuple[Scores, int, int]] = [((), n - 1 - scores[0], 1)]
        later = n - 1
        for score, run in groupby(scores[1:]):
            size = len(list(run))
            later -= size
            pieces = [(score - 1,) * k + (score,) * (size - k) for k in range(size + 1)]
            partial = [
                (done + pieces[k], losses - k, ways * comb(size, k))
                for done, losses, ways in partial
                for k in range(max(losses - later, 0), min(losses, size) + 1)
            ]
        memory = self._labelled.get
        total = sum(
            ways * (memory(rest) or self._count_labelled(rest)) for rest, _, ways in partial
        )
        self._labelled[scores] = self._labelled[tuple(n - 1 - s for s in reversed(scores))] = total
        return total

    def _make_room(self) -> None:
        self.progress(None, "Counting tournaments")
        if len(self._labelled) + len(self._fixed) > _MEMORY:
            self._labelled, self._fixed = {(): 1}, {}


@cache
def _odd_partitions(total: int, largest: int) -> list[tuple[int, ...]]:
    if not total:
        return [()]
    firsts = range(1, min(total, largest) + 1, 2)
    return [(first, *rest) for first in firsts for rest in _odd_partitions(total - first, first)]
