"""What all views of the graph share: pointing, selecting, reversing, dragging and zooming."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QWidget

from tis_gui.documents.arrangement import Arrangement
from tis_gui.render.backends.painter import Layers, paint
from tis_gui.render.figures.figure import Figure
from tis_gui.render.scene import shows_graph
from tis_gui.render.views.legend import Drawn
from tis_gui.ui.state.model import Model

Target = tuple[int | None, tuple[int, int] | None]
"""The vertex, and the pair of vertices, under the pointer."""


class GraphView(QWidget):
    menu_requested = Signal(object, QPoint)
    """With the Target, and the place on the screen."""
    rename_requested = Signal(int)
    legend_changed = Signal()
    has_cells = False
    """Whether a pair is pointed at by a cell, which says who wins, and not by a line."""

    def __init__(self, model: Model, name: str) -> None:
        super().__init__()
        self.model = model
        self.setAccessibleName(name)
        self.setMouseTracking(True)
        self.setMinimumSize(100, 100)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._pressed: QPointF | None = None
        self._dragged_to: QPointF | None = None
        self._held: int | None = None
        self._classes = model.run.classes
        self._layers = Layers()
        self._drawn: tuple[object, Drawn] | None = None
        self._legend_was: object = None
        model.redrawn.connect(self._redraw)
        model.display.zoom_requested.connect(self._zoom_on_request)

    def draw(self) -> Drawn:
        raise NotImplementedError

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

    def carried(self, vertex: int, point: QPointF) -> Arrangement | None:
        """The arrangement with a vertex dragged to this point, in a view that allows it."""
        return None

    @property
    def drawn(self) -> Drawn:
        key = self.size(), self.model.frame
        if self._drawn is None or self._drawn[0] != key:
            self._drawn = key, self.draw()
        return self._drawn[1]

    def _redraw(self) -> None:
        self._drawn = None
        if self.model.run.classes is not self._classes:
            self._classes, self._held = self.model.run.classes, None
            self.fit()
        self.update()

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
                paint(painter, figure, self._layers)
        if figure:
            legend = [entry.appearance() for entry in self.drawn.legend]
            if legend != self._legend_was:
                self._legend_was = legend
                self.legend_changed.emit()

    def _target(self, point: QPointF) -> Target:
        return self.target_at(point) if shows_graph(self.model.frame) else (None, None)

    def _changes(self, pair: tuple[int, int] | None) -> bool:
        """Whether a click on this pair would change it."""
        editor = self.model.editor
        if self.model.sketcher.sketch_status:
            return pair is not None and self.has_cells
        if pair is None or not (editor.can_edit and self.model.frame.is_last):
            return False
        return self.model.display.reversing or editor.is_undecided(pair)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self._pressed, self._dragged_to = event.position(), None
            holds = event.button() == Qt.MouseButton.LeftButton and self.model.editor.can_arrange
            self._held = self._target(event.position())[0] if holds else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, selection = event.position(), self.model.selection
        if self._pressed is None:
            vertex, pair = self._target(point)
            pair = pair if self._changes(pair) else None
            selection.point_at(None if pair else vertex, pair)
            pointing = pair or vertex is not None
            self.setCursor(
                Qt.CursorShape.PointingHandCursor if pointing else Qt.CursorShape.ArrowCursor
            )
            return
        far = (point - self._pressed).manhattanLength() >= QApplication.startDragDistance() / 2
        if (far or self._dragged_to is not None) and shows_graph(self.model.frame):
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            if self._held is not None and (moved := self.carried(self._held, point)) is not None:
                selection.drag(moved)
            else:
                self.pan(point - (self._pressed if self._dragged_to is None else self._dragged_to))
                self.update()
            self._dragged_to = point

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        model, selection = self.model, self.model.selection
        clicked = self._pressed is not None and self._dragged_to is None
        self._pressed = self._held = None
        self.unsetCursor()
        if selection.dragged is not None:
            model.editor.arrange("move", selection.dragged)
            selection.drag(None)
        if not clicked or event.button() != Qt.MouseButton.LeftButton:
            return
        vertex, pair = self._target(event.position())
        if not pair and model.display.reversing and selection.vertex not in (None, vertex):
            pair = (
                None if vertex is None or selection.vertex is None else (selection.vertex, vertex)
            )
        if model.sketcher.sketch_status:
            if pair and self.has_cells:
                model.sketcher.draw(pair)
            else:
                model.sketcher.pick(vertex)
        elif pair and self._changes(pair):
            model.editor.reverse(pair)
            selection.point_at(None)
        else:
            selection.select(None if vertex == selection.selected else vertex)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        vertex, pair = self._target(event.position())
        # In a sketch, the loser of one game is often clicked again as the winner of the next.
        is_next_move = self.model.sketcher.sketch_status and vertex != self.model.selection.winner
        if (
            vertex is not None
            and not (pair or is_next_move)
            and self.model.editor.can_arrange
            and event.button() == Qt.MouseButton.LeftButton
        ):
            self.rename_requested.emit(vertex)
        else:
            self.mousePressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_requested.emit(self._target(QPointF(event.pos())), event.globalPos())

    def leaveEvent(self, event: QEvent) -> None:
        self.model.selection.point_at(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if shows_graph(self.model.frame):
            self.zoom(1.0018 ** event.angleDelta().y(), event.position())
            self.update()
