"""Beside a sketch: whether its targets can be met, and how to make a move."""

from PySide6.QtWidgets import QPushButton

from tis_gui.core.basics.notation import clipped, set_text
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.lesson.sketching import sketch_verdict, targets_name
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.card import Card
from tis_gui.ui.widgets.controls import button
from tis_gui.ui.widgets.layouts import column, set_shown
from tis_gui.ui.widgets.text import Label, set_ink

_AGAIN = "The same move again removes the arc."
_TRAP = "Careless choices run into a dead end here. Can you finish it?"


class SketchCard(Card):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.headline = Label(bold=True, scale=1.1, wrap=True)
        self.subject, self.how = Label(wrap=True), Label(wrap=True)
        self.take = button(QPushButton, "Take this set as Z")
        self.take.clicked.connect(model.editor.take_imbalance_set)
        self.setLayout(
            column(self.headline, self.subject, self.how, self.take, margin=9, spacing=4)
        )
        model.redrawn.connect(self._show)
        self._shown_for: object = None
        self._show()

    def _show(self) -> None:
        model, status, palette = (
            self._model,
            self._model.frame.sketch_status,
            self._model.display.palette,
        )
        if (
            state := (model.frame, model.view, palette, model.display.exploring)
        ) == self._shown_for:
            return
        self._shown_for = state
        set_shown(self, status is not None)
        if status is None:
            return
        sketch, (verdict, is_good) = status.sketch, sketch_verdict(status)
        self.headline.setText(verdict or "Not yet a tournament")
        self.subject.setText(_subject(sketch, model.page.subject))
        self.how.show_text(
            "" if model.display.exploring else f"{model.view.row.how_to_move} {_AGAIN}"
        )
        self.take.setVisible(sketch.graph.is_tournament)
        colour = palette.good if is_good else palette.bad
        set_ink(self.headline, colour if verdict else palette.ink)
        set_ink(self.how, palette.muted)
        edge = palette.tint(colour, 0.4) if verdict else palette.tint(palette.arc, 0.2)
        self.set_colours(palette.tint(colour, 0.09 if verdict else 0), edge)


def _subject(sketch: Sketch, name: str) -> str:
    if sketch.targets:
        is_trap = sketch.is_trap and sketch.open_count
        if name != targets_name(sketch):
            return f"{clipped(name, 120)}. {targets_name(sketch)}."
        return f"{clipped(name, 120)}. {_TRAP if is_trap else ''}".strip()
    so_far = " so far" if sketch.open_count else ""
    values = set_text(sketch.graph.imbalances, 8)
    return f"Order {sketch.order}, with the imbalance set {values}{so_far}."
