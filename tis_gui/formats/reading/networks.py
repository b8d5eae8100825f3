"""GML, Pajek, GEXF and node-link JSON, through networkx; and other JSON, as a table."""

import io
import json
import re
import warnings
from collections import defaultdict
from collections.abc import Callable
from itertools import accumulate
from typing import Any

from tis_gui.core.basics.errors import InputError, TisError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.links import Links
from tis_gui.formats.reading.tables import read_table
from tis_gui.formats.text.cells import cell_value
from tis_gui.formats.text.decoding import numbered_lines
from tis_gui.formats.text.limits import (
    MAX_LIBRARY_BYTES,
    MAX_NAME,
    MAX_NESTING,
    check_lines,
    check_name,
    check_nesting,
    check_size,
    too_deep,
)
from tis_gui.formats.text.rows import Table

_UNDIRECTED = "This graph has undirected edges, whose direction means nothing."


def _through_networkx(
    kind: str, text: str, parse: Callable[[Any], Any], chosen: Reading, report: Report
) -> OrientedGraph:
    check_size(text, MAX_LIBRARY_BYTES, kind)
    report.progress(None, "Reading")
    import networkx

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            graph = parse(networkx)
    except TisError:
        raise
    except Exception as error:  # its readers raise whatever a damaged file leads them to
        raise InputError(
            f"This is not valid {kind}: {clipped(str(error) or type(error).__name__, 160)}"
        ) from None
    if not graph.is_directed():
        raise InputError(_UNDIRECTED)
    links = Links()
    for node, data in graph.nodes(data=True):
        links.add_node(str(node), str(data.get("label", data.get("name", ""))))
    for done, (source, target, data) in enumerate(graph.edges(data=True)):
        if not done % 4096:
            report.progress(None, "Reading")
        links.add_edge(str(source), str(target), {str(key): value for key, value in data.items()})
    return links.graph(chosen, report)


def read_gml(text: str, chosen: Reading, report: Report) -> OrientedGraph:
    check_size(text, MAX_LIBRARY_BYTES, "GML")
    check_nesting(text)
    check_lines(text)
    if not re.search(r"\bmultigraph\s", text):  # or networkx refuses repeated games
        text = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1)
    return _through_networkx("GML", text, lambda nx: nx.parse_gml(text, label=None), chosen, report)


def read_pajek(text: str, chosen: Reading, report: Report) -> OrientedGraph:
    check_size(text, MAX_LIBRARY_BYTES, "Pajek")
    check_lines(text)
    sections: dict[str, list[str]] = defaultdict(list)
    section, order = "", 0
    for number, line in numbered_lines(text, report.progress):
        if len(line) > 2 * MAX_NAME and section == "*vertices":
            check_name(line)
        if line.lstrip().startswith("*"):
            section, *sizes = line.lower().split()
            if section == "*vertices" and sizes and sizes[0].isdecimal():
                check_order(order := int(sizes[0][:9]))
        elif not line.lstrip().startswith("%"):
            if section not in ("*vertices", "*arcs", "*arcslist", "*matrix"):
                raise InputError(
                    _UNDIRECTED
                    if "edges" in section
                    else f"Line {number} is in no section that we read."
                )
            sections[section].append(line.strip())
    # networkx drops or misreads the other ways to list arcs, and merges vertices of one name.
    arcs = sections["*arcs"] + [
        f"{row[0]} {x}" for row in map(str.split, sections["*arcslist"]) for x in row[1:]
    ]
    for i, row in enumerate(map(str.split, sections["*matrix"]), 1):
        arcs += [f"{i} {j} {cell}" for j, cell in enumerate(row, 1) if cell_value(cell) != 0]
    vertices = sections["*vertices"] or [f"{i} {i}" for i in range(1, order + 1)]
    if any(len(arc.split()) < 2 or cell_value(" ".join(arc.split()[2:3])) is None for arc in arcs):
        raise InputError(
            "This is not valid Pajek: an arc needs two vertices, and then perhaps a weight."
        )

    def parse(nx: Any) -> Any:
        graph = nx.parse_pajek([f"*vertices {len(vertices)}", *vertices, "*arcs", *arcs])
        if len(graph) != len(vertices):
            raise InputError(
                "In this Pajek file, the vertices' names are not all different and listed."
            )
        return graph

    return _through_networkx("Pajek", text, parse, chosen, report)


def read_gexf(text: str, chosen: Reading, report: Report) -> OrientedGraph:
    check_size(text, MAX_LIBRARY_BYTES, "GEXF")
    if "<!ENTITY" in text:
        raise InputError("The file declares an XML entity, which GEXF has no use for.")
    if re.search(r"""type\s*=\s*["'](?:undirected|mutual)""", text):
        raise InputError(_UNDIRECTED)
    tags = re.findall(r"<(/?)[^<>!?/][^<>]*?(/?)>", text)
    if (
        max(accumulate(-1 if closing else not empty for closing, empty in tags), default=0)
        > MAX_NESTING
    ):
        raise too_deep()
    data = re.sub(r"^\s*<\?xml[^>]*\?>", "", text).encode()
    return _through_networkx(
        "GEXF", text, lambda nx: nx.read_gexf(io.BytesIO(data)), chosen, report
    )


def read_json(text: str, chosen: Reading, report: Report) -> OrientedGraph | None:
    """None if the text is no JSON."""
    check_nesting(text)
    if len(text) > MAX_LIBRARY_BYTES and "{" not in text[:200]:
        return None  # a large matrix is read as other brackets are
    check_size(text, MAX_LIBRARY_BYTES, "JSON")
    try:
        data = json.loads(text, parse_int=str, parse_float=str)
    except ValueError as error:
        if re.match(r'\s*\[?\s*\{\s*"[^"]*"\s*:', text):
            raise InputError(f"This is not valid JSON: {error}.") from None
        return None
    if isinstance(data, dict) and "nodes" in data:
        return _node_link(text, data, chosen, report)
    rows = _json_rows(data)
    if not rows:
        raise InputError("This JSON holds no matrix, list of games, or nodes and links.")
    cells = [["" if cell is None else str(cell).strip() for cell in row] for row in rows]
    return read_table(Table.of(cells, report.progress), chosen, report)


def _node_link(text: str, data: dict[str, Any], chosen: Reading, report: Report) -> OrientedGraph:
    if "directed" not in data:
        report.notes.append("The links were read as pointing from winner to loser.")
    key = "edges" if "edges" in data else "links"
    whole = {"directed": True, **data, "multigraph": True, "graph": {}}

    def parse(nx: Any) -> Any:
        whole["nodes"] = [{"id": str(i)} | node for i, node in enumerate(whole["nodes"])]
        return nx.node_link_graph(whole, edges=key)

    return _through_networkx("node-link JSON", text, parse, chosen, report)


def _json_rows(data: object) -> list[list[Any]] | None:
    if not isinstance(data, list) or not data:
        return None
    if all(isinstance(row, list) for row in data):
        return data
    if all(isinstance(row, dict) for row in data):
        titles = list(dict.fromkeys(key for row in data for key in row))[:200]
        return [titles, *([row.get(key) for key in titles] for row in data)]
    return None
