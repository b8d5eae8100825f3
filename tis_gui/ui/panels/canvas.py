"""The canvas: the circle, the matrix or a stage's chart, with its legend."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import (
    QAction,
    QColor,
    QHideEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from tis_gui.drawing.marks.figure import Figure
from tis_gui.drawing.scene import chart_figure, shows_graph
from tis_gui.drawing.views import legend
from tis_gui.ui.state.display import VIEWS
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import Card, Label, column, holder, row, set_ink, tool_button
from tis_gui.ui.widgets.circle_view import CircleView
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.matrix_view import MatrixView

_LEGEND_HEIGHT = 38
_GRACE_MS = 150  # work that ends sooner should not make the picture blink


class Canvas(Card):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self.setAccessibleName("Canvas")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.circle, self.matrix = CircleView(model), MatrixView(model)
        self.chart = FigureView("Picture of this stage", self._chart)
        self.legend = FigureView("Legend", self._legend)
        self.warning = Label(bold=True)
        self.warning.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._bar = holder(
            row(
                *(tool_button(actions[view]) for view in VIEWS),
                None,
                tool_button(actions["reversing"], with_text=True),
                *(tool_button(actions[name]) for name in ("zoom out", "zoom in", "fit", "present")),
                spacing=2,
            )
        )
        self._views = holder(row(self.circle, self.matrix, self.chart, spacing=0))
        self._views.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setLayout(
            column(self._bar, self.warning, self._views, self.legend, margin=6, spacing=2)
        )
        self.veil = _Veil(model, self)
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._grace.timeout.connect(self.veil.show)
        model.moved.connect(self._show)
        model.display.changed.connect(self._show)
        model.focus_changed.connect(self.legend.update)
        self.matrix.zoomed.connect(self.legend.update)
        model.input_changed.connect(self._mark_if_out_of_date)
        self._show()

    def _chart(self, width: float, height: float) -> Figure:
        scale = min(max(min(width / 680, height / 500), 1), 2)
        inner = min(width / scale - 24, 760), min(height / scale - 12, 520)
        figure = chart_figure(self._model.frame, *inner, self._model.display.palette)
        return Figure(width, height, [figure.fitted(0, 0, width, height, scale)])

    def _legend(self, width: float, height: float) -> Figure | None:
        model, look = self._model, self._model.display.look
        if not shows_graph(model.frame):
            return None
        entries = legend.focus_entries(model.frame, look, model.focus)
        if not entries:
            if self.circle.isVisible():
                entries += legend.circle_entries(model.frame, look)
            if self.matrix.isVisible():
                entries += legend.matrix_entries(model.frame, look, self.matrix.sampled)
        distinct = list({entry.text: entry for entry in entries}.values())
        figure = legend.legend_figure(distinct, width, look.palette)
        return Figure(width, height, [figure.fitted(0, 0, width, height, 1)])

    def _show(self) -> None:
        frame, display = self._model.frame, self._model.display
        palette, graph = display.palette, shows_graph(frame)
        self.set_colours(palette.ground, palette.tint(palette.arc, 0.2 * (not display.presenting)))
        self._bar.setVisible(not display.presenting)
        self.chart.setVisible(not graph)
        self.circle.setVisible(graph and display.view != "matrix")
        self.matrix.setVisible(graph and display.view != "circle")
        self.warning.show_text(frame.run.graph.warning if frame.run.graph else "")
        set_ink(self.warning, palette.bad)
        font = self.warning.font()
        font.setPixelSize(22 if display.presenting else 14)
        self.warning.setFont(font)
        self.legend.scale = 1.3 if display.presenting else 1
        self.legend.setFixedHeight(round(_LEGEND_HEIGHT * self.legend.scale))
        self.setAccessibleDescription(frame.step.title)
        self.chart.update()
        self.legend.update()

    def _mark_if_out_of_date(self) -> None:
        if not self._model.out_of_date:
            self._grace.stop()
            self.veil.hide()
        elif self._model.problem or self._model.stopped:
            self.veil.show()
        elif not self._grace.isActive():
            self._grace.start()
        self.veil.update()

    def hideEvent(self, event: QHideEvent) -> None:
        self._grace.stop()

    def showEvent(self, event: QShowEvent) -> None:
        self._mark_if_out_of_date()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.veil.setGeometry(self.rect().adjusted(3, 36, -3, -3))


class _Veil(QWidget):
    """Lies over a picture that no longer answers the input."""

    def __init__(self, model: Model, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model
        self.setAccessibleName("The picture is out of date")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        model, palette = self._model, self._model.display.palette
        why = (
            "the input cannot be read"
            if model.problem
            else "stopped"
            if model.stopped
            else "working…"
        )
        text = f"Out of date: {why}"
        mist = QColor(palette.ground)
        mist.setAlphaF(0.6)
        chip = self.fontMetrics().boundingRect(text).adjusted(-12, -6, 12, 6)
        chip.moveCenter(self.rect().center())
        chip.moveTop(4)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), mist)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(palette.ink))
            painter.drawRoundedRect(chip, 6, 6)
            painter.setPen(QColor(palette.ground))
            painter.drawText(chip, Qt.AlignmentFlag.AlignCenter, text)
