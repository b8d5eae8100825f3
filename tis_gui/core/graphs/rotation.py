"""How a tournament's symmetry is shown: as a turn of the circle, or else by its orbits."""

import random
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import product
from math import gcd, lcm
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.notation import counted
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.isomorphism import MAX_GROUP_ORDER, Group, automorphisms
from tis_gui.core.graphs.tournament import Array, OrientedGraph

_MOST_TRIED = 1000
_REMEMBERED = 16


class Rotation(NamedTuple):
    """The circle has equal sectors, and the automorphism takes each to the next."""

    sectors: tuple[tuple[int, ...], ...]
    centre: int | None

    def generating(self, tails: Array, heads: Array) -> Array:
        """Whether each arc is one of those that, turned, give each of the others just once."""
        found: Array = np.isin(np.where(tails == self.centre, heads, tails), self.sectors[0])
        return found


class Symmetry(NamedTuple):
    """`orbits` has only those of more than one vertex."""

    size: int
    orbits: tuple[tuple[int, ...], ...]
    fixed: tuple[int, ...]
    rotation: Rotation | None

    @classmethod
    def of(cls, group: Group) -> "Symmetry":
        orbits = group.orbits
        return cls(
            group.size,
            tuple(orbit for orbit in orbits if len(orbit) > 1),
            tuple(orbit[0] for orbit in orbits if len(orbit) == 1),
            best_rotation(group) if group.size > 1 else None,
        )

    @property
    def words(self) -> str:
        if self.rotation:
            return f"turns by 1/{len(self.rotation.sectors)}"
        return counted(len(self.orbits) + len(self.fixed), "orbit")


_known: dict[bytes, Symmetry] = {}


def symmetry_of(graph: OrientedGraph | None, progress: Progress = silent) -> Symmetry | None:
    """None unless it is a tournament within the limit. The last few are kept for redrawing."""
    if graph is None or not graph.is_tournament or graph.order > MAX_GROUP_ORDER:
        return None
    key = graph.matrix.tobytes()
    if (found := _known.get(key)) is None:
        found = Symmetry.of(automorphisms(graph.matrix, progress))
        if len(_known) >= _REMEMBERED:
            _known.clear()
        _known[key] = found
    return found


def cycles_of(permutation: Sequence[int]) -> list[list[int]]:
    cycles, seen = [], set()
    for start in range(len(permutation)):
        cycle, vertex = [], start
        while vertex not in seen:
            seen.add(vertex)
            cycle.append(vertex)
            vertex = permutation[vertex]
        cycles.append(cycle)
    return [cycle for cycle in cycles if cycle]


def best_rotation(group: Group) -> Rotation | None:
    """The one with the most sectors. Of a large group only a sample is looked at."""
    if sum(len(orbit) == 1 for orbit in group.orbits) > 1:
        return None
    best: list[list[int]] = []
    for element in _elements(group):
        cycles = _with_equal_cycles(element)
        if cycles and (not best or len(cycles[-1]) > len(best[-1])):
            best = cycles
    if not best:
        return None
    centre = best.pop(0)[0] if len(best[0]) == 1 else None
    return Rotation(tuple(zip(*best, strict=True)), centre)


def _elements(group: Group) -> Iterator[Array]:
    rng = random.Random(0)
    # Every other one leaves out the identity at each level, since a turn moves nearly all.
    moving = [level[1:] or level for level in group.levels]
    sample = ([*map(rng.choice, moving if i % 2 else group.levels)] for i in range(_MOST_TRIED))
    for factors in product(*group.levels) if group.size <= _MOST_TRIED else sample:
        yield reduce(np.take, factors, np.arange(group.order))


def _with_equal_cycles(element: Array) -> list[list[int]]:
    """The cycles of a power in which all have one length, after at most one fixed vertex."""
    cycles = sorted(cycles_of(element.tolist()), key=len)
    fixed = cycles[:1] if len(cycles[0]) == 1 else []
    moved = cycles[len(fixed) :]
    lengths = {len(cycle) for cycle in moved}
    for kept in range(gcd(*lengths), 2, -1):
        power = lcm(*lengths) // kept
        if all(length // gcd(length, power) == kept for length in lengths):
            return fixed + [
                [cycle[(start + step * power) % len(cycle)] for step in range(kept)]
                for cycle in moved
                for start in range(len(cycle) // kept)
            ]
    return []
