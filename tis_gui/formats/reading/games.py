"""The strict parser for tables with one meeting on each row. It follows a Reading, and guesses
nothing.
"""

import re
from itertools import takewhile
from math import inf, isnan, nan
from urllib.parse import unquote

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import GAME_ROLES, Reading, Report
from tis_gui.formats.reading.pairs import ArcCollector
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import cell_value, crosstable_value, score_share, share, word_share
from tis_gui.formats.text.names import from_spreadsheet_cell
from tis_gui.formats.text.rows import Row, Table

_OUTCOMES = ("result", "who", "side", "second-won", "margin", "score1", "wins1")


class _Unreadable(Exception):
    """A cell is not what its column's role says."""


def header_row(table: Table, reading: Reading) -> Row:
    """The last row above the results."""
    above = list(takewhile(lambda row: row.line <= (reading.skip or 0), table))
    return next((row for row in reversed(above) if row.cells), Row(0, [], 0, False))


def side_titles(header: Row, first: int, second: int) -> dict[str, float]:
    """The first side's share, if the winner is given by the title of its column or its initial."""
    titles: dict[str, float] = {}
    shares = (header.cell(first), 1.0), (header.cell(second), 0.0)
    keys = [
        {
            vocabulary.plain(title),
            vocabulary.header_word(title),
            vocabulary.plain(title)[:1],
            *vocabulary.tokens(title),
        }
        for title, _ in shares
    ]
    for mine, theirs, (_, value) in zip(keys, keys[::-1], shares, strict=True):
        titles |= {
            key + end: value
            for key in mine - theirs
            if key.strip("12")
            for end in ("", "win", "wins", "won")
        }
    return titles


class _Parser:
    def __init__(self, reading: Reading, header: Row) -> None:
        roles = [{"winner": "first", "loser": "second"}.get(role, role) for role in reading.columns]
        self.at = {role: i for i, role in enumerate(roles) if role != "skip"}
        outcomes = [role for role in _OUTCOMES if role in self.at]
        if len(self.at) != len(roles) - roles.count("skip"):
            raise InputError("Two columns have the same role.")
        if "first" not in self.at or "second" not in self.at:
            raise InputError(
                "Choose the two columns of names: winner and loser, or first and second."
            )
        if len(outcomes) > 1 or any(
            (f"{x}1" in self.at) != (f"{x}2" in self.at) for x in ("score", "wins")
        ):
            raise InputError("Choose one column, or one pair of columns, that says who won.")
        if not outcomes and "winner" not in reading.columns:
            raise InputError("Choose a column that says who won.")
        self.first, self.second = self.at["first"], self.at["second"]
        self.outcome = next(iter(outcomes), "")
        self.plain = len(self.at) == 2
        self._titles = side_titles(header, self.first, self.second)
        self._type = next(
            (i for i, cell in enumerate(header.cells) if cell.lower() == "type"), None
        )
        self.checks_type = self._type is not None

    def add(self, arcs: ArcCollector, row: Row) -> None:
        one, other = row.cell(self.first), row.cell(self.second)
        if not one or not other:
            raise InputError(f"Line {row.line} needs two names: a winner and a loser.")
        if row.cell(self._type).lower() in ("undirected", "mutual"):
            raise InputError(
                f"Line {row.line} is an undirected edge, whose direction means nothing."
            )
        if self.plain:
            arcs.add(one, other, row.line)
            return
        try:
            result = self._result(row, one, other)
            times = self._number(row, "count", 1, least=0)
            drawn = "draw" in self.at and self._is_drawn(row)
        except _Unreadable as role:
            cell, column = clipped(row.cell(self.at[str(role)])), self.at[str(role)] + 1
            if str(role) == "who":
                raise InputError(
                    f"On line {row.line} the winner {cell} is not {clipped(one)} or "
                    f"{clipped(other)}."
                ) from None
            raise InputError(
                f"Line {row.line} has “{cell}” in column {column}, which is read as "
                f"“{GAME_ROLES[str(role)]}”."
            ) from None
        if result is None or not times or (one == other and not any(result)):
            arcs.number[one], arcs.number[other]
        else:
            arcs.add_wins(
                one,
                other,
                result[0] * times * (not drawn),
                result[1] * times * (not drawn),
                row.line,
            )

    def _number(self, row: Row, role: str, blank: float = nan, least: float = -inf) -> float:
        value = cell_value(row.cell(self.at.get(role)))
        if value is None or value < least:
            raise _Unreadable(role)
        return blank if isnan(value) else value

    def _is_drawn(self, row: Row) -> bool:
        cell = row.cell(self.at["draw"]).lower()
        value = crosstable_value(cell)
        if cell in vocabulary.YES | vocabulary.NO:
            return cell in vocabulary.YES
        if cell_value(cell) in (0, 1):
            return value == 1
        return value == 0.5 or not vocabulary.DRAW_FLAGS.isdisjoint(vocabulary.tokens(cell)[:1])

    def _result(self, row: Row, one: str, other: str) -> tuple[float, float] | None:
        """The wins of each side, or None if they did not play."""
        role = self.outcome
        if role == "wins1":
            return self._number(row, "wins1", 0, least=0), self._number(row, "wins2", 0, least=0)
        if not role:
            return 1, 0
        if role in ("score1", "margin"):
            lead = self._number(row, role) - (
                self._number(row, "score2") if role == "score1" else 0
            )
            value = nan if isnan(lead) else share(lead, 0)
        else:
            value = self._share(row.cell(self.at[role]), one, other)
        return None if isnan(value) else (float(value == 1), float(value == 0))

    def _share(self, cell: str, one: str, other: str) -> float:
        role, word, number = self.outcome, cell.lower(), cell_value(cell)
        if role == "who":
            for spelling in str, str.casefold:
                if spelling(cell) in (spelling(one), spelling(other)):
                    return float(spelling(cell) == spelling(one))
        if word in vocabulary.DRAWN or not vocabulary.DRAW_FLAGS.isdisjoint(
            vocabulary.tokens(cell)[:1]
        ):
            return 0.5
        if word in vocabulary.UNPLAYED or (number is not None and isnan(number)):
            return 0.5 if role == "who" else nan
        value: float | None = None
        if role == "side":
            value = {1.0: 1.0, 2.0: 0.0, 0.0: 0.5}.get(number) if number is not None else None
        elif role != "who" and number in (0, 0.5, 1):
            value = number
        elif role != "second-won" and vocabulary.plain(cell) in self._titles:
            value = self._titles[vocabulary.plain(cell)]
        elif role != "who":
            value = word_share(cell) if score_share(cell) is None else score_share(cell)
        if value is None:
            raise _Unreadable(role)
        return 1 - value if role == "second-won" else value


