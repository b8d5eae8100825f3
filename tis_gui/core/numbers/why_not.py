"""Why a set has no tournament of some order, in a form that a reader can check."""

from collections.abc import Iterator
from contextlib import suppress
from enum import StrEnum
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from tis_gui.core.basics.notation import Blocks, length_of
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.numbers.least_order import lowest_order, zero_sum_stride
from tis_gui.core.numbers.orders import MAX_SEQUENCE_ELEMENTS, has_zero_sum, zero_sums_of_order

MOST_ZERO_SUMS = 6
_MOST_EXPLAINED = 6  # orders
_QUICK_WORK = 1500  # reports of progress, which take some milliseconds


class Cause(StrEnum):
    """The first of these that applies is the cause."""

    TOO_FEW = "too-few"
    PARITY = "parity"
    NO_ZERO_SUM = "no-zero-sum"
    INEQUALITY = "inequality"


class Breach(NamedTuple):
    """A zero sum whose highest j terms add up to `total`, which is more than j(n − j)."""

    blocks: Blocks
    j: int
    total: int

    @property
    def rest(self) -> int:
        return length_of(self.blocks) - self.j


class WhyNot(NamedTuple):
    values: tuple[int, ...]
    order: int
    cause: Cause
    breaches: tuple[Breach, ...] = ()
    lists_all: bool = True
    """Whether `breaches` has every zero sum. If not, only the search proves that all fail."""


def why_not(values: tuple[int, ...], order: int, progress: Progress = silent) -> WhyNot:
    """For a set that is not empty, and a number that is not one of its orders.

    >>> why_not((5, -5), 6).breaches
    (Breach(blocks=((5, 3), (-5, 3)), j=3, total=15),)
    """
    if order < lowest_order(values):
        return WhyNot(values, order, Cause.TOO_FEW)
    if any((order - 1 - value) % 2 for value in values):
        return WhyNot(values, order, Cause.PARITY)
    if order % zero_sum_stride(values) or not has_zero_sum(values, order, progress):
        return WhyNot(values, order, Cause.NO_ZERO_SUM)
    if len(values) > MAX_SEQUENCE_ELEMENTS:
        return WhyNot(values, order, Cause.INEQUALITY, lists_all=False)
    sums = list(islice(zero_sums_of_order(values, order, progress), MOST_ZERO_SUMS + 1))
    if len(sums) > MOST_ZERO_SUMS:
        return WhyNot(values, order, Cause.INEQUALITY, (_breach(sums[0]),), lists_all=False)
    return WhyNot(values, order, Cause.INEQUALITY, tuple(map(_breach, sums)))


def _breach(blocks: Blocks) -> Breach:
    """It is enough to look where one value gives way to the next."""
    n = length_of(blocks)
    j = 0
    total = 0
    for value, count in blocks:
        j += count
        total += value * count
        if total > j * (n - j):
            return Breach(blocks, j, total)
    raise AssertionError(f"{blocks} meets Theorem 1.3")


class _TooSlow(Exception):
    pass


@lru_cache(64)
def failures_below(values: tuple[int, ...], smallest: int) -> tuple[WhyNot, ...]:
    """For the last orders of the right parity before ord(Z), as far down as is quickly found."""
    allowance: Iterator[int] = iter(range(_QUICK_WORK // len(values)))

    def spend(fraction: float | None, message: str) -> None:
        if next(allowance, None) is None:
            raise _TooSlow

    found = []
    with suppress(_TooSlow):
        for order in range(smallest - 2, lowest_order(values) - 1, -2)[:_MOST_EXPLAINED]:
            found.append(why_not(values, order, spend))
    return tuple(reversed(found))
