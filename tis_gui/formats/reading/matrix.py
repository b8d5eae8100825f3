"""The strict parser for adjacency matrices and crosstables. It follows a Reading."""

import re
from dataclasses import replace
from itertools import filterfalse, islice

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped, counted
from tis_gui.core.graphs.tournament import Array, OrientedGraph, default_names
from tis_gui.formats.reading.description import Game, Report
from tis_gui.formats.reading.matrix_sides import Square, square_of
from tis_gui.formats.reading.pairs import MAJORITY_NOTE, by_majority
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import cell_value, crosstable_value, is_huge, result_share
from tis_gui.formats.text.rows import Row


def read_matrix(rows: list[Row], report: Report) -> OrientedGraph:
    """`report.reading` gets what the rows and cells mean, unless it says so."""
    square, reading = square_of(rows, report), report.reading
    values, spellings = _values(square, report)
    blank, wins, hint = np.isnan(values), np.nan_to_num(values), ""
    if square.order > 1 and blank.all():
        raise InputError("No cell of the matrix has a result. Write 1 for a win.")
    has_results = any(
        cell_value(cell) is None for cell in spellings if result_share(cell) is not None
    )
    are_bits = not has_results and bool(((wins == 0) | (wins == 1)).all())
    has_gaps = blank.sum() > square.order
    whole = _usual_sum(values) if has_gaps and not are_bits and not has_results else None
    is_triangle = has_gaps and not (np.triu(~blank).any() and np.tril(~blank).any())
    are_shares = has_results or whole or (is_triangle and wins.min() >= 0 and wins.max() <= 1)
    cells = reading.cells or ("shares" if are_shares else "wins")
    report.reading = replace(reading, cells=cells, rows=reading.rows or _rows_hold(square, report))
    is_bare = square.is_bare and report.reading.rows == "winners"
    report.is_plain_square = are_bits and is_bare and not has_gaps
    if cells == "shares":
        whole = whole or (1 if wins.max() <= 1 else 100)
        leads = wins - whole / 2
        wins = (wins + np.where(blank, 0, whole - wins).T).round(9)
        if has_gaps:
            report.notes.append("A cell is its row's share: above a half it is a win.")
    elif wins.max() > 1:
        report.notes.append(MAJORITY_NOTE)
        wins[_facing_gaps(values, report)] = 0
    elif square.order > 1 and not has_gaps and not (np.triu(wins).any() and np.tril(wins).any()):
        hint = "If only one triangle is meant, leave the other empty rather than 0."
    sign = -1 if report.reading.rows == "losers" else 1
    names = square.names or default_names(square.order)
    for i, row in islice(square.rows.items(), 6):
        played = np.flatnonzero(((wins[i] != 0) | (wins[:, i] != 0)) & ~blank[i]).tolist()
        for j in sorted(played, key=lambda j: j < i)[:1]:
            lead = leads[i, j] if cells == "shares" else wins[i, j] - wins[j, i]
            told = (square.cell(i, j), square.cell(j, i))[::sign]
            told = told if cells == "wins" and not are_bits else (square.cell(i, j),)
            report.games.append(Game(row.line, names[i], names[j], sign * lead, told))
    if sign < 0:
        wins = wins.T
        report.notes.append("The rows were read as the losers.")

    def where(i: int, j: int) -> str:
        row = square.rows.get(i) or square.rows.get(j)
        return f" (line {row.line})" if row else ""

    return by_majority(wins, lambda: wins != 0, names, report, where, hint)


def _values(square: Square, report: Report) -> tuple[Array, set[str]]:
    """What each row has under each other vertex, or NaN; and the distinct cells that said so."""
    values, seen = np.full((square.order,) * 2, np.nan), {"": np.nan}
    vertices, places = np.array(list(square.columns)), list(square.columns.values())
    own_place = {vertex: place for place, vertex in enumerate(square.columns)}
    for done, (vertex, row) in enumerate(square.rows.items()):
        report.progress(done / square.order, "Reading")
        cells = row.cells_in(places)
        if own_place.get(vertex, len(cells)) < len(cells):
            cells[own_place[vertex]] = ""  # the diagonal decides nothing
        for cell in dict.fromkeys(filterfalse(seen.__contains__, cells)):
            if is_huge(cell):
                raise InputError(
                    f"Line {row.line} has “{clipped(cell)}”, which is too large a number."
                )
            if (value := crosstable_value(cell)) is None:
                raise InputError(f"Line {row.line} has “{clipped(cell)}” where a number should be.")
            seen[cell] = value
        numbers = np.fromiter(map(seen.__getitem__, cells), float, len(cells))
        values[vertex, vertices[: len(cells)]] = numbers
    return values, seen.keys() - {""}


def _usual_sum(values: Array) -> float | None:
    """What the two cells of each pair add up to, if most pairs have both, and they agree."""
    sums = values + values.T
    sums = sums[~np.isnan(sums)]
    if len(sums) < max(4, len(values) * (len(values) - 1) // 2) or sums.min() <= 0:
        return None
    return float(np.median(sums)) if sums.max() < 1.025 * sums.min() else None


def _facing_gaps(values: Array, report: Report) -> Array:
    """The counts that face a blank which is no 0: zeros are written out, or blanks are rare."""
    blank = np.isnan(values)
    has_games = np.outer((~blank).any(axis=1), (~blank).any(axis=0))
    facing: Array = (values > 0) & (blank & has_games).T
    are_gaps = bool((values == 0).any() or 4 * facing.sum() <= (~blank & ~blank.T).sum())
    if facing.any() and are_gaps:
        report.notes.append(f"Left out: {counted(int(facing.sum()), 'count')} facing a blank.")
    return facing & are_gaps


def _rows_hold(square: Square, report: Report) -> str:
    above = [row for row in report.preview if row.line <= (report.reading.skip or 0)]
    titles = " ".join(" ".join(row.cells[:30]) for row in above)
    first_word = re.split(r"\s*[\\/|]\s*", square.corner)[0]
    sides = {vocabulary.side_of(word) for word in (first_word, *vocabulary.tokens(first_word)[:1])}
    is_hinted = vocabulary.LOSERS_IN_ROWS.search(titles)
    return "losers" if is_hinted or sides & {"loser", "target"} else "winners"
