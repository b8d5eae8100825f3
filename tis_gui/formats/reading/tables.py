"""Reading a table: detect its plausible readings, parse by each, and ask if they disagree."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped, listed
from tis_gui.core.graphs.tournament import OrientedGraph, Tournament
from tis_gui.formats.reading.description import GAME_ROLES, TABLES, Reading, Report, UnclearError
from tis_gui.formats.reading.games import read_games
from tis_gui.formats.reading.games_detection import game_readings
from tis_gui.formats.reading.games_layout import Layout, layout_by_header, layout_without_header
from tis_gui.formats.reading.matrix import crosstable, left_out_note, meaning_of, read_matrix
from tis_gui.formats.reading.matrix_detection import (
    Found,
    broken_matrix_error,
    find_matrix,
    plain_squares,
    square_rows,
)
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import all_values
from tis_gui.formats.text.names import ONLY_VERTEX_TITLE
from tis_gui.formats.text.rows import Row, Table

_PREVIEW_ROWS = 12


class Outcome(NamedTuple):
    graph: OrientedGraph
    report: Report


def read_table(table: Table, chosen: Reading, report: Report) -> OrientedGraph:
    report.preview = list(islice((row for row in table if row.cells), _PREVIEW_ROWS))
    report.reading = chosen
    kind = chosen.kind or table.kind
    rows = None if kind == "games" else square_rows(table)
    found = find_matrix(rows, chosen.skip) if rows else None
    header = None if kind == "matrix" else layout_by_header(table, chosen.skip)
    # Below a header of games, a row that looks like a matrix's header is a game.
    below = (
        header
        and found
        and header.skip < (found.reading.skip or 0)
        and len(header.titles) >= len(found.reading.columns)
    )
    ours = (
        header
        and header.titles[:3] == ["Source", "Target", "Type"]
        and rows
        and "Directed" in rows[-1].cells[2:3]
    )
    # A corner such as "source" suits a matrix, but not beside a title for the other side.
    corner_only = header and found and found.reading.columns.count("cell") < 2

    def likeliest() -> Outcome:
        if kind == "matrix" or (found and found.certain and not (below or ours or corner_only)):
            return _as_matrix(table, rows, found, chosen, report)
        if rows and not header:
            return _as_either(table, rows, found, chosen, report)
        return _as_games(table, header, chosen, report)

    outcome = _attempt(likeliest)
    if rows and not kind and not chosen.columns and chosen.skip is None and _is_poor(outcome):
        outcome = _plain_tournament(table, rows, header, chosen, report) or outcome
    if isinstance(outcome, InputError):
        raise outcome
    report.take(outcome.report)
    return outcome.graph


def _is_poor(outcome: Outcome | InputError) -> bool:
    """In a small table, a row of results can look like a header by chance."""
    if isinstance(outcome, InputError):
        return not isinstance(outcome, UnclearError) or outcome.guess.columns[:1] == ("name",)
    return not outcome.graph.is_tournament or outcome.graph.order == 1


def _plain_tournament(
    table: Table, rows: list[Row], header: Layout | None, chosen: Reading, report: Report
) -> Outcome | None:
    """The table as a bare square or a bare list: whichever is the larger whole tournament."""
    before = report.reading
    tried = [
        _attempt(partial(_as_matrix, table, rows, found, chosen, report))
        for found in plain_squares(rows)
    ]
    every_row = chosen if header else replace(chosen, skip=0)
    tried.append(_attempt(partial(_as_games, table, header, every_row, report)))
    report.reading = before
    whole = [one for one in tried if isinstance(one, Outcome) and not _is_poor(one)]
    largest = [one for one in whole if all(one.graph.order >= o.graph.order for o in whole)]
    return largest[0] if len(largest) == 1 else None


def _as_matrix(
    table: Table, rows: list[Row] | None, found: Found | None, chosen: Reading, report: Report
) -> Outcome:
    if not rows or not (found or chosen.columns):
        raise (rows and broken_matrix_error(rows)) or InputError(
            "This table is not a square matrix."
        )
    guess = found.reading if found else Reading("matrix", skip=0)
    skip = guess.skip if chosen.skip is None else chosen.skip
    report.reading = reading = replace(
        chosen, table="matrix", columns=chosen.columns or guess.columns, skip=skip
    )
    if found and found.doubtful_column is not None and not chosen.columns:
        column, roles = found.doubtful_column, list(reading.columns)
        roles[column] = "skip"
        question = f"Column {column + 1} could be a side that has no row, or something else."
        other = replace(reading, columns=tuple(roles))
        raise UnclearError(question, other, "columns", ",".join(roles), ",".join(reading.columns))
    above = [row for row in report.preview if row.line <= (skip or 0)]
    comment = above[-1] if above and above[-1].commented else None
    cells = crosstable(rows, comment, reading, report.progress)
    own = report.attempt()
    own.reading = report.reading = meaning_of(
        cells, reading, " ".join(" ".join(row.cells[:30]) for row in above)
    )
    return Outcome(read_matrix(cells, own.reading, own), own)


def _as_either(
    table: Table, rows: list[Row], found: Found | None, chosen: Reading, report: Report
) -> Outcome:
    """A few short rows of numbers could be either, so each reading gets its chance."""
    matrix = (
        _attempt(lambda: _as_matrix(table, rows, found, chosen, report))
        if found
        else broken_matrix_error(rows)
    )
    as_matrix, widest = report.reading, max(len(row.cells) for row in rows)
    if isinstance(matrix, Outcome) and (widest > 6 or (matrix.graph.is_tournament and widest > 3)):
        return matrix
    games = _attempt(lambda: _as_games(table, None, chosen, report))
    if isinstance(matrix, Outcome) and isinstance(games, UnclearError):
        plainly = replace(chosen, columns=("winner", "loser"))
        games = _attempt(lambda: _as_games(table, None, plainly, report))
    if isinstance(matrix, Outcome) and isinstance(games, Outcome):
        sizes = [
            (one.graph.is_tournament, one.graph.order * one.graph.is_tournament)
            for one in (matrix, games)
        ]
        if sizes[0] == sizes[1] and sizes[0][0] and as_matrix.skip and widest > 2:
            return matrix  # it has a use for the names above it
        if sizes[0] == sizes[1] and (sizes[0][0] or widest > 2):
            raise UnclearError(
                "This could be a matrix or an edge list.", matrix.report.reading, "table", *TABLES
            )
        return matrix if sizes[0] > sizes[1] else games
    if isinstance(matrix, Outcome):
        return matrix
    if isinstance(games, Outcome) and (games.graph.is_tournament or matrix is None or widest < 3):
        return games
    if matrix and widest > 2:
        report.reading = as_matrix
        raise matrix
    assert isinstance(games, InputError)
    raise games


def _attempt(reading: Callable[[], Outcome]) -> Outcome | InputError:
    try:
        return reading()
    except InputError as error:
        return error


def _as_games(table: Table, header: Layout | None, chosen: Reading, report: Report) -> Outcome:
    if table.is_ours:
        header = Layout(0, [], 0, 1, "winner")
    if header and (alone := _only_vertex(table, header, report)):
        return alone
    layout = header or layout_without_header(table, chosen.skip)

    def parse(reading: Reading) -> Outcome:
        own = report.attempt()
        own.reading = replace(chosen, table="games", columns=reading.columns, skip=layout.skip)
        own.notes += [*layout.notes, *_roles_note(reading, layout)]
        return Outcome(read_games(table, own.reading, own), own)

    if chosen.columns:
        report.reading = replace(chosen, table="games", skip=layout.skip)
        return parse(chosen)
    outcome = agreed_games(table, layout, parse, report)
    if not header and not layout.skip and chosen.skip is None:
        _check_first_row(table, outcome)
    return outcome


def agreed_games(
    table: Table, layout: Layout, parse: Callable[[Reading], Outcome], report: Report
) -> Outcome:
    """What every plausible reading gives."""
    readings = game_readings(table, layout)
    report.reading = first = readings[0]
    if "winner" not in first.columns and set(first.columns) <= {
        "first",
        "second",
        "skip",
        "count",
        "draw",
    }:
        roles = [{"first": "winner", "second": "loser"}.get(role, role) for role in first.columns]
        question = f"Line {layout.skip} names two sides, but no column says who won."
        raise UnclearError(question, first, "columns", ",".join(roles))
    outcome = parse(first)
    for other in readings[1:]:
        try:
            rival = parse(other)
        except InputError:
            continue
        if rival.graph != outcome.graph:
            differing = [
                i
                for i, pair in enumerate(zip(first.columns, other.columns, strict=True))
                if len(set(pair)) > 1 and i not in layout[2:4]
            ]
            names = listed([_column_name(layout, i) for i in differing])
            question = (
                f"{names[0].upper()}{names[1:]} can be read in ways that give different winners."
            )
            raise UnclearError(
                question, other, "columns", ",".join(other.columns), ",".join(first.columns)
            )
    if (
        layout.order == "first"
        and not _titles_decide(first, layout)
        and set(first.columns) & {"count", "side", "margin"}
    ):
        raise UnclearError("No title says who won.", first, "columns", ",".join(first.columns))
    return outcome


def _titles_decide(reading: Reading, layout: Layout) -> bool:
    deciding = [
        title
        for title, role in zip(layout.titles, reading.columns, strict=False)
        if role in ("side", "margin", "result", "who", "score1")
    ]
    known = vocabulary.RESULTS | vocabulary.MARGINS | vocabulary.WINNERS
    return any(
        vocabulary.header_word(title) in known or vocabulary.measure_of(title) for title in deciding
    )


def _column_name(layout: Layout, column: int) -> str:
    title = layout.titles[column] if column < len(layout.titles) else ""
    return f"column {column + 1}" + f" (“{clipped(title)}”)" * bool(title)


def _roles_note(reading: Reading, layout: Layout) -> list[str]:
    titles = [
        *layout.titles,
        *(f"column {i + 1}" for i in range(len(layout.titles), len(reading.columns))),
    ]
    pairs = list(zip(titles, reading.columns, strict=False))
    ours = layout.titles[:3] == ["Source", "Target", "Type"]
    notes = left_out_note([title for title, role in pairs[3 * ours :] if role == "skip"])
    if not layout.order and len(pairs) > 2:
        used = [
            f"{title}: {GAME_ROLES[role].lower().partition(' (')[0]}"
            for title, role in pairs
            if role != "skip"
        ]
        notes.insert(0, f"Read as {'; '.join(used)}.")
    return notes


def _check_first_row(table: Table, outcome: Outcome) -> None:
    """A first row whose two names never come again may be a header in unknown words."""
    graph, reading = outcome.graph, outcome.report.reading
    if graph.is_tournament or graph.order < 4:
        return
    top, *rest = islice(table.content(), 100_000)
    sides = [
        i
        for i, role in enumerate(reading.columns)
        if role in ("winner", "loser", "first", "second")
    ]
    names = {top.cell(i) for i in sides}
    if not all_values(list(names)) and names.isdisjoint(row.cell(i) for row in rest for i in sides):
        question = (
            f"Line {top.line} could be a header or a game. If it is a header, call its columns "
            "winner and loser."
        )
        raise UnclearError(question, replace(reading, skip=top.line), "skip", str(top.line), "0")


def _only_vertex(table: Table, header: Layout, report: Report) -> Outcome | None:
    """Our own CSV of order 1, which is a header alone."""
    if (
        header.titles[:3] != ["Source", "Target", "Type"]
        or len(list(islice(table.content(), 2))) > 1
    ):
        return None
    own, last = report.attempt(), header.titles[-1]
    if last.startswith(ONLY_VERTEX_TITLE):
        return Outcome(Tournament([[0]], [last.removeprefix(ONLY_VERTEX_TITLE)]), own)
    own.notes.append("The file lists no arcs, so it is the tournament with one vertex.")
    return Outcome(Tournament([[0]]), own)
