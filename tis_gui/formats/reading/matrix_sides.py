"""Which row and which column of a crosstable belong to which side."""

import re
from collections.abc import Callable
from math import isclose, isnan
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import clipped
from tis_gui.formats.reading.description import Report
from tis_gui.formats.reading.pairs import left_out_note
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import cell_value, crosstable_value
from tis_gui.formats.text.names import from_spreadsheet_cell
from tis_gui.formats.text.rows import Row


class Square(NamedTuple):
    """The row of each vertex that has one, and its column. `corner` is what the rows are called."""

    names: list[str] | None
    rows: dict[int, Row]
    columns: dict[int, int]
    corner: str = ""
    is_bare: bool = False
    """Whether every row and column is a side's, with no doubt whose."""

    @property
    def order(self) -> int:
        return len(self.rows | self.columns)

    def cell(self, vertex: int, other: int) -> str:
        return self.rows[vertex].cell(self.columns.get(other)) if vertex in self.rows else ""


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
    no_corner = column < len(labels) and loose(labels[column]) in names
    is_short = max((len(row.cells) for row in body), default=0) == header.width + 1
    if (no_corner or is_short) and distinct(labels):
        return [*labels[:column], "", *labels[column:]]
    return labels


def side_rows(body: list[Row], column: int, labels: list[str]) -> list[Row]:
    """The rows, less those of totals at the end."""
    rows = list(body)
    while len(rows) > 1 and len(body) - len(rows) < 4:
        name = rows[-1].cell(column)
        has_column = bool(name) and name in labels
        # A side may be called Total, but then it has a column, with an empty diagonal.
        own = crosstable_value(rows[-1].cell(labels.index(name))) if has_column else 1
        if own is None or not own > 0.5:
            break
        if not vocabulary.is_summary(name) and not _ends_in_sums(rows, column, labels):
            break
        rows.pop()
    return rows


def number_in(cell: str) -> float:
    """0 for a blank or a word."""
    value = crosstable_value(cell)
    return 0 if value is None or isnan(value) else value


def _ends_in_sums(rows: list[Row], column: int, labels: list[str]) -> bool:
    """Whether the last row adds up the others, as a pivot table's does in any language."""
    *above, last = rows
    places = [i for i in range(len(last.cells)) if i != column]
    if len(above) < 2 or len(places) < 3:
        return False
    if last.cell(column) in labels:  # then its own cell is the total of totals
        own = number_in(last.cell(labels.index(last.cell(column))))
        return own > 1 and isclose(2 * own, sum(number_in(last.cell(i)) for i in places))
    is_larger = False  # an unbeaten side has no column either, and its 1s may be sums
    for i in places:
        numbers = [number_in(row.cell(i)) for row in above]
        if not isclose(sum(numbers), number_in(last.cell(i))):
            return False
        is_larger |= sum(numbers) > max(numbers)
    return is_larger


def square_of(rows: list[Row], report: Report) -> Square:
    roles, skip = report.reading.columns, report.reading.skip or 0
    header = next((row for row in reversed(rows) if row.line <= skip and row.cells), None)
    body = [row for row in rows if row.line > skip and row.cells]
    places = [i for i, role in enumerate(roles) if role == "cell"]
    if not body or not places or roles.count("name") > 1:
        raise InputError("A matrix needs rows, columns of results, and at most one of names.")
    check_order(max(len(body) - 5, len(places)))
    uncommented = [row for row in body if not row.commented]
    if "name" in roles:
        body = uncommented if len(uncommented) >= len(places) else body
        square = _named_square(header, body, roles.index("name"), places, report)
    else:
        square = _unnamed_square(header, _padded(uncommented or body, rows), places, report)
    names = [*map(from_spreadsheet_cell, square.names)] if square.names else None
    return square._replace(names=names, is_bare=square.is_bare and "skip" not in roles)


def _check_square(rows: int, columns: int) -> None:
    if rows != columns:
        raise InputError(f"A matrix must be square, not {rows:,} rows by {columns:,} columns.")


