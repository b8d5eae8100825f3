"""Which sets and sequences belong to tournaments.

Z is an imbalance set exactly when Z = {0}, or Z has both signs and one parity and: it is odd, or
holds 0, or its elements are not all divisible by exactly the same power of two. Each function
takes checked numbers, largest first. See docs/mathematics.md.
"""

from collections.abc import Iterable
from enum import Enum, auto
from itertools import accumulate, product
from math import comb, gcd
from typing import NamedTuple

from tis_gui.core.numbers.equal_sums import EqualSums


class Case(Enum):
    """The condition that settled a question."""

    EMPTY = auto()
    ONLY_ZERO = auto()
    ONE_SIGN = auto()
    MIXED_PARITY = auto()
    ODD = auto()
    HAS_ZERO = auto()
    ODD_ZERO_SUM = auto()
    SHARED_POWER = auto()
    NEGATIVE_SCORE = auto()
    SCORE_SET = auto()
    INEQUALITY_FAILS = auto()
    WRONG_PARITY = auto()
    INEQUALITIES_HOLD = auto()


_YES = {
    Case.ONLY_ZERO,
    Case.ODD,
    Case.HAS_ZERO,
    Case.ODD_ZERO_SUM,
    Case.SCORE_SET,
    Case.INEQUALITIES_HOLD,
}


class Decision(NamedTuple):
    """`witness` is a zero sum of odd length; `failure` is the first j whose inequality fails."""

    case: Case
    witness: EqualSums | None = None
    failure: int | None = None

    @property
    def realizable(self) -> bool:
        return self.case in _YES


def decide_imbalance_set(values: tuple[int, ...]) -> Decision:
    if not values:
        return Decision(Case.EMPTY)
    if values == (0,):
        return Decision(Case.ONLY_ZERO)
    if values[0] <= 0 or values[-1] >= 0:
        return Decision(Case.ONE_SIGN)
    if any((value - values[0]) % 2 for value in values):
        return Decision(Case.MIXED_PARITY)
    if values[0] % 2:
        return Decision(Case.ODD)
    if 0 in values:
        return Decision(Case.HAS_ZERO)
    witness = _witness(values)
    return Decision(Case.ODD_ZERO_SUM if witness else Case.SHARED_POWER, witness)


def decide_score_set(values: tuple[int, ...]) -> Decision:
    """Every nonempty set of non-negative integers is a score set (Reid; proved by Yao)."""
    if not values:
        return Decision(Case.EMPTY)
    return Decision(Case.NEGATIVE_SCORE if values[-1] < 0 else Case.SCORE_SET)


def decide_score_sequence(values: tuple[int, ...]) -> Decision:
    """Landau's inequalities (Theorem 1.1), from the lowest score up."""
    for j, total in enumerate(accumulate(reversed(values)), 1):
        if total < comb(j, 2) or (j == len(values) and total != comb(j, 2)):
            return Decision(Case.NEGATIVE_SCORE if total < 0 else Case.INEQUALITY_FAILS, failure=j)
    return Decision(Case.INEQUALITIES_HOLD if values else Case.EMPTY)


def decide_imbalance_sequence(values: tuple[int, ...]) -> Decision:
    """The inequalities of Theorem 1.2, and the parity that Theorem 1.3 adds."""
    n = len(values)
    for j, total in enumerate(accumulate(values), 1):
        if total > j * (n - j) or (j == n and total):
            return Decision(Case.INEQUALITY_FAILS, failure=j)
    if any((value + n) % 2 == 0 for value in values):
        return Decision(Case.WRONG_PARITY)
    return Decision(Case.INEQUALITIES_HOLD if values else Case.EMPTY)


def power_of_two(value: int) -> int:
    """The largest power of two that divides a nonzero integer."""
    return value & -value


def _witness(values: tuple[int, ...]) -> EqualSums | None:
    """A zero sum of odd length from one x and one −y that differ in their power of two."""
    xs = _one_for_each_power(value for value in reversed(values) if value > 0)
    ys = _one_for_each_power(-value for value in values if value < 0)
    pairs = [(x, y) for x, y in product(xs, ys) if power_of_two(x) != power_of_two(y)]
    if not pairs:
        return None
    x, y = min(pairs, key=lambda pair: sum(pair) // gcd(*pair))
    return EqualSums(((x, y // gcd(x, y)),), ((y, x // gcd(x, y)),))


def _one_for_each_power(ascending: Iterable[int]) -> list[int]:
    smallest: dict[int, int] = {}
    for value in ascending:
        smallest.setdefault(power_of_two(value), value)
    # Two would do; a few more give a shorter witness.
    return list(smallest.values())[:8]
