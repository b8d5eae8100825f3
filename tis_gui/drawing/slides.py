"""16:9 pages, for PDF slides and for the GIF."""

from collections.abc import Sequence
from typing import NamedTuple

from tis_gui.core.basics.notation import set_text, unbroken
from tis_gui.drawing.marks.figure import (
    CENTRE,
    LEFT,
    RIGHT,
    Figure,
    Mark,
    Placed,
    Text,
    paragraph,
    stacked,
)
from tis_gui.drawing.marks.look import Look, Palette
from tis_gui.drawing.scene import CHART_HEIGHT, chart_figure, picture, shows_graph
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

SLIDE_WIDTH, SLIDE_HEIGHT = 960, 540
_LEFT, _WIDTH = 556.0, 380.0
INTRODUCTION = (
    "In a tournament every two vertices play one game. A vertex's imbalance is its wins minus its "
    "losses."
)


class Heading(NamedTuple):
    """What stays in view at every step: the numbers or the name, and the verdict."""

    subject: str
    verdict: str
    is_yes: bool
    title: str = ""


def heading_of(run: Run, name: str = "", title: str = "") -> Heading:
    if run.question:
        yes = run.question.verdict.realizable
        return Heading(run.question.heading, verdict_headline(yes), yes, title)
    graph = run.result
    assert graph
    verdict = "✓ A tournament" if graph.is_tournament else "✗ Not a tournament"
    return Heading(
        name or f"Imbalances {set_text(graph.imbalances, 6)}", verdict, graph.is_tournament, title
    )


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
    while (
        figure := paragraph(text, size, width, colour, anchor, bold)
    ).height > height and size > 4:
        size -= 1
    return figure


def title_slide(title: str, lines: Sequence[tuple[str, str]], palette: Palette) -> Figure:
    """The title, and under it some lines, each in its colour."""
    parts = [_fitting(title, 44, 840, 190, palette.ink, CENTRE, True)]
    parts += [
        _fitting(text, 22, 840, 230 / len(lines) - 14, colour, CENTRE) for text, colour in lines
    ]
    source = (
        "After M. A. Khan, Equal Sum Sequences and Imbalance Sets of Tournaments, arXiv:1402.2456"
    )
    marks: list[Mark] = [
        stacked(parts, 14).fitted(40, 20, 880, SLIDE_HEIGHT - 80, 1),
        Text(SLIDE_WIDTH / 2, SLIDE_HEIGHT - 28, source, 13, palette.muted),
    ]
    return Figure(SLIDE_WIDTH, SLIDE_HEIGHT, marks)


def opening_slide(run: Run, heading: Heading, palette: Palette) -> Figure:
    lines = [(heading.subject, palette.ink)] * bool(heading.title)
    lines.append((heading.verdict, palette.good if heading.is_yes else palette.bad))
    about = INTRODUCTION.replace(
        "imbalance is its wins minus its losses", "score is its number of wins"
    )
    lines.append((about if run.of_scores else INTRODUCTION, palette.muted))
    return title_slide(heading.title or heading.subject, lines, palette)


def slide(
    frame: Frame,
    view: str,
    look: Look,
    heading: Heading,
    with_legend: bool,
    with_note: bool = False,
) -> Figure:
    """The picture, the explanation and the stage's chart, under the numbers and the verdict."""
    palette, words = look.palette, frame.words
    marks: list[Mark] = [
        picture(frame, view, look, with_legend).fitted(12, 12, 530, SLIDE_HEIGHT - 24)
    ]
    floor, y = SLIDE_HEIGHT - 36.0, 18.0
    if shows_graph(frame):
        floor -= CHART_HEIGHT + 6
        marks.append(Placed(chart_figure(frame, _WIDTH, CHART_HEIGHT, palette), _LEFT, floor + 6))
    note = words.note * with_note
    for text, size, most, colour, bold, gap in (
        (heading.title, 15, 42, palette.muted, False, 0),
        (heading.subject, 22, 44, palette.ink, True, 0),
        (heading.verdict, 16, 24, palette.good if heading.is_yes else palette.bad, True, 16),
        (words.title, 20, 30, palette.accent, True, 4),
        (words.explanation, 20, None, palette.ink, False, 6),
        (note, 13, None, palette.muted, False, 0),
    ):
        if text:
            room = most or (floor - y) * (0.62 if note and text is not note else 1)
            part = _fitting(unbroken(text), size, _WIDTH, room, colour, LEFT, bold)
            marks.append(Placed(part, _LEFT, y))
            y += part.height + gap
    if len(frame.run.steps) > 1:
        footer = f"{frame.step.stage} · step {frame.index + 1:,} of {len(frame.run.steps):,}"
        marks.append(Text(_LEFT + _WIDTH, SLIDE_HEIGHT - 20, footer, 12, palette.muted, RIGHT))
    return Figure(SLIDE_WIDTH, SLIDE_HEIGHT, marks)


def reading_seconds(frame: Frame, with_note: bool = False) -> float:
    """Time to look at the picture and to read the words, at 180 to the minute."""
    words = frame.words
    return 1.5 + len(f"{words.title} {words.explanation} {words.note * with_note}".split()) / 3
