"""Pages, saving, presenting, and coming back."""

import os
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from tis_gui.ui.application import Application, open_windows
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.state.session import abandoned_slots

import support


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "talk"), ""))
    return tmp_path / "talk.tis"


def names(user):
    return [page.name for page in user.model.book.pages]


def three_pages(user):
    user.type("3, -1")
    for text in "2, -6", "1, -1":
        user.press("Ctrl+M")
        user.type(text)


def test_typing_and_looking_is_never_asked_about(user):
    user.type("3, -1")
    user.press("Home", "Ctrl+4", "Ctrl+2")
    user.do("caption score")
    assert not user.window.pages.isVisible()
    assert not user.window.isWindowModified()
    assert user.window.close()


def test_pages_can_be_moved_and_removed_with_undo(user):
    three_pages(user)
    before, tabs = names(user), user.window.pages.tabs
    QApplication.processEvents()
    user.click(tabs, tabs.tabRect(0).center())
    assert user.model.entry.text == "3, -1"
    user.press("Ctrl+Shift+PgDown")
    assert names(user) == [before[1], before[0], before[2]]
    user.do("remove page")
    assert (names(user), tabs.count()) == (before[1:], 2)
    user.press("Ctrl+Z", "Ctrl+Z")
    assert (names(user), user.graph.order) == (before, 4)


def test_a_lecturer_prepares_saves_reopens_and_presents(user, path):
    three_pages(user)
    user.press("Ctrl+PgUp", "Home", "Right", "Ctrl+2")
    assert user.window.isWindowModified()
    assert not user.window.close()
    user.answer("Save")
    user.qtbot.waitUntil(user.window.isHidden)
    user.quit()
    user.start()
    user.wait()
    assert (
        user.model.book.path,
        user.model.book.current,
        user.model.frame.index,
        user.model.view,
    ) == (path, 1, 1, "matrix")
    user.press("Ctrl+N")
    assert len(names(user)) == 1
    recent = user.window.commands.recent
    recent.aboutToShow.emit()
    recent.actions()[0].trigger()
    user.wait()
    user.press("F5")
    seen = [(user.model.book.current, user.model.frame.index)]
    while user.window.commands.actions["forward"].isEnabled():
        user.press("PgDown")
        seen.append((user.model.book.current, user.model.frame.index))
    assert seen == [
        (p, i) for p, page in enumerate(user.model.book.pages) for i in range(len(page.run().steps))
    ]
    for expected in seen[-2::-1]:
        user.press("PgUp")
        assert (user.model.book.current, user.model.frame.index) == expected
    user.press("Esc")
    assert [page.step for page in user.model.book.pages] == [None, 1, None]
    assert not user.window.isWindowModified()


def test_a_question_from_the_audience(user):
    user.press("F5", "Home", "Right", "2")
    podium = user.window.podium
    QTest.keyClicks(QApplication.focusWidget(), ", -6")
    user.press("Return")
    assert user.window.isFullScreen()
    assert (podium.subject.text(), podium.verdict.text()) == ("Z = {2, −6}", "✗ No tournament")
    user.press("Esc")
    assert (podium.subject.text(), user.model.frame.index) == ("Z = {4, 2, −2}", 1)
    assert user.window.isFullScreen()


def test_the_next_start_comes_back_to_the_construction_the_step_and_the_file(user, tmp_path):
    user.click(user.window.input.construction.smallest)
    user.press("Left", "Left")
    user.quit()
    user.start()
    user.wait()
    assert (user.graph.order, user.model.frame.index, user.model.entry.smallest) == (5, 7, True)
    (tmp_path / "t.txt").write_text("a b\nb c\nc a")
    user.open(tmp_path / "t.txt")
    user.quit()
    user.start()
    user.wait()
    assert user.graph.names == ("a", "b", "c")


def test_a_picture_is_no_save(user, tmp_path):
    user.press("C", "Ctrl+E")
    dialog = user.dialog(ExportDialog)
    user.fill(dialog.path, tmp_path / "a.png")
    user.click(dialog.confirm)
    user.wait()
    assert (tmp_path / "a.png").exists()
    assert not user.window.close()


def test_a_failed_save_leaves_the_old_file_and_the_window(user, path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    user.press("Ctrl+S")
    user.wait()
    old = path.read_bytes()
    user.press("C")
    monkeypatch.setattr(os, "fsync", full)
    user.window.close()
    user.answer("Save")
    user.wait()
    assert "No space" in user.dialog().text()
    assert (path.read_bytes(), user.window.isVisible(), user.window.isWindowModified()) == (
        old,
        True,
        True,
    )


def test_a_damaged_or_newer_document_is_never_overwritten_unasked(user, path):
    user.press("Ctrl+S")
    user.wait()
    newer = path.read_text("utf-8").replace('"version": 1', '"version": 22')
    path.write_text(newer, "utf-8")
    user.open(path)
    assert "newer" in user.dialog().text()
    user.answer("OK")
    user.press("Ctrl+S")
    user.answer("Cancel")
    user.wait()
    assert path.read_text("utf-8") == newer


def test_the_example_lecture_and_its_slides(user, tmp_path):
    user.do("lecture")
    assert (len(names(user)), user.window.isWindowModified()) == (5, False)
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    user.choose(dialog.format, "slides")
    user.fill(dialog.path, tmp_path / "all.pdf")
    user.click(dialog.confirm)
    user.wait()
    text = " ".join(support.run("pdftotext", tmp_path / "all.pdf", "-").split())
    assert all(name in text for name in names(user))


def test_a_file_from_the_finder(user, tmp_path):
    (tmp_path / "t.txt").write_text("a b")
    event = SimpleNamespace(windows=[user.window])
    assert Application.event(event, QFileOpenEvent(str(tmp_path / "t.txt")))
    user.wait()
    assert user.graph.names == ("a", "b")


_WORKER = """
import sys
from PySide6.QtCore import QSettings, QTimer
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
from tis_gui.ui.start import open_window
window = open_window(sys.argv[2])
window.commands.actions["converse"].trigger()
window.model.editor.rename(0, "of " + sys.argv[2])
from PySide6.QtWidgets import QApplication
QApplication.exec()
"""


def test_two_windows_survive_being_killed(user, isolated):
    user.quit()
    sessions = isolated / "tis-gui" / "sessions"
    shutil.rmtree(sessions)
    processes = [
        subprocess.Popen([sys.executable, "-c", _WORKER, isolated, z]) for z in ("3,-1", "5,-1")
    ]
    try:
        user.qtbot.waitUntil(
            lambda: sum(b'"of ' in p.read_bytes() for p in sessions.glob("*.tis")) == 2,
            timeout=60_000,
        )
        assert not abandoned_slots(sessions)  # running windows keep their own
    finally:
        for process in processes:
            process.kill()
            process.wait()
    found = {}
    for user.window in open_windows(None):
        user.model = user.window.model
        user.wait()
        found[user.model.frame.names[0]] = user.graph.imbalance_set, user.window.isWindowModified()
        user.quit()
    assert found == {"of 3,-1": ({-3, 1}, True), "of 5,-1": ({-5, 1}, True)}
    user.start()
    assert not user.window.isWindowModified()


def test_a_damaged_session_is_kept_and_told_of(user, isolated):
    user.quit()
    (session,) = (isolated / "tis-gui" / "sessions").glob("*.tis")
    session.write_bytes(session.read_bytes()[:90])
    (user.window,) = open_windows(None)
    user.model = user.window.model
    user.wait()
    assert "cut short" in user.dialog().text()
    assert session.with_suffix(".unreadable").exists()
