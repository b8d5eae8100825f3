"""Keys as Windows and macOS have them, and controls that stay within reach."""

from collections import Counter

import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QAbstractButton

from tis_gui.formats.writing import safe_file
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.dialogs.names import RenameDialog
from tis_gui.ui.shell import commands

Key = QKeySequence.StandardKey
# With Ctrl for Command, as Qt writes them.
TAKEN = {
    True: {"Ctrl+M", "Ctrl+H", "Ctrl+Alt+H", "Ctrl+Tab", "Ctrl+Space", "Ctrl+`", "Ctrl+,", "F11"}
    | {f"Ctrl+Shift+{key}" for key in "345Q"},
    False: {"Alt+Tab", "Alt+Space", "Ctrl+Esc", "Ctrl+Shift+Esc", "F10", "Shift+F10"},
}
MAC = {
    Key.New: ["Ctrl+N"], Key.Open: ["Ctrl+O"], Key.Save: ["Ctrl+S"], Key.SaveAs: ["Ctrl+Shift+S"],
    Key.Close: ["Ctrl+W", "Ctrl+F4"], Key.Quit: ["Ctrl+Q"], Key.Undo: ["Ctrl+Z"],
    Key.Redo: ["Ctrl+Shift+Z"], Key.Copy: ["Ctrl+C"], Key.Paste: ["Ctrl+V", "Meta+Y"],
    Key.ZoomIn: ["Ctrl++"], Key.ZoomOut: ["Ctrl+-"], Key.HelpContents: ["Ctrl+?"],
    Key.NextChild: ["Ctrl+}", "Ctrl+Tab"], Key.PreviousChild: ["Ctrl+{", "Ctrl+Shift+Backtab"],
}  # fmt: skip


def keys_of(user):
    actions = user.window.commands.actions
    return {name: [key.toString() for key in one.shortcuts()] for name, one in actions.items()}


@pytest.mark.parametrize("is_mac", [False, True])
def test_no_key_is_the_systems_or_has_two_meanings(user, monkeypatch, is_mac):
    monkeypatch.setattr(commands, "IS_MAC", is_mac)
    if is_mac:
        monkeypatch.setattr(QKeySequence, "keyBindings", lambda key: [*map(QKeySequence, MAC[key])])
    user.restart()
    keys = keys_of(user)
    uses = Counter(key for some in keys.values() for key in some)
    assert max(uses.values()) == 1 and not TAKEN[is_mac] & set(uses)
    assert not [key for key in uses if "Ctrl+Alt" in key], "on Windows that is AltGr, for letters"
    assert keys["add page"] == ["Ctrl+Shift+M" if is_mac else "Ctrl+M"]
    user.press("Ctrl+L", "Ctrl+Return" if is_mac else "F5")
    assert user.model.display.presenting


def test_ctrl_w_closes_a_page_which_undo_brings_back(user):
    user.press("Ctrl+D", "C", "Ctrl+W")
    assert len(user.pages) == 1 and user.window.isVisible()
    user.press("Ctrl+Z")
    assert user.pages[1].edits


def test_common_commands_have_the_systems_own_keys(user):
    standard = {
        "new": Key.New, "open": Key.Open, "save": Key.Save, "save as": Key.SaveAs,
        "close": Key.Close, "undo": Key.Undo, "redo": Key.Redo, "paste": Key.Paste,
        "copy png": Key.Copy, "zoom in": Key.ZoomIn, "next page": Key.NextChild,
    }  # fmt: skip
    for name, key in standard.items():
        assert {one.toString() for one in QKeySequence.keyBindings(key)} <= set(keys_of(user)[name])


@pytest.mark.parametrize("keys", [["Ctrl+1"], ["Ctrl+4"], ["Ctrl+2", "R"], ["Ctrl+D", "T", "H"]])
def test_in_the_narrowest_window_each_button_is_whole(user, keys):
    user.window.resize(900, 600)
    user.press(*keys)
    user.wait()
    bar = user.window.view_bar
    assert bar.buttons["present"].isVisible() and bar.buttons["export"].isVisible()
    for panel in bar, user.window.sketch_bar, user.window.talk_bar:
        for one in panel.findChildren(QAbstractButton):
            assert not one.isVisible() or one.width() >= one.sizeHint().width(), one.text()


def test_a_dialog_is_no_larger_than_it_needs(user):
    user.press("V", "F2")
    dialog = user.dialog(RenameDialog)
    assert dialog.height() <= dialog.sizeHint().height() + 4


def test_on_windows_a_name_with_a_colon_is_not_taken_for_a_drive(user, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(safe_file, "IS_WINDOWS", True)
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    user.fill(dialog.path, "c:b.png")
    user.click(dialog.confirm)
    assert dialog.isVisible() and "not allow ':'" in dialog.remark.text()
