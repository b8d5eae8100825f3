"""The ranking view: vertices in a line, with only the arcs that point backwards drawn."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.notation import counted
from tis_gui.core.graphs.facts import count_upsets
from tis_gui.core.graphs.tournament import Array, default_names
from tis_gui.documents.arrangement import MOST_DRAWN_ORDER, SortBy, View
from tis_gui.render.figures.figure import (
    CENTRE,
    RIGHT,
    Arrows,
    Layer,
    Pen,
    Shape,
    Text,
    about_origin,
    paragraph,
    text_width,
)
from tis_gui.render.figures.look import NO_FOCUS, Focus, Look
from tis_gui.render.views.arcs import (
    ArcSet,
    Role,
    Stroke,
    arc_entries,
    classified,
    hidden_entries,
    hides_old_arcs,
    hides_unjoined,
    strokes,
)
from tis_gui.render.views.discs import DiscTexts, disc_texts, discs, radius_for
from tis_gui.render.views.legend import Drawn, LegendEntry
from tis_gui.render.views.seating import line_of
from tis_gui.render.views.unjoined import undrawn_entries, unjoined_lines, with_marks
from tis_gui.replay.frame import Frame

MOST_READABLE_UPSETS = 100
MOST_DRAWN_UPSETS = 200
_MOST_UPRIGHT_ORDER = 40
_LARGEST_NAME = 30  # larger ones would touch their neighbours
_MOST_LARGE_DISCS = 12  # in a printed column
_MOST_NEW_ARCS = 40  # of a step's arcs that point forwards


class Line(NamedTuple):
    """Where the vertices are. The line runs to the right, or down with its names at the left."""

    vertices: Array
    points: Array
    radius: float
    pitch: float
    downwards: bool
    reach: float
    """How far out the longest arc bows."""

    def place_at(self, x: float, y: float) -> int:
        along = y if self.downwards else x
        return min(max(round(along / self.pitch), 0), len(self.vertices) - 1)

    def arrows(self, stroke: Stroke, names: Sequence[str]) -> Arrows:
        out = np.array([1, 0] if self.downwards else [0, -1])
        start, stop = (
            self.points[ends] + out * self.radius for ends in (stroke.tails, stroke.heads)
        )
        share = abs(stop - start).sum(axis=1) / (self.pitch * max(len(self.vertices) - 1, 1))
        bows = (4 / 3 * self.reach * share**0.8)[:, None] * out
        # Arcs of one length have their tops at one height, so heads are set a little off the top.
        stagger = np.where(share * len(names) > 2.5, 0.05, 0)
        at = 0.5 + stagger * ((stroke.tails + 2 * stroke.heads) % 3 - 1)
        ends = [
            (names[i], names[j])
            for i, j in zip(stroke.tails.tolist(), stroke.heads.tolist(), strict=True)
        ]
        return Arrows(
            stroke.name, np.hstack([start, stop]), stroke.pen, stroke.head, at, ends, 0, bows
        )


def line_geometry(
    frame: Frame, look: Look, captions: DiscTexts, downwards: bool | None = None
) -> Line:
    """Unless told, the line runs down when names are long, since they then stay level."""
    vertices = line_of(frame, look.arrangement, View.RANKING)
    order = len(vertices)
    radius = max(float(np.interp(order, (8, 32), (21, 17))), radius_for(captions, look))
    if downwards is None:
        longest = max((text_width(name, 15) for name in captions.outside), default=0)
        downwards = longest > 2.6 * radius and order <= _MOST_UPRIGHT_ORDER
    pitch = radius * (2.2 if downwards else float(np.interp(order, (5, 24), (3.6, 2.25))))
    if downwards and look.least_text and not captions.inside:
        pitch = 1.4 * _name_size(order, look)
        radius = 0.27 * pitch
    points = np.zeros((order, 2))
    points[vertices, int(downwards)] = pitch * np.arange(order)
    return Line(
        vertices,
        points,
        radius,
        pitch,
        downwards,
        min(0.42 * pitch * order, 260 + 0.4 * order * max(radius, pitch / 2.2)),
    )


def upsets_of(frame: Frame, look: Look) -> int:
    """How many the finished graph has in this ranking."""
    graph = frame.run.result or frame.graph
    return count_upsets(graph.matrix, line_of(frame, look.arrangement, View.RANKING))


def is_too_crowded(frame: Frame, look: Look) -> bool:
    return frame.graph.order > MOST_DRAWN_ORDER or upsets_of(frame, look) > MOST_READABLE_UPSETS


def _drawn_arcs(frame: Frame, look: Look, focus: Focus, line: Line) -> tuple[ArcSet, int, int]:
    """The arcs to draw, the number of upsets so far, and the number of other arcs."""
    arcs = classified(frame, look, focus)
    if hides_old_arcs(frame, look):
        arcs = arcs.only(arcs.added)
    place = np.argsort(line.vertices)
    upset = place[arcs.tails] > place[arcs.heads]
    count = int(np.count_nonzero(upset))
    shown = upset & (count <= MOST_DRAWN_UPSETS or look.arrangement.every_arc)
    shown |= upset & np.isin(arcs.standing_out, (Role.WIN, Role.LOSS))
    shown |= np.isin(arcs.standing_out, (Role.MARKED, Role.POINTED))
    for role, most in (Role.NEW, _MOST_NEW_ARCS), (Role.LIT, MOST_DRAWN_ORDER):
        chosen = arcs.standing_out == role
        if np.count_nonzero(chosen) <= most:
            shown |= chosen
        elif np.count_nonzero(chosen & upset) <= MOST_READABLE_UPSETS:
            shown |= chosen & upset
    return arcs.only(shown), count, len(upset) - count


def ranking_view(
    frame: Frame, look: Look, focus: Focus = NO_FOCUS, downwards: bool | None = None
) -> Drawn:
    palette, order = look.palette, frame.graph.order
    if order > MOST_DRAWN_ORDER:
        text = (
            f"{order:,} vertices are too many for a line. The matrix can show them in this order."
        )
        words = paragraph(text, look.text_size(18), 440, palette.ink, CENTRE)
        return Drawn(about_origin(words.shapes, np.array([(0, 0), words[:2]])), [])
    captions, beside = disc_texts(frame, look), []
    if downwards and look.least_text and order > _MOST_LARGE_DISCS and captions.meaning:
        # Discs that hold numbers would make the column taller than a page.
        pairs_of_texts = zip_longest(captions.outside, captions.inside, fillvalue="")
        beside = [LegendEntry(captions.meaning.replace("number", "in brackets"))]
        captions = DiscTexts([], 1, "", [f"{a} ({b})".strip() for a, b in pairs_of_texts])
    line, names = (
        line_geometry(frame, look, captions, downwards),
        default_names(order, frame.graph.added),
    )
    arcs, upsets, others = _drawn_arcs(frame, look, focus, line)
    width = max(float(np.interp(upsets, (20, 200), (1.7, 1.2))), look.least_text / 16)
    width, head = (width, 16.0) if palette.in_colour else (0.65 * width, 12.0)
    head = max(head, 0.7 * look.least_text, 0.25 * order)
    at_rest = np.where((arcs.standing_out == 0) | (arcs.standing_out >= Role.LOSS), arcs.resting, 0)
    if upsets > MOST_DRAWN_UPSETS and not look.arrangement.every_arc:
        at_rest[:] = 0
    under = strokes(arcs, at_rest, palette, width, head)
    over = strokes(arcs, arcs.standing_out, palette, width, head)
    unjoined = unjoined_lines(frame, _drawn_unjoined(frame, look), palette)
    under += unjoined.strokes
    labels = _labels(captions.outside, line, look)
    if frame.shows_results and look.labels:
        labels = _numbered(labels, line, look)

    def ground() -> list[Shape]:
        return [
            *(shape for stroke in under for shape in with_marks(line.arrows(stroke, names), head)),
            *(labels if frame.is_final else labels[: frame.present]),
        ]

    nodes, node_legend = discs(frame, look, focus, captions, line.points, line.radius)
    key = (
        "ranking",
        frame,
        look,
        line.downwards,
        [(s.role, s.tails.tobytes(), s.heads.tobytes()) for s in under],
    )
    shapes = [Layer(key, ground), *(line.arrows(stroke, names) for stroke in over), *nodes]
    legend = [_summary(frame, look, line, upsets, others)]
    legend += hidden_entries(frame, look, focus)
    upset = "upset, which points up" if line.downwards else "upset"
    legend += arc_entries(
        [stroke for stroke in under + over if stroke.head], upset, not line.downwards
    )
    legend += unjoined.legend or undrawn_entries(frame)
    return Drawn(
        about_origin(shapes, _extent(frame, look, line, labels, head)),
        legend + node_legend + beside,
    )


def _name_size(order: int, look: Look) -> int:
    return look.text_size(max(17, 0.3 * order), _LARGEST_NAME)


def _labels(names: list[str], line: Line, look: Look) -> list[Text]:
    size, ink, gap = _name_size(len(names), look), look.palette.ink, line.radius + 7
    level = all(text_width(name, size) < line.pitch - 2 for name in names)
    places = list(zip(names, line.points.tolist(), strict=False))
    if line.downwards:
        return [Text(x - gap, y, name, size, ink, RIGHT) for name, (x, y) in places]
    if level:
        return [Text(x, y + gap + 0.55 * size, name, size, ink) for name, (x, y) in places]
    return [Text(x, y + gap, name, size, ink, RIGHT, False, -90) for name, (x, y) in places]


def _numbered(labels: list[Text], line: Line, look: Look) -> list[Text]:
    """With each vertex's place in the line: in a column to the left, or in a row underneath."""
    size = _name_size(len(line.vertices), look)
    corners = np.array([corner for label in labels for corner in label.corners()]).reshape(-1, 2)
    left, bottom = corners[:, 0].min(initial=-line.radius), corners[:, 1].max(initial=line.radius)
    places = []
    for place, (x, y) in enumerate(line.points[line.vertices].tolist(), 1):
        if line.downwards:
            places.append(Text(left - 0.6 * size, y, f"{place}.", size, look.palette.muted, RIGHT))
        else:
            small = int(min(size, 0.9 * line.pitch / text_width(f"{len(line.vertices)}.", 1)))
            places.append(Text(x, bottom + 0.9 * size, f"{place}.", small, look.palette.muted))
    return labels + places


