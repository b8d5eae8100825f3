"""Whole documents: as a `.tis` file, or as the slides of their talk."""

from collections.abc import Iterator, Sequence

from tis_gui.core.basics.notation import shortened
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.documents.page import Page
from tis_gui.documents.talk import Extent
from tis_gui.documents.writing import document_bytes
from tis_gui.export.checks import MOST_FRAMES, PageAtStep
from tis_gui.export.contents import opening_figure, picture_bytes, step_figures
from tis_gui.export.options import Options
from tis_gui.export.overview import overview_of
from tis_gui.formats.writing.table import Content, Format
from tis_gui.render.figures.figure import TimedFigure
from tis_gui.render.slides import (
    Heading,
    figure_slide,
    question_figure,
    reading_seconds,
    title_slide,
)
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run


def document_contents(
    pages: Sequence[Page], title: str, entry: Format, options: Options, progress: Progress = silent
) -> Iterator[bytes]:
    pages = [options.applied_to(page) for page in pages]
    if entry.content is Content.DOCUMENT:
        yield document_bytes(pages, progress)
        return
    if entry.most_pixels:
        entry.most_pixels.check(options.pixels(entry))

    def figures() -> Iterator[TimedFigure]:
        palette = options.look().palette
        if entry.has_title_page and len(pages) > 1:
            names = shortened(pages, lambda page: page.name, 7)
            lines = [(name, palette.muted) for name in names]
            yield TimedFigure(title_slide(title, lines, palette))
        for page in pages:
            yield from page_figures(page, page.run(progress), entry, options, progress)

    yield picture_bytes(
        figures(), title if len(pages) > 1 else pages[0].name or title, entry, options, progress
    )


def page_figures(
    page: Page, run: Run, entry: Format, options: Options, progress: Progress
) -> Iterator[TimedFigure]:
    """The slides of one page, as its plan for the talk says."""
    look, words = options.look(), page.talk.words
    if page.exploration.is_open:
        subject, caption, draw, _ = overview_of(page, run, progress)
        heading = Heading(subject, title=page.title, words=words)
        seconds = reading_seconds(words, caption) / options.speed
        yield TimedFigure(figure_slide(draw(look), heading, caption, look.palette), seconds)
        return
    shown = PageAtStep(page.ranked(run, progress), Frame(run))
    if page.asks_first and run.question:
        heading = Heading(run.question.heading, title=page.title, words=words)
        asked = figure_slide(question_figure(run.question, look.palette), heading, "", look.palette)
        yield TimedFigure(asked, (reading_seconds(words) + 4) / options.speed)
    elif entry.has_title_page and page.talk.extent is Extent.ALL:
        yield opening_figure(shown, options)
    yield from step_figures(shown, _slide_steps(page, run, options), entry, options, progress)


def _slide_steps(page: Page, run: Run, options: Options) -> Sequence[int]:
    """A page with too many steps for slides shows one for each stage."""
    steps = page.talk.steps(run, page.talk_step)
    if page.talk.extent is Extent.PICTURE or not (options.per_stage or len(steps) > MOST_FRAMES):
        return steps
    return sorted({steps[0], *(index for index in run.stage_steps if index > steps[0])})
