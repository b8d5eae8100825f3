"""The menus, with one row for each command. Buttons share these commands."""

from tis_gui.ui.shell.commands import Menu
from tis_gui.ui.shell.menus.edit import edit_entries
from tis_gui.ui.shell.menus.file import file_entries
from tis_gui.ui.shell.menus.help import help_entries
from tis_gui.ui.shell.menus.parts import WindowParts as WindowParts
from tis_gui.ui.shell.menus.steps import steps_entries
from tis_gui.ui.shell.menus.view import view_entries


def menu_bar(window: WindowParts) -> list[Menu]:
    menus = [
        Menu("file", "&File", file_entries(window)),
        Menu("edit", "&Edit", edit_entries(window)),
        Menu("view", "&View", view_entries(window)),
        Menu("steps", "&Steps", steps_entries(window)),
    ]
    # Help lists the keys of all the menus, and so its own too.
    menus.append(Menu("help", "&Help", help_entries(window, menus)))
    return menus
