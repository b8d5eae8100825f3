"""The timeline and the buttons that move along it."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QWidget

from tis_gui.ui.state.display import SPEEDS
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import Label, column, holder, keeping_keys, named, row, tool_button
from tis_gui.ui.widgets.timeline import Timeline


class Transport(QWidget):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self.timeline = Timeline(model)
        self.buttons = {
            name: tool_button(actions[name])
            for name in ("first", "back", "play", "forward", "last")
        }
        for button in self.buttons.values():
            button.setIconSize(QSize(20, 20))
        self.position = named(Label(), "Position")
        self.position.setFixedWidth(self.fontMetrics().horizontalAdvance("Step 20,000 of 20,000"))
        self.speed = keeping_keys(named(QComboBox(), "Speed"), Qt.Key.Key_Space)
        self.speed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.speed.addItems([f"Speed {speed:g}×" for speed in SPEEDS])
        self.speed.activated.connect(lambda index: model.display.set(speed=SPEEDS[index]))
        self._controls = holder(row(self.position, None, *self.buttons.values(), None, self.speed))
        self.setLayout(column(self.timeline, self._controls, spacing=0))
        model.moved.connect(self._show)
        model.display.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        model = self._model
        self.position.setText(f"Step {model.frame.index + 1:,} of {len(model.run.steps):,}")
        self.speed.setCurrentIndex(SPEEDS.index(model.display.speed))
        self._controls.setVisible(not model.display.presenting)
