"""16:9 pages, for PDF slides and for the GIF."""

from collections.abc import Sequence
from typing import NamedTuple

from tis_gui.core.basics.notation import set_text, unbroken
from tis_gui.documents.arrangement import View
from tis_gui.documents.page import Page
from tis_gui.lesson.sketching import sketch_verdict
from tis_gui.questions import Question
from tis_gui.render.figures.figure import (
    CENTRE,
    LEFT,
    RIGHT,
    Figure,
    Placed,
    Shape,
    Text,
    paragraph,
    stacked,
    text_width,
)
from tis_gui.render.figures.look import NO_FOCUS, Look, Palette
from tis_gui.render.scene import (
    CHART_HEIGHT,
    aside_figure,
    beside_aside,
    chart_figure,
    has_aside,
    has_step_chart,
    picture_and_legend,
    shows_graph,
)
from tis_gui.render.views.legend import legend_figure
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

SLIDE_WIDTH, SLIDE_HEIGHT = 960, 540
_LEFT = 620.0  # of the column of words
_WIDTH = 324.0
_PICTURE_WIDTH = 596.0
_ASIDE_WIDTH = 226.0
_LEGEND_ROW = 18
_MOST_ASKED = 120
INTRODUCTION = (
    "In a tournament every two vertices play one game. A vertex's imbalance is its wins minus its "
    "losses."
)


class Heading(NamedTuple):
    """What stays in view at every step. `title` and `words` are the lecturer's own."""

    subject: str
    verdict: str = ""
    is_yes: bool = True
    title: str = ""
    words: str = ""
    narrates: bool = True

    @property
    def headline(self) -> str:
        return self.title or self.subject

    @property
    def subheading(self) -> str:
        return self.subject if self.title else ""


def own_heading(page: Page) -> Heading:
    """What a page says before anything is worked out."""
    subject = "" if page.has_only_words else page.subject
    plan = page.talk
    return Heading(subject, "", True, page.shown_title, plan.shown_words, not plan.hides_narration)


def heading_of(frame: Frame, name: str = "", title: str = "", words: str = "") -> Heading:
    if question := frame.run.question:
        yes = question.verdict.realizable
        return Heading(question.heading, verdict_headline(yes), yes, title, words)
    if frame.sketch_status:
        return Heading(name or "A drawing", *sketch_verdict(frame.sketch_status), title, words)
    graph = frame.graph
    verdict = "✓ A tournament" if graph.is_tournament else "✗ Not a tournament"
    subject = name or f"Imbalances {set_text(graph.imbalances, 6)}"
    return Heading(subject, verdict, graph.is_tournament, title, words)


def verdict_headline(yes: bool) -> str:
    return "✓ A tournament exists" if yes else "✗ No tournament"


def _fitting(
    text: str,
    size: int,
    width: float,
    height: float,
    colour: str,
    anchor: float = LEFT,
    bold: bool = False,
) -> Figure:
    """A paragraph in the largest type, up to `size`, that fits."""
    while True:
        parts = [paragraph(part, size, width, colour, anchor, bold) for part in text.split("\n")]
        figure = stacked(parts, 0.3 * size)
        if figure.height <= height or size <= 4:
            return figure
        size -= 1


def title_slide(title: str, lines: Sequence[tuple[str, str]], palette: Palette) -> Figure:
    """The title, and under it some lines, each in its colour."""
    parts = [_fitting(title, 44, 840, 190, palette.ink, CENTRE, True)]
    parts += [
        _fitting(text, 22, 840, 230 / len(lines) - 14, colour, CENTRE) for text, colour in lines
    ]
    source = (
        "After M. A. Khan, Equal Sum Sequences and Imbalance Sets of Tournaments, arXiv:1402.2456"
    )
    shapes: list[Shape] = [
        stacked(parts, 14).fitted(40, 20, 880, SLIDE_HEIGHT - 80, 1),
        Text(SLIDE_WIDTH / 2, SLIDE_HEIGHT - 28, source, 13, palette.muted),
    ]
    return Figure(SLIDE_WIDTH, SLIDE_HEIGHT, shapes)


def opening_slide(run: Run, heading: Heading, palette: Palette) -> Figure:
    lines = [(heading.subheading, palette.ink)] if heading.subheading else []
    if heading.verdict:
        lines.append((heading.verdict, palette.good if heading.is_yes else palette.bad))
    about = INTRODUCTION.replace(
        "imbalance is its wins minus its losses", "score is its number of wins"
    )
    lines.append((about if run.of_scores else INTRODUCTION, palette.muted))
    return title_slide(heading.headline, lines, palette)


def question_words(question: Question) -> tuple[str, str]:
    """The numbers and what is asked of them, with nothing that would give the answer away."""
    kind = question.kind
    measure = "scores" if kind.of_scores else "imbalances"
    asked = f"Is there a tournament with exactly these {measure}?"
    if kind.is_set:
        asked += "\nEach may be repeated."
    return question.stated(_MOST_ASKED), asked  # any one of them may decide the answer


def words_slide(heading: Heading, palette: Palette) -> Figure:
    title = _fitting(unbroken(heading.title), 36, 820, 110, palette.ink, LEFT, True)
    words = _fitting(unbroken(heading.words), 28, 820, 420 - title.height, palette.ink)
    placed = stacked([title, words], 20).fitted(70, 30, 820, SLIDE_HEIGHT - 70, 1)
    return Figure(SLIDE_WIDTH, SLIDE_HEIGHT, [placed])


