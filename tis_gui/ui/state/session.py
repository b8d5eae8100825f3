"""Where each window was, kept on disk as it changes, so that neither closing nor a crash loses it.

A session is a document with a few more members, beside a lock that its window holds. One whose
lock is free belongs to no running window.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLockFile, QObject, QTimer

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.documents.page import MAX_PAGES, Page
from tis_gui.formats.text.decoding import file_bytes
from tis_gui.formats.writing.safe_file import replacing
from tis_gui.ui.state.book import Stamp
from tis_gui.ui.state.model import Model

AUTOSAVE_LANE = "autosave"
_DELAY_MS = 250
_UNSAVED = b'"unsaved": true'


def stamp_of(path: Path) -> Stamp | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


class Slot:
    """The file of one session, for as long as its lock is held."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)  # only the death of its process frees it

    def claim(self) -> bool:
        return self._lock.tryLock(0)

    def release(self, *, remove: bool = False) -> None:
        if remove:
            with suppress(OSError):
                self.path.unlink()
        self._lock.unlock()

    @property
    def is_unsaved(self) -> bool:
        try:
            with self.path.open("rb") as stream:
                return _UNSAVED in stream.read(200)
        except OSError:
            return False


def abandoned_slots(folder: Path) -> list[Slot]:
    """All with unsaved work, newest first; or else the latest. Older ones are removed."""
    try:
        paths = sorted(
            folder.glob("*.tis"), key=lambda path: stamp_of(path) or (0, 0), reverse=True
        )
    except OSError:
        return []
    slots = [slot for slot in map(Slot, paths) if slot.claim()]
    kept = [slot for slot in slots if slot.is_unsaved] or slots[:1]
    for slot in slots:
        if slot not in kept:
            slot.release(remove=True)
    return kept


class Session(QObject):
    def __init__(self, model: Model, folder: Path, slot: Slot | None = None) -> None:
        super().__init__(model)
        self._model, self._folder, self._slot = model, folder, slot
        self._restoring = self._warned = False
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._write_later)
        model.book.touched.connect(self._schedule)

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def restore(self, reopen: Callable[[Path], None]) -> bool:
        """Bring back what the slot holds. `reopen` gets a document that must be read afresh."""
        slot, model = self._slot, self._model
        if slot is None:
            return False
        from tis_gui.documents.reading import read_document

        def done(document: tuple[tuple[Page, ...], dict[str, Any]]) -> None:
            self._restoring = False
            pages, extra = document
            path = Path(extra["path"]) if isinstance(extra.get("path"), str) else None
            stamp, unsaved = extra.get("stamp"), extra.get("unsaved") is True
            stamp = (stamp[0], stamp[1]) if isinstance(stamp, list) and len(stamp) == 2 else None
            if path and not unsaved and stamp_of(path) not in (stamp, None):
                reopen(path)
                return
            current = extra["current"] if extra.get("current") in range(len(pages)) else 0
            is_on_disk = not unsaved and (path is None or stamp_of(path) is not None)
            model.book.load(pages, path, stamp, int(current), is_on_disk)
            if unsaved:
                model.announced.emit("Your unsaved work was recovered.")

        def refused(error: TisError) -> None:
            self._restoring, kept = False, slot.path.with_suffix(".unreadable")
            with suppress(OSError):
                slot.path.replace(kept)
            model.jobs.refused.emit(
                f"The last session could not be restored. {error} It is kept as {kept}."
            )

        def stopped(_: str) -> None:
            self._restoring, self._slot = False, None
            slot.release()

        try:
            data = file_bytes(slot.path)
        except TisError as error:
            refused(error)
            return False
        self._restoring = True
        quick = (
            len(data) < 20_000
            and b'"arrangement"' not in data
            and b'"edits"' not in data
            and b'"choice"' not in data
        )
        model.jobs.start(
            "restore",
            partial(read_document, data),
            done,
            refused=refused,
            stopped=stopped,
            at_once=quick,
        )
        return True

    def _writer(self, discard: bool = False) -> Callable[[Progress], None]:
        book = self._model.book
        pages, current, stamp = (
            (*book.pages, *book.left_behind)[:MAX_PAGES],
            book.current,
            book.stamp,
        )
        unsaved = book.has_unsaved_work
        if discard:
            page = book.pages[current]
            pages, current, stamp, unsaved = (Page(page.source, view=page.view),), 0, None, False
        extra = {
            "unsaved": unsaved,
            "current": current,
            "path": book.path and str(book.path),
            "stamp": stamp,
        }
        if self._slot is None:
            with suppress(OSError):
                self._folder.mkdir(parents=True, exist_ok=True)
            self._slot = Slot(self._folder / f"{os.urandom(8).hex()}.tis")
            self._slot.claim()
        path = self._slot.path

        def write(progress: Progress) -> None:
            from tis_gui.documents.writing import document_bytes

            data = document_bytes(pages, progress, extra, fix_choices=False)
            with replacing(path) as stream:
                stream.write(data)

        return write

    def _write_later(self) -> None:
        if self._restoring or AUTOSAVE_LANE in self._model.jobs.current:
            self._timer.start()
        else:
            self._model.jobs.start(
                AUTOSAVE_LANE, self._writer(), lambda _: None, refused=self._warn
            )

    def _warn(self, error: TisError) -> None:
        if not self._warned and self._model.book.has_unsaved_work:
            self._warned = True
            self._model.announced.emit(f"Your work is not being kept against a crash. {error}")

    def close(self, *, discard: bool = False) -> None:
        """Write the session for the last time. No job may be running."""
        self._timer.stop()
        self._model.book.touched.disconnect(self._schedule)
        if not self._restoring:
            with suppress(TisError):
                self._writer(discard)(silent)
        if self._slot:
            self._slot.release()
