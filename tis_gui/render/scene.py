"""Whole pictures: which figure a frame gets, and how figures are put together for export."""

from collections.abc import Callable, Iterator
from functools import partial
from math import ceil, inf

from tis_gui.core.constructions.add_arcs import AddArcsStep
from tis_gui.core.constructions.moves import Elements, PrefixSums, SharedPower, Stage
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.constructions.vertex_games import VertexGames
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.core.numbers.least_order import OrdersTried
from tis_gui.documents.arrangement import View
from tis_gui.render.charts import number_charts, vertex_charts
from tis_gui.render.charts.close_up import CLOSE_UP_WIDTH, close_up
from tis_gui.render.charts.table_chart import table_chart
from tis_gui.render.figures.figure import (
    Box,
    Figure,
    Layer,
    Node,
    Placed,
    Shape,
    Text,
    stacked,
    text_width,
)
from tis_gui.render.figures.look import NO_FOCUS, Focus, Look, Palette
from tis_gui.render.views.arcs import hidden_entries
from tis_gui.render.views.circle import circle_view
from tis_gui.render.views.legend import Drawn, LegendEntry, focus_entries, legend_figure
from tis_gui.render.views.matrix import matrix_view, whole_grid
from tis_gui.render.views.ranking import ranking_view
from tis_gui.render.views.sectors import sector_view
from tis_gui.replay.adding import pair_on_show, table_of
from tis_gui.replay.frame import Frame

CHART_HEIGHT = 128
MOST_EXPORTED_CELLS = 500
LEGIBLE_POINTS = 7.0
_TALLEST = 2.6  # widths; a column of 8 cm then fits a page


def shows_graph(frame: Frame) -> bool:
    """Before there are arcs to see, the stage's chart is the whole picture."""
    return bool(frame.present) and frame.step.stage is not Stage.SEQUENCE


def has_aside(frame: Frame, view: View) -> bool:
    """Whether a column beside the graph is kept for the close-up of Add Arcs.

    It is there from the first arc on, so that the vertices stay put while the graph is built.
    """
    is_building = shows_graph(frame) and not frame.is_final
    is_square = view.row.has_circle != view.row.has_matrix  # the others need the whole width
    return is_building and frame.graph.added > 0 and is_square


def has_step_chart(frame: Frame, view: View) -> bool:
    """Whether a chart goes with the step's words. A sketch shows its idea on the graph itself."""
    is_in_aside = has_aside(frame, view) and table_of(frame) is None
    return shows_graph(frame) and not frame.sketch_status and not is_in_aside


def aside_figure(
    frame: Frame, height: float, palette: Palette, picked: int | None = None
) -> Figure:
    """One pair close up. Before there is a table, the step's chart has its place."""
    if table := table_of(frame):
        return close_up(frame, table, pair_on_show(frame, picked), height, palette)
    return chart_figure(frame, CLOSE_UP_WIDTH, min(height, 170), palette)


def beside_aside(frame: Frame, view: View, focus: Focus, picked: int | None = None) -> Focus:
    """The focus that also points out the pair of the close-up."""
    if has_aside(frame, view) and table_of(frame):
        return focus._replace(close_up=pair_on_show(frame, picked))
    return focus


def round_view(frame: Frame, look: Look, focus: Focus = NO_FOCUS) -> Drawn:
    return (circle_view if look.draws_every_arc(frame.graph.order) else sector_view)(
        frame, look, focus
    )


def chart_figure(
    frame: Frame, width: float, height: float, palette: Palette, picked: int | None = None
) -> Figure:
    """The picture of the idea behind a step. `picked` is the user's pair in Add Arcs."""
    size = width, height, palette
    match frame.step.numbers:
        case Elements() as elements:
            shapes = number_charts.elements_chart(elements, *size)
        case PrefixSums() as plot:
            shapes = number_charts.prefix_sum_chart(plot, *size)
        case EqualSums() as sums:
            shapes = number_charts.equal_sums_chart(sums, *size)
        case SharedPower() as shared:
            shapes = number_charts.shared_power_chart(shared, *size)
        case OrdersTried() as orders:
            shapes = number_charts.orders_chart(orders, *size)
        case VertexGames() as turn:
            shapes = vertex_charts.turn_chart(frame, turn, *size)
        case (PairTable() as table) | AddArcsStep(table):
            shapes = table_chart(frame, table, pair_on_show(frame, picked), *size)
        case _:
            shapes = vertex_charts.classes_chart(frame, *size)
    return Figure(width, height, shapes, "chart")


def _banner(text: str, look: Look) -> Figure:
    palette, size = look.palette, look.text_size(16)
    width = text_width(text, size, True) + 24
    box = Box(0, 0, width, 2 * size, palette.wash(palette.bad), None, 6)
    words = Text(width / 2, size, text, size, palette.bad, bold=True)
    return Figure(width, 2 * size, [box, words], "banner")


