import sys
import threading
import time
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel

import tis_gui as tis
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import format_of
from tis_gui.render.backends import painted
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.dialogs.names import ArcDialog
from tis_gui.ui.state.exporting import PageSubject, export_file

import oracles


def differences(user):
    now, built = user.graph.to_numpy(), tis.realize({4, 2, -2}).to_numpy()
    return sorted(tuple(sorted(pair)) for pair in zip(*(now > built).nonzero(), strict=True))


def export_to(user, path, keys="Ctrl+E"):
    user.press(keys)
    dialog = user.dialog(ExportDialog)
    user.fill(dialog.path, path)
    user.click(dialog.confirm)
    user.wait()
    user.activate()


def test_reversing_by_click_in_both_views(user):
    canvas = user.window.canvas
    user.press("R")
    user.click(canvas.circle, (user.vertex(0) + user.vertex(1)) / 2)
    assert differences(user) == [(0, 1)]
    assert "gained {6}" in user.window.explanation.text.toPlainText()
    rows = user.details().table.model()
    assert [rows.data(rows.index(row, 1)) for row in (0, 1)] == ["+2", "+6"]
    user.press("Ctrl+2")
    QApplication.processEvents()
    user.click(canvas.matrix, user.cell(9, 3))
    assert differences(user) == [(0, 1), (3, 9)]


def test_stray_clicks_change_nothing(user):
    circle, middle = user.window.canvas.circle, (user.vertex(0) + user.vertex(1)) / 2
    user.click(circle, middle)
    user.press("R")
    user.click(circle, user.vertex(3))
    user.drag(circle, middle, middle + QPointF(30, 0))
    user.click(circle, QPoint(3, 3))
    assert not user.model.document.undo_text


def test_reversing_by_name(user):
    user.press("Ctrl+R")
    dialog = user.dialog(ArcDialog)
    for field, name in zip(dialog.ends, ("v2", "w"), strict=True):
        field.setText(name)
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert "No vertex is called “w”" in dialog.problem.text()
    dialog.ends[1].setText("u1")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert differences(user) == [(1, 10)]


def test_undo_and_redo_reach_across_inputs_and_files(user, tmp_path):
    (tmp_path / "t.txt").write_text("a b\nb c\nc a")
    seen = [user.graph]
    for act in (
        lambda: user.press("A"),
        lambda: user.press("C"),
        lambda: user.type("201, -199"),
        lambda: user.press("C"),
        lambda: user.open(tmp_path / "t.txt"),
        lambda: user.press("C"),
    ):
        act()
        user.wait()
        assert user.graph != seen[-1]
        seen.append(user.graph)
    assert seen[1].imbalances == seen[0].imbalances
    assert (seen[2].to_numpy() == seen[1].to_numpy().T).all()
    for key, graphs in ("Ctrl+Z", seen[-2::-1]), ("Ctrl+Shift+Z", seen[1:]):
        for graph in graphs:
            user.press(key)
            user.wait()
            assert user.graph == graph


def test_closing_anyway(user):
    user.press("C", "Ctrl+Q")
    user.answer("Discard")
    assert not user.window.isVisible()


def test_facts_light_up(user):
    user.type("3, -1")
    user.press("I")
    panel = user.window.inspector.facts
    buttons = list(panel.buttons.values())
    assert [b.text() for b in buttons[:3]] == [
        "2 strong components",
        "1 directed triangle",
        "1 king",
    ]
    pictures = [user.window.canvas.circle.grab().toImage()]
    for button, lit in zip(buttons[:4], ({0}, {1, 2, 3}, {0}, {0, 1, 2, 3}), strict=True):
        user.click(button)
        assert set(user.model.selection.spotlight.vertices.tolist()) == lit
        assert user.window.canvas.circle.grab().toImage() != pictures[-1]
        pictures.append(user.window.canvas.circle.grab().toImage())
    user.press("C")
    assert buttons[2].text() == "3 kings"
    assert not any(button.isChecked() for button in buttons)


def test_open_page_and_take_the_set(user, tmp_path, monkeypatch):
    path = tmp_path / ("&amp;many.txt" if sys.platform == "win32" else "<b>many.txt")
    path.write_text("111111\n110111\n111101\n")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    user.press("Ctrl+O")
    user.wait()
    user.press("Ctrl+1")
    card = user.window.input.file
    QTest.keyClick(card.page, Qt.Key.Key_Up)
    user.wait()
    assert "{1, −1}" in card.summary.text()
    user.click(card.take)
    assert (user.model.entry.text, user.graph.order) == ("1, −1", 2)
    assert "4 vertices" in user.window.input.notes.text()


