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
        self.order = len(targets)
        self.targets = np.array(targets)
        self.first_added = self.order - added
        self.seated = np.arange(self.order)
        """The vertex on each seat. A construction that adds vertices has them in order already."""
        if not added:
            self.seated = np.argsort(-self.targets, kind="stable")
        self.seat_of = np.argsort(self.seated)

        values = self.targets[self.seated]
        starts = _band_starts(values[: self.first_added], _MOST_BANDS)
        if added:
            added_starts = _band_starts(values[self.first_added :], _MOST_ADDED_BANDS)
            starts += [self.first_added + start for start in added_starts]
        self.band_starts = np.array(starts)
        self.bands = [range(start, stop) for start, stop in pairwise([*starts, self.order])]
        sizes = [len(band) for band in self.bands]
        band_of_seat = np.repeat(np.arange(len(sizes)), sizes)
        self.band_of = band_of_seat[self.seat_of]


def _band_starts(values: Array, most: int) -> list[int]:
    changes = np.flatnonzero(np.diff(values)) + 1
    starts = np.append(0, changes)
    if len(starts) > most:
        # Cut the seats into `most` equal parts, and merge the runs whose middles share a part.
        stops = np.append(changes, len(values))
        middles = (starts + stops) / 2
        parts = middles * most // len(values)
        _, first_of_each_part = np.unique(parts, return_index=True)
        starts = starts[first_of_each_part]
    return [int(start) for start in starts]
