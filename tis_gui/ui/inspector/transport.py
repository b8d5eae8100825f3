"""The timeline and the buttons that move along it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QAbstractButton, QBoxLayout, QPushButton, QWidget

from tis_gui.ui.inspector.timeline import Timeline
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, tool_button
from tis_gui.ui.widgets.layouts import holder, row, set_shown
from tis_gui.ui.widgets.text import restyle

_WATCH = "Watch it built"


class Transport(QWidget):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model, self._play = model, actions["play"]
        self.timeline = Timeline(model)
        self.buttons: dict[str, QAbstractButton] = {
            name: tool_button(actions[name]) for name in ("back", "forward")
        }
        self.buttons["play"] = play = button(QPushButton, _WATCH)
        restyle(play, bold=True)
        play.setFixedSize(play.fontMetrics().horizontalAdvance(_WATCH) + 46, 32)
        play.clicked.connect(self._play.trigger)
        self.buttons["try"] = attempt = button(QPushButton, "Try it yourself")
        attempt.setFixedHeight(32)
        attempt.setToolTip("Draw the arcs by hand: all of them, or from this step on (T)")
        attempt.clicked.connect(actions["try"].trigger)
        actions["try"].enabledChanged.connect(attempt.setEnabled)
        steps = self.buttons["back"], self.buttons["forward"]
        self._controls = holder(row(play, attempt, *steps, spacing=3))
        self._layout = row(self._controls, self.timeline, spacing=4)
        self._layout.setStretch(1, 1)
        self._layout.setAlignment(self._controls, Qt.AlignmentFlag.AlignCenter)
        self.setLayout(self._layout)
        model.position.moved.connect(self._show)
        model.display.changed.connect(self._show)
        self._show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show()

    def _show(self) -> None:
        model, display, play = self._model, self._model.display, self.buttons["play"]
        set_shown(self, len(model.run.steps) > 1 and display.on_canvas)
        play.setVisible(model.run.has_construction)
        self.buttons["try"].setVisible(bool(model.run.question and model.run.graph))
        self._controls.setVisible(not display.presenting)
        play.setText("Pause" if display.playing else _WATCH if model.frame.is_last else "Play")
        if play.icon().cacheKey() != self._play.icon().cacheKey():
            play.setIcon(self._play.icon())
        # The buttons go under the timeline when it needs the whole width for its names.
        narrow = self.width() - self._controls.sizeHint().width() < self.timeline.least_width()
        way = QBoxLayout.Direction
        self._layout.setDirection(way.BottomToTop if narrow else way.LeftToRight)
