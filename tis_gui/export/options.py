"""How an export looks."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from numbers import Integral, Real
from pathlib import Path
from typing import Annotated, Any

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.documents.arrangement import PAGE_OPTIONS, UNARRANGED, Arrangement, View
from tis_gui.documents.option import Option, options_of
from tis_gui.documents.page import Page
from tis_gui.formats.writing.table import FORMATS, Content, Format, format_of
from tis_gui.render.figures.look import LIGHT, NO_FOCUS, PRINT, Focus, Look
from tis_gui.render.slides import SPEEDS

LEAST_PIXELS, MOST_PIXELS = 100, 10_000
POINTS_PER_UNIT = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72.0, "pt": 1.0}
PRINTED_CM = 2, 120


class Style(StrEnum):
    COLOUR = "colour"
    PRINT = "print"


def _is_drawn(entry: Format) -> bool:
    return entry.content is not Content.GRAPH


def _has_steps(entry: Format) -> bool:
    return entry.content is Content.DEMONSTRATION


@dataclass(frozen=True, eq=False, kw_only=True)
class ExportOption(Option):
    applies: Callable[[Format], bool] = _is_drawn
    pages_only: bool = False
    """Whether it means nothing to a gallery or the atlas."""
    sheets_only: bool = False
    """Whether it means something only to those."""
    in_talks: bool = True
    """False if each page of a talk settles it for itself."""
    limits: tuple[Any, Any] | None = None
    """The least and the most, for a number. Whole limits ask for a whole number."""
    unit: str = ""

    @property
    def words(self) -> list[Any]:
        return [] if self.limits else list(self.choices)

    def checked(self, value: Any) -> Any:
        if not self.limits:
            return super().checked(value)
        if value is None:
            return self.default
        least, most = self.limits
        is_whole = isinstance(least, int)
        if not (isinstance(value, Integral if is_whole else Real) and least <= value <= most):
            number = "a whole number" if is_whole else "a number"
            raise InputError(f"The {self.keyword} must be {number} from {least} to {most}.")
        return type(least)(value)


class WidthOption(ExportOption):
    """A number of pixels, or a printed width such as "8cm". None picks a good one."""

    def checked(self, value: Any) -> Any:
        if isinstance(value, str):
            _points_in(value)
            return value
        return super().checked(value)


@dataclass(frozen=True)
class Options:
    view: Annotated[
        View | None,
        ExportOption(
            "&View",
            choices={view: view.row.label.replace("&", "") for view in View},
            pages_only=True,
            in_talks=False,
        ),
    ] = None
    style: Annotated[
        Style,
        ExportOption(
            "&Style",
            choices={Style.COLOUR: "Colour", Style.PRINT: "Print (black and white)"},
            applies=lambda entry: _is_drawn(entry) and entry.has_styles,
        ),
    ] = Style.COLOUR
    transparent: Annotated[
        bool,
        ExportOption(
            "Transparent background",
            "leave out the white background",
            applies=lambda entry: _is_drawn(entry) and entry.can_be_transparent,
        ),
    ] = False
    width: Annotated[
        int | str | None,
        WidthOption(
            "Width",
            "pixels, or a printed width such as 8cm or 3.2in",
            limits=(LEAST_PIXELS, MOST_PIXELS),
            applies=lambda entry: entry.content is Content.PICTURE or bool(entry.pixels),
        ),
    ] = None
    dpi: Annotated[
        int,
        ExportOption(
            "&Resolution",
            "of a PNG",
            limits=(36, 2400),
            unit="dpi",
            applies=lambda entry: entry.has_dpi,
        ),
    ] = 300
    labels: Annotated[bool, ExportOption("Names", pages_only=True)] = True
    legend: Annotated[bool, ExportOption("Legend", pages_only=True)] = True
    titles: Annotated[
        bool, ExportOption("Title and caption", "leave out the title and caption", sheets_only=True)
    ] = True
    per_stage: Annotated[
        bool,
        ExportOption(
            "One frame for each stage",
            "one frame or slide for each stage",
            applies=_has_steps,
            pages_only=True,
            in_talks=False,
        ),
    ] = False
    notes: Annotated[
        bool,
        ExportOption(
            "Notes on the paper",
            "add each step's note on the paper",
            applies=_has_steps,
            pages_only=True,
        ),
    ] = False
    speed: Annotated[
        float,
        ExportOption(
            "S&peed",
            "of a GIF; 2 is twice as fast",
            choices={speed: f"{speed:g}×" for speed in SPEEDS},
            limits=(0.1, 20),
            applies=lambda entry: entry.is_animated,
            pages_only=True,
        ),
    ] = 1.0
    handout: Annotated[
        bool,
        ExportOption(
            "Handout",
            "write a .pdf as a handout, with several pages to a sheet",
            applies=lambda entry: False,  # the dialog has it among the formats
            pages_only=True,
        ),
    ] = False
    answers: Annotated[
        bool,
        ExportOption(
            "With the answers",
            "write the handout's key, with reasons and solutions",
            applies=lambda entry: entry.content is Content.HANDOUT,
            pages_only=True,
        ),
    ] = False

    arranged: Mapping[str, Any] = field(default_factory=dict)
    """Page options that overrule the page's own, by name."""
    focus: Focus = NO_FOCUS

    @classmethod
    def of(cls, **keywords: Any) -> "Options":
        """From the keywords of `write` or the flags of `tis`, which are checked here."""
        arranged = {}
        for option in PAGE_OPTIONS:
            if value := option.checked(keywords.pop(option.keyword, option.default)):
                arranged[option.name] = value
        for row in EXPORT_OPTIONS:
            keywords[row.name] = row.checked(keywords.pop(row.keyword, row.default))
        return cls(arranged=arranged, **keywords)

    def formats_of(self, paths: Sequence[Path]) -> list[Format]:
        """What their names ask for, except that a handout takes the place of a PDF figure."""
        entries = [format_of(path) for path in paths]
        if not (self.handout or self.answers):
            return entries
        handout = FORMATS["handout"]
        entries = [handout if entry.key == "pdf" else entry for entry in entries]
        if handout not in entries:
            raise InputError("A handout and its answers need a file such as sheet.pdf.")
        return entries

    @property
    def points(self) -> float | None:
        """The printed width, if one is given."""
        return _points_in(self.width) if isinstance(self.width, str) else None

    def pixels(self, entry: Format) -> int:
        if points := self.points:
            return round(points / 72 * (self.dpi if entry.has_dpi else 96))
        return int(self.width or entry.pixels or 0)

    def look(self, arrangement: Arrangement = UNARRANGED) -> Look:
        return Look(PRINT if self.style == Style.PRINT else LIGHT, self.labels, arrangement)

    def ground(self, entry: Format) -> str | None:
        return None if self.transparent and entry.can_be_transparent else LIGHT.ground

    def applied_to(self, page: Page) -> Page:
        arrangement = replace(page.arrangement, **self.arranged)
        if arrangement.sort_by != page.arrangement.sort_by:
            arrangement = replace(arrangement, line=(), proved=None)
        return replace(page, view=self.view or page.view, arrangement=arrangement)


EXPORT_OPTIONS = options_of(Options, ExportOption)


def _points_in(width: str) -> float:
    given = re.fullmatch(r"\s*(\d*\.?\d+)\s*(cm|mm|in|pt)(?:ch(?:es)?)?\s*", width.lower())
    points = float(given[1]) * POINTS_PER_UNIT[given[2]] if given else 0
    least, most = PRINTED_CM
    if not least <= round(points / POINTS_PER_UNIT["cm"], 3) <= most:
        raise InputError(
            f"A printed width is written as 8cm or 3.2in, from {least} to {most} cm; "
            f"not {clipped(width)!r}."
        )
    return points
