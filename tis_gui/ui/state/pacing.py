"""Keeps jobs from starving the window of the interpreter lock.

numpy lets go of the lock in each short call and takes it straight back. A waiting thread then never
times out, so the switch interval does not help, and a job has to sleep. Painting lets go of the
lock in each call too, and would wait for it every time, so jobs also stand still for a repaint.
"""

import threading
import time

from PySide6.QtCore import QObject, QTimer

from tis_gui.core.basics.progress import Progress

_WORK_SECONDS = 0.002
_REST_SECONDS = 0.0003
_LONGEST_WAIT_SECONDS = 0.03


class Pacing(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._painted = threading.Event()
        self._painted.set()
        self._after_painting = QTimer(self, singleShot=True, interval=0)
        self._after_painting.timeout.connect(lambda: self._painted.set())

    def make_way(self) -> None:
        """The window is about to repaint."""
        self._painted.clear()
        self._after_painting.start()

    def stop(self) -> None:
        """There will be no more repaints to wait for."""
        self._after_painting.stop()
        self._painted.set()

    def paced(self, progress: Progress) -> Progress:
        """For one job's thread. It always gets some work done between two waits."""
        next_rest = 0.0

        def report(fraction: float | None, message: str) -> None:
            nonlocal next_rest
            if time.perf_counter() > next_rest:
                time.sleep(_REST_SECONDS)
                self._painted.wait(_LONGEST_WAIT_SECONDS)
                next_rest = time.perf_counter() + _WORK_SECONDS
            progress(fraction, message)

        return report
