"""Fingers, touchpads and wheels, told to a view as presses, pans and zooms."""

import sys
from typing import Protocol

from PySide6.QtCore import QEvent, QLineF, QObject, QPointF, Qt
from PySide6.QtGui import (
    QEventPoint,
    QInputDevice,
    QInputEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QTouchEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

_NOTCH = 120
_LONGEST_GAP_MS = 200
_ZOOM_BY_ANGLE = 1.0018
_PIXELS_BY_ANGLE = 0.5
_LEAST_PINCH = 16  # pixels; two fingers that only scroll never keep their distance exactly


class Handled(Protocol):
    def press(self, point: QPointF, *, by_finger: bool) -> None: ...
    def drag_to(self, point: QPointF) -> None: ...
    def release(self, point: QPointF) -> None: ...
    def hold(self, point: QPointF) -> None: ...
    def let_go(self) -> None: ...
    def shift_and_zoom(self, by: QPointF, factor: float, about: QPointF) -> None: ...


class Gestures(QObject):
    """One finger is a pointer, whose long press is a right click. Two pan and pinch."""

    def __init__(self, widget: QWidget, view: Handled) -> None:
        super().__init__(widget)
        self._widget = widget
        self._view = view
        self._began = 0
        self._scrolled_at = -_LONGEST_GAP_MS
        self._had_two = False
        self._span: QLineF | None = None
        """From one finger to the other, when they were last seen."""
        self._first_length = 0.0
        self._is_pinching = False
        widget.setAttribute(Qt.WidgetAttribute.WA_AcceptTouchEvents)
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QWheelEvent):
            self._wheel(event)
        elif isinstance(event, QNativeGestureEvent):
            self._touchpad(event)
        elif isinstance(event, QTouchEvent) and _is_from_screen(event):
            self._touch(event)
        elif not (isinstance(event, QMouseEvent) and _is_from_screen(event)):
            return False
        # Some systems repeat each touch as a click, which ends here so that it counts once.
        event.accept()
        return True

    def _wheel(self, event: QWheelEvent) -> None:
        angle = QPointF(event.angleDelta())
        pixels = QPointF(event.pixelDelta())
        # In the middle of a scroll, a touchpad can happen to give just a wheel's notch.
        goes_on = 0 < event.timestamp() - self._scrolled_at < _LONGEST_GAP_MS
        if _is_scrolling(event) or (goes_on and not event.modifiers()):
            self._scrolled_at = event.timestamp()
            by = angle * _PIXELS_BY_ANGLE if pixels.isNull() else pixels
            self._view.shift_and_zoom(by, 1, event.position())
        else:
            turned = angle.y() or pixels.y() / _PIXELS_BY_ANGLE
            self._view.shift_and_zoom(QPointF(), _ZOOM_BY_ANGLE**turned, event.position())

    def _touchpad(self, event: QNativeGestureEvent) -> None:
        about = self._widget.mapFromGlobal(event.globalPosition())
        if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self._view.shift_and_zoom(QPointF(), 1 + event.value(), about)
        elif event.gestureType() == Qt.NativeGestureType.PanNativeGesture:
            self._view.shift_and_zoom(event.delta(), 1, about)

    def _touch(self, event: QTouchEvent) -> None:
        if event.type() == QEvent.Type.TouchCancel:
            self._view.let_go()
            return
        points = event.points()
        if event.type() == QEvent.Type.TouchBegin:
            self._began = event.timestamp()
            self._had_two = False
            self._view.press(points[0].position(), by_finger=True)
        if len(points) > 1 and not self._had_two:
            self._had_two = True
            self._span = None
            self._view.let_go()
        if self._had_two:
            self._two_fingers(points)
        elif event.type() == QEvent.Type.TouchUpdate:
            self._view.drag_to(points[0].position())
        elif event.type() == QEvent.Type.TouchEnd:
            self._lift(points[0].position(), event.timestamp() - self._began)

    def _lift(self, point: QPointF, milliseconds: int) -> None:
        """A menu that opened under the finger would take its lifting for a choice."""
        if milliseconds >= QApplication.styleHints().mousePressAndHoldInterval():
            self._view.hold(point)
        else:
            self._view.release(point)
        self._view.let_go()

    def _two_fingers(self, points: list[QEventPoint]) -> None:
        if len(points) != 2 or any(one.state() == QEventPoint.State.Released for one in points):
            self._span = None
            return
        before = self._span
        self._span = now = QLineF(points[0].position(), points[1].position())
        if before is None or not before.length():
            self._first_length = now.length()
            self._is_pinching = False
            return
        factor = 1.0
        if self._is_pinching:
            factor = now.length() / before.length()
        elif abs(now.length() - self._first_length) >= _LEAST_PINCH:
            self._is_pinching = True
            factor = now.length() / self._first_length
        self._view.shift_and_zoom(now.center() - before.center(), factor, now.center())


def _is_from_screen(event: QInputEvent) -> bool:
    """macOS also reports the fingers on a touchpad, which are not where the pointer is."""
    return event.deviceType() == QInputDevice.DeviceType.TouchScreen


def _is_scrolling(event: QWheelEvent) -> bool:
    """Whether two fingers made it, and not a wheel. No one sign of that holds on all systems."""
    if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
        return False  # which is also how Windows reports a pinch on a touchpad
    angle = event.angleDelta()
    if event.phase() != Qt.ScrollPhase.NoScrollPhase or angle.x():
        return True
    if angle.y() and angle.y() % _NOTCH == 0:
        return False  # X11 and macOS give pixels for a wheel too
    if sys.platform == "win32":
        return True  # there a touchpad is reported as a wheel that turns by less than a notch
    is_touchpad = event.deviceType() == QInputDevice.DeviceType.TouchPad
    return is_touchpad or not event.pixelDelta().isNull()
