"""What the formats of nodes and edges share. Their edges' data is read as a table's columns are."""

import re
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from itertools import islice

from tis_gui.core.basics.errors import InputError
from tis_gui.core.graphs.tournament import OrientedGraph, canonical
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.games import collect_games
from tis_gui.formats.reading.games_layout import Layout
from tis_gui.formats.reading.matrix import left_out_note
from tis_gui.formats.reading.matrix_sides import distinct
from tis_gui.formats.reading.pairs import ArcCollector
from tis_gui.formats.reading.tables import Outcome, agreed_games
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.limits import check_name
from tis_gui.formats.text.rows import Table

_DECORATIONS = {
    "",
    "id",
    "key",
    "color",
    "colour",
    "penwidth",
    "style",
    "marked",
    "pos",
    "networkxkey",
}


class Links:
    """Nodes with ids and labels, and directed edges with data."""

    def __init__(self) -> None:
        self.labels: dict[str, str] = {}
        self._arcs = ArcCollector()
        self._with_data: list[tuple[str, str, int, dict[str, str]]] = []

    def add_node(self, node: str, label: str = "") -> None:
        self._arcs.number[node]
        check_name(label)
        self.labels[node] = label or self.labels.get(node, "")

    def add_edge(self, source: str, target: str, data: Mapping[str, object], line: int = 0) -> None:
        cells = (
            {
                key: str(value).strip()
                for key, value in data.items()
                if vocabulary.plain(key) not in _DECORATIONS
            }
            if data
            else None
        )
        if cells:
            self._with_data.append((source, target, line, cells))
        else:
            self._arcs.add(source, target, line)

    def graph(self, chosen: Reading, report: Report) -> OrientedGraph:
        if not self._with_data:
            return self._named(self._arcs, report)
        titles = [
            "source",
            "target",
            *dict.fromkeys(key for *_, data in self._with_data for key in data),
        ][:50]
        rows = [
            [source, target, *(data.get(key, "") for key in titles[2:])]
            for source, target, _, data in self._with_data
        ]
        table = Table.of(
            [titles, *rows],
            report.progress,
            [0, *(line or i for i, (_, _, line, _) in enumerate(self._with_data, 1))],
            "games",
        )
        report.preview = list(islice(table, 12))

        def parse(reading: Reading) -> Outcome:
            arcs, own = deepcopy(self._arcs), report.attempt()
            own.reading = replace(reading, skip=0)
            collect_games(table, own.reading, arcs)
            own.notes += left_out_note(
                [
                    title
                    for title, role in zip(titles, reading.columns, strict=False)
                    if role == "skip"
                ]
            )
            return Outcome(self._named(arcs, own), own)

        layout = Layout(0, titles, 0, 1, "source")
        outcome = parse(chosen) if chosen.columns else agreed_games(table, layout, parse, report)
        report.take(outcome.report)
        return outcome.graph

    def _named(self, arcs: ArcCollector, report: Report) -> OrientedGraph:
        ids = list(arcs.number)
        if not ids:
            raise InputError("The file holds a graph with no vertices.")
        labels = [
            canonical(re.sub(r"\s*[\t\r\n]\s*", " ", self.labels.get(node, "")).strip())
            for node in ids
        ]
        if any(labels) and not distinct(labels):
            report.notes.append("Some labels are missing or repeated, so the ids serve as names.")
        return arcs.graph(labels if distinct(labels) else ids, range(len(ids)), report)
