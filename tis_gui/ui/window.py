"""The main window: it places the panels, and looks after starting, presenting and closing."""

import traceback
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt
from PySide6.QtGui import QCloseEvent, QColor, QDragEnterEvent, QDropEvent, QKeyEvent, QPalette
from PySide6.QtWidgets import (
    QDockWidget,
    QFileDialog,
    QMainWindow,
    QMessageBox,
    QTabWidget,
    QWidget,
)

from tis_gui.core.basics.notation import set_text
from tis_gui.questions import KINDS
from tis_gui.ui.argument import names_a_file
from tis_gui.ui.commands import Commands
from tis_gui.ui.panels.canvas import Canvas
from tis_gui.ui.panels.facts import FactsPanel
from tis_gui.ui.panels.input import InputPanel
from tis_gui.ui.panels.listing import Listing
from tis_gui.ui.panels.status import Status
from tis_gui.ui.panels.transport import Transport
from tis_gui.ui.panels.vertex_table import VertexTable
from tis_gui.ui.state.display import SPEEDS, VIEWS
from tis_gui.ui.state.history import Typed
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.playback import Playback
from tis_gui.ui.state.settings import VERSION, Settings
from tis_gui.ui.theme import THEMES, apply_theme, figure_palette
from tis_gui.ui.widgets.basics import column, holder, keeping_keys, message_box, named, row
from tis_gui.ui.widgets.explanation import Explanation

