"""16:9 pages, for PDF slides and for the GIF."""

from collections.abc import Sequence
from typing import NamedTuple

from tis_gui.core.basics.notation import set_text, unbroken
from tis_gui.documents.arrangement import View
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
from tis_gui.render.figures.look import Look, Palette
from tis_gui.render.scene import CHART_HEIGHT, chart_figure, has_side_chart, picture
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

SLIDE_WIDTH, SLIDE_HEIGHT = 960, 540
_LEFT, _WIDTH = 556.0, 380.0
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

    @property
    def headline(self) -> str:
        return self.title or self.subject

    @property
    def subheading(self) -> str:
        return self.subject if self.title else ""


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


def question_figure(question: Question, palette: Palette) -> Figure:
    """The numbers and what is asked of them, with nothing that would give the answer away."""
    kind = question.kind
    measure = "scores" if kind.of_scores else "imbalances"
    asked = f"Is there a tournament with exactly these {measure}?"
    if kind.is_set:
        asked += "\nEach may be repeated."
    stated = question.stated(_MOST_ASKED)  # any one of them may decide the answer
    on_one_line = int(490 / text_width(stated, 1, True))
    size = min(on_one_line, 44) if on_one_line >= 26 else 32
    numbers = _fitting(stated, size, 500, 280, palette.ink, CENTRE, True)
    return stacked([numbers, _fitting(asked, 22, 500, 150, palette.accent, CENTRE)], 18)


def figure_slide(figure: Figure, heading: Heading, caption: str, palette: Palette) -> Figure:
    """Any figure beside a heading: a question, a gallery or the atlas."""
    shapes, y = _heading_shapes(heading, palette)
    text = _fitting(unbroken(caption), 16, _WIDTH, SLIDE_HEIGHT - 20 - y, palette.muted)
    shapes += [figure.fitted(12, 12, 530, SLIDE_HEIGHT - 24), Placed(text, _LEFT, y)]
    return Figure(SLIDE_WIDTH, SLIDE_HEIGHT, shapes)


def _heading_shapes(heading: Heading, palette: Palette) -> tuple[list[Shape], float]:
    """The top of the column beside the picture, and where the rest of it begins."""
    shapes: list[Shape] = []
    y = 18.0
    for text, size, most, colour, bold, gap in (
        (heading.title, 26, 74, palette.ink, True, 0),
        (heading.subject, 16 if heading.title else 22, 44, palette.ink, not heading.title, 0),
        (heading.verdict, 16, 24, palette.good if heading.is_yes else palette.bad, True, 0),
        (heading.words, 18, 210, palette.ink, False, 10),
    ):
        if text:
            part = _fitting(unbroken(text), size, _WIDTH, most, colour, LEFT, bold)
            shapes.append(Placed(part, _LEFT, y + gap))
            y += gap + part.height
    return shapes, y + 16


def slide(
    frame: Frame,
    view: View,
    look: Look,
    heading: Heading,
    with_legend: bool,
    with_note: bool = False,
) -> Figure:
    """The picture, the explanation and the stage's chart, under the numbers and the verdict."""
    palette, words = look.palette, frame.words
    shapes: list[Shape] = [
        picture(frame, view, look, with_legend).fitted(12, 12, 530, SLIDE_HEIGHT - 24)
    ]
    top, y = _heading_shapes(heading, palette)
    floor = SLIDE_HEIGHT - 36.0
    if has_side_chart(frame) and not heading.words:  # the lecturer's words take the chart's room
        floor -= CHART_HEIGHT + 6
        shapes.append(Placed(chart_figure(frame, _WIDTH, CHART_HEIGHT, palette), _LEFT, floor + 6))
    shapes += top
    note = words.note if with_note else ""
    for text, size, most, colour, bold, gap in (
        (words.title, 20, 30, palette.accent, True, 4),
        (words.explanation, 20, None, palette.ink, False, 6),
        (note, 13, None, palette.muted, False, 0),
    ):
        if text:
            room = most or (floor - y) * (0.62 if note and text is not note else 1)
            part = _fitting(unbroken(text), size, _WIDTH, room, colour, LEFT, bold)
            shapes.append(Placed(part, _LEFT, y))
            y += part.height + gap
    if len(frame.run.steps) > 1:
        footer = f"{frame.step.stage} · step {frame.index + 1:,} of {len(frame.run.steps):,}"
        shapes.append(Text(_LEFT + _WIDTH, SLIDE_HEIGHT - 20, footer, 12, palette.muted, RIGHT))
    return Figure(SLIDE_WIDTH, SLIDE_HEIGHT, shapes)


SPEEDS = (0.5, 1.0, 2.0, 4.0)
"""The choices for how much faster than `reading_seconds` the steps are played."""


def reading_seconds(*texts: str) -> float:
    """Time to look at the picture and to read the words, at 180 to the minute."""
    return 1.5 + len(" ".join(texts).split()) / 3
