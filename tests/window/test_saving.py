"""Saving, and coming back."""

import os
from threading import Event, current_thread
from types import SimpleNamespace

import pytest
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from tis_gui.documents.reading import read_document
from tis_gui.formats.writing import safe_file
from tis_gui.ui.application import Application
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.state.jobs import Lane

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
    recent = user.window.commands.menus["recent"]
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
def hold(monkeypatch):
    """Makes the next move or flush of a document take until `ends` is set."""
    disk = SimpleNamespace(began=Event(), ends=Event())

    def hold(step):
        owner, name = {"move": (safe_file, "_move"), "flush": (os, "fsync")}[step]
        real = getattr(owner, name)

        def slowly(*arguments):
            if current_thread().name == "tis SAVE" and not disk.began.is_set():
                disk.began.set()
                disk.ends.wait(30)
            return real(*arguments)

        monkeypatch.setattr(owner, name, slowly)
        return disk

    yield hold
    disk.ends.set()


@pytest.fixture
def slow_disk(path, hold):
    """Held where it is too late to stop."""
    return hold("move")


def pages_in(path):
    return len(read_document(path.read_bytes()).pages)


def test_a_save_that_was_stopped_too_late_does_not_replace_a_later_one(user, path, slow_disk):
    user.press("C", "Ctrl+S")
    slow_disk.began.wait(30)
    user.press("Esc")
    assert user.window.status.currentMessage() == "Stopping…"
    user.press("Ctrl+D", "Ctrl+S")
    user.qtbot.wait(100)
    slow_disk.ends.set()
    user.wait()
    assert pages_in(path) == 2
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


def save_with_a_page_less(user, hold, step):
    user.press("C", "Ctrl+D", "Ctrl+D", "Ctrl+S")
    user.wait()
    disk = hold(step)
    user.model.document.remove_page(2)
    user.press("Ctrl+S")
    assert disk.began.wait(30)
    return disk


def test_a_save_can_be_stopped_while_it_waits_for_the_disk(user, path, hold):
    disk = save_with_a_page_less(user, hold, "flush")
    user.press("Esc")
    disk.ends.set()
    user.wait()
    assert user.window.status.currentMessage() == f"{path.name} was not saved."
    assert pages_in(path) == 3
    assert not list(path.parent.glob(".tis-*"))


@pytest.mark.parametrize("keys", [["Ctrl+Z"], ["Esc", "Ctrl+Z"]])
def test_new_asks_about_what_was_undone_during_a_save(user, path, hold, keys):
    disk = save_with_a_page_less(user, hold, "move")
    user.press(*keys, "Ctrl+N")
    user.answer("Save")
    disk.ends.set()
    user.wait()
    assert (pages_in(path), user.model.document.path) == (3, None)


@pytest.mark.parametrize("answer", ["Finish it, then close", "Stop it and close", None])
def test_closing_asks_about_what_was_undone_during_a_save(user, path, hold, answer):
    disk = save_with_a_page_less(user, hold, "move")
    user.press("Ctrl+Z")
    if answer is None:  # a save that is stopped already needs no question
        user.press("Esc")
    assert not user.window.close()
    if answer:
        user.answer(answer)
    disk.ends.set()
    user.wait()
    assert user.dialog().text() == f"Save the changes to {path.name}?"


@pytest.mark.parametrize("answer", ["Finish it, then close", "Stop it and close"])
def test_escape_calls_off_a_closing_that_waits(user, path, hold, answer):
    disk = save_with_a_page_less(user, hold, "move")
    user.window.close()
    user.answer(answer)
    user.press("Esc")
    disk.ends.set()
    user.wait()
    assert user.window.isVisible()


def test_the_document_takes_the_name_of_the_last_save(user, path, hold, monkeypatch):
    disk = save_with_a_page_less(user, hold, "move")
    other = path.with_name("other.tis")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(other), ""))
    user.press("Esc", "Ctrl+Z", "Ctrl+Shift+S")
    user.qtbot.wait(100)
    disk.ends.set()
    user.wait()
    assert (user.model.document.path, pages_in(other)) == (other, 3)


