"""What can be said of a run of values without searching: the tests that prune `multiplicities`.

The values decrease, and the first j terms of a sequence may add up to at most j(c − j).
"""

from bisect import bisect_left
from collections.abc import Callable
from itertools import accumulate
from math import gcd

from tis_gui.core.numbers.equal_sums import batches

Segment = tuple[int, int, int, int, int, int]
"""(first, stop, before, sum_before, extras, extra_sum).

The values first … stop − 1 follow `before` terms. Each is used once, and `extras` more terms with
the sum `extra_sum` are still to be chosen among them.
"""


class OutOfPatience(Exception):
    """The search has used up the cuts that it was allowed."""


class Segments:
    """Each call of `halves` uses up one unit of `patience`; `tick` is called now and then."""

    def __init__(self, values: tuple[int, ...], tick: Callable[[], None]) -> None:
        self.values = values
        self.gaps = [0, *(values[i - 1] - values[i] for i in range(1, len(values)))]
        self.c = 0
        self.patience = 0
        self._rising = [-value for value in values]
        self._sums = [0, *accumulate(values)]
        self._tick = tick

    def whole(self, order: int) -> Segment:
        count = len(self.values)
        return 0, count, 0, 0, order - count, order * (self.c - order) - self._sums[-1]

    def below_mean(self, segment: Segment) -> int:
        """The lower of the two neighbouring values between which the mean of the extras lies."""
        first, stop, _, _, extras, extra_sum = segment
        if not extras:
            return first + 1
        return bisect_left(self._rising, -(extra_sum // extras), first + 1, stop - 1)

    def fits(self, segment: Segment) -> bool:
        """Whether the segment can be filled with fractional multiplicities.

        Putting all extras on the two values next to their mean makes every prefix sum as low as
        it can be, so that is the only case to try.
        """
        first, stop, before, sum_before, extras, extra_sum = segment
        values, sums, c = self.values, self._sums, self.c
        if extras < 0 or not values[stop - 1] * extras <= extra_sum <= values[first] * extras:
            return False
        if stop - first == 1:
            return True
        before -= first
        sum_before -= sums[first]
        below = self.below_mean(segment)
        gap = self.gaps[below]
        share = extra_sum - extras * values[below]  # gap times the extras above the mean
        j = (before + below) * gap + share
        if ((sum_before + sums[below]) * gap + share * values[below - 1]) * gap > j * (c * gap - j):
            return False
        for i in range(first + 1, below):
            if sum_before + sums[i] > (before + i) * (c - before - i):
                return False
        before += extras
        sum_before += extra_sum
        for i in range(below + 1, stop):
            if sum_before + sums[i] > (before + i) * (c - before - i):
                return False
        return True

    def halves(
        self, segment: Segment, cut: int, upper_extras: int, lift: int
    ) -> tuple[Segment, Segment] | None:
        """Cut a segment in two, if both halves fit.

        The upper half takes `upper_extras`, which add up to `lift` more than the least they can.
        """
        self.patience -= 1
        if not self.patience % 256:
            self._tick()
        if self.patience < 0:
            raise OutOfPatience
        first, stop, before, sum_before, extras, extra_sum = segment
        upper_sum = upper_extras * self.values[cut - 1] + lift
        j = before + cut - first + upper_extras
        prefix = sum_before + self._sums[cut] - self._sums[first] + upper_sum
        if prefix > j * (self.c - j):
            return None
        upper = first, cut, before, sum_before, upper_extras, upper_sum
        lower = cut, stop, j, prefix, extras - upper_extras, extra_sum - upper_sum
        return (upper, lower) if self.fits(upper) and self.fits(lower) else None

    def takes(self, segment: Segment, i: int, count: int) -> bool:
        """Whether value i, which is not next to the mean, has room for this many extras."""
        if i < self.below_mean(segment):
            return self.halves(segment, i + 1, count, 0) is not None
        extras, extra_sum = segment[4:]
        lift = extra_sum - count * self.values[i] - (extras - count) * self.values[i - 1]
        return self.halves(segment, i, extras - count, lift) is not None

    def room(self, segment: Segment, i: int, most: int) -> int:
        """How many extras, up to `most`, such a value can take."""
        return bisect_left(range(1, most + 1), True, key=lambda n: not self.takes(segment, i, n))

    def residue_is_reachable(self, segment: Segment) -> bool:
        """Modulo their gap, the two values next to the mean are the same. So the others must
        make up the sum, each with no more extras than it has room for."""
        first, stop, _, _, extras, extra_sum = segment
        values, below = self.values, self.below_mean(segment)
        modulus = self.gaps[below]
        wanted = (extra_sum - extras * values[below]) % modulus
        everything, reachable = (1 << modulus) - 1, 1
        for i in sorted({*range(first, stop)} - {below - 1, below}, key=lambda i: abs(i - below)):
            if reachable >> wanted & 1:
                break
            step = (values[i] - values[below]) % modulus
            room = self.room(segment, i, min(modulus // gcd(step, modulus) - 1, extras))
            for batch in batches(room):
                shifted = reachable << batch * step % modulus
                reachable |= shifted & everything | shifted >> modulus
        return bool(reachable >> wanted & 1)

    def most_needed(self, segment: Segment, i: int) -> int:
        """If the segment can be filled at all, it can with this many extras or fewer on value i.

        Some copies of value i and of the far value next to the mean can be traded for copies of
        the near one, which only lowers prefix sums. That needs the far value never to run short.
        """
        first, stop, _, _, extras, extra_sum = segment
        values, below = self.values, self.below_mean(segment)
        if i in (below - 1, below):
            return extras
        near, beyond = (
            (values[below - 1], range(below + 1, stop))
            if i < below
            else (values[below], range(first, below - 1))
        )
        gap, distance = self.gaps[below], abs(values[i] - near)
        common = gcd(gap, distance)
        if gap // common > extras:
            return extras
        taken = sum(self.room(segment, k, extras) * abs(values[k] - near) for k in beyond)
        plenty = abs(extra_sum - extras * near) - taken >= distance // common * gap
        return gap // common - 1 if plenty else extras
