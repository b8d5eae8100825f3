"""Small pieces that every panel uses."""

import re
from collections.abc import Callable, Mapping
from typing import Any, TypeGuard, TypeVar

from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QAction, QColor, QKeyEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QBoxLayout,
    QComboBox,
    QDialog,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QMessageBox,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

W = TypeVar("W", bound=QWidget)
A = TypeVar("A", bound=QAbstractScrollArea)
B = TypeVar("B", bound=QAbstractButton)
Item = QWidget | QLayout | None
"""None is a stretch."""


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


class Card(QWidget):
    """A rounded sheet."""

    def __init__(self) -> None:
        super().__init__()
        self._colours = "#ffffff", "#ffffff"

    def set_colours(self, fill: str, edge: str) -> None:
        if (fill, edge) != self._colours:
            self._colours = fill, edge
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(QColor(self._colours[0]))
            painter.setPen(QColor(self._colours[1]))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7)


class Dialog(QDialog):
    """Is deleted when it closes. With a `size`, nothing in it can make it grow."""

    def __init__(self, parent: QWidget, title: str, size: tuple[int, int] | None = None) -> None:
        super().__init__(parent)
        if size:
            self.setMinimumSize(*size)
            self.resize(*size)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)


def set_shown(widget: QWidget, shown: bool) -> None:
    """A widget that is shown before it has a parent would flash up as a window of its own."""
    if widget.parentWidget() is not None or not shown:
        widget.setVisible(shown)


def frameless(area: A) -> A:
    """Let a list or a text lie directly on what is behind it, and scroll only up and down."""
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.viewport().setAutoFillBackground(False)
    return area


def button(kind: type[B], text: str) -> B:
    """A button that Space presses, although Space otherwise plays the steps."""
    made = named(kind(), text.replace("&", ""))
    made.setText(text)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # after a click, the keys go on stepping
    return keeping_keys(made, Qt.Key.Key_Space)


def restyle(widget: QWidget, *, bold: bool = False, scale: float = 1) -> None:
    font = widget.font()
    font.setBold(bold)
    font.setPointSizeF(font.pointSizeF() * scale)
    widget.setFont(font)


def set_pixel_size(widget: QWidget, size: int) -> None:
    font = widget.font()
    font.setPixelSize(size)
    widget.setFont(font)


def choice_box(name: str, items: Mapping[str, str], current: str = "") -> QComboBox:
    box = keeping_keys(named(QComboBox(maxVisibleItems=20), name), Qt.Key.Key_Space)
    for key, text in items.items():
        box.addItem(text, key)
    box.setCurrentIndex(max(box.findData(current), 0))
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


def set_ink(widget: QWidget, colour: str) -> None:
    if widget.property("ink") == colour:
        return
    widget.setProperty("ink", colour)
    palette = QPalette()
    for role in QPalette.ColorRole.WindowText, QPalette.ColorRole.Text:
        palette.setColor(role, QColor(colour))
    widget.setPalette(palette)


def named(widget: W, name: str) -> W:
    """Give a control the name that a screen reader says."""
    widget.setAccessibleName(name)
    return widget


def _filled(layout: QBoxLayout, items: tuple[Item, ...], margin: int, spacing: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout


def row(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QHBoxLayout(), items, margin, spacing)


def column(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, margin, spacing)


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def tool_button(action: QAction, *, with_text: bool = False) -> QToolButton:
    made = button(QToolButton, action.text())
    made.setAutoRaise(True)
    made.setDefaultAction(action)
    if with_text:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made


def is_shortcut_offer(event: QEvent) -> TypeGuard[QKeyEvent]:
    """Qt offers each key to the focused control before it looks for a shortcut."""
    return isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride


class _KeyKeeper(QObject):
    def __init__(self, widget: QWidget, keys: tuple[Qt.Key, ...]) -> None:
        super().__init__(widget)
        self._keys = keys

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if is_shortcut_offer(event) and event.key() in self._keys:
            event.accept()
        return False


def keeping_keys(widget: W, *keys: Qt.Key) -> W:
    """Let a focused control keep keys that are otherwise the window's shortcuts."""
    widget.installEventFilter(_KeyKeeper(widget, keys))
    return widget


def _boxed(text: str) -> str:
    """Short enough for a small screen, with its end, which says what to do."""
    text = text if len(text) < 900 else f"{text[:600]} … {text[-250:]}"
    return re.sub(r"(\S{45})(?=\S{3})", "\\1\u200b", text)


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
