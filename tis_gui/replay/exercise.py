"""A sketch with targets and games left, as it is set and as it is solved."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tis_gui.core.constructions.moves import Stage
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.core.graphs.sketch_status import SketchStatus, finished
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.lesson.step import sketch_step
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

_LONG_NAME = 12


class Exercise(NamedTuple):
    sketch: Sketch
    posed: Frame
    """It lights up no proof, and so does not say whether the targets can be met."""
    solved: Frame
    """One solution with its new arcs standing out, or else the proof that there is none."""
    names: str
    """Who those vertices are whose names were too long to stand in the picture."""


def exercise_in(run: Run) -> Exercise | None:
    last = Frame(run)
    status = last.sketch_status
    if not (status and status.sketch.targets and status.sketch.open_count):
        return None
    sketch = replace(status.sketch, given=len(status.sketch.arcs))
    usual = OrientedGraph(np.zeros((sketch.order,) * 2, np.uint8), added=sketch.added)
    short = {vertex: usual.label(vertex) for vertex in with_long_names(last)}
    names = " ".join(f"{short[vertex]} is {last.label(vertex)}." for vertex in short)
    run = run.renamed({**run.new_names, **short})
    posed = _frame(SketchStatus(sketch), run)
    if status.proof:
        return Exercise(sketch, posed, Frame(run), names)
    whole = finished(sketch)
    solved = _frame(SketchStatus(whole, fresh=whole.arcs[sketch.given :]), run)
    return Exercise(sketch, posed, solved, names)


def with_long_names(frame: Frame) -> list[int]:
    """The vertices whose names would leave a small circle no room."""
    return [vertex for vertex in range(frame.present) if len(frame.label(vertex)) > _LONG_NAME]


def _frame(status: SketchStatus, like: Run) -> Frame:
    run = Run([sketch_step(Stage.DRAWING, status)], classes=like.classes)
    run.of_scores = like.of_scores
    return Frame(run.renamed(like.new_names))
