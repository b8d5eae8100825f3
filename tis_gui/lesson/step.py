"""A step is a move together with its words, which are made only when they are read."""

from typing import NamedTuple

from tis_gui.core.basics import notebook
from tis_gui.core.constructions.add_arcs import AddArcsStep
from tis_gui.core.constructions.moves import (
    Arcs,
    Elements,
    Move,
    Numbers,
    PrefixSums,
    SharedPower,
    Stage,
)
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.constructions.vertex_games import VertexGames
from tis_gui.core.graphs.sketch_status import SketchStatus
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.core.numbers.least_order import OrdersTried
from tis_gui.lesson.joining import (
    add_arcs_wording,
    equal_sums_wording,
    new_vertices_wording,
    shared_power_wording,
    turn_wording,
)
from tis_gui.lesson.planning import (
    check_wording,
    lower_bound_wording,
    search_wording,
    sequence_wording,
)
from tis_gui.lesson.results import result_wording
from tis_gui.lesson.sentence import Sentence, Wording
from tis_gui.lesson.sketching import sketch_words
from tis_gui.lesson.words import Topic, Words


class Narration(NamedTuple):
    """The words for a move, as yet unspoken."""

    topic: Topic
    move: Move
    number: int = 0

    def wording(self) -> Wording:
        topic, move, _ = self
        match move.numbers:
            case _ if move.result is not None:
                return result_wording(topic, move.result)
            case Elements() as elements:
                return check_wording(topic, elements)
            case PrefixSums() as plot:
                return sequence_wording(topic, plot)
            case OrdersTried(found=None) as orders:
                return lower_bound_wording(topic, orders)
            case OrdersTried() as orders:
                return search_wording(topic, orders)
            case VertexGames() as turn:
                return turn_wording(topic, turn)
            case EqualSums() as sums:
                return equal_sums_wording(topic, sums)
            case SharedPower() as shared:
                return shared_power_wording(shared)
            case (PairTable() as table) | AddArcsStep(table, 0):  # 0 is from a stored pickle
                return new_vertices_wording(table)
            case AddArcsStep() as step:
                return add_arcs_wording(step)
        raise AssertionError(move)


Caption = Narration  # the name that stored pickles have for it


class Step(NamedTuple):
    """One step. `line` counts from 1 in the method's listing; only a last step has a `result`."""

    stage: Stage
    line: int
    caption: Narration | Wording | Words | SketchStatus
    numbers: Numbers = None
    arcs: Arcs | None = None
    vertices: range = range(0)
    result: OrientedGraph | None = None

    @property
    def number(self) -> int:
        """Its place in its construction, counted from 1; 0 if it is in none."""
        return self.caption.number if isinstance(self.caption, Narration) else 0

    def _repr_svg_(self) -> object:
        return notebook.painter(self, "svg")

    def _repr_png_(self) -> object:
        return notebook.painter(self, "png")

    @property
    def words(self) -> Words:
        return wording_of(self).words({})

    @property
    def title(self) -> str:
        return self.words.title

    @property
    def explanation(self) -> str:
        """What happens and why, in at most 40 words."""
        return self.words.explanation

    @property
    def note(self) -> str:
        """How this step stands to the paper: theorems, letters and errata. It may be empty."""
        return self.words.note

    @property
    def unjoined(self) -> tuple[int, int] | None:
        """The pair that this step leaves without an arc."""
        return self.caption.move.unjoined if isinstance(self.caption, Narration) else None


def wording_of(step: Step) -> Wording:
    """The step's words as data. Those of a sketch or of a given graph are plain text."""
    caption = step.caption
    if isinstance(caption, Narration):
        return caption.wording()
    if isinstance(caption, Wording):
        return caption
    if isinstance(caption, SketchStatus):
        caption = sketch_words(caption, caption.sketch.graph.label)
    return Wording(*(Sentence((text,)) for text in caption))


def step_for(topic: Topic, move: Move, number: int) -> Step:
    stage, line, numbers, arcs, vertices, result, _ = move
    return Step(stage, line, Narration(topic, move, number), numbers, arcs, vertices, result)


def sketch_step(stage: Stage, status: SketchStatus) -> Step:
    graph = status.sketch.graph
    return Step(stage, 0, status, vertices=range(graph.order), result=graph)
