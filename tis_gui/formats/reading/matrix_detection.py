"""Finding the square in a table: its header, its column of names, and its columns of results."""

from math import isnan
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import clipped
from tis_gui.formats.reading.description import Reading
from tis_gui.formats.reading.matrix_sides import (
    are_names,
    column_labels,
    distinct,
    is_axis_title,
    is_numbering,
    loose,
    side_rows,
    spelling,
)
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import all_values, cell_value, crosstable_value
from tis_gui.formats.text.rows import Row, Table

_MOST_TITLES = 8
_MOST_SUMMARIES = 20


class Found(NamedTuple):
    """A reading is `certain` if both sides carry the same names, which no list of games does."""

    reading: Reading
    certain: bool = False
    doubtful_column: int | None = None


def square_rows(table: Table) -> list[Row] | None:
    """All rows of a table that is roughly as wide as it is long; None for a long list."""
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
            return None
    return rows


def find_matrix(rows: list[Row], skip: int | None = None) -> Found | None:
    """The first reading in which the rows make a square, skipping as few titles as it can."""
    filled = [row for row in rows if row.cells]
    if skip is not None:
        above, body = (
            [row for row in filled if row.line <= skip],
            [row for row in filled if row.line > skip],
        )
        found = _with_header(above[-1], body) if above and body else None
        return found or (_by_position(body, skip) if body else None)
    uncommented = [row for row in filled if not row.commented]
    options = [
        candidates[start:]
        for candidates in ([uncommented, filled] if len(uncommented) < len(filled) else [filled])
        for start in range(_most_titles(candidates) + 1)
        if candidates
    ]
    for header, *body in options:
        if body and (found := _with_header(header, body)):
            return found
    for top, *below in options:
        if below and set(top.cells) == {str(len(below))} and len(below[0].cells) > 1:
            continue  # the sizes
        if _names_columns(top, below) and (found := _square_under(top, below)):
            return found
        if found := _by_position([top, *below], top.line - 1):
            return found
    return None


def plain_squares(rows: list[Row]) -> list[Found]:
    """The readings that take all rows as they stand, or all below their names or their size."""
    filled = [row for row in rows if row.cells and not row.commented]
    if len(filled) < 2:
        return []
    top, *below = filled
    found = [_by_position(filled, top.line - 1)]
    if _names_columns(top, below) or top.cells == [str(len(below))]:
        found.append(_square_under(top, below))
    return [one for one in found if one]


def _names_columns(top: Row, below: list[Row]) -> bool:
    return len(top.cells) == len(below) > 1 and are_names(top.cells)


def _square_under(top: Row, below: list[Row]) -> Found | None:
    return Found(Reading("matrix", ("cell",) * len(below), top.line)) if _is_square(below) else None


def _most_titles(rows: list[Row]) -> int:
    """How many of the first rows could be titles: the sizes, or short with words of their own."""
    most = min(_MOST_TITLES, max(len(rows) - 2, 0))
    for place, row in enumerate(rows[:most]):
        words, later = (
            {cell for cell in row.cells if crosstable_value(cell) is None},
            rows[place + 1 :],
        )
        if set(row.cells) == {str(len(later))} and len(row.cells) <= 2 and len(later[0].cells) > 1:
            continue
        spans_table = len(row.cells) - len(later) in (0, 1) and len(later) > 2
        if not words or spans_table or any(not words.isdisjoint(r.cells) for r in later[:99]):
            return place
    return most


def _with_header(header: Row, body: list[Row]) -> Found | None:
    body = [row for row in body if not is_axis_title(row, header)]
    titles = {loose(cell) for cell in header.cells}
    for column in range(max((len(row.cells) for row in body[:3]), default=0)):
        cells = [row.cell(column) for row in body[:3]]
        named = any(
            cell and loose(cell) in titles and (not column or cell_value(cell) is None)
            for cell in cells
        )
        if named and (found := _by_names(column, header, body)):
            numbered = is_numbering([row.cell(column) for row in body[:3]])
            return (
                numbered and "skip" in found.reading.columns and _by_diagonal(header, body)
            ) or found
    return _by_diagonal(header, body)


