"""Pairs that are left without an arc. A tie has a line with a mark like =, and any other dots."""

from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.notation import counted
from tis_gui.core.graphs.tournament import Array
from tis_gui.lesson.sketching import closed_words
from tis_gui.render.figures.figure import Arrows, Figure, Lines, Pen, Placed, Shape, arrow
from tis_gui.render.figures.look import Palette
from tis_gui.render.views.arcs import FEW_UNJOINED, Role, Stroke
from tis_gui.render.views.legend import Key, LegendEntry, arrow_key
from tis_gui.replay.frame import Frame
from tis_gui.replay.ties import ties_of

_TIE = "tied"


class Unjoined(NamedTuple):
    """What is drawn for the pairs without an arc, and its legend."""

    strokes: list[Stroke]
    legend: list[LegendEntry]


def tie_words(count: int) -> str:
    return f"{counted(count, 'pair')} tied"


def missing_words(count: int) -> str:
    return f"{counted(count, 'pair')} missing"


def unjoined_words(frame: Frame) -> str:
    """For pairs that are not known to be tied or missing."""
    if frame.sketch_status:
        return closed_words(frame.sketch_status.sketch)
    return frame.undecided or "unjoined pair"


def undrawn_entries(frame: Frame) -> list[LegendEntry]:
    count = frame.unjoined_count
    if not count:
        return []
    return [LegendEntry(f"{frame.undecided or counted(count, 'unjoined pair')}, not drawn")]


def unjoined_lines(frame: Frame, pairs: Array, palette: Palette) -> Unjoined:
    ties = ties_of(frame)
    is_tie = ties.among(*pairs.T) if ties else np.zeros(len(pairs), bool)
    tied = pairs[is_tie]
    others = pairs[~is_tie]
    strokes = []
    legend = []
    if len(tied):
        pen = _tie_pen(palette, len(pairs))
        strokes.append(Stroke(Role.PLAIN, _TIE, tied[:, 0], tied[:, 1], pen, 0))
        legend.append(LegendEntry(tie_words(len(tied)), _tie_key(_tie_pen(palette, 1))))
    if len(others):
        pen = _dotted_pen(palette, len(pairs))
        strokes.append(Stroke(Role.PLAIN, "unjoined", others[:, 0], others[:, 1], pen, 0))
        words = missing_words(len(others)) if ties else unjoined_words(frame)
        legend.append(LegendEntry(words, arrow_key(_dotted_pen(palette, 1), 0)))
    return Unjoined(strokes, legend)


def with_marks(lines: Arrows, size: float) -> list[Shape]:
    """The lines and, if they are ties, two strokes across each where an arc has its head."""
    if lines.style != _TIE:
        return [lines]
    centre, along = lines.points_at(lines.at)
    forward = along / np.maximum(np.hypot(*along.T), 1e-9)[:, None] * size
    across = forward[:, ::-1] * (0.45, -0.45)
    middles = centre - 0.19 * forward, centre + 0.19 * forward
    segments = np.vstack([np.hstack([middle - across, middle + across]) for middle in middles])
    return [lines, Lines(segments, lines.pen)]


def _dotted_pen(palette: Palette, count: int) -> Pen:
    heavy = 3.2 if palette.in_colour else 2.2
    return Pen(palette.line(palette.unjoined), heavy if count <= FEW_UNJOINED else 1.3, "dotted")


def _tie_pen(palette: Palette, count: int) -> Pen:
    heavy = 2.0 if palette.in_colour else 1.4
    return Pen(palette.line(palette.unjoined), heavy if count <= FEW_UNJOINED else 1.1)


def _tie_key(pen: Pen) -> Key:
    sample = Figure(22, 0, with_marks(arrow(_TIE, [0, 0, 22, 0], pen, 0, 0.5), 12))
    return lambda x, y: Placed(sample, x, y)
