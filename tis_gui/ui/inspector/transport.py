"""The timeline and the buttons that move along it, on one row."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QPushButton, QWidget

from tis_gui.ui.inspector.timeline import Timeline
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, tool_button
from tis_gui.ui.widgets.layouts import keep_room, row, set_shown
from tis_gui.ui.widgets.room import is_low
from tis_gui.ui.widgets.text import restyle

_WATCH = "Watch it built"
_BUTTON_HEIGHT = 32


class Transport(QWidget):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self._play = actions["play"]
        self._shown_for: object = None
        self.timeline = Timeline(model)
        play = button(QPushButton, _WATCH)
        restyle(play, bold=True)
        play.setFixedWidth(play.fontMetrics().horizontalAdvance(_WATCH) + 46)
        play.clicked.connect(self._play.trigger)
        back = tool_button(actions["back"])
        forward = tool_button(actions["forward"])
        attempt = button(QPushButton, "Try it yourself")
        attempt.setToolTip("Draw the arcs by hand: all of them, or from this step on (T)")
        attempt.clicked.connect(actions["try"].trigger)
        actions["try"].enabledChanged.connect(attempt.setEnabled)
        self.buttons: dict[str, QAbstractButton] = {
            "play": play,
            "back": back,
            "forward": forward,
            "try": attempt,
        }
        height = max(_BUTTON_HEIGHT, self.fontMetrics().height() + 10)
        for one in self.buttons.values():
            one.setFixedHeight(height)
        for arrow in back, forward:
            arrow.setFixedWidth(height)
        layout = row(play, back, forward, self.timeline, attempt, spacing=4)
        layout.setStretchFactor(self.timeline, 1)
        self.setLayout(layout)
        for signal in model.position.moved, model.display.changed, model.document.changed:
            signal.connect(self._show)
        self._show()

    def _show(self) -> None:
        model = self._model
        display = model.display
        state = (
            model.run,
            model.frame.is_last,
            model.document.is_talk,
            display.on_canvas,
            display.presenting,
            display.playing,
            self._play.icon().cacheKey(),
        )
        if state == self._shown_for:  # as it is at most steps
            return
        self._shown_for = state
        set_shown(self, len(model.run.steps) > 1 and display.on_canvas)
        self._keep_room()
        applies = {
            "play": model.run.has_construction,
            "try": bool(model.run.question and model.run.graph),
        }
        for name, one in self.buttons.items():
            keep_room(one, not display.presenting)
            one.setVisible(applies.get(name, True) and not display.presenting)
        self.buttons["play"].setText(self._play_text())
        self.buttons["play"].setIcon(self._play.icon())

    def _keep_room(self) -> None:
        """The tabs of the pages stand above this row, and stay put unless the picture is short."""
        model = self._model
        has_tabs = model.document.is_talk and not model.display.presenting
        keep_room(self, has_tabs and not is_low(self.window()))

    def changeEvent(self, event: QEvent) -> None:
        # While it is hidden, it is told of no change of size itself.
        if event.type() == QEvent.Type.ParentChange and (parent := self.parentWidget()):
            parent.installEventFilter(self)
        super().changeEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._keep_room()
        return False

    def _play_text(self) -> str:
        if self._model.display.playing:
            return "Pause"
        return _WATCH if self._model.frame.is_last else "Play"
