"""The public functions that explore a set: its orders, sequences, counts and tournaments."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from random import Random

import numpy as np

from tis_gui.core.basics.errors import InputError, NoTournamentError
from tis_gui.core.basics.limits import check_order, checked_integers
from tis_gui.core.basics.notation import terms_of
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.sampling import Sampler
from tis_gui.core.constructions.symmetric import symmetric_classes
from tis_gui.core.graphs.isomorphism import matching
from tis_gui.core.graphs.listing import check_listable
from tis_gui.core.graphs.tournament import AnyGraph, Tournament, given_graph
from tis_gui.core.graphs.upsets import TIME_LIMIT
from tis_gui.core.numbers.counting import Census
from tis_gui.core.numbers.orders import Orders, sequences_of_order
from tis_gui.explore.fact_table import Facts
from tis_gui.explore.sequences import one_of_each_class
from tis_gui.questions import IMBALANCE_SEQUENCE, IMBALANCE_SET, ask, realizable_set


def orders(z: Iterable[int], *, progress: Progress = silent) -> Orders:
    """All the orders of tournaments with this imbalance set.

    Parameters
    ----------
    z : iterable of int
        The imbalances that must occur, and no others. Repeats do not matter.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    Orders
        It answers `n in …`, iterates upward, and has `smallest`, `step` and `exceptions`.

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
    >>> found = tis.orders({6, 4, -2})
    >>> found.smallest, found.step, found.exceptions, 13 in found
    (7, 2, (9,), True)
    """
    return Orders(realizable_set(z), progress)


def imbalance_sequences(
    z: Iterable[int], order: int, *, progress: Progress = silent
) -> Iterator[tuple[int, ...]]:
    """Each imbalance sequence of one order that has this set.

    Parameters
    ----------
    z : iterable of int
        The imbalances that must occur, and no others. Repeats do not matter.
    order : int
        The number of vertices.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Yields
    ------
    tuple of int
        From the highest imbalance down. Each is found when it is asked for.

    Raises
    ------
    InputError
        If the numbers are not integers.
    LimitError
        Past 200 elements, or order 100,000.

    Examples
    --------
    >>> list(tis.imbalance_sequences({3, 1, -1, -3}, 6))
    [(3, 1, 1, -1, -1, -3), (3, 3, 1, -1, -3, -3)]
    """
    question, (order,) = ask(IMBALANCE_SET, z), checked_integers([order])
    if not question.verdict:
        return iter(())
    return map(terms_of, sequences_of_order(question.values, order, progress))


def count_tournaments(
    sequence: Iterable[int], labelled: bool = False, *, progress: Progress = silent
) -> int:
    """Count the tournaments with this imbalance sequence, up to isomorphism.

    Parameters
    ----------
    sequence : iterable of int
        The imbalance of each vertex, in any sequence.
    labelled : bool, default False
        Count those on fixed vertices, of which the i-th has the i-th imbalance.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    int
        It is exact, and 0 if there is none.

    Raises
    ------
    InputError
        If the numbers are not integers.
    LimitError
        At once, if a strong component has more than 18 vertices, or 23 if it is regular.

    References
    ----------
    .. [1] R. L. Davis, "Structures of dominance relations", Bulletin of Mathematical Biophysics 16
       (1954), 131-140.

    Examples
    --------
    >>> tis.count_tournaments([0] * 7), tis.count_tournaments([0] * 7, labelled=True)
    (3, 2640)
    """
    question = ask(IMBALANCE_SEQUENCE, sequence)
    return Census(progress).count(question.values, labelled) if question.verdict else 0


def all_tournaments(
    sequence: Iterable[int], *, progress: Progress = silent
) -> Iterator[Tournament]:
    """One tournament from each isomorphism class with this imbalance sequence.

    Parameters
    ----------
    sequence : iterable of int
        The imbalance of each vertex, in any sequence.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Yields
    ------
    Tournament
        Its vertices run from the highest imbalance down. Each is found when it is asked for.

    Raises
    ------
    InputError
        If the numbers are not integers.
    LimitError
        At once past order 40, and after 1,000,000 tournaments.

    References
    ----------
    .. [1] H. J. Ryser, "Matrices of zeros and ones in combinatorial mathematics", in Recent
       Advances in Matrix Theory (1964), 103-124.

    Examples
    --------
    >>> sum(1 for _ in tis.all_tournaments([0] * 9))
    15
    """
    return one_of_each_class(sequence, progress)


def symmetric_tournaments(
    sequence: Iterable[int], *, progress: Progress = silent
) -> Iterator[Tournament]:
    """One tournament from each class with this imbalance sequence and a symmetry.

    Parameters
    ----------
    sequence : iterable of int
        The imbalance of each vertex, in any sequence.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Yields
    ------
    Tournament
        Larger groups tend to come first. When they end, the list is proved complete.

    Raises
    ------
    InputError
        If the numbers are not integers.
    LimitError
        At once, past the limits of `count_tournaments` or `all_tournaments`.

    References
    ----------
    .. [1] J. D. Dixon and H. S. Wilf, "The random selection of unlabeled graphs", Journal of
       Algorithms 4 (1983), 205-213.

    Examples
    --------
    >>> sum(1 for _ in tis.symmetric_tournaments([0] * 11))
    18
    """
    question = ask(IMBALANCE_SEQUENCE, sequence)
    if not question.verdict:
        return iter(())
    check_listable(len(question.values))
    classes = symmetric_classes(Sampler(question.values, Census(progress)))
    return (Tournament(found.matrix, copy=False) for found in classes)


def random_tournament(
    sequence: Iterable[int],
    labelled: bool = False,
    seed: int | None = None,
    *,
    progress: Progress = silent,
) -> Tournament:
    """Draw a tournament with this imbalance sequence, exactly uniformly.

    Parameters
    ----------
    sequence : iterable of int
        The imbalance of each vertex, in any sequence.
    labelled : bool, default False
        Give each tournament whose i-th vertex has the i-th imbalance the same chance, and not each
        isomorphism class.
    seed : int, optional
        The same seed gives the same tournament.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    Tournament
        Unless `labelled`, its vertices run from the highest imbalance down.

    Raises
    ------
    InputError
        If the numbers are not integers.
    NoTournamentError
        If there is no such tournament. It says why.
    LimitError
        At once, if a strong component has more than 18 vertices, or 23 if it is regular.

    References
    ----------
    .. [1] J. D. Dixon and H. S. Wilf, "The random selection of unlabeled graphs", Journal of
       Algorithms 4 (1983), 205-213.

    Examples
    --------
    >>> tis.random_tournament([-2, 0, 2, 0, 0], labelled=True, seed=1).imbalances
    (-2, 0, 2, 0, 0)
    """
    given = checked_integers(sequence)
    rng = Random(None if seed is None else checked_integers([seed])[0])
    question = ask(IMBALANCE_SEQUENCE, given)
    if not question.verdict:
        raise NoTournamentError(question.verdict.reason)
    check_order(len(given))
    values = question.values
    sampler = _last_sampler(values) if progress is silent else Sampler(values, Census(progress))
    if not labelled:
        return Tournament(sampler.of_a_class(rng), copy=False)
    seat = np.argsort(np.argsort(-np.array(given), kind="stable"))
    return Tournament(sampler.labelled(rng)[seat][:, seat], copy=False)


@lru_cache(1)
def _last_sampler(values: tuple[int, ...]) -> Sampler:
    """So that many draws for one sequence count it only once."""
    return Sampler(values, Census())


def is_isomorphic(one: AnyGraph, other: AnyGraph, *, progress: Progress = silent) -> bool:
    """Say whether two graphs differ only in the names and the sequence of their vertices.

    Parameters
    ----------
    one, other : OrientedGraph or networkx.DiGraph
        They need not be tournaments.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    bool
        It is exact.

    Raises
    ------
    InputError
        If what is given is no oriented graph.
    LimitError
        Past 1,000 vertices, unless their imbalances differ.

    Examples
    --------
    >>> first, second, _ = tis.all_tournaments([0] * 7)
    >>> tis.is_isomorphic(first, second), tis.is_isomorphic(first, first.to_networkx())
    (False, True)
    """
    one, other = (given_graph(graph, "to compare") for graph in (one, other))
    return matching(one, other, progress) is not None


def facts(
    tournament: AnyGraph, *, time_limit: float = TIME_LIMIT, progress: Progress = silent
) -> Facts:
    """The facts about a tournament, each worked out when it is asked for.

    Parameters
    ----------
    tournament : Tournament or networkx.DiGraph
        Every pair must have an arc.
    time_limit : float, default 10
        Seconds for the proof of the fewest upsets.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    mapping
        Its keys are also attributes: `strong_components`, `directed_triangles`, `kings`,
        `hamiltonian_path`, `automorphisms`, `orbits`, `self_converse` and `fewest_upsets`. Vertices
        are indices.

    Raises
    ------
    InputError
        If it is no tournament.
    LimitError
        When a fact is asked for: past order 200 for those of symmetry, and 1,000 for the upsets.

    References
    ----------
    .. [1] J. W. Moon, "Topics on Tournaments", Holt, Rinehart and Winston (1968).

    Examples
    --------
    >>> found = tis.facts(tis.realize({3, -1}))
    >>> found["automorphisms"], found.orbits, found.self_converse
    (3, ((0,), (1, 2, 3)), False)
    """
    tournament = given_graph(tournament, "to describe")
    if not tournament.is_tournament:
        raise InputError("These facts need a tournament, in which every pair has an arc.")
    return Facts(tournament, time_limit, progress)
