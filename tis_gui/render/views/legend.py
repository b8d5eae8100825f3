"""What the shapes in a view mean, as a row or two of small text."""

from collections.abc import Callable
from typing import NamedTuple

from tis_gui.core.basics.notation import counted, signed
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.lesson.sketching import move_words, record_words
from tis_gui.render.figures.figure import (
    LEFT,
    Box,
    Figure,
    Pen,
    Placed,
    Shape,
    Text,
    arrow,
    disc,
    elided,
    text_width,
    wrapped,
)
from tis_gui.render.figures.look import Focus, Look, Palette
from tis_gui.replay.frame import Frame

_SIZE, _ROW, _KEY, _GAP = 12, 18, 27, 16
Key = Callable[[float, float], Shape]


class LegendEntry(NamedTuple):
    text: str
    key: Key | None = None
    bold: bool = False

    def appearance(self) -> object:
        """Equal for two entries that look the same, which their `key` functions never are."""
        shape = self.key(0, 0) if self.key else None
        return self.text, self.bold, getattr(shape, "pen", None), getattr(shape, "fill", None)


class Drawn(NamedTuple):
    """A view's figure, with a legend of what it drew and nothing else."""

    figure: Figure
    legend: list[LegendEntry]


def arrow_key(pen: Pen, head: float = 8, *, backwards: bool = False) -> Key:
    start, stop = (22, 0) if backwards else (0, 22)
    return lambda x, y: arrow("key", [x + start, y, x + stop, y], pen, head, 0.82)


def disc_key(fill: str | None, edge: Pen) -> Key:
    return lambda x, y: disc(x + 15, y, 5.5, fill, edge)


def square_key(fill: str, palette: Palette) -> Key:
    return lambda x, y: Box(x + 10, y - 6, 12, 12, fill, Pen(palette.line(palette.arc, 0)))


def frame_key(pen: Pen) -> Key:
    return lambda x, y: Box(x + 10, y - 6, 12, 12, None, pen)


def focus_entries(frame: Frame, look: Look, focus: Focus) -> list[LegendEntry]:
    """What is pointed at; empty if nothing is."""
    palette, label = look.palette, frame.label
    if frame.sketch_status and not focus.spotlight:
        return _sketch_entries(frame.sketch_status.sketch, frame.short_label, focus)
    if focus.pair:
        one, other = focus.pair[::-1] if frame.graph.matrix[focus.pair[::-1]] else focus.pair
        if not frame.graph.matrix[one, other]:
            return [
                LegendEntry(f"Click to settle it: {label(one)} beats {label(other)}", bold=True)
            ]
        return [LegendEntry(f"Click to reverse {label(one)} → {label(other)}", bold=True)]
    if focus.vertex is not None:
        signs = frame.signs_of(focus.vertex)
        wins, losses = int((signs > 0).sum()), int((signs < 0).sum())
        return [
            LegendEntry(
                f"{label(focus.vertex)}: score {wins:,}, imbalance {signed(wins - losses)}",
                bold=True,
            ),
            LegendEntry(counted(wins, "win"), arrow_key(Pen(palette.wins, 2))),
            LegendEntry(counted(losses, "loss", "losses"), arrow_key(Pen(palette.losses, 2))),
        ]
    if focus.spotlight:
        return [LegendEntry(focus.spotlight.caption, bold=True)]
    return []


def _sketch_entries(sketch: Sketch, label: Callable[[int], str], focus: Focus) -> list[LegendEntry]:
    if focus.pair:
        return [LegendEntry(move_words(sketch, focus.pair, label), bold=True)]
    if focus.winner is not None:
        return [LegendEntry(f"{label(focus.winner)} wins. Now pick the loser.", bold=True)]
    if focus.vertex is not None:
        return [LegendEntry(record_words(sketch, focus.vertex, label), bold=True)]
    return []


def legend_figure(
    entries: list[LegendEntry], width: float, palette: Palette, size: int = _SIZE
) -> Figure:
    """The entries in centred rows. Those with a key are cut if too long, and the others wrapped."""
    scale = size / _SIZE
    inner = width / scale
    rows: list[list[tuple[LegendEntry, float]]] = [[]]
    for whole in {entry.text: entry for entry in entries}.values():
        most = (inner - (_KEY if whole.key else 0)) / (1.13 if whole.bold else 1)
        for text in (
            [elided(whole.text, _SIZE, most)] if whole.key else wrapped(whole.text, _SIZE, most)[:4]
        ):
            room = text_width(text, _SIZE, whole.bold) + (_KEY if whole.key else 0)
            if rows[-1] and sum(used + _GAP for _, used in rows[-1]) + room > inner:
                rows.append([])
            rows[-1].append((whole._replace(text=text), room))
    shapes: list[Shape] = []
    for number, row in enumerate(rows):
        x, y = (inner + _GAP - sum(room + _GAP for _, room in row)) / 2, (number + 0.5) * _ROW
        for (text, key, bold), room in row:
            shapes += [key(x, y)] if key else []
            colour = palette.ink if bold else palette.muted
            shapes.append(
                Text(
                    x + (_KEY if key else 0),
                    y,
                    text,
                    _SIZE,
                    colour,
                    LEFT,
                    bold and palette.in_colour,
                )
            )
            x += room + _GAP
    height = len(rows) * _ROW
    legend = Figure(inner, height, shapes, "legend")
    return Figure(width, height * scale, [Placed(legend, 0, 0, scale)])


def heading(text: str, width: float, palette: Palette, y: float = 11, largest: float = 13) -> Text:
    size = int(min(largest, (width - 8) / text_width(text, 1)))
    return Text(width / 2, y, text, max(size, 1), palette.muted)
