"""A number line whose integers can be clicked in and out: even above the line, odd below."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent

from tis_gui.core.basics.notation import number
from tis_gui.render.figures.figure import Box, Figure, Pen, Shape, Text, line, text_width
from tis_gui.render.figures.look import LIGHT, Palette, ink_on
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.keys import keeping_keys
from tis_gui.ui.widgets.speech import say

_COUNT = 21
_KEYS = Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Space


class NumberLine(FigureView):
    toggled = Signal(int)

    def __init__(self) -> None:
        super().__init__("Number line", lambda width, height: self._figure())
        self.setAccessibleDescription("Left and Right choose an integer; Space puts it in or out.")
        self.setToolTip("Click an integer to put it in or take it out")
        self.setFixedHeight(58)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        keeping_keys(self, *_KEYS)
        self._values = range(-10, 11)
        self._chosen: tuple[int, ...] = ()
        self._palette = LIGHT
        self._cursor = _COUNT // 2

    def show_set(self, chosen: tuple[int, ...], lowest: int, palette: Palette) -> None:
        """`chosen` runs from largest to smallest."""
        self._chosen, self._values, self._palette = chosen, range(lowest, lowest + _COUNT), palette
        self.update()

    def cell(self, value: int) -> QRectF:
        pitch = (self.width() - 2) / (_COUNT + 1)
        return QRectF(
            2 + (value - self._values.start) * pitch, 1 + 32 * (value % 2), 2 * pitch - 2, 24
        )

    def _figure(self) -> Figure:
        palette, chosen = self._palette, self._chosen
        rule = Pen(palette.tint(palette.arc, 0.3))
        shapes: list[Shape] = [line(2, 29, self.width() - 2, 29, rule)]
        members = set(chosen).intersection(self._values)
        for value in self._values:
            cell = self.cell(value)
            x, y, inside = cell.center().x(), cell.center().y(), value in members
            fill = palette.of_imbalance(value, chosen[0], chosen[-1]) if inside else palette.ground
            edge = Pen(palette.ink, 1.2) if inside else rule
            if self.hasFocus() and value == self._values[self._cursor]:
                edge = Pen(palette.accent, 2.5)
            size = int(min(12, (cell.width() - 1) / text_width(number(value), 1, inside)))
            shapes += [
                line(x, 29, x, y, rule),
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
