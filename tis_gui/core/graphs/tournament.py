"""A tournament is a complete graph with a direction on each edge.

The score of a vertex is its outdegree, and its imbalance is its outdegree minus its indegree.
Here a graph is one read-only matrix of bytes, in which [i, j] is 1 for an arc i → j.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeAlias

import numpy as np

from tis_gui.core.basics import notebook
from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import clipped, set_text, vertex_label
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.from_networkx import is_networkx, matrix_of

if TYPE_CHECKING:
    import networkx as nx
    from numpy.typing import ArrayLike, DTypeLike, NDArray

Array = np.ndarray[Any, np.dtype[Any]]

_TILE = 256  # a tile and its mirror image stay in the processor's cache
_DERIVED = {
    "matrix",
    "bits",
    "order",
    "names",
    "arc_count",
    "is_tournament",
    "scores",
    "imbalances",
}
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


class OrientedGraph:
    """A digraph with no loop and at most one arc for each pair. Immutable.

    `kind` says what to call it. The last `added` vertices are those of Add Arcs. The matrix is
    checked, in O(n²) time, and is copied unless `copy` is false.
    """

    matrix: Array
    kind: str
    added: int
    given_names: tuple[str, ...] | None
    arc_count: int
    is_tournament: bool
    scores: tuple[int, ...]
    imbalances: tuple[int, ...]
    question: Any = None
    """What it was built to answer, if anything, so that its steps can be shown again."""
    tied_count: int | None = None
    """For results from a file: how many of the pairs with no arc have met."""
    tied_pairs: tuple[tuple[int, int], ...] = ()
    """Which those are, as (low, high), if known and not too many to list."""

    def __init__(
        self,
        matrix: ArrayLike,
        names: Iterable[str] | None = None,
        *,
        kind: str = "oriented graph",
        added: int = 0,
        copy: bool = True,
        progress: Progress = silent,
    ) -> None:
        matrix = _square_bytes(matrix, copy)
        matrix.flags.writeable = False
        order = len(matrix)
        given_names = None if names is None else checked_names(names, order)
        wins = _checked_scores(matrix, progress)
        arc_count = int(wins.sum())
        complete = arc_count == order * (order - 1) // 2
        losses = order - 1 - wins if complete else matrix.sum(0, np.int32)
        vars(self).update(
            matrix=matrix,
            kind=kind,
            added=added,
            given_names=given_names,
            arc_count=arc_count,
            is_tournament=complete,
            scores=tuple(wins.tolist()),
            imbalances=tuple((wins - losses).tolist()),
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A {self.kind} is immutable, so {name} cannot be set.")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"A {self.kind} is immutable, so {name} cannot be deleted.")

    def renamed(self, names: Iterable[str]) -> Self:
        """The same arcs under other names. The matrix is shared."""
        return self._with(given_names=checked_names(names, self.order))

    def answering(self, question: object) -> Self:
        """The same graph, as what was built for this question. The matrix is shared."""
        return self._with(question=question)

    def as_results(self, tied_count: int, tied_pairs: Iterable[tuple[int, int]] = ()) -> Self:
        """The same graph, as the outcome of games that were played. The matrix is shared."""
        return self._with(tied_count=tied_count, tied_pairs=tuple(tied_pairs))

    def _with(self, **changes: object) -> Self:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), **changes)
        vars(twin).pop("names", None)
        return twin

    def __copy__(self) -> Self:
        return self._with()

    def __reduce__(self) -> tuple[Any, ...]:
        """Public names and plain values only, to outlast changes here and in numpy."""
        kind = type(self)
        state = {name: value for name, value in vars(self).items() if name not in _DERIVED}
        state |= {"order": self.order, "bits": np.packbits(self.matrix).tobytes()}
        return _blank_graph, (kind.__name__ if kind in _PUBLIC.values() else kind,), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        matrix = state.get("matrix")  # as version 1 stored it
        if matrix is None:
            order, bits = state["order"], np.frombuffer(state["bits"], np.uint8)
            matrix = np.unpackbits(bits, count=order * order).reshape(order, order)
        OrientedGraph.__init__(self, matrix, copy=False)
        vars(self).update({name: state[name] for name in state.keys() - _DERIVED})

    @classmethod
    def from_networkx(cls, graph: nx.DiGraph[Any]) -> Self:
        """Make one from a networkx DiGraph.

        Parameters
        ----------
        graph : networkx.DiGraph
            Its nodes keep their sequence, and `str` gives their names. Attributes, weights
            included, are ignored.

        Returns
        -------
        OrientedGraph or Tournament
            Of the class that this is called on.

        Raises
        ------
        InputError
            If it is undirected, has a loop or two arcs for a pair, or has two nodes of one name.
            For a Tournament, also if a pair has no arc.

        Examples
        --------
        >>> import networkx as nx
        >>> tis.Tournament.from_networkx(nx.DiGraph(["ab", "bc", "ca"])).imbalances
        (0, 0, 0)
        """
        return cls(matrix_of(graph), list(graph), copy=False)

    @property
    def unjoined_count(self) -> int:
        """The number of pairs that have no arc."""
        return self.order * (self.order - 1) // 2 - self.arc_count

    def unjoined_pairs(self) -> tuple[tuple[int, int], ...]:
        """Each pair (low, high) that has no arc."""
        unjoined = np.triu((self.matrix | self.matrix.T) == 0, 1)
        return tuple((low, high) for low, high in np.argwhere(unjoined).tolist())

    @property
    def order(self) -> int:
        """The number of vertices."""
        return len(self.matrix)

    @property
    def imbalance_set(self) -> frozenset[int]:
        return frozenset(self.imbalances)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names given, or else v1, v2, … and then u1, u2, … for the added vertices."""
        return self.given_names or default_names(self.order, self.added)

    def label(self, vertex: int) -> str:
        """The name to show: a user's name as it is, ours with a subscript."""
        if self.given_names:
            return self.given_names[vertex]
        first = self.order - self.added
        return vertex_label(vertex) if vertex < first else vertex_label(vertex - first, "u")

    @property
    def warning(self) -> str:
        """The mark that every picture and file of this graph carries; empty for a tournament."""
        return "" if self.is_tournament else f"Not a tournament: {self.kind}"

    def to_numpy(self, dtype: DTypeLike = np.int32) -> NDArray[Any]:
        """A new matrix in which [i, j] is 1 for an arc i → j, else 0."""
        return self.matrix.astype(dtype)

    def to_networkx(self) -> nx.DiGraph[str]:
        """A new DiGraph on `names`, whose nodes have `imbalance` and `score`."""
        import networkx as nx

        graph: nx.DiGraph[str] = nx.DiGraph()
        names = self.names
        for name, imbalance, score in zip(names, self.imbalances, self.scores, strict=True):
            graph.add_node(name, imbalance=imbalance, score=score)
        for name, row in zip(names, self.matrix, strict=True):
            graph.add_edges_from((name, names[j]) for j in np.flatnonzero(row).tolist())
        return graph

    def __eq__(self, other: object) -> bool:
        """The same names and the same arcs between them, in whatever order they are listed."""
        if not isinstance(other, OrientedGraph):
            return NotImplemented
        if set(self.names) != set(other.names):
            return False
        place = {name: i for i, name in enumerate(other.names)}
        twin = np.array([place[name] for name in self.names])
        return all((row == other.matrix[twin[i], twin]).all() for i, row in enumerate(self.matrix))

    def __hash__(self) -> int:
        return hash(frozenset(zip(self.names, self.scores, strict=True)))

    def _repr_svg_(self) -> object:
        return notebook.painter(self, "svg")

    def _repr_png_(self) -> object:
        return notebook.painter(self, "png")

    def __repr__(self) -> str:
        return f"<{self.kind} of order {self.order} with imbalances {set_text(self.imbalances)}>"


