"""Pictures of the ideas that are about vertices: a turn, and the classes."""

from itertools import pairwise

import numpy as np

from tis_gui.core.basics.notation import vertices
from tis_gui.core.constructions.vertex_games import VertexGames
from tis_gui.core.graphs.tournament import Array
from tis_gui.render.figures.figure import (
    LEFT,
    RIGHT,
    Box,
    Outline,
    Pen,
    Shape,
    Text,
    elided,
    line,
    text_width,
)
from tis_gui.render.figures.look import Palette, ink_on
from tis_gui.render.views.legend import heading
from tis_gui.render.views.sectors import evenly
from tis_gui.replay.frame import Frame


def _silhouette(heights: Array, left: float, pitch: float, base: float) -> Array:
    """Bars without gaps, as one polygon."""
    xs = (left + pitch * np.arange(len(heights) + 1)).repeat(2)
    return np.stack([xs, base - np.r_[0, heights.repeat(2), 0]], axis=1)


def turn_chart(
    frame: Frame, turn: VertexGames, width: float, height: float, palette: Palette
) -> list[Shape]:
    """What each later vertex needed before the turn, and which of them were beaten."""
    name, signs = frame.label(turn.vertex), turn.signs()
    if not signs.any():
        return [heading(f"{name} has no game left to play", width, palette, height / 2)]
    later = slice(turn.vertex + 1, turn.order)
    shown = evenly(len(signs), int(width / 3))
    gained = (signs < 0) if frame.run.of_scores else -signs
    needs = (frame.targets[later] - frame.values[later] + gained)[shown]
    signs = signs[shown]
    pitch = min((width - 24) / len(shown), 54)
    left = (width - pitch * len(shown)) / 2
    high, low = max(int(needs.max()), 0), min(int(needs.min()), 0)
    texts = [frame.value_text(need) for need in needs.tolist()] if pitch > 12 else []
    last_name = frame.graph.label(turn.order - 1)  # the user's longer names are shortened
    labelled = bool(texts) and max(text_width(t, 12) for t in (*texts, last_name)) < pitch - 1
    top, bottom = 38.0, height - (48 if labelled else 34)
    unit = (bottom - top) / max(high - low, 1)
    base = top + high * unit if needs.any() else (top + bottom) / 2
    colours = {
        1: palette.accent,
        -1: palette.line(palette.arc, 0),
        0: palette.line(palette.unjoined, 0.8),
    }
    what = "Wins" if frame.run.of_scores else "Imbalance"
    shapes: list[Shape] = [heading(f"{what} still needed, before {name} plays", width, palette)]
    heights = np.where(needs, needs * unit, 1.5)
    if pitch > 6:
        for place, (sign, rise) in enumerate(zip(signs.tolist(), heights.tolist(), strict=True)):
            x = left + pitch * (place + 0.12)
            shapes.append(Box(x, base - max(rise, 0), 0.76 * pitch, abs(rise), colours[sign]))
    else:
        shapes += [
            Outline(_silhouette(np.where(signs == sign, heights, 0), left, pitch, base), colour)
            for sign, colour in colours.items()
        ]
    shapes.append(line(left, base, width - left, base, Pen(palette.muted)))
    if labelled:
        later_vertices = (turn.vertex + 1 + shown).tolist()
        names = [elided(frame.label(vertex), 12, pitch - 1) for vertex in later_vertices]
        for place, text in enumerate(texts):
            x = left + pitch * (place + 0.5)
            shapes.append(Text(x, base - max(heights[place], 0) - 9, text, 12, palette.ink))
            if names.count(names[place]) == 1:  # shortened, names may come to look alike
                shapes.append(Text(x, bottom + 11, names[place], 12, palette.ink))
    else:
        shapes.append(
            Text(
                left,
                base - 9 - max(heights[0], 0),
                frame.value_text(int(needs[0])),
                12,
                palette.ink,
                LEFT,
            )
        )
        shapes.append(
            Text(
                width - left,
                base - 9 - max(heights[-1], 0),
                frame.value_text(int(needs[-1])),
                12,
                palette.ink,
                RIGHT,
            )
        )
    # Under the bars, each run of one outcome is named, so that colour is not the only cue.
    edges = np.flatnonzero(np.diff(signs, prepend=2, append=2)).tolist()
    words = {
        1: (f"lose to {name}", "lose to it", "beaten"),
        -1: (f"beat {name}", "beat it"),
        0: ("partner", "skip", "–"),
    }
    for start, stop in pairwise(edges):
        sign, x, length = int(signs[start]), left + start * pitch, (stop - start) * pitch
        shapes.append(
            Box(
                x + 0.5,
                height - 26,
                max(length - 1, 0.5),
                20,
                colours[sign],
                None,
                min(3, length / 4),
            )
        )
        for word in words[sign]:
            if text_width(word, 11) < length - 2:
                shapes.append(Text(x + length / 2, height - 16, word, 11, ink_on(colours[sign])))
                break
    return shapes


def classes_chart(frame: Frame, width: float, height: float, palette: Palette) -> list[Shape]:
    """How many vertices have each imbalance. A value that an edit has lost stays, with none."""
    both = np.r_[frame.values, frame.targets]
    values = np.flatnonzero(np.bincount(both - both.min()))[::-1] + both.min()
    counts = np.bincount(np.searchsorted(values[::-1], frame.values), minlength=len(values))[::-1]
    original = np.isin(values, frame.targets, kind="table")
    highest, lowest = int(frame.imbalances.max()), int(frame.imbalances.min())
    title = f"{vertices(frame.graph.order)} by {frame.measure}"
    shades = 2 * values - frame.graph.order + 1 if frame.run.of_scores else values
    shown = evenly(len(values), int(width / 5))
    pitch = min((width - 24) / len(shown), 84)
    left, base = (width - pitch * len(shown)) / 2, height - 36
    size = int(
        min(
            14,
            (pitch - 2)
            / max(text_width(frame.value_text(int(v)), 1, True) for v in values[[0, -1]]),
        )
    )
    shapes: list[Shape] = [
        heading(title, width, palette),
        line(left, base, width - left, base, Pen(palette.muted)),
    ]
    for place, index in enumerate(shown.tolist()):
        value, count, x = int(values[index]), int(counts[index]), left + pitch * (place + 0.5)
        rise = max((base - 40) * count / counts.max(), 1.5) if count else 0
        fill = palette.of_imbalance(int(shades[index]), highest, lowest)
        edge = Pen(palette.line(fill))
        shapes.append(Box(x - 0.36 * pitch, base - rise, 0.72 * pitch, rise, fill, edge))
        if size >= 8:
            change = "lost" if not count else "" if original[index] else "new"
            shapes.append(Text(x, base - rise - 9, f"{count:,}", min(size, 12), palette.muted))
            shapes.append(
                Text(
                    x,
                    base + 11,
                    frame.value_text(value),
                    size,
                    palette.bad if change else palette.ink,
                    bold=True,
                )
            )
            if change:
                shapes.append(Text(x, base + 26, change, min(size, 11), palette.bad))
    if size < 8:
        shapes.append(
            Text(left, base + 11, frame.value_text(int(values[0])), 13, palette.ink, LEFT, True)
        )
        shapes.append(
            Text(
                width - left,
                base + 11,
                frame.value_text(int(values[-1])),
                13,
                palette.ink,
                RIGHT,
                True,
            )
        )
    return shapes