def _unnamed_square(
    header: Row | None, body: list[Row], places: list[int], report: Report
) -> Square:
    if "skip" not in report.reading.columns and len(body) == len(places) + 1:
        places = list(range(len(body)))
    _check_square(len(body), len(places))
    labels = [header.cell(i) for i in places] if header else []
    names = labels if labels and are_names(labels) else _names_in_comment(len(body), report)
    is_title = len({label.islower() for label in labels if label.isalpha()}) > 1
    is_bare = not header or (names == header.cells and not is_title)
    return Square(names, dict(enumerate(body)), dict(enumerate(places)), "", is_bare)


def _names_in_comment(order: int, report: Report) -> list[str] | None:
    above = [row for row in report.preview if row.line <= (report.reading.skip or 0)]
    if not above or not above[-1].commented:
        return None
    mark, *rest = above[-1].cells
    names = [mark.lstrip("#% "), *rest] if mark.strip("#% ") else rest
    is_sentence = mark in "#%" and any(x.islower() and x.isalpha() and len(x) > 1 for x in names)
    if len(names) != order or order < 2 or not are_names(names) or is_sentence:
        return None
    report.notes.append(f"The names are from the comment on line {above[-1].line}.")
    return names


def _padded(body: list[Row], rows: list[Row]) -> list[Row]:
    """Put back the empty first or last row of a triangle without names."""
    empty = Row(0, [], 0, False)
    if len(body[0].cells) == len(body) + 1 and not body[0].cells[0]:
        return [*body, empty]
    staircase = all(len(row.cells) == i + 1 for i, row in enumerate(body))
    after_empty_row = any(not row.cells and row.line == body[0].line - 1 for row in rows)
    ones_at_ends = any(cell_value(row.cells[-1]) == 1 for row in body)
    if staircase and (ones_at_ends or (after_empty_row and body[-1].width == len(body) + 1)):
        return [empty, *body]
    return body


def _named_square(
    header: Row | None, body: list[Row], column: int, places: list[int], report: Report
) -> Square:
    titles = column_labels(header, body, column) if header else []
    if sum(map(bool, titles)) < len(places) - 1:
        titles = []  # then the row above is the table's title
    top = Row(0, titles, 0, False)
    corner = body.pop(0).cells[0] if header and is_axis_title(body[0], header) else top.cell(column)
    rows = side_rows(body, column, titles)
    used = {column, *places}
    unused = [title for i, title in enumerate(titles) if i not in used]
    report.notes += left_out_note([row.cell(column) for row in body[len(rows) :]] + unused)
    names, labels = [row.cell(column) for row in rows], [top.cell(i) for i in places]
    if not distinct(names):
        raise InputError("Each row of the matrix needs a name of its own.")
    key = spelling(names, labels)
    vertex = {key(name): i for i, name in enumerate(names)}
    matched = [vertex[key(label)] for label in labels if key(label) in vertex]
    is_bare = len(rows) == len(body) and (not corner or corner.startswith("Not a tournament"))
    if not matched or are_short_forms([*map(key, labels)], [*map(key, names)]):
        _check_square(len(rows), len(places))
        is_numbered = bool(titles) and is_numbering(names)
        columns = dict(zip(_by_number(rows, labels, places), places, strict=True))
        is_bare &= not header or (is_numbered and is_numbering(labels))
        return Square(
            None if is_numbered else names, dict(enumerate(rows)), columns, corner, is_bare
        )
    if not distinct([*map(key, labels)]):
        raise InputError("Each column of the matrix needs a name of its own.")
    lost_none = [names[i] for i in sorted(set(range(len(names))).difference(matched))]
    won_none = [label for label in labels if key(label) not in vertex]
    for some, lack in (lost_none, "no column, so it lost"), (won_none, "no row, so it won"):
        report.notes += [f"{clipped(name)} has {lack} no game." for name in some[:3]]
    vertex |= {key(name): i for i, name in enumerate(won_none, len(names))}
    columns = {vertex[key(label)]: place for label, place in zip(labels, places, strict=True)}
    is_bare &= not lost_none and not won_none
    return Square(names + won_none, dict(enumerate(rows)), columns, corner, is_bare)


def are_short_forms(labels: list[str], names: list[str]) -> bool:
    """Whether the columns have the rows' order under other names. A few may be the same."""
    same = set(labels) & set(names)
    in_place = sum(label == name for label, name in zip(labels, names, strict=False))
    return len(labels) == len(names) and in_place == len(same) and 2 * in_place < len(names)


def _by_number(rows: list[Row], labels: list[str], cells: list[int]) -> list[int]:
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
