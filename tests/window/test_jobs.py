"""Long work beside the window."""

import threading

import pytest
from PySide6.QtWidgets import QApplication

from tis_gui.core.basics.progress import silent
from tis_gui.documents.sources import Typed
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import FORMATS
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.state import pacing
from tis_gui.ui.state.exporting import PageSubject, export_file
from tis_gui.ui.state.growing_list import GrowingList
from tis_gui.ui.state.jobs import Lane


def test_a_job_stands_still_until_the_window_has_painted(qtbot, monkeypatch):
    monkeypatch.setattr(pacing, "_LONGEST_WAIT_SECONDS", 30)
    pace = pacing.Pacing(None)
    pace.make_way()
    job = threading.Thread(target=pace.paced(silent), args=(None, "Working"), daemon=True)
    job.start()
    job.join(0.05)
    assert job.is_alive()
    qtbot.waitUntil(lambda: not job.is_alive())


def start_held_exports(user, *paths):
    """They go on until the event that is returned is set."""
    release = threading.Event()

    def held(entry, options, progress):
        while not release.wait(0.002):
            progress(None, "Writing")
        yield b"done"

    subject = PageSubject(user.model)
    subject.contents = held
    for path in paths:
        export_file(user.model, subject, path, FORMATS["edges"], Options())
    return release


@pytest.mark.parametrize(
    ("answer", "written"), [("Finish it, then close", True), ("Stop it and close", False)]
)
def test_closing_asks_about_a_running_export(user, tmp_path, answer, written):
    release = start_held_exports(user, tmp_path / "a.txt")
    assert not user.window.close()
    user.answer(answer)
    release.set()
    user.qtbot.waitUntil(user.window.isHidden)
    assert [path.name for path in tmp_path.iterdir()] == ["a.txt"] * written


def test_a_second_export_lets_the_first_finish(user, tmp_path):
    release = start_held_exports(user, tmp_path / "a.txt", tmp_path / "b.txt")
    release.set()
    user.wait()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.txt", "b.txt"]


def test_one_escape_stops_all_computing_but_no_export(user):
    release = threading.Event()

    def work(progress):
        while not release.wait(0.002):
            progress(None, "Working")

    for lane in Lane.SEQUENCE_COUNTS, Lane.STRIP_COUNTS, Lane.EXPORT:
        user.model.jobs.start(lane, work, lambda _: None)
    user.press("Esc")
    left = [job.lane for job in user.model.jobs.current]
    release.set()
    assert (left, user.window.status.currentMessage()) == ([Lane.EXPORT], "Stopped.")


def test_what_is_left_of_stopped_work_says_that_it_is_out_of_date(user):
    QApplication.clipboard().setText("2, -6664")
    user.press("Ctrl+V", "Esc", "Ctrl+E")
    assert "out of date" in user.window.explanation.text.toPlainText()
    assert "out of date" in user.dialog(ExportDialog).remark.text()


def test_a_long_build_veils_the_old_picture_and_turns_editing_off(user, monkeypatch):
    release, run = threading.Event(), Typed.run
    monkeypatch.setattr(Typed, "run", lambda *both: release.wait(30) and run(*both))
    QApplication.clipboard().setText("2, -664")
    user.press("Ctrl+V")
    try:
        user.qtbot.waitUntil(user.window.canvas.veil.isVisible)
        assert not user.window.commands.actions["converse"].isEnabled()
    finally:
        release.set()


def test_undoing_stopped_work_brings_the_picture_back(user):
    QApplication.clipboard().setText("2, -6664")
    user.press("Ctrl+V", "Esc")
    assert user.window.canvas.veil.isVisible()
    user.press("Ctrl+Z")
    assert not user.window.canvas.veil.isVisible()
    assert user.window.explanation.title.text() == "A tournament of order 13"


def test_the_question_about_a_running_export_does_not_outlive_it(user, tmp_path):
    release = start_held_exports(user, tmp_path / "a.txt")
    user.press("Ctrl+Q")
    assert "still being written" in user.dialog().text()
    release.set()
    user.wait()
    assert user.dialog().text() == "No file is being written any more."


def test_a_growing_list_can_be_stopped_and_taken_up_again(user):
    release = threading.Event()

    def numbers(progress):
        yield 1
        while not release.wait(0.002):
            progress(None, "Looking for 2")
        yield 2

    growing, jobs = GrowingList(user.model.jobs, Lane.GALLERY, user.window), user.model.jobs
    growing.reset(numbers)
    growing.more(5)
    user.qtbot.waitUntil(lambda: growing.items == [1] and jobs.current[-1].message != "")
    user.press("Esc")
    user.wait()
    assert (growing.items, growing.complete, growing.trouble) == ([1], False, "Stopped.")
    release.set()
    growing.more(5)
    user.wait()
    assert (growing.items, growing.complete, growing.trouble) == ([1, 2], True, "")