class Tournament(OrientedGraph):
    """An oriented graph with exactly one arc for each pair.

    >>> Tournament([[0, 1, 1], [0, 0, 1], [0, 0, 0]], names="abc").imbalances
    (2, 0, -2)
    """

    def __init__(
        self,
        matrix: ArrayLike,
        names: Iterable[str] | None = None,
        *,
        added: int = 0,
        copy: bool = True,
        progress: Progress = silent,
    ) -> None:
        super().__init__(
            matrix, names, kind="tournament", added=added, copy=copy, progress=progress
        )
        if not self.is_tournament:
            missing = self.unjoined_count
            raise InputError(f"A tournament joins every pair, and this leaves {missing} unjoined.")


if TYPE_CHECKING:
    AnyGraph: TypeAlias = OrientedGraph | nx.DiGraph[Any]
else:
    AnyGraph = OrientedGraph

_PUBLIC = {kind.__name__: kind for kind in (OrientedGraph, Tournament)}


def _blank_graph(kind: str | type[OrientedGraph]) -> OrientedGraph:
    return object.__new__(_PUBLIC[kind] if isinstance(kind, str) else kind)


_blank_graph.__module__ = "tis_gui"  # pickles name it, so it must stay there


def graph_of(
    matrix: Array, names: Iterable[str] | None = None, added: int = 0, progress: Progress = silent
) -> OrientedGraph:
    """A Tournament if every pair is joined, else an OrientedGraph. The matrix is not copied."""
    complete = 2 * np.count_nonzero(matrix) == len(matrix) * (len(matrix) - 1)
    kind = Tournament if complete else OrientedGraph
    return kind(matrix, names, added=added, copy=False, progress=progress)


