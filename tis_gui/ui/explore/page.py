"""The Explore page. It follows Z, and works only while it is in view."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLabel, QTabWidget, QWidget

from tis_gui.documents.exploration import Exploration
from tis_gui.formats.writing.table import FORMATS
from tis_gui.ui.explore.atlas import AtlasTab
from tis_gui.ui.explore.controls import Controls
from tis_gui.ui.explore.copying import copy_digraph6, copy_table
from tis_gui.ui.explore.subjects import AtlasSubject, GallerySubject
from tis_gui.ui.explore.tournaments import TournamentsTab
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.keys import keeping_keys
from tis_gui.ui.widgets.layouts import holder, row
from tis_gui.ui.widgets.scrolling import Scrolling

_LEAST_ATLAS = 200


class ExplorePage(QTabWidget):
    finished = Signal()
    """Something was put on the canvas."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.setAccessibleName("Explore")
        keeping_keys(named(self.tabBar(), "Explore"), Qt.Key.Key_Left, Qt.Key.Key_Right)
        self.tournaments, self.atlas = TournamentsTab(model), AtlasTab(model)
        self.atlas.grid.setMinimumHeight(_LEAST_ATLAS)
        self._add(self.tournaments, "All tournaments").scroll_before(self.tournaments.gallery.list)
        self._add(self.atlas, "Atlas of smallest orders")
        self.controls = Controls(Exploration, model.explore)
        if widgets := self.controls.widgets.values():
            self.setCornerWidget(holder(row(*widgets)))
        self._follow()
        self.tournaments.finished.connect(self.finished)
        self.currentChanged.connect(lambda index: model.explore(on_atlas=bool(index)))
        self.tabBarClicked.connect(self._focus_atlas, Qt.ConnectionType.QueuedConnection)
        model.workspace.changed.connect(self._follow)

    def _add(self, tab: QWidget, title: str) -> Scrolling:
        area = Scrolling(tab)
        area.setFocusProxy(tab)
        self.addTab(area, title)
        return area

    def _focus_atlas(self) -> None:
        if self.atlas.isVisible():
            self.atlas.grid.take_focus()

    def _follow(self) -> None:
        exploration = self._model.page.exploration
        self.setCurrentIndex(int(exploration.on_atlas))
        self.controls.show(exploration)

    def subject(self) -> AtlasSubject | GallerySubject | None:
        """What Export writes while this page is in view."""
        if self.currentWidget().isAncestorOf(self.atlas):
            return AtlasSubject(self.atlas.stored, dict(self.atlas.cells))
        return self.tournaments.subject

    def copy(self, key: str) -> None:
        """Selected words, or the table that was last used; with its key, digraph6."""
        subject = self.subject()
        focused = self.focusWidget()
        if key != "d6" and isinstance(focused, QLabel) and focused.hasSelectedText():
            QGuiApplication.clipboard().setText(focused.selectedText().replace("\u200b", ""))
        elif subject and key != "d6":
            copy_table(self._model, subject)
        elif isinstance(subject, GallerySubject) and FORMATS[key] in subject.formats:
            copy_digraph6(self._model, subject)
        else:
            self._model.announced.emit("There is no tournament here to copy.")
