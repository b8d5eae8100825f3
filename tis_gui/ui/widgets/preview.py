"""A figure on a sheet of paper, or the beginning of a text file."""

from math import ceil

import numpy as np
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy, QStackedWidget

from tis_gui.render.figures.figure import Box, Cells, Figure, Shape
from tis_gui.render.figures.look import LIGHT
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.figure_view import FigureView

_SQUARE = 14


class Preview(QStackedWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self._transparent = False
        self.picture = FigureView("Preview", self._draw)
        self.picture.setAccessibleDescription("The picture that these choices give.")
        self.picture.ground = LIGHT.tint(LIGHT.arc, 0.3)
        self.text = named(
            QPlainTextEdit(readOnly=True, tabChangesFocus=True), "Preview of the file"
        )
        self.text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.addWidget(self.picture)
        self.addWidget(self.text)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_figure(self, figure: Figure | None, transparent: bool = False) -> None:
        self.figure, self._transparent = figure, transparent
        self.setCurrentWidget(self.picture)
        self.picture.update()

    def show_text(self, text: str) -> None:
        self.text.setPlainText(text)
        self.setCurrentWidget(self.text)

    def _draw(self, width: float, height: float) -> Figure | None:
        if self.figure is None:
            return None
        placed = self.figure.fitted(12, 12, width - 24, height - 24, 1.6)
        across, down = self.figure.width * placed.scale, self.figure.height * placed.scale
        shapes: list[Shape] = [Box(placed.x, placed.y, across, down, LIGHT.ground)]
        if self._transparent:
            squares = np.indices((ceil(down / _SQUARE), ceil(across / _SQUARE))).sum(axis=0) % 2
            shapes.append(
                Cells(
                    placed.x,
                    placed.y,
                    across,
                    down,
                    squares,
                    (LIGHT.ground, LIGHT.tint(LIGHT.arc, 0.1)),
                )
            )
        return Figure(width, height, [*shapes, placed])
