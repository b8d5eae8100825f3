"""The page on the screen: the document's current one, or during a talk a scratch copy."""

from PySide6.QtCore import QObject, Signal

from tis_gui.documents.page import Page
from tis_gui.documents.sources import Source
from tis_gui.ui.state.document import OpenDocument
from tis_gui.ui.state.page_list import PageList


class Workspace(QObject):
    """Whatever changes the page on the screen goes through here, so a talk cannot write."""

    changed = Signal()

    def __init__(self, document: OpenDocument) -> None:
        super().__init__(document)
        self._document, self._scratch = document, PageList(document.page, self)
        self.active: PageList = document
        for pages in document, self._scratch:
            pages.changed.connect(self.changed)

    @property
    def page(self) -> Page:
        return self.active.page

    def use_scratch(self, page: Page) -> None:
        self.active = self._scratch
        self._scratch.reset((page,))

    def use_document(self) -> None:
        self.active = self._document
        self.changed.emit()

    def change(self, text: str, page: Page) -> None:
        self.active.change(text, page)

    def add(self, text: str, page: Page) -> None:
        if self.active is self._document:
            self._document.add(page, text)
        else:
            self._scratch.change(text, page)

    def amend(self, page: Page, *, quietly: bool = False) -> None:
        self.active.amend(page, quietly=quietly)

    def put(self, source: Source, gesture: object, *, revising: bool) -> bool:
        """Take new input, and say whether the document has gained a page for it."""
        if self.active is self._document:
            return self._document.put(source, gesture, revising=revising)
        self._scratch.change("question", Page(source, view=self.page.view), gesture)
        return False
