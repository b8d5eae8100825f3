"""What the commands do that take more than one call to the model."""

from collections.abc import Callable

from tis_gui.core.graphs.sketch import Sketch
from tis_gui.documents.sources import Sketched
from tis_gui.render.views.seating import line_of, seats_of
from tis_gui.ui.state.model import Model


def remove_page(model: Model, index: int) -> None:
    model.document.remove_page(index)
    model.announced.emit(f"Page {index + 1} was removed. Undo brings it back.")


def page_place(model: Model) -> int:
    """A talk has its own place in the document."""
    return model.talk.place if model.display.presenting else model.document.current


def turn_page(model: Model, by: int) -> None:
    if model.display.presenting:
        model.talk.turn_to(model.talk.place + by)
    else:
        model.document.turn_to(model.document.current + by)


def move_page(model: Model, by: int) -> None:
    model.document.move_page(model.document.current, model.document.current + by)


def select_neighbour(model: Model, by: int) -> None:
    """Round the circle, or along the line."""
    frame = model.frame
    if model.view.row.has_line:
        line = line_of(frame, model.editor.arrangement, model.view)
    else:
        line = seats_of(frame.classes, model.editor.seating)
    if present := line[line < frame.present].tolist():
        vertex = model.selection.vertex
        place = min(by, 0) if vertex is None else present.index(vertex) + by
        model.selection.select(present[place % len(present)])


def on_selected_vertex(model: Model, act: Callable[..., object], *more: int) -> None:
    if model.selection.vertex is not None:
        act(model.selection.vertex, *more)


def start_drawing(model: Model, sketch: Sketch) -> None:
    model.entry.show(Sketched(sketch))
    if model.page.sketch is sketch and not model.view.row.suits_drawing:
        model.show_view(model.view.for_drawing)


def pick_vertex(model: Model) -> None:
    vertex = model.selection.vertex
    model.sketcher.pick(vertex)
    model.selection.select(vertex)  # the keys go on from here


def toggle_reversing(model: Model) -> None:
    model.position.go_to_end()
    model.display.toggle("reversing")
    model.selection.point_at(None)
    hint = "Click an arc or a cell to reverse it, or click two vertices. Esc ends this."
    model.announced.emit(hint if model.display.reversing else "")
