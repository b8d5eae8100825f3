"""The commands for drawing by hand. Most are in the menus only while they apply."""

from functools import partial

from tis_gui.core.basics.limits import MAX_SKETCH_ORDER
from tis_gui.core.graphs.families import FAMILIES
from tis_gui.core.graphs.sketch import BLANK, TRAP
from tis_gui.ui.shell import acts
from tis_gui.ui.shell.commands import Command, Entry
from tis_gui.ui.shell.menus.parts import WindowParts
from tis_gui.ui.state.model import Model


def new_drawing_entries(window: WindowParts) -> list[Entry]:
    """The Examples button offers all of these."""
    start = partial(acts.start_drawing, window.model)
    families = [
        Command(
            key, f"{family.name} tournament…", partial(window.dialogs.family, family), in_menu=False
        )
        for key, family in FAMILIES.items()
    ]
    return [
        Command("draw", "&Draw your own", partial(start, BLANK), ["Ctrl+Shift+N"]),
        Command("trap", "An &exercise with a dead end", partial(start, TRAP), in_menu=False),
        *families,
    ]


def setting_up_entries(window: WindowParts) -> list[Entry]:
    model = window.model
    sketcher = model.sketcher

    def can_add_vertex() -> bool:
        status = sketcher.sketch_status
        is_free = status is not None and not status.sketch.targets
        return is_free and model.frame.graph.order < MAX_SKETCH_ORDER

    def can_set_targets() -> bool:
        if sketcher.sketch_status:
            return True
        is_given = sketcher.can_take_over and model.run.question is None
        return is_given and not model.frame.graph.is_tournament

    return [
        Command(
            "add vertex",
            "A&dd a vertex",
            sketcher.add_vertex,
            ["Shift+A"],
            enabled=can_add_vertex,
            shown=can_add_vertex,
        ),
        Command(
            "targets",
            "Set &targets…",
            window.dialogs.targets,
            enabled=can_set_targets,
            shown=can_set_targets,
        ),
    ]


def exercise_entries(model: Model) -> list[Entry]:
    sketcher = model.sketcher

    def can_go_on() -> bool:
        status = sketcher.sketch_status
        return bool(status and status.can_go_on)

    def can_go_back() -> bool:
        status = sketcher.sketch_status
        return bool(status and status.culprit)

    def hint_label() -> str:
        status = sketcher.sketch_status
        return "Draw t&his arc" if status and status.hint else "&Hint"

    return [
        Command(
            "try",
            "Try it &yourself",
            sketcher.take_over,
            ["T"],
            enabled=lambda: sketcher.can_take_over,
        ),
        Command("hint", hint_label, sketcher.hint, ["H"], enabled=can_go_on, shown=can_go_on),
        Command(
            "finish",
            "Finish it for &me",
            sketcher.finish,
            ["F"],
            enabled=can_go_on,
            shown=can_go_on,
        ),
        Command(
            "go back",
            "Go ba&ck to before that move",
            sketcher.go_back,
            ["Shift+B", "B"],  # a talk borrows B for its blank screen
            enabled=can_go_back,
            shown=can_go_back,
        ),
    ]
