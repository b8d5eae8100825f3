"""A gallery of tournaments that loads as it is scrolled."""

from functools import lru_cache
from math import ceil

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QHideEvent, QPainter, QShowEvent
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from tis_gui.drawing.backends.painter import paint
from tis_gui.drawing.figures.figure import Box, Figure, Placed, Shape
from tis_gui.drawing.figures.look import Look
from tis_gui.drawing.views.gallery import TILE_HEIGHT, TILE_WIDTH, Exhibit, tile
from tis_gui.export.sheets import exhibits_of
from tis_gui.ui.explore.subjects import GallerySubject
from tis_gui.ui.state.growing_list import GrowingList
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import frameless, named
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.text import Label

MOST_SHOWN = 20_000
_BATCH = 24
_ROOT = QModelIndex()
_Index = QModelIndex | QPersistentModelIndex


class _Tiles(QAbstractListModel):
    def __init__(self, exhibits: GrowingList[Exhibit]) -> None:
        super().__init__(exhibits)
        self._exhibits, self._items, self._count = exhibits, exhibits.items, 0
        exhibits.grown.connect(self._follow)

    def _follow(self) -> None:
        if self._exhibits.items is not self._items:
            self.beginResetModel()
            self._items, self._count = self._exhibits.items, 0
            self.endResetModel()
        if len(self._items) > self._count:
            self.beginInsertRows(_ROOT, self._count, len(self._items) - 1)
            self._count = len(self._items)
            self.endInsertRows()

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        return self._items[index.row()].caption if role == Qt.ItemDataRole.DisplayRole else None


class _TileDelegate(QStyledItemDelegate):
    def __init__(self, model: Model, exhibits: GrowingList[Exhibit]) -> None:
        super().__init__(exhibits)
        self._display, self._exhibits = model.display, exhibits
        self._tile = lru_cache(256)(lambda row, palette: tile(exhibits.items[row], Look(palette)))
        exhibits.grown.connect(self._forget_old_tiles)

    def _forget_old_tiles(self) -> None:
        if not self._exhibits.items:
            self._tile.cache_clear()

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(TILE_WIDTH, TILE_HEIGHT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        palette, box = self._display.palette, option.rect
        shapes: list[Shape] = []
        if option.state & (QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_HasFocus):
            shapes.append(
                Box(
                    box.x(),
                    box.y(),
                    box.width(),
                    box.height(),
                    palette.tint(palette.accent, 0.12),
                    None,
                    8,
                )
            )
        shapes.append(Placed(self._tile(index.row(), palette), box.x(), box.y()))
        paint(painter, Figure(0, 0, shapes))


class Gallery(QWidget):
    picked = Signal(object)
    """With the Exhibit."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.subject: GallerySubject | None = None
        self.exhibits: GrowingList[Exhibit] = GrowingList(model.jobs, Lane.GALLERY, self)
        self.summary = named(Label(wrap=True), "State of the gallery")
        self.list = named(frameless(QListView(uniformItemSizes=True)), "Gallery")
        self.list.setMouseTracking(True)
        self.list.setViewMode(QListView.ViewMode.IconMode)
        self.list.setMovement(QListView.Movement.Static)
        self.list.setResizeMode(QListView.ResizeMode.Adjust)
        self.list.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.list.setModel(_Tiles(self.exhibits))
        self.list.setItemDelegate(_TileDelegate(model, self.exhibits))
        self.setLayout(column(self.summary, self.list, spacing=2))
        for signal in self.list.clicked, self.list.activated:
            signal.connect(self._pick)
        self.exhibits.grown.connect(self._describe)
        self.exhibits.grown.connect(self._load_if_near_end, Qt.ConnectionType.QueuedConnection)
        self.list.verticalScrollBar().valueChanged.connect(self._scrolled)

    def show_subject(self, subject: GallerySubject | None, otherwise: str = "") -> None:
        self.subject = subject
        self.exhibits.reset(
            (lambda progress: exhibits_of(subject.graphs(progress), 1, progress))
            if subject
            else None
        )
        self.exhibits.more(_BATCH)
        if not subject:
            self.summary.setText(otherwise)

    def set_count(self, count: int | None) -> None:
        if self.subject:
            self.subject.count = count
            self._describe()

    def _pick(self, index: QModelIndex) -> None:
        if self.isVisible():  # a click can also activate, after the first pick has left this page
            self.picked.emit(self.exhibits.items[index.row()])

    def showEvent(self, event: QShowEvent) -> None:
        self._scrolled()

    def hideEvent(self, event: QHideEvent) -> None:
        self.exhibits.pause()

    def _scrolled(self) -> None:
        self.exhibits.trouble = ""
        self._load_if_near_end()

    def _load_if_near_end(self) -> None:
        exhibits, count = self.exhibits, len(self.exhibits.items)
        columns = max(self.list.viewport().width() // TILE_WIDTH, 1)
        below = (
            ceil(count / columns) * TILE_HEIGHT
            - self.list.verticalScrollBar().value()
            - self.list.height()
        )
        known_end = self.subject and count == self.subject.count
        if (
            self.isVisible()
            and below < 2 * TILE_HEIGHT
            and not exhibits.trouble
            and count < MOST_SHOWN
            and not known_end
        ):
            exhibits.more(_BATCH)

    def _describe(self) -> None:
        exhibits, subject, shown = self.exhibits, self.subject, len(self.exhibits.items)
        if subject is None:
            return
        if exhibits.complete or shown == subject.count:
            subject.count = shown
            state = (
                "The tournament is unique."
                if shown == 1
                else f"All {shown:,} are shown: the gallery is complete."
            )
        else:
            more = (
                f"The gallery stops at {MOST_SHOWN:,}."
                if shown >= MOST_SHOWN
                else "Scroll for more."
            )
            state = (
                f"{shown:,}{f' of {subject.count:,}' if subject.count else ' so far'}. "
                f"{exhibits.trouble or more}"
            )
        self.summary.setText(f"{state} A click puts {'it' if shown == 1 else 'one'} on the canvas.")
