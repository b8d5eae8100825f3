"""The choice between Algorithm 1 and the smallest tournament, with the order of each."""

from PySide6.QtWidgets import QPushButton, QRadioButton, QWidget

from tis_gui.core.basics.limits import MAX_ORDER, MAX_SEARCH_ELEMENT
from tis_gui.core.basics.notation import vertices
from tis_gui.core.constructions.algorithm import Order, algorithm_order
from tis_gui.core.constructions.smallest import minimal_order
from tis_gui.drawing.charts.number_charts import brief
from tis_gui.questions import IMBALANCE_SET
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import Label, button, column, row, set_ink


def _order_text(order: Order) -> str:
    count = order.vertices
    size = f"{count:,}" if count < 10**12 else brief(count)
    if not order.exact:
        return f"over {size}"
    return vertices(count) if count < 10**6 else size


class ConstructionChoice(QWidget):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self._values: tuple[int, ...] | None = None
        self._paper: Order | None = None
        self._least: int | None = None
        self._trouble = ""
        self.paper, self.smallest = (
            button(QRadioButton, text) for text in ("Algorithm 1", "Smallest possible")
        )
        self.paper_order, self.smallest_order = Label(), Label()
        self.remark = Label(wrap=True)
        self.offer = button(QPushButton, "Build the smallest instead")
        self.setLayout(
            column(
                Label("Construction", bold=True),
                row(self.paper, None, self.paper_order, spacing=0),
                row(self.smallest, None, self.smallest_order, spacing=0),
                self.remark,
                self.offer,
                spacing=4,
            )
        )
        for choice, smallest in (self.paper, False), (self.smallest, True), (self.offer, True):
            choice.clicked.connect(lambda _=False, s=smallest: model.enter(model.text, smallest=s))
        model.input_changed.connect(self._follow)
        model.display.changed.connect(self._show)
        self._follow()

    def _follow(self) -> None:
        question, jobs = self._model.question, self._model.jobs
        wanted = (
            question.values
            if question and question.kind is IMBALANCE_SET and question.verdict
            else None
        )
        if wanted != self._values:
            self._values, self._paper, self._least, self._trouble = wanted, None, None, ""
            jobs.cancel("orders")
            if wanted:
                tiny = self._model.document.source.is_tiny
                jobs.start(
                    "orders",
                    lambda progress: algorithm_order(wanted, progress),
                    lambda order: self._search(wanted, order, tiny),
                    stopped=self._give_up,
                    at_once=tiny,
                )
        self._show()

    def _search(self, values: tuple[int, ...], paper: Order, tiny: bool) -> None:
        self._paper = paper
        self._model.jobs.start(
            "orders",
            lambda progress: minimal_order(values, progress=progress),
            self._found,
            refused=lambda _: self._give_up(
                f"The search takes elements up to ±{MAX_SEARCH_ELEMENT:,}"
            ),
            stopped=self._give_up,
            at_once=tiny,
        )
        self._show()

    def _found(self, order: int) -> None:
        self._least = order
        self._show()

    def _give_up(self, message: str) -> None:
        self._trouble = f"{message or 'The search was stopped'}."
        self._show()

    def _show(self) -> None:
        model, paper, least = self._model, self._paper, self._least
        self.setVisible(self._values is not None)
        self.setEnabled(model.problem is None)
        (self.smallest if model.smallest else self.paper).setChecked(True)
        unknown = "not known" if self._trouble else "searching…"
        self.paper_order.setText(_order_text(paper) if paper else unknown)
        self.smallest_order.setText(vertices(least) if least else unknown)
        too_large = paper is not None and paper.vertices > MAX_ORDER
        chosen_too_large = (least or 0) > MAX_ORDER if model.smallest else too_large
        limit = f"At most {vertices(MAX_ORDER)} can be built. " * chosen_too_large
        self.remark.show_text((limit + self._trouble).strip())
        self.offer.setVisible(too_large and not model.smallest and 0 < (least or 0) <= MAX_ORDER)
        for label in self.paper_order, self.smallest_order, self.remark:
            set_ink(label, model.display.palette.muted)
