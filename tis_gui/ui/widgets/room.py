"""How much room a window has. Sizes in the code are for the usual type, and grow with larger."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QWidget

_SAMPLE = "A tournament with given imbalances"
_SAMPLE_WIDTH = 225
"""In DejaVu Sans at 9 points, which is as wide as the type of a usual desktop."""
_LEAST_TALL_WINDOW = 560
_FRAME = QSize(4, 32)  # the title bar and borders, which are not known before showing


def for_type(widget: QWidget, length: int) -> int:
    """A length that holds text, made longer if the system's type is larger than usual."""
    width = widget.window().fontMetrics().horizontalAdvance(_SAMPLE)
    return max(length * width // _SAMPLE_WIDTH, length)


def is_low(window: QWidget) -> bool:
    """In a low window what matters most comes first, and no room is kept empty."""
    return window.height() < for_type(window, _LEAST_TALL_WINDOW)


def largest_size(window: QWidget) -> QSize:
    return window.screen().availableSize() - _FRAME


def keep_on_screen(window: QWidget) -> None:
    room = window.screen().availableGeometry()
    frame = window.frameGeometry()
    below = frame.bottom() - room.bottom()
    if below > 0:
        window.move(frame.left(), max(frame.top() - below, room.top()))
