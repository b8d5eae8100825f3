"""Ctrl and a digit, on keyboards whose digits need Shift, such as the French and the Czech."""

import sys

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QWidget

_DIGITS = "1234567890"
_WINDOWS_SCAN_CODES = range(2, 12)
_LINUX_SCAN_CODES = range(10, 20)
_MAC_VIRTUAL_KEYS = 18, 19, 20, 21, 23, 22, 26, 28, 25, 29


def _digit_at(event: QKeyEvent) -> str | None:
    """The digit on the key, by its place in the row, whatever the layout makes of it."""
    by_platform = {
        "darwin": (_MAC_VIRTUAL_KEYS, event.nativeVirtualKey()),
        "win32": (_WINDOWS_SCAN_CODES, event.nativeScanCode()),
    }
    row, code = by_platform.get(sys.platform, (_LINUX_SCAN_CODES, event.nativeScanCode()))
    return dict(zip(row, _DIGITS, strict=True)).get(code)


class DigitRow(QObject):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._digits: dict[int, str | None] = {}
        """By key. With a screen reader, Qt offers a key a second time, and without its place."""
        window.installEventFilter(self)

    def _action_for(self, event: QKeyEvent) -> QAction | None:
        is_digit_already = Qt.Key.Key_0 <= event.key() <= Qt.Key.Key_9
        if event.modifiers() != Qt.KeyboardModifier.ControlModifier or is_digit_already:
            return None
        if event.nativeScanCode() or event.nativeVirtualKey():
            self._digits[event.key()] = _digit_at(event)
        digit = self._digits.get(event.key())
        if digit is None:
            return None
        keys = QKeySequence(f"Ctrl+{digit}")
        return next((one for one in self._window.actions() if keys in one.shortcuts()), None)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or (action := self._action_for(event)) is None:
            return False
        event.accept()  # on a Czech keyboard the 1 is a plus, which would zoom in
        if event.type() == QEvent.Type.KeyPress:
            action.trigger()
        return True
