"""How the user has arranged the drawing of one graph."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

ORDERS = ("imbalance", "upsets", "hand")
CAPTIONS = ("imbalance", "score", "name", "nothing")
MOST_READABLE_ORDER = 32
"""Up to here each vertex has room for its own disc, and each arc can be followed."""
MOST_DRAWN_ORDER = 200
FARTHEST_PLACE = 2.0


@dataclass(frozen=True)
class Arrangement:
    """Immutable, and false if nothing is arranged. Vertices are indices.

    Without `order_by`, the ranking view has the fewest upsets and the matrix goes by imbalance.
    Without `caption`, vertices show what the question counts in.
    """

    order_by: str = ""
    line: tuple[int, ...] = ()
    """The ranking made by hand, or the best found so far for the fewest upsets."""
    proved: bool | None = None
    """Whether `line` has the fewest upsets; None until a search for them has ended."""
    seats: tuple[int, ...] = ()
    """The vertex on each seat of the circle, clockwise from the top."""
    places: tuple[tuple[int, float, float], ...] = ()
    """(vertex, x, y) for those moved off their seats, in radii from the centre, with y down."""
    gaps: bool = False
    every_arc: bool = False
    caption: str = ""
    names: tuple[tuple[int, str], ...] = ()
    marked_vertices: frozenset[int] = frozenset()
    marked_pairs: frozenset[tuple[int, int]] = frozenset()

    def __bool__(self) -> bool:
        return self.chosen != UNARRANGED

    @property
    def chosen(self) -> "Arrangement":
        """Without what a solver found, which is not the user's work."""
        return self if self.order_by == "hand" else replace(self, line=(), proved=None)

    @property
    def is_work(self) -> bool:
        """Whether this is more than a way of looking, and so is worth saving."""
        marks = self.marked_vertices or self.marked_pairs
        return bool(self.order_by == "hand" or self.seats or self.places or self.names or marks)

    @property
    def for_another_graph(self) -> "Arrangement":
        order_by = self.order_by if self.order_by != "hand" else ""
        return Arrangement(order_by, gaps=self.gaps, caption=self.caption)

    def order_in(self, view: str) -> str:
        return self.order_by or ("upsets" if view == "ranking" else "imbalance")

    def wants_fewest_upsets(self, view: str) -> bool:
        return view != "circle" and self.order_in(view) == "upsets"

    def placing(self, vertex: int, x: float, y: float) -> "Arrangement":
        x, y = (round(min(max(v, -FARTHEST_PLACE), FARTHEST_PLACE), 4) for v in (x, y))
        return replace(self, places=(*self._places_but(vertex), (vertex, x, y)))

    def seating(self, vertex: int, seat: int, seats: Sequence[int]) -> "Arrangement":
        """Swap a vertex with the one on this seat. `seats` are the present ones."""
        other = seats[seat]
        swapped = tuple({vertex: other, other: vertex}.get(v, v) for v in seats)
        return replace(self, seats=swapped, places=self._places_but(vertex))

    def _places_but(self, vertex: int) -> tuple[tuple[int, float, float], ...]:
        return tuple(place for place in self.places if place[0] != vertex)

    def ranking(self, vertex: int, place: int, line: Sequence[int]) -> "Arrangement":
        """Move a vertex to this place. `line` is the present ranking."""
        others = [v for v in line if v != vertex]
        moved = (*others[:place], vertex, *others[place:])
        return replace(self, order_by="hand", line=moved, proved=None)

    def naming(self, vertex: int, name: str) -> "Arrangement":
        """An empty name brings the old one back."""
        names = dict(self.names) | {vertex: name}
        return replace(self, names=tuple(sorted(item for item in names.items() if item[1])))

    def marking(self, vertex: int | None, pair: tuple[int, int] | None = None) -> "Arrangement":
        """Mark a vertex or the arc of a pair, or take its mark away."""
        if pair:
            return replace(self, marked_pairs=self.marked_pairs ^ {(min(pair), max(pair))})
        assert vertex is not None
        return replace(self, marked_vertices=self.marked_vertices ^ {vertex})


UNARRANGED = Arrangement()
