"""Fingers on a touch screen or a touchpad, as the system reports them."""

from types import SimpleNamespace

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QNativeGestureEvent, QPointingDevice, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

NO_KEY = Qt.KeyboardModifier.NoModifier
NO_BUTTON = Qt.MouseButton.NoButton
LEFT = Qt.MouseButton.LeftButton
Phase = Qt.ScrollPhase
NEVER = 10**9


class Hand:
    """Touches go to the window, which finds the widget under them, as with a real screen."""

    def __init__(self):
        self.screen = QTest.createTouchDevice()

    def touch(self, widget, act, *points):
        window = widget.window()
        events = QTest.touchEvent(window.windowHandle(), self.screen, False)
        for finger, point in enumerate(points):
            place = widget.mapTo(window, QPointF(point).toPoint())
            getattr(events, act)(finger, place, window.windowHandle())
        events.commit()

    def stroke(self, widget, *path):
        """Each place of the path has a point for each finger."""
        self.touch(widget, "press", *path[0])
        for points in path[1:]:
            self.touch(widget, "move", *points)
        self.touch(widget, "release", *path[-1])

    def tap(self, widget, point=None):
        QApplication.processEvents()
        assert widget.isVisible()
        self.stroke(widget, [widget.rect().center() if point is None else point])

    def choose(self, text):
        menu = QApplication.activePopupWidget()
        (action,) = (one for one in menu.actions() if one.iconText().startswith(text))
        self.tap(menu, menu.actionGeometry(action).center())


@pytest.fixture
def hand(user):
    """No press is long, however slow the machine, until a test says that all are."""
    hints = QApplication.styleHints()
    usual = hints.mousePressAndHoldInterval()
    hints.setMousePressAndHoldInterval(NEVER)
    yield Hand()
    hints.setMousePressAndHoldInterval(usual)


def across(x, y=0):
    return QPointF(x, y)


def scroll(view, pixels, angle, phase=Phase.NoScrollPhase, held=NO_KEY):
    point = QPointF(view.rect().center())
    event = QWheelEvent(
        point, point, QPoint(*pixels), QPoint(*angle), NO_BUTTON, held, phase, False
    )
    QApplication.sendEvent(view, event)


def edge_of_vertex(user, vertex):
    """The last point to its right at which a mouse hits it."""
    point = user.vertex(vertex)
    while user.window.canvas.circle.target_at(point + across(1))[0] == vertex:
        point += across(1)
    return point


@pytest.mark.parametrize(("keys", "name"), [("Ctrl+1", "circle"), ("Ctrl+4", "ranking")])
def test_a_tap_that_slips_selects_and_moves_nothing(user, hand, keys, name):
    user.press(keys)
    user.wait()
    point = user.vertex(2) if name == "circle" else user.place(2)
    hand.stroke(getattr(user.window.canvas, name), [point], [point + across(9, 7)])
    assert user.model.selection.vertex == 2
    assert user.model.selection.hovered is None
    assert not user.model.page.has_work


def test_a_finger_may_miss_by_more_than_a_mouse(user, hand):
    user.type("3, -1")
    circle = user.window.canvas.circle
    beside = edge_of_vertex(user, 1) + across(9)
    user.click(circle, beside)
    assert user.model.selection.vertex is None
    hand.tap(circle, beside)
    assert user.model.selection.vertex == 1


def test_an_arc_is_24_pixels_wide_for_a_finger(user, hand):
    user.type("1, -1")
    user.press("R")
    circle = user.window.canvas.circle
    beside = (user.vertex(0) + user.vertex(1)) / 2 + across(11)
    user.click(circle, beside)
    assert not user.model.page.edits
    hand.tap(circle, beside)
    assert user.model.page.edits


def test_the_smallest_vertex_is_24_pixels_wide(user):
    user.type("17, -15")
    user.window.resize(910, 470)
    QApplication.processEvents()
    assert (edge_of_vertex(user, 0) - user.vertex(0)).x() >= 11


def test_a_pinch_zooms_about_the_fingers_and_changes_nothing(user, hand):
    circle = user.window.canvas.circle
    centre = user.vertex(0)
    scale = circle.origin_and_scale()[1]
    path = [(centre - across(gap), centre + across(gap)) for gap in (15, 20, 25, 30)]
    hand.stroke(circle, *path)
    assert circle.origin_and_scale()[1] == pytest.approx(2 * scale)
    assert (user.vertex(0) - centre).manhattanLength() < 3
    hand.stroke(circle, *path[::-1])
    assert circle.origin_and_scale()[1] == pytest.approx(scale)
    assert (user.model.selection.vertex, user.model.page.has_work) == (None, False)


def test_two_fingers_pan_though_their_distance_wavers(user, hand):
    circle = user.window.canvas.circle
    origin, scale = circle.origin_and_scale()
    path = [(across(100, y), across(160 + waver, y)) for y, waver in ((100, 0), (120, 6), (150, 0))]
    hand.stroke(circle, *path)
    assert circle.origin_and_scale() == (origin + across(0, 50), scale)


def test_a_second_finger_calls_off_the_arc_that_the_first_began(user, hand):
    user.do("draw")
    circle = user.window.canvas.circle
    hand.touch(circle, "press", user.vertex(0))
    hand.touch(circle, "move", user.vertex(1))
    events = QTest.touchEvent(user.window.windowHandle(), hand.screen, False)
    second = circle.mapTo(user.window, user.vertex(3).toPoint())
    events.stationary(0).press(1, second, user.window.windowHandle()).commit()
    hand.touch(circle, "release", user.vertex(1), user.vertex(3))
    assert (user.model.page.sketch.arcs, user.model.selection.winner) == ((), None)


