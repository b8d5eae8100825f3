"""The window during a talk: the full screen, and its layout to come back to."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QByteArray, QObject, QRect
from PySide6.QtWidgets import QApplication, QMainWindow

from tis_gui.core.basics.errors import LimitError
from tis_gui.ui.state.class_drawings import ClassDrawing, check_room
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import SETTINGS_VERSION
from tis_gui.ui.widgets.dialog import message_box


class Presenter(QObject):
    def __init__(self, window: QMainWindow, model: Model) -> None:
        super().__init__(window)
        self._window, self._model = window, model
        self.layout_before: tuple[QByteArray, QByteArray] | None = None
        """The window's geometry and docks, while it presents."""
        self._geometry, self._was_maximized = QRect(), False

    def toggle(self, *, from_start: bool = False) -> None:
        if self.layout_before is not None:
            self.ask_to_leave()
        else:
            place = 0 if from_start else self._model.document.current
            self._enter(partial(self._model.talk.start, place))

    def resume(self) -> None:
        self._enter(self._model.talk.resume)

    def _enter(self, start: Callable[[], None]) -> None:
        window, model = self._window, self._model
        self.layout_before = window.saveGeometry(), window.saveState(SETTINGS_VERSION)
        self._geometry, self._was_maximized = window.geometry(), window.isMaximized()
        model.selection.clear()
        start()
        model.entry.take_back()
        window.showFullScreen()

    def ask_to_leave(self, then: Callable[[], object] = lambda: None) -> None:
        """It asks only if the class has drawn something."""
        drawings = self._model.talk.drawings

        def leave(*, keeping: bool) -> None:
            if not keeping or self._has_room(drawings):
                self.leave(keeping=keeping)
                then()

        if not drawings:
            leave(keeping=False)
            return
        self._model.display.set(playing=False, blank=False)
        choices: dict[str, Callable[[], None] | None] = {
            "&Keep": partial(leave, keeping=True),
            "&Discard": partial(leave, keeping=False),
            "&Stay in the talk": None,
        }
        message_box(self._window, _offer(drawings), choices)

    def _has_room(self, drawings: Sequence[ClassDrawing]) -> bool:
        try:
            check_room(self._model.document, drawings)
        except LimitError as error:
            self._model.jobs.refused.emit(str(error))
            return False
        return True

    def leave(self, *, keeping: bool = False) -> None:
        if self.layout_before is None:
            return
        window, model, docks = self._window, self._model, self.layout_before[1]
        self.layout_before = None
        model.talk.end(keeping=keeping)
        model.entry.take_back()
        window.restoreState(docks, SETTINGS_VERSION)
        model.display.changed.emit()  # the page may want other panels than the one before the talk
        if self._was_maximized:
            window.showMaximized()
        else:
            window.showNormal()
            if QApplication.platformName() != "xcb":  # there the window manager puts it back
                window.setGeometry(self._geometry)


def _offer(drawings: Sequence[ClassDrawing]) -> str:
    if len(drawings) == 1:
        return "Keep the class's drawing as a new page?"
    return f"Keep the class's {len(drawings)} drawings as new pages?"
