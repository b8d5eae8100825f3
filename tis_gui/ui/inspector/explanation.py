"""The stage's idea, and the step's title, words and chart: in the inspector, or projected."""

from math import ceil

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QColor,
    QFontInfo,
    QMouseEvent,
    QPalette,
    QResizeEvent,
    QTextCharFormat,
    QTextOption,
)
from PySide6.QtWidgets import QSizePolicy, QTextEdit, QWidget

from tis_gui.core.basics.notation import unbroken
from tis_gui.core.constructions.moves import Stage
from tis_gui.render.charts.table_chart import layout_of
from tis_gui.render.descriptions.charts import chart_description
from tis_gui.render.figures.figure import Figure
from tis_gui.render.scene import CHART_HEIGHT, chart_figure, has_step_chart
from tis_gui.replay.adding import pair_on_show, table_of
from tis_gui.ui.state.builder import Building
from tis_gui.ui.state.model import Model
from tis_gui.ui.text_size import text_scale
from tis_gui.ui.widgets.controls import frameless, named
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.room import for_type
from tis_gui.ui.widgets.speech import keep_described
from tis_gui.ui.widgets.text import Label, set_ink, set_pixel_size

_TALLEST_CHART = 180
_NARROWEST_CHART = 260
_ROOM_FOR_WORDS = 250
_LEAST_CHART_SCALE = 0.65


def _with_ground(colour: str) -> QPalette:
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.Window, QColor(colour))
    return palette


class StepChart(FigureView):
    """In Add Arcs it is the table, and a click on a column picks that pair."""

    def __init__(self, model: Model) -> None:
        super().__init__("Picture of this step's idea", self._chart)
        self._model = model
        self.setFixedHeight(CHART_HEIGHT)
        model.selection.pair_picked.connect(self.update)
        keep_described(self, lambda: chart_description(model.frame), model.position.moved)

    def _chart(self, width: float, height: float) -> Figure:
        model = self._model
        picked = model.selection.picked_pair
        return chart_figure(model.frame, width, height, model.display.palette, picked)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        frame = self._model.frame
        selection = self._model.selection
        if table := table_of(frame):
            shown = pair_on_show(frame, selection.picked_pair)
            layout = layout_of(table, shown, self.width() / self.scale, self.height() / self.scale)
            pair = layout.pair_at(event.position().x() / self.scale)
            if pair is not None:
                selection.pick_pair(pair)


