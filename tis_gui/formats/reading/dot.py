"""Graphviz's DOT, by the grammar at graphviz.org/doc/info/lang.html."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise, product

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.links import UNDIRECTED, Links
from tis_gui.formats.text.limits import MAX_NESTING, too_deep

_GAP = r"(?:\s++|//.*+|#.*+|/\*(?s:.*?)\*/)*+"
_QUOTED = r'"((?:[^"\\]++|\\(?s:.))*+)"'
_WORD = r"-?[\w.\x80-\U0010ffff]++"
DOT_START = re.compile(
    rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_QUOTED}|{_WORD})?{_GAP}\{{", re.IGNORECASE
)
_TOKEN = re.compile(rf"{_GAP}(?:{_QUOTED}|({_WORD})|(->|--|\S|\Z))")
_KEYWORDS = "strict", "graph", "digraph", "subgraph", "node", "edge"
_FOR_DRAWING = re.compile("font|arrow|len|min|con|lp|width|dir$|(?:head|tail)port|xlp")
_MOST_IMPLIED_ARCS = 1_000_000
Attributes = dict[str, str]


def read_dot(text: str, chosen: Reading, report: Report) -> list[OrientedGraph]:
    return [links.graph(chosen, report) for links in _Parser(text, report).graphs()]


class _Parser:
    """`_kind` is the next token's: "id", a keyword, a mark, or "" at the end."""

    def __init__(self, text: str, report: Report) -> None:
        self._text, self._progress = text, report.progress
        self._kind = self._value = ""
        self._end, self._line, self._arc_count = 0, 1, 0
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
            self._subgraphs: dict[str, dict[str, None]] = {}
            self._merged: dict[tuple[str, str, str], tuple[Attributes, int]] = {}
            self._block({}, 1)
            for (tail, head, _), (data, line) in self._merged.items():
                self._add_edge(tail, head, data, line)
            for node, label in (
                self._links.labels.items() if any(self._links.labels.values()) else ()
            ):
                self._links.labels[node] = label or node
            self._skips(";")
            yield self._links

    def _block(self, defaults: Attributes, depth: int) -> dict[str, None]:
        """Read the statements in a pair of braces, and return the nodes that they name."""
        if depth > MAX_NESTING:
            raise too_deep()
        self._take("{")
        named: dict[str, None] = {}
        while not self._skips("}"):
            if self._skips("edge"):
                defaults = defaults | self._attributes()
            elif self._skips("node", "graph"):
                self._attributes()
            elif not self._skips(";"):
                named |= dict.fromkeys(self._statement(defaults, depth))
        return named

    def _statement(self, defaults: Attributes, depth: int) -> list[str]:
        line, is_subgraph = self._line, self._kind != "id"
        ends = [self._nodes(defaults, depth)]
        while self._skips("->"):
            ends.append(self._nodes(defaults, depth))
        if self._kind == "--":
            raise InputError(UNDIRECTED)
        data = self._attributes()
        label = data.get("label", data.get("name"))
        for node in ends[0] if label and len(ends) == 1 and not is_subgraph else ():
            self._links.add_node(node, _label(label or "", node))
        for tails, heads in pairwise(ends):
            self._arc_count += len(tails) * len(heads)
            if self._arc_count > len(self._text) + _MOST_IMPLIED_ARCS:
                raise LimitError(
                    f"Its subgraphs stand for more than the limit of {_MOST_IMPLIED_ARCS:,} edges."
                )
            for done, (tail, head) in enumerate(product(tails, heads), 1):
                if not done % 1024:
                    self._progress(None, "Reading")
                if (
                    self._is_strict or "key" in data
                ):  # then an edge that comes again is the same edge
                    edge = tail, head, "" if self._is_strict else data["key"]
                    self._merged[edge] = self._merged.get(edge, (defaults,))[0] | data, line
                else:
                    self._add_edge(tail, head, defaults | data, line)
        return [node for end in ends for node in end]

    def _nodes(self, defaults: Attributes, depth: int) -> list[str]:
        """Those of a subgraph or of a list; none for `name = value`."""
        if self._skips("subgraph") or self._kind == "{":
            members = self._subgraphs.setdefault(self._id(), {}) if self._kind == "id" else {}
            members |= self._block(defaults, depth + 1) if self._kind == "{" else {}
            return list(members)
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
        return nodes

    def _attributes(self) -> Attributes:
        data = {}
        while self._skips("["):
            while not self._skips("]"):
                key = self._id()
                data[key] = self._id() if self._skips("=") else "true"
                self._skips(",", ";")
        return data

    def _add_edge(self, tail: str, head: str, data: Attributes, line: int) -> None:
        if data.get("dir", "forward") != "forward":
            raise InputError(
                f"The edge on line {line} is drawn backwards, both ways or with no arrow (dir=), "
                "so its winner is unclear."
            )
        # A label is often the score or the count, so it is looked at like any other column.
        cells = {
            "text" if key == "label" else key: value
            for key, value in data.items()
            if not _FOR_DRAWING.match(key)
        }
        if "invis" not in data.get("style", ""):
            self._links.add_edge(tail, head, cells, line)


def _unescaped(text: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", text) if "\\" in text else text


def _label(text: str, node: str) -> str:
    escapes = {"N": node, "n": " ", "l": " ", "r": " ", '"': '"', "\\": "\\"}
    text = re.sub(r"&#?\w{1,9};", lambda found: html.unescape(found[0]), text)
    return re.sub(r"\\(.)", lambda found: escapes.get(found[1], found[0]), text)
