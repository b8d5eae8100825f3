"""New, Open, Paste, Save and closing, with the questions that keep work from being lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QWidget

from tis_gui.core.basics.errors import InputError, TisError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress
from tis_gui.documents.page import Given, Origin, Page, Typed
from tis_gui.formats.reading.description import DETECT, Report, UnclearError
from tis_gui.formats.text.decoding import file_bytes
from tis_gui.formats.writing.safe_file import replacing
from tis_gui.questions import IMBALANCE_SET
from tis_gui.ui import assets
from tis_gui.ui.state.book import Stamp
from tis_gui.ui.state.entry import FIRST_INPUT
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.session import stamp_of
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.widgets.basics import message_box

SAVE_LANE = "save"
_DOCUMENTS = "tis-gui documents (*.tis)"


class Filing(QObject):
    def __init__(self, window: QWidget, model: Model, settings: Settings) -> None:
        super().__init__(window)
        self._window, self._model, self._book, self._settings = window, model, model.book, settings

    def after_asking(
        self, act: Callable[[], object], discarding: Callable[[], object] | None = None
    ) -> None:
        """Go ahead once unsaved work is saved, or the user has let it go."""
        book, drop = self._book, discarding or act
        if book.is_changed:
            what = (
                f"the changes to {clipped(book.path.name, 80)}"
                if book.path
                else "your work as a document"
            )
            message_box(
                self._window,
                f"Save {what}?",
                {"Save": lambda: self.save(act), "Discard": drop, "Cancel": None},
            )
        elif book.left_behind:
            question = "Changes that you made earlier have not been saved. Undo brings them back."
            message_box(self._window, question, {"Discard": drop, "Cancel": None})
        else:
            act()

    def new(self) -> None:
        self.after_asking(lambda: self._load((Page(Typed.read(IMBALANCE_SET, FIRST_INPUT)),)))

    def _load(
        self, pages: tuple[Page, ...], path: Path | None = None, stamp: Stamp | None = None
    ) -> None:
        self._model.display.set(exploring=False)
        self._book.load(pages, path, stamp)

    def choose_file(self) -> None:
        chosen, _ = QFileDialog.getOpenFileName(
            self._window, "Open", self._settings.get("open_folder", "")
        )
        if chosen:
            self._settings.put(open_folder=str(Path(chosen).parent))
            self.open(Path(chosen))

    def open(self, path: Path) -> None:
        """A document takes the place of the open one. Any other file goes on the current page."""
        from tis_gui.documents.reading import is_document, read_document

        path = path.absolute()

        def work(progress: Progress) -> tuple[tuple[Page, ...], Stamp | None] | None:
            stamp, data = stamp_of(path), file_bytes(path)
            return (read_document(data, progress).pages, stamp) if is_document(path, data) else None

        def done(document: tuple[tuple[Page, ...], Stamp | None] | None) -> None:
            if document is None:
                self._read(path.name, Origin(path, DETECT))
                return
            self._settings.remember_file(path)
            # Saving first may change this very file, so it is read again then.
            load = partial(self._load, document[0], path, document[1])
            self.after_asking(
                partial(self.open, path) if self._book.has_unsaved_work else load, load
            )

        self._model.jobs.start(
            "open", work, done, refused=lambda error: self._refuse(path.name, error)
        )

    def open_example(self) -> None:
        from tis_gui.documents.reading import read_document

        self.after_asking(
            lambda: self._load(read_document(assets.text("lecture.tis").encode()).pages)
        )

    def paste(self, text: str) -> bool:
        """Open pasted text if it is a graph rather than a list of numbers."""
        from tis_gui.formats.pasted import looks_like_a_graph

        if is_graph := looks_like_a_graph(text):
            self._read("Pasted text", Origin(text.encode("utf-8", "replace"), DETECT))
        return is_graph

    def _read(self, title: str, origin: Origin) -> None:
        report = Report()

        def work(progress: Progress) -> Given:
            report.progress = progress
            graphs, notes, reading = origin.open(report)
            return Given(title, graphs, 0, notes, origin._replace(reading=reading))

        def refused(error: TisError) -> None:
            if isinstance(error, UnclearError):
                self._ask(title, origin._replace(reading=error.guess), error.question)
            else:
                can_choose = isinstance(error, InputError) and (
                    report.preview or "encoding" in str(error)
                )
                self._refuse(
                    title, error, partial(self._ask, title, origin, "") if can_choose else None
                )

        self._model.jobs.start("open", work, self._show, refused=refused)

    def _show(self, given: Given) -> None:
        if given.origin and isinstance(given.origin.data, Path):
            self._settings.remember_file(given.origin.data)
        self._model.entry.show(given)
        self._model.display.set(
            exploring=len(given.graphs) > 1 and not self._model.display.presenting
        )

    def _refuse(
        self, name: str, error: TisError, read_as: Callable[[], None] | None = None
    ) -> None:
        message_box(
            self._window,
            f"{clipped(name, 80)} was not opened. {error}",
            read_as and {"Read as…": read_as, "Close": None},
        )

    def _ask(self, title: str, origin: Origin, question: str) -> None:
        from tis_gui.ui.dialogs.read_as import ReadAsDialog

        ReadAsDialog(self._model, self._window, title, origin, question, self._show).open()

    def read_as(self) -> None:
        """The file on this page, or else one that is chosen now."""
        source = self._book.page.source
        if isinstance(source, Given) and source.origin:
            self._ask(source.title, source.origin, "")
        elif chosen := QFileDialog.getOpenFileName(
            self._window, "Read as", self._settings.get("open_folder", "")
        )[0]:
            self._ask(Path(chosen).name, Origin(Path(chosen), DETECT), "")

    def save(self, then: Callable[[], object] = lambda: None) -> None:
        path = self._book.path
        if path is None:
            self.save_as(then)
        elif stamp_of(path) in (self._book.stamp, None):
            self._write(path, then)
        else:
            question = (
                f"{clipped(path.name, 80)} has been changed by something else since it was opened "
                "here."
            )
            choices = {
                "Replace it": lambda: self._write(path, then),
                "Save as…": lambda: self.save_as(then),
                "Cancel": None,
            }
            message_box(self._window, question, choices)

    def save_as(self, then: Callable[[], object] = lambda: None) -> None:
        from tis_gui.export.checks import stem_for

        book = self._book
        stem = "Examples" if len(book.pages) > 1 else stem_for(book.page.source)
        start = book.path or self._settings.folder("save_folder") / f"{stem}.tis"
        chosen, _ = QFileDialog.getSaveFileName(self._window, "Save as", str(start), _DOCUMENTS)
        if not chosen:
            return
        path = Path(chosen if chosen.lower().endswith(".tis") else f"{chosen}.tis")
        self._settings.put(save_folder=str(path.parent))
        if path != Path(chosen) and stamp_of(path):  # the system's dialog asked about another name
            message_box(
                self._window,
                f"{path.name} exists already. Replace it?",
                {"Replace": lambda: self._write(path, then), "Cancel": None},
            )
        else:
            self._write(path, then)

    def _write(self, path: Path, then: Callable[[], object]) -> None:
        from tis_gui.documents.writing import document_bytes

        pages = self._book.pages

        def work(progress: Progress) -> Stamp | None:
            data = document_bytes(pages, progress)
            with replacing(path) as stream:
                stream.write(data)
            return stamp_of(path)

        def done(stamp: Stamp | None) -> None:
            if {page.key for page in pages} & {page.key for page in self._book.pages}:
                self._book.mark_saved(pages, path, stamp)
            self._settings.remember_file(path)
            self._model.announced.emit(f"Saved {path}")
            then()

        self._model.jobs.start(
            SAVE_LANE,
            work,
            done,
            stopped=lambda _: self._model.announced.emit(f"{path.name} was not saved."),
        )
