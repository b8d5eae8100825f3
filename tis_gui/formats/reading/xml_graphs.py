"""GraphML and GEXF, in any namespace. Streaming them keeps memory small and gives line numbers."""

import re
from xml.parsers import expat

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.links import Links
from tis_gui.formats.text.limits import MAX_LINE, MAX_NAME, MAX_NESTING, too_deep

XML_START = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf))")
_CHUNK = 1 << 17


def read_xml(text: str, chosen: Reading, report: Report) -> list[OrientedGraph]:
    reader = _Reader(chosen, report)
    start = fed = len(text) - len(text.lstrip())
    try:
        for offset in range(start, len(text), _CHUNK):
            report.progress(offset / len(text), "Reading")
            piece = text[offset : offset + _CHUNK]
            fed = offset if "<" in piece else fed
            if offset - fed > MAX_LINE:  # expat would go over it again with each piece
                raise LimitError(
                    f"A tag or a text is longer than the limit of {MAX_LINE:,} characters."
                )
            reader.parser.Parse(piece)
        reader.parser.Parse("", True)
    except expat.ExpatError as error:
        problem = expat.ErrorString(error.code)
        raise InputError(f"Line {error.lineno} is not valid XML: {problem}.") from None
    if not reader.graphs:
        raise InputError("This XML file holds no GraphML or GEXF graph.")
    return reader.graphs


class _Reader:
    def __init__(self, chosen: Reading, report: Report) -> None:
        self.graphs: list[OrientedGraph] = []
        self._chosen, self._report = chosen, report
        self._links: Links | None = None
        self._direction, self._depth, self._class = "", 0, ""
        self._meanings: dict[str, str] = {}
        self._defaults: dict[str, str] = {}
        self._owner: tuple[dict[str, str], int] | None = None
        """The attributes and the line of the node or edge that is open."""
        self._data: dict[str, str] = {}
        self._field: str | None = None
        self._edge_key = ""
        self._open_ports = 0
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text
        self.parser.EntityDeclHandler = self._refuse_entity

    def _error(self, problem: str) -> InputError:
        return InputError(f"Line {self.parser.CurrentLineNumber} {problem}")

    def _refuse_entity(self, *_: object) -> None:
        raise self._error("declares an XML entity, which a graph has no use for.")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._depth += 1
        self._field = None
        if self._depth > MAX_NESTING:
            raise too_deep()
        self._open_ports += tag == "port"
        if self._open_ports:
            return  # a port's data is not its node's
        if tag in ("edge", "node") and self._links:
            if self._owner:
                raise self._error("has nested nodes, which no tournament has.")
            self._owner = attributes, self.parser.CurrentLineNumber
            self._data = {key: attributes[key] for key in ("label", "weight") if key in attributes}
        elif tag == "attvalue":
            key = attributes.get("for", attributes.get("id", ""))
            owner = "edge" if self._owner and "source" in self._owner[0] else "node"
            meaning = self._meanings.get(f"{owner} {key}", key)
            self._data.setdefault(meaning, attributes.get("value", ""))
        elif tag == "attributes":
            self._class = attributes.get("class", "node")
        elif tag == "attribute":
            meaning = attributes.get("title", "").lower()
            self._meanings[f"{self._class} {attributes.get('id')}"] = meaning
            self._edge_key = meaning if self._class == "edge" else ""
        elif tag == "data" and self._owner:
            key = attributes.get("key", "")
            self._field = self._meanings.get(key, key) or None
        elif tag == "NodeLabel" and not self._data.get("drawn", "").strip():  # yEd's
            self._field = "drawn"
        elif tag == "key":
            key = attributes.get("id", "")
            meaning = attributes.get("attr.name", "" if "yfiles.type" in attributes else key)
            self._meanings[key] = meaning.lower()
            self._edge_key = (
                meaning.lower() if attributes.get("for", "all") in ("edge", "all") else ""
            )
        elif tag == "default" and self._edge_key:
            self._field, self._data = self._edge_key, self._defaults
        elif tag == "hyperedge" or (tag == "graph" and self._links):
            raise self._error("has a hyperedge or a nested graph, which no tournament has.")
        elif tag == "graph":
            self._links = Links()
            self._direction = attributes.get("edgedefault", attributes.get("defaultedgetype", ""))

    def _text(self, text: str) -> None:
        if self._field is not None:
            self._data[self._field] = (self._data.get(self._field, "") + text)[: 4 * MAX_NAME]

    def _end(self, name: str) -> None:
        tag = name.rpartition(":")[2]
        self._depth -= 1
        self._field = None
        if self._open_ports:
            self._open_ports -= tag == "port"
        elif tag in ("edge", "node") and self._links and self._owner:
            (attributes, line), self._owner = self._owner, None
            direction = attributes.get("directed", attributes.get("type", self._direction))
            try:
                if tag == "node":
                    labels = (self._data.get(key, "").strip() for key in ("label", "name", "drawn"))
                    self._links.add_node(attributes["id"], next(filter(None, labels), ""))
                elif direction not in ("true", "1", "directed"):
                    raise self._error("has an undirected edge, whose direction means nothing.")
                else:
                    data = self._defaults | self._data if self._defaults else self._data
                    self._links.add_edge(attributes["source"], attributes["target"], data, line)
            except KeyError as missing:
                raise self._error(f"has a <{tag}> without its attribute {missing}.") from None
        elif tag == "graph" and self._links:
            self.graphs.append(self._links.graph(self._chosen, self._report))
            self._links = None
