"""Keeps a run ready for the current page."""

from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.rotation import symmetry_of
from tis_gui.render.views.averages import prepare_averages
from tis_gui.replay.run import Run
from tis_gui.ui.state.jobs import Jobs, Lane
from tis_gui.ui.state.workspace import Workspace

_TINY_ORDER = 300


class Building(Enum):
    READY = auto()
    """The run is that of the current page."""
    WORKING = auto()
    STOPPED = auto()
    """The user stopped the work, or it failed. The run is still that of an earlier page."""


class Builder(QObject):
    """`shown` is the page that `run` belongs to."""

    state_changed = Signal()
    run_changed = Signal()
    """There is another run, or another page has the same one."""
    rearranged = Signal()

    def __init__(self, workspace: Workspace, jobs: Jobs) -> None:
        super().__init__(workspace)
        self._workspace, self._jobs = workspace, jobs
        self.shown = self._wanted = workspace.page
        self._unedited = self.run = self.shown.run()
        self.state = Building.READY
        self.last_word = ""
        """How far the work had come when it stopped."""
        workspace.changed.connect(self._follow)

    @property
    def is_ready(self) -> bool:
        """False from the moment that the page changes, even before this has heard of it."""
        return self.state is Building.READY and self.shown.has_graph_of(self._workspace.page)

    def resume(self) -> None:
        if self.state is Building.STOPPED:
            self._build()

    def _follow(self) -> None:
        page, before, self._wanted = self._workspace.page, self._wanted, self._workspace.page
        if page.has_graph_of(self.shown):
            self._jobs.cancel(Lane.BUILD)
            self._show(self._unedited, self.run)
        elif not page.has_graph_of(before):
            self._build()

    def _build(self) -> None:
        page = self._workspace.page
        known = self._unedited if page.source is self.shown.source else None

        def work(progress: Progress) -> tuple[Run, Run]:
            unedited = known or page.source.run(progress)
            run = page.run(progress, unedited)
            if run.result and run.classes:
                prepare_averages(run.result, run.classes.seated, progress)
            if page.arrangement.symmetry:
                symmetry_of(run.result, progress)
            return unedited, run

        def refused(error: TisError) -> None:
            self._stop("")
            self._jobs.refused.emit(str(error))

        self.state = Building.WORKING
        small_edit = known and known.graph and known.graph.order <= _TINY_ORDER
        may_take_long = page.arrangement.symmetry and not page.sketch
        at_once = (bool(small_edit) or page.source.is_tiny) and not may_take_long
        self._jobs.start(
            Lane.BUILD,
            work,
            lambda runs: self._show(*runs),
            refused=refused,
            stopped=self._stop,
            at_once=at_once,
        )
        if self.state is Building.WORKING:
            self.state_changed.emit()

    def _stop(self, message: str) -> None:
        self.state, self.last_word = Building.STOPPED, message
        self.state_changed.emit()

    def _show(self, unedited: Run, run: Run) -> None:
        page, before, was_ready = self._workspace.page, self.shown, self.state is Building.READY
        if run.new_names != (names := dict(page.arrangement.names)):
            run = run.renamed(names)
        is_new = run is not self.run or page.key is not before.key
        self._unedited, self.run, self.shown, self.state = unedited, run, page, Building.READY
        if is_new:
            self.run_changed.emit()
        elif (page.arrangement, page.view, page.title) != (
            before.arrangement,
            before.view,
            before.title,
        ):
            self.rearranged.emit()
        if is_new or not was_ready:
            self.state_changed.emit()
