"""The strict parser for adjacency matrices and crosstables. It follows a Reading."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import clipped, shortened
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import Array, OrientedGraph, default_names
from tis_gui.formats.reading.description import Reading, Report, UnclearError
from tis_gui.formats.reading.matrix_sides import (
    are_names,
    column_labels,
    is_axis_title,
    match_sides,
    side_rows,
)
from tis_gui.formats.reading.pairs import MAJORITY_NOTE, by_majority, loop_error
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import cell_value, crosstable_value, score_share, word_share
from tis_gui.formats.text.names import from_spreadsheet_cell
from tis_gui.formats.text.rows import Row


class Crosstable(NamedTuple):
    """values[i, j] is what the row of vertex i has under vertex j, or NaN."""

    values: Array
    names: list[str] | None
    lines: dict[int, int]
    corner: str
    """What the table calls its rows."""
    has_results: bool
    """Whether any cell is a score or a word, rather than a number."""
    notes: tuple[str, ...]

    @property
    def is_one_triangle(self) -> bool:
        blank, above = np.isnan(self.values), ~np.tri(len(self.values), dtype=bool)
        return len(blank) > 1 and bool(blank[above].all() or blank.T[above].all())


def crosstable(
    rows: list[Row], comment: Row | None, reading: Reading, progress: Progress
) -> Crosstable:
    """`comment` is the comment just above the table, which may hold the names."""
    skip = reading.skip or 0
    header = next((row for row in reversed(rows) if row.line <= skip and row.cells), None)
    body = [row for row in rows if row.line > skip and row.cells]
    columns = [i for i, role in enumerate(reading.columns) if role == "cell"]
    if not body or not columns or reading.columns.count("name") > 1:
        raise InputError(
            "A matrix needs rows, columns of results, and one column of names at most."
        )
    corner, notes = "", list[str]()
    if "name" in reading.columns:
        column = reading.columns.index("name")
        labels = column_labels(header, body, column) if header else []
        if header and sum(map(bool, labels)) < len(columns) - 1:
            header, labels = None, []  # a title
        corner = labels[column] if column < len(labels) else ""
        if header and is_axis_title(body[0], header):
            corner = body.pop(0).cells[0]
        if any(row.commented for row in body) and sum(not row.commented for row in body) >= len(
            columns
        ):
            body = [row for row in body if not row.commented]
        kept = side_rows(body, column, labels)
        left_out = [row.cell(column) for row in body[len(kept) :]]
        left_out += [
            label for label, role in zip(labels, reading.columns, strict=False) if role == "skip"
        ]
        notes += left_out_note(left_out)
        body = kept
    else:
        body = _padded([row for row in body if not row.commented] or body, rows)
        if "skip" not in reading.columns and len(body) == len(columns) + 1:
            columns, reading = (
                list(range(len(body))),
                replace(reading, columns=("cell",) * len(body)),
            )
        if len(body) != len(columns):
            raise InputError(
                f"A matrix must be square, and this has {len(body):,} rows and "
                f"{len(columns):,} columns."
            )
    sides = match_sides(header, body, reading)
    names = sides.names or _names_in(comment, sides.order, notes)
    check_order(sides.order)
    values, seen = np.full((sides.order, sides.order), np.nan), dict[str, float]()
    for vertex, row in zip(sides.rows, body, strict=True):
        progress(vertex / len(body), "Reading")
        cells = row.cells_in(columns)
        for cell in set(cells).difference(seen):
            if (value := crosstable_value(cell)) is None:
                raise InputError(f"Line {row.line} has “{clipped(cell)}” where a number should be.")
            seen[cell] = value
        values[vertex, : len(cells)] = np.fromiter(map(seen.__getitem__, cells), float, len(cells))
    if sides.columns != list(range(sides.order)):
        values[:, sides.columns], values[:, list(set(range(sides.order)) - set(sides.columns))] = (
            values[:, : len(columns)].copy(),
            np.nan,
        )
    has_results = any(
        cell_value(cell) is None and (score_share(cell), word_share(cell)) != (None, None)
        for cell in seen
    )
    lines = {vertex: row.line for vertex, row in zip(sides.rows, body, strict=True)}
    names = [*map(from_spreadsheet_cell, names)] if names else None
    return Crosstable(values, names, lines, corner, has_results, (*notes, *sides.notes))


def left_out_note(titles: list[str]) -> list[str]:
    shown = shortened([title for title in dict.fromkeys(titles) if title], clipped, 24)
    return [f"Left out: {', '.join(shown)}."] * bool(shown)


def _names_in(comment: Row | None, order: int, notes: list[str]) -> list[str] | None:
    cells = [comment.cells[0].lstrip("#% "), *comment.cells[1:]] if comment else []
    cells = cells[1:] if cells and not cells[0] else cells
    if len(cells) != order or order < 2 or not are_names(cells):
        return None
    assert comment
    if comment.cells[0] in "#%" and any(
        cell.islower() and len(cell) > 1 and cell.isalpha() for cell in cells
    ):
        return None  # a sentence
    notes.append(f"The names are from the comment on line {comment.line}.")
    return cells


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


def meaning_of(table: Crosstable, reading: Reading, titles: str) -> Reading:
    """The reading, with what its rows and cells mean. `titles` is the text above the table."""
    values = table.values
    if not reading.cells:
        shares = table.has_results
        if table.is_one_triangle and not np.isnan(values).all():
            low, high = np.nanmin(values), np.nanmax(values)
            shares |= bool(low >= 0 and high <= 1)
        reading = replace(reading, cells="shares" if shares else "wins")
    if not reading.rows:
        first_word = re.split(r"\s*[\\/|]\s*", table.corner)[0]
        side = vocabulary.side_of(first_word)
        reading = replace(reading, rows="losers" if side in ("loser", "target") else "winners")
        hinted = vocabulary.LOSERS_IN_ROWS.search(f"{titles} {table.corner}")
        inside = not side and not vocabulary.LOSERS.isdisjoint(vocabulary.tokens(first_word)[:1])
        if (hinted or inside) and reading.rows == "winners":
            question = (
                "The table's title suggests that its rows hold the losers, and not the winners."
            )
            raise UnclearError(
                question, replace(reading, rows="losers"), "rows", "losers", "winners"
            )
    return reading


def read_matrix(table: Crosstable, reading: Reading, report: Report) -> OrientedGraph:
    values, order = table.values.T if reading.rows == "losers" else table.values, len(table.values)
    names = table.names or default_names(order)
    diagonal = np.nan_to_num(values.diagonal())
    for i in np.flatnonzero(
        diagonal * (not (diagonal == diagonal[0]).all() or diagonal[0] not in (0.5, 50))
    )[:1]:
        raise loop_error(names[i], table.lines.get(i, 0))
    report.notes += table.notes
    blank = np.isnan(values)
    wins, hint = np.where(blank, 0, values), ""
    if reading.cells == "shares":
        whole = 1 if wins.max() <= 1 else 100
        wins = (wins + ((whole - wins) * ~blank).T).round(9)
        if table.is_one_triangle:
            report.notes.append(
                "One triangle is filled, so a cell is its row's share: above a half is a "
                "win, and below it a loss."
            )
    elif wins.max() > 1:
        report.notes.append(MAJORITY_NOTE)
    elif order > 1 and not (np.triu(wins).any() and np.tril(wins).any()):
        hint = "If only one triangle is meant, leave the other empty rather than 0."
    np.fill_diagonal(wins, 0)
    report.notes += ["The rows were read as the losers."] * (reading.rows == "losers")

    def where(i: int, j: int) -> str:
        return f" (line {table.lines.get(i) or table.lines.get(j)})"

    return by_majority(wins, lambda: wins != 0, table.names, report, where, hint)
