"""Where a window was, kept on disk as it changes, so that neither closing nor a crash loses it."""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from tis_gui.core.basics.errors import InputError, LimitError, TisError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.documents.page import MAX_PAGES, Page
from tis_gui.documents.talk import TalkPlan
from tis_gui.formats.text.decoding import file_bytes
from tis_gui.formats.writing.safe_file import replacing
from tis_gui.ui.state.document import Stamp, stamp_of
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.page_list import Pages
from tis_gui.ui.state.recovery import RecoveryFile, RecoveryHeader, harm_to

if TYPE_CHECKING:
    from tis_gui.documents.reading import Document

_DELAY_MS = 250
_RETRY_MS = 3000


class Session(QObject):
    risk_changed = Signal(str)

    def __init__(self, model: Model, folder: Path, file: RecoveryFile | None = None) -> None:
        super().__init__(model)
        self._model, self._folder, self._file = model, folder, file
        self._restoring = False
        self.risk = ""
        """Why a crash would lose work now. Empty if it would not."""
        self._failure = ""
        self._loads_on_disk = model.document.loads
        self._retry = QTimer(self, singleShot=True)
        self._retry.timeout.connect(self._write_later)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._write_later)
        model.document.touched.connect(self._schedule)

    def restore(self) -> bool:
        """Bring back what the recovery file holds, if there is one that can be read."""
        if self._file is None:
            return False
        from tis_gui.documents.reading import read_document

        try:
            data = file_bytes(self._file.path)
        except TisError as error:
            self._set_aside(error)
            return False
        self._restoring = True
        needs_building = any(part in data for part in (b'"arrangement"', b'"edits"', b'"choice"'))
        self._model.jobs.start(
            Lane.RESTORE,
            partial(read_document, data),
            self._recover,
            refused=self._set_aside,
            stopped=self._leave_for_later,
            at_once=len(data) < 20_000 and not needs_building,
        )
        return True

    def _recover(self, recovered: "Document") -> None:
        pages, header = recovered.pages, RecoveryHeader.of(recovered.extra)
        path, stamp = header.path, header.stamp
        if recovered.extra["version"] == 1 and path is None and len(pages) == 1:
            pages = (replace(pages[0], talk=TalkPlan()),)  # it never was a talk
        if header.unsaved:
            date = self._file.date if self._file else ""
            dated = f" It dates from {date}." if date else ""
            self._load(pages, header if stamp else header._replace(path=None))
            harm = harm_to(path, stamp)
            warning = f" {harm}, so these pages may be its last copy." if harm else ""
            self._model.announced.emit(f"Your unsaved work was recovered.{dated}{warning}")
        elif path and (stamp is None or stamp_of(path) != stamp):
            self._read_again(path, pages, header)
        else:
            self._load(pages, header)

    def _read_again(self, path: Path, copy: Pages, header: RecoveryHeader) -> None:
        """The document is not as it was left. Our copy is let go only if it can be read whole."""
        from tis_gui.documents.reading import read_document

        model, name = self._model, clipped(path.name, 80)

        def work(progress: Progress) -> tuple[Pages, Stamp | None]:
            stamp, document = stamp_of(path), read_document(file_bytes(path), progress)
            if document.warning:
                raise InputError(document.warning)
            return document.pages, stamp

        def refused(error: TisError) -> None:
            if header.stamp is None:
                self._load(copy, RecoveryHeader(False, 0, None, None))
                model.announced.emit(f"{name} was not opened again. {error}")
                return
            self._load(copy, header._replace(unsaved=True))
            kept = "These pages are the copy from when it was last open here."
            if stamp_of(path) is None:
                model.announced.emit(f"{name} cannot be found. {kept}")
            else:
                model.jobs.refused.emit(f"{name} was not opened. {error}\n\n{kept} Save them.")

        model.jobs.start(
            Lane.RESTORE,
            work,
            lambda found: self._load(found[0], header._replace(stamp=found[1])),
            refused=refused,
            stopped=self._leave_for_later,
        )

    def _load(self, pages: Pages, header: RecoveryHeader) -> None:
        document = self._model.document
        self._restoring = False
        meanwhile = document.pages if document.is_changed else ()
        if document.path or len(pages + meanwhile) > MAX_PAGES:  # the user has moved on
            self._leave_for_later("")
            return
        document.load(
            pages + meanwhile,
            header.path,
            header.stamp,
            header.current if header.current in range(len(pages)) else 0,
            is_saved=not (header.unsaved or meanwhile),
        )
        self._loads_on_disk = document.loads

    def _set_aside(self, error: TisError) -> None:
        assert self._file
        self._restoring, kept = False, self._file.path.with_suffix(".unreadable")
        try:
            self._file.path.replace(kept)
        except OSError:
            kept = self._file.path
        self._leave_for_later("")
        self._model.jobs.refused.emit(
            f"The last session could not be restored. {error} It is kept as {kept}."
        )

    def _leave_for_later(self, _: str) -> None:
        """This window goes on with a new file, and the next start finds the old one."""
        if self._file:
            self._file.release()
        self._restoring, self._file = False, None

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()
        self._tell_of_risk()

    def _state(self, discard: bool) -> tuple[Pages, RecoveryHeader]:
        document = self._model.document
        path, stamp = document.path, document.stamp
        if not discard:
            return document.pages, RecoveryHeader(
                document.is_changed, document.current, path, stamp
            )
        if path and document.saved:
            return document.saved, RecoveryHeader(False, document.current, path, stamp)
        page = document.page
        return (Page(page.source, view=page.view),), RecoveryHeader(False, 0, path, None)

    def _writer(self, discard: bool = False) -> Callable[[Progress], None]:
        pages, header = self._state(discard)
        if self._file is None:
            self._file = RecoveryFile(self._folder / f"{os.urandom(8).hex()}.tis")
        # Each time, since a full disk may have refused the folder or the lock before.
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
        self._file.claim()
        path = self._file.path

        def write(progress: Progress) -> None:
            from tis_gui.documents.writing import document_bytes

            data = document_bytes(pages, progress, header.members, fix_choices=False)
            with replacing(path) as stream:
                stream.write(data)

        return write

    def _write_later(self) -> None:
        self._retry.stop()
        if self._restoring or self._model.jobs.is_busy(Lane.AUTOSAVE):
            self._timer.start()
            return
        loads = self._model.document.loads
        self._model.jobs.start(
            Lane.AUTOSAVE,
            self._writer(),
            lambda _: self._note_written(loads),
            refused=partial(self._note_refusal, time.monotonic()),
            stopped=lambda _: self._note_failure("Something unexpected went wrong."),
        )

    def _note_written(self, loads: int) -> None:
        was_at_risk = bool(self.risk)
        self._loads_on_disk = loads
        self._failure = ""
        self._tell_of_risk()
        if was_at_risk:
            self._model.announced.emit("Your work is protected against a crash again.")

    def _note_refusal(self, started: float, error: TisError) -> None:
        self._note_failure(str(error))
        if not isinstance(error, LimitError):  # a disk can get room while no page changes
            spent_ms = round(1000 * (time.monotonic() - started))
            self._retry.start(max(_RETRY_MS, 5 * spent_ms))

    def _note_failure(self, cause: str) -> None:
        self._failure = cause
        self._remove_settled_work()
        self._tell_of_risk()

    def _tell_of_risk(self) -> None:
        before = self.risk
        self.risk = ""
        if self._failure and self._model.document.is_changed:
            self.risk = f"Your work is not being kept against a crash. {self._failure}"
        if self.risk != before:
            self.risk_changed.emit(self.risk)
        if self.risk and not before:
            self._model.announced.emit(self.risk)

    def _remove_settled_work(self, *, discard: bool = False) -> None:
        """A file that cannot be replaced must not bring back what was saved or discarded since."""
        document = self._model.document
        is_settled = discard or not document.is_changed or document.loads != self._loads_on_disk
        if is_settled and self._file and self._file.header.unsaved:
            self._file.remove()

    def close(self, *, discard: bool = False) -> None:
        """Write the session for the last time. No job may be running."""
        self._timer.stop()
        self._retry.stop()
        self._model.document.touched.disconnect(self._schedule)
        if not self._restoring:
            try:
                self._writer(discard)(silent)
            except TisError:
                self._remove_settled_work(discard=discard)
        if self._file:
            self._file.release()
