import shutil

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QLabel

from tis_gui.render.figures.look import DARK
from tis_gui.ui.state import playback


def table_column(user, column):
    rows = user.details().table.model()
    return [rows.data(rows.index(row, column)) for row in range(rows.rowCount())]


def wheel(widget, point, notches):
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(
        widget, QWheelEvent(point, point, QPoint(), QPoint(0, 120 * notches), *none, False)
    )


def test_the_keys_walk_the_steps(user):
    for key, index in (
        ("Home", 0), ("Right", 1), ("PgDown", 2), ("Down", 3), ("Down", 13), ("Ctrl+Right", 14),
        ("Left", 13), ("PgUp", 12), ("Up", 3), ("Ctrl+Left", 2), ("End", 21), ("Right", 21),
    ):  # fmt: skip
        user.press(key)
        assert user.model.frame.index == index, key
        assert user.window.explanation.text.toPlainText() == user.model.frame.step.explanation


def test_the_text_field_keeps_its_keys(user):
    user.press("Ctrl+L", "Home", "Right", "Space", "Left", "End", "Up")
    assert user.window.input.field.text() == "4 , 2, −2"
    assert user.model.frame.is_last
    assert not user.model.display.playing


def test_buttons_and_table_at_the_step_of_the_sketch(user):
    buttons = user.window.transport.buttons
    user.press("Home")
    user.click(buttons["forward"])
    assert user.model.frame.index == 1
    user.press("End")
    for _ in range(4):
        user.click(buttons["back"])
    assert user.window.explanation.title.text() == "Add Arcs: the wins"
    assert table_column(user, 1) == ["+4", "+2", "+2", "0", *["−2"] * 6, "+4", "0", "0"]
    assert table_column(user, 3) == ["−1"] * 4 + [""] * 6 + ["+4", "", ""]


def test_dragging_the_timeline(user):
    timeline = user.window.transport.timeline
    _, steps, left, width = timeline.segments()[2]
    user.drag(timeline, QPoint(1, 10), QPointF(left + width * 0.55, 10))
    assert user.model.frame.index == steps[5]


@pytest.mark.parametrize("text", ["1, -1", "201, -99"])
def test_playing_runs_to_the_end_and_pauses(user, monkeypatch, text):
    monkeypatch.setattr(playback, "_MS_PER_READING_SECOND", 0.1)
    user.type(text)
    user.press("Space")
    assert (user.model.frame.index, user.model.display.playing) == (0, True)
    user.press("Space")
    assert not user.model.display.playing
    user.press("Space")
    user.qtbot.waitUntil(lambda: user.model.frame.is_last, timeout=20_000)
    assert not user.model.display.playing


def test_new_arcs_grow_unless_motion_is_off(user):
    growth = user.window.canvas.circle.growth
    user.press("Home", "Down", "Right")
    assert growth.state() == growth.State.Running
    user.window.commands.actions["motion"].trigger()
    user.press("Right")
    assert growth.state() == growth.State.Stopped


@pytest.mark.parametrize("text", ["4, 2, -2", "9, 5, 1, -3, -7"])
def test_circle_matrix_and_table_share_the_selection(user, text):
    user.type(text)
    user.press("Ctrl+3")
    canvas, table = user.window.canvas, user.details().table
    QApplication.processEvents()
    before = canvas.grab().toImage()
    user.move(canvas.circle, user.vertex(2))
    assert user.model.selection.focus.vertex == 2
    assert canvas.grab().toImage() != before
    user.click(canvas.circle, user.vertex(4))
    assert [index.row() for index in table.selectionModel().selectedRows()] == [4]
    user.click(canvas.matrix, user.cell(7, 1))
    assert user.model.selection.selected == 7
    table.setFocus()
    user.press("Down")
    assert user.model.selection.selected == 8
    user.press("Esc")
    assert not table.selectionModel().selectedRows()


def test_zoom_pan_and_fit(user):
    circle = user.window.canvas.circle
    home = user.vertex(0), user.vertex(5)
    wheel(circle, home[0], 3)
    assert (user.vertex(0) - home[0]).manhattanLength() < 1
    assert (user.vertex(5) - home[1]).manhattanLength() > 100
    user.drag(circle, QPoint(60, 300), QPoint(20, 280))
    assert (user.vertex(0) - home[0] + QPointF(40, 20)).manhattanLength() < 1
    user.press("Ctrl+0")
    assert (user.vertex(0), user.vertex(5)) == home


