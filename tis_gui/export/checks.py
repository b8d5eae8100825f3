"""What to refuse before an export."""

from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.documents.arrangement import MOST_DRAWN_ORDER
from tis_gui.documents.page import Page
from tis_gui.export.options import EXPORT_OPTIONS, MOST_PIXELS, Options
from tis_gui.formats.writing.table import Content, Format
from tis_gui.render.scene import shows_graph
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

MOST_FRAMES = 200


class PageAtStep(NamedTuple):
    page: Page
    frame: Frame


class TooManyFrames(LimitError):
    """Each caller names the `remedy` in its own way."""

    remedy = next(option for option in EXPORT_OPTIONS if option.name == "per_stage")


def shown_steps(run: Run, options: Options) -> list[int]:
    return run.stage_steps if options.per_stage else list(range(len(run.steps)))


def check(shown: PageAtStep, entry: Format, options: Options) -> None:
    """Refuse what makes no sense at this size, and name what does."""
    page, frame = shown
    if page.has_only_words and not entry.takes_pages:
        raise InputError("This page has only words. Write it as slides, a web page or a handout.")
    if entry.content is Content.GRAPH:
        order = frame.graph.order
        if entry.most_order:
            entry.most_order.check(order)
        if not frame.present:
            raise InputError(f"There are no vertices yet at step {frame.index + 1}.")
        return
    if entry.most_pixels:
        entry.most_pixels.check(options.pixels(entry))
    if entry.pixels and options.pixels(entry) > MOST_PIXELS:
        raise LimitError(
            f"At this resolution the image would be wider than {MOST_PIXELS:,} pixels."
        )
    if (
        entry.content is Content.DEMONSTRATION
        and (count := len(shown_steps(frame.run, options))) > MOST_FRAMES
    ):
        raise TooManyFrames(
            f"{count:,} steps are too many to show one by one (the limit is {MOST_FRAMES}). "
            "Choose one frame for each stage."
        )
    if entry.content is Content.PICTURE and shows_graph(frame):
        order = frame.graph.order
        if entry.most_matrix_order and page.view.row.has_matrix:
            entry.most_matrix_order.check(order)
        wants_every_arc = options.arranged.get("every_arc") and page.view.row.draws_arcs
        if order > MOST_DRAWN_ORDER and (page.view.row.has_ranking or wants_every_arc):
            raise LimitError(
                f"Single arcs are drawn up to order {MOST_DRAWN_ORDER}. The matrix shows any order."
            )
