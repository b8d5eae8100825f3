"""One ring around whichever control the keyboard has reached, so that none needs its own."""

from itertools import takewhile

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QPainter, QPaintEvent, QPen, QRegion
from PySide6.QtWidgets import QApplication, QDialog, QFocusFrame, QWidget

from tis_gui.ui.theme import figure_palette

_WIDTH = 2
_GAP = 1
_REACH = _WIDTH + _GAP
_Reason = Qt.FocusReason
_Type = QEvent.Type
_BY_KEY = _Reason.TabFocusReason, _Reason.BacktabFocusReason, _Reason.ShortcutFocusReason
_FOR_A_WHILE = _Reason.ActiveWindowFocusReason, _Reason.PopupFocusReason, _Reason.MenuBarFocusReason
_MOVES = _Type.Move, _Type.Resize, _Type.Show


class FocusWatcher(QObject):
    """Shows the ring after Tab, and always in a dialog. A click or a talk frames no picture."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._ring: FocusRing | None = None
        self._is_by_key = False
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow)

    def _follow(self) -> None:
        if self._ring:
            self._ring.destroyed.disconnect(self._forget_ring)
            self._ring.hide()
            self._ring.deleteLater()
            self._ring = None
        control = QApplication.focusWidget()
        if control is None or not self._is_ours(control):
            return
        control.installEventFilter(self)
        if self._is_by_key or isinstance(control.window(), QDialog):
            self._ring = FocusRing(control)
            self._ring.destroyed.connect(self._forget_ring)

    def _forget_ring(self) -> None:
        self._ring = None

    def _is_ours(self, control: QWidget) -> bool:
        """Menus and drop-down lists show their own choice."""
        if control.isWindow() or control.window().windowType() == Qt.WindowType.Popup:
            return False
        return self._window in _ancestors(control)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The control that loses the focus learns why, before the next one has it."""
        kind = event.type()
        if kind == _Type.FocusOut and isinstance(event, QFocusEvent):
            watched.removeEventFilter(self)
            if event.reason() not in _FOR_A_WHILE:
                self._is_by_key = event.reason() in _BY_KEY
        elif kind == _Type.KeyPress and isinstance(event, QKeyEvent) and not self._ring:
            if event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):  # it may be the only stop
                self._is_by_key = True
                self._follow()
        elif kind == _Type.MouseButtonPress and self._is_by_key:
            self._is_by_key = False
            self._follow()
        return False


class FocusRing(QFocusFrame):
    """Qt keeps a QFocusFrame from the pointer and from screen readers."""

    def __init__(self, control: QWidget) -> None:
        super().__init__(_host_of(control))
        self._control = control
        for widget in control, *_ancestors(control):
            widget.installEventFilter(self)
            if widget is self.parentWidget():
                break
        self._place()
        self.show()

    def _place(self) -> None:
        """Outside the control, except where there is no room."""
        host = self.parentWidget()
        assert host
        self.setGeometry(_around(self._control, host) & host.rect())
        inside = self.rect().adjusted(_REACH + 1, _REACH + 1, -_REACH - 1, -_REACH - 1)
        self.setMask(QRegion(self.rect()) - QRegion(inside))  # so a step need not repaint it
        self.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _MOVES and not self.isHidden():
            self._place()
        if event.type() == _Type.Hide and watched is self._control and not event.spontaneous():
            self.hide()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        """Two colours, of which one stands out from whatever lies behind."""
        palette = figure_palette(QApplication.palette())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for colour, width in (palette.ground, _REACH), (palette.accent, _WIDTH):
                half = width / 2
                painter.setPen(QPen(QColor(colour), width))
                painter.drawRoundedRect(
                    QRectF(self.rect()).adjusted(half, half, -half, -half), 6, 6
                )


def _ancestors(widget: QWidget) -> list[QWidget]:
    parent = widget.parentWidget()
    return [parent, *_ancestors(parent)] if parent else []


def _around(control: QWidget, host: QWidget) -> QRect:
    """Around as much of the control as has not been scrolled out of sight."""
    box = QRect(control.mapTo(host, QPoint()), control.size())
    for widget in takewhile(lambda one: one is not host, _ancestors(control)):
        box &= QRect(widget.mapTo(host, QPoint()), widget.size())
    return box if box.isEmpty() else box.adjusted(-_REACH, -_REACH, _REACH, _REACH)


def _host_of(control: QWidget) -> QWidget:
    """The nearest widget with room for the ring."""
    for host in _ancestors(control):
        if host.isWindow() or host.rect().contains(_around(control, host)):
            return host
    return control
