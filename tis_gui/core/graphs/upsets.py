"""Rankings with few upsets. An upset is an arc from a later vertex to an earlier one.

A ranking with the fewest is a Slater order, and finding one is NP-hard. Local search gives a good
one at once, and `subset_ranking` or `linear_ordering` proves it or finds a better one.
"""

import time
from collections.abc import Iterable, Iterator
from functools import partial
from numbers import Real
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics import notebook
from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.facts import count_upsets, strong_components
from tis_gui.core.graphs.subset_ranking import MAX_SUBSET_ORDER, subset_line
from tis_gui.core.graphs.tournament import AnyGraph, Array, OrientedGraph, given_graph

MAX_PROVED_ORDER = 100
"""In one strong component. Past it there is only the heuristic."""
MAX_RANKED_ORDER = 5000
TIME_LIMIT = 10.0
_MOST_SWEEPS = 30


class _Ranked(NamedTuple):
    vertices: tuple[int, ...]
    upsets: tuple[tuple[int, int], ...]
    proved: bool


class Ranking(_Ranked):
    """`vertices` run from best to worst. `upsets` are arcs (winner, loser) that point backwards."""

    _graph: OrientedGraph | None = None

    def _repr_svg_(self) -> object:
        return notebook.painter(self, "svg")

    def _repr_png_(self) -> object:
        return notebook.painter(self, "png")

    def __getstate__(self) -> None:
        """A pickle needs no picture."""


def fewest_upsets(
    graph: AnyGraph, *, time_limit: float = TIME_LIMIT, progress: Progress = silent
) -> Ranking:
    """Rank the vertices with as few upsets as can be found in the time.

    Parameters
    ----------
    graph : OrientedGraph or networkx.DiGraph
        A pair with no arc is no upset.
    time_limit : float, default 10
        Seconds after which the proof is given up, kept to within a second. A random tournament
        of order 30 usually needs more. The first good ranking is always finished, which takes
        some seconds for thousands of vertices.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    Ranking
        Its vertices are indices: into `graph.names`, or into `list(graph)` for a DiGraph. It is
        `proved` only if no ranking has fewer. A proof is tried for strong components of up to 100
        vertices.

    Raises
    ------
    InputError
        If it is no oriented graph, or the time limit is no number of seconds.
    LimitError
        Past 5,000 vertices.

    References
    ----------
    .. [1] M. Grötschel, M. Jünger and G. Reinelt, "A cutting plane algorithm for the linear
       ordering problem", Operations Research 32 (1984), 1195-1220.

    Examples
    --------
    >>> tis.fewest_upsets(tis.realize({3, -1}))[1:]
    (((3, 1),), True)
    """
    graph = given_graph(graph, "to rank")
    if not isinstance(time_limit, Real) or not time_limit >= 0:
        raise InputError("The time limit must be a number of seconds, 0 or more.")
    deadline = time.monotonic() + time_limit
    start = by_imbalance(graph) if graph.order <= MAX_SUBSET_ORDER else good_line(graph, progress)
    line, proved = best_line(graph, start, deadline - time.monotonic(), progress)
    later, earlier = np.nonzero(np.tril(graph.matrix[np.ix_(line, line)]))
    upsets = zip(line[later].tolist(), line[earlier].tolist(), strict=True)
    ranking = Ranking(tuple(line.tolist()), tuple(upsets), proved)
    ranking._graph = graph
    return ranking


def by_imbalance(graph: OrientedGraph) -> Array:
    return np.argsort(-np.array(graph.imbalances), kind="stable")


def good_line(graph: OrientedGraph, progress: Progress = silent) -> Array:
    """A ranking that no move of one vertex improves, if a few sweeps get there."""
    if graph.order > MAX_RANKED_ORDER:
        raise LimitError(f"Upsets are minimised up to order {MAX_RANKED_ORDER:,}.")
    return _improved(graph.matrix, by_imbalance(graph), progress)


def best_line(
    graph: OrientedGraph, start: Array, time_limit: float, progress: Progress = silent
) -> tuple[Array, bool]:
    """A ranking and whether it is proved. It is `start` unless another has fewer upsets."""
    deadline = time.monotonic() + time_limit
    parts = _components(graph, start, progress)
    proved = True
    # The small ones are ranked whatever the time, so they must not come after it has run out.
    for place, members in sorted(enumerate(parts), key=lambda part: len(part[1])):
        if 1 < len(members) <= MAX_SUBSET_ORDER:
            members, settled = members[subset_line(graph.matrix[np.ix_(members, members)])], True
        elif 1 < len(members) <= MAX_PROVED_ORDER and time.monotonic() < deadline:
            from tis_gui.core.graphs.linear_ordering import solved_line

            matrix = graph.matrix[np.ix_(members, members)]
            line, settled = solved_line(matrix, partial(_improved, matrix), deadline, progress)
            members = members[line]
        else:
            settled = len(members) == 1
        parts[place] = members
        proved &= settled
    line = np.concatenate(parts)
    better = count_upsets(graph.matrix, line) < count_upsets(graph.matrix, start)
    return (line if better else start), proved


def _components(graph: OrientedGraph, line: Array, progress: Progress) -> list[Array]:
    """The strong components with no arc from a later one back, each sorted as in `line`."""
    if graph.is_tournament:
        place = np.argsort(line)
        return [part[np.argsort(place[part])] for part in strong_components(graph)]
    # Kosaraju's two searches. networkx needs an object for each arc: 1.9 GB at order 5,000.
    backwards = line[::-1]
    matrix = graph.matrix[backwards][:, backwards].view(bool)
    finished = [v for tree in _search_trees(matrix, range(len(line)), progress) for v in tree]
    trees = _search_trees(np.ascontiguousarray(matrix.T), finished[::-1], progress)
    return [backwards[sorted(tree, reverse=True)] for tree in trees]


def _search_trees(matrix: Array, roots: Iterable[int], progress: Progress) -> Iterator[list[int]]:
    """The vertices of each tree of a depth-first search, as the search is done with them."""
    unseen = np.ones(len(matrix), bool)
    for root in roots:
        path, tree = [root] if unseen[root] else [], []
        while path:
            progress(None, "Finding strong components")
            unseen[path[-1]] = False
            onward = matrix[path[-1]] & unseen
            if onward.any():
                path.append(int(onward.argmax()))
            else:
                tree.append(path.pop())
        if tree:
            yield tree


def _improved(matrix: Array, line: Array, progress: Progress = silent) -> Array:
    """Move each vertex to its best place, until that gains nothing."""
    net = matrix.view(np.int8) - matrix.T.view(np.int8)
    line = line.copy()
    for _ in range(_MOST_SWEEPS):
        moved = False
        for vertex in line.tolist():
            progress(None, "Looking for a good ranking")
            here = int((line == vertex).argmax())
            # Behind the first k vertices it makes cost[k] upsets, up to a constant.
            cost = np.concatenate([[0], net[vertex].take(line).cumsum()])
            best = int(cost.argmin())
            if cost[best] < cost[here]:
                there, moved = best - 1 if best > here else best, True
                low, high = sorted((here, there))
                line[low : high + 1] = np.roll(line[low : high + 1], 1 if there < here else -1)
        if not moved:
            break
    return line
