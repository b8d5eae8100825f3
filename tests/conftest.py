import os
import threading

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"
if "WINDIR" in os.environ:  # there, the offscreen platform finds no fonts by itself
    os.environ.setdefault("QT_QPA_FONTDIR", os.environ["WINDIR"] + r"\Fonts")


@pytest.fixture(autouse=True)
def no_thread_left():
    before = set(threading.enumerate())
    yield
    left = set(threading.enumerate()) - before
    assert not [thread for thread in left if not thread.name.startswith("asyncio")]  # Playwright's


@pytest.fixture(autouse=True)
def isolated(qapp, tmp_path_factory):
    """Qt is started, and each test has its own folder of settings."""
    from PySide6.QtCore import QSettings

    folder = tmp_path_factory.mktemp("settings")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    return folder


@pytest.fixture
def model(qtbot):
    """The window's state, with no window."""
    from PySide6.QtCore import QCoreApplication, QEvent

    from tis_gui.ui.state.model import Model

    model, crashes = Model(), []
    model.jobs.crashed.connect(crashes.append)
    yield model
    model.jobs.shut_down()
    model.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not crashes