_PREFERRED = QSize(1400, 860)
_FRAME = QSize(4, 32)  # room for the title bar and borders, which are not known before showing


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        self.model = model = Model()
        super().__init__()
        model.setParent(self)
        self.settings = settings = Settings()
        self._before_presenting: tuple[QByteArray, QByteArray] | None = None
        self._may_discard = False
        if (theme := settings.get("theme", "system", THEMES)) != "system":
            apply_theme(theme)
        model.display.set(
            palette=figure_palette(self.palette()),
            view=settings.get("view", VIEWS[0], VIEWS),
            speed=settings.get("speed", 1.0, SPEEDS),
            motion=settings.get("motion", True),
        )
        Playback(model)
        self.commands = Commands(self)
        self._place_panels()
        self.setAcceptDrops(True)
        self.resize((self.screen().availableSize() - _FRAME).boundedTo(_PREFERRED))
        self.restoreGeometry(settings.get_bytes("geometry"))
        self.restoreState(settings.get_bytes("docks"), VERSION)
        self.input.finished.connect(self.canvas.setFocus)
        model.input_settled.connect(self._remember_input)
        model.run_changed.connect(self._name_window)
        model.jobs.refused.connect(lambda text: message_box(self, text))
        model.jobs.crashed.connect(self.report_crash)
        self._name_window()
        self.canvas.setFocus()

    def _place_panels(self) -> None:
        model, actions = self.model, self.commands.actions
        self.input = InputPanel(model)
        self._dock("&Input", self.input, Qt.DockWidgetArea.LeftDockWidgetArea)
        self.canvas, self.transport = Canvas(model, actions), Transport(model, actions)
        self.caption = Explanation(model, projected=True)
        self.caption.hide()
        stage = row(self.canvas, self.caption, spacing=0)
        stage.setStretch(0, 5)
        stage.setStretch(1, 3)
        centre = column(stage, self.transport, spacing=4)
        centre.setContentsMargins(0, 8, 0, 0)
        self.setCentralWidget(holder(centre))

        self.listing, self.explanation = Listing(model), Explanation(model)
        self.table, self.facts = VertexTable(model), FactsPanel(model)
        self.tabs = named(QTabWidget(), "Details")
        self.tabs.addTab(self.table, "Imbalances")
        self.tabs.addTab(self.facts, "Facts")
        keeping_keys(named(self.tabs.tabBar(), "Details"), Qt.Key.Key_Left, Qt.Key.Key_Right)
        inspector = column(self.listing, self.explanation, self.tabs, margin=8)
        inspector.setStretch(1, 3)
        inspector.setStretch(2, 2)
        self.explanation.setMaximumHeight(300)
        self.explanation.setMinimumSize(330, 250)
        self._dock("I&nspector", holder(inspector), Qt.DockWidgetArea.RightDockWidgetArea)
        self.resizeDocks(
            self.findChildren(QDockWidget),
            [self.input.minimumWidth(), 350],
            Qt.Orientation.Horizontal,
        )
        self.status = Status(model)
        self.setStatusBar(self.status)

    def _dock(self, title: str, panel: QWidget, area: Qt.DockWidgetArea) -> None:
        dock = QDockWidget(title, self)
        dock.setObjectName(title.replace("&", ""))
        dock.setTitleBarWidget(QWidget())
        dock.setWidget(panel)
        self.addDockWidget(area, dock)
        self.commands.view_menu.addAction(dock.toggleViewAction())

    def start_with(self, argument: str | None) -> None:
        """Open a file or a set, or else the last input."""
        if argument is not None and names_a_file(argument):
            self.model.open(Path(argument))
        elif argument is not None:
            self.model.enter(argument)
        elif recent := self.settings.recent():
            self.model.enter(recent[0][1], KINDS[recent[0][0]])
        self.model.forget_history()

    def start_typing(self, text: str = "") -> None:
        if self.model.display.presenting:
            self.toggle_presenting()
        if dock := self.input.parentWidget():
            dock.show()
        self.input.start_typing(text)

    def choose_file(self) -> None:
        chosen, _ = QFileDialog.getOpenFileName(
            self, "Open a tournament", self.settings.get("open_folder", "")
        )
        if chosen:
            self.settings.put(open_folder=str(Path(chosen).parent))
            self.model.open(Path(chosen))

    def toggle_presenting(self) -> None:
        presenting = self._before_presenting is None
        if self._before_presenting is None:
            self._before_presenting = self.saveGeometry(), self.saveState(VERSION)
            for dock in self.findChildren(QDockWidget):
                dock.hide()
            self.setWindowState(self.windowState() | Qt.WindowState.WindowFullScreen)
        self.caption.setVisible(presenting)
        self.menuBar().setVisible(not presenting)
        self.status.setVisible(not presenting)
        self.model.display.set(presenting=presenting)
        if not presenting and self._before_presenting:
            self.setWindowState(self.windowState() & ~Qt.WindowState.WindowFullScreen)
            self.restoreState(self._before_presenting[1], VERSION)
            self._before_presenting = None
        self._follow_theme()
        self.canvas.setFocus()

    def back_out(self) -> None:
        """Escape undoes the innermost thing: work, a selection, a mode."""
        model = self.model
        if not model.display.presenting and self.status.stop_work():
            return
        if model.selected is not None or model.spotlight:
            model.select(None)
            model.light_up(None)
        elif model.display.reversing:
            self.commands.actions["reversing"].trigger()
        elif model.display.presenting:
            self.toggle_presenting()
        self.canvas.setFocus()

    def report_crash(self, error: BaseException) -> None:
        details = "".join(traceback.format_exception(error))
        if not any(
            box.isVisible() and box.detailedText() for box in self.findChildren(QMessageBox)
        ):
            text = (
                f"Something unexpected went wrong: {error!r}\nYour input and edits are still here."
            )
            message_box(self, text).setDetailedText(details)

    def _remember_input(self) -> None:
        source = self.model.document.source
        if isinstance(source, Typed):
            self.settings.remember(source.question.kind.key, source.text)

    def _name_window(self) -> None:
        source = self.model.shown.source
        if isinstance(source, Typed):
            kind, values = source.question[:2]
            name = set_text(values, 8)[:60] if kind.is_set else kind.label
        else:
            name = source.file.path.name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}{' (edited)' * bool(self.model.shown.edits)} – tis-gui")

    def _follow_theme(self) -> None:
        display = self.model.display
        display.set(palette=figure_palette(self.palette()))
        if centre := self.centralWidget():
            ground = QPalette()
            if display.presenting:
                ground.setColor(QPalette.ColorRole.Window, QColor(display.palette.ground))
            centre.setPalette(ground)
            centre.setAutoFillBackground(display.presenting)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._follow_theme()
        super().changeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Keys that no focused control wanted."""
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and not self.input.field.hasFocus():
            self.model.jump_stage(1 if event.key() == Qt.Key.Key_Down else -1)
        elif (
            event.text() and event.text() in "0123456789-+{±" and not self.model.display.presenting
        ):
            self.start_typing(event.text())
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        for url in [url for url in event.mimeData().urls() if url.isLocalFile()][:1]:
            self.model.open(Path(url.toLocalFile()))
            event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        model = self.model
        if model.has_unsaved_edits and not self._may_discard:
            event.ignore()
            where = "" if model.document.edits else " Undo brings it back."
            question = f"An edited tournament has not been exported to a graph file.{where}"
            message_box(
                self, question, {"Close anyway": self.discard_and_close, "Keep working": None}
            )
            return
        model.display.set(playing=False)
        model.jobs.shut_down()
        self._remember_input()
        geometry, docks = self._before_presenting or (self.saveGeometry(), self.saveState(VERSION))
        display = model.display
        self.settings.put(
            geometry=geometry,
            docks=docks,
            view=display.view,
            speed=display.speed,
            motion=display.motion,
        )
        self.settings.flush()

    def discard_and_close(self) -> None:
        self._may_discard = True
        self.close()
