"""The buttons under a sketch. Each is there only while it applies."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QWidget

from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, tool_button
from tis_gui.ui.widgets.layouts import keep_room, row, set_shown

_PLAYING = "hint", "finish", "go back"
_SETTING_UP = "add vertex", "targets", "remove vertex"
_HEIGHT = 32
_SHORT_TEXTS = {"go back": "Go back"}


class SketchBar(QWidget):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model, self._actions = model, actions
        self.buttons: dict[str, QPushButton] = {}
        for name in *_PLAYING, *_SETTING_UP:
            self.buttons[name] = button(QPushButton, actions[name].text())
            self.buttons[name].clicked.connect(actions[name].trigger)
            self.buttons[name].setMinimumHeight(_HEIGHT)
            actions[name].changed.connect(self._show)
        hint = self.buttons["hint"]  # as wide as its other text, so that its neighbour stays put
        hint.setMinimumWidth(hint.fontMetrics().horizontalAdvance("Draw this arc") + 24)
        left = [one for name, one in self.buttons.items() if name != "targets"]
        self.history = {name: tool_button(actions[name]) for name in ("undo", "redo")}
        for arrow in self.history.values():
            arrow.setFixedSize(_HEIGHT, _HEIGHT)
        right = self.buttons["targets"], *self.history.values()
        self.setLayout(row(*left, None, *right, margin=1, spacing=3))
        self.setFixedHeight(self.sizeHint().height())
        for signal in model.position.moved, model.display.changed:
            signal.connect(self._show)
        self._show()

    def _show(self) -> None:
        status, display = self._model.frame.sketch_status, self._model.display
        set_shown(self, status is not None and display.on_canvas)
        if status is None:
            return
        with_room = ("hint", "finish") if status.sketch.targets else ("add vertex",)
        for name, one in self.buttons.items():
            keep_room(one, name in with_room)
            action = self._actions[name]
            one.setText(_SHORT_TEXTS.get(name, action.text().replace("&", "")))
            one.setToolTip(action.toolTip())
            one.setVisible(action.isEnabled() and (name in _PLAYING or not display.presenting))
