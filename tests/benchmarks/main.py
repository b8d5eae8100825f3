"""Prints the table of docs/performance.md. Name some of the parts to run only those."""

import os
import platform
import sys
import tempfile
from importlib import import_module
from importlib.metadata import version

PARTS = ("window", "building", "pictures", "smallest")


def main(parts):
    if unknown := set(parts) - set(PARTS):
        sys.exit(f"No such part: {', '.join(unknown)}. The parts are {', '.join(PARTS)}.")
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from PySide6.QtCore import QSettings
    from PySide6.QtWidgets import QApplication

    from tis_gui.ui.start import open_window

    with tempfile.TemporaryDirectory() as settings:
        os.environ["XDG_CONFIG_HOME"] = settings
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, settings)
        window = open_window(None)
        packages = ("PySide6-Essentials", "numpy", "networkx", "igraph", "matplotlib", "ortools")
        print(f"{os.cpu_count()} cores, {platform.machine()}, Qt on {QApplication.platformName()}")
        print(
            f"Python {platform.python_version()},", ", ".join(f"{p} {version(p)}" for p in packages)
        )
        print("\n| Work | tis-gui | Peer | Ratio | Target | |\n|---|---|---|---|---|---|")
        met = True
        for part in parts:
            for row in import_module(part).rows(*[window] * (part == "window")):
                print(row, flush=True)
                met &= row.met
        window.close()
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or PARTS))
