"""The paper's Equal Seq: every solution of ESSeq(X, Y, k), and one of them for Algorithm 1."""

from collections.abc import Iterator
from contextlib import suppress

from PySide6.QtWidgets import (
    QDialogButtonBox,
    QFormLayout,
    QHeaderView,
    QSpinBox,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from tis_gui.core.basics.errors import LimitError, TisError
from tis_gui.core.basics.limits import checked_set
from tis_gui.core.basics.notation import as_blocks, counted, set_text, sum_text
from tis_gui.core.basics.progress import Progress
from tis_gui.core.numbers.all_equal_sums import MOST_LISTED_ELEMENTS, all_equal_sums
from tis_gui.core.numbers.bounds import sequence_length
from tis_gui.core.numbers.equal_sums import EqualSums, equal_sum_sequences
from tis_gui.documents.sources import Typed
from tis_gui.formats.typed import parse_set
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.render.charts.number_charts import equal_sums_chart
from tis_gui.render.descriptions.charts import equal_sums_description
from tis_gui.render.figures.figure import Figure
from tis_gui.render.scene import CHART_HEIGHT
from tis_gui.ui.state.entry import text_of
from tis_gui.ui.state.growing_list import GrowingList
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.numbers_field import NumbersField, ProblemLabel
from tis_gui.ui.widgets.speech import spoken
from tis_gui.ui.widgets.text import Label, LiveLabel

_BATCH = 40
_MOST_REPEATS = 10**9
_ZERO_ALONE = EqualSums(((0, 1),), ())
_TASK = "Find terms from X and terms from Y with one sum, using each at most k times."
_Sets = tuple[tuple[int, ...], tuple[int, ...]]
_USE = 2


class EqualSumsDialog(Dialog):
    def __init__(self, model: Model, parent: QWidget) -> None:
        super().__init__(parent, "Equal sum sequences", 620, 560)
        self._model = model
        self._sets: _Sets = (14, 6), (25, 10)
        k = 3
        z = model.page.explored_set(model.run if model.builder.is_ready else None)
        if z and z[0] > 0 > z[-1]:  # as line 6 of Algorithm 1 calls it
            self._sets = tuple(x for x in z if x >= 0), tuple(-y for y in reversed(z) if y < 0)
            k = min(sequence_length(z), _MOST_REPEATS)
        self._texts = [text_of(side) for side in self._sets]
        self._found: GrowingList[EqualSums] = GrowingList(model.jobs, Lane.EQUAL_SUMS, self)
        self._make_controls(k)
        self.bound.valueChanged.connect(self._solve)
        self._found.grown.connect(self._list)
        self.solutions.currentItemChanged.connect(self._show_current)
        self.solutions.itemClicked.connect(self._use)
        self.solutions.itemActivated.connect(self._use)
        self.solutions.verticalScrollBar().valueChanged.connect(self._scrolled)
        model.builder.state_changed.connect(self._mark_use)
        self.finished.connect(self._found.pause)
        self._solve()

    def _make_controls(self, k: int) -> None:
        self.fields = [NumbersField("X"), NumbersField("Y")]
        self.bound = QSpinBox(minimum=1, maximum=_MOST_REPEATS, value=k)
        named(self.bound, "Most repeats of an element")
        self.problem = ProblemLabel()
        self.answer = LiveLabel(wrap=True)
        self.solutions = named(QTreeWidget(), "Solutions")
        self.solutions.setRootIsDecorated(False)
        self.solutions.setUniformRowHeights(True)
        self.solutions.setHeaderLabels(["Equal sums", "Terms", "Algorithm 1"])
        header = self.solutions.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self._bars = FigureView("The two sums", self._figure)
        self._bars.setMinimumSize(520, CHART_HEIGHT)
        form = QFormLayout()
        for side, (name, field) in enumerate(zip(("&X", "&Y"), self.fields, strict=True)):
            form.addRow(name, field)
            field.show_text(self._texts[side])
            field.typed.connect(lambda text, side=side: self._retype(side, text))
        form.addRow("&k", self.bound)
        buttons = self.close_box()
        buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)
        parts = Label(_TASK, wrap=True), form, self.problem, self.answer, self.solutions, self._bars
        body = column(*parts, spacing=10)
        body.setStretch(4, 1)
        self.lay_out(body, buttons, spacing=10)

    @property
    def _z(self) -> tuple[int, ...]:
        """The set that has these for its X and Y, if line 6 of Algorithm 1 would come to it."""
        xs, ys = self._sets
        z = (*xs, *(-y for y in reversed(ys)))
        is_even = not any(value % 2 for value in z)
        return z if xs and ys and xs[0] > 0 and ys[-1] > 0 and is_even else ()

    @property
    def sums(self) -> EqualSums | None:
        """The solution that is drawn."""
        place = self.solutions.currentIndex().row()
        return self._found.items[place] if 0 <= place < len(self._found.items) else None

    def _retype(self, side: int, text: str) -> None:
        self._texts[side] = text
        self._solve()

    def _solve(self) -> None:
        self.problem.hide()
        sides = []
        for text in self._texts:
            try:
                sides.append(checked_set(parse_set(text)))
            except TisError as error:
                self._found.reset()
                self.answer.setText("")
                self.problem.show_problem(error, text, self._model.display.palette)
                return
        xs, ys = self._sets = sides[0], sides[1]
        k = self.bound.value()
        has_zero = 0 in self._z

        def solutions(progress: Progress) -> Iterator[EqualSums]:
            if len(xs) + len(ys) > MOST_LISTED_ELEMENTS:
                if one := equal_sum_sequences(xs, ys, k, progress=progress):
                    yield EqualSums(as_blocks(one[0]), as_blocks(one[1]))
                    raise LimitError(
                        f"All are listed only for up to {MOST_LISTED_ELEMENTS} elements."
                    )
                return
            with suppress(LimitError):  # within its limits, the table proves a no far sooner
                if not equal_sum_sequences(xs, ys, k, progress=progress):
                    return
            if has_zero:
                yield _ZERO_ALONE
            yield from all_equal_sums(xs, ys, k, progress)

        self._found.reset(solutions)
        self._found.more(_BATCH)

    def _scrolled(self, place: int) -> None:
        if place >= self.solutions.verticalScrollBar().maximum() - 5 and not self._found.trouble:
            self._found.more(_BATCH)

    def _list(self) -> None:
        found = self._found.items
        if not found:
            self.solutions.clear()
        for sums in found[self.solutions.topLevelItemCount() :]:
            text = f"{sum_text(sums.xs)} = {sum_text(sums.ys)}" if sums.ys else "0 alone"
            QTreeWidgetItem(self.solutions, [text, f"{sum(sums.lengths):,}"])
        if found and self.solutions.currentItem() is None:
            self.solutions.setCurrentIndex(self.solutions.model().index(0, 0))
        self._mark_use()
        self._show_current()
        self.answer.setText(self._summary())

    def _summary(self) -> str:
        found = self._found
        count = len(found.items) - (_ZERO_ALONE in found.items[:1])
        if not count and found.complete:
            times = counted(self.bound.value(), "time")
            return f"There are none with each element used at most {times}."
        if not count or found.trouble:
            return found.trouble or "Working…"
        text = f"The shortest {count:,}. Scroll for more."
        if found.complete:
            text = (
                f"All {count:,} solutions, shortest first." if count > 1 else "The only solution."
            )
        if any(map(self._fits_line_6, found.items)):
            text += f" Click one of odd length, and Algorithm 1 uses it for {set_text(self._z)}."
        return text

    def _fits_line_6(self, sums: EqualSums) -> bool:
        return sum(sums.lengths) % 2 == 1 and bool(self._z)

    def _in_use(self) -> EqualSums | None:
        run = self._model.run
        if run.question and run.question.values == self._z and self._model.builder.is_ready:
            for step in reversed(run.steps):
                if isinstance(step.numbers, EqualSums):
                    return step.numbers
        return None

    def _mark_use(self) -> None:
        in_use = self._in_use()
        for place, sums in enumerate(self._found.items):
            if (item := self.solutions.topLevelItem(place)) and self._fits_line_6(sums):
                item.setText(_USE, "✓ in use" if sums == in_use else "Use it")

    def _use(self, item: QTreeWidgetItem) -> None:
        sums = self._found.items[self.solutions.indexOfTopLevelItem(item)]
        if not self._fits_line_6(sums) or sums == self._in_use():
            return
        question = ask(IMBALANCE_SET, self._z)._replace(choice=sums.zero_sum)
        source = self._model.page.source
        is_same_set = isinstance(source, Typed) and source.question.values == question.values
        self._model.entry.show(Typed.asking(question), revising=is_same_set)

    def _show_current(self) -> None:
        sums = self.sums
        self._bars.setAccessibleDescription(spoken(equal_sums_description(sums)) if sums else "")
        self._bars.update()

    def _figure(self, width: float, height: float) -> Figure | None:
        palette = self._model.display.palette
        return self.sums and Figure(
            width, height, equal_sums_chart(self.sums, width, height, palette)
        )
