"""The File menu."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from tis_gui.core.basics.notation import clipped
from tis_gui.questions import KINDS
from tis_gui.ui.shell import acts
from tis_gui.ui.shell.commands import SEPARATOR, Command, Entry, Menu
from tis_gui.ui.shell.menus.drawing import new_drawing_entries
from tis_gui.ui.shell.menus.pages import page_entries
from tis_gui.ui.shell.menus.parts import WindowParts, can_write

_Key = QKeySequence.StandardKey


def file_entries(window: WindowParts) -> list[Entry]:
    files = window.files
    writable = partial(can_write, window.model)

    def close() -> None:
        if len(window.model.document.pages) > 1:
            acts.remove_page(window.model, window.model.document.current)
        else:
            window.close()

    return [
        Command("new", "&New", files.new, [_Key.New], enabled=writable),
        *new_drawing_entries(window),
        Command("open", "&Open…", files.choose_file, [_Key.Open]),
        Menu("recent", "&Recent", fill=partial(_list_recent, window)),
        Command("read as", "Import &with options…", files.read_as),
        SEPARATOR,
        *page_entries(window),
        SEPARATOR,
        Command("save", "&Save", files.save, [_Key.Save]),
        Command("save as", "Save &as…", files.save_as, ["Ctrl+Shift+S", _Key.SaveAs]),
        Command("export", "&Export…", partial(window.export, ""), ["Ctrl+E"], icon="export"),
        Command("export slides", "Export sl&ides…", partial(window.export, "slides")),
        SEPARATOR,
        Command("close", "&Close the page or the window", close, [_Key.Close], enabled=writable),
        Command("quit", "&Quit", window.close, ["Ctrl+Q", _Key.Quit]),
    ]


def _list_recent(window: WindowParts, menu: QMenu) -> None:
    menu.clear()
    for name in window.settings.recent_files():
        label = f"{clipped(Path(name).name, 40)}  ({clipped(Path(name).parent.name, 24)})"
        menu.addAction(label.replace("&", "&&"), partial(window.files.open, Path(name)))
    menu.addSeparator()
    for key, text in window.settings.recent():
        label = f"{KINDS[key].label}: {clipped(' '.join(text.split()), 50)}".replace("&", "&&")
        menu.addAction(label, partial(window.model.entry.enter, text, KINDS[key]))
