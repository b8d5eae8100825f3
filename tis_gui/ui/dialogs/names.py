"""Small dialogs that ask for a name or two: the keyboard's way to arcs and vertices."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCompleter, QDialogButtonBox, QLineEdit, QWidget

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.notation import clipped
from tis_gui.formats.text.limits import MAX_NAME
from tis_gui.replay.frame import Frame
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import column, row
from tis_gui.ui.widgets.text import Label, LiveLabel, set_ink

_Buttons = QDialogButtonBox.StandardButton


class RenameDialog(Dialog):
    """A name that cannot be keeps it open."""

    def __init__(self, model: Model, parent: QWidget, vertex: int) -> None:
        super().__init__(parent, "Rename the vertex", 368)
        self._model, self._vertex = model, vertex
        self.field = named(QLineEdit(model.frame.names[vertex], maxLength=MAX_NAME), "New name")
        self.field.selectAll()
        self.problem = LiveLabel("With no name, it gets its old one back.", wrap=True)
        set_ink(self.problem, model.display.palette.muted)
        buttons = QDialogButtonBox(_Buttons.Cancel)
        buttons.addButton("Rename", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        model.builder.run_changed.connect(self.reject)
        prompt = Label(f"A new name for {model.frame.short_label(vertex)}", wrap=True)
        self.lay_out(column(prompt, self.field, self.problem, None), buttons)

    def accept(self) -> None:
        try:
            self._model.editor.rename(self._vertex, self.field.text())
        except TisError as error:
            self.problem.setText(str(error))
            set_ink(self.problem, self._model.display.palette.bad)
            self.make_room()
        else:
            super().accept()


class ArcDialog(Dialog):
    """Reverses, settles or marks the arc between two vertices."""

    def __init__(self, model: Model, parent: QWidget) -> None:
        super().__init__(parent, "An arc by name", 500)
        self._model = model
        self._names = model.frame.names
        self.ends = [named(QLineEdit(), name) for name in ("One vertex", "The other vertex")]
        for field, example in zip(self.ends, self._names, strict=False):
            field.setPlaceholderText(f"such as {example}")
            field.setCompleter(QCompleter(list(self._names), field))
            field.textEdited.connect(partial(self._close_list_if_whole, field))
        if model.selection.selected is not None:
            self.ends[0].setText(self._names[model.selection.selected])
        undecided = model.editor.can_edit and not Frame(model.run).graph.is_tournament
        remark = (
            "If the pair is undecided, the first wins." if undecided else "Name the arc's two ends."
        )
        label = "&Reverse"
        change: Callable[[tuple[int, int]], None] = model.editor.reverse
        if model.sketcher.sketch_status:
            remark = "The first beats the second. If it does already, the arc is removed."
            label, change = "&Draw", model.sketcher.draw
        self.problem = LiveLabel(remark, wrap=True)
        buttons = QDialogButtonBox(_Buttons.Cancel)
        self.reverse = buttons.addButton(label, QDialogButtonBox.ButtonRole.AcceptRole)
        self.mark = buttons.addButton("&Mark or unmark", QDialogButtonBox.ButtonRole.ActionRole)
        self.reverse.setEnabled(model.editor.can_edit)
        buttons.accepted.connect(partial(self._act, change))
        self.mark.clicked.connect(lambda: self._act(partial(model.editor.mark, None)))
        buttons.rejected.connect(self.reject)
        model.builder.run_changed.connect(self.reject)
        ends = row(Label("Between"), self.ends[0], Label("and"), self.ends[1])
        self.lay_out(column(ends, self.problem, None), buttons)

    def _close_list_if_whole(self, field: QLineEdit, text: str) -> None:
        """Or Enter would only close the list of names, which opens after this call."""
        completer = field.completer()
        if text in self._names and completer and (names := completer.popup()):
            QTimer.singleShot(0, self, names.hide)

    def _act(self, change: Callable[[tuple[int, int]], None]) -> None:
        one, other = names = [field.text().strip() for field in self.ends]
        if not all(names):
            self.problem.setText("Name two vertices.")
        elif unknown := [name for name in names if name not in self._names]:
            self.problem.setText(f"No vertex is called “{clipped(unknown[0])}”.")
        elif one == other:
            self.problem.setText("Name two different vertices.")
        else:
            self.accept()
            change((self._names.index(one), self._names.index(other)))
            return
        self.make_room()
