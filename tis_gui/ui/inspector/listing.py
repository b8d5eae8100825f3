"""The lines of the method, with the current one marked. Clicking a line goes to it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from tis_gui.replay.run import Run
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.card import Card
from tis_gui.ui.widgets.controls import frameless, named
from tis_gui.ui.widgets.layouts import column, set_shown
from tis_gui.ui.widgets.text import Label


class Listing(Card):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self._first_steps: dict[int, int] = {}
        self._marked: object = None
        self.title = Label(bold=True)
        self.lines = named(frameless(QListWidget()), "Lines of the algorithm")
        self.lines.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.lines.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.lines.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setLayout(column(self.title, self.lines, margin=9, spacing=3))
        self.lines.itemClicked.connect(self._go_to_line)
        self.lines.itemActivated.connect(self._go_to_line)
        self._listed: Run | None = None
        for signal in model.position.moved, model.display.changed:
            signal.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        if self._listed is self._model.run:
            self._mark()
        else:
            self._list_lines()

    def _list_lines(self) -> None:
        self._listed = run = self._model.run
        set_shown(self, run.question is not None)
        self.lines.clear()
        self._marked = None
        if run.question:
            self._first_steps = {
                run.steps[i].line: i for _, steps in run.stages[::-1] for i in steps[:2][::-1]
            }
            self.title.setText(run.question.method.name)
            self.lines.addItems(list(run.question.method.lines))
            self._mark()
            self.lines.setFixedHeight(self.lines.sizeHintForRow(0) * self.lines.count() + 2)

    def _mark(self) -> None:
        palette, current = self._model.display.palette, self._model.frame.step.line
        question = self._model.run.question
        if not question or (palette, current) == self._marked:
            return
        self._marked = palette, current
        self.set_colours(palette.ground, palette.tint(palette.arc, 0.2))
        for line, text in enumerate(question.method.lines, 1):
            item, font = self.lines.item(line - 1), self.font()
            font.setBold(line == current)
            taken = line in self._first_steps
            item.setFont(font)
            item.setText(f"{line}   {text}{'' if taken else '  (skipped)'}")
            item.setForeground(
                QColor(
                    palette.accent if line == current else palette.ink if taken else palette.muted
                )
            )
            item.setBackground(QColor(palette.tint(palette.accent, 0.14 if line == current else 0)))

    def _go_to_line(self, item: QListWidgetItem) -> None:
        self._model.position.go_to(
            self._first_steps.get(self.lines.row(item) + 1, self._model.frame.index)
        )
