"""Finishing a partial tournament, against a maximum flow."""

import sys

import numpy as np

import tis_gui as tis

from measuring import ROOT, at_most, faster, median_seconds, seconds

sys.path.append(str(ROOT / "tests"))
from oracles import flow_completes


def half_played(order):
    """Two groups that have played among themselves, and targets from teams of varied strength."""
    rng = np.random.default_rng(0)
    above = np.triu(rng.random((order, order)) < rng.random(order)[:, None], 1)
    whole, group = above | np.tril(~above.T, -1), rng.integers(2, size=order)
    return tis.OrientedGraph(whole & (group[:, None] == group)), tis.Tournament(whole).imbalances


def rows():
    graph, targets = half_played(200)
    ours = median_seconds(lambda: tis.complete(graph, targets), 9)
    peer = seconds(lambda: flow_completes(graph.matrix, targets))
    yield faster("`complete`, order 200, half played", ours, "max-flow", peer, 100)
    large = half_played(2000)
    taken = median_seconds(lambda: tis.complete(*large), 3)
    yield at_most("`complete`, order 2,000, half played", taken, "order 200", ours, None)
