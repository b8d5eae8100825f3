"""Which sets are the imbalance sets of tournaments.

Z is one exactly when Z = {0}, or Z has both signs and one parity and: it is odd, or holds 0, or
its elements are not all divisible by exactly the same power of two. See docs/mathematics.md.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from itertools import product
from math import gcd

from tis_gui.core.basics.limits import checked_set
from tis_gui.core.basics.notation import number, shortened, sum_text
from tis_gui.core.constructions.moves import EqualSums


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


@dataclass(frozen=True)
class Verdict:
    """Whether a tournament exists and why. An even Z without 0 has a `witness` for its yes."""

    realizable: bool
    reason: str
    case: Case
    witness: EqualSums | None = None

    def __bool__(self) -> bool:
        return self.realizable


def decide(z: Iterable[int]) -> Verdict:
    """Say whether some tournament has exactly the imbalances in `z`, and why.

    The cost is that of sorting `z`, however large the tournament would be.

    >>> decide({4, 2, -2}).realizable, decide({6, -10}).realizable
    (True, False)
    """
    values = checked_set(z)
    if not values:
        return Verdict(False, "Z is empty, but every vertex has an imbalance.", Case.EMPTY)
    if values == (0,):
        reason = "One vertex has imbalance 0, as does each vertex of any regular tournament."
        return Verdict(True, reason, Case.ONLY_ZERO)
    if values[0] <= 0 or values[-1] >= 0:
        lacking, present = ("positive", values[-1]) if values[0] <= 0 else ("negative", values[0])
        reason = (
            f"Imbalances add up to 0, but Z has no {lacking} element to cancel {number(present)}."
        )
        return Verdict(False, reason, Case.ONE_SIGN)
    odd = next((value for value in values if value % 2), None)
    even = next((value for value in values if not value % 2), None)
    if odd is not None and even is not None:
        reason = (
            f"{number(odd)} is odd and {number(even)} is even, but in a tournament of order n "
            "every imbalance has the parity of n − 1."
        )
        return Verdict(False, reason, Case.MIXED_PARITY)
    if odd is not None:
        reason = "Z has both signs and all its elements are odd, which is all an odd set needs."
        return Verdict(True, reason, Case.ODD)
    return _decide_even(values)


def power_of_two(value: int) -> int:
    """The largest power of two that divides a nonzero integer."""
    return value & -value


def _decide_even(values: tuple[int, ...]) -> Verdict:
    if 0 in values:
        reason = (
            "Z is even, has both signs and holds 0. That 0 alone is a zero sum with an odd "
            "number of terms, which is what an even set needs."
        )
        return Verdict(True, reason, Case.HAS_ZERO)
    witness = _witness(values)
    if witness:
        reason = (
            f"{sum_text(witness.xs)} = {sum_text(witness.ys)} gives a zero sum with an odd number "
            f"of terms ({sum(witness.lengths)}), which is what an even set needs."
        )
        return Verdict(True, reason, Case.ODD_ZERO_SUM, witness)
    power = power_of_two(values[0])
    factored = shortened(values, lambda z: f"{number(z)} = {number(z // power)} × {power}", 5)
    reason = (
        f"Each element is an odd number times {power} ({', '.join(factored)}), so every zero sum "
        "has an even number of terms. Even imbalances need an odd number of vertices."
    )
    return Verdict(False, reason, Case.SHARED_POWER)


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
