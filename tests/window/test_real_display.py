"""The real command on a real X server, worked from outside."""

import os
import subprocess
import sys
import time

import tis_gui as tis

import support


def test_type_a_set_and_save_its_edge_list_under_xvfb(tmp_path):
    command = [
        support.program("Xvfb"),
        "-displayfd",
        "1",
        "-screen",
        "0",
        "1280x720x24",
        "-nolisten",
        "tcp",
    ]
    support.program("xdotool")
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        display = ":" + server.stdout.readline().strip()
        variables = os.environ | {
            "DISPLAY": display,
            "QT_QPA_PLATFORM": "xcb",
            "XDG_CONFIG_HOME": str(tmp_path),
        }

        def xdotool(*words):
            return support.run("xdotool", *words, env=variables)

        def focus(title):
            window = xdotool("search", "--sync", "--onlyvisible", "--name", title).split()[0]
            xdotool("windowfocus", "--sync", window, "sleep", "0.5")

        start = [sys.executable, "-m", "tis_gui"]
        with subprocess.Popen(
            start, env=variables, cwd=tmp_path, stderr=subprocess.PIPE, text=True
        ) as app:
            try:
                focus("4, 2, .*tis-gui")
                xdotool("type", "--delay", "60", "3,1,-1\n")
                focus("3, 1, .*tis-gui")
                xdotool("key", "--delay", "150", "alt+f", "l")
                focus("^Export")
                xdotool("key", "Return")
                saved = tmp_path / "Z_3_1_m1.txt"
                deadline = time.monotonic() + 30
                while not saved.exists() and time.monotonic() < deadline:
                    time.sleep(0.05)
                focus("3, 1, .*tis-gui")
                xdotool("key", "ctrl+q")
                assert app.wait(30) == 0
                assert "Traceback" not in app.stderr.read()
            finally:
                app.kill()
                server.terminate()
    assert list(tis.read(saved)) == [tis.realize({3, 1, -1})]
