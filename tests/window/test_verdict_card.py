"""The verdict does not wait for the steps, and then agrees with them."""

import threading

from PySide6.QtTest import QTest

from tis_gui.replay.run import Run


def test_the_short_zero_sum_replaces_the_long_one_once_it_is_known(user, monkeypatch):
    release = threading.Event()
    record = Run.record

    def held(question, progress):
        while min(question.values) < -1000 and not release.wait(0.002):
            progress(0.5, "Joining the vertices")
        return record(question, progress)

    monkeypatch.setattr(Run, "record", held)
    panel = user.window.input
    user.press("Ctrl+L")
    QTest.keyClicks(panel.field, "1000, 4, -1004")
    assert "terms (501)" in panel.verdict.reason.text()
    release.set()
    user.wait()
    assert panel.verdict.reason.text().startswith("1000 + 4 + (−1004)")
