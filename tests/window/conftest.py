import os
import subprocess

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer, QVariantAnimation
from PySide6.QtGui import QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QMessageBox

from tis_gui.render.views import circle, sectors
from tis_gui.render.views.seating import on_circle, ring_of
from tis_gui.ui.application import open_windows
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.dialogs.names import RenameDialog
from tis_gui.ui.dialogs.read_as import ReadAsDialog
from tis_gui.ui.dialogs.talk_plan import TalkPlanDialog
from tis_gui.ui.inspector.inspector import VERTICES
from tis_gui.ui.theme import apply_theme

import states
import support

LEFT = Qt.MouseButton.LeftButton
NO_KEY = Qt.KeyboardModifier.NoModifier


def pytest_collection_modifyitems(items):
    """A real window takes a quarter of a second for each test. The quick run keeps the lesson."""
    for item in items:
        if item.path.parent.name == "window" and item.path.name != "test_steps.py":
            item.add_marker(pytest.mark.slow)


class User:
    """Works the real window with keys and clicks."""

    def __init__(self, qtbot):
        self.qtbot = qtbot
        self.crashes = []
        self.start()

    def start(self):
        (self.window,) = open_windows(None)
        self.model = self.window.model
        self.model.jobs.crashed.connect(self.crashes.append)
        self.window.resize(1280, 700)
        self.wait()
        if not self.window.findChildren(QMessageBox):
            self.activate()

    def activate(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def quit(self):
        for dialog in self.window.findChildren(QDialog):
            dialog.reject()
        self.window.discard_and_close()
        self.window.status.clearMessage()
        assert not [t.parent() for t in self.window.findChildren(QTimer) if t.isActive()]
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def wait(self):
        states.wait(self.model.jobs)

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

    def move(self, widget, point, buttons=Qt.MouseButton.NoButton, held=NO_KEY):
        point, none = QPointF(point), Qt.MouseButton.NoButton
        event = QMouseEvent(QEvent.Type.MouseMove, point, point, none, buttons, held)
        QApplication.sendEvent(widget, event)

    def drag(self, widget, start, stop, held=NO_KEY):
        QTest.mousePress(widget, LEFT, held, pos=QPointF(start).toPoint())
        self.move(widget, stop, LEFT, held)
        QTest.mouseRelease(widget, LEFT, held, pos=QPointF(stop).toPoint())

    def drag_tab(self, index, to):
        """In small moves, as a hand does."""
        tabs = self.window.pages.tabs
        QApplication.processEvents()
        start, box = tabs.tabRect(index).center(), tabs.tabRect(to)
        half = tabs.tabRect(index).width() // 2
        stop = box.right() - half + 4 if to > index else box.left() + half - 4
        QTest.mousePress(tabs, LEFT, pos=start)
        for x in range(start.x(), stop, 3 if stop > start.x() else -3):
            self.move(tabs, QPoint(x, start.y()), LEFT)
        QTest.mouseRelease(tabs, LEFT, pos=QPoint(stop, start.y()))
        for slide in tabs.findChildren(QVariantAnimation):
            slide.setCurrentTime(slide.duration())

    def plan(self, title=None, words=None, extent=None, hold=False):
        self.press("Shift+F2")
        dialog = self.dialog(TalkPlanDialog)
        for field, text in (dialog.title, title), (dialog.words, words):
            if text is not None:
                self.fill(field, text)
        for control in filter(None, (dialog.extents.get(extent), hold and dialog.holding)):
            self.click(control)
        self.click(dialog.confirm)
        self.activate()

    def rename(self, name):
        """The vertex that V selects next."""
        self.press("V", "F2")
        dialog = self.dialog(RenameDialog)
        self.fill(dialog.field, name)
        QTest.keyClick(dialog, Qt.Key.Key_Return)
        self.activate()

    def export(self, key, path):
        self.press("Ctrl+E")
        dialog = self.dialog(ExportDialog)
        self.choose(dialog.format, key)
        self.fill(dialog.path, path)
        self.click(dialog.confirm)
        self.wait()
        self.activate()

    def click_row(self, table, row, column=0):
        self.click(table.viewport(), table.visualRect(table.model().index(row, column)).center())
        self.wait()

    def restart(self):
        self.quit()
        self.start()
        self.wait()

    def crash(self):
        """End without a last word, once the recovery file is up to date."""
        session = self.window.session
        if session._timer.isActive():
            session._timer.start(0)
        self.qtbot.waitUntil(lambda: not session._timer.isActive())
        self.wait()
        session._restoring = True  # so that closing writes nothing
        self.quit()

    @property
    def pages(self):
        return self.model.document.pages

    def vertex(self, vertex):
        """Where a vertex is in the circle."""
        classes = self.model.frame.classes
        centre, scale = self.window.canvas.circle.origin_and_scale()
        if classes.order > 32:
            return (
                centre
                + QPointF(*on_circle(ring_of(classes).angles[vertex], sectors.INNER + 10)) * scale
            )
        return (
            centre
            + QPointF(*circle.geometry(self.model.frame, self.model.look).points[vertex]) * scale
        )

    def place(self, vertex):
        """Where a vertex is in the ranking view."""
        view = self.window.canvas.ranking
        origin, scale = view.origin_and_scale()
        return origin + QPointF(*view.line().points[vertex]) * scale

    def details(self):
        """The inspector, open at its table of vertices."""
        return self.tab(VERTICES)

    def tab(self, tab):
        inspector = self.window.inspector
        bar = inspector.tabs.tabBar()
        self.click(bar, bar.tabRect(tab).center())
        QApplication.processEvents()
        return inspector

    def do(self, name):
        """Choose a menu's item."""
        assert self.window.commands.actions[name].isEnabled(), name
        self.window.commands.actions[name].trigger()
        QApplication.processEvents()

    def choose(self, box, key):
        """Pick from a drop-down list, by the keyboard."""
        away = box.findData(key) - box.currentIndex()
        for _ in range(abs(away)):
            QTest.keyClick(box, Qt.Key.Key_Down if away > 0 else Qt.Key.Key_Up)
        assert box.currentData() == key

    def cell(self, row, column):
        place, corner = self.window.canvas.matrix.place()
        seats = QPointF(column - place.viewport.left + 0.5, row - place.viewport.top + 0.5)
        return corner + QPointF(place.margin, place.margin) + seats * place.cell

    def dialog(self, kind=QMessageBox):
        (found,) = (dialog for dialog in self.window.findChildren(kind) if dialog.isVisible())
        return found

    def answer(self, label):
        self.click(
            next(
                button
                for button in self.dialog().buttons()
                if button.text().replace("&", "") == label
            )
        )
        self.activate() if self.window.isVisible() else None

    def open(self, path):
        """If the reading is a guess, it is accepted."""
        self.window.files.open(path)
        self.wait()
        for preview in self.window.findChildren(ReadAsDialog):
            if preview.isVisible():
                QTest.keyClick(preview, Qt.Key.Key_Return)
                self.wait()
                if not any(box.isVisible() for box in self.window.findChildren(QMessageBox)):
                    self.activate()

    @property
    def graph(self):
        return self.model.frame.graph


@pytest.fixture
def path(tmp_path, monkeypatch):
    """Where Save puts the document."""
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "talk"), ""))
    return tmp_path / "talk.tis"


@pytest.fixture
def user(qtbot):
    user = User(qtbot)
    yield user
    user.quit()
    apply_theme("system")
    assert not user.crashes


@pytest.fixture
def desktop(tmp_path):
    """The environment for a 1024×768 X server with a window manager."""
    support.program("xdotool")
    screen = "-displayfd", "1", "-screen", "0", "1024x768x24", "-nolisten", "tcp"
    with support.running(support.program("Xvfb"), *screen) as server:
        variables = os.environ | {
            "DISPLAY": ":" + server.stdout.readline().strip(),
            "QT_XCB_NO_XI2": "1",  # or an older Qt gets some of xdotool's clicks twice
            "QT_QPA_PLATFORM": "xcb",
            "XDG_CONFIG_HOME": str(tmp_path / "config"),
        }
        openbox = support.program("openbox"), "--startup", "echo ready"
        with support.running(*openbox, env=variables, stderr=subprocess.DEVNULL) as manager:
            manager.stdout.readline()
            yield variables
