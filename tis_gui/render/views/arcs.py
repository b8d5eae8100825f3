"""What each arc is to the viewer, and how each kind is drawn, in the circle and the ranking."""

from collections.abc import Iterable
from enum import IntEnum, auto
from typing import NamedTuple

import numpy as np

from tis_gui.core.graphs.rotation import Rotation
from tis_gui.core.graphs.tournament import Array
from tis_gui.render.figures.figure import Pen
from tis_gui.render.figures.look import NO_FOCUS, Focus, Look, Palette
from tis_gui.render.views.legend import LegendEntry, arrow_key
from tis_gui.replay.adding import old_arc_count, table_of
from tis_gui.replay.frame import Frame

WENT_WRONG = "where it went wrong"
FEW_UNJOINED = 24  # more heavy lines than this would hide the arcs
_CROWD = 80  # so many wide lines would hide each other


class Role(IntEnum):
    """Later roles lie on top."""

    EARLIER = auto()
    RECENT = auto()
    BACKGROUND = auto()
    PLAIN = auto()
    FROM_POSITIVE = auto()
    FROM_ZERO = auto()
    FROM_NEGATIVE = auto()
    GENERATING = auto()
    MARKED = auto()
    NEW = auto()
    LIT = auto()
    CULPRIT = auto()
    LOSS = auto()
    WIN = auto()
    POINTED = auto()


class ArcStyle(NamedTuple):
    """`name` is for TikZ and `meaning` for the legend. `colour` names one of the palette's.

    With a `strength` of 0, an arc is as faint as a line may be.
    """

    name: str
    meaning: str
    colour: str
    strength: float = 1
    wider: float = 0
    head: float = 1


STYLES = {
    Role.EARLIER: ArcStyle("earlier arc", "winner to loser", "arc", 0, -0.45, 0.75),
    Role.RECENT: ArcStyle("recent arc", "winner to loser", "arc", 0.85, -0.2, 0.85),
    Role.BACKGROUND: ArcStyle("arc", "winner to loser", "arc", 0, -0.3, 0.9),
    Role.PLAIN: ArcStyle("arc", "winner to loser", "arc"),
    Role.FROM_POSITIVE: ArcStyle("arc from positive", "won by a vertex above average", "wins"),
    Role.FROM_ZERO: ArcStyle("arc from zero", "won by an average vertex", "muted"),
    Role.FROM_NEGATIVE: ArcStyle("arc from negative", "won by one below average", "losses"),
    Role.GENERATING: ArcStyle(
        "turned arc", "these, turned, give all others", "accent", 1, 0.9, 1.2
    ),
    Role.MARKED: ArcStyle("marked arc", "marked", "marked", 1, 1.6, 1.3),
    Role.NEW: ArcStyle("new arc", "this step", "accent", 1, 1.4, 1.3),
    Role.LIT: ArcStyle("lit arc", "", "accent", 1, 1.1, 1.25),
    Role.CULPRIT: ArcStyle("wrong arc", WENT_WRONG, "bad", 1, 2, 1.45),
    Role.LOSS: ArcStyle("loss", "", "losses", 1, 1.1, 1.25),
    Role.WIN: ArcStyle("win", "", "wins", 1, 1.1, 1.25),
    Role.POINTED: ArcStyle("lit arc", "", "accent", 1, 2.6, 1.6),
}


class ArcSet(NamedTuple):
    """Arcs tails[i] → heads[i]. Each has a role when it is at rest, and perhaps one that stands
    out.
    """

    tails: Array
    heads: Array
    added: Array
    resting: Array
    """0 for an arc that is hidden."""
    standing_out: Array
    """0 for none."""

    def only(self, chosen: Array) -> "ArcSet":
        return ArcSet(*(column[chosen] for column in self))