class Explanation(QWidget):
    def __init__(self, model: Model, *, projected: bool = False) -> None:
        super().__init__()
        self._model = model
        self._projected = projected
        self._room_is_for: object = None
        self._is_low = False
        self._wants_chart = False
        self._chart_scale = 1.0
        self.idea = Label(wrap=True)
        self.idea.setContentsMargins(0, 2, 0, 4)
        self.title = Label(bold=True, wrap=True)
        self.count = Label()
        self.text = named(frameless(QTextEdit(readOnly=True)), "Explanation")
        self.text.setWordWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.text.setFocusPolicy(
            Qt.FocusPolicy.NoFocus if projected else Qt.FocusPolicy.StrongFocus
        )
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.text.setUndoRedoEnabled(False)
        self.text.document().setDocumentMargin(0)
        self._least_text = 60 if projected else 4 * self.fontMetrics().height()
        self.text.setMinimumHeight(self._least_text)
        self.chart = StepChart(model)
        self._column = column(self.idea, self.count, self.title, self.text, self.chart, spacing=1)
        self._column.setStretchFactor(self.text, 1)
        self.setLayout(self._column)
        model.position.moved.connect(self._show_step)
        model.display.changed.connect(self._recolour)
        model.builder.state_changed.connect(self._show_step)
        model.redrawn.connect(self._place_chart)  # the view decides where the chart goes
        self._recolour()

    def set_low(self, is_low: bool) -> None:
        """With little height the step's words come first and whole, and the idea comes last."""
        self._is_low = is_low
        self._column.removeWidget(self.idea)
        self._column.insertWidget(-1 if is_low else 0, self.idea)
        self.text.setMinimumHeight(self._least_text)
        self._fit_text()

    @property
    def _has_chart(self) -> bool:
        """The finished picture speaks for itself, unless it is projected or has been edited."""
        frame = self._model.frame
        step = frame.step
        is_plain_result = frame.is_final and step.stage is Stage.RESULT and step.numbers is None
        if is_plain_result and not self._projected:
            return False
        return has_step_chart(frame, self._model.view)

    def _recolour(self) -> None:
        palette = self._model.display.palette
        self.chart.ground = palette.ground
        # With a ground of its own, all that lies behind it is spared a repaint at each step.
        self.setPalette(_with_ground(palette.ground))
        self.setAutoFillBackground(True)
        set_ink(self.title, palette.accent)
        set_ink(self.count, palette.accent)
        set_ink(self.idea, palette.muted)
        self._show_step()

    def _show_step(self) -> None:
        frame = self._model.frame
        display = self._model.display
        if self._projected != display.presenting:
            return
        title, explanation, note = frame.words
        idea = frame.idea
        steps = len(frame.run.steps)
        self.count.setText(f"Step {frame.index + 1:,} of {steps:,}" if steps > 1 else "")
        if self._model.builder.state is Building.STOPPED:
            title = "Stopped"
            explanation = "The picture is out of date."
            idea = note = ""
        elif self._projected and self._model.page.talk.hides_narration:
            title = explanation = idea = note = ""
        self.idea.show_text(unbroken(idea))
        self.title.setText(title)
        if note and display.notes:
            from html import escape  # its tables would slow the start

            folded_out = f'<p style="color:{display.palette.muted}">{escape(unbroken(note))}</p>'
            self.text.setHtml(f"<p>{escape(unbroken(explanation))}</p>{folded_out}")
        else:
            self.text.setCurrentCharFormat(QTextCharFormat())
            self.text.setPlainText(unbroken(explanation))
        self._wants_chart = self._has_chart
        self.chart.setVisible(self._wants_chart)
        self.chart.update()
        self._fit_text()

    def _place_chart(self) -> None:
        if self.isVisible() and self._wants_chart != self._has_chart:
            self._show_step()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._projected:
            # Under a long heading there is less height, and all must shrink to stay in view.
            size = min(self.width(), 0.8 * self.height())
            self._chart_scale = max(size / 370, 1)
            heads = size if self._is_low else min(self.width(), 1.6 * size)
            set_pixel_size(self.title, max(round(heads / 19), 12))
            set_pixel_size(self.count, max(round(heads / 28), 11))
            set_pixel_size(self.idea, max(round(heads / 25), 12))
        else:
            spare = 0 if self._is_low else self.height() - for_type(self, _ROOM_FOR_WORDS)
            scale = max(min(text_scale(), self.width() / _NARROWEST_CHART), 1)
            height = min(max(spare / scale, CHART_HEIGHT), _TALLEST_CHART)
            self.chart.scale = scale
            self.chart.setFixedHeight(round(height * scale))
        self._fit_text()

    def _make_room_for_idea(self) -> None:
        """A layout counts a wrapped label as one line, and would cut off the chart instead."""
        wanted = self.idea.text(), self.width()
        if wanted != self._room_is_for:
            self._room_is_for = wanted
            self.idea.setMinimumHeight(0)
            self.idea.setMinimumHeight(max(self.idea.heightForWidth(self.width()), 0))

    def _make_room_for_words(self, size: int) -> None:
        """A clicker cannot scroll. So the idea gives way, and then the chart shrinks or goes."""
        width = self.width()
        words = max(self._height_of_text(size), self._least_text)
        heads = self.count.sizeHint().height() + self.title.heightForWidth(width)
        # In a scroll area its own height would follow what it shows.
        height = (self.parentWidget() or self).height()
        spare = height - heads - words - self._column.count() * self._column.spacing()
        scale = min(self._chart_scale, spare / CHART_HEIGHT)
        has_chart = self._wants_chart and scale >= _LEAST_CHART_SCALE
        if has_chart:
            self.chart.scale = scale
            self.chart.setFixedHeight(round(CHART_HEIGHT * scale))
            spare -= self.chart.height()
        self.chart.setVisible(has_chart)
        self.idea.setVisible(bool(self.idea.text()) and self.idea.heightForWidth(width) <= spare)

    def _fit_text(self) -> None:
        """Use the largest type that needs no scrolling, down to a size that can still be read."""
        usual = QFontInfo(self.font()).pixelSize()
        if self._projected:
            self._make_room_for_words(usual)
        else:
            self._make_room_for_idea()
        self._column.activate()
        if self._is_low:
            self.text.setMinimumHeight(ceil(self._height_of_text(usual)))
            return
        largest = max(self.width() // 18, usual) if self._projected else usual + 3
        smallest = usual if self._projected else usual - 1
        for size in range(largest, smallest - 1, -1):
            if self._height_of_text(size) <= self.text.height():
                return
        self.text.document().setTextWidth(self.text.viewport().width())

    def _height_of_text(self, size: int) -> float:
        """Once it is set in type of this size."""
        document = self.text.document()
        if document.defaultFont().pixelSize() != size:
            font = self.text.font()
            font.setPixelSize(size)
            document.setDefaultFont(font)
        if document.textWidth() != self.text.width():
            document.setTextWidth(self.text.width())
        return document.size().height()
