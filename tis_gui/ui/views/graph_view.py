"""What all views of the graph share: pointing, selecting, reversing, dragging and zooming."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QWidget

from tis_gui.documents.arrangement import Arrangement
from tis_gui.render.backends.painter import Layers, paint
from tis_gui.render.figures.figure import Figure
from tis_gui.render.scene import shows_graph
from tis_gui.render.views.legend import Drawn
from tis_gui.ui.state.model import Model
from tis_gui.ui.views.gestures import Gestures

Target = tuple[int | None, tuple[int, int] | None]
"""The vertex, and the pair of vertices, under the pointer."""
_SLACK = 6
_FINGER_SLACK = 12


class GraphView(QWidget):
    menu_requested = Signal(object, QPoint)
    """With the Target, and the place on the screen."""
    rename_requested = Signal(int)
    legend_changed = Signal()
    clicked_past = Signal()
    """In a talk, a click that meant nothing here."""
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
        self._clicked: int | None = None
        """The vertex that the last click was on."""
        self._by_finger = False
        self._classes = model.run.classes
        self._layers = Layers()
        self._drawn: tuple[object, Drawn] | None = None
        self._legend_was: object = None
        model.redrawn.connect(self._redraw)
        model.display.zoom_requested.connect(self._zoom_on_request)
        Gestures(self, self)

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
    def slack(self) -> int:
        """By how many pixels the pointer may miss."""
        return _FINGER_SLACK if self._by_finger else _SLACK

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

    def press(self, point: QPointF, *, by_finger: bool) -> None:
        self._by_finger = by_finger
        self._pressed = point
        self._dragged_to = None
        self._held = self._target(point)[0] if self.model.editor.can_arrange else None

    def _has_left(self, point: QPointF) -> bool:
        """Whether the pointer has moved further since its press than a click would."""
        assert self._pressed is not None
        most = QApplication.startDragDistance() * self.slack / _SLACK
        return (point - self._pressed).manhattanLength() >= most

    def drag_to(self, point: QPointF) -> None:
        if self._pressed is None or not shows_graph(self.model.frame):
            return
        if self._dragged_to is None and not self._has_left(point):
            return
        self.setCursor(Qt.CursorShape.ClosedHandCursor)
        if self._held is not None and (moved := self.carried(self._held, point)) is not None:
            self.model.selection.drag(moved)
        else:
            self.pan(point - (self._pressed if self._dragged_to is None else self._dragged_to))
            self.update()
        self._dragged_to = point

    def _click_point(self, point: QPointF) -> QPointF | None:
        """Where a press that ends here clicks: at its start, since a hand slips as it lifts."""
        if self._pressed is None or self._dragged_to is not None:
            return None
        return point if self._has_left(point) else self._pressed

    def release(self, point: QPointF) -> None:
        selection = self.model.selection
        clicked = self._click_point(point)
        self._pressed = self._held = None
        self.unsetCursor()
        if selection.dragged is not None:
            self.model.editor.arrange("move", selection.dragged)
            selection.drag(None)
        if clicked is not None:
            self._click(*self._target(clicked))

    def hold(self, point: QPointF) -> None:
        """The end of a long press. If it stayed where it began, it is a right click."""
        if self._pressed is None or self._click_point(point) != self._pressed:
            self.release(point)
        else:
            self._offer_menu(self._pressed)

    def let_go(self) -> None:
        """End a press with no effect. Nothing is pointed at once a finger has gone."""
        self._pressed = self._held = None
        self.unsetCursor()
        self.model.selection.drag(None)
        self.model.selection.point_at(None)

    def shift_and_zoom(self, by: QPointF, factor: float, about: QPointF) -> None:
        if not shows_graph(self.model.frame):
            return
        self.pan(by)
        if factor != 1:
            self.zoom(factor, about)
        self.update()

    def _click(self, vertex: int | None, pair: tuple[int, int] | None) -> None:
        model, selection = self.model, self.model.selection
        self._clicked = vertex
        first = selection.vertex if model.display.reversing else None
        if not pair and first is not None and vertex is not None and vertex != first:
            pair = first, vertex
        if model.sketcher.sketch_status:
            if pair and self.has_cells:
                model.sketcher.draw(pair)
            else:
                model.sketcher.pick(vertex)
        elif pair and self._changes(pair):
            model.editor.reverse(pair)
            selection.point_at(None)
        elif model.display.presenting and selection.vertex is None and (pair or vertex is None):
            self.clicked_past.emit()
        else:
            selection.select(None if vertex == selection.selected else vertex)

    def _offer_menu(self, point: QPointF) -> None:
        if not QApplication.activePopupWidget():  # Windows has its own long press too
            self.menu_requested.emit(self._target(point), self.mapToGlobal(point.toPoint()))

    def _point_at(self, point: QPointF) -> None:
        self._by_finger = False
        vertex, pair = self._target(point)
        pair = pair if self._changes(pair) else None
        self.model.selection.point_at(None if pair else vertex, pair)
        pointing = pair or vertex is not None
        self.setCursor(
            Qt.CursorShape.PointingHandCursor if pointing else Qt.CursorShape.ArrowCursor
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self.press(event.position(), by_finger=False)
        if event.button() == Qt.MouseButton.MiddleButton:
            self._held = None  # it only pans

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is None:
            self._point_at(event.position())
        else:
            self.drag_to(event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            self._pressed = None
        self.release(event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        model = self.model
        vertex, pair = self._target(event.position())
        # In a sketch, the loser of one game is often clicked again as the winner of the next.
        is_next_move = model.sketcher.sketch_status and vertex != model.selection.winner
        # In a talk, the first click may have turned to the step that has this vertex.
        is_next_step = model.display.presenting and vertex != self._clicked
        if (
            vertex is not None
            and not (pair or is_next_move or is_next_step)
            and model.editor.can_arrange
            and event.button() == Qt.MouseButton.LeftButton
        ):
            self.rename_requested.emit(vertex)
        else:
            self.mousePressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self._offer_menu(QPointF(event.pos()))

    def leaveEvent(self, event: QEvent) -> None:
        self.model.selection.point_at(None)
