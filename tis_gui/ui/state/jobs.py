"""Long work, off the window's thread. Each lane has one current job; a newer one cancels it."""

import threading
import time
from collections.abc import Callable
from functools import partial
from queue import SimpleQueue
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.progress import Cancelled, Progress
from tis_gui.drawing.backends import gui_thread

T = TypeVar("T")
_SECONDS_BETWEEN_LOOKS = 0.12


class Job:
    """A job's progress, which its thread writes and the window reads."""

    def __init__(
        self, stopped: Callable[[str], None] | None, meanwhile: Callable[[], None] | None
    ) -> None:
        self.started = time.monotonic()
        self.fraction: float | None = None
        self.message = ""
        self.cancelled = False
        self.stopped, self.meanwhile = stopped, meanwhile

    def report(self, fraction: float | None, message: str) -> None:
        if self.cancelled:
            raise Cancelled
        self.fraction, self.message = fraction, message


class Jobs(QObject):
    """Calls back on the window's thread, and only for a job that is still current."""

    changed = Signal()
    refused = Signal(str)
    crashed = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.current: dict[str, Job] = {}
        self._threads: dict[Job, threading.Thread] = {}
        self._outcomes: list[tuple[str, Job, Callable[[], object]]] = []
        self._errands: list[tuple[gui_thread.Errand, SimpleQueue[Exception | None]]] = []
        self._next_look = 0.0
        self._closed = False
        # Polled, since a signal from another thread risks the deadlock told of in `gui_thread`.
        self._poll = QTimer(self, interval=4)
        self._poll.timeout.connect(self._deliver)

    def start(
        self,
        lane: str,
        work: Callable[[Progress], T],
        done: Callable[[T], object],
        *,
        refused: Callable[[TisError], None] | None = None,
        stopped: Callable[[str], None] | None = None,
        meanwhile: Callable[[], None] | None = None,
        at_once: bool = False,
    ) -> None:
        """Run `work`. If the user stops it, `stopped` gets its last message.

        While it runs, `meanwhile` is called now and then, to show what it has found so far.
        Work that is known to be tiny can run `at_once`, so that the window never shows a gap.
        """
        if self._closed:
            return
        self.cancel(lane)
        job = Job(stopped, meanwhile)

        def attempt() -> Callable[[], object]:
            try:
                return partial(done, work(job.report))
            except Cancelled:
                return lambda: None
            except TisError as error:
                return (
                    partial(refused, error) if refused else partial(self.refused.emit, str(error))
                )
            except Exception as error:
                return partial(self._report_crash, job, error)

        def run() -> None:
            gui_thread.messenger.set(self._send)
            self._outcomes.append((lane, job, attempt()))

        if at_once:
            attempt()()
            return
        self.current[lane] = job
        self._threads[job] = threading.Thread(target=run, name=f"tis {lane}")
        self._threads[job].start()
        self._poll.start()
        self.changed.emit()

    def _report_crash(self, job: Job, error: Exception) -> None:
        if job.stopped:
            job.stopped("")
        self.crashed.emit(error)

    def cancel(self, lane: str) -> None:
        if job := self.current.pop(lane, None):
            job.cancelled = True
            self.changed.emit()

    def stop(self, lane: str) -> None:
        """Cancel on the user's word."""
        job = self.current.get(lane)
        self.cancel(lane)
        if job and job.stopped:
            job.stopped(job.message)

    @property
    def idle(self) -> bool:
        return not self._threads

    def shut_down(self) -> None:
        """Cancel all work and wait for it. No more is started."""
        self._closed = True
        for lane in list(self.current):
            self.cancel(lane)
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
            for lane, job in list(self.current.items()):
                if job.meanwhile and self.current.get(lane) is job:
                    job.meanwhile()
        while self._outcomes:
            lane, job, callback = self._outcomes.pop(0)
            self._threads.pop(job).join()
            if self.current.get(lane) is job:
                del self.current[lane]
                self.changed.emit()
                callback()
        if self.idle:
            self._poll.stop()
