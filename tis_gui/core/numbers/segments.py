"""Segments, and the rules that dismiss one without a search. Each docstring is a claim to check.

The values decrease, and the first j terms of a sequence may add up to at most j(c − j). That bound
is concave in j, so it is enough to test it where one value gives way to the next.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise
from math import gcd
from typing import NamedTuple

from tis_gui.core.numbers.equal_sums import batches


class Segment(NamedTuple):
    """The values first … stop − 1, which follow `before` terms that add up to `sum_before`.

    Each value is used once, and `extras` more terms with the sum `extra_sum` are still to be
    chosen among them. To *fill* a segment is to choose them so that no prefix sum is too large.
    """

    first: int
    stop: int
    before: int
    sum_before: int
    extras: int
    extra_sum: int


class Halves(NamedTuple):
    upper: Segment
    lower: Segment


class Values:
    """Decreasing values, with gaps[i] between value i − 1 and value i."""

    def __init__(self, values: tuple[int, ...]) -> None:
        self.at = values
        self.gaps = [0, *(higher - lower for higher, lower in pairwise(values))]
        self.sums = [0, *accumulate(values)]
        self._rising = [-value for value in values]
        self._spacings: dict[tuple[int, int], int] = {}

    def spacing(self, first: int, stop: int) -> int:
        """The greatest common divisor of the gaps in a run; 0 for a single value."""
        if (first, stop) not in self._spacings:
            self._spacings[first, stop] = gcd(*self.gaps[first + 1 : stop])
        return self._spacings[first, stop]

    def below_mean(self, segment: Segment) -> int:
        """The lower of the two neighbouring values between which the mean of the extras lies."""
        if not segment.extras:
            return segment.first + 1
        mean = segment.extra_sum // segment.extras
        return bisect_left(self._rising, -mean, segment.first + 1, segment.stop - 1)


class Rules:
    """The rules for the bound j(c − j). `spend` is told of their work, and may raise."""

    def __init__(self, values: Values, c: int, spend: Callable[[int], None]) -> None:
        self.values, self.c, self.spend = values, c, spend

    def whole(self, order: int) -> Segment:
        """All the values, to make `order` terms that meet the bound with equality."""
        count = len(self.values.at)
        return Segment(
            0, count, 0, 0, order - count, order * (self.c - order) - self.values.sums[-1]
        )

    def fits(self, segment: Segment) -> bool:
        """Rule 1: a segment can be filled only if it can be with fractional multiplicities.

        Moving extras towards their mean keeps their sum and lowers prefix sums. So the only case
        to try has them all on the two values next to the mean.
        """
        first, stop, before, sum_before, extras, extra_sum = segment
        values, sums, c = self.values.at, self.values.sums, self.c
        if extras < 0 or not values[stop - 1] * extras <= extra_sum <= values[first] * extras:
            return False
        if stop - first == 1:
            return True
        before -= first
        sum_before -= sums[first]
        below = self.values.below_mean(segment)
        # At the mean j is a fraction, so both sides are multiplied by the gap squared.
        gap = self.values.gaps[below]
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

    def halves(self, segment: Segment, cut: int, upper_extras: int, lift: int) -> Halves | None:
        """Cut a segment before value `cut`, if the bound holds there and both halves fit.

        The upper half takes `upper_extras`, which add up to `lift` more than the least they can.
        Once those two numbers are fixed, the halves are independent.
        """
        self.spend(1)
        first, stop, before, sum_before, extras, extra_sum = segment
        sums = self.values.sums
        upper_sum = upper_extras * self.values.at[cut - 1] + lift
        j = before + cut - first + upper_extras
        prefix = sum_before + sums[cut] - sums[first] + upper_sum
        if prefix > j * (self.c - j):
            return None
        upper = Segment(first, cut, before, sum_before, upper_extras, upper_sum)
        lower = Segment(cut, stop, j, prefix, extras - upper_extras, extra_sum - upper_sum)
        return Halves(upper, lower) if self.fits(upper) and self.fits(lower) else None

    def ways_to_cut(self, segment: Segment, cut: int) -> Iterator[Halves]:
        """Rule 2: these are all the halves that could both be filled, the likeliest first.

        Convexity: the (count, lift) that fit form a convex set, so a walk away from the best
        fractional cut can stop at its first miss. Divisibility: within a half all values are
        equal modulo its spacing, which leaves one residue class for the count and one for the lift.
        """
        extras, gap = segment.extras, self.values.gaps[cut]
        surplus = segment.extra_sum - extras * self.values.at[cut]
        upper_step = self.values.spacing(segment.first, cut)
        lower_step = self.values.spacing(cut, segment.stop)
        # The lift is a multiple of upper_step, and exceeds `need` by a multiple of lower_step.
        common = gcd(upper_step, lower_step) or gap * (extras + 1)
        if not (counts := _solve_congruence(gap, surplus, common)):
            return
        residue, stride = counts
        best = min(max(surplus // gap, 0), extras)
        start = best - (best - residue) % stride
        walks = [iter(range(start, -1, -stride)), iter(range(start + stride, extras + 1, stride))]
        while walks:
            walk = walks.pop(0)
            if (count := next(walk, None)) is None:
                continue
            need = surplus - count * gap
            least = max(need, 0)
            if not (halves := self.halves(segment, cut, count, least)):
                continue
            walks.append(walk)
            if not (upper_step and lower_step):  # a single value leaves no choice of lift
                yield halves
                continue
            multiples = _solve_congruence(upper_step, need, lower_step)
            assert multiples  # by the choice of count
            period = multiples[1] * upper_step
            lift = least + (multiples[0] * upper_step - least) % period
            if lift > least:
                halves = self.halves(segment, cut, count, lift)
            while halves:
                yield halves
                lift += period
                halves = self.halves(segment, cut, count, lift)

    def takes(self, segment: Segment, i: int, count: int) -> bool:
        """Rule 3: value i, not next to the mean, can take `count` extras only if this holds.

        The kindest case has no extras beyond value i, and all others on its inner side.
        """
        if i < self.values.below_mean(segment):
            return self.halves(segment, i + 1, count, 0) is not None
        values, others = self.values.at, segment.extras - count
        lift = segment.extra_sum - count * values[i] - others * values[i - 1]
        return self.halves(segment, i, others, lift) is not None

    def room(self, segment: Segment, i: int, most: int) -> int:
        """How many extras, up to `most`, Rule 3 lets such a value take."""
        return bisect_left(range(1, most + 1), True, key=lambda n: not self.takes(segment, i, n))

    def residue_is_reachable(self, segment: Segment) -> bool:
        """Rule 4: a segment can be filled only if its outer values can make up the sum modulo
        the gap at the mean, each within its room. For the two values at that gap are congruent.
        """
        values, below = self.values.at, self.values.below_mean(segment)
        modulus = self.values.gaps[below]
        wanted = (segment.extra_sum - segment.extras * values[below]) % modulus
        everything, reachable = (1 << modulus) - 1, 1
        outer = {*range(segment.first, segment.stop)} - {below - 1, below}
        for i in sorted(outer, key=lambda i: abs(i - below)):
            if reachable >> wanted & 1:
                break
            step = (values[i] - values[below]) % modulus
            room = self.room(segment, i, min(modulus // gcd(step, modulus) - 1, segment.extras))
            for batch in batches(room):
                shifted = reachable << batch * step % modulus
                reachable |= shifted & everything | shifted >> modulus
        return bool(reachable >> wanted & 1)

    def most_needed(self, segment: Segment, i: int) -> int:
        """Rule 5: if a segment can be filled, it can with this many extras or fewer on value i.

        Call the two values at the mean near and far, as seen from value i; let g be their gap and
        d the distance from i to near, both divided by their gcd. Then g copies of i and d of far
        can be traded for g + d of near, which keeps the sum and only lowers prefix sums. So g − 1
        copies are enough, provided that far has d copies to give whatever those beyond it take.
        """
        values, below, extras = self.values.at, self.values.below_mean(segment), segment.extras
        if i in (below - 1, below):
            return extras
        if i < below:
            near, beyond = values[below - 1], range(below + 1, segment.stop)
        else:
            near, beyond = values[below], range(segment.first, below - 1)
        gap, distance = self.values.gaps[below], abs(values[i] - near)
        common = gcd(gap, distance)
        if gap // common > extras:
            return extras
        taken = sum(self.room(segment, k, extras) * abs(values[k] - near) for k in beyond)
        plenty = abs(segment.extra_sum - extras * near) - taken >= distance // common * gap
        return gap // common - 1 if plenty else extras


def _solve_congruence(factor: int, target: int, modulus: int) -> tuple[int, int] | None:
    """All x with factor·x ≡ target (mod modulus), as (residue, period)."""
    common = gcd(factor, modulus)
    if target % common:
        return None
    period = modulus // common
    return target // common * pow(factor // common, -1, period) % period, period
