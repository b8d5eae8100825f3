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
from tis_gui.core.graphs.tournament import AnyGraph, Tournament, given_graph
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
    """Say whether some tournament has exactly these imbalances, and why.

    The cost is that of sorting `z`, however large the tournament would be.

    Parameters
    ----------
    z : iterable of int
        The imbalances that must occur, and no others. Repeats do not matter.

    Returns
    -------
    Verdict
        It is true for a yes, and has the `reason`.

    Raises
    ------
    InputError
        If the numbers are not integers.
    LimitError
        Past 100,000 numbers, or 100 digits.

    References
    ----------
    .. [1] M. A. Khan, "Equal Sum Sequences and Imbalance Sets of Tournaments", arXiv:1402.2456.

    Examples
    --------
    >>> tis.decide({4, 2, -2}).realizable, tis.decide({6, -10}).realizable
    (True, False)
    """
    return ask(IMBALANCE_SET, z).verdict


def algorithm_steps(z: Iterable[int], *, progress: Progress = silent) -> Iterator[Step]:
    """Run Algorithm 1, doing the work of each step only when it is asked for.

    Parameters
    ----------
    z : iterable of int
        The imbalances that must occur, and no others. Repeats do not matter.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Yields
    ------
    Step
        A no still yields the steps that make sense. All the steps together cost O(n²).

    Raises
    ------
    InputError
        If the numbers are not integers.
    LimitError
        Past 20,000 vertices, at the step after the sequence.

    References
    ----------
    .. [1] M. A. Khan, "Equal Sum Sequences and Imbalance Sets of Tournaments", arXiv:1402.2456.

    Examples
    --------
    >>> [step.stage.value for step in tis.algorithm_steps({1, -1})][2:]
    ['Sequence', 'Max Realization', 'Max Realization', 'Result']
    """
    return ask(IMBALANCE_SET, z).steps(progress)


def minimal_order(z: Iterable[int], *, progress: Progress = silent) -> int:
    """The fewest vertices of a tournament with this imbalance set.

    The time is exponential at worst, and typically below a millisecond. `progress` is told the
    range that is known so far.

    Parameters
    ----------
    z : iterable of int
        The imbalances that must occur, and no others. Repeats do not matter.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    int
        It is exact. No graph is built.

    Raises
    ------
    InputError
        If the numbers are not integers.
    NoTournamentError
        If there is no such tournament. It says why.
    LimitError
        For an element past ±100,000.

    Examples
    --------
    >>> tis.minimal_order({4, 2, -2})
    5
    """
    return length_of(least_imbalances(realizable_set(z), progress).blocks)


def realize(z: Iterable[int], smallest: bool = False, *, progress: Progress = silent) -> Tournament:
    """Build a tournament with this imbalance set, and verify it.

    Parameters
    ----------
    z : iterable of int
        The imbalances that must occur, and no others. Repeats do not matter.
    smallest : bool, default False
        Build one with the fewest vertices, and not Algorithm 1's.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    Tournament
        Its vertices run from the highest imbalance down, and then the added ones.

    Raises
    ------
    InputError
        If the numbers are not integers.
    NoTournamentError
        If there is no such tournament. It says why.
    LimitError
        If it would have more than 20,000 vertices.

    References
    ----------
    .. [1] M. A. Khan, "Equal Sum Sequences and Imbalance Sets of Tournaments", arXiv:1402.2456.

    Examples
    --------
    >>> tis.realize({4, 2, -2}).order, tis.realize({4, 2, -2}, smallest=True).order
    (13, 5)
    """
    return ask(IMBALANCE_SET, z, smallest).tournament(progress)


