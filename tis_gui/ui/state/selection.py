"""What is selected, pointed at, lit up or being dragged."""

from PySide6.QtCore import QObject, Signal

from tis_gui.documents.arrangement import Arrangement
from tis_gui.drawing.figures.look import Focus, Spotlight
from tis_gui.ui.state.position import Position


class Selection(QObject):
    changed = Signal()

    def __init__(self, position: Position) -> None:
        super().__init__(position)
        self._position, self._classes = position, position.frame.run.classes
        self.selected: int | None = None
        self.hovered: int | None = None
        self.pointed_pair: tuple[int, int] | None = None
        self.spotlight: Spotlight | None = None
        self.dragged: Arrangement | None = None
        """The arrangement as it would be if the drag ended now."""
        position.moved.connect(self._follow)

    def _follow(self, distance: int) -> None:
        self.spotlight = None
        if (classes := self._position.frame.run.classes) is not self._classes:
            self._classes = classes
            self.selected = self.hovered = self.pointed_pair = self.dragged = None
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
        return Focus(self._present(self.hovered, self.selected), self.pointed_pair, self.spotlight)

    def clear(self) -> None:
        self.selected = self.hovered = self.pointed_pair = self.spotlight = None
        self.changed.emit()

    def select(self, vertex: int | None) -> None:
        if vertex != self.selected:
            self.selected = vertex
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
            self.selected = None
        self.spotlight = spotlight
        self.changed.emit()
