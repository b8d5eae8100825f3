"""The one export dialog, with a live preview."""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QWidget,
)

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.notation import clipped
from tis_gui.drawing.marks.figure import Figure
from tis_gui.drawing.scene import VIEWS
from tis_gui.export.advice import legibility
from tis_gui.export.options import DPIS, WIDTHS, Options
from tis_gui.formats.writing.safe_file import check_target
from tis_gui.formats.writing.table import Content, Format
from tis_gui.ui.argument import unquoted
from tis_gui.ui.state.display import SPEEDS
from tis_gui.ui.state.exporting import PageSubject, Scope, Subject, export_file
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.widgets.basics import (
    Dialog,
    Label,
    choice_box,
    column,
    holder,
    message_box,
    named,
    row,
    set_ink,
)
from tis_gui.ui.widgets.preview import Preview

_PREVIEW_BYTES = 3000
_UNITS = {"auto": "Automatic", "px": "pixels", "cm": "cm", "in": "inches"}
_USUAL_WIDTHS = {"cm": 8.0, "in": 3.25}
_SWITCHES = {
    "transparent": ("Transparent ground", False),
    "labels": ("Names", True),
    "legend": ("Legend", True),
    "per_stage": ("One frame for each stage", False),
    "notes": ("Notes on the paper", False),
}


