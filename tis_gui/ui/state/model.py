"""The window's state, put together from its parts. Each watches only those made before it."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from tis_gui.documents.page import Page, Typed
from tis_gui.drawing.marks.look import Look
from tis_gui.questions import IMBALANCE_SET
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run
from tis_gui.ui.state.book import Book
from tis_gui.ui.state.builder import Builder
from tis_gui.ui.state.display import Display
from tis_gui.ui.state.editor import Editor
from tis_gui.ui.state.entry import FIRST_INPUT, Entry
from tis_gui.ui.state.jobs import Jobs
from tis_gui.ui.state.position import Position
from tis_gui.ui.state.ranker import Ranker
from tis_gui.ui.state.selection import Selection


class Model(QObject):
    announced = Signal(str)
    redrawn = Signal()
    """Anything that the picture depends on has changed."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.jobs, self.display = Jobs(self), Display(self)
        self.book = Book(Page(Typed.read(IMBALANCE_SET, FIRST_INPUT)), self)
        self.entry = Entry(self.book, self.jobs, self.display)
        self.builder = Builder(self.book, self.jobs)
        self.position = Position(self.book, self.builder)
        self.selection = Selection(self.position)
        self.editor = Editor(self.book, self.entry, self.builder, self.position, self.jobs)
        self.ranker = Ranker(self.book, self.builder, self.jobs)
        self.entry.repeated.connect(self.builder.resume)
        self.entry.displaced.connect(
            lambda: self.announced.emit("Your changes are kept: Undo brings them back.")
        )
        self.editor.announced.connect(self.announced)
        for signal in (
            self.position.moved,
            self.selection.changed,
            self.display.changed,
            self.builder.rearranged,
        ):
            signal.connect(self._redraw)

    def _redraw(self) -> None:
        self.redrawn.emit()

    @property
    def frame(self) -> Frame:
        return self.position.frame

    @property
    def run(self) -> Run:
        return self.frame.run

    @property
    def view(self) -> str:
        return self.book.page.view

    @property
    def look(self) -> Look:
        dragged = self.selection.dragged
        return Look(
            self.display.palette,
            True,
            self.builder.shown.arrangement if dragged is None else dragged,
        )

    @property
    def out_of_date(self) -> bool:
        return self.entry.problem is not None or not self.builder.is_ready

    def show_view(self, view: str) -> None:
        self.book.amend(replace(self.book.page, view=view))
        self.display.set(exploring=False)
        self._redraw()

    def undo(self) -> None:
        if not self.entry.problem:
            self.book.undo()
        self.entry.take_back()
        self.entry.settle()

    def redo(self) -> None:
        self.book.redo()
        self.entry.settle()
