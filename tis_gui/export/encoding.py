"""Figures and graphs as bytes, and bytes as a file."""

import sys
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path

from tis_gui.core.basics.errors import ExportError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.export.options import Options
from tis_gui.formats.writing.safe_file import replacing
from tis_gui.formats.writing.table import Content, Format
from tis_gui.formats.writing.writers import PlacesAndMarks
from tis_gui.render.backends.output import WRITERS, OutputSettings, Writer
from tis_gui.render.figures.figure import TimedFigure

_application: object = None


def picture_bytes(
    figures: Iterator[TimedFigure],
    title: str,
    entry: Format,
    options: Options,
    progress: Progress = silent,
    description: str = "",
) -> bytes:
    points = options.points if entry.content is Content.PICTURE else None
    settings = OutputSettings(
        title, options.ground(entry), options.pixels(entry), options.dpi, points, description
    )
    data = _writer(entry)(figures, settings)
    progress(1, "Writing")
    return data


def _writer(entry: Format) -> Writer:
    if entry.key in WRITERS:
        return WRITERS[entry.key]
    _start_qt()
    from tis_gui.render.backends.painted import PAINTED

    return PAINTED[entry.key]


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
