"""What Explore puts on the clipboard."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import counted
from tis_gui.core.basics.progress import Progress
from tis_gui.export.options import Options
from tis_gui.export.tables import TABLE_FORMATS
from tis_gui.formats.writing.table import FORMATS
from tis_gui.formats.writing.tabular import Pasteable, Remark, pasteable
from tis_gui.ui.explore.subjects import AtlasSubject, GallerySubject
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model

_Line = TypeVar("_Line")
_MOST_LINES = 20_001  # a full gallery, and a remark on it
_TOO_LONG = f"The clipboard takes {_MOST_LINES - 1:,} rows. Export a file, or select fewer."


def _limited(lines: Iterable[_Line]) -> Iterator[_Line]:
    for done, line in enumerate(lines):
        if done == _MOST_LINES:
            raise LimitError(_TOO_LONG)
        yield line


def _check_size(subject: GallerySubject | AtlasSubject) -> None:
    if isinstance(subject, GallerySubject) and (subject.size or 0) >= _MOST_LINES:
        raise LimitError(_TOO_LONG)
    subject.check(TABLE_FORMATS[0], Options())


def copy_table(model: Model, subject: GallerySubject | AtlasSubject) -> None:
    def work(progress: Progress) -> tuple[Pasteable, int]:
        _check_size(subject)
        rows = list(_limited(subject.table.rows(progress)))
        count = sum(not isinstance(row, Remark) for row in rows)
        return pasteable(subject.table.columns, rows), count

    def done(made: tuple[Pasteable, int]) -> None:
        (text, html), count = made
        data = QMimeData()
        data.setText(text)
        data.setHtml(html)
        QGuiApplication.clipboard().setMimeData(data)
        model.announced.emit(f"Copied a table of {counted(count, 'row')}. {subject.table.title}.")

    model.jobs.start(Lane.COPY, work, done)


def copy_digraph6(model: Model, subject: GallerySubject) -> None:
    entry = FORMATS["d6"]
    subject.scope = next(iter(subject.scopes(entry)))

    def work(progress: Progress) -> str:
        _check_size(subject)
        return b"".join(subject.contents(entry, Options(), progress)).decode()

    def done(text: str) -> None:
        QGuiApplication.clipboard().setText(text)
        model.announced.emit(f"Copied {counted(len(text.split()), 'tournament')} as digraph6.")

    model.jobs.start(Lane.COPY, work, done)
