"""The window during a talk: the full screen, and its layout to come back to."""

from PySide6.QtCore import QByteArray, QObject, QRect
from PySide6.QtWidgets import QApplication, QMainWindow

from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import SETTINGS_VERSION


class Presenter(QObject):
    def __init__(self, window: QMainWindow, model: Model) -> None:
        super().__init__(window)
        self._window, self._model = window, model
        self.layout_before: tuple[QByteArray, QByteArray] | None = None
        """The window's geometry and docks, while it presents."""
        self._geometry, self._was_maximized = QRect(), False

    def toggle(self, *, from_start: bool = False) -> None:
        if self.layout_before is not None:
            self.leave()
            return
        window, model = self._window, self._model
        self.layout_before = window.saveGeometry(), window.saveState(SETTINGS_VERSION)
        self._geometry, self._was_maximized = window.geometry(), window.isMaximized()
        model.selection.clear()
        model.talk.start(0 if from_start else model.document.current)
        model.entry.take_back()
        window.showFullScreen()

    def leave(self) -> None:
        if self.layout_before is None:
            return
        window, model, docks = self._window, self._model, self.layout_before[1]
        self.layout_before = None
        model.talk.end()
        model.entry.take_back()
        window.restoreState(docks, SETTINGS_VERSION)
        if self._was_maximized:
            window.showMaximized()
        else:
            window.showNormal()
            if QApplication.platformName() != "xcb":  # there the window manager puts it back
                window.setGeometry(self._geometry)
