"""A page's title, the lecturer's own words, and how much of the page the talk shows."""

from dataclasses import replace

from PySide6.QtWidgets import (
    QCheckBox,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QRadioButton,
    QWidget,
)

from tis_gui.core.basics.notation import counted
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Typed
from tis_gui.documents.talk import MAX_TITLE, MAX_WORDS, Extent, TalkPlan, one_line, paragraphs
from tis_gui.formats.text.formulas import with_formulas
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.text import Label, LiveLabel, set_ink

_EXTENTS = {
    Extent.PICTURE: "This &picture only",
    Extent.FROM_HERE: "Each step from &here",
    Extent.STAGES: "Each &stage",
    Extent.ALL: "&Every step, from the start",
}
_ELSEWHERE = {
    Extent.PICTURE: "The &picture of step {:,} only",
    Extent.FROM_HERE: "Eac&h step from step {:,}",
}
_Buttons = QDialogButtonBox.StandardButton


class TalkPlanDialog(Dialog):
    def __init__(self, model: Model, parent: QWidget, new_page: Page | None = None) -> None:
        """It is for the page on the screen, unless it is given one to add."""
        page = new_page or model.page
        plan = page.talk
        super().__init__(parent, "A page of words" if new_page else "This page in the talk", 520)
        self._model = model
        self._page = page
        self._adds_page = new_page is not None
        self.title = named(QLineEdit(page.title, maxLength=MAX_TITLE), "Title")
        self.title.setPlaceholderText(replace(page, title="").name)
        self.title.selectAll()
        self.words = named(QPlainTextEdit(plan.words, tabChangesFocus=True), "Your words")
        self.words.setPlaceholderText(r"A few sentences. They can have formulas: $t_1 \le n - 1$")
        self.preview = Label(wrap=True)
        set_ink(self.preview, model.display.palette.muted)
        self.words.setFixedHeight(6 * self.fontMetrics().height())
        self.extents = {extent: QRadioButton(self._label(extent)) for extent in _EXTENTS}
        self.extents[plan.extent].setChecked(True)
        self.holding = QCheckBox("Hold &back the verdict, so that the class guesses first")
        self.holding.setChecked(plan.holds_verdict)
        self.hiding = QCheckBox("Hide the built-in &narration")
        self.hiding.setChecked(plan.hides_narration)
        self.problem = LiveLabel()
        set_ink(self.problem, model.display.palette.bad)
        buttons = QDialogButtonBox(_Buttons.Ok | _Buttons.Cancel)
        self.confirm = buttons.button(_Buttons.Ok)

        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("&Title", self.title)
        form.addRow("Your &words", self.words)
        form.addRow("", self.preview)
        if isinstance(page.source, Typed) and not page.exploration.is_open:
            form.addRow("The talk shows", column(*self.extents.values(), spacing=2))
            form.addRow("", self.holding)
        if not page.has_only_words:
            form.addRow("", self.hiding)
        self.lay_out(form, self.problem, buttons)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.words.textChanged.connect(self._follow_text)
        self.title.textChanged.connect(self._follow_text)
        self._follow_text()

    def _label(self, extent: Extent) -> str:
        if self._adds_page or not self._model.builder.is_ready:
            return _EXTENTS[extent]
        here = self._with_extent(extent).talk_step
        steps = TalkPlan(extent).steps(self._model.run, here)
        label = _EXTENTS[extent]
        if here != self._page.step:
            label = _ELSEWHERE[extent].format(steps[0] + 1)
        return label if extent is Extent.PICTURE else f"{label} ({counted(len(steps), 'picture')})"

    def _with_extent(self, extent: Extent) -> Page:
        """A new choice starts from the step on screen. The old one keeps its own step."""
        page = self._page
        if page.pin and extent is page.talk.extent:
            return page
        return replace(page.pinned(), talk=replace(page.talk, extent=extent))

    def _follow_text(self) -> None:
        words = paragraphs(self.words.toPlainText())
        lines = self.title.text(), *words[:MAX_WORDS].splitlines()
        changed = [with_formulas(line) for line in lines if with_formulas(line) != line]
        self.preview.setText(f"Shown as: {' '.join(changed)}" if changed else "")
        excess = len(words) - MAX_WORDS
        is_blank = self._page.has_only_words and not (words + self.title.text()).strip()
        self.confirm.setEnabled(excess <= 0 and not is_blank)
        too_long = f"That is {counted(excess, 'character')} more than the {MAX_WORDS} that fit."
        self.problem.setText(too_long if excess > 0 else "")

    def accept(self) -> None:
        title = one_line(self.title.text()).strip()
        plan = TalkPlan(
            next(extent for extent, choice in self.extents.items() if choice.isChecked()),
            paragraphs(self.words.toPlainText()).strip(),
            self.holding.isChecked(),
            self.hiding.isChecked(),
        )
        document = self._model.document
        if self._adds_page:
            document.add(replace(self._page, title=title, talk=plan))
        # A file that was still being opened may have added a page meanwhile.
        for index, page in enumerate(document.pages):
            if page.key is self._page.key and (title, plan) != (page.title, page.talk):
                document.turn_to(index)
                pin = self._with_extent(plan.extent).pin
                planned = replace(page, title=title, talk=plan, pin=pin)
                document.change("change of title or talk", planned)
        super().accept()
