"""Adjacency matrices and tables of win counts, with or without names."""

import re
from collections.abc import Iterator
from functools import lru_cache
from math import nan
from typing import NamedTuple

import numpy as np

from tis_gui.core.errors import InputError
from tis_gui.core.limits import check_order
from tis_gui.core.progress import Progress
from tis_gui.core.tournament import Array, Tournament
from tis_gui.formats.names import from_spreadsheet_cell
from tis_gui.formats.pairs import MAJORITY_NOTE, by_majority, loop_error
from tis_gui.formats.rows import Row, Table

_BLANKS = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "–", "—", "−", "x", ".", "*"}
_WORDS = {"true": 1.0, "false": 0.0, "½": 0.5}
_NUMBER = re.compile(r"[+-]?(?:\d{1,15}(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d{1,2})?")
_MOST_TITLES = 8


class Shape(NamedTuple):
    """One way to see the rows as a square: its `body`, and the names along its sides."""

    body: list[Row]
    row_names: list[str] | None
    column_names: list[str] | None
    skipped: int

    @property
    def named_twice(self) -> bool:
        """The same names along both sides, which no edge list has."""
        return bool(self.row_names) and set(self.row_names or ()) == set(self.column_names or ())


@lru_cache(4096)
def cell_value(cell: str) -> float | None:
    """The number in a cell, NaN for a blank, or None for a name."""
    text = cell.lower()
    if text in _BLANKS:
        return nan
    text = text.replace("−", "-")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        return None  # thousands or decimals: ambiguous
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else _WORDS.get(text)


def _all_values(cells: list[str]) -> bool:
    return all(cell_value(cell) is not None for cell in set(cells))


def square_rows(table: Table) -> list[Row] | None:
    """All rows of a table that is roughly as wide as it is long; None for a long list."""
    rows: list[Row] = []
    widest = 0
    for row in table:
        if row.commented and (len(row.cells) < max(widest, 3) or not _all_values(row.cells[1:])):
            continue  # otherwise it is a row whose name starts with # or %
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
    for candidates in (filled, [row for row in filled if not row.commented]):
        for shape in _shapes(_without_margin(candidates)):
            if _is_square(shape):
                return shape if shape.row_names or shape.column_names else _padded(shape, rows)
    return None


def _without_margin(rows: list[Row]) -> list[Row]:
    """Drop empty columns on the left of a table with names, where they cannot be a triangle's."""
    margin = min((next(i for i, c in enumerate(row.cells) if c) for row in rows), default=0)
    if margin and cell_value(rows[-1].cells[margin]) is None:
        return [row._replace(cells=row.cells[margin:]) for row in rows]
    return rows


def _shapes(rows: list[Row]) -> Iterator[Shape]:
    for skipped, top in enumerate(rows[: _MOST_TITLES + 1]):
        body = rows[skipped + 1 :]
        if body and len(top.cells) - len(body) in (0, 1):
            header = top.cells[-len(body) :]
            firsts = [row.cells[0] for row in body]
            if _distinct(header):
                if set(firsts) == set(header) or (_are_names(firsts) and _are_names(header)):
                    yield Shape(body, firsts, header, skipped)
                if len(top.cells) == len(body) and _are_names(header):
                    yield Shape(body, None, header, skipped)
        body = rows[skipped:]
        if _are_names(firsts := [row.cells[0] for row in body]):
            yield Shape(body, firsts, None, skipped)
        yield Shape(body, None, None, skipped)
        if _all_values(top.cells[1:]) and (len(top.cells) > 1 or _all_values(top.cells)):
            return  # numbers are no title


