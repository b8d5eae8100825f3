"""The area in which controls scroll when they have too little room."""

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QScrollArea, QScrollBar, QWidget

from tis_gui.ui.widgets.controls import frameless


class Scrolling(QScrollArea):
    """It takes no room from its neighbours, and keeps the focused control in view."""

    def __init__(self, content: QWidget | None = None) -> None:
        super().__init__(widgetResizable=True)
        frameless(self)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        if content:
            self.hold(content)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        # Qt follows only the Tab key, and only from a control that is inside already.
        application.focusChanged.connect(self._follow_focus)

    def hold(self, content: QWidget) -> None:
        self.setWidget(content)
        content.setAutoFillBackground(False)

    def reveal(self, widget: QWidget) -> None:
        """Scroll as little as will show it."""
        corner = widget.mapTo(self.viewport(), QPoint())
        room = self.viewport().size()
        _bring_in(self.horizontalScrollBar(), corner.x(), widget.width(), room.width())
        _bring_in(self.verticalScrollBar(), corner.y(), widget.height(), room.height())

    def scroll_before(self, inner: QAbstractScrollArea) -> None:
        """For a list at the end: the wheel brings it into view before it scrolls it."""
        inner.viewport().installEventFilter(_WheelFirst(self))

    def _follow_focus(self, _: QWidget | None, focused: QWidget | None) -> None:
        content = self.widget()
        is_inside = content and focused and focused is not content and content.isAncestorOf(focused)
        # What is being clicked must stay under the pointer.
        if focused and is_inside and QApplication.mouseButtons() == Qt.MouseButton.NoButton:
            self.reveal(focused)


class _WheelFirst(QObject):
    def __init__(self, area: Scrolling) -> None:
        super().__init__(area)
        self._bar = area.verticalScrollBar()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_down = isinstance(event, QWheelEvent) and event.angleDelta().y() < 0
        if is_down and self._bar.value() < self._bar.maximum():
            self._bar.event(event)
            return True
        return False


def _bring_in(bar: QScrollBar, start: int, length: int, room: int) -> None:
    if length > room and start < room // 2 < start + length:
        return  # it cannot all be shown, and already fills most of the view
    past_the_end = max(start + length - room, 0)
    bar.setValue(bar.value() + min(start, past_the_end))
