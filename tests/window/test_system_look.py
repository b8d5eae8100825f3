"""The system's high-contrast palette and its size of font are followed."""

import pytest
import sight
from PySide6.QtCore import QEvent
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication

from tis_gui.render.figures.look import DARK, LIGHT
from tis_gui.ui import high_contrast
from tis_gui.ui.theme import apply_theme


def commonest_colour(widget):
    colours = sight.pixels(widget.grab().toImage()).reshape(-1, 3)[::7]
    names = [bytes(colour).hex() for colour in colours]
    return "#" + max(set(names), key=names.count)


def tell_of_a_new_theme(user):
    QApplication.sendEvent(user.window, QEvent(QEvent.Type.ThemeChange))
    QApplication.processEvents()


@pytest.fixture(params=sight.CONTRAST_THEMES)
def contrast_theme(request, user):
    """The window is started under it."""
    user.quit()
    QApplication.setPalette(sight.system_palette(request.param))
    user.start()
    yield sight.CONTRAST_THEMES[request.param]
    QApplication.setPalette(QPalette())


def test_a_contrast_theme_is_not_overridden(user, contrast_theme):
    ground, text, highlight, *_ = contrast_theme
    window = user.window
    user.type("4, 2, -2")
    for widget in window.menuBar(), window.input.field, window.canvas, window.transport:
        assert commonest_colour(widget) == ground
    assert QApplication.palette().color(QPalette.ColorRole.WindowText).name() == text
    assert user.model.display.palette.ink == text
    assert user.model.display.palette.accent == highlight


def test_the_user_can_choose_another_theme_and_come_back(user, contrast_theme):
    apply_theme("dark")
    QApplication.processEvents()
    assert commonest_colour(user.window.canvas) == DARK.ground
    apply_theme("system")
    QApplication.processEvents()
    assert commonest_colour(user.window.canvas) == contrast_theme[0]


def test_turning_it_off_is_followed(user, contrast_theme):
    tell_of_a_new_theme(user)  # the palette of the tests' platform is an ordinary one
    assert user.model.display.palette == LIGHT


def test_a_preference_for_contrast_is_followed_with_any_palette(user, monkeypatch):
    with monkeypatch.context() as system:
        system.setattr(high_contrast, "is_preferred", lambda: True)
        tell_of_a_new_theme(user)
        palette = user.model.display.palette
        assert sight.ratio(palette.muted, palette.ground) > 15
    tell_of_a_new_theme(user)
    assert user.model.display.palette == LIGHT
