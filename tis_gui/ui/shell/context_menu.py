"""The menus for a right click on the picture, and for a talk. They offer only what applies."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from tis_gui.core.basics.notation import clipped
from tis_gui.documents.arrangement import PAGE_OPTIONS, View
from tis_gui.ui.shell.commands import Commands
from tis_gui.ui.shell.dialog_opener import DialogOpener
from tis_gui.ui.state.model import Model
from tis_gui.ui.views.graph_view import Target

_GENERAL = "add vertex", "reset", "fit", "copy png", "add page"
_IN_A_TALK = "play", "try", "type", "reversing", "redo"
_FOR_A_FINGER = "QMenu::item { padding-top: 7px; padding-bottom: 7px; }"


def context_menu(
    parent: QWidget, model: Model, commands: Commands, dialogs: DialogOpener, target: Target
) -> QMenu:
    menu, editor, frame, (vertex, pair) = QMenu(parent), model.editor, model.frame, target
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    now, selected = editor.arrangement, model.selection.vertex
    status = model.sketcher.sketch_status
    sketch = status.sketch if status else None

    def name(one: int) -> str:
        return clipped(frame.label(one), 24).replace("&", "&&")

    if vertex is not None and pair is None and editor.can_arrange:
        menu.addAction(f"Rename {name(vertex)}…", partial(dialogs.rename, vertex))
        menu.addAction(
            f"{'Unmark' if vertex in now.marked_vertices else 'Mark'} {name(vertex)}",
            partial(editor.mark, vertex),
        )
        if sketch and not sketch.targets and sketch.order > 1:
            menu.addAction(f"Remove {name(vertex)}", partial(model.sketcher.remove_vertex, vertex))
        pair = (selected, vertex) if selected is not None and selected != vertex else None
    if pair and editor.can_arrange:
        sign = int(frame.signs_of(pair[0])[pair[1]])
        winner, loser = pair[:: sign or 1]
        arc, can_change = f"{name(winner)} → {name(loser)}", editor.can_edit and frame.is_last
        can_settle = not (sketch.targets and sketch.is_closed(pair)) if sketch else can_change
        if sign:
            if sketch:
                menu.addAction(f"Reverse {arc}", partial(model.sketcher.draw, (loser, winner)))
                menu.addAction(f"Remove {arc}", partial(model.sketcher.draw, (winner, loser)))
            elif can_change:
                menu.addAction(f"Reverse {arc}", partial(editor.reverse, pair))
            marked = (min(pair), max(pair)) in now.marked_pairs
            menu.addAction(
                f"{'Unmark' if marked else 'Mark'} {arc}", partial(editor.mark, None, pair)
            )
        elif can_settle:
            settle = model.sketcher.draw if sketch else editor.reverse
            for one, other in pair, pair[::-1]:
                menu.addAction(f"{name(one)} beats {name(other)}", partial(settle, (one, other)))
    menu.addSeparator()
    options = [
        commands.entry(option.name)
        for option in PAGE_OPTIONS
        if option.in_menu and editor.can_arrange and option.matters(model.view, frame.graph.order)
    ]
    general = [commands.actions[key] for key in _GENERAL]
    menu.addActions([action for action in (*options, *general) if action.isEnabled()])
    return menu


def talk_menu(parent: QWidget, model: Model, commands: Commands) -> QMenu:
    """A talk has no menu bar, and whoever stands at the board has no keys."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.setStyleSheet(_FOR_A_FINGER)
    for names in _IN_A_TALK, (*View, "explore", "fit"):
        actions = [commands.actions[name] for name in names]
        menu.addActions([action for action in actions if action.isEnabled()])
        menu.addSeparator()
    if model.selection.vertex is not None:
        menu.addAction(commands.entry("vertex"))
    return menu
