"""How many tournaments have a given imbalance sequence, exactly and without listing them.

Burnside's lemma averages, over the permutations that keep scores, the tournaments that each one
fixes. Only those whose cycles are all odd fix any. docs/exploring.md has the method.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import accumulate, groupby, product
from math import comb, factorial, gcd, prod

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
        classes = sorted(Counter(scores).items())
        total = 0
        for types in product(*(_odd_partitions(size, size) for _, size in classes)):
            cycles = [
                (length, score - length // 2)
                for (score, _), lengths in zip(classes, types, strict=True)
                for length in lengths
            ]
            inside = 2 ** sum(length // 2 for length, _ in cycles)
            total += (
                prod(map(_permutations_of_type, types))
                * inside
                * self._across(tuple(sorted(cycles)))
            )
        count, remainder = divmod(total, prod(factorial(size) for _, size in classes))
        if remainder:
            raise VerificationError("Burnside's lemma gave a fraction.")
        return count

    def _across(self, cycles: Cycles) -> int:
        """The ways to join the cycles to each other. The longest is removed first."""
        if not cycles or cycles[-1][0] == 1:
            return self._count_labelled(tuple(need for _, need in cycles))
        if (known := self._fixed.get(cycles)) is not None:
            return known
        self._make_room()
        length, need = cycles[-1]
        others = sum(size for size, _ in cycles) - length
        # For what the longest cycle still needs and the others so far: in how many ways.
        states: dict[tuple[int, Cycles], int] = {(need, ()): 1}
        for size, wanted in cycles[:-1]:
            orbits, others = gcd(length, size), others - size
            following: Counter[tuple[int, Cycles]] = Counter()
            for (left, done), ways in states.items():
                for won in range(orbits + 1):
                    mine = left - won * size // orbits
                    theirs = wanted - (orbits - won) * length // orbits
                    if 0 <= mine <= others and theirs >= 0:
                        key = mine, tuple(sorted((*done, (size, theirs))))
                        following[key] += ways * comb(orbits, won)
            states = following
        total = sum(ways * self._across(rest) for (left, rest), ways in states.items() if not left)
        self._fixed[cycles] = total
        return total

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


def _permutations_of_type(lengths: tuple[int, ...]) -> int:
    repeats = prod(map(factorial, Counter(lengths).values()))
    return factorial(sum(lengths)) // (prod(lengths) * repeats)
