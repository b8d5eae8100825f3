"""How an export looks."""

import re
from dataclasses import dataclass, replace

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.documents.page import Page
from tis_gui.drawing.marks.arrangement import CAPTIONS, ORDERS, UNARRANGED, Arrangement
from tis_gui.drawing.marks.look import LIGHT, NO_FOCUS, PRINT, Focus, Look
from tis_gui.drawing.scene import VIEWS
from tis_gui.formats.writing.table import Format

STYLE_NAMES = ("colour", "print")
WIDTHS = range(100, 10_001)
DPIS = range(36, 2401)
POINTS_PER_UNIT = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72.0, "pt": 1.0}
_PRINTED_CM = 2, 120
_SPEEDS = 0.1, 20


@dataclass(frozen=True)
class Options:
    """`width` is a number of pixels, or a printed width such as "8cm"; None picks a good one.

    `view`, `rank`, `vertices`, `gaps` and `every_arc` overrule the page, where they are given.
    """

    view: str | None = None
    style: str = "colour"
    transparent: bool = False
    labels: bool = True
    legend: bool = True
    width: int | str | None = None
    dpi: int = 300
    per_stage: bool = False
    focus: Focus = NO_FOCUS
    rank: str | None = None
    vertices: str | None = None
    gaps: bool = False
    every_arc: bool = False
    notes: bool = False
    speed: float = 1

    def __post_init__(self) -> None:
        for name, allowed in (
            ("view", VIEWS),
            ("style", STYLE_NAMES),
            ("rank", ORDERS[:2]),
            ("vertices", CAPTIONS),
        ):
            if (value := getattr(self, name)) not in allowed and (
                value is not None or name == "style"
            ):
                choices = f"{', '.join(allowed[:-1])} or {allowed[-1]}"
                raise InputError(f"The option {name} must be {choices}, not {value!r}.")
        for name, size, sizes in (
            ("width", None if self.points else self.width, WIDTHS),
            ("dpi", self.dpi, DPIS),
        ):
            if size is not None and not (isinstance(size, int) and size in sizes):
                raise InputError(
                    f"The {name} must be a whole number from {sizes[0]} to {sizes[-1]}."
                )
        if not (isinstance(self.speed, int | float) and _SPEEDS[0] <= self.speed <= _SPEEDS[1]):
            raise InputError(f"The speed must be a number from {_SPEEDS[0]} to {_SPEEDS[1]}.")

    @property
    def points(self) -> float | None:
        """The printed width, if one is given."""
        if not isinstance(self.width, str):
            return None
        given = re.fullmatch(r"\s*(\d*\.?\d+)\s*(cm|mm|in|pt)(?:ch(?:es)?)?\s*", self.width.lower())
        points = float(given[1]) * POINTS_PER_UNIT[given[2]] if given else 0
        if not _PRINTED_CM[0] <= round(points / POINTS_PER_UNIT["cm"], 3) <= _PRINTED_CM[1]:
            raise InputError(
                f"A printed width is written as 8cm or 3.2in, from {_PRINTED_CM[0]} to "
                f"{_PRINTED_CM[1]} cm; not {clipped(self.width)!r}."
            )
        return points

    def pixels(self, entry: Format) -> int:
        if points := self.points:
            return round(points / 72 * (self.dpi if entry.has_dpi else 96))
        return int(self.width or entry.pixels or 0)

    def look(self, arrangement: Arrangement = UNARRANGED) -> Look:
        return Look(PRINT if self.style == "print" else LIGHT, self.labels, arrangement)

    def ground(self, entry: Format) -> str | None:
        return None if self.transparent and entry.can_be_transparent else LIGHT.ground

    def applied_to(self, page: Page) -> Page:
        now = page.arrangement
        arrangement = replace(
            now,
            caption=self.vertices or now.caption,
            gaps=self.gaps or now.gaps,
            every_arc=self.every_arc or now.every_arc,
        )
        if self.rank not in (None, now.order_by):
            arrangement = replace(arrangement, order_by=self.rank or "", line=(), proved=None)
        return replace(page, view=self.view or page.view, arrangement=arrangement)
