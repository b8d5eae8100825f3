"""A list that fills in the background, as far as it is asked to."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Signal

from tis_gui.core.basics.progress import Progress, silent
from tis_gui.ui.state.jobs import Jobs, Lane

_Item = TypeVar("_Item")


class GrowingList(QObject, Generic[_Item]):
    """`make` gives the items. If the work is stopped, asking again takes it up where it was."""

    grown = Signal()

    def __init__(self, jobs: Jobs, lane: Lane, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs, self._lane = jobs, lane
        self.items: list[_Item] = []
        self.complete = True
        self.trouble = ""
        """Why there is no more for now: a limit, or that the user stopped it."""
        self._make: Callable[[Progress], Iterable[_Item]] = lambda _: ()
        self._source: _Resumable[_Item] | None = None

    @property
    def is_working(self) -> bool:
        return self._jobs.is_busy(self._lane)

    def reset(self, make: Callable[[Progress], Iterable[_Item]] | None = None) -> None:
        self._jobs.cancel(self._lane)
        self.items, self.complete, self.trouble, self._source = [], make is None, "", None
        self._make = make or self._make
        self.grown.emit()

    def pause(self) -> None:
        if self.is_working:
            self._jobs.cancel(self._lane)
            self._source = None

    def more(self, count: int) -> None:
        if self.complete or self.is_working:
            return
        self._source = source = self._source or _Resumable(self._make, len(self.items))
        found: deque[_Item] = deque()
        self.trouble = ""

        def take() -> None:
            if found:
                self.items += [found.popleft() for _ in range(len(found))]
                self.grown.emit()

        def done(ended: bool) -> None:
            self.items += found
            self.complete = ended
            self.grown.emit()

        def halted(why: str) -> None:
            self._source, self.trouble = None, why
            self.items += list(found)
            self.grown.emit()

        self._jobs.start(
            self._lane,
            lambda progress: source.pour(found, count, progress),
            done,
            refused=lambda error: halted(str(error)),
            stopped=lambda _: halted("Stopped."),
            meanwhile=take,
        )


class _Resumable(Generic[_Item]):
    """One iterator that several jobs draw on in turn, each with its own progress."""

    def __init__(self, make: Callable[[Progress], Iterable[_Item]], skip: int) -> None:
        self._make, self._skip = make, skip
        self._items: Iterator[_Item] | None = None
        self._progress: Progress = silent

    def pour(self, into: deque[_Item], count: int, progress: Progress) -> bool:
        """Whether the items have ended."""
        self._progress = progress
        if self._items is None:
            self._items = islice(
                self._make(lambda *report: self._progress(*report)), self._skip, None
            )
        for item in islice(self._items, count):
            into.append(item)
            count -= 1
        return count > 0
