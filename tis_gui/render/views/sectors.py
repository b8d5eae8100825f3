"""The circle for large orders: imbalance classes as sectors, with the net flow between them."""

from itertools import islice
from math import cos, hypot, sin

import numpy as np

from tis_gui.core.basics.notation import vertices
from tis_gui.core.constructions.add_arcs import (
    STEPS,
    AddArcsStep,
    add_losses,
    add_wins,
    finish_used_pairs,
    join_other_pairs,
)
from tis_gui.core.graphs.tournament import Array
from tis_gui.render.figures.contrast import LINE_CONTRAST, standing_out
from tis_gui.render.figures.figure import (
    Arrows,
    Box,
    Layer,
    Lines,
    Outline,
    Pen,
    Shape,
    Text,
    about_origin,
    arrow,
    disc,
    text_width,
)
from tis_gui.render.figures.look import NO_FOCUS, Focus, Look, Palette
from tis_gui.render.views.arcs import hidden_entries, hides_old_arcs
from tis_gui.render.views.colours import Band, bands
from tis_gui.render.views.legend import Drawn, LegendEntry, arrow_key, disc_key
from tis_gui.render.views.seating import on_circle, ring_of
from tis_gui.render.views.unjoined import undrawn_entries
from tis_gui.replay.frame import Frame

INNER, OUTER = 222.0, 250.0
MOST_ARCS = 60
_BAND_PIECES = 48
_AGAINST_OLD_VERTICES = add_wins, add_losses, finish_used_pairs, join_other_pairs
_ALONG = np.linspace(0, 1, 25)[:, None]


def evenly(count: int, most: int) -> Array:
    """At most `most` indices, spread evenly over range(count)."""
    return (
        np.arange(count) if count <= most else np.linspace(0, count - 1, most).round().astype(int)
    )


def sector_view(frame: Frame, look: Look, focus: Focus = NO_FOCUS) -> Drawn:
    palette = look.palette
    every_band = bands(frame, palette)
    shown = [band for band in every_band if band.seats.start < frame.present]
    arcs = _single_arcs(frame, palette, focus)
    labels = [
        _band_label(band, float(angles.mean()), look, 180 / len(every_band)) if look.labels else []
        for band, angles in zip(every_band, ring_of(frame.classes).band_angles, strict=True)
    ]

    def ground() -> list[Shape]:
        texts = [text for label in labels[: len(shown)] for text in label]
        flows = _flows(frame, shown, look, faint=bool(arcs))
        return [*flows, *_ring(frame, shown, palette), *texts]

    shapes = [Layer((frame, look, bool(arcs)), ground), *arcs]
    corners = [corner for label in labels for text in label for corner in text.corners()]
    reach = OUTER + 12
    entries = [
        LegendEntry(
            f"Too many arcs to draw: a sector holds the vertices of one {frame.measure}"
            + (" range" if any("…" in band.caption for band in shown) else ""),
            bold=True,
        )
    ]
    entries += hidden_entries(frame, look, focus)
    if _shown_flows(frame, look).any():
        entries.append(LegendEntry("net flow (wins less losses)", arrow_key(Pen(palette.arc, 3))))
    if any(band.added for band in shown):
        entries.append(
            LegendEntry("added vertices", disc_key(palette.ground, Pen(palette.arc, 1.6)))
        )
    if frame.adds_arcs and arcs:
        entries.append(LegendEntry("a sample of this step", arrow_key(Pen(palette.accent, 1))))
    if (frame.imbalances != frame.colouring)[: frame.classes.first_added].any():
        entries.append(LegendEntry("faint: not on target yet"))
    entries += undrawn_entries(frame)
    for members, colour, text in (
        (frame.named, palette.accent, "named in this step"),
        (sorted(look.arrangement.marked_vertices), palette.marked, "marked"),
    ):
        if len(members):
            shapes.append(_rim(ring_of(frame.classes).angles[members], Pen(colour, 3)))
            entries.append(LegendEntry(f"outer tick: {text}"))
    extent = np.array([(-reach, -reach), (reach, reach), *corners])
    return Drawn(about_origin(shapes, extent), entries)


def _rim(angles: Array, pen: Pen) -> Lines:
    return _spokes(np.unique((angles * 80).round()) / 80, OUTER + 2, OUTER + 8, pen)


def vertex_at(frame: Frame, x: float, y: float) -> int | None:
    """The vertex whose part of the ring is under a point, given about the centre."""
    if not INNER - 8 <= hypot(x, y) <= OUTER + 8:
        return None
    apart = abs(
        (ring_of(frame.classes).angles[: frame.present] - np.arctan2(x, -y) + np.pi) % (2 * np.pi)
        - np.pi
    )
    return int(apart.argmin()) if apart.min() < 0.2 else None


def _sector(start: float, stop: float, inner: float = INNER, outer: float = OUTER) -> Array:
    angles = np.linspace(start, stop, int((stop - start) * 20) + 2)
    return np.concatenate([on_circle(angles, outer), on_circle(angles[::-1], inner)])


