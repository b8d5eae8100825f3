"""The input panel: the numbers, the verdict, the construction and the examples."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QComboBox,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from tis_gui.questions import KINDS, Kind
from tis_gui.ui import assets
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import (
    Label,
    column,
    frameless,
    holder,
    keeping_keys,
    named,
    restyle,
    set_ink,
)
from tis_gui.ui.widgets.number_line import NumberLine
from tis_gui.ui.widgets.numbers_field import NumbersField, ProblemLabel
from tis_gui.ui.widgets.orders import ConstructionChoice
from tis_gui.ui.widgets.verdict import FileCard, VerdictCard

_TEXT, _PURPOSE = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.ToolTipRole


class InputPanel(QScrollArea):
    finished = Signal()
    """The user pressed Enter or chose an example, and the keys should step again."""

    def __init__(self, model: Model) -> None:
        super().__init__(widgetResizable=True)
        frameless(self)
        self._model = model
        self._listed: Kind | None = None
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.kind = keeping_keys(named(QComboBox(), "Kind of question"), Qt.Key.Key_Space)
        for kind in KINDS.values():
            self.kind.addItem(kind.label, kind.key)
        restyle(self.kind, bold=True)
        self.field = NumbersField("Numbers")
        restyle(self.field, scale=1.45)
        self.field.setTextMargins(4, 3, 4, 3)
        self.problem, self.notes = ProblemLabel(), Label(wrap=True)
        self.number_line = NumberLine()
        self.verdict, self.file = VerdictCard(model), FileCard(model)
        self.construction = ConstructionChoice(model)
        self.examples = named(frameless(QListWidget()), "Examples")
        self.examples.setItemDelegate(_ExampleDelegate(model, self.examples))
        self.examples.setMouseTracking(True)
        self.examples.setMinimumHeight(110)
        layout = column(
            self.kind, self.field, self.problem, self.notes, self.number_line, self.verdict,
            self.file, self.construction, None, Label("Examples", bold=True), self.examples,
            margin=8, spacing=8,
        )  # fmt: skip
        layout.setStretchFactor(self.examples, 1000)
        self.setWidget(holder(layout))
        self.setMinimumWidth(
            self.fontMetrics().horizontalAdvance("Smallest possible 20,000 vertices") + 66
        )

        self.kind.activated.connect(self._change_kind)
        self.field.typed.connect(model.type)
        self.field.editingFinished.connect(model.settle)
        self.field.returnPressed.connect(self._confirm)
        self.number_line.toggled.connect(self._toggle)
        self.examples.itemClicked.connect(self._take_example)
        self.examples.itemActivated.connect(self._take_example)
        model.input_changed.connect(self._show)
        model.display.changed.connect(self._show)
        self._show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        # The examples keep their place, or they would slide from under the pointer.
        above = 28 * self.fontMetrics().height()
        self.examples.setMaximumHeight(max(self.height() - above, self.examples.minimumHeight()))
        super().resizeEvent(event)

    def start_typing(self, text: str = "") -> None:
        self.field.setFocus()
        self.field.selectAll()
        if text:
            self.field.insert(text)

    def _confirm(self) -> None:
        if not self._model.problem:
            self._model.resume()
            self.finished.emit()

    def _change_kind(self) -> None:
        kind = KINDS[self.kind.currentData()]
        if kind is not self._model.kind:
            self._model.enter(assets.examples()[kind.key][0][0], kind)

    def _chosen(self) -> tuple[int, ...]:
        question = self._model.question
        return question.values if question and self._model.text.strip() else ()

    def _toggle(self, value: int) -> None:
        self._model.enter_values(set(self._chosen()) ^ {value})

    def _take_example(self, item: QListWidgetItem) -> None:
        self._model.enter(item.data(_TEXT))
        self.finished.emit()

    def _show(self) -> None:
        model, palette, kind = self._model, self._model.display.palette, self._model.kind
        self.kind.setCurrentIndex(self.kind.findData(kind.key))
        self.field.show_text(model.text, f"such as {assets.examples()[kind.key][0][0]}")
        self.problem.show_problem(model.problem, model.text, palette)
        again = f"{model.stopped} Press Enter in the field to start again."
        self.notes.show_text(again if model.stopped else " ".join(model.notes))
        set_ink(self.notes, palette.muted)
        self.number_line.setVisible(kind.is_set)
        self.number_line.show_set(self._chosen(), 0 if kind.of_scores else -10, palette)
        if kind is not self._listed:
            self._listed = kind
            self.examples.clear()
            for text, purpose in assets.examples()[kind.key]:
                item = QListWidgetItem(f"{{{text}}}" if kind.is_set else text, self.examples)
                item.setData(_TEXT, text)
                item.setData(_PURPOSE, purpose)
        self.examples.viewport().update()


class _ExampleDelegate(QStyledItemDelegate):
    """The numbers, and under them what they show."""

    def __init__(self, model: Model, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        return QSize(50, 2 * option.fontMetrics.height() + 8)

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        palette, metrics = self._model.display.palette, option.fontMetrics
        current = index.data(_TEXT) == self._model.text
        pointed = option.state & (
            QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_HasFocus
        )
        painter.save()
        if current or pointed:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(palette.tint(palette.accent, 0.24 if pointed else 0.14)))
            painter.drawRoundedRect(option.rect.adjusted(0, 1, 0, -1), 5, 5)
        for line, (text, colour) in enumerate(
            ((index.data(), palette.ink), (index.data(_PURPOSE), palette.muted))
        ):
            painter.setPen(QColor(colour))
            shown = metrics.elidedText(text, Qt.TextElideMode.ElideRight, option.rect.width() - 12)
            painter.drawText(
                option.rect.x() + 6,
                option.rect.y() + 4 + line * metrics.height() + metrics.ascent(),
                shown,
            )
        painter.restore()
