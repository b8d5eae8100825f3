"""The grid of tiles, each of which is drawn when it comes into view."""

from collections.abc import Iterable
from functools import lru_cache
from math import ceil

from PySide6.QtCore import (
    QAbstractListModel,
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from tis_gui.explore.gallery.exhibits import Exhibit
from tis_gui.render.backends.painter import paint
from tis_gui.render.descriptions.tiles import tile_description
from tis_gui.render.figures.figure import Box, Figure, Pen, Placed, Shape, Text
from tis_gui.render.figures.look import Palette
from tis_gui.render.views.gallery import TileSize, tile, tile_size
from tis_gui.ui.state.display import Display
from tis_gui.ui.state.pacing import Pacing
from tis_gui.ui.text_size import text_scale
from tis_gui.ui.widgets.controls import frameless, named
from tis_gui.ui.widgets.keys import keeping_keys
from tis_gui.ui.widgets.speech import spoken

_ROOT = QModelIndex()
_CORNER = 32  # the side of the square in which a click selects a tile
_Flag = QItemSelectionModel.SelectionFlag
_SELECTING_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
_Index = QModelIndex | QPersistentModelIndex


class Tiles(QListView):
    released = Signal()
    """The user is no longer aiming at a tile with the pointer."""
    picked = Signal(QModelIndex)
    selection_changed = Signal()

    def __init__(self, display: Display, pacing: Pacing) -> None:
        super().__init__(uniformItemSizes=True)
        self._pacing = pacing
        self.is_aimed_at = False
        named(frameless(self), "Gallery")
        self._rows = _Rows(self)
        self._painter = _TilePainter(self._rows, display)
        self.setMouseTracking(True)
        self.setViewMode(QListView.ViewMode.IconMode)
        self.setMovement(QListView.Movement.Static)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setModel(self._rows)
        self.setItemDelegate(self._painter)
        self.setSelectionMode(QListView.SelectionMode.MultiSelection)
        self._selected: dict[int, Exhibit] = {}
        """By their numbers, since a sort moves the rows."""
        self._anchor = 0
        self._is_selecting = False
        keeping_keys(self, Qt.Key.Key_Space)
        self.clicked.connect(self._click)
        self.activated.connect(self._click)

    @property
    def exhibits(self) -> tuple[Exhibit, ...]:
        return self._rows.exhibits

    @property
    def selected(self) -> list[Exhibit]:
        """In the gallery's order. One that a sort has pushed far down comes last."""
        in_view = {one.number: one for one in self.exhibits if one.number in self._selected}
        return list((in_view | self._selected).values())

    def forget_selection(self) -> None:
        self._selected = {}
        self._show_selection()

    def _select(self, rows: Iterable[int], *, is_on: bool) -> None:
        for exhibit in map(self.exhibits.__getitem__, rows):
            if is_on:
                self._selected[exhibit.number] = exhibit
            else:
                self._selected.pop(exhibit.number, None)
        self._show_selection()
        self.selection_changed.emit()

    def _toggle(self, row: int) -> None:
        self._anchor = row
        self._select([row], is_on=self.exhibits[row].number not in self._selected)

    def _show_selection(self) -> None:
        selection = QItemSelection()
        for row, exhibit in enumerate(self.exhibits if self._selected else ()):
            if exhibit.number in self._selected:
                selection.select(self._rows.index(row), self._rows.index(row))
        self.selectionModel().select(selection, _Flag.ClearAndSelect)

    def selectionCommand(self, index: _Index, event: QEvent | None = None) -> _Flag:
        """Moving among the tiles selects none, and a plain click picks."""
        return _Flag.NoUpdate

    def selectAll(self) -> None:
        """All that are loaded, or if those are selected, none."""
        is_on = any(exhibit.number not in self._selected for exhibit in self.exhibits)
        self._selected = self._selected if is_on else {}
        self._select(range(len(self.exhibits)), is_on=is_on)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        index = self.indexAt(point)
        keys = event.modifiers()
        within = point - self.visualRect(index).topLeft()
        is_in_corner = max(within.x(), within.y()) < _CORNER * text_scale()
        self._is_selecting = index.isValid() and (is_in_corner or bool(keys & _SELECTING_KEYS))
        super().mousePressEvent(event)
        if not self._is_selecting or event.button() != Qt.MouseButton.LeftButton:
            return
        if keys & Qt.KeyboardModifier.ShiftModifier:
            first, last = sorted((min(self._anchor, len(self.exhibits) - 1), index.row()))
            self._select(range(first, last + 1), is_on=True)
        else:
            self._toggle(index.row())

    def _click(self, index: QModelIndex) -> None:
        if not self._is_selecting:
            self.picked.emit(index)

    def show_exhibits(self, exhibits: tuple[Exhibit, ...], marked: tuple[int, ...]) -> None:
        """`marked` has the numbers of those to outline."""
        rows, painter = self._rows, self._painter
        if exhibits is rows.exhibits and marked == painter.marked:
            return
        known = set(map(id, rows.exhibits))
        new = [exhibit for exhibit in exhibits if id(exhibit) not in known]
        size = tile_size(new)
        if len(new) < len(exhibits):
            size = TileSize(*map(max, size, painter.size))
        painter.marked = marked
        if size != painter.size:
            painter.size = size
            self.setGridSize(_on_screen(size))
            self.reset()  # it remembers the size of its items
        rows.show(exhibits)
        self._show_selection()
        self.viewport().update()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseMove:
            self.is_aimed_at = True
        elif event.type() in (QEvent.Type.Leave, QEvent.Type.Hide):
            self._release()
        return super().viewportEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text().strip() and not event.matches(QKeySequence.StandardKey.SelectAll):
            event.ignore()  # a digit starts a new input, and is no search among the captions
            return
        self._is_selecting = False
        if event.key() == Qt.Key.Key_Space and self.currentIndex().isValid():
            self._toggle(self.currentIndex().row())
            return
        super().keyPressEvent(event)
        self._release()

    def _release(self) -> None:
        if self.is_aimed_at:
            self.is_aimed_at = False
            self.released.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        self._pacing.make_way()  # scrolling starts the search for more tiles
        rows_in_view = self.viewport().height() // _on_screen(self._painter.size).height() + 2
        self._painter.keep_pictures(2 * rows_in_view * self._columns)
        super().paintEvent(event)

    @property
    def _columns(self) -> int:
        return max(self.viewport().width() // _on_screen(self._painter.size).width(), 1)

    @property
    def is_near_its_end(self) -> bool:
        height = _on_screen(self._painter.size).height()
        bottom = self.verticalScrollBar().value() + self.height()
        return ceil(len(self.exhibits) / self._columns) * height - bottom < 2 * height


class _Rows(QAbstractListModel):
    def __init__(self, parent: QListView) -> None:
        super().__init__(parent)
        self.exhibits: tuple[Exhibit, ...] = ()

    def show(self, exhibits: tuple[Exhibit, ...]) -> None:
        """The view keeps its place, unless there are fewer than before."""
        had = len(self.exhibits)
        if len(exhibits) < had:
            self.beginResetModel()
            self.exhibits = exhibits
            self.endResetModel()
        elif len(exhibits) > had:
            self.beginInsertRows(_ROOT, had, len(exhibits) - 1)
            self.exhibits = exhibits
            self.endInsertRows()
        else:
            self.exhibits = exhibits

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.exhibits)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if role == Qt.ItemDataRole.DisplayRole:
            return ", ".join(self.exhibits[index.row()].captions[::-1])
        if role == Qt.ItemDataRole.AccessibleDescriptionRole:
            return spoken(tile_description(self.exhibits[index.row()]))
        return None


class _TilePainter(QStyledItemDelegate):
    def __init__(self, rows: _Rows, display: Display) -> None:
        super().__init__(rows)
        self._rows, self._display = rows, display
        self._picture = lru_cache(0)(_picture)
        self.size = tile_size(())
        self.marked: tuple[int, ...] = ()

    def keep_pictures(self, count: int) -> None:
        """With room for fewer than are in view, each would be dropped before its next use."""
        if count != self._picture.cache_info().maxsize:
            self._picture = lru_cache(count)(_picture)

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return _on_screen(self.size)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        palette, exhibit = self._display.palette, self._rows.exhibits[index.row()]

        def frame(inset: int, fill: str | None, pen: Pen | None) -> Box:
            box = option.rect.adjusted(inset, inset, -inset, -inset)
            return Box(box.x(), box.y(), box.width(), box.height(), fill, pen, 8)

        shapes: list[Shape] = []
        if option.state & QStyle.StateFlag.State_HasFocus:
            shapes.append(frame(3, palette.wash(palette.accent), Pen(palette.accent, 2)))
        elif option.state & QStyle.StateFlag.State_MouseOver:
            shapes.append(frame(1, palette.wash(palette.accent), None))
        if exhibit.number in self.marked:
            shapes.append(frame(1, None, Pen(palette.marked, 2)))
        if shapes:
            paint(painter, Figure(0, 0, shapes))
        ratio = painter.device().devicePixelRatioF()
        painter.drawPixmap(option.rect.topLeft(), self._picture(exhibit, palette, self.size, ratio))
        is_selected = bool(option.state & QStyle.StateFlag.State_Selected)
        box = _tick_box(option.rect.x(), option.rect.y(), palette, is_selected)
        paint(painter, Figure(0, 0, box))


def _tick_box(left: int, top: int, palette: Palette, is_ticked: bool) -> list[Shape]:
    side = 13 * text_scale()
    box = Box(left + 8, top + 8, side, side, palette.ground, Pen(palette.line(palette.arc, 0)), 3)
    if not is_ticked:
        return [box]
    tick = Text(box.x + side / 2, box.y + side / 2, "✓", int(side), palette.ground, bold=True)
    return [box._replace(fill=palette.accent, pen=Pen(palette.accent, 3)), tick]


def _on_screen(size: TileSize) -> QSize:
    return QSize(*size) * text_scale()


def _picture(exhibit: Exhibit, palette: Palette, size: TileSize, ratio: float) -> QPixmap:
    picture = QPixmap(_on_screen(size) * ratio)
    picture.setDevicePixelRatio(ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        paint(painter, Figure(0, 0, [Placed(tile(exhibit, palette, size), 0, 0, text_scale())]))
    return picture
