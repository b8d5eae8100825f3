"""What a screen reader is told: announcements and descriptions."""

import re
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QTimer, SignalInstance
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent
from PySide6.QtWidgets import QWidget

from tis_gui.core.basics.notation import SUBSCRIPTS, SUPERSCRIPTS

TYPING_PAUSE_MS = 600
STEPPING_PAUSE_MS = 120
_DIGITS = str.maketrans(SUBSCRIPTS + SUPERSCRIPTS, "0123456789" * 2)
_SIGNS = str.maketrans(
    {"−": "minus ", "→": " to ", "·": ",", "′": " prime"} | dict.fromkeys("✓✗⚠\u200b", "")
)


def spoken(text: str) -> str:
    """Without the signs that a voice skips or misreads. A lost minus would change the answer.

    >>> spoken("✓ v₁ → v₁₂ has −2⁽⁶⁾, of 1.5×10²⁰")
    'v1 to v12 has minus 2 (6 times), of 1.5×10 to the power 20'
    """
    text = re.sub(f"⁽([{SUPERSCRIPTS}]+)⁾", r" (\1 times)", text)
    text = re.sub(f"(?<=[0-9])(?=[{SUPERSCRIPTS}])", " to the power ", text)
    return " ".join(text.translate(_DIGITS).translate(_SIGNS).split()).replace(" ,", ",")


def say(widget: QWidget, text: str, *, interrupts: bool = False) -> None:
    """What `interrupts` takes the place of whatever is still being read."""
    if not text:
        return
    event = QAccessibleAnnouncementEvent(widget, spoken(text))
    if interrupts:
        event.setPoliteness(QAccessible.AnnouncementPoliteness.Assertive)
    QAccessible.updateAccessibility(event)


class AfterPause(QObject):
    """Acts once a widget in view has stopped changing, so that no step waits for words."""

    def __init__(self, widget: QWidget, act: Callable[[], None], pause_ms: int) -> None:
        super().__init__(widget)
        self._widget = widget
        self._timer = QTimer(self, singleShot=True, interval=pause_ms)
        self._timer.timeout.connect(act)
        widget.installEventFilter(self)

    def restart(self) -> None:
        if self._widget.isVisible():
            self._timer.start()

    def stop(self) -> None:
        self._timer.stop()

    @property
    def is_waiting(self) -> bool:
        return self._timer.isActive()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._timer.start()
        elif event.type() == QEvent.Type.Hide:
            self._timer.stop()
        return False


def keep_described(widget: QWidget, describe: Callable[[], str], *changes: SignalInstance) -> None:
    def renew() -> None:
        widget.setAccessibleDescription(spoken(describe()))

    pause = AfterPause(widget, renew, STEPPING_PAUSE_MS)
    for signal in changes:
        signal.connect(pause.restart)


class Speaker(QObject):
    """Says a widget's news once it has settled, and again whenever the widget comes into view."""

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        self._text = ""
        self._pause = AfterPause(widget, lambda: say(widget, self._text), TYPING_PAUSE_MS)

    def offer(self, text: str) -> None:
        if text != self._text:
            self._text = text
            self._pause.restart()
