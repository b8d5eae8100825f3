"""The end of every construction: nothing is shown until its arcs have been checked."""

from collections.abc import Iterator

import numpy as np

from tis_gui.core.basics.errors import InputError, VerificationError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import Blocks, blocks_text, counted, set_text
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.max_realization import expanded, max_realization_steps
from tis_gui.core.constructions.moves import Stage, Step, Words
from tis_gui.core.graphs.tournament import Array, OrientedGraph, Tournament
from tis_gui.core.numbers.equal_sums import as_blocks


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


def result_step(graph: OrientedGraph, line: int, remark: str = "") -> Step:
    sequence = blocks_text(as_blocks(graph.imbalances))
    if graph.is_tournament:
        title = f"A tournament of order {graph.order:,}"
        arcs = "every pair has exactly one arc"
    else:
        title = graph.warning
        unjoined = graph.order * (graph.order - 1) // 2 - graph.arc_count
        arcs = f"{counted(unjoined, 'pair')} of its {graph.order:,} vertices left unjoined"
    text = (
        f"Checked from its {counted(graph.arc_count, 'arc')}: {arcs}, and the imbalances are "
        f"{sequence}, with the set {set_text(graph.imbalances)}. {remark}"
    )
    return Step(Stage.RESULT, line, Words(title, text.strip()), result=graph)


def realization_steps(
    blocks: Blocks, line: int, progress: Progress, remark: str = ""
) -> Iterator[Step]:
    """Max Realization on `line` and the result on the next, for a sequence that needs no more."""
    order = sum(count for _, count in blocks)
    check_order(order)
    targets = expanded(blocks)
    matrix = np.zeros((order, order), np.uint8)
    yield from max_realization_steps(targets, matrix, line, progress)
    yield result_step(verified(matrix, targets, progress), line + 1, remark)