def given_graph(graph: object, what_for: str) -> OrientedGraph:
    """What a caller passed as a graph, which may be a networkx DiGraph."""
    if isinstance(graph, OrientedGraph):
        return graph
    if not is_networkx(graph):
        kind = type(graph).__name__
        raise InputError(f"Expected a tournament or a networkx DiGraph {what_for}, not {kind}.")
    return graph_of(matrix_of(graph), list(graph))


def tiles(order: int) -> Iterator[slice]:
    """Bands of rows that are small enough to work on between two reports of progress."""
    return (slice(start, min(start + _TILE, order)) for start in range(0, order, _TILE))


def default_names(order: int, added: int = 0) -> tuple[str, ...]:
    first = order - added
    return tuple(f"v{i + 1}" if i < first else f"u{i - first + 1}" for i in range(order))


def canonical(text: str) -> str:
    """One spelling for names that look the same: composed accents, and ordinary spaces."""
    return unicodedata.normalize("NFC", text).replace("\xa0", " ")


def _square_bytes(matrix: ArrayLike, copy: bool) -> Array:
    if is_networkx(matrix):
        raise InputError("This takes a matrix. For a networkx graph, use from_networkx.")
    try:
        array = np.asarray(matrix)
    except ValueError:
        raise InputError("The rows of the matrix differ in length.") from None
    if array.ndim != 2 or array.shape[0] != array.shape[1] or not array.size:
        raise InputError("The matrix must be square, with at least one row.")
    check_order(len(array))
    if not (array.max() <= 1 if array.dtype == np.uint8 else np.isin(array, (0, 1)).all()):
        raise InputError("The matrix may hold only 0 and 1.")
    return array.astype(np.uint8, order="C", copy=copy)


def _checked_scores(matrix: Array, progress: Progress) -> Array:
    order = len(matrix)
    scores = np.empty(order, np.int64)
    for rows in tiles(order):
        progress(rows.start / order, "Checking the arcs")
        scores[rows] = matrix[rows].sum(axis=1, dtype=np.uint16)
        for columns in tiles(rows.stop):
            if (matrix[rows, columns] & matrix[columns, rows].T).any():
                raise InputError("The matrix has a loop, or a pair that is joined both ways.")
    return scores


def checked_names(names: Iterable[str], order: int) -> tuple[str, ...]:
    given = tuple(canonical(str(name)) for name in names)
    if len(given) != order or len(set(given)) != order:
        raise InputError(f"There must be {order} different names, one for each vertex.")
    for name in given:
        if not name or name != name.strip() or _UNPRINTABLE.search(name):
            raise InputError(
                f"The name {clipped(name)!r} is empty, has a space at one end, or has a "
                "control character."
            )
    return given
