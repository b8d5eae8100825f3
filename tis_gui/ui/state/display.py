"""How things are shown, as opposed to what is shown."""

from typing import Any

from PySide6.QtCore import QObject, Signal

from tis_gui.render.figures.look import LIGHT, Palette


class Display(QObject):
    changed = Signal()
    zoom_requested = Signal(float)
    """A factor, or 0 to fit."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.palette: Palette = LIGHT
        self.theme = "system"
        self.motion = True
        self.speed = 1.0
        self.notes = False
        self.single_keys = True
        """Whether a letter, a digit or a sign alone is a command. Dictation would set them off."""
        self.panels = True
        """Whether the input and the inspector are wanted beside the picture."""
        self.playing = False
        self.reversing = False
        self.presenting = False
        self.exploring = False
        """Follows the page on the screen."""
        self.only_words = False
        """Follows it too."""
        self.asking = False
        """A talk shows the question alone, and holds back the verdict."""
        self.holding = False
        """A talk has not given the page's verdict yet, though it may show its steps."""
        self.blank = False
        """A talk shows a black screen."""

    @property
    def on_canvas(self) -> bool:
        """Whether the graph and its steps are what is on the screen."""
        return not (self.exploring or self.asking or self.only_words)

    def set(self, **values: Any) -> None:
        if any(getattr(self, name) != value for name, value in values.items()):
            vars(self).update(values)
            self.changed.emit()

    def toggle(self, name: str) -> None:
        self.set(**{name: not getattr(self, name)})
