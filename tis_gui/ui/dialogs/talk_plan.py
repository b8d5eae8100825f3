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
from tis_gui.documents.talk import MAX_TITLE, MAX_WORDS, Extent, TalkPlan, one_line, paragraphs
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.text import LiveLabel, set_ink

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
    def __init__(self, model: Model, parent: QWidget) -> None:
        super().__init__(parent, "This page in the talk", 520)
        self._model, self._page = model, model.page
        page, plan = model.page, model.page.talk
        self.title = named(QLineEdit(page.title, maxLength=MAX_TITLE), "Title")
        self.title.setPlaceholderText(replace(page, title="").name)
        self.title.selectAll()
        self.words = named(QPlainTextEdit(plan.words, tabChangesFocus=True), "Your words")
        self.words.setPlaceholderText("A few sentences, shown beside the picture")
        self.words.setFixedHeight(6 * self.fontMetrics().height())
        self.extents = {extent: QRadioButton(self._label(extent)) for extent in _EXTENTS}
        self.extents[plan.extent].setChecked(True)
        self.holding = QCheckBox("Hold &back the verdict, so that the class guesses first")
        self.holding.setChecked(plan.holds_verdict)
        self.problem = LiveLabel()
        set_ink(self.problem, model.display.palette.bad)
        buttons = QDialogButtonBox(_Buttons.Ok | _Buttons.Cancel)
        self.confirm = buttons.button(_Buttons.Ok)

        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("&Title", self.title)
        form.addRow("Your &words", self.words)
        if model.entry.question and not page.exploration.is_open:
            form.addRow("The talk shows", column(*self.extents.values(), spacing=2))
            form.addRow("", self.holding)
        self.lay_out(form, self.problem, buttons)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.words.textChanged.connect(self._check_length)

    def _label(self, extent: Extent) -> str:
        if not self._model.builder.is_ready:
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

    def _check_length(self) -> None:
        excess = len(paragraphs(self.words.toPlainText())) - MAX_WORDS
        self.confirm.setEnabled(excess <= 0)
        too_long = f"That is {counted(excess, 'character')} more than the {MAX_WORDS} that fit."
        self.problem.setText(too_long if excess > 0 else "")

    def accept(self) -> None:
        title = one_line(self.title.text()).strip()
        plan = TalkPlan(
            next(extent for extent, choice in self.extents.items() if choice.isChecked()),
            paragraphs(self.words.toPlainText()).strip(),
            self.holding.isChecked(),
        )
        document = self._model.document
        # A file that was still being opened may have added a page meanwhile.
        for index, page in enumerate(document.pages):
            if page.key is self._page.key and (title, plan) != (page.title, page.talk):
                document.turn_to(index)
                pin = self._with_extent(plan.extent).pin
                planned = replace(page, title=title, talk=plan, pin=pin)
                document.change("change of title or talk", planned)
        super().accept()
