"""The second click of a double click goes only to the control that took the first."""

from PySide6.QtCore import QEvent, QObject, QPointF
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from tis_gui.ui.state.model import Model

_SAME_PLACE = 24  # pixels


class DoubleClickGuard(QObject):
    """A click can put another control under the pointer, which the user never meant to press."""

    def __init__(self, window: QWidget, model: Model) -> None:
        """The window must have been shown."""
        super().__init__(window)
        self._window = window
        self._model = model
        self._first: object = None
        self._second: object = None
        self._place = QPointF()
        self._has_moved = False
        window.windowHandle().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent):
            return False
        # Qt reports the second click as a press, and then as the double click that widgets get.
        if event.type() == QEvent.Type.MouseButtonPress:
            self._first = self._second
            self._second = self._target(event)
            # Two quick taps can be reported as a double click, however far apart they are.
            self._has_moved = (event.position() - self._place).manhattanLength() > _SAME_PLACE
            self._place = event.position()
        is_double = event.type() == QEvent.Type.MouseButtonDblClick and not self._has_moved
        return is_double and self._first != self._second

    def _target(self, event: QMouseEvent) -> object:
        """Once a page has gone, the same button of a tab would remove the next one."""
        control = self._window.childAt(event.position().toPoint())
        return control, len(self._model.document.pages)
