"""The adjacency matrix, in blocks by imbalance. A dark cell means that its row beats its column."""

from heapq import nlargest
from math import inf
from typing import NamedTuple

import numpy as np

from tis_gui.core.graphs.sketch_status import SketchStatus
from tis_gui.core.graphs.tournament import Array
from tis_gui.documents.arrangement import VertexCaption, View
from tis_gui.lesson.sketching import closed_words, open_words
from tis_gui.render.figures.contrast import ink_on, mixed, standing_out
from tis_gui.render.figures.figure import (
    LEFT,
    RIGHT,
    Box,
    Cells,
    Figure,
    Layer,
    Lines,
    Pen,
    Placed,
    Shape,
    Text,
    casing,
    elided,
    text_width,
    whole_name,
)
from tis_gui.render.figures.look import NO_FOCUS, Focus, Look, Palette
from tis_gui.render.views.arcs import WENT_WRONG, hidden_entries, hides_old_arcs
from tis_gui.render.views.averages import SHADES, averages
from tis_gui.render.views.colours import bands, vertex_colours
from tis_gui.render.views.discs import caption_in_effect, wins_and_targets
from tis_gui.render.views.legend import Drawn, Key, LegendEntry, disc_key, frame_key, square_key
from tis_gui.render.views.open_pairs import bound_colour, counted_games
from tis_gui.render.views.seating import line_of
from tis_gui.render.views.sectors import evenly
from tis_gui.render.views.unjoined import missing_words, tie_words, unjoined_words
from tis_gui.replay.frame import Frame
from tis_gui.replay.ties import ties_of

_NONE, WIN, LOSS, NEW_WIN, NEW_LOSS, UNJOINED, TIED, MISSING, COUNTED = range(9)
_BAR = 7
_LABEL_SIZE = 13
_LEAST_MARKED_CELL = 7
_DOT = ((-0.1, 0, 0.1, 0),), 0.2
_MARKS = {
    UNJOINED: _DOT,
    MISSING: _DOT,
    TIED: (((-0.25, -0.12, 0.25, -0.12), (-0.25, 0.12, 0.25, 0.12)), 0.09),
    COUNTED: (((-0.16, -0.16, 0.16, 0.16), (-0.16, 0.16, 0.16, -0.16)), 0.07),
}
"""For cells without an arc: the strokes of a mark about the centre, and their width, in cells."""


class Viewport(NamedTuple):
    """The square of seats in view."""

    top: int
    left: int
    span: int


class Grid(NamedTuple):
    """Where the cells are: a square of `side` with its corner at (margin, margin)."""

    viewport: Viewport
    margin: float
    side: float

    @property
    def cell(self) -> float:
        return self.side / self.viewport.span

    @property
    def has_names(self) -> bool:
        """Whether a row is tall enough for its name."""
        return self.cell >= 9

    def seats_at(self, x: float, y: float) -> tuple[int | None, int | None]:
        """The row and the column at a point; None along an axis where it is outside the cells."""
        row, column = (
            first + int((place - self.margin) / self.cell)
            if 0 <= place - self.margin < self.side
            else None
            for first, place in ((self.viewport.top, y), (self.viewport.left, x))
        )
        return row, column


def grid(frame: Frame, look: Look, size: float, viewport: Viewport) -> Grid:
    """For a square of the screen, where long names must give way to the cells."""
    margin = _margin(frame, look, 0.28 * size)
    return Grid(viewport, margin, size - margin - 2)


def whole_grid(frame: Frame, look: Look, size: float) -> Grid:
    """For an export, which grows past `size` rather than cut a name."""
    cramped = grid(frame, look, size, Viewport(0, 0, frame.graph.order))
    return cramped._replace(margin=_margin(frame, look, inf)) if cramped.has_names else cramped


def _margin(frame: Frame, look: Look, most_for_names: float) -> float:
    graph, bar = frame.graph, _BAR + 5.0
    if not look.labels:
        return bar
    names = (
        *(graph.given_names or [graph.label(graph.order - graph.added - 1)]),
        *frame.run.new_names.values(),
    )
    size = _LABEL_SIZE * look.text_scale
    widest = max(text_width(whole_name(n), size) for n in nlargest(80, names, key=len))
    return bar + min(max(widest, 20 * look.text_scale), most_for_names) + 5


