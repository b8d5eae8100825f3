"""The bytes of each kind of export, of one page or of a document."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from tis_gui.core.basics.notation import set_text
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Array
from tis_gui.documents.page import Page
from tis_gui.documents.talk import Extent, TalkPlan
from tis_gui.documents.writing import document_bytes
from tis_gui.export.advice import legibility
from tis_gui.export.checks import PageAtStep, check, shown_steps
from tis_gui.export.encoding import graph_bytes, picture_bytes
from tis_gui.export.handout import handout_sheets
from tis_gui.export.options import Options
from tis_gui.export.talk import heading_at, opening_figure, step_figures, step_slide, talk_figures
from tis_gui.export.web_page import web_page
from tis_gui.formats.writing.table import Content, Format
from tis_gui.formats.writing.writers import PlacesAndMarks
from tis_gui.lesson.sketching import targets_name
from tis_gui.render.descriptions.frames import picture_description
from tis_gui.render.figures.figure import Figure, TimedFigure
from tis_gui.render.figures.look import Look
from tis_gui.render.scene import for_print, picture
from tis_gui.render.views.seating import circle_places, circle_radius, line_of
from tis_gui.render.views.symmetry import seated
from tis_gui.replay.frame import Frame


def figure_of(shown: PageAtStep, entry: Format, options: Options) -> Figure:
    page, frame = shown
    if entry.content is Content.DEMONSTRATION:
        return step_slide(shown, options)

    def draw(look: Look) -> Figure:
        return picture(frame, page.view, look, options.legend, options.focus)

    look = options.look(page.arrangement)
    return for_print(draw, look, options.points) if options.points else draw(look)


def contents(
    shown: PageAtStep,
    entry: Format,
    options: Options,
    progress: Progress = silent,
    warn: Callable[[str], None] | None = None,
) -> Iterator[bytes]:
    """The file for one page, in pieces."""
    page = options.applied_to(shown.page)
    frame = shown.frame
    check(PageAtStep(page, frame), entry, options)
    if entry.content is Content.DOCUMENT:
        # Its slides are those that could have been written in its place.
        yield document_bytes([replace(page.at(frame), talk=TalkPlan(Extent.ALL))], progress)
        return
    if entry.key in ("html", "handout"):
        pages = [alone(PageAtStep(page, frame), entry)]
        yield from document_contents(pages, "", entry, options, progress)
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
        figures = step_figures(shown, shown_steps(frame.run, options), options, progress)
        if entry.has_title_page and not page.has_only_words:
            figures = chain([opening_figure(shown, options)], figures)
        title = page.name if page.has_only_words else heading_at(shown).headline
        yield picture_bytes(figures, title, entry, options, progress)
    else:
        progress(0, "Drawing")
        figure = figure_of(shown, entry, options)
        if warn and (remark := legibility(figure, options)):
            warn(remark)
        figures = iter([TimedFigure(figure)])
        description = picture_description(frame, page.view, page.arrangement)
        yield picture_bytes(figures, picture_title(frame), entry, options, progress, description)


def document_contents(
    pages: Sequence[Page], title: str, entry: Format, options: Options, progress: Progress = silent
) -> Iterator[bytes]:
    pages = [options.applied_to(page) for page in pages]
    if entry.content is Content.DOCUMENT:
        yield document_bytes(pages, progress)
        return
    if entry.most_pixels:
        entry.most_pixels.check(options.pixels(entry))
    title = title_of(pages, title)
    if entry.key == "html":
        yield web_page(pages, title, options, progress).encode()
        return
    if entry.content is Content.HANDOUT:
        figures = map(TimedFigure, handout_sheets(pages, title, options, progress))
        yield picture_bytes(figures, title, entry, options, progress)
        return
    slides = talk_figures(pages, title, entry, options, progress)
    yield picture_bytes(slides, title, entry, options, progress)


def alone(shown: PageAtStep, entry: Format) -> Page:
    """As a document of its own: every step in a web page, and this one in a handout."""
    page, frame = shown
    extent = Extent.PICTURE if entry.content is Content.HANDOUT else Extent.ALL
    plan = replace(page.talk, extent=extent)
    return replace(page.at(frame), talk=plan, pin=None).exploring(is_open=False)


def title_of(pages: Sequence[Page], document_name: str) -> str:
    """A single page goes by its own name."""
    own_name = pages[0].name if len(pages) == 1 else ""
    return own_name or document_name or "A tournament"


def picture_title(frame: Frame) -> str:
    status = frame.sketch_status
    if status and status.sketch.targets and status.sketch.open_count:
        return f"An unfinished drawing. {targets_name(status.sketch)}"
    if not frame.is_final:
        return frame.words.title
    graph = frame.graph
    return f"{graph.warning or 'Tournament'} with imbalances {set_text(graph.imbalances)}"


def _positions(shown: PageAtStep) -> Array:
    page, frame = shown
    order = frame.graph.order
    if page.view.row.has_ranking:
        place = np.argsort(line_of(frame, page.arrangement, page.view))
        return np.stack([80.0 * place, np.zeros(order)], axis=1)
    return circle_places(frame.classes, seated(frame.run.result, page.arrangement)) * circle_radius(
        order
    )
