"""Of the pairs without an arc, which have played and tied, and which have not met."""

from typing import NamedTuple

import numpy as np

from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.replay.frame import Frame


class Ties(NamedTuple):
    """The pairs that tied, though some may have been settled since."""

    order: int
    pairs: Array | None
    """Rows (low, high), or None if every pair without an arc is a tie."""

    def among(self, one: Array, other: Array) -> Array:
        """For pairs of vertices that have no arc, whether each is a tie."""
        if self.pairs is None:
            return np.ones(len(one), bool)
        is_tie = np.zeros((self.order, self.order), bool)
        is_tie[self.pairs[:, 0], self.pairs[:, 1]] = True
        return np.asarray(is_tie[one, other] | is_tie[other, one])

    def count_in(self, graph: OrientedGraph) -> int:
        """How many are still without an arc."""
        if self.pairs is None:
            return graph.unjoined_count
        low, high = self.pairs.T
        return int(np.count_nonzero(graph.matrix[low, high] == graph.matrix[high, low]))


def ties_of(frame: Frame) -> Ties | None:
    """None if the graph is not made of results, or if it is not known which pairs tied."""
    if frame.sketch_status:
        sketch = frame.sketch_status.sketch
        return Ties(sketch.order, None) if sketch.closed_are_ties else None
    at_first = frame.run.graph
    if at_first is None or at_first.tied_count is None:
        return None
    if at_first.tied_count == at_first.unjoined_count:
        return Ties(at_first.order, None)
    if len(at_first.tied_pairs) < at_first.tied_count:
        return None
    return Ties(at_first.order, np.array(at_first.tied_pairs, int).reshape(-1, 2))
