"""Every solution of ESSeq(X, Y, k), from the shortest up. This is the paper's Equal Seq."""

from collections.abc import Iterator, Sequence
from math import gcd

from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.numbers.equal_sums import EqualSums

MOST_LISTED_ELEMENTS = 200


def all_equal_sums(
    X: tuple[int, ...], Y: tuple[int, ...], k: int, progress: Progress = silent
) -> Iterator[EqualSums]:
    """X and Y are nonempty, decreasing and not negative. The order of terms plays no part.

    >>> [sums.zero_sum for sums in all_equal_sums((4, 2), (2,), 2)]
    [((2, 1), (-2, 1)), ((4, 1), (-2, 2)), ((2, 2), (-2, 2))]
    """
    search = _Counts([*X, *(-y for y in reversed(Y))], k, progress)
    for length in range(2, k * (len(X) + len(Y)) + 1):
        for counts in search.ways(0, length, 0):
            xs = tuple(block for block in zip(X, counts, strict=False) if block[1])
            ys = tuple(block for block in zip(Y[::-1], counts[len(X) :], strict=True) if block[1])
            if xs and ys:
                yield EqualSums(xs, ys)


class _Counts:
    """How often to take each of some nonincreasing values, at most k times."""

    def __init__(self, values: list[int], k: int, progress: Progress) -> None:
        self._values = values
        self._k = k
        self._progress = progress
        self._spacings = [
            gcd(*(value - values[-1] for value in values[first:])) for first in range(len(values))
        ]

    def ways(self, first: int, length: int, total: int) -> Iterator[tuple[int, ...]]:
        """The counts of the values from `first` on, for so many terms with this total."""
        self._progress(None, "Listing equal sums")
        if not self._is_possible(first, length, total):
            return
        value = self._values[first]
        if first == len(self._values) - 1:
            yield (length,)
            return
        for count in self._counts_to_try(first, length, total):
            for rest in self.ways(first + 1, length - count, total - count * value):
                yield count, *rest

    def _is_possible(self, first: int, length: int, total: int) -> bool:
        """For the last value alone, this is exact."""
        left = self._values[first:]
        if length > self._k * len(left):
            return False
        if not self._greedy_sum(left[::-1], length) <= total <= self._greedy_sum(left, length):
            return False
        spacing = self._spacings[first]
        return not spacing or (total - length * left[-1]) % spacing == 0

    def _greedy_sum(self, values: Sequence[int], length: int) -> int:
        total = 0
        for value in values[: length // self._k + 1]:
            count = min(self._k, length)
            total += count * value
            length -= count
        return total

    def _counts_to_try(self, first: int, length: int, total: int) -> range:
        """Each of the other terms lies between the next value and the last."""
        value = self._values[first]
        following = self._values[first + 1]
        last = self._values[-1]
        most = min(self._k, length)
        least = 0
        if value > last:
            most = min(most, (total - length * last) // (value - last))
        if value > following:
            least = max(0, -((length * following - total) // (value - following)))
        return range(most, least - 1, -1)
