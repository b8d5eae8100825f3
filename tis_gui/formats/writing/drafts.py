"""The hidden file that a write goes to first, and the removal of those that a kill left behind.

Beside each draft is an empty mark, which its writer holds open from before the draft is made until
after it is gone. The system lets go of the mark however the process ends. The draft cannot be its
own mark, since Windows and some network drives do not move a file that is open.
"""

import os
import re
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

DRAFTS: set[Path] = set()
"""The drafts and marks of this process, on any thread."""
_NAME = re.compile(r"\.tis-[0-9a-f]{12}\.(?:part|mark)")
_SECONDS_UNTIL_STALE = 3600
_MOST_LISTED_EACH_TIME = 1000
_crowded_folders: set[Path] = set()

if sys.platform == "win32":
    _HOST = os.environ.get("COMPUTERNAME", "")

    def _lock(descriptor: int) -> None:
        """To have it open is enough."""

    def _remove_unless_held(draft: Path, mark: Path) -> None:
        mark.unlink()  # refused while any process has it open
        draft.unlink(missing_ok=True)

else:
    import fcntl

    _HOST = os.uname().nodename

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX)

    def _remove_unless_held(draft: Path, mark: Path) -> None:
        with mark.open("r+b", buffering=0) as stream:
            try:
                fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError as error:
                # On a drive without locks, only its age can tell.
                if isinstance(error, BlockingIOError) or not _is_stale(draft, mark):
                    return
            draft.unlink(missing_ok=True)
            mark.unlink()


_OF_THIS_HOST = f".tis-{zlib.crc32(os.fsencode(_HOST)) % 0x10000:04x}"


def new_name() -> str:
    return f"{_OF_THIS_HOST}{os.urandom(4).hex()}.part"


@contextmanager
def holding(draft: Path) -> Iterator[None]:
    """Within this block no sweep removes the draft. After it, the draft is gone."""
    mark = draft.with_suffix(".mark")
    DRAFTS.update((draft, mark))
    try:
        with ExitStack() as held:
            with suppress(OSError):  # if it matters, the draft will fail for the same cause
                descriptor = os.open(mark, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o666)
                held.callback(os.close, descriptor)
                _lock(descriptor)
            yield
    finally:
        for path in draft, mark:
            with suppress(OSError):
                path.unlink()
            DRAFTS.discard(path)


def sweep(folder: Path) -> None:
    """Remove the drafts in this folder that no process is writing."""
    if folder in _crowded_folders:
        return
    try:
        names = [path.name for path in folder.iterdir()]
    except (OSError, ValueError):
        return
    if len(names) > _MOST_LISTED_EACH_TIME:  # or filling a folder would take quadratic time
        _crowded_folders.add(folder)
    ours = {path.stem for path in list(DRAFTS)}
    for stem in {Path(name).stem for name in names if _NAME.fullmatch(name)} - ours:
        with suppress(OSError):
            _remove_if_abandoned(folder / f"{stem}.part", folder / f"{stem}.mark")


def _remove_if_abandoned(draft: Path, mark: Path) -> None:
    """An older version makes no mark, and a shared folder may not show another host's lock."""
    if mark.is_file():
        if mark.name.startswith(_OF_THIS_HOST) or _is_stale(draft, mark):
            _remove_unless_held(draft, mark)
    elif _is_stale(draft):
        draft.unlink()


def _is_stale(*paths: Path) -> bool:
    long_ago = time.time() - _SECONDS_UNTIL_STALE
    return all(path.stat().st_mtime < long_ago for path in paths if path.exists())
