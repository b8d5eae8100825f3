"""After a crash, and when a document is damaged or away, the last good copy is kept."""

import json
import os
import shutil
import subprocess
import sys
import time

import pytest
from PySide6.QtWidgets import QMessageBox

import tis_gui as tis
from tis_gui.ui.application import open_windows
from tis_gui.ui.state.document import stamp_of
from tis_gui.ui.state.recovery import abandoned_files, harm_to

import oracles
import support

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
        assert not abandoned_files(sessions, with_latest=True)  # running windows keep their own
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


@pytest.fixture
def sessions(isolated):
    return isolated / "tis-gui" / "sessions"


@pytest.fixture
def saved(user, path):
    user.plan("First")
    user.press("Ctrl+M")
    user.type("3, -1")
    user.press("C", "Ctrl+S")
    user.wait()
    return path


def start_all(user, argument=None):
    """For each window that opens: its number of pages, its file, and what it says."""
    found = []
    for user.window in open_windows(argument):
        user.model = user.window.model
        user.wait()
        said = [box.text() for box in user.window.findChildren(QMessageBox)]
        said.append(user.window.status.currentMessage())
        found.append((len(user.pages), user.model.document.path, " ".join(said)))
        user.crash()
    return found


@pytest.mark.parametrize(
    "lock", [b"", b"\0" * 40, b"1\npython\nanother-host\n", f"{os.getpid()}\npython\n".encode()],
    ids=["empty", "zeros", "another host", "a process that lives"],
)  # fmt: skip
def test_a_lock_that_nobody_holds_hides_no_work(user, sessions, lock):
    user.press("C")
    user.crash()
    (file,) = sessions.glob("*.tis")
    file.with_suffix(".lock").write_bytes(lock)
    user.start()
    user.wait()
    assert (user.graph.imbalance_set, user.window.isWindowModified()) == ({-4, -2, 2}, True)


@pytest.mark.parametrize(
    "damage", [lambda b: b[:150], lambda b: b"", lambda b: b.replace(b"circle", b"cir\xffle")]
)
def test_a_damaged_document_comes_back_from_the_copy(user, saved, damage):
    user.quit()
    whole = saved.read_bytes()
    saved.write_bytes(damage(whole))
    for _ in range(2):
        ((count, file, said),) = start_all(user)
        assert (count, file, "copy" in said) == (2, saved, True)
    user.start()
    user.wait()
    user.press("Ctrl+S")
    user.answer("Replace it")
    user.wait()
    assert saved.read_bytes() == whole


def test_the_copy_outlives_opening_the_damaged_document_by_name(user, saved):
    user.quit()
    saved.write_bytes(saved.read_bytes()[:150])
    ((count, file, said),) = start_all(user, str(saved))
    assert (count, file, "cut short" in said) == (2, saved, True)
    user.start()
    user.wait()
    assert len(user.pages) == 2


@pytest.mark.parametrize("keys", [["Ctrl+N"], ["C", "Ctrl+N"], ["C", "Ctrl+Q"]])
@pytest.mark.parametrize("gone", [False, True])
def test_the_last_copy_is_called_so_before_it_goes(user, saved, keys, gone):
    saved.unlink() if gone else saved.write_bytes(saved.read_bytes()[:150])
    user.press(*keys)
    assert "last copy" in user.dialog().text()


def test_the_copy_of_a_missing_document_outlives_another_window(user, saved):
    user.quit()
    saved.unlink()
    assert [count for count, _, _ in start_all(user, "3,-1")] == [2, 1]
    user.start()
    user.wait()
    assert len(user.pages) == 2


def test_opening_a_document_after_a_crash_gives_its_unsaved_work(user, saved, sessions):
    user.press("Ctrl+D")
    user.crash()
    (file,) = sessions.glob("*.tis")
    written = time.mktime((2024, 3, 5, 14, 7, 9, 0, 0, -1))
    os.utime(file, (written, written))
    said = "Your unsaved work was recovered. It dates from 2024-03-05 at 14:07:09."
    assert start_all(user, str(saved)) == [(3, saved, said)]
    user.start()
    user.wait()


def test_of_a_large_document_the_end_is_looked_at(tmp_path):
    tis.write(tis.Tournament(oracles.random_matrix(1800, 0)), path := tmp_path / "a.tis")
    assert not harm_to(path, (0, 0))
    path.write_bytes(path.read_bytes()[:-9])
    assert "no longer" in harm_to(path, (0, 0))


