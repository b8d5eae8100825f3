"""The cards under the input: the verdict on typed numbers, or the facts of an opened file."""

from PySide6.QtWidgets import QPushButton, QSpinBox

from tis_gui.core.basics.notation import set_text
from tis_gui.ui.state.history import Page
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import Card, Label, button, column, holder, named, row, set_ink


class VerdictCard(Card):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.headline = named(Label(bold=True, scale=1.15), "Verdict")
        self.reason = named(Label(wrap=True), "Reason")
        self.setLayout(column(self.headline, self.reason, margin=10, spacing=4))
        model.input_changed.connect(self._show)
        model.display.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        question, palette = self._model.question, self._model.display.palette
        self.setVisible(question is not None and self._model.problem is None)
        if question:
            verdict = question.verdict
            colour = palette.good if verdict else palette.bad
            self.headline.setText("✓ A tournament exists" if verdict else "✗ No tournament")
            self.reason.setText(verdict.reason)
            set_ink(self.headline, colour)
            self.set_colours(palette.tint(colour, 0.09), palette.tint(colour, 0.4))


class FileCard(Card):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.name, self.summary, self.notes = (
            Label(bold=True, wrap=True),
            Label(wrap=True),
            Label(wrap=True),
        )
        self.page = named(QSpinBox(minimum=1), "Tournament number")
        self.page.setKeyboardTracking(False)
        self.page.setGroupSeparatorShown(True)
        self._count = Label()
        self._pager = holder(row(Label("Number"), self.page, self._count, None))
        self.take = button(QPushButton, "Take this set as Z")
        self.setLayout(
            column(self.name, self._pager, self.summary, self.notes, self.take, margin=10)
        )
        self.page.valueChanged.connect(lambda number: model.turn_to(number - 1))
        self.take.clicked.connect(model.take_imbalance_set)
        model.input_changed.connect(self._show)
        model.display.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        model, source, palette = (
            self._model,
            self._model.document.source,
            self._model.display.palette,
        )
        self.setVisible(isinstance(source, Page))
        if not isinstance(source, Page):
            return
        count = len(source.file.tournaments)
        self.name.setText(source.file.path.name)
        self._pager.setVisible(count > 1)
        self.page.blockSignals(True)
        self.page.setMaximum(count)
        self.page.setValue(source.index + 1)
        self.page.blockSignals(False)
        self._count.setText(f"of {count:,}")
        self.notes.show_text(" ".join(source.file.notes))
        if model.shown is model.document:
            graph = model.run.frame().graph
            self.summary.setText(
                f"Order {graph.order:,}, with the imbalance set {set_text(graph.imbalances, 40)}."
            )
        self.take.setEnabled(model.shown is model.document)
        set_ink(self.notes, palette.muted)
        self.set_colours(palette.ground, palette.tint(palette.arc, 0.2))
