"""An order, then a sequence, then a tournament. Or all the tournaments of an opened file."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from tis_gui.core.basics.notation import Blocks, length_of, set_text, terms_of
from tis_gui.documents.sources import Typed
from tis_gui.explore.gallery.pools import OfFile, OfSet
from tis_gui.export.tables import orders_table, sequences_table
from tis_gui.lesson.exploring import count_text, short_count_text
from tis_gui.questions import IMBALANCE_SEQUENCE, IMBALANCE_SET, ask
from tis_gui.ui.explore.gallery import Gallery
from tis_gui.ui.explore.sequences import SequenceTable
from tis_gui.ui.explore.strip import OrderStrip
from tis_gui.ui.explore.subjects import GallerySubject, Part
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.layouts import column
from tis_gui.ui.widgets.text import LiveLabel

_ARROWS = Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down


class TournamentsTab(QWidget):
    finished = Signal()
    """Something was put on the canvas."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.setAccessibleName("All tournaments")
        self.setAccessibleDescription("The arrow keys move in the gallery, and Enter picks one.")
        self._topic: object = None
        self._values: tuple[int, ...] = ()
        self.message = LiveLabel(wrap=True)
        self.strip = OrderStrip(model)
        self.gallery = Gallery(model)
        self.sequences = SequenceTable(model)
        layout = column(self.strip, self.sequences, self.message, self.gallery, margin=6)
        layout.setStretch(3, 1)
        self.setLayout(layout)
        self.strip.chosen.connect(self._show_order)
        self.sequences.chosen.connect(self._show_gallery)
        self.sequences.remarked.connect(self.message.show_text)
        self.sequences.build_requested.connect(self._build)
        self.gallery.picked.connect(self.finished)
        for signal in self.strip.counted, self.sequences.counted:
            signal.connect(self._show_counts)
        for signal in model.workspace.changed, model.builder.state_changed:
            signal.connect(self._follow)

    @property
    def subject(self) -> GallerySubject | None:
        tables = {}
        if self.strip.isVisibleTo(self) and self.strip.orders:
            if self.sequences.blocks:
                tables[Part.SEQUENCES] = sequences_table(self._values, self.strip.order)
            tables[Part.ORDERS] = orders_table(self._values, self.strip.last_settled)
        in_use = Part.TOURNAMENTS
        if focused := self.focusWidget():
            if self.strip.isAncestorOf(focused):
                in_use = Part.ORDERS
            elif focused is self.sequences:
                in_use = Part.SEQUENCES
        gallery = self.gallery.for_export
        if not (gallery or tables):
            return None
        return GallerySubject(
            gallery, self.gallery.list.selected if gallery else (), tables, in_use
        )

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()
        self.sequences.resume()

    def hideEvent(self, event: QHideEvent) -> None:
        if any([self.strip.pause(), self.sequences.pause()]):
            self._topic = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The tiles get the focus only now, or an Enter meant for the input would pick one."""
        is_ours = self.hasFocus() or self.strip.hasFocus()
        if event.key() in _ARROWS and is_ours and self.gallery.list.exhibits:
            self.gallery.list.setFocus()
        else:
            super().keyPressEvent(event)

    def _follow(self) -> None:
        """Z is the typed set, or the imbalance set of whatever else is on the page."""
        model, page = self._model, self._model.page
        if not (self.isVisible() and page.exploration.is_open):
            return
        file = page.file_of_many
        values = page.explored_set(model.run if model.builder.is_ready else None)
        sequence = page.explored_sequence(values)
        pool = OfFile(file.title, file.graphs) if file else None
        if (topic := pool or (values, sequence, page.exploration.whole_order)) == self._topic:
            self.gallery.show_pool(self.gallery.pool)
            return
        self._topic, self._values = topic, values
        verdict = ask(IMBALANCE_SET, values).verdict
        self.strip.pause()
        self.sequences.forget()
        for widget in self.strip, self.sequences:
            widget.setVisible(bool(verdict) and not file)
        self.gallery.show_pool(pool)
        if verdict and not file:
            self.strip.show_set(values, length_of(sequence))
        elif not file:
            self.message.show_text(
                f"No tournament has the set {set_text(values)}. {verdict.reason}"
                if values
                else "Type a set to explore it."
            )

    def _show_order(self, order: int) -> None:
        page, values = self._model.page, self._values
        sought, whole = page.explored_sequence(values), page.exploration.whole_order
        self.sequences.show_order(values, order, sought, whole)

    def _show_gallery(self) -> None:
        table, values = self.sequences, self._values
        if not (blocks := table.blocks):
            self.gallery.show_pool(None)
            return
        is_first = table.place == 0 and self.strip.order == self.strip.smallest
        sequence, whole = () if is_first else blocks, table.is_whole
        self.gallery.show_pool(OfSet(values, length_of(blocks), () if whole else blocks))
        self._topic, page = (values, sequence, whole), self._model.page
        if (sequence, whole) != (page.explored_sequence(values), page.exploration.whole_order):
            self._model.explore(sequence=sequence, whole_order=whole)
        self._show_counts()

    def _show_counts(self) -> None:
        table, totals, order = self.sequences, self.strip.totals, self.strip.order
        total = totals.get(order)
        if order in totals:
            table.show_total(short_count_text(total), count_text(total))
        if isinstance(pool := self.gallery.pool, OfSet) and pool.order == order:
            self._model.gallery.set_total(pool, table.classes if pool.blocks else total)

    def _build(self, blocks: Blocks) -> None:
        source = Typed.asking(ask(IMBALANCE_SEQUENCE, terms_of(blocks)))
        if self._model.gallery.put_on_canvas(source, from_start=True):
            self.finished.emit()
