"""What each number and name in a sentence ought to be, worked out from the input and the arcs.

Nothing here reads the numbers that a step carries. A datum's meaning is a property of `Truth`.
"""

from collections import Counter
from functools import cached_property
from itertools import count, groupby
from math import comb

import numpy as np

from tis_gui.core.constructions.moves import Stage

import oracles


def blocks_of(terms):
    return tuple((value, len(list(same))) for value, same in groupby(terms))


class Built:
    """The arcs of a run, step by step."""

    def __init__(self, run):
        self.run = run
        self.question = run.question
        self.order = max(step.vertices.stop for step in run.steps)
        self.n = next((len(step.vertices) for step in run.steps if step.vertices), 0)
        self.signs = np.zeros((self.order, self.order), int)
        self.joined_at = np.full(self.signs.shape, len(run.steps))
        for index, step in enumerate(run.steps):
            for winner, loser in step.arcs or ():
                self.signs[winner, loser] = 1
                self.signs[loser, winner] = -1
                self.joined_at[winner, loser] = self.joined_at[loser, winner] = index
        self.imbalances = self.signs.sum(1)
        self.scores = (self.signs > 0).sum(1)
        self.turns = [i for i, step in enumerate(run.steps) if step.stage is Stage.MAX_REALIZATION]
        self.partners = {
            int(v): int(w)
            for v, w in np.argwhere(~np.isin(self.joined_at[: self.n, : self.n], self.turns))
            if v != w
        }

    @cached_property
    def table(self):
        """What each new vertex gains from each pair of partners."""
        pairs = sorted((v, w) for v, w in self.partners.items() if v < w)
        return np.array([self.signs[self.n :, pair].sum(1) for pair in pairs]).T


