"""Finding the header of a list of games, and its two columns of names."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, islice
from math import comb
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import all_values, cell_value, result_share
from tis_gui.formats.text.rows import Row, Table

SAMPLE = 200
_MOST_TITLES = 8
_MOST_COLUMNS = 200
_PAIRS = ("winner", "loser"), ("source", "target"), ("first", "second"), ("own", "second")
_SHORTENED = (
    ("winner", "loser", "winner"),
    ("home", "away", "first"),
    ("white", "black", "first"),
)


class Layout(NamedTuple):
    """`first_is` what the first side's title says: winner, source or first; or nothing."""

    skip: int
    titles: list[str]
    first: int
    second: int
    first_is: str = ""
    notes: tuple[str, ...] = ()

    def title(self, column: int) -> str:
        return self.titles[column] if column < len(self.titles) else ""

    @property
    def side_words(self) -> dict[str, float]:
        return vocabulary.side_words(self.title(self.first), self.title(self.second))


def layout_by_header(table: Table, skip: int | None = None) -> Layout | None:
    if table.is_edge_list:
        return Layout(0, [], 0, 1, "winner")
    sample = list(islice((row for row in table if row.cells), SAMPLE))
    data = [row for row in sample if not row.commented]
    seen_data = 0
    for row in sample:
        cells, body = row.cells[:_MOST_COLUMNS], [later for later in data if later.line > row.line]
        if row.commented and table.spaced and not cells[0].strip("#%"):
            cells = cells[1:]
        if (row.commented and (seen_data or len(cells) > 3)) or skip not in (None, row.line):
            continue
        # A title such as “From winner to loser” has the words too, but not the shape of the rows.
        fits = not body or row.width <= max(later.width for later in body) + 1
        fits &= not any(re.fullmatch(r"\d[\d./:½ -]*", cell) for cell in cells)
        if fits and (layout := _by_titles(cells, row.line, body)):
            return None if skip is None and _is_game(row, layout, data, table.spaced) else layout
        if not row.commented:
            seen_data += 1
        if seen_data > _MOST_TITLES:
            break
    return None


def _by_titles(titles: list[str], line: int, body: list[Row]) -> Layout | None:
    numbers = {row.cells[0] for row in body if len(row.cells) == len(titles) + 1}
    if len(numbers) == len(body) > 1 and all(map(str.isdecimal, numbers)):
        titles = ["", *titles]  # R's row numbers have no title
    sides: dict[str, int] = {}
    for i, title in enumerate(titles):
        sides.setdefault(vocabulary.side_of(title), i)
        if vocabulary.plain(title) in vocabulary.OWN_SIDES:
            sides.setdefault("own", i)
    found = [
        (sides[a], sides[b], a.replace("own", "first"))
        for a, b in _PAIRS
        if a in sides and b in sides
    ]
    # “won” and “lost” may head counts, beside other columns of names.
    found.sort(key=lambda pair: all(cell_value(row.cell(pair[0])) is not None for row in body))
    found = found or _by_initials(titles, body)
    return Layout(line, titles, *found[0]) if found else None


def _by_initials(titles: list[str], body: list[Row]) -> list[tuple[int, int, str]]:
    """Titles that are cut short, as W and L are, count only as a pair, and only over names."""
    short = {vocabulary.plain(title)[:3]: i for i, title in enumerate(titles) if 0 < len(title) < 5}
    found = []
    for first, second, first_is in _SHORTENED:
        for length in 1, 3:
            pair = short.get(first[:length]), short.get(second[:length])
            if pair[0] is None or pair[1] is None:
                continue
            below = {row.cell(i) for row in body for i in pair}
            are_letters = any(len(name) == 1 and name.isalpha() for name in below)
            are_counts = len(titles) > 2 and all_values(list(below))
            if below and below.isdisjoint(titles) and not are_letters and not are_counts:
                found.append((pair[0], pair[1], first_is))
    return found


def _is_game(row: Row, layout: Layout, data: list[Row], spaced: bool) -> bool:
    """Whether a row such as “White Black” is a game of two vertices with those names."""
    sides = layout.first, layout.second
    rest = [cell for i, cell in enumerate(row.cells) if i not in sides and cell]
    if row.commented or any(map(vocabulary.is_title, rest)):
        return False
    names = {row.cell(i) for i in sides}
    others = {other.cell(i) for other in data if other.cells != row.cells for i in sides}
    again = names <= others or (spaced and not names.isdisjoint(others))
    return again or (not others and layout.first_is == "first")


