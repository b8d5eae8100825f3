"""The constructions, as generators of moves. They hold no words. Start at `algorithm.py`."""

from tis_gui.core.constructions import old_pickles

old_pickles.install()
