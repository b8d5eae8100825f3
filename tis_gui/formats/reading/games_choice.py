"""Reading a list of games by each plausible reading, and asking if they disagree."""

from collections.abc import Callable
from dataclasses import replace
from urllib.parse import unquote

from tis_gui.core.basics.errors import InputError
from tis_gui.core.graphs.tournament import OrientedGraph, Tournament
from tis_gui.formats.reading.description import Report, UnclearError
from tis_gui.formats.reading.games import collect_games
from tis_gui.formats.reading.games_detection import columns_beside, game_readings
from tis_gui.formats.reading.games_layout import Layout, layout_without_header
from tis_gui.formats.reading.games_remarks import deciding_remark
from tis_gui.formats.reading.pairs import ArcCollector, left_out_note
from tis_gui.formats.reading.spellings import settle_spellings
from tis_gui.formats.text.cells import were_scores
from tis_gui.formats.text.names import ONLY_VERTEX_TITLE, from_spreadsheet_cell
from tis_gui.formats.text.rows import Table


def read_games(table: Table, header: Layout | None, report: Report) -> OrientedGraph:
    """`report.reading` has the user's choices, and gets the rest."""
    if header and header.titles and table.is_ours and len(report.preview) == 1:
        title, _, name = header.titles[-1].partition(ONLY_VERTEX_TITLE)
        report.notes.append("The file lists no arcs, so it is the tournament with one vertex.")
        return Tournament([[0]], None if title else [name])
    if header and not any(row.cells and row.line > header.skip for row in table):
        raise InputError("The file has a header, but no games.")
    layout = header or layout_without_header(table, report.reading.skip)
    has_roles = bool(report.reading.columns)

    def parse(own: Report) -> OrientedGraph:
        open_lines = collect_games(table, arcs := ArcCollector(), own)
        if not (table.is_edge_list or own.is_our_export):
            settle_spellings(arcs, own)
            if not has_roles and (remark := deciding_remark(table, layout, open_lines)):
                own.doubts.append(remark)
        names = [*map(unquote if table.encoded else from_spreadsheet_cell, arcs.number)]
        if all(name.isdecimal() and len(name) < 19 for name in names):
            return arcs.graph(names, sorted(range(len(names)), key=lambda v: int(names[v])), own)
        return arcs.graph(names, arcs.winners_first(), own)

    report.notes += layout.notes
    return agreed_games(table, layout, parse, report)


def agreed_games(
    table: Table, layout: Layout, parse: Callable[[Report], OrientedGraph], report: Report
) -> OrientedGraph:
    """What the chosen columns give, or else what every plausible reading gives."""
    chosen = replace(report.reading, table="games", skip=layout.skip)
    columns = [] if chosen.columns else columns_beside(table, layout)
    first, *others = [chosen.columns] if chosen.columns else game_readings(columns, layout)
    report.reading = reading = replace(chosen, columns=first)
    if not chosen.columns and set(first) - {"skip", "count", "draw"} == {"first", "second"}:
        ways = {"first": "winner", "second": "loser"}, {"first": "loser", "second": "winner"}
        offers = [",".join(way.get(role, role) for role in first) for way in ways]
        question = "Each game has two sides, but no column says who won."
        raise UnclearError(question, reading, "columns", *offers)
    graph = report.take(report.attempt(reading, parse))
    unused = [column for column in columns if first[column.place] == "skip"]
    for column in unused:
        if layout.first_is and (column.title or layout.first_is == "source"):
            continue
        if not column.numbers and set(column.cells) <= set(report.names):
            question = f"{column} has names too, but a game has only two sides."
            raise UnclearError(question, reading, "columns", ",".join(first))
        if "winner" in first and were_scores(column.cells):
            question = f"{column} has dates that look like scores which a spreadsheet has changed."
            raise UnclearError(question, reading, "columns", ",".join(first))
    rivals = {graph: first}
    for roles in others:
        rival = report.attempt(replace(chosen, columns=roles), parse)
        rivals.setdefault(rival.graph or graph, roles)
    if len(rivals) > 1:
        second = list(rivals.values())[1]
        column = next(one for one in columns if first[one.place] != second[one.place])
        question = f"{column} can be read in ways that give different winners."
        offers = [",".join(roles) for roles in rivals.values()]
        raise UnclearError(question, replace(reading, columns=second), "columns", *offers[:4])
    if not table.is_ours:
        report.notes += left_out_note([c.title or f"column {c.place + 1}" for c in unused])
    return graph
