"""How large painted text should be, to go with the system's font."""

from PySide6.QtGui import QFontInfo, QGuiApplication

_USUAL_PIXELS = 13


def text_scale() -> float:
    """1 for a font of the usual size, or smaller. Exports never ask for it."""
    return max(QFontInfo(QGuiApplication.font()).pixelSize() / _USUAL_PIXELS, 1)
