"""The first rows of a table, with a box for the role of each column."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from tis_gui.core.basics.notation import clipped
from tis_gui.formats.reading.description import GAME_ROLES, MATRIX_ROLES, Reading
from tis_gui.formats.reading.games import OUTCOMES
from tis_gui.formats.text.rows import Row
from tis_gui.ui.widgets.controls import choice_box, named

_MOST_COLUMNS = 200
_SIDES = {"winner": "first", "loser": "second"}


class RowsGrid(QTableWidget):
    roles_chosen = Signal(tuple)

    def __init__(self) -> None:
        super().__init__()
        named(self, "First rows")
        self.roles: list[QComboBox] = []
        self._reading = Reading()
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.horizontalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)

    def show_rows(self, rows: list[Row], reading: Reading, muted: str) -> None:
        widest = max([len(reading.columns), *(len(row.cells) for row in rows)]) if rows else 0
        roles = (*reading.columns, *["skip"] * widest)[:widest]
        self._reading = Reading(reading.kind, roles)
        width = min(widest, _MOST_COLUMNS)
        names = MATRIX_ROLES if reading.kind == "matrix" else GAME_ROLES
        self.setRowCount(len(rows) + 1)
        if len(self.roles) != width or (self.roles and self.roles[0].count() != len(names)):
            self._make_boxes(width, names)
        self.setVerticalHeaderLabels(["", *(str(row.line) for row in rows)])
        for column, box in enumerate(self.roles):
            box.setCurrentIndex(box.findData(roles[column]))
            texts = [clipped(row.cell(column), 28) for row in rows]
            for place, (row, text) in enumerate(zip(rows, texts, strict=True), 1):
                item = QTableWidgetItem(text)
                if row.line <= (reading.skip or 0) or roles[column] == "skip":
                    item.setForeground(QColor(muted))
                self.setItem(place, column, item)
            room = self.fontMetrics().horizontalAdvance
            self.setColumnWidth(
                column, max(room(box.currentText()) + 40, *(room(t) + 14 for t in texts))
            )

    def _make_boxes(self, width: int, names: dict[str, str]) -> None:
        self.setColumnCount(0)
        self.setColumnCount(width)
        self.roles = [choice_box(f"Role of column {i + 1}", names) for i in range(width)]
        for column, box in enumerate(self.roles):
            box.view().setMinimumWidth(box.sizeHint().width())
            box.activated.connect(lambda _, column=column: self._choose(column))
            self.setCellWidget(0, column, box)

    def _choose(self, column: int) -> None:
        roles = with_role(self._reading.columns, column, self.roles[column].currentData())
        self.roles_chosen.emit(roles)


def with_role(roles: tuple[str, ...], column: int, role: str) -> tuple[str, ...]:
    """One column takes a role, and the others make way.

    >>> with_role(("winner", "loser", "skip"), 1, "winner")
    ('loser', 'winner', 'skip')
    >>> with_role(("winner", "loser", "result", "skip"), 3, "score1")
    ('first', 'second', 'skip', 'score1')
    """
    new = list(roles)
    if role not in ("skip", "cell"):
        same = [i for i, old in enumerate(roles) if _SIDES.get(old, old) == _SIDES.get(role, role)]
        for i in same:
            new[i] = roles[column]
    new[column] = role
    outcomes = {member for outcome in OUTCOMES for member in outcome}
    if role in _SIDES:
        sides = {side: name for name, side in _SIDES.items()}
        new = ["skip" if old in outcomes else sides.get(old, old) for old in new]
    elif role in outcomes:
        rivals = outcomes.difference(*(outcome for outcome in OUTCOMES if role in outcome))
        new = ["skip" if old in rivals else _SIDES.get(old, old) for old in new]
    return tuple(new)
