"""One look, in light and dark. The system decides which, unless the user does."""

from functools import cache
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from tis_gui.render.figures.look import DARK, LIGHT, Palette, ink_on, mixed
from tis_gui.ui import assets

THEMES = {"system": None, "light": LIGHT, "dark": DARK}
_Role = QPalette.ColorRole


def figure_palette(widgets: QPalette) -> Palette:
    """The colours for figures that go with these widgets."""
    return DARK if widgets.color(_Role.Window).lightness() < 128 else LIGHT


def system_is_dark() -> bool:
    was_dark, scheme = _began_dark(), QApplication.styleHints().colorScheme()
    return was_dark if scheme == Qt.ColorScheme.Unknown else scheme == Qt.ColorScheme.Dark


@cache
def _began_dark() -> bool:
    """Some desktops tell only by their palette, which ours then replaces."""
    return figure_palette(QApplication.palette()) is DARK


def apply_theme(name: str) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    by_system = DARK if system_is_dark() else LIGHT
    colours = THEMES[name] or by_system
    sheet = _style_sheet(colours)
    if application.styleSheet() == sheet:  # to set it again would restyle every widget
        return
    if not application.styleSheet():
        application.setStyle("Fusion")
        application.setAttribute(Qt.ApplicationAttribute.AA_UseStyleSheetPropagationInWidgetStyles)
    application.setPalette(_widget_palette(colours))
    application.setStyleSheet(sheet)


def _window_colour(colours: Palette) -> str:
    return colours.tint(colours.arc, 0.08 if colours is DARK else 0.06)


def _style_sheet(colours: Palette) -> str:
    is_dark = colours is DARK
    return Template(assets.text("style.qss")).substitute(
        icons=assets.ICONS.as_posix(),
        tick="tick-black" if is_dark else "tick-white",
        menu_tick="tick-white" if is_dark else "tick-black",
        window=_window_colour(colours),
        ground=colours.ground,
        control=colours.tint(colours.arc, 0.14 if is_dark else 0),
        hover=colours.tint(colours.arc, 0.22 if is_dark else 0.1),
        rule=colours.tint(colours.arc, 0.2),
        edge=colours.tint(colours.arc, 0.38),
        faint=colours.tint(colours.ink, 0.4),
        muted=colours.muted,
        ink=colours.ink,
        accent=colours.accent,
        accent_hover=mixed(colours.accent, colours.ink, 0.2),
        on_accent=ink_on(colours.accent),
        chosen=colours.tint(colours.accent, 0.28 if is_dark else 0.14),
        chosen_edge=colours.tint(colours.accent, 0.55),
    )


def _widget_palette(colours: Palette) -> QPalette:
    palette = QPalette(QColor(colours.tint(colours.arc, 0.1)), QColor(_window_colour(colours)))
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
