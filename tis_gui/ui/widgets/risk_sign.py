"""A sign that stays for as long as a crash would lose work."""

from PySide6.QtWidgets import QToolButton

from tis_gui.ui.widgets.controls import button
from tis_gui.ui.widgets.speech import Speaker, spoken
from tis_gui.ui.widgets.text import restyle

_WORDS = "⚠ Not protected against a crash"


def risk_sign() -> QToolButton:
    """A button, so that a finger and the keyboard can ask for the cause too."""
    sign = button(QToolButton, _WORDS)
    sign.setAccessibleName(spoken(_WORDS))
    restyle(sign, bold=True)
    sign.hide()
    Speaker(sign).offer(_WORDS)  # said each time that it comes into view
    return sign