def _distinct(cells: list[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells)


def _are_names(cells: list[str]) -> bool:
    ids = any(cells == [str(i) for i in range(start, start + len(cells))] for start in (0, 1))
    return _distinct(cells) and (ids or not _all_values(cells))


def _is_square(shape: Shape) -> bool:
    named = shape.row_names is not None
    order = len(shape.body)
    widest = max(len(row.cells) for row in shape.body) - named
    if shape.row_names and shape.column_names:
        fits = widest <= order
    elif named or shape.column_names:
        fits = order > 1 and order - 1 <= widest <= order
    else:
        upper_triangle = widest == order + 1 and all(
            not any(row.cells[: i + 1]) for i, row in enumerate(shape.body)
        )
        fits = upper_triangle or (
            order - 1 <= widest <= order and not (order == 1 and shape.skipped)
        )
    return fits and all(_all_values(row.cells[named:]) for row in shape.body)


def _padded(shape: Shape, rows: list[Row]) -> Shape:
    """Put back the empty first or last row of a triangle without names."""
    body = shape.body
    empty = Row(0, [], 0, False)
    if max(len(row.cells) for row in body) > len(body):
        return shape._replace(body=[*body, empty])
    staircase = all(len(row.cells) == i + 1 for i, row in enumerate(body))
    after_empty_row = any(not row.cells and row.line == body[0].line - 1 for row in rows)
    if staircase and (
        any(cell_value(row.cells[-1]) == 1 for row in body)
        or (after_empty_row and body[-1].width == len(body) + 1)
    ):
        return shape._replace(body=[empty, *body])
    return shape


def read_matrix(shape: Shape, notes: list[str], progress: Progress) -> Tournament:
    body, order = shape.body, len(shape.body)
    wins = np.full((order, order), nan, np.float32)
    for i, row in enumerate(body):
        progress(i / order, "Reading")
        cells = row.cells[shape.row_names is not None :]
        wins[i, : len(cells)] = list(map(cell_value, cells))
    if shape.row_names and shape.column_names and shape.row_names != shape.column_names:
        wins = wins[:, _column_places(shape.row_names, shape.column_names, body)]
    given = shape.row_names or shape.column_names
    names = [*map(from_spreadsheet_cell, given)] if given else [f"v{i + 1}" for i in range(order)]
    for i in np.flatnonzero(np.nan_to_num(wins.diagonal()))[:1]:
        raise loop_error(names[i], body[i].line)

    blank = np.isnan(wins)
    above = ~np.tri(order, dtype=bool)
    wins[blank] = 0
    counts = not np.isin(wins, (-1, 0, 1)).all()
    hint = ""
    if counts:
        notes.append(MAJORITY_NOTE)
    elif order > 1 and (blank[above].all() or blank.T[above].all()):
        wins[(~blank & (wins == 0)).T] = 1
        np.fill_diagonal(wins, 0)
        notes.append("One triangle is filled, so 1 means that the row wins and 0 that it loses.")
    elif not wins[above].any() or not wins.T[above].any():
        hint = "If only one triangle is meant, leave the other empty rather than 0."

    def where(i: int, j: int) -> str:
        return f" (line {body[i].line or body[j].line})"

    matrix = by_majority(wins, names, where, counts=counts, hint=hint)
    return Tournament(matrix, names if given else None, copy=False)


def _column_places(row_names: list[str], column_names: list[str], body: list[Row]) -> Array:
    place = {name: i for i, name in enumerate(column_names)}
    for name, row in zip(row_names, body, strict=True):
        if name not in place:
            raise InputError(f"Line {row.line} is the row of {name}, but no column has that name.")
    return np.array([place[name] for name in row_names])


def broken_matrix_error(rows: list[Row]) -> InputError | None:
    """What keeps a wide table of numbers from being a matrix; None if it is no such table."""
    body = [row for row in rows if len(row.cells) > 2 and not row.commented]
    numeric = [row for row in body if _all_values(row.cells[1:])]
    if 2 * len(numeric) <= len(body):
        return None
    width = max(len(row.cells) for row in numeric)
    only_bits = all(cell in ("0", "1") for row in numeric for cell in row.cells)
    if width < 5 and not only_bits and all(cell_value(row.cells[0]) is not None for row in body):
        return None
    for row in body[1:]:
        for cell in row.cells[1:]:
            if row.line > numeric[0].line and cell_value(cell) is None:
                return InputError(f"Line {row.line} has “{cell[:30]}” where a number should be.")
    named = cell_value(numeric[0].cells[0]) is None
    return InputError(
        f"A matrix must be square and name each vertex once. From line {numeric[0].line} this one "
        f"has {len(numeric):,} rows of up to {width - named:,} numbers."
    )
