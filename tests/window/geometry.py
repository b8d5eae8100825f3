"""What can be wrong with the places and sizes of a window's controls, whatever the window."""

from itertools import combinations

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialogButtonBox,
    QLabel,
    QLineEdit,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QTabBar,
    QTabWidget,
    QWidget,
)

TITLE_BAR = 30
LEAST_TARGET = 24
_MADE_BY_QT = QAbstractScrollArea, QAbstractSpinBox, QComboBox, QLineEdit, QTabBar
"""Qt places the parts of these."""


def faults_of(window):
    yield from _off_the_screen(window)
    for widget in [window, *shown_in(window)]:
        for check in _overlaps, _sticks_out, _clipped_text, _buttons_scroll:
            yield from check(widget)


def shown_in(window, kind=QWidget):
    return [one for one in window.findChildren(kind) if one.isVisible() and one.window() is window]


def name_of(widget):
    text = widget.text() if isinstance(widget, QAbstractButton | QLabel) else ""
    return f"{type(widget).__name__}({(text or widget.accessibleName())[:30]!r})"


def in_view(widget):
    """The part of it that no ancestor cuts off."""
    box = widget.rect()
    ancestor = widget
    while not ancestor.isWindow():
        ancestor = ancestor.parentWidget()
        box &= QRect(widget.mapFrom(ancestor, QPoint()), ancestor.size())
    return box


def is_whole(widget):
    return in_view(widget) == widget.rect()


def small_targets(bar):
    for one in shown_in(bar.window(), QAbstractButton) + shown_in(bar.window(), QComboBox):
        if bar.isAncestorOf(one) and min(one.width(), one.height()) < LEAST_TARGET:
            yield f"{name_of(one)} is only {one.width()}×{one.height()}"


def hidden_tab_stops(window):
    """Go once round with the Tab key."""
    seen = []
    while True:
        QTest.keyClick(QApplication.focusWidget() or window, Qt.Key.Key_Tab)
        QApplication.processEvents()
        focused = QApplication.focusWidget()
        if focused is None or focused in seen:
            return
        seen.append(focused)
        box = in_view(focused)
        if box.height() < min(focused.height(), 60) or box.width() < min(focused.width(), 200):
            yield f"{name_of(focused)} has the focus out of view"


def _off_the_screen(window):
    room = window.screen().availableGeometry()
    has_title = window.windowType() != Qt.WindowType.Popup and not window.isFullScreen()
    box = window.geometry()
    if not room.contains(box) or box.height() + TITLE_BAR * has_title > room.height():
        yield f"{name_of(window)} at {box.getRect()} is off the screen"


def _children(widget):
    if isinstance(widget, _MADE_BY_QT):
        return []
    return [
        child
        for child in widget.children()
        if isinstance(child, QWidget)
        and child.isVisible()
        and not child.isWindow()
        and not child.size().isEmpty()
        and not child.testAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    ]


def _overlaps(widget):
    shared = 1 if isinstance(widget, QTabWidget) else 0  # the line under the tabs
    for one, other in combinations(_children(widget), 2):
        both = one.geometry() & other.geometry()
        if both.height() > shared:
            yield f"{name_of(one)} overlaps {name_of(other)}"


def _sticks_out(widget):
    area = widget.parentWidget()
    if isinstance(area, QAbstractScrollArea):
        if isinstance(area, QScrollArea) and widget is area.viewport():
            if area.widget().width() > widget.width():
                yield f"{name_of(area)} has to scroll sideways"
            if (
                area.widget().height() > widget.height()
                and not area.verticalScrollBar().isVisible()
            ):
                yield f"{name_of(area)} is cut off, with no scroll bar"
        return
    for child in _children(widget):
        if not widget.rect().contains(child.geometry()):
            yield f"{name_of(child)} sticks out of {name_of(widget)}"


def _clipped_text(widget):
    if isinstance(widget, QAbstractButton) and widget.text():
        lines = widget.text().replace("&", "").split("\n")
        metrics = widget.fontMetrics()
        wanted = min(widget.sizeHint().width(), max(map(metrics.horizontalAdvance, lines)) + 40)
        is_clipped = widget.width() < wanted or widget.height() < len(lines) * metrics.height()
    elif isinstance(widget, QComboBox):
        wanted = widget.fontMetrics().horizontalAdvance(widget.currentText())
        # A box of the user's own titles has a limit, since they can have any length.
        is_clipped = _room_for_text(widget) < wanted and widget.width() < widget.maximumWidth()
    elif isinstance(widget, QLabel) and widget.wordWrap() and widget.text():
        is_clipped = widget.height() < _height_of_text(widget)
    elif isinstance(widget, QLabel) and widget.text():
        is_clipped = widget.width() < widget.sizeHint().width()
    elif isinstance(widget, QTabBar) and widget.elideMode() == Qt.TextElideMode.ElideNone:
        is_clipped = widget.tabRect(widget.count() - 1).right() > widget.width()
    else:
        return
    if is_clipped:
        yield f"the text of {name_of(widget)} is clipped"


def _height_of_text(label):
    if label.textFormat() != Qt.TextFormat.PlainText:
        return label.heightForWidth(label.width())
    room = QRect(0, 0, label.contentsRect().width(), 0)
    return label.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, label.text()).height()


def _room_for_text(box):
    option = QStyleOptionComboBox()
    box.initStyleOption(option)
    field = QStyle.SubControl.SC_ComboBoxEditField
    return box.style().subControlRect(QStyle.ComplexControl.CC_ComboBox, option, field, box).width()


def _buttons_scroll(widget):
    if isinstance(widget, QDialogButtonBox):
        areas = shown_in(widget.window(), QScrollArea)
        if any(area.isAncestorOf(widget) for area in areas) or not is_whole(widget):
            yield "the dialog's buttons can be out of view"