def question_figure(question: Question, palette: Palette) -> Figure:
    stated, asked = question_words(question)
    on_one_line = int(490 / text_width(stated, 1, True))
    size = min(on_one_line, 44) if on_one_line >= 26 else 32
    numbers = _fitting(stated, size, 500, 280, palette.ink, CENTRE, True)
    return stacked([numbers, _fitting(asked, 22, 500, 150, palette.accent, CENTRE)], 18)


def figure_slide(figure: Figure, heading: Heading, caption: str, palette: Palette) -> Figure:
    """Any figure beside a heading: a question, a gallery or the atlas."""
    shapes, y = _heading_shapes(heading, palette)
    own_words, height = _own_words(heading, palette)
    text = _fitting(unbroken(caption), 16, _WIDTH, SLIDE_HEIGHT - 20 - y, palette.muted)
    shapes += [figure.fitted(12, 12, _PICTURE_WIDTH, height), *own_words, Placed(text, _LEFT, y)]
    return Figure(SLIDE_WIDTH, SLIDE_HEIGHT, shapes)


def _own_words(heading: Heading, palette: Palette) -> tuple[list[Shape], float]:
    """The lecturer's words, under the picture, and the height that they leave for it."""
    height = SLIDE_HEIGHT - 24.0
    if not heading.words:
        return [], height
    words = _fitting(unbroken(heading.words), 18, _PICTURE_WIDTH - 16, 150, palette.ink)
    return [Placed(words, 20, 12 + height - words.height)], height - words.height - 8


def _heading_shapes(heading: Heading, palette: Palette) -> tuple[list[Shape], float]:
    """The top of the column beside the picture, and where the rest of it begins."""
    shapes: list[Shape] = []
    y = 18.0
    for text, size, most, colour, bold in (
        (heading.title, 24, 68, palette.ink, True),
        (heading.subject, 16 if heading.title else 22, 44, palette.ink, not heading.title),
        (heading.verdict, 16, 24, palette.good if heading.is_yes else palette.bad, True),
    ):
        if text:
            part = _fitting(unbroken(text), size, _WIDTH, most, colour, LEFT, bold)
            shapes.append(Placed(part, _LEFT, y))
            y += part.height
    return shapes, y + 12


def slide(
    frame: Frame,
    view: View,
    look: Look,
    heading: Heading,
    with_legend: bool,
    with_note: bool = False,
) -> Figure:
    """The picture, and beside it the numbers, the verdict, the idea, the step and its chart."""
    palette = look.palette
    shapes, y = _heading_shapes(heading, palette)
    own_words, height = _own_words(heading, palette)
    shapes += own_words
    shapes += _picture_shapes(frame, view, look, with_legend, height)
    floor = SLIDE_HEIGHT - 34.0
    if has_step_chart(frame, view):
        floor -= CHART_HEIGHT + 4
        shapes.append(Placed(chart_figure(frame, _WIDTH, CHART_HEIGHT, palette), _LEFT, floor + 4))
    if heading.narrates:
        shapes.append(Placed(_step_words(frame, with_note, floor - y, palette), _LEFT, y))
    if len(frame.run.steps) > 1:
        footer = f"{frame.step.stage} · step {frame.index + 1:,} of {len(frame.run.steps):,}"
        shapes.append(Text(_LEFT + _WIDTH, SLIDE_HEIGHT - 20, footer, 12, palette.muted, RIGHT))
    return Figure(SLIDE_WIDTH, SLIDE_HEIGHT, shapes)


def _picture_shapes(
    frame: Frame, view: View, look: Look, with_legend: bool, height: float
) -> list[Shape]:
    """The legend has a room of its own, so that the vertices stay put from slide to slide."""
    focus = beside_aside(frame, view, NO_FOCUS)
    figure, entries = picture_and_legend(frame, view, look, with_legend, focus)
    shapes: list[Shape] = []
    if shows_graph(frame):
        legend_height = _LEGEND_ROW * view.row.legend_rows
        height -= legend_height
        if entries:
            legend = legend_figure(entries, _PICTURE_WIDTH, look.palette)
            shapes.append(legend.fitted(12, 14 + height, _PICTURE_WIDTH, legend_height, 1))
    width = _PICTURE_WIDTH
    if has_aside(frame, view):
        width -= _ASIDE_WIDTH
        aside = aside_figure(frame, height, look.palette)
        shapes.append(aside.fitted(12 + width, 12, _ASIDE_WIDTH - 4, height))
    return [figure.fitted(12, 12, width - 6, height), *shapes]


def _step_words(frame: Frame, with_note: bool, height: float, palette: Palette) -> Figure:
    """In the largest type that fits, with the parts in proportion to each other."""
    words = frame.words
    parts = (
        (frame.idea, 0.8, palette.muted, False),
        (words.title, 0.95, palette.accent, True),
        (words.explanation, 1, palette.ink, False),
        (words.note if with_note else "", 0.72, palette.muted, False),
    )
    for size in range(19, 5, -1):
        paragraphs = [
            paragraph(unbroken(text), round(size * share), _WIDTH, colour, LEFT, bold)
            for text, share, colour, bold in parts
            if text
        ]
        figure = stacked(paragraphs, 0.4 * size)
        if figure.height <= height:
            break
    return figure


SPEEDS = (0.5, 1.0, 2.0, 4.0)
"""The choices for how much faster than `reading_seconds` the steps are played."""


def reading_seconds(*texts: str) -> float:
    """Time to look at the picture and to read the words, at 180 to the minute."""
    return 1.5 + len(" ".join(texts).split()) / 3
