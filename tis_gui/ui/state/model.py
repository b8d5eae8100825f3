"""The window's one model: the input, its steps, the position in them, and the selection."""

from pathlib import Path

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.notation import number, vertices
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.edits import random_triangle_reversals
from tis_gui.core.graphs.tournament import Array
from tis_gui.drawing.marks.look import Focus, Spotlight
from tis_gui.formats.reading.opened import OpenedFile
from tis_gui.formats.typed import parse_numbers
from tis_gui.questions import IMBALANCE_SET, Kind, Question, ask
from tis_gui.replay.run import Frame, Run
from tis_gui.ui.state import history
from tis_gui.ui.state.display import Display
from tis_gui.ui.state.history import Document, Page, Typed
from tis_gui.ui.state.jobs import Jobs

FIRST_INPUT = "4, 2, −2"
_TINY_ORDER = 300
_TINY_TEXT = 2000


class Model(QObject):
    """`document` is what the user asked for; `run` is the latest that is ready to be shown."""

    input_changed = Signal()
    input_settled = Signal()
    history_changed = Signal()
    """Rather than the stack's own signals, which also fire while it is destroyed."""
    run_changed = Signal()
    moved = Signal(int)
    """The frame changed, by this many steps; 0 for a new run."""
    focus_changed = Signal()
    announced = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.jobs = Jobs(self)
        self.display = Display(self)
        self.history = QUndoStack(self)
        self.kind, self.text, self.smallest = IMBALANCE_SET, FIRST_INPUT, False
        self.notes: tuple[str, ...] = ()
        self.problem: TisError | None = None
        self.stopped = ""
        """What to say if the user stopped the work for `document`."""
        self.document = self.shown = Document(_typed(self.kind, self.text, self.smallest))
        self._unedited = self.run = self.document.source.run(silent)
        self.frame: Frame = self.run.frame()
        self.selected: int | None = None
        self.hovered: int | None = None
        self.pointed_pair: tuple[int, int] | None = None
        self.spotlight: Spotlight | None = None
        self._gesture = 0
        self._saved: set[Document] = set()

    # The input

    @property
    def question(self) -> Question | None:
        source = self.document.source
        return source.question if isinstance(source, Typed) else None

    @property
    def out_of_date(self) -> bool:
        return self.problem is not None or self.shown is not self.document

    def type(self, text: str) -> None:
        """Follow the text as it is typed; `settle` ends one input for the sake of Undo."""
        self.text = text
        kind, smallest = self.kind, self.smallest
        self.jobs.cancel("open")
        self.jobs.start(
            "parse",
            lambda _: _typed(kind, text, smallest),
            self._accept,
            refused=self._reject,
            at_once=len(text) < _TINY_TEXT,
        )

    def settle(self) -> None:
        self._gesture += 1
        self.input_settled.emit()

    def enter(self, text: str, kind: Kind | None = None, smallest: bool | None = None) -> None:
        """Take a whole input at once."""
        self._gesture += 1
        self.kind = kind or self.kind
        self.smallest = self.smallest if smallest is None else smallest
        self.type(text)
        self.settle()

    def enter_values(self, values: set[int] | frozenset[int], kind: Kind | None = None) -> None:
        self.enter(", ".join(map(number, sorted(values, reverse=True))), kind)

    def take_imbalance_set(self) -> None:
        """Ask about the imbalance set of the graph on show."""
        if graph := self.run.steps[-1].result:
            self.enter_values(graph.imbalance_set, IMBALANCE_SET)
            self.notes = (f"The {graph.kind} that this set came from has {vertices(graph.order)}.",)
            self.input_changed.emit()

    def open(self, path: Path) -> None:
        from tis_gui.formats.reading.files import open_file

        def opened(file: OpenedFile) -> None:
            self.settle()
            self._change_source(Page(file))
            self.settle()

        self.jobs.start(
            "open",
            lambda progress: open_file(path, progress=progress),
            opened,
            refused=lambda error: self.jobs.refused.emit(f"{path.name} was not opened. {error}"),
        )

    def turn_to(self, index: int) -> None:
        source = self.document.source
        if isinstance(source, Page) and index != source.index:
            self._change_source(Page(source.file, index))

    def resume(self) -> None:
        """Start the work again that the user stopped."""
        if self.stopped:
            self._build()

    def _accept(self, typed: Typed) -> None:
        if typed.question == self.question:
            self.problem, self.notes = None, typed.notes
            self.input_changed.emit()
            self.resume()
        else:
            self._change_source(typed)

    def _reject(self, error: TisError) -> None:
        self.problem, self.notes = error, ()
        self.input_changed.emit()

    def _change_source(self, source: Typed | Page) -> None:
        if self.document.edits:
            self.announced.emit("Your edited tournament is kept: Undo brings it back.")
        self._push(history.ChangeSource(self._show, self.document, source, self._gesture))

    # The history

    def _push(self, command: QUndoCommand) -> None:
        self.history.push(command)
        self.history_changed.emit()

    def undo(self) -> None:
        """Unreadable text was never a change, so the first Undo only takes it back."""
        if self.problem:
            self._show(self.document)
        else:
            self.history.undo()
        self.settle()
        self.history_changed.emit()

    def redo(self) -> None:
        self.history.redo()
        self.settle()
        self.history_changed.emit()

    def forget_history(self) -> None:
        self.history.clear()
        self.history_changed.emit()

    @property
    def editable(self) -> bool:
        current = self.problem is None and self.shown.source is self.document.source
        return current and self.run.graph is not None and self.run.graph.is_tournament

    def reverse(self, pair: tuple[int, int]) -> None:
        if self.editable:
            self._push(history.ReverseArc(self._show, self.document, pair))

    def take_converse(self) -> None:
        if self.editable:
            self._push(history.TakeConverse(self._show, self.document))

    def reverse_triangles(self) -> None:
        if not self.editable or self.out_of_date:
            return
        graph = self.run.frame().graph

        def done(pairs: Array) -> None:
            if len(pairs):
                self._push(history.ReverseTriangles(self._show, self.document, pairs))
            else:
                self.announced.emit("This tournament is transitive: no other has these imbalances.")

        self.jobs.start(
            "triangles",
            lambda progress: random_triangle_reversals(graph, np.random.default_rng(), progress),
            done,
            at_once=graph.order < 50,
        )

    def mark_saved(self, document: Document) -> None:
        self._saved.add(document)

    @property
    def has_unsaved_edits(self) -> bool:
        return not self._saved.issuperset(history.edited_documents(self.history, self.document))

    def _show(self, document: Document) -> None:
        source = document.source
        if source is not self.document.source or self.problem:
            self.text, self.notes = "", ()
            if isinstance(source, Typed):
                self.text, self.notes = source.text, source.notes
                self.kind, self.smallest = source.question.kind, source.question.smallest
        self.document, self.problem = document, None
        self.jobs.cancel("parse")
        self.jobs.cancel("triangles")
        self._build()

    def _build(self) -> None:
        document = self.document
        known = self._unedited if document.source is self.shown.source else None

        def work(progress: Progress) -> tuple[Run, Run]:
            run = known or document.source.run(progress)
            if not (document.edits and run.graph):
                return run, run
            return run, run.followed_by(document.edits.applied_to(run.graph, progress), progress)

        def done(runs: tuple[Run, Run]) -> None:
            self._unedited, self.run = runs
            self.shown, self.frame = document, self.run.frame()
            self.spotlight = None
            if not known:
                self.selected = self.hovered = self.pointed_pair = None
            self.run_changed.emit()
            self.moved.emit(0)
            self.input_changed.emit()

        def stopped(message: str) -> None:
            self.stopped = f"Stopped ({message.lower()})." if message else "Stopped."
            self.input_changed.emit()

        self.stopped = ""
        small_edit = known and known.graph and known.graph.order <= _TINY_ORDER
        self.jobs.start(
            "build",
            work,
            done,
            stopped=stopped,
            at_once=bool(small_edit) or document.source.is_tiny,
        )
        self.input_changed.emit()

    # The position

    def go_to(self, index: int) -> None:
        index = min(max(index, 0), len(self.run.steps) - 1)
        distance = index - self.frame.index
        if distance:
            self.frame = self.run.frame(index)
            self.spotlight = self.pointed_pair = None
            self.moved.emit(distance)

    def go_to_end(self) -> None:
        self.go_to(len(self.run.steps) - 1)

    @property
    def at_end(self) -> bool:
        return self.frame.index == len(self.run.steps) - 1

    def jump_stage(self, direction: int) -> None:
        """Go to the nearest start of a stage in this direction."""
        starts = [steps.start for _, steps in self.run.stages][::direction]
        self.go_to(
            next((s for s in starts if (s - self.frame.index) * direction > 0), self.frame.index)
        )

    # The selection

    @property
    def focus(self) -> Focus:
        chosen = (self.hovered, self.selected)
        vertex = next((v for v in chosen if v is not None and v < self.frame.present), None)
        return Focus(vertex, self.pointed_pair, self.spotlight)

    def select(self, vertex: int | None) -> None:
        if vertex != self.selected:
            self.selected = vertex
            self.focus_changed.emit()

    def point_at(self, vertex: int | None, pair: tuple[int, int] | None = None) -> None:
        if (vertex, pair) != (self.hovered, self.pointed_pair):
            self.hovered, self.pointed_pair = vertex, pair
            self.focus_changed.emit()

    def light_up(self, spotlight: Spotlight | None) -> None:
        if spotlight:
            self.go_to_end()
            self.selected = None
        self.spotlight = spotlight
        self.focus_changed.emit()


def _typed(kind: Kind, text: str, smallest: bool) -> Typed:
    values, notes = parse_numbers(text, as_set=kind.is_set)
    return Typed(text, ask(kind, values, smallest), notes)
