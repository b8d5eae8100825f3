"""A move is one thing that a construction did, with the numbers behind it and no words."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from enum import StrEnum
from typing import Literal, NamedTuple

import numpy as np

from tis_gui.core.basics.notation import Blocks
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.core.numbers.least_order import OrdersTried

LARGEST_PLAIN_ORDER = 1000
"""Up to this order each rule runs as it is written. Above it, a `fast_` module takes over."""


class Stage(StrEnum):
    CHECKS = "Checks"
    LOWER_BOUND = "Lower bound"
    SEARCH = "Search"
    SEQUENCE = "Sequence"
    MAX_REALIZATION = "Max Realization"
    EQUAL_SUMS = "Equal sums"
    NEW_VERTICES = "New vertices"
    ADD_ARCS = "Add Arcs"
    RESULT = "Result"
    EDITED = "Edited"
    DRAWING = "Drawing"
    FINISHING = "Finishing"


class ArcRow(NamedTuple):
    """Arcs between one vertex and a run of others, which is a piece of its row of the matrix.

    signs[i] is 1 if it beats vertex first + i, −1 if it loses to it, and 0 if there is no arc.
    """

    vertex: int
    first: int
    signs: Array

    @property
    def others(self) -> slice:
        return slice(self.first, self.first + len(self.signs))


class Arcs(ABC):
    """The arcs that one step adds, kept as a rule rather than as a list."""

    __slots__ = ()

    @abstractmethod
    def rows(self) -> Iterator[ArcRow]:
        """Each arc once, gathered by vertex."""

    def __iter__(self) -> Iterator[tuple[int, int]]:
        """Each arc as (winner, loser)."""
        for row in self.rows():
            for offset in np.flatnonzero(row.signs).tolist():
                other = row.first + offset
                if row.signs[offset] > 0:
                    yield row.vertex, other
                else:
                    yield other, row.vertex

    def write(self, matrix: Array, progress: Progress) -> None:
        for row in self.rows():
            progress(None, "Adding arcs")
            matrix[row.vertex, row.others] |= row.signs > 0
            matrix[row.others, row.vertex] |= row.signs < 0


class Elements(NamedTuple):
    """The elements of a set, to be told apart by sign or by parity."""

    values: tuple[int, ...]
    by: Literal["sign", "parity"]


class PrefixSums(NamedTuple):
    """Nonincreasing imbalances or nondecreasing scores, and the first j whose inequality fails."""

    blocks: Blocks
    of_scores: bool = False
    failure: int | None = None


class SharedPower(NamedTuple):
    """Elements that are each `power` times an odd number."""

    values: tuple[int, ...]
    power: int


Numbers = Elements | PrefixSums | EqualSums | SharedPower | OrdersTried | PairTable | Arcs | None


class Move(NamedTuple):
    """`line` counts from 1 in the method's listing. Only a last move has a `result`.

    `unjoined` is the pair that this move leaves without an arc on purpose.
    """

    stage: Stage
    line: int
    numbers: Numbers = None
    arcs: Arcs | None = None
    vertices: range = range(0)
    result: OrientedGraph | None = None
    unjoined: tuple[int, int] | None = None
