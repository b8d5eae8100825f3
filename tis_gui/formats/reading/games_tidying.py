"""Bringing a list to one game a row and one side a cell: headings go, and fixtures are split."""

import re
from collections import Counter, defaultdict
from itertools import islice

from tis_gui.core.basics.notation import clipped, counted
from tis_gui.formats.reading.games_layout import SAMPLE, layout_by_header
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import all_values, cell_value, score_share
from tis_gui.formats.text.rows import Row, Table

_MOST_COLUMNS = 40
_LONGEST_CELL = 200
_BETWEEN_SIDES = (
    re.compile(r" (\d{1,3} ?[-–—:] ?\d{1,3}|½ ?[-–] ?½|1/2-1/2) "),
    re.compile(r"(?i) (vs?\.?|versus|@) "),
    re.compile(r" ([-–—:x/]|at) "),
    re.compile(r"([-–—:])"),
)


def tidied(table: Table) -> tuple[Table, list[str]]:
    """The table, with a note for each change. Its rows keep their lines."""
    notes: list[str] = []
    if table.is_ours or max((len(row.cells) for row in _sample(table)), default=0) > _MOST_COLUMNS:
        return table, notes
    if table.spaced and _has_names_of_several_words(_sample(table)):
        table = table.with_rows([_around_its_score(row) for row in table])
    if _headings(_sample(table)) and (headings := _headings(list(table.content()))):
        lines = {row.line for row in headings}
        table = table.with_rows([row for row in table if row.line not in lines])
        first = f"“{clipped(_text(headings[0]))}” on line {headings[0].line}"
        notes.append(f"Left out: {counted(len(headings), 'heading')}, from {first}.")
    if (found := _fixtures(_sample(table))) and not _has_sides(table, found[0]):
        table = _with_sides_apart(table, *found)
        notes.append(f"Column {found[0] + 1} has both sides, and was split.")
    return table, notes


def _sample(table: Table) -> list[Row]:
    return list(islice(table.content(), SAMPLE))


def _text(row: Row) -> str:
    return " ".join(filter(None, row.cells))


def _shape(row: Row) -> tuple[bool, ...]:
    """Which of its filled cells are words."""
    return tuple(any(map(str.isalpha, cell)) for cell in row.cells if cell)


def _headings(rows: list[Row]) -> list[Row]:
    """Rows that are not shaped as the games are, and name none of their sides."""
    shapes = Counter(shape for shape in map(_shape, rows) if len(shape) > 1)
    if not shapes:
        return []
    usual = max(shapes, key=lambda shape: (shapes[shape], shape == _shape(rows[-1])))
    games = [row for row in rows if _shape(row) == usual]
    known = {cell for row in games for cell in row.cells if cell_value(cell) is None}
    odd = [
        row
        for row in rows[:-1]
        if _shape(row) != usual and known.isdisjoint(row.cells) and not all_values(row.cells)
    ]
    series: dict[str, list[Row]] = defaultdict(list)
    for row in odd:
        if not any(score_share(cell) is not None for cell in row.cells):
            series[re.split(r"\d", _text(row))[0]].append(row)
    numbered = {
        row.line
        for members in series.values()
        if len(set(map(_text, members))) > 1 and members[0].line < games[0].line
        for row in members
    }
    found = [row for row in odd if row.line in numbered or _is_too_short(row, usual)]
    is_between_games = bool(found) and found[-1].line > games[0].line
    # In a list of pairs, one lone word is likelier a game that was cut short.
    return found if is_between_games and (len(found) > 1 or len(usual) > 2) else []


def _is_too_short(row: Row, usual: tuple[bool, ...]) -> bool:
    shape = _shape(row)
    lacks_only_a_result = shape[:2] == usual[:2]
    is_header = sum(bool(vocabulary.side_of(cell)) for cell in row.cells) > 1
    return len(shape) == 1 or (
        len(shape) < len(usual) and not lacks_only_a_result and not is_header
    )


def _parts(cell: str, between: re.Pattern[str]) -> list[str]:
    """A side, what stands between, and the other side; or nothing."""
    parts = [part.strip() for part in between.split(cell)] if len(cell) < _LONGEST_CELL else []
    are_sides = len(parts) == 3 and all(any(map(str.isalpha, side)) for side in parts[::2])
    return parts if are_sides else []


def _around_its_score(row: Row) -> Row:
    """A line such as “Real Madrid 2-1 Ajax” as three cells."""
    parts = _sides_and_score(row)
    return row._replace(cells=parts, width=3) if parts else row


def _sides_and_score(row: Row) -> list[str]:
    parts = _parts(_text(row), _BETWEEN_SIDES[0])
    return parts if parts and parts[1] in row.cells else []  # not “Round 1 - 3 May”


def _has_names_of_several_words(rows: list[Row]) -> bool:
    """Whether the score moves from line to line, with names on both sides that come back."""
    games = [parts for row in rows if (parts := _sides_and_score(row))]
    lefts = {game[0] for game in games}
    rights = {game[2] for game in games}
    moves = len({len(name.split()) for name in lefts}) > 1
    has_asides = any(re.search(r"[()#%]", name) for name in lefts | rights)
    return moves and bool(lefts & rights) and not has_asides and 2 * len(games) >= len(rows)


def _fixtures(rows: list[Row]) -> tuple[int, re.Pattern[str]] | None:
    """The one column whose cells hold two sides each, and what parts them."""
    found = []
    for column in range(max((len(row.cells) for row in rows), default=0)):
        for between in _BETWEEN_SIDES:
            split = [parts for row in rows if (parts := _parts(row.cell(column), between))]
            lefts = {parts[0] for parts in split}
            rights = {parts[2] for parts in split}
            if len(split) < max(2, len(rows) - 3, len(rows) / 2):
                continue
            is_alone = all(sum(_shape(row)) == 1 for row in rows[1:])
            if lefts & rights or (is_alone and " " in between.pattern):
                found.append((column, between))
                break
    return found[0] if len(found) == 1 else None


def _has_sides(table: Table, column: int) -> bool:
    """Whether the sides have columns of their own, or this column is one of them."""
    if layout_by_header(table):
        return True
    rows = _sample(table)[1:]
    wholes = {row.cell(column) for row in rows} - {""}
    others = [[x for i, x in enumerate(row.cells) if i != column] for row in rows]
    repeats = (
        sum(len(x) > 1 and x in row.cell(column) for x in set(cells) if cell_value(x) is None) > 1
        for row, cells in zip(rows, others, strict=True)
    )
    return all(repeats) or any(not wholes.isdisjoint(cells) for cells in others)


def _with_sides_apart(table: Table, column: int, between: re.Pattern[str]) -> Table:
    rows = list(table)
    split = [_parts(row.cell(column), between) for row in rows]
    start = next(i for i, parts in enumerate(split) if parts)
    mark = split[start][1]
    has_score = between is _BETWEEN_SIDES[0]
    sides = ["Away", "Home"] if mark in ("@", "at") else ["First", "Second"]
    for i, (row, parts) in enumerate(zip(rows, split, strict=True)):
        if len(row.cells) <= column:
            continue
        if parts:
            cells = parts if has_score else [parts[0], "v", parts[2]]
        elif i < start and len(row.cells) >= len(rows[start].cells):
            cells = [sides[0], "Score" if has_score else "", sides[1]]
        else:
            cells = [row.cells[column], "", ""]
        cells = [*row.cells[:column], *cells, *row.cells[column + 1 :]]
        rows[i] = row._replace(cells=cells, width=row.width + 2)
    return table.with_rows(rows)
