"""Room for nodes whose names another program will write inside them. All lengths are points."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from tis_gui.core.graphs.tournament import Array

_FONT_SIZE = 14  # Graphviz's
_MARGINS = 16
_LEAST_SIDE = 36
_LONGEST_IN_A_CIRCLE = 5
_MOST_SPREAD_NODES = 2000  # each pair is looked at
_MOST_SCALE = 60  # nodes that the user has put on top of each other stay so


def fit_circles(names: Sequence[str]) -> bool:
    return max(map(len, names)) <= _LONGEST_IN_A_CIRCLE


def _ems(character: str) -> float:
    """No less than it takes in the usual fonts."""
    is_narrow = character.isascii() and not character.isupper() and character not in "mw@%&#+<=>^~"
    return 0.66 if is_narrow else 1.1 if unicodedata.east_asian_width(character) != "W" else 1.4


def node_sizes(names: Sequence[str]) -> Array:
    """The width and height of each: an ellipse round its text's box, or a circle."""
    texts = np.array([sum(map(_ems, name)) for name in names]) * _FONT_SIZE
    widths = np.maximum(np.sqrt(2) * (texts + _MARGINS), _LEAST_SIDE)
    heights = widths if fit_circles(names) else np.full(len(names), _LEAST_SIDE + 4)
    return np.stack([widths, heights], axis=1)


def spread_out(positions: Array, sizes: Array) -> Array:
    """The same figure, enlarged as far as it takes to part the nodes."""
    if len(positions) > _MOST_SPREAD_NODES:
        return positions
    is_round = bool((sizes[:, 0] == sizes[:, 1]).all())
    scale = 1.0
    for node in range(len(positions) - 1):
        later = slice(node + 1, len(positions))
        apart = abs(positions[later] - positions[node]) / ((sizes[later] + sizes[node]) / 2)
        share = np.hypot(*apart.T) if is_round else apart.max(axis=1)
        scale = max(scale, 1 / share[share > 1 / _MOST_SCALE].min(initial=1))
    return positions * scale
