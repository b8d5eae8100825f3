"""A lesson without looking: real keys go in, and only what AT-SPI tells a reader comes out."""

import subprocess
import sys
import threading
from contextlib import ExitStack
from queue import Empty, SimpleQueue

import pytest

import support

SYSTEM_PYTHON = "/usr/bin/python3"  # pyatspi comes from the system, and not from pip
READER = """
import pyatspi
def announced(event):
    print(event.any_data, flush=True)
def focused(event):
    try:
        if event.detail1:
            print("focus:", event.source.name, event.source.description, flush=True)
    except Exception:  # it has closed already
        pass
pyatspi.Registry.registerEventListener(announced, "object:announcement")
pyatspi.Registry.registerEventListener(focused, "object:state-changed:focused")
# Qt tells of a new name only if someone listens, as a screen reader does.
pyatspi.Registry.registerEventListener(lambda _: None, "object:property-change:accessible-name")
print("listening", flush=True)
pyatspi.Registry.start()
"""


class BlindUser:
    def __init__(self, reader, variables):
        self._variables = variables
        self._lines = SimpleQueue()
        threading.Thread(target=lambda: [*map(self._lines.put, reader.stdout)], daemon=True).start()

    def hear(self, words):
        heard = []
        while not heard or words not in heard[-1]:
            try:
                heard.append(self._lines.get(timeout=60))
            except Empty:
                pytest.fail(f"{words!r} was not among {heard}")
        return heard[-1]

    def run(self, *command):
        support.run(*command, env=self._variables)

    def press(self, keys, then):
        self.run("xdotool", "key", *keys.split())
        return self.hear(then)


@pytest.fixture
def blind(desktop, tmp_path):
    support.program("setxkbmap")
    support.program("/usr/libexec/at-spi-bus-launcher")
    support.program(SYSTEM_PYTHON)
    if subprocess.run([SYSTEM_PYTHON, "-c", "import pyatspi"], capture_output=True).returncode:
        support.missing("needs python3-pyatspi")
    variables = desktop | {
        "XDG_RUNTIME_DIR": str(tmp_path),
        "QT_LINUX_ACCESSIBILITY_ALWAYS_ON": "1",
    }
    with ExitStack() as started:

        def start(*command):
            options = {"env": variables, "cwd": tmp_path, "stderr": subprocess.DEVNULL}
            return started.enter_context(support.running(*command, **options))

        bus = start(support.program("dbus-daemon"), "--session", "--nofork", "--print-address")
        variables["DBUS_SESSION_BUS_ADDRESS"] = bus.stdout.readline().strip()
        user = BlindUser(start(SYSTEM_PYTHON, "-c", READER), variables)
        user.hear("listening")
        start(sys.executable, "-m", "tis_gui", "4,2,-2")
        user.hear("A tournament exists")
        yield user


def test_type_step_finish_an_exercise_and_export(blind, tmp_path):
    blind.press("ctrl+l", then="focus: Numbers")
    assert "No tournament" in blind.press("2 comma minus 2 Return", then="Z = {2, minus 2}")
    assert "odd" in blind.press("3 comma minus 1 Return", then="{3, minus 1}. A tournament exists")
    blind.press("Home", then="Step 1 of 8")
    for step in range(2, 5):
        blind.press("Right", then=f"Step {step} of 8")
    blind.press("v", then="v1 has imbalance +3, and its target is +3. It beats v2, v3 and v4.")
    blind.press("t", then="3 games left")
    blind.press("v", then="v1 has won 3")
    blind.press("v", then="v2 has won 0")
    for winner, keys, loser in (2, "v", 3), (3, "v", 4), (4, "v v", 2):
        blind.press("Return", then=f"v{winner} wins. Now pick the loser.")
        outcome = blind.press(f"{keys} Return", then=f"v{winner} beats v{loser}.")
    assert "The targets are met" in outcome
    blind.press("ctrl+e", then="focus: PNG")
    written = blind.press("Return", then="Wrote").split()[-1].rstrip(".")
    assert written.endswith(".png") and (tmp_path / written).stat().st_size


def test_the_kind_of_question_is_called_what_it_is_now(blind):
    blind.press("ctrl+l", then="focus: Numbers")
    assert "Imbalance set" in blind.press("shift+Tab shift+Tab", then="Kind of question")
    blind.press("Down", then="Scores {3, 1}")
    blind.press("Tab", then="focus: Examples")
    assert "focus: Score set" in blind.press("shift+Tab", then="Kind of question")


def test_ctrl_and_the_digit_row_in_french_and_czech(blind):
    for layout in "fr", "cz":
        blind.run("setxkbmap", layout)
        for key_code, view in (13, "Ranking"), (11, "Matrix"), (10, "Circle"):
            blind.press(f"ctrl+{key_code}", then=f"{view} view")
