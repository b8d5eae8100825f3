"""The tabs of a document's pages. They appear with the second page."""

from typing import cast

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QBoxLayout, QTabBar, QWidget

from tis_gui.core.basics.notation import clipped
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import named, row, set_shown, tool_button


class PageTabs(QWidget):
    title_requested = Signal()

    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model, self._dragged_from = model, list[int]()
        self.tabs = named(
            QTabBar(movable=True, tabsClosable=True, expanding=False, drawBase=False), "Pages"
        )
        self.tabs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tabs.installEventFilter(self)
        self.add = tool_button(actions["add page"], with_text=True)
        self.setLayout(row(self.tabs, self.add))
        cast(QBoxLayout, self.layout()).setStretch(0, 1)
        self.tabs.tabBarClicked.connect(model.book.turn_to)
        self.tabs.tabCloseRequested.connect(model.book.remove_page)
        self.tabs.tabMoved.connect(lambda old, _: self._dragged_from.append(old))
        self.tabs.tabBarDoubleClicked.connect(lambda _: self.title_requested.emit())
        for signal in model.book.changed, model.display.changed:
            signal.connect(self._show)
        self._show()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A drag past several tabs is one move."""
        if event.type() == QEvent.Type.MouseButtonRelease and self._dragged_from:
            start, self._dragged_from = self._dragged_from[0], []
            self._model.book.move_page(start, self.tabs.currentIndex())
        return event.type() == QEvent.Type.Wheel

    def _show(self) -> None:
        book, tabs = self._model.book, self.tabs
        set_shown(self, len(book.pages) > 1 and not self._model.display.presenting)
        if self._dragged_from or len(book.pages) == 1:
            return
        while tabs.count() != len(book.pages):
            tabs.addTab("") if tabs.count() < len(book.pages) else tabs.removeTab(tabs.count() - 1)
        for index, page in enumerate(book.pages):
            tabs.setTabText(index, f"{index + 1}. {clipped(page.name, 24)}".replace("&", "&&"))
            tabs.setTabToolTip(index, "Drag to reorder. Double-click to give it a title.")
        tabs.setCurrentIndex(book.current)
