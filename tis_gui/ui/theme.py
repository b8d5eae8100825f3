"""One look, in light, dark and high contrast. The system decides which, unless the user does."""

from dataclasses import dataclass
from string import Template

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from tis_gui.render.figures.contrast import (
    BLACK,
    LINE_CONTRAST,
    ink_on,
    mixed,
    standing_out,
)
from tis_gui.render.figures.look import DARK, LIGHT, Palette
from tis_gui.ui import assets, high_contrast

THEMES = {"system": None, "light": LIGHT, "dark": DARK}
_Role = QPalette.ColorRole


@dataclass
class _Applied:
    name: str = "system"
    system: QPalette | None = None
    """The system's palette, which Qt no longer tells once ours has replaced it."""


_applied = _Applied()


def figure_palette(widgets: QPalette) -> Palette:
    """The colours for figures that go with these widgets."""
    if not _is_ours(widgets) and high_contrast.is_high_contrast(widgets):
        return high_contrast.colours_for(widgets)
    return DARK if _is_dark(widgets) else LIGHT


def _is_dark(widgets: QPalette) -> bool:
    return widgets.color(_Role.Window).lightness() < 128


def _is_ours(widgets: QPalette) -> bool:
    colours = DARK if _is_dark(widgets) else LIGHT
    has_our_window = widgets.color(_Role.Window).name() == _window_colour(colours)
    return has_our_window and widgets.color(_Role.Highlight).name() == colours.accent


def _system_palette() -> QPalette:
    now = QApplication.palette()
    if _applied.system is None or not _is_ours(now):
        _applied.system = now
    return _applied.system


def system_is_dark() -> bool:
    """Some desktops tell only by their palette."""
    scheme = QApplication.styleHints().colorScheme()
    if scheme == Qt.ColorScheme.Unknown:
        return _is_dark(_system_palette())
    return scheme == Qt.ColorScheme.Dark


def apply_theme(name: str) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    _applied.name = name
    widgets = _system_palette()
    if name == "system" and high_contrast.is_high_contrast(widgets):
        table = high_contrast_table(widgets)
    else:
        colours = THEMES[name] or (DARK if system_is_dark() else LIGHT)
        table = colour_table(colours)
        widgets = _widget_palette(colours)
    if not application.styleSheet():
        application.setStyle("Fusion")
        application.setAttribute(Qt.ApplicationAttribute.AA_UseStyleSheetPropagationInWidgetStyles)
    sheet = _style_sheet(table)
    is_new = application.styleSheet() != sheet
    if is_new or _is_ours(widgets) != _is_ours(application.palette()):
        application.setPalette(widgets)
    if is_new:  # to set it again would restyle every widget
        application.setStyleSheet(sheet)


class SystemWatcher(QObject):
    """Follows a change of the system's colours, such as high contrast being turned on."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        window.installEventFilter(self)
        hints = QApplication.styleHints()
        if hasattr(hints, "accessibility"):
            hints.accessibility().contrastPreferenceChanged.connect(self._look_again)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ThemeChange:
            self._look_again()
        return False

    def _look_again(self) -> None:
        QApplication.setPalette(QPalette())  # an empty one lets the system's show through
        apply_theme(_applied.name)


def _window_colour(colours: Palette) -> str:
    return colours.tint(colours.arc, 0.08 if colours is DARK else 0.06)


def colour_table(colours: Palette) -> dict[str, str]:
    """The colours that `style.qss` names."""
    is_dark = colours is DARK
    hover = colours.tint(colours.arc, 0.15 if is_dark else 0.1)
    return {
        "window": _window_colour(colours),
        "ground": colours.ground,
        "control": colours.tint(colours.arc, 0.11 if is_dark else 0),
        "hover": hover,
        "rule": colours.tint(colours.arc, 0.2),
        "edge": standing_out(colours.line(colours.arc, 0), hover, LINE_CONTRAST),
        "faint": colours.tint(colours.ink, 0.4),
        "muted": colours.muted,
        "placeholder": colours.muted,
        "ink": colours.ink,
        "accent": colours.accent,
        "accent_hover": mixed(colours.accent, colours.ink, 0.2),
        "on_accent": ink_on(colours.accent),
        "chosen": colours.tint(colours.accent, 0.28 if is_dark else 0.14),
    }


def high_contrast_table(system: QPalette) -> dict[str, str]:
    colours = high_contrast.colours_for(system)
    on_accent = system.color(QPalette.ColorGroup.Active, _Role.HighlightedText).name()
    return {
        "window": colours.ground,
        "ground": colours.ground,
        "control": colours.ground,
        "hover": colours.wash(colours.accent),
        "rule": colours.line(colours.ink, 0),
        "edge": colours.ink,
        "faint": system.color(QPalette.ColorGroup.Disabled, _Role.Text).name(),
        "muted": colours.ink,
        "placeholder": colours.line(colours.ink, 0.7),
        "ink": colours.ink,
        "accent": colours.accent,
        "accent_hover": colours.accent,
        "on_accent": standing_out(on_accent, colours.accent),
        "chosen": colours.tint(colours.accent, 0.2),
    }


def _style_sheet(table: dict[str, str]) -> str:
    def tick_on(fill: str) -> str:
        return "tick-black" if ink_on(fill) == BLACK else "tick-white"

    return Template(assets.text("style.qss")).substitute(
        table,
        icons=assets.ICONS.as_posix(),
        tick=tick_on(table["accent"]),
        menu_tick=tick_on(table["ground"]),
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
