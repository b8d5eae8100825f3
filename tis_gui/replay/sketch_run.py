"""The run of a sketch: one step, unless it was finished for the user, vertex by vertex."""

from copy import copy
from functools import lru_cache
from itertools import groupby

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_SKETCH_ORDER
from tis_gui.core.basics.notation import vertices
from tis_gui.core.constructions.moves import Stage
from tis_gui.core.graphs.completion import Arc
from tis_gui.core.graphs.sketch import Sketch, arcs_of
from tis_gui.core.graphs.standing import Standing, hint_for, standing_of
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.lesson.step import Step, sketch_step
from tis_gui.replay.classes import Classes
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run


def run_of(sketch: Sketch) -> Run:
    """Each step has a graph of its own, which a sketch is small enough for."""
    steps: list[Step] = []
    if sketch.filled:
        count = len(sketch.arcs) - sketch.filled
        steps.append(sketch_step(Stage.DRAWING, Standing(sketch.up_to(count))))
        for _, group in groupby(sketch.arcs[count:], key=min):
            count += len(fresh := tuple(group))
            steps.append(sketch_step(Stage.FINISHING, Standing(sketch.up_to(count), fresh=fresh)))
    steps.append(sketch_step(Stage.RESULT if steps else Stage.DRAWING, standing_of(sketch)))
    run = Run(steps, classes=_classes(sketch.targets or (0,) * sketch.order, sketch.added))
    run.of_scores = sketch.of_scores
    return run


@lru_cache(8)
def _classes(targets: tuple[int, ...], added: int) -> Classes:
    """The same object from move to move, so that the layout, the zoom and the selection stay."""
    return Classes(targets, added)


def with_hint(frame: Frame) -> Frame:
    """The same frame, with words and lights for a hint. The page knows nothing of it."""
    assert frame.standing
    sketch, run = frame.standing.sketch, copy(frame.run)
    run.steps = list(run.steps)
    run.steps[frame.index] = sketch_step(frame.step.stage, Standing(sketch, hint=hint_for(sketch)))
    return Frame(run, frame.index)


def sketch_from(frame: Frame) -> Sketch:
    """Where a user takes over. A construction gives its targets, and its arcs so far.

    At its end it gives no arcs, since there would be nothing left to do.
    """
    graph, built = frame.graph, frame.run.graph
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
    arcs = arcs_of(frame.graph_so_far().matrix) if frame.present and not frame.is_final else ()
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
