"""The kinds of question, in the one table that the window, the command line and the API share."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from tis_gui.core.basics.errors import LimitError, NoTournamentError
from tis_gui.core.basics.limits import MAX_ORDER, checked_integers, checked_set
from tis_gui.core.basics.notation import (
    Blocks,
    as_blocks,
    length_of,
    number,
    set_text,
    shortened,
    terms_of,
)
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.algorithm import algorithm_moves
from tis_gui.core.constructions.choices import algorithm_choice
from tis_gui.core.constructions.moves import Move
from tis_gui.core.constructions.sequences import imbalance_sequence_moves, score_sequence_moves
from tis_gui.core.constructions.smallest import score_set_moves, smallest_moves
from tis_gui.core.graphs.tournament import OrientedGraph, Tournament
from tis_gui.core.numbers.bounds import sequence_length
from tis_gui.core.numbers.decision import (
    Decision,
    decide_imbalance_sequence,
    decide_imbalance_set,
    decide_score_sequence,
    decide_score_set,
)
from tis_gui.core.numbers.equal_sums import EqualSums, shortest_length
from tis_gui.core.numbers.least_order import least_imbalances, least_scores
from tis_gui.lesson.listings import ALGORITHM_LINES, SEQUENCE_LINES, SMALLEST_LINES
from tis_gui.lesson.step import Step, step_for
from tis_gui.lesson.verdicts import Verdict, verdict_on, zero_sum_reason
from tis_gui.lesson.words import Topic

Choose = Callable[[tuple[int, ...], Progress], Blocks | None]


class Method(NamedTuple):
    """A construction and its listing. Where it is free to choose, `choose` says what it takes."""

    name: str
    lines: tuple[str, ...]
    moves: Callable[[tuple[int, ...], Progress, Blocks | None], Iterator[Move]]
    choose: Choose | None = None
    searches: bool = False


class Kind(NamedTuple):
    """What the numbers mean. `smallest` is a second method, if the first is not smallest."""

    key: str
    label: str
    is_set: bool
    decide: Callable[[tuple[int, ...]], Decision]
    method: Method
    smallest: Method | None = None
    of_scores: bool = False


def _least_imbalances(values: tuple[int, ...], progress: Progress) -> Blocks:
    return least_imbalances(values, progress).blocks


def _least_scores(values: tuple[int, ...], progress: Progress) -> Blocks:
    return least_scores(values, progress).blocks


IMBALANCE_SET = Kind(
    "imbalance-set",
    "Imbalance set Z",
    True,
    decide_imbalance_set,
    Method("Algorithm 1", ALGORITHM_LINES, algorithm_moves, algorithm_choice),
    Method("Smallest possible", SMALLEST_LINES, smallest_moves, _least_imbalances, True),
)
SCORE_SET = Kind(
    "score-set",
    "Score set",
    True,
    decide_score_set,
    Method("Smallest possible", SMALLEST_LINES, score_set_moves, _least_scores, True),
    of_scores=True,
)
SCORE_SEQUENCE = Kind(
    "score-sequence",
    "Score sequence",
    False,
    decide_score_sequence,
    Method("From a score sequence", SEQUENCE_LINES, score_sequence_moves),
    of_scores=True,
)
IMBALANCE_SEQUENCE = Kind(
    "imbalance-sequence",
    "Imbalance sequence",
    False,
    decide_imbalance_sequence,
    Method("From an imbalance sequence", SEQUENCE_LINES, imbalance_sequence_moves),
)
KINDS = {kind.key: kind for kind in (IMBALANCE_SET, SCORE_SET, SCORE_SEQUENCE, IMBALANCE_SEQUENCE)}


class Question(NamedTuple):
    """Checked numbers, largest first, with their verdict and the method to use. See `ask`.

    `choice` fixes what the method would otherwise choose, so that the graph is always the same.
    """

    kind: Kind
    values: tuple[int, ...]
    decision: Decision
    verdict: Verdict
    smallest: bool
    choice: Blocks | None = None

    @property
    def method(self) -> Method:
        wanted = self.smallest and self.verdict.realizable
        return self.kind.smallest if wanted and self.kind.smallest else self.kind.method

    @property
    def takes_a_longer_sum(self) -> bool:
        """Whether line 6 of Algorithm 1 was given a zero sum that may not be a shortest one."""
        if not (self.choice and self.verdict and self.method is IMBALANCE_SET.method):
            return False
        if sequence_length(self.values) > MAX_ORDER:
            return True  # only the user picks one here, and the search could be endless
        return length_of(self.choice) > shortest_length(self.values, 1)

    @property
    def heading(self) -> str:
        """The numbers, as a title."""
        return self.stated(8 if self.kind.is_set else 12)

    def stated(self, most: int) -> str:
        """The numbers and what they are, with the middle left out if there are more than `most`."""
        kind = self.kind
        if kind.is_set:
            return f"{'Scores ' if kind.of_scores else 'Z = '}{set_text(self.values, most)}"
        blocks = as_blocks(self.values)[:: -1 if kind.of_scores else 1]
        terms = shortened(terms_of(blocks), number, most)
        return f"{'Scores' if kind.of_scores else 'Imbalances'} {', '.join(terms)}"

    @property
    def topic(self) -> Topic:
        kind = self.kind
        return Topic(self.values, self.decision, kind.is_set, kind.of_scores, self.method.searches)

    def steps(self, progress: Progress = silent) -> Iterator[Step]:
        topic = self.topic
        for place, move in enumerate(self.method.moves(self.values, progress, self.choice), 1):
            if move.result is not None:
                move = move._replace(result=move.result.answering(self))
            yield step_for(topic, move, place)

    def reason_after(self, steps: Sequence[Step]) -> str:
        """The verdict's reason, with the zero sum that these steps use if they found one.

        The verdict takes a zero sum that needs no search, and that can be a longer one.
        """
        if self.decision.witness:
            for step in reversed(steps):
                if isinstance(step.numbers, EqualSums):
                    return str(zero_sum_reason(step.numbers))
        return self.verdict.reason

    def __reduce__(self) -> tuple[object, ...]:
        return _restored_question, (self.kind.key, self.values, self.smallest, self.choice)

    def fixed(self, progress: Progress = silent) -> "Question":
        """This question with its choice made. Past a limit there is no graph to fix."""
        if self.choice or not self.verdict or not self.method.choose:
            return self
        try:
            return self._replace(choice=self.method.choose(self.values, progress))
        except LimitError:
            return self

    def tournament(self, progress: Progress = silent) -> Tournament:
        """Run the steps to their end."""
        if not self.verdict:
            raise NoTournamentError(self.verdict.reason)
        result = deque(self.steps(progress), maxlen=1)[0].result
        assert isinstance(result, Tournament)
        return result


# Pickles of version 1 name these.
Answer, BuiltTournament = OrientedGraph, Tournament


def _restored_question(
    key: str, values: tuple[int, ...], smallest: bool, choice: Blocks | None
) -> Question:
    return ask(KINDS[key], values, smallest)._replace(choice=choice)


_restored_question.__module__ = "tis_gui"  # pickles name it, so it must stay there


def ask(kind: Kind, values: Iterable[int], smallest: bool = False) -> Question:
    checked = (
        checked_set(values)
        if kind.is_set
        else tuple(sorted(checked_integers(values), reverse=True))
    )
    decision = kind.decide(checked)
    verdict = verdict_on(Topic(checked, decision, kind.is_set, kind.of_scores))
    return Question(kind, checked, decision, verdict, smallest)


def realizable_set(z: Iterable[int]) -> tuple[int, ...]:
    """The elements, largest first, or NoTournamentError with the reason."""
    question = ask(IMBALANCE_SET, z)
    if not question.verdict:
        raise NoTournamentError(question.verdict.reason)
    return question.values
