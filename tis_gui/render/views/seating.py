"""Where each vertex is: on the circle, on the ring of sectors, or in a line. No step moves one."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tis_gui.core.graphs.tournament import Array
from tis_gui.core.graphs.upsets import by_imbalance
from tis_gui.documents.arrangement import Arrangement, SortBy, View
from tis_gui.replay.classes import Classes
from tis_gui.replay.frame import Frame

_CLASS_GAP = 0.55  # of a seat


def on_circle(angles: Array | float, radius: Array | float) -> Array:
    """Points at these angles, clockwise from the top, with y pointing down."""
    return np.stack([radius * np.sin(angles), -radius * np.cos(angles)], axis=-1)


def seats_of(classes: Classes, arrangement: Arrangement) -> Array:
    """The vertex on each seat of the circle."""
    return np.array(arrangement.seats) if arrangement.seats else classes.seated


def seat_angles(classes: Classes, arrangement: Arrangement) -> Array:
    """A regular polygon, unless gaps are wanted where one class gives way to the next."""
    seats = seats_of(classes, arrangement)
    kinds = 2 * classes.targets[seats] + (seats >= classes.first_added)
    widths = np.ones(len(seats))
    if arrangement.gaps:
        widths[kinds != np.roll(kinds, -1)] += _CLASS_GAP
    angles: Array = (np.cumsum(widths) - widths) * 2 * np.pi / widths.sum()
    return angles


def circle_places(classes: Classes, arrangement: Arrangement) -> Array:
    """(x, y) for each vertex, in radii from the centre."""
    places = np.zeros((classes.order, 2))
    if classes.order > 1:
        places[seats_of(classes, arrangement)] = on_circle(seat_angles(classes, arrangement), 1)
    for vertex, x, y in arrangement.places:
        places[vertex] = x, y
    return places


def circle_radius(order: int) -> float:
    """For graph files, whose readers draw vertices at a fixed size."""
    return max(150, 14 * order)


class Ring(NamedTuple):
    """Where each band starts and stops, and the angle of each vertex."""

    band_angles: Array
    angles: Array


@lru_cache(4)
def ring_of(classes: Classes) -> Ring:
    sizes = np.array([len(band) for band in classes.bands])
    # A band of one vertex among thousands still needs room for its label.
    widths, gap = np.maximum(sizes, 0.06 * classes.order), 0.022 * classes.order
    ends = np.cumsum(widths + gap) - gap / 2
    spans = np.stack([ends - widths, ends], axis=1) * 2 * np.pi / (widths + gap).sum()
    angles = [
        start + (np.arange(size) + 0.5) * (stop - start) / size
        for (start, stop), size in zip(spans, sizes, strict=True)
    ]
    return Ring(spans, np.concatenate(angles)[classes.seat_of])


def line_of(frame: Frame, arrangement: Arrangement, view: View) -> Array:
    """The vertices as they stand in the ranking view, or in the matrix."""
    if arrangement.line and arrangement.sorting_in(view) != SortBy.IMBALANCE:
        return np.array(arrangement.line)
    if view.row.has_matrix:
        return frame.classes.seated
    return by_imbalance(frame.run.result or frame.graph)
