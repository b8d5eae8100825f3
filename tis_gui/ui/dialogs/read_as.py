"""Read as…: the first rows of a file, a role for each column, and the result as it would be."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, NamedTuple, cast

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QComboBox,
    QDialogButtonBox,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.notation import clipped, shortened, signed
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.upsets import by_imbalance
from tis_gui.documents.arrangement import View
from tis_gui.documents.sources import Given, Origin
from tis_gui.drawing.figures.figure import Figure
from tis_gui.drawing.figures.look import Look
from tis_gui.drawing.scene import graph_view
from tis_gui.formats.reading.description import (
    GAME_ROLES,
    MATRIX_ROLES,
    OpenedFile,
    Reading,
    Report,
    UnclearError,
)
from tis_gui.formats.text.rows import Row
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import choice_box, named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import column, row
from tis_gui.ui.widgets.preview import Preview
from tis_gui.ui.widgets.text import Label, set_ink

_MOST_COLUMNS = 40
_ENCODINGS = {
    "": "Detect", "utf-8": "UTF-8", "utf-16": "UTF-16", "cp1252": "Western (1252)",
    "cp1250": "Central European (1250)", "cp1251": "Cyrillic (1251)", "cp1253": "Greek (1253)",
    "cp1254": "Turkish (1254)", "cp1255": "Hebrew (1255)", "cp1256": "Arabic (1256)",
    "cp1257": "Baltic (1257)", "mac-roman": "Mac Roman", "cp932": "Japanese (932)",
    "cp936": "Chinese (936)", "cp949": "Korean (949)", "cp950": "Chinese (950)",
}  # fmt: skip


class _Trial(NamedTuple):
    report: Report
    outcome: OpenedFile | TisError
    figure: Figure | None = None


class ReadAsDialog(Dialog):
    def __init__(
        self,
        model: Model,
        parent: QWidget,
        title: str,
        origin: Origin,
        question: str,
        take: Callable[[Given], None],
    ) -> None:
        super().__init__(parent, "Read as", (920, 620))
        self._model, self._title, self._origin, self._take = model, title, origin, take
        self._reading, self._opened = origin.reading, cast(OpenedFile | None, None)
        self.question = Label(
            clipped(question or f"How should {title} be read?", 260), bold=True, wrap=True
        )
        self.boxes = {
            "sheet": choice_box("Sheet", {}),
            "encoding": choice_box("Encoding", _ENCODINGS),
            "table": choice_box(
                "Kind of table", {"games": "A list of games", "matrix": "A matrix"}
            ),
            "rows": choice_box(
                "Rows", {"winners": "Rows are the winners", "losers": "Rows are the losers"}
            ),
            "cells": choice_box(
                "Cells", {"wins": "Cells count wins", "shares": "Cells are shares"}
            ),
        }
        self.boxes["sheet"].setMaximumWidth(170)
        self.skip = named(
            QSpinBox(maximum=10**6, prefix="Lines to skip: "),
            "Lines to skip",
        )
        self.skip.setKeyboardTracking(False)
        self.roles: list[QComboBox] = []
        self.grid = named(QTableWidget(), "First rows")
        self.grid.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.grid.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.grid.horizontalHeader().hide()
        self.result_text, self.preview = named(Label(wrap=True), "Result"), Preview()
        self.result_text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.preview.setFixedSize(330, 250)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton("Open", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        outcome = row(self.result_text, self.preview, spacing=14)
        outcome.setStretch(0, 1)
        self.setLayout(
            column(
                self.question,
                row(*self.boxes.values(), self.skip, None),
                self.grid,
                outcome,
                buttons,
                margin=14,
                spacing=8,
            )
        )
        for name, box in self.boxes.items():
            box.activated.connect(
                lambda _, name=name, box=box: self._choose(name, box.currentData())
            )
        self.skip.valueChanged.connect(partial(self._choose, "skip"))
        self.finished.connect(lambda: model.jobs.cancel(Lane.PREVIEW))
        self._try()

    def _choose(self, name: str, value: Any) -> None:
        """What depends on a choice is detected afresh."""
        reading = self._reading
        if name in ("sheet", "table"):
            reading = Reading(sheet=reading.sheet, encoding=reading.encoding)
        self._reading = replace(reading, **{name: value})
        self._try()

    def _choose_roles(self) -> None:
        shown = tuple(box.currentData() for box in self.roles)
        self._choose("columns", shown + self._reading.columns[len(shown) :])

    def _try(self) -> None:
        origin = self._origin._replace(reading=self._reading)

        def work(progress: Progress) -> _Trial:
            report = Report(progress)
            try:
                opened = origin.open(report)
            except TisError as error:
                return _Trial(report, error)
            frame = Frame(Run.of(opened.graphs[0], progress))
            return _Trial(
                report,
                opened,
                graph_view(
                    frame, View.CIRCLE if frame.graph.order < 13 else View.MATRIX, Look()
                ).figure,
            )

        self.confirm.setEnabled(False)
        self._model.jobs.start(Lane.PREVIEW, work, self._show)

    def _show(self, trial: _Trial) -> None:
        report, outcome, figure = trial
        if isinstance(outcome, UnclearError):
            guess = replace(
                outcome.guess,
                encoding=self._reading.encoding,
                sheet=outcome.guess.sheet or self._reading.sheet,
            )
            if guess != self._reading:
                self.question.setText(outcome.question)
                self._reading = guess
                self._try()
                return
        found = report.reading
        self._reading = replace(
            found,
            table=found.kind or self._reading.table,
            sheet=found.sheet or self._reading.sheet,
            encoding=self._reading.encoding,
        )
        self._show_choices(report)
        self._show_rows(report.preview)
        self._opened = outcome if isinstance(outcome, OpenedFile) else None
        self.confirm.setEnabled(self._opened is not None)
        palette = self._model.display.palette
        text = (
            _result_text(outcome)
            if isinstance(outcome, OpenedFile)
            else getattr(outcome, "question", str(outcome))
        )
        self.result_text.setText(clipped(text, 700))
        set_ink(self.result_text, palette.ink if self._opened else palette.bad)
        self.preview.show_figure(figure)

    def _show_choices(self, report: Report) -> None:
        reading, sheet = self._reading, self.boxes["sheet"]
        sheet.clear()
        for name in report.sheets:
            sheet.addItem(name, name)
        is_table, is_matrix = bool(report.preview), reading.kind == "matrix"
        visible = {"sheet": bool(report.sheets), "encoding": not report.sheets, "table": is_table}
        for name, box in self.boxes.items():
            box.setVisible(visible.get(name, is_table and is_matrix))
            box.setCurrentIndex(max(box.findData(getattr(reading, name)), 0))
        self.skip.setVisible(is_table)
        with QSignalBlocker(self.skip):
            self.skip.setValue(reading.skip or 0)

    def _show_rows(self, rows: list[Row]) -> None:
        grid, reading = self.grid, self._reading
        width = (
            min(max([len(reading.columns), *(len(row.cells) for row in rows)]), _MOST_COLUMNS)
            if rows
            else 0
        )
        names = MATRIX_ROLES if reading.kind == "matrix" else GAME_ROLES
        grid.setRowCount(len(rows) + 1)
        if len(self.roles) != width or (self.roles and self.roles[0].count() != len(names)):
            grid.setColumnCount(0)
            grid.setColumnCount(width)
            self.roles = [choice_box(f"Role of column {i + 1}", names) for i in range(width)]
            for i, box in enumerate(self.roles):
                box.activated.connect(self._choose_roles)
                grid.setCellWidget(0, i, box)
                grid.setColumnWidth(i, box.sizeHint().width())
        grid.setVerticalHeaderLabels(["", *(str(row.line) for row in rows)])
        for box, role in zip(self.roles, chain(reading.columns, ["skip"] * width), strict=False):
            box.setCurrentIndex(box.findData(role))
        for place, line in enumerate(rows, 1):
            for i in range(width):
                item = QTableWidgetItem(clipped(line.cell(i), 60))
                if line.line <= (reading.skip or 0):
                    item.setForeground(QColor(self._model.display.palette.muted))
                grid.setItem(place, i, item)

    def accept(self) -> None:
        if opened := self._opened:
            super().accept()
            origin = self._origin._replace(reading=self._reading)
            self._take(Given.opened(self._title, opened, origin))


def _result_text(opened: OpenedFile) -> str:
    graph = opened.graphs[0]
    best = shortened(
        by_imbalance(graph).tolist(),
        lambda v: f"{clipped(graph.label(v), 24)} {signed(graph.imbalances[v])}",
    )
    kind = "A tournament" if graph.is_tournament else "A graph with undecided pairs"
    more = f" It is the first of {len(opened.graphs):,}." if len(opened.graphs) > 1 else ""
    return (
        f"{kind}, of order {graph.order:,}.{more}\n\nImbalances: "
        f"{', '.join(best)}.\n\n{' '.join(opened.notes + opened.pair_notes)}"
    )
