"""The real window, against a frame of a 60 Hz screen and against an empty window."""

import compileall
import os
import random
import statistics
import subprocess
import sys
import time
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

import tis_gui

from measuring import FRAME, at_most, seconds, set_of_order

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
SETS = [
    {4, 2, -2},
    {17, -15},
    {9, 5, 1, -3, -7},
    {201, 51, -99, -149},
    {2, -3332},
    set_of_order(5000),
]


def longest_stall(model, act):
    """Act, and run the event loop until all work is done. The longest gap in a 1 ms timer."""
    loop, timer, ticks = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer), []

    def tick():
        ticks.append(time.perf_counter())
        if len(ticks) == 1:
            act()
        elif model.jobs.idle and ticks[-1] > ticks[0] + 0.2 and ticks[-1] - ticks[-2] < 0.003:
            loop.quit()

    timer.timeout.connect(tick)
    timer.start()
    loop.exec()
    return max(later - earlier for earlier, later in pairwise(ticks))


def painted(act, argument):
    act(argument)
    QApplication.processEvents()


def rows(window):
    model, rng = window.model, random.Random(0)
    window.resize(1280, 720)
    model.display.set(motion=False)
    medians = {"step": [], "hover": []}
    for z in SETS:
        longest_stall(model, lambda z=z: model.entry.enter_values(z))
        order, count = model.run.graph.order, len(model.run.steps)
        for view in "circle", "matrix", "both":
            model.display.set(view=view)
            positions = [rng.randrange(3, count) for _ in range(25)] + [
                count - i for i in range(8, 0, -1)
            ]
            for name, act, arguments in (
                ("step", model.position.go_to, positions),
                ("hover", model.selection.point_at, [i * 7 % order for i in range(25)]),
            ):
                times = [seconds(lambda a=act, x=x: painted(a, x)) for x in arguments]
                medians[name].append((statistics.median(times), order, view))
            model.selection.point_at(None)
    for name, found in medians.items():
        worst, order, view = max(found)
        yield at_most(
            f"A {name}, slowest case (order {order:,}, {view})", worst, "a frame", FRAME, 1
        )

    model.display.set(view="circle")
    stalls = [
        longest_stall(model, lambda z=z: model.entry.enter_values(z))
        for z in (set_of_order(10_000), {2, -6664})
    ]
    yield at_most("Longest stall, building order 10,000", max(stalls), "a frame", FRAME, 6)

    compileall.compile_dir(Path(tis_gui.__file__).parent, quiet=1)  # as an installation does

    def start(program):
        command = [sys.executable, "-c", _UNTIL_PAINTED.format(start=program)]
        variables = {k: v for k, v in os.environ.items() if k != "OPENBLAS_NUM_THREADS"}
        return seconds(lambda: subprocess.run(command, check=True, env=variables))

    ours, empty = zip(*((start(_OURS), start(_EMPTY)) for _ in range(11)), strict=True)
    yield at_most(
        "Start to first picture",
        statistics.median(ours),
        "empty window",
        statistics.median(empty),
        2.5,
    )
