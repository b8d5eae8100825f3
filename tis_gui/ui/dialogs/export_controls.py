"""The export dialog's control for each option, made from its row."""

from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QSignalBlocker, Signal, SignalInstance
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QSpinBox, QWidget

from tis_gui.export.options import LEAST_PIXELS, MOST_PIXELS, PRINTED_CM, ExportOption
from tis_gui.formats.writing.table import Content, Format
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.widgets.controls import choice_box, named
from tis_gui.ui.widgets.layouts import row


class Control(NamedTuple):
    widget: QWidget
    changed: SignalInstance
    value: Callable[[], Any]
    remember: Callable[[], None]


def control_for(option: ExportOption, settings: Settings, suggested: Any = None) -> Control:
    """It starts with the suggested value, or else with the one from last time."""
    key, name = f"export_{option.name}", option.label.replace("&", "")

    def start(default: Any, allowed: Any = None) -> Any:
        return settings.get(key, default, allowed) if suggested is None else suggested

    def remember(value: Callable[[], Any]) -> Callable[[], None]:
        return lambda: settings.put(**{key: value()})

    if option.is_switch:
        check = named(QCheckBox(option.label), name)
        check.setChecked(start(option.default))
        return Control(check, check.toggled, check.isChecked, remember(check.isChecked))
    if option.choices:
        values = {str(value): value for value in option.choices}
        box = choice_box(name, option.choices, start(str(option.default), values))
        return Control(
            box,
            box.currentIndexChanged,
            lambda: values[box.currentData()],
            remember(box.currentData),
        )
    assert option.limits
    least, most = option.limits
    spin = named(QSpinBox(minimum=least, maximum=most, suffix=f" {option.unit}"), name)
    spin.setSingleStep(10 ** (len(str(option.default)) - 1))
    spin.setValue(start(option.default, range(least, most + 1)))
    return Control(spin, spin.valueChanged, spin.value, remember(spin.value))


class _Unit(NamedTuple):
    label: str
    least: float
    most: float
    decimals: int
    step: float
    usual: float


_UNITS = {
    "auto": _Unit("Automatic", 0, 0, 0, 0, 0),
    "px": _Unit("pixels", LEAST_PIXELS, MOST_PIXELS, 0, 100, 0),
    "cm": _Unit("cm", *PRINTED_CM, 1, 0.5, 8),
    "in": _Unit("inches", 0.8, 47, 2, 0.5, 3.25),
}


class WidthBox(QWidget):
    """A size and its unit. Each format keeps its own."""

    changed = Signal()

    def __init__(self, settings: Settings, entry: Format) -> None:
        super().__init__()
        self._settings, self._entry = settings, entry
        self._kept: dict[str, Any] = settings.get("export_widths", {})
        self.size_box = named(QDoubleSpinBox(), "Width")
        self.unit = choice_box("Unit of the width", {})
        self.setLayout(row(self.size_box, self.unit))
        self.size_box.valueChanged.connect(self._keep)
        self.unit.activated.connect(self._change_unit)

    @property
    def control(self) -> Control:
        return Control(
            self, self.changed, self._width, lambda: self._settings.put(export_widths=self._kept)
        )

    def _width(self) -> int | str | None:
        unit, size = self.unit.currentData(), self.size_box.value()
        if unit == "auto":
            return None
        return round(size) if unit == "px" else f"{size:g}{unit}"

    def follow(self, entry: Format) -> None:
        self._entry = entry
        units = ["px" if entry.pixels else "auto"]
        if entry.content is Content.PICTURE:
            units += ["cm", "in"]
        self.unit.clear()
        for key in units:
            self.unit.addItem(_UNITS[key].label, key)
        match self._kept.get(entry.key):
            case [unit, int() | float() as size] if unit in units:
                self.unit.setCurrentIndex(units.index(unit))
                self._show_size(size)
            case _:
                self._show_size()

    def _show_size(self, size: float = 0) -> None:
        unit = _UNITS[self.unit.currentData()]
        with QSignalBlocker(self.size_box):
            self.size_box.setDecimals(unit.decimals)
            self.size_box.setRange(unit.least, unit.most)
            self.size_box.setSingleStep(unit.step)
            self.size_box.setValue(size or unit.usual or self._entry.pixels or 0)
        self.size_box.setVisible(unit.most > 0)

    def _change_unit(self) -> None:
        self._show_size()
        self._keep()

    def _keep(self) -> None:
        self._kept[self._entry.key] = [self.unit.currentData(), self.size_box.value()]
        self.changed.emit()
