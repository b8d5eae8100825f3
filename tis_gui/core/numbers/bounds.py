"""What the paper promises of a set that has a tournament: Theorems 4.1 and 4.5."""

from typing import NamedTuple

from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.numbers.equal_sums import shortest_length


class OrderBound(NamedTuple):
    """`most` is the largest ord(Z) that this part of Theorem 4.5 allows."""

    part: str
    n: int
    most: int


def sequence_length(Z: tuple[int, ...]) -> int:
    """n = lM + mL."""
    X = [z for z in Z if z >= 0]
    Y = [z for z in Z if z < 0]
    L = sum(X)
    M = -sum(Y)
    return len(X) * M + len(Y) * L


def order_bound(Z: tuple[int, ...]) -> OrderBound:
    """
    >>> order_bound((4, 2, -2))
    OrderBound(part='iii', n=10, most=19)
    """
    n = sequence_length(Z)
    if Z[0] % 2:
        return OrderBound("i", n, n)
    if 0 in Z:
        return OrderBound("ii", n, n + 1)
    return OrderBound("iii", n, 2 * n - 1)


def least_odd_length(Z: tuple[int, ...], progress: Progress = silent) -> int | None:
    """The k of Theorem 4.1, which is about even sets other than {0}."""
    return None if Z[0] % 2 or Z == (0,) else shortest_length(Z, 1, progress)
