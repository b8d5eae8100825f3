"""A step's title, its explanation and the picture of its idea: beside the picture, or projected."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QFontInfo, QResizeEvent, QTextCharFormat, QTextOption
from PySide6.QtWidgets import QSizePolicy, QTextEdit

from tis_gui.core.basics.notation import unbroken
from tis_gui.core.constructions.moves import Stage
from tis_gui.render.figures.figure import Figure
from tis_gui.render.scene import CHART_HEIGHT, chart_figure, has_side_chart
from tis_gui.ui.state.builder import Building
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.card import Card
from tis_gui.ui.widgets.controls import frameless, named, tool_button
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.layouts import column, row
from tis_gui.ui.widgets.text import Label, set_ink, set_pixel_size


class Explanation(Card):
    def __init__(self, model: Model, notes: QAction | None = None) -> None:
        """Without the switch for notes, it is the projected one."""
        super().__init__()
        self._model, self._projected = model, notes is None
        self.title, self.count = Label(bold=True, wrap=True), named(Label(), "Position")
        self.text = named(frameless(QTextEdit(readOnly=True)), "Explanation")
        self.text.setWordWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.text.setFocusPolicy(
            Qt.FocusPolicy.NoFocus if self._projected else Qt.FocusPolicy.StrongFocus
        )
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.text.setUndoRedoEnabled(False)
        self.text.document().setDocumentMargin(0)
        self.text.setMinimumHeight(60 if self._projected else 5 * self.fontMetrics().height())
        self.chart = FigureView("Picture of this step's idea", self._chart)
        self.chart.setFixedHeight(CHART_HEIGHT)
        self.switch = tool_button(notes, with_text=True) if notes else None
        top = row(self.count, None)
        if self.switch:
            top.addWidget(self.switch)
        layout = column(
            top, self.title, self.text, self.chart, margin=0 if self._projected else 9, spacing=2
        )
        layout.setStretchFactor(self.text, 1)
        self.setLayout(layout)
        model.position.moved.connect(self._show_step)
        model.display.changed.connect(self._recolour)
        model.builder.state_changed.connect(self._show_step)
        self._recolour()

    @property
    def _has_chart(self) -> bool:
        """The finished picture speaks for itself, unless it is projected or has been edited.

        In a talk, the lecturer's own words take the chart's room.
        """
        frame = self._model.frame
        plain_result = (
            frame.is_final and frame.step.stage is Stage.RESULT and frame.step.numbers is None
        )
        if self._projected:
            return has_side_chart(frame) and not self._model.page.talk.words
        return has_side_chart(frame) and not plain_result

    def _chart(self, width: float, height: float) -> Figure | None:
        palette = self._model.display.palette
        return chart_figure(self._model.frame, width, height, palette) if self._has_chart else None

    def _recolour(self) -> None:
        palette = self._model.display.palette
        self.set_colours(palette.ground, palette.tint(palette.arc, 0 if self._projected else 0.2))
        self.chart.ground = palette.ground
        set_ink(self.title, palette.accent)
        set_ink(self.count, palette.muted)
        self._show_step()

    def _show_step(self) -> None:
        frame, display = self._model.frame, self._model.display
        if self._projected != display.presenting:
            return
        title, explanation, note = frame.words
        if self._model.builder.state is Building.STOPPED:
            title, explanation, note = "Stopped", "The picture is out of date.", ""
        self.title.setText(title)
        steps = len(frame.run.steps)
        self.count.setText(f"Step {frame.index + 1:,} of {steps:,}" if steps > 1 else "")
        if note and display.notes:
            from html import escape  # its tables would slow the start

            folded_out = f'<p style="color:{display.palette.muted}">{escape(unbroken(note))}</p>'
            self.text.setHtml(f"<p>{escape(unbroken(explanation))}</p>{folded_out}")
        else:
            self.text.setCurrentCharFormat(QTextCharFormat())
            self.text.setPlainText(unbroken(explanation))
        self.chart.setVisible(self._has_chart)
        self.chart.update()
        self._fit_text()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._projected:
            self.chart.scale = max(self.width() / 370, 1)
            self.chart.setFixedHeight(round(CHART_HEIGHT * self.chart.scale))
            set_pixel_size(self.title, max(self.width() // 19, 12))
            set_pixel_size(self.count, max(self.width() // 28, 11))
        self._fit_text()

    def _fit_text(self) -> None:
        """Use the largest type that needs no scrolling, down to a size that can still be read."""
        if layout := self.layout():
            layout.activate()
        usual = QFontInfo(self.font()).pixelSize()
        largest, smallest = (
            (self.width() / 18, usual) if self._projected else (usual + 3, usual - 1)
        )
        font, document = self.text.font(), self.text.document()
        for size in range(round(max(largest, smallest)), smallest - 1, -1):
            font.setPixelSize(size)
            if document.defaultFont().pixelSize() != size:
                document.setDefaultFont(font)
            if document.textWidth() != self.text.width():
                document.setTextWidth(self.text.width())
            if document.size().height() <= self.text.height():
                return
        document.setTextWidth(self.text.viewport().width())
