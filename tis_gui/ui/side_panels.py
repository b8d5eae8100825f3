"""Where the input and the inspector stand: either side of the picture, or in one column."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QDockWidget, QMainWindow, QWidget

from tis_gui.ui.inspector.inspector import Inspector
from tis_gui.ui.panels.input import InputPanel
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.layouts import column, holder

LEAST_WIDE_WINDOW = 1240
"""In a narrower window, two columns would leave too little for the picture."""
_INPUT_WIDTH = 284
_INSPECTOR_WIDTH = 336
_SEPARATOR_WIDTH = 4


class SidePanels(QObject):
    room_lent = Signal(int)
    """How much wider the middle is than usual, since Explore has no inspector."""

    def __init__(
        self, window: QMainWindow, model: Model, input_panel: InputPanel, inspector: Inspector
    ) -> None:
        super().__init__(window)
        self._window = window
        self._model = model
        self._input = input_panel
        self._inspector = inspector
        self._is_wide: bool | None = None
        self._left_column = column(input_panel, None, margin=8)
        self._right_column = column()
        self._right_column.setContentsMargins(0, 8, 8, 4)
        # Stored settings know the docks by these names.
        self.left = self._dock("Input", holder(self._left_column))
        self.right = self._dock("Steps", holder(self._right_column))
        self.right.setMinimumWidth(_INSPECTOR_WIDTH)
        window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, self.left)
        window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.right)
        window.resizeDocks([self.right], [_INSPECTOR_WIDTH], Qt.Orientation.Horizontal)
        model.display.changed.connect(self.arrange)

    def _dock(self, name: str, content: QWidget) -> QDockWidget:
        dock = QDockWidget(name, self._window)
        dock.setObjectName(name)
        dock.setTitleBarWidget(QWidget())
        dock.setWidget(content)
        dock.toggleViewAction().setVisible(False)  # one command hides both
        return dock

    def arrange(self) -> None:
        display = self._model.display
        is_wide = self._window.width() >= LEAST_WIDE_WINDOW
        # A talk takes the full screen, which says nothing of the window that it comes back to.
        if is_wide != self._is_wide and not display.presenting:
            self._is_wide = is_wide
            self._move_inspector()
        shown = display.panels and not display.presenting
        self.left.setVisible(shown)
        has_right = shown and bool(self._is_wide)
        is_lent = has_right and not display.on_canvas
        self.room_lent.emit(self.right.width() + _SEPARATOR_WIDTH if is_lent else 0)
        self.right.setVisible(has_right and display.on_canvas)
        self._inspector.setVisible(display.on_canvas)

    def _move_inspector(self) -> None:
        if self._is_wide:
            self._right_column.addWidget(self._inspector)
        else:
            self._left_column.insertWidget(1, self._inspector, 1000)
        self._inspector.fold(not self._is_wide)
        self._input.purpose.setVisible(bool(self._is_wide))
        width = _INPUT_WIDTH if self._is_wide else _INSPECTOR_WIDTH
        self.left.setMinimumWidth(width)
        self._window.resizeDocks([self.left], [width], Qt.Orientation.Horizontal)
