"""The system's high-contrast theme: whether one is on, and our colours for it."""

import sys

from PySide6.QtGui import QGuiApplication, QPalette

from tis_gui.render.figures.contrast import BLACK, TEXT_CONTRAST, contrast, ink_on, standing_out
from tis_gui.render.figures.look import DARK, LIGHT, Palette

_HIGH = 7.0
_Role = QPalette.ColorRole


def is_preferred() -> bool:
    """Qt says so from 6.10 on."""
    hints = QGuiApplication.styleHints()
    if not hasattr(hints, "accessibility"):
        return False
    return hints.accessibility().contrastPreference().name == "HighContrast"


def is_high_contrast(system: QPalette) -> bool:
    """Such a theme has one ground for windows, fields and buttons, where others have shades."""
    if is_preferred():
        return True
    if sys.platform == "darwin":  # its ordinary theme can be as flat, and it has no other
        return False
    ground = _name(system, _Role.Window)
    is_flat = ground == _name(system, _Role.Base) == _name(system, _Role.Button)
    return is_flat and contrast(_name(system, _Role.WindowText), ground) >= _HIGH


def colours_for(system: QPalette) -> Palette:
    """The system's ground, ink and highlight. Colours that it has no role for are made stronger."""
    ground = _name(system, _Role.Window)
    usual = LIGHT if ink_on(ground) == BLACK else DARK

    def strong(colour: str) -> str:
        return standing_out(colour, ground, _HIGH)

    ink = strong(_name(system, _Role.WindowText))
    return usual._replace(
        ground=ground,
        ink=ink,
        muted=ink,
        arc=ink,
        accent=standing_out(_name(system, _Role.Highlight), ground, 6),  # 4.5 on its own tints
        unjoined=strong(usual.unjoined),
        good=strong(usual.good),
        bad=strong(usual.bad),
        wins=strong(usual.wins),
        losses=strong(usual.losses),
        marked=strong(usual.marked),
        line_contrast=TEXT_CONTRAST,
    )


def _name(palette: QPalette, role: QPalette.ColorRole) -> str:
    return palette.color(QPalette.ColorGroup.Active, role).name()
