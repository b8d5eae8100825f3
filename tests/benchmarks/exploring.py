"""Counting and listing, against nauty's gentourng. Nothing is kept from one run to the next."""

import shutil
import subprocess
from itertools import islice

import tis_gui as tis
from tis_gui.api.exploring import total_of_order
from tis_gui.core.basics.notation import as_blocks
from tis_gui.core.basics.progress import silent
from tis_gui.core.numbers.counting import Census
from tis_gui.explore.gallery.pools import OfSet
from tis_gui.explore.gallery.query import Query, Which

from measuring import FRAME, at_most, faster, median_seconds, seconds


def nauty(name):
    return shutil.which(name) or shutil.which(f"nauty-{name}")


def picked_by_nauty():
    command = [nauty("gentourng"), "-qz", "-d5", "-D6", "12"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as listing:
        picked = subprocess.check_output([nauty("pickg"), "-q", "-a3:"], stdin=listing.stdout)
    assert len(picked.split()) == 4910


def by_nauty(expected, *arguments):
    def run():
        command = [nauty("gentourng"), "-u", *arguments]
        done = subprocess.run(command, capture_output=True, text=True)
        assert f" {expected} graphs" in done.stderr, done.stderr

    return median_seconds(run, 5)


def rows():
    def count():
        assert total_of_order((3, 1, -1, -3), 10, Census()) == 1_252_402

    peer = by_nauty(1413801, "-d3", "-D6", "10")
    work = "Count for {3, 1, −1, −3} at order 10"
    yield faster(work, median_seconds(count, 9), "`gentourng`", peer, 20)

    def first_tiles(sequence):
        return median_seconds(lambda: list(islice(tis.all_tournaments(sequence), 24)), 3)

    sets = {0}, {1, -1}, {2, 0, -2}, {3, 1, -1, -3}, {6, 4, -2}, {4, 0, -6}, {14, 0, -2}, {7, -1}
    sequences = [
        sequence
        for z in sets
        for order in range(7, 16)
        for sequence in islice(tis.imbalance_sequences(z, order), 6)
    ]
    work = f"The first 24 of a gallery, slowest of {len(sequences)} up to order 15"
    yield at_most(work, max(map(first_tiles, sequences)), "a frame", FRAME, 6)

    def list_regular():
        assert sum(1 for _ in tis.all_tournaments([0] * 11)) == 1223

    work, peer = "List the regular tournaments of order 11", by_nauty(1223, "-d5", "-D5", "11")
    yield at_most(work, median_seconds(list_regular, 3), "`gentourng`", peer, 3)

    def symmetric():
        assert sum(1 for _ in tis.symmetric_tournaments([1] * 6 + [-1] * 6)) == 4910

    work = "The 4,910 symmetric ones for {1, −1} at order 12"
    yield faster(work, seconds(symmetric), "`gentourng` and `pickg`", seconds(picked_by_nauty), 3)

    def first_found(sequence, which):
        pool = OfSet(tuple(dict.fromkeys(sequence)), len(sequence), as_blocks(sequence))
        return seconds(lambda: list(islice(pool.stream(Query(which), silent), 24)))

    for which in Which.SYMMETRIC, Which.RANDOM:
        work = f"The first 24 {which} ones, slowest of {len(sequences)} up to order 15"
        yield at_most(work, max(first_found(s, which) for s in sequences), "a frame", FRAME, 30)
