"""What to refuse before an export, what to warn of, and what to call the file."""

from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.documents.page import Page
from tis_gui.drawing.marks.arrangement import MOST_DRAWN_ORDER
from tis_gui.drawing.scene import shows_graph
from tis_gui.export.options import WIDTHS, Options
from tis_gui.formats.writing.table import Content, Format
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

MOST_FRAMES = 200


class Shot(NamedTuple):
    """A page at one of its steps."""

    page: Page
    frame: Frame


class TooManyFrames(LimitError):
    """Its message names no option, since each caller has its own way to choose."""


def shown_steps(run: Run, per_stage: bool) -> list[int]:
    return run.stage_steps if per_stage else list(range(len(run.steps)))


def check(shot: Shot, entry: Format, options: Options) -> None:
    """Refuse what makes no sense at this size, and name what does."""
    page, frame = shot
    if entry.content is Content.GRAPH:
        order = frame.graph.order
        if entry.most_order:
            entry.most_order.check(order)
        if not frame.present:
            raise InputError(f"There are no vertices yet at step {frame.index + 1}.")
        return
    if entry.most_pixels:
        entry.most_pixels.check(options.pixels(entry))
    if entry.pixels and options.pixels(entry) > WIDTHS[-1]:
        raise LimitError(f"At this resolution the image would be wider than {WIDTHS[-1]:,} pixels.")
    if (
        entry.content is Content.DEMONSTRATION
        and (count := len(shown_steps(frame.run, options.per_stage))) > MOST_FRAMES
    ):
        raise TooManyFrames(
            f"{count:,} steps are too many to show one by one (the limit is {MOST_FRAMES}). "
            "Choose one frame for each stage."
        )
    if entry.content is Content.PICTURE and shows_graph(frame):
        order = frame.graph.order
        if entry.most_matrix_order and page.view in ("matrix", "both"):
            entry.most_matrix_order.check(order)
        if order > MOST_DRAWN_ORDER and (
            page.view == "ranking" or (options.every_arc and page.view != "matrix")
        ):
            raise LimitError(
                f"Single arcs are drawn up to order {MOST_DRAWN_ORDER}. The matrix shows any order."
            )
