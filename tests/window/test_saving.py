"""Saving, and coming back."""

import os
from threading import Event
from types import SimpleNamespace

import pytest
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from tis_gui.documents.reading import read_document
from tis_gui.ui.application import Application
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.shell import filing

import support


def names(user):
    return [page.name for page in user.model.document.pages]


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


def test_a_lecturer_prepares_saves_and_reopens(user, path):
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
        user.model.document.path,
        user.model.document.current,
        user.model.frame.index,
        user.model.view,
    ) == (path, 1, 1, "matrix")
    user.press("Ctrl+N")
    assert len(names(user)) == 1
    recent = user.window.commands.recent
    recent.aboutToShow.emit()
    recent.actions()[0].trigger()
    user.wait()
    assert [page.step for page in user.pages] == [None, 1, None]
    assert not user.window.isWindowModified()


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
    newer = path.read_text("utf-8").replace('"version": 2', '"version": 22')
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
    assert (len(names(user)), user.window.isWindowModified()) == (7, False)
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


@pytest.fixture
def slow_disk(monkeypatch):
    """The first write begins, and then takes until `slow_disk.ends` is set."""
    disk, replacing = SimpleNamespace(began=Event(), ends=Event()), filing.replacing

    def slowly(path):
        if not disk.began.is_set():
            disk.began.set()
            disk.ends.wait(30)
        return replacing(path)

    monkeypatch.setattr(filing, "replacing", slowly)
    yield disk
    disk.ends.set()


def test_a_save_that_was_stopped_too_late_does_not_replace_a_later_one(user, path, slow_disk):
    user.press("C", "Ctrl+S")
    slow_disk.began.wait(30)
    user.press("Esc")
    assert user.window.status.currentMessage() == "Stopping…"
    user.press("Ctrl+D", "Ctrl+S")
    user.qtbot.wait(100)
    slow_disk.ends.set()
    user.wait()
    assert len(read_document(path.read_bytes()).pages) == 2
    assert not user.window.isWindowModified()


def test_stopping_a_save_calls_off_what_was_to_follow_it(user, path, slow_disk):
    user.press("C", "Ctrl+N")
    user.answer("Save")
    slow_disk.began.wait(30)
    user.press("Esc")
    slow_disk.ends.set()
    user.wait()
    assert (user.model.document.path, user.model.page.edits.converse) == (path, True)
    assert user.window.status.currentMessage() == f"Saved {path}"