def _extent(frame: Frame, look: Look, line: Line, labels: list[Text], head: float) -> Array:
    """Room for every arc that any step will draw, so that the vertices stay put."""
    longest = len(line.vertices) - 1
    if frame.is_last and not look.arrangement.marked_pairs and look.least_text:
        matrix = frame.graph.matrix[np.ix_(line.vertices, line.vertices)]
        drawn = matrix if hides_unjoined(frame, look) else matrix.T == 0
        later, earlier = np.nonzero(np.tril(drawn, -1))
        longest = int((later - earlier).max(initial=0))
    out = line.radius + head / 2 + line.reach * (longest / max(len(line.vertices) - 1, 1)) ** 0.8
    ends = [
        corner
        for label in sorted(labels, key=lambda text: -len(text.text))[:8] + labels[:1] + labels[-1:]
        for corner in label.corners()
    ]
    reach = line.radius + 6
    return np.concatenate(
        [
            line.points - reach,
            line.points + reach,
            [(out, 0) if line.downwards else (0, -out), *ends],
        ]
    )


def _drawn_unjoined(frame: Frame, look: Look) -> Array:
    drawn = frame.unjoined_count <= MOST_DRAWN_UPSETS and not hides_unjoined(frame, look)
    return frame.unjoined_pairs if drawn else np.zeros((0, 2), int)


