"""Selecting a vertex, and the commands that are there while one is selected."""

from collections.abc import Callable
from functools import partial

from tis_gui.ui.shell import acts
from tis_gui.ui.shell.commands import SEPARATOR, Act, Command, Entry, Menu
from tis_gui.ui.shell.menus.parts import WindowParts, can_arrange, has_vertex


def vertex_entries(window: WindowParts) -> list[Entry]:
    model = window.model
    editor = model.editor
    can_select = partial(can_arrange, model)
    is_selected = partial(has_vertex, model)

    def on_vertex(act: Callable[..., object], *more: int) -> Act:
        return partial(acts.on_selected_vertex, model, act, *more)

    def has_seat() -> bool:
        """A circle of sectors has no seat for each vertex."""
        in_circle = is_selected() and model.view.row.has_circle
        return in_circle and model.look.draws_every_arc(model.frame.graph.order)

    def can_shift() -> bool:
        return has_seat() if model.view.row.has_circle else is_selected()

    def nudge(key: str, right: int, down: int) -> Command:
        act = on_vertex(editor.nudge, right, down)
        label = f"Move it {key.lower()}"
        return Command(f"nudge {key}", label, act, [f"Alt+{key}"], enabled=has_seat)

    def is_in_a_drawing() -> bool:
        return is_selected() and model.page.sketch is not None

    def can_remove() -> bool:
        sketch = model.page.sketch
        return is_selected() and sketch is not None and not sketch.targets and sketch.order > 1

    for_the_selected = [
        Command(
            "pick",
            "&Pick as winner, then as loser",
            partial(acts.pick_vertex, model),
            ["Return", "Enter"],
            enabled=is_in_a_drawing,
            shown=is_in_a_drawing,
        ),
        Command(
            "rename", "&Rename it…", on_vertex(window.dialogs.rename), ["F2"], enabled=is_selected
        ),
        Command("mark", "&Mark or unmark it", on_vertex(editor.mark), ["M"], enabled=is_selected),
        Command(
            "remove vertex",
            "Remove the &vertex",
            on_vertex(model.sketcher.remove_vertex),
            ["Del", "Backspace"],
            enabled=can_remove,
            shown=can_remove,
        ),
        SEPARATOR,
        Command(
            "earlier",
            "Move it &earlier",
            on_vertex(editor.shift, -1),
            ["[", ","],
            enabled=can_shift,
        ),
        Command(
            "later", "Move it &later", on_vertex(editor.shift, 1), ["]", "."], enabled=can_shift
        ),
        nudge("Left", -1, 0),
        nudge("Right", 1, 0),
        nudge("Up", 0, -1),
        nudge("Down", 0, 1),
    ]
    return [
        Command(
            "next vertex",
            "Select the &next vertex",
            partial(acts.select_neighbour, model, 1),
            ["V", "Ctrl+Down"],
            enabled=can_select,
        ),
        Command(
            "previous vertex",
            "Select the prev&ious vertex",
            partial(acts.select_neighbour, model, -1),
            ["Shift+V", "Ctrl+Up"],
            enabled=can_select,
            shown=is_selected,
        ),
        Menu("vertex", "&Selected vertex", for_the_selected, shown=is_selected),
    ]
