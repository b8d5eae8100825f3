"""Whether a table's reading is certain. It is a guess unless the whole file is accounted for."""

from math import comb

from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import score_share
from tis_gui.formats.text.rows import Table


def is_certain(table: Table, chosen: Reading, graph: OrientedGraph, report: Report) -> bool:
    reading = report.reading
    if reading.leave_out != chosen.leave_out:
        return False
    if chosen.rows if reading.table == "matrix" else chosen.columns:
        return True  # the user has said who won
    if table.is_ours:
        return True
    above = [row for row in report.preview if row.line <= (reading.skip or 0) and not row.commented]
    most_are_missing = 2 * (graph.unjoined_count - (graph.tied_count or 0)) > comb(graph.order, 2)
    if table.has_remarks or len(above) > 1 or most_are_missing:
        return False
    if reading.table == "matrix":
        return report.is_plain_square
    if not above:
        return reading.columns == ("winner", "loser")
    return all(settles(table, above[0].cells, reading, i) for i in range(len(reading.columns)))


def settles(table: Table, titles: list[str], reading: Reading, column: int) -> bool:
    """Whether a column's title, as a whole, says what its role is."""
    title, role = titles[column] if column < len(titles) else "", reading.columns[column]
    if role in ("first", "second"):
        return vocabulary.side_of(title) == role
    if role in ("score1", "score2", "wins1", "wins2"):
        return vocabulary.measure_of(title) == role
    if vocabulary.header_word(title) not in vocabulary.SETTLING.get(role, ()):
        return False
    if role == "result":  # a “W” or a “1” does not say whose it is
        cells = {row.cell(column) for row in table.content() if row.line > (reading.skip or 0)}
        return all(score_share(cell) is not None for cell in cells - {""} - vocabulary.UNPLAYED)
    return True
