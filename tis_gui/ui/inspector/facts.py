"""Facts about the finished tournament, each of which can be lit up on the canvas."""

from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QBoxLayout, QPushButton, QSpinBox

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.explore.fact_table import FACTS, Fact, Facts, Instance
from tis_gui.render.figures.look import Spotlight
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, check_box, named
from tis_gui.ui.widgets.layouts import column, holder, row
from tis_gui.ui.widgets.scrolling import Scrolling
from tis_gui.ui.widgets.text import Label, LiveLabel

_MOST_ON_A_LINE = 21
_QUICK_ORDER = 13
_INVITATION = "These describe the finished tournament on the canvas. Press one to light it up."


class _Known(NamedTuple):
    summary: str
    instances: list[Instance]
    meaning: str


def _worked_out(fact: Fact, facts: Facts, progress: Progress) -> _Known:
    try:
        summary = fact.summary(facts.value(fact, progress))
    except LimitError as error:
        return _Known(f"{fact.name}: too large", [], f"{error} {fact.meaning}")
    doubt = "" if facts.is_exact(fact) else " It is not proved that none has fewer."
    return _Known(summary, fact.instances(facts, progress), fact.meaning + doubt)


class FactsPanel(Scrolling):
    """Works only while it is in view."""

    def __init__(self, model: Model, symmetry: QAction) -> None:
        super().__init__()
        self._model = model
        self._graph: OrientedGraph | None = None
        self.known: dict[str, _Known] = {}
        self._shown: set[str] = set()
        self.buttons: dict[str, QPushButton] = {}
        self.which: dict[str, QSpinBox] = {}
        self.remark, self.meaning = Label(wrap=True), LiveLabel(wrap=True)
        self.symmetry = check_box(symmetry, "Show the symmetry")
        lines = map(self._line_for, FACTS.values())
        parts = self.remark, *lines, self.symmetry, self.meaning, None
        self.hold(holder(column(*parts, margin=4, spacing=4)))
        model.builder.run_changed.connect(self._compute)
        model.position.moved.connect(self._release_buttons)
        model.selection.changed.connect(self._release_buttons)
        self._compute()

    def _line_for(self, fact: Fact) -> QBoxLayout:
        toggle = self.buttons[fact.name] = button(QPushButton, fact.name)
        toggle.setCheckable(True)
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
        jobs.cancel(Lane.FACTS)
        self._graph, self.known, self._shown = None, {}, set()
        self._press(None)
        if graph is None or not graph.is_tournament:
            self._show("These facts need a tournament, in which every pair has an arc.")
            return
        self._show("Working…" if self.isVisible() else "")
        if self.isVisible():
            self._graph, facts, known = graph, Facts(graph), self.known

            def work(progress: Progress) -> None:
                for fact in FACTS.values():
                    known[fact.name] = _worked_out(fact, facts, progress)

            jobs.start(
                Lane.FACTS,
                work,
                lambda _: self._show(_INVITATION),
                stopped=self._give_up,
                meanwhile=lambda: self._show(_INVITATION if known else "Working…"),
                at_once=graph.order <= _QUICK_ORDER,
            )

    def _give_up(self, _: str) -> None:
        self._graph = None
        self._show("Stopped. Come back to this tab to start again.")

    def _show(self, remark: str) -> None:
        self.remark.setText(remark)
        for fact in FACTS.values():
            if fact.name in self._shown:
                continue
            toggle, box = self.buttons[fact.name], self.which[fact.name]
            known = self.known.get(fact.name)
            text, instances, meaning = known or (fact.name, [], fact.meaning)
            if known:
                self._shown.add(fact.name)
            toggle.setText(text.replace(" ", "\n", 1) if len(text) > _MOST_ON_A_LINE else text)
            toggle.setEnabled(known is not None)
            toggle.setToolTip(f"<p>{meaning}</p>")
            toggle.setAccessibleDescription(meaning)
            with QSignalBlocker(box):
                box.setMaximum(max(len(instances), 1))
                box.setValue(1)
            box.setVisible(len(instances) > 1)

    def _release_buttons(self) -> None:
        if self._model.selection.spotlight is None:
            self._press(None)

    def _light(self, fact: Fact | None) -> None:
        spotlight, known = None, self.known.get(fact.name) if fact else None
        if fact and known and known.instances:
            caption, members, arcs = known.instances[self.which[fact.name].value() - 1]
            spotlight = Spotlight(caption(self._model.frame.label), members, arcs)
        self._model.selection.light_up(spotlight)
        self._press(fact if known else None)

    def _press(self, fact: Fact | None) -> None:
        for other in FACTS.values():
            self.buttons[other.name].setChecked(other is fact)
        self.meaning.setText(self.known[fact.name].meaning if fact else "")
