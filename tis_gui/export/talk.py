"""What a talk shows of each page, and its slides."""

from collections.abc import Iterator, Sequence

from tis_gui.core.basics.notation import shortened
from tis_gui.core.basics.progress import Progress
from tis_gui.documents.page import Page
from tis_gui.documents.talk import Extent
from tis_gui.export.checks import MOST_FRAMES, PageAtStep
from tis_gui.export.options import Options
from tis_gui.export.overview import overview_of
from tis_gui.formats.writing.table import Format
from tis_gui.render.figures.figure import Figure, TimedFigure
from tis_gui.render.slides import (
    Heading,
    figure_slide,
    heading_of,
    opening_slide,
    own_heading,
    question_figure,
    reading_seconds,
    slide,
    title_slide,
    words_slide,
)
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run


def talk_steps(page: Page, run: Run, options: Options) -> Sequence[int]:
    """A page with too many steps to show has one for each stage."""
    steps = page.talk.steps(run, page.talk_step)
    if page.talk.extent is Extent.PICTURE or not (options.per_stage or len(steps) > MOST_FRAMES):
        return steps
    return sorted({steps[0], *(index for index in run.stage_steps if index > steps[0])})


def heading_at(shown: PageAtStep) -> Heading:
    """A verdict that is held back comes with the page's last step."""
    page = shown.page.at(shown.frame)
    own = own_heading(page)
    heading = heading_of(shown.frame, own.subject, own.title, own.words)
    heading = heading._replace(narrates=own.narrates)
    is_last_slide = shown.frame.is_last or page.talk.extent is Extent.PICTURE
    return heading._replace(verdict="") if page.asks_first and not is_last_slide else heading


def talk_figures(
    pages: Sequence[Page], title: str, entry: Format, options: Options, progress: Progress
) -> Iterator[TimedFigure]:
    palette = options.look().palette
    if entry.has_title_page and len(pages) > 1:
        names = shortened(pages, lambda page: page.name, 7)
        lines = [(name, palette.muted) for name in names]
        yield TimedFigure(title_slide(title, lines, palette), heading=(title,))
    for number, page in enumerate(pages, 1):
        name = (f"{number}. {page.name or 'A graph'}",) if len(pages) > 1 else ()
        for timed in page_figures(page, page.run(progress), entry, options, progress):
            yield timed._replace(heading=(*name, *timed.heading))


def page_figures(
    page: Page, run: Run, entry: Format, options: Options, progress: Progress
) -> Iterator[TimedFigure]:
    """The slides of one page, as its plan for the talk says."""
    look = options.look()
    own = own_heading(page)
    if page.exploration.is_open:
        subject, caption, draw, _ = overview_of(page, run, progress)
        caption = caption if own.narrates else ""
        figure = figure_slide(draw(look), own._replace(subject=subject), caption, look.palette)
        yield TimedFigure(figure, reading_seconds(own.words, caption) / options.speed)
        return
    shown = PageAtStep(page.ranked(run, progress), Frame(run))
    if page.asks_first and run.question:
        asked = figure_slide(question_figure(run.question, look.palette), own, "", look.palette)
        yield TimedFigure(asked, (reading_seconds(own.words) + 4) / options.speed)
    elif entry.has_title_page and page.talk.extent is Extent.ALL and not page.has_only_words:
        yield opening_figure(shown, options)
    yield from step_figures(shown, talk_steps(page, run, options), options, progress)


def step_slide(shown: PageAtStep, options: Options) -> Figure:
    page, frame = shown
    look = options.look(page.arrangement)
    if page.has_only_words:
        return words_slide(own_heading(page), look.palette)
    return slide(frame, page.view, look, heading_at(shown), options.legend, options.notes)


def opening_figure(shown: PageAtStep, options: Options) -> TimedFigure:
    return TimedFigure(opening_slide(shown.frame.run, heading_at(shown), options.look().palette))


def step_figures(
    shown: PageAtStep, indices: Sequence[int], options: Options, progress: Progress
) -> Iterator[TimedFigure]:
    idea = ""
    for done, index in enumerate(indices):
        progress(done / len(indices), "Drawing")
        frame = Frame(shown.frame.run, index)
        title, explanation, note = frame.words
        # The idea stays while its stage lasts, so it is read once.
        is_new_idea = frame.idea != idea
        idea = frame.idea
        narration = [idea if is_new_idea else "", title, explanation, note if options.notes else ""]
        if shown.page.talk.hides_narration:
            narration = []
        seconds = reading_seconds(*narration, "" if done else shown.page.talk.shown_words)
        if frame.is_last:
            seconds += 2
        figure = step_slide(PageAtStep(shown.page, frame), options)
        # A step's title could tell a verdict that is held back.
        heading = () if len(indices) == 1 else (frame.step.stage.value, f"{index + 1}. {title}")
        yield TimedFigure(figure, seconds / options.speed, () if shown.page.asks_first else heading)
