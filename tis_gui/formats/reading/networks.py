"""GML, through networkx; node-link JSON; and other JSON, as a table."""

import json
import re
from typing import Any

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.links import UNDIRECTED, Links
from tis_gui.formats.reading.tables import read_table
from tis_gui.formats.text.limits import MAX_LIBRARY_BYTES, check_lines, check_nesting, check_size
from tis_gui.formats.text.rows import Table

GML_START = re.compile(r"(?:\s++|#.*+|(?:Creator|Version)\s.*+)*+graph\s*\[\s")
JSON_START = re.compile(r'\s*(?:\[\s*[\[{]|\{\s*")')


def read_gml(text: str, chosen: Reading, report: Report) -> OrientedGraph:
    check_size(text, MAX_LIBRARY_BYTES, "GML")
    check_nesting(text)
    check_lines(text)
    if not re.search(r"\bmultigraph\s", text):  # or networkx refuses repeated games
        text = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1)
    report.progress(None, "Reading")
    import networkx

    try:
        graph = networkx.parse_gml(text, label="id")
    except Exception as error:  # it raises whatever a damaged file leads it to
        raise InputError(f"This is not valid GML: {clipped(str(error), 160)}") from None
    if not graph.is_directed():
        raise InputError(UNDIRECTED)
    links = Links()
    for node, data in graph.nodes(data=True):
        links.add_node(str(node), str(data.get("label", data.get("name", ""))))
    for source, target, data in graph.edges(data=True):
        links.add_edge(str(source), str(target), data)
    return links.graph(chosen, report)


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
        return _node_link(data, report).graph(chosen, report)
    if _is_list_of(dict, data):
        titles = list(dict.fromkeys(key for row in data for key in row))[:200]
        data = [titles, *([row.get(key) for key in titles] for row in data)]
    if not _is_list_of(list, data):
        raise InputError("This JSON holds no matrix, list of games, or nodes and links.")
    cells = [["" if cell is None else str(cell).strip() for cell in row] for row in data]
    return read_table(Table.of(cells, report.progress), report)


def _is_list_of(kind: type, data: object) -> bool:
    return isinstance(data, list) and all(isinstance(item, kind) for item in data)


def _node_link(data: dict[str, Any], report: Report) -> Links:
    nodes, edges = data["nodes"], data.get("edges", data.get("links", ""))
    if not _is_list_of(dict, nodes) or not _is_list_of(dict, edges):
        raise InputError("This is not node-link JSON, which has a list of nodes and one of links.")
    if not all("source" in edge and "target" in edge for edge in edges):
        raise InputError("A link lacks its source or its target.")
    if data.get("directed", True) in (False, None, "0"):
        raise InputError(UNDIRECTED)
    ends = {str(edge[end]) for edge in edges for end in ("source", "target")}
    # Links name their ends by id, or in d3 and networkx 1 by place or by name.
    keys = [[str(node.get(key, i)) for i, node in enumerate(nodes)] for key in ("id", "", "name")]
    ids = next((ids for ids in keys if ends <= set(ids)), keys[0])
    report.guessed |= not report.reading.columns and ("directed" not in data or ids != keys[0])
    if len(set(ids)) < len(ids):
        raise InputError("Two nodes have the same id.")
    links = Links(lists_nodes=True)
    for key, node in zip(ids, nodes, strict=True):
        fallback = node.get("id", "") if ids != keys[0] else ""
        links.add_node(key, str(node.get("label") or node.get("name") or fallback))
    for edge in edges:
        links.add_edge(str(edge.pop("source")), str(edge.pop("target")), edge)
    return links
