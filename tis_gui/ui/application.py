"""The application: its windows, and files that the system asks it to open."""

import os
from pathlib import Path
from threading import Thread

from PySide6.QtCore import QEvent
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from tis_gui.formats.writing import drafts
from tis_gui.ui import assets
from tis_gui.ui.shell.double_clicks import DoubleClickGuard
from tis_gui.ui.state.recovery import RecoveryFile, abandoned_files
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.theme import SystemWatcher
from tis_gui.ui.widgets.focus_ring import FocusWatcher
from tis_gui.ui.window import MainWindow

_FOLDERS = "save_folder", "export_folder"


class Application(QApplication):
    def __init__(self) -> None:
        self.windows: list[MainWindow] = []
        super().__init__(["tis-gui"])

    def open_windows(self, argument: str | None) -> MainWindow:
        self.setWindowIcon(assets.application_icon(128))
        self.windows = open_windows(argument)
        return self.windows[0]

    def event(self, event: QEvent) -> bool:
        """macOS sends this for a double-clicked file, in place of an argument."""
        if isinstance(event, QFileOpenEvent) and event.file() and self.windows:
            window = next(
                (window for window in self.windows if window.isVisible()), self.windows[0]
            )
            window.files.open(Path(event.file()))
            return True
        return super().event(event)


def open_windows(argument: str | None) -> list[MainWindow]:
    """Each window whose work was never saved, and behind them the one that was asked for."""
    settings = Settings()
    is_first_start = settings.note_start()
    files = abandoned_files(settings.sessions_folder, with_latest=argument is None)
    starts: list[tuple[RecoveryFile | None, str | None]] = [(file, None) for file in files]
    recovered = {os.path.realpath(path) for file in files if (path := file.header.path)}
    if not files or (argument is not None and os.path.realpath(argument) not in recovered):
        starts.append((None, argument))
    windows: list[MainWindow] = []
    for owned, wanted in reversed(starts):
        window = MainWindow(owned)
        window.start_with(wanted)
        if is_first_start:
            actions = window.commands.actions
            window.status.offer_examples(actions["lecture"], actions["practice"])
        FocusWatcher(window)
        SystemWatcher(window)
        window.show()
        DoubleClickGuard(window, window.model)
        windows.insert(0, window)
    _sweep(settings, files)
    return windows


def _sweep(settings: Settings, recovered: list[RecoveryFile]) -> None:
    """Remove what a kill left of a save or an export. No window waits for a drive that is away."""
    folders = {Path(name).parent for name in settings.recent_files()}
    folders |= {path.parent for file in recovered if (path := file.header.path)}
    folders |= {Path(name) for key in _FOLDERS if (name := settings.get(key, ""))}

    def sweep() -> None:
        for folder in folders:
            drafts.sweep(folder)

    if folders:
        Thread(target=sweep, name="tis sweep", daemon=True).start()
