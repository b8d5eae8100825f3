"""Where the layer that can draw leaves its painter, for what Jupyter shows as a picture."""

from collections.abc import Callable

painter: Callable[[object, str], object]
"""Makes a graph, a ranking or a step into “svg” or “png”. `tis_gui/__init__.py` sets it."""
