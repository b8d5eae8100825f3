"""Bare lists of numbers, which may be each vertex's out-neighbours, or else games."""

from math import comb

from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Report
from tis_gui.formats.reading.links import Links
from tis_gui.formats.reading.tables import read_table
from tis_gui.formats.text.rows import Table

_WIDTHS_OF_GAMES = {2}, {3}, {2, 3}, {4}
"""Two sides, perhaps with a count or two scores."""


def read_bare_lists(
    lists: list[list[str]], are_tuples: bool, has_remarks: bool, report: Report
) -> OrientedGraph | None:
    """None if they cannot be the out-neighbours in an oriented graph."""
    chosen = report.reading
    first = next((first for first in (1, 0) if _are_neighbours(lists, first, report)), None)
    if first is None:
        return None
    names = [str(first + place) for place in range(len(lists))]
    is_whole = sum(map(len, lists)) == comb(len(lists), 2)
    may_be_games = set(map(len, lists)) in _WIDTHS_OF_GAMES
    if may_be_games and (chosen.kind == "games" or are_tuples or not is_whole):
        return read_table(Table.of(lists, report.progress, kind="games", passed_over=True), report)
    if not is_whole and not first:
        return None
    report.notes.append(f"Each list was read as those whom a vertex beats, counting from {first}.")
    if may_be_games:
        # As a matrix, this reading can be told from the other by the kind of table.
        report.notes.append("If each is one game, choose a list of games (--table games).")
        rows = [["", *names]]
        for name, beaten in zip(names, lists, strict=True):
            rows.append([name, *(str(int(other in beaten)) for other in names)])
        return read_table(Table.of(rows, report.progress, kind="matrix", passed_over=True), report)
    links = Links()
    for name in names:
        links.add_node(name)
    for name, beaten in zip(names, lists, strict=True):
        report.progress(None, "Reading")
        for other in beaten:
            links.add_edge(name, other, {})
    is_certain = is_whole and first == 1 and not has_remarks
    report.guessed = not is_certain and not chosen.columns
    return links.graph(chosen, report)


def _are_neighbours(lists: list[list[str]], first: int, report: Report) -> bool:
    """Whether there is no stray number, repeat, loop or pair that is joined both ways."""
    beaten = {str(first + place): set(others) for place, others in enumerate(lists)}
    for (name, others), listed in zip(beaten.items(), lists, strict=True):
        report.progress(None, "Reading")
        if len(others) < len(listed) or any(x not in beaten or name in beaten[x] for x in others):
            return False
    return True
