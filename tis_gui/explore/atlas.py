"""The atlas: the smallest order of each set in a square of them."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Annotated, NamedTuple

from tis_gui.core.basics.limits import MAX_SEARCH_ELEMENT, checked_set
from tis_gui.core.basics.notation import length_of, number, shortened
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.sizing import algorithm_order
from tis_gui.core.numbers.least_order import check_searchable, least_imbalances
from tis_gui.explore.control import Control
from tis_gui.questions import IMBALANCE_SET, ask

_STARTS = range(1, MAX_SEARCH_ELEMENT)
_SIZES = {size: f"{size} × {size}" for size in (8, 12, 16, 24, 32)}
_MEASURES = {False: "Smallest order", True: "Algorithm 1"}


class AtlasCell(NamedTuple):
    """`order` is None for a set with no tournament."""

    values: tuple[int, ...]
    order: int | None
    reason: str


def atlas_cell(values: Iterable[int], by_algorithm: bool, progress: Progress) -> AtlasCell:
    question = ask(IMBALANCE_SET, values)
    z, reason, order = question.values, question.verdict.reason, None
    if question.verdict and by_algorithm:
        order = algorithm_order(z, progress, limit=None).vertices
    elif question.verdict:
        order = length_of(least_imbalances(z, progress).blocks)
    return AtlasCell(z, order, reason)


@dataclass(frozen=True)
class Atlas:
    """The sets {x, −y} with the `fixed` elements, for `size` values each from `x` and from `y` up.

    All have the parity of `x`. A cell has ord(Z), or else the order that Algorithm 1 gives.
    """

    x: Annotated[int, Control(allowed=_STARTS, stores_default=True)] = 2
    y: Annotated[int, Control(allowed=_STARTS, stores_default=True)] = 2
    size: Annotated[int, Control(label="Size", choices=_SIZES, stores_default=True)] = 16
    fixed: Annotated[tuple[int, ...], Control(checked=checked_set)] = ()
    by_algorithm: Annotated[bool, Control(label="What a cell shows", choices=_MEASURES)] = False

    @property
    def xs(self) -> range:
        return range(self.x, self.x + 2 * self.size, 2)

    @property
    def ys(self) -> range:
        return range(self.y, self.y + 2 * self.size, 2)

    @property
    def title(self) -> str:
        members = ", ".join(["x", "−y", *shortened(self.fixed, number, 6)])
        return (
            f"{'Order by Algorithm 1' if self.by_algorithm else 'Smallest order'} for {{{members}}}"
        )

    def cells(
        self, progress: Progress = silent, known: Collection[tuple[int, int]] = ()
    ) -> Iterator[tuple[tuple[int, int], AtlasCell]]:
        """Each (x, y) that is not `known` already, with its cell."""
        check_searchable((max(self.xs[-1], self.ys[-1], *map(abs, self.fixed)), 0))
        for done, (y, x) in enumerate(product(self.ys, self.xs)):

            def report(_: float | None = None, __: str = "", done: int = done) -> None:
                progress(done / self.size**2, "Filling the atlas")

            report()
            if (x, y) not in known:
                yield (x, y), atlas_cell({x, -y, *self.fixed}, self.by_algorithm, report)

    def as_csv(self, cells: Mapping[tuple[int, int], AtlasCell]) -> str:
        """One row for each set. The order is empty where there is no tournament."""
        column = "algorithm_1_order" if self.by_algorithm else "smallest_order"
        rows = [
            f'{x},{-y},"{{{", ".join(map(str, cell.values))}}}",{cell.order or ""}\n'
            for (x, y), cell in sorted(cells.items())
        ]
        return "".join([f"x,minus_y,set,{column}\n", *rows])
