"""While the recovery file cannot be written."""

import os
import threading
from types import SimpleNamespace

import pytest
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import QApplication

from tis_gui.documents import writing
from tis_gui.formats.writing import drafts
from tis_gui.ui.state import session
from tis_gui.ui.widgets import speech


@pytest.fixture
def disk(monkeypatch):
    """While it `is_full`, only a save gets through, as if to another drive."""
    disk = SimpleNamespace(is_full=False)

    def fsync(_):
        if disk.is_full and threading.current_thread().name != "tis SAVE":
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    monkeypatch.setattr(session, "_RETRY_MS", 50)
    return disk


def settle(user):
    user.qtbot.waitUntil(lambda: not user.window.session._timer.isActive())
    user.wait()


@pytest.fixture
def sign(user, disk):
    """Two pages were kept, and a third was not."""
    user.press("C", "Ctrl+D")
    settle(user)
    sign = user.window.status.risk
    assert not sign.isVisible()
    disk.is_full = True
    user.press("Ctrl+D")
    user.qtbot.waitUntil(sign.isVisible)
    return sign


def test_the_sign_lasts_until_the_disk_has_room_and_is_heard_each_time(
    user, disk, sign, monkeypatch
):
    said = []
    reader = SimpleNamespace(
        updateAccessibility=lambda event: said.append(event.message()),
        AnnouncementPoliteness=QAccessible.AnnouncementPoliteness,
    )
    monkeypatch.setattr(speech, "QAccessible", reader)
    user.press("Esc")
    assert sign.isVisible()
    assert "No space" in sign.accessibleDescription()
    disk.is_full = False
    user.qtbot.waitUntil(sign.isHidden)
    user.qtbot.waitUntil(lambda: "protected against a crash again" in " ".join(said))
    said.clear()
    disk.is_full = True
    user.press("Ctrl+D")
    user.qtbot.waitUntil(lambda: "Not protected against a crash" in said)


def test_the_sign_fits_a_small_window_beside_the_offer_and_long_work(user, sign):
    status = user.window.status
    user.window.resize(910, 470)
    status.activity.setText("Looking for the shortest zero sum with an odd number of terms…")
    status._work.show()
    status._place_offer()
    QApplication.processEvents()
    assert (user.window.width(), user.window.height()) == (910, 470)
    assert status.rect().contains(sign.geometry())
    assert sign.width() >= sign.sizeHint().width()


def test_the_sign_gives_the_cause_and_offers_to_save(user, sign, path):
    user.click(sign)
    assert "No space" in user.dialog().text()
    user.answer("Save as…")
    user.wait()
    assert not sign.isVisible()
    user.restart()
    assert not user.window.isWindowModified()  # the two older pages do not pass for unsaved work


def test_a_state_past_the_limit_has_the_sign_until_it_is_undone(user, monkeypatch):
    monkeypatch.setattr(writing, "MAX_FILE_BYTES", 400)
    user.press("C", *["Ctrl+D"] * 4)
    user.qtbot.waitUntil(user.window.status.risk.isVisible)
    user.press(*["Ctrl+Z"] * 4)
    user.qtbot.waitUntil(user.window.status.risk.isHidden)
    assert user.window.isWindowModified()


def test_the_last_good_copy_outlives_the_failures(user, sign):
    user.crash()
    user.start()
    assert len(user.pages) == 2


def test_work_that_was_discarded_on_closing_does_not_return(user, sign):
    user.window.close()
    user.answer("Discard")
    user.restart()
    assert (len(user.pages), user.window.isWindowModified()) == (1, False)


def test_work_that_was_discarded_for_a_new_document_does_not_return(user, sign):
    user.press("Ctrl+N")
    user.answer("Discard")
    assert not sign.isVisible()
    user.press("C")
    user.crash()
    user.start()
    assert len(user.pages) == 1


def test_a_start_removes_what_a_killed_save_left(user, path):
    user.press("Ctrl+S")
    user.wait()
    draft = path.with_name(drafts.new_name())
    draft.touch()
    draft.with_suffix(".mark").touch()
    user.restart()
    user.qtbot.waitUntil(lambda: not list(path.parent.glob(".tis-*")))
