"""Keys that can be turned off, keyboards of other lands, and the gallery's arrows."""

from types import SimpleNamespace

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QRadioButton, QWidget

from tis_gui.documents.arrangement import View
from tis_gui.ui.shell import digit_row


def test_single_keys_can_be_turned_off_for_good(user):
    user.do("single keys")
    for _ in range(2):
        page = user.model.page
        user.press(*"VTHFBDINRACM?[],.3-", "Shift+V", "Shift+A")
        user.wait()
        assert user.model.page is page and user.model.selection.vertex is None
        assert not (user.model.display.notes or user.model.display.reversing)
        assert QApplication.focusWidget() is user.window.canvas
        assert "(T)" not in user.window.commands.actions["try"].toolTip()
        user.restart()
    user.press("Ctrl+Down", "Left")
    assert (user.model.selection.vertex, user.model.frame.index) == (0, 20)
    user.do("single keys")
    user.press("N")
    assert user.model.display.notes


@pytest.mark.parametrize("platform", ["linux", "win32", "darwin"])
@pytest.mark.parametrize("row", ["&é\"'", "+ěšč"], ids=["French", "Czech"])
def test_ctrl_and_a_key_of_the_digit_row(user, monkeypatch, platform, row):
    monkeypatch.setattr(digit_row, "sys", SimpleNamespace(platform=platform))
    scan_codes = {"linux": (10, 11, 12, 13), "win32": (2, 3, 4, 5), "darwin": (0, 0, 0, 0)}[
        platform
    ]

    def press(place, held=Qt.KeyboardModifier.ControlModifier):
        key = ord(row[place].upper())
        event = QKeyEvent(QEvent.Type.KeyPress, key, held, scan_codes[place], 18 + place, 0)
        QApplication.sendEvent(QApplication.focusWidget(), event)

    # Qt gives a made-up Ctrl and plus to the zoom at once. `test_at_spi.py` has the real key.
    for place in 3, 2, 1:
        press(place)
        assert user.model.view == list(View)[place]
    press(2, Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier)  # AltGr
    assert user.model.view == View.MATRIX


def test_the_gallery_takes_the_arrows_with_no_click(user):
    user.type("3,1,-1,-3")
    user.model.explore(sequence=((3, 1), (1, 2), (-1, 2), (-3, 1)))
    user.press("Ctrl+5")
    tiles = user.window.area.explore.tournaments.gallery.list
    user.qtbot.waitUntil(lambda: len(tiles.exhibits) > 1)
    user.press("Return")
    assert user.model.display.exploring
    user.press("Right", "Right")
    second = tiles.exhibits[1].graph
    assert tiles.currentIndex().row() == 1
    user.press("Return")
    user.wait()
    assert user.graph == second


def test_a_digit_in_the_gallery_starts_a_new_input(user):
    user.press("Ctrl+5")
    tiles = user.window.area.explore.tournaments.gallery.list
    user.qtbot.waitUntil(lambda: len(tiles.exhibits) > 0)
    user.press("Down")
    assert tiles.hasFocus()
    user.qtbot.keyClicks(tiles, "5")
    assert user.window.input.field.text() == "5"


@pytest.mark.parametrize("key", ["I", "D"])
def test_tab_goes_from_an_inspector_s_tab_to_its_content(user, key):
    user.press(key)
    tabs = user.window.inspector.tabs
    tabs.tabBar().setFocus()
    user.press("Tab")
    assert tabs.currentWidget().isAncestorOf(QApplication.focusWidget())


def test_tab_goes_from_the_picture_to_the_close_up(user):
    user.press("Left", "Tab")
    assert user.window.canvas.aside.previous.hasFocus()


def is_stop(widget):
    """Of a group of radio buttons Tab stops at one, and the arrows reach the others."""
    if isinstance(widget, QRadioButton) and not widget.isChecked():
        return False
    takes_tab = widget.focusPolicy().value & Qt.FocusPolicy.TabFocus.value
    return takes_tab and widget.isVisible() and widget.isEnabled() and not widget.focusProxy()


def round_of(user, key):
    """Where this key puts the focus, until it comes to a control for the second time."""
    stops = []
    user.press(key)
    while QApplication.focusWidget() not in stops:
        stops.append(QApplication.focusWidget())
        user.press(key)
    assert QApplication.focusWidget() is stops[0], "the focus is trapped"
    return stops


@pytest.mark.parametrize("keys", [["Ctrl+5"], ["Left"], ["I"], ["D"], ["T"], ["F5"]], ids=str)
def test_tab_goes_all_the_way_round(user, keys):
    user.press(*keys)
    user.wait()
    user.activate()
    forwards = round_of(user, "Tab")
    assert len(forwards) > 1
    assert set(filter(is_stop, user.window.findChildren(QWidget))) <= set(forwards)
    assert set(round_of(user, "Shift+Tab")) == set(forwards)
