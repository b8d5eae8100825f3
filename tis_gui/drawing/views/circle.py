"""The circle with every vertex and every arc, for orders at which they can be read."""

from functools import lru_cache
from itertools import combinations
from math import cos, degrees, sin
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.notation import signed
from tis_gui.core.graphs.tournament import Array, default_names
from tis_gui.drawing.marks.figure import (
    LEFT,
    RIGHT,
    Arrows,
    Figure,
    Mark,
    Node,
    Pen,
    Placed,
    Text,
    disc,
    text_width,
    whole_name,
)
from tis_gui.drawing.marks.look import NO_FOCUS, PRINT, Focus, Look, ink_on
from tis_gui.drawing.views.colours import vertex_colours
from tis_gui.replay.classes import Layout
from tis_gui.replay.run import Frame

_COLOURED_ARCS_FROM = 21  # from here on, arcs of one colour would merge into a grey mesh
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


@lru_cache(8)
def geometry(layout: Layout) -> Geometry:
    order = len(layout.angles)
    radius = float(np.clip(17.5 * order, 120, 260))
    points = layout.positions(radius)
    closest = np.diff(np.sort(layout.angles)).min(initial=1) * radius
    node_radius = min(23.0, 0.36 * closest)  # the arc between neighbours needs room for its head
    line_width = float(np.interp(order, (6, 13, 24, 32), (1.7, 1.35, 0.9, 0.6)))
    head = float(np.interp(order, (6, 13, 32, 100), (15, 13, 8, 5)))
    places = _head_places(points, node_radius, head)
    return Geometry(radius, node_radius, points, line_width, head, places)


