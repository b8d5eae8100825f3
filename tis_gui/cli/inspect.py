"""`tis inspect`: the graphs of a file, or the pages of a document."""

import argparse
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from tis_gui.cli.common import export_document, export_page, outputs_in
from tis_gui.cli.statuses import DONE
from tis_gui.cli.streams import Meter, tell
from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import as_blocks, blocks_text, counted, set_text
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.core.graphs.upsets import Ranking
from tis_gui.documents.page import Page
from tis_gui.documents.reading import is_document, read_document
from tis_gui.documents.sources import Given
from tis_gui.explore.fact_table import FACTS
from tis_gui.explore.gallery.exhibits import quick_facts
from tis_gui.export.checks import PageAtStep
from tis_gui.export.options import Options
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.files import open_data, refuse_a_guess
from tis_gui.formats.text.decoding import file_bytes
from tis_gui.replay.frame import Frame


def inspect_command(arguments: argparse.Namespace, options: Options, meter: Meter) -> int:
    path: Path = arguments.file
    outputs = outputs_in(arguments.output, options)
    data = file_bytes(path)
    if is_document(path, data):
        document = read_document(data, meter)
        if document.warning:
            tell(document.warning)
        _inspect_document(document.pages, arguments, options, meter)
        return DONE
    chosen = Reading.of(**{field.name: getattr(arguments, field.name) for field in fields(Reading)})
    report = Report(meter)
    opened = open_data(data, path.suffix.lower(), chosen, report, arguments.allow_undecided)
    opened = opened._replace(guess=report.explained(opened.guess))
    graphs = opened.graphs
    meter.clear()
    if arguments.strict:
        refuse_a_guess(opened)
    for note in filter(None, (opened.guess, *opened.notes, *opened.pair_notes)):
        tell(note)
    held = f"The file holds {counted(len(graphs), 'tournament')}"
    indices = _chosen(len(graphs), arguments.number, held)
    if arguments.output and len(indices) > 1:
        raise InputError(f"{held}. Choose the one to write with --number.")
    described = ((index, graphs[index], "") for index in indices)
    _describe(described, arguments, meter, guessed=bool(opened.guess))
    if arguments.output:
        page = Page(replace(Given.opened(path.name, opened), index=indices[0]))
        export_page(PageAtStep(page, Frame(page.run(meter))), outputs, options, meter)
    return DONE


def _inspect_document(
    pages: Sequence[Page], arguments: argparse.Namespace, options: Options, meter: Meter
) -> None:
    held = f"The document has {counted(len(pages), 'page')}"
    indices = _chosen(len(pages), arguments.number, held)
    outputs = outputs_in(arguments.output, options)
    whole = {path: entry for path, entry in outputs.items() if entry.takes_pages}
    single = {path: entry for path, entry in outputs.items() if not entry.takes_pages}
    if single and len(indices) > 1:
        raise InputError(f"{held}. Choose the one to write with --number.")

    def graphs() -> Iterator[tuple[int, OrientedGraph | None, str]]:
        for index in indices:
            run = pages[index].run(meter)
            meter.clear()
            yield index, run.result and Frame(run).graph_so_far(), pages[index].name

    _describe(graphs(), arguments, meter, guessed=False)
    if single:
        page = pages[indices[0]]
        export_page(PageAtStep(page, page.frame(page.run(meter))), single, options, meter)
    for path, entry in whole.items():
        chosen = [pages[index] for index in indices]
        export_document(chosen, arguments.file.stem, path, entry, options, meter)


def _chosen(count: int, number: int | None, held: str) -> range:
    if number is None:
        return range(count)
    if not 1 <= number <= count:
        raise InputError(f"{held}, so there is no number {number}.")
    return range(number - 1, number)


def _describe(
    graphs: Iterable[tuple[int, OrientedGraph | None, str]],
    arguments: argparse.Namespace,
    meter: Meter,
    *,
    guessed: bool,
) -> None:
    as_json = arguments.json
    for place, (index, graph, title) in enumerate(graphs):
        if getattr(sys.stdout, "gone", False):
            return
        if as_json:
            summary = _summary(graph) | _facts(graph, arguments.fact or FACTS, meter)
            summary |= {"guessed": guessed} | ({"title": title} if title else {})
            meter.clear()
            print(",\n" if place else "[", json.dumps(summary), sep="", end="")
            continue
        words = "No graph"
        if graph:
            words = (
                f"Order {graph.order:,}, imbalance set {set_text(graph.imbalances, 40)}, sequence "
                f"{blocks_text(as_blocks(graph.imbalances), 40)}"
            )
            if not graph.is_tournament:
                words += (
                    f"; not a tournament, with {counted(graph.unjoined_count, 'undecided pair')}"
                )
        print(f"{index + 1}. {title}: {words}" if title else f"{index + 1}. {words}")
    if as_json:
        print("]")


def _summary(graph: OrientedGraph | None) -> dict[str, Any]:
    """All null without a graph."""
    return {
        "order": graph and graph.order,
        "imbalance_set": graph and sorted(graph.imbalance_set, reverse=True),
        "names": graph and graph.names,
        "imbalances": graph and graph.imbalances,
        "scores": graph and graph.scores,
        "undecided_pairs": graph and graph.unjoined_count,
    }


def _facts(graph: OrientedGraph | None, keys: Iterable[str], meter: Meter) -> dict[str, Any]:
    """A fact is null without a tournament, and past its limit."""
    found: dict[str, Any] = dict.fromkeys(keys)
    if graph and graph.is_tournament:
        known = quick_facts(graph)
        for key in found:
            if graph.order <= FACTS[key].most_order:
                value = known.value(FACTS[key], meter)
                if isinstance(value, Ranking):  # the upsets themselves could fill megabytes
                    value = value._asdict() | {"upsets": len(value.upsets)}
                found[key] = value
    return found
