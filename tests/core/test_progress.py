"""Each long loop reports, and so can be cancelled."""

from itertools import islice

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import Cancelled
from tis_gui.core.graphs import facts
from tis_gui.core.graphs.completion import Completion
from tis_gui.core.graphs.edits import Edits, random_triangle_reversals
from tis_gui.core.numbers.counting import Census
from tis_gui.core.numbers.least_order import least_scores

import oracles

GRAPH = tis.Tournament(oracles.random_matrix(18, 2))
EVERYONE = np.arange(GRAPH.order)
PALEY = tis.Tournament(oracles.paley(7))
PATH = tis.OrientedGraph(np.eye(4, k=1, dtype="u1"))
# v₁ has a game left with v₂, and v₃ with v₄.
TWO_GAMES = np.kron(np.eye(2, dtype=bool), ~np.eye(2, dtype=bool))

WORK = {
    "Adding arcs": lambda p: tis.realize({4, 2, -2}, progress=p),
    "Changing the arcs": lambda p: Edits(converse=True).applied_to(GRAPH, p),
    "Checking the arcs": lambda p: tis.Tournament(GRAPH.matrix, progress=p),
    "Counting tournaments": lambda p: Census(p).count([0] * 5, labelled=True),
    "Directing the open pairs": lambda p: Completion(TWO_GAMES, [1, 0, 1, 0], p),
    "Finding a Hamiltonian path": lambda p: facts.hamiltonian_path(GRAPH, p),
    "Finding kings": lambda p: facts.kings(GRAPH, EVERYONE, p),
    "Finding strong components": lambda p: tis.fewest_upsets(PATH, progress=p),
    "Joining the vertices": lambda p: tis.realize({1, -199}, progress=p),
    "Listing the reachable sums": lambda p: tis.equal_sum_sequences({6}, {10}, 5, progress=p),
    "Listing the sequences": lambda p: list(tis.imbalance_sequences({3, 1, -1}, 8, progress=p)),
    "Listing tournaments": lambda p: list(tis.all_tournaments([0] * 7, progress=p)),
    "Listing triangles": lambda p: facts.directed_triangles(GRAPH, [EVERYONE], p),
    "Looking at the orders": lambda p: next(iter(tis.orders({3, -1}, progress=p))),
    "Looking for a good ranking": lambda p: tis.fewest_upsets(GRAPH, time_limit=0, progress=p),
    "Looking for a short proof": lambda p: Completion(TWO_GAMES, [0, 0, 1, 1], p).broken_bound(),
    "Looking for a zero sum": lambda p: tis.orders({3, 1, -1}, progress=p).exceptions,
    "Looking for equal sum sequences": lambda p: tis.realize({4, 2, -2}, progress=p),
    "Looking for fewer than": lambda p: tis.fewest_upsets(GRAPH, progress=p),
    "Looking for the last symmetric ones": lambda p: list(
        tis.symmetric_tournaments([1, -1] * 5, progress=p)
    ),
    "Making a tournament": lambda p: list(
        islice(tis.symmetric_tournaments([0] * 5, progress=p), 1)
    ),
    "Matching vertices": lambda p: tis.is_isomorphic(PALEY, PALEY, progress=p),
    "Passing wins on": lambda p: Completion(TWO_GAMES, [0, 0, 1, 1], p),
    "Reversing triangles": lambda p: random_triangle_reversals(GRAPH, np.random.default_rng(0), p),
    "The smallest order is between 16 and 31": lambda p: least_scores((15, 0), p),
    "The smallest order is between": lambda p: tis.minimal_order({9, 7, -5}, progress=p),
}


@pytest.mark.parametrize("message", WORK)
def test_work_can_be_cancelled_while_it_says(message):
    def cancel(_, said):
        if said.startswith(message):
            raise Cancelled

    with pytest.raises(Cancelled):
        WORK[message](cancel)


@pytest.mark.parametrize(
    ("message", "count"),
    [("Finding kings", 36), ("Finding a Hamiltonian path", 18), ("Joining the vertices", 4)],
)
def test_the_bar_fills_from_empty(message, count):
    reports = []
    WORK[message](lambda *both: reports.append(both))
    fractions = [fraction for fraction, said in reports if said == message]
    assert (len(fractions), fractions[0], sorted(fractions)) == (count, 0, fractions)
    assert 0.9 < fractions[-1] <= 1
