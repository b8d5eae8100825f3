"""Counting and listing, against nauty's gentourng. Nothing is kept from one run to the next."""

import shutil
import subprocess
from itertools import islice

import tis_gui as tis
from tis_gui.core.numbers.counting import Census
from tis_gui.exploring import total_of_order

from measuring import FRAME, at_most, faster, median_seconds


def by_nauty(expected, *arguments):
    program = shutil.which("gentourng") or shutil.which("nauty-gentourng")

    def run():
        done = subprocess.run([program, "-u", *arguments], capture_output=True, text=True)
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
