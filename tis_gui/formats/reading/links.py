"""What the formats of nodes and edges share. Their edges' data is read as a table's columns are."""

import re
from collections.abc import Mapping
from copy import deepcopy
from itertools import islice

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.tournament import OrientedGraph, canonical
from tis_gui.formats.reading.certainty import settles
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.games import collect_games
from tis_gui.formats.reading.games_choice import agreed_games
from tis_gui.formats.reading.games_layout import Layout
from tis_gui.formats.reading.matrix_sides import distinct
from tis_gui.formats.reading.pairs import ArcCollector
from tis_gui.formats.reading.tables import PREVIEW_ROWS
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.limits import check_name
from tis_gui.formats.text.rows import Table

UNDIRECTED = "This graph has undirected edges, whose direction means nothing."
MAX_ATTRIBUTES = 100


def _check_attributes(count: int) -> None:
    if count > MAX_ATTRIBUTES:
        raise LimitError(f"The edges have more than the limit of {MAX_ATTRIBUTES} attributes.")


class Links:
    """Nodes with ids and labels, and directed edges with data."""

    def __init__(self, *, lists_nodes: bool = False) -> None:
        self._lists_nodes = lists_nodes
        self.labels: dict[str, str] = {}
        self._arcs, self._has_lines = ArcCollector(), False
        self._with_data: list[tuple[str, str, int, dict[str, str]]] = []

    def add_node(self, node: str, label: str = "") -> None:
        self._lists_nodes = True
        self._arcs.number[node]
        check_name(label)
        self.labels[node] = label or self.labels.get(node, "")

    def add_edge(self, source: str, target: str, data: Mapping[str, object], line: int = 0) -> None:
        _check_attributes(len(data))
        if keys := [key for key in data if vocabulary.plain(key) not in vocabulary.DECORATIONS]:
            self._has_lines = line > 0
            cells = {key: str(data[key]).strip() for key in keys}
            self._arcs.number[source], self._arcs.number[target]
            self._with_data.append((source, target, line or len(self._with_data) + 1, cells))
        else:
            self._arcs.add(source, target, line)

    def graph(self, chosen: Reading, report: Report) -> OrientedGraph:
        strays = [node for node in self._arcs.number if node not in self.labels]
        if strays and self._lists_nodes:
            stray = clipped(strays[0])
            raise InputError(f"An edge has the end “{stray}”, which is none of the nodes.")
        report.reading = chosen
        if not self._with_data:
            return self._named(self._arcs, report)
        keys = list(dict.fromkeys(key for *_, data in self._with_data for key in data))
        _check_attributes(len(keys))
        titles = ["source", "target", *keys]
        rows = [[a, b, *(data.get(key, "") for key in keys)] for a, b, _, data in self._with_data]
        lines = [0, *(line for _, _, line, _ in self._with_data)]
        table = Table.of([titles, *rows], report.progress, lines, "games")
        report.preview = list(islice(table, PREVIEW_ROWS))

        def parse(own: Report) -> OrientedGraph:
            collect_games(table, arcs := deepcopy(self._arcs), own)
            return self._named(arcs, own)

        graph = agreed_games(table, Layout(0, titles, 0, 1, "source"), parse, report)
        roles = zip(titles, report.reading.columns, strict=False)
        is_settled = all(role == "skip" or settles(title, role) for title, role in roles)
        report.guessed |= not (chosen.columns or is_settled)
        if not self._has_lines:
            report.games = [game._replace(line=0) for game in report.games]
        return graph

    def _named(self, arcs: ArcCollector, report: Report) -> OrientedGraph:
        ids = list(arcs.number)
        labels = [re.sub(r"\s*[\t\r\n]\s*", " ", self.labels.get(node, "")) for node in ids]
        labels = [canonical(label.strip()) for label in labels]
        if any(labels) and not distinct(labels):
            report.notes.append("Some labels are missing or repeated, so the ids serve as names.")
        return arcs.graph(labels if distinct(labels) else ids, range(len(ids)), report)
