"""Finding the square in a table: which rows are titles, and whether its sides carry names."""

from collections.abc import Iterator
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.formats.text.cells import all_values, cell_value
from tis_gui.formats.text.rows import Row, Table

_MOST_TITLES = 8
_SUMMARIES = {"", "total", "totals", "sum", "score", "wins", "losses", "points", "rank"}


class Shape(NamedTuple):
    """The square's cells, row by row, with its columns in the order of its rows.

    It is `certain` if both sides carry the same names, which no edge list does.
    """

    body: list[Row]
    names: list[str] | None
    certain: bool = False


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
        check_order(widest - 1)
        if len(rows) > 2 * widest + 2 * _MOST_TITLES:
            return None
    return rows


def find_shape(rows: list[Row]) -> Shape | None:
    """The first reading in which the rows make a square, skipping as few titles as it can."""
    filled = [row for row in rows if row.cells]
    uncommented = [row for row in filled if not row.commented]
    readings = [
        candidates[start:]
        for candidates in (uncommented, filled)
        for start in range(_most_titles(candidates) + 1)
        if candidates
    ]
    for header, *body in readings:
        if body and (shape := _by_names(header, body)):
            return shape
    for reading in readings:
        for shape in _by_position(reading):
            return shape if shape.names else _padded(shape.body, rows)
    return None


def _most_titles(rows: list[Row]) -> int:
    """How many of the first rows could be titles: short, with words that never come again."""
    for place, row in enumerate(rows[: min(_MOST_TITLES, max(len(rows) - 2, 0))]):
        words = {cell for cell in row.cells if cell_value(cell) is None}
        later = rows[place + 1 :]
        spans_table = len(row.cells) - len(later) in (0, 1) and len(later) > 2
        if not words or spans_table or any(not words.isdisjoint(r.cells) for r in later[:99]):
            return place
    return min(_MOST_TITLES, max(len(rows) - 2, 0))


def _by_names(header: Row, body: list[Row]) -> Shape | None:
    """Match rows to columns by name, in whichever column the rows' names stand."""
    titles = {cell.casefold() for cell in header.cells}
    for column, cell in enumerate(body[0].cells):
        if cell and cell.casefold() in titles and (not column or cell_value(cell) is None):
            ends_in_totals = body[-1].cell(column).casefold() in _SUMMARIES - titles
            if shape := _named_in(column, header, body[:-1] if ends_in_totals else body):
                return shape
    return None


def _named_in(column: int, header: Row, rows: list[Row]) -> Shape | None:
    """The square for row names in this column. Columns of totals and remarks are left out."""
    keys = names = [row.cell(column) for row in rows]
    labels = header.cells
    if not set(names) <= set(labels):
        keys, labels = [name.casefold() for name in names], [x.casefold() for x in labels]
    if column < len(labels) and labels[column] in keys and _distinct(labels):
        labels = [*labels[:column], "", *labels[column:]]  # there is no corner cell
    place = {label: i for i, label in enumerate(labels) if i != column}
    width = max(len(labels), column + 1)
    if not _distinct(keys) or not set(keys) <= place.keys():
        return None
    if any(len(row.cells) > width for row in rows):
        return None
    wanted = [place[key] for key in keys]
    for i in set(range(len(labels))) - {column, *wanted}:
        if labels[i].casefold() not in _SUMMARIES and all_values([row.cell(i) for row in rows]):
            return None  # a column of numbers without its row
    square = []
    for row in rows:
        cells = row.cells + [""] * (width - len(row.cells))
        square.append(row._replace(cells=[cells[i] for i in wanted]))
    has_corner = not header.cell(column)
    if not all(all_values(row.cells) for row in square) or not (has_corner or len(names) > 1):
        return None
    return Shape(square, names, certain=has_corner or (len(names) > 2 and not all_values(names)))


def _by_position(rows: list[Row]) -> Iterator[Shape]:
    """Readings with names on one side, or on none."""
    top, *below = rows
    if len(top.cells) == len(below) > 1 and _are_names(top.cells) and _is_square(below):
        yield Shape(below, top.cells)
    firsts = [row.cells[0] for row in rows]
    if below and _are_names(firsts):
        rest = [row._replace(cells=row.cells[1:]) for row in rows]
        if _is_square(rest):
            yield Shape(rest, firsts)
    upper_triangle = all(
        not any(row.cells[: i + 1]) and all_values(row.cells) and len(row.cells) == len(rows) + 1
        for i, row in enumerate(rows)
    )
    if upper_triangle or _is_square(rows):
        yield Shape(rows, None)


def _distinct(cells: list[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells)


def _are_names(cells: list[str]) -> bool:
    ids = any(cells == [str(i) for i in range(start, start + len(cells))] for start in (0, 1))
    return _distinct(cells) and (ids or 2 * sum(cell_value(c) is None for c in cells) >= len(cells))


def _is_square(body: list[Row]) -> bool:
    widest = max(len(row.cells) for row in body)
    return len(body) - 1 <= widest <= len(body) and all(all_values(row.cells) for row in body)


def _padded(body: list[Row], rows: list[Row]) -> Shape:
    """Put back the empty first or last row of a triangle without names."""
    empty = Row(0, [], 0, False)
    if len(body[0].cells) > len(body):
        return Shape([*body, empty], None)
    staircase = all(len(row.cells) == i + 1 for i, row in enumerate(body))
    after_empty_row = any(not row.cells and row.line == body[0].line - 1 for row in rows)
    ones_at_ends = any(cell_value(row.cells[-1]) == 1 for row in body)
    if staircase and (ones_at_ends or (after_empty_row and body[-1].width == len(body) + 1)):
        return Shape([empty, *body], None)
    return Shape(body, None)


def broken_matrix_error(rows: list[Row]) -> InputError | None:
    """What keeps a wide table of numbers from being a matrix; None if it is no such table."""
    wide = [row for row in rows if len(row.cells) > 2 and not row.commented]
    body = [
        row
        for row in wide
        if 2 * sum(cell_value(c) is not None for c in row.cells) > len(row.cells)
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
            if cell_value(cell) is None:
                return InputError(f"Line {row.line} has “{cell[:30]}” where a number should be.")
    if named and wide[0].line < body[0].line:
        for row in body:
            if row.cells[0] not in wide[0].cells:
                return InputError(
                    f"Line {row.line} is the row of {row.cells[0]}, but no column has that name."
                )
    return InputError(
        f"A matrix must be square and name each vertex once. From line {body[0].line} this one "
        f"has {len(body):,} rows of up to {width - named:,} numbers."
    )
