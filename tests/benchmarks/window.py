"""The real window, against the released one, a frame of a 60 Hz screen and an empty window."""

import json
import statistics
from collections import defaultdict
from pathlib import Path

from measuring import FRAME, RELEASED, ROOT, at_most, released_tree, run_in, seconds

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
    probe, before = Path(__file__).with_name("probe.py"), released_tree()
    runs = [
        (json.loads(run_in(ROOT, probe)), json.loads(run_in(before, probe, "--released")))
        for _ in range(ROUNDS)
    ]
    now, then = map(slowest_cases, zip(*runs, strict=True))
    for what, peer in [("step", "step"), ("hover", "hover"), ("ranking step", "step"),
                       ("ranking hover", "hover"), ("ranking drag", "step")]:  # fmt: skip
        work = f"A {what.split()[-1]}, slowest case ({now[what][1]})"
        yield at_most(work, now[what][0], f"a {peer} at {RELEASED}", then[peer][0], 0.5)
    work = "Longest stall, building order 10,000"
    yield at_most(work, now["stall"][0], RELEASED, then["stall"][0], 0.5)
    yield at_most("Longest stall, atlas of 32 × 32", now["atlas"][0], "a frame", FRAME, 3)

    def start(tree, program):
        return seconds(lambda: run_in(tree, "-c", _UNTIL_PAINTED.format(start=program)))

    starts = [(start(ROOT, _OURS), start(before, _OURS), start(ROOT, _EMPTY)) for _ in range(15)]
    ours, released, empty = map(statistics.median, zip(*starts, strict=True))
    yield at_most("Start to first picture", ours, RELEASED, released, 1)
    yield at_most("Start to first picture", ours, "empty window", empty, 2.5)
