"""The line under the picture that has the page's own words, and its part in the talk."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QPushButton, QWidget

from tis_gui.documents.page import Page
from tis_gui.documents.sources import Typed
from tis_gui.documents.talk import Extent
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button
from tis_gui.ui.widgets.layouts import row, set_shown
from tis_gui.ui.widgets.text import Label, set_ink


class TalkBar(QWidget):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        plan = actions["plan"]
        self.pin = button(QPushButton, "Use this step")
        self.pin.setToolTip("Let the talk show the step that is on screen")
        self.pin.clicked.connect(actions["pin step"].trigger)
        self.words, self.plan = Label(shrinks=True), button(QPushButton, "")
        self.plan.setToolTip(plan.toolTip())
        self.resume = button(QPushButton, "Resume")
        self.resume.setToolTip(actions["resume"].toolTip())
        self.resume.clicked.connect(actions["resume"].trigger)
        layout = row(self.words, self.resume, self.pin, self.plan)
        layout.setStretch(0, 1)
        layout.setContentsMargins(4, 2, 0, 0)
        self.setLayout(layout)
        self.plan.clicked.connect(plan.trigger)
        for signal in model.document.touched, model.display.changed:
            signal.connect(self._show)
        self._show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show()

    def _show(self) -> None:
        document, display = self._model.document, self._model.display
        is_shown = document.is_talk and not display.presenting
        set_shown(self, is_shown)
        if is_shown:
            self.plan.setText(f"In the talk: {_shown_of(document.page)}…")
            is_elsewhere = document.page.step != document.page.talk_step and display.on_canvas
            self.pin.setVisible(is_elsewhere)
            self.resume.setVisible(self._model.talk.stopped_at is not None)
            room = self.width() - self.plan.sizeHint().width() - 16
            for one in self.resume, self.pin:
                if not one.isHidden():
                    room -= one.sizeHint().width() + 6
            words = "" if display.only_words else document.page.talk.shown_words.replace("\n", " ")
            self.words.setText(
                self.fontMetrics().elidedText(words, Qt.TextElideMode.ElideRight, room)
            )
            set_ink(self.words, display.palette.muted)


def _shown_of(page: Page) -> str:
    if page.has_only_words:
        return "these words"
    if page.exploration.is_open:
        return "the atlas" if page.exploration.on_atlas else "this gallery"
    extent = page.talk.extent
    step = page.talk_step
    if extent is Extent.FROM_HERE and step is not None:
        shown = f"each step from step {step + 1:,}"
    elif page.talk.depends_on_step and page.pin and _has_steps(page):
        shown = "the result" if step is None else f"step {step + 1:,}"
    elif page.talk.depends_on_step or not _has_steps(page):
        shown = "this picture"
    else:
        shown = "each stage" if extent is Extent.STAGES else "every step"
    return f"the question, then {shown}" if page.asks_first else shown


def _has_steps(page: Page) -> bool:
    return isinstance(page.source, Typed) or bool(
        page.edits or (page.sketch and page.sketch.filled)
    )
