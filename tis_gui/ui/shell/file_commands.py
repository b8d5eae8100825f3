"""New, Open, Paste, Save and closing, with the questions that keep work from being lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QWidget

from tis_gui.core.basics.errors import InputError, TisError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress
from tis_gui.documents.sources import Given, Origin
from tis_gui.formats.reading.description import DETECT, OpenedFile, Report, UnclearError
from tis_gui.formats.text.decoding import EncodingError, file_bytes
from tis_gui.formats.writing import drafts
from tis_gui.formats.writing.safe_file import replacing
from tis_gui.ui import assets
from tis_gui.ui.shell.presenter import Presenter
from tis_gui.ui.state.document import Stamp, stamp_of
from tis_gui.ui.state.jobs import Job, Lane
from tis_gui.ui.state.model import Model, first_page
from tis_gui.ui.state.page_list import Pages
from tis_gui.ui.state.recovery import harm_to
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.widgets.dialog import message_box

_DOCUMENTS = "tis-gui documents (*.tis)"
_Sequel = Callable[[], object] | None
"""What is to follow a save, such as closing the window."""


class FileCommands(QObject):
    def __init__(
        self, window: QWidget, model: Model, settings: Settings, presenter: Presenter
    ) -> None:
        super().__init__(window)
        self._presenter = presenter
        self._window, self._model, self._document, self._settings = (
            window,
            model,
            model.document,
            settings,
        )
        self._last_save: Job | None = None
        self._after_last_save: _Sequel = None

    def after_asking(
        self, act: Callable[[], object], discarding: Callable[[], object] | None = None
    ) -> None:
        """Go ahead once unsaved work is saved, or the user has let it go."""
        if self._model.talk.drawings:
            self._presenter.ask_to_leave(then=partial(self.after_asking, act, discarding))
        elif question := self.question_about_work():
            # More work may be done while the document is written, so it is looked for again.
            self.offer_saving(
                question, partial(self.after_asking, act, discarding), discarding or act
            )
        else:
            act()

    def offer_saving(
        self, question: str, saved: Callable[[], object], discarding: Callable[[], object]
    ) -> None:
        save = partial(self.save, saved)
        message_box(self._window, question, {"Save": save, "Discard": discarding, "Cancel": None})

    def explain_risk(self, risk: str) -> None:
        message_box(self._window, risk, {"Save as…": self.save_as, "Close": None})

    def question_about_work(self) -> str:
        """Empty if nothing would be lost."""
        # A save that is under way may hold pages that have been undone since.
        is_saving = any(job.lane is Lane.SAVE for job in self._model.jobs.writers)
        path, is_changed = self._document.path, self._document.is_changed or is_saving
        if path is None:
            return "Save your work as a document?" if is_changed else ""
        if harm := harm_to(path, self._document.stamp):
            return f"{harm}, so these pages may be its last copy. Save them?"
        return f"Save the changes to {clipped(path.name, 80)}?" if is_changed else ""

    def new(self) -> None:
        self.after_asking(lambda: self._load((first_page(),)))

    def _load(self, pages: Pages, path: Path | None = None, stamp: Stamp | None = None) -> None:
        self._presenter.leave()
        self._last_save = None
        self._document.load(pages, path, stamp)

    def choose_file(self) -> None:
        chosen, _ = QFileDialog.getOpenFileName(
            self._window, "Open", self._settings.get("open_folder", "")
        )
        if chosen:
            self._settings.put(open_folder=str(Path(chosen).parent))
            self.open(Path(chosen))

    def open(self, path: Path) -> None:
        """A document takes the place of the open one. Any other file is new input."""
        self._open(path.absolute())

    def _open(self, path: Path, given_up: Pages = ()) -> None:
        """With the pages that were `given_up` for it, this is a second reading of the file."""
        from tis_gui.documents.reading import Document, is_document, read_document

        jobs = self._model.jobs

        def work(progress: Progress) -> tuple[Document | None, Stamp | None]:
            stamp, data = stamp_of(path), file_bytes(path)
            if not is_document(path, data):
                return None, stamp
            drafts.sweep(path.parent)
            return read_document(data, progress), stamp

        def done(found: tuple[Document | None, Stamp | None]) -> None:
            document, stamp = found
            if document is None:
                self._read(path.name, Origin(path, DETECT))
                return

            def load() -> None:
                # A save may have changed this very file since it was read, or be about to.
                if jobs.writers_of(path) or stamp_of(path) != stamp:
                    self._open(path, given_up=self._document.pages)
                    return
                self._load(document.pages, path, stamp)
                if document.warning:
                    message_box(self._window, document.warning)

            self._settings.remember_file(path)
            if self._document.has_work_of(given_up) and not self._model.talk.drawings:
                load()
            else:
                self.after_asking(load)

        jobs.start(
            Lane.OPEN,
            work,
            done,
            refused=lambda error: self._refuse(path.name, error),
            after=jobs.writers_of(path) if given_up else (),
        )

    def open_lecture(self) -> None:
        self.after_asking(lambda: self._load_example("lecture.tis"))

    def open_practice(self) -> None:
        """As a talk, since only that asks each question before it shows the answer."""

        def start() -> None:
            self._load_example("practice.tis")
            self._presenter.toggle(from_start=True)

        self.after_asking(start)

    def _load_example(self, name: str) -> None:
        from tis_gui.documents.reading import read_document

        self._load(read_document(assets.text(name).encode()).pages)

    def paste(self, text: str) -> bool:
        """Open pasted text if it is a graph rather than a list of numbers."""
        from tis_gui.formats.pasted import looks_like_a_graph

        if is_graph := looks_like_a_graph(text):
            self._read("Pasted text", Origin(text.encode("utf-8", "replace"), DETECT))
        return is_graph

    def _read(self, title: str, origin: Origin) -> None:
        report = Report()

        def work(progress: Progress) -> OpenedFile:
            report.progress = progress
            return origin.open(report)

        def done(opened: OpenedFile) -> None:
            found = origin._replace(reading=opened.reading)
            if opened.guess:
                self._ask(title, found)
            else:
                self._show(Given.opened(title, opened, found))

        def refused(error: TisError) -> None:
            if isinstance(error, UnclearError):
                self._ask(title, origin)
            else:
                can_choose = isinstance(error, InputError) and (
                    report.preview or isinstance(error, EncodingError)
                )
                self._refuse(
                    title, error, partial(self._ask, title, origin) if can_choose else None
                )

        self._model.jobs.start(Lane.OPEN, work, done, refused=refused)

    def _show(self, given: Given, *, revising: bool = False) -> None:
        if given.origin and isinstance(given.origin.data, Path):
            self._settings.remember_file(given.origin.data)
        self._model.entry.show(given, revising=revising)
        if len(given.graphs) > 1 and self._model.page.source is given:
            self._model.explore(is_open=True, on_atlas=False)

    def _refuse(
        self, name: str, error: TisError, read_as: Callable[[], None] | None = None
    ) -> None:
        message_box(
            self._window,
            f"{clipped(name, 80)} was not opened. {error}",
            read_as and {"Import options…": read_as, "Close": None},
        )

    def _ask(self, title: str, origin: Origin, *, revising: bool = False) -> None:
        from tis_gui.ui.dialogs.read_as import ReadAsDialog

        take = partial(self._show, revising=revising)
        ReadAsDialog(self._model, self._window, title, origin, take).open()

    def read_as(self) -> None:
        """The file on this page, or else one that is chosen now."""
        source = self._model.page.source
        if isinstance(source, Given) and source.origin:
            self._ask(source.title, source.origin, revising=True)
        elif chosen := QFileDialog.getOpenFileName(
            self._window, "Import with options", self._settings.get("open_folder", "")
        )[0]:
            self._ask(Path(chosen).name, Origin(Path(chosen), DETECT))

    def save(self, then: _Sequel = None) -> None:
        path, last = self._document.path, self._last_save
        if last and last.writes and last in self._model.jobs.current:
            self._write(last.writes, then)  # after Save as, the document has yet to get this name
        elif path is None:
            self.save_as(then)
        elif stamp_of(path) in (self._document.stamp, None) or self._is_saving_to(path):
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

    def _is_saving_to(self, path: Path) -> bool:
        """Even a save that was stopped may have changed the file, and not yet have told of it."""
        return any(job.lane is Lane.SAVE for job in self._model.jobs.writers_of(path))

    def save_as(self, then: _Sequel = None) -> None:
        from tis_gui.export.file_names import stem_for

        document = self._document
        stem = "Examples" if len(document.pages) > 1 else stem_for(document.page.source)
        start = document.path or self._settings.folder("save_folder") / f"{stem}.tis"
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

    def _write(self, path: Path, then: _Sequel) -> None:
        from tis_gui.documents.writing import document_bytes

        pages = self._document.pages
        loads = self._document.loads
        last = self._last_save
        if then is None and last and last in self._model.jobs.current and last.writes == path:
            then = self._after_last_save  # this save takes the place of that one
        self._after_last_save = then

        def work(progress: Progress) -> Stamp | None:
            data = document_bytes(pages, progress)
            with replacing(path, progress) as stream:
                stream.write(data)
            return stamp_of(path)

        def done(stamp: Stamp | None) -> None:
            if self._document.loads == loads:
                self._document.mark_saved(pages, path, stamp)
            self._settings.remember_file(path)
            without = ", without the class's drawing" if self._model.talk.drawings else ""
            self._model.announced.emit(f"Saved {path}{without}")
            if then and not job.cancelled:  # too late for the file, but not for what was to follow
                then()

        def stopped(_: str) -> None:
            document = self._document
            is_as_saved = document.path == path and stamp_of(path) == document.stamp
            if is_as_saved and not document.is_changed:
                self._model.announced.emit(f"Stopped. {path.name} has no unsaved changes.")
            else:
                self._model.announced.emit(f"{path.name} was not saved.")

        job = self._last_save = self._model.jobs.start(
            Lane.SAVE,
            work,
            done,
            stopped=stopped,
            owner=path,
            writes=path,
        )
