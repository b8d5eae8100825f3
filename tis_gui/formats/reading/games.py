"""The strict parser for tables with one meeting on each row. It follows a Reading."""

import re
from itertools import takewhile
from math import inf, isnan, nan

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped, counted
from tis_gui.formats.reading.description import GAME_ROLES, Game, Report
from tis_gui.formats.reading.pairs import ArcCollector
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import (
    cell_value,
    crosstable_value,
    is_draw,
    is_huge,
    result_share,
    times_among_scores,
)
from tis_gui.formats.text.rows import Row, Table

OUTCOMES = [[role] for role in ("result", "who", "who-lost", "side", "second-won", "margin")]
OUTCOMES += [["score1", "score2"], ["wins1", "wins2"]]
"""The ways in which columns say who won."""


class _Parser:
    def __init__(self, columns: tuple[str, ...], header: Row, arcs: ArcCollector) -> None:
        roles = [{"winner": "first", "loser": "second"}.get(role, role) for role in columns]
        self.at = {role: i for i, role in enumerate(roles) if role != "skip"}
        outcomes = [outcome for outcome in OUTCOMES if not self.at.keys().isdisjoint(outcome)]
        if len(self.at) != len(roles) - roles.count("skip"):
            raise InputError("Two columns have the same role.")
        if "first" not in self.at or "second" not in self.at:
            raise InputError("Choose the columns of names: winner and loser, or first and second.")
        self._outcome = outcomes[0] if outcomes else []
        if len(outcomes) > 1 or not set(self._outcome or ["winner"]) <= set(columns):
            raise InputError("Choose one column, or one pair of columns, that says who won.")
        self.first, self.second, self._arcs = self.at["first"], self.at["second"], arcs
        self._titles = vocabulary.side_words(header.cell(self.first), header.cell(self.second))
        self._type = {cell.lower(): i for i, cell in enumerate(header.cells)}.get("type")
        self.is_plain = len(self.at) == 2 and self._type is None
        self.unplayed: list[int] = []
        self.tied: list[int] = []
        self.times: set[str] = set()

    def add(self, row: Row, left_out: tuple[str, ...]) -> None:
        one, other, arcs = row.cell(self.first), row.cell(self.second), self._arcs
        if not one and not other:
            self.unplayed.append(row.line)
            return
        if not one or not other:
            raise InputError(f"Line {row.line} needs two names: a winner and a loser.")
        if row.cell(self._type).lower() in ("undirected", "mutual"):
            raise InputError(f"Line {row.line} is an undirected edge, which names no winner.")
        arcs.number[one], arcs.number[other]
        if one in left_out or other in left_out:
            return
        wins, losses = self._result(row, one, other)
        times = self._number(row, "count", 1, least=0)
        if self._is_drawn(row):
            wins = losses = 0
        if isnan(wins + losses):
            self.unplayed.append(row.line)
        elif times and (one != other or wins or losses):
            arcs.add_wins(one, other, wins * times, losses * times, row.line)
            if wins == losses:
                self.tied.append(row.line)
            if not self.is_plain:
                cells = tuple(row.cell(self.at[role]) for role in self._outcome)
                arcs.add_sample(Game(row.line, one, other, wins - losses, cells))

    def _unreadable(self, row: Row, role: str) -> InputError:
        cell = clipped(row.cell(self.at[role]))
        if role in ("who", "who-lost"):
            sides = " or ".join(clipped(row.cell(i)) for i in (self.first, self.second))
            side = "winner" if role == "who" else "loser"
            return InputError(f"On line {row.line} the {side} {cell} is not {sides}.")
        if is_huge(row.cell(self.at[role])):
            return InputError(f"Line {row.line} has “{cell}”, which is too large a number.")
        return InputError(
            f"Line {row.line} has “{cell}” in column {self.at[role] + 1}, which cannot be read as "
            f"“{GAME_ROLES[role]}”. Mend the cell, or give the column another role."
        )

    def _number(self, row: Row, role: str, blank: float = nan, least: float = -inf) -> float:
        if role not in self.at:
            return blank
        cell = row.cell(self.at[role])
        value = nan if cell.lower() in vocabulary.UNPLAYED else cell_value(cell)
        if value is None or value < least:
            raise self._unreadable(row, role)
        return blank if isnan(value) else value

    def _is_drawn(self, row: Row) -> bool:
        if "draw" not in self.at:
            return False
        cell = row.cell(self.at["draw"]).lower()
        if cell in vocabulary.YES | vocabulary.NO or cell_value(cell) in (0, 1):
            return cell in vocabulary.YES or cell_value(cell) == 1
        return crosstable_value(cell) == 0.5 or is_draw(cell)

    def _result(self, row: Row, one: str, other: str) -> tuple[float, float]:
        """The wins of each side, or NaN if the row has no result."""
        role = self._outcome[0] if self._outcome else ""
        if not role:
            return 1, 0
        if role == "wins1":
            blank = nan if all(isnan(self._number(row, side)) for side in self._outcome) else 0
            return self._number(row, "wins1", blank, 0), self._number(row, "wins2", blank, 0)
        if role == "score1":
            lead = self._number(row, "score1") - self._number(row, "score2")
        elif role == "margin":
            lead = self._number(row, role)
        else:
            lead = self._share(row, role, one, other) - 0.5
        return (nan, nan) if isnan(lead) else (float(lead > 0), float(lead < 0))

    def _share(self, row: Row, role: str, one: str, other: str) -> float:
        cell = row.cell(self.at[role])
        number, titled = cell_value(cell), self._titles.get(vocabulary.plain(cell))
        for spelling in (str, str.casefold) if role in ("who", "who-lost") else ():
            if spelling(cell) in (spelling(one), spelling(other)):
                return float(spelling(cell) == spelling(one if role == "who" else other))
        if titled is not None and role == "side":
            return titled
        if is_draw(cell):
            return 0.5
        is_blank = number is not None and isnan(number)
        if is_blank or cell.lower() in vocabulary.UNPLAYED or cell in self.times:
            return nan
        value = None
        if role == "side" and number in (0, 1, 2):
            value = {1.0: 1.0, 2.0: 0.0, 0.0: 0.5}[number]
        elif role in ("result", "second-won"):
            value = number if number in (0, 0.5, 1) else result_share(cell)
        if value is not None:
            return 1 - value if role == "second-won" else value
        if titled is None or role in ("second-won", "who-lost"):
            raise self._unreadable(row, role)
        return titled


