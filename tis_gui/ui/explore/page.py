"""The Explore page. It follows Z, and works only while it is in view."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTabWidget

from tis_gui.documents.page import Page
from tis_gui.documents.sources import Given, Source
from tis_gui.ui.explore.atlas import AtlasTab
from tis_gui.ui.explore.subjects import AtlasSubject
from tis_gui.ui.explore.tournaments import TournamentsTab
from tis_gui.ui.state.exporting import Subject
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.keys import keeping_keys


class ExplorePage(QTabWidget):
    finished = Signal()
    """Something was put on the canvas."""

    def __init__(self, model: Model) -> None:
        super().__init__(documentMode=True)
        self._model = model
        self.setAccessibleName("Explore")
        keeping_keys(named(self.tabBar(), "Explore"), Qt.Key.Key_Left, Qt.Key.Key_Right)
        self.tournaments, self.atlas = TournamentsTab(model, self._put_on_canvas), AtlasTab(model)
        self.addTab(self.tournaments, "All tournaments")
        self.addTab(self.atlas, "Atlas of smallest orders")
        self._follow()
        self.currentChanged.connect(lambda index: model.explore(on_atlas=bool(index)))
        model.workspace.changed.connect(self._follow)

    def _follow(self) -> None:
        self.setCurrentIndex(int(self._model.page.exploration.on_atlas))

    def _put_on_canvas(self, source: Source, from_start: bool) -> None:
        model = self._model
        model.entry.show(source, revising=_is_another_pick(model.page, source))
        if model.page.source is source:
            page = model.page.exploring(is_open=False)
            model.workspace.amend(replace(page, step=0 if from_start else None))
            self.finished.emit()

    def subject(self) -> Subject | None:
        """What Export writes while this page is in view."""
        return (
            AtlasSubject(self.atlas.atlas)
            if self.currentWidget() is self.atlas
            else self.tournaments.gallery.subject
        )


def _is_another_pick(page: Page, source: Source) -> bool:
    """Looking through a gallery should not leave a page behind for each tournament."""
    before = page.source
    both_picked = (
        isinstance(before, Given) and isinstance(source, Given) and before.pick and source.pick
    )
    return bool(both_picked) and not page.is_prepared
