"""Where pictures are painted. Text needs a Qt application, and a process can have only one.

One that we made in somebody's program would stay, and their own windows, such as matplotlib's,
would then open unseen or not at all. So unless that program has its own, a child process paints.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, TypeVar

from tis_gui.core.basics.errors import ExportError

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_SERVE = "from tis_gui.export.qt_host import serve; serve()"
_READY = b"tis-gui paints\n"

_application: object = None
_is_our_process = getattr(sys, "frozen", False)  # a bundle has no Python to start
_children: dict[int, subprocess.Popen[bytes]] = {}
"""By the id of the process that started each, since a fork must not share its parent's."""
_turn = threading.Lock()


def _renew_turn() -> None:
    global _turn
    _turn = threading.Lock()


if sys.platform != "win32":  # another thread may hold it at the moment of a fork
    os.register_at_fork(after_in_child=_renew_turn)


def claim_process() -> None:
    """For our own command, which has no windows to spoil."""
    global _is_our_process
    _is_our_process = True


def with_qt(work: Callable[[Iterator[_Item]], _Result], items: Iterable[_Item]) -> _Result:
    """All three may have to be pickled."""
    if _has_application():
        return work(iter(items))
    if _is_our_process:
        _start_qt()
        return work(iter(items))
    request = pickle.dumps((work, list(items)))  # first, as making them may call the program back
    with _turn:
        try:
            result: _Result | Exception = _ask_child(request)
        except BaseException:
            _end_child()  # it may be half way through a request
            raise
    if isinstance(result, Exception):
        raise result
    return result


def _has_application() -> bool:
    if "PySide6.QtGui" not in sys.modules:
        return False
    from PySide6.QtGui import QGuiApplication

    return isinstance(QGuiApplication.instance(), QGuiApplication)


def _start_qt() -> None:
    global _application
    try:
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise ExportError(f"Pictures need Qt, which lacks a system library: {error}") from error
    if QApplication.instance() is None:
        if threading.current_thread() is not threading.main_thread():
            raise ExportError("Write the first picture from the main thread, where Qt must start.")
        # Elsewhere the native platform needs no display, and only it has the system's fonts.
        platform = [] if sys.platform in ("win32", "darwin") else ["-platform", "offscreen"]
        _application = QApplication(["tis", *platform])


def _ask_child(request: bytes) -> Any:
    child = _children.get(os.getpid())
    if child is None or child.poll() is not None:
        _end_child()
        child = _children[os.getpid()] = _start_child()
        _wait_until_ready(child)
    assert child.stdin and child.stdout
    try:
        _send(child.stdin, request)
        return pickle.load(child.stdout)
    except (OSError, EOFError):
        raise ExportError("The process that paints pictures has stopped.") from None


def _wait_until_ready(child: subprocess.Popen[bytes]) -> None:
    """A site's own start-up code may print something first."""
    assert child.stdout
    for line in child.stdout:
        if line.endswith(_READY):
            return


def _start_child() -> subprocess.Popen[bytes]:
    folders = [str(Path(place).absolute()) for place in sys.path if isinstance(place, str)]
    variables = os.environ | {
        "PYTHONPATH": os.pathsep.join(folders),
        "QT_MAC_DISABLE_FOREGROUND_APPLICATION_TRANSFORM": "1",  # no icon in the Dock
    }
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", _SERVE],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=variables,
            start_new_session=True,  # Ctrl+C is for the program, which then ends this
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        raise ExportError(f"The process that paints pictures cannot start: {error}") from error


@atexit.register
def _end_child() -> None:
    if child := _children.pop(os.getpid(), None):
        child.kill()
        child.communicate()


def _send(stream: IO[bytes], data: bytes) -> None:
    stream.write(data)
    stream.flush()


def serve() -> None:
    """The child's life: it answers each request with a result or an error."""
    answers = os.fdopen(os.dup(1), "wb")  # start-up code may have replaced sys.stdout
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    claim_process()
    with suppress(EOFError, OSError):  # the program has ended
        _send(answers, _READY)
        while True:
            work, items = pickle.load(sys.stdin.buffer)
            try:
                result = with_qt(work, items)
            except Exception as error:
                result = error
            _send(answers, pickle.dumps(result))