def cell_colours(palette: Palette, *, receding: bool) -> tuple[str, ...]:
    unjoined = palette.line(palette.unjoined, 0.8 if palette.in_colour else 0)
    return (
        palette.ground,
        palette.line(palette.arc, 0 if receding else 1),
        palette.wash(palette.arc),
        palette.accent,
        palette.tint(palette.accent, 0.28),
        unjoined,
        unjoined,
        palette.tint(palette.unjoined, 0.3 if palette.in_colour else 0.2),
    )


def is_averaged(place: Grid, most_cells: int) -> bool:
    return place.viewport.span > most_cells


def matrix_view(
    frame: Frame, look: Look, place: Grid, most_cells: int, focus: Focus = NO_FOCUS
) -> Drawn:
    """With more than `most_cells` rows in view, a cell shows the average of a square of them."""
    (top, left, span), margin, side = place
    palette, line = look.palette, line_of(frame, look.arrangement, View.MATRIX)
    colours = cell_colours(palette, receding=frame.adds_arcs or bool(focus.spotlight))
    status, entries = frame.sketch_status, []
    if status:
        colours += (palette.tint(bound_colour(status, palette), 0.3),)
    if frame.graph.arc_count:
        entries.append(LegendEntry("row beats column", square_key(colours[WIN], palette)))
        entries.append(LegendEntry("row loses", square_key(colours[LOSS], palette)))
    averaged = is_averaged(place, most_cells)
    unjoined = not averaged and frame.unjoined_count > 0 and not status

    def cells() -> list[Shape]:
        if averaged:
            return [_averaged_cells(frame, look, line, place, most_cells, colours)]
        rows = line[top : top + span]
        columns = line[left : left + span]
        codes = _codes(frame, rows, columns, focus)
        if hides_old_arcs(frame, look):
            codes *= frame.run.is_added(rows[:, None], columns)
        shapes: list[Shape] = [Cells(margin, margin, side, side, codes, colours)]
        if place.cell >= 7:
            pen = Pen(palette.line(palette.arc, 0) if status else palette.ground, 1)
            shapes.append(_rules(place, np.arange(1, span), np.arange(1, span), pen))
        if status and caption_in_effect(frame, look.arrangement) == VertexCaption.NEED:
            counts = [f"{wins}/{target}" for wins, target in wins_and_targets(status.sketch)]
            shapes += _diagonal(counts, place, line, look)
        if place.cell >= _LEAST_MARKED_CELL and frame.unjoined_count:
            for code in _MARKS:
                centres = margin + (np.argwhere(codes == code)[:, ::-1] + 0.5) * place.cell
                if len(centres):
                    shapes.append(_marks(code, centres, min(place.cell, 36), colours))
        return shapes + (_digits(place, codes, colours, look) if span <= 16 else [])

    def borders() -> list[Shape]:
        shapes: list[Shape] = [Box(margin, margin, side, side, None, Pen(palette.muted, 1))]
        if line is frame.classes.seated:
            starts = frame.classes.band_starts
            edges = [starts[(starts > at) & (starts < at + span)] - at for at in (top, left)]
            shapes.append(_rules(place, edges[0], edges[1], Pen(palette.muted, 1)))
        return shapes + _margins(frame, look, place, line)

    shapes: list[Shape] = [
        Layer(("cells", frame, look, place, most_cells, id(focus.spotlight)), cells),
        Layer(
            ("margins", frame.run, frame.graph is frame.run.graph, frame.present, look, place),
            borders,
        ),
        *_outlines(frame, look, place, np.argsort(line), focus),
    ]
    if frame.adds_arcs:
        entries.append(LegendEntry("this step", square_key(colours[NEW_WIN], palette)))
    if unjoined:
        entries += _unjoined_entries(frame, palette, colours)
    if status:
        entries += _sketch_entries(frame, status, look, colours)
    if look.arrangement.marked_pairs or look.arrangement.marked_vertices:
        entries.append(LegendEntry("marked", disc_key(None, Pen(palette.marked, 2.5))))
    if averaged:
        entries.append(LegendEntry("shades between: the average of many cells"))
    entries += hidden_entries(frame, look, focus)
    return Drawn(Figure(margin + side + 2, margin + side + 2, shapes), entries)


