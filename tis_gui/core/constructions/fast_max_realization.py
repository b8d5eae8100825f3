"""The arcs of `max_realization.play_in_turn`, for orders in the thousands.

Two things are too slow there: a sort at every turn, and writing losses down a column of the matrix.
So the opponents that need least are found without sorting, and a turn writes only its own row.
The columns are filled in at the end. A test holds these arcs to those of the plain rule.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

import numpy as np

from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.vertex_games import NO_PARTNER, VertexGames, packed
from tis_gui.core.graphs.tournament import Array, tiles


def play_in_turn(
    targets: Array, partners: list[int], matrix: Array, progress: Progress
) -> Iterator[VertexGames]:
    n = len(targets)
    if (targets % 2 == targets[0] % 2).all():
        yield from _in_one_parity(targets, partners, matrix)
    else:
        yield from _in_mixed_parity(targets, partners, matrix)
    _write_losses(matrix[:n, :n], progress)
    for v, partner in enumerate(partners):
        if partner != NO_PARTNER:
            matrix[v, partner] = 0


def _in_one_parity(targets: Array, partners: list[int], matrix: Array) -> Iterator[VertexGames]:
    """Needs differ by 2 or more, so they stay nonincreasing if a tie is beaten from its front.

    Those who need least are then the last ones, and bisection finds the tie at their border.
    """
    n = len(targets)
    # At the turn of v, a vertex needs v − its key. Keys rise along the vertices, as bisection
    # wants, and only those who beat v have to be updated.
    keys = -targets
    key = keys.data  # gives Python's integers, which are quicker than numpy's one at a time
    for v, partner in enumerate(partners):
        first = v + 1
        if partner > v:  # in one parity, that is the next vertex
            keys[partner] += 1
            first += 1
        need = v - key[v]
        wins = (n - first + need) // 2
        all_tied = first >= n or key[first] == key[n - 1]

        # v beats all from `tie_stop` on, and as many from the front of the tie as it must.
        border = n - wins
        tie_start = border
        tie_stop = border
        if first < border < n:
            tie_start = bisect_left(key, key[border], first, border)
            tie_stop = bisect_right(key, key[border], border, n)
        tie_middle = tie_start + (tie_stop - border)
        matrix[v, tie_start:tie_middle] = 1
        matrix[v, tie_stop:n] = 1
        if first < tie_start:
            keys[first:tie_start] += 2
        if tie_middle < tie_stop:
            keys[tie_middle:tie_stop] += 2
        yield VertexGames(v, n, need, partner, packed(matrix[v, v + 1 : n]), all_tied)


def _in_mixed_parity(targets: Array, partners: list[int], matrix: Array) -> Iterator[VertexGames]:
    """Needs that differ by 1 can swap places, so each turn selects the least afresh."""
    n = len(targets)
    needs = targets.astype(np.int32)
    for v, partner in enumerate(partners):
        later = needs[v + 1 :].copy()
        opponents = len(later)
        if partner > v:
            later[partner - v - 1] = n  # more than anyone needs, so it is never beaten
            opponents -= 1
        need = int(needs[v])
        wins = (opponents + need) // 2

        beaten = np.zeros(len(later), bool)
        all_tied = True
        if opponents:
            last = max(wins - 1, 0)
            border = np.partition(later, last)[last]
            beaten = later < border
            tie = np.flatnonzero(later == border)
            beaten[tie[: wins - np.count_nonzero(beaten)]] = True
            all_tied = len(tie) == opponents
        matrix[v, v + 1 : n] = beaten
        games = VertexGames(v, n, need, partner, packed(beaten), all_tied)
        needs[v + 1 :] += games.signs()
        yield games


def _write_losses(matrix: Array, progress: Progress) -> None:
    """Below the diagonal, write the opposite of what is above it, a tile at a time."""
    for rows in tiles(len(matrix)):
        progress(1, "Joining the vertices")
        for columns in tiles(rows.start):
            matrix[rows, columns] = (matrix[columns, rows] ^ 1).T
        matrix[rows, rows] |= np.tril(matrix[rows, rows].T ^ 1, -1)
