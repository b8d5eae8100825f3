"""Reversing an arc by the names of its ends: for the keyboard, and for very large orders."""

from PySide6.QtWidgets import QCompleter, QDialogButtonBox, QLineEdit, QWidget

from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import Dialog, Label, column, named, row


class ReverseArcDialog(Dialog):
    def __init__(self, model: Model, parent: QWidget) -> None:
        super().__init__(parent, "Reverse an arc")
        self._model = model
        self._names = model.run.frame().graph.names
        self.ends = [named(QLineEdit(), name) for name in ("One vertex", "The other vertex")]
        for field, example in zip(self.ends, self._names, strict=False):
            field.setPlaceholderText(f"such as {example}")
            field.setCompleter(QCompleter(list(self._names), field))
        if model.selected is not None:
            self.ends[0].setText(self._names[model.selected])
        self.problem = Label(wrap=True)
        choices = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(choices.Ok | choices.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        model.run_changed.connect(self.reject)
        ends = row(Label("Between"), self.ends[0], Label("and"), self.ends[1])
        self.setLayout(column(ends, self.problem, buttons, margin=14))

    def accept(self) -> None:
        one, other = names = [field.text().strip() for field in self.ends]
        if unknown := [name for name in names if name not in self._names]:
            self.problem.setText(f"No vertex is called “{unknown[0]}”.")
        elif one == other:
            self.problem.setText("Name two different vertices.")
        else:
            super().accept()
            self._model.reverse((self._names.index(one), self._names.index(other)))
