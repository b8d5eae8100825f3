"""Which step is on show."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from tis_gui.replay.frame import Frame
from tis_gui.ui.state.book import Book
from tis_gui.ui.state.builder import Builder


class Position(QObject):
    moved = Signal(int)
    """The frame changed, by this many steps; 0 for a new run."""

    def __init__(self, book: Book, builder: Builder) -> None:
        super().__init__(book)
        self._book, self._builder = book, builder
        self.frame = Frame(builder.run)
        builder.run_changed.connect(self._follow)

    def _follow(self) -> None:
        self.frame = self._builder.shown.frame(self._builder.run)
        self.moved.emit(0)

    def go_to(self, index: int) -> None:
        run = self._builder.run
        index = min(max(index, 0), len(run.steps) - 1)
        if distance := index - self.frame.index:
            self.frame = Frame(run, index)
            if self._builder.is_ready:
                step = None if self.frame.is_last else index
                self._book.amend(replace(self._book.page, step=step), quietly=True)
            self.moved.emit(distance)

    def go_to_end(self) -> None:
        self.go_to(len(self._builder.run.steps) - 1)

    def jump_stage(self, direction: int) -> None:
        """Go to the nearest start of a stage in this direction."""
        here, starts = self.frame.index, [steps.start for _, steps in self._builder.run.stages]
        self.go_to(next((s for s in starts[::direction] if (s - here) * direction > 0), here))
