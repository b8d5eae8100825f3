"""One tournament from each isomorphism class that has given scores and a symmetry.

They are drawn as tournaments that some permutation fixes. Over all classes, 1 − 1/|Aut| adds up to
Burnside's sum without the identity, so the list is complete exactly when it reaches that.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import prod
from random import Random
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import LimitError, VerificationError
from tis_gui.core.constructions.sampling import Sampler, WeightedChoice
from tis_gui.core.graphs.isomorphism import are_isomorphic, automorphism_count, invariants
from tis_gui.core.graphs.listing import MAX_LISTED
from tis_gui.core.graphs.tournament import Array
from tis_gui.core.numbers.counting import CycleType, cycle_types

_PATIENCE = 12  # repeats in a row, before the next type has its turn
_SORTED_TOGETHER = 24
_SUSPICIOUS = 6  # times the expected wait for a new class


class Symmetric(NamedTuple):
    matrix: Array
    automorphisms: int


def symmetric_classes(sampler: Sampler) -> Iterator[Symmetric]:
    """Always in the same order. Long periods come first, as their groups tend to be large."""
    for count, found in enumerate(_without_limit(sampler)):
        if count == MAX_LISTED:
            raise LimitError(f"At most {MAX_LISTED:,} tournaments are listed.")
        yield found


def _without_limit(sampler: Sampler) -> Iterator[Symmetric]:
    rng, found, census = Random(0), _Found(sampler), sampler.census
    kinds = [
        (place, kind)
        for place, part in enumerate(sampler.parts)
        for kind in cycle_types(part)
        if kind.period > 1
    ]
    kinds.sort(key=lambda one: (-one[1].period, len(one[1].cycles)))

    def draw(place: int, kind: CycleType) -> Array:
        types = [
            kind if i == place else sampler.some_type(part, rng)
            for i, part in enumerate(sampler.parts)
        ]
        return sampler.fixed_by(types, rng)

    def type_by_type() -> Iterator[Symmetric]:
        for place, kind in kinds:
            misses = 0
            while misses < _PATIENCE and census.share(kind):
                misses += 1
                if new := found.add(draw(place, kind), exact=False):
                    misses = 0
                    yield new

    early = type_by_type()
    while batch := list(islice(early, _SORTED_TOGETHER)):
        yield from sorted(batch, key=lambda one: -one.automorphisms)

    if not found.weight:
        return
    shares = [[*map(census.share, cycle_types(part))] for part in sampler.parts]
    whole = prod(map(sum, shares)) - prod(terms[0] for terms in shares)
    choice = WeightedChoice(
        kinds, [census.share(kind) / sum(shares[place]) for place, kind in kinds]
    )
    misses = 0
    while found.weight < whole:
        census.progress(float(found.weight / whole), "Looking for the last symmetric ones")
        misses += 1
        # The quick invariant can take a new class for an old one, which shows in a long wait.
        exact = misses * (whole - found.weight) > _SUSPICIOUS * whole
        if new := found.add(draw(*choice.draw(rng)), exact=exact):
            misses = 0
            yield new
    if found.weight != whole:
        raise VerificationError("The symmetric tournaments disagree with their count.")


class _Found:
    def __init__(self, sampler: Sampler) -> None:
        self._census = sampler.census
        self._by_invariant: dict[int, list[bytes]] = {}
        self.weight = Fraction(0)

    def add(self, matrix: Array, *, exact: bool) -> Symmetric | None:
        """None if its class is there already. Unless `exact`, also if it only seems to be."""
        alike = self._by_invariant.setdefault(invariants(matrix[None])[0], [])
        others = (
            np.unpackbits(np.frombuffer(bits, np.uint8), count=matrix.size).reshape(matrix.shape)
            for bits in alike
        )
        if alike and (not exact or any(are_isomorphic(matrix, other) for other in others)):
            return None
        size = automorphism_count(matrix, self._census.progress)
        alike.append(np.packbits(matrix).tobytes())
        self.weight += 1 - Fraction(1, size)
        return Symmetric(matrix, size)
