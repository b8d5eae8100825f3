"""The dialog that asks for the order of a well-known tournament."""

from PySide6.QtWidgets import QDialogButtonBox, QSpinBox, QWidget

from tis_gui.core.basics.errors import TisError
from tis_gui.core.graphs.families import MAX_FAMILY_ORDER, Family
from tis_gui.documents.sources import Given
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import column, row
from tis_gui.ui.widgets.text import Label, LiveLabel, set_ink

_Buttons = QDialogButtonBox.StandardButton


class _OrderBox(QSpinBox):
    """Its arrows go from one order that the family has to the next."""

    def __init__(self, family: Family) -> None:
        super().__init__(minimum=1, maximum=MAX_FAMILY_ORDER, value=7)
        self._family = family

    def stepBy(self, steps: int) -> None:
        onward = range(self.value() + 1, self.maximum() + 1)
        orders = onward if steps > 0 else range(self.value() - 1, 0, -1)
        self.setValue(next(filter(self._family.has_order, orders), self.value()))


class FamilyDialog(Dialog):
    def __init__(self, model: Model, parent: QWidget, family: Family) -> None:
        super().__init__(parent, f"{family.name} tournament", 400, 190)
        self._model, self._family = model, family
        self.order, self.problem = named(_OrderBox(family), "Order"), LiveLabel(wrap=True)
        self.order.selectAll()
        self.order.valueChanged.connect(self.problem.clear)
        set_ink(self.problem, model.display.palette.bad)
        buttons = QDialogButtonBox(_Buttons.Ok | _Buttons.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        asked = row(Label(f"Vertices, up to {MAX_FAMILY_ORDER:,}"), self.order, None)
        self.lay_out(column(Label(family.meaning, wrap=True), asked, self.problem, None), buttons)

    def accept(self) -> None:
        family, order = self._family, self.order.value()
        try:
            graph = family.of_order(order)
        except TisError as error:
            self.problem.setText(str(error))
            self.make_room()
        else:
            super().accept()
            title = f"{family.name} tournament of order {order:,}"
            self._model.entry.show(Given(title, [graph], is_example=True))