def _spokes(angles: Array, inner: float, outer: float, pen: Pen) -> Lines:
    return Lines(np.hstack([on_circle(angles, inner), on_circle(angles, outer)]), pen)


def _ring(frame: Frame, shown: list[Band], palette: Palette) -> list[Shape]:
    """Vertices that are on their target have the full colour; the others are faint."""
    settled = (frame.imbalances == frame.colouring)[frame.classes.seated]
    shapes: list[Shape] = []
    for band, (start, stop) in zip(
        shown, ring_of(frame.classes).band_angles.tolist(), strict=False
    ):
        count = len(band.seats)
        edge = Pen(palette.line(band.colour))
        if band.added:
            shapes.append(
                Outline(
                    _sector(start, stop, INNER + 1, OUTER - 1),
                    palette.ground,
                    edge._replace(width=3),
                )
            )
        else:
            shapes.append(Outline(_sector(start, stop), palette.wash(band.colour), edge))
            pieces = settled[band.seats.start + evenly(count, _BAND_PIECES)]
            edges = np.flatnonzero(np.diff(pieces.astype(int), prepend=0, append=0))
            for begin, end in (start + edges * (stop - start) / len(pieces)).reshape(-1, 2):
                shapes.append(Outline(_sector(begin, end), band.colour, edge))
        if 1 < count < (stop - start) * INNER / 7:
            pen = Pen(edge.colour if band.added else palette.ground, 1.2)
            shapes.append(_spokes(np.linspace(start, stop, count + 1)[1:-1], INNER, OUTER, pen))
    return shapes


def _band_label(band: Band, angle: float, look: Look, room: float) -> list[Text]:
    """`room` is the size of type at which it would meet its neighbours."""
    count = vertices(len(band.seats))
    palette, small = look.palette, look.text_size(15, room)
    size = look.text_size(20 if "…" not in band.caption else 16, 4 / 3 * room)
    width = max(text_width(band.caption, size, True), text_width(count, small))
    x = (OUTER + 10) * sin(angle) + width / 2 * min(max(1.6 * sin(angle), -1), 1)
    y = -(OUTER + 10) * cos(angle) - 1.4 * small * min(max(1.6 * cos(angle), -1), 1)
    return [
        Text(x, y - 0.67 * small, band.caption, size, palette.ink, bold=True),
        Text(x, y + 0.73 * small, count, small, palette.muted),
    ]


def _shown_flows(frame: Frame, look: Look) -> Array:
    """Partners are of one class, so all arcs between two old bands are old."""
    net = frame.net_flows
    if hides_old_arcs(frame, look):
        old = np.count_nonzero(frame.classes.band_starts < frame.classes.first_added)
        net[:old, :old] = 0
    return net


def _flows(frame: Frame, shown: list[Band], look: Look, *, faint: bool) -> list[Shape]:
    palette = look.palette
    net, spans = _shown_flows(frame, look), ring_of(frame.classes).band_angles
    largest = max(net.max(), Frame(frame.run).net_flows.max())
    if not net.any():
        text = (
            "As many arcs each way between the classes"
            if len(shown) > 1
            else "One class: no net flow"
        )
        return (
            [Text(0, 0, text, look.text_size(17, 19), palette.muted)]
            if frame.is_final and not faint
            else []
        )
    count = len(spans)
    widest = min(34.0, 110 / count + 4)

    def port(band: int, other: int) -> float:
        """Flows leave a band side by side, sorted so that they do not cross there."""
        share = 1 - (other - band) % count / count
        return float(spans[band, 0] + (spans[band, 1] - spans[band, 0]) * share)

    ribbons: list[Shape] = []
    heads: list[Shape] = []
    curves = []
    t = _ALONG
    for a, b in sorted(np.argwhere(net > 0).tolist(), key=lambda pair: -net[tuple(pair)]):
        start, stop = on_circle(port(a, b), INNER + 6), on_circle(port(b, a), INNER + 6)
        bend = (start + stop) * 0.12
        curve = (1 - t) ** 2 * start + 2 * t * (1 - t) * bend + t**2 * stop
        width = max(widest * net[a, b] / largest, 1.5)
        along = ((1 - t) * (bend - start) + t * (stop - bend)) / 12
        side = along[:, ::-1] * (1, -1) / np.hypot(*along.T)[:, None] * width / 2
        colour = shown[a].colour
        if faint:
            fill = palette.wash(colour)
            ink = palette.line(palette.arc, 0)
        else:
            fill = palette.tint(colour, 0.62 if palette.in_colour else 0.5)
            ink = standing_out(palette.ink, fill, LINE_CONTRAST)
        edge = Pen(palette.line(colour, 0), 0.7)
        ribbons.append(Outline(np.concatenate([curve + side, (curve - side)[::-1]]), fill, edge))
        heads.append(
            arrow(
                "flow",
                np.r_[curve[17], curve[17] + along[17] / 50],
                Pen(ink, 0.1),
                12 + 0.75 * width,
                0.5,
            )
        )
        curves.append((int(net[a, b]), curve))
    return ribbons + heads + ([] if faint else _flow_labels(curves, palette, look.text_size(15)))


