"""The picture in words, as a text that a screen reader can go through line by line."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from tis_gui.render.descriptions.frames import frame_paragraphs
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.speech import spoken


class DescriptionDialog(Dialog):
    def __init__(self, model: Model, parent: QWidget) -> None:
        super().__init__(parent, "The picture in words", 620, 400)
        picked = model.selection.picked_pair
        paragraphs = frame_paragraphs(model.frame, model.view, model.look.arrangement, picked)
        if model.frame.warning and not model.display.holding:
            paragraphs.insert(1, f"{model.frame.warning}.")
        self.text = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "Description")
        self.text.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByMouse
            | Qt.TextInteractionFlag.TextSelectableByKeyboard
        )
        self.text.setPlainText("\n".join(map(spoken, paragraphs)))
        self.lay_out(column(self.text), self.close_box())
