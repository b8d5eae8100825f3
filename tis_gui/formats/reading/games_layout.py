"""Finding the header of a list of games, and its two columns of names."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, islice
from math import comb
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.formats.reading.description import Reading, UnclearError
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import all_values, cell_value, crosstable_value
from tis_gui.formats.text.rows import Row, Table

SAMPLE = 200
_MOST_TITLES = 8
_MOST_COLUMNS = 200
_PAIRS = ("winner", "loser"), ("source", "target"), ("first", "second")


class Layout(NamedTuple):
    """`order` is what the sides' titles say: winner, source or first; or nothing."""

    skip: int
    titles: list[str]
    first: int
    second: int
    order: str = ""
    notes: tuple[str, ...] = ()


def layout_by_header(table: Table, skip: int | None = None) -> Layout | None:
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
        seen_data += not row.commented
        if seen_data > _MOST_TITLES:
            break
    return None


def _by_titles(titles: list[str], line: int, body: list[Row]) -> Layout | None:
    if body and all(len(row.cells) == len(titles) + 1 and row.cells[0].isdecimal() for row in body):
        titles = (
            ["", *titles] if len({row.cells[0] for row in body}) == len(body) > 1 else titles
        )  # R's row numbers
    sides: dict[str, int] = {}
    for i, title in enumerate(titles):
        sides.setdefault(vocabulary.side_of(title), i)
    found = [(sides[a], sides[b], a) for a, b in _PAIRS if a in sides and b in sides]
    # “won” and “lost” may head counts, beside other columns of names.
    found.sort(
        key=lambda pair: (
            bool(body) and all(cell_value(row.cell(pair[0])) is not None for row in body)
        )
    )
    if found:
        return Layout(line, titles, *found[0])
    below = {cell for row in body for cell in row.cells}
    known = [i for i, title in enumerate(titles) if _says_who_won(title) and title not in below]
    if body and len(titles) > 2 and (known or "second" in sides):
        others = [
            i
            for i, title in enumerate(titles)
            if i not in known and not vocabulary.is_harmless(title)
        ]
        others = [i for i in others if titles[i]]
        pair = (others[0], others[1]) if len(others) == 2 else columns_of_names(body, others)
        names = {row.cell(i) for row in body for i in pair or ()}
        if pair and not names & {titles[i] for i in pair}:
            return Layout(line, titles, *pair, "first")
    return None


def _says_who_won(title: str) -> bool:
    word = vocabulary.plain(title)
    return (
        bool(vocabulary.measure_of(title))
        or word in vocabulary.RESULTS
        or vocabulary.side_of(title) == "winner"
    )


def _is_game(row: Row, layout: Layout, data: list[Row], spaced: bool) -> bool:
    """Whether a row such as “White Black” is a game of two vertices with those names."""
    sides = layout.first, layout.second
    rest = [cell for i, cell in enumerate(row.cells) if i not in sides and cell]
    if row.commented or any(map(vocabulary.is_title, rest)):
        return False
    names = {row.cell(i) for i in sides}
    others = {other.cell(i) for other in data if other.cells != row.cells for i in sides}
    again = names <= others or (spaced and not names.isdisjoint(others))
    return again or (not others and layout.order == "first")


def columns_of_names(rows: list[Row], among: Sequence[int]) -> tuple[int, int] | None:
    """The two columns that share the most names, and never have the same one in a row."""
    cells = {i: [row.cell(i) for row in rows] for i in among[:40]}
    values = {i: set(column) for i, column in cells.items() if all(column)}
    worded = [i for i in values if not all_values(list(values[i])[:50])]

    def overlap(pair: tuple[int, int]) -> float:
        one, other = pair
        apart = all(map(str.__ne__, cells[one], cells[other]))
        return apart * len(values[one] & values[other]) / len(values[one] | values[other])

    best = max(combinations(worded if len(worded) > 1 else values, 2), key=overlap, default=None)
    return best if best and (overlap(best) or len(worded) == 2) else None


def layout_without_header(table: Table, skip: int | None) -> Layout:
    """The names are in the first two columns, unless two others plainly hold them."""
    rows = list(islice((row for row in table.content() if row.line > (skip or 0)), SAMPLE))
    if not rows:
        raise InputError("The file holds no tournament.")
    usual = Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]
    notes, titles, above = [], list[str](), skip or 0
    if skip is None and _gives_sizes(rows[0], table):
        above = rows.pop(0).line
        notes.append(f"Line {above} was taken for the sizes.")
    while skip is None and len(rows) > 1 and _is_title(rows[0], rows[1:], usual):
        above, cells = rows.pop(0)[:2]
        titles = cells * (len(cells) == usual > 2)
        notes.append(f"Line {above}, “{clipped(' '.join(cells))}”, was taken for a title.")
    if not rows:
        raise InputError("The file holds no tournament.")
    start = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    pair = start, start + 1
    if usual > start + 2:
        if (
            len(rows) == 1
            and not all_values(rows[0].cells[start + 2 :])
            and rows[0].cells[-1] not in rows[0].cells[:2]
        ):
            raise InputError(f"Line {rows[0].line} has several names, and no rows follow it.")
        found = columns_of_names(rows, range(start, usual))
        left, right = ({row.cell(i) for row in rows} for i in pair)
        if found and not left & right:
            pair = found
    return Layout(above, titles, *pair, "", tuple(notes))


def _gives_sizes(row: Row, table: Table) -> bool:
    """Whether a first row is `n`, `n m` or `n n m`, for n vertices and the m rows that follow."""
    if len(row.cells) > 3 or not all(cell.isdecimal() and len(cell) < 10 for cell in row.cells):
        return False
    n, *more = map(int, row.cells)
    rest = (other for other in table.content() if other.line > row.line)
    if not more:
        return next(rest, None) is not None
    m = more[-1]
    if more[:-1] not in ([], [n]) or not n or (m > n and m > 50 * n * n):
        return False
    names, count = set[str](), 0
    for other in islice(rest, m + 1):
        names.update(other.cells[:2])
        count += 1
    if (
        count != m
        or len(names) > n
        or any(x.isdecimal() and len(x) < 19 and int(x) > n for x in names)
    ):
        return False
    if m < n and len(more) == 1 and comb(n, 2) != m:
        if n != m and comb(len(names.union(row.cells)), 2) == m + 1:
            return False  # with it, there is a game for each pair
        question = f"Line {row.line} could be the sizes, or a game."
        raise UnclearError(
            question, Reading("games", ("winner", "loser"), row.line), "skip", str(row.line), "0"
        )
    return True


def _is_title(row: Row, rest: list[Row], usual: int) -> bool:
    """A row that names any side of the games below, or holds only numbers, is no title."""
    later = {cell for other in rest for cell in other.cells if cell}
    if len(row.cells) == 1:
        return row.cells[0] not in later
    names = {cell for cell in row.cells if cell_value(cell) is None}
    if not names or (
        names & later if len(row.cells) < usual + 3 else {row.cells[0], row.cells[-1]} & later
    ):
        return False
    if len(row.cells) != usual:
        return not {cell for other in rest for cell in other.cells[:2]} & set(row.cells[:2])
    # A header of unknown words gives itself away by standing over a column of numbers or results.
    return any(
        crosstable_value(cell) is None
        and all_values([other.cell(i) for other in rest])
        and any(other.cell(i) for other in rest)
        for i, cell in enumerate(row.cells)
    )
