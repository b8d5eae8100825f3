"""The cards under the input: the verdict on typed numbers, or the facts of an opened file."""

from dataclasses import replace

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QSpinBox

from tis_gui.core.basics.limits import MAX_SKETCH_ORDER
from tis_gui.core.basics.notation import clipped, set_text, unbroken
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.documents.sources import Given
from tis_gui.lesson.results import undecided_words
from tis_gui.questions import Question
from tis_gui.render.slides import verdict_headline
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.card import Card
from tis_gui.ui.widgets.controls import button, named
from tis_gui.ui.widgets.layouts import column, holder, row, set_shown
from tis_gui.ui.widgets.text import Label, set_ink


class VerdictCard(Card):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.headline = Label(bold=True, scale=1.15, wrap=True)
        self.reason = Label(wrap=True)
        self.setLayout(column(self.headline, self.reason, margin=8, spacing=2))
        for signal in model.entry.changed, model.builder.state_changed, model.display.changed:
            signal.connect(self._show)
        self._show()

    def _show(self) -> None:
        question, palette = self._model.entry.question, self._model.display.palette
        set_shown(self, question is not None and self._model.entry.problem is None)
        if question:
            verdict = question.verdict
            colour = palette.good if verdict else palette.bad
            self.headline.setText(verdict_headline(verdict.realizable))
            self.reason.setText(unbroken(self._reason(question)))
            set_ink(self.headline, colour)
            self.set_colours(palette.tint(colour, 0.09), palette.tint(colour, 0.4))

    def _reason(self, question: Question) -> str:
        """The verdict does not wait for the steps, but takes their zero sum once they are there."""
        run = self._model.builder.run
        if run.question and run.question.values == question.values:
            return question.reason_after(run.steps)
        return question.verdict.reason


class FileCard(Card):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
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
        self.previous, self.next = (button(QPushButton, text) for text in ("‹ Previous", "Next ›"))
        self._neighbours = holder(row(self.previous, self.next))
        self.take = button(QPushButton, "Take this set as Z")
        self.read_as = button(QPushButton, "Import options…")
        self.draw, self.targets = (
            button(QPushButton, text) for text in ("Draw on it", "Set targets…")
        )
        self.setLayout(
            column(
                self.name,
                self._pager,
                self._neighbours,
                self.summary,
                self.notes,
                row(self.take, self.read_as),
                row(self.draw, self.targets),
                margin=10,
            )
        )
        for one, name in (
            (self.read_as, "read as"),
            (self.draw, "try"),
            (self.targets, "targets"),
            (self.previous, "previous pick"),
            (self.next, "next pick"),
        ):
            one.clicked.connect(actions[name].trigger)
        self.page.valueChanged.connect(self._turn_to)
        self.take.clicked.connect(model.editor.take_imbalance_set)
        model.position.moved.connect(self._show)
        model.builder.rearranged.connect(self._show)
        for signal in model.entry.changed, model.builder.state_changed, model.display.changed:
            signal.connect(self._show)
        self._show()

    def _turn_to(self, number: int) -> None:
        source = self._model.page.source
        if isinstance(source, Given) and number - 1 != source.index:
            self._model.entry.show(replace(source, index=number - 1), revising=True)

    def _show(self) -> None:
        model, source, palette = (
            self._model,
            self._model.page.source,
            self._model.display.palette,
        )
        set_shown(self, isinstance(source, Given))
        if not isinstance(source, Given):
            return
        count = len(source.graphs)
        name = model.page.subject if source.is_named_for_its_arcs else source.title
        self.name.setText(clipped(name or "A given graph", 120))
        self._pager.setVisible(count > 1)
        self._neighbours.setVisible((count > 1 or bool(source.pick)) and model.display.on_canvas)
        self.page.blockSignals(True)
        self.page.setMaximum(count)
        self.page.setValue(source.index + 1)
        self.page.blockSignals(False)
        self._count.setText(f"of {count:,}")
        graph = model.frame.graph if model.builder.is_ready and not model.run.question else None
        self.summary.show_text(
            _summary(graph, source, model.page.arrangement.hide_undecided) if graph else ""
        )
        # How the file was read describes its own graph, and not what has been made of it since.
        self.notes.show_text(" ".join(source.notes) if graph and graph is source.graph else "")
        self.take.setEnabled(model.builder.is_ready)
        self.take.setVisible(not source.pick or graph is not source.graph)  # else it is Z already
        self.read_as.setVisible(source.origin is not None)
        can_draw = graph is not None and graph.order <= MAX_SKETCH_ORDER and model.display.on_canvas
        self.draw.setVisible(can_draw)
        self.targets.setVisible(can_draw and not model.frame.graph.is_tournament)
        set_ink(self.notes, palette.muted)
        self.set_colours(palette.ground, palette.tint(palette.arc, 0.2))


def _summary(graph: OrientedGraph, source: Given, is_hidden: bool) -> str:
    summary = f"Order {graph.order:,}, with the imbalance set {set_text(graph.imbalances, 24)}."
    if graph.is_tournament:
        return summary
    undecided = undecided_words(graph, source.graph)
    how = "" if is_hidden else " To settle one, click its line near the winner."
    return f"{summary} {undecided}.{how}"
