"""Where each vertex sits: on a circle, grouped by imbalance, in the same place at every step."""

from itertools import pairwise

import numpy as np

from tis_gui.core.graphs.tournament import Array, OrientedGraph

_MOST_BANDS = 8
_MOST_ADDED_BANDS = 3
MOST_READABLE_ORDER = 32
"""Up to here each vertex has room for its own disc, and each arc can be followed."""


class Layout:
    """Seats run clockwise from the top. A band is a run of seats: one imbalance class, or
    several neighbouring classes when there are too many to tell apart."""

    def __init__(self, graph: OrientedGraph) -> None:
        order = graph.order
        self.targets = np.array(graph.imbalances)
        self.first_added = order - graph.added
        self.seated = np.arange(order) if graph.added else np.argsort(-self.targets, kind="stable")
        """The vertex on each seat."""
        self.seat_of = np.argsort(self.seated)
        values = self.targets[self.seated]
        starts = _band_starts(values[: self.first_added], _MOST_BANDS)
        if graph.added:
            added_starts = _band_starts(values[self.first_added :], _MOST_ADDED_BANDS)
            starts += [self.first_added + start for start in added_starts]
        self.band_starts = np.array(starts)
        self.bands = [range(start, stop) for start, stop in pairwise([*starts, order])]
        sizes = np.array([len(band) for band in self.bands])
        self.band_of = np.repeat(np.arange(len(sizes)), sizes)[self.seat_of]

        if order <= MOST_READABLE_ORDER:
            one_class_each = all(values[band[0]] == values[band[-1]] for band in self.bands)
            widths, gap = sizes.astype(float), 0.55 * (one_class_each and len(sizes) > 1)
        else:  # a band of one vertex among thousands still needs room for its label
            widths, gap = np.maximum(sizes, 0.06 * order), 0.022 * order
        unit = 2 * np.pi / (widths.sum() + gap * len(sizes))
        ends = np.cumsum(widths + gap) - gap
        offset = -0.5 if order <= MOST_READABLE_ORDER else gap / 2
        self.band_angles = (np.stack([ends - widths, ends], axis=1) + offset) * unit
        self.angles = np.concatenate(
            [
                start + (np.arange(size) + 0.5) * (stop - start) / size
                for (start, stop), size in zip(self.band_angles, sizes, strict=True)
            ]
        )[self.seat_of]

    def positions(self, radius: float) -> Array:
        """(x, y) for each vertex, with y pointing down."""
        return on_circle(self.angles, radius if len(self.angles) > 1 else 0)


def on_circle(angles: Array | float, radius: Array | float) -> Array:
    """Points at these angles, clockwise from the top, with y pointing down."""
    return np.stack([radius * np.sin(angles), -radius * np.cos(angles)], axis=-1)


def _band_starts(values: Array, most: int) -> list[int]:
    starts = np.r_[0, np.flatnonzero(np.diff(values)) + 1]
    if len(starts) > most:
        middles = (starts + np.r_[starts[1:], len(values)]) / 2
        starts = starts[np.unique(middles * most // len(values), return_index=True)[1]]
    return [int(start) for start in starts]
