"""What is selected, pointed at, lit up or being dragged."""

from PySide6.QtCore import QObject, Signal

from tis_gui.documents.arrangement import Arrangement
from tis_gui.render.figures.look import Focus, Spotlight
from tis_gui.replay.adding import table_of
from tis_gui.ui.state.position import Position


class Selection(QObject):
    changed = Signal()
    pair_picked = Signal()

    def __init__(self, position: Position) -> None:
        super().__init__(position)
        self._position, self._classes = position, position.frame.run.classes
        self.selected: int | None = None
        self.hovered: int | None = None
        self.winner: int | None = None
        """In a sketch, the vertex that is picked to win the next game."""
        self.pointed_pair: tuple[int, int] | None = None
        self.picked_pair: int | None = None
        """The column of the table of Add Arcs that the user wants to see close up."""
        self.spotlight: Spotlight | None = None
        self.dragged: Arrangement | None = None
        """The arrangement as it would be if the drag ended now."""
        position.moved.connect(self._follow)

    def _follow(self, distance: int) -> None:
        self.spotlight = self.winner = None
        if (classes := self._position.frame.run.classes) is not self._classes:
            self._classes = classes
            self.selected = self.hovered = self.pointed_pair = self.dragged = None
            self.picked_pair = None
        elif distance:
            self.pointed_pair = None

    def _present(self, *vertices: int | None) -> int | None:
        return next(
            (v for v in vertices if v is not None and v < self._position.frame.present), None
        )

    @property
    def vertex(self) -> int | None:
        """The selected vertex, if it is there at this step."""
        return self._present(self.selected)

    @property
    def focus(self) -> Focus:
        vertex, pair = self._present(self.hovered, self.selected), self.pointed_pair
        if self.winner is not None and vertex is not None and vertex != self.winner:
            return Focus(None, (self.winner, vertex), winner=self.winner)
        return Focus(vertex, pair, self.spotlight, winner=self.winner)

    def clear(self) -> None:
        self.selected = self.hovered = self.winner = self.pointed_pair = self.spotlight = None
        self.changed.emit()

    def pick(self, winner: int | None) -> None:
        self.selected = self.winner = winner
        self.changed.emit()

    def select(self, vertex: int | None) -> None:
        if vertex != self.selected:
            self.selected = vertex
            table = table_of(self._position.frame)
            if table and vertex is not None and vertex < table.n:
                self.pick_pair(vertex // 2)
            self.changed.emit()

    def pick_pair(self, pair: int) -> None:
        self.picked_pair = pair
        self.pair_picked.emit()
        self.changed.emit()

    def point_at(self, vertex: int | None, pair: tuple[int, int] | None = None) -> None:
        if (vertex, pair) != (self.hovered, self.pointed_pair):
            self.hovered, self.pointed_pair = vertex, pair
            self.changed.emit()

    def drag(self, arrangement: Arrangement | None) -> None:
        if arrangement != self.dragged:
            self.dragged = arrangement
            self.changed.emit()

    def light_up(self, spotlight: Spotlight | None) -> None:
        if spotlight:
            self._position.go_to_end()
            self.selected = self.winner = None
        self.spotlight = spotlight
        self.changed.emit()
