"""How things are shown, as opposed to what is shown."""

from typing import Any

from PySide6.QtCore import QObject, Signal

from tis_gui.drawing.marks.look import LIGHT, Look, Palette

VIEWS = ("circle", "matrix", "both")
SPEEDS = (0.5, 1.0, 2.0, 4.0)


class Display(QObject):
    changed = Signal()
    zoom_requested = Signal(float)
    """A factor, or 0 to fit."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.palette: Palette = LIGHT
        self.view = VIEWS[0]
        self.motion = True
        self.speed = 1.0
        self.playing = False
        self.reversing = False
        self.presenting = False

    @property
    def look(self) -> Look:
        return Look(self.palette)

    def set(self, **values: Any) -> None:
        if any(getattr(self, name) != value for name, value in values.items()):
            vars(self).update(values)
            self.changed.emit()
