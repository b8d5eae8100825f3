"""Add Arcs: the six steps in the proof of Theorem 3.4, which finish a near tournament.

They carry out the table in `pair_table.py`, so read that first. Pair p is the old vertices
v = 2p and v′ = 2p + 1, and row u of the table is the vertex n + u.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions import fast_add_arcs
from tis_gui.core.constructions.moves import LARGEST_PLAIN_ORDER, ArcRow, Arcs, Move, Stage
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.graphs.tournament import Array


def join_new_vertices(table: PairTable) -> Iterator[ArcRow]:
    """Step 1. The k new vertices form a regular tournament, which leaves them all at 0.

    Around a circle, each beats the next (k − 1)/2 and loses to the rest.
    """
    k = len(table.targets)
    distances = np.arange(1, k)
    signs = np.where(distances <= (k - 1) // 2, 1, -1).astype(np.int8)
    for u in range(k - 1):
        later = k - 1 - u
        yield ArcRow(table.n + u, table.n + u + 1, signs[:later])


def join_used_pairs(table: PairTable) -> Iterator[ArcRow]:
    """Step 2. In each pair that the table uses, v beats v′. Step 5 makes up for that."""
    yield from _v_beats_partner(table.used_pairs)


def add_wins(table: PairTable) -> Iterator[ArcRow]:
    """Step 3. At each +2, u beats both v and v′. That gives u its positive target."""
    for u, target in enumerate(table.targets):
        if target > 0:
            wins = np.sign(table.cells[u])
            yield _against_pairs(table.n + u, range(table.pairs), wins, wins)


def add_losses(table: PairTable) -> Iterator[ArcRow]:
    """Step 4. At each −2, u loses to both v and v′. That gives u its negative target.

    Each column adds up to 0, so v and v′ win back what they lost in step 3.
    """
    for u, target in enumerate(table.targets):
        if target < 0:
            losses = np.sign(table.cells[u])
            yield _against_pairs(table.n + u, range(table.pairs), losses, losses)


def finish_used_pairs(table: PairTable) -> Iterator[ArcRow]:
    """Step 5. The zeros of the used pairs are played, which puts v and v′ back on target."""
    yield from _zeros_take_turns(table, table.used_pairs)


def join_other_pairs(table: PairTable) -> Iterator[ArcRow]:
    """Step 6. The other columns hold only zeros, so they need just what steps 2 and 5 do."""
    yield from _v_beats_partner(table.other_pairs)
    yield from _zeros_take_turns(table, table.other_pairs)


STEPS = {
    1: join_new_vertices,
    2: join_used_pairs,
    3: add_wins,
    4: add_losses,
    5: finish_used_pairs,
    6: join_other_pairs,
}


def _v_beats_partner(pairs: range) -> Iterator[ArcRow]:
    for p in pairs:
        yield ArcRow(2 * p, 2 * p + 1, np.ones(1, np.int8))


def _zeros_take_turns(table: PairTable, pairs: range) -> Iterator[ArcRow]:
    """Down a column, the first zero has u → v and v′ → u, the second the opposite, and so on.

    The first closes the triangle v → v′ → u → v. An even number of zeros follow, and each two of
    them close a cycle u → v′ → u′ → v → u. Cycles change no imbalance. The paper gives all the
    zeros one direction, which would shift the old imbalances (correction 6).
    """
    if not pairs:
        return
    next_sign = np.ones(len(pairs), np.int8)
    for u, row in enumerate(table.cells):
        is_zero = row[pairs.start : pairs.stop] == 0
        against_v = next_sign * is_zero
        yield _against_pairs(table.n + u, pairs, against_v, -against_v)
        next_sign -= 2 * against_v  # swaps 1 and −1 at the zeros


def _against_pairs(vertex: int, pairs: range, against_v: Array, against_partner: Array) -> ArcRow:
    """The games of a new vertex against some pairs, from its signs against each v and each v′."""
    signs = np.empty(2 * len(pairs), np.int8)
    signs[0::2] = against_v
    signs[1::2] = against_partner
    return ArcRow(vertex, 2 * pairs.start, signs)


@dataclass(frozen=True)
class AddArcsStep(Arcs):
    """The arcs of the step that has this number in the paper."""

    table: PairTable
    number: int

    def rows(self) -> Iterator[ArcRow]:
        return STEPS[self.number](self.table)


def add_arcs(table: PairTable, matrix: Array, line: int, progress: Progress) -> Iterator[Move]:
    """Write the missing arcs into `matrix`, one step for each move.

    A large matrix gets all six steps at once. The moves are the same.
    """
    steps = [AddArcsStep(table, number) for number in STEPS]
    if table.targets == (0,):
        # One vertex and a table of zeros leave nothing for steps 1 to 5 (Theorem 3.3(i)).
        steps = steps[5:]
    is_large = len(matrix) > LARGEST_PLAIN_ORDER
    if is_large:
        fast_add_arcs.write_all_steps(table, matrix, progress)
    for step in steps:
        if not is_large:
            step.write(matrix, progress)
        yield Move(Stage.ADD_ARCS, line, step, step)
