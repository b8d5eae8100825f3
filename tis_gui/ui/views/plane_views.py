"""The circle and the ranking on the screen: fitted figures that can be zoomed and panned."""

from PySide6.QtCore import QEasingCurve, QEvent, QLineF, QPointF, Qt, QVariantAnimation
from PySide6.QtGui import QMouseEvent

from tis_gui.core.graphs.tournament import Array
from tis_gui.documents.arrangement import MOST_DRAWN_ORDER, MOST_READABLE_ORDER, Arrangement, View
from tis_gui.render.figures.figure import Figure, Pen, Placed, arrow
from tis_gui.render.scene import beside_aside, round_view
from tis_gui.render.views import sectors
from tis_gui.render.views.circle import geometry, pair_near, vertex_near
from tis_gui.render.views.discs import disc_texts
from tis_gui.render.views.legend import Drawn
from tis_gui.render.views.ranking import Line, curve_near, line_geometry, ranking_view
from tis_gui.render.views.seating import line_of, on_circle, seat_angles, seats_of
from tis_gui.ui.state.model import Model
from tis_gui.ui.views.graph_view import GraphView, Target

_MOST_ZOOM = 12.0
_GROWTH_MS = 450
_LEAST_TARGET = 24  # pixels across, as WCAG 2.2 asks


class PlaneView(GraphView):
    def __init__(self, model: Model, name: str) -> None:
        super().__init__(model, name)
        self._zoom, self._shift = 1.0, QPointF()
        self._origin = QPointF(), 1.0

    def origin_and_scale(self) -> tuple[QPointF, float]:
        """Where the figure's own (0, 0) is. It stays there during a drag."""
        if self.model.selection.dragged is None:
            most = 2.4 if self.model.display.presenting else 1.7
            figure, x, y, scale = self.drawn.figure.fitted(
                6, 2, self.width() - 12, self.height() - 4, most
            )
            (inner,) = figure.shapes
            assert isinstance(inner, Placed)
            origin = QPointF(x + inner.x * scale, y + inner.y * scale)
            self._origin = origin * self._zoom + self._shift, scale * self._zoom
        return self._origin

    def figure(self) -> Figure:
        (inner,), (origin, scale) = self.drawn.figure.shapes, self.origin_and_scale()
        assert isinstance(inner, Placed)
        return Figure(
            self.width(), self.height(), [Placed(inner.figure, origin.x(), origin.y(), scale)]
        )

    def in_figure(self, point: QPointF) -> tuple[float, float, float]:
        """A point in the figure's units, and how many of them a pointer may miss by."""
        origin, scale = self.origin_and_scale()
        return (
            (point.x() - origin.x()) / scale,
            (point.y() - origin.y()) / scale,
            self.slack / scale,
        )

    def _vertex_at(self, points: Array, radius: float, point: QPointF) -> int | None:
        """However small a vertex is drawn, there is enough of it to hit."""
        x, y, slack = self.in_figure(point)
        reach = radius + slack if self._by_finger else radius
        least = _LEAST_TARGET / 2 / self.origin_and_scale()[1]
        return vertex_near(points, max(reach, least), x, y)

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


