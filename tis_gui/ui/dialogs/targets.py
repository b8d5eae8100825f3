"""The dialog that gives each vertex a target imbalance."""

from PySide6.QtWidgets import QDialogButtonBox, QGridLayout, QSpinBox, QWidget

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import signed
from tis_gui.core.graphs.sketch import Sketch, arcs_of
from tis_gui.core.graphs.sketch_status import status_of
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.text import Label, LiveLabel, set_ink

_Buttons = QDialogButtonBox.StandardButton
_ASKED = "On which imbalance, wins minus losses, should each vertex end?"


class TargetsDialog(Dialog):
    def __init__(self, model: Model, parent: QWidget, sketch: Sketch) -> None:
        super().__init__(parent, "Targets", 440, min(230 + 32 * sketch.order, 540))
        self._model, self._sketch = model, sketch
        self.boxes: list[QSpinBox] = []
        self.verdict = LiveLabel(wrap=True)
        self.verdict.setFixedHeight(4 * self.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(_Buttons.Ok | _Buttons.Cancel)
        self.confirm = buttons.button(_Buttons.Ok)
        self.remove = buttons.addButton("&No targets", QDialogButtonBox.ButtonRole.ResetRole)
        self.remove.setVisible(bool(sketch.targets))
        self.remove.clicked.connect(lambda: self._take(None))
        buttons.accepted.connect(lambda: self._take(self._targets()))
        buttons.rejected.connect(self.reject)
        model.position.moved.connect(self.reject)
        body = column(Label(_ASKED, wrap=True), self._grid(), spacing=12)
        self.lay_out(body, self.verdict, buttons)
        self._judge()
        first = self.boxes[int(model.frame.classes.seated[0])]
        first.setFocus()
        first.selectAll()

    def _grid(self) -> QGridLayout:
        sketch, frame, grid = self._sketch, self._model.frame, QGridLayout()
        grid.setSpacing(6)
        for place, title in enumerate(("Vertex", "Now", "Games left", "Target")):
            grid.addWidget(Label(title, bold=True), 0, place)
        start, games = sketch.targets or _within_reach(sketch), sketch.games
        lines = {vertex: line for line, vertex in enumerate(frame.classes.seated.tolist(), 1)}
        for vertex in range(sketch.order):
            most = max(games[vertex], abs(start[vertex]))
            box = named(QSpinBox(minimum=-most, maximum=most, singleStep=2), frame.label(vertex))
            box.setValue(start[vertex])
            box.valueChanged.connect(self._judge)
            self.boxes.append(box)
        for vertex, line in lines.items():
            now, left = sketch.graph.imbalances[vertex], sketch.open_pairs[vertex].sum()
            for place, text in enumerate((frame.short_label(vertex), signed(now), str(left))):
                grid.addWidget(Label(text), line, place)
            grid.addWidget(self.boxes[vertex], line, 3)
        grid.setRowStretch(sketch.order + 1, 1)
        return grid

    def _targets(self) -> tuple[int, ...]:
        return tuple(box.value() for box in self.boxes)

    def _judge(self) -> None:
        palette, label = self._model.display.palette, self._model.frame.short_label
        try:
            status = status_of(self._sketch.with_targets(self._targets(), label))
        except InputError as error:
            text, colour, is_valid = str(error), palette.bad, False
        else:
            text, colour, is_valid = "✓ These targets can be met.", palette.good, True
            if status.proof:
                text = "✗ These targets cannot be met. Press OK to see why."
                colour = palette.ink
        self.verdict.setText(text)
        set_ink(self.verdict, colour)
        self.confirm.setEnabled(is_valid)

    def _take(self, targets: tuple[int, ...] | None) -> None:
        self.accept()
        self._model.sketcher.set_targets(targets)


def _within_reach(sketch: Sketch) -> tuple[int, ...]:
    """Targets to start from: each game left goes to whoever has won fewer of those so far."""
    gained = [0] * sketch.order
    for pair in arcs_of(sketch.open_pairs):
        if pair[0] < pair[1]:
            winner, loser = sorted(pair, key=gained.__getitem__)
            gained[winner] += 1
            gained[loser] -= 1
    return tuple(now + more for now, more in zip(sketch.graph.imbalances, gained, strict=True))
