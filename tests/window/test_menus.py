"""Five short menus, which have each command where it applies and keep every key."""

import re
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QLabel

import support

SPECIAL_KEYS = {
    "New", "Open", "Save", "Shift+Save", "Close", "Undo", "Redo", "Copy", "Paste", "Zoom In",
    "Zoom Out", "Help", "Forward", "Back",
}  # fmt: skip
"""Some keyboards have these. Qt binds them by itself, and only in its later versions."""


def opened(menu):
    """Its entries, as the user finds them."""
    menu.popup(menu.pos())
    entries = [action for action in menu.actions() if not action.isSeparator()]
    menu.close()
    return entries


def menu_of(user, action):
    """In PySide 6.8, a menu that `action.menu()` has returned counts as deleted."""
    return next((m for m in user.window.commands.menus.values() if m.menuAction() == action), None)


def menus(user):
    return [menu_of(user, action) for action in user.window.menuBar().actions()]


def within(user, menu):
    """Its commands, with those of its submenus."""
    for action in opened(menu):
        submenu = menu_of(user, action)
        yield from within(user, submenu) if submenu else [action]


def offered(user):
    actions = {action for menu in menus(user) for action in within(user, menu)}
    user.activate()
    return {name for name, one in user.window.commands.actions.items() if one in actions}


def released_commands():
    """Each command's name, with the keys that it had on Linux."""
    lines = support.data("released-commands.tsv").read_text("utf-8").splitlines()
    return {name: keys for name, *keys in (line.split("\t") for line in lines)}


def pick_from_gallery(user):
    user.press("Ctrl+5")
    user.wait()
    user.click_row(user.window.area.explore.tournaments.gallery.list, 0)


MODES = {
    "vertex": (lambda user: user.press("V"), {"rename", "mark", "later", "nudge Up"}),
    "exercise": (lambda user: user.press("T"), {"hint", "finish", "targets"}),
    "drawing": (
        lambda user: user.press("Ctrl+Shift+N", "V"),
        {"add vertex", "remove vertex", "pick"},
    ),
    "pages": (lambda user: user.press("Ctrl+D"), {"next page", "remove page", "compare"}),
    "pick": (pick_from_gallery, {"next pick", "previous pick"}),
    "ranking": (lambda user: user.press("Ctrl+4"), {"sort_by hand"}),
    "edited": (lambda user: user.press("C"), {"take set"}),
    "marked": (lambda user: user.press("V", "M"), {"reset"}),
    "large": (lambda user: user.type("21, -19"), {"every_arc"}),
    "results": (
        lambda user: user.open(support.data("inputs/draw-column.csv")),
        {"hide_undecided", "targets"},
    ),
}


def test_the_first_screen_has_five_short_menus(user):
    assert [menu.title() for menu in menus(user)] == ["&File", "&Edit", "&View", "&Steps", "&Help"]
    assert sum(len(opened(menu)) for menu in menus(user)) <= 53


@pytest.mark.parametrize("mode", MODES)
def test_a_mode_brings_its_own_entries(user, mode):
    enter, names = MODES[mode]
    assert not names & offered(user)
    enter(user)
    user.wait()
    assert names <= offered(user)


def test_an_entry_comes_back_in_its_own_place(user):
    steps = user.window.commands.menus["steps"]
    opened(steps)
    user.activate()
    user.press("T")
    labels = [action.iconText().rstrip("…") for action in opened(steps)]
    assert labels[-4:] == ["Try it yourself", "Hint", "Finish it for me", "Equal sum sequences"]


def test_a_key_works_though_its_menu_was_last_seen_without_it(user):
    assert "mark" not in offered(user)
    user.press("V", "M")
    assert user.model.page.arrangement.marked_vertices


def test_a_mode_can_be_worked_from_the_menu_by_keys(user):
    user.press("V")
    QTest.keyClick(user.window, Qt.Key.Key_E, Qt.KeyboardModifier.AltModifier)
    for key in "sm":
        QTest.keyClick(QApplication.activePopupWidget(), key)
    assert user.model.page.arrangement.marked_vertices


@pytest.mark.skipif(sys.platform != "linux", reason="the keys were recorded there")
def test_every_released_command_keeps_its_keys(user):
    for name, keys in released_commands().items():
        action = user.window.commands.actions[name]
        assert set(keys) - SPECIAL_KEYS <= {key.toString() for key in action.shortcuts()}, name


def test_help_lists_the_keys_of_every_mode(user):
    offered(user)
    user.press("?")
    text = " ".join(label.text() for label in user.dialog(QDialog).findChildren(QLabel))
    listed = {key for keys in re.findall("<b>(.*?)</b>", text) for key in keys.split(" or ")}
    native = QKeySequence.SequenceFormat.NativeText
    actions = user.window.commands.actions
    keys = {one.shortcut().toString(native) for one in actions.values() if one.shortcuts()}
    assert keys <= listed
