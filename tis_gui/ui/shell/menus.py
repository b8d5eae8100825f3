"""The menus, with one row for each command. Buttons share these commands."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from tis_gui.core.basics.limits import MAX_SKETCH_ORDER
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.families import FAMILIES
from tis_gui.core.graphs.sketch import BLANK, TRAP
from tis_gui.documents.arrangement import PAGE_OPTIONS, PageOption, VertexCaption, View
from tis_gui.documents.page import MAX_PAGES
from tis_gui.questions import KINDS
from tis_gui.render.slides import SPEEDS
from tis_gui.render.views.discs import caption_in_effect
from tis_gui.ui.shell import acts
from tis_gui.ui.shell.commands import SEPARATOR, Act, Command, Entry, Key, Menu
from tis_gui.ui.shell.dialog_opener import DialogOpener
from tis_gui.ui.shell.file_commands import FileCommands
from tis_gui.ui.shell.presenter import Presenter
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.theme import THEMES, apply_theme

_Key = QKeySequence.StandardKey
_ZOOM = 1.5


class WindowParts(NamedTuple):
    """What the commands work on, and what only the window itself can do."""

    model: Model
    settings: Settings
    files: FileCommands
    presenter: Presenter
    dialogs: DialogOpener
    export: Callable[[str], None]
    start_typing: Act
    paste: Act
    back_out: Act
    toggle_vertices: Act
    toggle_facts: Act
    close: Act


def menu_bar(window: WindowParts) -> list[Menu]:
    return [
        Menu("file", "&File", _file(window)),
        Menu("edit", "&Edit", _edit(window)),
        Menu("view", "&View", _view(window)),
        Menu("arrange", "&Arrange", _arrange(window)),
        Menu("draw", "&Draw", _draw(window)),
        Menu("steps", "&Steps", _steps(window)),
        Menu("pages", "&Pages", _pages(window)),
        Menu("help", "&Help", _help(window)),
    ]


def _can_write(model: Model) -> bool:
    """A talk only reads the document."""
    return not model.display.presenting


def _can_arrange(model: Model) -> bool:
    return model.editor.can_arrange and model.display.on_canvas


def _has_vertex(model: Model) -> bool:
    return model.selection.vertex is not None and _can_arrange(model)


def _file(window: WindowParts) -> list[Entry]:
    files = window.files
    can_write = partial(_can_write, window.model)

    def close() -> None:
        if len(window.model.document.pages) > 1:
            acts.remove_page(window.model, window.model.document.current)
        else:
            window.close()

    return [
        Command("new", "&New", files.new, [_Key.New], enabled=can_write),
        Command("open", "&Open…", files.choose_file, [_Key.Open]),
        Menu("recent", "&Recent", fill=partial(_list_recent, window)),
        Command("read as", "Rea&d as…", files.read_as),
        SEPARATOR,
        Command("save", "&Save", files.save, [_Key.Save]),
        Command("save as", "Save &as…", files.save_as, ["Ctrl+Shift+S", _Key.SaveAs]),
        Command("export", "&Export…", partial(window.export, ""), ["Ctrl+E"], icon="export"),
        Command("export slides", "Export sl&ides…", partial(window.export, "slides")),
        SEPARATOR,
        Command("close", "&Close the page or the window", close, [_Key.Close], enabled=can_write),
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


def _edit(window: WindowParts) -> list[Entry]:
    model = window.model
    editor = model.editor

    def can_edit() -> bool:
        return editor.can_edit and model.display.on_canvas

    def copy(key: str, label: str, keys: list[Key]) -> Command:
        act = partial(acts.copy, model, key)
        return Command(f"copy {key}", label, act, keys, enabled=lambda: model.display.on_canvas)

    return [
        Command(
            "undo",
            lambda: f"&Undo {model.workspace.active.undo_text}".strip(),
            model.undo,
            [_Key.Undo],
            enabled=lambda: (
                bool(model.workspace.active.undo_text) or model.entry.problem is not None
            ),
        ),
        Command(
            "redo",
            lambda: f"&Redo {model.workspace.active.redo_text}".strip(),
            model.redo,
            [_Key.Redo, "Ctrl+Shift+Z", "Ctrl+Y"],
            enabled=lambda: bool(model.workspace.active.redo_text),
        ),
        SEPARATOR,
        Command("type", "Type a &new input", window.start_typing, ["Ctrl+L"]),
        Command("paste", "&Paste numbers or results", window.paste, [_Key.Paste]),
        Command(
            "take set",
            "Take this imbalance set as &Z",
            editor.take_imbalance_set,
            enabled=lambda: model.run.result is not None and model.builder.is_ready,
        ),
        SEPARATOR,
        Command(
            "reversing",
            "Re&verse arcs",
            partial(acts.toggle_reversing, model),
            ["R"],
            enabled=lambda: can_edit() and not model.page.sketch,
            checked=lambda: model.display.reversing,
            icon="reverse",
        ),
        Command(
            "arc",
            "An arc &by name…",
            window.dialogs.arc_by_name,
            ["Ctrl+R"],
            enabled=partial(_can_arrange, model),
        ),
        Command(
            "triangles",
            "&Another with the same imbalances",
            editor.reverse_triangles,
            ["A"],
            enabled=lambda: (
                can_edit() and bool(model.run.result and model.run.result.is_tournament)
            ),
        ),
        Command(
            "converse",
            "&Converse",
            editor.take_converse,
            ["C"],
            enabled=lambda: can_edit() and not (model.page.sketch and model.page.sketch.targets),
        ),
        SEPARATOR,
        copy("png", "Copy as &image", [_Key.Copy]),
        copy("tikz", "Copy as &TikZ", ["Ctrl+T"]),
        copy("edges", "Copy as edge &list", ["Ctrl+Shift+C"]),
    ]


def _view(window: WindowParts) -> list[Entry]:
    model = window.model
    display = model.display
    zoom = display.zoom_requested.emit

    def show(view: View) -> Command:
        return Command(
            view,
            view.row.label,
            partial(model.show_view, view),
            [view.row.shortcut],
            checked=lambda: model.view == view and not display.exploring,
            group="view",
        )

    def can_step_in_gallery() -> bool:
        has_gallery = model.page.is_pick or model.page.file_of_many is not None
        return has_gallery and _can_write(model) and display.on_canvas

    def theme(name: str) -> Command:
        def choose() -> None:
            window.settings.put(theme=name)
            apply_theme(name)
            display.set(theme=name)

        label = f"&{name.capitalize()}"
        return Command(name, label, choose, checked=lambda: display.theme == name, group="theme")

    return [
        *map(show, View),
        Command(
            "explore",
            "&Explore",
            model.toggle_exploring,
            ["Ctrl+5"],
            enabled=partial(_can_write, model),
            checked=lambda: display.exploring,
            group="view",
        ),
        Command(
            "facts",
            "Fact&s",
            window.toggle_facts,
            ["I"],
            enabled=lambda: _can_write(model) and display.on_canvas,
        ),
        Command(
            "previous pick",
            "Pre&vious in the gallery",
            partial(model.gallery.step, -1),
            ["Shift+Left"],
            enabled=can_step_in_gallery,
        ),
        Command(
            "next pick",
            "Next in the &gallery",
            partial(model.gallery.step, 1),
            ["Shift+Right"],
            enabled=can_step_in_gallery,
        ),
        SEPARATOR,
        Command("zoom in", "Zoom &in", partial(zoom, _ZOOM), [_Key.ZoomIn, "Ctrl+="]),
        Command("zoom out", "Zoom &out", partial(zoom, 1 / _ZOOM), [_Key.ZoomOut]),
        Command("fit", "&Fit", partial(zoom, 0), ["Ctrl+0"]),
        SEPARATOR,
        Command(
            "present",
            "&Present",
            partial(window.presenter.toggle, from_start=True),
            ["F5"],
            mac_key="Ctrl+Shift+Return",
            icon="present",
        ),
        Command(
            "present here",
            "Present from &here",
            window.presenter.toggle,
            ["Shift+F5", "F11"],
            mac_key="Ctrl+Return",
        ),
        Command("escape", "Cancel, deselect or leave", window.back_out, ["Esc"], in_menu=False),
        Command(
            "notes",
            "&Notes on the paper",
            partial(display.toggle, "notes"),
            ["N"],
            checked=lambda: display.notes,
        ),
        Command(
            "motion",
            "&Animate new arcs",
            partial(display.toggle, "motion"),
            checked=lambda: display.motion,
        ),
        Menu("theme", "&Theme", [theme(name) for name in THEMES]),
        Command(
            "details",
            "The table of vertices",
            window.toggle_vertices,
            ["D"],
            enabled=lambda: _can_write(model) and display.on_canvas,
            in_menu=False,
        ),
        Command(
            "panels",
            "Input and inspector",
            partial(display.toggle, "panels"),
            checked=lambda: display.panels,
        ),
    ]


def _arrange(window: WindowParts) -> list[Entry]:
    model = window.model
    editor = model.editor
    can_arrange = partial(_can_arrange, model)
    has_vertex = partial(_has_vertex, model)

    def on_vertex(act: Callable[..., object], *more: int) -> Act:
        return partial(acts.on_selected_vertex, model, act, *more)

    def has_seat() -> bool:
        """A circle of sectors has no seat for each vertex."""
        in_circle = has_vertex() and model.view.row.has_circle
        return in_circle and model.look.draws_every_arc(model.frame.graph.order)

    def can_shift() -> bool:
        return has_seat() if model.view.row.has_circle else has_vertex()

    def nudge(key: str, right: int, down: int) -> Command:
        act = on_vertex(editor.nudge, right, down)
        return Command(f"nudge {key}", key, act, [f"Alt+{key}"], enabled=has_seat)

    return [
        *(_page_option(model, option) for option in PAGE_OPTIONS),
        SEPARATOR,
        Command(
            "next vertex",
            "Select the &next vertex",
            partial(acts.select_neighbour, model, 1),
            ["V"],
            enabled=can_arrange,
        ),
        Command(
            "previous vertex",
            "Select the &previous vertex",
            partial(acts.select_neighbour, model, -1),
            ["Shift+V"],
            enabled=can_arrange,
        ),
        Command(
            "rename",
            "&Rename the vertex…",
            on_vertex(window.dialogs.rename),
            ["F2"],
            enabled=has_vertex,
        ),
        Command(
            "mark", "&Mark or unmark the vertex", on_vertex(editor.mark), ["M"], enabled=has_vertex
        ),
        Command(
            "earlier",
            "Move the vertex ear&lier",
            on_vertex(editor.shift, -1),
            ["[", ","],
            enabled=can_shift,
        ),
        Command(
            "later",
            "Move the vertex la&ter",
            on_vertex(editor.shift, 1),
            ["]", "."],
            enabled=can_shift,
        ),
        Menu(
            "nudge",
            "Move the vertex &freely",
            [nudge("Left", -1, 0), nudge("Right", 1, 0), nudge("Up", 0, -1), nudge("Down", 0, 1)],
        ),
        SEPARATOR,
        Command(
            "reset",
            "Re&set the arrangement",
            editor.reset,
            ["Ctrl+Backspace"],
            enabled=lambda: can_arrange() and bool(editor.arrangement),
        ),
    ]


def _page_option(model: Model, option: PageOption) -> Command | Menu:
    editor = model.editor

    def fits() -> bool:
        graph = model.run.graph
        return _can_arrange(model) and graph is not None and option.fits(graph)

    def in_effect() -> object:
        """Two options have a value even while none is chosen."""
        if option.name == "sort_by":
            return editor.arrangement.sorting_in(model.view)
        if option.name == "caption":
            return caption_in_effect(model.frame, editor.arrangement)
        return getattr(editor.arrangement, option.name)

    def choice(value: object, label: str) -> Command:
        return Command(
            f"{option.name} {value}",
            label,
            partial(editor.choose, option, value),
            enabled=lambda: value is not VertexCaption.NEED or bool(model.frame.needs),
            checked=lambda: in_effect() == value,
            group=option.name,
        )

    if option.is_switch:
        return Command(
            option.name,
            option.label,
            partial(editor.toggle, option),
            enabled=fits,
            checked=lambda: bool(in_effect()),
        )
    return Menu(option.name, option.label, [choice(*item) for item in option.choices.items()])


def _draw(window: WindowParts) -> list[Entry]:
    model = window.model
    sketcher = model.sketcher

    def can_add_vertex() -> bool:
        status = sketcher.sketch_status
        is_free = status is not None and not status.sketch.targets
        return is_free and model.frame.graph.order < MAX_SKETCH_ORDER

    def can_remove_vertex() -> bool:
        sketch = model.page.sketch
        return _has_vertex(model) and sketch is not None and not sketch.targets and sketch.order > 1

    def can_set_targets() -> bool:
        if sketcher.sketch_status:
            return True
        is_given = sketcher.can_take_over and model.run.question is None
        return is_given and not model.frame.graph.is_tournament

    def can_go_on() -> bool:
        status = sketcher.sketch_status
        return bool(status and status.can_go_on)

    def can_go_back() -> bool:
        status = sketcher.sketch_status
        return bool(status and status.culprit)

    def hint_label() -> str:
        status = sketcher.sketch_status
        return "Draw t&his arc" if status and status.hint else "&Hint"

    families = [
        Command(key, f"{family.name} tournament…", partial(window.dialogs.family, family))
        for key, family in FAMILIES.items()
    ]
    return [
        Command(
            "draw", "&Draw your own", partial(acts.start_drawing, model, BLANK), ["Ctrl+Shift+N"]
        ),
        Command(
            "try",
            "Try it &yourself",
            sketcher.take_over,
            ["T"],
            enabled=lambda: sketcher.can_take_over,
        ),
        Command("trap", "An &exercise with a dead end", partial(acts.start_drawing, model, TRAP)),
        Menu("families", "A well-&known tournament", families),
        SEPARATOR,
        Command(
            "pick",
            "&Pick as winner, then as loser",
            partial(acts.pick_vertex, model),
            ["Return", "Enter"],
            enabled=lambda: _has_vertex(model) and model.page.sketch is not None,
        ),
        Command(
            "add vertex", "&Add a vertex", sketcher.add_vertex, ["Shift+A"], enabled=can_add_vertex
        ),
        Command(
            "remove vertex",
            "&Remove the vertex",
            partial(acts.on_selected_vertex, model, sketcher.remove_vertex),
            ["Del", "Backspace"],
            enabled=can_remove_vertex,
        ),
        SEPARATOR,
        Command("targets", "Set &targets…", window.dialogs.targets, enabled=can_set_targets),
        Command("hint", hint_label, sketcher.hint, ["H"], enabled=can_go_on),
        Command("finish", "&Finish it for me", sketcher.finish, ["F"], enabled=can_go_on),
        Command(
            "go back", "&Go back to before that move", sketcher.go_back, ["B"], enabled=can_go_back
        ),
    ]


def _steps(window: WindowParts) -> list[Entry]:
    model = window.model
    display = model.display
    position = model.position

    def has_earlier() -> bool:
        return display.on_canvas and model.frame.index > 0

    def has_later() -> bool:
        return display.on_canvas and not model.frame.is_last

    def speed(factor: float) -> Command:
        return Command(
            f"speed {factor}",
            f"{factor:g}×",
            partial(display.set, speed=factor),
            checked=lambda: display.speed == factor,
            group="speed",
        )

    return [
        Command(
            "play",
            "&Play or pause",
            partial(display.toggle, "playing"),
            ["Space"],
            enabled=lambda: display.on_canvas and model.run.has_construction,
            icon=lambda: "pause" if display.playing else "play",
        ),
        Command(
            "back",
            "&Back",
            partial(model.talk.advance, -1),
            ["Left", "PgUp"],
            enabled=partial(model.talk.can_advance, -1),
            icon="back",
        ),
        Command(
            "forward",
            "&Forward",
            partial(model.talk.advance, 1),
            ["Right", "PgDown"],
            enabled=partial(model.talk.can_advance, 1),
            icon="forward",
        ),
        Command("first", "F&irst step", partial(position.go_to, 0), ["Home"], enabled=has_earlier),
        Command("last", "&Last step", position.go_to_end, ["End"], enabled=has_later),
        Command(
            "previous stage",
            "P&revious stage",
            partial(position.jump_stage, -1),
            ["Ctrl+Left"],
            enabled=has_earlier,
        ),
        Command(
            "next stage",
            "&Next stage",
            partial(position.jump_stage, 1),
            ["Ctrl+Right"],
            enabled=has_later,
        ),
        Menu("speed", "&Speed", [speed(factor) for factor in SPEEDS]),
        SEPARATOR,
        Command("equal sums", "&Equal sum sequences…", window.dialogs.equal_sums),
    ]


def _pages(window: WindowParts) -> list[Entry]:
    model = window.model
    document = model.document
    can_write = partial(_can_write, model)

    def add_page() -> None:
        model.add_page()
        window.start_typing()

    def can_add() -> bool:
        return can_write() and len(document.pages) < MAX_PAGES

    def has_several() -> bool:
        return can_write() and len(document.pages) > 1

    def has_neighbour(by: int) -> bool:
        return 0 <= acts.page_place(model) + by < len(document.pages)

    def turn(name: str, label: str, by: int, keys: list[Key]) -> Command:
        act = partial(acts.turn_page, model, by)
        return Command(name, label, act, keys, enabled=partial(has_neighbour, by))

    def move(name: str, label: str, by: int, keys: list[Key]) -> Command:
        act = partial(acts.move_page, model, by)
        return Command(name, label, act, keys, enabled=lambda: can_write() and has_neighbour(by))

    return [
        Command(
            "add page",
            "&Add a page",
            add_page,
            ["Ctrl+M"],
            mac_key="Ctrl+Shift+M",
            enabled=can_add,
            icon="add",
        ),
        Command(
            "duplicate page",
            "&Duplicate this page",
            document.duplicate_page,
            ["Ctrl+D"],
            enabled=can_add,
        ),
        Command(
            "remove page",
            "&Remove this page",
            lambda: acts.remove_page(model, document.current),
            enabled=has_several,
        ),
        Command(
            "plan",
            "&Title, words and talk…",
            window.dialogs.plan_page,
            ["Shift+F2"],
            enabled=can_write,
        ),
        Command("compare", "&Compare two pages…", window.dialogs.compare, enabled=has_several),
        SEPARATOR,
        turn("next page", "&Next page", 1, ["Ctrl+PgDown", _Key.NextChild]),
        turn("previous page", "&Previous page", -1, ["Ctrl+PgUp", _Key.PreviousChild]),
        move("page later", "Move it &later", 1, ["Ctrl+Shift+PgDown"]),
        move("page earlier", "Move it &earlier", -1, ["Ctrl+Shift+PgUp"]),
    ]


def _help(window: WindowParts) -> list[Entry]:
    can_write = partial(_can_write, window.model)
    return [
        Command("lecture", "An example &lecture", window.files.open_example, enabled=can_write),
        Command("terms", "&Terms", window.dialogs.terms, [_Key.HelpContents, "F1"]),
        Command("shortcuts", "&Shortcuts", window.dialogs.shortcuts, ["?"]),
        Command("about", "&About tis-gui", window.dialogs.about),
    ]
