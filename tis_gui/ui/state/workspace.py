"""The page on the screen: the document's current one, or during a talk a scratch copy."""

from PySide6.QtCore import QObject, QSignalBlocker, Signal

from tis_gui.documents.page import Page
from tis_gui.documents.sources import Source
from tis_gui.ui.state.document import OpenDocument
from tis_gui.ui.state.page_list import PageList


class Workspace(QObject):
    """Whatever changes the page on the screen goes through here, so a talk cannot write."""

    changed = Signal()

    def __init__(self, document: OpenDocument) -> None:
        super().__init__(document)
        self._document = document
        self._scratches: dict[object, PageList] = {}
        """By a page's key: its copy and that copy's history, for the length of a talk."""
        self.active: PageList = document
        document.changed.connect(self.changed)

    @property
    def page(self) -> Page:
        return self.active.page

    def use_scratch(self, page: Page) -> None:
        """A drawing is as it was left. Any other change is taken back, and waits for Redo."""
        if page.key not in self._scratches:
            self._scratches[page.key] = PageList(page, self)
            self._scratches[page.key].changed.connect(self.changed)
        scratch = self._scratches[page.key]
        with QSignalBlocker(scratch):  # or each page on the way back would be built
            scratch.undo_while(lambda: scratch.page.sketch is None)
            if not scratch.undo_text:
                scratch.start_from(page)
        self.active = scratch
        self.changed.emit()

    def use_document(self) -> None:
        self.active = self._document
        for scratch in self._scratches.values():
            scratch.deleteLater()
        self._scratches = {}
        self.changed.emit()

    def change(self, text: str, page: Page) -> None:
        self.active.change(text, page)

    def add(self, text: str, page: Page) -> None:
        if self.active is self._document:
            self._document.add(page, text)
        else:
            self.active.change(text, page)

    def amend(self, page: Page, *, quietly: bool = False) -> None:
        self.active.amend(page, quietly=quietly)

    def put(self, source: Source, gesture: object, *, revising: bool) -> bool:
        """Take new input, and say whether the document has gained a page for it."""
        if self.active is self._document:
            return self._document.put(source, gesture, revising=revising)
        self.active.change("question", Page(source, view=self.page.view), gesture)
        return False
