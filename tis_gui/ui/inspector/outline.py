"""The lines of the method, each with what it produced. A click on a line goes to it."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QMenu, QTreeWidget, QTreeWidgetItem

from tis_gui.replay.outline import OutlineLine, outline_of
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import frameless, named
from tis_gui.ui.widgets.layouts import set_shown

_TEXT, _PRODUCED = range(2)


class Outline(QTreeWidget):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self._lines: list[OutlineLine] = []
        self._shown: dict[int, object] = {}
        """By row. A step changes one or two rows, and only those are painted again."""
        self._is_folded = False
        self._row_height = 0
        named(frameless(self), "Outline of the method")
        self.setObjectName("outline")
        self.viewport().setAutoFillBackground(True)
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.header().setSectionResizeMode(_TEXT, QHeaderView.ResizeMode.Fixed)
        self.itemClicked.connect(self._go_to_line)
        self.itemActivated.connect(self._go_to_line)
        for signal in model.position.moved, model.display.changed:
            signal.connect(self._follow)
        self._follow()

    def fold(self, is_folded: bool) -> None:
        """Folded, it shows only the current line, and a click on that offers the others."""
        self._is_folded = is_folded
        self._follow()

    def _follow(self) -> None:
        if self._model.display.presenting:
            return
        lines = outline_of(self._model.frame)
        if [line.text for line in lines] != [line.text for line in self._lines]:
            self._make_rows(lines)
        self._lines = lines
        set_shown(self, bool(lines))
        if not lines:
            return
        # An edit is in no line, and comes after the last that was taken.
        taken = [line.number for line in lines if line.first_step is not None]
        current = self._model.frame.step.line or taken[-1]
        for row, line in enumerate(lines):
            self._show_row(row, line, is_current=line.number == current)
        self.setFixedHeight(self._row_height * (1 if self._is_folded else len(lines)))

    def _make_rows(self, lines: list[OutlineLine]) -> None:
        self.clear()
        self._shown = {}
        labels = [f"{line.number}  {line.text}" for line in lines]
        for label in labels:
            item = QTreeWidgetItem(self, [label])
            item.setTextAlignment(
                _PRODUCED, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            )
        widths = [self.fontMetrics().horizontalAdvance(label) for label in labels]
        self.setColumnWidth(_TEXT, max(widths, default=0) + 10)
        self._row_height = self.sizeHintForRow(0)

    def _show_row(self, row: int, line: OutlineLine, *, is_current: bool) -> None:
        palette = self._model.display.palette
        wanted = line, is_current, palette, self._is_folded
        item = self.topLevelItem(row)
        if item is None or self._shown.get(row) == wanted:
            return
        self._shown[row] = wanted
        ink = palette.muted if line.first_step is None else palette.ink
        item.setText(_PRODUCED, f"{line.produced}  ▾" if self._is_folded else line.produced)
        item.setToolTip(_PRODUCED, line.produced)
        item.setForeground(_TEXT, QColor(palette.accent if is_current else ink))
        item.setForeground(_PRODUCED, QColor(palette.accent if is_current else palette.muted))
        for column in _TEXT, _PRODUCED:
            ground = palette.wash(palette.accent) if is_current else palette.ground
            item.setBackground(column, QColor(ground))
        is_hidden = self._is_folded and not is_current
        if item.isHidden() != is_hidden:  # each call lays out and paints the whole outline
            item.setHidden(is_hidden)

    def _go_to_line(self, item: QTreeWidgetItem) -> None:
        first_step = self._lines[self.indexOfTopLevelItem(item)].first_step
        if self._is_folded:
            self._offer_lines()
        elif first_step is not None:
            self._model.position.go_to(first_step)

    def _offer_lines(self) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for line in self._lines:
            action = menu.addAction(f"{line.number}  {line.text}\t{line.produced}")
            action.setEnabled(line.first_step is not None)
            action.triggered.connect(partial(self._model.position.go_to, line.first_step or 0))
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
