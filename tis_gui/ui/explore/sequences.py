"""The sequences of one order with their counts, under a row for all of them."""

from collections.abc import Iterator
from itertools import chain

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.notation import Blocks, blocks_text, length_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.numbers.counting import COUNTING_LIMIT, Census
from tis_gui.core.numbers.orders import sequences_of_order
from tis_gui.explore.gallery.pools import MAX_RANDOM_ORDER
from tis_gui.explore.sequences import SequenceRow
from tis_gui.lesson.exploring import count_text, short_count_text
from tis_gui.ui.state.growing_list import GrowingList
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named

_BATCH = 40
_MOST_SEQUENCES = 5000
_MOST_IN_VIEW = 4
_HEADING = "Imbalances (a raised number counts repeats)"
_COUNT, _STRONG, _BUILD = 1, 2, 3


class SequenceTable(QTreeWidget):
    chosen = Signal()
    counted = Signal()
    remarked = Signal(str)
    build_requested = Signal(object)
    """With the blocks."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        named(self, "Sequences")
        self._display = model.display
        self._link_colour = QColor(model.display.palette.accent)
        self._rows: GrowingList[SequenceRow] = GrowingList(model.jobs, Lane.SEQUENCES, self)
        self._counts: GrowingList[SequenceRow] = GrowingList(model.jobs, Lane.SEQUENCE_COUNTS, self)
        self._sought: Blocks = ()
        self._seeks_all = False
        self.setHeaderLabels([_HEADING, "Up to isomorphism", "Strong", ""])
        header = self.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.sectionResized.connect(self._name_first_column)
        self._rows.grown.connect(self._list_rows)
        self._counts.grown.connect(self._show_counts)
        self.currentItemChanged.connect(lambda: self.chosen.emit())
        self.itemClicked.connect(self._click)
        self.itemActivated.connect(lambda item: self._click(item, _BUILD))
        self.verticalScrollBar().valueChanged.connect(self._scrolled)
        model.display.changed.connect(self._follow_theme)

    def show_order(self, values: tuple[int, ...], order: int, sought: Blocks, whole: bool) -> None:
        """The `sought` row is selected once it has been found, or else the first."""
        self._sought, self._seeks_all = sought if length_of(sought) == order else (), whole
        self._rows.reset(
            lambda progress: map(SequenceRow.of, sequences_of_order(values, order, progress))
        )
        self._rows.more(_BATCH)

    def forget(self) -> None:
        self._rows.reset()

    def pause(self) -> bool:
        """Stop all work. Whether rows were still to come."""
        unfinished = self._rows.is_working
        self._rows.pause()
        self._counts.pause()
        return unfinished

    def resume(self) -> None:
        self._counts.more(_MOST_SEQUENCES)

    @property
    def place(self) -> int | None:
        """Of the selected sequence. It is 0 when all are selected."""
        row = self.currentIndex().row()
        return max(row - 1, 0) if self._rows.items and row >= 0 else None

    @property
    def is_whole(self) -> bool:
        return self.currentIndex().row() == 0

    @property
    def blocks(self) -> Blocks:
        return () if self.place is None else self._rows.items[self.place].blocks

    @property
    def classes(self) -> int | None:
        """The count of the selected sequence, once it is known."""
        counts, place = self._counts.items, self.place
        return counts[place].classes if place is not None and place < len(counts) else None

    def show_total(self, text: str, exact: str) -> None:
        if item := self.topLevelItem(0):
            item.setText(_COUNT, text)
            item.setToolTip(_COUNT, exact)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window the sequences come first."""
        is_narrow = self.width() < 80 * self.fontMetrics().averageCharWidth()
        self.setColumnHidden(_STRONG, is_narrow)
        super().resizeEvent(event)

    def _name_first_column(self) -> None:
        fits = self.fontMetrics().horizontalAdvance(_HEADING) + 12 <= self.columnWidth(0)
        self.headerItem().setText(0, _HEADING if fits else "Imbalances")

    def _follow_theme(self) -> None:
        colour = QColor(self._display.palette.accent)
        if colour != self._link_colour:
            self._link_colour = colour
            for row in range(self.topLevelItemCount()):
                if item := self.topLevelItem(row):
                    item.setForeground(_BUILD, colour)

    def _scrolled(self, place: int) -> None:
        is_near_end = place >= self.verticalScrollBar().maximum() - 5
        if is_near_end and len(self._rows.items) < _MOST_SEQUENCES:
            self._rows.more(_BATCH)

    def _list_rows(self) -> None:
        rows = self._rows.items
        if not rows:
            self._counts.reset()
            self.clear()
        elif not self.topLevelItemCount():
            QTreeWidgetItem(self, [f"All sequences of order {length_of(rows[0].blocks):,}", "…"])
        for found in rows[max(self.topLevelItemCount() - 1, 0) :]:
            build = "Watch it built" if length_of(found.blocks) <= MAX_ORDER else ""
            texts = [blocks_text(found.blocks, 14), "…", "yes" if found.strong else "no", build]
            QTreeWidgetItem(self, texts).setForeground(_BUILD, self._link_colour)
        if rows:
            self._fit_rows()
        if rows and self.currentItem() is None:
            self._select_sought()
        capped = f"The list stops at {_MOST_SEQUENCES:,} sequences."
        self.remarked.emit(self._rows.trouble or (capped if len(rows) >= _MOST_SEQUENCES else ""))
        self._count_rows()

    def _fit_rows(self) -> None:
        """The gallery needs the room more."""
        is_single = self._rows.complete and len(self._rows.items) == 1
        self.setRowHidden(0, self.rootIndex(), is_single)
        shown = 1 if is_single else min(self.topLevelItemCount(), _MOST_IN_VIEW)
        frame = self.header().sizeHint().height() + 2 * self.frameWidth()
        self.setFixedHeight(frame + shown * self.sizeHintForRow(1))

    def _select_sought(self) -> None:
        rows = self._rows
        listed = [row.blocks for row in rows.items]
        can_come = not (rows.complete or rows.trouble) and len(listed) < _MOST_SEQUENCES
        is_to_come = len(listed) == 1 or (self._sought and self._sought not in listed)
        if is_to_come and can_come:
            rows.more(_BATCH)
            return
        place = listed.index(self._sought) if self._sought in listed else 0
        row = 0 if self._seeks_all and len(listed) > 1 else place + 1
        self.setCurrentIndex(self.model().index(row, 0))

    def _count_rows(self) -> None:
        rows = self._rows.items
        if rows and not self._counts.is_working and len(self._counts.items) < len(rows):
            done = self._counts.items

            def counted_rows(progress: Progress) -> Iterator[SequenceRow]:
                census, waiting = Census(progress), rows[len(done) :]
                return chain(done, (found.counted(census) for found in waiting))

            self._counts.reset(counted_rows)
            self._counts.more(_MOST_SEQUENCES + _BATCH)

    def _show_counts(self) -> None:
        counts = self._counts.items
        for place in range(self.topLevelItemCount() - 1):
            item = self.topLevelItem(place + 1)
            if item and place < len(counts):
                classes = counts[place].classes
                item.setText(_COUNT, short_count_text(classes))
                item.setToolTip(_COUNT, count_text(classes) if classes else COUNTING_LIMIT)
            elif item and self._counts.trouble:
                item.setText(_COUNT, "not counted")
        self.counted.emit()
        if self._counts.complete and counts:
            self._count_rows()

    def _click(self, item: QTreeWidgetItem, section: int) -> None:
        """Where there is no gallery, a click anywhere builds."""
        place = self.indexOfTopLevelItem(item) - 1
        if place >= 0 and self.isVisible():
            order = length_of(blocks := self._rows.items[place].blocks)
            if (section == _BUILD or order > MAX_RANDOM_ORDER) and order <= MAX_ORDER:
                self.build_requested.emit(blocks)
