"""The least order for an imbalance set, or for a score set.

ord(Z) is the least order for which the elements of Z have multiplicities that meet Theorem 1.3.
Orders are tried upward, so the first that works is proved to be the smallest.
"""

from bisect import bisect_left
from math import gcd, lcm
from typing import NamedTuple

from tis_gui.core.basics.errors import LimitError, VerificationError
from tis_gui.core.basics.limits import MAX_SEARCH_ELEMENT
from tis_gui.core.basics.notation import Blocks
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.numbers.bounds import sequence_length
from tis_gui.core.numbers.decision import decide_imbalance_set
from tis_gui.core.numbers.multiplicities import MultiplicitySearch


class OrdersTried(NamedTuple):
    """Orders start at `lowest`; from `plausible` on they needed a search; `found` works."""

    lowest: int
    plausible: int | None = None
    found: int | None = None


class Smallest(NamedTuple):
    """A smallest imbalance sequence, and the orders below it."""

    blocks: Blocks
    orders: OrdersTried


def lowest_order(values: tuple[int, ...]) -> int:
    """A vertex of imbalance z meets at least |z| others."""
    return max(values[0], -values[-1]) + 1


def lowest_order_for_scores(scores: tuple[int, ...]) -> int:
    """The top score needs that many others, and the mean (n − 1)/2 is no less than the least."""
    return max(scores[0], 2 * scores[-1]) + 1


def zero_sum_stride(values: tuple[int, ...]) -> int:
    """n terms add up to n·z modulo the spacing of Z, so only multiples of this can reach 0."""
    spacing = gcd(*(value - values[0] for value in values)) or 1
    return spacing // gcd(spacing, values[0])


def check_searchable(values: tuple[int, ...]) -> None:
    if lowest_order(values) - 1 > MAX_SEARCH_ELEMENT:
        raise LimitError(
            f"The search for the smallest tournament takes elements up to ±{MAX_SEARCH_ELEMENT:,}."
        )


def least_imbalances(values: tuple[int, ...], progress: Progress = silent) -> Smallest:
    """For a set that has a tournament. `progress` is told the range that is known so far."""
    check_searchable(values)
    order = lowest = lowest_order(values)
    highest = 0

    def report() -> None:
        nonlocal highest
        if progress is not silent:
            highest = highest or known_order(values)
            progress(None, _known_range(order, highest))

    search = MultiplicitySearch(values, report)
    # Fractional multiplicities can be scaled up, so all orders from some one on are plausible.
    reach = 1
    while not search.plausible(lowest + reach - 1, lowest + reach - 1):
        reach *= 2
    plausible = lowest + bisect_left(
        range(lowest, lowest + reach), True, reach // 2, key=lambda n: search.plausible(n, n)
    )
    stride = zero_sum_stride(values)
    order = plausible + -plausible % stride
    order += stride * ((order - lowest) % 2)
    while not (counts := search.solve(order, order)):
        order += lcm(stride, 2)
        report()
    return Smallest(tuple(zip(values, counts, strict=True)), OrdersTried(lowest, plausible, order))


def known_order(values: tuple[int, ...]) -> int:
    """An order that works: lM + mL, and for an even Z the terms of a zero sum of odd length."""
    witness = decide_imbalance_set(values).witness
    added = sum(witness.lengths) if witness else 0 in values
    return sequence_length(values) + added


def least_scores(scores: tuple[int, ...], progress: Progress = silent) -> Smallest:
    check_searchable(scores)
    order = lowest = lowest_order_for_scores(scores)
    highest = 2 * scores[0] + 1

    def report() -> None:
        progress(None, _known_range(order, highest))

    search = MultiplicitySearch(tuple(-2 * score for score in reversed(scores)), report)
    plausible = None
    for order in range(lowest, highest + 1):
        if not order % 16:
            report()
        if not search.plausible(order, 1):
            continue
        plausible = plausible or order
        if counts := search.solve(order, 1):
            imbalances = (2 * score - order + 1 for score in scores)
            blocks = tuple(zip(imbalances, reversed(counts), strict=True))
            return Smallest(blocks, OrdersTried(lowest, plausible, order))
    raise VerificationError("The search found no tournament, against Yao's theorem.")


def _known_range(low: int, high: int) -> str:
    return f"The smallest order is between {low:,} and {high:,}"
