"""The one way out, for the window, the command line and the API: a frame, a format, options."""

import os
import re
import sys
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tis_gui.core.basics.errors import ExportError, InputError, LimitError
from tis_gui.core.basics.notation import set_text
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.drawing import scene
from tis_gui.drawing.marks.figure import Figure
from tis_gui.drawing.marks.look import LIGHT, NO_FOCUS, PRINT, Focus, Look
from tis_gui.formats.writing.safe_file import check_target, replacing
from tis_gui.formats.writing.table import Content, Format, format_of
from tis_gui.replay.classes import Layout
from tis_gui.replay.run import Frame, Run

STYLES = ("colour", "print")
WIDTHS = range(100, 10_001)
DPIS = range(36, 2401)
MOST_FRAMES = 200
MOST_TIKZ_MATRIX_ORDER = 150
MOST_DOT_ORDER = 2000
MOST_GIF_WIDTH = 1920
LARGE_FILE_BYTES = 50_000_000


@dataclass(frozen=True)
class Options:
    """How a picture looks. `width` is in pixels, for PNG and GIF; None picks a good one."""

    view: str = "circle"
    style: str = "colour"
    transparent: bool = False
    labels: bool = True
    legend: bool = True
    width: int | None = None
    dpi: int = 300
    per_stage: bool = False
    focus: Focus = NO_FOCUS

    def __post_init__(self) -> None:
        for name, value, allowed in ("view", self.view, scene.VIEWS), ("style", self.style, STYLES):
            if value not in allowed:
                raise InputError(f"The {name} must be {' or '.join(allowed)}, not {value!r}.")
        for name, size, sizes in ("width", self.width, WIDTHS), ("dpi", self.dpi, DPIS):
            if size is not None and not (isinstance(size, int) and size in sizes):
                raise InputError(
                    f"The {name} must be a whole number from {sizes[0]} to {sizes[-1]}."
                )

    @property
    def look(self) -> Look:
        return Look(PRINT if self.style == "print" else LIGHT, self.labels)

    @property
    def ground(self) -> str | None:
        return None if self.transparent else self.look.palette.ground

    def pixels(self, entry: Format) -> int:
        return self.width or (scene.SLIDE_WIDTH if entry.key == "gif" else 1600)


def write(
    tournament: OrientedGraph,
    path: str | os.PathLike[str],
    *,
    step: int | None = None,
    progress: Progress = silent,
    **options: Any,
) -> None:
    """Write a tournament, a picture of it, or its whole construction; the extension decides.

    `step` counts from 1 and shows the construction that far. `options` are those of `Options`.
    The file is replaced only once it is complete.
    """
    if not isinstance(tournament, OrientedGraph):
        raise InputError(f"Expected a tournament to write, not {type(tournament).__name__}.")
    target, chosen = Path(path), Options(**options)
    entry = format_of(target)
    check_target(target)
    if entry.text and step is None:
        _check_graph(tournament, entry)
        _save(_graph_bytes(tournament, entry, None, progress), target)
        return
    if tournament.question and (step is not None or entry.content is Content.DEMONSTRATION):
        run = Run.record(tournament.question, progress)
    else:
        run = Run.of(tournament, progress=progress)
    export(frame_at(run, step), target, chosen, progress)


def frame_at(run: Run, step: int | None) -> Frame:
    """The frame for a step counted from 1, or the last."""
    if step is not None and step not in range(1, len(run.steps) + 1):
        raise InputError(f"There is no step {step}: the steps run from 1 to {len(run.steps):,}.")
    return run.frame(-1 if step is None else step - 1)


def export(frame: Frame, path: Path, options: Options, progress: Progress = silent) -> None:
    _save(contents(frame, format_of(path), options, progress), path)


def _save(chunks: Iterator[bytes], path: Path) -> None:
    with replacing(path) as stream:
        stream.writelines(chunks)


def check(frame: Frame, entry: Format, options: Options) -> None:
    """Refuse what makes no sense at this size, and name what does."""
    if entry.content is Content.GRAPH:
        _check_graph(frame.graph, entry)
        if not frame.present:
            raise InputError(f"There are no vertices yet at step {frame.index + 1}.")
    elif entry.content is Content.DEMONSTRATION:
        if (count := len(shown_steps(frame.run, options))) > MOST_FRAMES:
            raise LimitError(
                f"{count:,} steps are too many to show one by one (the limit is {MOST_FRAMES}). "
                "Choose one frame for each stage (--per-stage)."
            )
        if entry.key == "gif" and options.pixels(entry) > MOST_GIF_WIDTH:
            raise LimitError(f"A GIF can be at most {MOST_GIF_WIDTH} pixels wide. Use PDF slides.")
    elif (
        entry.key in ("tex", "tikz")
        and options.view == "matrix"
        and scene.shows_graph(frame)
        and frame.graph.order > MOST_TIKZ_MATRIX_ORDER
    ):
        raise LimitError(
            f"A matrix of {frame.graph.order**2:,} cells is too much for TeX (the limit is "
            f"order {MOST_TIKZ_MATRIX_ORDER}). Export a PDF, and use \\includegraphics."
        )