def realize_score_set(scores: Iterable[int], *, progress: Progress = silent) -> Tournament:
    """Build a smallest tournament with exactly these scores.

    Parameters
    ----------
    scores : iterable of int
        The numbers of wins that must occur, and no others.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    Tournament
        Its vertices run from the highest score down.

    Raises
    ------
    InputError
        If the numbers are not integers.
    NoTournamentError
        If the set is empty or has a negative number.
    LimitError
        If it would have more than 20,000 vertices.

    References
    ----------
    .. [1] T. X. Yao, "On Reid conjecture of score sets for tournaments", Chinese Science Bulletin
       34 (1989), 804-808.

    Examples
    --------
    >>> tis.realize_score_set({1, 3}).scores
    (3, 1, 1, 1)
    """
    return ask(SCORE_SET, scores).tournament(progress)


def realize_score_sequence(scores: Iterable[int], *, progress: Progress = silent) -> Tournament:
    """Build a tournament with these scores.

    Parameters
    ----------
    scores : iterable of int
        The number of wins of each vertex, in any sequence.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    Tournament
        Its vertices run from the highest score down.

    Raises
    ------
    InputError
        If the numbers are not integers.
    NoTournamentError
        If there is no such tournament. It says why.
    LimitError
        If it would have more than 20,000 vertices.

    References
    ----------
    .. [1] H. G. Landau, "On dominance relations and the structure of animal societies: III",
       Bulletin of Mathematical Biophysics 15 (1953), 143-148.

    Examples
    --------
    >>> tis.realize_score_sequence([0, 2, 1]).scores
    (2, 1, 0)
    """
    return ask(SCORE_SEQUENCE, scores).tournament(progress)


def realize_imbalance_sequence(
    imbalances: Iterable[int], *, progress: Progress = silent
) -> Tournament:
    """Build a tournament with these imbalances.

    Parameters
    ----------
    imbalances : iterable of int
        The imbalance of each vertex, in any sequence.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    Tournament
        Its vertices run from the highest imbalance down.

    Raises
    ------
    InputError
        If the numbers are not integers.
    NoTournamentError
        If there is no such tournament. It says why.
    LimitError
        If it would have more than 20,000 vertices.

    References
    ----------
    .. [1] M. A. Khan, "Equal Sum Sequences and Imbalance Sets of Tournaments", arXiv:1402.2456.

    Examples
    --------
    >>> tis.realize_imbalance_sequence([-1, -1, -1, 3]).scores
    (3, 1, 1, 1)
    """
    return ask(IMBALANCE_SEQUENCE, imbalances).tournament(progress)


def complete(
    graph: AnyGraph, imbalances: Iterable[int], *, progress: Progress = silent
) -> Tournament:
    """Give each pair with no arc a winner, so that every vertex ends on its target.

    Parameters
    ----------
    graph : OrientedGraph or networkx.DiGraph
        The arcs so far.
    imbalances : iterable of int
        The target of each vertex in turn.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    Tournament
        It has every arc and name of `graph`.

    Raises
    ------
    InputError
        If the targets have the wrong number, parity or sum.
    NoTournamentError
        If they cannot be met. Its `vertices` are a set that needs more wins than it has games left,
        or fewer than it has games among itself.
    LimitError
        Past 5,000 vertices.

    References
    ----------
    .. [1] S. L. Hakimi, "On the degrees of the vertices of a directed graph", Journal of the
       Franklin Institute 279 (1965), 290-308.

    Examples
    --------
    >>> one_arc = tis.OrientedGraph([[0, 0, 0], [1, 0, 0], [0, 0, 0]])
    >>> tis.complete(one_arc, [0, 0, 0]).matrix.tolist()
    [[0, 0, 1], [1, 0, 0], [0, 1, 0]]
    """
    graph = given_graph(graph, "to complete")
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
            found = verified(
                matrix, tuple((target, 1) for target in targets), progress, graph.added
            )
            assert isinstance(found, Tournament)
            return found.renamed(graph.given_names) if graph.given_names else found
        proof = completion.broken_bound()
    who = listed(shortened(proof.members, labels.__getitem__, 8))
    reason = proof_sentence(proof, who, graph.scores[proof.members[0]], order - 1)
    raise NoTournamentError(reason, vertices=proof.members)
