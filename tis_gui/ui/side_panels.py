"""Where the input and the inspector stand: either side of the picture, or in one column."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QDockWidget, QMainWindow, QWidget

from tis_gui.ui.inspector.inspector import Inspector
from tis_gui.ui.panels.input import InputPanel
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.layouts import column, holder
from tis_gui.ui.widgets.room import for_type, is_low

LEAST_WIDE_WINDOW = 1240
"""In a narrower window, two columns would leave too little for the picture."""
_INPUT_WIDTH = 302
_INSPECTOR_WIDTH = 336
_SEPARATOR_WIDTH = 4
_LEAST_MIDDLE = 540
_BARS_AND_STEP = 280
"""The height of the menu bar, the status bar, and an inspector that shows a step's words."""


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
        self._is_low = False
        self._left_column = column(input_panel, None, margin=8)
        self._right_column = column()
        self._right_column.setContentsMargins(0, 8, 8, 4)
        # Stored settings know the docks by these names.
        self.left = self._dock("Input", holder(self._left_column))
        self.right = self._dock("Steps", holder(self._right_column))
        width = for_type(window, _INSPECTOR_WIDTH)
        self.right.setMinimumWidth(width)
        window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, self.left)
        window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.right)
        window.resizeDocks([self.right], [width], Qt.Orientation.Horizontal)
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
        # A talk takes the full screen, which says nothing of the window that it comes back to.
        if not display.presenting:
            self._follow_width()
            self._follow_height()
        shown = display.panels and not display.presenting
        self.left.setVisible(shown)
        has_right = shown and bool(self._is_wide)
        is_lent = has_right and not display.on_canvas
        self.room_lent.emit(self.right.width() + _SEPARATOR_WIDTH if is_lent else 0)
        self.right.setVisible(has_right and display.on_canvas)
        self._inspector.setVisible(display.on_canvas)

    def _follow_width(self) -> None:
        window = self._window
        is_wide = window.width() >= for_type(window, LEAST_WIDE_WINDOW)
        if is_wide != self._is_wide:
            self._is_wide = is_wide
            self._move_inspector()
        if is_wide:
            width = for_type(window, _INPUT_WIDTH)
        else:
            # Large type widens the column only as far as the bars of the picture allow.
            spare = window.width() - for_type(window, _LEAST_MIDDLE)
            width = max(min(for_type(window, _INSPECTOR_WIDTH), spare), _INSPECTOR_WIDTH)
        if width != self.left.minimumWidth():
            self.left.setMinimumWidth(width)
            window.resizeDocks([self.left], [width], Qt.Orientation.Horizontal)

    def _follow_height(self) -> None:
        window = self._window
        if is_low(window) != self._is_low:
            self._is_low = not self._is_low
            self._input.set_low(self._is_low)
            self._inspector.explanation.set_low(self._is_low)
        is_shared = not self._is_wide and self._model.display.on_canvas
        room = window.height() - for_type(window, _BARS_AND_STEP)
        self._input.keep_within(room if is_shared else None)

    def _move_inspector(self) -> None:
        if self._is_wide:
            self._right_column.addWidget(self._inspector)
        else:
            self._left_column.insertWidget(1, self._inspector, 1000)
        self._inspector.fold(not self._is_wide)
        self._input.purpose.setVisible(bool(self._is_wide))
