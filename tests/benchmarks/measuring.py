"""Timing, and the row that each benchmark reports."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path
from typing import NamedTuple

FRAME = 1 / 60
ROOT = Path(__file__).resolve().parents[2]


class Row(NamedTuple):
    work: str
    ours: str
    peer: str
    ratio: str
    target: str
    met: bool

    def __str__(self):
        verdict = "met" if self.met else "**missed**"
        return f"| {' | '.join(self[:5])} | {verdict if self.target else ''} |"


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
        f"{ratio:,.0f}× as fast" if ratio >= 10 else f"{ratio:.1f}× as fast",
        f"≥ {target}×",
        ratio >= target,
    )


def at_most(work, ours, peer_name, peer, target, show=duration):
    ratio = ours / peer
    return Row(
        work,
        show(ours),
        f"{peer_name}: {show(peer)}",
        f"{ratio:.2f}× as {'long' if show is duration else 'much'}",
        f"≤ {target}×" if target else "",
        not target or ratio <= target,
    )


def set_of_order(order):
    """An odd set of two elements, for which Algorithm 1 builds this even order."""
    x = order // 2 + 1 - order // 2 % 2
    return {x, x - order}


def run_python(*arguments):
    """What a new Python prints, with fresh settings, and with bytecode as an installation has."""
    _compile()
    with tempfile.TemporaryDirectory() as settings:
        variables = os.environ | {"PYTHONPATH": str(ROOT), "XDG_CONFIG_HOME": settings}
        variables.pop("OPENBLAS_NUM_THREADS", None)
        return subprocess.check_output([sys.executable, *arguments], env=variables, cwd=ROOT)


@cache
def _compile():
    compileall.compile_dir(ROOT / "tis_gui", quiet=1)