def _marks(code: int, centres: Array, size: float, colours: tuple[str, ...]) -> Lines:
    """Tied and unplayed pairs differ by these, and not by colour alone."""
    strokes, width = _MARKS[code]
    segments = np.tile(centres, 2)[:, None] + size * np.array(strokes)
    return Lines(segments.reshape(-1, 4), Pen(ink_on(colours[code]), max(width * size, 1)))


def _marked_key(code: int, palette: Palette, colours: tuple[str, ...]) -> Key:
    square = square_key(colours[code], palette)(0, 0)
    sample = Figure(22, 0, [square, _marks(code, np.array([[16, 0]]), 15, colours)])
    return lambda x, y: Placed(sample, x, y)


def _unjoined_entries(
    frame: Frame, palette: Palette, colours: tuple[str, ...]
) -> list[LegendEntry]:
    ties = ties_of(frame)
    if ties is None:
        return [LegendEntry(unjoined_words(frame), _marked_key(UNJOINED, palette, colours))]
    tied = ties.count_in(frame.graph)
    missing = frame.unjoined_count - tied
    return [
        LegendEntry(words(count), _marked_key(code, palette, colours))
        for code, count, words in ((TIED, tied, tie_words), (MISSING, missing, missing_words))
        if count
    ]


def _sketch_entries(
    frame: Frame, status: SketchStatus, look: Look, colours: tuple[str, ...]
) -> list[LegendEntry]:
    sketch, palette = status.sketch, look.palette
    shows_needs = caption_in_effect(frame, look.arrangement) == VertexCaption.NEED
    closed = TIED if sketch.closed_are_ties else UNJOINED
    entries = [
        LegendEntry(open_words(sketch), square_key(palette.ground, palette)),
        LegendEntry(closed_words(sketch), _marked_key(closed, palette, colours)),
        LegendEntry(counted_games(status)[1], _marked_key(COUNTED, palette, colours)),
        LegendEntry("the hint" if status.hint else "", frame_key(Pen(palette.accent, 2))),
        LegendEntry(WENT_WRONG if status.culprit else "", frame_key(Pen(palette.bad, 2))),
        LegendEntry("diagonal: wins so far / wins needed" if shows_needs else ""),
    ]
    return [entry for entry in entries if entry.text]


def _diagonal(texts: list[str], place: Grid, line: Array, look: Look) -> list[Shape]:
    (top, left, span), margin, _ = place
    widest = max(text_width(text, 1, True) for text in texts)
    size = int(min((place.cell - 1) / widest, 22 * look.text_scale))
    return [
        Text(
            margin + (seat - left + 0.5) * place.cell,
            margin + (seat - top + 0.5) * place.cell,
            texts[line[seat]],
            size,
            look.palette.accent,
            bold=True,
        )
        for seat in range(max(top, left), min(top, left) + span)
    ]


def _averaged_cells(
    frame: Frame, look: Look, line: Array, place: Grid, most_cells: int, colours: tuple[str, ...]
) -> Cells:
    """The shade is the share of wins in the finished graph. The step decides if it is shown yet."""
    (top, left, span), margin, side = place
    shades, rows, columns = averages(frame.graph, line, top, left, span, most_cells)
    codes = shades + np.uint8(1)
    if not frame.is_final:
        when = frame.run.block(frame.graph, rows, columns)[1]
        codes += (when == frame.index).view(np.uint8) * np.uint8(SHADES)
        codes *= (when <= frame.index).view(np.uint8)
    if hides_old_arcs(frame, look):
        codes *= frame.run.is_added(rows[:, None], columns)
    ramps = (colours[LOSS], colours[WIN]), (colours[NEW_LOSS], colours[NEW_WIN])
    ramp = (mixed(*ends, shade / (SHADES - 1)) for ends in ramps for shade in range(SHADES))
    return Cells(margin, margin, side, side, codes, (colours[0], *ramp))


