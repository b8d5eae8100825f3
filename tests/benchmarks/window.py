"""The real window, against a frame of a 60 Hz screen and an empty window."""

import json
import statistics
from collections import defaultdict
from pathlib import Path

from measuring import FRAME, at_most, run_python, seconds

_UNTIL_PAINTED = """
import os
{start}
from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QApplication
class Watch(QObject):
    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            QTimer.singleShot(0, lambda: os._exit(0))
        return False
watch = Watch()
picture.installEventFilter(watch)
QApplication.exec()
"""
_OURS = (
    "from tis_gui.ui.start import open_window\nwindow = open_window('4,2,-2')\n"
    "picture = window.canvas.circle"
)
_EMPTY = (
    "from PySide6.QtWidgets import QApplication, QMainWindow\napp = QApplication([])\n"
    "picture = QMainWindow()\npicture.resize(1400, 860)\npicture.show()"
)
ROUNDS = 3


def slowest_cases(runs):
    """For each kind of work, the case whose median over the runs is highest."""
    times, slowest = defaultdict(list), {}
    for run in runs:
        for case, (what, taken, where) in enumerate(run):
            times[what, where, case].append(taken)
    for (what, where, _), taken in times.items():
        slowest[what] = max(slowest.get(what, (0, "")), (statistics.median(taken), where))
    return slowest


def rows():
    probe = Path(__file__).with_name("probe.py")
    found = slowest_cases(json.loads(run_python(probe)) for _ in range(ROUNDS))
    for what in "step", "hover", "drag":
        taken, where = found[what]
        yield at_most(f"A {what}, slowest case ({where})", taken, "a frame", FRAME, 0.5)
    for where in "order 13", "order 32":
        move, step = found[f"moves, {where}"][0], found[f"steps, {where}"][0]
        yield at_most(f"Drawing an arc by hand, with its verdict, {where}", move, "a step", step, 1)
    busy, idle = found["busy step"][0], found["idle step"][0]
    yield at_most("A step while a count runs", busy, "the same step alone", idle, 1.5)
    yield at_most("Longest stall, building order 10,000", found["stall"][0], "a frame", FRAME, 3)
    yield at_most("Longest stall, atlas of 32 × 32", found["atlas"][0], "a frame", FRAME, 3)
    work = "Longest stall, scrolling a gallery of order 12"
    yield at_most(work, found["gallery"][0], "a frame", FRAME, 3)

    def start(program):
        return seconds(lambda: run_python("-c", _UNTIL_PAINTED.format(start=program)))

    starts = [(start(_OURS), start(_EMPTY)) for _ in range(15)]
    ours, empty = map(statistics.median, zip(*starts, strict=True))
    yield at_most("Start to first picture", ours, "an empty Qt window", empty, 2.5)
