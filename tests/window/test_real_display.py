"""The real command on a 1024×768 X server under a window manager, worked by the mouse alone."""

import json
import subprocess
import sys
import time

import pytest

import tis_gui as tis
from tis_gui.formats.writing.table import FORMATS, Content

import support

_SHOW_PLACES = """
import json, sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QComboBox, QDialog
from tis_gui.ui.start import open_window
window = open_window(None)
def centre(widget, box=None):
    point = widget.mapToGlobal((box or widget.rect()).center())
    return point.x(), point.y()
def report():
    frame, line = window.frameGeometry(), window.input.number_line
    places = {"frame": frame.getCoords(), "index": window.model.frame.index,
              "text": window.model.entry.text,
              "idle": window.model.jobs.idle, "full": window.isFullScreen(),
              "play": centre(window.transport.buttons["play"]),
              "export": centre(window.view_bar.buttons["export"])}
    places |= {str(v): centre(line, line.cell(v).toRect()) for v in (4, 2, -2, 3, -1)}
    for dialog in window.findChildren(QDialog):
        if dialog.isVisible() and dialog.isActiveWindow():
            places |= {"dialog": dialog.frameGeometry().getCoords(),
                       "format": centre(dialog.format),
                       "confirm": centre(dialog.confirm), "chosen": dialog.format.currentIndex()}
    print(json.dumps(places), flush=True)
from PySide6.QtCore import QSocketNotifier
asked = QSocketNotifier(0, QSocketNotifier.Type.Read)
asked.activated.connect(lambda: report() if sys.stdin.readline() else window.close())
QApplication.exec()
"""


def test_type_watch_and_export_every_format(desktop, tmp_path):
    command = sys.executable, "-c", _SHOW_PLACES
    with support.running(*command, env=desktop, cwd=tmp_path, stdin=subprocess.PIPE) as app:
        formats = work(app, desktop, tmp_path)
    for entry in formats:
        assert (tmp_path / f"Z_3_m1{entry.extensions[0]}").stat().st_size
    assert list(tis.read(tmp_path / "Z_3_m1.txt")) == [tis.realize({3, -1})]


def work(app, variables, folder):
    def until(condition):
        for _ in range(600):
            print(file=app.stdin, flush=True)
            if condition(now := json.loads(app.stdout.readline())):
                return now
            time.sleep(0.03)
        pytest.fail(f"gave up at {now}")

    def click(name, button=1):
        support.run(
            "xdotool",
            "mousemove",
            *until(lambda now: name in now)[name],
            "click",
            button,
            env=variables,
        )

    def on_screen(box):
        return min(box) >= 0 and box[2] < 1024 and box[3] < 768

    until(lambda now: now["idle"])
    time.sleep(0.7)  # for the window manager to put its frame on
    frame = until(lambda now: on_screen(now["frame"]))["frame"]
    for value in "3", "-1", "4", "2", "-2":
        click(value)
    until(lambda now: now["text"] == "3, −1")
    click("play")
    until(lambda now: now["index"] == 0)
    for key, full in ("F5", True), ("Escape", False):
        support.run("xdotool", "key", key, "End", env=variables)
        until(lambda now, full=full: now["full"] == full and (full or now["frame"] == frame))
    formats = [entry for entry in FORMATS.values() if entry.content is not Content.DOCUMENT]
    for index, entry in enumerate(formats):
        click("export")
        if index:
            click("format", 5)  # the wheel
        assert on_screen(until(lambda now, index=index: now.get("chosen") == index)["dialog"])
        click("confirm")
        until(
            lambda now, e=entry: (
                "dialog" not in now and (folder / f"Z_3_m1{e.extensions[0]}").exists()
            )
        )
    return formats
