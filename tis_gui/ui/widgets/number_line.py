"""A number line whose integers can be clicked in and out: even above the line, odd below."""

from math import ceil

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QResizeEvent

from tis_gui.core.basics.notation import number
from tis_gui.render.figures.figure import Box, Figure, Pen, Shape, Text, casing, line, text_width
from tis_gui.render.figures.look import LIGHT, Palette, ink_on
from tis_gui.ui.text_size import text_scale
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.keys import keeping_keys
from tis_gui.ui.widgets.speech import say

_COUNT = 21
_GAP = 8
_KEYS = Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Space


class NumberLine(FigureView):
    toggled = Signal(int)

    def __init__(self) -> None:
        super().__init__("Number line", lambda width, height: self._figure())
        self.setAccessibleDescription("Left and Right choose an integer; Space puts it in or out.")
        self.setToolTip("Click an integer to put it in or take it out")
        self._text_size = 12 * text_scale()
        self._cell_height = round(self._text_size) + 12
        self._line_height = 2 * (self._cell_height + _GAP)
        self._break_into(1)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        keeping_keys(self, *_KEYS)
        self._values = range(-10, 11)
        self._chosen: tuple[int, ...] = ()
        self._palette = LIGHT
        self._cursor = _COUNT // 2

    def _break_into(self, lines: int) -> None:
        self._in_a_line = ceil(_COUNT / lines)
        self.setFixedHeight(lines * self._line_height - _GAP + 2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Large type takes two lines, where one would be too narrow for it."""
        cell_width = 2 * self.width() / (_COUNT + 1) - 2
        self._break_into(1 if cell_width >= text_width("−8", self._text_size, True) else 2)

    def show_set(self, chosen: tuple[int, ...], lowest: int, palette: Palette) -> None:
        """`chosen` runs from largest to smallest."""
        self._chosen, self._values, self._palette = chosen, range(lowest, lowest + _COUNT), palette
        self.update()

    def cell(self, value: int) -> QRectF:
        pitch = (self.width() - 2) / (self._in_a_line + 1)
        row, place = divmod(value - self._values.start, self._in_a_line)
        top = 1 + row * self._line_height + (self._cell_height + _GAP) * (value % 2)
        return QRectF(2 + place * pitch, top, 2 * pitch - 2, self._cell_height)

    def _figure(self) -> Figure:
        palette, chosen = self._palette, self._chosen
        rule = Pen(palette.line(palette.arc, 0))
        axes = range(1 + self._cell_height + _GAP // 2, self.height(), self._line_height)
        shapes: list[Shape] = [line(2, y, self.width() - 2, y, rule) for y in axes]
        members = set(chosen).intersection(self._values)
        for value in self._values:
            cell = self.cell(value)
            x, y, inside = cell.center().x(), cell.center().y(), value in members
            fill = palette.of_imbalance(value, chosen[0], chosen[-1]) if inside else palette.ground
            edge = Pen(palette.ink, 1.2) if inside else rule
            size = int(
                min(self._text_size, (cell.width() - 1) / text_width(number(value), 1, inside))
            )
            axis = axes[(value - self._values.start) // self._in_a_line]
            shapes += [
                line(x, axis, x, y, rule),
                Box(cell.x(), cell.y(), cell.width(), cell.height(), fill, edge, 4),
                Text(
                    x,
                    y,
                    number(value),
                    size,
                    ink_on(fill) if inside else palette.muted,
                    bold=inside,
                ),
            ]
        if self.hasFocus():
            cell = self.cell(self._values[self._cursor])
            cursor = Box(
                cell.x(), cell.y(), cell.width(), cell.height(), None, Pen(palette.accent, 2.5), 4
            )
            shapes += [casing(cursor, palette.ground), cursor]
        return Figure(self.width(), self.height(), shapes)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = QPointF(event.position())
        for value in self._values:
            if self.cell(value).contains(point) and event.button() == Qt.MouseButton.LeftButton:
                self.toggled.emit(value)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self.toggled.emit(self._values[self._cursor])
        elif event.key() in _KEYS:
            step = 1 if event.key() == Qt.Key.Key_Right else -1
            self._cursor = min(max(self._cursor + step, 0), _COUNT - 1)
            self.update()
            self._say_cursor()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._say_cursor()

    def _say_cursor(self) -> None:
        value = self._values[self._cursor]
        say(self, f"{number(value)}, {'in' if value in self._chosen else 'not in'} the set")
