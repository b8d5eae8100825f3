"""The kinds of question, in the one table that the window, the command line and the API share."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, Protocol

from tis_gui.core.basics.errors import NoTournamentError
from tis_gui.core.basics.limits import checked_integers, checked_set
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions import algorithm, sequences, smallest
from tis_gui.core.constructions.moves import Step
from tis_gui.core.graphs.tournament import Tournament
from tis_gui.core.numbers.decision import Verdict, decide


class StepGenerator(Protocol):
    def __call__(self, values: Iterable[int], /, *, progress: Progress) -> Iterator[Step]: ...


class Method(NamedTuple):
    """A construction, with the listing that its steps' lines refer to."""

    name: str
    lines: tuple[str, ...]
    steps: StepGenerator


class Kind(NamedTuple):
    """What the numbers mean. `smallest` is a second method, if the first is not smallest."""

    key: str
    label: str
    is_set: bool
    decide: Callable[[Iterable[int]], Verdict]
    method: Method
    smallest: Method | None = None
    of_scores: bool = False


IMBALANCE_SET = Kind(
    "imbalance-set",
    "Imbalance set Z",
    True,
    decide,
    Method("Algorithm 1", algorithm.LINES, algorithm.algorithm_steps),
    Method("Smallest possible", smallest.LINES, smallest.smallest_steps),
)
SCORE_SET = Kind(
    "score-set",
    "Score set",
    True,
    smallest.decide_score_set,
    Method("Smallest possible", smallest.LINES, smallest.score_set_steps),
    of_scores=True,
)
SCORE_SEQUENCE = Kind(
    "score-sequence",
    "Score sequence",
    False,
    sequences.decide_score_sequence,
    Method("Landau's theorem", sequences.LINES, sequences.score_sequence_steps),
    of_scores=True,
)
IMBALANCE_SEQUENCE = Kind(
    "imbalance-sequence",
    "Imbalance sequence",
    False,
    sequences.decide_imbalance_sequence,
    Method("Theorem 1.3", sequences.LINES, sequences.imbalance_sequence_steps),
)
KINDS = {kind.key: kind for kind in (IMBALANCE_SET, SCORE_SET, SCORE_SEQUENCE, IMBALANCE_SEQUENCE)}


class Question(NamedTuple):
    """Checked numbers, largest first, with their verdict and the method to use. See `ask`."""

    kind: Kind
    values: tuple[int, ...]
    verdict: Verdict
    smallest: bool

    @property
    def method(self) -> Method:
        wanted = self.smallest and self.verdict.realizable
        return self.kind.smallest if wanted and self.kind.smallest else self.kind.method

    def steps(self, progress: Progress = silent) -> Iterator[Step]:
        for step in self.method.steps(self.values, progress=progress):
            if step.result is not None:
                step.result.question = self
            yield step

    def tournament(self, progress: Progress = silent) -> Tournament:
        """Run the steps to their end."""
        if not self.verdict:
            raise NoTournamentError(self.verdict.reason)
        result = deque(self.steps(progress), maxlen=1)[0].result
        assert isinstance(result, Tournament)
        return result


def ask(kind: Kind, values: Iterable[int], smallest: bool = False) -> Question:
    checked = checked_set(values) if kind.is_set else sorted(checked_integers(values), reverse=True)
    return Question(kind, tuple(checked), kind.decide(checked), smallest)


def realize(z: Iterable[int], smallest: bool = False, *, progress: Progress = silent) -> Tournament:
    """A verified tournament with imbalance set `z`: Algorithm 1's, or a smallest one. O(n²).

    >>> realize({4, 2, -2}).order, realize({4, 2, -2}, smallest=True).order
    (13, 5)
    """
    return ask(IMBALANCE_SET, z, smallest).tournament(progress)


def realize_score_set(scores: Iterable[int], *, progress: Progress = silent) -> Tournament:
    """A smallest tournament with exactly these scores.

    >>> realize_score_set({1, 3}).scores
    (3, 1, 1, 1)
    """
    return ask(SCORE_SET, scores).tournament(progress)


def realize_score_sequence(scores: Iterable[int], *, progress: Progress = silent) -> Tournament:
    """A tournament with these scores. Its vertices run from the highest score down."""
    return ask(SCORE_SEQUENCE, scores).tournament(progress)


def realize_imbalance_sequence(
    imbalances: Iterable[int], *, progress: Progress = silent
) -> Tournament:
    """A tournament with these imbalances. Its vertices run from the highest down."""
    return ask(IMBALANCE_SEQUENCE, imbalances).tournament(progress)
