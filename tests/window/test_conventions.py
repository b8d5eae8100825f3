"""Keys as Windows and macOS have them, and controls that stay within reach."""

from collections import Counter

import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QAbstractButton, QDialogButtonBox

from tis_gui.ui.dialogs.names import RenameDialog
from tis_gui.ui.shell import menu_maker

Key = QKeySequence.StandardKey
# With Ctrl for Command, as Qt writes them.
TAKEN = {
    True: {"Ctrl+M", "Ctrl+H", "Ctrl+Alt+H", "Ctrl+Tab", "Ctrl+Space", "Ctrl+`", "Ctrl+,", "F11"}
    | {f"Ctrl+Shift+{key}" for key in "345Q"},
    False: {"Alt+Tab", "Alt+Space", "Ctrl+Esc", "Ctrl+Shift+Esc", "F10", "Shift+F10"},
}


def keys_of(user):
    actions = user.window.commands.actions
    return {name: [key.toString() for key in one.shortcuts()] for name, one in actions.items()}


@pytest.mark.parametrize("is_mac", [False, True])
def test_no_key_is_the_systems_or_has_two_meanings(user, monkeypatch, is_mac):
    monkeypatch.setattr(menu_maker, "IS_MAC", is_mac)
    user.restart()
    keys = keys_of(user)
    uses = Counter(key for some in keys.values() for key in some)
    assert max(uses.values()) == 1 and not TAKEN[is_mac] & set(uses)
    assert not [key for key in uses if "Ctrl+Alt" in key], "on Windows that is AltGr, for letters"
    assert keys["add page"] == ["Ctrl+Shift+M" if is_mac else "Ctrl+M"]


def test_common_commands_have_the_systems_own_keys(user):
    standard = {
        "new": Key.New, "open": Key.Open, "save": Key.Save, "save as": Key.SaveAs,
        "quit": Key.Close, "undo": Key.Undo, "redo": Key.Redo, "paste": Key.Paste,
        "copy png": Key.Copy, "zoom in": Key.ZoomIn, "next page": Key.NextChild,
    }  # fmt: skip
    for name, key in standard.items():
        assert {one.toString() for one in QKeySequence.keyBindings(key)} <= set(keys_of(user)[name])


@pytest.mark.parametrize("keys", [["Ctrl+1"], ["Ctrl+4"], ["Ctrl+2", "R"], ["Ctrl+D", "T", "H"]])
def test_at_1024_with_the_details_open_each_button_is_whole(user, keys):
    user.window.resize(1020, 730)
    user.details()
    user.press(*keys)
    user.wait()
    bar = user.window.view_bar
    assert bar.buttons["present"].isVisible() and bar.buttons["export"].isVisible()
    for panel in bar, user.window.sketch_bar, user.window.talk_bar:
        for one in panel.findChildren(QAbstractButton):
            assert not one.isVisible() or one.width() >= one.sizeHint().width(), one.text()


def test_a_dialog_is_no_larger_than_it_needs_and_its_buttons_have_no_icons(user):
    user.press("V", "F2")
    dialog = user.dialog(RenameDialog)
    assert dialog.height() <= dialog.sizeHint().height() + 4
    assert all(one.icon().isNull() for one in dialog.findChild(QDialogButtonBox).buttons())