def test_the_matrix_zooms_down_to_single_cells(user):
    user.type("201, 51, -99, -149")
    user.press("Ctrl+2", *["Ctrl+="] * 14)
    matrix = user.window.canvas.matrix
    QApplication.processEvents()
    before = matrix.place()[0].viewport
    user.drag(matrix, QPoint(300, 300), QPoint(100, 300))
    top, left, span = matrix.place()[0].viewport
    assert span == 6
    assert (top, left > before.left) == (before.top, True)
    image = matrix.grab().toImage()
    for row in range(top, top + 6):
        for column in range(left, left + 6):
            colour = image.pixelColor((user.cell(row, column) + QPointF(20, 20)).toPoint())
            assert (colour.lightness() < 128) == user.graph.matrix[row, column]


def test_presenting_shows_only_picture_explanation_and_timeline(user):
    window = user.window
    user.press("F5", "Home", "PgDown")
    assert window.isFullScreen()
    assert not any(
        w.isVisible() for w in (window.input, window.view_bar, window.menuBar(), window.status)
    )
    assert window.area.caption.title.text() == "One parity?"
    assert window.transport.timeline.isVisible()
    user.press("Esc")
    assert window.input.isVisible()
    assert not window.isFullScreen()


def test_the_picture_follows_the_system_to_dark(user, monkeypatch):
    with monkeypatch.context() as system:
        system.setattr("tis_gui.ui.theme.system_is_dark", lambda: True)
        QApplication.styleHints().colorSchemeChanged.emit(Qt.ColorScheme.Dark)
    QApplication.processEvents()
    assert user.window.canvas.circle.grab().toImage().pixelColor(1, 1).name() == DARK.ground


@pytest.mark.parametrize(
    ("page", "expected"), [("terms", "Near"), ("shortcuts", "PgDown"), ("about", "arXiv:1402.2456")]
)
def test_help_fits_one_screen(user, page, expected):
    user.window.commands.actions[page].trigger()
    dialog = user.dialog(QDialog)
    assert any(expected in label.text() for label in dialog.findChildren(QLabel))
    assert dialog.height() < 680
    QTest.keyClick(dialog, Qt.Key.Key_Escape)


def test_layout_and_input_come_back(user):
    user.type("3, -1")
    user.type("5, -1")
    user.press("Ctrl+2")
    user.do("panels")
    user.quit()
    user.start()
    assert (user.model.entry.text, user.model.view) == ("5, −1", "matrix")
    assert not user.window.input.isVisible()
    assert not user.window.inspector.isVisible()
    recent = user.window.commands.menus["recent"]
    recent.aboutToShow.emit()
    recent.actions()[2].trigger()
    assert user.model.entry.text == "3, -1"


SETTINGS_VERSION_1 = r"""[General]
version=1
view=\"both\"
speed=2.0
motion=false
theme=\"dark\"
recent="[[\"score-set\", \"1, 3\"]]"
"""


@pytest.mark.parametrize(
    ("stored", "expected"),
    [
        (SETTINGS_VERSION_1.encode(), ("1, 3", "both", 2.0, False)),
        (bytes(range(256)), ("4, 2, −2", "circle", 1.0, True)),
        (
            b'[General]\nview=7\nspeed=99.0\nmotion=a,b\ngeometry=\\"zz01\\"\ndocks=\\"00\\"\n'
            b'theme=[]\nrecent="[1, [\\"nope\\", \\"1\\"], [[], 2]]"\n',
            ("4, 2, −2", "circle", 1.0, True),
        ),
    ],
    ids=["version 1", "garbage", "wrong types"],
)
def test_stored_settings(user, isolated, stored, expected):
    user.quit()
    shutil.rmtree(isolated / "tis-gui" / "sessions")
    (isolated / "tis-gui" / "tis-gui.ini").write_bytes(stored)
    user.start()
    display = user.model.display
    assert (user.model.entry.text, user.model.view, display.speed, display.motion) == expected


def test_kept_pixels_match_a_fresh_drawing(user):
    """Stepping forward only adds to the arcs already painted; any other move starts again."""
    circle = user.window.canvas.circle

    def pixels():
        image = circle.grab().toImage().convertToFormat(QImage.Format.Format_Grayscale8)
        rows = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
        return rows[:, : image.width()].astype(int)  # Qt pads each row with bytes it never sets.

    user.model.display.set(motion=False)
    for index in 4, 5, 6, 7, 8, 6, 7, 17, 18, 19, 20, 21:
        user.model.position.go_to(index)
        stepped, kept = pixels(), circle._layers.kept
        circle._layers.kept = []
        assert abs(stepped - pixels()).max() < 60, index
        circle._layers.kept = kept


def test_playing_ends_the_reversing_of_arcs_and_goes_on(user):
    user.press("R")
    assert user.model.display.reversing
    user.press("Space")
    assert not user.model.display.reversing
    assert user.model.display.playing
