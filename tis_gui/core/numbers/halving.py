"""Filling a segment by cutting it in two, again and again.

Any choice of cuts gives the right answer, since Rule 2 loses no way to cut. It only changes the
time.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import takewhile

from tis_gui.core.numbers.segments import Halves, Rules, Segment, Values

_MOST_STRAYS = 6
_MOST_SIEVED = 12  # values; on longer segments the sieve costs more than it saves
_MEMORY = 200_000  # segments remembered; about 50 MB

Cutter = Callable[[Rules, Segment], int]
Known = dict[Segment, list[int] | None]


def fill_by_halving(
    rules: Rules, segment: Segment, cutter: Cutter, sieving: bool, known: Known
) -> list[int] | None:
    """The extras for each value of a segment that fits, or None if it cannot be filled."""

    def fill(segment: Segment) -> list[int] | None:
        size = segment.stop - segment.first
        if size == 1 or not segment.extras:
            return [segment.extras] * size
        if segment in known:
            return known[segment]
        cut, answer = cutter(rules, segment), None
        sieved = sieving and 3 < size <= _MOST_SIEVED
        for halves in _sieved(rules, segment, cut) if sieved else rules.ways_to_cut(segment, cut):
            # The shorter half fails sooner.
            short = 1 if cut - segment.first > segment.stop - cut else 0
            if (one := fill(halves[short])) and (other := fill(halves[1 - short])):
                answer = other + one if short else one + other
                break
        if len(known) >= _MEMORY:
            known.clear()
        known[segment] = answer
        return answer

    return fill(segment)


def _sieved(rules: Rules, segment: Segment, cut: int) -> Iterator[Halves]:
    """The ways to cut, less what the costlier Rules 4 and 5 dismiss."""
    if not rules.residue_is_reachable(segment):
        return iter(())
    ways = rules.ways_to_cut(segment, cut)
    if cut == segment.first + 1:
        most = rules.most_needed(segment, segment.first)
        return takewhile(lambda halves: halves.upper.extras <= most, ways)
    if cut == segment.stop - 1:
        most = rules.most_needed(segment, cut)
        return takewhile(lambda halves: halves.lower.extras <= most, ways)
    return ways


def at_widest_gap(rules: Rules, segment: Segment) -> int:
    gaps, inside = rules.values.gaps, range(segment.first + 1, segment.stop)
    widest = max(gaps[inside.start : inside.stop])
    cuts = [cut for cut in inside if gaps[cut] == widest]
    return cuts[len(cuts) // 2]


def at_tighter_end(rules: Rules, segment: Segment) -> int:
    """Take off whichever end value has room for fewer extras."""
    top, bottom = segment.first, segment.stop - 1
    below = rules.values.below_mean(segment)
    if below == top + 1:
        return bottom
    if below == bottom:
        return top + 1
    count = 1
    while rules.takes(segment, top, count):
        if not rules.takes(segment, bottom, count):
            return bottom
        count *= 4
    return top + 1


def towards_lattice(rules: Rules, segment: Segment) -> int:
    """Take off the end values that spoil a common spacing of the rest, so that it can prune."""
    above, below = _strays(rules.values, segment.first, segment.stop)
    if above and below:
        return at_tighter_end(rules, segment)
    if above or below:
        return segment.first + 1 if above else segment.stop - 1
    return at_widest_gap(rules, segment)


@lru_cache(4096)
def _strays(values: Values, first: int, stop: int) -> tuple[int, int]:
    """How many values to take off each end for the best gain in spacing for each one."""
    whole, best, strays = values.spacing(first, stop), 1.0, (0, 0)
    for count in range(1, min(_MOST_STRAYS, stop - first - 3) + 1):
        for above in range(count + 1):
            gain = (values.spacing(first + above, stop - count + above) / whole) ** (1 / count)
            if gain > best:
                best, strays = gain, (above, count - above)
    return strays
