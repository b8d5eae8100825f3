"""How often to use each of some values so that they make a tournament of a given order.

For decreasing values, we want multiplicities of at least 1 with sum n such that the first j terms
add up to at most j(c − j), with equality at j = n. With c = n these are imbalances (Theorem 1.3).
With c = 1 and the values −2s they are scores (Landau).

This module only shares out the time. Each method is exact on its own, and each has sets that make
it slow, so they take ever longer turns. The proofs are in `segments` and `sum_table`.
"""

from collections import deque
from collections.abc import Callable

from tis_gui.core.numbers import halving
from tis_gui.core.numbers.segments import Rules, Segment, Values
from tis_gui.core.numbers.sum_table import TableTooLarge, fill_by_table

_MOST_PEELED = 400  # values; taking them off one by one recurses that deep
_WORK_BETWEEN_TICKS = 256


class _OutOfPatience(Exception):
    """A method has used up its turn."""


class MultiplicitySearch:
    """An exact search in integers. `tick` is called often, and may raise to stop it."""

    def __init__(self, values: tuple[int, ...], tick: Callable[[], None]) -> None:
        self._values, self._tick = Values(values), tick
        self._turn = self._patience = 100 + 10 * len(values)
        self._until_tick = _WORK_BETWEEN_TICKS
        self._sieving = False  # it costs more than an easy set does
        self._known: halving.Known = {}
        self._known_for: int | None = None
        self._cutters: deque[halving.Cutter | None] = deque([halving.at_widest_gap])
        """None stands for the table of sums."""
        if len(values) <= _MOST_PEELED:
            self._cutters += [None, halving.towards_lattice, halving.at_tighter_end]

    def plausible(self, order: int, c: int) -> bool:
        """Whether this order would work if multiplicities could be fractions."""
        rules = Rules(self._values, c, self._spend)
        return rules.fits(rules.whole(order))

    def solve(self, order: int, c: int) -> list[int] | None:
        """The multiplicities for this order, or None if there are none."""
        extras = self.fill(Rules(self._values, c, self._spend).whole(order), c)
        return None if extras is None else [extra + 1 for extra in extras]

    def fill(self, segment: Segment, c: int) -> list[int] | None:
        """The extras for each value of a segment. The method that settles it goes first next."""
        rules = Rules(self._values, c, self._spend)
        if not rules.fits(segment):
            return None
        if c != self._known_for:
            self._known, self._known_for = {}, c
        while True:
            self._patience = self._turn
            try:
                if cutter := self._cutters[0]:
                    return halving.fill_by_halving(
                        rules, segment, cutter, self._sieving, self._known
                    )
                return fill_by_table(rules, segment)
            except (_OutOfPatience, TableTooLarge):
                self._cutters.rotate(-1)
                self._sieving = True
                self._turn += self._turn // 4

    def _spend(self, work: int) -> None:
        self._patience -= work
        self._until_tick -= work
        if self._until_tick < 0:
            self._until_tick = _WORK_BETWEEN_TICKS
            self._tick()
        if self._patience < 0:
            raise _OutOfPatience
