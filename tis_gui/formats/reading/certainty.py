"""Whether a table's reading is certain. It is a guess unless the whole file is accounted for."""

from collections import defaultdict
from math import comb

from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import is_doubtful, is_draw, score_share
from tis_gui.formats.text.rows import Table

_SIDES = "winner", "loser", "first", "second"
_MEASURES = "score1", "score2", "wins1", "wins2"


def is_certain(table: Table, chosen: Reading, graph: OrientedGraph, report: Report) -> bool:
    reading = report.reading
    if reading.leave_out != chosen.leave_out or report.doubts:
        return False
    if chosen.rows if reading.table == "matrix" else chosen.columns:
        return True  # the user has said who won
    is_accounted_for = graph.is_tournament or report.is_our_export or table.is_edge_list
    if table.is_ours and is_accounted_for and "first" not in reading.columns:
        return True
    above = [row for row in report.preview if row.line <= (reading.skip or 0) and not row.commented]
    most_are_missing = 2 * (graph.unjoined_count - (graph.tied_count or 0)) > comb(graph.order, 2)
    if table.has_remarks or len(above) > 1 or most_are_missing:
        return False
    if reading.table == "matrix":
        return report.is_plain_square
    if any(name.lower() in vocabulary.NOBODY for name in graph.names):
        return False
    if [role for role in reading.columns if role in _SIDES] == ["second", "first"] and (
        "result" in reading.columns
    ):
        return False  # a score might follow the columns instead
    others = _cells_beside_names(table, reading)
    if not above:
        return reading.columns == ("winner", "loser") and not others
    roles = dict.fromkeys(others, "skip") | dict(enumerate(reading.columns))
    are_clear = all(_are_clear(cells, roles[i]) for i, cells in others.items())
    return are_clear and all(settles(above[0].cell(i), role) for i, role in roles.items())


def settles(title: str, role: str) -> bool:
    """Whether a column's title, as a whole, says what its role is."""
    if role in ("first", "second"):
        return vocabulary.side_of(title) == role
    if role in _MEASURES:
        return vocabulary.measure_of(title) == role
    return vocabulary.header_word(title) in vocabulary.SETTLING.get(role, ())


def _cells_beside_names(table: Table, reading: Reading) -> dict[int, set[str]]:
    sides = [i for i, role in enumerate(reading.columns) if role in _SIDES]
    cells: dict[int, set[str]] = defaultdict(set)
    for row in () if table.is_narrow else table.content():
        for i, cell in enumerate(row.cells):
            if cell and i not in sides and row.line > (reading.skip or 0):
                cells[i].add(cell.lower())
    return cells


def _are_clear(cells: set[str], role: str) -> bool:
    if role == "draw":
        return all(map(is_draw, cells - vocabulary.YES - vocabulary.NO))
    if role == "result" and None in map(score_share, cells - vocabulary.UNPLAYED):
        return False  # a “W” or a “1” does not say whose it is
    if role == "who":
        return not cells <= {"1", "2"}  # which may be the sides, and not their names
    return role == "skip" or not any(map(is_doubtful, cells))
