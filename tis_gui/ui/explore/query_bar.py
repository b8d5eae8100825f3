"""The one row of controls that asks the gallery."""

from dataclasses import replace
from typing import Any

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QComboBox, QLayout, QSizePolicy, QWidget

from tis_gui.explore.gallery.exhibits import quick_facts
from tis_gui.explore.gallery.query import MEASURED, MOST_VALUE, SORTABLE, Query, Relation
from tis_gui.ui.explore.controls import Controls, select
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import choice_box
from tis_gui.ui.widgets.layouts import row

_QUICK_ORDER = 40


def _sortings() -> dict[str, str]:
    """A minus before a fact's key means the highest first."""
    items = {"": "Unsorted"}
    for key, fact in SORTABLE.items():
        items |= {key: f"{fact.extremes[0]} first", f"-{key}": f"{fact.extremes[1]} first"}
    return items


def _conditions() -> dict[str, str]:
    """A minus before the key of a fact of yes or no means no."""
    items = {"": "No condition"}
    for key, fact in MEASURED.items():
        items[key] = fact.name
        if not fact.unit:
            items[f"-{key}"] = fact.summary(False).capitalize()
    return items


class QueryBar(QWidget):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self._constant: frozenset[str] = frozenset()
        self.controls = Controls(Query, self._ask)
        # Each of these two sets several fields at once.
        self.sort = choice_box("Sort by", _sortings())
        self.only = choice_box("Condition", _conditions())
        self._lines = row(
            row(self.controls.widgets["which"], self.sort, spacing=4),
            row(self.only, *self.controls.all_but("which"), None, spacing=4),
            spacing=4,
        )
        self._lines.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self._lines.setStretch(1, 1)
        self.setLayout(self._lines)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.sort.activated.connect(self._choose_sorting)
        self.only.activated.connect(self._choose_condition)
        model.workspace.changed.connect(self._show)
        self._show()

    @property
    def _query(self) -> Query:
        return self._model.page.exploration.query

    def _ask(self, **changes: Any) -> None:
        self._model.explore(query=replace(self._query, **changes))

    def _choose_sorting(self) -> None:
        key = self.sort.currentData()
        self._ask(sort=key.lstrip("-"), descending=key.startswith("-"))

    def _choose_condition(self) -> None:
        choice = self.only.currentData()
        key, value = choice.lstrip("-"), 0
        if key and not MEASURED[key].unit:
            value = 0 if choice.startswith("-") else 1
        elif key:
            value = self._value_of_the_first(key)
        self._ask(only=key, relation=Relation.EXACTLY, value=value)

    def _value_of_the_first(self, key: str) -> int:
        """So that a new condition starts with something to see."""
        found = self._model.gallery.findings
        graph = found.exhibits[0].graph if found and found.exhibits else None
        if graph is None or not graph.is_tournament or graph.order > _QUICK_ORDER:
            return 1
        return min(quick_facts(graph).measure(MEASURED[key]), MOST_VALUE)

    def offer(self, constant: frozenset[str] | None) -> None:
        """Leave out the facts that cannot vary. While that is not known, the lists stay."""
        if constant is not None and constant != self._constant:
            self._constant = constant
            self._show()

    def _list(self, box: QComboBox, items: dict[str, str], chosen: str) -> None:
        left_out = self._constant - {chosen}
        keys = [key for key in items if key.lstrip("-") not in left_out]
        if keys != [box.itemData(place) for place in range(box.count())]:
            box.clear()
            for key in keys:
                box.addItem(items[key], key)

    def _show(self) -> None:
        query = self._query
        self._list(self.sort, _sortings(), query.sort)
        self._list(self.only, _conditions(), query.only)
        is_no = query.is_yes_or_no and not query.value
        select(self.sort, f"-{query.sort}" if query.descending else query.sort)
        select(self.only, f"-{query.only}" if is_no else query.only)
        self.controls.show(query)
        for box, key in (self.sort, query.sort), (self.only, query.only):
            box.setToolTip(MEASURED[key].meaning if key else box.accessibleName())
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """The condition goes on a second line only if the window is too narrow for one."""
        boxes = self.sort, self.only, *self.controls.widgets.values()
        wanted = sum(
            min(box.sizeHint().width(), box.maximumWidth()) + 4
            for box in boxes
            if not box.isHidden()
        )
        way = QBoxLayout.Direction
        self._lines.setDirection(way.TopToBottom if wanted > self.width() else way.LeftToRight)
