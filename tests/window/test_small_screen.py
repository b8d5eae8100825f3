"""All fits a small screen and nothing resizes itself; and what Export must not lose."""

import os
import re
import subprocess
import sys
from pathlib import Path

import geometry
import pytest
from PySide6.QtCore import QPoint, QPointF, QSize, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QMenu, QToolButton

from tis_gui.ui.dialogs.export import ExportDialog

import support

SCREEN = QSize(1024, 768 - 40)
LONG = "W" * 900


def fits(widget):
    QApplication.processEvents()
    size = widget.size().expandedTo(widget.minimumSize())
    return size.width() <= SCREEN.width() and size.height() <= SCREEN.height()


@pytest.fixture
def small(user):
    user.window.resize(SCREEN)
    return user


@pytest.fixture
def low(user):
    user.window.resize(906, 438)
    settle()
    return user


def settle():
    for _ in range(5):
        QApplication.processEvents()


@pytest.mark.parametrize(
    ("width", "height", "font_scale"), [(910, 470, 1), (1280, 720, 1), (1280, 720, 1.5)]
)
def test_every_state_and_dialog_is_usable(width, height, font_scale, tmp_path):
    here = Path(__file__).parent
    arguments = here / "screen_walk.py", width, height, font_scale, tmp_path
    folders = os.pathsep.join(map(str, (here.parent.parent, here.parent)))
    walked = subprocess.run(
        [sys.executable, *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": folders, "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    assert walked.returncode == 0, walked.stderr
    assert "Traceback" not in walked.stderr
    assert walked.stdout.splitlines() == []


def test_a_low_window_shows_the_verdict_and_the_words_of_each_step_whole(low):
    window = low.window
    low.press("Home")
    for _ in low.model.run.steps:
        settle()
        assert geometry.is_whole(window.input.verdict)
        assert geometry.is_whole(window.explanation.text)
        assert window.explanation.text.verticalScrollBar().maximum() == 0
        low.press("Right")


def test_a_window_that_grows_again_has_its_usual_order(low):
    panel, words = low.window.input, low.window.explanation
    low.press("Left")
    settle()
    assert panel.number_line.y() > panel.verdict.y()
    assert words.idea.y() > words.text.y()
    low.window.resize(906, 700)
    settle()
    assert panel.number_line.y() < panel.verdict.y()
    assert words.idea.y() < words.text.y()


def test_typing_brings_the_field_back_into_view(low):
    panel = low.window.input
    panel.verticalScrollBar().setValue(panel.verticalScrollBar().maximum())
    assert not geometry.is_whole(panel.field)
    low.press("Ctrl+L")
    assert geometry.is_whole(panel.field)


def test_the_wheel_brings_the_tiles_into_view_and_then_scrolls_them(low):
    low.type("1, -1")
    low.model.explore(is_open=True, sequence=((1, 4), (-1, 4)))
    low.wait()
    settle()
    tiles = low.window.area.explore.tournaments.gallery.list
    assert not geometry.is_whole(tiles)
    point, down = QPointF(20, 5), QPoint(0, -120)
    keys = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    for _ in range(20):
        turn = QWheelEvent(point, point, QPoint(), down, *keys, Qt.ScrollPhase.NoScrollPhase, False)
        QApplication.sendEvent(tiles.viewport(), turn)
        assert geometry.is_whole(tiles) or tiles.verticalScrollBar().value() == 0
    assert tiles.verticalScrollBar().value() > 0


def test_the_keys_scroll_a_help_text(user):
    user.do("terms")
    dialog = user.dialog(QDialog)
    dialog.resize(dialog.width(), 300)
    QTest.qWaitForWindowActive(dialog)
    settle()
    user.press("PgDown")
    assert dialog.body.verticalScrollBar().value() > 0


def test_the_offer_of_the_lecture_steps_aside_for_a_long_message(low):
    (offer,) = (one for one in low.window.status.findChildren(QToolButton) if "Open" in one.text())
    low.model.announced.emit("A long message. " * 7)
    assert not offer.isVisible()
    low.press("Esc")
    assert offer.isVisible()


def every_input(user, tmp_path):
    for text in (
        "6, -10",
        f"{2 * 10**99 + 2}, -6",
        LONG[:60],
        "2985, 2211, 951, -387, -2449, -2825, -451",
        "4, 2, -2",
    ):
        yield user.type(text)
    path = tmp_path / f"{LONG[:200]}.csv"
    path.write_text(f"winner,loser,{LONG}\n{LONG},b,sunny\nb,c,wet\n")
    yield user.open(path)


def test_the_window_keeps_its_size(small, tmp_path):
    user, window = small, small.window
    user.details()
    for _ in every_input(user, tmp_path):
        for name in (
            "ranking",
            "explore",
            "both",
            "add page",
            "present here",
            "present here",
            "circle",
        ):
            window.commands.actions[name].trigger()
            user.wait()
        assert window.size() == SCREEN
        assert window.layout().minimumSize().width() <= SCREEN.width()
        assert window.layout().minimumSize().height() <= SCREEN.height()
        assert window.input.widget().width() <= window.input.viewport().width()


def test_export_keeps_its_size_in_every_format(small, tmp_path):
    user = small
    for _ in every_input(user, tmp_path):
        user.press("Ctrl+E")
        dialog = user.dialog(ExportDialog)
        size = dialog.size()
        for index in range(dialog.format.count()):
            dialog.format.setCurrentIndex(index)
            dialog.path.setText(str(tmp_path / LONG / LONG))
            user.click(dialog.confirm)
            assert fits(dialog)
            assert dialog.size() == size
            assert dialog.rect().contains(
                dialog.confirm.mapTo(dialog, dialog.confirm.rect().bottomRight())
            )
        dialog.reject()
        user.activate()


def test_a_chosen_format_wins_over_an_ending_that_fits_it(user, tmp_path):
    for key, name in ("slides", "lecture.pdf"), ("matrix", "table.csv"):
        user.press("Ctrl+E")
        dialog = user.dialog(ExportDialog)
        user.choose(dialog.format, key)
        user.fill(dialog.path, f'"{tmp_path / name}"')
        user.click(dialog.confirm)
        user.wait()
        user.activate()
    assert re.search(r"Pages: +23\n", support.run("pdfinfo", tmp_path / "lecture.pdf"))
    assert (tmp_path / "table.csv").read_text().startswith(",v1,v2")


@pytest.mark.parametrize(
    "folder", ["/" + "x" * 5000, "/no/such/folder", "/a\0b"], ids=["long", "gone", "bad"]
)
def test_an_unusable_remembered_folder(user, folder):
    user.window.settings.put(export_folder=folder)
    user.press("Ctrl+E")
    assert Path(user.dialog(ExportDialog).path.text()).parent == Path.cwd()


def test_export_remembers_its_options_and_quotes_no_flag(user):
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    user.choose(dialog.controls["style"].widget, "print")
    user.choose(dialog.width_box.unit, "cm")
    user.click(dialog.controls["legend"].widget)
    dialog.reject()
    user.activate()
    user.type("201, -199")
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    assert (dialog.options.style, dialog.options.width, dialog.options.legend) == (
        "print",
        "8cm",
        False,
    )
    user.choose(dialog.format, "gif")
    user.click(dialog.controls["per_stage"].widget)
    assert "each stage" in dialog.remark.text()
    assert "--" not in dialog.remark.text()


def test_a_dark_menu_has_a_border(user):
    user.do("dark")
    menu = user.window.commands.menus["view"]
    menu.popup(QPoint())
    image = menu.grab().toImage()
    menu.close()
    assert image.pixelColor(0, 40).lightness() > image.pixelColor(3, 40).lightness() + 40


def test_notes_fold_out_with_one_switch(user):
    user.press("Home", "Right", "Right")
    assert "Theorem" not in user.window.explanation.text.toPlainText()
    user.click(user.window.inspector.notes)
    assert "Theorem 1.2" in user.window.explanation.text.toPlainText()


def test_a_long_count_of_triangles_is_shown_whole(small):
    small.type("201, 51, -99, -149")
    small.press("I")
    small.wait()
    count = small.window.inspector.facts.buttons["Directed triangles"]
    assert count.text().split()[0] == "39,325,500"
    assert count.sizeHint().width() <= count.width()


def test_no_menu_has_an_access_key_twice(user):
    for menu in user.window.findChildren(QMenu):
        keys = re.findall(r"&(\w)", " ".join(action.text() for action in menu.actions()).lower())
        assert len(keys) == len(set(keys)), menu.title()
