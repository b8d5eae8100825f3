"""One pair of Add Arcs, close up: its games with the new vertices, and the account of each.

The partners stand left and right, and the new vertices in a column between them. So no arcs
cross, and each cycle is an area that can be shaded. Beside each row is what the partner on that
side gains from it.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.notation import signed
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.lesson.pair_account import Account, account_words
from tis_gui.render.figures.figure import (
    CENTRE,
    Arrows,
    Box,
    Figure,
    Lines,
    Outline,
    Pen,
    Shape,
    Text,
    elided,
    line,
    paragraph,
    text_width,
)
from tis_gui.render.figures.look import Palette, ink_on
from tis_gui.render.views.colours import vertex_colours
from tis_gui.replay.adding import Opponents, PairGames, Part, games_of
from tis_gui.replay.frame import Frame

CLOSE_UP_WIDTH = 250
_ACCOUNT_X = 20  # from each edge
_PARTNER_X = 52
_RADIUS = 14
_WIDEST_NAME = 46
_TOP = 46
_MOST_PITCH = 52
_WORDS_SIZE = 12
_WORDS_HEIGHT = 102

Point = tuple[float, float]


class _Places(NamedTuple):
    v: Point
    partner: Point
    opponents: list[Point]
    bottom: float


def close_up(frame: Frame, table: PairTable, pair: int, height: float, palette: Palette) -> Figure:
    games = games_of(frame, table, pair)
    places = _places(games, len(table.targets), height)
    words = account_words(_account(frame, games))
    under = paragraph(words, _WORDS_SIZE, CLOSE_UP_WIDTH - 12, palette.ink, CENTRE)
    shapes: list[Shape] = [
        Text(CLOSE_UP_WIDTH / 2, 14, "One pair, close up", 14, palette.accent, bold=True),
        *_cycles(frame, games, places, palette),
        *_arcs(frame, games, places, palette),
        *_discs(frame, games, places, palette),
        *_accounts(frame, games, places, palette),
        under.fitted(6, places.bottom + 30, under.width, min(under.height, _WORDS_HEIGHT), 1),
    ]
    largest = max(len(one.vertices) for one in games.opponents)
    if largest > 1:
        key = f"×{largest}: {largest:,} vertices, drawn as one"
        shapes.append(Text(CLOSE_UP_WIDTH / 2, _TOP - 12, key, 10, palette.muted))
    used = places.bottom + 30 + _WORDS_HEIGHT
    return Figure(CLOSE_UP_WIDTH, used, shapes)


def _places(games: PairGames, new_vertices: int, height: float) -> _Places:
    """Those who beat both or lose to both stand above the partners, and the zeros below."""
    most_rows = min(new_vertices, len(Part)) + 1
    room = height - _TOP - 30 - _WORDS_HEIGHT
    pitch = min(max(room / most_rows, 2 * _RADIUS + 4), _MOST_PITCH)
    rows = len(games.opponents) + 1
    first = _TOP + pitch * (most_rows - rows + 1) / 2
    ys = [first + pitch * row for row in range(rows)]
    above = sum(sum(one.gains) != 0 for one in games.opponents)
    level = ys.pop(above)
    return _Places(
        (_PARTNER_X, level),
        (CLOSE_UP_WIDTH - _PARTNER_X, level),
        [(CLOSE_UP_WIDTH / 2, y) for y in ys],
        _TOP + pitch * most_rows,
    )


def _played(frame: Frame, games: PairGames, part: Part) -> list[int]:
    """The new vertices with this part that have met the pair so far."""
    return [
        u
        for one in games.opponents
        if one.part is part and one.joined_at <= frame.index
        for u in one.vertices
    ]


def _account(frame: Frame, games: PairGames) -> Account:
    v, partner = games.partners
    triangle = _played(frame, games, Part.TRIANGLE)
    return Account(
        v=frame.short_label(v),
        partner=frame.short_label(partner),
        have_met=games.joined_at <= frame.index,
        beaten_by=len(_played(frame, games, Part.BEATS_BOTH)),
        have_beaten=len(_played(frame, games, Part.LOSES_TO_BOTH)),
        triangle=frame.short_label(triangle[0]) if triangle else "",
        cycles=len(_played(frame, games, Part.CYCLE_OUT)),
    )


def _cycles(frame: Frame, games: PairGames, places: _Places, palette: Palette) -> list[Shape]:
    rows = [
        (one.part, place)
        for one, place in zip(games.opponents, places.opponents, strict=True)
        if one.joined_at <= frame.index
    ]
    corners = [[places.v, places.partner, place] for part, place in rows if part is Part.TRIANGLE]
    for (part, upper), (_, lower) in pairwise(rows):
        if part is Part.CYCLE_OUT:
            corners.append([places.v, upper, places.partner, lower])
    shade = palette.wash(palette.good)
    return [Outline(np.array(points), shade) for points in corners]


def _arcs(frame: Frame, games: PairGames, places: _Places, palette: Palette) -> list[Shape]:
    # Each is (winner's place, loser's place, step, place of the head). The arcs are farthest
    # apart near the new vertices, so the heads go there.
    arcs = [(places.v, places.partner, games.joined_at, 0.5)]
    for one, new in zip(games.opponents, places.opponents, strict=True):
        for gain, old in zip(one.gains, (places.v, places.partner), strict=True):
            if gain > 0:
                arcs.append((old, new, one.joined_at, 0.6))
            else:
                arcs.append((new, old, one.joined_at, 0.4))
    table = np.array([(*winner, *loser, step, at) for winner, loser, step, at in arcs])
    segments = table[:, :4]
    steps = table[:, 4]
    heads_at = table[:, 5]
    shapes: list[Shape] = [
        Lines(segments[steps > frame.index], Pen(palette.line(palette.arc, 0), 1, "dotted"))
    ]
    for chosen, pen in (
        (steps < frame.index, Pen(palette.arc, 1.3)),
        (steps == frame.index, Pen(palette.accent, 2.4)),
    ):
        shapes.append(Arrows("close up", segments[chosen], pen, 12, heads_at[chosen]))
    return shapes


def _discs(frame: Frame, games: PairGames, places: _Places, palette: Palette) -> list[Shape]:
    def named_disc(place: Point, name: str, fill: str, pen: Pen, widest: float) -> list[Shape]:
        x, y = place
        name = elided(name, 13, widest)
        half = max(text_width(name, 13) / 2 + 4, _RADIUS)
        box = Box(x - half, y - _RADIUS, 2 * half, 2 * _RADIUS, fill, pen, _RADIUS)
        return [box, Text(x, y, name, 13, ink_on(fill))]

    shapes: list[Shape] = []
    (fill,) = vertex_colours(frame, palette, [games.partners[0]])
    for vertex, place in zip(games.partners, (places.v, places.partner), strict=True):
        shapes += named_disc(place, frame.label(vertex), fill, Pen(palette.line(fill)), 38)
    edges = {Part.BEATS_BOTH: palette.wins, Part.LOSES_TO_BOTH: palette.losses}
    for one, place in zip(games.opponents, places.opponents, strict=True):
        edge = Pen(edges.get(one.part, palette.muted), 2)
        shapes += named_disc(place, _name(frame, one), palette.ground, edge, _WIDEST_NAME)
    return shapes


def _name(frame: Frame, one: Opponents) -> str:
    if len(one.vertices) == 1:
        return frame.label(one.vertices[0])
    return f"×{len(one.vertices)}"


def _accounts(frame: Frame, games: PairGames, places: _Places, palette: Palette) -> list[Shape]:
    """A column at each edge, with its sum underneath."""
    rows = [(places.v[1], (1, -1), games.joined_at)]
    for one, (_, y) in zip(games.opponents, places.opponents, strict=True):
        count = len(one.vertices)
        rows.append((y, (count * one.gains[0], count * one.gains[1]), one.joined_at))

    def entry(x: float, y: float, text: str, colour: str, *, bold: bool = False) -> Text:
        size = int(min(13, (2 * _ACCOUNT_X - 6) / text_width(text, 1, bold)))
        return Text(x, y, text, size, colour, bold=bold)

    rule = places.bottom + 3
    shapes: list[Shape] = [
        line(4, rule, CLOSE_UP_WIDTH - 4, rule, Pen(palette.muted)),
        Text(CLOSE_UP_WIDTH / 2, rule + 13, "change of imbalance", 12, palette.muted),
    ]
    for side, x in enumerate((_ACCOUNT_X - 2, CLOSE_UP_WIDTH - _ACCOUNT_X + 2)):
        name = elided(frame.label(games.partners[side]), 12, 2 * _ACCOUNT_X - 6)
        shapes.append(Text(x, _TOP - 8, name, 12, palette.muted))
        total = 0
        for y, gains, joined_at in rows:
            if joined_at <= frame.index:
                total += gains[side]
                is_new = joined_at == frame.index
                colour = palette.accent if is_new else palette.ink
                shapes.append(entry(x, y, signed(gains[side]), colour, bold=is_new))
        colour = palette.bad if total else palette.good
        shapes.append(entry(x, rule + 13, signed(total), colour, bold=True))
    return shapes
