"""Finds the ranking that the view wants: a good one at once, and then the proof."""

from dataclasses import replace

from PySide6.QtCore import QObject, Qt

from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.documents.page import Page
from tis_gui.ui.state.builder import Builder
from tis_gui.ui.state.jobs import Jobs, Lane
from tis_gui.ui.state.workspace import Workspace

_TINY_ORDER = 40


class Ranker(QObject):
    def __init__(self, workspace: Workspace, builder: Builder, jobs: Jobs) -> None:
        super().__init__(workspace)
        self._workspace, self._builder, self._jobs = workspace, builder, jobs
        self._working_on: OrientedGraph | None = None
        for signal in builder.state_changed, builder.rearranged:
            signal.connect(self._follow, Qt.ConnectionType.QueuedConnection)

    def _follow(self) -> None:
        page, run = self._workspace.page, self._builder.run
        graph = run.result if self._builder.is_ready and page.needs_ranking(run) else None
        if graph is self._working_on and (graph is None or self._jobs.is_busy(Lane.RANKING)):
            return
        self._working_on = graph
        self._jobs.cancel(Lane.RANKING)
        if graph is None:
            return

        def keep(line: tuple[int, ...], proved: bool | None) -> bool:
            """False if the page has moved on meanwhile."""
            now = self._workspace.page
            if (
                wanted := self._builder.is_ready
                and now.has_graph_of(page)
                and now.needs_ranking(run)
            ):
                self._workspace.amend(
                    replace(now, arrangement=replace(now.arrangement, line=line, proved=proved))
                )
            return wanted

        def give_up(_: str) -> None:
            keep(self._workspace.page.arrangement.line, False)

        def prove(quick: Page) -> None:
            line, proved = quick.arrangement.line, quick.arrangement.proved or None
            if keep(line, proved) and not proved:
                start = self._workspace.page
                self._jobs.start(
                    Lane.RANKING,
                    lambda progress: start.ranked(run, progress).arrangement,
                    lambda found: keep(found.line, found.proved),
                    stopped=give_up,
                )

        self._jobs.start(
            Lane.RANKING,
            lambda progress: page.ranked(run, progress, 0),
            prove,
            stopped=give_up,
            at_once=graph.is_tournament and graph.order <= _TINY_ORDER,  # others load networkx
        )
