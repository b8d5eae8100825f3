"""Algorithm 1 (Imbalance Set) of Khan, arXiv:1402.2456, line for line and in its letters.

Where a line departs from the paper, the comment gives the number of the correction in
docs/mathematics.md.
"""

from collections.abc import Iterator

from tis_gui.core.basics.notation import Blocks, length_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.add_arcs import add_arcs
from tis_gui.core.constructions.choices import chosen_sums
from tis_gui.core.constructions.max_realization import max_realization
from tis_gui.core.constructions.moves import Elements, Move, PrefixSums, SharedPower, Stage
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.constructions.result import verified
from tis_gui.core.constructions.sizing import empty_matrix_for
from tis_gui.core.numbers.decision import power_of_two
from tis_gui.core.numbers.equal_sums import shortest_odd_zero_sum


def algorithm_moves(
    Z: tuple[int, ...], progress: Progress, choice: Blocks | None = None
) -> Iterator[Move]:
    """Build a tournament whose imbalance set is Z, which is given largest first.

    Nothing is computed until a move is asked for. Where there is no tournament, the moves go as far
    as they make sense. Line 6 has many answers. It takes `choice`, or else a shortest one.
    """
    X = [z for z in Z if z >= 0]
    Y = [z for z in Z if z < 0]
    L = sum(X)
    M = -sum(Y)

    # 1. Imbalances add up to 0, so Z needs a positive and a negative element (correction 2).
    #    The exception is {0}, which a single vertex has (correction 1).
    yield Move(Stage.CHECKS, 1, Elements(Z, "sign"))
    if Z == (0,):
        vertex = verified(empty_matrix_for(Z, progress), ((0, 1),), progress)
        yield Move(Stage.RESULT, 1, vertices=range(1), result=vertex)
        return
    if L == 0 or M == 0:
        return

    # 2. In a tournament every vertex plays as many games, so Z needs one parity. With two, the
    #    paper stops here. We go on to line 4, to show the oriented graph of Theorem 1.4.
    yield Move(Stage.CHECKS, 2, Elements(Z, "parity"))
    has_odd = any(z % 2 == 1 for z in Z)
    has_even = any(z % 2 == 0 for z in Z)

    # 3. Form the sequence t: each element of X taken M times, and each of Y taken L times.
    #    It adds up to LM − ML = 0, and has n = lM + mL terms. The first j add up to at most
    #    j(n − j), as Theorem 1.2 asks: while j ≤ lM, each of them is at most L ≤ n − j, and after
    #    that they cancel the last n − j, each of which is at least −M ≥ −j.
    t = (*((x, M) for x in X), *((y, L) for y in Y))
    n = length_of(t)
    yield Move(Stage.SEQUENCE, 3, PrefixSums(t), vertices=range(n))

    # 4. Max Realization makes a digraph D with the imbalances t, and the most arcs.
    #    Its matrix has room for line 7 from the start, for which `sizing.py` looks ahead.
    D = empty_matrix_for(Z, progress, choice)
    yield from max_realization(t, D, line=4, progress=progress)
    if has_odd and has_even:
        yield Move(Stage.RESULT, 4, result=verified(D, t, progress))
        return

    # 5. Odd terms that add up to 0 are even in number. So n − 1 is odd, as the imbalances are,
    #    no vertex skips a game, and D is a tournament.
    if has_odd:
        yield Move(Stage.RESULT, 5, result=verified(D, t, progress))
        return

    # 6. For an even Z, L and M are even, and so is n. But even imbalances need an odd order, so
    #    an odd number of new vertices whose imbalances cancel: a terms of X and b terms of −Y
    #    with equal sums, and a + b odd. If 0 is in Z, that one term will do (correction 4).
    #    Without such terms there is no tournament (Theorem 3.7), and that is when all of Z
    #    shares its power of two.
    sums = chosen_sums(choice, Z) if choice else shortest_odd_zero_sum(Z, progress)
    if sums is None:
        shared = SharedPower(Z, power_of_two(Z[0]))
        yield Move(Stage.EQUAL_SUMS, 6, shared)
        yield Move(Stage.RESULT, 6, shared, result=verified(D, t, progress))
        return
    a, b = sums.lengths
    yield Move(Stage.EQUAL_SUMS, 6, sums)

    # 7. Add a + b isolated vertices (correction 5), with those terms as their targets.
    #    They are the empty rows of D.
    table = PairTable(n, sums.zero_sum)
    yield Move(Stage.NEW_VERTICES, 7, table, vertices=range(n, n + a + b))

    # 8. Add Arcs joins all that is unjoined, and keeps the old imbalances. Return T.
    yield from add_arcs(table, D, line=8, progress=progress)
    T = verified(D, t + sums.zero_sum, progress, added=a + b)
    yield Move(Stage.RESULT, 8, result=T)
