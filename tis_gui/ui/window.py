"""The main window: it places the panels and connects them."""

import traceback
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QPoint, QSize, Qt
from PySide6.QtGui import (
    QCloseEvent,
    QColor,
    QDragEnterEvent,
    QDropEvent,
    QKeyEvent,
    QPalette,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QApplication,
    QLineEdit,
    QMainWindow,
    QMessageBox,
)

from tis_gui.core.basics.notation import clipped
from tis_gui.documents.arrangement import View
from tis_gui.documents.sources import Typed
from tis_gui.questions import KINDS
from tis_gui.render.slides import SPEEDS
from tis_gui.ui.argument import names_a_file
from tis_gui.ui.inspector.inspector import FACTS, VERTICES, Inspector
from tis_gui.ui.inspector.transport import Transport
from tis_gui.ui.panels.blank_screen import BlankScreen
from tis_gui.ui.panels.input import InputPanel
from tis_gui.ui.panels.pages import PageTabs
from tis_gui.ui.panels.sketch_bar import SketchBar
from tis_gui.ui.panels.status import Status
from tis_gui.ui.panels.talk_bar import TalkBar
from tis_gui.ui.panels.talk_controls import TalkControls
from tis_gui.ui.panels.view_bar import ViewBar
from tis_gui.ui.picture_area import PictureArea
from tis_gui.ui.shell.acts import remove_page
from tis_gui.ui.shell.announcer import Announcer
from tis_gui.ui.shell.closing import Closing
from tis_gui.ui.shell.commands import Commands
from tis_gui.ui.shell.dialog_opener import DialogOpener
from tis_gui.ui.shell.digit_row import DigitRow
from tis_gui.ui.shell.file_commands import FileCommands
from tis_gui.ui.shell.menus import WindowParts, menu_bar
from tis_gui.ui.shell.presenter import Presenter
from tis_gui.ui.shell.talk_keys import TalkKeys
from tis_gui.ui.shell.text_keys import TextKeys
from tis_gui.ui.side_panels import SidePanels
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.playback import Playback
from tis_gui.ui.state.recovery import RecoveryFile
from tis_gui.ui.state.session import Session
from tis_gui.ui.state.settings import SETTINGS_VERSION, Settings
from tis_gui.ui.theme import THEMES, apply_theme, figure_palette
from tis_gui.ui.views.graph_view import Target
from tis_gui.ui.widgets.card import Card
from tis_gui.ui.widgets.dialog import message_box
from tis_gui.ui.widgets.layouts import column, holder, ignore_widths
from tis_gui.ui.widgets.room import largest_size

_PREFERRED, _SMALLEST = QSize(1400, 860), QSize(900, 430)