def _check_graph(graph: OrientedGraph, entry: Format) -> None:
    if entry.key == "dot" and graph.order > MOST_DOT_ORDER:
        raise LimitError(
            f"Graphviz cannot draw {graph.arc_count:,} arcs (the limit is order "
            f"{MOST_DOT_ORDER:,}). Export an edge list or digraph6, or a PDF for a picture."
        )


def advice(frame: Frame, entry: Format) -> str:
    """What to know before writing a graph file: that it is large, or cannot carry its mark."""
    if entry.content is not Content.GRAPH:
        return ""
    remarks = []
    if (size := entry.estimated_bytes(frame.graph)) >= LARGE_FILE_BYTES:
        bound = "about" if frame.is_final else "up to"
        remarks.append(f"This file will take {bound} {size_text(size)}.")
    if entry.key == "d6" and (frame.warning or not frame.is_final):
        remarks.append("This is not a tournament, and digraph6 has no room to say so.")
    return " ".join(remarks)


def size_text(size: int) -> str:
    """
    >>> size_text(2_430_000_000), size_text(900)
    ('2.4 GB', '900 bytes')
    """
    for unit, name in (10**9, "GB"), (10**6, "MB"), (10**3, "kB"):
        if size >= unit:
            return f"{size / unit:.{int(size < 10 * unit)}f} {name}"
    return f"{size} bytes"


def suggested_name(frame: Frame, entry: Format, stem: str = "") -> str:
    """A file name made from Z (m for minus), or from `stem`."""
    question = frame.run.question
    if question and not stem:
        numbers = [str(value).replace("-", "m")[:12] for value in question.values[:8]]
        parts = ["Z" if question.kind.smallest else question.kind.key, *numbers]
        parts += ["etc"] * (len(question.values) > 8)
        stem = "_".join(parts) + "-smallest" * (question.method is question.kind.smallest)
    stem = re.sub(r"[^\w-]", "_", stem or "tournament") + "-not-a-tournament" * bool(frame.warning)
    if frame.is_final and frame.graph is not frame.run.graph:
        stem += "-edited"
    if frame.index < len(frame.run.steps) - 1 and entry.content is not Content.DEMONSTRATION:
        stem += f"-step{frame.index + 1}"
    return stem + entry.extensions[0]


def shown_steps(run: Run, options: Options) -> list[int]:
    if not options.per_stage:
        return list(range(len(run.steps)))
    # The middle of a long stage shows it at work; its last step has nothing left to do.
    return [steps[(len(steps) - 1) // 2] for _, steps in run.stages]


def figure_of(frame: Frame, entry: Format, options: Options) -> Figure:
    if entry.content is Content.DEMONSTRATION:
        return scene.slide(frame, options.view, options.look, options.legend)
    return scene.picture(frame, options.view, options.look, options.legend, options.focus)


def contents(
    frame: Frame, entry: Format, options: Options, progress: Progress = silent
) -> Iterator[bytes]:
    """The file, in pieces."""
    check(frame, entry, options)
    if entry.content is Content.GRAPH:
        yield from _graph_bytes(frame.graph_so_far(progress), entry, frame.layout, progress)
        return
    _start_qt()
    from tis_gui.drawing.backends.output import WRITERS, Page, Sheet

    run = frame.run
    whole = entry.content is Content.DEMONSTRATION
    indices = shown_steps(run, options) if whole else [frame.index]

    def pages() -> Iterator[Page]:
        for done, index in enumerate(indices):
            progress(done / len(indices), "Drawing")
            shown = run.frame(index)
            reading_time = min(1 + len(shown.step.explanation) / 110, 4) + 2 * shown.is_final
            yield Page(figure_of(shown, entry, options), reading_time)

    title = frame.step.title
    if frame.is_final:
        title = (
            f"{frame.warning or 'Tournament'} with imbalances {set_text(frame.graph.imbalances)}"
        )
    data = WRITERS[entry.key](
        pages(), Sheet(title, options.ground, options.pixels(entry), options.dpi)
    )
    progress(1, "Writing")
    yield data


def _graph_bytes(
    graph: OrientedGraph, entry: Format, layout: Layout | None, progress: Progress
) -> Iterator[bytes]:
    assert entry.text
    layout = layout or Layout(graph)
    positions = layout.positions(max(150, 14 * len(layout.angles)))[: graph.order]
    expected, written = max(entry.estimated_bytes(graph), 1), 0
    for text in entry.text(graph, positions):
        progress(min(written / expected, 1), "Writing")
        written += len(text)
        yield text.encode()


_application: object = None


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
