"""The canvas: a view of the graph or a stage's chart, with its legend."""

from collections.abc import Callable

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

from tis_gui.render.charts.close_up import CLOSE_UP_WIDTH
from tis_gui.render.descriptions.charts import chart_description
from tis_gui.render.descriptions.graphs import graph_description
from tis_gui.render.descriptions.lists import sentences
from tis_gui.render.figures.figure import Figure
from tis_gui.render.scene import chart_figure, has_aside, shows_graph
from tis_gui.render.views.legend import LegendEntry, focus_entries, legend_figure
from tis_gui.replay.adding import table_of
from tis_gui.ui.state.builder import Building
from tis_gui.ui.state.model import Model
from tis_gui.ui.text_size import text_scale
from tis_gui.ui.views.graph_view import GraphView
from tis_gui.ui.views.matrix_view import MatrixView
from tis_gui.ui.views.plane_views import CircleView, RankingView
from tis_gui.ui.widgets.controls import check_box
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.keys import put_in_tab_order
from tis_gui.ui.widgets.layouts import column, holder, row
from tis_gui.ui.widgets.speech import keep_described
from tis_gui.ui.widgets.text import Label, set_ink, set_pixel_size

_KEYS = "Left and Right turn the steps. The View menu can describe the picture."
_LEGEND_ROW = 19
_ROWS_FOR_SECTORS = 2
_GRACE_MS = 150  # work that ends sooner should not make the picture blink


