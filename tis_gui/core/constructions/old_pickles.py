"""Stored pickles of steps name three classes that are gone. Loading turns each into today's.

Pickle makes an empty object of the class that it finds under the old name, and hands it the old
state. Each class here then becomes its parent, with the same arcs.
"""

from typing import Any

import numpy as np

from tis_gui.core.constructions import add_arcs, algorithm, choices, max_realization
from tis_gui.core.constructions.add_arcs import AddArcsStep
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.constructions.vertex_games import VertexGames, packed


class Turn(VertexGames):
    __slots__ = ()

    def __setstate__(self, state: list[Any]) -> None:
        vertex, order, need, partner, beaten, all_tied, first_to_skip = state
        if not isinstance(beaten, bytes):  # two runs of vertices, the second up to the last
            start, stop, second_start = beaten
            wins = np.zeros(order, bool)
            wins[start:stop] = True
            wins[second_start:] = True
            beaten = packed(wins[vertex + 1 :])
        object.__setattr__(self, "__class__", VertexGames)
        VertexGames.__init__(self, vertex, order, need, partner, beaten, all_tied, first_to_skip)


class Deal(PairTable):
    def __setstate__(self, state: dict[str, Any]) -> None:
        zero_sum = tuple((target, 1) for target in state["targets"].tolist())
        object.__setattr__(self, "__class__", PairTable)
        PairTable.__init__(self, state["old_order"], zero_sum)


class AddedArcs(AddArcsStep):
    """Line 7 had one of these too, with the number 0, of which only the table is read."""

    def __setstate__(self, state: list[Any]) -> None:
        table, number = state
        object.__setattr__(self, "__class__", AddArcsStep)
        AddArcsStep.__init__(self, table, number)


def install() -> None:
    vars(max_realization).update(Turn=Turn)
    vars(add_arcs).update(Deal=Deal, AddedArcs=AddedArcs)
    # A pickled graph of version 1 holds its method, which names this function there.
    vars(algorithm).update(algorithm_choice=choices.algorithm_choice)
