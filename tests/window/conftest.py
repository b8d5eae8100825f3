import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QMessageBox

from tis_gui.drawing.views import circle, sectors
from tis_gui.replay.classes import on_circle
from tis_gui.ui.theme import apply_theme
from tis_gui.ui.window import MainWindow

LEFT = Qt.MouseButton.LeftButton


class User:
    """Works the real window with keys and clicks."""

    def __init__(self, qtbot):
        self.qtbot = qtbot
        self.crashes = []
        self.start()

    def start(self):
        self.window = MainWindow()
        self.model = self.window.model
        self.model.jobs.crashed.connect(self.crashes.append)
        self.window.start_with(None)
        self.window.resize(1280, 700)
        self.window.show()
        self.activate()

    def activate(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def quit(self):
        for dialog in self.window.findChildren(QDialog):
            dialog.reject()
        self.window.discard_and_close()
        self.window.status.clearMessage()
        assert not any(timer.isActive() for timer in self.window.findChildren(QTimer))
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def wait(self):
        self.qtbot.waitUntil(lambda: self.model.jobs.idle, timeout=60_000)
        QApplication.processEvents()

    def press(self, *keys):
        for key in keys:
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))

    def type(self, text, *, wait=True):
        self.press("Ctrl+L")
        QTest.keyClicks(self.window.input.field, text)
        self.press("Return")
        if wait:
            self.wait()

    def fill(self, field, text):
        field.selectAll()
        QTest.keyClicks(field, str(text))

    def click(self, widget, point=None):
        point = QPoint(10, widget.height() // 2) if point is None else QPointF(point).toPoint()
        QTest.mouseClick(widget, LEFT, pos=point)

    def move(self, widget, point, buttons=Qt.MouseButton.NoButton):
        point, none = QPointF(point), Qt.MouseButton.NoButton
        event = QMouseEvent(
            QEvent.Type.MouseMove, point, point, none, buttons, Qt.KeyboardModifier.NoModifier
        )
        QApplication.sendEvent(widget, event)

    def drag(self, widget, start, stop):
        QTest.mousePress(widget, LEFT, pos=QPointF(start).toPoint())
        self.move(widget, stop, LEFT)
        QTest.mouseRelease(widget, LEFT, pos=QPointF(stop).toPoint())

    def vertex(self, vertex):
        """Where a vertex is in the circle."""
        layout = self.model.frame.layout
        centre, scale = self.window.canvas.circle.centre_and_scale()
        if len(layout.angles) > self.model.display.look.every_arc_up_to:
            return centre + QPointF(*on_circle(layout.angles[vertex], sectors.INNER + 10)) * scale
        return centre + QPointF(*circle.geometry(layout).points[vertex]) * scale

    def cell(self, row, column):
        place, corner = self.window.canvas.matrix.place()
        seats = QPointF(column - place.viewport.left + 0.5, row - place.viewport.top + 0.5)
        return corner + QPointF(place.margin, place.margin) + seats * place.cell

    def dialog(self, kind=QMessageBox):
        (found,) = (dialog for dialog in self.window.findChildren(kind) if dialog.isVisible())
        return found

    def answer(self, label):
        self.click(next(button for button in self.dialog().buttons() if button.text() == label))
        self.activate() if self.window.isVisible() else None

    def open(self, path):
        self.model.open(path)
        self.wait()

    @property
    def graph(self):
        return self.model.frame.graph


@pytest.fixture
def user(qtbot):
    user = User(qtbot)
    yield user
    user.quit()
    apply_theme("system")
    assert not user.crashes
