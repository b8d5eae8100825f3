"""Exports from the window, to a file or the clipboard, as jobs that can be cancelled."""

from pathlib import Path

from PySide6.QtGui import QGuiApplication, QImage

from tis_gui import export
from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.progress import Progress
from tis_gui.drawing.marks.look import Focus
from tis_gui.formats.writing.table import FORMATS, Content, format_of
from tis_gui.replay.run import Frame
from tis_gui.ui.state.history import Document
from tis_gui.ui.state.model import Model

_MOST_CLIPBOARD_BYTES = 10_000_000


def options_on_screen(model: Model) -> export.Options:
    """The view and what is brought out in it; never the theme."""
    selected = (
        model.selected
        if model.selected is not None and model.selected < model.frame.present
        else None
    )
    view = "matrix" if model.display.view == "matrix" else "circle"
    return export.Options(view, focus=Focus(selected, None, model.spotlight))


def save(
    model: Model, document: Document, frame: Frame, path: Path, options: export.Options
) -> None:
    def done(_: None) -> None:
        if format_of(path).content is Content.GRAPH and frame.index == len(frame.run.steps) - 1:
            model.mark_saved(document)
        model.announced.emit(f"Wrote {path}")

    model.jobs.start(
        f"export {path}",
        lambda progress: export.export(frame, path, options, progress),
        done,
        stopped=lambda _: model.announced.emit(f"The export of {path.name} was cancelled."),
    )


def copy(model: Model, key: str) -> None:
    frame, entry, options = model.frame, FORMATS[key], options_on_screen(model)

    def work(progress: Progress) -> bytes:
        if entry.text and (size := entry.estimated_bytes(frame.graph)) > _MOST_CLIPBOARD_BYTES:
            raise LimitError(
                f"{export.size_text(size)} is too much for the clipboard. Export a file."
            )
        return b"".join(export.contents(frame, entry, options, progress))

    def done(data: bytes) -> None:
        if key == "png":
            QGuiApplication.clipboard().setImage(QImage.fromData(data))
        else:
            QGuiApplication.clipboard().setText(data.decode())
        model.announced.emit(f"Copied: {entry.label}")

    model.jobs.start("copy", work, done)
