"""How the user has arranged the drawing of one graph."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Annotated, Any, Self

from tis_gui.core.graphs.isomorphism import MAX_GROUP_ORDER
from tis_gui.core.graphs.sketch import pairs_without
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.documents.option import Option, options_of

MOST_READABLE_ORDER = 32
"""Up to here each vertex has room for its own disc, and each arc can be followed."""
MOST_DRAWN_ORDER = 200
FARTHEST_PLACE = 2.0


class SortBy(StrEnum):
    """What puts the vertices in line, in the ranking view and the matrix."""

    UPSETS = "upsets"
    IMBALANCE = "imbalance"
    HAND = "hand"


@dataclass(frozen=True, kw_only=True)
class ViewRow:
    """What the window, the documents and the exports ask about a view."""

    label: str
    """With & before its access key."""
    shortcut: str
    has_circle: bool = False
    has_ranking: bool = False
    has_matrix: bool = False
    legend_rows: int = 2
    suits_drawing: bool = True
    """Whether a new drawing by hand stays in this view."""
    how_to_move: str = "Drag from the winner to the loser, or click the two in turn."

    @property
    def has_line(self) -> bool:
        """Whether it puts the vertices in line, and so can be sorted."""
        return self.has_ranking or self.has_matrix

    @property
    def sorting(self) -> SortBy:
        """The order of that line until the user chooses one. The circle takes the ranking's."""
        return SortBy.IMBALANCE if self.has_matrix else SortBy.UPSETS

    @property
    def draws_arcs(self) -> bool:
        return self.has_circle or self.has_ranking


class View(StrEnum):
    """Each view's name in files, and its row. Its picture is in `render/scene.py`.

    They stand in the order of their keys, which is that of the tabs.
    """

    row: ViewRow

    def __new__(cls, name: str, *row: ViewRow) -> Self:
        # The star is for mypy, which holds the look-up `View(name)` to this signature.
        view = str.__new__(cls, name)
        view._value_ = name
        (view.row,) = row
        return view

    CIRCLE = "circle", ViewRow(label="&Circle", shortcut="Ctrl+1", has_circle=True)
    MATRIX = (
        "matrix",
        ViewRow(
            label="&Matrix",
            shortcut="Ctrl+2",
            has_matrix=True,
            how_to_move="Click a cell, and its row beats its column.",
        ),
    )
    BOTH = "both", ViewRow(label="&Both", shortcut="Ctrl+3", has_circle=True, has_matrix=True)
    RANKING = (
        "ranking",
        ViewRow(
            label="&Ranking",
            shortcut="Ctrl+4",
            has_ranking=True,
            legend_rows=3,
            suits_drawing=False,
            how_to_move="Click the winner, and then the loser.",
        ),
    )

    @property
    def for_drawing(self) -> "View":
        """The view in which a drawing by hand starts, coming from this one."""
        return self if self.row.suits_drawing else View.CIRCLE


class VertexCaption(StrEnum):
    IMBALANCE = "imbalance"
    SCORE = "score"
    NAME = "name"
    NOTHING = "nothing"
    NEED = "need"
    """The wins so far and the wins wanted, in a sketch with targets."""


SORT_LABELS = {
    SortBy.UPSETS: "Fewest upsets",
    SortBy.IMBALANCE: "By imbalance",
    SortBy.HAND: "By hand",
}


@dataclass(frozen=True, eq=False, kw_only=True)
class PageOption(Option):
    """A way of looking at a page. It is off or None unless it is chosen."""

    change: str
    """What Undo calls a change of it."""
    matters: Callable[[View, int], bool] = lambda view, order: True
    """Whether the View menu and a right click offer it, in this view and at this order."""
    in_menu: bool = True
    """If not, only a control of its own offers it. Its command exists all the same."""
    fits: Callable[[OrientedGraph], bool] = lambda graph: True
    """Whether it can be used on this graph."""
    outlasts_graph: bool = True
    """Whether it stays when the page takes another graph."""
    window_only: tuple[object, ...] = ()
    """Choices that need the user's own work, and so fit one graph only."""
    member: str = ""
    """Its name in a document, where that is not the field's."""

    def __post_init__(self) -> None:
        assert not self.default, "a document that lacks the option must mean its default"

    @property
    def words(self) -> list[Any]:
        return [choice for choice in self.choices if choice not in self.window_only]


