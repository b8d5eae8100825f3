"""Each stated limit is met exactly: the last that is allowed works, and the next is refused."""

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.core.constructions.max_realization import Turn
from tis_gui.documents.sources import Typed
from tis_gui.questions import IMBALANCE_SEQUENCE, ask


def transitive(order):
    return tis.Tournament(np.triu(np.ones((order, order), int), 1))


def line(order):
    return range(order - 1, -order, -2)


@pytest.mark.parametrize(
    ("limit", "work"),
    [
        ("core.basics.limits.MAX_ORDER", transitive),
        ("core.basics.limits.MAX_ORDER", lambda n: tis.realize(line(n), True)),
        ("core.basics.limits.MAX_ELEMENTS", lambda n: tis.decide(range(n))),
        ("answers.MAX_COMPLETED_ORDER", lambda n: tis.complete(transitive(n), list(line(n)))),
        ("exploring.MAX_COMPARED_ORDER", lambda n: tis.is_isomorphic(transitive(n), transitive(n))),
        ("core.graphs.listing.MAX_LISTED_ORDER", lambda n: tis.all_tournaments(line(n))),
        ("core.graphs.upsets.MAX_RANKED_ORDER", lambda n: tis.fewest_upsets(transitive(n))),
        (
            "core.numbers.orders.MAX_SEQUENCE_ELEMENTS",
            lambda n: tis.imbalance_sequences(line(n), n),
        ),
        ("core.numbers.orders.MAX_ELEMENTS", lambda n: tis.imbalance_sequences({0}, n)),
        ("core.numbers.equal_sums.MAX_SUM", lambda n: tis.equal_sum_sequences({1}, {n}, 99)),
    ],
)
def test_a_limit_is_the_last_that_works(monkeypatch, limit, work):
    monkeypatch.setattr(f"tis_gui.{limit}", 20)
    work(20)
    with pytest.raises(tis.LimitError):
        work(21)


def test_the_table_of_sums_may_be_full(monkeypatch):
    monkeypatch.setattr("tis_gui.core.numbers.equal_sums.MAX_TABLE_CELLS", 40)
    assert tis.equal_sum_sequences({1}, {20}, 99)
    with pytest.raises(tis.LimitError):
        tis.equal_sum_sequences({1}, {21}, 99)


def test_a_sequence_is_typed_back_with_repeats_only_where_it_has_them():
    assert Typed.asking(ask(IMBALANCE_SEQUENCE, [3, -1, -1, -1])).text == "3, −1^3"


@pytest.mark.parametrize("z", [{1, 0, -1}, {2, 1, -1}, {3, 2, -1}, {1, -2}, {4, -1, -2}])
def test_in_mixed_parity_a_turn_knows_when_the_others_all_need_the_same(z):
    turns = [
        s.numbers for s in tis.algorithm_steps(z, progress=silent) if isinstance(s.numbers, Turn)
    ]
    graph = list(tis.algorithm_steps(z))[-1].result
    signs = graph.to_numpy() - graph.to_numpy().T
    for vertex, turn in enumerate(turns):
        opponents = [v for v in range(vertex + 1, graph.order) if signs[vertex, v]]
        needs = {signs[v, vertex:].sum() for v in opponents}
        assert turn.all_tied == (len(needs) == 1 and 1 in signs[vertex, vertex:])
    assert turns
