"""The row of buttons above the picture. What belongs to one view appears only with it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QPushButton, QWidget

from tis_gui.drawing.views.ranking import is_too_crowded
from tis_gui.replay.frame import Frame
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import button, choice_box, row, tool_button

ORDER_NAMES = {"upsets": "Fewest upsets", "imbalance": "By imbalance", "hand": "By hand"}


class ViewBar(QWidget):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self._shown_for: object = None
        self.buttons = {
            name: tool_button(actions[name], with_text=True)
            for name in ("circle", "ranking", "matrix", "explore", "reversing", "present", "export")
        }
        self.order = choice_box("Order of the vertices", ORDER_NAMES)
        self.order.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.offer = button(QPushButton, "Show the matrix")
        self.offer.setToolTip("The matrix can show any number of upsets, in the same order")
        left, right = list(self.buttons.values())[:4], list(self.buttons.values())[4:]
        self.setLayout(row(*left, self.order, self.offer, None, *right, spacing=2))
        self.order.activated.connect(lambda: model.editor.order_by(self.order.currentData()))
        self.offer.clicked.connect(self._take_offer)
        for signal in model.redrawn, model.builder.state_changed:
            signal.connect(self._show)
        self._show()

    def _take_offer(self) -> None:
        self._model.editor.order_by(self._model.editor.arrangement.order_in("ranking"))
        self._model.show_view("matrix")

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show()

    def _show(self) -> None:
        model, display = self._model, self._model.display
        state = (
            model.run,
            model.view,
            model.editor.arrangement,
            display.exploring,
            display.reversing,
            model.editor.can_arrange,
            self.width(),
        )
        if state == self._shown_for:
            return
        self._shown_for = state
        in_line = model.view != "circle" and not display.exploring and model.run.graph is not None
        crowded = (
            in_line and model.view == "ranking" and is_too_crowded(Frame(model.run), model.look)
        )
        self.order.setVisible(in_line)
        self.order.setEnabled(model.editor.can_arrange)
        self.order.setCurrentIndex(
            self.order.findData(model.editor.arrangement.order_in(model.view))
        )
        self.offer.setVisible(crowded)
        self.buttons["reversing"].setVisible(display.reversing)
        # When room is short, the buttons that the menus also have give way.
        wanted = [
            widget
            for widget in (*self.buttons.values(), self.order, self.offer)
            if not widget.isHidden() or widget in (self.buttons["present"], self.buttons["export"])
        ]
        room = self.width() - sum(widget.sizeHint().width() + 2 for widget in wanted)
        for name in "present", "export":
            self.buttons[name].setVisible(room >= 0)
            room += self.buttons[name].sizeHint().width() * (room < 0)
