"""Finding the square in a table: its header, its column of names, and its columns of results."""

from collections.abc import Container, Iterator
from enum import IntEnum
from itertools import islice
from math import isnan
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.progress import Progress
from tis_gui.formats.reading.matrix_sides import (
    are_names,
    are_short_forms,
    column_labels,
    distinct,
    is_axis_title,
    is_numbering,
    loose,
    number_in,
    side_rows,
    spelling,
)
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import all_values, cell_value, crosstable_value
from tis_gui.formats.text.rows import Row, Table

_MOST_TITLES = 8
_MOST_SUMMARIES = 20
_MOST_COLUMNS_OF_NAMES = 6


class Evidence(IntEnum):
    WEAK = 0
    """The shape alone."""
    PLAIN = 1
    STRONG = 2
    """The same names on both sides, or a blank diagonal, which no list of games has."""


class Found(NamedTuple):
    roles: tuple[str, ...]
    skip: int
    evidence: Evidence


def square_rows(table: Table) -> list[Row]:
    """All rows of a table that is roughly as wide as it is long; none for a long list."""
    rows: list[Row] = []
    widest = 0
    for row in table:
        if row.commented and (len(row.cells) < 3 or not all_values(row.cells[1:])):
            continue  # otherwise it may be the row of a name that starts with # or %
        if row.cells or not rows or rows[-1].cells:
            rows.append(row)
        widest = max(widest, len(row.cells))
        check_order(widest - _MOST_SUMMARIES)
        if len(rows) > 2 * widest + 2 * _MOST_TITLES:
            return []
    return rows


def find_matrices(rows: list[Row], skip: int | None, progress: Progress) -> list[Found]:
    """The readings in which the rows make a square, likeliest first."""
    filled = [row for row in rows if row.cells]
    uncommented = [row for row in filled if not row.commented]
    headed: list[Found | None] = []
    bare: list[Found | None] = []
    for table in [filled] if len(uncommented) == len(filled) else [uncommented, filled]:
        most = _most_titles(table) if skip is None else sum(row.line <= skip for row in table)
        for start in range(most + 2) if skip is None else [most]:
            progress(None, "Reading")
            if body := table[start:]:
                header = table[start - 1] if start else None
                body = [row for row in body if not (header and is_axis_title(row, header))] or body
                headed += _with_header(header, body, progress) if header else []
                bare += [_without_header(body)] if start <= most else []
    found = sorted(dict.fromkeys(filter(None, headed + bare)), key=lambda one: -one.evidence)
    return [one for one in found if one.evidence] or found


def _most_titles(rows: list[Row]) -> int:
    """How many of the first rows could be titles: the sizes, or short with words of their own."""
    most = min(_MOST_TITLES, max(len(rows) - 2, 0))
    for place, row in enumerate(rows[:most]):
        later = rows[place + 1 :]
        if set(row.cells) == {str(len(later))} and len(row.cells) <= 2 and len(later[0].cells) > 1:
            continue
        words = {cell for cell in row.cells if crosstable_value(cell) is None}
        spans_table = len(row.cells) - len(later) in (0, 1) and len(later) > 2
        if not words or spans_table or any(not words.isdisjoint(r.cells) for r in later[:99]):
            return place
    return most


def _with_header(header: Row, body: list[Row], progress: Progress) -> list[Found | None]:
    by_names = None
    # Each try reads the whole table, so their number must not grow with its width.
    for column in islice(_columns_with_titles(header, body), _MOST_COLUMNS_OF_NAMES):
        progress(None, "Reading")
        cells = [row.cell(column) for row in body[:3]]
        if by_names := _by_names(column, header, body):
            if not is_numbering(cells) or "skip" not in by_names.roles:
                return [by_names]
            break  # these may be the places, with the names beside them
    names_columns = len(header.cells) == len(body) > 1 and are_names(header.cells)
    return [_by_diagonal(header, body), by_names, _square(body, 0) if names_columns else None]


def _columns_with_titles(header: Row, body: list[Row]) -> Iterator[int]:
    """Those whose first cells are in the header too, as the names of rows are."""
    titles = {loose(cell) for cell in header.cells}
    for column in range(max(len(row.cells) for row in body[:3])):
        cells = [row.cell(column) for row in body[:3]]
        names = [cell for cell in cells if cell and (not column or cell_value(cell) is None)]
        if not titles.isdisjoint(map(loose, names)):
            yield column


