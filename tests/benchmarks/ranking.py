"""The fewest upsets, against igraph's exact feedback arc set."""

import os
import random
from itertools import combinations

import igraph
import numpy as np

import tis_gui as tis

from measuring import at_most, faster, median_seconds, seconds


def compared(graph):
    peer, found = igraph.Graph.Adjacency(graph.matrix.tolist()), []
    theirs = seconds(lambda: found.extend(peer.feedback_arc_set(method="ip")))
    ranking = tis.fewest_upsets(graph)
    assert (ranking.proved, len(ranking.upsets)) == (True, len(found))
    return median_seconds(lambda: tis.fewest_upsets(graph), 3), theirs


def random_tournament(order, seed):
    rng, matrix = random.Random(seed), np.zeros((order, order), np.uint8)
    for pair in combinations(range(order), 2):
        matrix[pair if rng.random() < 0.5 else pair[::-1]] = 1
    return tis.Tournament(matrix)


def rows():
    times = [compared(random_tournament(20, seed)) for seed in range(9)]
    times.sort(key=lambda pair: pair[1] / pair[0])
    for label, (ours, peer) in ("median", times[4]), ("worst ratio", times[0]):
        yield faster(f"`fewest_upsets`, 9 random of order 20, {label}", ours, "igraph", peer, 10)
    if path := os.environ.get("TIS_HENS"):
        ours, peer = compared(next(iter(tis.read(path))))
        yield at_most("`fewest_upsets`, Guhl's 32 hens", ours, "igraph", peer, None)