def _head_places(points: Array, node_radius: float, head: float) -> Array:
    """Keep each head clear of vertices, of other heads and, while there is room, of other lines."""
    order = len(points)
    places = np.full((order, order), 0.5)
    if order < 4:
        return places
    low, high = np.array(list(combinations(range(order), 2))).T
    along = points[high] - points[low]
    length = np.hypot(*along.T)
    fractions = np.where((length > 3.6 * node_radius)[:, None], _HEAD_PLACES, 0.5)
    spots = points[low][:, None] + along[:, None] * fractions[..., None]
    # A short arc runs under the vertices between its ends, and so would a head.
    from_rim = np.hypot(*points[0]) - np.hypot(spots[..., 0], spots[..., 1])
    near_rim = np.flatnonzero(from_rim.min(axis=1) < node_radius + head)
    offsets = spots[near_rim, :, None] - points
    hidden = node_radius + 0.6 * head - np.hypot(offsets[..., 0], offsets[..., 1]).min(axis=2)
    badness = np.zeros(fractions.shape)
    badness[near_rim] = 10 * np.maximum(hidden, 0)
    if order <= 24:
        normals = along[:, ::-1] * (1, -1) / length[:, None]
        distances = abs(spots @ normals.T - (points[low] * normals).sum(axis=1))
        distances[np.arange(len(low)), :, np.arange(len(low))] = np.inf
        badness -= np.minimum(distances.min(axis=2), head)
    preference = np.argsort(badness, axis=1, kind="stable")
    in_view = np.maximum((badness <= 0).sum(axis=1), 1).tolist()
    cells = ((spots // (0.55 * head)).astype(int) @ (10_000, 1)).tolist()
    around = [10_000 * x + y for x in (-1, 0, 1) for y in (-1, 0, 1)]
    taken: set[int] = set()
    chosen = []
    for options, ranked, usable in zip(cells, preference.tolist(), in_view, strict=True):
        chosen.append(next((i for i in ranked[:usable] if options[i] not in taken), ranked[0]))
        taken.update(options[chosen[-1]] + step for step in around)
    places[low, high] = fractions[np.arange(len(low)), chosen]
    places[high, low] = 1 - places[low, high]
    return places


def circle_figure(frame: Frame, look: Look, focus: Focus = NO_FOCUS) -> Figure:
    shape = geometry(frame.layout)
    labels = _labels(frame, shape, look) if look.labels else []
    marks = [*_arcs(frame, shape, look, focus), *_nodes(frame, shape, look, focus)]
    marks += labels[: frame.present]
    # Later vertices count too, so that nothing moves when they arrive.
    reach = shape.node_radius + 7
    corners = [corner for label in labels for corner in label.corners()]
    extent = np.concatenate(
        [shape.points - reach, shape.points + reach, np.reshape(corners, (-1, 2))]
    )
    return about_origin(marks, extent)


def about_origin(marks: list[Mark], extent: Array) -> Figure:
    """A figure cropped to the points of `extent`, with one mark: the others, placed inside it."""
    (left, top), (right, bottom) = extent.min(axis=0) - 2, extent.max(axis=0) + 2
    width, height = float(right - left), float(bottom - top)
    return Figure(width, height, [Placed(Figure(width, height, marks), float(-left), float(-top))])


def _labels(frame: Frame, shape: Geometry, look: Look) -> list[Text]:
    order = frame.graph.order
    size = int(np.interp(order, (14, 40, 100), (18, 14, 9)))
    names = [whole_name(frame.graph.label(vertex)) for vertex in range(order)]
    widest = max(text_width(name, size) for name in names)
    radial = order > 6 and widest > 5.4 * shape.radius / order
    gap = shape.node_radius + 6
    labels = []
    for name, angle, (x, y) in zip(
        names, frame.layout.angles.tolist(), shape.points.tolist(), strict=True
    ):
        dx, dy = sin(angle), -cos(angle)
        if radial:
            anchor, turn = (LEFT, degrees(angle) - 90) if dx >= 0 else (RIGHT, degrees(angle) + 90)
            labels.append(
                Text(x + gap * dx, y + gap * dy, name, size, look.palette.ink, anchor, False, turn)
            )
        else:
            x += gap * dx + text_width(name, size) / 2 * min(max(1.4 * dx, -1), 1)
            labels.append(Text(x, y + (gap + 0.6 * size) * dy, name, size, look.palette.ink))
    return labels


def _nodes(frame: Frame, shape: Geometry, look: Look, focus: Focus) -> list[Mark]:
    palette, layout, radius = look.palette, frame.layout, shape.node_radius
    present = list(range(frame.present))
    names = default_names(frame.graph.order, frame.graph.added)
    widest = text_width("−" + "0" * len(str(abs(frame.classes).max())), 1, True)
    size = max(int(min(0.8 * radius, 1.85 * radius / widest)), 3)
    lit = set(focus.spotlight.vertices.tolist()) if focus.spotlight else set(focus.pair or ())
    acting = frame.acting_vertex
    marks: list[Mark] = []
    for vertex, colour in zip(present, vertex_colours(frame, palette, present), strict=True):
        x, y = shape.points[vertex].tolist()
        if (vertex in lit and len(lit) < len(present)) or vertex in (focus.vertex, acting):
            ring = palette.ink if vertex == focus.vertex else palette.accent
            marks.append(disc(x, y, radius * 1.1 + 2, None, Pen(ring, 2.5)))
        elif focus.spotlight and vertex not in lit:
            colour = palette.tint(colour, 0.35)
        if vertex >= layout.first_added:
            style, fill, pen = "added vertex", palette.ground, Pen(colour, 0.14 * radius)
        else:
            style, fill, pen = "vertex", colour, Pen(colour, 1)
        text = signed(int(frame.imbalances[vertex]))
        marks.append(Node(names[vertex], style, x, y, radius, fill, pen, text, size, ink_on(fill)))
    return marks


def _arcs(frame: Frame, shape: Geometry, look: Look, focus: Focus) -> list[Mark]:
    palette, layout, width = look.palette, frame.layout, shape.line_width
    everyone = np.arange(frame.graph.order)
    signs, is_new = frame.signs(everyone, everyone)
    tails, heads = np.nonzero(signs > 0)
    added = np.maximum(tails, heads) >= layout.first_added
    if frame.graph.added:
        added |= tails ^ heads == 1
    names = default_names(frame.graph.order, frame.graph.added)

    def arrows(style: str, a: Array, b: Array, pen: Pen, head: float, growth: float = 1) -> Arrows:
        start, stop = shape.points[a], shape.points[b]
        at = np.minimum(shape.head_places[a, b] / max(growth, 0.01), 1)
        ends = [(names[i], names[j]) for i, j in zip(a.tolist(), b.tolist(), strict=True)]
        return Arrows(
            style,
            np.hstack([start, start + (stop - start) * growth]),
            pen,
            head,
            at,
            ends,
            shape.node_radius,
        )

    def layer(style: str, chosen: Array, pen: Pen, head: float, growth: float = 1) -> list[Mark]:
        parts = (
            (style, chosen & ~added, pen),
            (f"added {style}", chosen & added, pen._replace(dash="dashed")),
        )
        return [arrows(s, tails[c], heads[c], p, head, growth) for s, c, p in parts if c.any()]

    strong_width, strong_head = width + 1.1, shape.head + 3
    strong: list[tuple[str, Array, str, float]] = []
    if focus.vertex is not None:
        strong.append(("loss", heads == focus.vertex, palette.losses, 1))
        strong.append(("win", tails == focus.vertex, palette.wins, 1))
    elif focus.spotlight:
        lit = np.zeros(signs.shape, bool)
        members, arcs = focus.spotlight.vertices, focus.spotlight.arcs
        lit[np.ix_(members, members) if arcs is None else tuple(arcs.T)] = True
        strong.append(("lit arc", lit[tails, heads], palette.accent, 1))
    elif frame.adds_arcs:
        strong.append(("new arc", is_new[tails, heads], palette.accent, focus.growth))
    rest = np.ones(len(tails), bool)
    for _, chosen, _, _ in strong:
        rest &= ~chosen

    marks: list[Mark] = []
    if strong:
        faint = 0.36 if len(everyone) < _COLOURED_ARCS_FROM else 0.27
        # Add Arcs is about the added arcs, so those of its earlier steps recede less.
        recent = added & (strong[0][0] == "new arc")
        for chosen, strength in (rest & ~recent, faint), (rest & recent, 2 * faint):
            pen = Pen(palette.tint(palette.arc, strength), min(width, 1.1))
            marks += layer("earlier arc", chosen, pen, 0.85 * shape.head)
    elif len(everyone) < _COLOURED_ARCS_FROM or palette is PRINT:
        marks += layer("arc", rest, Pen(palette.arc, width), shape.head)
    else:
        side = np.sign(frame.classes[tails])
        for sign, name, colour in (
            (1, "positive", palette.wins),
            (0, "zero", palette.muted),
            (-1, "negative", palette.losses),
        ):
            marks += layer(f"arc from {name}", side == sign, Pen(colour, width), shape.head)
    if len(pairs := frame.unjoined_pairs()):
        marks.append(
            arrows("unjoined", pairs[:, 0], pairs[:, 1], Pen(palette.unjoined, 2.6, "dotted"), 0)
        )
    for style, chosen, colour, growth in strong:
        crowded = np.count_nonzero(chosen) > 80  # wide lines would hide each other
        pen = Pen(colour, width if crowded else strong_width)
        marks += layer(style, chosen, pen, shape.head if crowded else strong_head, growth)
    if focus.pair:
        pointed = np.isin(tails, focus.pair) & np.isin(heads, focus.pair)
        marks += layer("lit arc", pointed, Pen(palette.accent, width + 2.6), shape.head + 8)
    return marks


def vertex_at(frame: Frame, x: float, y: float) -> int | None:
    """The vertex under a point, given about the centre."""
    shape = geometry(frame.layout)
    distances = np.hypot(*(shape.points[: frame.present] - (x, y)).T)
    return int(distances.argmin()) if distances.min() <= shape.node_radius + 3 else None


def pair_at(frame: Frame, x: float, y: float, tolerance: float) -> tuple[int, int] | None:
    """The two vertices whose line passes closest to a point, if any is within `tolerance`."""
    points = geometry(frame.layout).points
    low, high = np.triu_indices(frame.present, 1)
    if not len(low):
        return None
    along, offset = points[high] - points[low], (x, y) - points[low]
    share = np.clip((offset * along).sum(axis=1) / (along * along).sum(axis=1), 0, 1)
    distances = np.hypot(*(offset - along * share[:, None]).T)
    best = distances.argmin()
    return (int(low[best]), int(high[best])) if distances[best] <= tolerance else None
