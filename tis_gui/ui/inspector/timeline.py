"""The timeline: one bar for each stage, to click or drag along."""

from math import sqrt

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent

from tis_gui.core.constructions.moves import Stage
from tis_gui.render.figures.figure import (
    LEFT,
    Box,
    Figure,
    Pen,
    Shape,
    Text,
    disc,
    text_width,
)
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.figure_view import FigureView

_GAP, _EDGE, _SIZE, _HEIGHT = 4, 9, 12, 42


class Timeline(FigureView):
    def __init__(self, model: Model) -> None:
        super().__init__("Timeline", self._figure)
        self._model = model
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        model.position.moved.connect(self._refresh)
        model.display.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.scale = 1.4 if self._model.display.presenting else 1
        self.setFixedHeight(round(_HEIGHT * self.scale))
        self.setAccessibleDescription(
            f"{self._model.frame.step.stage}, step {self._model.frame.index + 1}"
        )
        self.update()

    def _name_widths(self) -> list[float]:
        return [text_width(stage, _SIZE) + _GAP + 2 for stage, _ in self._model.run.stages]

    def least_width(self) -> float:
        """What it takes to show the names at their usual size."""
        return sum(self._name_widths()) + 2 * _EDGE

    def segments(self) -> list[tuple[Stage, range, float, float]]:
        """Each stage with its steps, left edge and width: room for its name, more if it is long."""
        stages = self._model.run.stages
        room = self.width() / self.scale - 2 * _EDGE + _GAP
        least = self._name_widths()
        weights = [min(sqrt(len(steps)) - 0.9, 6) for _, steps in stages]
        spare = max(room - sum(least), 0)
        squeeze = min(room / sum(least), 1)
        segments, x = [], float(_EDGE)
        for (stage, steps), name_width, weight in zip(stages, least, weights, strict=True):
            width = name_width * squeeze + spare * weight / sum(weights)
            segments.append((stage, steps, x, width - _GAP))
            x += width
        return segments

    def _figure(self, width: float, height: float) -> Figure:
        palette, index = self._model.display.palette, self._model.frame.index
        shapes: list[Shape] = []
        handle: list[Shape] = []
        tight = width < self.least_width() - _GAP
        for place, (stage, steps, x, length) in enumerate(self.segments()):
            past = palette.tint(palette.arc, 0.5 if steps.stop <= index else 0.22)
            shapes.append(
                Box(
                    x,
                    7,
                    length,
                    7,
                    palette.tint(palette.accent, 0.4) if index in steps else past,
                    None,
                    3.5,
                )
            )
            colour = palette.accent if index in steps else palette.muted
            # Names that are longer than their bars take turns on two rows.
            left, y = (
                min(x, width - text_width(stage, _SIZE)),
                (23 + 12 * (place % 2) if tight else 28),
            )
            shapes.append(Text(left, y, stage, _SIZE, colour, LEFT))
            if index in steps:
                done = (
                    length
                    * (index - steps.start + (1 if self._model.frame.is_last else 0.5))
                    / len(steps)
                )
                shapes.append(Box(x, 7, done, 7, palette.accent, None, 3.5))
                handle = [disc(x + done, 10.5, 7, palette.accent, Pen(palette.ground, 2))]
        return Figure(width, height, shapes + handle)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        x = event.position().x() / self.scale
        segments = self.segments()
        _, steps, left, length = next(
            (s for s in segments if x < s[2] + s[3] + _GAP / 2), segments[-1]
        )
        self._model.position.go_to(
            steps[min(max(int((x - left) / length * len(steps)), 0), len(steps) - 1)]
        )
