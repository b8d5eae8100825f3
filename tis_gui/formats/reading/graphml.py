"""GraphML in. It is streamed through expat, which keeps memory small and gives line numbers."""

from xml.parsers import expat

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import Tournament
from tis_gui.formats.reading.pairs import ArcCollector

_CHUNK = 1 << 17


def read_graphml(text: str, notes: list[str], progress: Progress) -> list[Tournament]:
    reader = _Reader(notes)
    start = len(text) - len(text.lstrip())
    try:
        for offset in range(start, len(text), _CHUNK):
            progress(offset / len(text), "Reading")
            reader.parser.Parse(text[offset : offset + _CHUNK])
        reader.parser.Parse("", True)
    except expat.ExpatError as error:
        problem = expat.ErrorString(error.code)
        raise InputError(f"Line {error.lineno} is not valid XML: {problem}.") from None
    if not reader.tournaments:
        raise InputError("This XML file holds no GraphML graph.")
    return reader.tournaments


class _Reader:
    def __init__(self, notes: list[str]) -> None:
        self.tournaments: list[Tournament] = []
        self._notes = notes
        self._arcs: ArcCollector | None = None
        self._directed = False
        self._label_key: str | None = None
        self._labels: dict[str, str] = {}
        self._node: str | None = None
        self._in_label = False
        self.parser = expat.ParserCreate("utf-8")
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text
        self.parser.EntityDeclHandler = self._refuse_entity

    def _error(self, problem: str) -> InputError:
        return InputError(f"Line {self.parser.CurrentLineNumber} {problem}")

    def _refuse_entity(self, *_: object) -> None:
        raise self._error("declares an XML entity, which GraphML has no use for.")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        try:
            if tag == "edge" and self._arcs:
                if attributes.get("directed", str(self._directed).lower()) not in ("true", "1"):
                    raise self._error("has an undirected edge, whose direction means nothing.")
                line = self.parser.CurrentLineNumber
                self._arcs.add(attributes["source"], attributes["target"], line)
            elif tag == "node" and self._arcs:
                self._node = attributes["id"]
                self._labels[self._node] = ""
                self._arcs.number.setdefault(self._node, len(self._arcs.number))
                check_order(len(self._arcs.number))
            elif tag == "data":
                self._in_label = attributes["key"] == self._label_key
            elif tag == "key" and attributes.get("for", "all") in ("node", "all"):
                meaning = attributes.get("attr.name", "").lower()
                if meaning == "label" or (meaning == "name" and not self._label_key):
                    self._label_key = attributes["id"]
            elif tag == "hyperedge" or (tag == "graph" and self._arcs):
                raise self._error("has a hyperedge or a nested graph, which no tournament has.")
            elif tag == "graph":
                self._arcs, self._labels = ArcCollector(), {}
                self._directed = attributes.get("edgedefault") == "directed"
        except KeyError as missing:
            raise self._error(f"has a <{tag}> without its attribute {missing}.") from None

    def _text(self, text: str) -> None:
        if self._in_label and self._node is not None:
            self._labels[self._node] += text

    def _end(self, name: str) -> None:
        tag = name.rpartition(":")[2]
        self._in_label = False
        if tag == "node":
            self._node = None
        elif tag == "graph" and self._arcs:
            ids = list(self._arcs.number)
            if not ids:
                raise self._error("ends a graph with no vertices.")
            labels = [self._labels.get(node, "").strip() for node in ids]
            names = labels if all(labels) and len(set(labels)) == len(ids) else ids
            ranking = list(range(len(ids)))
            self.tournaments.append(self._arcs.tournament(names, ranking, self._notes))
            self._arcs = None
