"""The keys that clickers send, which outside a talk mean something else.

Qt obeys neither of two commands with the same key, so a talk takes these before it looks for one.
"""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from tis_gui.ui.state.model import Model

_TURNING = {Qt.Key.Key_Down: "forward", Qt.Key.Key_Up: "back"}
_BLANKING = {Qt.Key.Key_B: "go back", Qt.Key.Key_Period: "later"}
"""With the command that each is borrowed from."""
_HELD = Qt.KeyboardModifier


class TalkKeys(QObject):
    def __init__(self, window: QWidget, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__(window)
        self._model = model
        self._actions = actions
        window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or not (name := self._command_for(event)):
            return False
        is_held_down = name == "blank" and event.isAutoRepeat()
        if event.type() == QEvent.Type.KeyPress and not is_held_down:
            self._actions[name].trigger()
        event.accept()
        return True

    def _command_for(self, event: QKeyEvent) -> str:
        if not self._model.display.presenting or isinstance(QApplication.focusWidget(), QLineEdit):
            return ""
        held = event.modifiers() & ~_HELD.KeypadModifier
        if event.key() == Qt.Key.Key_Period:
            held &= ~_HELD.ShiftModifier  # which a French keyboard needs for it
        if held:
            return ""
        for key, lender in _BLANKING.items():
            # A key that the user has turned off is not there to be borrowed.
            if event.key() == key and QKeySequence(key) in self._actions[lender].shortcuts():
                return "blank"
        return next((name for key, name in _TURNING.items() if event.key() == key), "")
