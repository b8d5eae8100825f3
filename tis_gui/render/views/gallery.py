"""Small figures of many tournaments: one tile, or a whole sheet."""

from collections.abc import Sequence
from functools import lru_cache
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.notation import number, unbroken
from tis_gui.core.graphs.tournament import Array
from tis_gui.core.graphs.upsets import by_imbalance
from tis_gui.explore.gallery.exhibits import Exhibit
from tis_gui.render.figures.figure import (
    CENTRE,
    Arrows,
    Cells,
    Figure,
    Pen,
    Placed,
    Shape,
    Text,
    disc,
    paragraph,
    stacked,
    text_width,
)
from tis_gui.render.figures.look import Palette, ink_on
from tis_gui.render.views.circle import head_places
from tis_gui.render.views.matrix import cell_colours
from tis_gui.render.views.seating import on_circle
from tis_gui.render.views.sectors import evenly
from tis_gui.render.views.symmetry import (
    ORBITS_KEY,
    orbit_colours,
    room_at_centre,
    symmetric_places,
)

SMALLEST_TEXT = 10
_LEAST_WIDTH = 160
_CAPTIONS = 38  # their height
_SEAT, _RADIUS = 21, 9.5
_MATRIX = 128
_MOST_WITH_ARCS = 16  # vertices; past that a tile that has no other plan shows the matrix
_ROOM_TEXT = 20  # beside a picture of the least width
_PROJECTED_SHAPE = 1.3  # width to height of the place that a talk has for its picture


class TileSize(NamedTuple):
    width: int
    height: int


def _is_matrix(exhibit: Exhibit) -> bool:
    return not (exhibit.symmetry or exhibit.line) and exhibit.graph.order > _MOST_WITH_ARCS


def _diameter(exhibit: Exhibit) -> int:
    return _MATRIX if _is_matrix(exhibit) else max(136, 17 * min(exhibit.graph.order, 22))


def _highest_bow(order: int) -> float:
    return 0.3 * _SEAT * order


def tile_size(exhibits: Sequence[Exhibit]) -> TileSize:
    """One that has room for each of them."""
    width, height = _LEAST_WIDTH, 0.0
    for exhibit in exhibits:
        across = down = _diameter(exhibit) + 0.0
        if order := len(exhibit.line):
            across, down = _SEAT * order, _highest_bow(order) + 2 * _RADIUS
        words = max(text_width(caption, SMALLEST_TEXT) for caption in exhibit.captions)
        width, height = max(width, ceil(across) + 16, ceil(words) + 8), max(height, down)
    return TileSize(width, ceil(height) + _CAPTIONS + 14)


def tile(exhibit: Exhibit, palette: Palette, size: TileSize) -> Figure:
    middle, floor = size.width / 2, size.height - _CAPTIONS - 4
    shapes: list[Shape] = []
    for row, (caption, ink) in enumerate(
        zip(exhibit.captions, (palette.ink, palette.muted), strict=True)
    ):
        text_size = min(12, int((size.width - 6) / max(text_width(caption, 1), 1)))
        shapes.append(Text(middle, floor + 13 + 16 * row, caption, text_size, ink))
    return Figure(*size, [*shapes, *_picture(exhibit, palette, middle, floor)])


def _picture(exhibit: Exhibit, palette: Palette, middle: float, floor: float) -> list[Shape]:
    if exhibit.line:
        return _upsets(exhibit, palette, middle, floor - _RADIUS)
    if _is_matrix(exhibit):
        shown = by_imbalance(exhibit.graph)[evenly(exhibit.graph.order, _MATRIX)]
        codes = 2 - exhibit.graph.matrix[np.ix_(shown, shown)]
        colours = cell_colours(palette, receding=False)[:3]
        return [Cells(middle - _MATRIX / 2, floor - _MATRIX, _MATRIX, _MATRIX, codes, colours)]
    return _circle(exhibit, palette, middle, floor - _diameter(exhibit) / 2)


def _upsets(exhibit: Exhibit, palette: Palette, middle: float, y: float) -> list[Shape]:
    line, order = np.array(exhibit.line), len(exhibit.line)
    xs = middle + _SEAT * (np.arange(order) - (order - 1) / 2)
    winners, losers = np.nonzero(np.tril(exhibit.graph.matrix[np.ix_(line, line)]))
    top, nothing = np.full(len(winners), y - _RADIUS), np.zeros(len(winners))
    rise = _highest_bow(order) * ((winners - losers) / (order - 1)) ** 0.8
    segments = np.stack([xs[winners], top, xs[losers], top], axis=1)
    bows = np.stack([nothing, -rise / 0.75], axis=1)  # such a curve gets three quarters as far
    points = np.zeros((order, 2))
    points[line] = np.stack([xs, np.full(order, y)], axis=1)
    arcs = Arrows("upset", segments, Pen(palette.arc, 1), 5.5, nothing + 0.5, bows=bows)
    return [*([arcs] if len(winners) else []), *_discs(exhibit, palette, points, _RADIUS)]


