"""A move is one thing that a construction did, with the numbers behind it and no words."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from enum import StrEnum
from typing import Literal, NamedTuple

import numpy as np

from tis_gui.core.basics.notation import Blocks
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import Array, OrientedGraph, tiles
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.core.numbers.least_order import OrdersTried

_BAND = 128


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


class Fan(NamedTuple):
    """Arcs at one vertex: signs[i] is 1 if it beats vertex first + i, −1 if it loses, else 0."""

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
    def fans(self) -> Iterator[Fan]:
        """Each arc once, gathered by vertex."""

    def __iter__(self) -> Iterator[tuple[int, int]]:
        """Each arc as (winner, loser)."""
        for vertex, first, signs in self.fans():
            for offset in np.flatnonzero(signs).tolist():
                yield (vertex, first + offset) if signs[offset] > 0 else (first + offset, vertex)

    def write(self, matrix: Array, progress: Progress) -> None:
        """Fans of neighbouring vertices go in together, since single columns are slow to write."""
        for band in _bands(self.fans()):
            progress(None, "Adding arcs")
            signs, others = np.stack([fan.signs for fan in band]), band[0].others
            own = slice(band[0].vertex, band[-1].vertex + 1)
            matrix[own, others] |= (signs > 0).view(np.uint8)
            losses, below = (signs < 0).view(np.uint8), matrix[others, own]
            for part in tiles(len(below)):
                below[part] |= losses[:, part].T.copy()


def _bands(fans: Iterator[Fan]) -> Iterator[list[Fan]]:
    band: list[Fan] = []
    for fan in fans:
        follows = band and (fan.vertex, fan.others) == (band[-1].vertex + 1, band[-1].others)
        if band and (not follows or len(band) == _BAND):
            yield band
            band = []
        band.append(fan)
    if band:
        yield band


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


Numbers = Elements | PrefixSums | EqualSums | SharedPower | OrdersTried | Arcs | None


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
