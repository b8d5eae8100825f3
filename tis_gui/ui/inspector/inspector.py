"""The step inspector: the outline and the step's words, with the vertices and the facts behind."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QTabWidget, QWidget

from tis_gui.questions import IMBALANCE_SET
from tis_gui.ui.inspector.explanation import Explanation
from tis_gui.ui.inspector.outline import Outline
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.card import Card
from tis_gui.ui.widgets.controls import check_box, named
from tis_gui.ui.widgets.keys import keeping_keys, put_in_tab_order
from tis_gui.ui.widgets.layouts import column, holder, set_shown
from tis_gui.ui.widgets.scrolling import Scrolling
from tis_gui.ui.widgets.speech import say
from tis_gui.ui.widgets.text import Label, set_ink

if TYPE_CHECKING:
    from tis_gui.ui.inspector.facts import FactsPanel
    from tis_gui.ui.inspector.vertex_table import VertexTable

STEPS, VERTICES, FACTS = range(3)
_PAPER = "M. A. Khan, Equal Sum Sequences and Imbalance Sets of Tournaments, arXiv:1402.2456"


class Inspector(Card):
    """The other tabs are filled when they are first opened, which keeps the start quick."""

    grown = Signal()
    """It has new controls."""

    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self._actions = actions
        self._is_folded = False
        self.method = Label(shrinks=True)
        self.outline = Outline(model)
        self.explanation = Explanation(model)
        self.notes: QCheckBox = check_box(actions["notes"], "Notes on Khan's paper")
        self.notes.setToolTip(f"How each step stands to {_PAPER} (N)")
        steps = column(self.method, self.outline, self.explanation, self.notes, spacing=4)
        steps.setContentsMargins(0, 5, 0, 0)
        steps.setStretchFactor(self.explanation, 1)
        self.tabs = named(QTabWidget(), "Inspector")
        self.tabs.addTab(Scrolling(holder(steps)), "Steps")
        self._pages = {VERTICES: column(), FACTS: column()}
        self.tabs.addTab(holder(self._pages[VERTICES]), "Vertices")
        self.tabs.addTab(holder(self._pages[FACTS]), "Facts")
        bar = named(self.tabs.tabBar(), "Inspector")
        bar.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # after a click, the keys go on stepping
        keeping_keys(bar, Qt.Key.Key_Left, Qt.Key.Key_Right)
        self.setLayout(column(self.tabs))
        self.setContentsMargins(9, 3, 9, 7)
        self.tabs.currentChanged.connect(self._fill_tab)
        model.display.changed.connect(self._follow_display)
        model.builder.run_changed.connect(self._name_method)
        self._was_playing = False
        self._follow_display()
        self._name_method()

    @cached_property
    def table(self) -> "VertexTable":
        from tis_gui.ui.inspector.vertex_table import VertexTable

        return VertexTable(self._model)

    @cached_property
    def facts(self) -> "FactsPanel":
        from tis_gui.ui.inspector.facts import FactsPanel

        return FactsPanel(self._model, self._actions["symmetry"])

    def toggle(self, tab: int) -> None:
        """Open a tab, or go back from it to the steps."""
        is_open = self.isVisible() and self.tabs.currentIndex() == tab
        self.tabs.setCurrentIndex(STEPS if is_open else tab)
        say(self, f"The inspector shows {self.tabs.tabText(self.tabs.currentIndex())}.")

    def fold(self, is_folded: bool) -> None:
        """For when it shares a column with the input."""
        self._is_folded = is_folded
        self.outline.fold(is_folded)
        self._name_method()

    def _fill_tab(self, tab: int) -> None:
        page = self._pages.get(tab)
        if page is not None and page.isEmpty():
            content: QWidget = self.table if tab == VERTICES else self.facts
            page.addWidget(content)
            content.show()
            put_in_tab_order(content, after=self.tabs.tabBar())
            self.grown.emit()

    def _name_method(self) -> None:
        question = self._model.builder.run.question
        name = question.method.name if question else ""
        if question and question.method is IMBALANCE_SET.method:
            name += " of M. A. Khan, arXiv:1402.2456"
        self.method.setText(name)
        set_shown(self.method, bool(name) and not self._is_folded)

    def _follow_display(self) -> None:
        display = self._model.display
        palette = display.palette
        self.set_colours(palette.ground, palette.tint(palette.arc, 0.2))
        set_ink(self.method, palette.muted)
        if display.playing and not self._was_playing:
            self.tabs.setCurrentIndex(STEPS)  # playing waits for the words to be read
        self._was_playing = display.playing