def test_a_replaced_save_that_wrote_is_not_taken_for_another_program(user, path, hold):
    disk = save_with_a_page_less(user, hold, "move")
    user.press("Ctrl+S", "Esc")
    disk.ends.set()
    user.wait()
    assert not user.window.isWindowModified()
    assert user.window.status.currentMessage() == f"Stopped. {path.name} has no unsaved changes."
    user.press("Ctrl+Z", "Ctrl+S")
    user.wait()
    assert pages_in(path) == 3


def test_the_cancel_button_calls_off_a_closing_that_waits(user, path, hold):
    disk = save_with_a_page_less(user, hold, "move")
    user.window.close()
    user.answer("Finish it, then close")
    user.qtbot.waitUntil(user.window.status.cancel.isVisible)
    user.click(user.window.status.cancel)
    disk.ends.set()
    user.wait()
    assert user.window.isVisible()


def test_a_second_save_does_not_call_off_the_closing(user, path, hold):
    disk = save_with_a_page_less(user, hold, "move")
    user.window.close()
    user.answer("Finish it, then close")
    user.press("Ctrl+S")
    disk.ends.set()
    user.qtbot.waitUntil(user.window.isHidden)
    assert pages_in(path) == 2


@pytest.mark.parametrize("first", ["Save", "Finish it, then close"])
def test_keep_working_takes_back_an_earlier_answer(user, path, slow_disk, first):
    user.press("C")
    if first != "Save":
        user.press("Ctrl+S")
    user.window.close()
    user.answer(first)
    assert slow_disk.began.wait(30)
    user.window.close()
    user.answer("Keep working")
    slow_disk.ends.set()
    user.wait()
    assert user.window.isVisible()


def test_closing_asks_about_an_export_begun_during_its_save(user, path, slow_disk):
    user.press("C")
    user.window.close()
    user.answer("Save")
    release = Event()
    user.model.jobs.start(
        Lane.EXPORT, lambda _: release.wait(30), bool, writes=path.with_suffix(".txt")
    )
    slow_disk.ends.set()
    user.qtbot.waitUntil(lambda: not user.window.isWindowModified())
    assert user.dialog().text() == "A file is still being written."
    release.set()


def start_saving_as_other(user, path, hold, monkeypatch):
    user.press("C", "Ctrl+S")
    user.wait()
    disk, other = hold("move"), path.with_name("other.tis")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(other), ""))
    user.press("Ctrl+D", "Ctrl+Shift+S")
    assert disk.began.wait(30)
    return disk, other


def test_a_save_during_save_as_goes_to_the_new_file(user, path, hold, monkeypatch):
    disk, other = start_saving_as_other(user, path, hold, monkeypatch)
    user.press("Ctrl+D", "Ctrl+S")
    disk.ends.set()
    user.wait()
    assert (pages_in(path), pages_in(other), user.model.document.path) == (1, 3, other)


def test_a_new_document_is_not_saved_over_the_one_being_written(user, path, hold, monkeypatch):
    disk, other = start_saving_as_other(user, path, hold, monkeypatch)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: ("", ""))
    user.press("Ctrl+N")
    user.answer("Discard")
    user.press("Ctrl+S")
    disk.ends.set()
    user.wait()
    assert (pages_in(other), user.model.document.path) == (2, None)


def test_no_question_follows_a_closing_that_was_called_off(user, path, slow_disk):
    user.press("C")
    user.window.close()
    user.answer("Save")
    assert slow_disk.began.wait(30)
    user.window.close()
    user.answer("Keep working")
    user.press("Ctrl+D")
    slow_disk.ends.set()
    user.wait()
    assert not any(box.isVisible() for box in user.window.findChildren(QMessageBox))
    assert user.window.isWindowModified()