def columns_of_names(rows: list[Row], among: Sequence[int]) -> tuple[int, int] | None:
    """The two columns that share the most names, and never have the same one in a row."""
    cells = {i: [row.cell(i) for row in rows] for i in among[:40]}
    values = {i: set(column) for i, column in cells.items() if all(column)}
    worded = [i for i in values if not all_values(list(values[i])[:50])]

    def overlap(pair: tuple[int, int]) -> float:
        one, other = pair
        apart = all(map(str.__ne__, cells[one], cells[other]))
        return len(values[one] & values[other]) / len(values[one] | values[other]) if apart else 0

    best = max(combinations(worded if len(worded) > 1 else values, 2), key=overlap, default=None)
    return best if best and (overlap(best) or len(worded) == 2) else None


def layout_without_header(table: Table, skip: int | None) -> Layout:
    """The names are in the first two columns, unless two others plainly hold them."""
    rows = list(islice((row for row in table.content() if row.line > (skip or 0)), SAMPLE))
    if not rows:
        raise InputError("The file holds no tournament.")
    usual = Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]
    notes, titles, above = [], list[str](), skip or 0
    if skip is None and len(rows) > 1 and _gives_sizes(rows[0], table):
        above = rows.pop(0).line
        notes.append(f"Line {above} was taken for the sizes.")
    while skip is None and len(rows) > 1 and _is_title(rows[0], rows[1:], usual, table):
        above, cells = rows.pop(0)[:2]
        titles = cells if len(cells) == usual > 2 else []
        notes.append(f"Line {above}, “{clipped(' '.join(cells))}”, is no game.")
    start = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    while usual > start + 3 and vocabulary.is_harmless("".join(titles[start : start + 1])):
        start += 1
    pair = start, start + 1
    if usual > start + 2:
        top = rows[0].cells
        if len(rows) == 1 and not all_values(top[start + 2 :]) and top[-1] not in top[:2]:
            raise InputError(f"Line {rows[0].line} has several names, and no rows follow it.")
        found = columns_of_names(rows, range(start, usual))
        left, right = ({row.cell(i) for row in rows} for i in pair)
        if found and not left & right:
            pair = found
    are_fixtures = all(row.cell(pair[0] + 1).lower() in vocabulary.BETWEEN_SIDES for row in rows)
    first_is = "first" if are_fixtures and pair[1] == pair[0] + 2 else ""
    layout = Layout(above, titles, *pair, first_is, tuple(notes))
    if vocabulary.side_of(layout.title(pair[0])) == "second":  # as in “Opponent, Team”
        return layout._replace(first=pair[1], second=pair[0])
    return layout


def _gives_sizes(row: Row, table: Table) -> bool:
    """Whether a first row is `n`, `n m` or `n n m`, for n vertices and the m rows that follow."""
    if len(row.cells) > 3 or not all(cell.isdecimal() and len(cell) < 10 for cell in row.cells):
        return False
    n, *more = map(int, row.cells)
    rest = (other for other in table.content() if other.line > row.line)
    if not more:
        return True
    m = more[-1]
    if more[:-1] not in ([], [n]) or not n or (m > n and m > 50 * n * n):
        return False
    names, count = set[str](), 0
    for other in islice(rest, m + 1):
        names.update(other.cells[:2])
        count += 1
    ids = [int(name) for name in names if name.isdecimal() and len(name) < 19]
    if count != m or len(names) > n or max(ids, default=0) > n:
        return False
    completes_the_pairs = comb(len(names.union(row.cells)), 2) == m + 1
    return not (m < n and len(more) == 1 and comb(n, 2) != m and completes_the_pairs)


def _is_title(row: Row, rest: list[Row], usual: int, table: Table) -> bool:
    """A row that names any side of the games below, or holds two numbers, is no title."""
    later = {cell for other in rest for cell in other.cells if cell}
    if len(row.cells) == 1:
        return row.cells[0] not in later
    names = {cell for cell in row.cells if cell_value(cell) is None}
    if len(row.cells) == usual and sum(cell.isdecimal() for cell in row.cells) > 1:
        return False
    if not names or (
        names & later if len(row.cells) < usual + 3 else {row.cells[0], row.cells[-1]} & later
    ):
        return False
    if len(row.cells) != usual:
        return not {cell for other in rest for cell in other.cells[:2]} & set(row.cells[:2])
    if any(vocabulary.is_title(name) and result_share(name) is None for name in names):
        return True
    # A header of unknown words stands over a column of numbers, or over sides that play again.
    below = [[other.cell(i) for other in rest] for i, x in enumerate(row.cells) if x in names]
    if any(any(cells) and all_values(cells) for cells in below):
        return not all_values(list(names))
    again = (not names.isdisjoint(x.cells) for x in table.content() if x.line > row.line)
    return len(rest) > 2 and len(later) <= len(rest) and not any(again)
