"""The atlas: a grid of sets, each cell with its order."""

from collections.abc import Mapping
from math import ceil
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.notation import number
from tis_gui.explore.atlas import Atlas, AtlasCell
from tis_gui.render.figures.figure import RIGHT, Box, Cells, Figure, Pen, Shape, Text, text_width
from tis_gui.render.figures.look import Palette, ink_on
from tis_gui.render.views.legend import heading

FoundCells = Mapping[tuple[int, int], AtlasCell]
_TOP, _BOTTOM, _RIGHT = 28.0, 40.0, 6.0


class AtlasGrid(NamedTuple):
    """Where the cells are. x grows to the right and y upward."""

    atlas: Atlas
    left: float
    top: float
    across: float
    down: float

    @classmethod
    def within(
        cls, atlas: Atlas, width: float, height: float, text_scale: float = 1
    ) -> "AtlasGrid":
        left = text_width(number(-atlas.ys[-1]), 12 * text_scale) + 12
        return cls(
            atlas,
            left,
            _TOP * text_scale,
            (width - left - _RIGHT) / atlas.size,
            (height - (_TOP + _BOTTOM) * text_scale) / atlas.size,
        )

    def box(self, x: int, y: int) -> tuple[float, float, float, float]:
        column, row = (x - self.atlas.x) // 2, self.atlas.size - 1 - (y - self.atlas.y) // 2
        return self.left + column * self.across, self.top + row * self.down, self.across, self.down

    def cell_at(self, x: float, y: float) -> tuple[int, int] | None:
        column, row = int((x - self.left) // self.across), int((y - self.top) // self.down)
        inside = 0 <= column < self.atlas.size and 0 <= row < self.atlas.size
        return (self.atlas.xs[column], self.atlas.ys[-1 - row]) if inside else None


def atlas_figure(
    atlas: Atlas,
    found: FoundCells,
    width: float,
    height: float,
    palette: Palette,
    text_scale: float = 1,
) -> Figure:
    """Cells that are not known yet are grey, and sets with no tournament are blank."""
    grid = AtlasGrid.within(atlas, width, height, text_scale)
    count = atlas.size
    axis_size = int(12 * text_scale)
    orders = [cell.order for cell in found.values() if cell.order]
    least, most = min(orders, default=1), max(orders, default=1)
    shades = [
        palette.tint(palette.accent, (0.14 + 0.66 * i / 15) * (1 if palette.in_colour else 0.6))
        for i in range(16)
    ]
    colours = (palette.ground, palette.tint(palette.arc, 0.12), *shades)
    size = int(min(14 * text_scale, 0.8 * grid.down, (grid.across - 2) / text_width(str(most), 1)))
    codes = np.ones((count, count), np.uint8)
    texts: list[Shape] = []
    for (x, y), cell in found.items():
        code = 2 + 15 * (cell.order - least) // max(most - least, 1) if cell.order else 0
        codes[count - 1 - (y - atlas.y) // 2, (x - atlas.x) // 2] = code
        if cell.order and size >= 7:
            left, top, across, down = grid.box(x, y)
            texts.append(
                Text(
                    left + across / 2, top + down / 2, str(cell.order), size, ink_on(colours[code])
                )
            )
    area = grid.left, grid.top, grid.across * count, grid.down * count
    bottom = grid.top + area[3]
    shapes: list[Shape] = [
        Text(
            width / 2,
            12 * text_scale,
            atlas.title,
            int(min(15 * text_scale, width / text_width(atlas.title, 1, True))),
            palette.ink,
            bold=True,
        ),
        Cells(*area, codes, colours),
        Box(*area, None, Pen(palette.line(palette.arc, 0))),
        *texts,
        heading(
            "x across and −y up. Blank: no tournament. Stronger: larger.",
            width,
            palette,
            height - 10 * text_scale,
            13 * text_scale,
        ),
    ]
    for x in atlas.xs[:: ceil((text_width(str(atlas.xs[-1]), axis_size) + 6) / grid.across)]:
        shapes.append(
            Text(
                grid.box(x, atlas.y)[0] + grid.across / 2,
                bottom + axis_size - 1,
                str(x),
                axis_size,
                palette.ink,
            )
        )
    for y in atlas.ys[:: ceil((axis_size + 2) / grid.down)]:
        shapes.append(
            Text(
                grid.left - 6,
                grid.box(atlas.x, y)[1] + grid.down / 2,
                number(-y),
                axis_size,
                palette.ink,
                RIGHT,
            )
        )
    return Figure(width, height, shapes)


def atlas_sheet(atlas: Atlas, found: FoundCells, palette: Palette) -> Figure:
    """The atlas with cells just large enough for their numbers."""
    longest = max((len(str(cell.order)) for cell in found.values() if cell.order), default=1)
    side = max(8.4 * longest + 4, 22)
    return atlas_figure(
        atlas, found, max(side * atlas.size + 44, 400), 22 * atlas.size + _TOP + _BOTTOM, palette
    )
