"""The gallery: its question, what is known so far, and tiles that load as they are scrolled."""

from dataclasses import replace

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from tis_gui.explore.gallery.exhibits import GalleryExport
from tis_gui.explore.gallery.findings import MOST_KEPT, Findings
from tis_gui.explore.gallery.pools import Pool
from tis_gui.explore.gallery.query import SEEDS
from tis_gui.render.views.gallery import gallery_key
from tis_gui.ui.explore.query_bar import QueryBar
from tis_gui.ui.explore.tiles import Tiles
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button
from tis_gui.ui.widgets.layouts import at_least, column, row
from tis_gui.ui.widgets.text import Label, LiveLabel, selectable, set_ink

_KEYED = 200  # the first tiles, whose kinds the key explains
_SUMMARY_LINES = 3
_LEAST_HEIGHT = 200  # a row of tiles
_HELD = "The order has changed. The tiles follow when you move the pointer off them."


class Gallery(QWidget):
    picked = Signal()

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model, self._state = model, model.gallery
        self.pool: Pool | None = None
        self._asked: object = None
        self._tiles_are_of: object = None
        self._is_held = False
        self.query, self.list = QueryBar(model), Tiles(model.display, model.jobs.pacing)
        self.summary = LiveLabel(wrap=True)
        self.key = Label(wrap=True, scale=0.9)
        selectable(self.summary)
        self.go_on = button(QPushButton, "Examine the rest")
        state = row(self.summary, self.go_on)
        state.setStretch(0, 1)
        layout = column(self.query, state, at_least(self.list, _LEAST_HEIGHT), self.key, spacing=4)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.list.picked.connect(self._pick)
        self.list.selection_changed.connect(self._show)
        self.list.released.connect(self._show)
        self.go_on.clicked.connect(self._go_on)
        self._state.changed.connect(self._show)
        self._state.changed.connect(self._load_if_near_end, Qt.ConnectionType.QueuedConnection)
        self.list.verticalScrollBar().valueChanged.connect(self._load_if_near_end)
        model.display.changed.connect(self._show)

    @property
    def for_export(self) -> GalleryExport | None:
        found = self._findings
        if found is None or (self._state.is_at_a_limit and not found.hits):
            return None
        return found.for_export

    @property
    def _findings(self) -> Findings | None:
        found = self._state.findings
        return found if found and found.pool == self.pool else None

    def show_pool(self, pool: Pool | None) -> None:
        model, self.pool = self._model, pool
        canvas = model.run.result if model.builder.is_ready else None
        asked = pool, model.page.exploration.query, id(canvas)
        if self.isVisible() and asked != self._asked:
            self._asked = asked
            if pool:
                self._state.show(pool, model.page.exploration.query, canvas)
            else:
                self._state.pause()
        self._show()

    def showEvent(self, event: QShowEvent) -> None:
        self.show_pool(self.pool)

    def hideEvent(self, event: QHideEvent) -> None:
        self._asked = None
        self._state.pause()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._load_if_near_end()

    def _pick(self, index: QModelIndex) -> None:
        exhibit = self.list.exhibits[index.row()]
        # A click can also activate, after the first pick has left this page.
        if self.isVisible() and self._state.pick(exhibit.number, exhibit.graph):
            self.picked.emit()

    def _go_on(self) -> None:
        found = self._findings
        if found and _is_luck(found):
            self._model.explore(
                query=replace(found.query, seed=(found.query.seed + 1) % len(SEEDS))
            )
        elif found and found.query.is_plain:
            self._state.resume()
        else:
            self._state.examine_the_rest()

    def _load_if_near_end(self) -> None:
        if self.isVisible() and self._findings and not self._is_held and self.list.is_near_its_end:
            self._state.more()

    def _show(self) -> None:
        found, state = self._findings, self._state
        exhibits = found.exhibits if found else ()
        self._show_tiles(found)
        # The summary changes as a sort runs, and must not push the tiles up and down.
        lines = _SUMMARY_LINES if found and found.query.sort else 0
        self.summary.setMinimumHeight(lines * self.summary.fontMetrics().lineSpacing())
        self.query.setVisible(found is not None)
        self.summary.setText(_summary(found, state.trouble) if found else "")
        key = gallery_key(exhibits[:_KEYED]) if exhibits else ""
        if len(exhibits) > 1:
            key += " A click on a tile's corner, or Space, selects it."
        if count := len(self.list.selected):
            key = f"{count:,} selected. Export and Copy take only {'these' if count > 1 else 'it'}."
        self.key.show_text(_HELD if self._is_held else key)
        self.query.offer(found.constant_facts if found and found.examined else None)
        set_ink(self.key, self._model.display.palette.muted)
        offer = _offer(found, state.trouble, state.is_working) if found else ""
        self.go_on.setText(offer)
        self.go_on.setVisible(bool(offer) and not state.is_at_a_limit)

    def _show_tiles(self, found: Findings | None) -> None:
        """A sort does not move the tiles while the user aims at one."""
        exhibits = found.exhibits if found else ()
        topic = (found.pool, found.query) if found else None
        shown = [exhibit.number for exhibit in self.list.exhibits]
        would_move = shown != [exhibit.number for exhibit in exhibits[: len(shown)]]
        self._is_held = would_move and self.list.is_aimed_at and topic == self._tiles_are_of
        if not self._is_held:
            if topic != self._tiles_are_of:
                self.list.forget_selection()
            self._tiles_are_of = topic
            self.list.show_exhibits(exhibits, found.mine if found else ())


def _is_luck(found: Findings) -> bool:
    """Whether there is nothing to finish, only another draw to make."""
    return found.query.which.is_random and (
        found.is_drawn or found.is_complete or not found.query.facts
    )


def _offer(found: Findings, trouble: str, is_working: bool) -> str:
    if _is_luck(found):
        return "Draw again"
    if found.is_complete or is_working or (found.query.is_plain and not trouble):
        return ""
    if found.query.is_plain:
        return "Go on"
    return "Examine the rest" if found.query.facts else "Find the rest"


def _summary(found: Findings, trouble: str) -> str:
    shown = len(found.exhibits)
    if not (found.examined or found.is_complete):
        return trouble or "Looking…"
    words = [found.claim, found.spread]
    if found.query.is_plain and found.is_complete and shown == found.examined:
        whole = f"All {shown:,} are shown: the gallery is complete."
        words = ["The tournament is unique." if shown == 1 else whole]
    elif found.query.is_plain:
        total = found.examined if found.is_complete else found.total
        words = [f"{shown:,}{f' of {total:,}' if total else ' so far'}."]
        if not trouble and shown < MOST_KEPT:
            words.append("Scroll for more.")
    if shown == MOST_KEPT:
        words.append(f"The gallery stops at {MOST_KEPT:,}.")
    words += trouble, found.about_mine
    if found.query.is_plain and not found.mine:
        words.append(f"A click puts {'it' if shown == 1 else 'one'} on the canvas.")
    return " ".join(filter(None, words))
