"""The row under a talk, with which a mouse or a finger can run all of it."""

from PySide6.QtCore import QPoint, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, tool_button
from tis_gui.ui.widgets.layouts import row, set_shown
from tis_gui.ui.widgets.page_chooser import PageChooser

_HEIGHT = 36
_LEAST_WIDTH = 52
_WHILE_THEY_APPLY = {
    "reveal": "Reveal the verdict",
    "leave question": "Back to the page",
    "left drawing": "The class's drawing",
    "undo": "Undo",
}
_ALWAYS = {"blank": "Blank", "leave": "Leave"}


class TalkControls(QWidget):
    more_requested = Signal(QPoint)
    """With the place on the screen for the menu's lower right corner."""
    finished = Signal()

    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self._actions = actions
        self.buttons = {name: tool_button(actions[name], flat=True) for name in ("back", "forward")}
        for name, text in (_WHILE_THEY_APPLY | _ALWAYS).items():
            self.buttons[name] = _flat_button(text)
            self.buttons[name].clicked.connect(actions[name].trigger)
        self.buttons["more"] = _flat_button("More…")
        self.buttons["more"].clicked.connect(self._offer_more)
        for one in self.buttons.values():
            one.setMinimumSize(max(one.sizeHint().width() + 12, _LEAST_WIDTH), _HEIGHT)
        self.pages = PageChooser()
        self.pages.setMinimumHeight(_HEIGHT - 6)
        self.pages.activated.connect(self._turn_to)
        # What comes and goes stands in the middle, where it moves nothing else.
        left = [self.buttons[name] for name in ("back", "forward")]
        middle = [self.buttons[name] for name in _WHILE_THEY_APPLY]
        right = [self.buttons[name] for name in ("more", *_ALWAYS)]
        self.setLayout(row(*left, self.pages, None, *middle, None, *right, margin=2, spacing=4))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        for name in _WHILE_THEY_APPLY:
            actions[name].enabledChanged.connect(self._show)
        for signal in model.display.changed, model.workspace.changed:
            signal.connect(self._show)
        model.talk.turned.connect(self._list_pages)
        self._show()

    def _turn_to(self, place: int) -> None:
        self._model.talk.turn_to(place)
        self.finished.emit()

    def _list_pages(self) -> None:
        pages = self._model.document.pages
        self.pages.show_pages((page.name or "A graph" for page in pages), self._model.talk.place)
        self.pages.setVisible(len(pages) > 1)

    def _offer_more(self) -> None:
        more = self.buttons["more"]
        self.more_requested.emit(more.mapToGlobal(more.rect().topRight()))

    def _show(self) -> None:
        model = self._model
        set_shown(self, model.display.presenting)
        if not model.display.presenting:
            return
        applies = {name: self._actions[name].isEnabled() for name in _WHILE_THEY_APPLY}
        if model.page.sketch and model.display.on_canvas:
            applies["undo"] = False  # a drawing has its own
        for name, is_shown in applies.items():
            self.buttons[name].setVisible(is_shown)


def _flat_button(text: str) -> QToolButton:
    made = button(QToolButton, text)
    made.setAutoRaise(True)
    return made
