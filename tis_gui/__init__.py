"""Tournaments with a given imbalance set, after M. A. Khan, arXiv:1402.2456.

Importing this package does not import Qt. See docs/api.md.
"""

from typing import TYPE_CHECKING

from tis_gui.core.algorithm import algorithm_steps
from tis_gui.core.decision import Verdict, decide
from tis_gui.core.equal_sums import equal_sum_sequences
from tis_gui.core.errors import ExportError, InputError, LimitError, NoTournamentError, TisError
from tis_gui.core.questions import (
    realize,
    realize_imbalance_sequence,
    realize_score_sequence,
    realize_score_set,
)
from tis_gui.core.smallest import minimal_order
from tis_gui.core.steps import Stage, Step
from tis_gui.core.tournament import OrientedGraph, Tournament
from tis_gui.formats.typed import parse_set
from tis_gui.version import __version__

if TYPE_CHECKING:
    from tis_gui.export import write
    from tis_gui.formats.reading import read
else:

    def __getattr__(name: str) -> object:
        # Loaded on first use, since the window does not need them to start.
        if name == "write":
            from tis_gui.export import write

            return write
        if name == "read":
            from tis_gui.formats.reading import read

            return read
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__all__ = [
    "ExportError",
    "InputError",
    "LimitError",
    "NoTournamentError",
    "OrientedGraph",
    "Stage",
    "Step",
    "TisError",
    "Tournament",
    "Verdict",
    "__version__",
    "algorithm_steps",
    "decide",
    "equal_sum_sequences",
    "minimal_order",
    "parse_set",
    "read",
    "realize",
    "realize_imbalance_sequence",
    "realize_score_sequence",
    "realize_score_set",
    "write",
]
