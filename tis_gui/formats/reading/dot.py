"""Graphviz's DOT, by the grammar at graphviz.org/doc/info/lang.html."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.links import UNDIRECTED, Links
from tis_gui.formats.text.cells import cell_value
from tis_gui.formats.text.limits import MAX_NESTING, too_deep

_GAP = r"(?:\s++|//.*+|#.*+|/\*(?s:.*?)\*/)*+"
_QUOTED = r'"((?:[^"\\]++|\\(?s:.))*+)"'
_WORD = r"-?[\w.\x80-\U0010ffff]++"
_NAME = rf"{_QUOTED}(?:{_GAP}\+{_GAP}{_QUOTED})*+|<[^{{]*>|{_WORD}"
DOT_START = re.compile(
    rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_NAME})?{_GAP}\{{", re.IGNORECASE
)
_TOKEN = re.compile(rf"{_GAP}(?:{_QUOTED}|({_WORD})|(->|--|\S|\Z))")
_KEYWORDS = "strict", "graph", "digraph", "subgraph", "node", "edge"
_FOR_DRAWING = re.compile("font|arrow|len|min|con|lp|width|(?:head|tail)port|xlp|tooltip|URL|href")
_MOST_IMPLIED = 200_000
Attributes = dict[str, str]


class _Scope(NamedTuple):
    """A graph or a subgraph: its nodes, and the attributes that its new nodes and edges get."""

    members: dict[str, None]
    for_nodes: Attributes
    for_edges: Attributes


def read_dot(text: str, chosen: Reading, report: Report) -> list[OrientedGraph]:
    return [links.graph(chosen, report) for links in _Parser(text, report).graphs()]


class _Parser:
    """`_kind` is the next token's: "id", a keyword, a mark, or "" at the end."""

    def __init__(self, text: str, report: Report) -> None:
        self._text, self._progress = text, report.progress
        self._kind = self._value = ""
        self._end, self._line, self._spent = 0, 1, 0
        self._has_weights = "weight" in text
        self._take()

    def _take(self, wanted: str = "") -> str:
        if wanted and self._kind != wanted:
            found = f"“{clipped(self._value)}”" if self._kind else "the end of the file"
            missing = "a name" if wanted == "id" else f"“{wanted}”"
            raise InputError(f"This is not valid DOT: line {self._line} has {found} for {missing}.")
        taken, start = self._value, self._end
        token = _TOKEN.match(self._text, start)
        assert token
        (quoted, word, mark), self._end = token.groups(), token.end()
        if mark == "<":
            self._kind, self._value = "id", self._html()
        elif quoted is not None:
            self._kind, self._value = "id", quoted.replace("\\\n", "")
        elif word:
            self._kind, self._value = word.lower() if word.lower() in _KEYWORDS else "id", word
        else:
            self._kind = self._value = mark
        self._line += self._text.count("\n", start, self._end)
        if start >> 15 != self._end >> 15:
            self._progress(start / len(self._text), "Reading")
        return taken

    def _spend(self, amount: int) -> None:
        """Subgraphs and defaults let a short text stand for much."""
        self._spent += amount
        if self._spent > len(self._text) + _MOST_IMPLIED:
            raise LimitError(
                f"Its subgraphs and defaults stand for more than the limit of {_MOST_IMPLIED:,} "
                "edges and attributes."
            )

    def _html(self) -> str:
        """The text of an HTML string, without its tags."""
        start, depth = self._end, 1
        for bracket in re.compile("[<>]").finditer(self._text, start):
            depth += 1 if bracket[0] == "<" else -1
            if not depth:
                self._end = bracket.end()
                parted = re.sub(r"(?i)<(?:br|/td)\b[^<>]*>", " ", self._text[start : self._end - 1])
                return " ".join(re.sub("<[^<>]*>", "", parted).split()).replace("\\", "\\\\")
        raise InputError(f"This is not valid DOT: line {self._line} has a < that is never closed.")

    def _skips(self, *kinds: str) -> bool:
        if found := self._kind in kinds:
            self._take()
        return found

    def _id(self) -> str:
        text = self._take("id")
        while self._skips("+"):
            text += self._take("id")
        return text

    def graphs(self) -> Iterator[Links]:
        while self._kind:
            self._is_strict = self._skips("strict")
            if self._kind == "graph":
                raise InputError(UNDIRECTED)
            self._take("digraph")
            if self._kind == "id":
                self._id()
            self._links = Links()
            self._subgraphs: dict[str, _Scope] = {}
            self._merged: dict[tuple[str, str, str], tuple[Attributes, int]] = {}
            self._arcs: set[tuple[str, str]] = set()
            self._weightless: list[tuple[str, str, Attributes, int]] = []
            self._block(_Scope({}, {}, {}), 1)
            for (tail, head, _), (data, line) in self._merged.items():
                self._add_edge(tail, head, data, line)
            self._add_weightless()
            if any((labels := self._links.labels).values()):
                labels |= {node: label or node for node, label in labels.items()}
            self._skips(";")
            yield self._links

    def _block(self, scope: _Scope, depth: int) -> None:
        """Read the statements in a pair of braces."""
        if depth > MAX_NESTING:
            raise too_deep()
        self._take("{")
        while not self._skips("}"):
            if self._skips("edge"):
                scope.for_edges.update(self._attributes())
            elif self._skips("node"):
                scope.for_nodes.update(self._attributes())
            elif self._skips("graph"):
                self._attributes()
            elif not self._skips(";"):
                self._statement(scope, depth)

    def _statement(self, scope: _Scope, depth: int) -> None:
        line, is_subgraph = self._line, self._kind != "id"
        ends = [self._nodes(scope, depth)]
        while self._skips("->"):
            ends.append(self._nodes(scope, depth))
        if self._kind == "--":
            raise InputError(UNDIRECTED)
        scope.members.update((node, None) for end in ends for node in end)
        data = self._attributes()
        if len(ends) == 1 and not is_subgraph:
            for node in ends[0]:
                self._name(node, data)
        for tails, heads in pairwise(ends):
            self._spend(len(tails) * len(heads) * (1 + len(scope.for_edges) + len(data)))
            for done, (tail, head) in enumerate(product(tails, heads), 1):
                if not done % 1024:
                    self._progress(None, "Reading")
                if self._is_strict or "key" in data:  # an edge that comes again is the same edge
                    edge = tail, head, "" if self._is_strict else data["key"]
                    self._merged[edge] = self._merged.get(edge, (scope.for_edges,))[0] | data, line
                else:
                    self._add_edge(tail, head, scope.for_edges | data, line)

    def _nodes(self, scope: _Scope, depth: int) -> list[str]:
        """Those of a subgraph or of a list; none for `name = value`."""
        if self._skips("subgraph") or self._kind == "{":
            inner = _Scope({}, dict(scope.for_nodes), dict(scope.for_edges))
            if self._kind == "id":
                inner = self._subgraphs.setdefault(self._id(), inner)
            if self._kind == "{":
                self._block(inner, depth + 1)
            self._spend(len(inner.members) + len(scope.for_nodes) + len(scope.for_edges))
            return list(inner.members)
        nodes: list[str] = []
        while not nodes or self._skips(","):
            nodes.append(_unescaped(self._id()))
            if self._skips("="):
                self._id()
                return []
            while self._skips(":"):  # a port
                self._id()
            if nodes[-1] not in self._links.labels:
                self._links.add_node(nodes[-1])
                self._name(nodes[-1], scope.for_nodes)
        return nodes

    def _name(self, node: str, data: Attributes) -> None:
        if label := data.get("label", data.get("name")):
            self._spend(len(label) // 10 + label.count("\\N") * len(node))
            self._links.add_node(node, _label(label, node))

    def _attributes(self) -> Attributes:
        data = {}
        while self._skips("["):
            while not self._skips("]"):
                key = self._id()
                data[key] = self._id() if self._skips("=") else "true"
                self._skips(",", ";")
        return {key: value for key, value in data.items() if not _FOR_DRAWING.match(key)}

    def _add_edge(self, tail: str, head: str, data: Attributes, line: int) -> None:
        if data.get("dir", "forward") != "forward":
            raise InputError(
                f"The edge on line {line} is drawn backwards, both ways or with no arrow (dir=), "
                "so its winner is unclear."
            )
        # A label is often the score or the count, so it is looked at like any other column.
        cells = {
            "text" if key == "label" else key: value for key, value in data.items() if key != "dir"
        }
        if "invis" in data.get("style", ""):
            return
        if self._has_weights:
            self._arcs.add((tail, head))
        if cell_value(cells.get("weight", "")) == 0:
            self._weightless.append((tail, head, cells, line))
        else:
            self._links.add_edge(tail, head, cells, line)

    def _add_weightless(self) -> None:
        """A weight of 0 is a hint for the layout. Only against an opposite arc is it a count."""
        for done, (tail, head, cells, line) in enumerate(self._weightless):
            if not done % 1024:
                self._progress(None, "Reading")
            if (head, tail) not in self._arcs:
                del cells["weight"]
            self._links.add_edge(tail, head, cells, line)


def _unescaped(text: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", text) if "\\" in text else text


def _label(text: str, node: str) -> str:
    escapes = {"N": node, "n": " ", "l": " ", "r": " ", '"': '"', "\\": "\\"}
    text = re.sub(r"&#?\w{1,9};", lambda found: html.unescape(found[0]), text)
    return re.sub(r"\\(.)", lambda found: escapes.get(found[1], found[0]), text)
