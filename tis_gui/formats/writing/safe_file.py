"""Writing that replaces its target only once the new file is complete."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from tis_gui.core.basics.errors import ExportError


def check_target(path: Path) -> None:
    """Refuse a place that no file can be written to, before any work is done for it."""
    try:
        if not path.parent.is_dir():
            raise ExportError(f"Cannot write {path.name}: there is no folder {path.parent}.")
        if path.exists() and not path.is_file():
            raise ExportError(f"Cannot write {path}: it is a folder or a device, not a file.")
        if path.exists() and not os.access(path, os.W_OK):
            raise ExportError(f"Cannot write {path}: the file is read-only.")
    except ExportError:
        raise
    except OSError as error:
        raise _failure(path, error) from error


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Open a new file beside `path`, and move it there if the block ends without an error."""
    check_target(path)
    target = Path(os.path.realpath(path))  # write through a link rather than over it
    draft = target.with_name(f".tis-{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _failure(path, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _failure(path: Path, error: OSError) -> ExportError:
    return ExportError(f"Cannot write {path}: {error.strerror or error}.")
