"""Running totals, so that no step needs the whole matrix counted."""

from __future__ import annotations

import numpy as np

from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.moves import Arcs
from tis_gui.core.graphs.tournament import Array, OrientedGraph, tiles
from tis_gui.replay.classes import Classes


class Totals:
    """The imbalances, and the arcs from band to band, after some step."""

    def __init__(self, imbalances: Array, flows: Array) -> None:
        self.imbalances = imbalances.astype(np.int16)  # a copy; no imbalance passes the order
        self.flows = flows.astype(np.int64)

    @classmethod
    def of(cls, graph: OrientedGraph, classes: Classes, progress: Progress) -> Totals:
        flows = np.zeros((len(classes.bands),) * 2, np.int64)
        for band, seats in enumerate(classes.bands):
            for part in tiles(len(seats)):
                progress(seats[part.start] / graph.order, "Counting arcs")
                rows = graph.matrix[classes.seated[seats.start : seats.stop][part]]
                lost = rows.sum(axis=0, dtype=np.int32)[classes.seated]
                flows[band] += np.add.reduceat(lost, classes.band_starts)
        return cls(np.array(graph.imbalances), flows)

    def copy(self) -> Totals:
        return Totals(self.imbalances, self.flows)

    def add(self, arcs: Arcs, classes: Classes, progress: Progress = silent) -> None:
        # A built graph is seated by index, so a band is a slice of a fan.
        for fan in arcs.fans():
            progress(None, "Preparing the steps")
            if not len(fan.signs):
                continue
            bands = slice(classes.band_of[fan.first], classes.band_of[fan.others.stop - 1] + 1)
            cuts = np.maximum(classes.band_starts[bands] - fan.first, 0)
            net = np.add.reduceat(fan.signs, cuts, dtype=np.int16)
            self.flows[classes.band_of[fan.vertex], bands] += net
            self.imbalances[fan.vertex] += net.sum()
            self.imbalances[fan.others] -= fan.signs
