"""Sheets of paper, each with several numbered items, in black and white."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from tis_gui.core.basics.notation import unbroken
from tis_gui.render.figures.figure import (
    LEFT,
    RIGHT,
    Box,
    Figure,
    Pen,
    Placed,
    Shape,
    Text,
    elided,
    line,
    paragraph,
    stacked,
)
from tis_gui.render.figures.look import PRINT, Look
from tis_gui.render.scene import for_print

_UNITS_PER_POINT = 96 / 72
_MARGIN = 56.0
_HEAD = 40.0
_INDENT = 34.0  # for the numbers
_GAP = 22.0
_TEXT_SIZE = 13
_PICTURE_WIDTH = 330.0
_WRITING_LINE = 28.0
_RULE = Pen(PRINT.line(PRINT.ink, 0), 0.6)


class Paper(NamedTuple):
    width: float
    height: float


A4 = Paper(595 * _UNITS_PER_POINT, 842 * _UNITS_PER_POINT)
LETTER = Paper(612 * _UNITS_PER_POINT, 792 * _UNITS_PER_POINT)


class Passage(NamedTuple):
    text: str
    bold: bool = False


class Item(NamedTuple):
    """One page of a document. A `wide` picture goes under the words, and any other beside them."""

    title: str
    passages: Sequence[Passage]
    draw: Callable[[Look], Figure] | None = None
    look: Look = Look(PRINT)
    wide: bool = False
    asks_yes_or_no: bool = False


def item_figure(number: int, item: Item, paper: Paper) -> Figure:
    width = paper.width - 2 * _MARGIN - _INDENT
    is_beside = item.draw is not None and not item.wide
    words = _words(item, width - _PICTURE_WIDTH - 14 if is_beside else width)
    body = words
    if item.draw and is_beside:
        picture = _picture(item.draw, item.look, _PICTURE_WIDTH, 0.78)
        beside = Placed(picture, width - _PICTURE_WIDTH, 0)
        body = Figure(width, max(words.height, picture.height), [Placed(words, 0, 0), beside])
    elif item.draw:
        body = stacked([words, _picture(item.draw, item.look, width, 1.05)])
    elif item.asks_yes_or_no:
        body = stacked([words, _room_to_answer(width)], 4)
    scale = min((paper.height - 2 * _MARGIN - _HEAD) / body.height, 1)
    label = Text(0, 0.7 * (_TEXT_SIZE + 2), f"{number}.", _TEXT_SIZE + 2, PRINT.ink, LEFT, True)
    return Figure(_INDENT + width, body.height * scale, [label, Placed(body, _INDENT, 0, scale)])


def _words(item: Item, width: float) -> Figure:
    parts = []
    if item.title:
        parts.append(paragraph(unbroken(item.title), _TEXT_SIZE + 2, width, PRINT.ink, LEFT, True))
    for text, bold in item.passages:
        parts += [
            paragraph(unbroken(one), _TEXT_SIZE, width, PRINT.ink, LEFT, bold)
            for one in text.splitlines()
        ]
    return stacked(parts, 5) if parts else Figure(width, 20, [])


def _picture(draw: Callable[[Look], Figure], look: Look, width: float, most: float) -> Figure:
    """A small one is enlarged by at most `most`."""
    figure = for_print(draw, look, width / _UNITS_PER_POINT)
    scale = min(width / figure.width, most)
    height = figure.height * scale
    return Figure(width, height, [figure.fitted(0, 0, width, height, scale)])


def _room_to_answer(width: float) -> Figure:
    shapes: list[Shape] = []
    for x, word in (0, "Yes"), (70, "No"):
        shapes.append(Box(x, 12, 12, 12, None, Pen(PRINT.ink)))
        shapes.append(Text(x + 18, 18, word, _TEXT_SIZE, PRINT.ink, LEFT))
    shapes.append(Text(136, 18, "Why?", _TEXT_SIZE, PRINT.ink, LEFT))
    for row in range(1, 5):
        y = row * _WRITING_LINE
        shapes.append(line(180 if row == 1 else 0, y, width, y, _RULE))
    return Figure(width, 4 * _WRITING_LINE, shapes)


def sheets(items: Sequence[Figure], title: str, paper: Paper) -> Iterator[Figure]:
    """In order, with as many to a sheet as fit whole."""
    filled: list[list[Shape]] = []
    y = paper.height
    for item in items:
        if y + item.height > paper.height - _MARGIN + 0.01:
            filled.append([])
            y = _MARGIN + _HEAD
        filled[-1].append(Placed(item, _MARGIN, y))
        y += item.height + _GAP
    right = paper.width - _MARGIN
    shown_title = elided(title, 18, paper.width - 2 * _MARGIN - 130)
    for number, shapes in enumerate(filled, 1):
        head: list[Shape] = [
            Text(_MARGIN, _MARGIN + 8, shown_title, 16, PRINT.ink, LEFT, True),
            Text(right, _MARGIN + 8, f"Sheet {number} of {len(filled)}", 12, PRINT.ink, RIGHT),
            line(_MARGIN, _MARGIN + 24, right, _MARGIN + 24, Pen(PRINT.ink, 0.8)),
        ]
        yield Figure(*paper, head + shapes)