def _codes(frame: Frame, rows: Array, columns: Array, focus: Focus) -> Array:
    signs, is_new = frame.signs(rows, columns)
    if focus.spotlight:
        _, members, arcs = focus.spotlight
        if arcs is None:
            is_new = np.isin(rows, members)[:, None] & np.isin(columns, members) & (signs != 0)
        else:
            is_new = np.zeros(signs.shape, bool)
            is_new[_cells_of(arcs, rows, columns, frame.graph.order)] = True
    codes: Array = (signs != 0).view(np.uint8) + (signs < 0).view(np.uint8)
    codes += is_new.view(np.uint8) * np.uint8(NEW_WIN - WIN)
    if frame.sketch_status:
        sketch, block = frame.sketch_status.sketch, np.ix_(rows, columns)
        is_closed = frame.are_unjoined(rows, columns) & ~sketch.open_pairs[block]
        codes[is_closed] = TIED if sketch.closed_are_ties else UNJOINED
        codes[counted_games(frame.sketch_status)[0][block]] = COUNTED
    elif frame.unjoined_count:
        i, j = np.nonzero(frame.are_unjoined(rows, columns))
        ties = ties_of(frame)
        codes[i, j] = np.where(ties.among(rows[i], columns[j]), TIED, MISSING) if ties else UNJOINED
    return codes


def _cells_of(arcs: Array, rows: Array, columns: Array, order: int) -> tuple[Array, Array]:
    row_of, column_of = np.full((2, order), -1)
    row_of[rows] = column_of[columns] = np.arange(len(rows))
    i, j = row_of[arcs[:, 0]], column_of[arcs[:, 1]]
    shown = (i >= 0) & (j >= 0)
    return i[shown], j[shown]


def _rules(place: Grid, rows: Array, columns: Array, pen: Pen) -> Lines:
    near, far = place.margin, place.margin + place.side
    across = [(near, y, far, y) for y in near + rows * place.cell]
    down = [(x, near, x, far) for x in near + columns * place.cell]
    return Lines(np.array(across + down).reshape(-1, 4), pen)


def _digits(place: Grid, codes: Array, colours: tuple[str, ...], look: Look) -> list[Shape]:
    palette = look.palette
    size = int(min(place.cell * min(0.45 * look.text_scale, 0.7), 20 * look.text_scale))
    centres = (place.margin + (np.arange(len(codes)) + 0.5) * place.cell).tolist()
    digits = {code: ("1", ink_on(colours[code])) for code in (WIN, NEW_WIN)}
    digits |= {code: ("0", standing_out(palette.muted, colours[code])) for code in (LOSS, NEW_LOSS)}
    return [
        Text(x, y, digits[code][0], size, digits[code][1])
        for y, row in zip(centres, codes.tolist(), strict=True)
        for x, code in zip(centres, row, strict=True)
        if code in digits and size >= 9
    ]


def _margins(frame: Frame, look: Look, place: Grid, line: Array) -> list[Shape]:
    """A coloured bar for each band, and names or else the bands' imbalances beside it."""
    (top, left, span), margin, _ = place
    palette, cell = look.palette, place.cell
    edge, room = margin - _BAR - 7, margin - _BAR - 9
    above = edge - 7 * look.text_scale
    named = look.labels and place.has_names
    size = int(min(_LABEL_SIZE * look.text_scale, cell))
    caption_size = int(12 * look.text_scale)
    every_band = [band for band in bands(frame, palette) if band.seats.start < frame.present]
    by_class = line is frame.classes.seated
    shapes: list[Shape] = []
    for first, down in (top, True), (left, False):
        if not by_class:
            strip = _class_strip(frame, palette, place, line[first : first + span], down)
            shapes += [strip, Box(*strip[:4], None, Pen(palette.line(palette.arc, 0)))]
        for band in every_band if by_class else []:
            start, stop = max(band.seats.start - first, 0), min(band.seats.stop - first, span)
            if start >= stop:
                continue
            begin, length = margin + start * cell, max((stop - start) * cell - 1, 1)
            bar: tuple[float, float, float, float] = (
                (margin - _BAR - 3, begin, _BAR, length)
                if down
                else (begin, margin - _BAR - 3, length, _BAR)
            )
            fill = None if band.added else band.colour
            shapes.append(Box(*bar, fill, Pen(palette.line(band.colour), 1.2)))
            if look.labels and not named and text_width(band.caption, caption_size, True) < length:
                x, y = (above, begin + length / 2) if down else (begin + length / 2, above)
                shapes.append(
                    Text(
                        x, y, band.caption, caption_size, palette.ink, 0.5, True, -90 if down else 0
                    )
                )
        if not named:
            continue
        names = [
            elided(whole_name(frame.label(vertex)), size, room + 2)
            if vertex < frame.present
            else ""
            for vertex in line[first : first + span].tolist()
        ]
        upright = all(text_width(name, size) < cell - 2 for name in names)
        for offset, name in enumerate(names):
            middle = margin + (offset + 0.5) * cell
            if down:
                shapes.append(Text(edge, middle, name, size, palette.ink, RIGHT))
            elif upright:
                shapes.append(Text(middle, above, name, size, palette.ink))
            else:
                shapes.append(Text(middle, edge, name, size, palette.ink, LEFT, False, -90))
    return shapes


