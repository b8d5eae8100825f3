"""The View menu."""

from functools import partial

from PySide6.QtGui import QKeySequence

from tis_gui.documents.arrangement import View
from tis_gui.ui.shell.commands import SEPARATOR, Command, Entry, Menu
from tis_gui.ui.shell.menus.options import option_entries
from tis_gui.ui.shell.menus.parts import WindowParts, can_write
from tis_gui.ui.shell.menus.talk import talk_entries
from tis_gui.ui.theme import THEMES, apply_theme

_Key = QKeySequence.StandardKey
_ZOOM = 1.5


def view_entries(window: WindowParts) -> list[Entry]:
    model = window.model
    display = model.display
    zoom = display.zoom_requested.emit

    def show(view: View) -> Command:
        return Command(
            view,
            view.row.label,
            partial(model.show_view, view),
            [view.row.shortcut],
            enabled=lambda: not display.only_words,
            checked=lambda: model.view == view and not (display.exploring or display.only_words),
            group="view",
        )

    def can_step_in_gallery() -> bool:
        has_gallery = model.page.is_pick or model.page.file_of_many is not None
        return has_gallery and can_write(model) and display.on_canvas

    def theme(name: str) -> Command:
        def choose() -> None:
            window.settings.put(theme=name)
            apply_theme(name)
            display.set(theme=name)

        label = f"&{name.capitalize()}"
        return Command(name, label, choose, checked=lambda: display.theme == name, group="theme")

    zooms = [
        Command("zoom in", "Zoom &in", partial(zoom, _ZOOM), [_Key.ZoomIn, "Ctrl+="]),
        Command("zoom out", "Zoom &out", partial(zoom, 1 / _ZOOM), [_Key.ZoomOut]),
        Command("fit", "&Fit", partial(zoom, 0), ["Ctrl+0"]),
    ]
    return [
        *map(show, View),
        Command(
            "explore",
            "&Explore",
            model.toggle_exploring,
            ["Ctrl+5"],
            enabled=lambda: not (display.holding or display.only_words),
            checked=lambda: display.exploring,
            group="view",
        ),
        Command(
            "previous pick",
            "Previous in the ga&llery",
            partial(model.gallery.step, -1),
            ["Shift+Left"],
            enabled=can_step_in_gallery,
            shown=can_step_in_gallery,
        ),
        Command(
            "next pick",
            "Next &in the gallery",
            partial(model.gallery.step, 1),
            ["Shift+Right"],
            enabled=can_step_in_gallery,
            shown=can_step_in_gallery,
        ),
        SEPARATOR,
        Menu("zoom", "&Zoom", zooms),
        *option_entries(model),
        Command(
            "describe",
            "De&scribe the picture",
            window.dialogs.describe,
            ["Ctrl+Shift+D"],
            enabled=lambda: display.on_canvas and model.builder.is_ready,
        ),
        SEPARATOR,
        *talk_entries(window),
        Command("escape", "Cancel, deselect or leave", window.back_out, ["Esc"], in_menu=False),
        Menu("theme", "&Theme", [theme(name) for name in THEMES]),
        SEPARATOR,
        Command(
            "panels",
            "Inp&ut and inspector",
            partial(display.toggle, "panels"),
            checked=lambda: display.panels,
        ),
        # These two are tabs of the inspector, in plain sight.
        Command(
            "details",
            "The table of vertices",
            window.toggle_vertices,
            ["D"],
            enabled=lambda: can_write(model) and display.on_canvas,
            in_menu=False,
        ),
        Command(
            "facts",
            "Facts",
            window.toggle_facts,
            ["I"],
            enabled=lambda: can_write(model) and display.on_canvas,
            in_menu=False,
        ),
        Command(
            "notes",
            "&Notes on the paper",
            partial(display.toggle, "notes"),
            ["N"],
            checked=lambda: display.notes,
        ),
    ]
