"""A plain description of how a table is read, and what opening a file gives.

Detection fills one in, the user can overrule any part of it, and the parsers only follow it.
"""

import shlex
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import OrientedGraph

if TYPE_CHECKING:  # the window starts without the readers
    from tis_gui.formats.text.rows import Row

GAME_ROLES = {
    "winner": "Winner",
    "loser": "Loser",
    "first": "First side",
    "second": "Second side",
    "result": "Result (2-1, win, 1)",
    "who": "Who won, by name",
    "side": "Who won: 1 or 2",
    "second-won": "1 if the second won",
    "margin": "First side's lead",
    "score1": "First side's score",
    "score2": "Second side's score",
    "wins1": "First side's wins",
    "wins2": "Second side's wins",
    "count": "Number of games",
    "draw": "Drawn?",
    "skip": "Leave out",
}
MATRIX_ROLES = {"name": "Names", "cell": "Results", "skip": "Leave out"}
TABLES = ("games", "matrix")
ROWS = ("winners", "losers")
CELLS = ("wins", "shares")


@dataclass(frozen=True)
class Reading:
    """What is empty, or None, is left to detection.

    `skip` is the number of lines above the first row of results. In a matrix, `rows` says whose
    wins a row holds, and a cell holds `wins`, or `shares`, of which the other side has the rest.
    """

    table: str = ""
    columns: tuple[str, ...] = ()
    skip: int | None = None
    rows: str = ""
    cells: str = ""
    sheet: str = ""
    encoding: str = ""

    def __post_init__(self) -> None:
        chosen: list[tuple[str, str, tuple[str, ...]]] = [
            ("table", self.table, TABLES),
            ("rows", self.rows, ROWS),
            ("cells", self.cells, CELLS),
        ]
        roles = MATRIX_ROLES if self.kind == "matrix" else GAME_ROLES
        chosen += [("role of a column", role or "?", tuple(roles)) for role in self.columns]
        for name, value, allowed in chosen:
            if value and value not in allowed:
                raise InputError(f"The {name} must be one of {', '.join(allowed)}; not {value!r}.")
        if self.skip is not None and (not isinstance(self.skip, int) or self.skip < 0):
            raise InputError("The number of lines to skip must be a whole number, 0 or more.")

    @classmethod
    def of(cls, columns: str | Iterable[str] = (), **choices: Any) -> "Reading":
        """`columns` may be one text, with commas between the roles."""
        roles = columns.split(",") if isinstance(columns, str) and columns else columns
        return cls(columns=tuple(str(role).strip() for role in roles), **choices)

    @property
    def kind(self) -> str:
        """The kind of table, as far as any of the choices tell."""
        if self.table:
            return self.table
        if self.rows or self.cells or "cell" in self.columns:
            return "matrix"
        return "games" * bool(self.columns)


DETECT = Reading()


class UnclearError(InputError):
    """The file can be read in ways that disagree. `guess` is one of them."""

    def __init__(self, question: str, guess: Reading, option: str, *values: str) -> None:
        flags = " or ".join(f"--{option} {shlex.quote(value)}" for value in values)
        super().__init__(f"{question} Say which with {flags} (in Python, {option}=).")
        self.question, self.guess = question, guess


@dataclass
class Report:
    """What a reader has to say besides the graphs."""

    progress: Progress = silent
    notes: list[str] = field(default_factory=list)
    undecided: str = ""
    """Why some graph is no tournament, with the pairs in the way."""
    pair_notes: list[str] = field(default_factory=list)
    """How many pairs are undecided. Unlike `notes`, an edit of the graph makes these untrue."""
    tied: int = 0
    reading: Reading = DETECT
    preview: list["Row"] = field(default_factory=list)
    """The first rows, if the file is a table."""
    sheets: tuple[str, ...] = ()

    def attempt(self) -> "Report":
        """A report for one of several readings, which `take` adopts."""
        return Report(self.progress)

    def take(self, other: "Report") -> None:
        self.notes += other.notes
        self.pair_notes += other.pair_notes
        self.tied += other.tied
        self.undecided = self.undecided or other.undecided
        self.reading, self.preview = other.reading, other.preview or self.preview


class OpenedFile(NamedTuple):
    """The graphs of a file or a pasted text, and what was assumed in reading it."""

    graphs: Sequence[OrientedGraph]
    notes: tuple[str, ...]
    reading: Reading
    pair_notes: tuple[str, ...]
    tied: int