def collect_games(table: Table, reading: Reading, arcs: ArcCollector) -> None:
    header = header_row(table, reading)
    parser, skip = _Parser(reading, header), reading.skip or 0
    first, second = parser.first, parser.second
    doubtful: list[Row] = []
    width, plain = 0, parser.plain and not parser.checks_type
    for row in table:
        line, cells, _, commented = row
        if line <= skip or not cells:
            continue
        if commented:
            doubtful += [row] * (len(cells) > 1)
        elif cells == header.cells and not table.is_ours:  # files that were joined repeat it
            continue
        elif plain and len(cells) == width and cells[first] and cells[second]:
            arcs.add(cells[first], cells[second], line)
        else:
            _check_width(row, width, reading, table)
            parser.add(arcs, row)
            width = len(cells)
    known = set(arcs.number)
    for row in doubtful:
        if _is_game(row, first, second, known, width):
            parser.add(arcs, row)


def read_games(table: Table, reading: Reading, report: Report) -> OrientedGraph:
    arcs = ArcCollector()
    collect_games(table, reading, arcs)
    if not arcs.number:
        raise InputError("The file holds no tournament.")
    names = [*map(unquote if table.encoded else from_spreadsheet_cell, arcs.number)]
    if all(name.isdecimal() and len(name) < 19 for name in names):
        ranking = sorted(range(len(names)), key=lambda vertex: int(names[vertex]))
    else:
        ranking = arcs.winners_first()
    return arcs.graph(names, ranking, report)


def _check_width(row: Row, width: int, reading: Reading, table: Table) -> None:
    extra = row.cells[max(i for i, role in enumerate(reading.columns) if role != "skip") + 1 :]
    if not extra or extra[0].startswith(("#", "%")):
        return
    if (
        table.spaced
        and width not in (0, len(row.cells))
        and any(cell_value(c) is None for c in extra)
    ):
        raise InputError(
            f"Line {row.line} has {len(row.cells)} words where others have {width}. If names "
            "have spaces, put them in quotes or part them with commas."
        )


def _is_game(row: Row, first: int, second: int, known: set[str], width: int) -> bool:
    """Whether a row that starts with # or % is a game of someone like “#1 seed”."""
    if len(row.cells) <= max(first, second) or len(row.cells) > width:
        return False
    start = row.cells[0]
    if first * second:  # then the mark is in another column, as in “#12,Ash,Birch”
        return bool(re.fullmatch(r"#\d+", start)) and {row.cells[first], row.cells[second]} <= known
    if start.lstrip("#% ") in known or not start.strip("#%"):
        return False
    other = row.cells[first + second]
    return other in known or other.startswith(("#", "%"))
