"""How many vertices Algorithm 1 ends with, worked out before it builds anything.

The graph is one matrix that cannot grow without being copied, and a set that is too large should
be refused at once. So the length of line 6's answer is needed before line 4.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.limits import MAX_ORDER, check_order, checked_set
from tis_gui.core.basics.notation import Blocks, length_of
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Array
from tis_gui.core.numbers.bounds import sequence_length
from tis_gui.core.numbers.decision import Case, decide_imbalance_set
from tis_gui.core.numbers.equal_sums import shortest_length


class Order(NamedTuple):
    """A number of vertices; if not `exact`, the true number is larger."""

    vertices: int
    exact: bool = True


def algorithm_order(
    z: Iterable[int],
    progress: Progress = silent,
    limit: int | None = MAX_ORDER,
    choice: Blocks | None = None,
) -> Order:
    """The order of the graph that Algorithm 1 builds for a set with both signs, or for {0}.

    If the sequence alone is longer than `limit`, line 6 is not run and the order is not exact.
    `choice` is the zero sum that it takes, if not a shortest one.

    >>> algorithm_order({4, 2, -2})
    Order(vertices=13, exact=True)
    """
    Z = checked_set(z)
    n = sequence_length(Z)
    case = decide_imbalance_set(Z).case
    if choice and case in (Case.HAS_ZERO, Case.ODD_ZERO_SUM):
        return Order(n + length_of(choice))
    if case in (Case.ONLY_ZERO, Case.HAS_ZERO):
        return Order(n + 1)
    if case is not Case.ODD_ZERO_SUM:
        return Order(n)
    if limit and n > limit:
        return Order(n, exact=False)
    return Order(n + shortest_length(Z, 1, progress))


def empty_matrix_for(Z: tuple[int, ...], progress: Progress, choice: Blocks | None = None) -> Array:
    """A graph with no arcs, and with room for the vertices of line 7."""
    order = algorithm_order(Z, progress, choice=choice)
    check_order(order.vertices, exact=order.exact)
    return np.zeros((order.vertices, order.vertices), np.uint8)
