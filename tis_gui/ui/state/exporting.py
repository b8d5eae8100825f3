"""What the window can export, and the jobs that write it to a file or the clipboard."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Protocol

from PySide6.QtGui import QGuiApplication, QImage

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import counted
from tis_gui.core.basics.progress import Progress
from tis_gui.documents.page import Page
from tis_gui.drawing.marks.figure import Figure
from tis_gui.drawing.marks.look import Focus
from tis_gui.export.checks import (
    MOST_FRAMES,
    Shot,
    advice,
    check,
    shown_steps,
    size_text,
    suggested_stem,
)
from tis_gui.export.contents import contents, document_contents, figure_of, save
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import FORMATS, Content, Format
from tis_gui.replay.frame import Frame
from tis_gui.ui.state.model import Model

EXPORT_LANE = "export "
_MOST_CLIPBOARD_BYTES = 10_000_000
_PREVIEW_SECONDS = 0.5


class Subject(Protocol):
    """`check` raises if the export makes no sense, and else returns what to know beforehand."""

    formats: Sequence[Format]

    def stem(self, entry: Format) -> str: ...
    def check(self, entry: Format, options: Options) -> str: ...
    def figure(self, entry: Format, options: Options, progress: Progress) -> Figure: ...
    def contents(self, entry: Format, options: Options, progress: Progress) -> Iterator[bytes]: ...
    def written(self, entry: Format) -> None: ...


class PageSubject:
    """The frame that was on show when it was made; its result; or, as slides, all the pages."""

    def __init__(self, model: Model) -> None:
        self.formats: Sequence[Format] = [
            f for f in FORMATS.values() if f.content is not Content.DOCUMENT
        ]
        self._book, self.pages = model.book, model.book.pages
        self.shown = Shot(replace(model.builder.shown, view=model.view), model.frame)
        self.focus = Focus(model.selection.vertex, None, model.selection.spotlight)
        self.at_result = self.whole_document = False
        self._title = model.book.path.stem if model.book.path else "Tournaments"

    def _shot(self, options: Options) -> Shot:
        page, frame = self.shown
        return Shot(options.applied_to(page), Frame(frame.run) if self.at_result else frame)

    def _is_whole(self, entry: Format) -> bool:
        return (
            self.whole_document and len(self.pages) > 1 and entry.content is Content.DEMONSTRATION
        )

    def stem(self, entry: Format) -> str:
        return (
            self._title if self._is_whole(entry) else suggested_stem(self._shot(Options()), entry)
        )

    def check(self, entry: Format, options: Options) -> str:
        if self._is_whole(entry):
            return (
                f"All {len(self.pages)} pages, each in its own view. One of more than "
                f"{MOST_FRAMES} steps shows one for each stage."
            )
        shot = self._shot(options)
        check(shot, entry, options)
        if entry.content is Content.DEMONSTRATION:
            steps = counted(len(shown_steps(shot.frame.run, options.per_stage)), "step")
            return f"{'A title page and ' * entry.has_title_page}{steps}, each like this one."
        midway = entry.content is Content.GRAPH and not shot.frame.is_final
        return (
            f"{advice(shot, entry, options)} {'This step is not a tournament yet.' * midway}"
        ).strip()

    def figure(self, entry: Format, options: Options, progress: Progress) -> Figure:
        page, frame = self._shot(options)
        page = self._as_on_screen(page).ranked(frame.run, progress, _PREVIEW_SECONDS)
        return figure_of(Shot(page, frame), entry, replace(options, focus=self.focus))

    @staticmethod
    def _as_on_screen(page: Page) -> Page:
        """A ranking whose proof is still on its way is exported as it stands."""
        now = page.arrangement
        return (
            replace(page, arrangement=replace(now, proved=bool(now.proved))) if now.line else page
        )

    def contents(self, entry: Format, options: Options, progress: Progress) -> Iterator[bytes]:
        if self._is_whole(entry):
            return document_contents(
                self.pages, self._title, entry, replace(options, view=None), progress
            )
        page, frame = self._shot(options)
        return contents(
            Shot(self._as_on_screen(page), frame),
            entry,
            replace(options, focus=self.focus),
            progress,
        )

    def written(self, entry: Format) -> None:
        page, frame = self._shot(Options())
        arranged = replace(page.arrangement, names=()).is_work or page.title
        if entry.content is Content.GRAPH and frame.is_last and not arranged:
            self._book.mark_exported(page)


def export_file(
    model: Model, subject: Subject, path: Path, entry: Format, options: Options
) -> None:
    def done(_: None) -> None:
        subject.written(entry)
        model.announced.emit(f"Wrote {path}")

    model.jobs.start(
        f"{EXPORT_LANE}{path.name} in {path.parent}",
        lambda progress: save(subject.contents(entry, options, progress), path),
        done,
        stopped=lambda _: model.announced.emit(f"The export of {path.name} was cancelled."),
    )


def copy_as(model: Model, key: str) -> None:
    subject, entry, options = PageSubject(model), FORMATS[key], Options()

    def work(progress: Progress) -> tuple[bytes, str]:
        remark = subject.check(entry, options)
        if (
            entry.text
            and (size := entry.estimated_bytes(subject.shown.frame.graph)) > _MOST_CLIPBOARD_BYTES
        ):
            raise LimitError(f"{size_text(size)} is too much for the clipboard. Export a file.")
        return b"".join(subject.contents(entry, options, progress)), remark

    def done(made: tuple[bytes, str]) -> None:
        if entry.pixels:
            QGuiApplication.clipboard().setImage(QImage.fromData(made[0]))
        else:
            QGuiApplication.clipboard().setText(made[0].decode())
        model.announced.emit(f"Copied: {entry.label}. {made[1]}".strip())

    model.jobs.start("copy", work, done)
