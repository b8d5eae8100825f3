"""What the marks in a view mean, as a row or two of small text."""

from collections.abc import Callable
from typing import NamedTuple

from tis_gui.core.basics.notation import counted, signed
from tis_gui.drawing.marks.figure import (
    LEFT,
    Box,
    Figure,
    Mark,
    Pen,
    Text,
    arrow,
    disc,
    elided,
    line,
    text_width,
)
from tis_gui.drawing.marks.look import Focus, Look, Palette
from tis_gui.drawing.views import matrix
from tis_gui.drawing.views.sectors import MOST_ARCS
from tis_gui.replay.run import Frame

_SIZE, _ROW, _KEY, _GAP = 12, 18, 27, 16
Key = Callable[[float, float], Mark]


class Entry(NamedTuple):
    text: str
    key: Key | None = None
    bold: bool = False


def _arrow(pen: Pen) -> Key:
    return lambda x, y: arrow("key", [x, y, x + 22, y], pen, 8, 0.82)


def _disc(fill: str, edge: str) -> Key:
    return lambda x, y: disc(x + 15, y, 5.5, fill, Pen(edge, 1.6))


def _square(fill: str, palette: Palette) -> Key:
    return lambda x, y: Box(x + 10, y - 6, 12, 12, fill, Pen(palette.tint(palette.arc, 0.4)))


def focus_entries(frame: Frame, look: Look, focus: Focus) -> list[Entry]:
    """What is pointed at; empty if nothing is."""
    palette = look.palette
    if focus.pair:
        winner, loser = focus.pair if frame.graph.matrix[focus.pair] else focus.pair[::-1]
        label = frame.graph.label
        return [Entry(f"Click to reverse {label(winner)} → {label(loser)}", bold=True)]
    if focus.vertex is not None:
        signs = frame.signs_of(focus.vertex)
        wins, losses = int((signs > 0).sum()), int((signs < 0).sum())
        name = frame.graph.label(focus.vertex)
        entries = [
            Entry(f"{name}: score {wins:,}, imbalance {signed(wins - losses)}", bold=True),
            Entry(counted(wins, "win"), _arrow(Pen(palette.wins, 2))),
            Entry(counted(losses, "loss", "losses"), _arrow(Pen(palette.losses, 2))),
        ]
        return entries + [Entry(f"the circle draws {MOST_ARCS}")] * (wins + losses > MOST_ARCS)
    if focus.spotlight:
        return [Entry(focus.spotlight.caption, bold=True)]
    return []


def circle_entries(frame: Frame, look: Look) -> list[Entry]:
    palette = look.palette
    stepping = frame.adds_arcs
    added = frame.present > frame.layout.first_added
    entries = [Entry("added vertex", _disc(palette.ground, palette.arc))] * added
    if frame.graph.order > look.every_arc_up_to:
        entries = [
            Entry("Too many arcs to draw: sectors are imbalance classes", bold=True),
            Entry("net flow (wins less losses)", _arrow(Pen(palette.arc, 3))),
            *entries,
        ]
        entries += [Entry("a sample of this step", _arrow(Pen(palette.accent, 1)))] * stepping
        return entries + [Entry("pale: not on target yet")] * (not frame.is_final)
    entries.insert(0, Entry("winner to loser", _arrow(Pen(palette.arc, 1.3))))
    entries += [Entry("added arc", _arrow(Pen(palette.arc, 1.3, "dashed")))] * added
    entries += [Entry("this step", _arrow(Pen(palette.accent, 2.5)))] * stepping
    if len(frame.unjoined_pairs()):
        dotted = Pen(palette.unjoined, 2.6, "dotted")
        entries.append(Entry("unjoined pair", lambda x, y: line(x, y, x + 22, y, dotted)))
    return [*entries, Entry("number: imbalance" + " now" * (not frame.is_final))]


def matrix_entries(frame: Frame, look: Look, sampled: bool) -> list[Entry]:
    palette, receding = look.palette, frame.adds_arcs
    colours = matrix.cell_colours(palette, receding=receding)
    shown = {matrix.WIN: "row beats column", matrix.LOSS: "row loses"}
    if receding:
        shown[matrix.NEW_WIN] = "this step"
    if len(frame.unjoined_pairs()):
        shown[matrix.UNJOINED] = "unjoined pair"
    entries = [Entry(text, _square(colours[code], palette)) for code, text in shown.items()]
    return entries + [Entry("rows and columns are sampled")] * sampled


def legend_figure(entries: list[Entry], width: float, palette: Palette) -> Figure:
    """The entries in centred rows."""
    rows: list[list[tuple[Entry, float]]] = [[]]
    for whole in entries:
        entry = whole._replace(text=elided(whole.text, _SIZE, (width - _KEY) / 1.13))
        room = text_width(entry.text, _SIZE, entry.bold) + _KEY * bool(entry.key)
        if rows[-1] and sum(used + _GAP for _, used in rows[-1]) + room > width:
            rows.append([])
        rows[-1].append((entry, room))
    marks: list[Mark] = []
    for number, row in enumerate(rows):
        x, y = (width + _GAP - sum(room + _GAP for _, room in row)) / 2, (number + 0.5) * _ROW
        for (text, key, bold), room in row:
            marks += [key(x, y)] if key else []
            colour = palette.ink if bold else palette.muted
            marks.append(Text(x + _KEY * bool(key), y, text, _SIZE, colour, LEFT, bold))
            x += room + _GAP
    return Figure(width, len(rows) * _ROW, marks)