def test_closing_asks_about_work_done_during_its_save(user, path, slow_disk):
    user.press("C")
    user.window.close()
    user.answer("Save")
    user.press("Ctrl+D")
    slow_disk.ends.set()
    user.wait()
    assert user.dialog().text() == f"Save the changes to {path.name}?"


def test_closing_asks_before_it_stops_a_save_that_replaced_another(user, path, hold):
    disk = save_with_a_page_less(user, hold, "move")
    user.press("Ctrl+S")
    user.window.close()
    assert user.dialog().text() == "A file is still being written."
    disk.ends.set()


@pytest.mark.parametrize("file", ["deleted", "overwritten", "another"])
def test_a_stopped_save_vouches_only_for_a_file_with_these_pages(
    user, path, hold, monkeypatch, file
):
    user.press("C", "Ctrl+S")
    user.wait()
    disk = hold("flush")
    if file == "deleted":
        path.unlink()
        user.press("Ctrl+S")
    elif file == "overwritten":
        path.write_text("other")
        user.press("Ctrl+S")
        user.answer("Replace it")
    else:
        path = path.with_name("other.tis")
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
        user.press("Ctrl+Shift+S")
    assert disk.began.wait(30)
    user.press("Esc")
    disk.ends.set()
    user.wait()
    assert user.window.status.currentMessage() == f"{path.name} was not saved."


@pytest.mark.parametrize("ends_before_the_answer", [False, True])
def test_reopening_during_a_save_shows_what_was_saved(user, path, hold, ends_before_the_answer):
    disk = save_with_a_page_less(user, hold, "move")
    user.press("Ctrl+D", "Ctrl+D")
    user.window.files.open(path)
    user.qtbot.waitUntil(lambda: bool(user.window.findChildren(QMessageBox)))
    if ends_before_the_answer:
        disk.ends.set()
        user.wait()
    user.answer("Discard")
    disk.ends.set()
    user.wait()
    assert len(user.pages) == pages_in(path) == 2
    assert not user.window.isWindowModified()
    user.press("Ctrl+D", "Ctrl+S")
    user.wait()
    assert pages_in(path) == 3


def test_work_done_while_a_reopening_waits_is_asked_about(user, path, hold):
    disk = save_with_a_page_less(user, hold, "move")
    user.window.files.open(path)
    user.qtbot.waitUntil(lambda: bool(user.window.findChildren(QMessageBox)))
    user.answer("Discard")
    user.press("Ctrl+D")
    disk.ends.set()
    user.wait()
    assert user.dialog().text() == f"Save the changes to {path.name}?"


@pytest.mark.parametrize("step", ["flush", "move"])
def test_a_second_save_keeps_a_closing_that_was_answered_with_save(user, path, hold, step):
    user.press("C")
    disk = hold(step)
    user.window.close()
    user.answer("Save")
    assert disk.began.wait(30)
    user.press("Ctrl+S", "Ctrl+S")
    disk.ends.set()
    user.wait()
    assert user.window.isHidden()


def test_a_failed_save_takes_back_the_word_that_the_window_closes(user, path, hold, monkeypatch):
    def fail(*_):
        raise OSError(5, "Input/output error")

    disk = save_with_a_page_less(user, hold, "flush")
    user.window.close()
    user.answer("Finish it, then close")
    assert "closes" in user.window.status.currentMessage()
    monkeypatch.setattr(safe_file, "_move", fail)
    disk.ends.set()
    user.wait()
    assert "Input/output" in user.dialog().text()
    assert user.window.status.currentMessage() == ""


def test_a_save_of_pages_that_were_all_removed_meanwhile_is_still_ours(user, path, hold):
    user.press("C", "Ctrl+S")
    user.wait()
    disk = hold("move")
    user.press("C", "Ctrl+S", "Ctrl+M", "Ctrl+M", "Ctrl+PgUp", "Ctrl+PgUp")
    user.do("remove page")
    disk.ends.set()
    user.wait()
    user.press("Ctrl+S")
    user.wait()
    assert pages_in(path) == 2
