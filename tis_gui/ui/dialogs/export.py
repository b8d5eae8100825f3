"""The one export dialog, with a live preview."""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import (
    QCheckBox,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QPushButton,
    QWidget,
)

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.notation import clipped
from tis_gui.export.advice import legibility
from tis_gui.export.options import EXPORT_OPTIONS, ExportOption, Options, WidthOption
from tis_gui.formats.writing.safe_file import check_target, check_typed
from tis_gui.formats.writing.table import Content, Format
from tis_gui.render.figures.figure import Figure
from tis_gui.render.figures.look import NO_FOCUS
from tis_gui.ui.argument import unquoted
from tis_gui.ui.dialogs.export_controls import WidthBox, control_for
from tis_gui.ui.state.exporting import PageSubject, Subject, export_file
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.widgets.controls import choice_box, named
from tis_gui.ui.widgets.dialog import Dialog, message_box
from tis_gui.ui.widgets.layouts import column, holder, row
from tis_gui.ui.widgets.preview import Preview
from tis_gui.ui.widgets.room import for_type
from tis_gui.ui.widgets.text import Label, LiveLabel, set_ink

_PREVIEW_BYTES = 3000


class ExportDialog(Dialog):
    """Its size never changes, and it remembers its options."""

    def __init__(
        self, model: Model, settings: Settings, parent: QWidget, subject: Subject, key: str = ""
    ) -> None:
        super().__init__(parent, "Export", 900, 600)
        self._model, self._settings, self._subject = model, settings, subject
        self._page = subject if isinstance(subject, PageSubject) else None
        self._formats = {entry.key: entry for entry in subject.formats}
        self._folder, self._suggested = settings.folder("export_folder"), ""
        usual = subject.formats[0].key
        self._make_controls(key or settings.get("export_format", usual, self._formats))
        self._has_chosen_scope = False
        self._lay_out()
        self.scope.currentIndexChanged.connect(self._change_scope)
        self.highlight.toggled.connect(self._refresh)
        for control in self.controls.values():
            control.changed.connect(self._refresh)
        self.format.currentIndexChanged.connect(self._change_format)
        self.path.textEdited.connect(self._follow_extension)
        self.finished.connect(self._finish)
        self._change_format()

    def _make_controls(self, key: str) -> None:
        self.format = choice_box(
            "Format", {k: f"{e.label} ({e.extensions[0]})" for k, e in self._formats.items()}, key
        )
        self.scope = choice_box("What to show", {})
        self.width_box = WidthBox(self._settings, self.entry)
        self._suggestions = self._page.suggestions if self._page else {}
        self.controls = {
            option.name: self.width_box.control
            if isinstance(option, WidthOption)
            else control_for(option, self._settings, self._suggestions.get(option.name))
            for option in EXPORT_OPTIONS
        }
        self._selected = self._page.selected if self._page else NO_FOCUS
        what = "chosen fact" if self._selected.vertex is None else "selected vertex"
        self.highlight = QCheckBox(f"Highlight the {what}")
        self.highlight.setChecked(True)
        self.path, self.remark = named(QLineEdit(), "File"), LiveLabel(wrap=True)
        self.remark.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.preview = Preview()

    def _lay_out(self) -> None:
        self._form = form = QFormLayout()
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("&Format", self.format)
        form.addRow("S&how", self.scope)
        for option in sorted(EXPORT_OPTIONS, key=lambda option: option.is_switch):
            form.addRow("" if option.is_switch else option.label, self.controls[option.name].widget)
        form.addRow("", self.highlight)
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
        controls.setFixedWidth(for_type(self, 340))
        top = row(controls, self.preview, spacing=14)
        self.lay_out(top, row(Label("File"), self.path, browse), buttons, spacing=10)

    @property
    def entry(self) -> Format:
        return self._formats[self.format.currentData()]

    def _applies(self, option: ExportOption) -> bool:
        fits = not option.pages_only
        if self._page:
            fits = not option.sheets_only and (option.in_talks or not self._page.is_talk)
        return fits and option.applies(self.entry)

    @property
    def options(self) -> Options:
        """What is out of sight has its default."""
        shown = filter(self._applies, EXPORT_OPTIONS)
        return Options(**{option.name: self.controls[option.name].value() for option in shown})

    def _change_format(self) -> None:
        self.width_box.follow(self.entry)
        scopes = self._subject.scopes(self.entry)
        chosen = self.scope.currentData() if self._page or self._has_chosen_scope else None
        with QSignalBlocker(self.scope):
            self.scope.clear()
            for scope, text in scopes.items():
                self.scope.addItem(text, str(scope))
            self.scope.setCurrentIndex(max(self.scope.findData(chosen), 0))
        self._refresh()

    def _change_scope(self) -> None:
        self._has_chosen_scope = True
        self._refresh()

    def _show_what_applies(self) -> None:
        self._form.setRowVisible(self.scope, self.scope.count() > 1)
        is_picture = self.entry.content is Content.PICTURE
        self._form.setRowVisible(self.highlight, is_picture and self._selected != NO_FOCUS)
        for option in EXPORT_OPTIONS:
            self._form.setRowVisible(self.controls[option.name].widget, self._applies(option))

    def _refresh(self) -> None:
        self._subject.scope = self.scope.currentData()
        if self._page:
            self._page.shows_selected = self.highlight.isChecked()
        entry, options, subject, jobs = self.entry, self.options, self._subject, self._model.jobs
        self._show_what_applies()
        self._suggest_name()
        jobs.cancel(Lane.PREVIEW)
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
                Lane.PREVIEW,
                lambda p: _beginning(subject.contents(entry, options, p)),
                self.preview.show_text,
                refused=self._refuse,
            )
        else:
            jobs.start(
                Lane.PREVIEW, partial(subject.figure, entry, options), drawn, refused=self._refuse
            )

    def _refuse(self, error: TisError) -> None:
        self._say(str(error), trouble=True)
        self.preview.show_figure(None)
        self.confirm.setEnabled(False)

    def _say(self, text: str, *, trouble: bool = False) -> None:
        palette = self._model.display.palette
        self.remark.setText(clipped(text, 600))
        set_ink(self.remark, palette.bad if trouble else palette.ink)
        if trouble:
            QTimer.singleShot(0, self, self._reveal_remark)  # once it has been given its room

    def _reveal_remark(self) -> None:
        self.body.reveal(self.remark)

    def _suggest_name(self) -> None:
        """Keep a name that the user chose, and only make its extension agree."""
        typed, entry = unquoted(self.path.text()), self.entry
        key = "-answers" if self.options.answers else ""
        name = self._subject.stem(entry) + key + entry.extensions[0]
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
            check_typed(text)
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
        self._model.jobs.cancel(Lane.PREVIEW)
        for name, control in self.controls.items():
            if name not in self._suggestions:
                control.remember()


def _beginning(pieces: Iterator[bytes]) -> str:
    start = b""
    for piece in pieces:
        start += piece
        if len(start) > _PREVIEW_BYTES:
            return start[:_PREVIEW_BYTES].decode(errors="ignore") + "…"
    return start.decode()