def test_fingers_zoom_and_pan_the_matrix(user, hand):
    user.type("21, -19")
    user.press("Ctrl+2")
    QApplication.processEvents()
    matrix = user.window.canvas.matrix
    centre = QPointF(matrix.rect().center())
    hand.stroke(matrix, *[(centre - across(gap), centre + across(gap)) for gap in (40, 80)])
    before = matrix.place()[0].viewport
    assert before.span == 20
    scroll(matrix, (0, -60), (0, -60), Phase.ScrollUpdate)
    after = matrix.place()[0].viewport
    assert (after.top > before.top, after.left, after.span) == (True, before.left, 20)


@pytest.mark.parametrize(
    ("pixels", "angle", "phase", "shift"),
    [
        ((7, -30), (14, -60), Phase.ScrollUpdate, (7, -30)),
        ((0, 60), (0, 120), Phase.ScrollMomentum, (0, 60)),
        ((0, 9), (0, 9), Phase.NoScrollPhase, (0, 9)),
        ((0, 0), (40, 0), Phase.NoScrollPhase, (20, 0)),
    ],
)
def test_a_touchpad_scroll_pans(user, pixels, angle, phase, shift):
    circle = user.window.canvas.circle
    origin, scale = circle.origin_and_scale()
    scroll(circle, pixels, angle, phase)
    assert circle.origin_and_scale() == (origin + across(*shift), scale)


@pytest.mark.parametrize(
    "wheel",
    [
        ((0, 0), (0, 120)),
        ((0, 120), (0, 120)),
        ((0, 0), (0, 15)),
        ((0, 20), (0, 40), Phase.ScrollUpdate, Qt.KeyboardModifier.ControlModifier),
    ],
)
def test_a_wheel_or_a_scroll_with_ctrl_zooms(user, monkeypatch, wheel):
    monkeypatch.setattr("tis_gui.ui.views.gestures.sys", SimpleNamespace(platform="linux"))
    circle = user.window.canvas.circle
    scale = circle.origin_and_scale()[1]
    scroll(circle, *wheel)
    assert circle.origin_and_scale()[1] > scale


def test_on_windows_less_than_a_notch_is_a_touchpad(user, monkeypatch):
    monkeypatch.setattr("tis_gui.ui.views.gestures.sys", SimpleNamespace(platform="win32"))
    circle = user.window.canvas.circle
    origin, scale = circle.origin_and_scale()
    scroll(circle, (0, 0), (0, 16))
    assert circle.origin_and_scale() == (origin + across(0, 8), scale)
    scroll(circle, (0, 0), (0, 120))
    assert circle.origin_and_scale()[1] > scale


def test_a_pinch_on_a_touchpad_zooms(user):
    circle = user.window.canvas.circle
    scale = circle.origin_and_scale()[1]
    point = user.vertex(0)
    places = point, circle.mapTo(user.window, point), circle.mapToGlobal(point)
    pad = QPointingDevice.primaryPointingDevice()
    kind = Qt.NativeGestureType.ZoomNativeGesture
    QApplication.sendEvent(circle, QNativeGestureEvent(kind, pad, 2, *places, 0.5, QPointF()))
    assert circle.origin_and_scale()[1] == pytest.approx(1.5 * scale)
    assert (user.vertex(0) - point).manhattanLength() < 2


def test_a_touch_that_is_repeated_as_a_click_counts_once(user, hand):
    circle, point = user.window.canvas.circle, user.vertex(2)
    hand.tap(circle, point)
    for kind in QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonRelease:
        echo = QMouseEvent(kind, point, point, LEFT, NO_BUTTON, NO_KEY, hand.screen)
        QApplication.sendEvent(circle, echo)
    assert user.model.selection.vertex == 2


def test_a_long_press_is_a_right_click_but_a_slow_stroke_draws(user, hand):
    user.do("draw")
    circle = user.window.canvas.circle
    QApplication.styleHints().setMousePressAndHoldInterval(0)
    hand.stroke(circle, [user.vertex(0)], [user.vertex(2)])
    assert user.model.page.sketch.arcs == ((0, 2),)
    hand.tap(circle, user.vertex(4))
    hand.choose("Remove v")
    assert user.graph.order == 4


def test_an_exercise_needs_only_a_finger(user, hand):
    user.type("3, -1")
    circle, bar = user.window.canvas.circle, user.window.sketch_bar
    hand.tap(user.window.transport.buttons["try"])
    hand.tap(circle, user.vertex(1))
    hand.tap(circle, user.vertex(0))
    assert user.model.frame.sketch_status.culprit == (1, 0)
    hand.tap(bar.history["undo"])
    assert user.model.page.sketch.arcs == ()
    hand.tap(bar.history["redo"])
    hand.tap(bar.buttons["go back"])
    for winner, loser in (0, 1), (0, 2), (0, 3), (1, 2), (2, 3), (3, 1):
        hand.stroke(circle, [user.vertex(winner)], [user.vertex(loser)])
    assert user.graph.imbalances == (3, -1, -1, -1)


def test_undo_fits_beside_the_longest_buttons_of_an_exercise(user):
    user.window.resize(900, 470)
    user.type("3, -1")
    user.press("T", "V", "V", "Return", "Shift+V", "Return")
    QApplication.processEvents()
    bar = user.window.sketch_bar
    shown = [one for one in (bar.buttons | bar.history).values() if one.isVisible()]
    assert bar.buttons["go back"] in shown
    for one in shown:
        assert one.width() >= one.sizeHint().width(), one.text()
        assert bar.rect().contains(one.geometry()), one.text()
    assert bar.width() <= user.window.area.width() + 12
