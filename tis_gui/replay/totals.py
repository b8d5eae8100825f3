"""Running totals, so that no step needs the whole matrix counted."""

from __future__ import annotations

import numpy as np

from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.moves import ArcRow
from tis_gui.core.graphs.tournament import Array, OrientedGraph, tiles
from tis_gui.replay.classes import Classes


class Totals:
    """The imbalances, and the arcs from band to band, after some step.

    Only flows[a, b] − flows[b, a] has a meaning: the arcs from band a to b, less those coming back.
    """

    def __init__(self, imbalances: Array, flows: Array) -> None:
        self.imbalances = imbalances.astype(np.int16)  # a copy; no imbalance passes the order
        self.flows = flows.astype(np.int64)

    @classmethod
    def of_no_arcs(cls, classes: Classes) -> Totals:
        bands = len(classes.bands)
        return cls(np.zeros(classes.order), np.zeros((bands, bands)))

    @classmethod
    def of(cls, graph: OrientedGraph, classes: Classes, progress: Progress) -> Totals:
        flows = cls.of_no_arcs(classes).flows
        for band, seats in enumerate(classes.bands):
            members = classes.seated[seats.start : seats.stop]
            for part in tiles(len(seats)):
                progress(seats[part.start] / graph.order, "Counting arcs")
                losses = graph.matrix[members[part]].sum(axis=0, dtype=np.int32)
                flows[band] += np.add.reduceat(losses[classes.seated], classes.band_starts)
        return cls(np.array(graph.imbalances), flows)

    def copy(self) -> Totals:
        return Totals(self.imbalances, self.flows)

    def add(self, row: ArcRow, classes: Classes) -> None:
        if not len(row.signs):
            return
        # A built graph is seated by index, so each band is one piece of the row.
        first_band = classes.band_of[row.first]
        last_band = classes.band_of[row.others.stop - 1]
        bands = slice(first_band, last_band + 1)
        piece_starts = np.maximum(classes.band_starts[bands] - row.first, 0)
        net_wins = np.add.reduceat(row.signs, piece_starts, dtype=np.int16)
        self.flows[classes.band_of[row.vertex], bands] += net_wins
        self.imbalances[row.vertex] += net_wins.sum()
        self.imbalances[row.others] -= row.signs
