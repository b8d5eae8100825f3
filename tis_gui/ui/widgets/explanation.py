"""A step's title, its explanation and the picture of its idea: in the inspector, or projected."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QTextOption
from PySide6.QtWidgets import QTextEdit

from tis_gui.core.basics.notation import unbroken
from tis_gui.drawing.marks.figure import Figure
from tis_gui.drawing.scene import CHART_HEIGHT, chart_figure, shows_graph
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import Card, Label, column, frameless, named, set_ink
from tis_gui.ui.widgets.figure_view import FigureView


class Explanation(Card):
    def __init__(self, model: Model, *, projected: bool = False) -> None:
        super().__init__()
        self._model, self._projected = model, projected
        self._points = self.font().pointSizeF()
        self.title = Label(bold=True, wrap=True)
        self.text = named(frameless(QTextEdit(readOnly=True)), "Explanation")
        self.text.setWordWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.text.setFocusPolicy(
            Qt.FocusPolicy.NoFocus if projected else Qt.FocusPolicy.StrongFocus
        )
        self.text.document().setDocumentMargin(0)
        self.text.setMinimumHeight(60)
        self.chart = FigureView("Picture of this step's idea", self._chart)
        self.chart.setFixedHeight(CHART_HEIGHT)
        self.setLayout(
            column(self.title, self.text, self.chart, margin=22 if projected else 9, spacing=4)
        )
        model.moved.connect(self._show_step)
        model.display.changed.connect(self._recolour)
        self._recolour()

    def _chart(self, width: float, height: float) -> Figure | None:
        frame = self._model.frame
        return (
            chart_figure(frame, width, height, self._model.display.palette)
            if shows_graph(frame)
            else None
        )

    def _recolour(self) -> None:
        palette = self._model.display.palette
        self.set_colours(palette.ground, palette.tint(palette.arc, 0.2 * (not self._projected)))
        set_ink(self.title, palette.accent)
        self._show_step()

    def _show_step(self) -> None:
        if self._projected and not self._model.display.presenting:
            return
        frame = self._model.frame
        self.title.setText(frame.step.title)
        self.text.setPlainText(unbroken(frame.step.explanation))
        self.chart.setVisible(shows_graph(frame))
        self.chart.update()
        self._fit_text()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._projected:
            self.chart.scale = max(self.width() / 390, 1)
            self.chart.setFixedHeight(round(CHART_HEIGHT * self.chart.scale))
            font = self.title.font()
            font.setPixelSize(max(self.width() // 21, 12))
            self.title.setFont(font)
        self._fit_text()

    def _fit_text(self) -> None:
        """Use the largest type that needs no scrolling, down to a size that can still be read."""
        if layout := self.layout():
            layout.activate()
        usual = self._points * self.logicalDpiY() / 72
        largest, smallest = (
            (self.width() / 20, usual) if self._projected else (usual + 1, usual - 1)
        )
        font, document = self.text.font(), self.text.document()
        for size in range(round(max(largest, smallest)), round(smallest) - 1, -1):
            font.setPixelSize(size)
            document.setDefaultFont(font)
            document.setTextWidth(self.text.width())
            if document.size().height() <= self.text.height():
                break
        document.setTextWidth(self.text.viewport().width())
