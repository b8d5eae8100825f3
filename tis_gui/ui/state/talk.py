"""A talk: its own place in the document, and what a clicker's two keys do there."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from tis_gui.documents.page import Page
from tis_gui.documents.talk import Extent
from tis_gui.ui.state.builder import Builder, Building
from tis_gui.ui.state.display import Display
from tis_gui.ui.state.document import OpenDocument
from tis_gui.ui.state.jobs import Jobs, Lane
from tis_gui.ui.state.position import Position
from tis_gui.ui.state.workspace import Workspace


class Talk(QObject):
    """It only reads the document. Each page is shown as a scratch copy, made on turning to it."""

    def __init__(
        self,
        document: OpenDocument,
        workspace: Workspace,
        builder: Builder,
        position: Position,
        display: Display,
        jobs: Jobs,
    ) -> None:
        super().__init__(workspace)
        self._document, self._workspace, self._display = document, workspace, display
        self._builder, self._position, self._jobs = builder, position, jobs
        self.place = 0
        self._prepared: Page | None = None
        """The document's page at `place`, while there is a talk."""
        self._is_asking = False
        self._played: dict[int, Page] = {}
        """By place: drawings as the class has left them, until the talk ends."""
        workspace.changed.connect(self._follow)

    @property
    def is_question(self) -> bool:
        """Whether something from the audience is on the screen, in place of the page."""
        return self._prepared is not None and self._workspace.page.key is not self._prepared.key

    def start(self, place: int) -> None:
        self._display.set(presenting=True, playing=False, reversing=False)
        self.turn_to(place)

    def end(self) -> None:
        self._drop_pending_changes()
        self._prepared, self._is_asking, self._played = None, False, {}
        self._workspace.use_document()
        self._display.set(presenting=False, playing=False, reversing=False)

    def turn_to(self, place: int, *, at_its_end: bool = False) -> None:
        self._drop_pending_changes()
        self._keep_moves()
        self.place = place
        self._prepared = page = self._document.pages[place]
        self._is_asking = page.asks_first and not at_its_end
        here = page.talk_step
        step = page.talk.last_step(here) if at_its_end else page.talk.first_step(here)
        self._display.set(playing=False, reversing=False)
        self._workspace.use_scratch(replace(page, step=step))
        if played := self._played.pop(place, None):
            self._workspace.change("moves", played)

    def _keep_moves(self) -> None:
        shown = self._workspace.page
        if self._prepared and shown.sketch and shown.source is not self._prepared.source:
            self._played[self.place] = shown

    def _drop_pending_changes(self) -> None:
        """What was asked for on a scratch page must not arrive on another page."""
        for lane in Lane.TRIANGLES, Lane.OPEN:
            self._jobs.cancel(lane)

    def leave_question(self) -> None:
        """A drawing that is left so comes back with Redo."""
        while self.is_question:
            self._workspace.active.undo()

    def can_advance(self, direction: int) -> bool:
        return self._move(direction) is not None

    def advance(self, direction: int) -> None:
        """One step. In a talk, that is to the next thing that was prepared."""
        if move := self._move(direction):
            move()

    def _move(self, direction: int) -> Callable[[], None] | None:
        page, asking = self._prepared, self._display.asking
        if asking and direction > 0:
            return partial(self._ask, False)
        if page and self._display.on_canvas and self._builder.state is Building.WORKING:
            return None
        if (step := self._next_step(direction)) is not None:
            return partial(self._position.go_to, step)
        if page is None:
            return None
        if self.is_question:
            return self.leave_question
        if direction < 0 and page.asks_first and not asking:
            return partial(self._ask, True)
        if 0 <= self.place + direction < len(self._document.pages):
            return partial(self.turn_to, self.place + direction, at_its_end=direction < 0)
        return None

    def _next_step(self, direction: int) -> int | None:
        page, run, here = self._prepared, self._builder.run, self._position.frame.index
        if not self._display.on_canvas or (page and not self._builder.is_ready):
            return None
        steps = page.talk.steps(run, page.talk_step) if page and self._follows_plan(page) else ()
        if here not in steps:  # off the plan, each step is shown until it is met again
            steps = range(len(run.steps))
        wanted = steps.index(here) + direction
        return steps[wanted] if 0 <= wanted < len(steps) else None

    def _follows_plan(self, page: Page) -> bool:
        """A single page for which nothing was chosen can be walked both ways."""
        is_bare = page.talk.extent is Extent.FROM_HERE and not page.asks_first
        return not self.is_question and not (is_bare and len(self._document.pages) == 1)

    def _ask(self, is_asking: bool) -> None:
        self._is_asking = is_asking
        self._follow()

    def _follow(self) -> None:
        self._display.set(asking=self._is_asking and not self.is_question)
