"""What the menus' commands work on, and the conditions that several of them share."""

from collections.abc import Callable
from typing import NamedTuple

from tis_gui.ui.shell.commands import Act
from tis_gui.ui.shell.dialog_opener import DialogOpener
from tis_gui.ui.shell.file_commands import FileCommands
from tis_gui.ui.shell.presenter import Presenter
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import Settings


class WindowParts(NamedTuple):
    """What the commands work on, and what only the window itself can do."""

    model: Model
    settings: Settings
    files: FileCommands
    presenter: Presenter
    dialogs: DialogOpener
    export: Callable[[str], None]
    copy: Callable[[str], None]
    start_typing: Act
    paste: Act
    back_out: Act
    choose_page: Act
    toggle_vertices: Act
    toggle_facts: Act
    close: Act


def can_write(model: Model) -> bool:
    """A talk only reads the document."""
    return not model.display.presenting


def can_arrange(model: Model) -> bool:
    return model.editor.can_arrange and model.display.on_canvas


def has_vertex(model: Model) -> bool:
    return model.selection.vertex is not None and can_arrange(model)
