"""The preview in which a guess is confirmed: a file's first rows, and how they are read."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import (
    QCheckBox,
    QDialogButtonBox,
    QMenu,
    QPushButton,
    QSpinBox,
    QWidget,
)

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.notation import clipped, counted, listed, signed
from tis_gui.core.basics.progress import Progress
from tis_gui.documents.arrangement import View
from tis_gui.documents.sources import Given, Origin
from tis_gui.formats.reading.description import OpenedFile, Reading, Report, UnclearError
from tis_gui.render.figures.figure import Figure
from tis_gui.render.figures.look import Look
from tis_gui.render.scene import graph_view
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run
from tis_gui.ui.dialogs.read_as_grid import RowsGrid
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, choice_box, named, with_menu
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import at_least, column, row
from tis_gui.ui.widgets.preview import Preview
from tis_gui.ui.widgets.room import for_type, largest_size
from tis_gui.ui.widgets.text import Label, LiveLabel, set_ink

_USUAL_QUESTION = "Is this how the file is meant?"
_PREVIEW_HEIGHT = 250
_LEAST_ROWS = 5
_ENCODINGS = {
    "": "Detect the encoding", "utf-8": "UTF-8", "utf-16": "UTF-16", "cp1252": "Western (1252)",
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
        take: Callable[[Given], None],
    ) -> None:
        super().__init__(parent, f"Read {clipped(title, 60)}", 920, 620)
        self._model, self._title, self._origin, self._take = model, title, origin, take
        self._reading = origin.reading
        self._opened: OpenedFile | None = None
        self._names: Collection[str] = ()
        self._is_busy = False
        self.question = Label(_USUAL_QUESTION, bold=True, wrap=True)
        self.boxes = {
            "sheet": choice_box("Sheet", {}),
            "encoding": choice_box("Encoding", _ENCODINGS),
            "table": choice_box(
                "Kind of table", {"games": "A list of games", "matrix": "A matrix"}
            ),
            "cells": choice_box(
                "Cells", {"wins": "Cells count wins", "shares": "Cells are shares"}
            ),
        }
        self.boxes["sheet"].setMaximumWidth(for_type(self, 170))
        self.skip = named(QSpinBox(maximum=10**6, prefix="Lines to skip: "), "Lines to skip")
        self.skip.setKeyboardTracking(False)
        self.grid = RowsGrid()
        self.swap = button(QCheckBox, "&Swap winners and losers")
        self.merge = button(QCheckBox, "&Merge the spellings")
        self.merge.hide()
        self.leave_out = button(QPushButton, "&Leave out a name")
        self.leave_out.setAutoDefault(False)
        self.names = QMenu(self)
        with_menu(self.leave_out, self.names)
        self.result_text, self.preview = LiveLabel(wrap=True), Preview()
        self.remarks = LiveLabel(wrap=True)
        # On a low screen the picture gives way to the rows.
        side = min(_PREVIEW_HEIGHT, largest_size(self).height() // 3)
        self.preview.setFixedSize(side * 6 // 5, side)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton("Open", QDialogButtonBox.ButtonRole.AcceptRole)
        words = column(
            self.result_text,
            row(self.swap, self.leave_out, None, spacing=14),
            self.merge,
            self.remarks,
            None,
            spacing=8,
        )
        outcome = row(words, self.preview, spacing=14)
        outcome.setStretch(0, 1)
        choices = row(*self.boxes.values(), self.skip, None)
        rows = at_least(self.grid, _LEAST_ROWS * self.grid.verticalHeader().defaultSectionSize())
        body = column(self.question, choices, rows, outcome, spacing=8)
        body.setStretchFactor(rows, 1)
        self.lay_out(body, buttons, spacing=8)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        for name, box in self.boxes.items():
            box.activated.connect(
                lambda _, name=name, box=box: self._choose(name, box.currentData())
            )
        self.skip.valueChanged.connect(partial(self._choose, "skip"))
        self.grid.roles_chosen.connect(self._choose_roles)
        self.merge.clicked.connect(self._choose_spellings)
        self.swap.clicked.connect(lambda: self._choose("swap", self.swap.isChecked()))
        self.names.aboutToShow.connect(self._list_names)
        self.names.triggered.connect(lambda action: self._toggle_name(action.data()))
        self.finished.connect(lambda: model.jobs.cancel(Lane.PREVIEW))
        self.confirm.setDefault(True)  # only now does it have a dialog to be the default of
        self.confirm.setFocus()
        self._try()

    def _choose(self, name: str, value: Any) -> None:
        """What depends on a choice is detected afresh."""
        reading = self._reading
        if name in ("sheet", "table", "encoding"):
            self.question.setText(_USUAL_QUESTION)
            self.grid.setEnabled(False)  # its rows and roles are those of the old choice
            kept = {"sheet": reading.sheet, "encoding": reading.encoding}
            reading = replace(reading, leave_out=None) if name == "encoding" else Reading.of(**kept)
        self._reading = replace(reading, **{name: value})
        self._try()

    def _choose_roles(self, roles: tuple[str, ...]) -> None:
        if self.grid.isEnabled():
            self._choose("columns", roles)

    def _choose_spellings(self) -> None:
        self._choose("spellings", "merge" if self.merge.isChecked() else "keep")

    def _list_names(self) -> None:
        left_out = self._reading.leave_out or ()
        self.names.clear()
        for name in *left_out, *sorted(set(self._names).difference(left_out), key=str.casefold):
            action = self.names.addAction(clipped(name).replace("&", "&&"))
            action.setData(name)
            action.setCheckable(True)
            action.setChecked(name in left_out)

    def _toggle_name(self, name: str) -> None:
        self._choose("leave_out", tuple(sorted(set(self._reading.leave_out or ()) ^ {name})))

    def _try(self) -> None:
        origin = self._origin._replace(reading=self._reading)

        def work(progress: Progress) -> _Trial:
            report = Report(progress)
            try:
                opened = origin.open(report)
            except TisError as error:
                return _Trial(report, error)
            frame = Frame(Run.of(opened.graphs[0], progress))
            view = View.CIRCLE if frame.graph.order < 13 else View.MATRIX
            return _Trial(report, opened, graph_view(frame, view, Look()).figure)

        self._is_busy = True
        self._model.jobs.start(Lane.PREVIEW, work, self._show)

    def _show(self, trial: _Trial) -> None:
        report, outcome, figure = trial
        if isinstance(outcome, UnclearError) and outcome.guess != self._reading:
            self.question.setText(clipped(outcome.question, 260))
            self._reading = outcome.guess
            self._try()
            return
        self._is_busy, self._reading = False, report.reading
        self._opened = outcome if isinstance(outcome, OpenedFile) else None
        palette = self._model.display.palette
        self._show_choices(report)
        self._show_names(report)
        self.grid.show_rows(report.preview, self._reading, palette.muted)
        self.grid.setEnabled(True)
        if isinstance(outcome, OpenedFile):
            self.result_text.setText(_result_text(outcome, report))
            remarks = *report.doubts, *outcome.pair_notes, *outcome.notes
            self.remarks.setText(clipped(" ".join(remarks), 300))
        else:
            self.result_text.setText(clipped(getattr(outcome, "question", str(outcome)), 500))
            self.remarks.clear()
        set_ink(self.result_text, palette.ink if self._opened else palette.bad)
        set_ink(self.remarks, palette.muted)
        self.confirm.setEnabled(self._opened is not None)
        self.preview.show_figure(figure)

    def _show_choices(self, report: Report) -> None:
        reading, sheet, is_table = self._reading, self.boxes["sheet"], bool(report.preview)
        sheet.clear()
        for name in report.sheets:
            sheet.addItem(name, name)
        visible = {
            "sheet": bool(report.sheets),
            "encoding": not report.sheets,
            "table": is_table,
            "cells": reading.kind == "matrix",
        }
        for name, box in self.boxes.items():
            box.setVisible(visible[name])
            box.setCurrentIndex(max(box.findData(getattr(reading, name)), 0))
        self.skip.setVisible(is_table)
        with QSignalBlocker(self.skip):
            self.skip.setValue(reading.skip or 0)

    def _show_names(self, report: Report) -> None:
        self._names = report.names
        self.merge.setVisible(bool(report.spellings))
        self.merge.setChecked(self._reading.spellings == "merge")
        self.swap.setChecked(self._reading.swap)
        for control in self.swap, self.leave_out:
            control.setVisible(bool(report.names or self._reading.leave_out))

    def accept(self) -> None:
        """Only what the preview shows is opened."""
        if self._opened and not self._is_busy:
            super().accept()
            origin = self._origin._replace(reading=self._reading)
            self._take(Given.opened(self._title, self._opened, origin))


def _result_text(opened: OpenedFile, report: Report) -> str:
    graph = opened.graphs[0]

    def with_imbalance(wanted: int) -> str:
        names = [graph.label(v) for v, value in enumerate(graph.imbalances) if value == wanted]
        shown = names if len(names) < 4 else [*names[:2], f"{len(names) - 2:,} more"]
        return f"{listed([clipped(name, 28) for name in shown])} ({signed(wanted)})"

    most, least = max(graph.imbalances), min(graph.imbalances)
    ends = f"First: {with_imbalance(most)}. Last: {with_imbalance(least)}."
    lines = (
        [*map(str, report.games[:3]), ""]
        if len(opened.graphs) == 1
        else [f"The first of {len(opened.graphs):,} graphs."]
    )
    lines.append(f"{counted(graph.order, 'side')}. {ends if most else 'All are level.'}")
    return "\n".join(lines)