@dataclass(frozen=True)
class Arrangement:
    """Immutable, and false if nothing is arranged. Vertices are indices.

    Without `sort_by`, the ranking view has the fewest upsets and the matrix goes by imbalance.
    Without `caption`, vertices show what the question counts in, or the wins that they need.
    """

    sort_by: Annotated[
        SortBy | None,
        PageOption(
            "&Order of the ranking",
            "the order of the ranking view or the matrix",
            change="change of order",
            choices=SORT_LABELS,
            window_only=(SortBy.HAND,),
            matters=lambda view, order: view.row.has_line,
            keyword="rank",
            member="order_by",
        ),
    ] = None
    caption: Annotated[
        VertexCaption | None,
        PageOption(
            "&Vertices show",
            "what the vertices show",
            change="change of captions",
            choices={caption: caption.capitalize() for caption in VertexCaption}
            | {VertexCaption.NEED: "Wins and target"},
            window_only=(VertexCaption.NEED,),
            keyword="vertices",
        ),
    ] = None
    gaps: Annotated[
        bool,
        PageOption(
            "&Gaps between classes",
            "leave gaps between the circle's classes",
            change="gaps",
            matters=lambda view, order: view.row.has_circle,
        ),
    ] = False
    every_arc: Annotated[
        bool,
        PageOption(
            f"Dra&w every arc (up to order {MOST_DRAWN_ORDER})",
            f"up to order {MOST_DRAWN_ORDER}",
            change="every arc",
            matters=lambda view, order: view.row.draws_arcs and order > MOST_READABLE_ORDER,
            fits=lambda graph: graph.order <= MOST_DRAWN_ORDER,
            outlasts_graph=False,
        ),
    ] = False
    symmetry: Annotated[
        bool,
        PageOption(
            "Show the s&ymmetry",
            "seat the circle so that a turn is an automorphism, or else colour the orbits",
            change="showing of the symmetry",
            matters=lambda view, order: view.row.has_circle,
            fits=lambda graph: graph.is_tournament and graph.order <= MAX_GROUP_ORDER,
            outlasts_graph=False,
        ),
    ] = False
    hide_undecided: Annotated[
        bool,
        PageOption(
            "&Hide undecided pairs",
            "draw no line for a tied or missing pair of results",
            change="hiding of undecided pairs",
            matters=lambda view, order: view.row.draws_arcs,
            fits=lambda graph: graph.tied_count is not None and not graph.is_tournament,
        ),
    ] = False
    old_arcs: Annotated[
        bool,
        PageOption(
            "Show the ol&d arcs",
            "in the steps of Add Arcs, also draw the arcs that were there before",
            change="showing of the old arcs",
            in_menu=False,  # its switch is on the canvas, at those steps
            matters=lambda view, order: False,
            fits=lambda graph: graph.added > 0,
            outlasts_graph=False,
        ),
    ] = False

    line: tuple[int, ...] = ()
    """The ranking made by hand, or the best found so far for the fewest upsets."""
    proved: bool | None = None
    """Whether `line` has the fewest upsets; None until a search for them has ended."""
    seats: tuple[int, ...] = ()
    """The vertex on each seat of the circle, clockwise from the top."""
    places: tuple[tuple[int, float, float], ...] = ()
    """(vertex, x, y) for those moved off their seats, in radii from the centre, with y down."""
    names: tuple[tuple[int, str], ...] = ()
    marked_vertices: frozenset[int] = frozenset()
    marked_pairs: frozenset[tuple[int, int]] = frozenset()

    def __bool__(self) -> bool:
        return self.chosen != UNARRANGED

    @property
    def chosen(self) -> "Arrangement":
        """Without what a solver found, which is not the user's work."""
        return self if self.sort_by == SortBy.HAND else replace(self, line=(), proved=None)

    @property
    def is_work(self) -> bool:
        """Whether this is more than a way of looking, and so is worth saving."""
        marks = self.marked_vertices or self.marked_pairs
        return bool(self.sort_by == SortBy.HAND or self.seats or self.places or self.names or marks)

    @property
    def for_another_graph(self) -> "Arrangement":
        kept = {
            option.name: getattr(self, option.name)
            for option in PAGE_OPTIONS
            if option.outlasts_graph and getattr(self, option.name) not in option.window_only
        }
        return Arrangement(**kept)

    @property
    def layout(self) -> "Arrangement":
        """What can decide where the vertices of the circle are."""
        return replace(
            self,
            line=(),
            proved=None,
            names=(),
            marked_vertices=frozenset(),
            marked_pairs=frozenset(),
        )

    def sorting_in(self, view: View) -> SortBy:
        return self.sort_by or view.row.sorting

    def wants_fewest_upsets(self, view: View) -> bool:
        return view.row.has_line and self.sorting_in(view) == SortBy.UPSETS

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
        return replace(self, sort_by=SortBy.HAND, line=moved, proved=None)

    def naming(self, vertex: int, name: str) -> "Arrangement":
        """An empty name brings the old one back."""
        names = dict(self.names) | {vertex: name}
        return replace(self, names=tuple(sorted(item for item in names.items() if item[1])))

    def with_vertex(self, vertex: int) -> "Arrangement":
        """A new last vertex takes the last seat and the last place."""
        seats, line = ((*old, vertex) if old else () for old in (self.seats, self.line))
        return replace(self, seats=seats, line=line)

    def without_vertex(self, gone: int) -> "Arrangement":
        """Later vertices move up by one."""

        def new(vertex: int) -> int:
            return vertex - 1 if vertex > gone else vertex

        return replace(
            self,
            line=tuple(new(v) for v in self.line if v != gone),
            seats=tuple(new(v) for v in self.seats if v != gone),
            places=tuple((new(v), x, y) for v, x, y in self._places_but(gone)),
            names=tuple((new(v), name) for v, name in self.names if v != gone),
            marked_vertices=frozenset(map(new, self.marked_vertices - {gone})),
            marked_pairs=frozenset(pairs_without(tuple(self.marked_pairs), gone)),
        )

    def marking(self, vertex: int | None, pair: tuple[int, int] | None = None) -> "Arrangement":
        """Mark a vertex or the arc of a pair, or take its mark away."""
        if pair:
            return replace(self, marked_pairs=self.marked_pairs ^ {(min(pair), max(pair))})
        assert vertex is not None
        return replace(self, marked_vertices=self.marked_vertices ^ {vertex})


UNARRANGED = Arrangement()
PAGE_OPTIONS = options_of(Arrangement, PageOption)