def _ranking_picture(frame: Frame, look: Look, focus: Focus) -> Drawn:
    # In print a long line runs down the page, since across it the text would be too small.
    down = True if look.least_text > 19 else None
    return ranking_view(frame, look, focus, down)


def _matrix_picture(frame: Frame, look: Look, focus: Focus) -> Drawn:
    scale = max(look.least_text / 9, 1)
    place = whole_grid(frame, look, min(44 * frame.graph.order + 120, 620) / scale)
    figure, legend = matrix_view(frame, look, place, MOST_EXPORTED_CELLS, focus)
    if scale > 1:
        figure = Figure(figure.width * scale, figure.height * scale, [Placed(figure, 0, 0, scale)])
    return Drawn(figure, legend)


def _side_by_side(first: View, second: View, frame: Frame, look: Look, focus: Focus) -> Drawn:
    """The second is scaled to the height of the first."""
    left, left_legend = graph_view(frame, first, look, focus)
    right, right_legend = graph_view(frame, second, look, focus)
    shapes: list[Shape] = [
        Placed(left, 0, 0),
        Placed(right, left.width + 24, 0, left.height / right.height),
    ]
    width = left.width + 24 + right.width * left.height / right.height
    return Drawn(Figure(width, left.height, shapes), left_legend + right_legend)


PICTURES: dict[View, Callable[[Frame, Look, Focus], Drawn]] = {
    View.CIRCLE: round_view,
    View.RANKING: _ranking_picture,
    View.MATRIX: _matrix_picture,
    View.BOTH: partial(_side_by_side, View.CIRCLE, View.MATRIX),
}


def graph_view(frame: Frame, view: View, look: Look, focus: Focus = NO_FOCUS) -> Drawn:
    assert view in PICTURES, f"the view {view} needs an entry in PICTURES"
    drawn = PICTURES[view](frame, look, focus)
    kept = [entry for entry in drawn.legend if entry.bold]
    pointed = focus_entries(frame, look, focus)
    return Drawn(drawn.figure, kept + pointed) if pointed else drawn


def picture(
    frame: Frame, view: View, look: Look, with_legend: bool, focus: Focus = NO_FOCUS
) -> Figure:
    """One view of a frame, cropped, with its legend underneath."""
    return over_legend(*picture_and_legend(frame, view, look, with_legend, focus), look)


def over_legend(figure: Figure, entries: list[LegendEntry], look: Look) -> Figure:
    if not entries:
        return figure
    size = look.text_size(max(12, figure.width / 62))
    legend = legend_figure(entries, max(figure.width, 25 * size), look.palette, size)
    return stacked([figure, legend])


def picture_and_legend(
    frame: Frame, view: View, look: Look, with_legend: bool, focus: Focus = NO_FOCUS
) -> Drawn:
    """What is no tournament says so, and so does what is left out, whatever the options."""
    parts = [_banner(frame.warning, look)] if frame.warning else []
    if not shows_graph(frame):
        width, height = (520, 440) if isinstance(frame.step.numbers, PrefixSums) else (480, 300)
        scale = min(max(look.least_text / 13, 1), 1.4)
        chart = chart_figure(frame, width / scale, height / scale, look.palette)
        return Drawn(stacked([*parts, Figure(width, height, [Placed(chart, 0, 0, scale)])]), [])
    figure, entries = graph_and_legend(frame, view, look, with_legend, focus)
    return Drawn(stacked([*parts, figure._replace(name="graph")]), entries)


def graph_and_legend(
    frame: Frame, view: View, look: Look, with_legend: bool, focus: Focus = NO_FOCUS
) -> Drawn:
    figure, entries = graph_view(frame, view, look, focus)
    if not with_legend:
        entries = hidden_entries(frame, look, focus)
    said = " and ".join(entry.text for entry in entries)
    if frame.undecided and not all(part in said for part in frame.undecided.split(" and ")):
        entries = [*entries, LegendEntry(frame.undecided)]
    return Drawn(figure, entries)


def for_print(draw: Callable[[Look], Figure], look: Look, points: float) -> Figure:
    """The figure with text that is legible when it is this wide, as far as there is room."""
    figure = draw(look := look._replace(least_text=1))
    for _ in range(5):
        least = ceil(LEGIBLE_POINTS * figure.width / points)
        if least <= look.least_text:
            break
        figure = draw(look := look._replace(least_text=min(least, 60)))
    width = max(figure.width, figure.height / _TALLEST)
    return Figure(width, figure.height, [Placed(figure, (width - figure.width) / 2, 0)])


def smallest_text(figure: Figure, points: float) -> float:
    """The size, in points, of the smallest text when the figure is this wide."""

    def sizes(shapes: list[Shape], scale: float) -> Iterator[float]:
        for shape in shapes:
            if isinstance(shape, Text | Node) and shape.text:
                yield shape.size * scale
            elif isinstance(shape, Placed):
                yield from sizes(shape.figure.shapes, scale * shape.scale)
            elif isinstance(shape, Layer):
                yield from sizes(shape.make(), scale)

    return min(sizes(figure.shapes, points / figure.width), default=inf)
