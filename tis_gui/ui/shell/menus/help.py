"""The Help menu."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtGui import QKeySequence

from tis_gui.ui.shell.commands import Command, Entry, Menu
from tis_gui.ui.shell.menus.parts import WindowParts, can_write
from tis_gui.ui.shell.shortcut_list import shortcut_list

_Key = QKeySequence.StandardKey


def help_entries(window: WindowParts, menus: Sequence[Menu]) -> list[Entry]:
    display = window.model.display
    writable = partial(can_write, window.model)

    def show_shortcuts() -> None:
        window.dialogs.shortcuts(shortcut_list(menus))

    return [
        Command("lecture", "An example &lecture", window.files.open_lecture, enabled=writable),
        Command("practice", "&Practice exercises", window.files.open_practice, enabled=writable),
        Command("terms", "&Terms", window.dialogs.terms, [_Key.HelpContents, "F1"]),
        Command("shortcuts", "&Shortcuts", show_shortcuts, ["?"]),
        Command(
            "single keys",
            "Single &keys are shortcuts",
            partial(display.toggle, "single_keys"),
            checked=lambda: display.single_keys,
        ),
        Command("about", "&About tis-gui", window.dialogs.about),
    ]