class CircleView(PlaneView):
    def __init__(self, model: Model) -> None:
        super().__init__(model, "Circle")
        self.growth = QVariantAnimation(self, startValue=0.05, endValue=1.0)
        self.growth.setEasingCurve(QEasingCurve.Type.OutCubic)
        self.growth.valueChanged.connect(self._redraw)
        self.growth.finished.connect(self._redraw)
        model.position.moved.connect(self._grow_new_arcs)
        self._pointer: QPointF | None = None
        self._pulled = False
        self._has_shift = False

    @property
    def _has_arcs(self) -> bool:
        return self.model.look.draws_every_arc(self.model.frame.graph.order)

    def _grow_new_arcs(self, distance: int) -> None:
        self.growth.stop()
        frame, display = self.model.frame, self.model.display
        # Steps that follow each other quickly would only ever show stubs.
        hurried = display.playing and frame.present > MOST_READABLE_ORDER
        if (
            distance == 1
            and display.motion
            and frame.adds_arcs
            and not hurried
            and self.isVisible()
        ):
            self.growth.setDuration(round(_GROWTH_MS / max(display.speed, 1)))
            self.growth.start()

    def draw(self) -> Drawn:
        growing = self.growth.state() == QVariantAnimation.State.Running
        focus = self.model.selection.focus._replace(
            growth=self.growth.currentValue() if growing else 1
        )
        frame = self.model.frame
        focus = beside_aside(frame, self.model.view, focus, self.model.selection.picked_pair)
        return round_view(frame, self.model.look, focus)

    def figure(self) -> Figure:
        """With an arrow from a picked winner to the pointer, until that finds a loser."""
        figure, focus = super().figure(), self.model.selection.focus
        if (
            focus.winner is None
            or self._pointer is None
            or self.target_at(self._pointer)[0] is not None
        ):
            return figure
        (origin, scale), ring = self.origin_and_scale(), geometry(self.model.frame, self.model.look)
        line = QLineF(origin + QPointF(*ring.points[focus.winner]) * scale, self._pointer)
        start = line.pointAt(ring.node_radius * scale / line.length())
        ends, pen = (
            [start.x(), start.y(), line.x2(), line.y2()],
            Pen(self.model.display.palette.accent, 3, "dashed"),
        )
        return figure._replace(shapes=[*figure.shapes, arrow("next arc", ends, pen, 18, 1)])

    @property
    def _is_pulling(self) -> bool:
        """Whether a vertex of a sketch is held to draw an arc. With Shift it is moved instead."""
        has_shift = self._has_shift and not self._by_finger
        is_moving = has_shift or self._dragged_to is not None
        return self._held is not None and bool(self.model.sketcher.sketch_status) and not is_moving

    def drag_to(self, point: QPointF) -> None:
        self._pointer = point
        if self._is_pulling:
            self._pull_to(point)
        elif not self._pulled:
            super().drag_to(point)

    def _pull_to(self, point: QPointF) -> None:
        selection = self.model.selection
        vertex = self.target_at(point)[0]
        if vertex != self._held and not self._pulled and self._has_left(point):
            self._pulled = True
            selection.pick(self._held)
        selection.point_at(vertex)
        self.update()

    def release(self, point: QPointF) -> None:
        """The end of a pull is a click on the loser, unless the pull was called off."""
        if self._pulled:
            self._pressed = None if self.model.selection.winner is None else point
        self._pulled = False
        super().release(point)

    def hold(self, point: QPointF) -> None:
        if self._pulled:
            self.release(point)
        else:
            super().hold(point)

    def let_go(self) -> None:
        if self._pulled:
            self.model.selection.pick(None)
        self._pulled = False
        self._pointer = None
        super().let_go()
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = event.position()
        self._has_shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        super().mouseMoveEvent(event)
        if self.model.selection.winner is not None:
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pulled and event.button() != Qt.MouseButton.LeftButton:
            self.let_go()
        super().mouseReleaseEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._pointer = None
        self.update()
        super().leaveEvent(event)

    def target_at(self, point: QPointF) -> Target:
        frame, (x, y, tolerance) = self.model.frame, self.in_figure(point)
        if not self._has_arcs:
            return sectors.vertex_at(frame, x, y), None
        shape = geometry(frame, self.model.look)
        points = shape.points[: frame.present]
        vertex = self._vertex_at(points, shape.node_radius, point)
        if vertex is not None:
            return vertex, None
        # An undecided pair is the rarer thing to aim at, so it has first claim.
        undecided = None if frame.run.question or frame.sketch_status else frame.unjoined_pairs
        return None, pair_near(points, x, y, tolerance / 2, undecided) or pair_near(
            points, x, y, tolerance
        )

    def carried(self, vertex: int, point: QPointF) -> Arrangement | None:
        """Over a seat it takes that seat, whose vertex gets its own; elsewhere it stays put."""
        if not self._has_arcs:
            return None
        frame, now, (x, y, _) = (
            self.model.frame,
            self.model.editor.seating,
            self.in_figure(point),
        )
        shape = geometry(frame, self.model.look._replace(arrangement=now))
        seat = vertex_near(
            on_circle(seat_angles(frame.classes, now), shape.radius), shape.node_radius + 4, x, y
        )
        if seat is None:
            return now.placing(vertex, x / shape.radius, y / shape.radius)
        seats = seats_of(frame.classes, now).tolist()
        unmoved = seats[seat] == vertex and all(place[0] != vertex for place in now.places)
        return self.model.editor.arrangement if unmoved else now.seating(vertex, seat, seats)


class RankingView(PlaneView):
    def __init__(self, model: Model) -> None:
        super().__init__(model, "Ranking")

    def draw(self) -> Drawn:
        return ranking_view(self.model.frame, self.model.look, self.model.selection.focus)

    def line(self) -> Line | None:
        frame, look = self.model.frame, self.model.look
        return (
            line_geometry(frame, look, disc_texts(frame, look))
            if frame.graph.order <= MOST_DRAWN_ORDER
            else None
        )

    def target_at(self, point: QPointF) -> Target:
        if (line := self.line()) is None:
            return None, None
        frame, (x, y, tolerance) = self.model.frame, self.in_figure(point)
        vertex = self._vertex_at(line.points[: frame.present], line.radius, point)
        return vertex, curve_near(
            frame, self.model.look, line, x, y, tolerance
        ) if vertex is None else None

    def carried(self, vertex: int, point: QPointF) -> Arrangement | None:
        line, now = self.line(), self.model.editor.arrangement
        assert line
        vertices, place = (
            line_of(self.model.frame, now, View.RANKING).tolist(),
            line.place_at(*self.in_figure(point)[:2]),
        )
        return now if vertices[place] == vertex else now.ranking(vertex, place, vertices)
