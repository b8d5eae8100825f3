"""The window's state, put together from its parts. Each watches only those made before it."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from tis_gui.core.basics.notation import as_blocks, length_of
from tis_gui.core.graphs.listing import MAX_LISTED_ORDER
from tis_gui.documents.arrangement import View
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Typed
from tis_gui.questions import IMBALANCE_SET
from tis_gui.render.figures.look import Look
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run
from tis_gui.ui.state.builder import Builder
from tis_gui.ui.state.display import Display
from tis_gui.ui.state.document import OpenDocument
from tis_gui.ui.state.editor import Editor
from tis_gui.ui.state.entry import FIRST_INPUT, Entry
from tis_gui.ui.state.gallery import GalleryState
from tis_gui.ui.state.jobs import Jobs
from tis_gui.ui.state.position import Position
from tis_gui.ui.state.ranker import Ranker
from tis_gui.ui.state.selection import Selection
from tis_gui.ui.state.sketcher import Sketcher
from tis_gui.ui.state.talk import Talk
from tis_gui.ui.state.workspace import Workspace
from tis_gui.ui.text_size import text_scale


def first_page() -> Page:
    return Page(Typed.read(IMBALANCE_SET, FIRST_INPUT))


class Model(QObject):
    announced = Signal(str)
    redrawn = Signal()
    """Anything that the picture depends on has changed."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.jobs, self.display = Jobs(self), Display(self)
        self.document = OpenDocument(first_page(), self)
        self.workspace = workspace = Workspace(self.document)
        self.entry = Entry(workspace, self.jobs)
        self.builder = Builder(workspace, self.jobs)
        self.position = Position(workspace, self.builder)
        self.selection = Selection(self.position)
        self.editor = Editor(workspace, self.entry, self.builder, self.position, self.jobs)
        self.sketcher = Sketcher(
            workspace, self.editor, self.position, self.selection, self.display
        )
        self.gallery = GalleryState(workspace, self.entry, self.jobs)
        self.ranker = Ranker(workspace, self.builder, self.jobs)
        self.talk = Talk(
            self.document, workspace, self.builder, self.position, self.display, self.jobs
        )
        self._page_key = workspace.page.key
        workspace.changed.connect(self._follow_page)
        self.entry.repeated.connect(self.builder.resume)
        self.entry.paged.connect(self._announce_page)
        self.entry.corrected.connect(self._announce_correction)
        for part in self.editor, self.sketcher, self.gallery:
            part.announced.connect(self.announced)
        self.sketcher.refused.connect(self.jobs.refused)
        for signal in self.position.moved, self.display.changed:
            signal.connect(self._end_reversing)
        for signal in (
            self.position.moved,
            self.selection.changed,
            self.display.changed,
            self.builder.rearranged,
        ):
            signal.connect(self._redraw)

    def _redraw(self) -> None:
        if not self.jobs.idle:
            self.jobs.pacing.make_way()
        self.redrawn.emit()

    def _end_reversing(self) -> None:
        """Arcs are reversed only in a finished graph that is on the canvas."""
        can_reverse = self.frame.is_last and self.display.on_canvas and not self.frame.sketch_status
        if self.display.reversing and not can_reverse:
            self.display.set(reversing=False)
            self.announced.emit("")

    def _follow_page(self) -> None:
        if self.page.key is not self._page_key:
            self._page_key = self.page.key
            self.announced.emit("")  # it was about another page
        page = self.page
        self.display.set(exploring=page.exploration.is_open, only_words=page.has_only_words)

    def _announce_page(self) -> None:
        self.announced.emit(f"This is a new page. Page {self.document.current} is still there.")

    def _announce_correction(self) -> None:
        page = self.page
        kept = "This page keeps its part in the talk"
        if page.pin and page.talk.depends_on_step and page.pin.step != page.talk_step:
            kept = "The talk now shows the result"
        elif page.talk.words:
            kept = "This page keeps your words"
        elif page.title:
            kept = "This page keeps its title"
        self.announced.emit(f"{kept}. Undo brings back the page as it was.")

    @property
    def page(self) -> Page:
        """The page on the screen."""
        return self.workspace.page

    @property
    def frame(self) -> Frame:
        return self.position.frame

    @property
    def run(self) -> Run:
        return self.frame.run

    @property
    def view(self) -> View:
        return self.page.view

    @property
    def look(self) -> Look:
        dragged = self.selection.dragged
        return Look(
            self.display.palette,
            True,
            self.builder.shown.arrangement if dragged is None else dragged,
            text_scale=text_scale(),
        )

    @property
    def out_of_date(self) -> bool:
        return self.entry.problem is not None or not self.builder.is_ready

    def show_view(self, view: View) -> None:
        self.workspace.amend(replace(self.page, view=view).exploring(is_open=False))
        self._redraw()

    def explore(self, **changes: Any) -> None:
        """Change where the page stands in Explore."""
        page = self.page.exploring(**changes)
        if page.exploration != self.page.exploration and not page.has_only_words:
            self.workspace.amend(page)

    def toggle_exploring(self) -> None:
        """A tournament that was not asked for by its set is looked for among its own kind."""
        page, graph = self.page, self.run.result if self.builder.is_ready else None
        where, question = page.exploration, self.entry.question
        is_of_a_set = page.is_pick or (question and question.kind is IMBALANCE_SET)
        can_list = graph and graph.is_tournament and graph.order <= MAX_LISTED_ORDER
        if self.talk.is_at_gallery:
            self.explore(is_open=not where.is_open)
        elif graph and can_list and not (where.is_open or is_of_a_set or page.file_of_many):
            is_whole = where.whole_order and length_of(where.sequence) == graph.order
            self.explore(is_open=True, sequence=as_blocks(graph.imbalances), whole_order=is_whole)
        else:
            self.explore(is_open=not where.is_open)

    def add_page(self) -> None:
        """A page with no work on it, so that what is typed next stays on it."""
        source = self.page.source if isinstance(self.page.source, Typed) else first_page().source
        self.document.add(self.page.successor(source).exploring(is_open=False))

    def undo(self) -> None:
        self.announced.emit("")
        if not self.entry.problem:
            self.workspace.active.undo()
        self.entry.take_back()
        self.entry.settle()

    def redo(self) -> None:
        self.workspace.active.redo()
        self.entry.settle()
