"""A symmetric tournament on the circle: where its vertices sit, and the colours of its orbits."""

from dataclasses import replace
from itertools import chain

import numpy as np

from tis_gui.core.graphs.rotation import Symmetry, symmetry_of
from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.documents.arrangement import MOST_READABLE_ORDER, Arrangement
from tis_gui.render.figures.look import Palette
from tis_gui.render.views.seating import on_circle

ORBITS_KEY = "neighbours of one colour form an orbit, and a vertex without colour is fixed"


def shown_symmetry(graph: OrientedGraph | None, arrangement: Arrangement) -> Symmetry | None:
    """None unless it is asked for, and there is one."""
    symmetry = symmetry_of(graph) if arrangement.symmetry else None
    return symmetry if symmetry and symmetry.size > 1 else None


def seated(graph: OrientedGraph | None, arrangement: Arrangement) -> Arrangement:
    """With the seats of the symmetry written out, so that a move by hand can start from them."""
    if not (symmetry := shown_symmetry(graph, arrangement)):
        return arrangement
    places: tuple[tuple[int, float, float], ...] = ()
    if symmetry.rotation and symmetry.rotation.centre is not None:
        points = symmetric_places(symmetry).round(4).tolist()
        places = tuple((vertex, x, y) for vertex, (x, y) in enumerate(points))
    seats = _seats(symmetry)
    every_arc = arrangement.every_arc or len(seats) > MOST_READABLE_ORDER
    return replace(
        arrangement, symmetry=False, every_arc=every_arc, gaps=False, seats=seats, places=places
    )


def _seats(symmetry: Symmetry) -> tuple[int, ...]:
    if rotation := symmetry.rotation:
        ring = tuple(chain(*rotation.sectors))
        return ring if rotation.centre is None else (*ring, rotation.centre)
    return *chain(*symmetry.orbits), *symmetry.fixed


def symmetric_places(symmetry: Symmetry) -> Array:
    """(x, y) for each vertex, in radii from the centre."""
    rotation, seats = symmetry.rotation, list(_seats(symmetry))
    places = np.zeros((len(seats), 2))
    if not rotation or rotation.centre is None:
        places[seats] = on_circle(2 * np.pi * np.arange(len(seats)) / len(seats), 1)
        return places
    # With an odd number of seats, some of them empty, no arc runs through the centre.
    width = len(rotation.sectors[0]) | 1
    for turn, sector in enumerate(rotation.sectors):
        shares = (turn + np.arange(len(sector)) / width) / len(rotation.sectors)
        places[list(sector)] = on_circle(2 * np.pi * shares, 1)
    return places


def room_at_centre(points: Array) -> float:
    """The largest disc at (0, 0) that no arc between the other points runs through."""
    others = points[points.any(axis=1)]
    if len(others) == len(points) or len(others) < 2:
        return np.inf
    one, other = (others[ends] for ends in np.triu_indices(len(others), 1))
    areas = abs(one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0])
    return float((areas / np.maximum(np.hypot(*(one - other).T), 1e-9)).min())


def orbit_colours(symmetry: Symmetry, palette: Palette) -> dict[int, str]:
    """Colours are used again, but never by neighbours. A fixed vertex has none of them."""
    choice = [place % len(palette.orbits) for place in range(len(symmetry.orbits))]
    if len(choice) > 1 and choice[-1] == 0:
        choice[-1] = 1
    colours = dict.fromkeys(symmetry.fixed, palette.zero if palette.in_colour else palette.ground)
    for orbit, index in zip(symmetry.orbits, choice, strict=True):
        colours |= dict.fromkeys(orbit, palette.orbits[index])
    return colours
