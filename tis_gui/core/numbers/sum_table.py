"""Filling a segment from two tables of sums, one for each side of the mean.

Measure each extra by its distance from the value next to the mean on its side. The distances add
up to a *lift* above the mean and to a *drop* below it. The bounds above the mean concern only the
upper extras, and those below only the lower ones, so each side lists what it can reach on its own,
as the bits of an integer. With k extras above the gap g at the mean, the sum comes out right
exactly when drop = lift + k·g − surplus, which is one shift and one intersection.

The cost grows with the slack in the bounds, not with the number of ways to choose. That suits
the orders just below the smallest, where halving can be slow.
"""

import operator
from collections.abc import Callable
from itertools import accumulate

from tis_gui.core.numbers.segments import Rules, Segment

_FIRST_REACH = 1 << 12
_BITS_PER_UNIT = 1 << 14  # about as much work as one cut
_MOST_BITS = 1 << 30  # in one side's table


class TableTooLarge(Exception):
    """The segment has too much slack for this method."""


class _Side:
    """layers[i][count] has bit s set if `count` extras on the i outermost values can add up to s.

    `ceiling(i, count)` is the largest sum that the bound after value i allows. Sums are listed
    up to `reach`; `clipped` says whether a larger one was possible.
    """

    def __init__(
        self,
        distances: list[int],
        ceiling: Callable[[int, int], int],
        reach: int,
        rules: Rules,
    ) -> None:
        self._distances, self.layers, self.clipped = distances, [[1]], False
        bits = 0
        for i, distance in enumerate(distances):
            earlier, rows, row = self.layers[-1], list[int](), 0
            while row or len(rows) < len(earlier):
                count, allowed = len(rows), ceiling(i, len(rows))
                row = row << distance | (earlier[count] if count < len(earlier) else 0)
                if row.bit_length() > min(allowed, reach) + 1:
                    self.clipped |= allowed > reach
                    row &= (1 << max(min(allowed, reach) + 1, 0)) - 1
                rows.append(row)
                bits += row.bit_length() + 256
                rules.spend(row.bit_length() // _BITS_PER_UNIT + (0 if count % 3 else 1))
                if bits > _MOST_BITS:
                    raise TableTooLarge
            self.layers.append(rows)
        self._within: list[int] = list(accumulate(self.layers[-1], operator.or_))

    def within(self, count: int) -> int:
        """The sums that need at most this many extras."""
        return self._within[min(count, len(self._within) - 1)]

    def extras(self, total: int) -> list[int]:
        """The fewest extras that make this sum, for each value from the outside in."""
        count = next(n for n, row in enumerate(self.layers[-1]) if row >> total & 1)
        extras = []
        for distance, rows in zip(self._distances[::-1], self.layers[-2::-1], strict=True):
            taken = 0
            while count >= len(rows) or not rows[count] >> total & 1:
                taken, count, total = taken + 1, count - 1, total - distance
            extras.append(taken)
        return extras[::-1]


def fill_by_table(rules: Rules, segment: Segment) -> list[int] | None:
    """The extras for each value of a segment that fits, or None if it cannot be filled.

    Small sums are tried first. A no is given only once no sum was left out that could matter.
    """
    first, stop, before, sum_before, extras, extra_sum = segment
    if stop - first == 1 or not extras:
        return [extras] * (stop - first)
    values, sums, c = rules.values.at, rules.values.sums, rules.c
    below = rules.values.below_mean(segment)
    high, low = values[below - 1], values[below]
    surplus = extra_sum - extras * low

    def most_lift(i: int, count: int) -> int:
        j = before + i + 1 + count
        return j * (c - j) - (sum_before + sums[first + i + 1] - sums[first] + count * high)

    def most_drop(i: int, count: int) -> int:
        j = before + stop - i - 1 - first + extras - count
        prefix = sum_before + sums[stop - i - 1] - sums[first] + extra_sum - count * low
        return j * (c - j) - prefix

    # The counts above the gap whose least lift passes the bound at the mean, which is concave.
    splits = []
    best = min(surplus // (high - low), extras)
    for walk in range(best, -1, -1), range(best + 1, extras + 1):
        for above in walk:
            rules.spend(1)
            shift, most = above * (high - low) - surplus, most_lift(below - 1 - first, above)
            most = min(most, above * (values[first] - high))
            most = min(most, (extras - above) * (low - values[stop - 1]) - shift)
            if most < max(-shift, 0):
                break
            splits.append((above, shift, most))
    if not splits:
        return None
    lift_needed = max(most for _, _, most in splits)
    drop_needed = max(most + shift for _, shift, most in splits)
    lifts = [value - high for value in values[first : below - 1]]
    drops = [low - value for value in values[stop - 1 : below : -1]]
    reach = _FIRST_REACH
    while True:
        upper = _Side(lifts, most_lift, min(reach, lift_needed), rules)
        lower = _Side(drops, most_drop, min(reach, drop_needed), rules)
        for above, shift, most in splits:
            if abs(shift) > reach:
                continue
            lift, drop = upper.within(above), lower.within(extras - above)
            rules.spend(1 + (lift.bit_length() + drop.bit_length()) // _BITS_PER_UNIT)
            both = lift & (drop >> shift if shift >= 0 else drop << -shift)
            least = (both & -both).bit_length() - 1
            if 0 <= least <= most:
                top, bottom = upper.extras(least), lower.extras(least + shift)
                return [*top, above - sum(top), extras - above - sum(bottom), *bottom[::-1]]
        if not (upper.clipped and reach < lift_needed) and not (
            lower.clipped and reach < drop_needed
        ):
            return None
        reach *= 4
