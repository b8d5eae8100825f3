"""Seeded families of imbalance sets for timing the search for the smallest order."""

import random

from tis_gui import decide

LARGEST = 3000

# Found by changing slow sets for as long as they got slower, or built on two interleaved spacings.
HARD_SETS = [
    [3000, 2006, 1000, -2000, -2994],
    [2805, 2601, 2201, 2001, 1001, 601, -2205],
    [2842, 2548, 1666, -1470, -1764, -2336, -2646, -2940],
    [1880, 1878, 1502, -430, -1178, -1180, -1554, -1556, -1926],
    [1679, -133, -237, -259, -363, -385, -445, -467, -823],
    [2943, 2637, 2375, -1043, -1589, -2075, -2097, -2523, -2823],
    [2338, 0, -360, -1080, -1380, -1440, -1798, -2160, -2338],
    [2730, 2696, 2692, 2286, -1770, -2074, -2180, -2484, -2498, -2802, -3000],
    [1679, -7, -133, -237, -259, -363, -385, -445, -467, -741, -823],
    [99176, 98940, 96670, 87494, 82888, 76934, -79104, -81204, -82504, -83098, -86224, -93390],
    [2805, 2605, 2003, 601, -2205],
    [3006, 3000, 2006, 1000, -2000, -2994, -3000],
]


def _random(rng, size, top):
    return [rng.randint(-top, top) for _ in range(size)]


def _dense(rng, size, top):
    return _random(rng, size, size)


def _clustered(rng, size, top):
    centres = [rng.randint(1, top), -rng.randint(1, top), *_random(rng, rng.randint(0, 2), top)]
    width = rng.choice([3, size, 2 * size])
    return [centres[i % len(centres)] + rng.randint(-width, width) for i in range(size)]


def _common_factor(rng, size, top):
    factor = rng.choice([3, 5, 6, 7, 12, 15, 30, 49, 100])
    return [factor * half for half in _random(rng, size, top // factor)]


def _one_against_many(rng, size, top):
    sign = rng.choice([1, -1])
    small = [-sign * rng.randint(1, rng.choice([50, 100, 300])) for _ in range(size - 1)]
    return [sign * rng.randint(top // 5, top), *small]


def _nearly_common_factor(rng, size, top):
    """A lattice with a few strays, often at the ends, where they have little room to help."""
    halves = sorted(_common_factor(rng, size, top))
    for _ in range(rng.randint(1, 3)):
        halves[rng.choice([0, 1, -1, -2, rng.randrange(size)])] += rng.randint(-3, 3)
    return halves


FAMILIES = {
    "random": _random,
    "dense": _dense,
    "clustered": _clustered,
    "common factor": _common_factor,
    "one against many": _one_against_many,
    "nearly a common factor": _nearly_common_factor,
}


def seeded_sets(family, count, seed=0, largest=LARGEST):
    """`count` realizable sets of 3 to 40 elements within ±largest."""
    rng = random.Random(f"{family} {seed}")
    while count:
        size, parity = rng.choice([3, 4, 5, 6, 8, 12, 20, 40]), rng.randint(0, 1)
        z = {2 * half + parity for half in FAMILIES[family](rng, size, largest // 2)}
        if len(z) >= 3 and max(map(abs, z)) <= largest and decide(z):
            count -= 1
            yield sorted(z, reverse=True)
