"""Long work, off the window's thread. A job cancels the last one of its lane and owner."""

import os
import threading
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.progress import Cancelled, Progress
from tis_gui.render.backends import gui_thread
from tis_gui.ui.state.pacing import Pacing

T = TypeVar("T")
_SECONDS_BETWEEN_LOOKS = 0.12


class Lane(Enum):
    OPEN = auto()
    SAVE = auto()
    AUTOSAVE = auto()
    RESTORE = auto()
    EXPORT = auto()
    COPY = auto()
    PREVIEW = auto()
    PARSE = auto()
    BUILD = auto()
    TRIANGLES = auto()
    RANKING = auto()
    FACTS = auto()
    SEATING = auto()
    COMPARISON = auto()
    ALGORITHM_ORDER = auto()
    LEAST_ORDER = auto()
    EQUAL_SUMS = auto()
    OVERVIEW = auto()
    ATLAS = auto()
    GALLERY = auto()
    NEXT_PICK = auto()
    SEQUENCES = auto()
    SEQUENCE_COUNTS = auto()
    STRIP = auto()
    STRIP_COUNTS = auto()
    ALL_ORDERS = auto()


@dataclass(eq=False)
class Job:
    """Its thread writes its progress, and the window reads that."""

    lane: Lane
    owner: object
    stopped: Callable[[str], None] | None
    meanwhile: Callable[[], None] | None
    writes: Path | None
    started: float = field(default_factory=time.monotonic)
    fraction: float | None = None
    message: str = ""
    cancelled: bool = False
    succeeded: bool = False

    def report(self, fraction: float | None, message: str) -> None:
        if self.cancelled:
            raise Cancelled
        self.fraction, self.message = fraction, message

    def say_stopped(self) -> None:
        if self.stopped:
            self.stopped(self.message)

    def waits_for(self, earlier: "Job") -> bool:
        """The last write of a file must win, and the last save must name the document."""
        if self.writes is None or earlier.writes is None:
            return False
        return self.lane is earlier.lane is Lane.SAVE or earlier.writes_to(self.writes)

    def writes_to(self, path: Path) -> bool:
        return self.writes is not None and os.path.realpath(self.writes) == os.path.realpath(path)


class Jobs(QObject):
    """Calls back on the window's thread. A job that was replaced is heard only if it wrote."""

    changed = Signal()
    refused = Signal(str)
    crashed = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.current: list[Job] = []
        self._threads: dict[Job, threading.Thread] = {}
        self._outcomes: list[tuple[Job, Callable[[], object]]] = []
        self._errands: list[tuple[gui_thread.Errand, SimpleQueue[Exception | None]]] = []
        self._next_look = 0.0
        self._closed = False
        self.pacing = Pacing(self)
        # Polled, since a signal from another thread risks the deadlock told of in `gui_thread`.
        self._poll = QTimer(self, interval=4)
        self._poll.timeout.connect(self._deliver)

    def start(
        self,
        lane: Lane,
        work: Callable[[Progress], T],
        done: Callable[[T], object],
        *,
        refused: Callable[[TisError], None] | None = None,
        stopped: Callable[[str], None] | None = None,
        meanwhile: Callable[[], None] | None = None,
        at_once: bool = False,
        owner: object = None,
        writes: Path | None = None,
        after: Collection[Job] = (),
    ) -> Job:
        """Run `work`. If the user stops it, `stopped` gets its last message.

        While it runs, `meanwhile` is called now and then, to show what it has found so far.
        Work that is known to be tiny can run `at_once`, so that the window never shows a gap.
        Jobs with different owners can run side by side in one lane.
        One that `writes` a file may be cancelled too late, and then it is `done` as usual.
        It begins only when the jobs that it comes `after` have ended.
        """
        job = Job(lane, owner, stopped, meanwhile, writes)
        if self._closed:
            return job
        self.cancel(lane, owner)
        earlier = [
            thread for old, thread in self._threads.items() if old in after or job.waits_for(old)
        ]

        def attempt(progress: Progress) -> Callable[[], object]:
            try:
                result = work(progress)
                job.succeeded = True
                return partial(done, result)
            except Cancelled:
                return job.say_stopped
            except TisError as error:
                return (
                    partial(refused, error) if refused else partial(self.refused.emit, str(error))
                )
            except Exception as error:
                return partial(self._report_crash, job, error)

        def run() -> None:
            gui_thread.messenger.set(self._send)
            for thread in earlier:
                thread.join()
            self._outcomes.append((job, attempt(self.pacing.paced(job.report))))

        if at_once:
            attempt(job.report)()
            return job
        self.current.append(job)
        self._threads[job] = threading.Thread(target=run, name=f"tis {lane.name}")
        self._threads[job].start()
        self._poll.start()
        self.changed.emit()
        return job

    def _report_crash(self, job: Job, error: Exception) -> None:
        if job.stopped:
            job.stopped("")
        self.crashed.emit(error)

    def is_busy(self, *lanes: Lane) -> bool:
        return any(job.lane in lanes for job in self.current)

    @property
    def writers(self) -> list[Job]:
        """Jobs that may yet change a file of the user's. A cancelled one is here until it ends."""
        return [job for job in self._threads if job.writes]

    def writers_of(self, path: Path) -> list[Job]:
        return [job for job in self.writers if job.writes_to(path)]

    def cancel(self, lane: Lane, owner: object = None) -> None:
        for job in list(self.current):
            if job.lane is lane and job.owner == owner:
                job.stopped = None
                self._cancel(job)

    def stop(self, job: Job) -> None:
        """Cancel on the user's word. If that is too late for a file, the job ends as usual."""
        self._cancel(job)
        if not job.writes:
            job.say_stopped()

    def _cancel(self, job: Job) -> None:
        if job in self.current:
            self.current.remove(job)
            job.cancelled = True
            self.changed.emit()

    @property
    def idle(self) -> bool:
        return not self._threads

    def shut_down(self) -> None:
        """Cancel all work and wait for it. No more is started."""
        self._closed = True
        self.pacing.stop()
        for job in list(self.current):
            self._cancel(job)
        for thread in self._threads.values():
            while thread.is_alive():
                self._run_errands()
                thread.join(0.005)
        self._threads.clear()
        self._outcomes.clear()
        self._poll.stop()

    def _send(self, errand: gui_thread.Errand) -> None:
        reply: SimpleQueue[Exception | None] = SimpleQueue()
        self._errands.append((errand, reply))
        if error := reply.get():
            raise error

    def _run_errands(self) -> None:
        while self._errands:
            errand, reply = self._errands.pop(0)
            try:
                errand()
            except Exception as error:
                reply.put(error)
            else:
                reply.put(None)

    def _deliver(self) -> None:
        self._run_errands()
        if time.monotonic() > self._next_look:
            self._next_look = time.monotonic() + _SECONDS_BETWEEN_LOOKS
            for job in list(self.current):
                if job.meanwhile and job in self.current:
                    job.meanwhile()
        while self._outcomes:
            job, callback = self._outcomes.pop(0)
            self._threads.pop(job).join()
            if job in self.current:
                self.current.remove(job)
                self.changed.emit()
                callback()
            elif job.writes:
                self.changed.emit()
                callback()
        if self.idle:
            self._poll.stop()
