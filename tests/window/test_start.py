"""The window starts without the parts that a user may never open."""

import subprocess
import sys

LATER = (
    "networkx",
    "numpy.ma",
    "PIL",
    "highspy",
    "tis_gui.api",
    "tis_gui.cli",
    "tis_gui.core.numbers.counting",
    "tis_gui.documents.reading",
    "tis_gui.explore.gallery.pools",
    "tis_gui.explore.gallery.search",
    "tis_gui.export",
    "tis_gui.formats.reading.files",
    "tis_gui.formats.writing.writers",
    "tis_gui.ui.dialogs",
    "tis_gui.ui.explore",
)
PROGRAM = """
import os, sys
from PySide6.QtCore import QSettings
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
import numpy
before = set(sys.modules)  # numpy 1 loads all its parts
from tis_gui.ui.start import open_window
window = open_window("4,2,-2")
window.grab()
print(*set(sys.modules) - before, flush=True)
os._exit(0)
"""


def test_explore_the_dialogs_the_exports_and_the_readers_are_loaded_later(tmp_path):
    started = subprocess.run(
        [sys.executable, "-c", PROGRAM, tmp_path],
        capture_output=True,
        text=True,
        timeout=120,
    )
    loaded = started.stdout.split()
    assert "tis_gui.ui.window" in loaded, started.stderr
    assert [name for name in LATER if name in loaded] == []