def classified(
    frame: Frame,
    look: Look,
    focus: Focus,
    by_winner: bool = False,
    rotation: Rotation | None = None,
) -> ArcSet:
    """All arcs so far. With `by_winner`, those at rest take the colour of their winner's side."""
    everyone = np.arange(frame.graph.order)
    signs, is_new = frame.signs(everyone, everyone)
    tails, heads = np.nonzero(signs > 0)
    added = frame.run.is_added(tails, heads)
    out, resting = np.zeros(len(tails), np.uint8), np.full(len(tails), Role.EARLIER, np.uint8)

    def among(arcs: Iterable[tuple[int, int]]) -> Array:
        chosen = np.zeros(signs.shape, bool)
        chosen[tuple(np.array(list(arcs), int).reshape(-1, 2).T)] = True
        found: Array = (chosen | chosen.T)[tails, heads]
        return found

    if look.arrangement.marked_pairs:
        out[among(look.arrangement.marked_pairs)] = Role.MARKED
    few_unjoined = 0 < frame.unjoined_count <= FEW_UNJOINED and not hides_unjoined(frame, look)
    few_unjoined &= not frame.sketch_status
    if focus.vertex is not None:
        out[heads == focus.vertex], out[tails == focus.vertex] = Role.LOSS, Role.WIN
    elif focus.spotlight:
        _, members, arcs = focus.spotlight
        inside = np.isin(tails, members) & np.isin(heads, members)
        out[inside if arcs is None else among(arcs.tolist())] = Role.LIT
    elif rotation:
        out[rotation.generating(tails, heads) & (out == 0)] = Role.GENERATING
        resting[:] = Role.BACKGROUND
    elif frame.adds_arcs:
        out[is_new[tails, heads]] = Role.NEW
        resting[added] = Role.RECENT  # Add Arcs is about these, so they recede less
    elif out.any() or (few_unjoined and look.palette.in_colour):
        resting[:] = Role.BACKGROUND
    elif by_winner and look.palette.in_colour:
        resting[:] = Role.FROM_ZERO - np.sign(frame.colouring[tails])
    else:
        resting[:] = Role.PLAIN
    if hides_old_arcs(frame, look):
        resting[~added] = 0
    if frame.sketch_status and frame.sketch_status.culprit:
        out[among([frame.sketch_status.culprit])] = Role.CULPRIT
    if focus.pair:
        out[among([focus.pair])] = Role.POINTED
    return ArcSet(tails, heads, added, resting, out)


class Stroke(NamedTuple):
    """Some arcs of one role, ready to be drawn."""

    role: Role
    name: str
    tails: Array
    heads: Array
    pen: Pen
    head: float


def strokes(
    arcs: ArcSet, roles: Array, palette: Palette, width: float, head: float
) -> list[Stroke]:
    found = []
    # np.unique would import numpy.ma, which is a twentieth of the start.
    present = np.flatnonzero(np.bincount(roles[roles > 0]))
    for role in map(Role, present.tolist()):
        style, chosen = STYLES[role], roles == role
        plain = style.wider > 0 and np.count_nonzero(chosen) > _CROWD
        colour = palette.line(getattr(palette, style.colour), style.strength)
        pen = Pen(colour, width if plain else max(width + style.wider, 0.7 * width))
        for name, members, dashed in (
            (style.name, chosen & ~arcs.added, pen),
            (f"added {style.name}", chosen & arcs.added, pen._replace(dash="dashed")),
        ):
            if members.any():
                size = head if plain else head * style.head
                found.append(
                    Stroke(role, name, arcs.tails[members], arcs.heads[members], dashed, size)
                )
    return found


def arc_entries(drawn: list[Stroke], plain: str = "", backwards: bool = False) -> list[LegendEntry]:
    """The legend for these strokes. `plain` replaces the words for an ordinary arc.

    With `backwards`, the arrows of the legend point left, as an upset does in the ranking.
    """
    entries: dict[str, LegendEntry] = {}
    for stroke in drawn:
        text, pen = STYLES[stroke.role].meaning, stroke.pen._replace(width=max(stroke.pen.width, 1))
        if stroke.role <= Role.PLAIN:
            text = "added arc" if pen.dash == "dashed" else plain or text
        if text:
            # The arcs that stand out are drawn whichever way they point.
            key = arrow_key(pen, backwards=backwards and stroke.role <= Role.PLAIN)
            entries.setdefault(text, LegendEntry(text, key))
    return list(entries.values())


def hides_old_arcs(frame: Frame, look: Look) -> bool:
    """Add Arcs changes none of them, and they would bury the few that it is about."""
    return table_of(frame) is not None and not look.arrangement.old_arcs


def hidden_entries(frame: Frame, look: Look, focus: Focus = NO_FOCUS) -> list[LegendEntry]:
    table = table_of(frame)
    if table is None or look.arrangement.old_arcs:
        return []
    is_pointed_at = focus.vertex is not None and focus.vertex < table.n
    if is_pointed_at or any(max(pair) < table.n for pair in look.arrangement.marked_pairs):
        return [LegendEntry("old arcs hidden, unless picked out", bold=True)]
    return [LegendEntry(f"{old_arc_count(table):,} old arcs hidden", bold=True)]


def hides_unjoined(frame: Frame, look: Look) -> bool:
    return look.arrangement.hide_undecided and frame.shows_results
