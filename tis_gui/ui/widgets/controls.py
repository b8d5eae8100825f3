"""Qt's controls, set up as the whole window has them."""

import sys
from collections.abc import Mapping
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAccessibleEvent, QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QCheckBox,
    QComboBox,
    QFrame,
    QLabel,
    QMenu,
    QPushButton,
    QToolButton,
    QWidget,
)

from tis_gui.ui.widgets.keys import keeping_keys

W = TypeVar("W", bound=QWidget)
A = TypeVar("A", bound=QAbstractScrollArea)
B = TypeVar("B", bound=QAbstractButton)


def named(widget: W, name: str) -> W:
    """Give a control the name that a screen reader says. It would hide a label's own text."""
    assert not isinstance(widget, QLabel)
    widget.setAccessibleName(name)
    return widget


def button(kind: type[B], text: str) -> B:
    """A button that Space presses, although Space otherwise plays the steps."""
    made = kind()
    made.setText(text)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # after a click, the keys go on stepping
    return keeping_keys(made, Qt.Key.Key_Space)


def tool_button(action: QAction, *, with_text: bool = False, flat: bool = False) -> QToolButton:
    """A `flat` one has no outline, which suits one of a row of views."""
    made = button(QToolButton, action.text())
    made.setAutoRaise(flat)
    made.setDefaultAction(action)
    if with_text:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made


def check_box(action: QAction, text: str) -> QCheckBox:
    """A box that is ticked and enabled when its command is."""
    box = button(QCheckBox, text)

    def follow() -> None:
        box.setEnabled(action.isEnabled())
        box.setChecked(action.isChecked())

    box.clicked.connect(action.trigger)
    action.changed.connect(follow)
    follow()
    return box


def with_menu(push: QPushButton, menu: QMenu) -> None:
    push.setProperty("hasMenu", True)  # the style leaves room for its arrow
    push.setMenu(menu)


class ChoiceBox(QComboBox):
    """On Linux, Qt gives the chosen item as the name. A reader keeps a name until told anew."""

    def __init__(self, name: str, most_in_view: int) -> None:
        super().__init__(maxVisibleItems=most_in_view)
        self.setAccessibleName(name)
        keeping_keys(self, Qt.Key.Key_Space)
        if sys.platform == "linux":
            self.setAccessibleDescription(name)
            self.currentTextChanged.connect(self._tell_name)

    def _tell_name(self) -> None:
        QAccessible.updateAccessibility(QAccessibleEvent(self, QAccessible.Event.NameChanged))


def choice_box(name: str, items: Mapping[Any, str], current: object = "") -> QComboBox:
    """Each item's data is its key, as text."""
    box = ChoiceBox(name, 20)
    for key, text in items.items():
        box.addItem(text, str(key))
    box.setCurrentIndex(max(box.findData(str(current)), 0))
    return box


def frameless(area: A) -> A:
    """Let a list or a text lie directly on what is behind it, and scroll only up and down."""
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.viewport().setAutoFillBackground(False)
    return area