def test_enter_resumes_a_stopped_edit_of_an_opened_file(user, tmp_path):
    original = tis.Tournament(oracles.random_matrix(400, 0))
    tis.write(original, tmp_path / "t.d6")
    user.open(tmp_path / "t.d6")
    user.press("C", "Esc")
    user.wait()
    assert "Press Enter" in user.window.input.notes.text()
    user.press("Ctrl+L", "Return")
    user.wait()
    assert (user.graph.to_numpy() == original.to_numpy().T).all()


def test_dropping_a_bad_file_keeps_what_was_open(user, tmp_path):
    (tmp_path / "bad.csv").write_text("<i>a</i>,b\n<i>a</i>,<i>a</i>")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "bad.csv")])
    held = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, *held))
    user.wait()
    assert "<i>a</i> cannot beat itself" in user.dialog().text()
    assert user.graph.order == 13
    for label in user.window.findChildren(QLabel):
        assert "<i>a" not in label.text() or label.textFormat() == Qt.TextFormat.PlainText


@pytest.mark.parametrize("key", ["export", "export slides"])
def test_the_file_menu_exports_under_a_name_made_from_z(user, tmp_path, monkeypatch, key):
    monkeypatch.chdir(tmp_path)
    user.window.commands.actions[key].trigger()
    user.click(user.dialog(ExportDialog).confirm)
    user.wait()
    assert [path.name.split(".")[0] for path in tmp_path.iterdir()] == ["Z_4_2_m2"]


def test_the_export_dialog(user, tmp_path):
    user.window.commands.actions["dark"].trigger()
    user.press("Left")
    export_to(user, tmp_path / "window.svg")
    tis.write(tis.realize({4, 2, -2}), tmp_path / "api.svg", step=21)
    assert (tmp_path / "window.svg").read_bytes() == (tmp_path / "api.svg").read_bytes()

    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    assert dialog.path.text() == str(tmp_path / "Z_4_2_m2-step21.svg")
    user.wait()
    before = dialog.preview.grab().toImage()
    user.click(dialog.controls["legend"].widget)
    user.wait()
    assert dialog.preview.grab().toImage() != before
    user.choose(dialog.format, "gif")
    assert dialog.path.text() == str(tmp_path / "Z_4_2_m2.gif")
    user.fill(dialog.path, tmp_path / "none" / "a.svg")
    user.click(dialog.confirm)
    assert "no folder" in dialog.remark.text()
    user.fill(dialog.path, tmp_path / "api.svg")
    user.click(dialog.confirm)
    assert "exists already" in user.dialog().text()
    user.click(
        user.dialog().buttons()[0]
        if user.dialog().buttons()[0].text() == "Replace"
        else user.dialog().buttons()[1]
    )
    user.wait()
    assert b"winner to loser" not in (tmp_path / "api.svg").read_bytes()


def test_a_large_export_is_announced_and_can_be_cancelled(user, tmp_path):
    user.type("2001, -1999")
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    user.fill(dialog.path, tmp_path / "big.graphml")
    assert "will take about" in dialog.remark.text()
    user.click(dialog.confirm)
    assert user.window.status.stop_work()
    user.wait()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["a.handout.pdf", "a.slides.pdf"])
@pytest.mark.parametrize("closing", [False, True])
def test_exports_make_their_qt_objects_on_the_windows_thread(
    user, tmp_path, monkeypatch, name, closing
):
    threads, buffer = [], painted.QBuffer
    monkeypatch.setattr(
        painted, "QBuffer", lambda: threads.append(threading.current_thread()) or buffer()
    )
    export_file(
        user.model, PageSubject(user.model), tmp_path / name, format_of(Path(name)), Options()
    )
    if closing:
        while not user.model.jobs._errands:  # the job now waits for this thread
            time.sleep(0.001)
        user.window.discard_and_close()
    user.wait()
    assert threads == [threading.main_thread()]
    assert len(list(tmp_path.iterdir())) == (not closing)


def test_copying(user):
    clipboard = QApplication.clipboard()
    user.press("Ctrl+Shift+C")
    user.wait()
    assert {tuple(line.split()) for line in clipboard.text().splitlines()} == oracles.named_arcs(
        user.graph
    )
    user.press("Ctrl+T")
    user.wait()
    assert "\\begin{tikzpicture}" in clipboard.text()
    user.press("Ctrl+C")
    user.wait()
    assert clipboard.image().width() == 1600
    clipboard.clear()
