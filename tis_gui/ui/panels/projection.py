"""What a talk shows in place of the canvas: a question alone, a gallery or the atlas."""

from functools import partial

from PySide6.QtCore import Qt, Signal

from tis_gui.export.overview import Overview, overview_of
from tis_gui.render.descriptions.frames import question_description
from tis_gui.render.descriptions.lists import sentences
from tis_gui.render.figures.figure import CENTRE, Figure, paragraph
from tis_gui.render.figures.look import Look
from tis_gui.render.slides import question_figure
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.speech import Speaker, keep_described


class Projection(FigureView):
    described = Signal(str, str)
    """The subject and the caption of a gallery or the atlas."""

    def __init__(self, model: Model) -> None:
        super().__init__("Projection", self._figure)
        self._model = model
        self.overview: Overview | None = None
        self._wanted: object = None
        self._speaker = Speaker(self)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        for signal in model.workspace.changed, model.builder.state_changed, model.display.changed:
            signal.connect(self._follow)
        keep_described(self, self._description, self.described, model.workspace.changed)
        self._follow()

    def _description(self) -> str:
        question = self._model.entry.question
        if self._model.display.asking and question:
            return question_description(question)
        return self.overview.description if self.overview else "Working…"

    def _follow(self) -> None:
        model, page = self._model, self._model.page
        self.update()
        is_shown = model.display.presenting and page.exploration.is_open
        wanted = (page.source, page.exploration, model.builder.is_ready) if is_shown else None
        if wanted == self._wanted:
            return
        self._wanted = wanted
        model.jobs.cancel(Lane.OVERVIEW)
        self._take(None)
        run = model.run if model.builder.is_ready else None
        if is_shown and (run or page.exploration.on_atlas or page.explored_set(None)):
            model.jobs.start(Lane.OVERVIEW, partial(overview_of, page, run), self._take)

    def _take(self, overview: Overview | None) -> None:
        self.overview = overview
        words = (overview.subject, overview.caption or overview.description) if overview else ()
        self._speaker.offer(sentences(*words))
        self.described.emit(*(overview[:2] if overview else ("", "")))
        self.update()

    def _figure(self, width: float, height: float) -> Figure:
        palette, question = self._model.display.palette, self._model.entry.question
        if self._model.display.asking and question:
            figure = question_figure(question, palette)
        elif self.overview:
            figure = self.overview.draw(Look(palette))
        else:
            figure = paragraph("Working…", 16, 400, palette.muted, CENTRE)
        return Figure(width, height, [figure.fitted(12, 12, width - 24, height - 24, 2.4)])
