"""Facts about the finished tournament, each of which can be lit up on the canvas."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QBoxLayout, QPushButton, QSpinBox, QWidget

from tis_gui.core.basics.notation import counted, shortened, vertices
from tis_gui.core.graphs.facts import Facts, facts_about
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.drawing.figures.look import Spotlight
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, named
from tis_gui.ui.widgets.layouts import column, row
from tis_gui.ui.widgets.text import Label

_MOST_ON_A_LINE = 21


class _Row(NamedTuple):
    """`instances` is how many there are to light up, and `spotlight` takes the index of one."""

    name: str
    summary: Callable[[Facts], str]
    spotlight: Callable[[Facts, int, Callable[[int], str]], Spotlight]
    instances: Callable[[Facts], int] = lambda facts: 1


def _component(facts: Facts, index: int, label: Callable[[int], str]) -> Spotlight:
    members = facts.components[index]
    place = f"Strong component {index + 1:,} of {len(facts.components):,}"
    return Spotlight(f"{place}, with {vertices(len(members))}", members)


def _triangle(facts: Facts, index: int, label: Callable[[int], str]) -> Spotlight:
    triangle = facts.triangles[index]
    return _walk([*triangle, triangle[0]], label)


def _kings(facts: Facts, index: int, label: Callable[[int], str]) -> Spotlight:
    kings = ", ".join(shortened(facts.kings, label))
    return Spotlight(f"Kings: {kings}", np.array(facts.kings), np.zeros((0, 2), int))


def _walk(walk: list[int], label: Callable[[int], str]) -> Spotlight:
    arcs = np.array([walk[:-1], walk[1:]], int).T
    return Spotlight(" → ".join(shortened(walk, label, 13)), np.array(walk), arcs)


_ROWS = (
    _Row(
        "Strong components",
        lambda facts: counted(len(facts.components), "strong component"),
        _component,
        lambda facts: len(facts.components),
    ),
    _Row(
        "Directed triangles",
        lambda facts: counted(facts.triangle_count, "directed triangle"),
        _triangle,
        lambda facts: len(facts.triangles),
    ),
    _Row("Kings", lambda facts: counted(len(facts.kings), "king"), _kings),
    _Row(
        "Hamiltonian path",
        lambda facts: "Hamiltonian path",
        lambda facts, index, label: _walk(facts.path, label),
    ),
)


class FactsPanel(QWidget):
    """Works only while it is in view."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self._graph: OrientedGraph | None = None
        self.facts: Facts | None = None
        self.buttons: dict[str, QPushButton] = {}
        self.which: dict[str, QSpinBox] = {}
        self.remark = Label(wrap=True)
        self.setLayout(column(self.remark, *map(self._line_for, _ROWS), None, margin=8, spacing=4))
        model.builder.run_changed.connect(self._compute)
        model.position.moved.connect(self._release_buttons)
        model.selection.changed.connect(self._release_buttons)
        self._compute()

    def _line_for(self, fact: _Row) -> QBoxLayout:
        toggle = self.buttons[fact.name] = button(QPushButton, fact.name)
        toggle.setCheckable(True)
        toggle.setMinimumWidth(80)
        toggle.clicked.connect(lambda checked: self._light(fact if checked else None))
        box = self.which[fact.name] = QSpinBox(minimum=1, prefix="no. ")
        box.setWrapping(True)
        box.valueChanged.connect(lambda _: self._light(fact))
        line = row(toggle, named(box, f"Which of the {fact.name.lower()}"))
        line.setStretch(0, 1)
        return line

    def showEvent(self, event: QShowEvent) -> None:
        self._compute()

    def _compute(self) -> None:
        graph, jobs = self._model.run.result, self._model.jobs
        if graph is not None and graph is self._graph:
            return
        self._graph = None
        jobs.cancel(Lane.FACTS)
        if graph is None or not graph.is_tournament:
            self._show(None, "These facts need a tournament, in which every pair has an arc.")
        elif self.isVisible():
            self._graph = graph
            self._show(None, "Working…")
            jobs.start(
                Lane.FACTS,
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
        for fact in _ROWS:
            toggle, box = self.buttons[fact.name], self.which[fact.name]
            count = fact.instances(facts) if facts else 0
            text = fact.summary(facts) if facts else fact.name
            toggle.setText(text.replace(" ", "\n", 1) if len(text) > _MOST_ON_A_LINE else text)
            toggle.setEnabled(count > 0)
            with QSignalBlocker(box):
                box.setMaximum(max(count, 1))
                box.setValue(1)
            box.setVisible(count > 1)

    def _release_buttons(self) -> None:
        if self._model.selection.spotlight is None:
            for toggle in self.buttons.values():
                toggle.setChecked(False)

    def _light(self, fact: _Row | None) -> None:
        spotlight = None
        if fact and self.facts:
            index = self.which[fact.name].value() - 1
            spotlight = fact.spotlight(self.facts, index, self._model.frame.label)
        self._model.selection.light_up(spotlight)
        for other in _ROWS:
            self.buttons[other.name].setChecked(other is fact)
