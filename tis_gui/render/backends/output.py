"""Figures as the bytes of picture files. `WRITERS` has those that need no Qt, by their key."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from tis_gui.render.backends.svg import svg_document
from tis_gui.render.backends.tikz import tikz_document, tikz_picture
from tis_gui.render.figures.figure import TimedFigure


class OutputSettings(NamedTuple):
    """`ground` is None for transparent; `width` is in pixels.

    A vector figure is printed `points` wide, if that is given.
    """

    title: str
    ground: str | None
    width: int
    dpi: int
    points: float | None = None
    description: str = ""


Writer = Callable[[Iterator[TimedFigure], OutputSettings], bytes]


def _svg(pages: Iterator[TimedFigure], settings: OutputSettings) -> bytes:
    title, ground, _, _, points, description = settings
    return svg_document(next(pages).figure, title, description, ground, points).encode()


def _tex(pages: Iterator[TimedFigure], settings: OutputSettings) -> bytes:
    return tikz_document(next(pages).figure, settings.ground, settings.points).encode()


def _tikz(pages: Iterator[TimedFigure], settings: OutputSettings) -> bytes:
    return tikz_picture(next(pages).figure, settings.ground, settings.points).encode()


WRITERS: dict[str, Writer] = {"svg": _svg, "tex": _tex, "tikz": _tikz}
