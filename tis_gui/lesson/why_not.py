"""The words for an order that a set cannot have."""

from math import gcd

from tis_gui.core.basics.notation import blocks_text, counted, listed, number
from tis_gui.core.numbers.least_order import zero_sum_stride
from tis_gui.core.numbers.why_not import Breach, Cause, WhyNot
from tis_gui.lesson.words import parity

_LETTERS = "abcd"


def why_no_order(failure: WhyNot) -> str:
    """
    >>> why_no_order(WhyNot((5, -5), 4, Cause.TOO_FEW))
    'There is no tournament of order 4: an imbalance of size 5 needs at least 6 vertices.'
    """
    return f"There is no tournament of order {failure.order:,}: {cause_text(failure)}."


def cause_text(failure: WhyNot) -> str:
    order = failure.order
    largest = max(map(abs, failure.values))
    match failure.cause:
        case Cause.TOO_FEW if order < 1:
            return "a tournament has at least one vertex"
        case Cause.TOO_FEW:
            return f"an imbalance of size {largest:,} needs at least {largest + 1:,} vertices"
        case Cause.PARITY:
            games = counted(order - 1, "game")
            return f"with {games} each, every imbalance would be {parity(order - 1)}"
        case Cause.NO_ZERO_SUM:
            claim = f"no {order:,} terms that use every element add up to 0"
            return f"{claim}. {_why_no_zero_sum(failure.values, order)}"
        case Cause.INEQUALITY:
            return _every_sum_breaks(failure)


def _why_no_zero_sum(values: tuple[int, ...], order: int) -> str:
    if order % zero_sum_stride(values):
        spacing = gcd(*(value - values[0] for value in values))
        return (
            f"Each element is {values[0] % spacing:,} more than a multiple of {spacing:,}, so "
            f"the sum is {order * values[0] % spacing:,} more than a multiple of {spacing:,}"
        )
    once = sum(values)
    extras = order - len(values)
    reach = extras * (-values[-1] if once > 0 else values[0])
    if abs(once) > reach:
        rest = f"{counted(extras, 'more term')} can cancel at most {reach:,} of that"
        return f"One of each makes {number(once)}, and {rest}"
    if len(values) > len(_LETTERS) + 1:
        return "Only a complete search shows this"
    *higher, lowest = values
    unknowns = _LETTERS[: len(higher)]
    named = list(zip(unknowns, higher, strict=True))
    copies = listed([f"{letter} copies of {number(value)}" for letter, value in named])
    terms = " + ".join(f"{value - lowest}{letter}" for letter, value in named)
    searched = ", as a complete search shows" if len(higher) > 2 else ""
    return (
        f"With {copies}, and {number(lowest)} for the rest, that needs {terms} = "
        f"{-lowest * order}. This has no solution in positive integers with "
        f"{' + '.join(unknowns)} < {order}{searched}"
    )


def _every_sum_breaks(failure: WhyNot) -> str:
    terms = f"of {failure.order:,} terms that use every element"
    rule = "Theorem 1.3, by which the highest j add up to at most j(n − j)"
    examples = " ".join(f"{_breach_text(breach)}." for breach in failure.breaches).rstrip(".")
    if not failure.lists_all:
        claim = f"each zero sum {terms} breaks {rule}. Only a complete search shows this"
        return f"{claim}. Here is one of many. {examples}" if examples else claim
    if len(failure.breaches) == 1:
        return f"the only zero sum {terms} breaks {rule}. {examples}"
    return (
        f"there are {len(failure.breaches)} zero sums {terms}, and each breaks {rule}. {examples}"
    )


def _breach_text(breach: Breach) -> str:
    return (
        f"In {blocks_text(breach.blocks, 40)}, j = {breach.j:,} gives "
        f"{breach.total:,} > {breach.j:,} · {breach.rest:,}"
    )


def breach_in_games(breach: Breach) -> str:
    """
    >>> breach_in_games(Breach(((5, 3), (-5, 3)), 3, 15))
    'in 3×5, 3×(−5) the top 3 need +15 from 9 games'
    """
    top = f"the top {breach.j:,} need" if breach.j > 1 else "the top one needs"
    games = counted(breach.j * breach.rest, "game")
    terms = ", ".join(map(_copies, breach.blocks))
    return f"in {terms} {top} +{breach.total:,} from {games}"


def _copies(block: tuple[int, int]) -> str:
    """For a step that comes before the one which explains raised numbers."""
    value, count = block
    if count == 1:
        return number(value)
    return f"{count}×({number(value)})" if value < 0 else f"{count}×{value}"
