"""Add Arcs: turn a near tournament into a tournament with an odd number of new vertices.

The unjoined pairs are {v₁, v₂}, {v₃, v₄}, … Towards a pair, a new vertex beats both (+2), loses
to both (−2) or splits (0). A pair *serves* the new vertices that do not split it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from tis_gui.core.basics.notation import counted, listed, shortened, signed, vertex_label, vertices
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.moves import Arcs, EqualSums, Fan, Stage, Step, Words
from tis_gui.core.graphs.tournament import Array


class Deal:
    """Which pairs serve which new vertex: slots dealt out in order, round the pairs if need be."""

    def __init__(self, old_order: int, sums: EqualSums) -> None:
        xs, ys = ([value for value, count in side for _ in range(count)] for side in sums)
        self.old_order = old_order
        self.pairs = old_order // 2
        self.slots = sums.total // 2
        self.serving_pairs = min(self.slots, self.pairs)
        self.targets = np.array(xs + [-y for y in ys])
        first_slots = [start // 2 for side in (xs, ys) for start in [0, *accumulate(side)][:-1]]
        self.first_pair = np.array(first_slots) % self.pairs

    def serves(self, pair: Array, new: Array | int) -> Array:
        served: Array = (pair - self.first_pair[new]) % self.pairs < abs(self.targets[new]) // 2
        return served

    def pairs_serving(self, new: int) -> Array:
        """`serves` for all pairs at once, without its division."""
        served = np.zeros(self.pairs, bool)
        first = self.first_pair[new]
        stop = first + abs(self.targets[new]) // 2
        served[first:stop] = served[: max(stop - self.pairs, 0)] = True
        return served

    def part_joining(self, low: Array, high: Array) -> Array:
        """Which of the six parts joins each pair of vertices low < high; 0 if none does."""
        new = np.maximum(high - self.old_order, 0)
        pair = low // 2
        serving = pair < self.serving_pairs
        across = np.where(serving, 5, 6)
        across = np.where(self.serves(pair, new), np.where(self.targets[new] > 0, 3, 4), across)
        within = np.where(high // 2 == pair, np.where(serving, 2, 6), 0)
        return np.where(low >= self.old_order, 1, np.where(high >= self.old_order, across, within))


@dataclass(frozen=True, slots=True)
class AddedArcs(Arcs):
    """The arcs of one of the paper's six steps, here called parts. Part 0 has none."""

    deal: Deal
    part: int

    def fans(self) -> Iterator[Fan]:
        deal = self.deal
        if self.part == 1:
            yield from self._regular_tournament()
        elif self.part in (3, 4):
            sign = 1 if self.part == 3 else -1
            for new in np.flatnonzero(deal.targets * sign > 0).tolist():
                signs = deal.pairs_serving(new).repeat(2).astype(np.int8) * np.int8(sign)
                yield Fan(deal.old_order + new, 0, signs)
        elif self.part:
            idle = self.part == 6
            pairs = range(deal.serving_pairs, deal.pairs) if idle else range(deal.serving_pairs)
            if self.part != 5:
                yield from (Fan(2 * pair, 2 * pair + 1, np.ones(1, np.int8)) for pair in pairs)
            if self.part != 2 and pairs:
                yield from self._splits(pairs)

    def _regular_tournament(self) -> Iterator[Fan]:
        count = len(self.deal.targets)
        signs = np.where(np.arange(1, count) <= count // 2, 1, -1).astype(np.int8)
        for new in range(count - 1):
            vertex = self.deal.old_order + new
            yield Fan(vertex, vertex + 1, signs[: count - 1 - new])

    def _splits(self, pairs: range) -> Iterator[Fan]:
        """The new vertices that a pair does not serve take turns to beat v and to beat v′."""
        towards_v = np.ones(len(pairs), np.int8)
        for new in range(len(self.deal.targets)):
            split = towards_v * ~self.deal.pairs_serving(new)[pairs.start : pairs.stop]
            signs = np.empty(2 * len(pairs), np.int8)
            signs[0::2], signs[1::2] = split, -split
            towards_v -= 2 * split
            yield Fan(self.deal.old_order + new, 2 * pairs.start, signs)


def add_arcs_steps(deal: Deal, matrix: Array, line: int, progress: Progress) -> Iterator[Step]:
    """Write the missing arcs into `matrix`. One new vertex of imbalance 0 needs only part 6."""
    for part in range(1, 7) if deal.slots else (6,):
        arcs = AddedArcs(deal, part)
        arcs.write(matrix, progress)
        words = Words(f"Add Arcs, step {part} of 6", _explanation(deal, part))
        yield Step(Stage.ADD_ARCS, line, words, arcs, arcs)


def pair_label(pair: int) -> str:
    return f"{{{vertex_label(2 * pair)}, {vertex_label(2 * pair + 1)}}}"


def _pairs_text(pairs: range | list[int]) -> str:
    return listed(shortened(pairs, pair_label, 4))


def _explanation(deal: Deal, part: int) -> str:
    count = len(deal.targets)
    if part == 1:
        return (
            f"The {count:,} new vertices form a regular tournament: each beats {count // 2:,} "
            f"of the others and loses to {count // 2:,}, so each still has imbalance 0."
        )
    if part == 2:
        return _explain_choice(deal)
    if part in (3, 4):
        return _explain_service(deal, winning=part == 3)
    if part == 5:
        left = count - int(deal.serves(np.zeros(count, int), np.arange(count)).sum())
        return (
            f"{pair_label(0)} has an odd number of new vertices left to meet: {left:,}. They take "
            "turns to beat v₁ and lose to v₂, or the opposite. The odd one out cancels v₁ → v₂, "
            "so the pair is back on target, and likewise each pair that served. The paper gives "
            "both halves one direction, which would shift the old imbalances."
        )
    idle = range(deal.serving_pairs, deal.pairs)
    if not deal.slots:
        return (
            f"u₁ needs imbalance 0, so steps 1 to 5 have nothing to do. Each of the "
            f"{counted(len(idle), 'pair')} closes a triangle v → v′ → u₁ → v, which changes no "
            "imbalance."
        )
    if not idle:
        return "Every pair has served a new vertex and is joined already, so no arc is left to add."
    return (
        f"Still unjoined: {_pairs_text(idle)}. Each gets v → v′. Then {count // 2 + 1:,} of the "
        f"new vertices beat v and lose to v′, and the other {count // 2:,} the opposite way (the "
        "paper does not reverse this half). No imbalance changes."
    )


def _explain_choice(deal: Deal) -> str:
    text = (
        f"A pair can give a new vertex 2, so the sum {2 * deal.slots:,} takes "
        f"{counted(deal.slots, 'pair')}. "
    )
    if deal.slots > deal.pairs:
        text += f"There are only {deal.pairs:,}, which the paper overlooks, so we use them again. "
    return text + (
        f"In {_pairs_text(range(deal.serving_pairs))} we add v → v′. That puts v one above its "
        "target and v′ one below, until step 5."
    )


def _explain_service(deal: Deal, *, winning: bool) -> str:
    first, *others = np.flatnonzero((deal.targets > 0) == winning).tolist()
    verb = "beats" if winning else "loses to"
    pairs = np.flatnonzero(deal.pairs_serving(first)).tolist()
    text = (
        f"{vertex_label(first, 'u')} needs {signed(deal.targets[first])}, so it {verb} both "
        f"vertices of {counted(len(pairs), 'pair')}: {_pairs_text(pairs)}. "
    )
    if others:
        names = listed(shortened(others, lambda new: vertex_label(new, "u"), 4))
        text += f"Likewise {names}, with the pairs that come next. "
    if winning:
        return f"{text}This pulls {vertices(2 * deal.serving_pairs)} down; step 4 gives it back."
    return f"{text}The two sums are equal, so each pair wins back just what it lost in step 3."
