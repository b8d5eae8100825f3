"""The plan of Add Arcs: one table, with a row for each new vertex and a column for each pair.

The pairs are the partners that Max Realization left unjoined: {v₁, v₂}, {v₃, v₄}, … A new vertex u
beats both of a pair (+2), loses to both (−2), or beats one and loses to the other (0).

Each row adds up to the target of its u, so the new vertices get their imbalances. Each column adds
up to 0, so a pair beats as many new vertices as beat it. The new vertices are odd in number, so
each column has an odd number of zeros.
"""

import numpy as np

from tis_gui.core.basics.notation import Blocks, terms_of


class PairTable:
    """For n old vertices, and new ones whose targets are a zero sum of odd length.

    In the paper's Example 2, n is 10 and the zero sum is 4 − 2 − 2:

    >>> PairTable(10, ((4, 1), (-2, 2))).cells.tolist()
    [[2, 2, 0, 0, 0], [-2, 0, 0, 0, 0], [0, -2, 0, 0, 0]]
    """

    def __init__(self, n: int, zero_sum: Blocks) -> None:
        self.n = n
        self.zero_sum = zero_sum
        self.pairs = n // 2
        self.targets = terms_of(zero_sum)
        self.cells = np.zeros((len(self.targets), self.pairs), np.int8)

        # The sums are equal, so both passes end at the same place. That is why columns cancel.
        self._fill(+2)
        self._fill(-2)
        self.cells.flags.writeable = False

        self.slots = sum(target for target in self.targets if target > 0) // 2
        """How many cells hold +2, and as many hold −2."""
        self.used_pairs = range(min(self.slots, self.pairs))
        self.other_pairs = range(len(self.used_pairs), self.pairs)
        """The columns that hold only zeros."""

    def __reduce__(self) -> tuple[object, ...]:
        """A pickled step stays small: the cells can run to megabytes, and follow from these."""
        return PairTable, (self.n, self.zero_sum)

    def _fill(self, cell: int) -> None:
        """Each row whose target has this sign takes the next pairs, until it has enough.

        The paper assumes that the pairs never run out. When they do, we start again from the first
        (correction 7). No target is larger than n, so no row comes to a pair twice.
        """
        slot = 0
        for u, target in enumerate(self.targets):
            count = target // cell
            if count > 0:
                start = slot % self.pairs
                past_the_end = max(start + count - self.pairs, 0)
                self.cells[u, start : start + count] = cell
                self.cells[u, :past_the_end] = cell
                slot += count
