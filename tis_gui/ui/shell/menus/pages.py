"""The commands for a document's pages."""

from functools import partial

from PySide6.QtGui import QKeySequence

from tis_gui.documents.page import MAX_PAGES
from tis_gui.ui.shell import acts
from tis_gui.ui.shell.commands import SEPARATOR, Command, Entry, Key, Menu
from tis_gui.ui.shell.menus.parts import WindowParts, can_write

_Key = QKeySequence.StandardKey


def page_entries(window: WindowParts) -> list[Entry]:
    model = window.model
    document = model.document
    writable = partial(can_write, model)

    def add_page() -> None:
        model.add_page()
        window.start_typing()

    def can_add() -> bool:
        return writable() and len(document.pages) < MAX_PAGES

    def has_several() -> bool:
        return writable() and len(document.pages) > 1

    def has_neighbour(by: int) -> bool:
        return 0 <= acts.page_place(model) + by < len(document.pages)

    def turn(name: str, label: str, by: int, keys: list[Key]) -> Command:
        act = partial(acts.turn_page, model, by)
        return Command(name, label, act, keys, enabled=partial(has_neighbour, by))

    def move(name: str, label: str, by: int, keys: list[Key]) -> Command:
        act = partial(acts.move_page, model, by)
        return Command(name, label, act, keys, enabled=lambda: writable() and has_neighbour(by))

    among_several = [
        turn("next page", "&Next page", 1, ["Ctrl+PgDown", _Key.NextChild]),
        turn("previous page", "&Previous page", -1, ["Ctrl+PgUp", _Key.PreviousChild]),
        move("page later", "Move this page &later", 1, ["Ctrl+Shift+PgDown"]),
        move("page earlier", "Move this page &earlier", -1, ["Ctrl+Shift+PgUp"]),
        SEPARATOR,
        Command("compare", "&Compare two pages…", window.dialogs.compare, enabled=has_several),
        Command(
            "remove page",
            "&Remove this page",
            lambda: acts.remove_page(model, document.current),
            enabled=has_several,
        ),
    ]
    return [
        Command(
            "add page",
            "Add a &page",
            add_page,
            ["Ctrl+M"],
            mac_key="Ctrl+Shift+M",
            enabled=can_add,
            icon="add",
        ),
        Command("add words", "Add a page o&f words…", window.dialogs.add_words, enabled=can_add),
        Command(
            "duplicate page",
            "D&uplicate this page",
            document.duplicate_page,
            ["Ctrl+D"],
            enabled=can_add,
        ),
        Command(
            "plan",
            "&Title, words and talk…",
            window.dialogs.plan_page,
            ["Shift+F2"],
            enabled=writable,
        ),
        Menu("pages", "Pa&ges", among_several, shown=has_several),
    ]
