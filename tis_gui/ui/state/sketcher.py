"""The moves of drawing by hand. Each is one change of the page, which Undo takes back."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from tis_gui.core.basics.errors import TisError
from tis_gui.core.graphs.completion import Arc
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.core.graphs.sketch_status import SketchStatus, finished
from tis_gui.documents.arrangement import Arrangement
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Given, Sketched
from tis_gui.lesson.sketching import closed_pair_words
from tis_gui.replay.sketch_run import classes_of, with_hint
from tis_gui.replay.taking_over import sketch_from
from tis_gui.ui.state.display import Display
from tis_gui.ui.state.editor import Editor
from tis_gui.ui.state.position import Position
from tis_gui.ui.state.selection import Selection
from tis_gui.ui.state.workspace import Workspace


class Sketcher(QObject):
    """A move is made on the sketch as it is on the screen, which may be a step of its finishing."""

    announced = Signal(str)
    refused = Signal(str)

    def __init__(
        self,
        workspace: Workspace,
        editor: Editor,
        position: Position,
        selection: Selection,
        display: Display,
    ) -> None:
        super().__init__(workspace)
        self._workspace, self._editor, self._position = workspace, editor, position
        self._selection, self._display = selection, display

    @property
    def sketch_status(self) -> SketchStatus | None:
        """None unless there is a sketch on the screen that can take a move."""
        is_ready = self._editor.can_arrange and self._display.on_canvas
        return self._position.frame.sketch_status if is_ready else None

    @property
    def can_take_over(self) -> bool:
        is_ready = self._editor.can_arrange and self._display.on_canvas
        return is_ready and not self._position.frame.sketch_status

    def sketch_on_screen(self) -> Sketch:
        """The sketch, or the one that taking over would give. Raises TisError if none can be."""
        return (
            self.sketch_status.sketch if self.sketch_status else sketch_from(self._position.frame)
        )

    def take_over(self, sketch: Sketch | None = None) -> None:
        """Go on by hand on a new page, so that this one is there to come back to."""
        page, frame = self._workspace.page, self._position.frame
        try:
            sketch = sketch or sketch_from(frame)
            source, now = page.source, page.arrangement
            is_file = isinstance(source, Given) and not source.is_named_for_its_arcs
            now = self._with_seats_kept(now, sketch)
            start = Page(
                Sketched(sketch, source.name if is_file else ""),
                view=page.view.for_drawing,
            )
            self._workspace.add(
                "taking over",
                start.with_sketch(sketch, replace(now, caption=None, hide_undecided=False)),
            )
        except TisError as error:
            self.refused.emit(str(error))

    def _with_seats_kept(self, now: Arrangement, sketch: Sketch) -> Arrangement:
        """Other targets would put the vertices on other seats."""
        seats, usual = self._position.frame.classes.seated.tolist(), classes_of(sketch).seated
        return now if now.seats or seats == usual.tolist() else replace(now, seats=tuple(seats))

    def _change(self, text: str, sketch: Sketch, arrangement: Arrangement | None = None) -> None:
        self.announced.emit("")
        self._workspace.change(text, self._workspace.page.with_sketch(sketch, arrangement))

    def pick(self, vertex: int | None) -> None:
        """The first vertex that is picked wins, and the second loses."""
        winner = self._selection.winner
        if winner is None or vertex is None or vertex == winner:
            self._selection.pick(None if vertex == winner else vertex)
        else:
            self.draw((winner, vertex))

    def draw(self, arc: Arc) -> None:
        """Add this arc, in place of one the other way. If it is there already, remove it."""
        if not self.sketch_status:
            return
        sketch, label = self.sketch_status.sketch, self._position.frame.short_label
        self._selection.clear()
        if sketch.is_closed(arc):
            self.announced.emit(closed_pair_words(sketch, arc, label))
        elif sketch.graph.matrix[arc]:
            self._change("removal of an arc", sketch.without_arcs({arc}))
            self.announced.emit(f"The arc {label(arc[0])} → {label(arc[1])} was removed.")
        else:
            is_new = not sketch.graph.matrix[arc[::-1]]
            self._change("arc" if is_new else "reversal of an arc", sketch.with_arc(arc))

    def add_vertex(self) -> None:
        sketch = self.sketch_on_screen()
        taken = {*self._position.frame.names, *sketch.graph.names}
        name = next(n for k in range(sketch.order + 1, 200) if (n := f"v{k}") not in taken)
        larger, now = sketch.with_vertex(name), self._editor.arrangement.with_vertex(sketch.order)
        self._change("new vertex", larger, _without_namesakes(larger, now))
        self._selection.select(sketch.order)

    def remove_vertex(self, vertex: int) -> None:
        smaller = self.sketch_on_screen().without_vertex(vertex)
        now, frame = self._editor.arrangement.without_vertex(vertex), self._position.frame
        self._change("removal of a vertex", smaller, _without_namesakes(smaller, now))
        later = [frame.label(v) for v in range(vertex + 1, smaller.order + 1)]
        kept = later == [self._position.frame.label(v) for v in range(vertex, smaller.order)]
        renumbered = "" if kept else " The later vertices are numbered anew."
        self.announced.emit(f"{frame.short_label(vertex)} was removed.{renumbered}")

    def set_targets(self, targets: tuple[int, ...] | None) -> None:
        """Raises InputError for targets that could not be imbalances."""
        sketch = self.sketch_on_screen()
        if not self.sketch_status:
            self.take_over(sketch.with_targets(targets))
        elif targets != sketch.targets:
            sketch, now = sketch.with_targets(targets), self._editor.arrangement
            now = replace(self._with_seats_kept(now, sketch), caption=None)
            self._change("change of targets", sketch, now)

    def hint(self) -> None:
        """Show a hint, or draw the arc of the one on show."""
        if self.sketch_status and self.sketch_status.hint:
            self.draw(self.sketch_status.hint.arc)
        else:
            self._selection.clear()
            self._position.show(with_hint(self._position.frame))

    def finish(self) -> None:
        whole = self._workspace.page.with_sketch(finished(self.sketch_on_screen()))
        self._selection.clear()
        self._workspace.change("finishing", replace(whole, step=0))
        self._display.set(playing=True)

    def go_back(self) -> None:
        """To just before the move that put the targets out of reach."""
        assert self.sketch_status and self.sketch_status.culprit
        sketch, label = self.sketch_status.sketch, self._position.frame.short_label
        winner, loser = self.sketch_status.culprit
        self._change("going back", sketch.before((winner, loser)))
        self.announced.emit(f"Back to before {label(winner)} beat {label(loser)}. Undo returns.")


def _without_namesakes(sketch: Sketch, arrangement: Arrangement) -> Arrangement:
    """A vertex whose new number is a name that the user gave to another gets a prime."""
    own = dict(arrangement.names)
    for vertex, name in enumerate(sketch.graph.names):
        if vertex not in own and name in own.values():
            while name in own.values():
                name += "′"
            own[vertex] = name
    return replace(arrangement, names=tuple(sorted(own.items())))
