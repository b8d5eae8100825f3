"""The three parts together. Each hides while it has nothing to say."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QTabWidget, QWidget

from tis_gui.ui.inspector.facts import FactsPanel
from tis_gui.ui.inspector.listing import Listing
from tis_gui.ui.inspector.vertex_table import VertexTable
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.keys import keeping_keys
from tis_gui.ui.widgets.layouts import column


class Details(QWidget):
    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self.listing, self.table = Listing(model), VertexTable(model)
        self.facts = FactsPanel(model, actions["symmetry"])
        self.tabs = named(QTabWidget(), "Details")
        self.tabs.addTab(self.table, "Imbalances")
        self.tabs.addTab(self.facts, "Facts")
        keeping_keys(named(self.tabs.tabBar(), "Details"), Qt.Key.Key_Left, Qt.Key.Key_Right)
        layout = column(self.listing, self.tabs, None, margin=8)
        layout.setStretch(1, 1000)
        self.setLayout(layout)
        model.position.moved.connect(self._show)
        self._show()

    def _show(self) -> None:
        self.tabs.setVisible(self._model.frame.present > 0)
        self.tabs.setTabText(0, f"{self._model.frame.measure.capitalize()}s")
