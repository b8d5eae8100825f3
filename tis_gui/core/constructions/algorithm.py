"""Algorithm 1 of Khan, arXiv:1402.2456, with the corrections in docs/mathematics.md."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import MAX_ORDER, check_order, checked_set
from tis_gui.core.basics.notation import Blocks, length_of
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.add_arcs import AddedArcs, Deal, add_arcs
from tis_gui.core.constructions.max_realization import expanded, max_realization
from tis_gui.core.constructions.moves import Elements, Move, PrefixSums, SharedPower, Stage
from tis_gui.core.constructions.result import verified
from tis_gui.core.numbers.decision import Case, decide_imbalance_set, power_of_two
from tis_gui.core.numbers.equal_sums import EqualSums, shortest_odd_zero_sum


class Order(NamedTuple):
    """A number of vertices; if not `exact`, the true number is larger."""

    vertices: int
    exact: bool = True


def algorithm_moves(
    values: tuple[int, ...], progress: Progress, choice: Blocks | None = None
) -> Iterator[Move]:
    """Each move's work is done when it is asked for. A no still gives the moves that make sense.

    Line 6 may have several shortest zero sums; `choice` says which to take.
    """
    case = decide_imbalance_set(values).case
    yield Move(Stage.CHECKS, 1, Elements(values, "sign"))
    if case in (Case.EMPTY, Case.ONE_SIGN):
        return
    if case is Case.ONLY_ZERO:
        graph = verified(np.zeros((1, 1), np.uint8), np.zeros(1, int), progress)
        yield Move(Stage.RESULT, 1, vertices=range(1), result=graph)
        return
    yield Move(Stage.CHECKS, 2, Elements(values, "parity"))
    blocks = _sequence(values)
    n = length_of(blocks)
    yield Move(Stage.SEQUENCE, 3, PrefixSums(blocks), vertices=range(n))

    order, sums = _planned(values, case, progress)
    check_order(order.vertices, exact=order.exact)
    if sums and choice:
        check_choice(choice, values, length=order.vertices - n)
        sums = EqualSums.of_zero_sum(choice)
    matrix = np.zeros((order.vertices, order.vertices), np.uint8)
    targets = expanded(blocks)
    yield from max_realization(targets, matrix, 4, progress)

    if sums:
        yield Move(Stage.EQUAL_SUMS, 6, sums)
        deal = Deal(n, sums)
        yield Move(Stage.NEW_VERTICES, 7, AddedArcs(deal, 0), vertices=range(n, order.vertices))
        yield from add_arcs(deal, matrix, 8, progress)
        targets = np.concatenate([targets, deal.targets])
        yield Move(Stage.RESULT, 8, result=verified(matrix, targets, progress, len(deal.targets)))
    elif case is Case.SHARED_POWER:
        shared = SharedPower(values, power_of_two(values[0]))
        yield Move(Stage.EQUAL_SUMS, 6, shared)
        yield Move(Stage.RESULT, 6, shared, result=verified(matrix, targets, progress))
    else:
        line = 5 if case is Case.ODD else 4
        yield Move(Stage.RESULT, line, result=verified(matrix, targets, progress))


def algorithm_order(
    z: Iterable[int], progress: Progress = silent, limit: int | None = MAX_ORDER
) -> Order:
    """The order of the graph that Algorithm 1 builds for a set with both signs, or for {0}.

    If the sequence alone is longer than `limit`, line 6 is not run and the order is not exact.
    """
    values = checked_set(z)
    case = decide_imbalance_set(values).case
    return Order(1) if case is Case.ONLY_ZERO else _planned(values, case, progress, limit)[0]


def algorithm_choice(values: tuple[int, ...], progress: Progress) -> Blocks | None:
    """The zero sum that line 6 takes, if it has to choose one."""
    case = decide_imbalance_set(values).case
    sums = _planned(values, case, progress)[1] if case is Case.ODD_ZERO_SUM else None
    return sums.zero_sum if sums else None


def check_choice(choice: Blocks, values: tuple[int, ...], length: int) -> None:
    """Refuse stored terms that are not a zero sum of this length, from these values in order."""
    chosen = [value for value, count in choice if count > 0]
    is_sorted = chosen == sorted(set(chosen) & set(values), reverse=True)
    total = sum(value * count for value, count in choice)
    if not is_sorted or len(chosen) != len(choice) or total or length_of(choice) != length:
        raise InputError("The stored multiplicities do not fit the numbers.")


def _sequence(values: tuple[int, ...]) -> Blocks:
    """Line 3: each x is taken M times, and each −y is taken L times."""
    sum_x = sum(value for value in values if value > 0)
    sum_y = -sum(value for value in values if value < 0)
    return tuple((value, sum_y if value >= 0 else sum_x) for value in values)


def _planned(
    values: tuple[int, ...], case: Case, progress: Progress, limit: int | None = MAX_ORDER
) -> tuple[Order, EqualSums | None]:
    """The final order and the sums behind it. The one matrix cannot be sized without them."""
    n = length_of(_sequence(values))
    if case is Case.HAS_ZERO:
        return Order(n + 1), EqualSums(((0, 1),), ())
    if case is not Case.ODD_ZERO_SUM:
        return Order(n), None
    if limit and n > limit:
        return Order(n, exact=False), None
    sums = shortest_odd_zero_sum(values, progress)
    assert sums is not None  # the decision has a witness
    return Order(n + sum(sums.lengths)), sums
