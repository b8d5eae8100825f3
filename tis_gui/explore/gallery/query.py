"""What is asked of a gallery: which tournaments, in what sequence, and on what condition."""

from dataclasses import dataclass
from enum import StrEnum

from tis_gui.explore.fact_table import AUTOMORPHISMS, FACTS, Fact

MOST_VALUE = 999_999_999
SEEDS = range(10**9)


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


@dataclass(frozen=True)
class Query:
    """`sort` and `only` are keys of facts, or empty. A fact of yes or no has the values 1 and 0."""

    which: Which = Which.ALL
    sort: str = ""
    descending: bool = False
    only: str = ""
    relation: Relation = Relation.EXACTLY
    value: int = 0
    seed: int = 0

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
