"""The one export dialog, with a live preview."""

from pathlib import Path

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QSpinBox,
    QWidget,
)

from tis_gui import export
from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.progress import Progress
from tis_gui.drawing.marks.figure import Box, Figure, Mark
from tis_gui.drawing.marks.look import LIGHT
from tis_gui.drawing.scene import VIEWS
from tis_gui.formats.writing.safe_file import check_target
from tis_gui.formats.writing.table import FORMATS, Content, Format, format_of
from tis_gui.replay.run import Frame
from tis_gui.ui.exporting import options_on_screen, save
from tis_gui.ui.state.history import Page
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.widgets.basics import Dialog, Label, column, message_box, named, row, set_ink
from tis_gui.ui.widgets.figure_view import FigureView

_PREVIEW_BYTES = 3000


def _choice(name: str, items: dict[str, str], current: str) -> QComboBox:
    box = named(QComboBox(maxVisibleItems=20), name)
    for key, text in items.items():
        box.addItem(text, key)
    box.setCurrentIndex(box.findData(current))
    return box


def _check_box(text: str, checked: bool) -> QCheckBox:
    box = named(QCheckBox(text), text)
    box.setChecked(checked)
    return box


class ExportDialog(Dialog):
    """Exports the frame that was on show when it opened."""

    def __init__(self, model: Model, settings: Settings, parent: QWidget, key: str = "") -> None:
        super().__init__(parent, "Export")
        self._model, self._settings = model, settings
        self._shown, self._document = model.frame, model.shown
        self._on_screen = options_on_screen(model)
        self._suggested = ""
        self._figure: Figure | None = None
        self._make_controls(key or settings.get("export_format", "png", FORMATS))
        self._lay_out()
        folder = Path(settings.get("export_folder", ""))
        self._folder = folder if folder.is_absolute() and folder.is_dir() else Path.cwd()
        for box in self.format, self.step, self.view, self.colours:
            box.currentIndexChanged.connect(self._refresh)
        for check in self.transparent, self.labels, self.legend, self.per_stage:
            check.toggled.connect(self._refresh)
        self.pixels.valueChanged.connect(self._refresh)
        self.format.currentIndexChanged.connect(
            lambda: self.pixels.setValue(export.Options().pixels(self.entry))
        )
        self.path.textEdited.connect(self._follow_extension)
        self.finished.connect(lambda: model.jobs.cancel("preview"))
        self._refresh()

    def _make_controls(self, key: str) -> None:
        labels = {k: f"{entry.label} ({entry.extensions[0]})" for k, entry in FORMATS.items()}
        self.format = _choice("Format", labels, key)
        self.step = _choice(
            "Step",
            {"shown": f"Step {self._shown.index + 1:,}, as on screen", "result": "The result"},
            "shown",
        )
        self.view = _choice(
            "View", {view: view.capitalize() for view in VIEWS}, self._on_screen.view
        )
        self.colours = _choice(
            "Style", {"colour": "Colour", "print": "Print (black and white)"}, "colour"
        )
        self.transparent, self.labels, self.legend, self.per_stage = (
            _check_box(text, checked)
            for text, checked in (
                ("Transparent ground", False),
                ("Labels", True),
                ("Legend", True),
                ("One frame for each stage", len(self._shown.run.steps) > 60),
            )
        )
        self.pixels, self.dpi = (
            named(
                QSpinBox(
                    minimum=sizes[0], maximum=sizes[-1], value=value, suffix=unit, singleStep=100
                ),
                name,
            )
            for name, sizes, value, unit in (
                ("Width", export.WIDTHS, export.Options().pixels(FORMATS[key]), " pixels"),
                ("Resolution", export.DPIS, export.Options.dpi, " dpi"),
            )
        )
        self.path = named(QLineEdit(), "File")
        self.remark = named(Label(wrap=True), "Remark")
        self.picture = FigureView("Preview", self._preview)
        self.picture.ground = LIGHT.tint(LIGHT.arc, 0.3)
        self.text = named(
            QPlainTextEdit(readOnly=True, tabChangesFocus=True), "Preview of the file"
        )
        self.text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))

    def _lay_out(self) -> None:
        self._form = form = QFormLayout()
        for label, control in (
            ("&Format", self.format), ("S&how", self.step), ("&View", self.view),
            ("&Style", self.colours), ("&Width", self.pixels), ("&Resolution", self.dpi),
            ("", self.transparent), ("", self.labels), ("", self.legend), ("", self.per_stage),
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
        for preview in self.picture, self.text:
            preview.setMinimumSize(560, 440)
        self.remark.setFixedWidth(290)
        top = row(column(form, self.remark, None, spacing=12), self.picture, self.text, spacing=14)
        top.setStretch(1, 1)
        top.setStretch(2, 1)
        self.setLayout(
            column(top, row(Label("File"), self.path, browse), buttons, margin=14, spacing=10)
        )

    @property
    def entry(self) -> Format:
        return FORMATS[self.format.currentData()]

    @property
    def frame(self) -> Frame:
        return self._shown if self.step.currentData() == "shown" else self._shown.run.frame()

    @property
    def options(self) -> export.Options:
        return export.Options(
            view=self.view.currentData(),
            style=self.colours.currentData(),
            transparent=self.transparent.isChecked() and self.entry.key != "gif",
            labels=self.labels.isChecked(),
            legend=self.legend.isChecked(),
            width=self.pixels.value(),
            dpi=self.dpi.value(),
            per_stage=self.per_stage.isChecked(),
            focus=self._on_screen.focus,
        )

    def _refresh(self) -> None:
        entry, frame, options = self.entry, self.frame, self.options
        drawn, whole = entry.content is not Content.GRAPH, entry.content is Content.DEMONSTRATION
        midway = self._shown.index < len(frame.run.steps) - 1
        wanted: dict[QWidget, bool] = dict.fromkeys(
            (self.view, self.colours, self.labels, self.legend), drawn
        )
        wanted[self.step], wanted[self.per_stage] = midway and not whole, whole
        wanted[self.transparent] = drawn and entry.key != "gif"
        wanted[self.pixels], wanted[self.dpi] = entry.key in ("png", "gif"), entry.key == "png"
        for control, visible in wanted.items():
            self._form.setRowVisible(control, visible)
        self.text.setVisible(not drawn)
        self.picture.setVisible(drawn)
        self._suggest_name()
        self._model.jobs.cancel("preview")
        self.text.clear()
        self._figure = export.figure_of(frame, entry, options) if drawn else None
        self.picture.update()
        try:
            export.check(frame, entry, options)
        except TisError as error:
            self._say(str(error), trouble=True)
            self.confirm.setEnabled(False)
            return
        self.confirm.setEnabled(True)
        remarks = [export.advice(frame, entry)]
        if whole:
            remarks.append(
                f"{len(export.shown_steps(frame.run, options)):,} in all, each like this one."
            )
        if not drawn:
            remarks.append("This step is not a tournament yet." * (not frame.is_final))
            self._model.jobs.start(
                "preview", lambda p: _beginning(frame, entry, p), self.text.setPlainText
            )
        self._say(" ".join(remarks).strip())

    def _say(self, text: str, *, trouble: bool = False) -> None:
        palette = self._model.display.palette
        self.remark.setText(text)
        set_ink(self.remark, palette.bad if trouble else palette.ink)

    def _preview(self, width: float, height: float) -> Figure | None:
        if self._figure is None:
            return None
        placed = self._figure.fitted(12, 12, width - 24, height - 24, 1.6)
        size = self._figure.width * placed.scale, self._figure.height * placed.scale
        marks: list[Mark] = [Box(placed.x, placed.y, *size, LIGHT.ground)]
        if self.options.transparent:
            squares = ((i, j) for i in range(int(size[0] // 14)) for j in range(int(size[1] // 14)))
            grey = LIGHT.tint(LIGHT.arc, 0.1)
            marks += [
                Box(placed.x + 14 * i, placed.y + 14 * j, 14, 14, grey)
                for i, j in squares
                if (i + j) % 2
            ]
        return Figure(width, height, [*marks, placed])

    def _suggest_name(self) -> None:
        """Keep a name that the user chose, and only make its extension agree."""
        source, typed = self._document.source, self.path.text()
        stem = ""
        if isinstance(source, Page):
            stem = source.file.path.stem + f"-{source.index + 1}" * (
                len(source.file.tournaments) > 1
            )
        name = export.suggested_name(self.frame, self.entry, stem)
        if not typed or Path(typed).name == self._suggested:
            self.path.setText(str((Path(typed).parent if typed else self._folder) / name))
        elif (named_format := _named_format(typed)) and named_format is not self.entry:
            ending = next(e for e in named_format.extensions if typed.lower().endswith(e))
            self.path.setText(typed[: -len(ending)] + self.entry.extensions[0])
        self._suggested = name

    def _follow_extension(self, text: str) -> None:
        if entry := _named_format(text):
            self.format.setCurrentIndex(self.format.findData(entry.key))

    def _browse(self) -> None:
        patterns = " ".join(f"*{extension}" for extension in self.entry.extensions)
        chosen, _ = QFileDialog.getSaveFileName(
            self, "Export", self.path.text(), f"{self.entry.label} ({patterns})",
            options=QFileDialog.Option.DontConfirmOverwrite,
        )  # fmt: skip
        if chosen:
            self.path.setText(chosen)
            self._follow_extension(chosen)

    def accept(self) -> None:
        text = self.path.text().strip()
        path = self._folder / (Path.home() / text[2:] if text.startswith("~/") else text)
        try:
            if text and not path.suffix and not path.is_dir():
                path = path.with_name(path.name + self.entry.extensions[0])
            check_target(path)
            export.check(self.frame, format_of(path), self.options)
        except (TisError, OSError) as error:
            self._say(str(error), trouble=True)
            return
        if path.exists():
            question = f"{path.name} exists already. Replace it?"
            message_box(self, question, {"Replace": lambda: self._export(path), "Cancel": None})
        else:
            self._export(path)

    def _export(self, path: Path) -> None:
        self._settings.put(export_folder=str(path.parent), export_format=self.entry.key)
        save(self._model, self._document, self.frame, path, self.options)
        super().accept()


def _named_format(text: str) -> Format | None:
    try:
        entry = format_of(Path(text))
    except TisError:
        return None
    return entry if text.lower().endswith(entry.extensions) else None


def _beginning(frame: Frame, entry: Format, progress: Progress) -> str:
    start = b""
    for piece in export.contents(frame, entry, export.Options(), progress):
        start += piece
        if len(start) > _PREVIEW_BYTES:
            return start[:_PREVIEW_BYTES].decode(errors="ignore") + "…"
    return start.decode()
