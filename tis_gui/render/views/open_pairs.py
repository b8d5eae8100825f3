"""What a sketch shows of pairs with no arc: games left, those that a proof counts, and a hint."""

import numpy as np

from tis_gui.core.basics.notation import counted
from tis_gui.core.graphs.sketch_status import SketchStatus
from tis_gui.core.graphs.tournament import Array
from tis_gui.lesson.sketching import open_words
from tis_gui.render.figures.figure import Pen
from tis_gui.render.figures.look import Focus, Palette
from tis_gui.render.views.arcs import Role, Stroke
from tis_gui.render.views.legend import LegendEntry, arrow_key

_MOST_DRAWN = 120  # more faint lines than this would make a grey ground
_CROWD = 24


def counted_games(status: SketchStatus) -> tuple[Array, str]:
    """The games that the words count, as a symmetric matrix, and what the legend calls them."""
    open_pairs, bound = status.sketch.open_pairs, status.bound
    if bound is None or not bound.games:
        return np.zeros_like(open_pairs), ""
    games = counted(bound.games, "game")
    if bound.games == 1 and not bound.at_most:
        return bound.counts(open_pairs), "their game"
    if bound.at_most:
        return bound.counts(open_pairs), f"{'its' if len(bound.members) == 1 else 'their'} {games}"
    return bound.counts(open_pairs), f"the {games} among them"


def bound_colour(status: SketchStatus, palette: Palette) -> str:
    return palette.bad if status.proof else palette.accent


def open_strokes(
    status: SketchStatus, palette: Palette, focus: Focus, head: float
) -> tuple[list[Stroke], list[Stroke], list[LegendEntry]]:
    """What lies under the arcs, what lies over them, and the legend."""
    sketch, (games, meaning) = status.sketch, counted_games(status)
    under, over, entries = [], [], []

    def lines(name: str, pairs: Array, pen: Pen) -> Stroke:
        low, high = np.nonzero(np.triu(pairs))
        return Stroke(Role.PLAIN, name, low, high, pen, 0)

    def ghost(name: str, winner: int, loser: int) -> Stroke:
        pen = Pen(palette.accent, 2.8, "dashed")
        return Stroke(Role.LIT, name, np.array([winner]), np.array([loser]), pen, 1.4 * head)

    if sketch.open_count:
        faint = palette.line(palette.arc, 0)
        if sketch.open_count <= _MOST_DRAWN:
            under.append(lines("game left", sketch.open_pairs, Pen(faint, 1, "dotted")))
        entries.append(
            LegendEntry(
                open_words(sketch), arrow_key(Pen(faint, 1.2, "dotted"), 0) if under else None
            )
        )
    vertex = focus.vertex if focus.winner is None else focus.winner
    if vertex is not None and sketch.open_pairs[vertex].any():
        own = np.arange(sketch.order) == vertex
        pairs = sketch.open_pairs & (own | own[:, None])
        over.append(lines("own game", pairs, Pen(palette.ink, 1.8, "dotted")))
    if meaning:
        width = 2.8 if np.count_nonzero(games) <= 2 * _CROWD else 1.3
        over.append(
            lines("counted game", games, Pen(bound_colour(status, palette), width, "dotted"))
        )
        entries.append(LegendEntry(meaning, arrow_key(over[-1].pen, 0)))
    if status.hint:
        over.append(ghost("hint", *status.hint.arc))
        entries.append(LegendEntry("the hint", arrow_key(over[-1].pen._replace(width=2))))
    if focus.pair and sketch.open_pairs[focus.pair]:
        over.append(ghost("next arc", *focus.pair))
    return under, over, entries
