"""Presenting: the full screen, and a clicker's two keys that run through all the pages."""

from PySide6.QtCore import QByteArray, QObject, QRect
from PySide6.QtWidgets import QApplication, QDockWidget, QMainWindow

from tis_gui.ui.state.builder import Building
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import SETTINGS_VERSION


class Presenter(QObject):
    def __init__(self, window: QMainWindow, model: Model) -> None:
        super().__init__(window)
        self._window, self._model = window, model
        self.layout_before: tuple[QByteArray, QByteArray] | None = None
        """The window's geometry and docks, while it presents."""
        self._geometry, self._was_maximized = QRect(), False
        self._steps: dict[object, int | None] = {}

    def toggle(self, from_start: bool = False) -> None:
        """Pages can be presented from their start. Their saved steps come back afterwards."""
        if self.layout_before is not None:
            self._leave(self.layout_before[1])
            return
        window, book = self._window, self._model.book
        self.layout_before = window.saveGeometry(), window.saveState(SETTINGS_VERSION)
        self._geometry, self._was_maximized = window.geometry(), window.isMaximized()
        self._steps = {page.key: page.step for page in book.pages if len(book.pages) > 1}
        for dock in window.findChildren(QDockWidget):
            dock.hide()
        self._model.display.set(presenting=True, exploring=False)
        window.showFullScreen()
        if from_start and len(book.pages) > 1:
            self._enter(0, 0)

    def _leave(self, docks: QByteArray) -> None:
        window, model, self.layout_before = self._window, self._model, None
        model.book.set_steps(self._steps)
        model.book.set_aside(None)
        model.entry.take_back()
        model.display.set(presenting=False)
        self._go_to_saved_step()
        window.restoreState(docks, SETTINGS_VERSION)
        if self._was_maximized:
            window.showMaximized()
        else:
            window.showNormal()
            if QApplication.platformName() != "xcb":  # there the window manager puts it back
                window.setGeometry(self._geometry)

    def _go_to_saved_step(self) -> None:
        model = self._model
        if model.builder.is_ready:
            model.position.go_to(model.book.page.frame(model.run).index)

    def _enter(self, index: int, step: int | None) -> None:
        book = self._model.book
        book.set_steps({book.pages[index].key: step})
        book.turn_to(index)
        self._go_to_saved_step()

    def can_advance(self, direction: int) -> bool:
        frame, book = self._model.frame, self._model.book
        if (frame.index > 0) if direction < 0 else not frame.is_last:
            return True
        return self._model.display.presenting and (
            bool(book.aside) or 0 <= book.current + direction < len(book.pages)
        )

    def advance(self, direction: int) -> None:
        """One step. While presenting, past a page's end comes the next page."""
        model, book, frame = self._model, self._model.book, self._model.frame
        if 0 <= frame.index + direction < len(frame.run.steps):
            model.position.go_to(frame.index + direction)
        elif book.aside:
            book.set_aside(None)
        elif self.can_advance(direction) and model.builder.state is not Building.WORKING:
            self._enter(book.current + direction, 0 if direction > 0 else None)
