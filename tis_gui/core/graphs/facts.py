"""Facts about a tournament: strong components, directed triangles, kings, a Hamiltonian path."""

from collections.abc import Iterator
from itertools import islice
from math import comb

import numpy as np

from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Array, OrientedGraph, tiles

MOST_TRIANGLES_LISTED = 1000


def strong_components(graph: OrientedGraph) -> list[Array]:
    """Each component beats all later ones, and lists its vertices by falling score.

    A component ends wherever Theorem 1.3 holds with equality, so the cost is one sort.
    """
    imbalances = np.array(graph.imbalances)
    ranking = np.argsort(-imbalances, kind="stable")
    j = np.arange(1, graph.order + 1)
    ends = j[np.cumsum(imbalances[ranking]) == j * (graph.order - j)]
    return np.split(ranking, ends[:-1])


def triangle_count(graph: OrientedGraph) -> int:
    """A triple is a directed triangle unless one of its vertices beats the other two."""
    return comb(graph.order, 3) - sum(comb(score, 2) for score in graph.scores)


def directed_triangles(
    graph: OrientedGraph, components: list[Array], progress: Progress = silent
) -> list[tuple[int, int, int]]:
    """The first MOST_TRIANGLES_LISTED triangles, each as a → b → c → a."""

    def triangles() -> Iterator[tuple[int, int, int]]:
        for component in components:
            members = np.sort(component)
            for place, a in enumerate(members[:-2].tolist()):
                later = members[place + 1 :]
                wins = graph.matrix[a, later] > 0
                beaten, victors = later[wins], later[~wins]
                for part in tiles(len(beaten)):
                    progress(None, "Listing triangles")
                    closing = np.argwhere(graph.matrix[np.ix_(beaten[part], victors)])
                    for b, c in closing[:MOST_TRIANGLES_LISTED].tolist():
                        yield a, int(beaten[part][b]), int(victors[c])

    return list(islice(triangles(), MOST_TRIANGLES_LISTED))


def kings(graph: OrientedGraph, top: Array, progress: Progress = silent) -> list[int]:
    """The vertices that reach every other in one or two arcs; all lie in the `top` component."""
    beats: list[int] = []
    for vertex in top:
        progress(len(beats) / len(top) / 2, "Finding kings")
        row = np.packbits(graph.matrix[vertex].take(top), bitorder="little")
        beats.append(int.from_bytes(row.tobytes(), "little"))
    everyone = (1 << len(top)) - 1
    found = []
    skip, jump = 0, round(0.618 * len(top))
    for place, beaten in enumerate(beats):
        progress(0.5 + place / len(top) / 2, "Finding kings")
        unreached = everyone ^ beaten ^ 1 << place
        while unreached:
            # The lowest bit has the highest score, so it is the likeliest to be out of reach.
            ways = beaten & ~beats[_lowest_bit(unreached)]
            if not ways:
                break
            # Neighbouring vertices tend to beat the same ones, so jump about among the ways.
            skip = (skip + jump) % ways.bit_length()
            unreached &= ~beats[skip + _lowest_bit(ways >> skip)]
        else:
            found.append(int(top[place]))
    return sorted(found)


def hamiltonian_path(graph: OrientedGraph, progress: Progress = silent) -> list[int]:
    """All vertices, each beating the next (Rédei), by binary insertion: O(n log n) look-ups."""
    beats = graph.matrix.item
    path: list[int] = []
    for vertex in range(graph.order):
        progress(vertex / graph.order, "Finding a Hamiltonian path")
        low, high = 0, len(path)
        while low < high:  # path[low − 1] beats the vertex, and it beats path[high]
            middle = (low + high) // 2
            if beats(vertex, path[middle]):
                high = middle
            else:
                low = middle + 1
        path.insert(low, vertex)
    return path


def _lowest_bit(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def count_upsets(matrix: Array, line: Array) -> int:
    """The arcs that point backwards when the vertices stand in this line."""
    return int(np.count_nonzero(np.tril(matrix[line][:, line])))
