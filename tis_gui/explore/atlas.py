"""The atlas: the smallest order of each set in a square of them, and a claim about those."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from itertools import product
from typing import Annotated, NamedTuple

from tis_gui.core.basics.limits import MAX_SEARCH_ELEMENT, checked_set
from tis_gui.core.basics.notation import counted, length_of, number, set_text, shortened
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.sizing import algorithm_order
from tis_gui.core.numbers.bounds import order_bound
from tis_gui.core.numbers.decision import decide_imbalance_set
from tis_gui.core.numbers.least_order import check_searchable, least_imbalances, lowest_order
from tis_gui.explore.claim import Claim, Judgement, Outcome, checked_length, read_claim
from tis_gui.explore.control import Control
from tis_gui.lesson.planning import lower_orders
from tis_gui.questions import IMBALANCE_SET, ask

Place = tuple[int, int]
"""The x and y of a set {x, −y}."""


class Quantity(StrEnum):
    SMALLEST = "smallest"
    ALGORITHM = "algorithm"
    BOUND = "bound"
    SHARE = "share"


_STARTS = range(1, MAX_SEARCH_ELEMENT)
_SIZES = {size: f"{size} × {size}" for size in (8, 12, 16, 24, 32, 64, 128)}
_QUANTITIES = {
    Quantity.SMALLEST: "Smallest order",
    Quantity.ALGORITHM: "Order by Algorithm 1",
    Quantity.BOUND: "Khan's bound",
    Quantity.SHARE: "Smallest, in % of the bound",
}
_MEANINGS = {
    Quantity.SMALLEST: "the fewest vertices that its tournament can have",
    Quantity.ALGORITHM: "how many vertices Algorithm 1 uses for it",
    Quantity.BOUND: "the most vertices that it can need, by Khan's Theorem 4.5",
    Quantity.SHARE: "the fewest vertices that it needs, as a percentage of Khan's bound",
}


class AtlasCell(NamedTuple):
    """A set with no tournament has only its `values`. `order` is ord(Z)."""

    values: tuple[int, ...]
    order: int | None = None
    bound: int | None = None
    by_algorithm: int | None = None
    """This can take long, so it is worked out only where it is wanted."""
    judgement: Judgement | None = None

    def number_for(self, quantity: Quantity) -> int | None:
        if quantity is Quantity.ALGORITHM:
            return self.by_algorithm
        if quantity is Quantity.BOUND:
            return self.bound
        if quantity is Quantity.SHARE and self.order and self.bound:
            return (200 * self.order + self.bound) // (2 * self.bound)
        return self.order

    @property
    def explanation(self) -> str:
        """Its numbers, how it stands to the claim, and why no smaller order will do."""
        z = set_text(self.values, 6)
        if not self.order:
            return f"{z}: no tournament. {ask(IMBALANCE_SET, self.values).verdict.reason}"
        text = f"{z}: the smallest order is {self.order:,}, and Khan's bound {self.bound:,}."
        if self.by_algorithm:
            text += f" Algorithm 1 gives order {self.by_algorithm:,}."
        if self.judgement:
            text += f" {_OUTCOMES[self.judgement.outcome]}: {self.judgement.why}."
        lowest = lowest_order(self.values)
        text += f" An imbalance of size {lowest - 1:,} needs {lowest:,} vertices."
        return f"{text} {lower_orders(self.values, self.order)}" if self.order > lowest else text


_OUTCOMES = {
    Outcome.HOLDS: "The claim holds",
    Outcome.EQUALITY: "Equality",
    Outcome.FAILS: "A counterexample",
    Outcome.UNDEFINED: "The claim has no value",
}
Cells = Mapping[Place, AtlasCell]


def atlas_cell(values: tuple[int, ...], progress: Progress) -> AtlasCell:
    if not decide_imbalance_set(values).realizable:
        return AtlasCell(values)
    order = length_of(least_imbalances(values, progress).blocks)
    return AtlasCell(values, order, order_bound(values).most)


@dataclass(frozen=True)
class Atlas:
    """The sets {x, −y} with the `fixed` elements, for `size` values each from `x` and from `y` up.

    All have the parity of `x`. `claim` is kept as it was typed, mistakes and all.
    """

    x: Annotated[int, Control(allowed=_STARTS, stores_default=True)] = 2
    y: Annotated[int, Control(allowed=_STARTS, stores_default=True)] = 2
    size: Annotated[int, Control(label="Size", choices=_SIZES, stores_default=True)] = 16
    fixed: Annotated[tuple[int, ...], Control(checked=checked_set)] = ()
    shows: Annotated[Quantity, Control(label="What a cell shows", choices=_QUANTITIES)] = (
        Quantity.SMALLEST
    )
    claim: Annotated[str, Control(checked=checked_length)] = ""

    @property
    def xs(self) -> range:
        return range(self.x, self.x + 2 * self.size, 2)

    @property
    def ys(self) -> range:
        return range(self.y, self.y + 2 * self.size, 2)

    @property
    def title(self) -> str:
        members = ", ".join(["x", "−y", *shortened(self.fixed, number, 6)])
        comma = "," if self.shows is Quantity.SHARE else ""
        return f"{_QUANTITIES[self.shows]}{comma} for {{{members}}}"

    @property
    def meaning(self) -> str:
        return f"Each cell is a set of imbalances, and shows {_MEANINGS[self.shows]}."

    def set_at(self, place: Place) -> tuple[int, ...]:
        x, y = place
        return tuple(sorted({x, -y, *self.fixed}, reverse=True))

    def read_claim(self) -> Claim | None:
        return read_claim(self.claim) if self.claim.strip() else None

    def cells(
        self, progress: Progress = silent, known: Cells | None = None, *, in_full: bool = False
    ) -> Iterator[tuple[Place, AtlasCell]]:
        """Each is judged by the claim. The orders of those that are `known` are used again."""
        check_searchable((max(self.xs[-1], self.ys[-1], *map(abs, self.fixed)), 0))
        claim = self.read_claim()
        wants_algorithm = in_full or self.shows is Quantity.ALGORITHM
        for done, (y, x) in enumerate(product(self.ys, self.xs)):

            def report(_: float | None = None, __: str = "", done: int = done) -> None:
                progress(done / self.size**2, "Filling the atlas")

            report()
            cell = (known or {}).get((x, y)) or atlas_cell(self.set_at((x, y)), report)
            if cell.order and cell.bound:
                variables = {"x": x, "y": y, "ord": cell.order, "bound": cell.bound}
                if wants_algorithm and not cell.by_algorithm:
                    built = algorithm_order(cell.values, report, limit=None)
                    cell = cell._replace(by_algorithm=built.vertices)
                cell = cell._replace(judgement=claim.judge(variables) if claim else None)
            yield (x, y), cell

    def claim_report(self, cells: Cells) -> str:
        """For how many sets the claim was checked, and with what result. That is no proof."""
        judged = {place: cell.judgement for place, cell in cells.items() if cell.judgement}
        # With fixed elements, several cells can hold one set. Its most telling outcome counts.
        telling = Outcome.UNDEFINED, Outcome.HOLDS, Outcome.EQUALITY, Outcome.FAILS
        in_turn = sorted(judged, key=lambda place: telling.index(judged[place].outcome))
        counts = Counter({cells[place].values: judged[place].outcome for place in in_turn}.values())

        def first(outcome: Outcome) -> str:
            places = [place for place, one in judged.items() if one.outcome is outcome]
            place = min(places, key=lambda place: (sum(place), place))
            return f"{set_text(cells[place].values, 6)}, where {judged[place].why}"

        checked = counts.total() - counts[Outcome.UNDEFINED]
        how_far = " so far" if len(cells) < self.size**2 else ""
        result = "no counterexample"
        if failures := counts[Outcome.FAILS]:
            which = ", such as" if failures > 1 else ","
            result = f"{counted(failures, 'counterexample')}{which} {first(Outcome.FAILS)}"
        text = f"Checked for {counted(checked, 'set')} with a tournament{how_far}: {result}."
        if not checked:
            text = f"Checked for no set{how_far}."
        if equal := counts[Outcome.EQUALITY]:
            text += f" Equality in {equal:,}."
        if undefined := counts[Outcome.UNDEFINED]:
            text += f" Not checked for {undefined:,}, such as {first(Outcome.UNDEFINED)}."
        return text
