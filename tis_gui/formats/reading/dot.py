"""Graphviz's DOT, through pydot. That is slow, so the plain lines of our own files skip it."""

import re
import warnings
from collections.abc import Mapping
from itertools import product
from typing import Any

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.links import Links
from tis_gui.formats.text.decoding import numbered_lines
from tis_gui.formats.text.limits import (
    MAX_DOT_BYTES,
    MAX_DOT_NESTING,
    check_lines,
    check_nesting,
    check_size,
)

_ID = r'"((?:[^"\\]++|\\.)*+)"'
_OUR_START = re.compile(r'digraph "(?:tournament|Not a tournament: [\w ]+)" \{\n  layout=neato;\n')
_OUR_LINE = re.compile(
    rf"  {_ID}(?: -> {_ID}(?: \[penwidth=3\])?| \[label={_ID}, imbalance=[^\]\n]*\]);"
    r'|  (?:layout=neato|label="Not a tournament: [\w ]+"|node \[shape=circle\]);|\}|digraph .*\{'
)


def read_dot(text: str, chosen: Reading, report: Report) -> list[OrientedGraph]:
    check_lines(text)
    if _OUR_START.match(text) and (links := _our_links(text, report.progress)):
        return [links.graph(chosen, report)]
    check_size(text, MAX_DOT_BYTES, "DOT from other programs")
    check_nesting(text, MAX_DOT_NESTING)
    report.progress(None, "Reading")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        from pydot.dot_parser import GraphParser

        try:
            parsed: Any = GraphParser.parser.parse_string(text, parse_all=True)
        except Exception as error:  # pyparsing's, or whatever a damaged file leads pydot to
            raise InputError(f"This is not valid DOT: {clipped(str(error), 160)}") from None
    graphs = []
    for graph in parsed:
        if graph.get_type() != "digraph":
            raise InputError("This DOT graph is undirected, so its edges name no winners.")
        links = Links()
        _collect(graph.obj_dict, links, {})
        graphs.append(links.graph(chosen, report))
    return graphs


def _unescaped(text: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", text) if "\\" in text else text


def _our_links(text: str, progress: Progress) -> Links | None:
    """None if the file has been changed since we wrote it."""
    links = Links()
    for number, line in numbered_lines(text, progress):
        if not (found := _OUR_LINE.fullmatch(line)):
            return None
        if found[2] is not None:
            links.add_edge(_unescaped(found[1]), _unescaped(found[2]), {}, number)
        elif found[1] is not None:
            links.add_node(_unescaped(found[1]), _unescaped(found[3]).replace("&amp;", "&"))
    return links if text.rstrip().endswith("}") else None


def _value(word: object) -> str:
    """An id or a value without its quotes, or an id without its port."""
    text = str(word)
    quoted = re.match(_ID, text, re.DOTALL)
    return _unescaped(quoted[1]) if quoted else text.partition(":")[0]


def _collect(graph: Mapping[str, Any], links: Links, defaults: dict[str, str]) -> list[str]:
    """Add a graph's statements in their order, and return the nodes that it names."""
    parts = [
        (kind, item)
        for kind in ("nodes", "edges", "subgraphs")
        for same in graph[kind].values()
        for item in same
    ]
    defaults, named = dict(defaults), []
    for kind, item in sorted(parts, key=lambda part: part[1].get("sequence") or 0):
        data = {key: _value(value) for key, value in item["attributes"].items()}
        if kind == "subgraphs":
            named += _collect(item, links, defaults)
        elif kind == "edges":
            data = defaults | data
            if data.pop("dir", "forward") != "forward":
                raise InputError(
                    "An edge is drawn backwards, both ways or with no arrow (dir=), so its "
                    "winner is unclear."
                )
            tails, heads = (
                [_value(end)] if isinstance(end, str) else _collect(end, links, defaults)
                for end in item["points"]
            )
            data = {
                key: value
                for key, value in data.items()
                if not re.match("font|arrow|len|min|con|lp|width", key)
            }
            # A label is often the score or the count, so it is looked at like any other column.
            data = {"text" if key == "label" else key: value for key, value in data.items()}
            for tail, head in product(dict.fromkeys(tails), dict.fromkeys(heads)):
                links.add_edge(tail, head, data if data.get("style") != "invis" else {"weight": 0})
            named += tails + heads
        elif item["name"] == "edge":
            defaults |= data
        elif item["name"] not in ("node", "graph"):
            named.append(_value(item["name"]))
            label = (
                data.get("label", "")
                .replace("\\N", named[-1])
                .replace("\\n", " ")
                .replace("&amp;", "&")
            )
            links.add_node(named[-1], label)
    return named
