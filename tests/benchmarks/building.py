"""Building tournaments, against igraph and a max-flow construction."""

import statistics
import subprocess
import sys
from itertools import combinations

import igraph
import networkx as nx
import numpy as np

import tis_gui as tis
from tis_gui.core.basics.notation import set_text

from measuring import at_most, faster, median_seconds, seconds, set_of_order

_PEAK = """
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.replay.run import Run
run = Run.record(ask(IMBALANCE_SET, {z}))
assert run.graph.order > 19_900
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""
FOUR_CLASSES = {401, 101, -199, -299}
WITH_ADD_ARCS = {2, -1332}
LARGE_SETS = [set_of_order(20_000), {19_997, -1}, {2, -13_328}, {13_328, -2}]


def by_max_flow(scores):
    """Each pair sends one unit to whichever of its two vertices wins."""
    network = nx.DiGraph()
    pairs = list(combinations(range(len(scores)), 2))
    for pair in pairs:
        network.add_edge("source", pair, capacity=1)
        network.add_edges_from(((pair, vertex) for vertex in pair), capacity=1)
    for vertex, score in enumerate(scores):
        network.add_edge(vertex, "sink", capacity=score)
    value, flow = nx.maximum_flow(network, "source", "sink")
    assert value == len(pairs)
    return [pair if flow[pair][pair[0]] else pair[::-1] for pair in pairs]


def rows():
    for z, label in (FOUR_CLASSES, "2,000, odd Z"), (WITH_ADD_ARCS, "2,001, 667 added vertices"):
        built = tis.realize(z)
        wins, losses = list(built.scores), [built.order - 1 - score for score in built.scores]
        peer = median_seconds(
            lambda o=wins, i=losses: igraph.Graph.Realize_Degree_Sequence(o, i), 5
        )
        assert f"{built.order:,}" in label
        yield faster(
            f"`realize`, order {label}",
            median_seconds(lambda z=z: tis.realize(z), 15),
            "igraph",
            peer,
            5,
        )

    z = set_of_order(200)
    scores = tis.realize(z).scores
    yield faster(
        "`realize`, order 200",
        median_seconds(lambda: tis.realize(z), 31),
        "max-flow",
        seconds(lambda: by_max_flow(scores)),
        500,
    )

    ratios = []
    for z in LARGE_SETS:
        n = tis.realize(z).order
        pairs = [
            (seconds(lambda z=z: tis.realize(z)), seconds(lambda n=n: np.ones((n, n), np.uint8)))
            for _ in range(5)
        ]
        ours, fill = map(statistics.median, zip(*pairs, strict=True))
        ratios.append((ours / fill, ours, fill, set_text(sorted(z, reverse=True))))
    for label, (_, ours, fill, z) in ("best", min(ratios)), ("worst", max(ratios)):
        work = f"`realize`, order 20,000, {label} of {len(ratios)} kinds: {z}"
        yield at_most(work, ours, "filling n² bytes", fill, 20)
    if sys.platform == "linux":
        peaks = [
            int(subprocess.check_output([sys.executable, "-c", _PEAK.format(z=z)])) * 1024
            for z in (*LARGE_SETS, {10_001, -9_998})
        ]
        yield at_most(
            "Peak memory, order 20,000, steps kept",
            max(peaks),
            "n² bytes",
            20_000**2,
            2,
            lambda size: f"{size / 1e6:.0f} MB",
        )
