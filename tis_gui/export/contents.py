"""The bytes of each kind of export."""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from tis_gui.core.basics.errors import ExportError
from tis_gui.core.basics.notation import set_text, shortened
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.documents.page import Page
from tis_gui.documents.writing import document_bytes
from tis_gui.drawing.marks.figure import Figure
from tis_gui.drawing.marks.look import Look
from tis_gui.drawing.scene import for_print, picture
from tis_gui.drawing.slides import (
    Heading,
    heading_of,
    opening_slide,
    reading_seconds,
    slide,
    title_slide,
)
from tis_gui.drawing.views.seating import circle_places, circle_radius, line_of
from tis_gui.export.checks import MOST_FRAMES, Shot, check, legibility, shown_steps
from tis_gui.export.options import Options
from tis_gui.formats.writing.safe_file import replacing
from tis_gui.formats.writing.table import Content, Format
from tis_gui.formats.writing.writers import Drawing
from tis_gui.replay.frame import Frame

_application: object = None


def figure_of(shot: Shot, entry: Format, options: Options) -> Figure:
    page, frame = shot
    look = options.look(page.arrangement)
    if entry.content is Content.DEMONSTRATION:
        return slide(frame, page.view, look, _heading(shot), options.legend, options.notes)

    def draw(look: Look) -> Figure:
        return picture(frame, page.view, look, options.legend, options.focus)

    return for_print(draw, look, options.points) if options.points else draw(look)


def _heading(shot: Shot) -> Heading:
    return heading_of(shot.frame.run, shot.page.source.name, shot.page.title)


def contents(
    shot: Shot,
    entry: Format,
    options: Options,
    progress: Progress = silent,
    warn: Callable[[str], None] | None = None,
) -> Iterator[bytes]:
    """The file for one page, in pieces."""
    page, frame = options.applied_to(shot.page), shot.frame
    check(Shot(page, frame), entry, options)
    if entry.content is Content.DOCUMENT:
        yield document_bytes([replace(page, step=None if frame.is_last else frame.index)], progress)
        return
    if entry.content is not Content.GRAPH or page.view == "ranking":
        page = page.ranked(frame.run, progress)
    shot = Shot(page, frame)
    if entry.content is Content.GRAPH:
        drawing = Drawing(
            _positions(shot), page.arrangement.marked_vertices, page.arrangement.marked_pairs
        )
        yield from graph_bytes(frame.graph_so_far(progress), entry, drawing, progress)
    elif entry.content is Content.DEMONSTRATION:
        leaves = _leaves(shot, entry, options, progress)
        yield picture_bytes(leaves, page.title or _heading(shot).subject, entry, options, progress)
    else:
        title = frame.words.title
        if frame.is_final:
            title = (
                f"{frame.warning or 'Tournament'} with imbalances "
                f"{set_text(frame.graph.imbalances)}"
            )
        progress(0, "Drawing")
        figure = figure_of(shot, entry, options)
        if warn and (remark := legibility(figure, options)):
            warn(remark)
        yield picture_bytes(iter([(figure, 0)]), title, entry, options, progress)


def document_contents(
    pages: Sequence[Page], title: str, entry: Format, options: Options, progress: Progress = silent
) -> Iterator[bytes]:
    """A document, or its slides. A page with too many steps shows one for each stage."""
    pages = [options.applied_to(page) for page in pages]
    if entry.content is Content.DOCUMENT:
        yield document_bytes(pages, progress)
        return
    if entry.most_pixels:
        entry.most_pixels.check(options.pixels(entry))

    def leaves() -> Iterator[tuple[Figure, float]]:
        palette = options.look().palette
        if entry.has_title_page and len(pages) > 1:
            names = shortened(pages, lambda page: page.name, 7)
            yield title_slide(title, [(name, palette.muted) for name in names], palette), 0
        for page in pages:
            run = page.run(progress)
            own = replace(options, per_stage=options.per_stage or len(run.steps) > MOST_FRAMES)
            yield from _leaves(Shot(page.ranked(run, progress), Frame(run)), entry, own, progress)

    yield picture_bytes(
        leaves(), title if len(pages) > 1 else pages[0].name or title, entry, options, progress
    )


def _leaves(
    shot: Shot, entry: Format, options: Options, progress: Progress
) -> Iterator[tuple[Figure, float]]:
    """Each slide, and the seconds for which an animation holds it."""
    run = shot.frame.run
    if entry.has_title_page:
        yield opening_slide(run, _heading(shot), options.look().palette), 0
    indices = shown_steps(run, options.per_stage)
    for done, index in enumerate(indices):
        progress(done / len(indices), "Drawing")
        frame = Frame(run, index)
        seconds = (reading_seconds(frame, options.notes) + 2 * frame.is_last) / options.speed
        yield figure_of(Shot(shot.page, frame), entry, options), seconds


def picture_bytes(
    leaves: Iterator[tuple[Figure, float]],
    title: str,
    entry: Format,
    options: Options,
    progress: Progress = silent,
) -> bytes:
    _start_qt()
    from tis_gui.drawing.backends.output import WRITERS, Leaf, Sheet

    points = options.points if entry.content is Content.PICTURE else None
    sheet = Sheet(title, options.ground(entry), options.pixels(entry), options.dpi, points)
    data = WRITERS[entry.key]((Leaf(*leaf) for leaf in leaves), sheet)
    progress(1, "Writing")
    return data


def _positions(shot: Shot) -> Array:
    page, frame = shot
    order = frame.graph.order
    if page.view == "ranking":
        place = np.argsort(line_of(frame, page.arrangement, "ranking"))
        return np.stack([80.0 * place, np.zeros(order)], axis=1)
    return circle_places(frame.classes, page.arrangement) * circle_radius(order)


def graph_bytes(
    graph: OrientedGraph, entry: Format, drawing: Drawing, progress: Progress
) -> Iterator[bytes]:
    assert entry.text
    expected, written = max(entry.estimated_bytes(graph), 1), 0
    for text in entry.text(graph, drawing._replace(positions=drawing.positions[: graph.order])):
        progress(min(written / expected, 1), "Writing")
        written += len(text)
        yield text.encode()


def save(chunks: Iterable[bytes], path: Path) -> None:
    with replacing(path) as stream:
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
