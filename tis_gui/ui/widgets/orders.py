"""The choice between Algorithm 1 and the smallest tournament, with the order of each."""

from functools import partial

from PySide6.QtWidgets import QPushButton, QRadioButton, QWidget

from tis_gui.core.basics.limits import MAX_ORDER, MAX_SEARCH_ELEMENT
from tis_gui.core.basics.notation import length_of, vertices
from tis_gui.core.constructions.sizing import Order, algorithm_order
from tis_gui.core.numbers.least_order import least_imbalances
from tis_gui.questions import IMBALANCE_SET, Question
from tis_gui.render.charts.number_charts import brief
from tis_gui.ui.state.builder import Building
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button
from tis_gui.ui.widgets.layouts import column, row, set_shown
from tis_gui.ui.widgets.text import Label, LiveLabel, set_ink

_TOO_LARGE = f"The search takes elements up to ±{MAX_SEARCH_ELEMENT:,}"


def _order_text(order: Order) -> str:
    count = order.vertices
    size = f"{count:,}" if count < 10**12 else brief(count)
    if not order.exact:
        return f"over {size}"
    return vertices(count) if count < 10**6 else size


class ConstructionChoice(QWidget):
    """When the smallest is being built, its order comes from that work, so it is searched once."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self._values: tuple[int, ...] | None = None
        self._sized: object = None
        """The set and the zero sum that `_paper` is for."""
        self._paper: Order | None = None
        self._least: int | None = None
        self._trouble = ""
        self.paper, self.smallest = (
            button(QRadioButton, text) for text in ("Algorithm 1", "Smallest possible")
        )
        self.paper_order, self.smallest_order = Label(), Label()
        self.remark = LiveLabel(wrap=True)
        self.offer = button(QPushButton, "Build the smallest instead")
        self.setLayout(
            column(
                row(self.paper, None, self.paper_order, spacing=0),
                row(self.smallest, None, self.smallest_order, spacing=0),
                self.remark,
                self.offer,
                spacing=2,
            )
        )
        entry = model.entry
        for choice, smallest in (self.paper, False), (self.smallest, True), (self.offer, True):
            choice.clicked.connect(lambda _=False, s=smallest: entry.correct(entry.text, s))
        for signal in entry.changed, model.builder.state_changed:
            signal.connect(self._follow)
        model.display.changed.connect(self._show)
        self._follow()

    def _follow(self) -> None:
        model, question, jobs = self._model, self._model.entry.question, self._model.jobs
        wanted = (
            question.values
            if question and question.kind is IMBALANCE_SET and question.verdict
            else None
        )
        tiny = model.page.source.is_tiny if wanted else False
        if wanted != self._values:
            self._values, self._paper, self._least, self._trouble = wanted, None, None, ""
            jobs.cancel(Lane.LEAST_ORDER)
        choice = question.choice if question and not question.smallest else None
        if (wanted, choice) != self._sized:
            self._sized = wanted, choice
            jobs.cancel(Lane.ALGORITHM_ORDER)
            if wanted:
                jobs.start(
                    Lane.ALGORITHM_ORDER,
                    partial(algorithm_order, wanted, choice=choice),
                    self._found_paper,
                    at_once=tiny,
                )
        if wanted and question and self._least is None:
            if question.smallest:
                jobs.cancel(Lane.LEAST_ORDER)
                self._take_from_build(question)
            elif not self._trouble and not jobs.is_busy(Lane.LEAST_ORDER):
                jobs.start(
                    Lane.LEAST_ORDER,
                    lambda progress: length_of(least_imbalances(wanted, progress).blocks),
                    self._found_least,
                    refused=lambda _: self._give_up(_TOO_LARGE),
                    stopped=self._give_up,
                    at_once=tiny,
                )
        self._show()

    def _take_from_build(self, question: Question) -> None:
        builder = self._model.builder
        self._trouble = "The search was stopped." if builder.state is Building.STOPPED else ""
        if builder.run.question == question:
            self._least = max(step.vertices.stop for step in builder.run.steps[:5]) or None
            self._trouble = f"{_TOO_LARGE}." if self._least is None else ""

    def _found_paper(self, order: Order) -> None:
        self._paper = order
        self._show()

    def _found_least(self, order: int) -> None:
        self._least = order
        self._show()

    def _give_up(self, message: str) -> None:
        self._trouble = f"{message or 'The search was stopped'}."
        self._show()

    def _show(self) -> None:
        model, paper, least = self._model, self._paper, self._least
        set_shown(self, self._values is not None)
        self.setEnabled(model.entry.problem is None)
        (self.smallest if model.entry.smallest else self.paper).setChecked(True)
        unknown = "not known" if self._trouble else "searching…"
        self.paper_order.setText(_order_text(paper) if paper else unknown)
        self.smallest_order.setText(vertices(least) if least else unknown)
        self.paper.setAccessibleDescription(self.paper_order.text())
        self.smallest.setAccessibleDescription(self.smallest_order.text())
        too_large = paper is not None and paper.vertices > MAX_ORDER
        chosen_too_large = (least or 0) > MAX_ORDER if model.entry.smallest else too_large
        limit = f"At most {vertices(MAX_ORDER)} can be built. " if chosen_too_large else ""
        self.remark.show_text((limit + self._trouble).strip())
        self.offer.setVisible(
            too_large and not model.entry.smallest and 0 < (least or 0) <= MAX_ORDER
        )
        for label in self.paper_order, self.smallest_order, self.remark:
            set_ink(label, model.display.palette.muted)
