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
    graph = frame.graph
    at_first = frame.run.graph
    assert at_first
    if graph.order > MAX_SKETCH_ORDER:
        raise LimitError(
            f"This has {vertices(graph.order)}, and a drawing can have up to {MAX_SKETCH_ORDER}."
        )
    if frame.run.question is None:
        ties = _ties_left(graph, at_first)
        return Sketch(
            graph.order,
            arcs_of(graph.matrix),
            closed=ties,
            closed_are_ties=bool(ties),
            names=graph.given_names,
            added=graph.added,
        )
    built = frame.step.result or at_first
    arcs: tuple[Arc, ...] = ()
    if frame.present and not frame.is_final:
        arcs = arcs_of(frame.graph_so_far().matrix)
    if len(arcs) == built.arc_count:  # the last steps before the result add none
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


def _ties_left(graph: OrientedGraph, at_first: OrientedGraph) -> tuple[Arc, ...]:
    """Only the results as they were opened know their ties. Some may have been settled since."""
    unjoined = graph.unjoined_pairs()
    if at_first.tied_count == at_first.unjoined_count:
        return unjoined
    if unjoined and at_first.tied_count and not at_first.tied_pairs:
        raise InputError(
            "This page does not say which of its undecided pairs are ties, and which have yet to "
            "play. Open the file of results again."
        )
    return tuple(pair for pair in at_first.tied_pairs if pair in unjoined)
