"""A rounded sheet for a panel to lie on."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QWidget,
)


class Card(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._colours = "#ffffff", "#ffffff"

    def set_colours(self, fill: str, edge: str) -> None:
        if (fill, edge) != self._colours:
            self._colours = fill, edge
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            # Most repaints are for a text inside, and a plain fill is far quicker.
            if self.rect().adjusted(4, 4, -4, -4).contains(event.rect()):
                painter.fillRect(event.rect(), QColor(self._colours[0]))
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(QColor(self._colours[0]))
            painter.setPen(QColor(self._colours[1]))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7)
