"""The table of current and target values. Only the rows in view are ever asked for."""

from enum import IntEnum

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from tis_gui.core.basics.notation import signed
from tis_gui.ui.state.model import Model

_TEXT, _BACKGROUND = int(Qt.ItemDataRole.DisplayRole), int(Qt.ItemDataRole.BackgroundRole)
_ROOT = QModelIndex()
Index = QModelIndex | QPersistentModelIndex


class _Column(IntEnum):
    VERTEX = 0
    NOW = 1
    TARGET = 2
    CHANGE = 3


_WIDEST = {_Column.NOW: "−19999", _Column.TARGET: "−19999  ✓", _Column.CHANGE: "Change"}


class _Rows(QAbstractTableModel):
    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self._model = model
        self.frame = model.frame

    def follow(self) -> None:
        frame = self._model.frame
        if frame.present != self.frame.present or frame.run.classes is not self.frame.run.classes:
            self.beginResetModel()
            self.frame = frame
            self.endResetModel()
        self.frame = frame

    def rowCount(self, parent: Index = _ROOT) -> int:
        return self.frame.present

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(_Column)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _TEXT) -> object:
        return (
            _Column(section).name.capitalize()
            if role == _TEXT and orientation == Qt.Orientation.Horizontal
            else None
        )

    def data(self, index: Index, role: int = _TEXT) -> object:
        if role != _TEXT and role != _BACKGROUND:
            return None
        frame = self.frame
        vertex = int(frame.classes.seated[index.row()])
        change = int(frame.changes[vertex])
        if role == _BACKGROUND:
            palette = self._model.display.palette
            return QColor(palette.tint(palette.accent, 0.12)) if change else None
        now, target = int(frame.values[vertex]), int(frame.targets[vertex])
        match index.column():
            case _Column.VERTEX:
                return frame.label(vertex)
            case _Column.NOW:
                return frame.value_text(now)
            case _Column.TARGET:
                plays_on = (
                    frame.sketch_status and frame.sketch_status.sketch.open_pairs[vertex].any()
                )
                return frame.value_text(target) + ("  ✓" if now == target and not plays_on else "")
        return signed(change) if change else ""


class VertexTable(QTableView):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model, self._rows = model, _Rows(model)
        self._following = False
        self.setAccessibleName("Current and target values")
        self.setModel(self._rows)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(10)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        header = self.horizontalHeader()
        header.setSectionResizeMode(_Column.VERTEX, QHeaderView.ResizeMode.Stretch)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        for section, widest in _WIDEST.items():
            header.resizeSection(section, self.fontMetrics().horizontalAdvance(widest) + 12)
        self.selectionModel().selectionChanged.connect(self._select_vertex)
        model.position.moved.connect(self._follow_step)
        model.selection.changed.connect(self._follow_selection)
        model.display.changed.connect(self.viewport().update)
        self._follow_step()

    def _follow_step(self) -> None:
        self._rows.follow()
        has_steps = len(self._model.run.steps) > 1
        self.setColumnHidden(_Column.TARGET, not (has_steps or self._model.frame.needs))
        self.setColumnHidden(_Column.CHANGE, not has_steps)
        self.viewport().update()
        self._follow_selection()
        frame = self._model.frame
        if self.isVisible() and frame.present and self._model.selection.selected is None:
            changed = np.flatnonzero(frame.changes[frame.classes.seated])
            if len(changed):
                self.scrollTo(
                    self._rows.index(int(changed[0]), 0), QTableView.ScrollHint.PositionAtTop
                )

    def _follow_selection(self) -> None:
        vertex, frame = self._model.selection.selected, self._rows.frame
        wanted = (
            []
            if vertex is None or vertex >= frame.present
            else [int(frame.classes.seat_of[vertex])]
        )
        if wanted != [index.row() for index in self.selectionModel().selectedRows()]:
            self._following = True
            if wanted:
                self.selectRow(wanted[0])
            else:
                self.clearSelection()
            self._following = False

    def _select_vertex(self) -> None:
        if not self._following:
            rows = self.selectionModel().selectedRows()
            self._model.selection.select(
                int(self._rows.frame.classes.seated[rows[0].row()]) if rows else None
            )
