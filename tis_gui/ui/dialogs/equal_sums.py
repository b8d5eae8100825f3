"""The tool for ESSeq(X, Y, k): two bars of equal length, or word that there are none."""

from PySide6.QtWidgets import QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.notation import as_blocks, counted, sum_text
from tis_gui.core.basics.progress import Progress
from tis_gui.core.numbers.equal_sums import EqualSums, equal_sum_sequences
from tis_gui.formats.typed import parse_set
from tis_gui.render.charts.number_charts import equal_sums_chart
from tis_gui.render.descriptions.charts import equal_sums_description
from tis_gui.render.figures.figure import Figure
from tis_gui.render.scene import CHART_HEIGHT
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.numbers_field import NumbersField, ProblemLabel
from tis_gui.ui.widgets.speech import spoken
from tis_gui.ui.widgets.text import Label, LiveLabel


class EqualSumsDialog(Dialog):
    def __init__(self, model: Model, parent: QWidget) -> None:
        super().__init__(parent, "Equal sum sequences", 620, 420)
        self._model = model
        self._texts = ["6, 14", "10, 25"]
        self.sums: EqualSums | None = None
        self.fields = [NumbersField("X"), NumbersField("Y")]
        self.bound = named(
            QSpinBox(minimum=1, maximum=10**9, value=3), "Most repeats of an element"
        )
        self.problem, self.answer = ProblemLabel(), LiveLabel(bold=True, wrap=True)
        self._bars = FigureView("The two sums", self._figure)
        self._bars.setMinimumSize(520, CHART_HEIGHT)
        form = QFormLayout()
        for side, (name, field) in enumerate(zip(("&X", "&Y"), self.fields, strict=True)):
            form.addRow(name, field)
            field.show_text(self._texts[side])
            field.typed.connect(lambda text, side=side: self._retype(side, text))
        form.addRow("&k", self.bound)
        task = "Find terms from X and terms from Y with one sum, using each at most k times."
        buttons = self.close_box()
        buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)
        parts = Label(task, wrap=True), form, self.problem, self.answer, self._bars, None
        self.lay_out(column(*parts, spacing=10), buttons, spacing=10)
        self.bound.valueChanged.connect(self._solve)
        self.finished.connect(lambda: model.jobs.cancel(Lane.EQUAL_SUMS, self))
        self._solve()

    def _retype(self, side: int, text: str) -> None:
        self._texts[side] = text
        self._solve()

    def _solve(self) -> None:
        texts, k = list(self._texts), self.bound.value()
        read: list[frozenset[int]] = []

        def work(progress: Progress) -> EqualSums | None:
            read.extend(map(parse_set, texts))
            found = equal_sum_sequences(read[0], read[1], k, progress=progress)
            return EqualSums(as_blocks(found[0]), as_blocks(found[1])) if found else None

        def done(sums: EqualSums | None) -> None:
            none = f"There are none with each element used at most {counted(k, 'time')}."
            self._show(f"{sum_text(sums.xs)} = {sum_text(sums.ys)}" if sums else none, sums)

        def refused(error: TisError) -> None:
            self._show("")
            self.problem.show_problem(error, texts[min(len(read), 1)], self._model.display.palette)

        self._show("Working…")
        self._model.jobs.start(
            Lane.EQUAL_SUMS,
            work,
            done,
            refused=refused,
            stopped=lambda _: self._show("Stopped."),
            owner=self,
        )

    def _show(self, answer: str, sums: EqualSums | None = None) -> None:
        self.sums = sums
        self.problem.hide()
        self.answer.setText(answer)
        self._bars.setAccessibleDescription(spoken(equal_sums_description(sums)) if sums else "")
        self._bars.update()

    def _figure(self, width: float, height: float) -> Figure | None:
        palette = self._model.display.palette
        return self.sums and Figure(
            width, height, equal_sums_chart(self.sums, width, height, palette)
        )
