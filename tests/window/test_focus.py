"""Tab reaches nothing without showing it: the pixels around each stop are compared."""

import numpy as np
import pytest
import sight
from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from tis_gui.ui.theme import apply_theme
from tis_gui.ui.widgets.dialog import message_box
from tis_gui.ui.widgets.focus_ring import FocusRing


def seen(control):
    """The part of the window that the control and its surroundings take."""
    QApplication.processEvents()
    window = control.window()
    box = control.visibleRegion().boundingRect().translated(control.mapTo(window, QPoint()))
    return box, sight.pixels(window.grab(box.adjusted(-4, -4, 4, 4) & window.rect()).toImage())


def tab():
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
    return QApplication.focusWidget()


def unseen_stops(user):
    """Those where less than a line around the control changes by a contrast of 3."""
    stops = []
    unseen = []
    while (control := tab()) not in stops:
        stops.append(control)
        user.wait()
        box, focused = seen(control)
        control.clearFocus()
        _, plain = seen(control)
        control.setFocus(Qt.FocusReason.TabFocusReason)
        changed = np.count_nonzero(sight.ratio(focused, plain) >= 3)
        if box == QRect() or changed < 2 * (box.width() + box.height()):
            unseen.append((type(control).__name__, control.accessibleName(), box, changed))
    assert stops
    return unseen


MODES = {
    "steps": ["first", "forward"],
    "vertices": ["details"],
    "facts": ["facts", "ranking"],
    "exercise": ["try"],
    "explore": ["explore"],
    "talk": ["present here"],
}


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("mode", MODES)
def test_each_stop_of_the_window(user, mode, theme):
    apply_theme(theme)
    user.type("4, 2, -2")
    for name in MODES[mode]:
        user.do(name)
        user.wait()
    user.activate()
    assert not unseen_stops(user)
    for index in range(1, user.window.area.explore.count() if mode == "explore" else 0):
        bar = user.window.area.explore.tabBar()
        user.click(bar, bar.tabRect(index).center())
        user.wait()
        assert not unseen_stops(user)


DIALOGS = {
    "export": ["export"],
    "rename": ["next vertex", "rename"],
    "arc": ["arc"],
    "targets": ["try", "targets"],
    "plan": ["plan"],
    "compare": ["duplicate page", "compare"],
    "equal sums": ["equal sums"],
    "family": ["paley"],
    "terms": ["terms"],
    "shortcuts": ["shortcuts"],
    "about": ["about"],
    "read as": ["read as"],
    "message": [],
}


@pytest.mark.parametrize("name", DIALOGS)
def test_each_stop_of_a_dialog(user, tmp_path, name):
    user.type("4, 2, -2")
    if name == "read as":
        (tmp_path / "games.csv").write_text("winner,loser\na,b\nb,c\nc,a\n")
        user.open(tmp_path / "games.csv")
    if name == "message":
        message_box(user.window, "Save?", {"Save": print, "Cancel": None})
    for command in DIALOGS[name]:
        user.do(command)
        user.wait()
    dialog = user.dialog(QDialog)
    dialog.activateWindow()
    user.qtbot.waitUntil(dialog.isActiveWindow)
    assert not unseen_stops(user)


def rings(window):
    return [ring for ring in window.findChildren(FocusRing) if ring.isVisible()]


def test_the_picture_is_framed_after_tab_and_not_after_a_click(user):
    window = user.window
    user.type("4, 2, -2")
    assert not rings(window)
    while tab() is not window.canvas:
        pass
    (ring,) = rings(window)
    window.resize(1100, 600)
    QApplication.processEvents()
    assert ring.size() == window.canvas.size() + QSize(6, 6)
    user.click(window.canvas)
    assert not rings(window)


def test_the_arrow_keys_show_their_row_in_the_outline(user):
    user.type("4, 2, -2")
    outline = user.window.inspector.outline
    while tab() is not outline:
        pass
    _, before = seen(outline)
    user.press("Down")
    _, after = seen(outline)
    assert np.count_nonzero(sight.ratio(before, after) >= 3) > outline.width()
