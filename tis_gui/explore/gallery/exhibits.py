"""A tournament as a gallery shows it: its picture's plan, and a few of its facts."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.listing import MAX_LISTED_ORDER
from tis_gui.core.graphs.rotation import Symmetry
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.explore.fact_table import AUTOMORPHISMS, KINGS, UPSETS, Facts
from tis_gui.explore.gallery.query import MOST_IN_A_TURN, Query
from tis_gui.explore.gallery.repeats import Repeats

ORDERS_IN_A_LINE = range(7, 21)
"""A smaller tournament can be read with all its arcs, and a larger one has too many upsets."""
_MOST_SOLVED = 22
_SECONDS_TO_SOLVE = 5


@dataclass(frozen=True, eq=False)
class Exhibit:
    """It is drawn by its `symmetry` if it has one, or else by its upsets if it has a `line`."""

    number: int
    graph: OrientedGraph
    captions: tuple[str, str]
    line: tuple[int, ...] = ()
    symmetry: Symmetry | None = None


def quick_facts(graph: OrientedGraph, query: Query | None = None) -> Facts:
    """A gallery has time for the solver only if it asks about upsets, and a proof is likely."""
    is_worth_it = query and UPSETS in query.facts and graph.order <= _MOST_SOLVED
    return Facts(graph, _SECONDS_TO_SOLVE if is_worth_it else 0)


def exhibit_of(
    number: int, graph: OrientedGraph, query: Query, progress: Progress, repeats: int = 0
) -> Exhibit:
    """`repeats` is the number of an earlier draw of the same tournament."""
    known, name, order = quick_facts(graph, query), f"no. {number:,}", graph.order
    if not graph.is_tournament:
        return Exhibit(number, graph, ("not a tournament", f"{name} · order {order:,}"))
    facts, words, line, symmetry = query.facts, [], (), None
    last = f"order {order:,}"
    if order <= MAX_LISTED_ORDER:
        last = AUTOMORPHISMS.summary(known.value(AUTOMORPHISMS, progress))
        facts = [fact for fact in facts if fact is not AUTOMORPHISMS]
        if query.shows_symmetry and order <= MOST_IN_A_TURN and known.group().size > 1:
            symmetry = Symmetry.of(known.group())
            words.append(symmetry.words)
        elif order in ORDERS_IN_A_LINE:
            line = known.value(UPSETS, progress).vertices
            facts = [UPSETS, *(fact for fact in facts if fact is not UPSETS)]
        if len(words) + len(facts) < 2 and KINGS not in facts:
            facts.append(KINGS)
    words += [fact.summary(known.value(fact, progress)) for fact in facts]
    if repeats:
        last = f"repeats no. {repeats:,}"
    return Exhibit(number, graph, (" · ".join(words), f"{name} · {last}"), line, symmetry)


class GalleryExport(NamedTuple):
    """What a gallery hands to an export. `claim` is what is known of it, and `size` may be not."""

    title: str
    claim: str
    query: Query
    size: int | None
    is_of_classes: bool
    graphs: Callable[[Progress], Iterable[tuple[int, OrientedGraph]]]
    shortfall: str = ""
    """Why these may not be all that were asked for."""
    is_drawn: bool = False

    def only(self, chosen: Sequence[Exhibit]) -> "GalleryExport":
        numbered = [(exhibit.number, exhibit.graph) for exhibit in chosen]
        claim = f"A selection of {len(chosen):,}."
        return self._replace(claim=claim, size=len(chosen), graphs=lambda _: numbered, shortfall="")

    def first(
        self, most: int, progress: Progress, most_drawn: int | None = None
    ) -> tuple[list[Exhibit], str]:
        """So many exhibits, and their caption. A preview needs only `most_drawn` of them."""
        found = list(islice(self.graphs(progress), most + 1))
        share = ""
        if len(found) > most:
            share = f"Shown: the first {most:,}{f' of {self.size:,}' if self.size else ''}."
        elif not self.claim:
            share = "This is the only one." if len(found) == 1 else f"All {len(found):,} are shown."
        if self.is_of_classes:
            share = f"{share} Isomorphic tournaments count as one.".strip()
        found, exhibits = found[:most][:most_drawn], []
        draws = Repeats()
        for done, (number, graph) in enumerate(found):
            progress(done / len(found), "Drawing the gallery")
            repeats = draws.earlier(number, graph, progress) if self.is_drawn else 0
            exhibits.append(exhibit_of(number, graph, self.query, progress, repeats))
        return exhibits, f"{self.claim} {share}".strip()
