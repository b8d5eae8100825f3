"""Whole pictures: which figure a frame gets, and how figures are put together for export."""

from tis_gui.core.basics.notation import unbroken
from tis_gui.core.constructions.add_arcs import AddedArcs
from tis_gui.core.constructions.max_realization import Turn
from tis_gui.core.constructions.moves import (
    Elements,
    EqualSums,
    OrdersTried,
    PrefixSums,
    SharedPower,
    Stage,
)
from tis_gui.drawing.charts import number_charts, vertex_charts
from tis_gui.drawing.marks.figure import (
    LEFT,
    RIGHT,
    Box,
    Figure,
    Mark,
    Placed,
    Text,
    text_width,
    wrapped,
)
from tis_gui.drawing.marks.look import NO_FOCUS, Focus, Look, Palette
from tis_gui.drawing.views import legend
from tis_gui.drawing.views.circle import circle_figure
from tis_gui.drawing.views.matrix import matrix_figure, whole_grid
from tis_gui.drawing.views.sectors import sector_figure
from tis_gui.replay.run import Frame

VIEWS = ("circle", "matrix")
CHART_HEIGHT = 124
SLIDE_WIDTH, SLIDE_HEIGHT = 960, 540
MOST_EXPORTED_CELLS = 500


def shows_graph(frame: Frame) -> bool:
    """Before there are arcs to see, the stage's chart is the whole picture."""
    return bool(frame.present) and frame.step.stage is not Stage.SEQUENCE


def shows_sectors(frame: Frame, look: Look) -> bool:
    return frame.graph.order > look.every_arc_up_to


def round_figure(frame: Frame, look: Look, focus: Focus = NO_FOCUS) -> Figure:
    return (sector_figure if shows_sectors(frame, look) else circle_figure)(frame, look, focus)


def chart_figure(frame: Frame, width: float, height: float, palette: Palette) -> Figure:
    """The picture of the idea behind a step."""
    size = width, height, palette
    match frame.step.numbers:
        case Elements() as elements:
            marks = number_charts.elements_chart(elements, *size)
        case PrefixSums() as plot:
            marks = number_charts.prefix_sum_chart(plot, *size)
        case EqualSums() as sums:
            marks = number_charts.equal_sums_chart(sums, *size)
        case SharedPower() as shared:
            marks = number_charts.shared_power_chart(shared, *size)
        case OrdersTried() as orders:
            marks = number_charts.orders_chart(orders, *size)
        case Turn() as turn:
            marks = vertex_charts.turn_chart(frame, turn, *size)
        case AddedArcs() as arcs:
            marks = vertex_charts.service_chart(frame, arcs, *size)
        case _:
            marks = vertex_charts.classes_chart(frame, *size)
    return Figure(width, height, marks)


def _stacked(figures: list[Figure], gap: float = 8) -> Figure:
    width, y = max(figure.width for figure in figures), 0.0
    marks: list[Mark] = []
    for figure in figures:
        marks.append(Placed(figure, (width - figure.width) / 2, y))
        y += figure.height + gap
    return Figure(width, y - gap, marks)


def _banner(text: str, palette: Palette) -> Figure:
    width = text_width(text, 16, True) + 24
    box = Box(0, 0, width, 30, palette.tint(palette.bad, 0.1), None, 6)
    return Figure(width, 30, [box, Text(width / 2, 15, text, 16, palette.bad, bold=True)])


def _legend_entries(frame: Frame, view: str, look: Look, focus: Focus) -> list[legend.Entry]:
    if view == "matrix":
        entries = legend.matrix_entries(frame, look, frame.graph.order > MOST_EXPORTED_CELLS)
    else:
        entries = legend.circle_entries(frame, look)
    return legend.focus_entries(frame, look, focus) or entries


def picture(
    frame: Frame, view: str, look: Look, with_legend: bool, focus: Focus = NO_FOCUS
) -> Figure:
    """One view of a frame, cropped. What is no tournament says so, whatever the options."""
    palette = look.palette
    parts = [_banner(frame.warning, palette)] if frame.warning else []
    if not shows_graph(frame):
        size = (520, 440) if isinstance(frame.step.numbers, PrefixSums) else (480, 300)
        return _stacked([*parts, chart_figure(frame, *size, palette)])
    order = frame.graph.order
    if view == "matrix":
        place = whole_grid(frame, look, min(44 * order + 120, 620))
        parts.append(matrix_figure(frame, look, place, MOST_EXPORTED_CELLS, focus))
    else:
        parts.append(round_figure(frame, look, focus))
    if with_legend:
        entries = _legend_entries(frame, view, look, focus)
        parts.append(legend.legend_figure(entries, max(parts[-1].width, 300), palette))
    return _stacked(parts)


def slide(frame: Frame, view: str, look: Look, with_legend: bool) -> Figure:
    """A 16:9 page with the picture, the explanation and the stage's chart."""
    palette, step, run = look.palette, frame.step, frame.run
    left, width = 556.0, SLIDE_WIDTH - 556.0 - 24
    body = picture(frame, view, look, with_legend=False)
    marks: list[Mark] = [body.fitted(16, 14, 524, SLIDE_HEIGHT - 62)]
    floor = SLIDE_HEIGHT - 40.0
    if shows_graph(frame):
        floor -= CHART_HEIGHT + 8
        marks.append(Placed(chart_figure(frame, width, CHART_HEIGHT, palette), left, floor + 8))
        if with_legend:
            entries = _legend_entries(frame, view, look, NO_FOCUS)
            marks.append(
                legend.legend_figure(entries, 540, palette).fitted(8, SLIDE_HEIGHT - 46, 540, 40, 1)
            )
    title_size = int(min(22, width / text_width(step.title, 1, True)))
    marks.append(Text(left, 38, step.title, title_size, palette.accent, LEFT, True))
    y, size = 68, 18
    while (
        len(lines := wrapped(unbroken(step.explanation), size, width)) * size * 1.4 > floor - y
        and size > 4
    ):
        size -= 1
    marks += [
        Text(left, y + 6 + 1.4 * size * i, text, size, palette.ink, LEFT)
        for i, text in enumerate(lines)
    ]
    footer = f"{step.stage} · step {frame.index + 1:,} of {len(run.steps):,}"
    marks.append(Text(left + width, SLIDE_HEIGHT - 20, footer, 12, palette.muted, RIGHT))
    return Figure(SLIDE_WIDTH, SLIDE_HEIGHT, marks)
