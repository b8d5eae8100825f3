"""Tables with one game on each row: edge lists, and lists of results with a winner column."""

import re
from collections import Counter
from itertools import islice
from typing import NamedTuple
from urllib.parse import unquote

from tis_gui.core.basics.errors import InputError
from tis_gui.core.graphs.tournament import Tournament
from tis_gui.formats.reading.pairs import ArcCollector
from tis_gui.formats.text.cells import all_values, cell_value
from tis_gui.formats.text.names import LOSER_WORDS, WINNER_WORDS, from_spreadsheet_cell, header_word
from tis_gui.formats.text.rows import Row, Table

_SIDE = re.compile(r"home|away|visitor|guest|white|black|opponent|(?:team|player|side)[12ab]")
_COUNT_WORDS = ("wins", "count", "weight")
_DRAWS = ("", "draw", "tie", "tied", "-", "na", "none")
_SAMPLE = 200


class Columns(NamedTuple):
    """Where things are, below the line `header`. With a `winner`, the first two are the sides."""

    header: int
    first: int
    second: int
    winner: int | None = None
    wins: int | None = None
    kind: int | None = None


def find_header(table: Table) -> Columns | None:
    sample = list(islice((row for row in table if row.cells), _SAMPLE))
    seen_data = 0
    for place, row in enumerate(sample):
        cells = row.cells
        if row.commented and table.spaced and not cells[0].strip("#%"):
            cells = cells[1:]
        if row.commented and (seen_data or len(cells) > 3):
            continue
        body = [later for later in sample[place + 1 :] if not later.commented]
        if columns := _columns([header_word(cell) for cell in cells], row, body):
            return columns
        seen_data += not row.commented
        if seen_data > 8:
            break
    return None


def _columns(words: list[str], row: Row, body: list[Row]) -> Columns | None:
    def find(wanted: frozenset[str] | tuple[str, ...]) -> int | None:
        return next((i for i, word in enumerate(words) if word in wanted), None)

    # A title such as “From winner to loser” has the words too, but not the shape of the rows.
    if body and row.width > max(later.width for later in body) + 1:
        return None
    winner, loser = find(("winner", "won", "victor")), find(("loser", "lost"))
    source, target = find(WINNER_WORDS), find(LOSER_WORDS)
    sides = [i for i, word in enumerate(words) if _SIDE.fullmatch(word)]
    if winner is not None and loser is not None:
        source, target = winner, loser
    elif winner is not None and len(words) > 2 and not row.commented:
        if len(sides) != 2:
            sides = _columns_with_the_winner(winner, body, words)
        return Columns(row.line, sides[0], sides[1], winner) if len(sides) == 2 else None
    if source is not None and target is not None:
        return Columns(row.line, source, target, None, find(_COUNT_WORDS), find(("type",)))
    if len(sides) == 2 and not row.commented:
        raise InputError(f"Line {row.line} names two sides but no column “winner”. Add one.")
    return None


def _columns_with_the_winner(winner: int, body: list[Row], words: list[str]) -> list[int]:
    others = [i for i, word in enumerate(words) if i != winner and word]
    if len(others) == 2:
        return others
    rows = [row.cells for row in body if len(row.cells) > winner]
    winners = {cells[winner] for cells in rows}
    hits = Counter(i for cells in rows for i in others if i < len(cells) and cells[i] in winners)
    return sorted(i for i, _ in hits.most_common(2))


def _guess_columns(table: Table, notes: list[str]) -> Columns:
    """Without a header: the first two columns, below any title."""
    rows = list(islice(table.content(), _SAMPLE))
    if not rows:
        raise InputError("The file holds no tournament.")
    usual = Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]
    header = 0
    while len(rows) > 1 and _is_title(rows[0], rows[1:], usual):
        header = rows.pop(0).line
        notes.append(f"Line {header} was taken for a title.")
    first = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    games = [row.cells[first:] for row in rows]
    if all(len(game) > 2 and game[2] in game[:2] for game in games) and (
        cell_value(games[0][2]) is None or len({game[2] for game in games}) > 1
    ):
        notes.append("The third column was taken for the winner.")
        return Columns(header, first, first + 1, first + 2)
    if usual > first + 2:
        if len(rows) == 1 and not all_values(games[0][2:]):
            raise InputError(f"Line {rows[0].line} has several names, and no rows follow it.")
        notes.append("The first two columns were taken for the winner and the loser.")
    return Columns(header, first, first + 1)