def _circle(exhibit: Exhibit, palette: Palette, x: float, y: float) -> list[Shape]:
    graph, symmetry, order = exhibit.graph, exhibit.symmetry, exhibit.graph.order
    places = np.zeros((order, 2))
    if symmetry:
        places = symmetric_places(symmetry)
    elif order > 1:
        places[by_imbalance(graph)] = on_circle(2 * np.pi * np.arange(order) / order, 1)
    places *= _diameter(exhibit) / 2 - _RADIUS
    radius = min(_RADIUS, max(room_at_centre(places), 8))
    head = float(np.interp(order, (5, 16), (10, 6.5)))
    tails, heads = np.nonzero(graph.matrix)
    seats, seat_of = np.unique(places.round(3), axis=0, return_inverse=True)
    seat_of = seat_of.ravel()
    at = _head_places(seats.tobytes(), radius, head)[seat_of[tails], seat_of[heads]]
    points = places + np.array([x, y])
    segments, pen = (
        np.hstack([points[tails], points[heads]]),
        Pen(palette.arc, 0.9 if order < 10 else 0.6),
    )
    shapes: list[Shape] = [Arrows("arc", segments, pen, head, at)]
    if symmetry and symmetry.rotation:
        first, faint = (
            symmetry.rotation.generating(tails, heads),
            Pen(palette.line(palette.arc, 0), 0.6),
        )
        shapes = [
            Arrows("arc", segments[~first], faint, 0.75 * head, at[~first]),
            Arrows("turned arc", segments[first], Pen(palette.accent, 1.3), head, at[first]),
        ]
    return [*shapes, *_discs(exhibit, palette, points, radius)]


@lru_cache(64)
def _head_places(seats: bytes, radius: float, head: float) -> Array:
    """Most tiles of a gallery have the same seats, whoever sits in them."""
    return head_places(np.frombuffer(seats).reshape(-1, 2), radius, head)


def _discs(exhibit: Exhibit, palette: Palette, points: Array, radius: float) -> list[Shape]:
    imbalances, symmetry = exhibit.graph.imbalances, exhibit.symmetry
    highest, lowest = max(imbalances), min(imbalances)
    fills = orbit_colours(symmetry, palette) if symmetry and not symmetry.rotation else {}
    shapes: list[Shape] = []
    for vertex, ((x, y), value) in enumerate(zip(points.tolist(), imbalances, strict=True)):
        fill = palette.of_imbalance(value, highest, lowest) if palette.in_colour else palette.ground
        fill, size = fills.get(vertex, fill), SMALLEST_TEXT if value > -10 else 8
        outline = Pen(palette.line(fill) if palette.in_colour else palette.ink, 0.8)
        shapes += [disc(x, y, radius, fill, outline), Text(x, y, number(value), size, ink_on(fill))]
    return shapes


def tile_grid(
    exhibits: Sequence[Exhibit], palette: Palette, size: TileSize, columns: int
) -> Figure:
    shapes: list[Shape] = [
        Placed(
            tile(exhibit, palette, size),
            place % columns * size.width,
            place // columns * size.height,
        )
        for place, exhibit in enumerate(exhibits)
    ]
    return Figure(columns * size.width, ceil(len(exhibits) / columns) * size.height, shapes)


def balanced_rows(count: int) -> list[int]:
    """How many go in each row: as square as can be, and no row more than one short of another.

    >>> balanced_rows(16), balanced_rows(13), balanced_rows(5)
    ([4, 4, 4, 4], [4, 3, 3, 3], [3, 2])
    """
    rows = ceil(count / ceil(sqrt(count)))
    each, extra = divmod(count, rows)
    return [each + 1] * extra + [each] * (rows - extra)


def projected_grid(exhibits: Sequence[Exhibit], palette: Palette) -> Figure:
    """A few tiles for a room, which must be able to read their captions."""
    size, rows = tile_size(exhibits), balanced_rows(len(exhibits))
    floor = size.height - _CAPTIONS - 4
    # Large pictures are shrunk more to fit the screen, so their captions begin larger.
    wanted = _ROOM_TEXT * max(1, size.width / 240, floor / 150)
    height = floor + 2.9 * wanted
    longest = max(text_width(caption, 1) for one in exhibits for caption in one.captions)
    spare_width = _PROJECTED_SHAPE * height * len(rows) / rows[0]
    width = max(size.width, min(spare_width, (longest + 1) * wanted))
    text_size = int(min(wanted, width / (longest + 1)))
    places = [
        ((column + (rows[0] - count + 1) / 2) * width, row * height + floor)
        for row, count in enumerate(rows)
        for column in range(count)
    ]
    shapes: list[Shape] = []
    for exhibit, (x, y) in zip(exhibits, places, strict=True):
        facts, name = exhibit.captions
        shapes += _picture(exhibit, palette, x, y)
        shapes.append(Text(x, y + 0.8 * text_size, facts, text_size, palette.ink))
        shapes.append(Text(x, y + 2 * text_size, name, text_size, palette.muted))
    return Figure(rows[0] * width, len(rows) * height, shapes)


def gallery_key(exhibits: Sequence[Exhibit]) -> str:
    """How to read the kinds of picture that are among these."""

    def key(exhibit: Exhibit) -> str:
        if exhibit.line:
            return "Only the upsets of a ranking are drawn; in each other pair, the left one wins."
        if _is_matrix(exhibit):
            return "Rows and columns run by falling imbalance; a solid cell is a win for its row."
        if not exhibit.symmetry:
            return "Arrows go from winner to loser."
        if exhibit.symmetry.rotation:
            return "The heavy arcs, turned, give all the others."
        return f"{ORBITS_KEY.capitalize()}."

    keys = list(dict.fromkeys(map(key, exhibits)))
    if not all(map(_is_matrix, exhibits)):
        keys.append("Each vertex shows its imbalance.")
    return " ".join([*keys, "A symmetry renames vertices and keeps the arcs."])


def gallery_sheet(grid: Figure, title: str, words: str, palette: Palette) -> Figure:
    width = max(grid.width, 320)
    heading = paragraph(unbroken(title), 15, width, palette.ink, CENTRE, True)
    return stacked([heading, grid, paragraph(words, 11, width, palette.muted, CENTRE)], 4)
