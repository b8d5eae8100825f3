"""The row of buttons above the picture. What belongs to one view appears only with it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QPushButton, QWidget

from tis_gui.documents.arrangement import SORT_LABELS, SortBy, View
from tis_gui.render.views.ranking import is_too_crowded
from tis_gui.replay.frame import Frame
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, choice_box, tool_button
from tis_gui.ui.widgets.layouts import row

_TOOLS = "reversing", "facts", "add page", "present", "export"


class ViewBar(QWidget):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self._shown_for: object = None
        tab_names = [*(view for view in View if view.row.has_tab), "explore"]
        tabs = {name: tool_button(actions[name], with_text=True, flat=True) for name in tab_names}
        tools = {name: tool_button(actions[name], with_text=True) for name in _TOOLS}
        self.buttons = tabs | tools
        self.sorting = choice_box("Order of the vertices", SORT_LABELS)
        self.sorting.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.offer = button(QPushButton, "Show the matrix")
        self.offer.setToolTip("The matrix can show any number of upsets, in the same order")
        self.hiding = tool_button(actions["hide_undecided"], with_text=True)
        left = *tabs.values(), self.sorting, self.hiding, self.offer
        self.setLayout(row(*left, None, *tools.values(), spacing=3))
        self.sorting.activated.connect(
            lambda: model.editor.sort_by(SortBy(self.sorting.currentData()))
        )
        self.offer.clicked.connect(self._take_offer)
        for signal in model.redrawn, model.builder.state_changed, model.document.changed:
            signal.connect(self._show)
        self._show()

    def _take_offer(self) -> None:
        self._model.editor.sort_by(self._model.editor.arrangement.sorting_in(self._model.view))
        self._model.show_view(View.MATRIX)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show()

    def _show(self) -> None:
        model, display = self._model, self._model.display
        state = (
            model.run if model.view.row.has_ranking else model.run.classes,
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
        has_graph = not display.exploring and model.run.graph is not None
        in_line = has_graph and model.view.row.has_line
        in_ranking = has_graph and model.view.row.has_ranking
        crowded = in_ranking and is_too_crowded(Frame(model.run), model.look)
        self.sorting.setVisible(in_line)
        self.sorting.setEnabled(model.editor.can_arrange)
        self.sorting.setCurrentIndex(
            self.sorting.findData(model.editor.arrangement.sorting_in(model.view).value)
        )
        self.offer.setVisible(crowded)
        has_ties = bool(model.run.graph and Frame(model.run).undecided)
        self.hiding.setVisible(in_ranking and has_ties)
        self.buttons["reversing"].setVisible(display.reversing)
        self._fit()

    def _fit(self) -> None:
        """When room is short, buttons lose their words, and then those go that the menus have."""
        add, facts, present, export = (
            self.buttons[name] for name in ("add page", "facts", "present", "export")
        )
        shrinking = add, self.buttons["reversing"], present, export
        for tool in shrinking:
            tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        add.setVisible(not self._model.document.is_talk)  # the tabs have their own
        facts.setVisible(not self._model.display.exploring)
        for tool in shrinking:
            if self._is_crowded:
                tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        for widget in add, facts, self.hiding, self.offer, self.sorting:
            if self._is_crowded:
                widget.hide()

    @property
    def _is_crowded(self) -> bool:
        widgets = (*self.buttons.values(), self.sorting, self.hiding, self.offer)
        return sum(w.sizeHint().width() + 3 for w in widgets if not w.isHidden()) > self.width()
