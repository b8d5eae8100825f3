"""The table of Add Arcs, with its sums. Cells whose games are yet to come are faint.

A table too large for its numbers is shown by colour alone, from a sample of its rows and columns.
"""

from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.notation import signed
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.graphs.tournament import Array
from tis_gui.render.figures.figure import (
    LEFT,
    RIGHT,
    Box,
    Cells,
    Lines,
    Pen,
    Shape,
    Text,
    casing,
    elided,
    text_width,
)
from tis_gui.render.figures.look import Palette, ink_on
from tis_gui.render.views.sectors import evenly
from tis_gui.replay.frame import Frame

_NAMES_WIDTH = 34
_SUMS_WIDTH = 46
_TOP = 27
_SUMS_HEIGHT = 18
_LEAST_ACROSS = 21  # of a cell with a number in it
_LEAST_DOWN = 11
_MOST_ACROSS = 48
_MOST_DOWN = 24


class Layout(NamedTuple):
    """Which rows and columns are shown, and where."""

    rows: Array
    pairs: Array
    left: float
    across: float
    down: float
    has_numbers: bool

    @property
    def right(self) -> float:
        return self.left + self.across * len(self.pairs)

    @property
    def bottom(self) -> float:
        return _TOP + self.down * len(self.rows)

    def x_of(self, column: int) -> float:
        return self.left + self.across * (column + 0.5)

    def y_of(self, row: int) -> float:
        return _TOP + self.down * (row + 0.5)

    def pair_at(self, x: float) -> int | None:
        if not self.left <= x < self.right:
            return None
        return int(self.pairs[int((x - self.left) / self.across)])


def layout_of(table: PairTable, pair: int, width: float, height: float) -> Layout:
    """`pair` is always among the columns."""
    room = width - _NAMES_WIDTH - _SUMS_WIDTH
    tallest = height - _TOP - _SUMS_HEIGHT
    most = int(room / _LEAST_ACROSS)
    # Columns of zeros can be left out, and each row still shows all that adds up to its target.
    fits_across = table.pairs <= most or len(table.used_pairs) < most
    has_numbers = fits_across and len(table.targets) * _LEAST_DOWN <= tallest
    if has_numbers:
        pairs = np.arange(min(table.pairs, most))
        pairs[-1] = max(pairs[-1], pair)
    else:
        pairs = evenly(table.pairs, int(room / 2))
        pairs[abs(pairs - pair).argmin()] = pair
    rows = evenly(len(table.targets), int(tallest / 2))
    across = min(room / len(pairs), _MOST_ACROSS)
    left = _NAMES_WIDTH + (room - across * len(pairs)) / 2
    return Layout(rows, pairs, left, across, min(tallest / len(rows), _MOST_DOWN), has_numbers)


def table_chart(
    frame: Frame, table: PairTable, pair: int, width: float, height: float, palette: Palette
) -> list[Shape]:
    layout = layout_of(table, pair, width, height)
    cells = table.cells[np.ix_(layout.rows, layout.pairs)]
    played = frame.run.joined_at(table.n + layout.rows[:, None], 2 * layout.pairs) <= frame.index
    planned = (palette.wash(palette.losses), palette.ground, palette.wash(palette.wins))
    if not layout.has_numbers:  # then the colours alone have to show the plan
        planned = (palette.line(palette.losses, 0), palette.ground, palette.line(palette.wins, 0))
    done = (palette.losses, palette.wash(palette.arc), palette.wins)
    colours = (palette.ground, *planned, *done)
    codes = (2 + np.sign(cells) + 3 * played).astype(np.uint8)
    box = layout.left, _TOP, layout.right - layout.left, layout.bottom - _TOP
    edge = Pen(palette.line(palette.arc, 0))
    shapes: list[Shape] = [Cells(*box, codes, colours), Box(*box, None, edge)]
    if layout.has_numbers:
        shapes.append(_rules(layout, edge))
        size = int(min(12, layout.down - 1, (layout.across - 1) / text_width("+2", 1)))
        for (row, column), cell in np.ndenumerate(cells):
            ink = ink_on(colours[codes[row, column]]) if played[row, column] else palette.muted
            shapes.append(Text(layout.x_of(column), layout.y_of(row), signed(cell), size, ink))
    shapes += _row_margins(frame, table, layout, palette)
    shapes += _column_margins(frame, table, layout, palette)
    x = layout.left + layout.across * layout.pairs.tolist().index(pair)
    picked = Box(x, _TOP, layout.across, layout.bottom - _TOP, None, Pen(palette.accent, 2))
    return [*shapes, casing(picked, palette.ground), picked]


def _rules(layout: Layout, pen: Pen) -> Lines:
    xs = layout.left + layout.across * np.arange(1, len(layout.pairs))
    ys = _TOP + layout.down * np.arange(1, len(layout.rows))
    upright = [(x, _TOP, x, layout.bottom) for x in xs]
    level = [(layout.left, y, layout.right, y) for y in ys]
    return Lines(np.array(upright + level).reshape(-1, 4), pen)


def _row_margins(frame: Frame, table: PairTable, layout: Layout, palette: Palette) -> list[Shape]:
    """The name and the target of each row, or of the first and the last."""
    size = int(min(12, layout.down - 1))
    places = [(u, layout.y_of(row)) for row, u in enumerate(layout.rows.tolist())]
    if layout.down < _LEAST_DOWN:
        size = 11
        places = [(0, _TOP + 6), (len(table.targets) - 1, layout.bottom - 6)]
    x = layout.right + _SUMS_WIDTH / 2
    shapes: list[Shape] = [
        Text(x, _TOP - 20, "sum =", 11, palette.muted),
        Text(x, _TOP - 8, "target", 11, palette.muted),
    ]
    for u, y in places:
        name = elided(frame.label(table.n + u), size, layout.left - 5)
        target = signed(table.targets[u])
        fitting = int(min(size, (_SUMS_WIDTH - 4) / text_width(target, 1, True)))
        shapes.append(Text(layout.left - 4, y, name, size, palette.ink, RIGHT))
        shapes.append(Text(x, y, target, fitting, palette.ink, bold=True))
    return shapes


def _column_margins(
    frame: Frame, table: PairTable, layout: Layout, palette: Palette
) -> list[Shape]:
    """The partners of each column and its sum, or those of the first and the last."""

    def partners(pair: int, x: float, room: float, anchor: float = 0.5) -> list[Shape]:
        names = [elided(frame.label(v), 11, room) for v in (2 * pair, 2 * pair + 1)]
        return [
            Text(x, _TOP - 20, names[0], 11, palette.ink, anchor),
            Text(x, _TOP - 8, names[1], 11, palette.ink, anchor),
        ]

    y = layout.bottom + _SUMS_HEIGHT / 2 + 1
    shapes: list[Shape] = [Text(layout.left - 4, y, "sum", 11, palette.muted, RIGHT)]
    pairs = layout.pairs.tolist()
    if not layout.has_numbers:
        shapes += partners(pairs[0], layout.left, 60, LEFT)
        shapes += partners(pairs[-1], layout.right, 60, RIGHT)
        shapes.append(Text(layout.left + 2, y, "0 in every column", 11, palette.ink, LEFT, True))
        return shapes
    for column, pair in enumerate(pairs):
        x = layout.x_of(column)
        total = int(table.cells[:, pair].sum())
        shapes += partners(pair, x, layout.across - 1)
        shapes.append(Text(x, y, signed(total), 12, palette.ink, bold=True))
    if len(pairs) < table.pairs:
        shapes.append(Text(layout.right + 2, y, "… all 0", 11, palette.muted, LEFT))
    return shapes
