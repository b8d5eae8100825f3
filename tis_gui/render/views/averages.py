"""The share of wins in squares of a matrix that has more rows than there are pixels for."""

from collections import deque
from math import ceil
from typing import NamedTuple
from weakref import ReferenceType, ref

import numpy as np

from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Array, OrientedGraph

SHADES = 17
_SUMMARY_CELLS = 2500
_DIRECT_SPAN = 3000  # up to here, a view is added up from the matrix itself


class _Sums(NamedTuple):
    """For one graph in one order: the wins in each square of `stride` rows and columns."""

    graph: "ReferenceType[OrientedGraph]"
    key: object
    stride: int
    wins: Array


_summaries: deque[_Sums] = deque(maxlen=2)
_views: deque[_Sums] = deque(maxlen=2)


def _kept(store: deque[_Sums], graph: OrientedGraph, key: object) -> _Sums | None:
    return next((sums for sums in list(store) if sums.graph() is graph and sums.key == key), None)


def _square_sums(
    matrix: Array, rows: Array, columns: Array, stride: int, progress: Progress = silent
) -> Array:
    starts = np.arange(0, len(columns), stride)
    sums = np.empty((len(starts), len(starts)), np.int32)
    for i, start in enumerate(starts.tolist()):
        progress(i / len(starts), "Averaging the matrix")
        band = matrix[rows[start : start + stride]].sum(axis=0, dtype=np.int32)
        sums[i] = np.add.reduceat(band[columns], starts)
    return sums


def prepare_averages(
    graph: OrientedGraph, line: Array, progress: Progress = silent
) -> _Sums | None:
    """Add up a large matrix once, so that no view of it has to. None if it is not that large."""
    if graph.order <= _DIRECT_SPAN:
        return None
    if not (summary := _kept(_summaries, graph, line.tobytes())):
        stride = 2 * ceil(graph.order / _SUMMARY_CELLS / 2)
        wins = _square_sums(graph.matrix, line, line, stride, progress)
        _summaries.append(summary := _Sums(ref(graph), line.tobytes(), stride, wins))
    return summary


def averages(
    graph: OrientedGraph, line: Array, top: int, left: int, span: int, most_cells: int
) -> tuple[Array, Array, Array]:
    """A shade below SHADES for each square, and a vertex from each row and column of squares.

    A square has an even side, since ties in Max Realization and Add Arcs make stripes of period 2.
    """
    key = line.tobytes(), top, left, span, most_cells
    if not (view := _kept(_views, graph, key)):
        summary = prepare_averages(graph, line) if span > _DIRECT_SPAN else None
        unit = summary.stride if summary else 2
        stride = unit * ceil(span / most_cells / unit)
        count = ceil(span / stride)
        if summary:
            first_row, first_column, cells = top // unit, left // unit, ceil(span / unit)
            rows, columns = (np.arange(first, first + cells) for first in (first_row, first_column))
            wins = _square_sums(summary.wins, rows, columns, stride // unit)
        else:
            wins = _square_sums(
                graph.matrix, line[top : top + span], line[left : left + span], stride
            )
        sides = np.minimum(stride, span - stride * np.arange(count))
        shades = np.minimum(wins / np.outer(sides, sides), 1) * (SHADES - 1)
        _views.append(view := _Sums(ref(graph), key, stride, shades.round().astype(np.uint8)))
    stride = view.stride
    return view.wins, line[top : top + span : stride], line[left : left + span : stride]
