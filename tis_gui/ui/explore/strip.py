"""The orders of a set: as a sentence, and as a strip to click."""

from collections.abc import Iterator
from itertools import islice, zip_longest

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QSpinBox, QToolButton, QWidget

from tis_gui.core.basics.limits import MAX_ELEMENTS
from tis_gui.core.basics.notation import set_text
from tis_gui.core.basics.progress import Progress
from tis_gui.core.numbers.bounds import least_odd_length
from tis_gui.core.numbers.counting import Census
from tis_gui.core.numbers.orders import Orders
from tis_gui.core.numbers.why_not import why_not
from tis_gui.explore.sequences import countable_sequences, total_of_order
from tis_gui.lesson.exploring import (
    bounds_text,
    count_text,
    orders_sentence,
    power_form,
    short_count,
)
from tis_gui.lesson.why_not import why_no_order
from tis_gui.ui.state.growing_list import GrowingList
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, named
from tis_gui.ui.widgets.layouts import column, row
from tis_gui.ui.widgets.text import Label, LiveLabel, restyle, selectable

_PADDING = 24  # and border of a button, on both sides together
_SHOWN = 6
_COUNTED_UNASKED = 16  # larger orders may take minutes, so they are counted once they are chosen


class _OrderField(QSpinBox):
    stepped = Signal(int)

    def __init__(self) -> None:
        super().__init__(minimum=1, maximum=MAX_ELEMENTS, prefix="Order ")
        self.setKeyboardTracking(False)

    def stepBy(self, steps: int) -> None:
        self.stepped.emit(steps)


