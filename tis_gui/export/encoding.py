"""Figures and graphs as bytes, and bytes as a file."""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.export.options import Options
from tis_gui.export.qt_host import with_qt
from tis_gui.formats.writing.safe_file import replacing
from tis_gui.formats.writing.table import Content, Format
from tis_gui.formats.writing.writers import PlacesAndMarks
from tis_gui.render.backends.output import WRITERS, OutputSettings
from tis_gui.render.figures.figure import TimedFigure, without_layers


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
    if entry.is_painted:
        data = with_qt(partial(_painted, entry.key, settings), map(_settled, figures))
    else:
        data = WRITERS[entry.key](figures, settings)
    progress(1, "Writing")
    return data


def _settled(timed: TimedFigure) -> TimedFigure:
    """With its layers drawn, since a function cannot go to another process."""
    return timed._replace(figure=without_layers(timed.figure))


def _painted(key: str, settings: OutputSettings, figures: Iterator[TimedFigure]) -> bytes:
    from tis_gui.render.backends.painted import PAINTED

    return PAINTED[key](figures, settings)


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
