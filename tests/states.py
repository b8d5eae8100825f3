"""Helpers for tests of the window's state, which need no window."""

import threading
import time

import pytest
from PySide6.QtWidgets import QApplication


def wait(jobs):
    """Until no work is left, nor any that finished work has asked for."""
    for _ in range(60_000):
        QApplication.processEvents()
        if jobs.idle:
            QApplication.processEvents()
            if jobs.idle:
                return
        time.sleep(0.001)
    pytest.fail(f"still working on {list(jobs.current)}")


def heard(signal):
    """A list that gains the argument of each signal, or None if it has none."""
    arguments = []
    signal.connect(lambda *given: arguments.append(given[0] if given else None))
    return arguments


def show(model, *pages, **how):
    model.document.load(pages, **how)
    wait(model.jobs)


def job_in(jobs, lane):
    (job,) = (job for job in jobs.current if job.lane is lane)
    return job


def finished(jobs, lane):
    """The job, once its work is done and before the window has heard of that."""
    job = job_in(jobs, lane)
    jobs._threads[job].join()
    return job


class Gate(threading.Event):
    """Work that goes on until the gate is set, or the job is cancelled."""

    def __call__(self, progress):
        while not self.wait(0.001):
            progress(None, "Waiting")
