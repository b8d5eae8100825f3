"""The black that covers a talk while the room should look elsewhere."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QWidget

from tis_gui.ui.state.model import Model

_MODIFIERS = Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_Meta


class BlankScreen(QAbstractButton):
    """A click or any key ends it and does nothing else, since nobody could see what."""

    finished = Signal()

    def __init__(self, model: Model, window: QWidget) -> None:
        super().__init__(window)
        self._display = model.display
        self._window = window
        self.setText("The screen is blank. Show the talk again")
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.hide()
        self.clicked.connect(self._end)
        model.display.changed.connect(self._follow)

    def _end(self) -> None:
        self._display.set(blank=False)

    def _follow(self) -> None:
        if self._display.blank and self.isHidden():
            self._window.installEventFilter(self)
            self.setGeometry(self._window.rect())
            self.show()
            self.raise_()
            self.setFocus()
        elif not self._display.blank and not self.isHidden():
            self._window.removeEventFilter(self)
            self.finished.emit()
            self.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self.setGeometry(self._window.rect())
        return False

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return super().event(event)
        is_press = event.type() == QEvent.Type.KeyPress and not event.isAutoRepeat()
        if is_press and event.key() not in _MODIFIERS:
            self._end()
        event.accept()  # so no shortcut gets it either
        return True

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), Qt.GlobalColor.black)
