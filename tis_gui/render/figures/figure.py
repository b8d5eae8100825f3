"""A figure is a list of shapes in a box. It knows neither Qt nor tournaments.

Units are pixels at 100%, with y pointing down. Colours are "#rrggbb".
"""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from functools import lru_cache
from math import cos, radians, sin
from typing import Literal, NamedTuple

import numpy as np

from tis_gui.core.basics.notation import SUBSCRIPTS, SUPERSCRIPTS
from tis_gui.core.graphs.tournament import Array

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
FONT_FAMILIES = ["DejaVu Sans", "Verdana", "Helvetica", "sans-serif"]
BASELINE = 0.36
"""How far a text's baseline is below its middle, in ems."""
DASHES = {"dashed": (7.0, 4.5), "dotted": (2.6, 3.0)}
_LONGEST_NAME = 60


class Pen(NamedTuple):
    colour: str
    width: float = 1
    dash: Literal["solid", "dashed", "dotted"] = "solid"
    rounded: bool = False
    in_mesh: bool = False
    """For lines too many to tell apart. They get paler where they are thinner than a pixel."""


class Text(NamedTuple):
    """One line, centred on y and turned clockwise by `angle` degrees. Never wider than `width`."""

    x: float
    y: float
    text: str
    size: int
    colour: str
    anchor: float = CENTRE
    bold: bool = False
    angle: float = 0

    @property
    def width(self) -> float:
        return text_width(self.text, self.size, self.bold)

    def corners(self) -> list[tuple[float, float]]:
        c, s = cos(radians(self.angle)), sin(radians(self.angle))
        return [
            (self.x + along * c - across * s, self.y + along * s + across * c)
            for along in (-self.anchor * self.width, (1 - self.anchor) * self.width)
            for across in (-0.65 * self.size, 0.65 * self.size)
        ]


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str | None
    pen: Pen | None = None
    radius: float = 0


class Outline(NamedTuple):
    """A polygon if it has a fill, else a line through the points."""

    points: Array
    fill: str | None
    pen: Pen | None = None


class Lines(NamedTuple):
    """Straight lines, one for each row (x1, y1, x2, y2)."""

    segments: Array
    pen: Pen


class Node(NamedTuple):
    """A vertex. `name` and `style` are what TikZ calls it and its look."""

    name: str
    style: str
    x: float
    y: float
    radius: float
    fill: str
    pen: Pen
    text: str
    size: int
    ink: str
    bold: bool = True
    under: str = ""
    """A second, smaller line."""
    under_size: int = 0

    def lines(self) -> list[Text]:
        if not self.under:
            return [Text(self.x, self.y, self.text, self.size, self.ink, bold=self.bold)]
        upper = self.y - 0.5 * self.under_size
        lower = self.y + 0.54 * self.size
        return [
            Text(self.x, upper, self.text, self.size, self.ink, bold=self.bold),
            Text(self.x, lower, self.under, self.under_size, self.ink),
        ]


class Arrows(NamedTuple):
    """Arcs of one style, each with a head of length `head` at the fraction `at` of its length.

    `ends` names the nodes that each one joins, if it joins any; `inset` is their radius. With
    `bows`, each is a curve whose two control points are its ends moved by that (x, y).
    """

    style: str
    segments: Array
    pen: Pen
    head: float
    at: Array
    ends: list[tuple[str, str]] | None = None
    inset: float = 0
    bows: Array | None = None

    def points_at(self, t: Array) -> tuple[Array, Array]:
        """The place and the direction of each arc at its own fraction t."""
        start, along = self.segments[:, :2], self.segments[:, 2:] - self.segments[:, :2]
        t = t[..., None]
        if self.bows is None:
            return start + along * t, along
        place = start + along * t * t * (3 - 2 * t) + self.bows * 3 * t * (1 - t)
        return place, along * 6 * t * (1 - t) + self.bows * (3 - 6 * t)

    def heads(self) -> Array:
        """Four corners for each head."""
        centre, along = self.points_at(self.at)
        forward = along / np.maximum(np.hypot(*along.T), 1e-9)[:, None] * self.head
        side = forward[:, ::-1] * (0.36, -0.36)
        back = centre - forward / 2
        return np.stack([back + forward, back + side, back + forward / 4, back - side], axis=1)


class Cells(NamedTuple):
    """A grid of rectangles that fills a box, each in colours[code]. Code 0 is left empty."""

    x: float
    y: float
    width: float
    height: float
    codes: Array
    colours: tuple[str, ...]

    def runs(self, code: int) -> list[list[float]]:
        """(x, y, width, height) for each horizontal run of one code, for vector formats."""
        edges = np.diff((self.codes == code).astype(np.int8), axis=1, prepend=0, append=0)
        rows, starts = np.nonzero(edges > 0)
        lengths = np.nonzero(edges < 0)[1] - starts
        down, across = self.height / len(self.codes), self.width / self.codes.shape[1]
        boxes = [self.x + starts * across, self.y + rows * down, lengths * across, rows * 0 + down]
        runs: list[list[float]] = np.stack(boxes, axis=1).tolist()
        return runs


class Placed(NamedTuple):
    """Another figure, scaled, with its origin moved to (x, y)."""

    figure: Figure
    x: float
    y: float
    scale: float = 1


class Layer(NamedTuple):
    """Shapes that are the same whenever `key` is, so that a screen can keep their pixels."""

    key: object
    make: Callable[[], list[Shape]]
    growth: Growth | None = None


