"""The facts about a tournament, in the one table that the window, `tis` and Python share."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.notation import counted, shortened, vertices
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.facts import (
    directed_triangles,
    hamiltonian_path,
    kings,
    strong_components,
    triangle_count,
)
from tis_gui.core.graphs.isomorphism import MAX_GROUP_ORDER, Group, automorphisms, isomorphism
from tis_gui.core.graphs.rotation import cycles_of
from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.core.graphs.upsets import TIME_LIMIT, Ranking, fewest_upsets

Label = Callable[[int], str]


class Instance(NamedTuple):
    """Something to point at in the picture. Without `arcs`, all those among its vertices."""

    caption: Callable[[Label], str]
    vertices: Array
    arcs: Array | None = None


class Fact(NamedTuple):
    """`measure` makes a number of the value, for a fact that isomorphic tournaments share."""

    key: str
    name: str
    meaning: str
    find: Callable[["Facts", Progress], Any]
    summary: Callable[[Any], str]
    instances: Callable[["Facts", Progress], list[Instance]]
    measure: Callable[[Any], int] | None = None
    extremes: tuple[str, ...] = ()
    """What to call the lowest measure and the highest, if it is worth sorting by."""
    most_order: int = MAX_ORDER
    unit: str = ""
    """What the measure counts. A measure without one is 1 for yes and 0 for no."""
    plural: str = ""
    """Of the unit, if an s does not make it."""

    def predicate(self, measure: int) -> str:
        """What can be said of a tournament with this measure."""
        if self.unit:
            return f"has {counted(measure, self.unit, self.plural)}"
        return f"is {self.summary(measure)}"

    def check(self, order: int) -> None:
        if order > self.most_order:
            raise LimitError(f"{self.name}: this is worked out up to order {self.most_order:,}.")


class Facts(Mapping[str, Any]):
    """The facts about one tournament, by key or as attributes. Each is found when first needed."""

    def __init__(
        self, graph: OrientedGraph, time_limit: float = TIME_LIMIT, progress: Progress = silent
    ) -> None:
        self.graph, self.time_limit, self._progress = graph, time_limit, progress
        self._known: dict[str, Any] = {}
        self._group: Group | None = None

    def value(self, fact: Fact, progress: Progress = silent) -> Any:
        if fact.key not in self._known:
            fact.check(self.graph.order)
            self._known[fact.key] = fact.find(self, progress)
        return self._known[fact.key]

    def measure(self, fact: Fact, progress: Progress = silent) -> int:
        assert fact.measure
        return fact.measure(self.value(fact, progress))

    def is_exact(self, fact: Fact) -> bool:
        """False for a number of upsets that is not proved to be the fewest."""
        value = self.value(fact)
        return value.proved if isinstance(value, Ranking) else True

    def group(self, progress: Progress = silent) -> Group:
        self._group = self._group or automorphisms(self.graph.matrix, progress)
        return self._group

    def __getitem__(self, key: str) -> Any:
        return self.value(FACTS[key], self._progress)

    def __getattr__(self, key: str) -> Any:
        if key not in FACTS:
            raise AttributeError(f"There is no fact {key!r}. There are {', '.join(FACTS)}.")
        return self[key]

    def __contains__(self, key: object) -> bool:
        return key in FACTS

    def __iter__(self) -> Iterator[str]:
        return iter(FACTS)

    def __len__(self) -> int:
        return len(FACTS)

    def __dir__(self) -> list[str]:
        return list(FACTS)

    def __repr__(self) -> str:
        return f"<facts about a tournament of order {self.graph.order}: {', '.join(FACTS)}>"


_NO_ARCS = np.zeros((0, 2), int)


def _set(heading: str, members: Any, arcs: Array | None = None) -> Instance:
    members = np.array(members, int)
    return Instance(
        lambda label: f"{heading}: {', '.join(shortened(members.tolist(), label))}", members, arcs
    )


def _walk(walk: Any) -> Instance:
    arcs = np.array([walk[:-1], walk[1:]], int).T
    return Instance(lambda label: " → ".join(shortened(walk, label, 13)), np.array(walk), arcs)


def _permutation(heading: str, image: Array) -> Instance:
    cycles = [cycle for cycle in cycles_of(image.tolist()) if len(cycle) > 1]

    def caption(label: Label) -> str:
        written = shortened(cycles, lambda cycle: f"({' '.join(shortened(cycle, label, 15))})", 8)
        return f"{heading}: {''.join(written) or 'no change of names'}"

    return Instance(caption, np.flatnonzero(image != np.arange(len(image))), _NO_ARCS)


def _components(known: Facts, progress: Progress) -> list[Instance]:
    return [
        _set(f"A strong component of {vertices(len(members))}", members)
        for members in strong_components(known.graph)
    ]


def _triangles(known: Facts, progress: Progress) -> list[Instance]:
    found = directed_triangles(known.graph, strong_components(known.graph), progress)
    return [_walk([*triangle, triangle[0]]) for triangle in found]


def _automorphisms(known: Facts, progress: Progress) -> list[Instance]:
    levels = known.group(progress).levels
    return [_permutation("A symmetry", one) for level in levels for one in level[1:]]


def _converse(known: Facts, progress: Progress) -> Array | None:
    return isomorphism(known.graph.matrix, known.graph.matrix.T, progress)


def _reversals(known: Facts, progress: Progress) -> list[Instance]:
    image = _converse(known, progress)
    return [] if image is None else [_permutation("This reverses every arc", image)]


def _upsets(known: Facts, progress: Progress) -> list[Instance]:
    line, upsets, _ = known.value(UPSETS, progress)
    return [_set("The upsets of this ranking", line, np.array(upsets, int).reshape(-1, 2))]


UPSETS = Fact(
    "fewest_upsets",
    "Upsets",
    "An upset is a win over a vertex that is ranked higher. This counts them in a best ranking.",
    lambda known, progress: fewest_upsets(
        known.graph, time_limit=known.time_limit, progress=progress
    ),
    lambda ranking: ("" if ranking.proved else "≤ ") + counted(len(ranking.upsets), "upset"),
    _upsets,
    lambda ranking: len(ranking.upsets),
    ("Fewest upsets", "Most upsets"),
    1000,
    "upset",
)
KINGS: Fact = Fact(
    "kings",
    "Kings",
    "A king beats each other vertex, or beats one that does.",
    lambda known, progress: tuple(kings(known.graph, strong_components(known.graph)[0], progress)),
    lambda found: counted(len(found), "king"),
    lambda known, progress: [_set("Kings", known.value(KINGS, progress), _NO_ARCS)],
    len,
    ("Fewest kings", "Most kings"),
    unit="king",
)
AUTOMORPHISMS = Fact(
    "automorphisms",
    "Symmetries",
    "A symmetry, or automorphism, renames the vertices and leaves the same arcs. Their number "
    "includes the one that renames nothing.",
    lambda known, progress: known.group(progress).size,
    lambda size: "no symmetry" if size == 1 else f"{size:,} symmetries",
    _automorphisms,
    int,
    ("Fewest symmetries", "Most symmetries"),
    MAX_GROUP_ORDER,
    "symmetry",
    "symmetries",
)
_ROWS = (
    Fact(
        "strong_components",
        "Strong components",
        "Within a strong component, a path of wins leads from each vertex to each other.",
        lambda known, progress: len(strong_components(known.graph)),
        lambda count: counted(count, "strong component"),
        _components,
        int,
        ("Fewest components", "Most components"),
        unit="strong component",
    ),
    Fact(
        "directed_triangles",
        "Directed triangles",
        "In a directed triangle each of three vertices beats one of the others. The imbalances fix "
        "their number.",
        lambda known, progress: triangle_count(known.graph),
        lambda count: counted(count, "directed triangle"),
        _triangles,
        int,
        ("Fewest triangles", "Most triangles"),
        unit="directed triangle",
    ),
    KINGS,
    Fact(
        "hamiltonian_path",
        "Hamiltonian path",
        "A line of all the vertices in which each beats the next. Every tournament has one.",
        lambda known, progress: tuple(hamiltonian_path(known.graph, progress)),
        lambda path: "Hamiltonian path",
        lambda known, progress: [_walk(known.value(FACTS["hamiltonian_path"], progress))],
    ),
    AUTOMORPHISMS,
    Fact(
        "orbits",
        "Orbits",
        "An orbit holds the vertices that symmetries can turn into each other.",
        lambda known, progress: known.group(progress).orbits,
        lambda orbits: counted(len(orbits), "orbit"),
        lambda known, progress: [
            _set("An orbit", one, _NO_ARCS) for one in known.group(progress).orbits
        ],
        len,
        ("Fewest orbits", "Most orbits"),
        MAX_GROUP_ORDER,
        "orbit",
    ),
    Fact(
        "self_converse",
        "Self-converse",
        "A tournament is self-converse if reversing every arc gives it again, under other names.",
        lambda known, progress: _converse(known, progress) is not None,
        lambda is_so: "self-converse" if is_so else "not self-converse",
        _reversals,
        int,
        most_order=MAX_GROUP_ORDER,
    ),
    UPSETS,
)
FACTS: dict[str, Fact] = {fact.key: fact for fact in _ROWS}
