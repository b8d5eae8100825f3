"""Whether two graphs are the same but for their names, and if not, what tells them apart."""

from typing import NamedTuple

from tis_gui.core.basics.notation import as_blocks, blocks_text, counted, number, vertices
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.isomorphism import matching
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.explore.fact_table import Facts
from tis_gui.explore.gallery.query import MEASURED

_SECONDS_FOR_UPSETS = 2


class Comparison(NamedTuple):
    """`image` has the vertex of the second for each of the first, if they are isomorphic."""

    image: tuple[int, ...] | None
    reason: str

    @property
    def headline(self) -> str:
        return "Not isomorphic" if self.image is None else "Isomorphic"


def compare(one: OrientedGraph, other: OrientedGraph, progress: Progress) -> Comparison:
    image = matching(one, other, progress)
    if image is not None:
        return Comparison(
            tuple(image.tolist()),
            "This matching takes every arc of the first to one of the second.",
        )
    if difference := _difference(one, other, progress):
        first, second, *meaning = difference
        return Comparison(
            None, " ".join([f"The first {first}, and the second {second}.", *meaning])
        )
    return Comparison(
        None,
        "No fact that could be worked out tells them apart, but a complete search finds no "
        "matching of their vertices that keeps every arc.",
    )


def _difference(
    one: OrientedGraph, other: OrientedGraph, progress: Progress
) -> tuple[str, ...] | None:
    """What can be said of each, and perhaps what that means."""
    both = one, other
    if one.order != other.order:
        return tuple(f"has {vertices(graph.order)}" for graph in both)
    if one.unjoined_count != other.unjoined_count:
        return tuple(f"has {counted(graph.unjoined_count, 'pair')} with no arc" for graph in both)
    if sorted(one.imbalances) != sorted(other.imbalances):
        return _different_imbalances(one, other)
    known = [Facts(graph, _SECONDS_FOR_UPSETS) for graph in both]
    for fact in MEASURED.values() if one.is_tournament else ():
        if one.order <= fact.most_order:
            measures = [facts.measure(fact, progress) for facts in known]
            if measures[0] != measures[1] and all(facts.is_exact(fact) for facts in known):
                return *map(fact.predicate, measures), fact.meaning
    return None


def _different_imbalances(one: OrientedGraph, other: OrientedGraph) -> tuple[str, ...]:
    texts = [blocks_text(as_blocks(graph.imbalances), 12) for graph in (one, other)]
    if texts[0] != texts[1]:
        return f"has the imbalances {texts[0]}", f"has {texts[1]}"
    value = next(
        value
        for value in one.imbalance_set
        if one.imbalances.count(value) != other.imbalances.count(value)
    )
    return tuple(
        f"has {vertices(graph.imbalances.count(value))} of imbalance {number(value)}"
        for graph in (one, other)
    )