def _flow_labels(curves: list[tuple[int, Array]], palette: Palette, size: int) -> list[Shape]:
    """Numbers on the largest flows, wherever they cover no head and no other number."""
    taken = [(*curve[17].tolist(), 24.0) for _, curve in curves]
    shapes: list[Shape] = []
    for amount, curve in curves[:10]:
        text = f"{amount:,}"
        width = text_width(text, size) + 12
        for x, y in curve[[9, 7, 11, 5, 13, 3]].tolist():
            if all(abs(x - a) > (width + w) / 2 or abs(y - b) > size + 9 for a, b, w in taken):
                taken.append((x, y, width))
                edge = Pen(palette.line(palette.arc, 0))
                shapes.append(
                    Box(x - width / 2, y - size / 2 - 4, width, size + 8, palette.ground, edge, 11)
                )
                shapes.append(Text(x, y, text, size, palette.ink))
                break
    return shapes


def _single_arcs(frame: Frame, palette: Palette, focus: Focus) -> list[Shape]:
    """The arcs of a chosen vertex, a lit fact or this step; a sample, if there are many."""
    angles = ring_of(frame.classes).angles

    def arrows(style: str, arcs: Array, colour: str, at: float, growth: float = 1) -> Arrows:
        start, stop = (on_circle(angles[end], INNER - 3) for end in arcs.T)
        segments = np.hstack([start, start + (stop - start) * growth])
        pen = Pen(colour, 2.4 if len(arcs) < 8 else 1)
        places = np.minimum((at + 0.07 * (np.arange(len(arcs)) % 3 - 1)) / max(growth, 0.01), 1)
        return Arrows(style, segments, pen, 14 if len(arcs) < 8 else 10, places)

    def dot(vertex: int, colour: str) -> Box:
        x, y = on_circle(angles[vertex], INNER).tolist()
        return disc(x, y, 7, colour, Pen(palette.ground, 2))

    if focus.vertex is not None:
        wins, losses = _row_arcs(focus.vertex, 0, frame.signs_of(focus.vertex))
        return [
            arrows("loss", losses, palette.losses, 0.25),
            arrows("win", wins, palette.wins, 0.75),
            dot(focus.vertex, palette.ink),
        ]
    if focus.spotlight:
        _, members, arcs = focus.spotlight
        lit = np.unique((angles[members] * 200).round()) / 200
        shapes: list[Shape] = [_spokes(lit, INNER - 12, INNER - 2, Pen(palette.accent, 2.5))]
        if arcs is not None and len(arcs):
            shapes.append(
                arrows("lit arc", arcs[evenly(len(arcs), MOST_ARCS)], palette.accent, 0.55)
            )
        return shapes
    if frame.step.arcs is None:
        return []
    step = frame.step.arcs
    # Where new vertices meet old ones, the words choose an example, and not always the first.
    if isinstance(step, AddArcsStep) and STEPS[step.number] in _AGAINST_OLD_VERTICES:
        fresh = _named_arcs(frame)
        if not len(fresh):
            return []
        shapes = [arrows("new arc", fresh, palette.accent, 0.6, focus.growth)]
        if STEPS[step.number] is finish_used_pairs:
            partners = frame.named[None, :2]  # their earlier arc is a side of the triangle
            shapes.append(arrows("earlier arc", partners, palette.arc, 0.5))
        new_vertices = sorted(set(fresh[fresh >= step.table.n].tolist()))
        return shapes + [dot(vertex, palette.accent) for vertex in new_vertices]
    shapes = []
    for row in islice((row for row in frame.step.arcs.rows() if row.signs.any()), 1):
        wins, losses = _row_arcs(*row)
        shapes += [
            arrows("new loss", losses, palette.line(palette.accent, 0), 0.25, focus.growth),
            arrows("new arc", wins, palette.accent, 0.75, focus.growth),
            dot(row.vertex, palette.accent),
        ]
    return shapes


def _named_arcs(frame: Frame) -> Array:
    """A sample of this step's arcs among the vertices that its words name."""
    is_old = frame.named < frame.classes.first_added
    groups = frame.named[is_old], frame.named[~is_old]
    sample = np.concatenate([group[evenly(len(group), MOST_ARCS)] for group in groups])
    signs, is_new = frame.signs(sample, sample)
    arcs: Array = sample[np.argwhere((signs > 0) & is_new)]
    return arcs[evenly(len(arcs), MOST_ARCS)]


def _row_arcs(vertex: int, first: int, signs: Array) -> tuple[Array, Array]:
    met = np.flatnonzero(signs)
    others = met[evenly(len(met), MOST_ARCS)]
    arcs = np.stack([np.full(len(others), vertex), others + first], axis=1)
    return arcs[signs[others] > 0], arcs[signs[others] < 0, ::-1]
