"""The public functions that decide and build. All raise InputError for what is not integers."""

from collections.abc import Iterable, Iterator, Mapping, Set

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError, NoTournamentError
from tis_gui.core.basics.limits import checked_integers
from tis_gui.core.basics.notation import clipped, length_of, listed, shortened
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.result import verified
from tis_gui.core.graphs.completion import (
    MAX_COMPLETED_ORDER,
    Completion,
    bound_of_one,
    check_targets,
)
from tis_gui.core.graphs.tournament import OrientedGraph, Tournament
from tis_gui.core.numbers.least_order import least_imbalances
from tis_gui.lesson.sketching import proof_sentence
from tis_gui.lesson.step import Step
from tis_gui.lesson.verdicts import Verdict
from tis_gui.questions import (
    IMBALANCE_SEQUENCE,
    IMBALANCE_SET,
    SCORE_SEQUENCE,
    SCORE_SET,
    ask,
    realizable_set,
)


def decide(z: Iterable[int]) -> Verdict:
    """Say whether some tournament has exactly the imbalances in `z`, and why.

    Returns a Verdict, which is true for a yes. The cost is that of sorting `z`, however large the
    tournament would be.

    >>> decide({4, 2, -2}).realizable, decide({6, -10}).realizable
    (True, False)
    """
    return ask(IMBALANCE_SET, z).verdict


def algorithm_steps(z: Iterable[int], *, progress: Progress = silent) -> Iterator[Step]:
    """Run Algorithm 1 on `z`, doing the work of each Step only when it is asked for.

    A no still yields the steps that make sense. Past the limit on vertices, the step after the
    sequence raises LimitError. All the steps together cost O(n²).

    >>> [step.stage.value for step in algorithm_steps({1, -1})][2:]
    ['Sequence', 'Max Realization', 'Max Realization', 'Result']
    """
    return ask(IMBALANCE_SET, z).steps(progress)


def minimal_order(z: Iterable[int], *, progress: Progress = silent) -> int:
    """The least order of a tournament with imbalance set `z`. Exact; no graph is built.

    `progress` is told the range that is known so far. The time is exponential at worst, and
    typically below a millisecond.

    >>> minimal_order({4, 2, -2})
    5
    """
    return length_of(least_imbalances(realizable_set(z), progress).blocks)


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


def complete(
    graph: OrientedGraph, imbalances: Iterable[int], *, progress: Progress = silent
) -> Tournament:
    """A tournament that has every arc and name of `graph`, and these imbalances, vertex by vertex.

    If there is none, NoTournamentError says why, and its `vertices` are a set that needs more wins
    than it has games left, or fewer than it has games among itself. Typically O(n² log n).

    >>> one_arc = OrientedGraph([[0, 0, 0], [1, 0, 0], [0, 0, 0]])
    >>> complete(one_arc, [0, 0, 0]).matrix.tolist()
    [[0, 0, 1], [1, 0, 0], [0, 1, 0]]
    """
    if not isinstance(graph, OrientedGraph):
        raise InputError(f"Expected an OrientedGraph to complete, not {type(graph).__name__}.")
    if isinstance(imbalances, Set | Mapping):
        raise InputError("The targets must be a list, with one for each vertex in turn.")
    order, targets = graph.order, checked_integers(imbalances)
    if order > MAX_COMPLETED_ORDER:
        raise LimitError(f"A graph is completed up to order {MAX_COMPLETED_ORDER:,}.")
    labels = [clipped(graph.label(vertex)) for vertex in range(order)]
    check_targets(targets, [order - 1] * order, labels)
    open_pairs = (graph.matrix | graph.matrix.T) == 0
    np.fill_diagonal(open_pairs, False)
    needs = [(order - 1 + end) // 2 - wins for end, wins in zip(targets, graph.scores, strict=True)]
    if (proof := bound_of_one(open_pairs, needs)) is None:
        completion = Completion(open_pairs, needs, progress)
        if completion.meets_needs:
            matrix = graph.matrix | completion.matrix
            found = verified(matrix, np.array(targets), progress, graph.added)
            assert isinstance(found, Tournament)
            return found.renamed(graph.given_names) if graph.given_names else found
        proof = completion.broken_bound()
    who = listed(shortened(proof.members, labels.__getitem__, 8))
    reason = proof_sentence(proof, who, graph.scores[proof.members[0]], order - 1)
    raise NoTournamentError(reason, vertices=proof.members)
