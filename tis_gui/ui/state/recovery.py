"""Recovery files: a document with a few more members, beside a lock that its window holds."""

import json
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QLockFile

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.notation import clipped
from tis_gui.formats.text.decoding import file_bytes
from tis_gui.ui.state.document import Stamp, stamp_of

_LONGEST_HEAD = 100_000
_MOST_READ_AT_ONCE = 500_000


class RecoveryHeader(NamedTuple):
    """How a recovery file's pages stand to the user's document.

    With a `path` but no `stamp`, they are not that document's pages, and it must be read again.
    """

    unsaved: bool
    current: int
    path: Path | None
    stamp: Stamp | None

    @classmethod
    def of(cls, members: dict[str, Any]) -> "RecoveryHeader":
        path, stamp, current = (members.get(name) for name in ("path", "stamp", "current"))
        return cls(
            members.get("unsaved") is not False,
            current if type(current) is int else 0,
            Path(path) if isinstance(path, str) else None,
            (stamp[0], stamp[1]) if isinstance(stamp, list) and len(stamp) == 2 else None,
        )

    @property
    def members(self) -> dict[str, object]:
        return self._asdict() | {"path": self.path and str(self.path)}


def harm_to(path: Path | None, stamp: Stamp | None) -> str:
    """Empty unless the document that had this `stamp` is gone, or can no longer be read."""
    if path is None or stamp is None or (now := stamp_of(path)) == stamp:
        return ""
    name = clipped(path.name, 80)
    if now is None:
        return f"{name} cannot be found"
    return "" if _is_readable(path, size=now[1]) else f"{name} can no longer be opened"


def _is_readable(path: Path, size: int) -> bool:
    """The window waits for this, so of a large document only the end is looked at."""
    from tis_gui.documents.reading import read_document

    try:
        if size <= _MOST_READ_AT_ONCE:
            return not read_document(file_bytes(path)).warning
        with path.open("rb") as stream:
            stream.seek(size - 20)
            return b"".join(stream.read().split()).endswith(b"}]}")
    except (TisError, OSError):
        return False


class RecoveryFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        """False only if a running window has it."""
        if self._lock.isLocked():
            return True
        # What a lock file says proves nothing after a power cut or under a new host name. The
        # system's own lock on it does, and Qt removes no file on which that is still held.
        if self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError:
            return True
        return self._lock.removeStaleLockFile() and self._lock.tryLock(0)

    def release(self, *, remove: bool = False) -> None:
        if remove:
            self.remove()
        self._lock.unlock()

    def remove(self) -> None:
        with suppress(OSError):
            self.path.unlink()

    @property
    def date(self) -> str:
        """When it was last written, in local time. Empty if that is not known."""
        try:
            when = time.localtime(self.path.stat().st_mtime)
        except (OSError, OverflowError):
            return ""
        return time.strftime("%Y-%m-%d at %H:%M:%S", when)

    @property
    def header(self) -> RecoveryHeader:
        """One that cannot be read might have unsaved work."""
        try:
            with self.path.open("rb") as stream:
                head = stream.read(_LONGEST_HEAD).partition(b'"pages": [')[0]
            return RecoveryHeader.of(json.loads(head + b'"pages": []}'))
        except (OSError, ValueError, RecursionError):
            return RecoveryHeader(True, 0, None, None)

    @property
    def is_only_copy(self) -> bool:
        """Whether it has work that no document has."""
        unsaved, _, path, stamp = self.header
        return unsaved or bool(harm_to(path, stamp))


def abandoned_files(folder: Path, *, with_latest: bool) -> list[RecoveryFile]:
    """Those that are the only copy of some work, newest first; or else perhaps the latest.

    They are claimed. Older ones with nothing of their own are removed.
    """
    try:
        paths = sorted(
            folder.glob("*.tis"), key=lambda path: stamp_of(path) or (0, 0), reverse=True
        )
    except OSError:
        return []
    files = [file for file in map(RecoveryFile, paths) if file.claim()]
    kept = [file for file in files if file.is_only_copy]
    if with_latest and not kept:
        kept = files[:1]
    for file in files:
        if file not in kept:
            file.release(remove=file is not files[0])
    return kept
