"""The atlas on the screen: it fills in as it is found, and can be panned and clicked."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import (
    QHideEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QShowEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from tis_gui.core.basics.errors import InputError, LimitError, TisError
from tis_gui.core.basics.limits import MAX_SEARCH_ELEMENT, checked_set
from tis_gui.core.basics.notation import number
from tis_gui.explore.atlas import Atlas, AtlasCell, Quantity
from tis_gui.explore.claim import checked_length
from tis_gui.formats.typed import parse_set
from tis_gui.questions import IMBALANCE_SET
from tis_gui.render.backends.painter import Layers, paint
from tis_gui.render.figures.figure import Box, Figure, Layer, Pen, Shape, casing
from tis_gui.render.views.atlas import AtlasGrid, atlas_figure
from tis_gui.ui.explore.controls import Controls, select
from tis_gui.ui.state.growing_list import GrowingList
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.text_size import text_scale
from tis_gui.ui.widgets.controls import choice_box
from tis_gui.ui.widgets.layouts import column, row
from tis_gui.ui.widgets.numbers_field import NumbersField, ProblemLabel
from tis_gui.ui.widgets.text import LiveLabel, selectable

_HINT = (
    "Point at a set for its reason, and click to take it as Z. Drag, or use the arrow keys, for "
    "larger numbers."
)
_CLAIM_HINT = "Test a claim in x, y, ord and bound, such as ord <= 1.5*max(x, y)"
_PAUSE_MS = 400
_MOST_JUDGED_AT_EACH_KEY = 32  # cells across
_REASON_LINES = 4
_MOVES = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}


class AtlasTab(QWidget):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.atlas = Atlas()
        self._typed: tuple[int, ...] = ()
        self._problem = ""
        """Why the text in the field of fixed elements cannot be read."""
        self.cells: dict[tuple[int, int], AtlasCell] = {}
        self.changes = 0
        """Goes up whenever the cells change."""
        self._taken = 0
        self._found: GrowingList[tuple[tuple[int, int], AtlasCell]] = GrowingList(
            model.jobs, Lane.ATLAS, self
        )
        self.parity = choice_box("Parity", {"2": "Even", "1": "Odd"})
        self.controls = Controls(Atlas, self._choose)
        self.fixed = NumbersField("Fixed elements")
        self.fixed.setPlaceholderText("Add fixed elements, such as 0")
        self.grid, self.reason = _Grid(self, model), LiveLabel(_HINT, wrap=True)
        self.reason.setFixedHeight(_REASON_LINES * self.fontMetrics().height())
        self.reason.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.claim = NumbersField("Claim")
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self.mistake = ProblemLabel()
        self.outcome = LiveLabel(wrap=True)
        self.outcome.hide()
        quantity = self.controls.widgets["shows"]
        bar = row(self.parity, quantity, *self.controls.all_but("shows"), self.fixed)
        parts = bar, self.claim, self.mistake, self.outcome, self.grid, self.reason
        layout = column(*parts, margin=6)
        layout.setStretch(4, 1)
        self.setLayout(layout)
        self.parity.activated.connect(self._choose_parity)
        self.fixed.typed.connect(self._fix)
        self.claim.typed.connect(self._state_claim)
        self.claim.returnPressed.connect(self._show_stored)
        self._pause.timeout.connect(self._show_stored)
        selectable(self.outcome, self.reason)
        self._found.grown.connect(self._take)
        model.display.changed.connect(self.grid.update)
        model.workspace.changed.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._show_atlas(self.stored)

    def hideEvent(self, event: QHideEvent) -> None:
        self._pause.stop()
        self._found.pause()

    def _follow(self) -> None:
        atlas = self.stored
        is_typed = self.claim.hasFocus() and self.claim.text() == atlas.claim
        is_large = atlas.size > _MOST_JUDGED_AT_EACH_KEY
        if is_typed and is_large and replace(atlas, claim=self.atlas.claim) == self.atlas:
            self._pause.start()
        else:
            self._show_stored()

    def _show_stored(self) -> None:
        self._pause.stop()
        if self.isVisible() and self.stored != self.atlas:
            self._show_atlas(self.stored)

    @property
    def stored(self) -> Atlas:
        """The page's. While a claim is typed, a large atlas on the screen lags behind it."""
        return self._model.page.exploration.atlas

    def _choose(self, **changes: Any) -> None:
        self._model.explore(atlas=replace(self.stored, **changes))

    def _choose_parity(self) -> None:
        first = int(self.parity.currentData())
        self._choose(x=first, y=first)

    def _fix(self, text: str) -> None:
        try:
            fixed = checked_set(parse_set(text)) if text.strip() else ()
        except TisError as error:
            self._problem = str(error)
            self.explain(None)
            return
        self._problem, self._typed = "", fixed
        self.explain(self.grid.pointed)
        if fixed and all((value - self.atlas.x) % 2 for value in fixed):
            first = 2 - fixed[0] % 2
            self._choose(fixed=fixed, x=first, y=first)
        else:
            self._choose(fixed=fixed)

    def _state_claim(self, text: str) -> None:
        try:
            self._choose(claim=checked_length(text))
        except LimitError as error:
            self._choose(claim="")
            self._show_stored()
            self.claim.show_text(text, _CLAIM_HINT)
            self._show_mistake(error)
        else:
            self._check_claim()

    def _check_claim(self) -> bool:
        try:
            self.stored.read_claim()
        except InputError as error:
            self._show_mistake(error)
            return False
        self._show_mistake(None)
        return True

    def _show_mistake(self, error: TisError | None) -> None:
        self.mistake.show_problem(error, self.stored.claim, self._model.display.palette)

    def pan(self, columns: int, rows: int) -> None:
        atlas, first = self.atlas, 2 - self.atlas.x % 2
        last = MAX_SEARCH_ELEMENT - 2 * atlas.size + first
        x, y = (
            min(max(at + 2 * by, first), last) for at, by in ((atlas.x, columns), (atlas.y, rows))
        )
        self._choose(x=x, y=y)

    def _show_atlas(self, atlas: Atlas) -> None:
        select(self.parity, 2 - atlas.x % 2)
        self.controls.show(atlas)
        if atlas.fixed != self._typed:
            self._problem, self._typed = "", atlas.fixed
            self.fixed.setText(", ".join(map(number, atlas.fixed)))
        old = self.atlas
        self.atlas = atlas
        self.claim.show_text(atlas.claim, _CLAIM_HINT)
        self.cells = {
            (x, y): cell if atlas.claim == old.claim else cell._replace(judgement=None)
            for (x, y), cell in self.cells.items()
            if atlas.fixed == old.fixed and x in atlas.xs and y in atlas.ys
        }
        known = dict(self.cells)
        judged = atlas if self._check_claim() else replace(atlas, claim="")
        self._taken = 0
        self.explain(self.grid.pointed)
        self._found.reset(lambda progress: judged.cells(progress, known))
        self._found.more(atlas.size**2 + 1)

    def _take(self) -> None:
        found = self._found
        news = dict(found.items[self._taken :])
        self._taken = len(found.items)
        self.cells.update(news)
        self.changes += 1
        has_claim = bool(self.atlas.claim.strip()) and self.mistake.isHidden()
        self.outcome.show_text(self.atlas.claim_report(dict(found.items)) if has_claim else "")
        if found.trouble:
            self.reason.setText(found.trouble)
        elif self.grid.pointed in news:
            self.explain(self.grid.pointed)
        self.grid.update()

    def explain(self, place: tuple[int, int] | None) -> None:
        cell = self.cells.get(place) if place else None
        self.reason.setText(f"{self._problem} {cell.explanation if cell else ''}".strip() or _HINT)

    def take(self, place: tuple[int, int]) -> None:
        text = ", ".join(map(number, self.atlas.set_at(place)))
        smallest = self.atlas.shows is not Quantity.ALGORITHM
        is_prepared = self._model.page.is_prepared
        self._model.entry.enter(text, IMBALANCE_SET, smallest, revising=not is_prepared)