def collect_games(table: Table, arcs: ArcCollector, report: Report) -> set[int]:
    """Add the table's games, as `report.reading` says. Returns the lines that have no winner."""
    reading, report.names = report.reading, arcs.number
    skip, left_out = reading.skip or 0, reading.leave_out or ()
    above = [row for row in takewhile(lambda row: row.line <= skip, table) if row.cells]
    header = above[-1] if above else Row(0, [], 0, False)
    parser = _Parser(reading.columns, header, arcs)
    if "result" in parser.at:
        parser.times = times_among_scores({row.cell(parser.at["result"]) for row in table})
    first, second, is_plain = parser.first, parser.second, parser.is_plain
    doubtful: list[Row] = []
    width = 0
    for row in table:
        line, cells, _, commented = row
        if line <= skip or not cells:
            continue
        if commented:
            if len(cells) > max(first, second):
                doubtful.append(row)
        elif cells == header.cells and not table.is_edge_list:  # files that were joined repeat it
            continue
        elif is_plain and len(cells) == width and cells[first] and cells[second]:
            arcs.add(cells[first], cells[second], line)
        else:
            if table.spaced:
                _check_width(row, width, cells[max(parser.at.values()) + 1 :])
            parser.add(row, left_out)
            width = len(cells) if len(cells) > max(first, second) else width
    known = set(arcs.number)
    for row in doubtful:
        if len(row.cells) <= width and _is_game(row, first, second, known):
            parser.add(row, left_out)
    if parser.unplayed:
        games = counted(len(parser.unplayed), "game")
        report.notes.append(f"Left out: {games} with no result, from line {parser.unplayed[0]}.")
        if not arcs.lines:
            raise InputError("No game in the file has a result.")
    return {*parser.tied, *parser.unplayed}


def _check_width(row: Row, width: int, extra: list[str]) -> None:
    if width in (0, len(row.cells)) or not extra or extra[0].startswith(("#", "%")):
        return
    if any(cell_value(cell) is None for cell in extra):
        raise InputError(
            f"Line {row.line} has {len(row.cells)} words where others have {width}. If names "
            "have spaces, put them in quotes or part them with commas."
        )


def _is_game(row: Row, first: int, second: int, known: set[str]) -> bool:
    """Whether a row that starts with # or % is a game of someone like “#1 seed”."""
    start = row.cells[0]
    if first and second:  # then the mark is in another column, as in “#12,Ash,Birch”
        return bool(re.fullmatch(r"#\d+", start)) and {row.cells[first], row.cells[second]} <= known
    if start.lstrip("#% ") in known or not start.strip("#%"):
        return False
    other = row.cells[first + second]
    return other in known or other.startswith(("#", "%"))
