"""What comes back at the next start. A missing or damaged value gives the default."""

import json
import os
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QByteArray, QObject, QSettings

from tis_gui.questions import KINDS

T = TypeVar("T")

SETTINGS_VERSION = 1
"""Keys have been added since the first release, but none has changed its meaning."""
_MOST_RECENT = 10
_LONGEST_RECENT = 2000


class Settings:
    """Each value is JSON, since an INI file would forget its type."""

    def __init__(self, parent: QObject | None = None) -> None:
        """Settings that are kept need a parent, or a job's garbage collection may destroy them."""
        self._store = QSettings(
            QSettings.Format.IniFormat, QSettings.Scope.UserScope, "tis-gui", "tis-gui", parent
        )

    def get(self, key: str, default: T, allowed: Collection[T] | None = None) -> T:
        try:
            value: T = json.loads(str(self._store.value(key, "")))
        except (ValueError, RecursionError):
            return default
        fits = type(value) is type(default) and (allowed is None or value in allowed)
        return value if fits else default

    def put(self, **values: Any) -> None:
        for key, value in (values | {"version": SETTINGS_VERSION}).items():
            if isinstance(value, QByteArray):
                value = bytes(value.data()).hex()
            self._store.setValue(key, json.dumps(value))

    def note_start(self) -> bool:
        """Whether this start is the first. No later one will be."""
        is_first = not self._store.contains("version")
        if is_first:
            self.put()
        return is_first

    def get_bytes(self, key: str) -> QByteArray:
        return QByteArray.fromHex(self.get(key, "").encode("ascii", "ignore"))

    def recent(self) -> list[tuple[str, str]]:
        """(kind, text) for the latest inputs, newest first."""
        stored: list[Any] = self.get("recent", [])
        return [
            (entry[0], entry[1])
            for entry in stored[:_MOST_RECENT]
            if isinstance(entry, list)
            and list(map(type, entry)) == [str, str]
            and entry[0] in KINDS
        ]

    def remember(self, kind: str, text: str) -> None:
        if len(text) <= _LONGEST_RECENT:
            entries = dict.fromkeys([(kind, text.strip()), *self.recent()])
            self.put(recent=list(entries)[:_MOST_RECENT])

    def recent_files(self) -> list[str]:
        stored: list[Any] = self.get("recent_files", [])
        return [path for path in stored[:_MOST_RECENT] if isinstance(path, str)]

    def remember_file(self, path: Path) -> None:
        self.put(
            recent_files=list(dict.fromkeys([str(path.absolute()), *self.recent_files()]))[
                :_MOST_RECENT
            ]
        )

    def folder(self, key: str) -> Path:
        """A remembered folder if it can still be used, or else one that can."""
        places: list[Callable[[], Path]] = [partial(Path, self.get(key, "")), Path.cwd, Path.home]
        for find in places:
            with suppress(OSError, ValueError, RuntimeError):
                folder = find()
                if (
                    folder.is_absolute()
                    and folder.is_dir()
                    and os.access(folder, os.W_OK | os.X_OK)
                ):
                    return folder
        return Path()

    @property
    def sessions_folder(self) -> Path:
        return Path(self._store.fileName()).parent / "sessions"

    def flush(self) -> None:
        self._store.sync()
