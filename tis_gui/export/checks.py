"""What to refuse before an export, what to warn of, and what to call the file."""

import re
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.notation import clipped, listed, shortened
from tis_gui.core.constructions.moves import Stage
from tis_gui.documents.page import Given, Page, Source
from tis_gui.drawing.backends.tex_text import needs_unicode
from tis_gui.drawing.marks.arrangement import MOST_DRAWN_ORDER
from tis_gui.drawing.marks.figure import Figure
from tis_gui.drawing.scene import shows_graph, smallest_text
from tis_gui.export.options import WIDTHS, Options
from tis_gui.formats.writing.table import Content, Format
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

MOST_FRAMES = 200
LARGE_FILE_BYTES = 50_000_000
_LEAST_LEGIBLE_POINTS = 5.5


class Shot(NamedTuple):
    """A page at one of its steps."""

    page: Page
    frame: Frame


class TooManyFrames(LimitError):
    """Its message names no option, since each caller has its own way to choose."""


def shown_steps(run: Run, per_stage: bool) -> list[int]:
    if not per_stage:
        return list(range(len(run.steps)))
    # The middle of a long stage shows it at work; its last step has nothing left to do.
    return [steps[(len(steps) - 1) // 2] for _, steps in run.stages]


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


def advice(shot: Shot, entry: Format, options: Options) -> str:
    """What to know before writing: that the file is large, or cannot show all that it should."""
    frame = shot.frame
    remarks = []
    if entry.content is Content.GRAPH:
        if (size := entry.estimated_bytes(frame.graph)) >= LARGE_FILE_BYTES:
            bound = "about" if frame.is_final else "up to"
            remarks.append(f"This file will take {bound} {size_text(size)}.")
        if not entry.can_warn and (frame.warning or not frame.is_final):
            remarks.append(f"This is not a tournament, and {entry.label} has no room to say so.")
    elif entry.is_tex and frame.present:
        foreign = [clipped(name) for name in frame.names if needs_unicode(name)]
        if foreign and (options.labels or shot.page.arrangement.caption == "name"):
            remarks.append(
                f"pdflatex cannot print {listed(shortened(foreign, str, 5))}. Compile with "
                "lualatex or xelatex, and a font that has these letters."
            )
    return " ".join(remarks)


def legibility(figure: Figure, options: Options) -> str:
    if options.points and (size := smallest_text(figure, options.points)) < _LEAST_LEGIBLE_POINTS:
        return (
            f"At this width some text is only {size:.1f} pt. Make it wider, or try the ranking "
            "view."
        )
    return ""


def size_text(size: int) -> str:
    """
    >>> size_text(2_430_000_000), size_text(900)
    ('2.4 GB', '900 bytes')
    """
    for unit, name in (10**9, "GB"), (10**6, "MB"), (10**3, "kB"):
        if size >= unit:
            return f"{size / unit:.{int(size < 10 * unit)}f} {name}"
    return f"{size} bytes"


def stem_for(source: Source) -> str:
    """A file name made from Z (m for minus), or from the file that the graph came from."""
    if isinstance(source, Given):
        stem = re.sub(r"\.\w{1,8}$", "", source.title) + f"-{source.index + 1}" * (
            len(source.graphs) > 1
        )
        return re.sub(r"[^\w-]+", "_", stem.replace("−", "m")).strip("_")[:60] or "tournament"
    question = source.question
    numbers = [str(value).replace("-", "m")[:12] for value in question.values[:8]]
    parts = ["Z" if question.kind.smallest else question.kind.key, *numbers]
    parts += ["etc"] * (len(question.values) > 8)
    return "_".join(parts) + "-smallest" * (question.method is question.kind.smallest)


def suggested_stem(shot: Shot, entry: Format) -> str:
    page, frame = shot
    stem = stem_for(page.source) + "-not-a-tournament" * bool(frame.warning)
    if frame.step.stage is Stage.EDITED:
        stem += "-edited"
    if not frame.is_last and entry.content is not Content.DEMONSTRATION:
        stem += f"-step{frame.index + 1}"
    return stem
