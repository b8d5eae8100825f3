"""Which row and which column of a crosstable belong to which side."""

import re
from collections.abc import Callable
from math import isnan
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.formats.reading.description import Reading
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import cell_value, crosstable_value
from tis_gui.formats.text.rows import Row


class Sides(NamedTuple):
    """`rows` and `columns` give the vertex of each row, and of each column of results."""

    names: list[str] | None
    rows: list[int]
    columns: list[int]
    notes: tuple[str, ...] = ()

    @property
    def order(self) -> int:
        return max(self.rows + self.columns) + 1


def distinct(cells: list[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells)


def are_names(cells: list[str]) -> bool:
    ids = any(cells == [str(i) for i in range(start, start + len(cells))] for start in (0, 1))
    return distinct(cells) and (ids or 2 * sum(cell_value(c) is None for c in cells) >= len(cells))


def is_numbering(labels: list[str]) -> bool:
    """Whether these are 1, 2, 3, …, or from 0, or R's V1, V2, V3, …"""
    numbers = [re.sub(r"^(?:[VX]|Var|Col)|\.$", "", label) for label in labels]
    return any(numbers == [str(i) for i in range(start, start + len(labels))] for start in (0, 1))


def loose(name: str) -> str:
    """A name without case, and without the punctuation that R turns into dots."""
    return re.sub(r"[\W_]", "", name.casefold()) or name


def spelling(names: list[str], labels: list[str]) -> Callable[[str], str]:
    """The strictest way to compare names that matches as many as any does."""
    ways: list[Callable[[str], str]] = [str, str.casefold, loose]
    usable = [way for way in ways if len(set(map(way, names))) == len(set(names))]
    return max(usable, key=lambda way: len(set(map(way, names)) & set(map(way, labels))))


def is_axis_title(row: Row, header: Row) -> bool:
    """Whether this is the line on which pandas says what the rows are."""
    alone = len(row.cells) == 1 and row.cells[0] not in header.cells
    return alone and bool(vocabulary.side_of(row.cells[0]) and vocabulary.side_of(header.cells[0]))


def column_labels(header: Row, body: list[Row], column: int) -> list[str]:
    """The header's cells over their columns. R leaves out the corner."""
    labels, names = header.cells, {loose(row.cell(column)) for row in body}
    no_corner = column < len(labels) and loose(labels[column]) in names and distinct(labels)
    short = max((len(row.cells) for row in body), default=0) == header.width + 1 and distinct(
        labels
    )
    return [*labels[:column], "", *labels[column:]] if no_corner or short else labels


def side_rows(body: list[Row], column: int, labels: list[str]) -> list[Row]:
    """The rows, less those of totals at the end."""
    rows = list(body)
    while len(rows) > 1 and len(body) - len(rows) < 4:
        name = rows[-1].cell(column)
        # A side may be called Total, but then it has a column, with an empty diagonal.
        own = crosstable_value(rows[-1].cell(labels.index(name))) if name and name in labels else 1
        if not vocabulary.is_summary(name) or own is None or not own > 0.5:
            break
        rows.pop()
    return rows


def match_sides(header: Row | None, rows: list[Row], reading: Reading) -> Sides:
    cells = [i for i, role in enumerate(reading.columns) if role == "cell"]
    column = reading.columns.index("name") if "name" in reading.columns else None
    in_turn = list(range(len(rows))), list(range(len(cells)))
    if column is None:
        labels = [header.cell(i) for i in cells] if header else []
        return Sides(
            labels if labels and are_names(labels) and len(rows) == len(cells) else None, *in_turn
        )
    names = [row.cell(column) for row in rows]
    if not distinct(names):
        raise InputError("Each row of the matrix needs a name of its own.")
    titles = column_labels(header, rows, column) if header else []
    labels = [titles[i] if i < len(titles) else "" for i in cells]
    key = spelling(names, labels)
    vertex = {key(name): i for i, name in enumerate(names)}
    if not any(key(label) in vertex for label in labels):
        if len(rows) != len(cells):
            raise InputError(
                f"A matrix must be square, and this has {len(rows):,} rows and {len(cells):,} "
                "columns."
            )
        unnamed = is_numbering(names) and bool(header)
        return Sides(
            None if unnamed else names, in_turn[0], _by_number(rows, labels, cells) or in_turn[1]
        )
    with_column = set(map(key, labels))
    notes = [
        f"{clipped(name)} has no column, so it lost no game."
        for name in names
        if key(name) not in with_column
    ]
    if not distinct([*map(key, labels)]):
        raise InputError("Each column of the matrix needs a name of its own.")
    for label in labels:
        if key(label) not in vertex:
            vertex[key(label)] = len(names)
            names.append(label)
            notes.append(f"{clipped(label)} has no row, so it won no game.")
    return Sides(names, in_turn[0], [vertex[key(label)] for label in labels], tuple(notes[:6]))


def _by_number(rows: list[Row], labels: list[str], cells: list[int]) -> list[int] | None:
    """Numbered columns follow the rows, unless the diagonal shows a start number."""

    def fits(columns: list[int]) -> int:
        values = [crosstable_value(rows[v].cell(i)) for v, i in zip(columns, cells, strict=True)]
        return sum(0 if value is None else 2 if isnan(value) else not value for value in values)

    options = [list(range(len(cells)))]
    for i in range(cells[0]):
        numbers = [row.cell(i).rstrip(".") for row in rows]
        if sorted(numbers) == sorted(labels) and distinct(labels):
            options.append([numbers.index(label) for label in labels])
    return max(options, key=fits)
