"""The moves to a smallest tournament: bound the order, search for it, and realize what is found.

Several sequences may have the smallest order; `choice` says which to take, as imbalances.
"""

from collections.abc import Iterator

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import Blocks, length_of, terms_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.algorithm import check_choice
from tis_gui.core.constructions.moves import Elements, Move, PrefixSums, Stage
from tis_gui.core.constructions.result import realization
from tis_gui.core.numbers.decision import decide_imbalance_sequence, decide_score_set
from tis_gui.core.numbers.least_order import (
    OrdersTried,
    least_imbalances,
    least_scores,
    lowest_order,
    lowest_order_for_scores,
)


def smallest_moves(
    values: tuple[int, ...], progress: Progress, choice: Blocks | None = None
) -> Iterator[Move]:
    """For an imbalance set that has a tournament."""
    yield Move(Stage.CHECKS, 1, Elements(values, "sign"))
    yield Move(Stage.LOWER_BOUND, 2, OrdersTried(lowest_order(values)))
    blocks, orders = least_imbalances(values, progress)
    yield Move(Stage.SEARCH, 3, orders)
    blocks = _chosen(blocks, choice)
    yield Move(Stage.SEQUENCE, 4, PrefixSums(blocks), vertices=range(length_of(blocks)))
    yield from realization(blocks, 5, progress)


def score_set_moves(
    values: tuple[int, ...], progress: Progress, choice: Blocks | None = None
) -> Iterator[Move]:
    yield Move(Stage.CHECKS, 1, Elements(values, "sign"))
    if not decide_score_set(values).realizable:
        return
    yield Move(Stage.LOWER_BOUND, 2, OrdersTried(lowest_order_for_scores(values)))
    blocks, orders = least_scores(values, progress)
    yield Move(Stage.SEARCH, 3, orders)
    blocks = _chosen(blocks, choice)
    n = length_of(blocks)
    rising = tuple(((value + n - 1) // 2, count) for value, count in reversed(blocks))
    yield Move(Stage.SEQUENCE, 4, PrefixSums(rising, of_scores=True), vertices=range(n))
    yield from realization(blocks, 5, progress)


def _chosen(found: Blocks, choice: Blocks | None) -> Blocks:
    """A choice must be as small as what the search found, so that the lesson stays true."""
    if choice is None:
        return found
    check_choice(choice, tuple(value for value, _ in found), length_of(found))
    if len(choice) != len(found) or decide_imbalance_sequence(terms_of(choice)).failure:
        raise InputError("The stored multiplicities belong to no tournament with these numbers.")
    return choice
