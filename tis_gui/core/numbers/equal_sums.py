"""Equal sum sequences: terms from X and terms from Y with one sum.

Both searches keep a set of reachable sums as the bits of one integer.
"""

from collections.abc import Iterable, Iterator
from math import gcd
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import checked_integers, checked_set
from tis_gui.core.basics.notation import Blocks, as_blocks, length_of, number
from tis_gui.core.basics.progress import Progress, silent

MAX_SUM = 10_000_000
MAX_TABLE_CELLS = 2_000_000_000


class EqualSums(NamedTuple):
    """Two sequences of non-negative terms with one sum."""

    xs: Blocks
    ys: Blocks

    @classmethod
    def of_zero_sum(cls, blocks: Blocks) -> "EqualSums":
        ys = tuple((-value, count) for value, count in blocks if value < 0)
        return cls(tuple(block for block in blocks if block[0] >= 0), ys)

    @property
    def zero_sum(self) -> Blocks:
        """All the terms, those from Y with their minus signs."""
        return (*self.xs, *((-value, count) for value, count in self.ys))

    @property
    def total(self) -> int:
        return sum(value * count for value, count in self.xs)

    @property
    def lengths(self) -> tuple[int, int]:
        return length_of(self.xs), length_of(self.ys)


def batches(count: int) -> Iterator[int]:
    """1, 2, 4, … and a remainder: some of them add up to each number up to `count`.

    >>> list(batches(10))
    [1, 2, 4, 3]
    """
    batch = 1
    while count:
        batch = min(batch, count)
        yield batch
        count, batch = count - batch, 2 * batch


def shortest_odd_zero_sum(values: tuple[int, ...], progress: Progress = silent) -> EqualSums | None:
    """A zero sum of the least odd length from nonincreasing `values` of both signs.

    This is line 6 of Algorithm 1. Any zero sum can be ordered so that its partial sums stay
    within ±max|z|, so a breadth-first search over (partial sum, parity of length) finds it.

    >>> shortest_odd_zero_sum((4, 2, -2))
    EqualSums(xs=((4, 1),), ys=((2, 2),))
    """
    unit = gcd(*values)
    moves = [value // unit for value in values]
    zero = max(moves[0], -moves[-1])  # the bit that stands for the sum 0
    window = (1 << 2 * zero + 1) - 1
    layers = [1 << zero]
    seen = [layers[0], 0]
    while not seen[1] >> zero & 1:
        progress(None, "Looking for equal sum sequences")
        parity = len(layers) % 2
        reached = _one_term_more(layers[-1], moves) & window & ~seen[parity]
        if not reached:
            return None
        seen[parity] |= reached
        layers.append(reached)
    terms = []
    place = zero
    for layer in reversed(layers[:-1]):
        move = next(m for m in moves if place >= m and layer >> place - m & 1)
        terms.append(move * unit)
        place -= move
    return EqualSums.of_zero_sum(as_blocks(terms))


def shortest_length(values: tuple[int, ...], parity: int, progress: Progress = silent) -> int:
    """The least length of a zero sum, among the even (0) or the odd (1). There must be one.

    >>> shortest_length((4, -6), 1), shortest_length((4, -6), 0)
    (5, 10)
    """
    unit = gcd(*values) or 1
    moves = [value // unit for value in values]
    if len(moves) == 2:  # all zero sums are repeats of the shortest
        length = moves[0] - moves[1]
        return length if length % 2 == parity else 2 * length
    zero = max(moves[0], -moves[-1])
    window = (1 << 2 * zero + 1) - 1
    reached = 1 << zero
    length = 0
    while not length or length % 2 != parity or not reached >> zero & 1:
        progress(None, "Looking for a zero sum")
        reached = _one_term_more(reached, moves) & window
        length += 1
    return length


def _one_term_more(sums: int, terms: Iterable[int]) -> int:
    reached = 0
    for term in terms:
        reached |= sums << term if term > 0 else sums >> -term
    return reached


def equal_sum_sequences(
    xs: Iterable[int], ys: Iterable[int], k: int, *, progress: Progress = silent
) -> tuple[list[int], list[int]] | None:
    """Solve ESSeq(X, Y, k): find nonempty sequences from X and from Y that have one sum.

    Parameters
    ----------
    xs, ys : iterable of int
        The sets X and Y. No element may be negative.
    k : int
        The most times that an element may be used on its side.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    (list of int, list of int) or None
        None if there are no such sequences.

    Raises
    ------
    InputError
        If an element is negative or no integer, or `k` is below 1.
    LimitError
        If the table of sums would be too large. It has a row for each element, and a column for
        each sum up to min(k·ΣX, k·ΣY, max X · max Y).

    References
    ----------
    .. [1] M. A. Khan, "Equal Sum Sequences and Imbalance Sets of Tournaments", arXiv:1402.2456.

    Examples
    --------
    >>> tis.equal_sum_sequences({6}, {10}, 5)
    ([6, 6, 6, 6, 6], [10, 10, 10])
    >>> tis.equal_sum_sequences({6}, {10}, 4) is None
    True
    """
    left, right = checked_set(xs), checked_set(ys)
    (k,) = checked_integers([k])
    if k < 1:
        raise InputError("The bound k on repeats must be at least 1.")
    for name, side in ("X", left), ("Y", right):
        if side and side[-1] < 0:
            raise InputError(f"{name} may not hold a negative number, such as {number(side[-1])}.")
    if shared := set(left) & set(right):
        return [min(shared)], [min(shared)]
    if not left or not right:
        return None
    # A minimal solution has at most max Y terms from X, which bounds its sum.
    largest = min(k * sum(left), k * sum(right), left[0] * right[0])
    cells = largest * (len(left) + len(right))
    if largest > MAX_SUM or cells > MAX_TABLE_CELLS:
        raise LimitError(
            f"This needs sums up to {largest:,} in a table of {cells:,} cells. The limits are "
            f"{MAX_SUM:,} and {MAX_TABLE_CELLS:,}."
        )
    left_rows = _reachable_sums(left, k, largest, progress)
    right_rows = _reachable_sums(right, k, largest, progress)
    common = left_rows[-1] & right_rows[-1] & ~1
    if not common:
        return None
    total = (common & -common).bit_length() - 1
    return _terms(left, left_rows, total), _terms(right, right_rows, total)


def _reachable_sums(values: tuple[int, ...], k: int, largest: int, progress: Progress) -> list[int]:
    """Row i holds the sums that the first i values can make."""
    window = (1 << largest + 1) - 1
    rows = [1]
    for value in values:
        progress(len(rows) / len(values), "Listing the reachable sums")
        row = rows[-1]
        for batch in batches(min(k, largest // value) if value else 0):
            row |= row << batch * value & window
        rows.append(row)
    return rows


def _terms(values: tuple[int, ...], rows: list[int], total: int) -> list[int]:
    terms = []
    for value, row in zip(reversed(values), reversed(rows[:-1]), strict=True):
        bits = row.to_bytes(max(row.bit_length(), total) // 8 + 1, "little")
        while value and not bits[total >> 3] >> (total & 7) & 1:
            terms.append(value)
            total -= value
    return terms[::-1]
