"""What the circle and the matrix share: pointing, selecting, reversing, dragging and zooming."""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QWidget

from tis_gui.drawing.backends.painter import paint
from tis_gui.drawing.marks.figure import Figure
from tis_gui.drawing.scene import shows_graph
from tis_gui.ui.state.model import Model

Target = tuple[int | None, tuple[int, int] | None]
"""The vertex, and the pair of vertices, under the pointer."""


class GraphView(QWidget):
    def __init__(self, model: Model, name: str) -> None:
        super().__init__()
        self.model = model
        self.setAccessibleName(name)
        self.setMouseTracking(True)
        self.setMinimumSize(160, 160)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._pressed: QPointF | None = None
        self._dragged_to: QPointF | None = None
        self._layout = model.run.layout
        for signal in model.moved, model.focus_changed, model.display.changed:
            signal.connect(self._redraw)
        model.run_changed.connect(self._fit_new_graph)
        model.display.zoom_requested.connect(self._zoom_on_request)

    def figure(self) -> Figure:
        """The view as it is now, in the widget's own pixels."""
        raise NotImplementedError

    def target_at(self, point: QPointF) -> Target:
        raise NotImplementedError

    def fit(self) -> None:
        raise NotImplementedError

    def zoom(self, factor: float, about: QPointF) -> None:
        raise NotImplementedError

    def pan(self, by: QPointF) -> None:
        raise NotImplementedError

    def _redraw(self) -> None:
        self.update()

    def _fit_new_graph(self) -> None:
        if self.model.run.layout is not self._layout:
            self._layout = self.model.run.layout
            self.fit()

    def _zoom_on_request(self, factor: float) -> None:
        if not factor:
            self.fit()
        elif self.isVisible():
            self.zoom(factor, QPointF(self.rect().center()))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        figure = self.figure() if shows_graph(self.model.frame) else None
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self.model.display.palette.ground))
            if figure:
                paint(painter, figure)

    def _target(self, point: QPointF) -> Target:
        return self.target_at(point) if shows_graph(self.model.frame) else (None, None)

    @property
    def _reversing(self) -> bool:
        return self.model.display.reversing and self.model.editable and self.model.at_end

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self._pressed, self._dragged_to = event.position(), None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._pressed is None:
            vertex, pair = self._target(point)
            pair = pair if self._reversing else None
            self.model.point_at(None if pair else vertex, pair)
            self.setCursor(
                Qt.CursorShape.PointingHandCursor
                if pair or vertex is not None
                else Qt.CursorShape.ArrowCursor
            )
            return
        far = (point - self._pressed).manhattanLength() >= QApplication.startDragDistance() / 2
        if (far or self._dragged_to is not None) and shows_graph(self.model.frame):
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            self.pan(point - (self._pressed if self._dragged_to is None else self._dragged_to))
            self._dragged_to = point
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._pressed is not None and self._dragged_to is None
        self._pressed = None
        self.unsetCursor()
        if not clicked or event.button() != Qt.MouseButton.LeftButton:
            return
        vertex, pair = self._target(event.position())
        if pair and self._reversing:
            self.model.reverse(pair)
            return
        if pair and self.model.editable and self.model.selected is None:
            self.model.announced.emit("To reverse an arc by clicking it, turn on Reverse arcs (R).")
        self.model.select(None if vertex == self.model.selected else vertex)

    def leaveEvent(self, event: QEvent) -> None:
        self.model.point_at(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if shows_graph(self.model.frame):
            self.zoom(1.0018 ** event.angleDelta().y(), event.position())
            self.update()
