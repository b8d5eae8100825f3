"""The circle on the screen."""

from PySide6.QtCore import QEasingCurve, QPointF, QVariantAnimation

from tis_gui.drawing.marks.figure import Figure, Placed
from tis_gui.drawing.marks.look import Focus
from tis_gui.drawing.scene import round_figure, shows_sectors
from tis_gui.drawing.views import circle, sectors
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.graph_view import GraphView, Target

_MOST_ZOOM = 12.0
_GROWTH_MS = 450


class CircleView(GraphView):
    def __init__(self, model: Model) -> None:
        super().__init__(model, "Circle")
        self._zoom, self._shift = 1.0, QPointF()
        self._cached: tuple[tuple[object, ...], Figure] | None = None
        self.growth = QVariantAnimation(self, startValue=0.05, endValue=1.0)
        self.growth.setEasingCurve(QEasingCurve.Type.OutCubic)
        self.growth.valueChanged.connect(self._redraw)
        self.growth.finished.connect(self._redraw)
        model.moved.connect(self._grow_new_arcs)

    def _grow_new_arcs(self, distance: int) -> None:
        self.growth.stop()
        self._cached = None
        model, display = self.model, self.model.display
        # Steps that follow each other quickly would only ever show stubs.
        hurried = display.playing and model.frame.present > display.look.every_arc_up_to
        if distance == 1 and display.motion and model.frame.adds_arcs and not hurried:
            self.growth.setDuration(round(_GROWTH_MS / max(display.speed, 1)))
            self.growth.start()

    def _round_figure(self) -> Figure:
        growing = self.growth.state() == QVariantAnimation.State.Running
        vertex, pair, spotlight, _ = self.model.focus
        focus = Focus(vertex, pair, spotlight, self.growth.currentValue() if growing else 1)
        look = self.model.display.look
        key = look, vertex, pair, id(spotlight), focus.growth
        if self._cached is None or self._cached[0] != key or spotlight:
            self._cached = key, round_figure(self.model.frame, look, focus)
        return self._cached[1]

    def _placed(self) -> Placed:
        most = 2.4 if self.model.display.presenting else 1.45
        figure, x, y, scale = self._round_figure().fitted(
            6, 2, self.width() - 12, self.height() - 4, most
        )
        zoom = self._zoom
        return Placed(figure, x * zoom + self._shift.x(), y * zoom + self._shift.y(), scale * zoom)

    def figure(self) -> Figure:
        return Figure(self.width(), self.height(), [self._placed()])

    def centre_and_scale(self) -> tuple[QPointF, float]:
        figure, x, y, scale = self._placed()
        (origin,) = figure.marks
        assert isinstance(origin, Placed)
        return QPointF(x + origin.x * scale, y + origin.y * scale), scale

    def target_at(self, point: QPointF) -> Target:
        frame = self.model.frame
        centre, scale = self.centre_and_scale()
        x, y = (point.x() - centre.x()) / scale, (point.y() - centre.y()) / scale
        if shows_sectors(frame, self.model.display.look):
            return sectors.vertex_at(frame, x, y), None
        vertex = circle.vertex_at(frame, x, y)
        return vertex, circle.pair_at(frame, x, y, 6 / scale) if vertex is None else None

    def fit(self) -> None:
        self._zoom, self._shift = 1.0, QPointF()

    def zoom(self, factor: float, about: QPointF) -> None:
        zoom = min(max(self._zoom * factor, 1), _MOST_ZOOM)
        self._shift = about + (self._shift - about) * (zoom / self._zoom)
        self._zoom = zoom
        if zoom == 1:
            self.fit()

    def pan(self, by: QPointF) -> None:
        # The middle of the widget stays over the figure, so that it cannot be lost.
        x, y = (
            min(max(shift, size * (0.5 - self._zoom)), size * 0.5)
            for shift, size in (
                (self._shift.x() + by.x(), self.width()),
                (self._shift.y() + by.y(), self.height()),
            )
        )
        self._shift = QPointF(x, y)
