"""How often to use each of some values so that they make a tournament of a given order.

For decreasing values, we want multiplicities of at least 1 with sum n such that the first j terms
add up to at most j(c − j), with equality at j = n. With c = n these are imbalances (Theorem 1.3).
With c = 1 and the values −2s they are scores (Landau). docs/mathematics.md explains the method.
"""

from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from itertools import accumulate
from math import gcd

Segment = tuple[int, int, int, int, int, int]
"""(first, stop, before, sum_before, extras, extra_sum).

The values first … stop − 1 follow `before` terms. Each is used once, and `extras` more terms with
the sum `extra_sum` are still to be chosen among them.
"""

_MOST_PEELED = 400  # values; taking them off one by one recurses that deep
_MOST_STRAYS = 6
_MEMORY = 200_000  # segments remembered; about 50 MB


class _OutOfPatience(Exception):
    """The current way of cutting segments has used up its turn."""


class MultiplicitySearch:
    """An exact search in integers. `tick` is called often, and may raise to stop it."""

    def __init__(self, values: tuple[int, ...], tick: Callable[[], None]) -> None:
        self._values = values
        self._rising = [-value for value in values]
        self._sums = [0, *accumulate(values)]
        self._gaps = [0, *(values[i - 1] - values[i] for i in range(1, len(values)))]
        self._tick = tick
        self._spacing = lru_cache(_MEMORY)(self._common_spacing)
        self._widest_gap = lru_cache(_MEMORY)(self._find_widest_gap)
        self._known: dict[Segment, list[int] | None] = {}
        self._c = 0
        self._patience = 0
        self._lattice = lru_cache(_MEMORY)(self._find_lattice)
        self._cutters = deque([self._at_widest_gap])
        if len(values) <= _MOST_PEELED:
            self._cutters += [self._towards_lattice, self._tighter_end]

    def plausible(self, order: int, c: int) -> bool:
        """Whether this order would work if multiplicities could be fractions."""
        self._c = c
        return self._fits(self._whole(order))

    def solve(self, order: int, c: int) -> list[int] | None:
        """The multiplicities for this order, or None if there are none."""
        if not self.plausible(order, c):
            return None
        self._known.clear()
        # Each way of cutting has sets that make it slow, so they take ever longer turns.
        patience = 100 + 10 * len(self._values)
        while True:
            self._patience = patience
            try:
                if self._stray_lacks_room(self._whole(order)):
                    return None
                extras = self._solve(self._whole(order))
            except _OutOfPatience:
                self._cutters.rotate(-1)
                patience += patience // 3
            else:
                return None if extras is None else [extra + 1 for extra in extras]

    @cached_property
    def _strays(self) -> list[tuple[int, int]]:
        """Each inner value that alone spoils a wider spacing of the others, with that spacing."""
        gaps = self._gaps
        above, below = [*accumulate(gaps, gcd)], [*accumulate([0, *gaps[::-1]], gcd)][::-1]
        inner = range(1, len(gaps) - 1)
        spacings = ((i, gcd(above[i - 1], gaps[i] + gaps[i + 1], below[i + 2])) for i in inner)
        return [(i, spacing) for i, spacing in spacings if spacing > above[-1]]

    def _stray_lacks_room(self, whole: Segment) -> bool:
        """Divisibility can force extras on a stray, and the inequalities may not allow them."""
        values, (extras, extra_sum) = self._values, whole[4:]
        for i, spacing in self._strays:
            counts = _solve_congruence(
                values[i] - values[0], extra_sum - extras * values[0], spacing
            )
            if not counts:
                return True
            least = counts[0]
            lift = extra_sum - least * values[i] - (extras - least) * values[i - 1]
            if extra_sum <= extras * values[i + 1] and not self._halves(whole, i + 1, least, 0):
                return True
            if extra_sum >= extras * values[i - 1] and not self._halves(
                whole, i, extras - least, lift
            ):
                return True
        return False

    def _whole(self, order: int) -> Segment:
        count = len(self._values)
        return 0, count, 0, 0, order - count, order * (self._c - order) - self._sums[-1]

    def _fits(self, segment: Segment) -> bool:
        """Whether the segment can be filled with fractional multiplicities.

        Putting all extras on the two values next to their mean makes every prefix sum as low as
        it can be, so that is the only case to try.
        """
        first, stop, before, sum_before, extras, extra_sum = segment
        values, sums, c = self._values, self._sums, self._c
        if extras < 0 or not values[stop - 1] * extras <= extra_sum <= values[first] * extras:
            return False
        if stop - first == 1:
            return True
        before -= first
        sum_before -= sums[first]
        below = first + 1
        if extras:
            below = bisect_left(self._rising, -(extra_sum // extras), below, stop - 1)
            if values[below] * extras > extra_sum:
                below += 1
        gap = self._gaps[below]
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

    def _solve(self, segment: Segment) -> list[int] | None:
        """The extras for each value of a segment that fits."""
        first, stop, _, _, extras, _ = segment
        if stop - first == 1 or not extras:
            return [extras] * (stop - first)
        if segment in self._known:
            return self._known[segment]
        cut = self._cutters[0](segment)
        answer = None
        for halves in self._ways_to_cut(segment, cut):
            short = int(cut - first > stop - cut)  # the shorter half fails sooner
            if (one := self._solve(halves[short])) and (other := self._solve(halves[1 - short])):
                answer = other + one if short else one + other
                break
        if len(self._known) >= _MEMORY:
            self._known.clear()
        self._known[segment] = answer
        return answer

    def _halves(
        self, segment: Segment, cut: int, upper_extras: int, lift: int
    ) -> tuple[Segment, Segment] | None:
        """Cut a segment in two, if both halves fit.

        The upper half takes `upper_extras`, which add up to `lift` more than the least they can.
        """
        self._patience -= 1
        if not self._patience % 256:
            self._tick()
        if self._patience < 0:
            raise _OutOfPatience
        first, stop, before, sum_before, extras, extra_sum = segment
        upper_sum = upper_extras * self._values[cut - 1] + lift
        j = before + cut - first + upper_extras
        prefix = sum_before + self._sums[cut] - self._sums[first] + upper_sum
        if prefix > j * (self._c - j):
            return None
        upper = first, cut, before, sum_before, upper_extras, upper_sum
        lower = cut, stop, j, prefix, extras - upper_extras, extra_sum - upper_sum
        return (upper, lower) if self._fits(upper) and self._fits(lower) else None

    def _ways_to_cut(self, segment: Segment, cut: int) -> Iterator[tuple[Segment, Segment]]:
        """All pairs of halves that fit and pass the test of divisibility, the likeliest first.

        What fits is convex, so a walk away from the best fractional cut ends at its first miss.
        """
        first, stop, _, _, extras, extra_sum = segment
        gap = self._gaps[cut]
        surplus = extra_sum - extras * self._values[cut]
        upper_step, lower_step = self._spacing(first, cut), self._spacing(cut, stop)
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
            if not (halves := self._halves(segment, cut, count, least)):
                continue
            walks.append(walk)
            if not (upper_step and lower_step):
                yield halves
                continue
            multiples = _solve_congruence(upper_step, need, lower_step)
            assert multiples  # by the choice of count
            period = multiples[1] * upper_step
            lift = least + (multiples[0] * upper_step - least) % period
            if lift > least:
                halves = self._halves(segment, cut, count, lift)
            while halves:
                yield halves
                lift += period
                halves = self._halves(segment, cut, count, lift)

    def _at_widest_gap(self, segment: Segment) -> int:
        return self._widest_gap(*segment[:2])

    def _towards_lattice(self, segment: Segment) -> int:
        """Take off the end values that spoil a common spacing of the rest, so that it can prune."""
        first, stop = segment[:2]
        above, below = self._lattice(first, stop)
        if above and below:
            return self._tighter_end(segment)
        return first + 1 if above else stop - 1 if below else self._widest_gap(first, stop)

    def _find_lattice(self, first: int, stop: int) -> tuple[int, int]:
        """How many values to take off each end for the best gain in spacing for each one."""
        whole, best, strays = self._spacing(first, stop), 1.0, (0, 0)
        for count in range(1, min(_MOST_STRAYS, stop - first - 3) + 1):
            for above in range(count + 1):
                gain = (self._spacing(first + above, stop - count + above) / whole) ** (1 / count)
                if gain > best:
                    best, strays = gain, (above, count - above)
        return strays

    def _tighter_end(self, segment: Segment) -> int:
        """The cut that takes off whichever end value has room for fewer extras."""
        first, stop, _, _, extras, extra_sum = segment
        values = self._values
        if stop - first == 2 or extra_sum >= extras * values[first + 1]:
            return stop - 1
        if extra_sum <= extras * values[stop - 2]:
            return first + 1
        count = 1
        while self._halves(segment, first + 1, count, 0):
            lift = extra_sum - count * values[stop - 1] - (extras - count) * values[stop - 2]
            if not self._halves(segment, stop - 1, extras - count, lift):
                return stop - 1
            count *= 4
        return first + 1

    def _common_spacing(self, first: int, stop: int) -> int:
        return gcd(*self._gaps[first + 1 : stop])

    def _find_widest_gap(self, first: int, stop: int) -> int:
        gaps = self._gaps
        widest = max(gaps[first + 1 : stop])
        cuts = [cut for cut in range(first + 1, stop) if gaps[cut] == widest]
        return cuts[len(cuts) // 2]


def _solve_congruence(factor: int, target: int, modulus: int) -> tuple[int, int] | None:
    """All x with factor·x ≡ target (mod modulus), as (residue, period)."""
    common = gcd(factor, modulus)
    if target % common:
        return None
    period = modulus // common
    return target // common * pow(factor // common, -1, period) % period, period
