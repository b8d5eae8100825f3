"""The vertices grouped by the imbalance that they end on, the same at every step."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from tis_gui.core.graphs.tournament import Array

_MOST_BANDS = 8
_MOST_ADDED_BANDS = 3


class Classes:
    """Seats run from the highest imbalance down, with added vertices last. A band is a run of
    seats: one imbalance, or several neighbouring ones when there are too many to tell apart."""

    def __init__(self, targets: Sequence[int], added: int) -> None:
        self.order = order = len(targets)
        self.targets = np.array(targets)
        self.first_added = order - added
        self.seated = np.arange(order) if added else np.argsort(-self.targets, kind="stable")
        """The vertex on each seat."""
        self.seat_of = np.argsort(self.seated)
        values = self.targets[self.seated]
        starts = _band_starts(values[: self.first_added], _MOST_BANDS)
        if added:
            added_starts = _band_starts(values[self.first_added :], _MOST_ADDED_BANDS)
            starts += [self.first_added + start for start in added_starts]
        self.band_starts = np.array(starts)
        self.bands = [range(start, stop) for start, stop in pairwise([*starts, order])]
        self.band_of = np.repeat(np.arange(len(starts)), [*map(len, self.bands)])[self.seat_of]


def _band_starts(values: Array, most: int) -> list[int]:
    starts = np.r_[0, np.flatnonzero(np.diff(values)) + 1]
    if len(starts) > most:
        middles = (starts + np.r_[starts[1:], len(values)]) / 2
        starts = starts[np.unique(middles * most // len(values), return_index=True)[1]]
    return [int(start) for start in starts]
