"""Light and dark. The system decides, unless the user picks one for a projector."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from tis_gui.drawing.figures.look import DARK, LIGHT, Palette, ink_on

THEMES = {"system": None, "light": LIGHT, "dark": DARK}
_Role = QPalette.ColorRole


def figure_palette(widgets: QPalette) -> Palette:
    """The colours for figures that go with these widgets."""
    return DARK if widgets.color(_Role.Window).lightness() < 128 else LIGHT


def apply_theme(name: str) -> None:
    colours = THEMES[name]
    QApplication.setPalette(_widget_palette(colours) if colours else QPalette())


def _widget_palette(colours: Palette) -> QPalette:
    palette = QPalette(
        QColor(colours.tint(colours.arc, 0.1)),
        QColor(colours.tint(colours.arc, 0.14 if colours is DARK else 0.07)),
    )
    for colour, roles in (
        (colours.ground, (_Role.Base, _Role.ToolTipBase)),
        (colours.ink, (_Role.Text, _Role.WindowText, _Role.ButtonText, _Role.ToolTipText)),
        (colours.muted, (_Role.PlaceholderText,)),
        (colours.accent, (_Role.Highlight, _Role.Link)),
        (ink_on(colours.accent), (_Role.HighlightedText,)),
    ):
        for role in roles:
            palette.setColor(role, QColor(colour))
    for role in _Role.Text, _Role.WindowText, _Role.ButtonText:
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(colours.tint(colours.ink, 0.4)))
    return palette
