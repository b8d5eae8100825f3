import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from tis_gui.ui.state.model import Model

from states import heard


@pytest.fixture
def model(qtbot):
    model = Model()
    crashes = heard(model.jobs.crashed)
    yield model
    model.jobs.shut_down()
    model.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not crashes
