"""Finishing a partial tournament, so that each vertex ends on a target imbalance.

Let w(v) be the wins that v still needs. By Hakimi's theorem the open pairs can be directed to give
them exactly when no set S needs more wins than there are open pairs that touch it, or fewer than
there are inside it. The second bound is the first for losses, so one search serves both.

Here a set of vertices is an integer with one bit for each.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import counted, number, signed, vertices
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Array

MAX_COMPLETED_ORDER = 5_000
_MOST_TRIED = 32  # starts for a small set; the smallest of all would take exponential time
Arc = tuple[int, int]
"""(winner, loser)"""


class Bound(NamedTuple):
    """A set of vertices, the wins that they need together, and the open pairs that limit those.

    With `at_most`, `games` counts the open pairs that touch the set, and else those inside it.
    """

    members: tuple[int, ...]
    wins: int
    games: int
    at_most: bool

    def counts(self, open_pairs: Array) -> Array:
        """Which of the open pairs are its `games`."""
        inside = np.zeros(len(open_pairs), bool)
        inside[list(self.members)] = True
        meets = np.logical_or if self.at_most else np.logical_and
        counted_pairs: Array = open_pairs & meets(inside[:, None], inside)
        return counted_pairs


def check_targets(targets: Sequence[int], games: Sequence[int], labels: Sequence[str]) -> None:
    """Refuse targets that could not be imbalances, whoever wins. `games` are for each vertex."""
    if len(targets) != len(games):
        raise InputError(
            f"Each vertex needs one target, but there {'is' if len(targets) == 1 else 'are'} "
            f"{counted(len(targets), 'target')} for {vertices(len(games))}."
        )
    for label, target, count in zip(labels, targets, games, strict=True):
        if (target + count) % 2:
            decided = "" if count == len(games) - 1 else " with a winner"
            raise InputError(
                f"{label} plays {counted(count, 'game')}{decided}, so its imbalance is "
                f"{'odd' if count % 2 else 'even'} and cannot be {signed(target)}."
            )
    if total := sum(targets):
        raise InputError(
            f"The targets add up to {number(total)}. They must add up to 0, since each game gives "
            "one win and one loss."
        )


def bound_of_one(open_pairs: Array, needs: Sequence[int]) -> Bound | None:
    """The first vertex that cannot reach its target even with every game going its way."""
    for vertex, (need, games) in enumerate(zip(needs, open_pairs.sum(1).tolist(), strict=True)):
        if not 0 <= need <= games:
            return Bound((vertex,), need, games if need > 0 else 0, need > 0)
    return None


class Completion:
    """The open pairs, directed so as to come as close to the needs as can be.

    `needs` must add up to the number of open pairs, and pass `bound_of_one`.
    """

    def __init__(
        self, open_pairs: Array, needs: Sequence[int], progress: Progress = silent
    ) -> None:
        self._open, self._needs, self._progress = open_pairs, np.array(needs), progress
        wins = _first_try(open_pairs, self._needs, progress)
        self._beats = _as_sets(wins)
        self._spare: list[int] = (wins.sum(1) - self._needs).tolist()
        while self._pass_wins_on():
            pass

    @property
    def meets_needs(self) -> bool:
        return not any(self._spare)

    @property
    def matrix(self) -> Array:
        order = len(self._beats)
        rows = b"".join(row.to_bytes((order + 7) // 8, "little") for row in self._beats)
        packed = np.frombuffer(rows, np.uint8).reshape(order, -1)
        return np.unpackbits(packed, axis=1, count=order, bitorder="little")

    def broken_bound(self) -> Bound:
        """A small set that proves that the needs cannot be met."""
        found = []
        for at_most, sign in (True, -1), (False, 1):
            starts = (v for v, spare in enumerate(self._spare) if sign * spare > 0)
            arcs = self._arcs(backwards=at_most)
            sets = {_reached(arcs, start) for start in islice(starts, _MOST_TRIED)}
            for members in sorted(sets, key=int.bit_count)[:4]:
                self._progress(None, "Looking for a short proof")
                found.append(self._bound(self._trimmed(members, at_most), at_most))
        return min(found, key=lambda bound: len(bound.members))

    def forced_arc(self) -> tuple[Arc, Bound] | None:
        """An arc that every completion has, with a small set that has no win to spare or to lose.

        No arc leaves what a vertex reaches, so those vertices need exactly the games among them.
        """
        best: tuple[Arc, int, bool] | None = None
        neighbours = _as_sets(self._open)
        for at_most in True, False:
            arcs = self._arcs(backwards=at_most)
            for members in dict.fromkeys(_reached(arcs, start) for start in range(len(arcs))):
                if best and members.bit_count() >= best[1].bit_count():
                    continue
                for member in _each(members):
                    if outside := neighbours[member] & ~members:
                        other = next(_each(outside))
                        best = (member, other) if at_most else (other, member), members, at_most
                        break
        return best and (best[0], self._bound([*_each(best[1])], best[2]))

    def _arcs(self, *, backwards: bool) -> list[int]:
        return _as_sets(self.matrix.T) if backwards else self._beats

    def _bound(self, members: list[int], at_most: bool) -> Bound:
        rows = self._open[members]
        inside = int(rows[:, members].sum()) // 2
        games = int(rows.sum()) - inside if at_most else inside
        return Bound(tuple(members), int(self._needs[members].sum()), games, at_most)

    def _trimmed(self, members: int, at_most: bool) -> list[int]:
        """Drop vertices for as long as the rest still break the bound."""
        kept = np.array([*_each(members)])
        among = self._open[np.ix_(kept, kept)]
        allowed = (self._open.sum(1) - self._needs if at_most else self._needs)[kept]
        worth = among.sum(1) - allowed
        excess, stays = among.sum() // 2 - allowed.sum(), np.ones(len(kept), bool)
        while (cost := np.where(stays, worth, excess)).min() < excess:
            vertex = int(cost.argmin())
            excess, stays[vertex] = excess - worth[vertex], False
            worth -= among[vertex]
        trimmed: list[int] = kept[stays].tolist()
        return trimmed

    def _pass_wins_on(self) -> bool:
        """Reverse shortest paths from vertices with wins to spare to those that lack some.

        As in Dinic's method, one breadth-first search serves many paths. False if there was none.
        """
        beats, spare = self._beats, self._spare
        givers = [v for v, count in enumerate(spare) if count > 0]
        levels, passed = _levels(beats, sum(1 << v for v in givers)), False
        for giver in givers:
            self._progress(None, "Passing wins on")
            path = [giver]
            while path and spare[giver]:
                if spare[path[-1]] < 0:
                    for winner, loser in pairwise(path):
                        beats[winner] ^= 1 << loser
                        beats[loser] ^= 1 << winner
                    spare[giver] -= 1
                    spare[path[-1]] += 1
                    path, passed = [giver], True
                elif onward := beats[path[-1]] & levels[len(path)]:
                    path.append(onward.bit_length() - 1)
                else:
                    dead = path.pop()
                    levels[len(path)] &= ~(1 << dead)
        return passed


def _first_try(open_pairs: Array, needs: Array, progress: Progress) -> Array:
    """Max Realization's rule: each vertex in turn beats the later ones that need least."""
    order = len(needs)
    wins, games = np.zeros((order, order), bool), open_pairs.sum(1)
    lacking = 2 * needs - games
    for vertex in range(order):
        progress(vertex / order, "Directing the open pairs")
        later = np.flatnonzero(open_pairs[vertex, vertex + 1 :]) + vertex + 1
        later = later[np.argsort(lacking[later], kind="stable")]
        wanted = max((len(later) + int(lacking[vertex])) // 2, 0)
        beaten, victors = later[:wanted], later[wanted:]
        wins[vertex, beaten] = wins[victors, vertex] = True
        lacking[beaten] += 1
        lacking[victors] -= 1
    return wins


def _as_sets(matrix: Array) -> list[int]:
    packed = np.packbits(np.ascontiguousarray(matrix), axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def _each(members: int) -> Iterator[int]:
    while members:
        lowest = members & -members
        yield lowest.bit_length() - 1
        members ^= lowest


def _levels(arcs: list[int], start: int) -> list[int]:
    """The vertices at each distance from a set. The last level is empty."""
    levels, seen = [start], start
    while levels[-1]:
        onward = 0
        for vertex in _each(levels[-1]):
            onward |= arcs[vertex]
        levels.append(onward & ~seen)
        seen |= onward
    return levels


def _reached(arcs: list[int], start: int) -> int:
    return sum(_levels(arcs, 1 << start))
