"""Dialogs and message boxes that never stop the event loop."""

import re
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QMessageBox,
    QWidget,
)


class Dialog(QDialog):
    """Is deleted when it closes. With a `size`, nothing in it can make it grow."""

    def __init__(self, parent: QWidget, title: str, size: tuple[int, int] | None = None) -> None:
        super().__init__(parent)
        if size:
            self.setMinimumSize(*size)
            self.resize(*size)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def close_box(self) -> QDialogButtonBox:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        return buttons


def message_box(
    parent: QWidget, text: str, choices: dict[str, Callable[[], Any] | None] | None = None
) -> QMessageBox:
    """Show a message without stopping the event loop. The last choice is the safe one."""
    icon = QMessageBox.Icon.Question if choices else QMessageBox.Icon.Warning
    box = QMessageBox(icon, "tis-gui", _boxed(text), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for label, act in (choices or {"OK": None}).items():
        role = QMessageBox.ButtonRole.AcceptRole if act else QMessageBox.ButtonRole.RejectRole
        choice = box.addButton(label, role)
        if act:
            box.finished.connect(lambda _, b=choice, act=act: box.clickedButton() is b and act())
    box.setDefaultButton(choice)
    box.open()
    return box


def _boxed(text: str) -> str:
    """Short enough for a small screen, with its end, which says what to do."""
    text = text if len(text) < 900 else f"{text[:600]} … {text[-250:]}"
    return re.sub(r"(\S{45})(?=\S{3})", "\\1\u200b", text)
