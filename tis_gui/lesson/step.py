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
    add_arcs_words,
    equal_sums_words,
    new_vertices_words,
    shared_power_words,
    turn_words,
)
from tis_gui.lesson.planning import check_words, lower_bound_words, search_words, sequence_words
from tis_gui.lesson.results import result_words
from tis_gui.lesson.sketching import sketch_words
from tis_gui.lesson.words import Topic, Words


class Narration(NamedTuple):
    """The words for a move, as yet unspoken."""

    topic: Topic
    move: Move
    number: int = 0

    def words(self) -> Words:
        topic, move, _ = self
        match move.numbers:
            case _ if move.result is not None:
                return result_words(topic, move.result)
            case Elements() as elements:
                return check_words(topic, elements)
            case PrefixSums() as plot:
                return sequence_words(topic, plot)
            case OrdersTried() as orders:
                return (search_words if orders.found else lower_bound_words)(topic, orders)
            case VertexGames() as turn:
                return turn_words(topic, turn)
            case EqualSums() as sums:
                return equal_sums_words(sums)
            case SharedPower() as shared:
                return shared_power_words(shared)
            case (PairTable() as table) | AddArcsStep(table, 0):  # 0 is from a stored pickle
                return new_vertices_words(table)
            case AddArcsStep() as step:
                return add_arcs_words(step)
        raise AssertionError(move)


Caption = Narration  # the name that stored pickles have for it


class Step(NamedTuple):
    """One step. `line` counts from 1 in the method's listing; only a last step has a `result`."""

    stage: Stage
    line: int
    caption: Narration | Words | SketchStatus
    numbers: Numbers = None
    arcs: Arcs | None = None
    vertices: range = range(0)
    result: OrientedGraph | None = None

    @property
    def number(self) -> int:
        """Its place in its construction, counted from 1; 0 if it is in none."""
        return self.caption.number if isinstance(self.caption, Narration) else 0

    def _repr_png_(self) -> object:
        return notebook.painter(self)

    @property
    def words(self) -> Words:
        if isinstance(self.caption, SketchStatus):
            return sketch_words(self.caption, self.caption.sketch.graph.label)
        return self.caption if isinstance(self.caption, Words) else self.caption.words()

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


def step_for(topic: Topic, move: Move, number: int) -> Step:
    stage, line, numbers, arcs, vertices, result, _ = move
    return Step(stage, line, Narration(topic, move, number), numbers, arcs, vertices, result)


def sketch_step(stage: Stage, status: SketchStatus) -> Step:
    graph = status.sketch.graph
    return Step(stage, 0, status, vertices=range(graph.order), result=graph)
