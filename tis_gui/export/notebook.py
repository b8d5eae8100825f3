"""The pictures that Jupyter shows. It prefers the SVG, and without any shows the usual text."""

from functools import lru_cache
from typing import NamedTuple

from tis_gui.core.basics.errors import TisError
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.core.graphs.upsets import Ranking
from tis_gui.documents.arrangement import MOST_DRAWN_ORDER, UNARRANGED, Arrangement, SortBy, View
from tis_gui.export.contents import picture_title
from tis_gui.export.encoding import picture_bytes
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import FORMATS
from tis_gui.lesson.step import Narration, Step
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.render.backends.svg import svg_document
from tis_gui.render.descriptions.frames import picture_description
from tis_gui.render.figures.figure import Figure, TimedFigure
from tis_gui.render.figures.look import LIGHT, Look
from tis_gui.render.scene import picture
from tis_gui.render.slides import heading_of, slide
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

_MOST_WIDTH = 760
_SHARPNESS = 2  # pixels for each one of the page, for dense screens


class _Picture(NamedTuple):
    figure: Figure
    title: str
    description: str


def picture_of(shown: object, key: str) -> str | tuple[bytes, dict[str, int]] | None:
    if not (drawn := _picture(shown)):
        return None
    figure, title, description = drawn
    width = min(0.8 * figure.width, _MOST_WIDTH)
    if key == "png":
        return _png(figure, round(width))
    height = figure.height * width / figure.width
    smaller = Figure(width, height, [figure.fitted(0, 0, width, height)])
    return svg_document(smaller, title, description, LIGHT.ground)


def _picture(shown: object) -> _Picture | None:
    match shown:
        case OrientedGraph():
            return _graph_picture(shown, View.CIRCLE, UNARRANGED)
        case Ranking(_graph=OrientedGraph() as graph):
            view = View.RANKING if graph.order <= MOST_DRAWN_ORDER else View.MATRIX
            arranged = Arrangement(sort_by=SortBy.UPSETS, line=shown.vertices, proved=shown.proved)
            return _graph_picture(graph, view, arranged)
        case Step(caption=Narration(topic=topic, number=number)) if number:
            frame = Frame(_run_of(topic.values), number - 1)
            figure = slide(frame, View.CIRCLE, Look(), heading_of(frame), True)
            return _Picture(figure, frame.words.title, frame.words.explanation)
    return None


def _graph_picture(graph: OrientedGraph, view: View, arrangement: Arrangement) -> _Picture:
    frame = Frame(Run.of(graph))
    figure = picture(frame, view, Look(arrangement=arrangement), True)
    return _Picture(figure, picture_title(frame), picture_description(frame, view, arrangement))


@lru_cache(1)
def _run_of(values: tuple[int, ...]) -> Run:
    return Run.record(ask(IMBALANCE_SET, values))


def _png(figure: Figure, width: int) -> tuple[bytes, dict[str, int]] | None:
    """Only this needs Qt."""
    options = Options(width=_SHARPNESS * width)
    try:
        data = picture_bytes(iter([TimedFigure(figure)]), "", FORMATS["png"], options)
    except TisError:
        return None
    return data, {"width": width}
