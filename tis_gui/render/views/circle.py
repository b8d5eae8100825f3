"""The circle with every vertex and every arc."""

from functools import lru_cache
from math import atan2, degrees, hypot
from typing import NamedTuple

import numpy as np

from tis_gui.core.graphs.isomorphism import MAX_GROUP_ORDER
from tis_gui.core.graphs.rotation import symmetry_of
from tis_gui.core.graphs.tournament import Array, default_names
from tis_gui.documents.arrangement import MOST_READABLE_ORDER, Arrangement
from tis_gui.render.figures.figure import (
    LEFT,
    RIGHT,
    Arrows,
    Growth,
    Layer,
    Lines,
    Pen,
    Shape,
    Text,
    about_origin,
    text_width,
)
from tis_gui.render.figures.look import NO_FOCUS, Focus, Look, Palette
from tis_gui.render.views.arcs import (
    Role,
    Stroke,
    arc_entries,
    classified,
    hidden_entries,
    hides_unjoined,
    strokes,
)
from tis_gui.render.views.discs import disc_texts, discs, radius_for
from tis_gui.render.views.legend import Drawn, LegendEntry
from tis_gui.render.views.open_pairs import open_strokes
from tis_gui.render.views.seating import circle_places, seat_angles
from tis_gui.render.views.symmetry import (
    ORBITS_KEY,
    orbit_colours,
    room_at_centre,
    seated,
    shown_symmetry,
)
from tis_gui.render.views.unjoined import undrawn_entries, unjoined_lines, with_marks
from tis_gui.replay.classes import Classes
from tis_gui.replay.frame import Frame

_COLOURED_ARCS_FROM = 21  # from here on, arcs of one colour would merge into a grey mesh
_MOST_PLACED_HEADS = 48  # vertices; past that no place for a head is clear
_HEAD_PLACES = np.array([0.62, 0.7, 0.54, 0.38, 0.3, 0.46, 0.75, 0.25, 0.5])


class Geometry(NamedTuple):
    """Sizes and places, about the centre (0, 0)."""

    radius: float
    node_radius: float
    points: Array
    line_width: float
    head: float
    head_places: Array
    """[i, j] is how far from i towards j the head of their arc sits."""


def geometry(frame: Frame, look: Look, least_radius: float = 0) -> Geometry:
    layout = seated(frame.run.result, look.arrangement).layout
    return _geometry(
        frame.classes,
        layout,
        look.palette.in_colour,
        look.least_text,
        least_radius,
        look.text_scale,
    )


@lru_cache(8)
def _geometry(
    classes: Classes,
    arrangement: Arrangement,
    in_colour: bool,
    least_text: int,
    least_radius: float,
    text_scale: float,
) -> Geometry:
    order = classes.order
    radius = float(max(np.clip(17.5 * order, 120, 260), 3.4 * order))
    points = circle_places(classes, arrangement) * radius
    closest = np.diff(seat_angles(classes, arrangement)).min(initial=1) * radius
    # The arc between neighbours needs room for its head.
    node_radius = min((23.0 if in_colour else 16.0) * text_scale, 0.36 * closest)
    if node_radius < least_radius <= 0.42 * closest:
        node_radius = least_radius
    node_radius = min(node_radius, max(0.9 * room_at_centre(points), 0.6 * node_radius))
    line_width = float(np.interp(order, (6, 13, 24, 32, 200), (1.7, 1.35, 0.9, 0.6, 0.35)))
    head = float(np.interp(order, (6, 13, 32, 100), (15, 13, 8, 5)))
    if not in_colour:
        line_width, head = (
            max(0.55 * line_width, least_text / 26),
            max(0.7 * head, 0.55 * least_text),
        )
    places = head_places(points, node_radius, head)
    return Geometry(radius, node_radius, points, line_width, head, places)


def head_places(points: Array, node_radius: float, head: float) -> Array:
    """Keep each head clear of vertices, of other heads and, while there is room, of other lines."""
    order = len(points)
    places = np.full((order, order), 0.5)
    low, high = np.triu_indices(order, 1)
    if order > _MOST_PLACED_HEADS:
        places[low, high] = _HEAD_PLACES[(low + 4 * high) % len(_HEAD_PLACES)]
    elif order > 3:
        places[low, high] = _clear_places(points, low, high, node_radius, head)
    places[high, low] = 1 - places[low, high]
    return places


