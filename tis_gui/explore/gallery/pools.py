"""The tournaments that a gallery can draw on. Each stream comes out the same every time."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice
from math import factorial, prod
from random import Random

import numpy as np

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import Blocks, as_blocks, blocks_text, set_text, terms_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.sampling import Sampler, WeightedChoice
from tis_gui.core.constructions.symmetric import Symmetric, symmetric_classes
from tis_gui.core.graphs.edits import Edits, random_triangle_reversals
from tis_gui.core.graphs.isomorphism import MAX_GROUP_ORDER
from tis_gui.core.graphs.listing import MAX_LISTED_ORDER
from tis_gui.core.graphs.tournament import OrientedGraph, Tournament
from tis_gui.core.numbers.counting import COUNTING_LIMIT, Census, check_countable
from tis_gui.core.numbers.orders import sequences_of_order
from tis_gui.explore.gallery.constant_facts import constant_facts
from tis_gui.explore.gallery.query import Query, Which
from tis_gui.explore.sequences import MOST_SEQUENCES_COUNTED, countable_sequences, one_of_each_class
from tis_gui.questions import IMBALANCE_SEQUENCE, ask

MAX_RANDOM_ORDER = MAX_GROUP_ORDER
_MOST_MERGED = 14  # vertices; past that, to wait for the first of each sequence takes too long
_MOST_COMPARED = 50  # sequences; so many hardly agree on a fact
_MOST_READ = 2000
_SHUFFLES = 4  # rounds of triangle reversals between two draws

Numbered = Iterator[tuple[int, OrientedGraph]]


@dataclass(frozen=True)
class OfSet:
    """The tournaments of one order with the imbalance set `values`, or of one of its sequences."""

    values: tuple[int, ...]
    order: int
    blocks: Blocks = ()

    @property
    def title(self) -> str:
        if self.blocks:
            return f"Imbalances {blocks_text(self.blocks)}"
        return f"Tournaments of order {self.order} for {set_text(self.values)}"

    def holds(self, graph: OrientedGraph) -> bool:
        """Whether one of them is isomorphic to this graph."""
        if not graph.is_tournament or graph.order != self.order:
            return False
        if self.blocks:
            return as_blocks(graph.imbalances) == self.blocks
        return graph.imbalance_set == set(self.values)

    def check(self, which: Which) -> None:
        if self.order > (MAX_RANDOM_ORDER if which.is_random else MAX_LISTED_ORDER):
            raise LimitError(
                f"Tournaments are listed up to order {MAX_LISTED_ORDER}, and drawn at random up "
                f"to order {MAX_RANDOM_ORDER}."
            )

    def countable(self, progress: Progress) -> list[tuple[int, ...]] | None:
        """Its sequences, unless they are past the limits of counting."""
        if not self.blocks:
            return countable_sequences(self.values, self.order, progress)
        try:
            check_countable(terms_of(self.blocks))
        except LimitError:
            return None
        return [terms_of(self.blocks)]

    def constant_facts(self, progress: Progress) -> frozenset[str]:
        if self.blocks:
            return constant_facts([self.blocks])
        some = list(islice(sequences_of_order(self.values, self.order, progress), _MOST_COMPARED))
        if len(some) < _MOST_COMPARED:
            return constant_facts(some)
        is_own_converse = self.values == tuple(-value for value in reversed(self.values))
        return frozenset() if is_own_converse else frozenset({"self_converse"})

    def stream(self, query: Query, progress: Progress) -> Numbered:
        """Random draws do not end."""
        self.check(query.which)
        graphs: Iterator[OrientedGraph]
        if query.which is Which.ALL:
            lists = (one_of_each_class(one, progress) for one in self._sequences(progress))
            graphs = chain.from_iterable(lists)
        elif sequences := self.countable(progress):
            graphs = _with_counts(sequences, query, Census(progress))
        elif query.which.is_random:
            some = list(islice(self._sequences(progress), MOST_SEQUENCES_COUNTED))
            graphs = _shuffled(some, query.seed, progress)
        else:
            raise LimitError(f"Symmetric ones are found only where we can count. {COUNTING_LIMIT}")
        return enumerate(graphs, 1)

    def _sequences(self, progress: Progress) -> Iterator[tuple[int, ...]]:
        if self.blocks:
            return iter([terms_of(self.blocks)])
        return map(terms_of, sequences_of_order(self.values, self.order, progress))


@dataclass(frozen=True, eq=False)
class OfFile:
    """Each graph keeps its number in the file. `Search` picks out the symmetric ones."""

    title: str
    graphs: Sequence[OrientedGraph]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OfFile) and other.graphs is self.graphs

    def __hash__(self) -> int:
        return id(self.graphs)

    def constant_facts(self, progress: Progress) -> frozenset[str]:
        """A long file is not read through for this."""
        if len(self.graphs) > _MOST_READ or not all(one.is_tournament for one in self.graphs):
            return frozenset()
        return constant_facts({as_blocks(graph.imbalances) for graph in self.graphs})

    def stream(self, query: Query, progress: Progress) -> Numbered:
        places: Sequence[int] = range(len(self.graphs))
        if query.which.is_random:
            places = np.random.default_rng(query.seed).permutation(len(places)).tolist()
        return ((place + 1, self.graphs[place]) for place in places)


Pool = OfSet | OfFile


def _with_counts(
    sequences: list[tuple[int, ...]], query: Query, census: Census
) -> Iterator[Tournament]:
    if query.which is Which.SYMMETRIC:
        lists = (symmetric_classes(Sampler(sequence, census)) for sequence in sequences)
        found: Iterable[Symmetric] = chain.from_iterable(lists)
        if len(sequences[0]) <= _MOST_MERGED:
            found = heapq.merge(*lists, key=lambda one: -one.automorphisms)
        return (Tournament(one.matrix, copy=False) for one in found)
    return _drawn(sequences, query.which is Which.LABELLED, Random(query.seed), census)


def _drawn(
    sequences: list[tuple[int, ...]], labelled: bool, rng: Random, census: Census
) -> Iterator[Tournament]:
    def weight(sequence: tuple[int, ...]) -> int:
        if not labelled:
            return census.count(sequence)
        repeats = prod(factorial(size) for _, size in as_blocks(sequence))
        return census.count(sequence, labelled) * factorial(len(sequence)) // repeats

    choice = WeightedChoice(sequences, [*map(weight, sequences)])
    sampler_for = lru_cache(32)(lambda sequence: Sampler(sequence, census))
    while True:
        sampler = sampler_for(choice.draw(rng))
        yield Tournament(sampler.labelled(rng) if labelled else sampler.of_a_class(rng), copy=False)


def _shuffled(
    sequences: list[tuple[int, ...]], seed: int, progress: Progress
) -> Iterator[OrientedGraph]:
    rng = np.random.default_rng(seed)
    while True:
        sequence = sequences[rng.integers(len(sequences))]
        graph: OrientedGraph = ask(IMBALANCE_SEQUENCE, sequence).tournament(progress)
        for _ in range(_SHUFFLES):
            pairs = random_triangle_reversals(graph, rng, progress)
            graph = Edits().reversing(pairs).applied_to(graph)
        yield Tournament(graph.matrix)
