"""The `tis-gui` command. Where no window can open, it answers in text rather than let Qt abort."""

import builtins
import gc
import os
import shlex
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tis_gui.ui.argument import names_a_file
from tis_gui.version import __version__

if TYPE_CHECKING:
    from tis_gui.ui.window import MainWindow

_USAGE = """usage: tis-gui [Z | FILE]

Open the window on a set of integers, such as 4,2,-2, or on a document or a file of results.

  --version   print the version
  -h, --help  print this"""


def main(argv: Sequence[str] | None = None) -> int:
    words = [word for word in (sys.argv[1:] if argv is None else argv) if word != "--"]
    if words and (words[0] == "-h" or words[0].startswith("--")):
        known = words[0] in ("-h", "--help", "--version")
        print(
            f"tis-gui {__version__}" if words[0] == "--version" else _USAGE,
            file=sys.stdout if known else sys.stderr,
        )
        return 0 if known else 2
    argument = " ".join(words) or None
    displays = "DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"
    if sys.platform not in ("win32", "darwin") and not any(map(os.environ.get, displays)):
        return _answer_in_text(argument, "There is no display.")
    try:
        window = open_window(argument)
    except ImportError as error:
        return _answer_in_text(argument, f"Qt cannot be loaded ({error}).")
    from PySide6.QtWidgets import QApplication

    from tis_gui.formats.writing.safe_file import clean_up_on_signals

    sys.excepthook = lambda _, error, __: window.report_crash(error)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    clean_up_on_signals("SIGINT")
    _wake_on_signals(window)
    status = QApplication.exec()
    window.model.jobs.shut_down()
    return status


def _wake_on_signals(window: "MainWindow") -> None:
    """Python handles a signal only while it runs, which it does not in an idle window."""
    from PySide6.QtCore import QSocketNotifier

    if sys.platform != "win32":
        reader, writer = os.pipe()
        os.set_blocking(writer, False)
        signal.set_wakeup_fd(writer)
        notifier = QSocketNotifier(reader, QSocketNotifier.Type.Read, window)
        notifier.activated.connect(lambda: os.read(reader, 1))


def open_window(argument: str | None) -> "MainWindow":
    gc.disable()  # starting makes many objects and no garbage
    # Nothing here multiplies large matrices, and starting threads for that takes time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    plain_import = builtins.__import__
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler

    # PySide would read the source of each module imported, for `__feature__`, which we do not use.
    builtins.__import__ = plain_import
    from tis_gui.ui.application import Application

    complaints: list[str] = []

    def instead_of_aborting(kind: QtMsgType, _: object, message: str) -> None:
        complaints.append(message)
        if kind == QtMsgType.QtFatalMsg:
            why = complaints[0].strip().removesuffix(".")
            status = _answer_in_text(argument, f"Qt cannot start: {why}.")
            os._exit(status)

    qInstallMessageHandler(instead_of_aborting)
    application = Application()
    qInstallMessageHandler(None)
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("tis-gui")

    window = application.open_windows(argument)
    # Painting takes the interpreter lock many times, and must not wait 5 ms for a job each time.
    sys.setswitchinterval(0.0002)
    gc.freeze()
    gc.enable()
    return window


def _answer_in_text(argument: str | None, why: str) -> int:
    from tis_gui.cli.statuses import BAD_INPUT, DONE, NO_TOURNAMENT
    from tis_gui.ui.alert import alert

    if sys.stdout is None or (sys.platform in ("win32", "darwin") and not sys.stdout.isatty()):
        alert(f"tis-gui cannot open its window. {why}")
    if sys.stdout is None:
        return BAD_INPUT
    from tis_gui.cli import main as tis

    print(f"{why} Here is the answer without a window.\n")
    argument = argument or "4,2,-2"
    if names_a_file(argument):
        command = ["inspect", argument]
        status = tis(command)
    else:
        command = ["solve", argument]
        status = tis([*command, "--stages"])
    if status != BAD_INPUT:
        beside = Path(sys.executable).with_name("tis")
        program = os.path.relpath(beside) if beside.exists() else "tis"
        print(
            f"\nTo write the picture:\n  {shlex.join([program, *command, '-o', 'tournament.png'])}"
        )
    sys.stdout.flush()
    return DONE if status == NO_TOURNAMENT else status
