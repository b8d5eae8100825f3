"""Which step of Add Arcs joined each pair of vertices, noted from the arcs that the steps list.

A new vertex meets both partners of a pair in the same step. So a byte for each cell of the table
will do, which is at most an eighth of the matrix.
"""

import numpy as np

from tis_gui.core.constructions.moves import ArcRow
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.graphs.tournament import Array


class AddArcsRecord:
    def __init__(self, table: PairTable, first_index: int) -> None:
        self._n = table.n
        self._first_index = first_index
        # These count steps from the first of Add Arcs, so that a byte holds them.
        self._partners = np.zeros(table.pairs, np.uint8)
        self._cells = np.zeros(table.cells.shape, np.uint8)
        self._among_new = 0

    def note(self, index: int, row: ArcRow) -> None:
        """The step with this index added these arcs."""
        step = index - self._first_index
        if row.vertex < self._n:
            self._partners[row.vertex // 2] = step
        elif row.first >= self._n:
            self._among_new = step
        else:
            pairs = slice(row.first // 2, row.others.stop // 2)
            self._cells[row.vertex - self._n, pairs][row.signs[0::2] != 0] = step

    def joined_at(self, low: Array, high: Array) -> Array:
        """The index of the step for each low ≤ high that Add Arcs joins."""
        steps = np.full(low.shape, self._among_new, np.int32)
        both_old = high < self._n
        steps[both_old] = self._partners[low[both_old] // 2]
        across = (low < self._n) & ~both_old
        steps[across] = self._cells[high[across] - self._n, low[across] // 2]
        return steps + self._first_index
