"""The run of a sketch: one step, unless it was finished for the user, vertex by vertex."""

from copy import copy
from functools import lru_cache
from itertools import groupby

from tis_gui.core.constructions.moves import Stage
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.core.graphs.sketch_status import SketchStatus, hint_for, status_of
from tis_gui.lesson.step import Step, sketch_step
from tis_gui.replay.classes import Classes
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run


def run_of(sketch: Sketch) -> Run:
    """Each step has a graph of its own, which a sketch is small enough for."""
    steps: list[Step] = []
    last_stage = Stage.DRAWING
    if sketch.filled:
        last_stage = Stage.RESULT
        count = len(sketch.arcs) - sketch.filled
        steps.append(sketch_step(Stage.DRAWING, SketchStatus(sketch.up_to(count))))
        # The arcs that were filled in come in the order of their earlier vertex.
        for _, group in groupby(sketch.arcs[count:], key=min):
            fresh = tuple(group)
            count += len(fresh)
            status = SketchStatus(sketch.up_to(count), fresh=fresh)
            steps.append(sketch_step(Stage.FINISHING, status))
    steps.append(sketch_step(last_stage, status_of(sketch)))
    run = Run(steps, classes=classes_of(sketch))
    run.of_scores = sketch.of_scores
    return run


def classes_of(sketch: Sketch) -> Classes:
    return _classes(sketch.targets or (0,) * sketch.order, sketch.added)


@lru_cache(8)
def _classes(targets: tuple[int, ...], added: int) -> Classes:
    """The same object from move to move, so that the layout, the zoom and the selection stay."""
    return Classes(targets, added)


def with_hint(frame: Frame) -> Frame:
    """The same frame, with words and lights for a hint. The page knows nothing of it."""
    assert frame.sketch_status
    sketch = frame.sketch_status.sketch
    status = SketchStatus(sketch, hint=hint_for(sketch))
    run = copy(frame.run)
    run.steps = list(run.steps)
    run.steps[frame.index] = sketch_step(frame.step.stage, status)
    return Frame(run, frame.index)
