"""The adjacency matrix on the screen. Zooming changes which cells are shown; labels stay put."""

from PySide6.QtCore import QPointF

from tis_gui.documents.arrangement import View
from tis_gui.render.figures.figure import Figure, Placed
from tis_gui.render.views.legend import Drawn
from tis_gui.render.views.matrix import Grid, Viewport, grid, matrix_view
from tis_gui.render.views.seating import line_of
from tis_gui.ui.state.model import Model
from tis_gui.ui.views.graph_view import GraphView, Target

_FEWEST_CELLS = 6
_MOST_CELLS = 700


class MatrixView(GraphView):
    has_cells = True

    def __init__(self, model: Model) -> None:
        super().__init__(model, "Adjacency matrix")
        self._top = self._left = 0.0
        self._zoom = 1.0
        self._followed: int | None = None
        model.selection.changed.connect(self._bring_selection_into_view)

    @property
    def _scale(self) -> float:
        return 1.4 if self.model.display.presenting else 1

    def place(self) -> tuple[Grid, QPointF]:
        """The grid, and the corner of the figure in the widget."""
        frame = self.model.frame
        order = frame.graph.order
        span = min(max(round(order / self._zoom), _FEWEST_CELLS), order)
        top, left = (min(max(round(first), 0), order - span) for first in (self._top, self._left))
        size = min((min(self.width(), self.height()) - 10) / self._scale, 70 * span + 100)
        corner = QPointF(self.width(), self.height()) / 2 - QPointF(size, size) * self._scale / 2
        return grid(frame, self.model.look, size, Viewport(top, left, span)), QPointF(
            corner.toPoint()
        )

    def _most_cells(self, place: Grid) -> int:
        return min(int(place.side * self._scale * self.devicePixelRatioF()), _MOST_CELLS)

    def draw(self) -> Drawn:
        model, place = self.model, self.place()[0]
        return matrix_view(
            model.frame, model.look, place, self._most_cells(place), model.selection.focus
        )

    def figure(self) -> Figure:
        corner = self.place()[1]
        return Figure(
            self.width(),
            self.height(),
            [Placed(self.drawn.figure, corner.x(), corner.y(), self._scale)],
        )

    def target_at(self, point: QPointF) -> Target:
        frame, (place, corner) = self.model.frame, self.place()
        inside = (point - corner) / self._scale
        if not all(0 <= along < place.margin + place.side for along in (inside.x(), inside.y())):
            return None, None
        line = line_of(frame, self.model.look.arrangement, View.MATRIX)
        seats = place.seats_at(inside.x(), inside.y())
        found = [int(line[s]) for s in seats if s is not None and line[s] < frame.present]
        # A cell can be meant only if it is large enough to be seen.
        is_pair = len(set(found)) == 2 and place.cell >= 4
        return next(iter(found), None), (found[0], found[1]) if is_pair else None

    def fit(self) -> None:
        self._top = self._left = 0.0
        self._zoom, self._drawn = 1.0, None

    def zoom(self, factor: float, about: QPointF) -> None:
        before, corner = self.place()
        order = self.model.frame.graph.order
        self._zoom = min(max(self._zoom * factor, 1), max(order / _FEWEST_CELLS, 1))
        lost = before.viewport.span - self.place()[0].viewport.span
        inside = (about - corner) / self._scale
        across, down = (
            min(max((v - before.margin) / before.side, 0), 1) for v in (inside.x(), inside.y())
        )
        self._move_to(self._top + lost * down, self._left + lost * across)

    def pan(self, by: QPointF) -> None:
        cell = self.place()[0].cell * self._scale
        self._move_to(self._top - by.y() / cell, self._left - by.x() / cell)

    def _move_to(self, top: float, left: float) -> None:
        room = self.model.frame.graph.order - self.place()[0].viewport.span
        self._top, self._left = min(max(top, 0), room), min(max(left, 0), room)
        self._drawn = None
        self.update()

    def _bring_selection_into_view(self) -> None:
        vertex, frame = self.model.selection.selected, self.model.frame
        if vertex != self._followed and vertex is not None and frame.present:
            top, _, span = self.place()[0].viewport
            seat = int(
                (line_of(frame, self.model.look.arrangement, View.MATRIX) == vertex).argmax()
            )
            if not top <= seat < top + span and not self.underMouse():
                self._move_to(seat - span / 2, self._left)
        self._followed = vertex
