"""The pictures that Jupyter shows. Where none can be drawn, it shows the usual text."""

from functools import lru_cache

from tis_gui.core.basics.errors import TisError
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.core.graphs.upsets import Ranking
from tis_gui.documents.arrangement import MOST_DRAWN_ORDER, Arrangement, SortBy, View
from tis_gui.export.contents import picture_bytes
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import FORMATS
from tis_gui.lesson.step import Narration, Step
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.render.figures.figure import Figure, TimedFigure
from tis_gui.render.figures.look import Look
from tis_gui.render.scene import picture
from tis_gui.render.slides import heading_of, slide
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

_MOST_WIDTH = 760
_SHARPNESS = 2  # pixels for each one of the page, for dense screens

Picture = tuple[bytes, dict[str, int]] | None


def picture_of(shown: object) -> Picture:
    match shown:
        case OrientedGraph():
            return _graph_picture(shown)
        case Ranking(_graph=OrientedGraph() as graph):
            return _ranking_picture(shown, graph)
        case Step(caption=Narration(topic=topic, number=number)) if number:
            return _step_picture(topic.values, number)
    return None


def _graph_picture(graph: OrientedGraph) -> Picture:
    return _png(picture(Frame(Run.of(graph)), View.CIRCLE, Look(), True))


def _ranking_picture(ranking: Ranking, graph: OrientedGraph) -> Picture:
    arranged = Arrangement(sort_by=SortBy.UPSETS, line=ranking.vertices, proved=ranking.proved)
    view = View.RANKING if graph.order <= MOST_DRAWN_ORDER else View.MATRIX
    return _png(picture(Frame(Run.of(graph)), view, Look(arrangement=arranged), True))


def _step_picture(values: tuple[int, ...], number: int) -> Picture:
    frame = Frame(_run_of(values), number - 1)
    return _png(slide(frame, View.CIRCLE, Look(), heading_of(frame), True))


@lru_cache(1)
def _run_of(values: tuple[int, ...]) -> Run:
    return Run.record(ask(IMBALANCE_SET, values))


def _png(figure: Figure) -> Picture:
    width = round(min(0.8 * figure.width, _MOST_WIDTH))
    options = Options(width=_SHARPNESS * width)
    try:
        return picture_bytes(iter([TimedFigure(figure)]), "", FORMATS["png"], options), {
            "width": width
        }
    except TisError:
        return None
