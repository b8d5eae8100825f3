"""The tabs of a document's pages. Someone who only types and looks never sees them."""

from html import escape

from PySide6.QtCore import QEvent, QObject, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QTabBar, QWidget

from tis_gui.core.basics.notation import clipped
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Typed
from tis_gui.questions import IMBALANCE_SET
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named, tool_button
from tis_gui.ui.widgets.layouts import row, set_shown
from tis_gui.ui.widgets.room import for_type

_TAB_MENU = "plan", "duplicate page", "remove page", "compare"
_TAB_HINT = "Drag to reorder. Double-click to give it a title."
_LEAST_TAB_WIDTH = 48
_WIDTH_FOR_A_CROSS = 110
_LEAST_TARGET = 24
_TAB_GAP = 16  # not padding, which a crowded tab would pay for with letters


class _SharingTabs(QTabBar):
    """The tabs share the width evenly before they scroll. Qt would leave short titles no letter."""

    @property
    def share(self) -> int:
        return max(self.width() // max(self.count(), 1), for_type(self, _LEAST_TAB_WIDTH))

    def tabSizeHint(self, index: int) -> QSize:
        width = min(super().tabSizeHint(index).width() + _TAB_GAP, self.share)
        return QSize(width, self.height())

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self.tabSizeHint(index)

    def widen_buttons(self) -> None:
        """Qt's crosses and arrows are too small for a finger or an unsteady hand."""
        if not self.styleSheet():
            self.setStyleSheet(f"QTabBar::scroller {{ width: {2 * _LEAST_TARGET}px; }}")
        for index in range(self.count()):
            for side in QTabBar.ButtonPosition:
                cross = self.tabButton(index, side)
                if cross and cross.width() < _LEAST_TARGET:
                    cross.setFixedSize(_LEAST_TARGET, _LEAST_TARGET)
                    self.setElideMode(self.elideMode())  # which places the crosses anew


class PageTabs(QWidget):
    removal_requested = Signal(int)

    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model, self._actions = model, actions
        self._drag = object()
        self.tabs = named(_SharingTabs(movable=True, expanding=False, drawBase=False), "Pages")
        self.tabs.setElideMode(Qt.TextElideMode.ElideRight)
        self.tabs.setFixedHeight(self.fontMetrics().height() + 14)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tabs.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.tabs.installEventFilter(self)
        self.add = tool_button(actions["add page"])
        layout = row(self.tabs, self.add)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.tabs.tabBarClicked.connect(model.document.turn_to)
        self.tabs.tabCloseRequested.connect(self.removal_requested)
        self.tabs.tabMoved.connect(self._move)
        self.tabs.tabBarDoubleClicked.connect(self._plan)
        self.tabs.customContextMenuRequested.connect(self._offer_menu)
        for signal in model.document.changed, model.display.changed:
            signal.connect(self._show)
        self._show()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress:
            self._drag = object()  # a drag past several tabs is undone as one move
        elif event.type() == QEvent.Type.Resize:
            self._show()
        return event.type() == QEvent.Type.Wheel

    def _move(self, index: int, to: int) -> None:
        """The pages follow the tabs at once, so the two can never disagree."""
        self._model.document.move_page(index, to, self._drag)

    def _plan(self, index: int) -> None:
        if index >= 0:
            self._actions["plan"].trigger()

    def _offer_menu(self, point: QPoint) -> None:
        self._model.document.turn_to(self.tabs.tabAt(point))
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions([self._actions[name] for name in _TAB_MENU])
        menu.popup(self.tabs.mapToGlobal(point))

    def _show(self) -> None:
        document, tabs = self._model.document, self.tabs
        set_shown(self, document.is_talk and not self._model.display.presenting)
        if not document.is_talk:
            return
        while tabs.count() < len(document.pages):
            tabs.addTab("")
        while tabs.count() > len(document.pages):
            tabs.removeTab(tabs.count() - 1)
        for index, page in enumerate(document.pages):
            text = f"{index + 1}. {_label(page)}".replace("&", "&&")
            if tabs.tabText(index) != text:
                tabs.setTabText(index, text)
                tabs.setTabToolTip(index, f"<b>{escape(page.name)}</b><br>{_TAB_HINT}")
        # A narrow tab needs its room for its title. A right click still removes it.
        tabs.setTabsClosable(len(document.pages) > 1 and tabs.share >= _WIDTH_FOR_A_CROSS)
        tabs.setCurrentIndex(document.current)
        tabs.widen_buttons()


def _label(page: Page) -> str:
    name = clipped(page.name or "A graph", 24)
    if page.title or page.exploration.is_open:
        return name
    if isinstance(page.source, Typed) and page.source.question.method is IMBALANCE_SET.smallest:
        name += ", smallest"
    return f"{name}, edited" if page.edits else name
