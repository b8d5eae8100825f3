"""Labels, and the type and colour of a widget's text."""

import re
from functools import cached_property

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import (
    QLabel,
    QSizePolicy,
    QWidget,
)

from tis_gui.ui.widgets.layouts import set_shown
from tis_gui.ui.widgets.speech import Speaker


def breakable(text: str) -> str:
    return re.sub(r"(\S{18})(?=\S{3})", "\\1\u200b", text)


class Label(QLabel):
    """Always plain text, since it may hold a user's names. Long numbers can wrap."""

    def __init__(
        self,
        text: str = "",
        *,
        bold: bool = False,
        scale: float = 1,
        wrap: bool = False,
        shrinks: bool = False,
    ) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        if wrap or shrinks:  # no text may make a window wider
            policy = self.sizePolicy()
            policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
            self.setSizePolicy(policy)
        restyle(self, bold=bold, scale=scale)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(breakable(text) if self.wordWrap() else text)

    def show_text(self, text: str) -> None:
        """Show the text, or take no room if there is none."""
        self.setText(text)
        set_shown(self, bool(text))


class LiveLabel(Label):
    """An answer or a warning, which a screen reader says although the focus is elsewhere."""

    @cached_property
    def _speaker(self) -> Speaker:
        return Speaker(self)

    def setText(self, text: str) -> None:
        super().setText(text)
        self._speaker.offer(text)


def selectable(*labels: QLabel) -> None:
    """For words that a user may want to quote."""
    for label in labels:
        label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)


def restyle(widget: QWidget, *, bold: bool = False, scale: float = 1) -> None:
    font = widget.font()
    font.setBold(bold)
    font.setPointSizeF(font.pointSizeF() * scale)
    widget.setFont(font)


def set_pixel_size(widget: QWidget, size: int) -> None:
    font = widget.font()
    font.setPixelSize(size)
    widget.setFont(font)


def set_ink(widget: QWidget, colour: str) -> None:
    if widget.property("ink") == colour:
        return
    widget.setProperty("ink", colour)
    palette = QPalette()
    for role in QPalette.ColorRole.WindowText, QPalette.ColorRole.Text:
        palette.setColor(role, QColor(colour))
    widget.setPalette(palette)
