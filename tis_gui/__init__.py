"""Tournaments with a given imbalance set, after M. A. Khan, arXiv:1402.2456.

Importing this package does not import Qt. See docs/api.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from tis_gui.version import __version__

if TYPE_CHECKING:
    from tis_gui.core.basics.errors import (
        ExportError,
        InputError,
        LimitError,
        NoTournamentError,
        TisError,
    )
    from tis_gui.core.constructions.algorithm import algorithm_steps
    from tis_gui.core.constructions.moves import Stage, Step
    from tis_gui.core.constructions.smallest import minimal_order
    from tis_gui.core.graphs.tournament import OrientedGraph, Tournament
    from tis_gui.core.numbers.decision import Verdict, decide
    from tis_gui.core.numbers.equal_sums import equal_sum_sequences
    from tis_gui.export import write
    from tis_gui.formats.reading.files import read
    from tis_gui.formats.typed import parse_set
    from tis_gui.questions import (
        realize,
        realize_imbalance_sequence,
        realize_score_sequence,
        realize_score_set,
    )
else:
    # Names are loaded on first use, so that the window can set numpy up before it is imported.
    _HOMES = {
        "core.constructions.algorithm": "algorithm_steps",
        "core.numbers.decision": "Verdict decide",
        "core.numbers.equal_sums": "equal_sum_sequences",
        "core.basics.errors": "ExportError InputError LimitError NoTournamentError TisError",
        "questions": (
            "realize realize_imbalance_sequence realize_score_sequence realize_score_set"
        ),
        "core.constructions.smallest": "minimal_order",
        "core.constructions.moves": "Stage Step",
        "core.graphs.tournament": "OrientedGraph Tournament",
        "export": "write",
        "formats.reading.files": "read",
        "formats.typed": "parse_set",
    }

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names.split():
                globals()[name] = getattr(import_module(f"tis_gui.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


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