class Truth:
    """For the step with this index."""

    def __init__(self, built, index):
        self.built = built
        self.index = index
        self.stage = built.run.steps[index].stage
        self.signs = built.signs
        self.so_far = np.where(built.joined_at <= index, built.signs, 0)
        self.before = np.where(built.joined_at < index, built.signs, 0)
        self.fresh = self.so_far - self.before
        self.values = built.question.values
        self.of_scores = built.question.kind.of_scores
        self.order = built.order
        self.n = built.n or len(self.values)
        self.measured = (built.scores if self.of_scores else built.imbalances).tolist()

    # The input

    highest = property(lambda self: max(self.values))
    least = property(lambda self: min(self.values))
    size = property(lambda self: max(map(abs, self.values)))
    extreme = property(lambda self: self.size if self.size in self.values else -self.size)
    sum = property(lambda self: sum(self.values))
    X = property(lambda self: [z for z in self.values if z >= 0])
    Y = property(lambda self: [z for z in self.values if z < 0])
    l = property(lambda self: len(self.X))  # noqa: E741 - the paper's letter
    m = property(lambda self: len(self.Y))
    L = property(lambda self: sum(self.X))
    M = property(lambda self: -sum(self.Y))
    negative_total = property(lambda self: sum(self.Y))
    odd = property(lambda self: max(z for z in self.values if z % 2))
    even = property(lambda self: max(z for z in self.values if z % 2 == 0))
    others = property(lambda self: self.n - 1)
    all_games = property(lambda self: comb(self.n, 2))
    misfit = property(lambda self: max(z for z in self.values if (z - self.others) % 2))
    order_parity = property(lambda self: next(n for n in (0, 1) if (n - 1 - self.least) % 2 == 0))
    highest_factor = property(lambda self: self.highest / self.power)
    least_factor = property(lambda self: self.least / self.power)

    @property
    def power(self):
        return next(2**p for p in count() if all(z / 2**p % 2 == 1 for z in self.values))

    def _group_total(self, j):
        return sum(sorted(self.values, reverse=not self.of_scores)[:j])

    def _group_games(self, j):
        return comb(j, 2) if self.of_scores else j * (self.n - j)

    @property
    def group(self):
        """The fewest vertices that ask for the impossible."""
        sign = -1 if self.of_scores else 1
        return next(
            j for j in count(1) if sign * self._group_total(j) > sign * self._group_games(j)
        )

    group_total = property(lambda self: self._group_total(self.group))
    group_games = property(lambda self: self._group_games(self.group))

    # The search

    @property
    def lowest(self):
        if self.of_scores:
            return next(n for n in count(1) if n > self.highest and comb(n, 2) >= n * self.least)
        return self.size + 1

    def works_at(self, order):
        if self.of_scores:
            return oracles.works_at_order({2 * s - order + 1 for s in self.values}, order)
        return oracles.works_at_order(set(self.values), order)

    @property
    def bound(self):
        n = self.l * self.M + self.m * self.L
        return n if self.highest % 2 else n + 1 if 0 in self.values else 2 * n - 1

    def _failing_by(self, cause):
        return [
            n for n in range(self.explained, self.order) if oracles.cause(self.values, n) == cause
        ]

    explained = property(lambda self: max(self.order - 12, self.lowest))
    no_sum = property(lambda self: self._failing_by("no-zero-sum"))
    broken = property(lambda self: self._failing_by("inequality"))
    wrong = property(lambda self: self.highest % 2)
    k = property(lambda self: oracles.shortest_odd_zero_sum(self.values, self.added))
    last_out = property(lambda self: next(n for n in count(1) if self.works_at(n)) - 1)

    # The sequence and the result

    @property
    def targets(self):
        return blocks_of(sorted(self.measured[: self.n], reverse=not self.of_scores))

    block = property(lambda self: next(block for block in self._shown if block[1] > 1))
    repeated = property(lambda self: self.block[0])
    repeats = property(lambda self: self.block[1])
    found_set = property(lambda self: set(self.measured))
    imbalances = property(lambda self: blocks_of(sorted(self.signs.sum(1), reverse=True)))
    arcs = property(lambda self: (self.signs > 0).sum())
    unjoined = property(lambda self: comb(self.order, 2) - self.arcs)
    old_arcs = property(lambda self: np.isin(self.built.joined_at, self.built.turns).sum() / 2)
    added_arcs = property(lambda self: self.arcs - self.old_arcs)

    @property
    def _shown(self):
        targets = self.targets
        return targets if len(targets) <= 6 else targets[:3] + targets[-2:]

    # Max Realization

    @property
    def actor(self):
        if self.stage is Stage.MAX_REALIZATION:
            return self.built.turns.index(self.index)
        return next(u for u in self.new if self.fresh[u].any())

    player = property(lambda self: [self.actor])
    partner = property(lambda self: [self.built.partners[self.actor]])
    beaten = property(lambda self: np.flatnonzero(self.fresh[self.actor] > 0).tolist())
    beaten_by = property(lambda self: np.flatnonzero(self.fresh[self.actor] < 0).tolist())
    wins = property(lambda self: len(self.beaten))
    losses = property(lambda self: len(self.beaten_by))
    games = property(lambda self: self.wins + self.losses)
    target = property(lambda self: self.built.imbalances[self.actor])
    target_parity = property(lambda self: self.target % 2)
    needs = property(lambda self: self.built.imbalances - self.before.sum(1))
    need = property(lambda self: self.needs[self.actor])

    # The new vertices and Add Arcs

    new = property(lambda self: list(range(self.n, self.order)))
    added = property(lambda self: len(self.new))
    new_targets = property(lambda self: tuple(self.built.imbalances[self.new]))
    zero_sum = property(lambda self: blocks_of(self.new_targets))
    xs = property(lambda self: blocks_of(z for z in self.new_targets if z >= 0))
    ys = property(lambda self: blocks_of(-z for z in self.new_targets if z < 0))
    a = property(lambda self: sum(z >= 0 for z in self.new_targets))
    b = property(lambda self: sum(z < 0 for z in self.new_targets))
    total = property(lambda self: sum(z for z in self.new_targets if z > 0))
    pairs = property(lambda self: len(self.built.partners) / 2)
    slots = property(lambda self: (self.built.table == 2).sum())
    used = property(lambda self: np.flatnonzero(self.fresh.any(1)).tolist())
    busiest = property(lambda self: int(np.argmax((self.fresh[: self.n] != 0).sum(1))))
    first = property(lambda self: [self.busiest])
    second = property(lambda self: [self.built.partners[self.busiest]])
    later = property(lambda self: [u for u in self.used if u > self.actor])
    met = property(lambda self: np.flatnonzero(self.fresh[self.actor]).tolist())
    met_next = property(lambda self: np.flatnonzero(self.fresh[self.later[0]]).tolist())
    taken = property(lambda self: len(self.met) / 2)
    taken_next = property(lambda self: len(self.met_next) / 2)
    zeros = property(lambda self: [u for u in self.new if self.fresh[u, self.busiest]])
    closer = property(lambda self: self.zeros[:1])
    second_zero = property(lambda self: self.zeros[1:2])
    third_zero = property(lambda self: self.zeros[2:3])

    @property
    def half(self):
        (wins,) = set((self.fresh[self.new] > 0).sum(1))
        return wins

    @property
    def wrapper(self):
        """The second new vertex to meet v₁ in this step, if there is one."""
        return np.flatnonzero(self.fresh[0]).tolist()[1:2]

    @property
    def part(self):
        """The paper's Add Arcs has six steps, and the result follows the last."""
        return 6 - (len(self.built.run.steps) - 2 - self.index)

    def is_odd_zero_sum(self, blocks):
        terms = list(Counter(dict(blocks)).elements())
        return set(terms) <= set(self.values) and sum(terms) == 0 and len(terms) % 2 == 1
