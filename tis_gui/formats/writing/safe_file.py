"""Writing that replaces its target only once the new file is complete."""

import os
import shutil
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath
from typing import Any, BinaryIO

from tis_gui.core.basics.errors import ExportError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.formats.writing import drafts, windows_paths

IS_WINDOWS = sys.platform == "win32"
_WAITS = 0.02, 0.1, 0.3
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")


def clean_up_on_signals(*more: str, before: Callable[[], None] = lambda: None) -> dict[int, Any]:
    """Have signals that end the process remove the drafts first. Returns the handlers replaced.

    A handler that the program has set itself is left alone.
    """

    def end(number: int, _: object) -> None:
        try:
            before()
        finally:
            for draft in list(drafts.DRAFTS):
                with suppress(OSError):
                    draft.unlink()
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)

    if threading.current_thread() is not threading.main_thread():
        return {}
    numbers = [getattr(signal, name) for name in (*_ENDING_SIGNALS, *more) if hasattr(signal, name)]
    return {n: signal.signal(n, end) for n in numbers if signal.getsignal(n) == signal.SIG_DFL}


def check_typed(text: str) -> None:
    """Someone who types a:b in a dialog means a name, but Windows would go to drive A."""
    path = PureWindowsPath(text)
    if IS_WINDOWS and path.drive.endswith(":") and not path.root:
        raise ExportError(f"Cannot write {text}: Windows does not allow ':' in a file's name.")


def check_target(path: Path) -> None:
    """Refuse a place that no file can be written to, before any work is done for it."""
    if IS_WINDOWS and (fault := windows_paths.fault_in(PureWindowsPath(str(path)))):
        raise ExportError(f"Cannot write {path.name}: {fault}.")
    try:
        if not path.parent.is_dir():
            raise ExportError(f"Cannot write {path.name}: there is no folder {path.parent}.")
        if path.exists() and not path.is_file():
            raise ExportError(f"Cannot write {path}: it is a folder or a device, not a file.")
        if path.exists() and not os.access(path, os.W_OK):
            raise ExportError(f"Cannot write {path}: the file is read-only.")
    except ExportError:
        raise
    except (OSError, ValueError) as error:
        raise _failure(path, error) from error


@contextmanager
def replacing(path: Path, progress: Progress = silent) -> Iterator[BinaryIO]:
    """Open a new file beside `path`, and move it there if the block ends without an error."""
    check_target(path)
    target = Path(os.path.realpath(path))  # write through a link rather than over it
    draft = target.with_name(drafts.new_name())
    if IS_WINDOWS and len(str(draft)) > windows_paths.LONGEST:  # its name may be the longer one
        draft = Path(windows_paths.without_limit(PureWindowsPath(draft)))
    drafts.sweep(draft.parent)
    handlers = clean_up_on_signals()
    try:
        with drafts.holding(draft):
            with draft.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            progress(1.0, "Writing")  # the last chance to cancel, after the wait for the disk
            _move(draft, target)
    except OSError as error:
        raise _failure(path, error) from error
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)


def _move(draft: Path, target: Path) -> None:
    """On Windows a virus scanner or an indexer may hold either file for a moment."""
    for seconds in _WAITS if IS_WINDOWS else ():
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(seconds)
    draft.replace(target)


def _failure(path: Path, error: Exception) -> ExportError:
    shown = str(path) if len(str(path)) < 200 else f"…{str(path)[-150:]}"
    cause = str(getattr(error, "strerror", None) or error).rstrip(".")
    if IS_WINDOWS and isinstance(error, PermissionError) and path.exists():
        cause += ". If another program has it open, close it there and try again"
    elif IS_WINDOWS and len(str(path.absolute())) > windows_paths.LONGEST:
        cause += f". Windows may not allow a path of over {windows_paths.LONGEST} characters"
    return ExportError(f"Cannot write {shown}: {cause}.")
