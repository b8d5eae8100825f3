"""Max Realization: a simple digraph with the most arcs for an imbalance sequence.

Vertices whose imbalance has the wrong parity are paired off and stay unjoined. Then each vertex
in turn beats the later vertices that still need least, and loses to the rest. O(n²) in all.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tis_gui.core.basics.notation import Blocks
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.moves import Arcs, Fan, Move, Stage
from tis_gui.core.graphs.tournament import Array, tiles

NO_PARTNER = -1


@dataclass(frozen=True, slots=True)
class Turn(Arcs):
    """One vertex is joined to the later ones of the first `order` vertices.

    It beats [a, b) and [c, order) if `beaten` is (a, b, c), or else the set bits of `beaten`.
    It is `all_tied` if those all need the same, and `first_to_skip` if no one had a partner before.
    """

    vertex: int
    order: int
    need: int
    partner: int
    beaten: tuple[int, int, int] | bytes
    all_tied: bool
    first_to_skip: bool

    def signs(self) -> Array:
        first = self.vertex + 1
        signs = np.full(self.order - first, -1, np.int8)
        if isinstance(self.beaten, bytes):
            signs[np.unpackbits(np.frombuffer(self.beaten, np.uint8), count=len(signs)) > 0] = 1
        else:
            a, b, c = self.beaten
            signs[a - first : b - first] = signs[c - first :] = 1
        if self.partner >= first:
            signs[self.partner - first] = 0
        return signs

    def fans(self) -> Iterator[Fan]:
        yield Fan(self.vertex, self.vertex + 1, self.signs())


def expanded(blocks: Blocks) -> Array:
    """The sequence that the blocks stand for."""
    values, counts = zip(*blocks, strict=True)
    return np.repeat(np.array(values, np.int64), counts)


def max_realization(targets: Array, matrix: Array, line: int, progress: Progress) -> Iterator[Move]:
    """Write the digraph for nonincreasing `targets` into `matrix`, one vertex for each move."""
    order = len(targets)
    wrong = np.flatnonzero((targets + order) % 2 == 0)
    partners = np.full(order, NO_PARTNER)
    partners[wrong[0::2]], partners[wrong[1::2]] = wrong[1::2], wrong[0::2]
    take_turns = _turns_in_one_parity if len(wrong) in (0, order) else _turns_in_mixed_parity
    for turn in take_turns(targets, partners.tolist(), matrix):
        if not turn.vertex % 64:
            progress(1 - (1 - turn.vertex / order) ** 2, "Joining the vertices")
        unjoined = (turn.vertex, turn.partner) if turn.partner > turn.vertex else None
        yield Move(Stage.MAX_REALIZATION, line, turn, turn, unjoined=unjoined)
    _write_losses(matrix[:order, :order], progress)
    matrix[wrong[1::2], wrong[0::2]] = 0


def _write_losses(matrix: Array, progress: Progress) -> None:
    """Turns write only their wins, since single columns are slow to write."""
    for rows in tiles(len(matrix)):
        progress(1, "Joining the vertices")
        for columns in tiles(rows.start):
            matrix[rows, columns] = (matrix[columns, rows] ^ 1).T
        matrix[rows, rows] |= np.tril(matrix[rows, rows].T ^ 1, -1)


def _turns_in_one_parity(targets: Array, partners: list[int], matrix: Array) -> Iterator[Turn]:
    """Needs differ by 2 or more, so they stay sorted if a tie is beaten from its front."""
    order = len(targets)
    # Vertex j needs vertex − keys[j], so only the winners of a turn have to be updated.
    keys = -targets
    key = keys.data
    for vertex, partner in enumerate(partners):
        first = vertex + 2 if partner > vertex else vertex + 1
        need = vertex - key[vertex]
        a = b = c = cut = order - (order - first + need) // 2
        if first < cut < order:
            a = bisect_left(key, key[cut], first, cut)
            c = bisect_right(key, key[cut], cut, order)
            b = a + c - cut
        tied = first >= order or key[first] == key[order - 1]
        for start, stop in (first, a), (b, c):
            if start < stop:
                keys[start:stop] += 2
        matrix[vertex, a:b] = matrix[vertex, c:order] = 1
        if partner > vertex:
            keys[partner] += 1
        yield Turn(vertex, order, need, partner, (a, b, c), tied, partner > vertex == 0)


def _turns_in_mixed_parity(targets: Array, partners: list[int], matrix: Array) -> Iterator[Turn]:
    """Needs that differ by 1 can swap places, so each turn selects the smallest afresh."""
    order = len(targets)
    needs = targets.astype(np.int32)
    first_skipper = next(v for v, partner in enumerate(partners) if partner != NO_PARTNER)
    for vertex, partner in enumerate(partners):
        later = needs[vertex + 1 :].copy()
        games = len(later)
        if partner > vertex:
            later[partner - vertex - 1] = np.iinfo(np.int32).max
            games -= 1
        need = int(needs[vertex])
        wins = (games + need) // 2
        beaten = np.zeros(len(later), bool)
        if wins > 0:
            threshold = np.partition(later, wins - 1)[wins - 1]
            beaten = later < threshold
            beaten[np.flatnonzero(later == threshold)[: wins - np.count_nonzero(beaten)]] = True
        tied = wins > 0 and np.count_nonzero(later == threshold) == games
        bits = np.packbits(beaten).tobytes()
        turn = Turn(vertex, order, need, partner, bits, bool(tied), vertex == first_skipper)
        signs = turn.signs()
        needs[vertex + 1 :] += signs
        matrix[vertex, vertex + 1 : order] = signs > 0
        yield turn
