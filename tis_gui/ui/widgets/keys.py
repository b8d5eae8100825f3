"""Which keys a focused control keeps from the window's shortcuts, and where Tab goes next."""

from itertools import pairwise
from typing import TypeGuard, TypeVar

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QWidget,
)

W = TypeVar("W", bound=QWidget)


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
    widget.installEventFilter(_KeyKeeper(widget, keys))
    return widget


def put_in_tab_order(content: QWidget, *, after: QWidget) -> None:
    """For controls that are made late, which Qt would put after all the others."""
    stops = []
    widget = content.nextInFocusChain()
    while widget is not None and widget is not content:
        is_stop = widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not widget.focusProxy()
        if is_stop and content.isAncestorOf(widget):
            stops.append(widget)
        widget = widget.nextInFocusChain()
    if content.focusPolicy() & Qt.FocusPolicy.TabFocus and not content.focusProxy():
        stops.insert(0, content)
    for one, following in pairwise([after, *stops]):
        QWidget.setTabOrder(one, following)
