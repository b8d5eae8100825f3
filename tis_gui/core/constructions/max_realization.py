"""Max Realization: a simple digraph with given imbalances and as many arcs as they allow.

The paper lets each vertex beat any of the others, which can get stuck. Here it beats those that
need least, which never does (correction 3). docs/mathematics.md has the proof.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tis_gui.core.basics.notation import Blocks, terms_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions import fast_max_realization
from tis_gui.core.constructions.moves import LARGEST_PLAIN_ORDER, Move, Stage
from tis_gui.core.constructions.vertex_games import NO_PARTNER, VertexGames, packed
from tis_gui.core.graphs.tournament import Array

_VERTICES_BETWEEN_REPORTS = 64


def max_realization(t: Blocks, matrix: Array, line: int, progress: Progress) -> Iterator[Move]:
    """Write the digraph into `matrix`, one vertex for each move.

    The sequence t must be nonincreasing, and meet the inequalities of Theorem 1.2. A large matrix
    is complete only after the last move. The moves are the same.
    """
    targets = np.array(terms_of(t))
    n = len(targets)
    partners = pair_off(targets)
    if n <= LARGEST_PLAIN_ORDER:
        turns = play_in_turn(targets, partners, matrix)
    else:
        turns = fast_max_realization.play_in_turn(targets, partners, matrix, progress)
    first_to_skip = next((v for v in range(n) if partners[v] != NO_PARTNER), None)
    for games in turns:
        if games.vertex == first_to_skip:
            games = replace(games, first_to_skip=True)
        if games.vertex % _VERTICES_BETWEEN_REPORTS == 0:
            pairs_left = (1 - games.vertex / n) ** 2
            progress(1 - pairs_left, "Joining the vertices")
        yield Move(Stage.MAX_REALIZATION, line, games, games, unjoined=games.skipped_pair)


def pair_off(targets: Array) -> list[int]:
    """The partner of each vertex: the one that it will not play.

    An imbalance has the parity of the number of games. So a vertex whose target differs in parity
    from n − 1 must skip a game. Such vertices are even in number, and are paired off in order.

    >>> pair_off(np.array([2, 1, -1, -2])) == [3, NO_PARTNER, NO_PARTNER, 0]
    True
    """
    n = len(targets)
    must_skip = [v for v in range(n) if targets[v] % 2 != (n - 1) % 2]
    partners = [NO_PARTNER] * n
    for v, w in zip(must_skip[0::2], must_skip[1::2], strict=True):
        partners[v] = w
        partners[w] = v
    return partners


def play_in_turn(targets: Array, partners: list[int], matrix: Array) -> Iterator[VertexGames]:
    """Each vertex in turn beats the later ones that need least, and loses to the rest."""
    n = len(targets)
    needs = targets.copy()  # the imbalance that each vertex has still to gain
    for v in range(n):
        later = np.arange(v + 1, n)
        opponents = later[later != partners[v]]

        # wins + losses is the number of opponents, and wins − losses is what v needs.
        wins = (len(opponents) + needs[v]) // 2
        # Any order of those with equal needs would do. A stable sort takes the earlier first.
        least_first = opponents[np.argsort(needs[opponents], kind="stable")]
        losers = least_first[:wins]
        winners = least_first[wins:]
        all_tied = len(opponents) == 0 or needs[least_first[0]] == needs[least_first[-1]]

        matrix[v, losers] = 1
        matrix[winners, v] = 1
        needs[losers] += 1
        needs[winners] -= 1

        beaten = packed(matrix[v, v + 1 : n])
        yield VertexGames(v, n, int(needs[v]), partners[v], beaten, bool(all_tied))