def _is_title(row: Row, rest: list[Row], usual: int) -> bool:
    later = {cell for other in rest for cell in other.cells[:2]}
    if later & set(row.cells[:2]) and len(row.cells) <= usual:
        return False
    if len(row.cells) > 1 and set(row.cells[:2]) <= later:
        return False
    ids_below = usual == 2 and all(map(str.isdecimal, later)) and not row.cells[0].isdecimal()
    return len(row.cells) != usual or ids_below


def read_arcs(table: Table, columns: Columns | None, notes: list[str]) -> Tournament:
    hint = ""
    if columns is None:
        columns = _guess_columns(table, notes)
        hint = "If the first row is a header, call its columns winner and loser."
    arcs = ArcCollector()
    doubtful: list[Row] = []
    width = 0
    simple = columns[3:] == (None, None, None)
    first, second = columns.first, columns.second
    for row in table:
        line, cells, _, commented = row
        if line <= columns.header or not cells:
            continue
        if commented:
            doubtful += [row] * (len(cells) > 1)
        elif simple and len(cells) == width and cells[first] and cells[second]:
            arcs.add(cells[first], cells[second], line)
        else:
            _check_spacing(row, width, columns, table)
            _add_game(arcs, row, columns)
            width = len(cells)
    known = set(arcs.number)
    for row in doubtful:
        if _is_game(row, columns, known, width):
            _add_game(arcs, row, columns)
    if not arcs.number:
        if columns.kind is None:  # with it, this is our own CSV of order 1
            raise InputError("The file holds no tournament.")
        notes.append("The file lists no arcs, so it is the tournament with one vertex.")
        return Tournament([[0]])
    names = [*map(unquote if table.encoded else from_spreadsheet_cell, arcs.number)]
    if all(name.isdecimal() and len(name) < 19 for name in names):
        ranking = sorted(range(len(names)), key=lambda vertex: int(names[vertex]))
    else:
        ranking = arcs.winners_first()
    return arcs.tournament(names, ranking, notes, hint if arcs.first_row_stands_alone() else "")


def _check_spacing(row: Row, width: int, columns: Columns, table: Table) -> None:
    extra = row.cells[max(columns.first, columns.second) + 1 :]
    if table.spaced and width not in (0, len(row.cells)):
        remark = extra and extra[0].startswith(("#", "%"))
        if not remark and any(cell_value(cell) is None for cell in extra):
            raise InputError(
                f"Line {row.line} has {len(row.cells)} words where others have {width}. If names "
                "have spaces, put them in quotes or part them with commas."
            )


def _is_game(row: Row, columns: Columns, known: set[str], width: int) -> bool:
    """Whether a row that starts with # or % is a game of someone like “#1 seed”."""
    if len(row.cells) <= max(columns.first, columns.second) or len(row.cells) > width:
        return False
    start = row.cells[0]
    if start.lstrip("#% ") in known or not start.strip("#%") or columns.first * columns.second:
        return False
    other = row.cells[columns.first + columns.second]
    return other in known or other.startswith(("#", "%"))


def _add_game(arcs: ArcCollector, row: Row, columns: Columns) -> None:
    cell = row.cell
    one, other = cell(columns.first), cell(columns.second)
    if not one or not other:
        raise InputError(f"Line {row.line} needs two names: a winner and a loser.")
    if cell(columns.kind).lower() == "undirected":
        raise InputError(f"Line {row.line} is an undirected edge, whose direction means nothing.")
    if columns.winner is not None:
        winner = cell(columns.winner)
        if winner == other:
            one, other = other, one
        elif winner.lower() in _DRAWS and winner != one:
            raise InputError(
                f"This is no tournament: {one} and {other} are tied (line {row.line})."
            )
        elif winner != one:
            raise InputError(f"On line {row.line} the winner {winner} is not {one} or {other}.")
    arcs.add(one, other, row.line)
    if columns.wins is not None:
        count = cell_value(cell(columns.wins) or "1")
        if count is None or not count >= 0:
            raise InputError(
                f"Line {row.line} has “{cell(columns.wins)[:30]}” for a count of wins."
            )
        arcs.counts.append(count)