class _Grid(QWidget):
    def __init__(self, tab: AtlasTab, model: Model) -> None:
        super().__init__()
        self._tab, self._model = tab, model
        self.setAccessibleName("Atlas")
        self.setAccessibleDescription(
            "A grid of sets {x, minus y}, each with its order. "
            "The arrow keys move among them, and Enter takes one as Z."
        )
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._cursor: tuple[int, int] | None = None
        self._pressed: QPointF | None = None
        self._panned = False
        self._layers = Layers()

    @property
    def places(self) -> AtlasGrid:
        return AtlasGrid.within(self._tab.atlas, self.width(), self.height(), text_scale())

    @property
    def pointed(self) -> tuple[int, int] | None:
        """The outlined cell, if it is in view."""
        atlas, cursor = self._tab.atlas, self._cursor
        return cursor if cursor and cursor[0] in atlas.xs and cursor[1] in atlas.ys else None

    def paintEvent(self, event: QPaintEvent) -> None:
        atlas, cells, palette = self._tab.atlas, self._tab.cells, self._model.display.palette
        shapes: list[Shape] = [
            Layer(
                (atlas, self._tab.changes, palette),
                lambda: (
                    atlas_figure(
                        atlas, cells, self.width(), self.height(), palette, text_scale()
                    ).shapes
                ),
            )
        ]
        if pointed := self.pointed:
            left, top, across, down = self.places.box(*pointed)
            around = left - 2, top - 2, across + 4, down + 4  # a small cell keeps its colour
            cursor = Box(*around, None, Pen(palette.accent, 3))
            shapes += [casing(cursor, palette.ground), cursor]
        with QPainter(self) as painter:
            paint(painter, Figure(0, 0, shapes), self._layers)

    def take_focus(self) -> None:
        """With no cell outlined, so that an Enter meant for something else takes none."""
        self._point_at(None)
        self.setFocus()

    def _point_at(self, place: tuple[int, int] | None) -> None:
        if place != self._cursor:
            self._cursor = place
            self._tab.explain(place)
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed, self._panned = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, places = event.position(), self.places
        if self._pressed is None:
            self._point_at(places.cell_at(point.x(), point.y()))
            return
        moved = point - self._pressed
        columns, rows = int(moved.x() / places.across), int(moved.y() / places.down)
        if columns or rows:
            self._pressed += QPointF(columns * places.across, rows * places.down)
            self._panned = True
            self._tab.pan(-columns, rows)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed = None
        if not self._panned and (
            place := self.places.cell_at(event.position().x(), event.position().y())
        ):
            self._tab.take(place)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._tab.pan(-round(event.angleDelta().x() / 60), round(event.angleDelta().y() / 60))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        atlas = self._tab.atlas
        x, y = self.pointed or (atlas.x, atlas.y)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.pointed:
            self._tab.take((x, y))
        elif move := _MOVES.get(Qt.Key(event.key())):
            x, y = x + 2 * move[0], y + 2 * move[1]
            if x not in atlas.xs or y not in atlas.ys:
                self._tab.pan(*move)
            if x in self._tab.atlas.xs and y in self._tab.atlas.ys:
                self._point_at((x, y))
        else:
            super().keyPressEvent(event)