def _clear_places(points: Array, low: Array, high: Array, node_radius: float, head: float) -> Array:
    along = points[high] - points[low]
    length = np.maximum(np.hypot(*along.T), 1e-6)
    fractions = np.where((length > 3.6 * node_radius)[:, None], _HEAD_PLACES, 0.5)
    spots = points[low][:, None] + along[:, None] * fractions[..., None]
    # A short arc runs under the vertices between its ends, and so would a head.
    squares = (spots**2).sum(-1)[..., None] - 2 * spots @ points.T + (points**2).sum(-1)
    badness = 10 * np.maximum(node_radius + 0.6 * head - np.sqrt(abs(squares.min(axis=2))), 0)
    if len(points) <= 24:
        normals = along[:, ::-1] * (1, -1) / length[:, None]
        distances = abs(spots @ normals.T - (points[low] * normals).sum(axis=1))
        distances[np.arange(len(low)), :, np.arange(len(low))] = np.inf
        badness -= np.minimum(distances.min(axis=2), head).round(3)
    preference = np.argsort(badness, axis=1, kind="stable")
    in_view = np.maximum((badness <= 0).sum(axis=1), 1).tolist()
    cells = ((spots // (0.55 * head)).astype(int) @ (10_000, 1)).tolist()
    around = [10_000 * x + y for x in (-1, 0, 1) for y in (-1, 0, 1)]
    taken: set[int] = set()
    chosen = []
    for options, ranked, usable in zip(cells, preference.tolist(), in_view, strict=True):
        chosen.append(next((i for i in ranked[:usable] if options[i] not in taken), ranked[0]))
        taken.update(options[chosen[-1]] + step for step in around)
    found: Array = fractions[np.arange(len(low)), chosen]
    return found


def circle_view(
    frame: Frame, look: Look, focus: Focus = NO_FOCUS, *, with_moves: bool = False
) -> Drawn:
    """`with_moves` adds both arcs for each game that a sketch has left, for a web page to show."""
    captions = disc_texts(frame, look)
    ring = geometry(frame, look, radius_for(captions, look))
    labels, extent = _labels(
        tuple(captions.outside), ring.points.tobytes(), ring.radius, ring.node_radius, look
    )
    arcs, arc_legend = _arcs(frame, ring, look, focus, list(labels[: frame.present]))
    if with_moves:
        arcs.append(_moves(frame, ring, look.palette))
    symmetry = shown_symmetry(frame.run.result, look.arrangement) if frame.is_last else None
    fills = orbit_colours(symmetry, look.palette) if symmetry and not symmetry.rotation else None
    nodes, node_legend = discs(frame, look, focus, captions, ring.points, ring.node_radius, fills)
    legend = (
        hidden_entries(frame, look, focus)
        + arc_legend
        + node_legend
        + _symmetry_entries(frame, look)
    )
    return Drawn(about_origin([*arcs, *nodes], extent), legend)


def _moves(frame: Frame, ring: Geometry, palette: Palette) -> Arrows:
    assert frame.sketch_status
    tails, heads = np.nonzero(frame.sketch_status.sketch.open_pairs)
    names = default_names(frame.graph.order, frame.graph.added)
    ends = [(names[tail], names[head]) for tail, head in zip(tails, heads, strict=True)]
    segments = np.hstack([ring.points[tails], ring.points[heads]])
    pen = Pen(palette.accent, ring.line_width + 0.8)
    return Arrows("moves", segments, pen, 1.2 * ring.head, ring.head_places[tails, heads], ends)


def _symmetry_entries(frame: Frame, look: Look) -> list[LegendEntry]:
    if not (look.arrangement.symmetry and frame.is_last):
        return []
    if not (symmetry := symmetry_of(frame.run.result)):
        return [LegendEntry(f"symmetry is shown for tournaments up to order {MAX_GROUP_ORDER}")]
    words = "no symmetry"
    if symmetry.rotation:
        words = f"a turn by 1/{len(symmetry.rotation.sectors)} leaves the same arcs"
        if symmetry.rotation.centre is not None:
            words += f", with {frame.short_label(symmetry.rotation.centre)} at the centre"
    elif symmetry.size > 1:
        words = ORBITS_KEY
    if symmetry.size > 1:
        words = f"{symmetry.size:,} symmetries: {words}"
    return [LegendEntry(words)]


@lru_cache(4)
def _labels(
    names: tuple[str, ...], places: bytes, radius: float, node_radius: float, look: Look
) -> tuple[list[Text], Array]:
    """The names, and the extent of the figure. Later vertices count too, so that nothing moves."""
    points = np.frombuffer(places).reshape(-1, 2)
    order, ink = len(points), look.palette.ink
    size = look.text_size(np.interp(order, (14, 40, 100), (18, 14, 11)), 4.5 * radius / order)
    widest = max((text_width(name, size) for name in names), default=0)
    radial, gap = order > 6 and widest > 5.4 * radius / order, node_radius + 6
    labels = []
    for name, (x, y) in zip(
        names if size < 7 * radius / order + 8 else (), points.tolist(), strict=False
    ):
        away = hypot(x, y)
        dx, dy = (x / away, y / away) if away > 1 else (0, -1)
        if radial:
            anchor, turn = (LEFT, atan2(dy, dx)) if dx > -1e-6 else (RIGHT, atan2(-dy, -dx))
            labels.append(
                Text(x + gap * dx, y + gap * dy, name, size, ink, anchor, False, degrees(turn))
            )
        else:
            x += gap * dx + text_width(name, size) / 2 * min(max(1.4 * dx, -1), 1)
            labels.append(Text(x, y + (gap + 0.6 * size) * dy, name, size, ink))
    corners = np.reshape([corner for label in labels for corner in label.corners()], (-1, 2))
    reach = node_radius + 7
    return labels, np.concatenate([points - reach, points + reach, corners])


def _arcs(
    frame: Frame, ring: Geometry, look: Look, focus: Focus, labels: list[Shape]
) -> tuple[list[Shape], list[LegendEntry]]:
    palette, points = look.palette, ring.points
    names = default_names(frame.graph.order, frame.graph.added)
    symmetry = shown_symmetry(frame.run.result, look.arrangement) if frame.is_last else None
    rotation = symmetry.rotation if symmetry else None
    arcs = classified(frame, look, focus, frame.graph.order >= _COLOURED_ARCS_FROM, rotation)

    def arrows(stroke: Stroke) -> Arrows:
        growth = focus.growth if stroke.role is Role.NEW else 1
        start, stop = points[stroke.tails], points[stroke.heads]
        at = np.minimum(ring.head_places[stroke.tails, stroke.heads] / max(growth, 0.01), 1)
        ends = [
            (names[i], names[j])
            for i, j in zip(stroke.tails.tolist(), stroke.heads.tolist(), strict=True)
        ]
        segments = np.hstack([start, start + (stop - start) * growth])
        pen = stroke.pen._replace(in_mesh=len(points) > MOST_READABLE_ORDER)
        return Arrows(stroke.name, segments, pen, stroke.head, at, ends, ring.node_radius)

    # A vertex's own arcs stay in the layer under them, so that it is the same for every vertex.
    at_rest = arcs.resting * ((arcs.standing_out == 0) | (arcs.standing_out >= Role.LOSS))
    under = strokes(arcs, at_rest, palette, ring.line_width, ring.head)
    over = strokes(arcs, arcs.standing_out, palette, ring.line_width, ring.head)
    if status := frame.sketch_status:
        pairs = np.array(status.sketch.closed, int).reshape(-1, 2)
        lowest, highest, legend = open_strokes(status, palette, focus, ring.head)
    else:
        pairs = frame.unjoined_pairs[: 0 if hides_unjoined(frame, look) else None]
        lowest, highest, legend = [], [], [] if len(pairs) else undrawn_entries(frame)
    unjoined = unjoined_lines(frame, pairs, palette)

    have = np.zeros((len(points), len(points)), np.uint8)
    have[arcs.tails, arcs.heads] = at_rest

    def since(had: Array) -> list[Shape]:
        fresh = np.where(had[arcs.tails, arcs.heads] == 0, at_rest, 0)
        return [*map(arrows, strokes(arcs, fresh, palette, ring.line_width, ring.head))]

    key = frame.classes if status else frame.run, tuple(labels), look
    ground = Layer(key, lambda: [*map(arrows, under), *labels], Growth(have, since))
    shapes: list[Shape] = _halos(pairs, ring, palette)
    if focus.close_up is not None:
        partners = points[2 * focus.close_up : 2 * focus.close_up + 2]
        width = 2 * ring.node_radius + 13
        edge = Pen(palette.line(palette.accent, 0), width + 2.4, rounded=True)
        band = Pen(palette.wash(palette.accent), width, rounded=True)
        shapes += [Lines(partners.reshape(1, 4), pen) for pen in (edge, band)]
    shapes += [*map(arrows, lowest), ground]
    for stroke in unjoined.strokes:
        shapes += with_marks(arrows(stroke), max(ring.head, 10))
    legend += unjoined.legend
    return [*shapes, *map(arrows, over + highest)], arc_entries(under + over) + legend


def _halos(pairs: Array, ring: Geometry, palette: Palette) -> list[Shape]:
    """A band around unjoined neighbours, since the line between them is too short to stand out."""
    segments = ring.points[pairs].reshape(-1, 4)
    seat = 2 * np.pi * ring.radius / len(ring.points)
    close = segments[np.hypot(*(segments[:, :2] - segments[:, 2:]).T) < 1.6 * seat]
    pen = Pen(palette.wash(palette.unjoined), 2 * ring.node_radius + 9, rounded=True)
    return [Lines(close, pen)] if len(close) and len(pairs) <= len(ring.points) / 2 else []


def vertex_near(points: Array, radius: float, x: float, y: float) -> int | None:
    """The vertex whose disc is under a point."""
    distances = np.hypot(*(points - (x, y)).T)
    return int(distances.argmin()) if distances.min() <= radius + 3 else None


def pair_near(
    points: Array, x: float, y: float, tolerance: float, among: Array | None = None
) -> tuple[int, int] | None:
    """The two vertices whose line passes closest to a point, the nearer one first."""
    low, high = np.triu_indices(len(points), 1) if among is None else among.T
    if not len(low):
        return None
    along, offset = points[high] - points[low], (x, y) - points[low]
    share = np.clip(
        (offset * along).sum(axis=1) / np.maximum((along * along).sum(axis=1), 1e-9), 0, 1
    )
    distances = np.hypot(*(offset - along * share[:, None]).T)
    best = distances.argmin()
    one, other = int(low[best]), int(high[best])
    return (
        None
        if distances[best] > tolerance
        else (one, other)
        if share[best] <= 0.5
        else (other, one)
    )
