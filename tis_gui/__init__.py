"""Tournaments with a given imbalance set, after M. A. Khan, arXiv:1402.2456.

Importing this package does not import Qt. See docs/api.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from tis_gui.version import __version__

if TYPE_CHECKING:
    from tis_gui.answers import (
        algorithm_steps,
        complete,
        decide,
        minimal_order,
        realize,
        realize_imbalance_sequence,
        realize_score_sequence,
        realize_score_set,
    )
    from tis_gui.core.basics.errors import (
        ExportError,
        InputError,
        LimitError,
        NoTournamentError,
        TisError,
    )
    from tis_gui.core.constructions.moves import Stage
    from tis_gui.core.graphs.tournament import OrientedGraph, Tournament
    from tis_gui.core.graphs.upsets import Ranking, fewest_upsets
    from tis_gui.core.numbers.equal_sums import equal_sum_sequences
    from tis_gui.core.numbers.orders import Orders
    from tis_gui.exploring import (
        all_tournaments,
        count_tournaments,
        imbalance_sequences,
        is_isomorphic,
        orders,
        random_tournament,
        symmetric_tournaments,
    )
    from tis_gui.export.api import write
    from tis_gui.fact_table import facts
    from tis_gui.formats.typed import parse_set
    from tis_gui.lesson.step import Step
    from tis_gui.lesson.verdicts import Verdict
    from tis_gui.opening import read
else:
    # Names are loaded on first use, so that the window can set numpy up before it is imported.
    _HOMES = {
        "answers": (
            "algorithm_steps complete decide minimal_order realize realize_imbalance_sequence "
            "realize_score_sequence realize_score_set"
        ),
        "core.basics.errors": "ExportError InputError LimitError NoTournamentError TisError",
        "core.constructions.moves": "Stage",
        "core.graphs.tournament": "OrientedGraph Tournament _blank_graph",
        "core.numbers.equal_sums": "equal_sum_sequences",
        "core.graphs.upsets": "Ranking fewest_upsets",
        "core.numbers.orders": "Orders",
        "exploring": (
            "all_tournaments count_tournaments imbalance_sequences is_isomorphic orders "
            "random_tournament symmetric_tournaments"
        ),
        "fact_table": "facts",
        "export.api": "write",
        "opening": "read",
        "questions": "_restored_question",
        "formats.typed": "parse_set",
        "lesson.step": "Step",
        "lesson.verdicts": "Verdict",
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
    "Orders",
    "OrientedGraph",
    "Ranking",
    "Stage",
    "Step",
    "TisError",
    "Tournament",
    "Verdict",
    "__version__",
    "algorithm_steps",
    "all_tournaments",
    "complete",
    "count_tournaments",
    "decide",
    "equal_sum_sequences",
    "facts",
    "fewest_upsets",
    "imbalance_sequences",
    "is_isomorphic",
    "minimal_order",
    "orders",
    "parse_set",
    "random_tournament",
    "read",
    "realize",
    "realize_imbalance_sequence",
    "realize_score_sequence",
    "realize_score_set",
    "symmetric_tournaments",
    "write",
]