class ExportDialog(Dialog):
    """Its size never changes, and it remembers its options."""

    def __init__(
        self, model: Model, settings: Settings, parent: QWidget, subject: Subject, key: str = ""
    ) -> None:
        super().__init__(parent, "Export", (900, 600))
        self._model, self._settings, self._subject = model, settings, subject
        self._page = subject if isinstance(subject, PageSubject) else None
        self._formats = {entry.key: entry for entry in subject.formats}
        self._folder, self._suggested = settings.folder("export_folder"), ""
        self._make_controls(key or settings.get("export_format", "png", self._formats))
        self._lay_out()
        self._take_width()
        for box in self.scope, self.view, self.colours, self.speed:
            box.currentIndexChanged.connect(self._refresh)
        for check in self.switches.values():
            check.toggled.connect(self._refresh)
        for spin in self.size_box, self.dpi:
            spin.valueChanged.connect(self._refresh)
        self.unit.activated.connect(self._change_unit)
        self.format.currentIndexChanged.connect(self._change_format)
        self.path.textEdited.connect(self._follow_extension)
        self.finished.connect(self._finish)
        self._change_format()

    def _make_controls(self, key: str) -> None:
        get, page = self._settings.get, self._page
        self.format = choice_box(
            "Format", {k: f"{e.label} ({e.extensions[0]})" for k, e in self._formats.items()}, key
        )
        self.scope = choice_box("What to show", {})
        self.view = choice_box(
            "View", {view: view.capitalize() for view in VIEWS}, self._model.view
        )
        self.colours = choice_box(
            "Style",
            {"colour": "Colour", "print": "Print (black and white)"},
            get("export_style", ""),
        )
        self.speed = choice_box(
            "Speed", {str(speed): f"{speed:g}×" for speed in SPEEDS}, get("export_speed", "1.0")
        )
        self.switches = {
            name: named(QCheckBox(text), text) for name, (text, _) in _SWITCHES.items()
        }
        for name, (_, usual) in _SWITCHES.items():
            self.switches[name].setChecked(get(f"export_{name}", usual))
        self.switches["notes"].setChecked(self._model.display.notes)
        self._many_steps = bool(page and len(page.shown.frame.run.steps) > 60)
        if self._many_steps:
            self.switches["per_stage"].setChecked(True)
        self.size_box, self.unit = (
            named(QDoubleSpinBox(), "Width"),
            choice_box("Unit of the width", {}),
        )
        self.dpi = named(
            QSpinBox(minimum=DPIS[0], maximum=DPIS[-1], suffix=" dpi", singleStep=100), "Resolution"
        )
        self.dpi.setValue(get("export_dpi", Options.dpi, DPIS))
        self._widths: dict[str, Any] = get("export_widths", {})
        self.path, self.remark = named(QLineEdit(), "File"), named(Label(wrap=True), "Remark")
        self.remark.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.preview = Preview()

    def _lay_out(self) -> None:
        self._form = form = QFormLayout()
        form.setContentsMargins(0, 0, 0, 0)
        self._width_row = holder(row(self.size_box, self.unit))
        for label, control in (
            ("&Format", self.format), ("S&how", self.scope), ("&View", self.view),
            ("&Style", self.colours), ("Width", self._width_row), ("&Resolution", self.dpi),
            ("S&peed", self.speed), *(("", check) for check in self.switches.values()),
        ):  # fmt: skip
            form.addRow(label, control)
        browse = named(QPushButton("&Browse…", autoDefault=False), "Browse")
        browse.clicked.connect(self._browse)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = named(
            buttons.addButton("Export", QDialogButtonBox.ButtonRole.AcceptRole), "Export"
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        side = column(form, self.remark, spacing=12)
        side.setStretch(1, 1)
        controls = holder(side)
        controls.setFixedWidth(340)
        top = row(controls, self.preview, spacing=14)
        self.setLayout(
            column(top, row(Label("File"), self.path, browse), buttons, margin=14, spacing=10)
        )

    @property
    def entry(self) -> Format:
        return self._formats[self.format.currentData()]

    @property
    def _is_talk(self) -> bool:
        return self._page is not None and self._page.is_talk

    @property
    def options(self) -> Options:
        unit, size = self.unit.currentData(), self.size_box.value()
        switches: dict[str, Any] = {
            name: check.isChecked() for name, check in self.switches.items()
        }
        width = None if unit == "auto" else round(size) if unit == "px" else f"{size:g}{unit}"
        view = self.view.currentData() if self.entry.content is not Content.GRAPH else None
        if self._is_talk:  # each page has its own view and its own steps
            view, switches["per_stage"] = None, False
        speed = float(self.speed.currentData())
        return Options(
            view,
            self.colours.currentData(),
            width=width,
            dpi=self.dpi.value(),
            speed=speed,
            **switches,
        )

    def _take_width(self) -> None:
        """Each format keeps its own width."""
        entry = self.entry
        units = [
            "px" if entry.pixels else "auto",
            *(["cm", "in"] if entry.content is Content.PICTURE else []),
        ]
        kept = self._widths.get(entry.key)
        unit, size = (
            kept
            if isinstance(kept, list) and len(kept) == 2 and kept[0] in units
            else (units[0], 0)
        )
        self.unit.clear()
        for key in units:
            self.unit.addItem(_UNITS[key], key)
        self.unit.setCurrentIndex(units.index(unit))
        self._size_in(unit, size if isinstance(size, int | float) else 0)

    def _size_in(self, unit: str, size: float = 0) -> None:
        least, most, decimals = (
            (WIDTHS[0], WIDTHS[-1], 0)
            if unit == "px"
            else (2, 120, 1)
            if unit == "cm"
            else (0.8, 47, 2)
        )
        with QSignalBlocker(self.size_box):
            self.size_box.setDecimals(decimals)
            self.size_box.setRange(least, most)
            self.size_box.setSingleStep(100 if unit == "px" else 0.5)
            self.size_box.setValue(size or _USUAL_WIDTHS.get(unit) or self.entry.pixels or 0)
        self.size_box.setVisible(unit != "auto")

    def _change_unit(self) -> None:
        self._size_in(self.unit.currentData())
        self._refresh()

    def _change_format(self) -> None:
        self._take_width()
        scopes = self._page.scopes(self.entry) if self._page else {}
        chosen = self.scope.currentData()
        with QSignalBlocker(self.scope):
            self.scope.clear()
            for scope, text in scopes.items():
                self.scope.addItem(text, scope.value)
            self.scope.setCurrentIndex(max(self.scope.findData(chosen), 0))
        self._refresh()

    def _show_what_applies(self) -> None:
        entry, page = self.entry, self._page
        drawn, whole = entry.content is not Content.GRAPH, entry.content is Content.DEMONSTRATION
        for control, visible in {
            self.scope: self.scope.count() > 1,
            self.view: drawn and bool(page) and not self._is_talk,
            self.colours: drawn,
            self._width_row: entry.content is Content.PICTURE or bool(entry.pixels),
            self.dpi: entry.has_dpi,
            self.speed: entry.is_animated,
            self.switches["transparent"]: drawn and entry.can_be_transparent,
            self.switches["labels"]: drawn and bool(page),
            self.switches["legend"]: drawn and bool(page),
            self.switches["per_stage"]: whole and not self._is_talk,
            self.switches["notes"]: whole,
        }.items():
            self._form.setRowVisible(control, visible)

    def _refresh(self) -> None:
        if self._page:
            self._page.scope = Scope(self.scope.currentData())
        entry, options, subject, jobs = self.entry, self.options, self._subject, self._model.jobs
        self._widths[entry.key] = [self.unit.currentData(), self.size_box.value()]
        self._show_what_applies()
        self._suggest_name()
        jobs.cancel("preview")
        try:
            remark = subject.check(entry, options)
        except TisError as error:
            self._refuse(error)
            return
        self.confirm.setEnabled(True)
        self._say(remark)

        def drawn(figure: Figure) -> None:
            self.preview.show_figure(figure, options.ground(entry) is None)
            if entry.content is Content.PICTURE and (warning := legibility(figure, options)):
                self._say(f"{remark} {warning}".strip())

        if entry.content is Content.GRAPH:
            self.preview.show_text("")
            jobs.start(
                "preview",
                lambda p: _beginning(subject.contents(entry, options, p)),
                self.preview.show_text,
                refused=self._refuse,
            )
        else:
            jobs.start(
                "preview", partial(subject.figure, entry, options), drawn, refused=self._refuse
            )

    def _refuse(self, error: TisError) -> None:
        self._say(str(error), trouble=True)
        self.preview.show_figure(None)
        self.confirm.setEnabled(False)

    def _say(self, text: str, *, trouble: bool = False) -> None:
        palette = self._model.display.palette
        self.remark.setText(clipped(text, 600))
        set_ink(self.remark, palette.bad if trouble else palette.ink)

    def _suggest_name(self) -> None:
        """Keep a name that the user chose, and only make its extension agree."""
        typed, entry = unquoted(self.path.text()), self.entry
        name = self._subject.stem(entry) + entry.extensions[0]
        if not typed or Path(typed).name == self._suggested:
            self.path.setText(str((Path(typed).parent if typed else self._folder) / name))
        elif (
            (other := self._named_format(typed)) and other is not entry and not self._is_kept(typed)
        ):
            ending = next(e for e in other.extensions if typed.lower().endswith(e))
            self.path.setText(typed[: -len(ending)] + entry.extensions[0])
        self._suggested = name

    def _named_format(self, text: str) -> Format | None:
        endings = [
            (len(e), key)
            for key, entry in self._formats.items()
            for e in entry.extensions
            if text.lower().endswith(e)
        ]
        return self._formats[max(endings)[1]] if endings else None

    def _is_kept(self, text: str) -> bool:
        """Whether the chosen format may have this name, as slides may be called lecture.pdf."""
        other = self._named_format(text)
        return self.entry.fits(text) and (other is None or other.extensions[0].count(".") == 1)

    def _follow_extension(self, text: str) -> None:
        if (entry := self._named_format(unquoted(text))) and not self._is_kept(unquoted(text)):
            self.format.setCurrentIndex(self.format.findData(entry.key))

    def _browse(self) -> None:
        patterns = " ".join(
            dict.fromkeys(f"*.{e.rpartition('.')[2]}" for e in self.entry.extensions)
        )
        chosen, _ = QFileDialog.getSaveFileName(
            self, "Export", unquoted(self.path.text()), f"{self.entry.label} ({patterns})",
            options=QFileDialog.Option.DontConfirmOverwrite,
        )  # fmt: skip
        if chosen:
            self.path.setText(chosen)
            self._follow_extension(chosen)

    def accept(self) -> None:
        self._follow_extension(self.path.text())
        text = unquoted(self.path.text())
        try:
            path = self._folder / os.path.expanduser(text)  # noqa: PTH111
            if text and not self.entry.fits(path.name) and not os.path.isdir(path):  # noqa: PTH112
                path = path.with_name(path.name + self.entry.extensions[0])
            check_target(path)
            self._subject.check(self.entry, self.options)
        except (ValueError, OSError) as error:
            self._say(str(error), trouble=True)
            return
        if path.exists():
            question = f"{path.name} exists already. Replace it?"
            message_box(self, question, {"Replace": lambda: self._export(path), "Cancel": None})
        else:
            self._export(path)

    def _export(self, path: Path) -> None:
        self._settings.put(export_folder=str(path.parent), export_format=self.entry.key)
        export_file(self._model, self._subject, path, self.entry, self.options)
        super().accept()

    def _finish(self) -> None:
        self._model.jobs.cancel("preview")
        kept = {
            name: check
            for name, check in self.switches.items()
            if name != "per_stage" or not self._many_steps
        }
        self._settings.put(
            export_style=self.colours.currentData(),
            export_speed=self.speed.currentData(),
            export_dpi=self.dpi.value(),
            export_widths=self._widths,
            **{f"export_{name}": check.isChecked() for name, check in kept.items()},
        )


def _beginning(pieces: Iterator[bytes]) -> str:
    start = b""
    for piece in pieces:
        start += piece
        if len(start) > _PREVIEW_BYTES:
            return start[:_PREVIEW_BYTES].decode(errors="ignore") + "…"
    return start.decode()
