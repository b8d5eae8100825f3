"""The arcs of all six steps in `add_arcs.py` at once, for orders in the thousands.

Writing down a column of the matrix is too slow there. So each new vertex gets its whole row in one
go, and the columns are filled in a tile at a time. A test holds these arcs to those of the steps.
"""

import numpy as np

from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.graphs.tournament import Array, tiles


def write_all_steps(table: PairTable, matrix: Array, progress: Progress) -> None:
    n = table.n
    k = len(table.targets)

    v = np.arange(0, n, 2)
    matrix[v, v + 1] = 1

    # Each row of the regular tournament is the one above it, turned by one place.
    first_row = np.zeros(k, np.uint8)
    first_row[1 : k // 2 + 1] = 1
    twice_round = np.tile(first_row, 2)
    for u in range(k):
        matrix[n + u, n:] = twice_round[k - u : 2 * k - u]

    new_against_old = matrix[n:, :n]
    old_against_new = matrix[:n, n:]
    beats_v_next = np.ones(table.pairs, bool)
    for new in tiles(k):
        progress(new.start / k, "Adding arcs")
        for u in range(new.start, new.stop):
            beats_both = table.cells[u] > 0
            is_zero = table.cells[u] == 0
            new_against_old[u, 0::2] = beats_both | (is_zero & beats_v_next)
            beats_v_next ^= is_zero
            new_against_old[u, 1::2] = beats_both | (is_zero & beats_v_next)
        for old in tiles(n):
            old_against_new[old, new] = (new_against_old[new, old] ^ 1).T
