"""The lines of each method, which a step's `line` refers to, and what each line produced."""

from collections.abc import Sequence
from math import comb

from tis_gui.core.basics.notation import length_of
from tis_gui.core.constructions.add_arcs import AddArcsStep
from tis_gui.core.constructions.moves import Elements, PrefixSums, SharedPower
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.constructions.vertex_games import VertexGames
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.core.numbers.decision import Case
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.core.numbers.least_order import OrdersTried
from tis_gui.lesson.sentence import Sentence, say
from tis_gui.lesson.step import Step
from tis_gui.lesson.words import Topic

ALGORITHM_LINES = (
    "Z has both signs",
    "Z has one parity",
    "Form the sequence",
    "Max Realization",
    "Stop if Z is odd",
    "Find equal sums",
    "Add new vertices",
    "Add Arcs",
)
SMALLEST_LINES = (
    "A tournament exists",
    "Bound the order",
    "Try orders upward",
    "Take the targets",
    "Max Realization",
    "Check the result",
)
SEQUENCE_LINES = ("Sort, and check sums", "Max Realization", "Check the result")

PASSED_OVER = say("no")
"""The answer of a line that asks whether to stop, where the run goes on."""
PAST_A_LIMIT = say("too large")

_MOST_LETTERS = 18


def produced_by(topic: Topic, steps: Sequence[Step]) -> Sentence:
    """What the steps of one line came to, in a few letters."""
    first = steps[0]
    match first.numbers:
        case Elements() as elements:
            return _checked(topic, elements)
        case OrdersTried(lowest, _, None):
            return _narrow(say("at least {lowest}", lowest=lowest), say("very large"))
        case OrdersTried(_, _, found):
            return _narrow(say("order {order}", order=found), say("✓"))
        case PrefixSums() as plot:
            return _sequence(topic, plot)
        case VertexGames(order=order):
            return _joined(order, sum(step.unjoined is not None for step in steps))
        case EqualSums() as sums:
            return _equal_sums(sums)
        case SharedPower():
            return say("✗ none")
        case PairTable() as table:
            return _narrow(
                say("{new_targets:row}", new_targets=table.targets),
                say("{added:vertices}", added=len(table.targets)),
            )
        case AddArcsStep(table):
            added = len(table.targets)
            arcs = table.pairs + added * table.n + comb(added, 2)
            return say("{added_arcs:arcs}", added_arcs=arcs)
    assert first.result
    return _result(topic, first.result)


def _narrow(*wordings: Sentence) -> Sentence:
    """The first of these that is short enough, or else the last."""
    return next((one for one in wordings if len(str(one)) <= _MOST_LETTERS), wordings[-1])


def _checked(topic: Topic, elements: Elements) -> Sentence:
    case = topic.decision.case
    if elements.by == "parity":
        if case is Case.MIXED_PARITY:
            return say("✗ odd and even")
        return say("{highest:parity}", highest=topic.values[0])
    if case in (Case.EMPTY, Case.ONE_SIGN, Case.NEGATIVE_SCORE):
        return say("✗")
    if case is Case.ONLY_ZERO and not topic.searches:
        return say("{{0}} is exempt")
    return say("✓")


def _sequence(topic: Topic, plot: PrefixSums) -> Sentence:
    if topic.is_set:
        return _narrow(
            say("{targets:blocks}", targets=plot.blocks),
            say("{n:terms}", n=length_of(plot.blocks)),
            say("very long"),
        )
    if topic.decision.case is Case.WRONG_PARITY:
        return say("✗ wrong parity")
    return say("✓" if topic.decision.realizable else "✗")


def _joined(order: int, unjoined: int) -> Sentence:
    if not unjoined:
        return say("{old_arcs:arcs}", old_arcs=comb(order, 2))
    return _narrow(
        say("{pairs:pairs} unjoined", pairs=unjoined), say("{pairs} unjoined", pairs=unjoined)
    )


def _equal_sums(sums: EqualSums) -> Sentence:
    if not sums.total:
        return say("0 alone")
    return _narrow(
        say("{xs:sum} = {ys:sum}", xs=sums.xs, ys=sums.ys),
        say("{added:terms}", added=sum(sums.lengths)),
    )


def _result(topic: Topic, graph: OrientedGraph) -> Sentence:
    if not graph.is_tournament:
        return say("✗ no tournament")
    if topic.is_set and not topic.searches:
        return say("yes")  # Algorithm 1 stops, as Z is odd
    return say("✓ order {order}", order=graph.order)
