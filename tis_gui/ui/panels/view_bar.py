"""The row of buttons above the picture. What belongs to one view appears only with it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QPushButton, QToolButton, QWidget

from tis_gui.documents.arrangement import SORT_LABELS, SortBy, View
from tis_gui.render.views.ranking import is_too_crowded
from tis_gui.replay.frame import Frame
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, choice_box, tool_button
from tis_gui.ui.widgets.layouts import row

_SPACING = 3


class ViewBar(QWidget):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self._shown_for: object = None
        tabs = {name: _word_button(actions[name]) for name in (*View, "explore")}
        ends = {name: _word_button(actions[name]) for name in ("present", "export")}
        self.buttons = tabs | ends
        self.reversing = tool_button(actions["reversing"])
        self.sorting = choice_box("Order of the vertices", SORT_LABELS)
        self.sorting.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.offer = button(QPushButton, "Show the matrix")
        self.offer.setToolTip("The matrix can show any number of upsets, in the same order")
        self.hiding = tool_button(actions["hide_undecided"], with_text=True)
        # What comes and goes stands in the middle, where it moves nothing else.
        middle = self.sorting, self.hiding, self.offer, None, self.reversing
        self.setLayout(row(*tabs.values(), *middle, *ends.values(), spacing=_SPACING))
        self.setFixedHeight(self.sizeHint().height())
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
        self.reversing.setVisible(display.reversing)
        self._fit()

    def _fit(self) -> None:
        """When room is short, those go that the menus have too."""
        for widget in self.hiding, self.offer, self.sorting, self.reversing:
            if self._is_crowded:
                widget.hide()

    @property
    def _is_crowded(self) -> bool:
        widgets = *self.buttons.values(), self.sorting, self.hiding, self.offer, self.reversing
        widths = [widget.sizeHint().width() for widget in widgets if not widget.isHidden()]
        return sum(widths) + _SPACING * len(widths) > self.contentsRect().width()


def _word_button(action: QAction) -> QToolButton:
    made = tool_button(action, flat=True)
    made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    return made
