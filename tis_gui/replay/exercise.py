"""A sketch with targets and games left, as it is set and as it is solved."""

from dataclasses import replace
from typing import NamedTuple

from tis_gui.core.constructions.moves import Stage
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.core.graphs.sketch_status import SketchStatus, finished
from tis_gui.lesson.step import sketch_step
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run


class Exercise(NamedTuple):
    sketch: Sketch
    posed: Frame
    """It lights up no proof, and so does not say whether the targets can be met."""
    solved: Frame
    """One solution with its new arcs standing out, or else the proof that there is none."""


def exercise_in(run: Run) -> Exercise | None:
    last = Frame(run)
    status = last.sketch_status
    if not (status and status.sketch.targets and status.sketch.open_count):
        return None
    sketch = replace(status.sketch, given=len(status.sketch.arcs))
    posed = _frame(SketchStatus(sketch), run)
    if status.proof:
        return Exercise(sketch, posed, last)
    whole = finished(sketch)
    return Exercise(
        sketch, posed, _frame(SketchStatus(whole, fresh=whole.arcs[sketch.given :]), run)
    )


def _frame(status: SketchStatus, like: Run) -> Frame:
    run = Run([sketch_step(Stage.DRAWING, status)], classes=like.classes)
    run.of_scores = like.of_scores
    return Frame(run.renamed(like.new_names))
