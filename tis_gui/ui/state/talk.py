"""A talk: its own place in the document, and what a clicker's two keys do there."""

from collections.abc import Callable
from dataclasses import replace
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from tis_gui.documents.page import Page
from tis_gui.documents.talk import Extent
from tis_gui.ui.state.builder import Builder, Building
from tis_gui.ui.state.class_drawings import ClassDrawing, ClassDrawings, add_to
from tis_gui.ui.state.display import Display
from tis_gui.ui.state.document import OpenDocument
from tis_gui.ui.state.jobs import Jobs, Lane
from tis_gui.ui.state.position import Position
from tis_gui.ui.state.workspace import Workspace


class Answer(Enum):
    """How far a page has come with its verdict."""

    ASKED = auto()
    """The question stands alone."""
    HELD = auto()
    """The steps are shown, and the verdict is not."""
    GIVEN = auto()


class Stop(NamedTuple):
    """Where a talk was left."""

    page: Page
    step: int | None
    answer: Answer


class Talk(QObject):
    """It only reads the document. Each page is shown as a scratch copy with its own history."""

    turned = Signal()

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
        self._answer = Answer.GIVEN
        self._own_step: int | None = None
        """The step of that page, as it was before any question or edit took its place."""
        self._stop: Stop | None = None
        self._left_at: dict[int, Stop] = {}
        """By place: where each page stood when the talk turned away from it."""
        self._drawings = ClassDrawings()
        self._is_going_back = False
        workspace.changed.connect(self._follow_page)
        position.moved.connect(self._follow_page)  # a drawing is kept at its step

    @property
    def is_question(self) -> bool:
        """Whether something from the audience is on the screen, in place of the page."""
        return self._prepared is not None and self._workspace.page.key is not self._prepared.key

    @property
    def is_at_gallery(self) -> bool:
        """Whether the page was prepared as a gallery or the atlas, whatever it shows now."""
        page = self._prepared
        return page is not None and page.exploration.is_open and not self.is_question

    @property
    def drawings(self) -> list[ClassDrawing]:
        """What the class has drawn, on any page, and would go with the talk."""
        return list(self._drawings.changed.values())

    @property
    def left_drawing(self) -> ClassDrawing | None:
        """The last one that the class began at this page, while the page itself is on show."""
        if self._prepared is None or self.is_question:
            return None
        own = self._prepared.key
        here = [one for one in self.drawings if one.place == self.place and one.page.key is not own]
        return here[-1] if here else None

    def return_to_drawing(self) -> None:
        if drawing := self.left_drawing:
            self._workspace.active.bring_back(drawing.page, drawing.changes)

    @property
    def stopped_at(self) -> int | None:
        """The place from which an unfinished talk can go on."""
        if self._stop is None:
            return None
        keys = [page.key for page in self._document.pages]
        return keys.index(self._stop.page.key) if self._stop.page.key in keys else None

    def start(self, place: int) -> None:
        self._stop = None
        self._display.set(presenting=True, playing=False, reversing=False)
        self.turn_to(place)

    def resume(self) -> None:
        """A page that has another graph by now starts afresh."""
        stop, place = self._stop, self.stopped_at
        assert stop and place is not None
        self.start(place)
        page = self._document.pages[place]
        if page.has_graph_of(stop.page):
            self._show(page, stop.step, stop.answer if page.asks_first else Answer.GIVEN)

    def end(self, *, keeping: bool = False) -> None:
        """The document turns to what the talk last showed. Raises LimitError if it is too full."""
        shown = self._workspace.page
        self._stop = self._where_it_stands()
        self._document.turn_to(self.place)
        kept = add_to(self._document, self.drawings) if keeping else {}
        # Only the page's own drawing takes its place. Any other has interrupted the page's steps.
        if page := kept.get(self._prepared.key if self._prepared else None):
            self._stop = Stop(page, page.step, Answer.GIVEN)
        if page := kept.get(shown.key):
            self._document.turn_to(self._document.pages.index(page))
        elif (place := self.stopped_at) is not None:
            self._document.turn_to(place)
        self._drop_pending_changes()
        self._prepared = None
        self._answer = Answer.GIVEN
        self._left_at = {}
        self._drawings = ClassDrawings()
        self._workspace.use_document()
        self._display.set(presenting=False, playing=False, reversing=False, blank=False)

    def _where_it_stands(self) -> Stop | None:
        """None at the talk's end."""
        page, shown = self._prepared, self._workspace.page
        if page is None:
            return None
        is_last_page = self.place == len(self._document.pages) - 1
        if is_last_page and not (self.can_advance(1) or shown.sketch):
            return None
        return Stop(page, self._own_step, self._answer)

    def turn_to(self, place: int, *, at_its_end: bool = False) -> None:
        self._drop_pending_changes()
        if self._prepared:
            self._left_at[self.place] = Stop(self._prepared, self._own_step, self._answer)
        self.place = place
        page = self._document.pages[place]
        here = page.talk_step
        step = page.talk.last_step(here) if at_its_end else page.talk.first_step(here)
        self._show(page, step, Answer.ASKED if page.asks_first and not at_its_end else Answer.GIVEN)
        if self.is_question:  # a drawing is still up, and the page waits under it as it was left
            self._own_step = self._left_at[place].step
            self._answer = self._left_at[place].answer
        self.turned.emit()

    def _show(self, page: Page, step: int | None, answer: Answer) -> None:
        self._prepared = page
        self._answer = answer
        self._display.set(playing=False, reversing=False)
        self._workspace.use_scratch(replace(page, step=step))

    def _drop_pending_changes(self) -> None:
        """What was asked for on a scratch page must not arrive on another page."""
        for lane in Lane.TRIANGLES, Lane.OPEN:
            self._jobs.cancel(lane)

    def leave_question(self, back_to: object = None) -> None:
        """Back to the page, or only as far as that key. A drawing comes back with Redo."""
        self._is_going_back = True
        self._workspace.active.undo_while(
            lambda: self.is_question and self._workspace.page.key is not back_to
        )
        self._is_going_back = False
        self._follow_page()

    def reveal(self) -> None:
        self._set_answer(Answer.GIVEN)

    def can_advance(self, direction: int) -> bool:
        return self._move(direction) is not None

    def advance(self, direction: int) -> None:
        """One step. In a talk, that is to the next thing that was prepared."""
        if move := self._move(direction):
            move()

    def _move(self, direction: int) -> Callable[[], None] | None:
        page, asking = self._prepared, self._display.asking
        if asking and direction > 0:
            return partial(self._set_answer, Answer.HELD)
        if page and self._display.on_canvas and self._builder.state is Building.WORKING:
            return None
        if (step := self._next_step(direction)) is not None:
            return partial(self._position.go_to, step)
        if page is None:
            return None
        if self.is_question:
            return self.leave_question
        if self._display.exploring and not self.is_at_gallery:
            return self._close_gallery
        if direction < 0 and page.asks_first and not asking:
            return partial(self._set_answer, Answer.ASKED)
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

    def _close_gallery(self) -> None:
        """One that was opened for a moment leads back to the steps that it interrupted."""
        self._workspace.amend(self._workspace.page.exploring(is_open=False))

    def _set_answer(self, answer: Answer) -> None:
        self._answer = answer
        self._follow_step()

    def _follow_page(self) -> None:
        if self._prepared and not self._is_going_back:
            self._drawings.see(self.place, self._workspace.active)
        self._follow_step()

    def _is_at_last_step(self, page: Page) -> bool:
        """Of those that the talk shows of this page."""
        frame = self._position.frame
        if not self._builder.is_ready:
            return False
        return frame.index >= page.talk.steps(frame.run, page.talk_step)[-1]

    def _follow_step(self) -> None:
        page, shown = self._prepared, self._workspace.page
        is_own = page is not None and not self.is_question
        if page and is_own and shown.has_graph_of(page):
            self._own_step = shown.step
        if page and is_own and self._answer is Answer.HELD and self._is_at_last_step(page):
            self._answer = Answer.GIVEN  # or a clicker could never give it
        self._display.set(
            asking=is_own and self._answer is Answer.ASKED,
            holding=is_own and self._answer is not Answer.GIVEN,
        )
