"""Widgets that show a figure through the one painter."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from tis_gui.render.backends.painter import paint
from tis_gui.render.figures.figure import Figure


class FigureView(QWidget):
    """Asks for a figure of its own size at each repaint, so that text keeps its size."""

    def __init__(self, name: str, make: Callable[[float, float], Figure | None]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._make = make
        self.scale = 1.0
        self._ground: str | None = None

    @property
    def ground(self) -> str | None:
        """With a ground of its own, what is behind it need not be painted."""
        return self._ground

    @ground.setter
    def ground(self, colour: str) -> None:
        self._ground = colour
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def paintEvent(self, event: QPaintEvent) -> None:
        figure = self._make(self.width() / self.scale, self.height() / self.scale)
        with QPainter(self) as painter:
            if self.ground:
                painter.fillRect(self.rect(), QColor(self.ground))
            if figure:
                painter.scale(self.scale, self.scale)
                paint(painter, figure)
