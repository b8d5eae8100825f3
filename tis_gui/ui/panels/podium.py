"""What stays in view during a presentation: the numbers and the verdict, and a field for a
question.
"""

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from tis_gui.core.basics.notation import clipped
from tis_gui.drawing.slides import heading_of, verdict_headline
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import Label, column, set_ink, set_pixel_size
from tis_gui.ui.widgets.numbers_field import NumbersField, ProblemLabel


class Podium(QWidget):
    finished = Signal()

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.title, self.subject, self.verdict = (
            Label(wrap=True),
            Label(bold=True, wrap=True),
            Label(bold=True, wrap=True),
        )
        self.field, self.problem = NumbersField("A question from the audience"), ProblemLabel()
        self.field.hide()
        self.setLayout(
            column(self.title, self.subject, self.field, self.problem, self.verdict, spacing=4)
        )
        self.field.typed.connect(model.entry.type)
        self.field.returnPressed.connect(self._confirm)
        for signal in (
            model.entry.changed,
            model.book.changed,
            model.builder.state_changed,
            model.display.changed,
        ):
            signal.connect(self._show)

    def start_typing(self, text: str = "") -> None:
        self.field.show()
        self._show()
        self.field.start_typing(text)

    def stop_typing(self) -> bool:
        """Whether there was typing to stop."""
        if typing := self.field.isVisible():
            self.field.hide()
            self._model.entry.take_back()
            self._model.entry.settle()
            self.finished.emit()
        return typing

    def _confirm(self) -> None:
        if not self._model.entry.problem:
            self.stop_typing()

    def resizeEvent(self, event: QResizeEvent) -> None:
        for widget, share in (
            (self.title, 24),
            (self.subject, 14),
            (self.field, 15),
            (self.verdict, 19),
        ):
            set_pixel_size(widget, max(self.width() // share, 12))

    def _show(self) -> None:
        model, palette, book = self._model, self._model.display.palette, self._model.book
        if not model.display.presenting:
            return
        page, question = book.page, model.entry.question
        heading = heading_of(model.run, page.source.name)
        yes = question.verdict.realizable if question else heading.is_yes
        where = f"Page {book.current + 1} of {len(book.pages)}" * (len(book.pages) > 1)
        lead = (
            "A question. Esc goes back."
            if book.aside
            else " · ".join(filter(None, [where, page.title]))
        )
        self.title.show_text(lead)
        self.subject.show_text(clipped(page.source.name, 70) * self.field.isHidden())
        self.verdict.show_text(
            (verdict_headline(yes) if question else heading.verdict) * (model.entry.problem is None)
        )
        self.field.show_text(model.entry.text)
        self.problem.show_problem(model.entry.problem, model.entry.text, palette)
        set_ink(self.title, palette.muted)
        set_ink(self.verdict, palette.good if yes else palette.bad)
