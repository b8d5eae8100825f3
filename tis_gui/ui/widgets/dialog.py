"""Dialogs and message boxes that fit the screen, and never stop the event loop."""

import re
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLayout,
    QMessageBox,
    QWidget,
)

from tis_gui.ui.widgets.layouts import Item, column, holder
from tis_gui.ui.widgets.room import for_type, keep_on_screen, largest_size
from tis_gui.ui.widgets.scrolling import Scrolling

_MARGIN = 14
_LONGEST_MESSAGE = 900
_MESSAGE_WIDTH = 360


class Dialog(QDialog):
    """Is deleted when it closes. It is never larger than the screen: its body scrolls instead.

    With no `height`, it is as tall as what it holds. It is never narrower than that.
    """

    def __init__(self, parent: QWidget, title: str, width: int = 0, height: int = 0) -> None:
        super().__init__(parent)
        self._wanted = QSize(for_type(parent, width), for_type(parent, height))
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def lay_out(self, body: QLayout, *foot: Item, spacing: int = 6) -> None:
        """The `foot` never scrolls away. It has the buttons, and what they have to say."""
        # The margins are inside, so that a scroll bar stands clear of the controls.
        body.setContentsMargins(_MARGIN, _MARGIN, _MARGIN, 0)
        self.body = Scrolling(holder(body))
        self._body_layout = body
        self._foot = column(*foot, spacing=spacing)
        self._foot.setContentsMargins(_MARGIN, spacing, _MARGIN, _MARGIN)
        layout = column(self.body, self._foot, spacing=0)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def close_box(self) -> QDialogButtonBox:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        return buttons

    def setVisible(self, visible: bool) -> None:
        if visible and self.isHidden():
            self.ensurePolished()
            self.resize(self._size_to_open_with())
        super().setVisible(visible)

    def make_room(self) -> None:
        """Grow for a longer text, as far as the screen allows."""
        height = min(self._height_for(self.width()), largest_size(self).height())
        self.resize(self.width(), max(height, self.height()))
        keep_on_screen(self)

    def _size_to_open_with(self) -> QSize:
        largest = largest_size(self)
        least = max(self._body_layout.minimumSize().width(), self._foot.sizeHint().width())
        width = min(max(self._wanted.width(), least), largest.width())
        height = self._wanted.height() or self._height_for(width)
        if height > largest.height():
            width = max(width, least + self.body.verticalScrollBar().sizeHint().width())
        return QSize(width, height).boundedTo(largest)

    def _height_for(self, width: int) -> int:
        return sum(
            part.heightForWidth(width) if part.hasHeightForWidth() else part.sizeHint().height()
            for part in (self._body_layout, self._foot)
        )


class _MessageBox(QMessageBox):
    def resizeEvent(self, event: QResizeEvent) -> None:
        """Its details unfold downwards."""
        super().resizeEvent(event)
        keep_on_screen(self)


def message_box(
    parent: QWidget, text: str, choices: dict[str, Callable[[], Any] | None] | None = None
) -> QMessageBox:
    """Show a message without stopping the event loop. The last choice is the safe one."""
    icon = QMessageBox.Icon.Question if choices else QMessageBox.Icon.Warning
    box = _MessageBox(icon, "tis-gui", _boxed(text, parent), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for label, act in (choices or {"OK": None}).items():
        role = QMessageBox.ButtonRole.AcceptRole if act else QMessageBox.ButtonRole.RejectRole
        choice = box.addButton(label, role)
        choice.setMinimumWidth(choice.sizeHint().width())  # or a short message would squeeze it
        if act:
            box.finished.connect(lambda _, b=choice, act=act: box.clickedButton() is b and act())
    box.setDefaultButton(choice)
    box.open()
    return box


def _boxed(text: str, parent: QWidget) -> str:
    """A message box cannot scroll. Half the screen is left for its buttons and its details."""
    line = QRect(0, 0, _MESSAGE_WIDTH, 0)
    for length in range(_LONGEST_MESSAGE, 0, -30):
        shown = re.sub(r"(\S{45})(?=\S{3})", "\\1\u200b", _shortened(text, length))
        needed = parent.fontMetrics().boundingRect(line, Qt.TextFlag.TextWordWrap, shown)
        if needed.height() <= largest_size(parent).height() // 2:
            break
    return shown


def _shortened(text: str, length: int) -> str:
    """It keeps its end, which says what to do."""
    if len(text) <= length:
        return text
    return f"{text[: 2 * length // 3]} … {text[-length // 3 :]}"
