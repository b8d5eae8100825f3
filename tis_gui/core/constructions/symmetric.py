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
    search = _Search(sampler)
    early = search.type_by_type()
    while batch := list(islice(early, _SORTED_TOGETHER)):
        yield from sorted(batch, key=lambda one: -one.automorphisms)
    # Each type that fixes any tournament has had a draw, so none found means that there is none.
    if search.weight:
        yield from search.until_complete()


class _Symmetry(NamedTuple):
    """A cycle type other than the identity, for the strong component with this index."""

    component: int
    kind: CycleType


class _Search:
    def __init__(self, sampler: Sampler) -> None:
        self._sampler = sampler
        self._census = sampler.census
        self._rng = Random(0)
        self._symmetries = [
            _Symmetry(component, kind)
            for component, part in enumerate(sampler.parts)
            for kind in cycle_types(part)
            if kind.period > 1
        ]
        self._symmetries.sort(key=lambda one: (-one.kind.period, len(one.kind.cycles)))
        self._by_invariant: dict[int, list[bytes]] = {}
        self.weight = Fraction(0)
        """The sum of 1 − 1/|Aut| over the classes found."""

    def type_by_type(self) -> Iterator[Symmetric]:
        """Draw from each type until it gives only repeats. That finds most classes quickly."""
        for symmetry in self._symmetries:
            misses = 0
            while misses < _PATIENCE and self._census.share(symmetry.kind):
                misses += 1
                if new := self._keep_if_new(self._draw(symmetry), exact=False):
                    misses = 0
                    yield new

    def until_complete(self) -> Iterator[Symmetric]:
        """Draw from all types by their shares, until the weight says that no class is missing."""
        share = self._census.share
        terms = [[share(kind) for kind in cycle_types(part)] for part in self._sampler.parts]
        classes = prod(sum(of_part) for of_part in terms)
        identity_term = prod(of_part[0] for of_part in terms)
        whole = classes - identity_term
        weights = [share(one.kind) / sum(terms[one.component]) for one in self._symmetries]
        choice = WeightedChoice(self._symmetries, weights)
        misses = 0
        while self.weight < whole:
            self._census.progress(float(self.weight / whole), "Looking for the last symmetric ones")
            misses += 1
            # The quick invariant can take a new class for an old one, which shows in a long wait.
            exact = misses * (whole - self.weight) > _SUSPICIOUS * whole
            matrix = self._draw(choice.draw(self._rng))
            if new := self._keep_if_new(matrix, exact=exact):
                misses = 0
                yield new
        if self.weight != whole:
            raise VerificationError("The symmetric tournaments disagree with their count.")

    def _draw(self, symmetry: _Symmetry) -> Array:
        """A tournament with this symmetry in one component, and anything in the others."""
        types = []
        for component, part in enumerate(self._sampler.parts):
            if component == symmetry.component:
                types.append(symmetry.kind)
            else:
                types.append(self._sampler.some_type(part, self._rng))
        return self._sampler.fixed_by(types, self._rng)

    def _keep_if_new(self, matrix: Array, *, exact: bool) -> Symmetric | None:
        """None if its class is there already. Unless `exact`, also if it only seems to be."""
        alike = self._by_invariant.setdefault(invariants(matrix[None])[0], [])
        if alike and not exact:
            return None
        for bits in alike:
            other = np.unpackbits(np.frombuffer(bits, np.uint8), count=matrix.size)
            if are_isomorphic(matrix, other.reshape(matrix.shape)):
                return None
        automorphisms = automorphism_count(matrix, self._census.progress)
        alike.append(np.packbits(matrix).tobytes())
        self.weight += 1 - Fraction(1, automorphisms)
        return Symmetric(matrix, automorphisms)
