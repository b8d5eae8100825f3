"""Hunts for sets that make the search slow, by hill-climbing on its time: hunt.py SECONDS [SEED]"""

import random
import sys
import time

import tis_gui as tis

from set_families import FAMILIES, HARD_SETS, seeded_sets

GIVE_UP = 5


def seconds_for(z):
    start = time.process_time()

    def watch(*_):
        if time.process_time() > start + GIVE_UP:
            raise TimeoutError

    try:
        tis.minimal_order(z, progress=watch)
    except TimeoutError:
        return GIVE_UP
    except tis.TisError:
        return 0
    return time.process_time() - start


def changed(z, rng):
    z, shift = list(z), 2 * rng.choice([1, -1]) * rng.choice([1, 2, 3, rng.randint(1, 300)])
    place = rng.randrange(len(z))
    z[place : place + 1] = rng.choice([[z[place] + shift]] * 4 + [[], [z[place], z[place] + shift]])
    return sorted(set(z), reverse=True)


def hunt(seconds, seed=0):
    rng, end = random.Random(seed), time.monotonic() + seconds
    while time.monotonic() < end:
        largest = rng.choice([3000, 3000, 100_000])
        starts = list(seeded_sets(rng.choice(list(FAMILIES)), 60, rng.random(), largest))
        slowest, z = max(
            (seconds_for(z), z) for z in starts + rng.sample(HARD_SETS, rng.random() < 0.2)
        )
        stop = time.monotonic() + 12
        while time.monotonic() < stop and slowest < GIVE_UP:
            other = changed(z, rng)
            slowest, z = max((slowest, z), (seconds_for(other), other))
        print(f"{slowest:.3f} s  {z}", flush=True)


if __name__ == "__main__":
    hunt(*map(int, sys.argv[1:]))
