"""A plain description of how a table is read, and what opening a file gives.

Detection fills one in, the user can overrule any part of it, and the parsers only follow it.
"""

import shlex
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import OrientedGraph, canonical

if TYPE_CHECKING:  # the window starts without the readers
    from tis_gui.formats.text.rows import Row

GAME_ROLES = {
    "winner": "Winner",
    "loser": "Loser",
    "first": "First side",
    "second": "Second side",
    "result": "Result (2-1, win, 1)",
    "who": "Who won, by name",
    "who-lost": "Who lost, by name",
    "side": "Which side won (1, 2, H, A)",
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
TABLES: tuple[str, ...] = ("games", "matrix")
ROWS = ("winners", "losers")
CELLS = ("wins", "shares")
SPELLINGS = ("merge", "keep")


@dataclass(frozen=True)
class Reading:
    """What is empty, or None, is left to detection.

    `skip` is the number of lines above the first row of results. In a matrix, `rows` says whose
    wins a row holds, and a cell holds `wins`, or `shares`, of which the other side has the rest.
    `spellings` says what becomes of names that seem to be one side's.
    """

    table: str = ""
    columns: tuple[str, ...] = ()
    skip: int | None = None
    rows: str = ""
    cells: str = ""
    sheet: str = ""
    encoding: str = ""
    swap: bool = False
    leave_out: tuple[str, ...] | None = None
    spellings: str = ""

    def __post_init__(self) -> None:
        chosen = [("table", self.table, TABLES), ("rows", self.rows, ROWS)]
        chosen.append(("cells", self.cells, CELLS))
        chosen.append(("spellings", self.spellings, SPELLINGS))
        roles = MATRIX_ROLES if self.kind == "matrix" else GAME_ROLES
        chosen += [("role of a column", role or "?", tuple(roles)) for role in self.columns]
        for name, value, allowed in chosen:
            if value and value not in allowed:
                raise InputError(f"The {name} must be one of {', '.join(allowed)}; not {value!r}.")
        if self.skip is not None and (not isinstance(self.skip, Integral) or self.skip < 0):
            raise InputError("The number of lines to skip must be a whole number, 0 or more.")

    @classmethod
    def of(cls, **choices: Any) -> "Reading":
        """`columns` may be one text, with commas between the roles, and `leave_out` one name."""
        roles, names = choices.get("columns", ()), choices.get("leave_out")
        roles = roles.split(",") if isinstance(roles, str) and roles else roles
        if names is not None:
            names = [names] if isinstance(names, str) else names
            choices["leave_out"] = tuple(canonical(str(name)) for name in names if name != "")
        choices["columns"] = tuple(str(role).strip() for role in roles)
        return cls(**choices)

    @property
    def kind(self) -> str:
        """The kind of table, as far as any of the choices tell."""
        is_matrix = self.rows or self.cells or "cell" in self.columns
        return self.table or ("matrix" if is_matrix else "games" if self.columns else "")

    @property
    def flags(self) -> str:
        """The options of `tis inspect` that leave nothing of this reading to a guess."""
        words = ["--sheet", self.sheet] if self.sheet else []
        if self.kind == "matrix":
            return shlex.join([*words, "--rows", self.rows, "--cells", self.cells])
        for name in self.leave_out or ():
            words += ["--leave-out", name]
        if self.spellings:
            words += ["--spellings", self.spellings]
        return shlex.join([*words, "--columns", ",".join(self.columns or ("winner", "loser"))])


DETECT = Reading()


class UnclearError(InputError):
    """The file can be read in ways that disagree. `guess` is one of them."""

    def __init__(self, question: str, guess: Reading, option: str, *values: str) -> None:
        flags = " or ".join(f"--{option} {shlex.quote(value)}" for value in values)
        super().__init__(f"{question} Say which with {flags} (in Python, {option}=).")
        self.question, self.guess = question, guess


class Game(NamedTuple):
    """One result as it was read. `lead` has the sign of how `one` did, and `cells` told it."""

    line: int
    one: str
    other: str
    lead: float
    cells: tuple[str, ...] = ()

    def __str__(self) -> str:
        turn = -1 if self.lead < 0 else 1
        one, other = (clipped(name) for name in (self.one, self.other)[::turn])
        words = f"{one} beat {other}" if self.lead else f"{one} tied with {other}"
        cells = [clipped(cell) or "nothing" for cell in self.cells[::turn]]
        if cells:
            words += f", {cells[0]} to {cells[1]}" if len(cells) == 2 else f" (“{cells[0]}”)"
        return f"Line {self.line}: {words}." if self.line else f"{words}."


@dataclass
class Report:
    """What a reader has to say besides the graphs. It is filled in even if the reader raises."""

    progress: Progress = silent
    reading: Reading = DETECT
    guessed: bool = False
    is_our_export: bool = False
    """Whether the file says “Not a tournament” as we do. It cannot tell ties from missing pairs."""
    notes: list[str] = field(default_factory=list)
    undecided: str = ""
    """Why some graph is no tournament, with the pairs in the way."""
    pair_notes: list[str] = field(default_factory=list)
    """How many pairs are undecided. Unlike `notes`, an edit of the graph makes these untrue."""
    is_plain_square: bool = False
    """Whether the table is a square of 0 and 1 with nothing beside it but its names."""
    games: list[Game] = field(default_factory=list)
    """The first few."""
    names: Collection[str] = ()
    """With those that were left out."""
    preview: list["Row"] = field(default_factory=list)
    """The first rows, if the file is a table."""
    sheets: tuple[str, ...] = ()
    doubts: list[str] = field(default_factory=list)
    """What makes the reading a guess, however plain its columns are."""
    spellings: dict[str, str] = field(default_factory=dict)
    """The usual spelling of each name that seems to be another's."""

    def explained(self, guess: str) -> str:
        """A sentence about a guess, with the doubts and the option that settles them."""
        words = [guess, *self.doubts]
        if self.doubts and self.spellings and self.reading.spellings != "merge":
            words.append("They stay apart without --spellings merge (in Python, spellings=).")
        return " ".join(words)

    def attempt(self, reading: Reading, parse: Callable[["Report"], OrientedGraph]) -> "Attempt":
        """Try one of several readings, with a report of its own."""
        own = Report(self.progress, reading, is_our_export=self.is_our_export, preview=self.preview)
        try:
            return Attempt(own, parse(own))
        except InputError as error:
            return Attempt(own, error)

    def take(self, attempt: "Attempt") -> OrientedGraph:
        """Adopt an attempt: its report, and its graph or its error."""
        own, outcome = attempt
        self.reading, self.preview = own.reading, own.preview
        self.games, self.names, self.guessed = own.games, own.names, self.guessed or own.guessed
        self.notes += own.notes
        self.doubts += own.doubts
        self.spellings = own.spellings
        self.pair_notes += own.pair_notes
        self.undecided = self.undecided or own.undecided
        if isinstance(outcome, InputError):
            raise outcome
        return outcome


class Attempt(NamedTuple):
    report: Report
    outcome: OrientedGraph | InputError

    @property
    def graph(self) -> OrientedGraph | None:
        return self.outcome if isinstance(self.outcome, OrientedGraph) else None


class OpenedFile(NamedTuple):
    """The graphs of a file or a pasted text, and what was assumed in reading it."""

    graphs: Sequence[OrientedGraph]
    notes: tuple[str, ...]
    reading: Reading
    pair_notes: tuple[str, ...]
    guess: str
    """A sentence that shows how the file was read; empty if the reading is certain."""
