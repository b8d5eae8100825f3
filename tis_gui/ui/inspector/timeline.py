"""The timeline: one bar for each stage, to click or drag along. It names the current stage."""

from math import sqrt
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from tis_gui.core.constructions.moves import Stage
from tis_gui.ui.state.model import Model
from tis_gui.ui.text_size import text_scale
from tis_gui.ui.widgets.text import set_pixel_size

_GAP = 3
_EDGE = 9
_HEIGHT = 40
_BAR_MIDDLE = 13
_BAR_HEIGHT = 6
_THIN_BAR_HEIGHT = 2
_HANDLE_RADIUS = 7
_BASELINE = 34
_TYPE_SIZE = 12
_MOST_WEIGHT = 7
_PROJECTED_SCALE = 1.4


class Segment(NamedTuple):
    stage: Stage
    steps: range
    left: float
    width: float


class Timeline(QWidget):
    """It is painted at every step, and so goes straight to the painter with no figure between."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self._scale = 1.0
        self.setAccessibleName("Timeline")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        set_pixel_size(self, _TYPE_SIZE)
        model.position.moved.connect(self._follow_step)
        model.display.changed.connect(self._follow_display)
        self._follow_display()
        self._follow_step()

    def _follow_display(self) -> None:
        self._scale = max(_PROJECTED_SCALE if self._model.display.presenting else 1, text_scale())
        self.setFixedHeight(round(_HEIGHT * self._scale))
        self.update()

    def _follow_step(self) -> None:
        frame = self._model.frame
        self.setAccessibleDescription(f"{frame.step.stage}, step {frame.index + 1}")
        self.update()

    def segments(self) -> list[Segment]:
        """A long stage has a longer bar, but leaves room to click on the short ones."""
        stages = self._model.run.stages
        room = self.width() / self._scale - 2 * _EDGE + _GAP
        weights = [min(sqrt(len(steps)), _MOST_WEIGHT) for _, steps in stages]
        segments = []
        left = float(_EDGE)
        for (stage, steps), weight in zip(stages, weights, strict=True):
            width = room * weight / sum(weights)
            segments.append(Segment(stage, steps, left, max(width - _GAP, 1)))
            left += width
        return segments

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self._model.display.palette
        index = self._model.frame.index
        grey = palette.line(palette.arc, 0)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self._scale, self._scale)
            # The current one comes last, since its handle may lie over a neighbour.
            for segment in sorted(self.segments(), key=lambda one: index in one.steps):
                if index in segment.steps:
                    self._paint_current(painter, segment)
                else:
                    is_done = segment.steps.stop <= index
                    _paint_bar(painter, segment.left, segment.width, grey, is_done=is_done)

    def _paint_current(self, painter: QPainter, segment: Segment) -> None:
        palette = self._model.display.palette
        frame = self._model.frame
        steps_done = frame.index - segment.steps.start + (1 if frame.is_last else 0.5)
        done = segment.width * steps_done / len(segment.steps)
        _paint_bar(painter, segment.left, segment.width, palette.accent, is_done=False)
        _paint_bar(painter, segment.left, done, palette.accent, is_done=True)
        painter.setPen(QPen(QColor(palette.ground), 2))
        handle = QPointF(segment.left + done, _BAR_MIDDLE)
        painter.drawEllipse(handle, _HANDLE_RADIUS, _HANDLE_RADIUS)
        name_width = self.fontMetrics().horizontalAdvance(segment.stage)
        name_left = min(segment.left, self.width() / self._scale - name_width - 2)
        painter.setPen(QColor(palette.accent))
        painter.drawText(QPointF(name_left, _BASELINE), segment.stage)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        x = event.position().x() / self._scale
        segments = self.segments()
        reached = (one for one in segments if x < one.left + one.width + _GAP / 2)
        segment = next(reached, segments[-1])
        place = int((x - segment.left) / segment.width * len(segment.steps))
        self._model.position.go_to(segment.steps[min(max(place, 0), len(segment.steps) - 1)])


def _paint_bar(painter: QPainter, left: float, width: float, colour: str, *, is_done: bool) -> None:
    """What is still to come is thinner, since a paler bar would be hard to see."""
    height = _BAR_HEIGHT if is_done else _THIN_BAR_HEIGHT
    radius = height / 2
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawRoundedRect(QRectF(left, _BAR_MIDDLE - radius, width, height), radius, radius)
