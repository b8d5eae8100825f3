"""Independent draws can give one tournament twice, under other names."""

from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.isomorphism import invariants, matching
from tis_gui.core.graphs.tournament import OrientedGraph


class Repeats:
    def __init__(self) -> None:
        self._by_invariant: dict[int, dict[int, OrientedGraph]] = {}

    def earlier(self, number: int, graph: OrientedGraph, progress: Progress) -> int:
        """The number of the first draw that is isomorphic to this one, or 0 if it is new."""
        alike = self._by_invariant.setdefault(invariants(graph.matrix[None])[0], {})
        for other_number, other in alike.items():
            if other_number != number and matching(graph, other, progress) is not None:
                return other_number
        alike[number] = graph
        return 0