def test_a_document_that_was_changed_elsewhere_is_read_again(user, saved):
    user.quit()
    saved.write_bytes(saved.read_bytes().replace(b"First", b"Another"))
    user.start()
    user.wait()
    assert (user.pages[0].title, user.window.isWindowModified()) == ("Another", False)


def test_discarding_with_the_drive_away_leaves_the_saved_pages(user, saved, tmp_path):
    user.do("remove page")
    user.quit()
    away = saved.rename(tmp_path / "away")
    user.start()
    user.wait()
    assert "cannot be found" in user.window.status.currentMessage()
    assert (user.pages[0].title, bool(user.pages[1].edits)) == ("First", True)
    user.restart()  # the copy is discarded too, so no page may pass for the document
    assert (len(user.pages), user.model.document.path) == (1, None)
    assert b"First" in away.read_bytes()


def version_1_session(user, sessions, pages, **members):
    user.quit()
    shutil.rmtree(sessions)
    sessions.mkdir()
    content = {"format": "tis-gui document", "version": 1, "unsaved": False, "current": 0}
    content |= {"path": None, "stamp": None} | members | {"pages": pages}
    (sessions / "0123456789abcdef.tis").write_text(json.dumps(content))
    user.start()
    user.wait()


def test_version_1_recovery_files(user, sessions, tmp_path):
    bare = [{"question": {"kind": "imbalance-set", "numbers": [3, -1]}, "step": 4}]
    version_1_session(user, sessions, bare)
    assert (user.model.frame.index, user.window.pages.isVisible()) == (3, False)
    assert not user.window.isWindowModified()

    version_1_session(user, sessions, bare, path=str(tmp_path / "away" / "talk.tis"))
    assert (user.graph.order, user.model.document.path) == (4, None)

    old = support.data("version-1.tis")
    pages = json.loads(old.read_bytes())["pages"]
    version_1_session(user, sessions, bare, path=str(old))
    assert (len(user.pages), user.model.document.path) == (9, old)

    members = {"unsaved": True, "current": 1, "path": str(old), "stamp": stamp_of(old)}
    version_1_session(user, sessions, pages[:2], **members)
    assert (len(user.pages), user.model.frame.index, user.window.isWindowModified()) == (2, 5, True)


@pytest.mark.parametrize("changed_since", [False, True])
def test_unsaved_changes_to_a_saved_document_survive_a_crash(user, saved, changed_since):
    user.press("C")
    edited = user.graph
    user.crash()
    if changed_since:
        saved.write_bytes(saved.read_bytes() + b"\n")
    user.start()
    assert (user.graph, user.window.isWindowModified()) == (edited, True)


def test_the_user_is_told_if_work_cannot_be_kept_against_a_crash(user, sessions):
    sessions.parent.mkdir(parents=True, exist_ok=True)
    sessions.write_text("a file where the folder should be")
    user.press("C")
    user.window.session._timer.start(0)
    user.qtbot.waitUntil(lambda: "not being kept" in user.window.status.currentMessage())


def test_a_stopped_restoring_leaves_the_work_for_the_next_start(user, sessions):
    user.press("C")
    user.crash()
    (user.window,) = open_windows(None)
    user.model = user.window.model
    assert user.window.status.stop_work()
    user.wait()
    assert not user.model.page.edits
    user.crash()
    assert "recovered" in " ".join(said for _, _, said in start_all(user))
    user.start()


def test_closing_before_the_work_is_restored_does_not_replace_it(user):
    user.press("C")
    user.crash()
    (user.window,) = open_windows(None)
    user.model = user.window.model
    assert not user.model.page.edits
    user.quit()
    assert "recovered" in " ".join(said for _, _, said in start_all(user))
    user.start()


def test_sessions_with_no_work_do_not_pile_up(user, sessions):
    user.type("3, -1")
    user.crash()
    (first,) = sessions.glob("*.tis")
    for name in "abc":
        shutil.copy(first, sessions / f"{name}.tis")
    assert len(start_all(user)) == len(list(sessions.glob("*.tis"))) == 1
    user.start()


def test_a_session_that_cannot_be_opened_is_kept_and_told_of(user, sessions, monkeypatch):
    user.quit()
    (session,) = sessions.glob("*.tis")

    def failing(path):
        raise tis.InputError("The disk is away.")

    monkeypatch.setattr("tis_gui.ui.state.session.file_bytes", failing)
    user.start()
    assert "The disk is away" in user.dialog().text()
    assert session.with_suffix(".unreadable").exists()
