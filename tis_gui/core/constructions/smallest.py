"""The moves to a smallest tournament: bound the order, search for it, and realize what is found.

Several sequences may have the smallest order; `choice` says which to take, as imbalances.
"""

from collections.abc import Iterator

from tis_gui.core.basics.notation import Blocks, length_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.choices import chosen_sequence
from tis_gui.core.constructions.moves import Elements, Move, PrefixSums, Stage
from tis_gui.core.constructions.result import realization
from tis_gui.core.numbers.decision import decide_score_set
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
    found, orders = least_imbalances(values, progress)
    yield Move(Stage.SEARCH, 3, orders)
    t = chosen_sequence(found, choice)
    yield Move(Stage.SEQUENCE, 4, PrefixSums(t), vertices=range(length_of(t)))
    yield from realization(t, 5, progress)


def score_set_moves(
    values: tuple[int, ...], progress: Progress, choice: Blocks | None = None
) -> Iterator[Move]:
    yield Move(Stage.CHECKS, 1, Elements(values, "sign"))
    if not decide_score_set(values).realizable:
        return
    yield Move(Stage.LOWER_BOUND, 2, OrdersTried(lowest_order_for_scores(values)))
    found, orders = least_scores(values, progress)
    yield Move(Stage.SEARCH, 3, orders)
    t = chosen_sequence(found, choice)
    n = length_of(t)
    # The lesson shows Landau's inequalities, which take the scores from the lowest up.
    rising = tuple(((value + n - 1) // 2, count) for value, count in reversed(t))
    yield Move(Stage.SEQUENCE, 4, PrefixSums(rising, of_scores=True), vertices=range(n))
    yield from realization(t, 5, progress)
