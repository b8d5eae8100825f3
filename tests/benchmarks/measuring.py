"""Timing, and the row that each benchmark reports."""

import atexit
import compileall
import io
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

FRAME = 1 / 60
RELEASED = "0afba80"
ROOT = Path(__file__).resolve().parents[2]


class Row(NamedTuple):
    work: str
    ours: str
    peer: str
    ratio: str
    target: str
    met: bool

    def __str__(self):
        return (
            "| "
            + " | ".join([*self[:5], "met" * bool(self.target) if self.met else "**missed**"])
            + " |"
        )


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work, repeats):
    """The median of some runs, after one that warms the caches."""
    work()
    return statistics.median(seconds(work) for _ in range(repeats))


def duration(value):
    return f"{value:.2f} s" if value >= 1 else f"{1000 * value:.3g} ms"


def faster(work, ours, peer_name, peer, target):
    ratio = peer / ours
    return Row(
        work,
        duration(ours),
        f"{peer_name}: {duration(peer)}",
        f"{ratio:,.0f}× faster",
        f"{target}×",
        ratio >= target,
    )


def at_most(work, ours, peer_name, peer, target, show=duration):
    ratio = ours / peer
    return Row(
        work,
        show(ours),
        f"{peer_name}: {show(peer)}",
        f"{ratio:.2f}×",
        f"≤ {target}×" if target else "",
        not target or ratio <= target,
    )


def set_of_order(order):
    """An odd set of two elements, for which Algorithm 1 builds this even order."""
    x = order // 2 + 1 - order // 2 % 2
    return {x, x - order}


@cache
def released_tree():
    """A folder with the released commit in it, compiled as an installation would be."""
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    packed = subprocess.check_output(["git", "archive", "--format=zip", RELEASED], cwd=ROOT)
    zipfile.ZipFile(io.BytesIO(packed)).extractall(folder)
    for tree in folder, ROOT:
        compileall.compile_dir(Path(tree, "tis_gui"), quiet=1)
    return Path(folder)


def run_in(tree, *arguments):
    """What Python prints when it imports tis_gui from this tree, with fresh settings."""
    with tempfile.TemporaryDirectory() as settings:
        variables = os.environ | {"PYTHONPATH": str(tree), "XDG_CONFIG_HOME": settings}
        variables.pop("OPENBLAS_NUM_THREADS", None)
        return subprocess.check_output([sys.executable, *arguments], env=variables, cwd=tree)
