"""The one table of export formats, for the dialogs, the command line and the API."""

from collections.abc import Callable, Iterator
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.formats.writing import writers


class Content(Enum):
    PICTURE = "Picture"
    DEMONSTRATION = "Demonstration"
    GRAPH = "Graph"


class Format(NamedTuple):
    """A graph format has its `text` writer here; `drawing.output` has the others, by key.

    A graph file takes about `bytes_per_pair` for each pair of vertices, plus two names if it
    `lists_arcs`.
    """

    key: str
    label: str
    extensions: tuple[str, ...]
    content: Content
    text: Callable[[OrientedGraph, Array], Iterator[str]] | None = None
    bytes_per_pair: float = 0
    lists_arcs: bool = False

    def estimated_bytes(self, graph: OrientedGraph) -> int:
        if not self.lists_arcs:
            return round(self.bytes_per_pair * graph.order**2 / 2)
        two_names = 2 * len("".join(graph.names).encode()) / graph.order
        return round(graph.arc_count * (self.bytes_per_pair + two_names))


_PICTURE, _DEMONSTRATION, _GRAPH = Content
FORMATS = {
    entry.key: entry
    for entry in (
        Format("png", "PNG image", (".png",), _PICTURE),
        Format("svg", "SVG drawing", (".svg",), _PICTURE),
        Format("pdf", "PDF figure", (".pdf",), _PICTURE),
        Format("tex", "TikZ document", (".tex",), _PICTURE),
        Format("tikz", "TikZ picture to paste", (".tikz",), _PICTURE),
        Format("gif", "Animated GIF", (".gif",), _DEMONSTRATION),
        Format("slides", "PDF slides", (".slides.pdf",), _DEMONSTRATION),
        Format("edges", "Edge list", (".txt", ".edgelist"), _GRAPH, writers.edge_list, 2, True),
        Format("csv", "CSV for Gephi", (".csv",), _GRAPH, writers.gephi_csv, 11, True),
        Format(
            "matrix",
            "Adjacency matrix",
            (".matrix.csv", ".matrix"),
            _GRAPH,
            writers.adjacency_matrix,
            4,
        ),
        Format("graphml", "GraphML", (".graphml",), _GRAPH, writers.graphml, 32, True),
        Format("dot", "Graphviz DOT", (".dot", ".gv"), _GRAPH, writers.dot, 12, True),
        Format("d6", "digraph6", (".d6",), _GRAPH, writers.digraph6, 1 / 3),
    )
}
_BY_EXTENSION = {extension: entry for entry in FORMATS.values() for extension in entry.extensions}
EXTENSIONS = " ".join(_BY_EXTENSION)


def format_of(path: Path) -> Format:
    """The format that a file's name asks for; the longest extension wins.

    >>> format_of(Path("talk.slides.pdf")).key, format_of(Path("figure.PDF")).key
    ('slides', 'pdf')
    """
    matches = [extension for extension in _BY_EXTENSION if path.name.lower().endswith(extension)]
    if not matches:
        ending = f"the extension {path.suffix}" if path.suffix else "a name without an extension"
        raise InputError(f"No format goes with {ending}. Use one of: {EXTENSIONS}")
    return _BY_EXTENSION[max(matches, key=len)]
