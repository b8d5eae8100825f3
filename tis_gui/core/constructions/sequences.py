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
    decision = decide_score_sequence(values)
    n = len(values) if decision.realizable else 0
    plot = PrefixSums(as_blocks(values)[::-1], True, decision.failure)
    yield Move(Stage.SEQUENCE, 1, plot, vertices=range(n))
    if n:
        yield from realization(as_blocks(2 * score - n + 1 for score in values), 2, progress)


def imbalance_sequence_moves(
    values: tuple[int, ...], progress: Progress, choice: Blocks | None = None
) -> Iterator[Move]:
    """If only the parity fails, Theorem 1.2 still gives a digraph."""
    failure = decide_imbalance_sequence(values).failure
    n = 0 if failure else len(values)
    plot = PrefixSums(as_blocks(values), False, failure)
    yield Move(Stage.SEQUENCE, 1, plot, vertices=range(n))
    if n:
        yield from realization(plot.blocks, 2, progress)
