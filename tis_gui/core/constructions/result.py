"""The end of every construction: nothing is shown until its arcs have been checked."""

from collections.abc import Iterator

import numpy as np

from tis_gui.core.basics.errors import InputError, VerificationError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import Blocks, length_of, terms_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.max_realization import max_realization
from tis_gui.core.constructions.moves import Move, Stage
from tis_gui.core.graphs.tournament import Array, OrientedGraph, Tournament


def verified(matrix: Array, t: Blocks, progress: Progress, added: int = 0) -> OrientedGraph:
    """Count from the arcs that `matrix` has the imbalances t, and the most arcs that they allow."""
    n = length_of(t)
    # A vertex whose imbalance differs in parity from n − 1 must skip a game (Lemma 3.1).
    skipping = sum(count for value, count in t if value % 2 != (n - 1) % 2)
    try:
        if skipping == 0:
            graph: OrientedGraph = Tournament(matrix, added=added, copy=False, progress=progress)
        elif skipping == n:
            graph = OrientedGraph(matrix, kind="near tournament", copy=False, progress=progress)
        else:
            graph = OrientedGraph(matrix, kind="oriented graph", copy=False, progress=progress)
    except InputError as error:
        raise VerificationError(f"The construction failed its check. {error}") from error
    if graph.unjoined_count != skipping // 2:
        raise VerificationError("The construction failed its check: arcs are missing.")
    if graph.imbalances != terms_of(t):
        raise VerificationError("The construction failed its check: an imbalance is wrong.")
    return graph


def realization(t: Blocks, line: int, progress: Progress) -> Iterator[Move]:
    """Max Realization on `line` and the result on the next, for a sequence that needs no more."""
    n = length_of(t)
    check_order(n)
    matrix = np.zeros((n, n), np.uint8)
    yield from max_realization(t, matrix, line, progress)
    yield Move(Stage.RESULT, line + 1, result=verified(matrix, t, progress))