class MainWindow(QMainWindow):
    def __init__(self, recovery: RecoveryFile | None = None) -> None:
        """`recovery` holds the session that `start_with` can bring back."""
        self.model = model = Model()
        super().__init__()
        model.setParent(self)
        self.settings = settings = Settings(self)
        self._is_closed = False
        self._follow_theme()
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_theme)
        model.display.set(
            palette=figure_palette(QApplication.palette()),
            theme=settings.get("theme", "system", THEMES),
            speed=settings.get("speed", 1.0, SPEEDS),
            motion=settings.get("motion", True),
            notes=settings.get("notes", False),
            single_keys=settings.get("single_keys", True),
        )
        model.show_view(View(settings.get("view", View.CIRCLE.value, list(View))))
        Playback(model)
        self.presenter = Presenter(self, model)
        self.files = FileCommands(self, model, settings, self.presenter)
        self.closing = Closing(self, model, self.files, self.presenter)
        self._text_keys = TextKeys(self)
        self.dialogs = DialogOpener(self, model)
        parts = WindowParts(
            model=model,
            settings=settings,
            files=self.files,
            presenter=self.presenter,
            dialogs=self.dialogs,
            export=self.export,
            copy=self.copy,
            start_typing=self.start_typing,
            paste=self.paste,
            back_out=self.back_out,
            choose_page=lambda: self.talk_controls.pages.showPopup(),
            toggle_vertices=partial(self.toggle_tab, VERTICES),
            toggle_facts=partial(self.toggle_tab, FACTS),
            close=self.close,
        )
        self.commands = Commands(self, model, menu_bar(parts))
        DigitRow(self)
        Announcer(self, model)
        self._place_panels()
        self._connect_panels()
        self.session = Session(model, settings.sessions_folder, recovery)
        self.session.risk_changed.connect(self.status.show_risk)
        self.status.risk.clicked.connect(lambda: self.files.explain_risk(self.session.risk))
        self.setAcceptDrops(True)
        self.setMinimumSize(_SMALLEST.boundedTo(largest_size(self)))  # so no content resizes it
        self.resize(largest_size(self).boundedTo(_PREFERRED))
        self.restoreGeometry(settings.get_bytes("geometry"))
        self.sides.arrange()
        self.restoreState(settings.get_bytes("docks"), SETTINGS_VERSION)
        model.display.set(panels=not self.sides.left.isHidden())
        self.sides.arrange()
        self._name_window()
        self._follow_display()
        self.canvas.setFocus()

    def _place_panels(self) -> None:
        model, actions = self.model, self.commands.actions
        self.input = InputPanel(model, actions)
        self.inspector = Inspector(model, actions)
        self.explanation = self.inspector.explanation
        self.sides = SidePanels(self, model, self.input, self.inspector)

        self.pages, self.view_bar = PageTabs(model, actions), ViewBar(model, actions)
        self.area = PictureArea(model, actions)
        self.canvas, self.transport = self.area.canvas, Transport(model, actions)
        self.sketch_bar = SketchBar(model, actions)
        self.talk_bar = TalkBar(model, actions)
        self.talk_controls = TalkControls(model, actions)
        ignore_widths(self.view_bar, self.transport, self.pages)
        self._card = Card()
        inside = column(self.view_bar, self.area, margin=5, spacing=0)
        inside.setStretch(1, 1)
        self._card.setLayout(inside)
        # A bar that comes and goes takes its room from the picture, and moves no other.
        bars = self.sketch_bar, self.pages, self.talk_bar, self.transport, self.talk_controls
        centre = column(self._card, *bars, spacing=2)
        centre.setStretch(0, 1)
        centre.setContentsMargins(0, 8, 6, 0)
        self._centre = holder(centre)
        self.setCentralWidget(self._centre)

        self.status = Status(model)
        self.status.cancel.clicked.connect(self.closing.call_off)
        self.setStatusBar(self.status)
        self.blank_screen = BlankScreen(model, self)

    def _connect_panels(self) -> None:
        model = self.model
        for panel in self.input, self.area.heading:
            panel.finished.connect(self.area.take_focus)
            panel.field.takes_paste = self.files.paste
        for view in self.canvas.views:
            view.menu_requested.connect(self._offer_menu)
            view.rename_requested.connect(self.dialogs.rename)
        self.pages.removal_requested.connect(partial(remove_page, model))
        self.talk_controls.more_requested.connect(self._offer_more)
        self.talk_controls.finished.connect(self.area.take_focus)
        self.blank_screen.finished.connect(self._end_blank)
        TalkKeys(self, model, self.commands.actions)
        self.sides.room_lent.connect(self._hold_bars)
        self._text_keys.watch(self)
        self.area.grown.connect(lambda: self._text_keys.watch(self))
        self.inspector.grown.connect(lambda: self._text_keys.watch(self))
        model.entry.settled.connect(self._remember_input)
        model.document.touched.connect(self._name_window)
        model.display.changed.connect(self._follow_display)
        model.jobs.refused.connect(self._report_refusal)
        model.jobs.crashed.connect(self.report_crash)

    def _end_blank(self) -> None:
        if self.area.heading.field.isVisible():
            self.area.heading.field.setFocus()
        else:
            self.area.take_focus()

    def _hold_bars(self, extra_width: int) -> None:
        """Or a tab would slide from under the pointer that has just pressed it."""
        for bar in self.pages, self.view_bar:
            bar.setContentsMargins(0, 0, extra_width, 0)

    def toggle_tab(self, tab: int) -> None:
        self.inspector.toggle(tab)
        self.model.display.set(panels=True)

    def _offer_menu(self, target: Target, place: QPoint) -> None:
        from tis_gui.ui.shell.context_menu import context_menu

        context_menu(self, self.model, self.commands, self.dialogs, target).popup(place)

    def _offer_more(self, corner: QPoint) -> None:
        from tis_gui.ui.shell.context_menu import talk_menu

        menu = talk_menu(self, self.model, self.commands)
        size = menu.sizeHint()
        menu.popup(corner - QPoint(size.width(), size.height()))

    def start_with(self, argument: str | None) -> None:
        """Open a file or a set, or else come back to where the user was."""
        entry = self.model.entry
        if argument is not None and names_a_file(argument):
            self.files.open(Path(argument))
        elif argument is not None:
            entry.enter(argument)
        elif not self.session.restore() and (recent := self.settings.recent()):
            entry.enter(recent[0][1], KINDS[recent[0][0]])
        document = self.model.document
        document.reset(document.pages, document.current)  # starting is nothing to undo

    def start_typing(self, text: str = "") -> None:
        if self.model.display.presenting:
            self.area.heading.start_typing(text)
            return
        self.model.display.set(panels=True)
        self.input.start_typing(text)

    def paste(self) -> None:
        text = QApplication.clipboard().text()  # a tab at its start is a table's empty corner
        if text.strip() and not self.files.paste(text):
            self.model.entry.enter(" ".join(text.split()))
            if self.area.explore and self.area.explore.atlas.isVisible():
                self.area.take_focus()  # or an Enter would take the outlined cell instead

    def export(self, key: str = "") -> None:
        from tis_gui.ui.dialogs.export import ExportDialog
        from tis_gui.ui.state.exporting import PageSubject

        subject, explore = None, self.area.explore
        if not key and explore and explore.isVisible():
            subject = explore.subject()
        elif not key and not self.model.display.on_canvas:
            key = "slides"  # what a talk projects is a slide
        ExportDialog(
            self.model, self.settings, self, subject or PageSubject(self.model), key
        ).open()

    def copy(self, key: str) -> None:
        from tis_gui.ui.state.exporting import copy_as

        if self.area.explore and self.area.explore.isVisible():
            self.area.explore.copy(key)
        else:
            copy_as(self.model, key)

    def back_out(self) -> None:
        """Escape undoes the innermost thing: typing, work, a selection, a mode."""
        model, display, selection = self.model, self.model.display, self.model.selection
        model.announced.emit("")
        self.closing.call_off()
        if self.area.heading.cancel_typing() or (
            not display.presenting and self.status.stop_work()
        ):
            return
        if display.on_canvas and (selection.selected is not None or selection.spotlight):
            selection.clear()
        elif display.on_canvas and model.frame.sketch_status and model.frame.sketch_status.hint:
            model.position.show_page()
        elif display.reversing:
            display.set(reversing=False)
            selection.clear()
        elif model.talk.is_question:
            model.talk.leave_question()
        elif display.presenting:
            self.presenter.ask_to_leave()
        else:
            model.explore(is_open=False)
        self.area.take_focus()

    def _report_refusal(self, text: str) -> None:
        self.closing.call_off()
        message_box(self, text)

    def report_crash(self, error: BaseException) -> None:
        self.closing.call_off()
        details = "".join(traceback.format_exception(error))
        if not any(
            box.isVisible() and box.detailedText() for box in self.findChildren(QMessageBox)
        ):
            text = (
                f"Something unexpected went wrong: {error!r}\nYour input and edits are still here."
            )
            message_box(self, text).setDetailedText(details)

    def _remember_input(self) -> None:
        source = self.model.page.source
        if isinstance(source, Typed):
            self.settings.remember(source.question.kind.key, source.text)

    def _name_window(self) -> None:
        document = self.model.document
        name = document.page.name if len(document.pages) == 1 else "Untitled"
        name = clipped(document.path.name if document.path else name or "A graph", 60)
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – tis-gui")
        if self.isWindowModified() != document.is_changed:  # each call is a trip to the display
            self.setWindowModified(document.is_changed)

    def _follow_display(self) -> None:
        display = self.model.display
        palette, presenting = display.palette, display.presenting
        self.area.follow_display()
        for bar in self.menuBar(), self.status, self.view_bar:
            bar.setVisible(not presenting)
        self._card.set_colours(palette.ground, palette.tint(palette.arc, 0 if presenting else 0.2))
        ground = QPalette()
        if presenting:
            ground.setColor(QPalette.ColorRole.Window, QColor(palette.ground))
        self._centre.setPalette(ground)
        self._centre.setAutoFillBackground(presenting)

    def _follow_theme(self) -> None:
        apply_theme(self.settings.get("theme", "system", THEMES))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.model.display.set(palette=figure_palette(QApplication.palette()))
        super().changeEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.sides.arrange()
        super().resizeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Keys that no focused control wanted."""
        typing = isinstance(QApplication.focusWidget(), QLineEdit)
        is_command = event.modifiers() == Qt.KeyboardModifier.ControlModifier  # a disabled one
        starts_input = event.text() and event.text() in "0123456789-+{±" and not is_command
        if (
            event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down)
            and not typing
            and self.model.display.on_canvas
        ):
            self.model.position.jump_stage(1 if event.key() == Qt.Key.Key_Down else -1)
        elif starts_input and self.model.display.single_keys and not typing:
            self.start_typing(event.text())
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        for url in [url for url in event.mimeData().urls() if url.isLocalFile()][:1]:
            self.files.open(Path(url.toLocalFile()))
            event.acceptProposedAction()

    def discard_and_close(self) -> None:
        self.closing.discard()

    def closeEvent(self, event: QCloseEvent) -> None:
        model, display = self.model, self.model.display
        if self._is_closed:
            return
        if not self.closing.may_go_ahead():
            event.ignore()
            return
        self._is_closed = True
        display.set(playing=False)
        model.jobs.shut_down()
        self._remember_input()
        self.session.close(discard=self.closing.discards)
        geometry, docks = self.presenter.layout_before or (
            self.saveGeometry(),
            self.saveState(SETTINGS_VERSION),
        )
        self.settings.put(
            geometry=geometry,
            docks=docks,
            view=model.document.page.view,
            speed=display.speed,
            motion=display.motion,
            notes=display.notes,
            single_keys=display.single_keys,
        )
        self.settings.flush()
