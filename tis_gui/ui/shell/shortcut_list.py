"""The keys of all commands, for Help. A command is listed whether or not its menu shows it now."""

from collections.abc import Sequence

from PySide6.QtGui import QKeySequence

from tis_gui.ui.shell.commands import Command, Entry, Menu, shortcuts_of, text_now

Lines = list[tuple[str, str]]
"""The keys, and what they do."""
_NO_COMMANDS = {
    "edit": [("A digit or −", "Start a new input"), ("Enter", "Leave the input")],
    "view": [("Wheel, pinch, drag", "Zoom and pan")],
    "steps": [("Up, Down", "One stage, or one step of a talk")],
}


def shortcut_list(menus: Sequence[Menu]) -> dict[str, Lines]:
    """By title. The submenu of a mode has a title of its own, which keeps each list short."""
    lists: dict[str, Lines] = {}

    def add(title: str, entries: Sequence[Entry]) -> None:
        for entry in entries:
            if isinstance(entry, Menu):
                add(_plain(entry.label) if entry.shown else title, entry.entries)
            elif entry and entry.keys:
                line = _keys(entry), _plain(text_now(entry.label))
                lists.setdefault(title, []).append(line)

    for menu in menus:
        add(_plain(menu.label), menu.entries)
        lists[_plain(menu.label)] += _NO_COMMANDS.get(menu.name, [])
    return lists


def _plain(label: str) -> str:
    return label.replace("&", "").rstrip("…")


def _keys(row: Command) -> str:
    """Of the system's many keys for one command, such as Copy, only the usual one is named."""
    first, *others = shortcuts_of(row)
    ours = [QKeySequence(key) for key in row.keys if isinstance(key, str)]
    named = [first, *(key for key in others if key in ours)]
    return " or ".join(key.toString(QKeySequence.SequenceFormat.NativeText) for key in named)
