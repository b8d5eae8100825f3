"""Add Arcs as a frame has it: the table, and the games of one pair up to this step."""

from enum import Enum
from typing import NamedTuple

import numpy as np

from tis_gui.core.constructions.add_arcs import (
    STEPS,
    AddArcsStep,
    finish_used_pairs,
    join_other_pairs,
)
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.lesson.joining import pair_with_most_zeros
from tis_gui.replay.frame import Frame

MOST_SHOWN_APART = 5
"""With more new vertices, those that do the same are grouped. There are at most five kinds."""


class Part(Enum):
    """What a new vertex does for a pair {v, v′}."""

    BEATS_BOTH = "beats both"
    LOSES_TO_BOTH = "loses to both"
    TRIANGLE = "the first zero, which beats v and loses to v′"
    CYCLE_OUT = "a later zero that loses to v and beats v′"
    CYCLE_BACK = "a later zero that beats v and loses to v′"


class Opponents(NamedTuple):
    """New vertices that do the same for a pair. Add Arcs joins them to it in one step."""

    vertices: list[int]
    part: Part
    gains: tuple[int, int]
    """What each of them gives v and v′: +1 or −1."""
    joined_at: int


class PairGames(NamedTuple):
    partners: tuple[int, int]
    joined_at: int
    """The index of the step in which v beats v′."""
    opponents: list[Opponents]
    """In the order of `Part`, but the two ends of each cycle stay together."""


def table_of(frame: Frame) -> PairTable | None:
    """The table, from the step that adds the new vertices until the result."""
    match frame.step.numbers:
        case (PairTable() as table) | AddArcsStep(table):
            return table
    return None


def old_arc_count(table: PairTable) -> int:
    """The arcs of Max Realization: each old vertex played all but its partner."""
    return table.n * (table.n - 2) // 2


def pair_on_show(frame: Frame, picked: int | None) -> int:
    """The pair that the user picked, or else the first that this step is about."""
    if picked is not None:
        return picked
    step = frame.step.numbers
    if not isinstance(step, AddArcsStep):
        return 0
    if STEPS[step.number] is join_other_pairs and step.table.other_pairs:
        return step.table.other_pairs.start
    if STEPS[step.number] in (finish_used_pairs, join_other_pairs):
        return pair_with_most_zeros(step.table)
    return 0


def games_of(frame: Frame, table: PairTable, pair: int) -> PairGames:
    """They are read from the finished graph, so the picture cannot differ from what is built."""
    v = 2 * pair
    partner = v + 1
    new = np.arange(table.n, frame.graph.order)
    v_wins = frame.graph.matrix[v, table.n :] > 0
    partner_wins = frame.graph.matrix[partner, table.n :] > 0
    joined_at = frame.run.joined_at(np.array([v]), np.append(new, partner))

    back = new[~v_wins & partner_wins]
    members = {
        Part.BEATS_BOTH: new[~v_wins & ~partner_wins],
        Part.LOSES_TO_BOTH: new[v_wins & partner_wins],
        Part.TRIANGLE: back[:1],
        Part.CYCLE_OUT: new[v_wins & ~partner_wins],
        Part.CYCLE_BACK: back[1:],
    }

    def opponents(vertices: list[int], part: Part) -> Opponents:
        row = vertices[0] - table.n
        gains = 2 * int(v_wins[row]) - 1, 2 * int(partner_wins[row]) - 1
        return Opponents(vertices, part, gains, int(joined_at[row]))

    if len(new) > MOST_SHOWN_APART:
        found = [opponents(group.tolist(), part) for part, group in members.items() if len(group)]
    else:
        found = [opponents([u], part) for part, group in members.items() for u in group.tolist()]
        # The zeros come last, in the order in which they take turns.
        zeros = [one for one in found if sum(one.gains) == 0]
        found = found[: -len(zeros)] + sorted(zeros, key=lambda one: one.vertices)
    return PairGames((v, partner), int(joined_at[-1]), found)
