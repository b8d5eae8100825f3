"""An order, then a sequence, then a tournament. Or all the tournaments of an opened file."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain

from PySide6.QtGui import QColor, QHideEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from tis_gui.answers import decide
from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.notation import Blocks, blocks_text, length_of, set_text, terms_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.listing import MAX_LISTED_ORDER
from tis_gui.core.numbers.counting import COUNTING_LIMIT, Census
from tis_gui.core.numbers.orders import sequences_of_order
from tis_gui.documents.sources import Given, Source, Typed
from tis_gui.drawing.views.gallery import Exhibit
from tis_gui.exploring import SequenceRow, all_tournaments
from tis_gui.lesson.exploring import count_text
from tis_gui.questions import IMBALANCE_SEQUENCE, ask
from tis_gui.ui.explore.gallery import Gallery
from tis_gui.ui.explore.strip import OrderStrip
from tis_gui.ui.explore.subjects import GallerySubject
from tis_gui.ui.state.growing_list import GrowingList
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.text import Label

_BATCH = 40
_MOST_SEQUENCES = 5000
_BUILD = 3


class TournamentsTab(QWidget):
    def __init__(self, model: Model, put_on_canvas: Callable[[Source, bool], None]) -> None:
        super().__init__()
        self._model, self._put_on_canvas = model, put_on_canvas
        self._topic: object = None
        self._values: tuple[int, ...] = ()
        self._sought: Blocks = ()
        """The page's sequence, to be selected once its row has been found."""
        self._file: Given | None = None
        self._rows: GrowingList[SequenceRow] = GrowingList(model.jobs, Lane.SEQUENCES, self)
        self._counts: GrowingList[SequenceRow] = GrowingList(model.jobs, Lane.SEQUENCE_COUNTS, self)
        self.message, self.strip, self.gallery = Label(wrap=True), OrderStrip(model), Gallery(model)
        self.sequences = named(QTreeWidget(), "Sequences")
        self.sequences.setHeaderLabels(
            ["Imbalances (a raised number counts repeats)", "Up to isomorphism", "Strong", ""]
        )
        self.sequences.setRootIsDecorated(False)
        self.sequences.setUniformRowHeights(True)
        header = self.sequences.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.sequences.setFixedHeight(6 * self.fontMetrics().height() + 16)
        layout = column(self.strip, self.sequences, self.message, self.gallery, margin=6)
        layout.setStretch(3, 1)
        self.setLayout(layout)
        self.strip.chosen.connect(self._show_order)
        self._rows.grown.connect(self._list_rows)
        self._counts.grown.connect(self._show_counts)
        self.sequences.currentItemChanged.connect(self._show_gallery)
        self.sequences.itemClicked.connect(self._click)
        self.sequences.itemActivated.connect(
            lambda item: self._build(self.sequences.indexOfTopLevelItem(item))
        )
        self.sequences.verticalScrollBar().valueChanged.connect(self._scrolled)
        self.gallery.picked.connect(self._pick)
        for signal in model.workspace.changed, model.builder.state_changed:
            signal.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()
        self._counts.more(_MOST_SEQUENCES)

    def hideEvent(self, event: QHideEvent) -> None:
        if self.strip.pause() or self._rows.is_working:
            self._topic = None
        self._rows.pause()
        self._counts.pause()

    def _follow(self) -> None:
        """Z is the typed set, or the imbalance set of whatever else is on the page."""
        model, page = self._model, self._model.page
        if not (self.isVisible() and page.exploration.is_open):
            return
        self._file = page.file_of_many
        values = page.explored_set(model.run if model.builder.is_ready else None)
        sequence = page.explored_sequence(values)
        if (topic := id(self._file.graphs) if self._file else (values, sequence)) == self._topic:
            return
        self._topic, self._values, self._sought = topic, values, sequence
        verdict = decide(values)
        self.strip.pause()
        self._rows.reset()
        for widget in self.strip, self.sequences:
            widget.setVisible(bool(verdict) and not self._file)
        self.gallery.show_subject(None)
        if file := self._file:
            self.gallery.show_subject(
                GallerySubject(file.title, lambda _: file.graphs, len(file.graphs))
            )
        elif verdict:
            self.strip.show_set(values, length_of(sequence))
        else:
            self.message.show_text(
                f"No tournament has the set {set_text(values)}. {verdict.reason}"
                if values
                else "Type a set to explore it."
            )

    def _show_order(self, order: int) -> None:
        values = self._values
        self._rows.reset(
            lambda progress: map(SequenceRow.of, sequences_of_order(values, order, progress))
        )
        self._rows.more(_BATCH)

    def _scrolled(self, place: int) -> None:
        if (
            place >= self.sequences.verticalScrollBar().maximum() - 5
            and len(self._rows.items) < _MOST_SEQUENCES
        ):
            self._rows.more(_BATCH)

    def _list_rows(self) -> None:
        rows, table = self._rows.items, self.sequences
        if not rows:
            self._counts.reset()
            table.clear()
        for found in rows[table.topLevelItemCount() :]:
            buildable = length_of(found.blocks) <= MAX_ORDER
            item = QTreeWidgetItem(
                table,
                [
                    blocks_text(found.blocks, 14),
                    "…",
                    "yes" if found.strong else "no",
                    "Watch it built" if buildable else "",
                ],
            )
            item.setForeground(_BUILD, QColor(self._model.display.palette.accent))
        if rows and table.currentItem() is None:
            self._select_first()
        capped = (
            f"The list stops at {_MOST_SEQUENCES:,} sequences."
            if len(rows) >= _MOST_SEQUENCES
            else ""
        )
        self.message.show_text(self._rows.trouble or capped)
        self._count_rows()

    def _select_first(self) -> None:
        listed = [row.blocks for row in self._rows.items]
        is_to_come = length_of(self._sought) == self.strip.order and self._sought not in listed
        if (
            is_to_come
            and not (self._rows.complete or self._rows.trouble)
            and len(listed) < _MOST_SEQUENCES
        ):
            self._rows.more(_BATCH)
            return
        place = listed.index(self._sought) if self._sought in listed else 0
        self.sequences.setCurrentIndex(self.sequences.model().index(place, 0))

    def _remember(self, place: int) -> None:
        is_first = place == 0 and self.strip.order == self.strip.smallest
        sequence = () if is_first else self._rows.items[place].blocks
        self._topic = self._values, sequence
        if sequence != self._model.page.explored_sequence(self._values):
            self._model.explore(sequence=sequence)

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
        for place, found in enumerate(self._counts.items):
            if item := self.sequences.topLevelItem(place):
                item.setText(1, count_text(found.classes))
                item.setToolTip(1, COUNTING_LIMIT if found.classes is None else "")
                if item is self.sequences.currentItem() and found.classes:
                    self.gallery.set_count(found.classes)
        if self._counts.complete and self._counts.items:
            self._count_rows()

    def _show_gallery(self) -> None:
        place = self.sequences.currentIndex().row()
        if not 0 <= place < len(self._rows.items):
            self.gallery.show_subject(None)
            return
        self._remember(place)
        blocks = self._rows.items[place].blocks
        if (order := length_of(blocks)) > MAX_LISTED_ORDER:
            build = " Click a sequence to build one." if order <= MAX_ORDER else ""
            self.gallery.show_subject(
                None, f"The gallery goes up to order {MAX_LISTED_ORDER}.{build}"
            )
            return
        count = self._counts.items[place].classes if place < len(self._counts.items) else None
        title = f"Imbalances {blocks_text(blocks)}"
        self.gallery.show_subject(
            GallerySubject(
                title, lambda progress: all_tournaments(terms_of(blocks), progress=progress), count
            )
        )

    def _click(self, item: QTreeWidgetItem, section: int) -> None:
        if section == _BUILD or self.strip.order > MAX_LISTED_ORDER:
            self._build(self.sequences.indexOfTopLevelItem(item))

    def _build(self, place: int) -> None:
        blocks = self._rows.items[place].blocks
        if length_of(blocks) <= MAX_ORDER and self.isVisible():
            self._put_on_canvas(Typed.asking(ask(IMBALANCE_SEQUENCE, terms_of(blocks))), True)

    def _pick(self, exhibit: Exhibit) -> None:
        if self._file:
            self._put_on_canvas(replace(self._file, index=exhibit.number - 1), False)
        else:
            self._put_on_canvas(Given("", [exhibit.graph], pick=exhibit.number), False)
