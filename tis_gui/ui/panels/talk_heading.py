"""What stays in view during a talk: the title, the verdict, and a field for a question.

Of a page of words it is the whole, in a talk or not.
"""

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from tis_gui.core.basics.notation import clipped
from tis_gui.render.slides import Heading, heading_of, own_heading, verdict_headline
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.numbers_field import NumbersField, ProblemLabel
from tis_gui.ui.widgets.text import Label, set_ink, set_pixel_size

_MOST_OF_THE_HEIGHT = 0.36


class TalkHeading(QWidget):
    finished = Signal()

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.place, self.subject, self.words, self.caption = (Label(wrap=True) for _ in range(4))
        self.headline, self.verdict = (Label(bold=True, wrap=True) for _ in range(2))
        self.field, self.problem = NumbersField("A question from the audience"), ProblemLabel()
        self.field.hide()
        self._overview = "", ""
        self._texts: list[object] = []
        self._key_before: object = None
        """Of the page that was on the screen when typing began."""
        self.words.setContentsMargins(0, 10, 0, 0)
        self.caption.setContentsMargins(0, 10, 0, 0)
        self.setLayout(
            column(
                self.place, self.headline, self.subject, self.field, self.problem, self.verdict,
                self.words, self.caption, spacing=4,
            )
        )  # fmt: skip
        self.field.typed.connect(model.entry.type)
        self.field.returnPressed.connect(self.confirm)
        model.talk.turned.connect(self.stop_typing)
        for signal in (
            model.entry.changed,
            model.workspace.changed,
            model.position.moved,
            model.builder.state_changed,
            model.display.changed,
        ):
            signal.connect(self._show)

    def start_typing(self, text: str = "") -> None:
        if self.field.isHidden():
            self._key_before = self._model.page.key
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

    def cancel_typing(self) -> bool:
        """The same, and what was typed goes too."""
        if typing := self.stop_typing():
            self._model.talk.leave_question(self._key_before)
        return typing

    def confirm(self) -> None:
        if not self._model.entry.problem:
            self.stop_typing()

    def show_overview(self, subject: str, caption: str) -> None:
        """The words for a gallery or the atlas, which are known only once it has been found."""
        self._overview = subject, caption
        self._show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._fit()

    def _fit(self) -> None:
        """The largest type that leaves room for the step's own words."""
        room = self.window().height() * (
            _MOST_OF_THE_HEIGHT if self._model.display.on_canvas else 0.9
        )
        shares = {
            self.place: 28, self.headline: 13, self.subject: 18, self.field: 15, self.verdict: 19,
            self.words: 18, self.caption: 24,
        }  # fmt: skip
        width = self.width()
        margin = 0
        if self._model.display.only_words:
            margin = width // 12
            width //= 2
            room = (self.parentWidget() or self).height() - 40
        self.setContentsMargins(margin, margin // 3, margin, 0)
        for percent in range(100, 30, -10):
            for widget, share in shares.items():
                set_pixel_size(widget, max(width * percent // (100 * share), 12))
            if self.heightForWidth(self.width()) <= room:
                return

    def _heading(self) -> Heading:
        model, page = self._model, self._model.page
        own = own_heading(page)
        if model.display.exploring:
            return own._replace(subject=self._overview[0])
        if model.display.holding or model.entry.problem or page.has_only_words:
            return own
        if question := model.entry.question:
            yes = question.verdict.realizable
            return own._replace(verdict=verdict_headline(yes), is_yes=yes)
        if not model.builder.is_ready:
            return own
        return heading_of(model.frame, own.subject, own.title, own.words)

    def _place(self) -> str:
        model, count = self._model, len(self._model.document.pages)
        if model.talk.is_question:
            return f"{'A drawing' if model.page.sketch else 'A question'}. Esc goes back."
        parts = [f"Page {model.talk.place + 1} of {count}"] if count > 1 else []
        if any(drawing.page.key is model.page.key for drawing in model.talk.drawings):
            parts.append("You can keep this drawing when you leave")
        elif model.workspace.active.undo_text:
            parts.append("Changed for now, and not kept")
        return " · ".join(parts)

    def _show(self) -> None:
        model, palette = self._model, self._model.display.palette
        if not (model.display.presenting or model.page.has_only_words):
            return
        heading, typing = self._heading(), not self.field.isHidden()
        has_caption = model.display.exploring and heading.narrates
        between_paragraphs = "\n\n" if model.display.only_words else "\n"
        texts = {
            self.place: self._place() if model.display.presenting else "",
            self.headline: "" if typing else heading.title or clipped(heading.subject, 70),
            self.subject: "" if typing else clipped(heading.subheading, 70),
            self.verdict: heading.verdict,
            self.words: heading.words.replace("\n", between_paragraphs),
            self.caption: self._overview[1] if has_caption else "",
        }
        self.field.show_text(model.entry.text)
        self.problem.show_problem(model.entry.problem, model.entry.text, palette)
        for label in self.place, self.caption:
            set_ink(label, palette.muted)
        set_ink(self.verdict, palette.good if heading.is_yes else palette.bad)
        if (shown := [*texts.values(), model.display.only_words]) != self._texts:
            self._texts = shown
            for label, text in texts.items():
                label.show_text(text)
            self._fit()
