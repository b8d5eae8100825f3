"""The end of every construction: nothing is shown until its arcs have been checked."""

from collections.abc import Iterator

import numpy as np

from tis_gui.core.basics.errors import InputError, VerificationError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import (
    Blocks,
    length_of,
)
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.max_realization import expanded, max_realization
from tis_gui.core.constructions.moves import Move, Stage
from tis_gui.core.graphs.tournament import Array, OrientedGraph, Tournament


def verified(matrix: Array, targets: Array, progress: Progress, added: int = 0) -> OrientedGraph:
    """Count from the arcs that `matrix` has the target imbalances and the most arcs possible."""
    order = len(targets)
    unjoined = int(np.count_nonzero((targets + order) % 2 == 0)) // 2
    try:
        if unjoined:
            kind = "near tournament" if 2 * unjoined == order else "oriented graph"
            graph = OrientedGraph(matrix, kind=kind, copy=False, progress=progress)
        else:
            graph = Tournament(matrix, added=added, copy=False, progress=progress)
    except InputError as error:
        raise VerificationError(f"The construction failed its check. {error}") from error
    if graph.arc_count != order * (order - 1) // 2 - unjoined:
        raise VerificationError("The construction failed its check: arcs are missing.")
    if list(graph.imbalances) != targets.tolist():
        raise VerificationError("The construction failed its check: an imbalance is wrong.")
    return graph


def realization(blocks: Blocks, line: int, progress: Progress) -> Iterator[Move]:
    """Max Realization on `line` and the result on the next, for a sequence that needs no more."""
    order = length_of(blocks)
    check_order(order)
    targets = expanded(blocks)
    matrix = np.zeros((order, order), np.uint8)
    yield from max_realization(targets, matrix, line, progress)
    yield Move(Stage.RESULT, line + 1, result=verified(matrix, targets, progress))
