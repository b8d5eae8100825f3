"""The system's high-contrast palette and its size of font are followed."""

import numpy as np
import pytest
import sight
from PySide6.QtCore import QEvent
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QLabel

from tis_gui.documents.arrangement import View
from tis_gui.render.figures.figure import Node, Text
from tis_gui.render.figures.look import DARK, LIGHT, Look
from tis_gui.render.scene import graph_view
from tis_gui.ui import high_contrast
from tis_gui.ui.theme import apply_theme
from tis_gui.ui.widgets.number_line import NumberLine

import support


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


def strongest_contrast(widget, part=np.s_[:, :]):
    """Of its pixels in the window, against the commonest of them."""
    window = widget.window()
    box = widget.rect().translated(widget.mapTo(window, widget.rect().topLeft()))
    seen = sight.pixels(window.grab(box).toImage())
    colours, counts = np.unique(seen.reshape(-1, 3), axis=0, return_counts=True)
    return sight.ratio(seen[part], colours[counts.argmax()]).max()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_labels_and_borders_as_they_are_painted(user, theme):
    apply_theme(theme)
    window = user.window
    for text in "1, 2", "4, x", "4, 2, -2":
        user.type(text)
        QApplication.processEvents()
        for label in window.findChildren(QLabel):
            if label.text() and label.isEnabled() and not label.visibleRegion().isEmpty():
                ink = label.palette().color(QPalette.ColorRole.WindowText).name()
                assert sight.ratio(ink, user.model.display.palette.ground) >= 4.5, label.text()
    for control in window.input.field, window.input.kind:
        assert strongest_contrast(control, np.s_[0, 10:-10]) >= 3


@pytest.fixture
def larger_font(user):
    """Starts the window again, with the system's font at 20 points."""
    usual = QApplication.font()

    def restart():
        user.quit()
        font = QApplication.font()
        font.setPointSize(20)
        QApplication.setFont(font)
        user.start()
        user.window.resize(2600, 1400)

    yield restart
    QApplication.setFont(usual)


def largest_text(figure, kind=Text):
    shapes = support.placed_shapes(figure.shapes)
    return max(shape.size * scale for shape, _, scale in shapes if isinstance(shape, kind))


def painted_sizes(user):
    """Of the type, or of what is scaled with it."""
    window = user.window
    user.type("4, 2, -2")
    QApplication.processEvents()
    sizes = {
        "timeline": window.transport.timeline.height(),
        "outline": window.inspector.outline.sizeHintForRow(0),
        "number line": largest_text(window.findChild(NumberLine)._figure()),
        "discs": largest_text(window.canvas.circle.drawn.figure, Node),
        "legend": window.canvas.legend.scale,
        "chart": window.explanation.chart.scale,
    }
    user.do("explore")
    user.wait()
    explore = window.area.explore
    sizes["tiles"] = explore.tournaments.gallery.list.sizeHintForRow(0)
    sizes["atlas"] = explore.atlas.grid.places.top
    user.do("circle")
    return sizes


def test_painted_text_grows_with_the_font(user, larger_font):
    usual = painted_sizes(user)
    larger_font()
    for name, size in painted_sizes(user).items():
        assert size > 1.4 * usual[name] > 0, name


@pytest.mark.parametrize(
    ("view", "kind"),
    [(View.CIRCLE, Node), (View.CIRCLE, Text), (View.RANKING, Text), (View.MATRIX, Text)],
)
def test_a_view_gives_its_text_more_of_its_room(user, view, kind):
    user.type("3, -1")
    shares = []
    for scale in 1, 2:
        figure = graph_view(user.model.frame, view, Look(text_scale=scale)).figure
        shares.append(largest_text(figure, kind) / figure.width)
    assert shares[1] > 1.3 * shares[0]


def test_an_export_does_not_depend_on_the_font(user, larger_font, tmp_path):
    user.type("4, 2, -2")
    user.export("png", tmp_path / "usual.png")
    larger_font()
    user.type("4, 2, -2")
    user.export("png", tmp_path / "larger.png")
    assert (tmp_path / "usual.png").read_bytes() == (tmp_path / "larger.png").read_bytes()
