"""Qt's controls, set up as the whole window has them."""

from collections.abc import Mapping
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QComboBox,
    QFrame,
    QMenu,
    QToolButton,
    QWidget,
)

from tis_gui.ui.widgets.keys import keeping_keys

W = TypeVar("W", bound=QWidget)
A = TypeVar("A", bound=QAbstractScrollArea)
B = TypeVar("B", bound=QAbstractButton)


def named(widget: W, name: str) -> W:
    """Give a control the name that a screen reader says."""
    widget.setAccessibleName(name)
    return widget


def button(kind: type[B], text: str) -> B:
    """A button that Space presses, although Space otherwise plays the steps."""
    made = named(kind(), text.replace("&", ""))
    made.setText(text)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # after a click, the keys go on stepping
    return keeping_keys(made, Qt.Key.Key_Space)


def tool_button(action: QAction, *, with_text: bool = False) -> QToolButton:
    made = button(QToolButton, action.text())
    made.setAutoRaise(True)
    made.setDefaultAction(action)
    if with_text:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made


def choice_box(name: str, items: Mapping[Any, str], current: object = "") -> QComboBox:
    """Each item's data is its key, as text."""
    box = keeping_keys(named(QComboBox(maxVisibleItems=20), name), Qt.Key.Key_Space)
    for key, text in items.items():
        box.addItem(text, str(key))
    box.setCurrentIndex(max(box.findData(str(current)), 0))
    return box


def bordered(menu: QMenu) -> QMenu:
    """Qt draws a menu's edge darker than its ground, which a dark theme hides."""

    def outline() -> None:
        colours = QApplication.palette()
        dark = colours.color(QPalette.ColorRole.Window).lightness() < 128
        selected = "background: palette(highlight); color: palette(highlighted-text)"
        menu.setStyleSheet(
            f"QMenu {{border: 1px solid #7b828e}} QMenu::item:selected {{{selected}}}"
            if dark
            else ""
        )

    menu.aboutToShow.connect(outline)
    return menu


def frameless(area: A) -> A:
    """Let a list or a text lie directly on what is behind it, and scroll only up and down."""
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.viewport().setAutoFillBackground(False)
    return area
