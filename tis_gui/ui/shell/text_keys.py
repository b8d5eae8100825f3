"""Which keys a text field keeps, and which stay the window's commands while it has the focus."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QAbstractSpinBox, QLineEdit, QWidget

from tis_gui.ui.widgets.keys import is_shortcut_offer

_Key = QKeySequence.StandardKey
_DELETING = _Key.DeleteStartOfWord, _Key.DeleteEndOfWord, _Key.DeleteCompleteLine
_ENTERING = Qt.Key.Key_Return, Qt.Key.Key_Enter
_COPYING = _Key.Copy, _Key.Cut, _Key.Paste, _Key.SelectAll


class TextKeys(QObject):
    """Left alone, Qt gives away Ctrl+Backspace, and on Linux keeps Ctrl+E to move the cursor."""

    def watch(self, window: QWidget) -> None:
        """Call it again when the window has gained fields."""
        for kind in QLineEdit, QAbstractSpinBox:
            for field in window.findChildren(kind):
                if field.window() is window:
                    field.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not is_shortcut_offer(event):
            return False
        has_ctrl = event.modifiers() & Qt.KeyboardModifier.ControlModifier
        is_entering = event.key() in _ENTERING and not has_ctrl
        if any(map(event.matches, _DELETING)) or event.key() == Qt.Key.Key_Backspace or is_entering:
            event.accept()
            return True
        is_command = has_ctrl and Qt.Key.Key_A <= event.key() <= Qt.Key.Key_Z
        return bool(is_command) and not any(map(event.matches, _COPYING))
