"""Every order that a tournament with a given imbalance set can have, and the sequences of each.

All orders lie in ord(Z) + k·step. If n is an order and a zero sum has even length p, then n + p is
an order too. So once p/step members of the progression in a row are orders, all later ones are.
"""

from collections.abc import Iterator
from functools import partial
from math import lcm
from numbers import Integral

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.limits import MAX_ELEMENTS
from tis_gui.core.basics.notation import Blocks, length_of
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.numbers.equal_sums import shortest_length
from tis_gui.core.numbers.least_order import least_imbalances, lowest_order, zero_sum_stride
from tis_gui.core.numbers.multiplicities import MultiplicitySearch
from tis_gui.core.numbers.segments import Rules, Segment, Values

MAX_EXCEPTIONS_ELEMENT = 10_000
MAX_ORDERS_EXAMINED = 200_000
MAX_SEQUENCE_ELEMENTS = 200


class Orders:
    """The orders of the tournaments with one imbalance set: `n in orders`, or iterate upward.

    They are `smallest`, `smallest + step`, …, less the finitely many `exceptions`.
    """

    def __init__(self, values: tuple[int, ...], progress: Progress = silent) -> None:
        self.values, self._progress = values, progress
        self.smallest = length_of(least_imbalances(values, progress).blocks)
        self.step = lcm(2, zero_sum_stride(values))
        self._search = MultiplicitySearch(values, self._tick)
        self._exceptions: tuple[int, ...] | None = None

    def _tick(self) -> None:
        self._progress(None, "Looking at the orders")

    def __contains__(self, order: object) -> bool:
        if not isinstance(order, Integral):
            return False
        n = int(order)
        if n < self.smallest or (n - self.smallest) % self.step:
            return False
        if self._exceptions is not None:
            return n not in self._exceptions
        return self._search.solve(n, n) is not None

    def __iter__(self) -> Iterator[int]:
        return self.starting_at(self.smallest)

    def starting_at(self, order: int) -> Iterator[int]:
        """The orders from this one up, without end."""
        order = max(order + (self.smallest - order) % self.step, self.smallest)
        while True:
            self._tick()
            if order in self:
                yield order
            order += self.step

    @property
    def exceptions(self) -> tuple[int, ...]:
        """The members of the progression that are no orders. Found when first asked for."""
        if self._exceptions is None:
            self._exceptions = self._find_exceptions() if len(self.values) > 2 else ()
        return self._exceptions

    def _find_exceptions(self) -> tuple[int, ...]:
        if lowest_order(self.values) - 1 > MAX_EXCEPTIONS_ELEMENT:
            raise LimitError(
                f"The full list of orders is found for elements up to ±{MAX_EXCEPTIONS_ELEMENT:,}."
            )
        horizon = self.smallest + self.step * MAX_ORDERS_EXAMINED
        too_many = LimitError(
            f"The orders have gaps beyond {horizon:,}, and only the first "
            f"{MAX_ORDERS_EXAMINED:,} candidates are examined."
        )
        period = shortest_length(self.values, 0, self._progress)
        # A look at the horizon spares the long way there.
        if any(horizon + self.step * i * i not in self for i in range(12)):
            raise too_many
        missing, open_classes = [], range(self.smallest, self.smallest + period, self.step)
        for order in open_classes:
            self._tick()
            while order not in self:
                if order > horizon:
                    raise too_many
                missing.append(order)
                order += period
                self._tick()
        return tuple(sorted(missing))

    def __repr__(self) -> str:
        if self._exceptions is None and len(self.values) > 2:  # they can take long to find
            but = ", less any .exceptions"
        else:
            but = f", except {list(self.exceptions)}" if self.exceptions else ""
        return f"<orders from {self.smallest} in steps of {self.step}{but}>"


def sequences_of_order(
    values: tuple[int, ...], order: int, progress: Progress = silent
) -> Iterator[Blocks]:
    """Each imbalance sequence of this order that uses exactly these values, in dictionary order."""
    if len(values) > MAX_SEQUENCE_ELEMENTS or order > MAX_ELEMENTS:
        raise LimitError(
            f"Sequences are listed for up to {MAX_SEQUENCE_ELEMENTS} elements and orders up to "
            f"{MAX_ELEMENTS:,}."
        )
    if (order + values[0]) % 2 == 0 or order < lowest_order(values):
        return iter(())
    return _zero_sums(values, order, order, progress)


def zero_sums_of_order(values: tuple[int, ...], order: int, progress: Progress) -> Iterator[Blocks]:
    """Each sum of so many terms that uses exactly these values and is 0, tournament or not."""
    return _zero_sums(values, order, _without_bound(values, order), progress)


def has_zero_sum(values: tuple[int, ...], order: int, progress: Progress) -> bool:
    search = MultiplicitySearch(values, partial(progress, None, "Looking for a zero sum"))
    return search.fill(_whole(values, order), _without_bound(values, order)) is not None


def _without_bound(values: tuple[int, ...], order: int) -> int:
    """A c so large that no j terms add up to more than j(c − j)."""
    return order + values[0]


def _whole(values: tuple[int, ...], order: int) -> Segment:
    return Segment(0, len(values), 0, 0, order - len(values), -sum(values))


def _zero_sums(values: tuple[int, ...], order: int, c: int, progress: Progress) -> Iterator[Blocks]:
    """Those whose first j terms add up to at most j(c − j)."""

    def tick(_: int = 0) -> None:
        progress(None, "Listing the sequences")

    search = MultiplicitySearch(values, tick)
    rules = Rules(Values(values), c, tick)

    def completions(segment: Segment) -> Iterator[Blocks]:
        value = values[segment.first]
        if segment.stop - segment.first == 1:
            yield ((value, segment.extras + 1),)
            return
        for upper, lower in sorted(rules.ways_to_cut(segment, segment.first + 1)):
            if search.fill(lower, c) is not None:  # so that no branch is a dead end
                yield from (((value, upper.extras + 1), *rest) for rest in completions(lower))

    whole = _whole(values, order)
    return completions(whole) if rules.fits(whole) else iter(())