def _class_strip(frame: Frame, palette: Palette, place: Grid, members: Array, down: bool) -> Cells:
    """The colour of each vertex, for an order in which the classes are mixed."""
    found = vertex_colours(frame, palette, members[evenly(len(members), 200)].tolist())
    colours = (palette.ground, *dict.fromkeys(found))
    codes = np.array([[colours.index(colour, 1) for colour in found]], np.uint8)
    edge, margin = place.margin - _BAR - 3, place.margin
    if down:
        return Cells(edge, margin, _BAR, place.side, codes.T, colours)
    return Cells(margin, edge, place.side, _BAR, codes, colours)


def _outlines(frame: Frame, look: Look, place: Grid, seat_of: Array, focus: Focus) -> list[Shape]:
    (top, left, span), margin, side = place
    palette, cell = look.palette, place.cell
    thick = max(cell, 2)

    def along(vertex: int, first: int) -> list[float]:
        offset = int(seat_of[vertex]) - first
        return [margin + offset * cell] if 0 <= offset < span else []

    def ticks(members: Array, colour: str) -> Lines:
        seats = seat_of[members] - top
        ys = np.unique((margin + (seats[(seats >= 0) & (seats < span)] + 0.5) * cell).round())
        lines = np.stack([ys * 0 + margin - 3, ys, ys * 0 + margin + 2, ys], axis=1)
        return Lines(lines, Pen(colour, min(max(cell * 0.6, 1), 14)))

    def squares(pair: tuple[int, int], colour: str) -> list[Shape]:
        return [
            Box(x, y, thick, thick, None, Pen(colour, 3))
            for row, column in (pair, pair[::-1])
            for x in along(column, left)
            for y in along(row, top)
        ]

    shapes: list[Shape] = [
        ticks(focus.spotlight.vertices if focus.spotlight else frame.named, palette.accent)
    ]
    if frame.acting_vertex is not None and cell < 2:  # its row may be lost in an average
        shapes += [
            Box(margin, y, side, thick, palette.accent) for y in along(frame.acting_vertex, top)
        ]
    for vertex in sorted(look.arrangement.marked_vertices):
        shapes += squares((vertex, vertex), palette.marked)[:1]
    for pair in sorted(look.arrangement.marked_pairs):
        shapes += squares(pair, palette.marked)
    if frame.sketch_status and frame.sketch_status.culprit:
        shapes += squares(frame.sketch_status.culprit, palette.bad)[:1]
    if frame.sketch_status and frame.sketch_status.hint:
        shapes += squares(frame.sketch_status.hint.arc, palette.accent)[:1]
    if focus.vertex is not None:
        wins, losses = Pen(palette.wins, 2), Pen(palette.losses, 2)
        shapes += [Box(margin, y, side, thick, None, wins) for y in along(focus.vertex, top)]
        shapes += [Box(x, margin, thick, side, None, losses) for x in along(focus.vertex, left)]
    if focus.pair:
        shapes += squares(focus.pair, palette.accent)
    frames = [shape for shape in shapes if isinstance(shape, Box) and shape.pen]
    casings = [casing(one, palette.ground) for one in frames] if cell >= _LEAST_MARKED_CELL else []
    return [*casings, *shapes]
