"""Small figures of many tournaments: one tile, or a whole sheet."""

from collections.abc import Sequence
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np

from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.core.graphs.upsets import by_imbalance
from tis_gui.drawing.figures.figure import (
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
from tis_gui.drawing.figures.look import Look
from tis_gui.drawing.views.circle import head_places
from tis_gui.drawing.views.matrix import cell_colours
from tis_gui.drawing.views.seating import on_circle
from tis_gui.drawing.views.sectors import evenly

TILE_WIDTH, TILE_HEIGHT = 160, 180
MOST_ON_A_SHEET = 120
_MOST_TILE_ARCS = 16  # vertices; past that a tile shows the matrix


class Exhibit(NamedTuple):
    """A graph in a gallery. `symmetries` is the size of its automorphism group, if known."""

    number: int
    graph: OrientedGraph
    symmetries: int | None

    @property
    def caption(self) -> str:
        group = f"|Aut| = {self.symmetries:,}" if self.symmetries else f"order {self.graph.order:,}"
        return f"{self.number:,}.  {group}"


def tile(exhibit: Exhibit, look: Look) -> Figure:
    graph, palette = exhibit.graph, look.palette
    line, order, centre = by_imbalance(graph), graph.order, TILE_WIDTH / 2
    size = min(look.text_size(13), int((TILE_WIDTH - 4) / text_width(exhibit.caption, 1)))
    shapes: list[Shape] = [Text(centre, TILE_HEIGHT - 14, exhibit.caption, size, palette.muted)]
    if order > _MOST_TILE_ARCS:
        shown = line[evenly(order, 128)]
        codes = 2 - graph.matrix[np.ix_(shown, shown)]
        shapes.append(
            Cells(centre - 64, 16, 128, 128, codes, cell_colours(palette, receding=False)[:3])
        )
        return Figure(TILE_WIDTH, TILE_HEIGHT, shapes)
    points = np.zeros((order, 2))
    reach = 66 if order > 1 else 0
    points[line] = on_circle(2 * np.pi * np.arange(order) / order, reach) + np.array([centre, 80])
    tails, heads = np.nonzero(graph.matrix)
    radius, head = (float(np.interp(order, (5, 16), ends)) for ends in ((8, 5), (10, 5.5)))
    at = head_places(points - (centre, 80), radius, head)[tails, heads]
    pen = Pen(palette.arc, 0.9 if order < 10 else 0.6)
    shapes.append(Arrows("arc", np.hstack([points[tails], points[heads]]), pen, head, at))
    highest, lowest = max(graph.imbalances), min(graph.imbalances)
    for (x, y), value in zip(points.tolist(), graph.imbalances, strict=True):
        fill = palette.of_imbalance(value, highest, lowest) if palette.in_colour else palette.ground
        shapes.append(
            disc(x, y, radius, fill, None if palette.in_colour else Pen(palette.ink, 0.9))
        )
    return Figure(TILE_WIDTH, TILE_HEIGHT, shapes)


def tile_grid(exhibits: Sequence[Exhibit], look: Look, columns: int) -> Figure:
    shapes: list[Shape] = [
        Placed(tile(exhibit, look), place % columns * TILE_WIDTH, place // columns * TILE_HEIGHT)
        for place, exhibit in enumerate(exhibits)
    ]
    return Figure(columns * TILE_WIDTH, ceil(len(exhibits) / columns) * TILE_HEIGHT, shapes)


def gallery_key(exhibits: Sequence[Exhibit]) -> str:
    key = (
        "Vertices run clockwise from the top by falling imbalance; arrows go from winner to loser."
    )
    if any(exhibit.graph.order > _MOST_TILE_ARCS for exhibit in exhibits):
        key = "Rows and columns run by falling imbalance; a dark cell means that its row wins."
    return f"{key} |Aut| is the number of automorphisms."


def gallery_sheet(
    exhibits: Sequence[Exhibit], title: str, look: Look, points: float | None = None
) -> Figure:
    """The tiles in rows under a title. In print there are only as many columns as stay legible."""
    columns = min(len(exhibits), max(ceil(sqrt(1.4 * len(exhibits))), 4))
    columns = min(columns, max(int(points // 72), 1)) if points else columns
    grid, key = tile_grid(exhibits, look, columns), gallery_key(exhibits)
    width, palette = max(grid.width, 320), look.palette
    heading = paragraph(title, look.text_size(16), width, palette.ink, CENTRE, True)
    return stacked(
        [heading, grid, paragraph(key, look.text_size(12), width, palette.muted, CENTRE)], 4
    )
