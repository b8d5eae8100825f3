"""A document on paper: questions and exercises with room to work, or else their key."""

import os
import re
from collections.abc import Iterator, Sequence

from tis_gui.core.basics.progress import Progress
from tis_gui.documents.arrangement import View
from tis_gui.documents.page import Page
from tis_gui.export.checks import PageAtStep
from tis_gui.export.options import Options
from tis_gui.export.overview import overview_of
from tis_gui.export.talk import heading_at
from tis_gui.lesson.exercises import target_words, task_words
from tis_gui.render.descriptions.lists import sentences
from tis_gui.render.exercise import posed_picture, solution_sentences, solved_picture
from tis_gui.render.figures.figure import Figure
from tis_gui.render.figures.look import PRINT, Look
from tis_gui.render.handout import A4, LETTER, Item, Paper, Passage, item_figure, sheets
from tis_gui.render.scene import over_legend, picture
from tis_gui.render.slides import own_heading, question_words, verdict_headline
from tis_gui.replay.exercise import Exercise, exercise_in, with_long_names
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

# The territories for which Unicode's CLDR gives US Letter.
_USE_LETTER = "BZ CA CL CO CR GT MX NI PA PH PR SV US VE"
_MOST_BESIDE_THE_WORDS = 13  # vertices


def local_paper() -> Paper:
    """Qt knows the system's locale, but not that Unix has one for paper."""
    from PySide6.QtCore import QLocale

    name = os.environ.get("LC_ALL") or os.environ.get("LC_PAPER") or QLocale.system().name()
    territory = re.search("[_-]([A-Z]{2})", name)
    return LETTER if territory and territory[1] in _USE_LETTER.split() else A4


def handout_sheets(
    pages: Sequence[Page], title: str, options: Options, progress: Progress
) -> Iterator[Figure]:
    paper = local_paper()
    items = []
    for number, page in enumerate(pages, 1):
        progress((number - 1) / len(pages), "Drawing")
        item = _item(page, page.run(progress), options, progress)
        items.append(item_figure(number, item, paper))
    for sheet in sheets(items, f"Answers: {title}" if options.answers else title, paper):
        progress(None, "Writing")
        yield sheet


def _item(page: Page, run: Run, options: Options, progress: Progress) -> Item:
    own = own_heading(page)
    look = Look(PRINT, options.labels, page.arrangement)
    item = Item(own.title, [Passage(own.words)], look=look)
    if page.has_only_words:
        return item
    if page.exploration.is_open:
        subject, caption, draw, _ = overview_of(page, run, progress)
        caption = caption if own.narrates else ""
        passages = [*item.passages, Passage(subject, True), Passage(caption)]
        return item._replace(passages=passages, draw=draw, wide=True)
    if exercise := exercise_in(run):
        return _exercise(item, exercise, own.narrates, options)
    if page.asks_first and run.question:
        stated, asked = question_words(run.question)
        passages = [*item.passages, Passage(stated, True), Passage(asked.replace("\n", " "))]
        item = item._replace(passages=passages)
        if not options.answers:
            return item._replace(asks_yes_or_no=True)
        return _answer(item, page.ranked(run, progress), run, options)
    last = page.talk.steps(run, page.talk_step)[-1]
    return _step(item, PageAtStep(page.ranked(run, progress), Frame(run, last)), options)


def _exercise(item: Item, exercise: Exercise, narrates: bool, options: Options) -> Item:
    passages = list(item.passages)
    if narrates:
        passages.append(Passage(task_words(exercise.sketch)))
    passages.append(Passage(target_words(exercise.sketch, exercise.posed.label)))
    passages.append(Passage(exercise.names))
    if options.answers:
        headline, text = solution_sentences(exercise)
        passages += [Passage(headline, True), Passage(text)]
    view = solved_picture if options.answers else posed_picture

    def draw(look: Look) -> Figure:
        figure, legend = view(exercise, look)
        return over_legend(figure, legend if options.legend else [], look)

    is_large = exercise.sketch.order > _MOST_BESIDE_THE_WORDS
    return item._replace(passages=passages, draw=draw, wide=is_large)


def _answer(item: Item, page: Page, run: Run, options: Options) -> Item:
    """The verdict with its reason, and for a yes a tournament that shows it."""
    question = run.question
    assert question
    headline = Passage(verdict_headline(question.verdict.realizable), True)
    item = item._replace(
        passages=[*item.passages, headline, Passage(question.reason_after(run.steps))]
    )
    if not (question.verdict and run.graph):
        return item
    result = next(index for index, step in enumerate(run.steps) if step.result is run.graph)
    return _pictured(item, PageAtStep(page, Frame(run, result)), options)


def _step(item: Item, shown: PageAtStep, options: Options) -> Item:
    frame = shown.frame
    heading = heading_at(shown)
    passages = [*item.passages, Passage(heading.subject, True), Passage(heading.verdict, True)]
    if heading.narrates:
        if question := frame.run.question:
            passages.append(Passage(question.reason_after(frame.run.steps)))
        title, explanation, _ = frame.words
        step = "" if frame.is_last else f"Step {frame.index + 1:,}. "
        passages.append(Passage(f"{step}{sentences(title, explanation)}"))
    return _pictured(item._replace(passages=passages), shown, options)


def _pictured(item: Item, shown: PageAtStep, options: Options) -> Item:
    page, frame = shown
    order = frame.run.graph.order if frame.run.graph else 0

    def draw(look: Look) -> Figure:
        return picture(frame, page.view, look, options.legend)

    return item._replace(
        draw=draw,
        look=item.look._replace(arrangement=page.arrangement),
        wide=page.view is View.BOTH
        or order > _MOST_BESIDE_THE_WORDS
        or bool(with_long_names(frame)),
    )
