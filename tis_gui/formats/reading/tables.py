"""Reading a table as whichever it is: a matrix, or a list of games."""

from dataclasses import replace
from functools import partial
from itertools import islice

from tis_gui.core.basics.errors import InputError
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.certainty import is_certain
from tis_gui.formats.reading.description import Attempt, Reading, Report, UnclearError
from tis_gui.formats.reading.games_choice import read_games
from tis_gui.formats.reading.games_layout import Layout, layout_by_header
from tis_gui.formats.reading.games_tidying import tidied
from tis_gui.formats.reading.matrix import read_matrix
from tis_gui.formats.reading.matrix_detection import (
    Evidence,
    Found,
    find_matrices,
    not_square_error,
    square_rows,
)
from tis_gui.formats.reading.other_products import refuse_other_products
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.rows import Table

PREVIEW_ROWS = 12
_MOST_DOUBTFUL_ROWS = 4
"""In a table this small, a row of results can look like a header by chance."""


def read_table(table: Table, report: Report) -> OrientedGraph:
    """`report.reading` has the user's choices, and gets the rest."""
    chosen = report.reading
    if not chosen.columns and not table.is_ours:
        refuse_other_products(table)
    table = _tidied_if_games(table, chosen, report)
    report.preview = list(islice((row for row in table if row.cells), PREVIEW_ROWS))
    attempt = _likeliest(table, chosen, report)
    if chosen.leave_out is None and (byes := _byes(table, attempt)):
        attempt = _likeliest(table, replace(chosen, leave_out=byes), report)
    graph = report.take(attempt)
    report.guessed = not is_certain(table, chosen, graph, attempt.report)
    if report.undecided:
        report.undecided = report.explained(report.undecided)
    return graph


def _tidied_if_games(table: Table, chosen: Reading, report: Report) -> Table:
    kind = chosen.kind or table.kind
    if kind == "matrix":
        return table
    tidy, notes = tidied(table)
    if tidy is not table and not kind:
        squares = find_matrices(square_rows(table), chosen.skip, report.progress)
        if any(found.evidence and found.roles.count("cell") > 2 for found in squares):
            return table
    report.notes += notes
    return tidy


def _byes(table: Table, attempt: Attempt) -> tuple[str, ...]:
    """Those who stand for having no opponent."""
    graph = attempt.graph
    if not graph or table.is_ours or attempt.report.reading.table != "games":
        return ()
    wins = zip(graph.names, graph.scores, strict=True)
    return tuple(name for name, won in wins if name.lower() in vocabulary.BYES and not won)


def _likeliest(table: Table, chosen: Reading, report: Report) -> Attempt:
    kind = chosen.kind or table.kind
    rows = [] if kind == "games" else square_rows(table)
    squares = find_matrices(rows, chosen.skip, report.progress)

    def as_matrix(found: Found) -> Attempt:
        skip = found.skip if chosen.skip is None else chosen.skip
        reading = replace(chosen, table="matrix", columns=chosen.columns or found.roles, skip=skip)
        return report.attempt(reading, partial(read_matrix, rows))

    if kind == "matrix":
        if not squares and not chosen.columns:
            raise InputError("This table is not a square matrix that names each vertex once.")
        rivals = squares if len(rows) <= _MOST_DOUBTFUL_ROWS else squares[:1]
        return max(map(as_matrix, rivals or [Found((), 0, Evidence.WEAK)]), key=_whole)
    header = layout_by_header(table, chosen.skip)
    as_games = partial(report.attempt, parse=partial(read_games, table, header))
    is_matrix = bool(squares) and _outranks(squares[0], header)
    first = as_matrix(squares[0]) if is_matrix else as_games(chosen)
    is_trusted = is_matrix or header is not None
    if not squares and not is_trusted and not _whole(first) and (error := not_square_error(rows)):
        return Attempt(first.report, error)
    if not squares or (is_trusted and (_whole(first) > 2 or len(rows) > _MOST_DOUBTFUL_ROWS)):
        return first
    matrices = [as_matrix(found) for found in squares if found.evidence or not first.graph]
    lists = [as_games(chosen), as_games(replace(chosen, skip=chosen.skip or 0))]
    is_narrow = max(len(row.cells) for row in rows) < 3
    attempts = lists + matrices if is_narrow else matrices + lists
    whole = [one for one in attempts if _whole(one) > 2 or (_whole(one) and one in matrices)]
    if whole or is_trusted:
        return max([first, *whole] if is_trusted else whole, key=_whole)
    is_asked = isinstance(first.outcome, UnclearError)
    return next((one for one in attempts if one.graph), first if is_asked else attempts[0])


def _outranks(found: Found, header: Layout | None) -> bool:
    """Whether a square is likelier than a list of games, with this header if it has one."""
    if not header:
        return found.evidence == Evidence.STRONG or len(found.roles) > 4
    # Below a header of games, a row that looks like a matrix's header is a game.
    is_below = header.skip < found.skip and len(header.titles) >= len(found.roles)
    return found.evidence == Evidence.STRONG and found.roles.count("cell") > 1 and not is_below


def _whole(attempt: Attempt) -> int:
    """The order, if the attempt gave a tournament with any arc; otherwise 0."""
    graph = attempt.graph
    return graph.order if graph and graph.is_tournament and graph.order > 1 else 0