class OrderStrip(QWidget):
    chosen = Signal(int)
    counted = Signal()

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._jobs = model.jobs
        self._values: tuple[int, ...] = ()
        self._pages: list[int] = []
        """Where each earlier stretch of the strip began."""
        self.orders: list[int] = []
        self.order = self.smallest = 0
        self._totals: dict[int, int | None] = {}
        self._counting: GrowingList[tuple[int, int | None]] = GrowingList(
            model.jobs, Lane.STRIP_COUNTS, self
        )
        self.sentence = LiveLabel(wrap=True)
        self.bounds = Label(wrap=True, scale=0.9)
        self.buttons = [button(QPushButton, "") for _ in range(_SHOWN)]
        self.earlier = named(button(QToolButton, "‹"), "Smaller orders")
        self.later = named(button(QToolButton, "›"), "Larger orders")
        self.jump, self.refusal = (
            named(_OrderField(), "Go to an order"),
            LiveLabel(wrap=True),
        )
        self.refusal.hide()
        selectable(self.sentence, self.bounds, self.refusal)
        for place, tile in enumerate(self.buttons):
            tile.setCheckable(True)
            tile.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            tile.setFixedHeight(2 * self.fontMetrics().height() + 14)
            tile.clicked.connect(lambda _=False, place=place: self._click(place))
        top, strip = (
            row(self.sentence, self.jump),
            row(self.earlier, *self.buttons, self.later, spacing=4),
        )
        top.setStretch(0, 1)
        self.setLayout(column(top, self.bounds, self.refusal, strip, spacing=4))
        self.earlier.clicked.connect(
            lambda: self._list_from(self._pages.pop() if self._pages else 0)
        )
        self.later.clicked.connect(self._move_on)
        self.jump.valueChanged.connect(self._go_to)
        self.jump.stepped.connect(self._step)
        self._counting.grown.connect(self._show)

    def show_set(self, values: tuple[int, ...], order: int) -> None:
        """Begin at this order, or at the smallest for 0."""
        self._values, self._pages, self._totals, self.orders, self.order = values, [], {}, [], 0
        self._counting.reset()
        self.refusal.hide()
        self.sentence.setText("Looking for the orders…")
        self.bounds.setText("")
        self._list_from(0, describe=True, wanted=order)

    def pause(self) -> bool:
        """Stop all work. Whether the sentence or the strip was left unfinished."""
        unfinished = self._jobs.is_busy(Lane.STRIP, Lane.ALL_ORDERS)
        for lane in Lane.STRIP, Lane.ALL_ORDERS:
            self._jobs.cancel(lane)
        self._counting.pause()
        return unfinished

    def _click(self, place: int) -> None:
        if not self.buttons[place].hasFocus():
            self.setFocus()  # so that Ctrl+C copies the orders
        if self.orders[place] != self.order or self._counting.trouble:
            self._choose(self.orders[place])
        self._show()  # Qt has released a button that was down

    def _move_on(self) -> None:
        self._pages.append(self._in_view[0])
        self._list_from(self._in_view[-1] + 1)

    def _step(self, by: int) -> None:
        """The arrows of the field go from one order to the next."""
        nearer = [order for order in self.orders if (order - self.order) * by > 0]
        if nearer:
            self._choose(nearer[0 if by > 0 else -1])
        elif self.orders and by > 0:
            self._move_on()
        elif self.orders and self.order > self.smallest:
            self._go_down()

    def _go_down(self) -> None:
        values, order = self._values, self.order

        def work(progress: Progress) -> int:
            found = Orders(values, progress)
            return next(n for n in range(order - found.step, 0, -found.step) if n in found)

        self._jobs.start(Lane.STRIP, work, self._list_from)

    def _go_to(self, order: int) -> None:
        values = self._values

        def work(progress: Progress) -> str:
            found = Orders(values, progress)
            return "" if order in found else why_no_order(why_not(values, order, progress))

        def done(refusal: str) -> None:
            if refusal:
                self.refusal.show_text(refusal)
                self._show()
            else:
                self._list_from(order)

        self._jobs.start(Lane.STRIP, work, done, refused=lambda error: done(str(error)))

    def _list_from(self, start: int, describe: bool = False, wanted: int = 0) -> None:
        values = self._values
        lead = f"Orders for the imbalances {set_text(values, 6)}"

        def work(progress: Progress) -> tuple[int, list[int]]:
            found = Orders(values, progress)
            orders = list(islice(found.starting_at(start), _SHOWN))
            if wanted > orders[-1]:
                orders = list(islice(found.starting_at(wanted), _SHOWN))
            return found.smallest, orders

        def listed(found: tuple[int, list[int]]) -> None:
            self.smallest, self.orders = found
            self._choose(wanted if wanted in self.orders else self.orders[0])
            if describe:
                self.sentence.setText(f"{lead}: {self.smallest:,}, …")
                self._jobs.start(Lane.ALL_ORDERS, in_words, described)

        def in_words(progress: Progress) -> tuple[str, str]:
            found = Orders(values, progress)
            k = least_odd_length(values, progress)
            return orders_sentence(found), bounds_text(values, found.smallest, k)

        def described(words: tuple[str, str]) -> None:
            self.sentence.setText(f"{lead}: {words[0]}.")
            self.bounds.setText(words[1])

        self._jobs.start(
            Lane.STRIP,
            work,
            listed,
            refused=lambda error: self.sentence.setText(str(error)),
            stopped=lambda _: self.sentence.setText("Stopped."),
        )
        self._show()

    def _choose(self, order: int) -> None:
        self.order, values = order, self._values
        self.refusal.hide()
        self._totals.update(self._counting.items)
        wanted = [n for n in self.orders if n not in self._totals]

        unasked = {n for n in wanted if self._waits_for_a_click(n)}

        def totals(progress: Progress) -> Iterator[tuple[int, int | None]]:
            census = Census(progress)
            for n in wanted:
                if n not in unasked or not countable_sequences(values, n, progress):
                    yield n, total_of_order(values, n, census)

        self._counting.reset(totals)
        self._counting.more(_SHOWN + 1)
        self.chosen.emit(order)

    def _waits_for_a_click(self, order: int) -> bool:
        return order > _COUNTED_UNASKED and order != self.order

    @property
    def last_settled(self) -> int:
        """The last order in view that can be counted with no click."""
        ready = [n for n in self._in_view if n in self.totals or not self._waits_for_a_click(n)]
        waiting = [n for n in self._in_view if n not in ready and n > self.order]
        return max(n for n in [self.order, *ready] if not waiting or n < waiting[0])

    @property
    def totals(self) -> dict[int, int | None]:
        """By order, as far as they have been tried."""
        return self._totals | dict(self._counting.items)

    @property
    def _in_view(self) -> list[int]:
        """As many orders as have room for their counts, with the chosen one among them."""
        each = self.fontMetrics().horizontalAdvance("order 10,000") + 4
        count = max((self.width() - 2 * self.later.sizeHint().width()) // each, 1)
        place = self.orders.index(self.order) if self.order in self.orders else 0
        return self.orders[max(place + 1 - count, 0) :][:count]

    def _show(self) -> None:
        totals = self.totals
        for tile, order in zip_longest(self.buttons, self.orders):
            tile.setEnabled(order is not None)
            tile.setVisible(order is None or order in self._in_view)
            tile.setChecked(order == self.order)
            restyle(tile, bold=order == self.order)
            total = totals.get(order)
            count = "…"
            if order in totals:
                count = _count_on(tile, total)
            elif order and (self._counting.trouble or self._waits_for_a_click(order)):
                count = _fitting_on(tile, "click to count", "count")
            tile.setText(f"order {order:,}\n{count}" if order else "")
            tile.setToolTip(f"{count_text(total).capitalize()}, up to isomorphism" if total else "")
        self.earlier.setEnabled(bool(self.orders))
        self.later.setEnabled(bool(self.orders))
        with QSignalBlocker(self.jump):
            self.jump.setValue(self.order)
        self.counted.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show()


def _count_on(tile: QPushButton, total: int | None) -> str:
    """Its tooltip has the exact number."""
    if not total:
        return "not counted"
    text = "unique" if total == 1 else short_count(total)
    return text if total < 10**5 else _fitting_on(tile, text, power_form(total))


def _fitting_on(tile: QPushButton, text: str, shorter: str) -> str:
    fits = tile.fontMetrics().horizontalAdvance(text) <= tile.width() - _PADDING
    return text if fits else shorter
