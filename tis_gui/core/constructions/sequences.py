"""Score sequences (Landau, Theorem 1.1) and imbalance sequences (Theorems 1.2 and 1.3)."""

from collections.abc import Iterator

from tis_gui.core.basics.notation import Blocks, as_blocks
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.moves import Move, PrefixSums, Stage
from tis_gui.core.constructions.result import realization
from tis_gui.core.numbers.decision import decide_imbalance_sequence, decide_score_sequence


def score_sequence_moves(
    values: tuple[int, ...], progress: Progress, choice: Blocks | None = None
) -> Iterator[Move]:
    n = len(values)
    decision = decide_score_sequence(values)
    rising = as_blocks(values)[::-1]
    sums = PrefixSums(rising, of_scores=True, failure=decision.failure)
    if not decision.realizable:
        yield Move(Stage.SEQUENCE, 1, sums)
        return
    yield Move(Stage.SEQUENCE, 1, sums, vertices=range(n))
    # A vertex with s wins has n − 1 − s losses.
    t = as_blocks(2 * score - (n - 1) for score in values)
    yield from realization(t, 2, progress)


def imbalance_sequence_moves(
    values: tuple[int, ...], progress: Progress, choice: Blocks | None = None
) -> Iterator[Move]:
    """If only the parity fails, Theorem 1.2 still gives a digraph."""
    t = as_blocks(values)
    failure = decide_imbalance_sequence(values).failure
    sums = PrefixSums(t, failure=failure)
    if failure or not values:
        yield Move(Stage.SEQUENCE, 1, sums)
        return
    yield Move(Stage.SEQUENCE, 1, sums, vertices=range(len(values)))
    yield from realization(t, 2, progress)
