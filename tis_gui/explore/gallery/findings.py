"""How far a search has come, and the words for it. Only what is proved is claimed."""

from functools import partial
from typing import NamedTuple

from tis_gui.core.basics.notation import counted
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.explore.fact_table import FACTS, UPSETS
from tis_gui.explore.gallery.exhibits import Exhibit, GalleryExport
from tis_gui.explore.gallery.pools import OfFile, Pool
from tis_gui.explore.gallery.query import Query, Which

MOST_KEPT = 20_000
_MOST_VALUES = 12


class Hit(NamedTuple):
    """One that meets the query. `rank` is what it is sorted by."""

    rank: int
    number: int
    graph: OrientedGraph
    repeats: int = 0
    """The number of an earlier random draw that is isomorphic to it."""


class Findings(NamedTuple):
    pool: Pool
    query: Query
    total: int | None = None
    """The size of the whole pool, if that is known."""
    examined: int = 0
    matches: int = 0
    hits: tuple[Hit, ...] = ()
    """The first of the matches, up to MOST_KEPT."""
    exhibits: tuple[Exhibit, ...] = ()
    """The first of the hits, ready to be drawn."""
    ranks: tuple[tuple[int, int], ...] = ()
    """Each rank, from the first, with how many matches have it."""
    fixed_facts: frozenset[str] = frozenset()
    """The keys of those that the imbalances make the same for the whole pool."""
    left_out: int = 0
    first_left_out: int = 0
    unproved: int = 0
    has_ended: bool = False
    is_uniform: bool = False
    mine: tuple[int, ...] = ()
    """The numbers of the hits that are isomorphic to the tournament on the canvas."""
    mine_belongs: bool | None = None
    """Whether that one meets the query, where this can be said without finding it."""

    @property
    def is_complete(self) -> bool:
        """Whether nothing is left to examine."""
        is_listed = self.query.which is Which.ALL or isinstance(self.pool, OfFile)
        return self.has_ended or (is_listed and self.examined == self.total)

    @property
    def is_drawn(self) -> bool:
        """Whether these are independent random draws, which stand for no more than themselves."""
        return self.query.which.is_random and not isinstance(self.pool, OfFile)

    @property
    def claim(self) -> str:
        """Empty for a plain list."""
        if self.query.is_plain:
            return ""
        sentences = self._scope(), self._condition(), self._extreme(), *self._doubts()
        return " ".join(filter(None, sentences))

    @property
    def for_export(self) -> GalleryExport:
        """A plain list is exported whole, and any other as far as it has been found."""
        pool, query = self.pool, self.query
        is_of_classes = not (isinstance(pool, OfFile) or self.is_drawn)
        if self.query.is_plain:
            size = self.examined if self.is_complete else self.total
            return GalleryExport(
                pool.title, "", query, size, is_of_classes, partial(pool.stream, query)
            )
        hits = self.hits[: len(self.exhibits) if self.is_drawn and not query.facts else None]
        numbered = [(hit.number, hit.graph) for hit in hits]
        return GalleryExport(
            pool.title,
            self.claim,
            query,
            len(hits),
            is_of_classes,
            lambda _: numbered,
            self._shortfall,
            self.is_drawn,
        )

    def _scope(self) -> str:
        which, examined = self.query.which, self.examined
        if self.is_drawn:
            draws = f"{counted(examined, 'random draw')}" if self.query.facts else "Random draws"
            if not self.is_uniform:
                return f"{draws} by reversing triangles, past counting: not proved uniform."
            each = "labelled tournament" if which is Which.LABELLED else "isomorphism class"
            return f"{draws}, with exactly the same chance for each {each}."
        if which is Which.SYMMETRIC and not isinstance(self.pool, OfFile):
            among = f" among the {self.total:,}" if self.total and self.total > 1 else ""
            if not self.is_complete:
                return f"{counted(examined, 'symmetric one')} found so far{among}."
            if not examined:
                return f"There is no symmetric one{among}."
            return f"{counted(examined, 'symmetric one')}{among}: the list is complete."
        if not self.query.facts and which.is_random:
            return "The file, shuffled."
        if self.is_complete:
            return "Examined the only one." if examined == 1 else f"Examined all {examined:,}."
        return f"Examined {examined:,}{f' of {self.total:,}' if self.total else ' so far'}."

    def _condition(self) -> str:
        query = self.query
        terms = []
        if query.which is Which.SYMMETRIC and isinstance(self.pool, OfFile):
            terms.append("symmetric")
        if query.only and (fact := FACTS[query.only]).unit:
            terms.append(f"with {query.relation} {counted(query.value, fact.unit, fact.plural)}")
            if self.unproved and fact is UPSETS:
                terms[-1] = f"proved to have {terms[-1].removeprefix('with ')}"
        elif query.only:
            terms.append(FACTS[query.only].summary(bool(query.value)))
        if not terms:
            return ""
        words = " and ".join(terms)
        return f"{words[0].upper()}{words[1:]}: {f'{self.matches:,}' if self.matches else 'none'}."

    def _extreme(self) -> str:
        if not (self.query.sort and self.hits):
            return ""
        name, value = FACTS[self.query.sort].extremes[self.query.descending], abs(self.hits[0].rank)
        how_far = "" if self.is_complete else " so far"
        if (
            self.is_drawn
            or self.left_out
            or self.unproved
            or (self.is_complete and self.query.only)
        ):
            how_far = " among these"
        if self.unproved and self.query.sort == UPSETS.key:
            return "" if self.query.descending else f"{name} found: {value:,}."
        rank, count = self.ranks[0]
        repeats = sum(bool(hit.repeats) for hit in self.hits if hit.rank == rank)
        among = f", with {counted(repeats, 'repeat')}" if repeats else ""
        return f"{name}{how_far}: {value:,}, in {count:,} of them{among}."

    @property
    def spread(self) -> str:
        """How many have each value of the fact that they are sorted by, after the extreme."""
        if len(self.ranks) < 2 or (self.unproved and self.query.sort == UPSETS.key):
            return ""
        parts = [f"{abs(rank):,} in {count:,}" for rank, count in self.ranks[1:_MOST_VALUES]]
        if others := sum(count for _, count in self.ranks[_MOST_VALUES:]):
            parts.append(f"other values in {others:,}")
        return f"Then {'; '.join(parts)}."

    @property
    def constant_facts(self) -> frozenset[str]:
        return frozenset(FACTS) if self.total == 1 else self.fixed_facts

    @property
    def _shortfall(self) -> str:
        """Random draws stand for no more than themselves."""
        lacks_some = not self.is_complete or self.left_out or self.matches > len(self.hits)
        may_lack_some = self.unproved and self.query.only == UPSETS.key
        if self.is_drawn or not (lacks_some or may_lack_some):
            return ""
        return f"This list may be incomplete. {self.claim}"

    def _doubts(self) -> list[str]:
        doubts = []
        if self.unproved:
            doubts.append(
                f"For {self.unproved:,} of those examined, the upsets are only an upper bound."
            )
        if self.left_out:
            more = f" and {self.left_out - 1:,} more" if self.left_out > 1 else ""
            doubts.append(
                f"Left out: no. {self.first_left_out:,}{more}. The facts need a tournament that is "
                "within their limits."
            )
        if self.matches > len(self.hits):
            doubts.append(f"Only the first {len(self.hits):,} are kept.")
        return doubts

    @property
    def about_mine(self) -> str:
        if self.mine:
            return f"The one on the canvas is no. {self.mine[0]:,}."
        if self.mine_belongs is None:
            return ""
        if self.mine_belongs:
            return "The one on the canvas belongs in this gallery, but has not come up yet."
        return "The one on the canvas does not belong in this gallery."