def _summary(frame: Frame, look: Look, line: Line, upsets: int, others: int) -> LegendEntry:
    """What is not drawn, and no more about the ranking than is proved."""
    way = "downwards" if line.downwards else "from left to right"
    so_far, claim = ("" if frame.is_last else " so far"), ""
    arcs = f"Arcs{so_far}"
    if hides_old_arcs(frame, look):
        so_far = " among the added arcs"
        arcs = "Added arcs"
    if (
        frame.is_last
        and upsets
        and look.arrangement.sorting_in(View.RANKING) == SortBy.UPSETS
        and look.arrangement.line
    ):
        claim = (
            ", the fewest possible" if look.arrangement.proved else ", not proved to be the fewest"
        )
    count = f"{counted(upsets, 'upset')}{so_far}{claim}"
    if upsets > MOST_READABLE_UPSETS:
        drawn = upsets <= MOST_DRAWN_UPSETS or look.arrangement.every_arc
        return LegendEntry(
            f"{count}: too many to {'read' if drawn else 'draw'}. The other arcs point {way}.",
            bold=True,
        )
    rest = f" {arcs} that are not drawn point {way}." if others else ""
    return LegendEntry(
        f"{count.capitalize() if upsets else 'No upsets' + so_far}.{rest}", bold=True
    )


def curve_near(
    frame: Frame, look: Look, line: Line, x: float, y: float, tolerance: float
) -> tuple[int, int] | None:
    """The ends of the drawn arc or unjoined pair closest to a point, the nearer end first."""
    arcs = _drawn_arcs(frame, look, NO_FOCUS, line)[0]
    unjoined = _drawn_unjoined(frame, look)
    tails, heads = np.r_[arcs.tails, unjoined[:, 0]], np.r_[arcs.heads, unjoined[:, 1]]
    if not len(tails):
        return None
    stroke = Stroke(Role.PLAIN, "", tails, heads, Pen(""), 0)
    points = line.arrows(stroke, frame.graph.names).points_at(np.linspace(0, 1, 25)[:, None])[0]
    along, offset = np.diff(points, axis=0), (x, y) - points[:-1]
    share = np.clip((offset * along).sum(-1) / (along * along).sum(-1), 0, 1)
    distances = np.hypot(*np.moveaxis(offset - along * share[..., None], -1, 0))
    piece, arc = np.unravel_index(distances.argmin(), distances.shape)
    one, other = int(tails[arc]), int(heads[arc])
    return (
        None if distances[piece, arc] > tolerance else (one, other) if piece < 12 else (other, one)
    )
