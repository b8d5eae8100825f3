"""What is asked of a gallery: which tournaments, in what sequence, and on what condition."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from tis_gui.explore.control import Control
from tis_gui.explore.fact_table import AUTOMORPHISMS, FACTS, Fact

MOST_VALUE = 999_999_999
SEEDS = range(10**9)

MOST_IN_A_TURN = 32
"""The largest order at which a tournament is drawn so that its symmetry shows."""


class Which(StrEnum):
    ALL = "all"
    SYMMETRIC = "symmetric"
    RANDOM = "random"
    LABELLED = "labelled"
    """Random, with the same chance for each labelled tournament."""

    @property
    def is_random(self) -> bool:
        return self in (Which.RANDOM, Which.LABELLED)


class Relation(StrEnum):
    EXACTLY = "exactly"
    AT_MOST = "at most"
    AT_LEAST = "at least"

    def holds(self, value: int, bound: int) -> bool:
        if self is Relation.EXACTLY:
            return value == bound
        return value <= bound if self is Relation.AT_MOST else value >= bound


MEASURED = {key: fact for key, fact in FACTS.items() if fact.measure}
SORTABLE = {key: fact for key, fact in MEASURED.items() if fact.extremes}
_POOLS = {
    Which.ALL: "All",
    Which.SYMMETRIC: "Symmetric only",
    Which.RANDOM: "Random",
    Which.LABELLED: "Random, labelled",
}
_SIGNS = {Relation.EXACTLY: "=", Relation.AT_MOST: "≤", Relation.AT_LEAST: "≥"}


@dataclass(frozen=True)
class Query:
    """`sort` and `only` are keys of facts, or empty. A fact of yes or no has the values 1 and 0."""

    which: Annotated[Which, Control(label="Which tournaments", choices=_POOLS)] = Which.ALL
    sort: Annotated[str, Control(allowed=SORTABLE)] = ""
    descending: Annotated[bool, Control()] = False
    only: Annotated[str, Control(allowed=MEASURED)] = ""
    relation: Annotated[
        Relation,
        Control(label="Relation", choices=_SIGNS, applies=lambda query: query.has_number),
    ] = Relation.EXACTLY
    value: Annotated[
        int,
        Control(
            label="Value", allowed=range(MOST_VALUE + 1), applies=lambda query: query.has_number
        ),
    ] = 0
    seed: Annotated[int, Control(allowed=SEEDS)] = 0

    @property
    def has_number(self) -> bool:
        """Whether its condition is on a number."""
        return bool(self.only and MEASURED[self.only].unit)

    @property
    def is_yes_or_no(self) -> bool:
        """Whether its condition is on a fact of yes or no."""
        return bool(self.only) and not self.has_number

    @property
    def facts(self) -> list[Fact]:
        """Those that must be worked out for each tournament."""
        return [FACTS[key] for key in dict.fromkeys((self.sort, self.only)) if key]

    @property
    def is_plain(self) -> bool:
        """Whether it simply lists its pool."""
        return self.which is Which.ALL and not self.facts

    @property
    def shows_symmetry(self) -> bool:
        return self.which is Which.SYMMETRIC or AUTOMORPHISMS in self.facts