class Growth(NamedTuple):
    """For a layer that mostly gains shapes. `have` is 0 for each thing that is not drawn.

    Given an earlier `have` of the same key that it only adds to, `since` makes what is new.
    """

    have: Array
    since: Callable[[Array], list[Shape]]


Shape = Text | Box | Outline | Lines | Node | Arrows | Cells | Placed | Layer


class Figure(NamedTuple):
    width: float
    height: float
    shapes: list[Shape]
    name: str = ""
    """Of its group in SVG."""

    def fitted(self, x: float, y: float, width: float, height: float, most: float = 1.4) -> Placed:
        """Centred in a box, as large as fits but enlarged by at most `most`."""
        scale = min(width / self.width, height / self.height, most)
        left, top = x + (width - self.width * scale) / 2, y + (height - self.height * scale) / 2
        return Placed(self, left, top, scale)


class TimedFigure(NamedTuple):
    """One picture of a file, and the seconds for which an animation holds it."""

    figure: Figure
    seconds: float = 0
    heading: tuple[str, ...] = ()
    """Its place in a PDF's outline, from the outermost in."""


def without_layers(figure: Figure) -> Figure:
    shapes: list[Shape] = []
    for shape in figure.shapes:
        if isinstance(shape, Layer):
            shapes += without_layers(figure._replace(shapes=shape.make())).shapes
        elif isinstance(shape, Placed):
            shapes.append(shape._replace(figure=without_layers(shape.figure)))
        else:
            shapes.append(shape)
    return figure._replace(shapes=shapes)


def about_origin(shapes: list[Shape], extent: Array) -> Figure:
    """A figure cropped to the points of `extent`, with one shape: the others, placed inside it."""
    (left, top), (right, bottom) = extent.min(axis=0) - 2, extent.max(axis=0) + 2
    width, height = float(right - left), float(bottom - top)
    return Figure(width, height, [Placed(Figure(width, height, shapes), float(-left), float(-top))])


def stacked(figures: list[Figure], gap: float = 8) -> Figure:
    """One under the other, centred."""
    width, y = max(figure.width for figure in figures), 0.0
    shapes: list[Shape] = []
    for figure in figures:
        shapes.append(Placed(figure, (width - figure.width) / 2, y))
        y += figure.height + gap
    return Figure(width, y - gap, shapes)


def paragraph(
    text: str, size: int, width: float, colour: str, anchor: float = LEFT, bold: bool = False
) -> Figure:
    lines = wrapped(text, size, width / (1.13 if bold else 1))
    shapes: list[Shape] = [
        Text(anchor * width, 1.4 * size * (i + 0.5), words, size, colour, anchor, bold)
        for i, words in enumerate(lines)
    ]
    return Figure(width, 1.4 * size * len(lines), shapes)


def line(x1: float, y1: float, x2: float, y2: float, pen: Pen) -> Lines:
    return Lines(np.array([[x1, y1, x2, y2]]), pen)


def arrow(style: str, segment: Array | list[float], pen: Pen, head: float, at: float) -> Arrows:
    return Arrows(style, np.array([segment], float), pen, head, np.array([at]))


def disc(x: float, y: float, radius: float, fill: str | None, pen: Pen | None = None) -> Box:
    return Box(x - radius, y - radius, 2 * radius, 2 * radius, fill, pen, radius)


def casing(frame: Box, ground: str) -> Box:
    """A wider frame to lay under this one, so that it shows on cells of any colour."""
    assert frame.pen
    return frame._replace(pen=Pen(ground, frame.pen.width + 2))


_EMS = {
    character: ems
    for characters, ems in (
        (" \xa0iIjlJ.,:;'’|!·/()[]-f⁽⁾", 0.34),
        (SUBSCRIPTS + SUPERSCRIPTS + "tr", 0.41),
        ("cszkvxy", 0.56),
        ("ABCDGHKNOQRUVXZ&", 0.76),
        ("+−×=<>#±→✓w", 0.84),
        ("mMW%@…—", 1.0),
    )
    for character in characters
}


@lru_cache(8192)
def text_width(text: str, size: float, bold: bool = False) -> float:
    """The room that a text gets. It suits DejaVu Sans; the painter narrows a wider font to fit."""
    ems = sum(
        _EMS.get(c) or (1.05 if unicodedata.east_asian_width(c) in "WF" else 0.64) for c in text
    )
    return ems * size * (1.13 if bold else 1)


def whole_name(name: str) -> str:
    """A vertex's name, cut only if it is so long that it would dwarf the figure."""
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def elided(text: str, size: int, width: float) -> str:
    if text_width(text, size) <= width:
        return text
    text = text[: int(width / size * 3)]
    while text and text_width(text + "…", size) > width:
        text = text[:-1]
    return text + "…"


def wrapped(text: str, size: int, width: float) -> list[str]:
    """Lines no wider than `width`. A number too long for one line is cut."""
    longest = max(int(width / (0.64 * size)) - 1, 1)
    pieces = [
        word[i : i + longest] for word in text.split(" ") for i in range(0, len(word), longest)
    ]
    lines: list[str] = []
    for piece in pieces:
        if lines and text_width(f"{lines[-1]} {piece}", size) <= width:
            lines[-1] += " " + piece
        else:
            lines.append(piece)
    return lines
