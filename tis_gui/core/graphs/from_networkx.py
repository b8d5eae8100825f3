"""The matrix of a networkx graph. networkx is slow to import, and is never imported for this."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeGuard

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import clipped

if TYPE_CHECKING:
    import networkx as nx
    from numpy.typing import NDArray


def is_networkx(graph: object) -> TypeGuard[nx.Graph[Any]]:
    """The class is asked, and not the module, which another thread may be importing."""
    return any(
        base.__name__ == "Graph" and base.__module__.partition(".")[0] == "networkx"
        for base in graph.__class__.__mro__
    )


def matrix_of(graph: object) -> NDArray[np.uint8]:
    if not is_networkx(graph):
        raise InputError(f"Expected a networkx DiGraph, not {type(graph).__name__}.")
    if not graph.is_directed():
        raise InputError("The networkx graph is undirected, so it does not say who wins.")
    if not len(graph):
        raise InputError("The networkx graph has no vertex.")
    check_order(len(graph))
    place = {node: index for index, node in enumerate(graph)}
    matrix = np.zeros((len(place), len(place)), np.uint8)
    for winner, loser in graph.edges():
        i, j = place[winner], place[loser]
        if i == j:
            raise InputError(f"The networkx graph has a loop at {clipped(str(winner))}.")
        if matrix[i, j] or matrix[j, i]:
            pair = f"{clipped(str(winner))} and {clipped(str(loser))}"
            raise InputError(f"The networkx graph has more than one arc between {pair}.")
        matrix[i, j] = 1
    return matrix
