"""Explore's controls, made from the rows of the fields that they set."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QComboBox, QSpinBox, QWidget

from tis_gui.explore.control import Control, controls_of
from tis_gui.ui.widgets.controls import button, choice_box, named
from tis_gui.ui.widgets.layouts import set_shown


class _Made(NamedTuple):
    widget: QWidget
    show_value: Callable[[Any], None]


class Controls:
    """A widget for each field of `owner` that has a label. Using one calls `change(name=value)`."""

    def __init__(self, owner: type, change: Callable[..., None]) -> None:
        self._change = change
        self._made = {row: self._make(row) for row in controls_of(owner) if row.label}
        self.widgets = {row.name: made.widget for row, made in self._made.items()}

    def all_but(self, name: str) -> list[QWidget]:
        return [widget for other, widget in self.widgets.items() if other != name]

    def show(self, values: object) -> None:
        for row, (widget, show_value) in self._made.items():
            with QSignalBlocker(widget):
                show_value(getattr(values, row.name))
            set_shown(widget, row.applies(values))

    def _make(self, row: Control) -> _Made:
        def choose(value: object) -> None:
            self._change(**{row.name: value})

        if row.choices:
            box = choice_box(row.label, row.choices, row.default)
            box.activated.connect(lambda index: choose(list(row.choices)[index]))
            return _Made(box, partial(select, box))
        if isinstance(row.default, bool):
            check = button(QCheckBox, row.label)
            check.toggled.connect(choose)
            return _Made(check, check.setChecked)
        if isinstance(row.allowed, range):
            spin = named(QSpinBox(minimum=row.allowed[0], maximum=row.allowed[-1]), row.label)
            spin.setKeyboardTracking(False)
            spin.setFixedWidth(spin.fontMetrics().horizontalAdvance("0" * 9))
            spin.valueChanged.connect(choose)
            return _Made(spin, spin.setValue)
        raise TypeError(f"There is no kind of control for {row.name}.")


def select(box: QComboBox, key: object) -> None:
    box.setCurrentIndex(max(box.findData(str(key)), 0))
