"""Facts about the finished tournament, each of which can be lit up on the canvas."""

import numpy as np
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton, QSpinBox, QWidget

from tis_gui.core.basics.notation import counted, shortened, vertices
from tis_gui.core.graphs.facts import Facts, facts_about
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.drawing.marks.look import Spotlight
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.basics import Label, button, column, named, row

_NAMES = ("Strong components", "Directed triangles", "Kings", "Hamiltonian path")


class FactsPanel(QWidget):
    """Works only while it is in view."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self._graph: OrientedGraph | None = None
        self.facts: Facts | None = None
        self.buttons = [button(QPushButton, name) for name in _NAMES]
        self.which = [
            named(QSpinBox(minimum=1, prefix="no. "), f"Which of the {name.lower()}")
            for name in _NAMES[:2]
        ]
        self.remark = Label(wrap=True)
        rows = [row(toggle, *self.which[i : i + 1]) for i, toggle in enumerate(self.buttons)]
        self.setLayout(column(self.remark, *rows, None, margin=8, spacing=4))
        for fact, toggle in enumerate(self.buttons):
            toggle.setCheckable(True)
            rows[fact].setStretch(0, 1)
            toggle.clicked.connect(
                lambda checked, fact=fact: self._light(fact if checked else None)
            )
        for fact, box in enumerate(self.which):
            box.setWrapping(True)
            box.valueChanged.connect(lambda _, fact=fact: self._light(fact))
        model.builder.run_changed.connect(self._compute)
        model.position.moved.connect(self._release_buttons)
        model.selection.changed.connect(self._release_buttons)
        self._compute()

    def showEvent(self, event: QShowEvent) -> None:
        self._compute()

    def _compute(self) -> None:
        graph, jobs = self._model.run.result, self._model.jobs
        if graph is not None and graph is self._graph:
            return
        self._graph = None
        jobs.cancel("facts")
        if graph is None or not graph.is_tournament:
            self._show(None, "These facts need a tournament, in which every pair has an arc.")
        elif self.isVisible():
            self._graph = graph
            self._show(None, "Working…")
            jobs.start(
                "facts",
                lambda progress: facts_about(graph, progress),
                lambda facts: self._show(
                    facts, "These describe the finished tournament. Press one to light it up."
                ),
                stopped=self._give_up,
                at_once=graph.order < 40,
            )
        else:
            self._show(None, "")

    def _give_up(self, _: str) -> None:
        self._graph = None
        self._show(None, "Stopped. Come back to this tab to start again.")

    def _show(self, facts: Facts | None, remark: str) -> None:
        self.facts = facts
        self.remark.setText(remark)
        texts, counts = list(_NAMES), [0] * len(_NAMES)
        if facts:
            counts = [len(facts.components), len(facts.triangles), 1, 1]
            texts[:3] = [
                counted(len(facts.components), "strong component"),
                counted(facts.triangle_count, "directed triangle"),
                counted(len(facts.kings), "king"),
            ]
        for toggle, text, count in zip(self.buttons, texts, counts, strict=True):
            toggle.setText(text)
            toggle.setEnabled(count > 0)
            toggle.setMinimumWidth(80)
        for box, count in zip(self.which, counts, strict=False):
            box.blockSignals(True)
            box.setMaximum(max(count, 1))
            box.setValue(1)
            box.blockSignals(False)
            box.setVisible(count > 1)

    def _release_buttons(self) -> None:
        if self._model.selection.spotlight is None:
            for toggle in self.buttons:
                toggle.setChecked(False)

    def _light(self, fact: int | None) -> None:
        self._model.selection.light_up(None if fact is None else self._spotlight(fact))
        for place, toggle in enumerate(self.buttons):
            toggle.setChecked(place == fact)

    def _spotlight(self, fact: int) -> Spotlight:
        assert self.facts and self._graph
        facts, label = self.facts, self._model.frame.label
        if fact == 0:
            number = self.which[0].value()
            members = facts.components[number - 1]
            place = f"Strong component {number:,} of {len(facts.components):,}"
            return Spotlight(f"{place}, with {vertices(len(members))}", members)
        if fact == 2:
            kings = ", ".join(shortened(facts.kings, label))
            return Spotlight(f"Kings: {kings}", np.array(facts.kings), np.zeros((0, 2), int))
        walk = facts.path
        if fact == 1:
            triangle = facts.triangles[self.which[1].value() - 1]
            walk = [*triangle, triangle[0]]
        arcs = np.array([walk[:-1], walk[1:]], int).T
        return Spotlight(" → ".join(shortened(walk, label, 13)), np.array(walk), arcs)
