"""Prints the table of docs/performance.md. Name some of the parts to run only those."""

import os
import platform
import sys
from importlib import import_module
from importlib.metadata import version

PARTS = (
    "window",
    "building",
    "completing",
    "pictures",
    "smallest",
    "ranking",
    "exploring",
    "reading",
)


def main(parts):
    if unknown := set(parts) - set(PARTS):
        sys.exit(f"No such part: {', '.join(unknown)}. The parts are {', '.join(PARTS)}.")
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    packages = [
        "PySide6-Essentials",
        "numpy",
        "networkx",
        "highspy",
        "igraph",
        "matplotlib",
        "ortools",
    ]
    print(f"{os.cpu_count()} cores, {platform.machine()}")
    print(f"Python {platform.python_version()},", ", ".join(f"{p} {version(p)}" for p in packages))
    print("\n| Work | tis-gui | Peer | Ratio | Target | |\n|---|---|---|---|---|---|")
    met = True
    for part in parts:
        for row in import_module(part).rows():
            print(row, flush=True)
            met &= row.met
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or PARTS))
