"""Where the layer that can draw leaves its painter, for what Jupyter shows as a picture."""

from collections.abc import Callable

painter: Callable[[object], object]
"""Makes the picture of a graph, a ranking or a step. `tis_gui/__init__.py` sets it."""