def _by_names(column: int, header: Row, body: list[Row]) -> Found | None:
    """Row names in this column. One side may lack its row or column; totals are left out."""
    labels = column_labels(header, body, column)
    labels = labels + [""] * (column + 1 - len(labels))
    rows = side_rows(body, column, labels)
    key = spelling([row.cell(column) for row in rows], labels)
    names = [key(row.cell(column)) for row in rows]
    known = set(names)
    shared = [i for i, label in enumerate(labels) if i != column and label and key(label) in known]
    if not distinct(names) or len({key(labels[i]) for i in shared}) < len(shared):
        return None
    if (
        not shared
        or len(shared) < len(rows) - max(1, len(rows) // 3)
        or any(len(row.cells) > len(labels) for row in rows)
    ):
        return None
    roles = ["name" if i == column else "skip" for i in range(len(labels))]
    for i in shared:
        roles[i] = "cell"
    if not all(all_values(row.cells_in(shared)) for row in rows):
        return None
    doubtful = None
    for i in [i for i, role in enumerate(roles) if role == "skip"]:
        cells = [row.cell(i) for row in rows]
        if vocabulary.is_summary(labels[i]) or not all_values(cells) or not any(cells):
            continue
        verdict = _lone_column(cells, [[row.cell(j) for j in shared] for row in rows])
        roles[i] = "skip" if verdict == "total" else "cell"
        doubtful = i if verdict == "doubt" or (verdict == "side" and i < column) else doubtful
    has_corner, whole = not labels[column], len(shared) == len(rows) == roles.count("cell")
    if not has_corner and len(names) < 2 - (not whole):
        return None
    if cell_value(labels[column]) is not None and key(labels[column]) in known:
        return None  # the first row of a matrix of zeros and ones
    worded = not all_values([row.cell(column) for row in rows])
    ours = labels[column].startswith("Not a tournament")
    certain = (
        (has_corner and (not header.cell(column) or len(labels) <= max(row.width for row in rows)))
        or ours
        or (len(shared) > 2 and worded)
        or bool(vocabulary.side_of(labels[column]) and worded)
    )
    return (
        Found(Reading("matrix", tuple(roles), header.line), certain, doubtful)
        if certain or whole
        else None
    )


def _lone_column(cells: list[str], square: list[list[str]]) -> str:
    """Whether a column of numbers with no row is a total, a side that never won, or in doubt."""
    values = np.nan_to_num(np.array([*map(crosstable_value, cells)], float))
    others = np.nan_to_num(np.array([[*map(crosstable_value, row)] for row in square], float))
    places = len(cells) > 2 and sorted(values) == list(range(1, len(cells) + 1))
    in_range = values.min() >= 0 and values.max() <= max(
        others.max() * (1 if others.max() <= 1 else 3), 1
    )
    if len(cells) > 2 and np.allclose(values, others.sum(axis=1)):
        return "doubt" if in_range else "total"
    return "side" if in_range and not places else "doubt"


def _by_diagonal(header: Row, body: list[Row]) -> Found | None:
    """Columns that are numbered, or whose short titles stand over an empty diagonal."""
    named = (
        (
            i
            for i in range(min(len(body[0].cells), 6))
            if not all_values([row.cell(i) for row in body[:9]])
        )
        if body
        else iter(())
    )
    column = next(named, 0)
    labels = column_labels(header, body, column)
    rows = side_rows(body, column, labels)
    n, names = len(rows), [row.cell(column) for row in rows]
    if n < 2 or not distinct(names) or set(names) & set(labels) - {str(i) for i in range(n + 1)}:
        return None
    for start in range(column + 1, min(len(labels) - n, _MOST_SUMMARIES) + 1):
        block = range(start, start + n)
        beside = [
            label for label in labels[:start] + labels[start + n :] if cell_value(label) is not None
        ]
        numbered = is_numbering(labels[start : start + n]) and not any(map(str.isdecimal, beside))
        diagonal = [crosstable_value(row.cell(i)) for row, i in zip(rows, block, strict=True)]
        empty = n > 2 and all(value is not None and isnan(value) for value in diagonal)
        if (
            (numbered or empty)
            and distinct(labels[start : start + n])
            and all(all_values(row.cells[start : start + n]) for row in rows)
        ):
            roles = [
                "cell" if i in block else "name" if i == column else "skip"
                for i in range(len(labels))
            ]
            return Found(Reading("matrix", tuple(roles), header.line), n > 2 or not labels[column])
    return None


def _by_position(rows: list[Row], skip: int) -> Found | None:
    """A square with names before its rows, or with none."""
    named = len(rows) > 1 and are_names([row.cells[0] for row in rows])
    if named and all_values([row.cells[0] for row in rows]):
        named = len(rows[0].cells) > len(rows)  # otherwise they are a column of the square
    if named and _is_square([row._replace(cells=row.cells[1:]) for row in rows]):
        return Found(Reading("matrix", ("name", *["cell"] * len(rows)), skip))
    upper_triangle = all(
        not any(row.cells[: i + 1]) and all_values(row.cells) and len(row.cells) == len(rows) + 1
        for i, row in enumerate(rows)
    )
    if upper_triangle or _is_square(rows):
        return Found(Reading("matrix", ("cell",) * (len(rows) + upper_triangle), skip))
    return None


def _is_square(body: list[Row]) -> bool:
    widest = max(len(row.cells) for row in body)
    return len(body) - 1 <= widest <= len(body) and all(all_values(row.cells) for row in body)


def broken_matrix_error(rows: list[Row]) -> InputError | None:
    """What keeps a wide table of numbers from being a matrix; None if it is no such table."""
    wide = [row for row in rows if len(row.cells) > 2 and not row.commented]
    body = [
        row
        for row in wide
        if 2 * sum(crosstable_value(c) is not None for c in row.cells) > len(row.cells)
    ]
    if 2 * len(body) < len(wide) or not body:
        return None
    width = max(len(row.cells) for row in body)
    named = all(cell_value(row.cells[0]) is None for row in body)
    only_bits = all(cell in ("0", "1") for row in body for cell in row.cells)
    if width < 4 and not only_bits and not named:
        return None  # more likely an edge list with weights
    for row in body:
        for cell in row.cells[named:]:
            if crosstable_value(cell) is None:
                return InputError(
                    f"Line {row.line} has “{clipped(cell)}” where a number should be."
                )
    return InputError(
        f"A matrix must be square and name each vertex once. From line {body[0].line} this one "
        f"has {len(body):,} rows of up to {width - named:,} numbers."
    )
