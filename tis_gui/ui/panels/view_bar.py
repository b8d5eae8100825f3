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
            for name in (
                "circle",
                "ranking",
                "matrix",
                "explore",
                "reversing",
                "add page",
                "present",
                "export",
            )
        }
        self.order = choice_box("Order of the vertices", ORDER_NAMES)
        self.order.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.offer = button(QPushButton, "Show the matrix")
        self.offer.setToolTip("The matrix can show any number of upsets, in the same order")
        left, right = list(self.buttons.values())[:4], list(self.buttons.values())[4:]
        self.setLayout(row(*left, self.order, self.offer, None, *right, spacing=2))
        self.order.activated.connect(lambda: model.editor.order_by(self.order.currentData()))
        self.offer.clicked.connect(self._take_offer)
        for signal in model.redrawn, model.builder.state_changed, model.document.changed:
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
            model.document.is_talk,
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
        self._fit()

    def _fit(self) -> None:
        """When room is short, buttons lose their words, and then those that the menus have go."""
        add, present, export = (self.buttons[name] for name in ("add page", "present", "export"))
        for tool in add, present, export:
            tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            tool.show()
        add.setVisible(not self._model.document.is_talk)  # the tabs have their own
        for tool in add, present:
            if self._is_crowded:
                tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        for tool in add, export, present:
            if self._is_crowded:
                tool.hide()

    @property
    def _is_crowded(self) -> bool:
        widgets = (*self.buttons.values(), self.order, self.offer)
        return sum(w.sizeHint().width() + 2 for w in widgets if not w.isHidden()) > self.width()
