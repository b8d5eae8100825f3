"""The sketch that a user starts from, who takes over from the picture on the screen."""

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_SKETCH_ORDER
from tis_gui.core.basics.notation import vertices
from tis_gui.core.graphs.completion import Arc
from tis_gui.core.graphs.sketch import Sketch, arcs_of
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.replay.frame import Frame


def sketch_from(frame: Frame) -> Sketch:
    """A construction gives its targets, and its arcs so far.

    At its end it gives no arcs, since there would be nothing left to do. After edits, the targets
    are the edited imbalances.
    """
    graph, built = frame.graph, frame.step.result or frame.run.graph
    assert built
    if graph.order > MAX_SKETCH_ORDER:
        raise LimitError(
            f"This has {vertices(graph.order)}, and a drawing can have up to {MAX_SKETCH_ORDER}."
        )
    if frame.run.question is None:
        ties = tuple(pair for pair in _ties(built) if not graph.matrix[pair, pair[::-1]].any())
        return Sketch(
            graph.order,
            arcs_of(graph.matrix),
            closed=ties,
            closed_are_ties=bool(ties),
            names=graph.given_names,
            added=graph.added,
        )
    arcs = arcs_of(frame.graph_so_far().matrix) if frame.present and not frame.step.result else ()
    if len(arcs) == built.arc_count:
        arcs = ()
    return Sketch(
        built.order,
        arcs,
        given=len(arcs),
        targets=built.imbalances,
        of_scores=frame.run.of_scores,
        closed=built.unjoined_pairs(),
        added=built.added,
    )


def _ties(results: OrientedGraph) -> tuple[Arc, ...]:
    if results.tied_count == results.unjoined_count:
        return results.unjoined_pairs()
    if results.tied_count and not results.tied_pairs:
        raise InputError(
            "This page does not say which of its undecided pairs are ties, and which have yet to "
            "play. Open the file of results again."
        )
    return results.tied_pairs