def _by_names(column: int, header: Row, body: list[Row]) -> Found | None:
    """Row names in this column. One side may lack its row or column; totals are left out."""
    labels = column_labels(header, body, column)
    labels = labels + [""] * (column + 1 - len(labels))
    corner, rows = labels[column], side_rows(body, column, labels)
    key = spelling([row.cell(column) for row in rows], labels)
    names = [key(row.cell(column)) for row in rows]
    known, n = set(names), len(rows)
    shared = [i for i, label in enumerate(labels) if i != column and label and key(label) in known]
    if not distinct(names) or not distinct([key(labels[i]) for i in shared]):
        return None
    if len(shared) < max(n - max(1, n // 3), 1) or any(len(r.cells) > len(labels) for r in rows):
        return None
    worded = not all_values([row.cell(column) for row in rows])
    strong = worded and len(shared) > 2  # then an unknown cell is a fault in a matrix
    if not strong and not all(all_values(row.cells_in(shared)) for row in rows):
        return None
    others = set(range(column + 1, len(labels))).difference(shared)
    totals = {row.cell(column) for row in body[n:]}
    others = {i for i in others if labels[i] not in totals and not vocabulary.is_summary(labels[i])}
    sides = _winless_sides(sorted(others), shared, rows)
    whole = len(shared) == n and not sides
    if corner and ((whole and n < 2) or (cell_value(corner) is not None and key(corner) in known)):
        return None  # the first row of a list, or of a matrix of zeros and ones
    spans = not header.cell(column) or len(labels) <= max(row.width for row in rows)
    strong |= (not corner and spans) or corner.startswith("Not a tournament")
    strong |= worded and bool(vocabulary.side_of(corner)) and len(shared) > len(sides)
    strong |= worded and len(shared) > 1 and not totals.isdisjoint(labels)  # a pivot table
    roles = _roles(len(labels), column, {*shared, *sides})
    evidence = Evidence.STRONG if strong else Evidence.PLAIN
    return Found(roles, header.line, evidence) if strong or whole else None


def _roles(width: int, names: int, cells: Container[int]) -> tuple[str, ...]:
    return tuple("name" if i == names else "cell" if i in cells else "skip" for i in range(width))


def _winless_sides(columns: list[int], shared: list[int], rows: list[Row]) -> list[int]:
    """Which columns with no row are sides that never won, rather than totals or places."""
    if not columns:
        return []
    results = np.array([[number_in(row.cell(i)) for row in rows] for i in shared], float)
    sums = results.sum(axis=0)
    most = 1 if results.max() <= 1 else 3 * results.max()
    sides = []
    for column in columns:
        cells = [row.cell(column) for row in rows]
        if not all_values(cells) or not any(cells):
            continue
        values = np.array([*map(number_in, cells)], float)
        are_places = sorted(values) == list(range(1, len(cells) + 1))
        if len(cells) > 2 and column > shared[-1] and (are_places or np.allclose(values, sums)):
            continue
        if values.min() >= 0 and values.max() <= most:
            sides.append(column)
            sums = sums + values
    return sides


def _by_diagonal(header: Row, body: list[Row]) -> Found | None:
    """Columns that are numbered, or whose short titles stand over the square."""
    starts = range(min(len(body[0].cells), 6))
    column = next((i for i in starts if not all_values([row.cell(i) for row in body[:9]])), 0)
    labels = column_labels(header, body, column)
    rows = side_rows(body, column, labels)
    n, names = len(rows), [row.cell(column) for row in rows]
    if n < 2 or not distinct(names):
        return None
    for start in range(column + 1, min(len(labels) - n, _MOST_SUMMARIES) + 1):
        block, beside = labels[start : start + n], labels[:start] + labels[start + n :]
        numbered = is_numbering(block) and not any(map(str.isdecimal, beside))
        if not distinct(block) or not (numbered or are_short_forms(block, names)):
            continue
        evidence = _evidence([row.cells[start : start + n] for row in rows])
        fills = len(labels) == n + 1 and n > 2 and not all_values(block) and labels[0] not in names
        if evidence is not None and (numbered or fills or evidence == Evidence.STRONG):
            evidence = Evidence.STRONG if numbered and (n > 2 or not labels[column]) else evidence
            return Found(
                _roles(len(labels), column, range(start, start + n)), header.line, evidence
            )
    return None


def _without_header(rows: list[Row]) -> Found | None:
    """A square with names before its rows, or with none."""
    n, starts = len(rows), [row.cells[0] for row in rows]
    are_results = all_values(starts) and len(rows[0].cells) <= n
    if n > 1 and are_names(starts) and not are_results and (found := _square(rows, 1)):
        return found
    is_upper = not any(any(row.cells[: i + 1]) for i, row in enumerate(rows))
    if is_upper and all(len(row.cells) == n + 1 and all_values(row.cells) for row in rows):
        return Found(("cell",) * (n + 1), rows[0].line - 1, Evidence.PLAIN)  # its last row is empty
    return _square(rows, 0)


def _square(rows: list[Row], start: int) -> Found | None:
    square, n = [row.cells[start:] for row in rows], len(rows)
    widest = max(map(len, square))
    is_lower = all(len(row) <= i + 1 for i, row in enumerate(square))
    if widest != n and not (widest == n - 1 and (is_lower or n > 3 or start)):
        return None
    evidence, roles = _evidence(square), ("name",) * start + ("cell",) * n
    return None if evidence is None else Found(roles, rows[0].line - 1, evidence)


def _evidence(square: list[list[str]]) -> Evidence | None:
    """None if these cells are no matrix. A few unknown ones make it a matrix with a fault."""
    n, diagonal = len(square), ["".join(row[i : i + 1]) for i, row in enumerate(square)]
    values = [*map(crosstable_value, diagonal)]
    is_full = all(len(row) >= n - 1 for row in square)
    if n > 2 and is_full and all(value is not None and isnan(value) for value in values):
        return Evidence.STRONG
    faulty = sum(not all_values(row[:i] + row[i + 1 :]) for i, row in enumerate(square))
    is_plain = all(value is not None and not value > 0 for value in values)
    if 3 * faulty > n or (n < 3 and None in values):
        return None
    is_uniform = len(set(diagonal)) == 1 and (n > 3 or values[0] in (0.5, 50))
    return Evidence.PLAIN if (is_plain or is_uniform) and not faulty else Evidence.WEAK


def not_square_error(rows: list[Row]) -> InputError | None:
    """For a table of numbers that is too wide for an edge list with weights."""
    body = [row for row in rows if len(row.cells) > 2 and all_values(row.cells[1:])]
    width = max((len(row.cells) for row in body), default=0)
    are_bits = all(set(row.cells[1:]) <= {"0", "1"} for row in body)
    if 2 * len(body) <= len(rows) or not (are_bits or width >= max(4, len(body) - 2)):
        return None
    sizes = f"From line {body[0].line} this one has {len(body):,} rows of up to {width:,} cells."
    return InputError(f"A matrix must be square and name each vertex once. {sizes}")
