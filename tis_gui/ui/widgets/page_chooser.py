"""A drop-down list of numbered pages, for a finger or for a typed number."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QStyledItemDelegate

from tis_gui.ui.widgets.controls import ChoiceBox

_WIDTH = 290
_ARROW_WIDTH = 36
_PAGES_AT_ONCE = 12  # as many as a low screen holds


class PageChooser(ChoiceBox):
    def __init__(self) -> None:
        super().__init__("Page of the talk", _PAGES_AT_ONCE)
        self._typed = 0
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setFixedWidth(_WIDTH)
        # Only this delegate lets a style sheet make the rows tall enough for a finger.
        self.setItemDelegate(QStyledItemDelegate(self))
        self.view().setStyleSheet("QAbstractItemView::item { min-height: 30px; }")
        self.view().installEventFilter(self)

    def show_pages(self, names: Iterable[str], current: int) -> None:
        self.clear()
        for number, name in enumerate(names, 1):
            text = self.fontMetrics().elidedText(
                f"{number}. {name}", Qt.TextElideMode.ElideRight, _WIDTH - _ARROW_WIDTH
            )
            self.addItem(text)
        self.setCurrentIndex(current)

    def showPopup(self) -> None:
        self._typed = 0
        super().showPopup()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Qt's own search would take 11 for the second page that starts with a 1."""
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress):
            return False
        if not event.text().isdecimal():
            return False
        digit = int(event.text())
        longer = 10 * self._typed + digit
        self._typed = longer if longer <= self.count() else digit
        if 1 <= self._typed <= self.count():
            self.view().setCurrentIndex(self.model().index(self._typed - 1, 0))
        return True
