"""The input panel: the numbers, the verdict and the construction."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton, QSizePolicy

from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.families import FAMILIES
from tis_gui.questions import KINDS
from tis_gui.ui import assets
from tis_gui.ui.state.builder import Building
from tis_gui.ui.state.entry import text_of
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, choice_box, with_menu
from tis_gui.ui.widgets.layouts import column, holder, row
from tis_gui.ui.widgets.number_line import NumberLine
from tis_gui.ui.widgets.numbers_field import NumbersField, ProblemLabel
from tis_gui.ui.widgets.orders import ConstructionChoice
from tis_gui.ui.widgets.scrolling import Scrolling
from tis_gui.ui.widgets.sketch_card import SketchCard
from tis_gui.ui.widgets.text import Label, restyle, set_ink
from tis_gui.ui.widgets.verdict import FileCard, VerdictCard

PURPOSE = (
    "Finds a tournament with given imbalances. A vertex's imbalance is its wins minus its losses."
)


class InputPanel(Scrolling):
    finished = Signal()
    """The user pressed Enter or chose an example, and the keys should step again."""

    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model, self._actions, entry = model, actions, model.entry
        self._room: int | None = None
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.purpose = Label(PURPOSE, wrap=True)
        self.kind = choice_box("Kind of question", {key: kind.label for key, kind in KINDS.items()})
        restyle(self.kind, bold=True)
        self.kind.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.examples = button(QPushButton, "Examples")
        with_menu(self.examples, menu := QMenu(self))
        # Qt would leave room for its arrow twice.
        self.examples.setFixedWidth(self.fontMetrics().horizontalAdvance("Examples") + 40)
        self.field = NumbersField("Numbers")
        restyle(self.field, scale=1.45)
        self.field.setTextMargins(4, 3, 4, 3)
        self.problem, self.notes = ProblemLabel(), Label(wrap=True)
        self.number_line = NumberLine()
        self.verdict, self.file = VerdictCard(model), FileCard(model, actions)
        self.sketch = SketchCard(model)
        self.construction = ConstructionChoice(model)
        top = row(self.kind, self.examples)
        top.setStretch(0, 1)
        self._column = column(
            self.purpose, top, self.field, self.problem, self.notes, self.number_line, self.verdict,
            self.file, self.sketch, self.construction, None, spacing=6,
        )  # fmt: skip
        self._content = holder(self._column)
        self.hold(self._content)

        self.kind.activated.connect(self._change_kind)
        self.field.typed.connect(entry.type)
        self.field.editingFinished.connect(entry.settle)
        self.field.returnPressed.connect(self._confirm)
        self.number_line.toggled.connect(
            lambda value: entry.correct(text_of(set(self._chosen()) ^ {value}))
        )
        menu.aboutToShow.connect(self._list_examples)
        menu.triggered.connect(self.finished)
        for signal in entry.changed, model.builder.state_changed, model.display.changed:
            signal.connect(self._show)
        self._show()

    def sizeHint(self) -> QSize:
        """As tall as its content at most, so that the step's words have the rest."""
        wrapped = self._content.heightForWidth(self.viewport().width())  # −1 if no text wraps
        whole = (wrapped if wrapped > 0 else self._content.sizeHint().height()) + 1
        if self._room is None or whole <= self._room:
            return QSize(100, whole)
        answers = self.field, self.problem, self.verdict, self.sketch
        answered = max(one.geometry().bottom() + 2 for one in answers if not one.isHidden())
        return QSize(100, max(answered, self._room))

    def keep_within(self, room: int | None) -> None:
        """What follows the verdict scrolls, if it would make the panel taller than this."""
        if room != self._room:
            self._room = room
            self.updateGeometry()

    def set_low(self, is_low: bool) -> None:
        """With little height the verdict follows the field, and the number line comes last."""
        self._column.removeWidget(self.number_line)
        above = self.construction if is_low else self.notes
        self._column.insertWidget(self._column.indexOf(above) + 1, self.number_line)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Resize):
            self.updateGeometry()
        return super().eventFilter(watched, event)

    def start_typing(self, text: str = "") -> None:
        self.field.start_typing(text)

    def _confirm(self) -> None:
        if not self._model.entry.problem:
            self._model.builder.resume()
            self.finished.emit()

    def _change_kind(self) -> None:
        kind, entry = KINDS[self.kind.currentData()], self._model.entry
        if kind is not entry.kind:
            entry.enter(entry.drafts.get(kind.key) or assets.examples()[kind.key][0][0], kind)

    def _chosen(self) -> tuple[int, ...]:
        entry = self._model.entry
        return entry.values if entry.text.strip() else ()

    def _list_examples(self) -> None:
        menu, kind = self.examples.menu(), self._model.entry.kind
        menu.clear()
        for text, purpose in assets.examples()[kind.key]:
            shown = clipped(f"{{{text}}}" if kind.is_set else text, 28)
            menu.addAction(f"{shown}\t{purpose}", partial(self._model.entry.enter, text))
        for names in ("draw", "trap"), FAMILIES:
            menu.addSeparator()
            menu.addActions([self._actions[name] for name in names])

    def _show(self) -> None:
        entry, builder, palette = (
            self._model.entry,
            self._model.builder,
            self._model.display.palette,
        )
        kind = entry.kind
        self.kind.setCurrentIndex(self.kind.findData(kind.key))
        self.field.show_text(entry.text, f"such as {assets.examples()[kind.key][0][0]}")
        self.problem.show_problem(entry.problem, entry.text, palette)
        stopped = f"Stopped ({builder.last_word.lower()})." if builder.last_word else "Stopped."
        again = f"{stopped} Press Enter in the field to start again."
        self.notes.show_text(again if builder.state is Building.STOPPED else " ".join(entry.notes))
        for label in self.notes, self.purpose:
            set_ink(label, palette.muted)
        self.number_line.setVisible(
            kind.is_set and (entry.question is not None or bool(entry.text))
        )
        self.number_line.show_set(self._chosen(), 0 if kind.of_scores else -10, palette)
