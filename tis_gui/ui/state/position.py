"""Which step is on show."""

from PySide6.QtCore import QObject, Signal

from tis_gui.replay.frame import Frame
from tis_gui.ui.state.builder import Builder
from tis_gui.ui.state.workspace import Workspace


class Position(QObject):
    moved = Signal(int)
    """The frame changed, by this many steps; 0 for a new run."""

    def __init__(self, workspace: Workspace, builder: Builder) -> None:
        super().__init__(workspace)
        self._workspace, self._builder = workspace, builder
        self.frame = Frame(builder.run)
        builder.run_changed.connect(self.show_page)
        workspace.changed.connect(self._follow_step)

    def show_page(self) -> None:
        self.show(self._builder.shown.frame(self._builder.run))

    def show(self, frame: Frame) -> None:
        """Another frame for the same step, such as one with a hint. The next move ends it."""
        self.frame = frame
        self.moved.emit(0)

    def _follow_step(self) -> None:
        """The same run can be wanted at another step, as when a talk begins."""
        builder = self._builder
        if builder.is_ready and builder.shown.frame(builder.run).index != self.frame.index:
            self.show_page()

    def go_to(self, index: int) -> None:
        run = self._builder.run
        index = min(max(index, 0), len(run.steps) - 1)
        if distance := index - self.frame.index:
            self.frame = Frame(run, index)
            if self._builder.is_ready:
                self._workspace.amend(self._workspace.page.at(self.frame), quietly=True)
            self.moved.emit(distance)

    def go_to_end(self) -> None:
        self.go_to(len(self._builder.run.steps) - 1)

    def jump_stage(self, direction: int) -> None:
        """Go to the nearest start of a stage in this direction."""
        here, starts = self.frame.index, [steps.start for _, steps in self._builder.run.stages]
        self.go_to(next((s for s in starts[::direction] if (s - here) * direction > 0), here))
