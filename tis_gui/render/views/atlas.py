"""The atlas: a grid of sets, each cell with its order."""

from collections.abc import Mapping
from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.notation import number
from tis_gui.core.graphs.tournament import Array
from tis_gui.explore.atlas import Atlas, AtlasCell
from tis_gui.explore.claim import Outcome
from tis_gui.render.figures.figure import (
    CENTRE,
    RIGHT,
    Box,
    Cells,
    Figure,
    Lines,
    Pen,
    Shape,
    Text,
    paragraph,
    stacked,
    text_width,
)
from tis_gui.render.figures.look import Palette, ink_on
from tis_gui.render.views.legend import heading

FoundCells = Mapping[tuple[int, int], AtlasCell]
_TOP, _BOTTOM, _RIGHT = 28.0, 40.0, 6.0
_BLANK, _UNKNOWN, _COUNTEREXAMPLE, _EQUALITY, _FIRST_SHADE = range(5)
_SHADES = 16
_PALEST = 0.12
_FRAME = 1.2
_LEAST_TEXT = 7
_MOST_WITH_NUMBERS = 32  # cells across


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

    @property
    def area(self) -> tuple[float, float, float, float]:
        return self.left, self.top, self.across * self.atlas.size, self.down * self.atlas.size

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
    """With its title and its key."""
    grid = AtlasGrid.within(atlas, width, height, text_scale)
    title_size = int(min(15 * text_scale, width / text_width(atlas.title, 1, True)))
    title = Text(width / 2, 12 * text_scale, atlas.title, title_size, palette.ink, bold=True)
    key = "x across and −y up. Blank: no tournament. Stronger: larger."
    if _is_judged(found):
        mark = "Grey" if atlas.size > _MOST_WITH_NUMBERS else "Framed"
        key = f"x across and −y up. Blank: no tournament. Solid: counterexample. {mark}: equality."
    shapes = [
        title,
        *_cells(grid, found, palette, text_scale),
        *_axes(grid, palette, int(12 * text_scale)),
        heading(key, width, palette, height - 10 * text_scale, 13 * text_scale),
    ]
    return Figure(width, height, shapes)


def _is_judged(found: FoundCells) -> bool:
    return any(cell.judgement for cell in found.values())


def _cells(grid: AtlasGrid, found: FoundCells, palette: Palette, text_scale: float) -> list[Shape]:
    """Cells that are not known yet are grey, and sets with no tournament are blank."""
    atlas = grid.atlas
    numbers = {place: cell.number_for(atlas.shows) for place, cell in found.items()}
    known = [value for value in numbers.values() if value is not None]
    least = min(known, default=1)
    most = max(known, default=1)
    has_frames = atlas.size <= _MOST_WITH_NUMBERS
    # Under a claim the shades are pale, so that its counterexamples stand out.
    strongest = 0.8 if palette.in_colour else 0.48
    if _is_judged(found):
        strongest = 0.34 if has_frames else _PALEST
    shades = [
        palette.tint(palette.accent, _PALEST + (strongest - _PALEST) * i / (_SHADES - 1))
        for i in range(_SHADES)
    ]
    colours = palette.ground, palette.tint(palette.arc, 0.12), palette.bad, palette.zero, *shades
    size = int(min(14 * text_scale, 0.8 * grid.down, (grid.across - 4) / text_width(str(most), 1)))
    codes = np.full((atlas.size, atlas.size), _UNKNOWN, np.uint8)
    texts: list[Shape] = []
    is_equality = np.zeros(codes.shape, np.uint8)
    for (x, y), value in numbers.items():
        judgement = found[x, y].judgement
        outcome = judgement.outcome if judgement else None
        if value is None:
            code = _UNKNOWN if found[x, y].order else _BLANK
        elif outcome is Outcome.FAILS:
            code = _COUNTEREXAMPLE
        elif outcome is Outcome.EQUALITY and not has_frames:
            code = _EQUALITY
        else:
            code = _FIRST_SHADE + (_SHADES - 1) * (value - least) // max(most - least, 1)
        row = atlas.size - 1 - (y - atlas.y) // 2
        column = (x - atlas.x) // 2
        codes[row, column] = code
        is_equality[row, column] = outcome is Outcome.EQUALITY and has_frames
        if value is not None and size >= _LEAST_TEXT:
            left, top, across, down = grid.box(x, y)
            ink = ink_on(colours[code])
            texts.append(Text(left + across / 2, top + down / 2, str(value), size, ink))
    border = Box(*grid.area, None, Pen(palette.line(palette.arc, 0)))
    return [Cells(*grid.area, codes, colours), border, *_frames(grid, is_equality, palette), *texts]


def _frames(grid: AtlasGrid, is_framed: Array, palette: Palette) -> list[Shape]:
    rows, columns = np.nonzero(is_framed)
    if not len(rows):
        return []
    left = grid.left + columns * grid.across + _FRAME
    top = grid.top + rows * grid.down + _FRAME
    right = left + grid.across - 2 * _FRAME
    bottom = top + grid.down - 2 * _FRAME
    corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
    sides = [np.stack([*start, *stop], axis=1) for start, stop in pairwise(corners)]
    return [Lines(np.concatenate(sides), Pen(palette.ink, _FRAME))]


def _axes(grid: AtlasGrid, palette: Palette, size: int) -> list[Shape]:
    atlas = grid.atlas
    under = grid.top + grid.down * atlas.size + size - 1
    labels: list[Shape] = []
    for x in atlas.xs[:: ceil((text_width(str(atlas.xs[-1]), size) + 6) / grid.across)]:
        middle = grid.box(x, atlas.y)[0] + grid.across / 2
        labels.append(Text(middle, under, str(x), size, palette.ink))
    for y in atlas.ys[:: ceil((size + 2) / grid.down)]:
        middle = grid.box(atlas.x, y)[1] + grid.down / 2
        labels.append(Text(grid.left - 6, middle, number(-y), size, palette.ink, RIGHT))
    return labels


def atlas_sheet(
    atlas: Atlas, found: FoundCells, palette: Palette, *, with_titles: bool = True
) -> Figure:
    """With cells just large enough for their numbers. A large atlas has only their shades."""
    longest = max(
        (len(str(cell.number_for(atlas.shows) or 0)) for cell in found.values()), default=1
    )
    across = max(8.4 * longest + 6, 22)
    down = 22.0
    if atlas.size > _MOST_WITH_NUMBERS:
        across = down = 512 / atlas.size
    width = max(across * atlas.size + 44, 400)
    height = down * atlas.size + _TOP + _BOTTOM
    if not with_titles:
        grid = AtlasGrid.within(atlas, width, height)._replace(top=6)
        shapes = [*_cells(grid, found, palette, 1), *_axes(grid, palette, 12)]
        return Figure(width + 8, down * atlas.size + 26, shapes)
    figure = atlas_figure(atlas, found, width, height, palette)
    if not _is_judged(found):
        return figure
    report = f"The claim is {atlas.claim.strip()}. {atlas.claim_report(found)}"
    return stacked([figure, paragraph(report, 13, width - 12, palette.ink, CENTRE)], 0)
