"""The one table of export formats, for the dialogs, the command line and the API."""

from collections.abc import Callable, Iterator
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.writing import writers


class Content(Enum):
    PICTURE = "Picture"
    DEMONSTRATION = "Demonstration"
    GRAPH = "Graph"
    DOCUMENT = "Document"
    HANDOUT = "Handout"


class Limit(NamedTuple):
    most: int
    message: str

    def check(self, value: int) -> None:
        if value > self.most:
            raise LimitError(self.message.format(most=f"{self.most:,}"))


class Format(NamedTuple):
    """A graph format has its `text` writer here; `render/backends/` has the pictures, by key.

    A graph file takes about `bytes_per_pair` for each pair of vertices, plus two names if it
    `lists_arcs`.
    """

    key: str
    label: str
    extensions: tuple[str, ...]
    content: Content
    text: Callable[[OrientedGraph, writers.PlacesAndMarks], Iterator[str]] | None = None
    bytes_per_pair: float = 0
    lists_arcs: bool = False
    pixels: int | None = None
    """The usual width of a bitmap; None for a vector or a text."""
    has_dpi: bool = False
    can_be_transparent: bool = True
    has_styles: bool = True
    is_animated: bool = False
    is_tex: bool = False
    has_title_page: bool = False
    has_pages: bool = False
    """Whether a long gallery can go on over several pages."""
    can_warn: bool = True
    """Whether the file has room to say that it is no tournament."""
    has_names: bool = True
    has_marks: bool = False
    lists_vertices: bool = True
    """Whether a vertex with no arc is in the file."""
    most_order: Limit | None = None
    most_matrix_order: Limit | None = None
    most_pixels: Limit | None = None

    @property
    def takes_pages(self) -> bool:
        """Whether it is made from whole pages, and so can hold a document."""
        return self.content not in (Content.PICTURE, Content.GRAPH)

    @property
    def is_painted(self) -> bool:
        """Whether Qt draws it, in the fonts that are installed here."""
        return bool(self.pixels) or self.extensions[0].endswith(".pdf")

    def fits(self, name: str) -> bool:
        """Whether a file of this format may have this name, as slides may be called talk.pdf."""
        return name.lower().endswith(tuple("." + e.rpartition(".")[2] for e in self.extensions))

    def estimated_bytes(self, graph: OrientedGraph) -> int:
        if not self.lists_arcs:
            return round(self.bytes_per_pair * graph.order**2 / 2)
        two_names = 2 * len("".join(graph.names).encode()) / graph.order
        return round(graph.arc_count * (self.bytes_per_pair + two_names))


_PICTURE, _DEMONSTRATION, _GRAPH, _DOCUMENT, _HANDOUT = Content
_TEX_MATRIX = Limit(
    150, "TeX can draw a matrix up to order {most}. Export a PDF, and use \\includegraphics."
)
_GIF_WIDTH = Limit(1920, "A GIF can be at most {most} pixels wide. Use PDF slides.")
_DOT_ORDER = Limit(
    2000,
    "Graphviz can draw up to order {most}. Export an edge list or digraph6, or a PDF for a "
    "picture.",
)
FORMATS = {
    entry.key: entry
    for entry in (
        Format("png", "PNG image", (".png",), _PICTURE, pixels=1600, has_dpi=True),
        Format("svg", "SVG drawing", (".svg",), _PICTURE),
        Format("pdf", "PDF figure", (".pdf",), _PICTURE, has_pages=True),
        Format(
            "tex", "TikZ document", (".tex",), _PICTURE, is_tex=True, most_matrix_order=_TEX_MATRIX
        ),
        Format(
            "tikz",
            "TikZ picture to paste",
            (".tikz",),
            _PICTURE,
            is_tex=True,
            most_matrix_order=_TEX_MATRIX,
        ),
        Format(
            "gif",
            "Animated GIF",
            (".gif",),
            _DEMONSTRATION,
            pixels=960,
            can_be_transparent=False,
            is_animated=True,
            most_pixels=_GIF_WIDTH,
        ),
        Format("slides", "PDF slides", (".slides.pdf",), _DEMONSTRATION, has_title_page=True),
        Format(
            "html",
            "Web page",
            (".html",),
            _DEMONSTRATION,
            can_be_transparent=False,
            has_styles=False,
        ),
        Format(
            "handout",
            "PDF handout",
            (".handout.pdf",),
            _HANDOUT,
            can_be_transparent=False,
            has_styles=False,
        ),
        Format(
            "edges",
            "Edge list",
            (".txt", ".edgelist"),
            _GRAPH,
            writers.edge_list,
            2,
            True,
            lists_vertices=False,
        ),
        Format(
            "csv",
            "CSV for Gephi",
            (".csv",),
            _GRAPH,
            writers.gephi_csv,
            11,
            True,
            lists_vertices=False,
        ),
        Format(
            "excel",
            "CSV for Excel",
            (".excel.csv",),
            _GRAPH,
            writers.excel_csv,
            11,
            True,
            lists_vertices=False,
        ),
        Format(
            "matrix",
            "Adjacency matrix",
            (".matrix.csv", ".matrix"),
            _GRAPH,
            writers.adjacency_matrix,
            4,
        ),
        Format(
            "graphml", "GraphML", (".graphml",), _GRAPH, writers.graphml, 32, True, has_marks=True
        ),
        Format(
            "dot",
            "Graphviz DOT",
            (".dot", ".gv"),
            _GRAPH,
            writers.dot,
            12,
            True,
            has_marks=True,
            most_order=_DOT_ORDER,
        ),
        Format(
            "d6",
            "digraph6",
            (".d6",),
            _GRAPH,
            writers.digraph6,
            1 / 3,
            can_warn=False,
            has_names=False,
        ),
        Format("tis", "tis-gui document", (".tis",), _DOCUMENT),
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
        ending = (
            f"the extension {clipped(path.suffix)}"
            if path.suffix
            else "a name without an extension"
        )
        raise InputError(f"No format goes with {ending}. Use one of: {EXTENSIONS}")
    return _BY_EXTENSION[max(matches, key=len)]
