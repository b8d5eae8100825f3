"""The Edit menu."""

from functools import partial

from PySide6.QtGui import QKeySequence

from tis_gui.questions import IMBALANCE_SET
from tis_gui.ui.shell import acts
from tis_gui.ui.shell.commands import SEPARATOR, Command, Entry, Key, Menu
from tis_gui.ui.shell.menus.drawing import setting_up_entries
from tis_gui.ui.shell.menus.parts import WindowParts, can_arrange
from tis_gui.ui.shell.menus.vertex import vertex_entries

_Key = QKeySequence.StandardKey


def edit_entries(window: WindowParts) -> list[Entry]:
    model = window.model
    editor = model.editor

    def can_edit() -> bool:
        return editor.can_edit and model.display.on_canvas

    def copy(key: str, label: str, keys: list[Key]) -> Command:
        act = partial(window.copy, key)
        return Command(f"copy {key}", label, act, keys, enabled=lambda: model.display.on_canvas)

    def in_explore() -> bool:
        return model.display.exploring and not model.display.presenting

    def can_copy() -> bool:
        return model.display.on_canvas or in_explore()

    def has_another_set() -> bool:
        """A tournament that was built for Z has that set until it is edited."""
        question = model.entry.question
        if question is None or question.kind is not IMBALANCE_SET:
            return True
        return bool(model.page.edits) or not question.verdict

    copies = [
        Command(
            "copy png",
            lambda: "Copy the ta&ble" if in_explore() else "Copy as &image",
            partial(window.copy, "png"),
            [_Key.Copy],
            enabled=can_copy,
        ),
        copy("tikz", "Copy as &TikZ", ["Ctrl+T"]),
        copy("edges", "Copy as edge &list", ["Ctrl+Shift+C"]),
        Command("copy d6", "Copy as &digraph6", partial(window.copy, "d6"), enabled=can_copy),
    ]
    return [
        Command(
            "undo",
            lambda: f"&Undo {model.workspace.active.undo_text}".strip(),
            model.undo,
            [_Key.Undo],
            enabled=lambda: (
                bool(model.workspace.active.undo_text) or model.entry.problem is not None
            ),
            icon="undo",
        ),
        Command(
            "redo",
            lambda: f"&Redo {model.workspace.active.redo_text}".strip(),
            model.redo,
            [_Key.Redo, "Ctrl+Shift+Z", "Ctrl+Y"],
            enabled=lambda: bool(model.workspace.active.redo_text),
            icon="redo",
        ),
        SEPARATOR,
        Command("type", "Type a new input", window.start_typing, ["Ctrl+L"], in_menu=False),
        Menu("copy", "&Copy", copies),
        Command("paste", "&Paste numbers or results", window.paste, [_Key.Paste]),
        Command(
            "take set",
            "Take this imbalance set as &Z",
            editor.take_imbalance_set,
            enabled=lambda: model.run.result is not None and model.builder.is_ready,
            shown=has_another_set,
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
            enabled=partial(can_arrange, model),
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
            "Reverse &every arc",
            editor.take_converse,
            ["C"],
            enabled=lambda: can_edit() and not (model.page.sketch and model.page.sketch.targets),
        ),
        SEPARATOR,
        *vertex_entries(window),
        *setting_up_entries(window),
    ]
