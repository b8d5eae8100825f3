"""How often to use each of some values so that they make a tournament of a given order.

For decreasing values, we want multiplicities of at least 1 with sum n such that the first j terms
add up to at most j(c − j), with equality at j = n. With c = n these are imbalances (Theorem 1.3).
With c = 1 and the values −2s they are scores (Landau). docs/mathematics.md explains the method.
"""

from collections import deque
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import takewhile
from math import gcd

from tis_gui.core.numbers.segments import OutOfPatience, Segment, Segments

_MOST_PEELED = 400  # values; taking them off one by one recurses that deep
_MOST_STRAYS = 6
_MOST_SIEVED = 12  # values; on longer segments the sieve costs more than it saves
_MEMORY = 200_000  # segments remembered; about 50 MB


class MultiplicitySearch:
    """An exact search in integers. `tick` is called often, and may raise to stop it."""

    def __init__(self, values: tuple[int, ...], tick: Callable[[], None]) -> None:
        self._values = values
        self._segments = Segments(values, tick)
        self._gaps = self._segments.gaps
        self._spacing = lru_cache(_MEMORY)(self._common_spacing)
        self._widest_gap = lru_cache(_MEMORY)(self._find_widest_gap)
        self._known: dict[Segment, list[int] | None] = {}
        self._turn = 100 + 10 * len(values)
        self._sieving = False  # it costs more than an easy set does
        self._lattice = lru_cache(_MEMORY)(self._find_lattice)
        self._cutters = deque([self._at_widest_gap])
        if len(values) <= _MOST_PEELED:
            self._cutters += [self._towards_lattice, self._tighter_end]

    def plausible(self, order: int, c: int) -> bool:
        """Whether this order would work if multiplicities could be fractions."""
        self._segments.c = c
        return self._segments.fits(self._segments.whole(order))

    def solve(self, order: int, c: int) -> list[int] | None:
        """The multiplicities for this order, or None if there are none."""
        if not self.plausible(order, c):
            return None
        self._known.clear()
        # Each way of cutting has sets that make it slow, so they take ever longer turns.
        # The way that settled one order goes first on the next.
        while True:
            self._segments.patience = self._turn
            try:
                extras = self._solve(self._segments.whole(order))
            except OutOfPatience:
                self._cutters.rotate(-1)
                self._sieving = True
                self._turn += self._turn // 3
            else:
                return None if extras is None else [extra + 1 for extra in extras]

    def _solve(self, segment: Segment) -> list[int] | None:
        """The extras for each value of a segment that fits."""
        first, stop, _, _, extras, _ = segment
        if stop - first == 1 or not extras:
            return [extras] * (stop - first)
        if segment in self._known:
            return self._known[segment]
        cut = self._cutters[0](segment)
        answer = None
        sieve = self._sieving and 3 < stop - first <= _MOST_SIEVED
        for halves in (self._sieved_ways if sieve else self._ways_to_cut)(segment, cut):
            short = int(cut - first > stop - cut)  # the shorter half fails sooner
            if (one := self._solve(halves[short])) and (other := self._solve(halves[1 - short])):
                answer = other + one if short else one + other
                break
        if len(self._known) >= _MEMORY:
            self._known.clear()
        self._known[segment] = answer
        return answer

    def _sieved_ways(self, segment: Segment, cut: int) -> Iterator[tuple[Segment, Segment]]:
        """`_ways_to_cut`, less what the costlier tests rule out."""
        first, stop = segment[:2]
        if not self._segments.residue_is_reachable(segment):
            return iter(())
        ways = self._ways_to_cut(segment, cut)
        if first + 1 < cut < stop - 1:
            return ways
        side, end = (0, first) if cut == first + 1 else (1, stop - 1)
        most = self._segments.most_needed(segment, end)
        return takewhile(lambda halves: halves[side][4] <= most, ways)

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
            if not (halves := self._segments.halves(segment, cut, count, least)):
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
                halves = self._segments.halves(segment, cut, count, lift)
            while halves:
                yield halves
                lift += period
                halves = self._segments.halves(segment, cut, count, lift)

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
        first, stop = segment[:2]
        below = self._segments.below_mean(segment)
        if below == first + 1:
            return stop - 1
        if below == stop - 1:
            return first + 1
        count = 1
        while self._segments.takes(segment, first, count):
            if not self._segments.takes(segment, stop - 1, count):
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
