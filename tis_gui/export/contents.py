"""The bytes of each kind of export."""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np

from tis_gui.core.basics.errors import ExportError
from tis_gui.core.basics.notation import set_text
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.documents.talk import Extent, TalkPlan
from tis_gui.documents.writing import document_bytes
from tis_gui.export.advice import legibility
from tis_gui.export.checks import PageAtStep, check, shown_steps
from tis_gui.export.options import Options
from tis_gui.formats.writing.safe_file import replacing
from tis_gui.formats.writing.table import Content, Format
from tis_gui.formats.writing.writers import PlacesAndMarks
from tis_gui.render.figures.figure import Figure, TimedFigure
from tis_gui.render.figures.look import Look
from tis_gui.render.scene import for_print, picture
from tis_gui.render.slides import (
    Heading,
    heading_of,
    opening_slide,
    reading_seconds,
    slide,
)
from tis_gui.render.views.seating import circle_places, circle_radius, line_of
from tis_gui.render.views.symmetry import seated
from tis_gui.replay.frame import Frame

_application: object = None


def figure_of(shown: PageAtStep, entry: Format, options: Options) -> Figure:
    page, frame = shown
    look = options.look(page.arrangement)
    if entry.content is Content.DEMONSTRATION:
        return slide(frame, page.view, look, _heading(shown), options.legend, options.notes)

    def draw(look: Look) -> Figure:
        return picture(frame, page.view, look, options.legend, options.focus)

    return for_print(draw, look, options.points) if options.points else draw(look)


def _heading(shown: PageAtStep) -> Heading:
    page = shown.page.at(shown.frame)
    heading = heading_of(shown.frame, page.subject, page.title, page.talk.words)
    is_last_slide = shown.frame.is_last or page.talk.extent is Extent.PICTURE
    return heading._replace(verdict="") if page.asks_first and not is_last_slide else heading


def contents(
    shown: PageAtStep,
    entry: Format,
    options: Options,
    progress: Progress = silent,
    warn: Callable[[str], None] | None = None,
) -> Iterator[bytes]:
    """The file for one page, in pieces."""
    page, frame = options.applied_to(shown.page), shown.frame
    check(PageAtStep(page, frame), entry, options)
    if entry.content is Content.DOCUMENT:
        # Its slides are those that could have been written in its place.
        yield document_bytes([replace(page.at(frame), talk=TalkPlan(Extent.ALL))], progress)
        return
    if entry.content is not Content.GRAPH or page.view.row.has_ranking:
        page = page.ranked(frame.run, progress)
    shown = PageAtStep(page, frame)
    if entry.content is Content.GRAPH:
        placed = PlacesAndMarks(
            _positions(shown), page.arrangement.marked_vertices, page.arrangement.marked_pairs
        )
        yield from graph_bytes(frame.graph_so_far(progress), entry, placed, progress)
    elif entry.content is Content.DEMONSTRATION:
        figures = step_figures(shown, shown_steps(frame.run, options), entry, options, progress)
        if entry.has_title_page:
            figures = chain([opening_figure(shown, options)], figures)
        yield picture_bytes(figures, _heading(shown).headline, entry, options, progress)
    else:
        title = frame.words.title
        if frame.is_final:
            title = (
                f"{frame.graph.warning or 'Tournament'} with imbalances "
                f"{set_text(frame.graph.imbalances)}"
            )
        progress(0, "Drawing")
        figure = figure_of(shown, entry, options)
        if warn and (remark := legibility(figure, options)):
            warn(remark)
        yield picture_bytes(iter([TimedFigure(figure)]), title, entry, options, progress)


def opening_figure(shown: PageAtStep, options: Options) -> TimedFigure:
    return TimedFigure(opening_slide(shown.frame.run, _heading(shown), options.look().palette))


def step_figures(
    shown: PageAtStep, indices: Sequence[int], entry: Format, options: Options, progress: Progress
) -> Iterator[TimedFigure]:
    idea = ""
    for done, index in enumerate(indices):
        progress(done / len(indices), "Drawing")
        frame = Frame(shown.frame.run, index)
        title, explanation, note = frame.words
        # The idea stays while its stage lasts, so it is read once.
        is_new_idea = frame.idea != idea
        idea = frame.idea
        seconds = reading_seconds(
            idea if is_new_idea else "",
            title,
            explanation,
            note if options.notes else "",
            "" if done else shown.page.talk.words,
        )
        if frame.is_last:
            seconds += 2
        figure = figure_of(PageAtStep(shown.page, frame), entry, options)
        yield TimedFigure(figure, seconds / options.speed)


def picture_bytes(
    figures: Iterator[TimedFigure],
    title: str,
    entry: Format,
    options: Options,
    progress: Progress = silent,
) -> bytes:
    _start_qt()
    from tis_gui.render.backends.output import WRITERS, OutputSettings

    points = options.points if entry.content is Content.PICTURE else None
    settings = OutputSettings(
        title, options.ground(entry), options.pixels(entry), options.dpi, points
    )
    data = WRITERS[entry.key](figures, settings)
    progress(1, "Writing")
    return data


def _positions(shown: PageAtStep) -> Array:
    page, frame = shown
    order = frame.graph.order
    if page.view.row.has_ranking:
        place = np.argsort(line_of(frame, page.arrangement, page.view))
        return np.stack([80.0 * place, np.zeros(order)], axis=1)
    return circle_places(frame.classes, seated(frame.run.result, page.arrangement)) * circle_radius(
        order
    )


def graph_bytes(
    graph: OrientedGraph, entry: Format, placed: PlacesAndMarks, progress: Progress
) -> Iterator[bytes]:
    assert entry.text
    expected, written = max(entry.estimated_bytes(graph), 1), 0
    for text in entry.text(graph, placed._replace(positions=placed.positions[: graph.order])):
        progress(min(written / expected, 1), "Writing")
        written += len(text)
        yield text.encode()


def save(chunks: Iterable[bytes], path: Path, progress: Progress = silent) -> None:
    with replacing(path, progress) as stream:
        stream.writelines(chunks)


def _start_qt() -> None:
    """Text cannot be drawn without a Qt application. One that needs no display will do."""
    global _application
    try:
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise ExportError(f"Pictures need Qt, which lacks a system library: {error}") from error
    if QApplication.instance() is None:
        if threading.current_thread() is not threading.main_thread():
            raise ExportError("Write the first picture from the main thread, where Qt must start.")
        # Elsewhere the native platform needs no display, and only it has the system's fonts.
        platform = [] if sys.platform in ("win32", "darwin") else ["-platform", "offscreen"]
        _application = QApplication(["tis", *platform])