class Canvas(QWidget):
    def __init__(self, model: Model, old_arcs: QAction, make_aside: Callable[[], QWidget]) -> None:
        """The column beside the graph is made when it is first needed."""
        super().__init__()
        self._model = model
        self._make_aside = make_aside
        self.aside: QWidget | None = None
        self._arranged_for: object = None
        self._legend_was: object = None
        self.setAccessibleName("Picture")
        self.setAccessibleDescription(_KEYS)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.circle, self.ranking, self.matrix = (
            CircleView(model),
            RankingView(model),
            MatrixView(model),
        )
        self.views: tuple[GraphView, ...] = self.circle, self.ranking, self.matrix
        self.chart = FigureView("Picture of this stage", self._chart)
        self.legend = FigureView("Legend", self._legend)
        self.warning = Label(bold=True, shrinks=True)
        self.warning.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pictures = row(*self.views, self.chart, spacing=0)
        pictures = holder(self._pictures)
        pictures.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.old_arcs = check_box(old_arcs, "Show old arcs")
        self.old_arcs.setToolTip("Add Arcs changes none of the arcs that were there before it")
        under = row(self.legend, self.old_arcs)
        under.setStretch(0, 1)
        self.old_arcs.setMinimumWidth(self.old_arcs.sizeHint().width() + 6)
        self.setLayout(column(self.warning, pictures, under, spacing=0))
        self.veil = _Veil(model, self)
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._grace.timeout.connect(self.veil.show)
        model.redrawn.connect(self._show)
        for view in self.views:
            view.legend_changed.connect(self.legend.update)
        for signal in model.entry.changed, model.builder.state_changed:
            signal.connect(self._mark_if_out_of_date)
        self._describe_pictures()
        self._show()

    def _describe_pictures(self) -> None:
        model = self._model

        def graph() -> str:
            return graph_description(model.frame, model.view, model.look.arrangement)

        def legend() -> str:
            return sentences(*(entry.text for entry in self._legend_entries())) or "Empty."

        for view in self.views:
            keep_described(view, graph, model.redrawn)
        keep_described(self.chart, lambda: chart_description(model.frame), model.redrawn)
        keep_described(self.legend, legend, model.redrawn)

    def _chart(self, width: float, height: float) -> Figure:
        scale = min(max(min(width / 680, height / 500), 1), 2)
        scale = max(scale, min(text_scale(), width / 440, height / 300))
        inner = min(width / scale - 24, 760), min(height / scale - 12, 520)
        figure = chart_figure(self._model.frame, *inner, self._model.display.palette)
        return Figure(width, height, [figure.fitted(0, 0, width, height, scale)])

    def _legend_entries(self) -> list[LegendEntry]:
        model = self._model
        if not shows_graph(model.frame):
            return []
        entries = [entry for view in self.views if view.isVisible() for entry in view.drawn.legend]
        if pointed := focus_entries(model.frame, model.look, model.selection.focus):
            return [entry for entry in entries if entry.bold] + pointed
        return entries

    def _legend(self, width: float, height: float) -> Figure | None:
        look = self._model.look
        entries = self._legend_entries()
        if not entries:
            return None
        # Where the rows do not fit, smaller type on longer rows does.
        for size in 12, 11, 10, 9:
            if (figure := legend_figure(entries, width, look.palette, size)).height <= height:
                break
        return Figure(width, height, [figure.fitted(0, 0, width, height, 1)])

    def _show(self) -> None:
        frame, display, view = self._model.frame, self._model.display, self._model.view
        graph = shows_graph(frame)
        warning = frame.warning if graph else ""
        if warning and display.holding:
            warning = " "  # it would give the verdict away, and keeps only its room
        aside = has_aside(frame, view)
        is_adding = table_of(frame) is not None
        rows = self._legend_rows()
        state = graph, aside, is_adding, view, rows, warning, display.palette, display.presenting
        if state != self._arranged_for:
            self._arranged_for = state
            self._show_aside(aside)
            self.old_arcs.setVisible(is_adding)
            self.chart.setVisible(not graph)
            self.circle.setVisible(graph and view.row.has_circle)
            self.ranking.setVisible(graph and view.row.has_ranking)
            self.matrix.setVisible(graph and view.row.has_matrix)
            self.warning.show_text(warning)
            set_ink(self.warning, display.palette.bad)
            size = 22 if display.presenting else round(14 * text_scale())
            set_pixel_size(self.warning, size)
            self.legend.scale = max(1.3 if display.presenting else 1, text_scale())
            self.legend.ground = display.palette.ground
            self.legend.setFixedHeight(round(_LEGEND_ROW * rows * self.legend.scale))
        self.chart.update()
        # Most steps leave the legend as it is. The views say when their part of it changes.
        focus = self._model.selection.focus
        pointed = []
        if graph:
            pointed = [entry.text for entry in focus_entries(frame, self._model.look, focus)]
        if (state, pointed) != self._legend_was:
            self._legend_was = state, pointed
            self.legend.update()

    def _legend_rows(self) -> int:
        """The same at every step of a run, so that the vertices stay put."""
        view = self._model.view.row
        graph = self._model.run.graph
        has_sectors = (
            graph and view.has_circle and not self._model.look.draws_every_arc(graph.order)
        )
        return view.legend_rows + (_ROWS_FOR_SECTORS if has_sectors else 0)

    def _show_aside(self, shown: bool) -> None:
        if shown and self.aside is None:
            self.aside = self._make_aside()
            self._pictures.addWidget(self.aside)
            put_in_tab_order(self.aside, after=self)
            self._fit_aside()
        if self.aside:
            self.aside.setVisible(shown)

    def _fit_aside(self) -> None:
        """It grows with a large canvas, and gives way a little in a small one."""
        if self.aside:
            scale = min(self.width() / 680, self.height() / 540)
            scale = max(scale, min(scale * text_scale(), self.width() / 560))
            self.aside.setFixedWidth(round(CLOSE_UP_WIDTH * max(scale, 0.88)))

    def _mark_if_out_of_date(self) -> None:
        model = self._model
        if not model.out_of_date:
            self._grace.stop()
            self.veil.hide()
        elif model.entry.problem or model.builder.state is Building.STOPPED:
            self.veil.show()
        elif not self._grace.isActive() and self.isVisible():
            self._grace.start()
        self.veil.update()

    def hideEvent(self, event: QHideEvent) -> None:
        self._grace.stop()

    def showEvent(self, event: QShowEvent) -> None:
        self._mark_if_out_of_date()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.veil.setGeometry(self.rect())
        self._fit_aside()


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
            if model.entry.problem
            else "stopped"
            if model.builder.state is Building.STOPPED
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
