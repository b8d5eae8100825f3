"""The Draw menu: what starts a sketch, and the moves in one."""

from functools import partial

from PySide6.QtWidgets import QWidget

from tis_gui.core.basics.errors import TisError
from tis_gui.core.graphs.families import FAMILIES, Family
from tis_gui.core.graphs.sketch import BLANK, TRAP, Sketch
from tis_gui.documents.sources import Sketched
from tis_gui.ui.shell.menu_maker import MenuMaker
from tis_gui.ui.state.model import Model


def add_draw_menu(menus: MenuMaker, window: QWidget, model: Model) -> None:
    menu, sketcher = menus.open("&Draw"), model.sketcher
    menus.add("draw", "&Draw your own", partial(_start, model, BLANK), "Ctrl+Shift+N")
    menus.add("try", "Try it &yourself", sketcher.take_over, "T")
    menus.add("trap", "An &exercise with a dead end", partial(_start, model, TRAP))
    menus.open("A well-&known tournament", menu)
    for key, family in FAMILIES.items():
        menus.add(key, f"{family.name} tournament…", partial(_ask_order, model, window, family))
    menus.menu = menu
    menu.addSeparator()
    menus.add("pick", "&Pick as winner, then as loser", partial(_pick, model), "Return", "Enter")
    menus.add("add vertex", "&Add a vertex", sketcher.add_vertex, "Shift+A")
    menus.add("remove vertex", "&Remove the vertex", partial(_remove, model), "Del", "Backspace")
    menu.addSeparator()
    menus.add("targets", "Set &targets…", partial(_ask_targets, model, window))
    menus.add("hint", "&Hint", sketcher.hint, "H")
    menus.add("finish", "&Finish it for me", sketcher.finish, "F")
    menus.add("go back", "&Go back to before that move", sketcher.go_back, "B")


def _start(model: Model, sketch: Sketch) -> None:
    model.entry.show(Sketched(sketch))
    if model.page.sketch is sketch and not model.view.row.suits_drawing:
        model.show_view(model.view.for_drawing)


def _pick(model: Model) -> None:
    vertex = model.selection.vertex
    model.sketcher.pick(vertex)
    model.selection.select(vertex)  # the keys go on from here


def _remove(model: Model) -> None:
    if (vertex := model.selection.vertex) is not None:
        model.sketcher.remove_vertex(vertex)


def _ask_order(model: Model, window: QWidget, family: Family) -> None:
    from tis_gui.ui.dialogs.family import FamilyDialog

    FamilyDialog(model, window, family).open()


def _ask_targets(model: Model, window: QWidget) -> None:
    from tis_gui.ui.dialogs.targets import TargetsDialog

    model.display.set(playing=False)
    try:
        TargetsDialog(model, window, model.sketcher.sketch_on_screen()).open()
    except TisError as error:
        model.jobs.refused.emit(str(error))
