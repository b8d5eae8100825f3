"""The fast paths for large orders give the steps and the arcs of the plain rules."""

import random

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import Cancelled
from tis_gui.core.constructions import (
    add_arcs,
    fast_add_arcs,
    fast_max_realization,
    max_realization,
)
from tis_gui.core.constructions.moves import LARGEST_PLAIN_ORDER
from tis_gui.questions import IMBALANCE_SEQUENCE, IMBALANCE_SET, ask

import oracles


def built(question, largest_plain_order):
    with pytest.MonkeyPatch.context() as patch:
        for module in add_arcs, max_realization:
            patch.setattr(module, "LARGEST_PLAIN_ORDER", largest_plain_order)
        steps = list(question.steps())
    turns = [step.arcs for step in steps if step.stage is tis.Stage.MAX_REALIZATION]
    return turns, steps[-1].result.matrix


def check_both_ways(question):
    plain_turns, plain_matrix = built(question, 10**6)
    fast_turns, fast_matrix = built(question, 0)
    assert fast_turns == plain_turns, question.values
    assert np.array_equal(fast_matrix, plain_matrix), question.values


def test_every_small_set():
    for z in oracles.subsets(range(-4, 5)):
        if min(z) < 0 < max(z):
            check_both_ways(ask(IMBALANCE_SET, z))


@pytest.mark.parametrize("seed", range(30))
def test_seeded_even_sets(seed):
    rng = random.Random(seed)
    z = {2 * rng.randint(1, 30), -2 * rng.randint(1, 30), 2 * rng.randint(-30, 30)}
    check_both_ways(ask(IMBALANCE_SET, z))


@pytest.mark.parametrize("seed", range(30))
def test_the_imbalances_of_seeded_digraphs(seed):
    rng = np.random.default_rng(seed)
    matrix = oracles.random_matrix(5 + 3 * seed, seed, rng.uniform(0.5, 1))
    if seed % 2:  # with some arcs gone, the parities are mixed
        matrix = matrix * (rng.random(matrix.shape) < 0.9)
    imbalances = matrix.sum(axis=1, dtype=int) - matrix.sum(axis=0, dtype=int)
    check_both_ways(ask(IMBALANCE_SEQUENCE, imbalances.tolist()))


@pytest.mark.parametrize(
    "z", [{2, -700}, {700, -2}, {402, -400}, {601, -499}, {400, 7, -90}], ids=str
)
def test_orders_of_several_tiles(z):
    check_both_ways(ask(IMBALANCE_SET, z))


@pytest.mark.parametrize(
    ("module", "name"), [(fast_max_realization, "play_in_turn"), (fast_add_arcs, "write_all_steps")]
)
def test_only_large_orders_take_a_fast_path(monkeypatch, module, name):
    def stop(*_):
        raise Cancelled

    monkeypatch.setattr(module, name, stop)
    assert tis.realize({2, -664}).order == LARGEST_PLAIN_ORDER - 1
    with pytest.raises(Cancelled):
        tis.realize({2, -1000})
