"""Each stated limit is met exactly: the last that is allowed works, and the next is refused."""

import networkx as nx
import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.core.constructions.result import realization
from tis_gui.core.constructions.sampling import Sampler
from tis_gui.core.constructions.sizing import algorithm_order
from tis_gui.core.constructions.vertex_games import VertexGames
from tis_gui.core.graphs.from_networkx import matrix_of
from tis_gui.core.graphs.rotation import symmetry_of
from tis_gui.core.numbers.counting import Census, check_countable

from pages import transitive


def line(order):
    return range(order - 1, -order, -2)


def one_upset(order):
    """The last vertex beats the first, which makes all one strong component."""
    return sorted([order - 3, *line(order)[1:-1], 3 - order], reverse=True)


@pytest.mark.parametrize(
    ("limit", "work"),
    [
        ("core.basics.limits.MAX_ORDER", transitive),
        ("core.basics.limits.MAX_ORDER", lambda n: tis.realize(line(n), True)),
        ("core.basics.limits.MAX_ELEMENTS", lambda n: tis.decide(range(n))),
        ("api.answers.MAX_COMPLETED_ORDER", lambda n: tis.complete(transitive(n), list(line(n)))),
        (
            "core.graphs.isomorphism.MAX_COMPARED_ORDER",
            lambda n: tis.is_isomorphic(transitive(n), transitive(n)),
        ),
        ("core.graphs.listing.MAX_LISTED_ORDER", lambda n: tis.all_tournaments(line(n))),
        ("core.graphs.upsets.MAX_RANKED_ORDER", lambda n: tis.fewest_upsets(transitive(n))),
        (
            "core.numbers.orders.MAX_SEQUENCE_ELEMENTS",
            lambda n: tis.imbalance_sequences(line(n), n),
        ),
        ("core.numbers.orders.MAX_ELEMENTS", lambda n: tis.imbalance_sequences({0}, n)),
        ("core.numbers.equal_sums.MAX_SUM", lambda n: tis.equal_sum_sequences({1}, {n}, 99)),
        ("core.numbers.counting.MAX_COUNTED_ORDER", lambda n: check_countable(one_upset(n))),
        ("core.numbers.least_order.MAX_SEARCH_ELEMENT", lambda n: tis.realize_score_set({n})),
        (
            "core.numbers.orders.MAX_EXCEPTIONS_ELEMENT",
            lambda n: tis.orders({n, n - 2, -n}).exceptions,
        ),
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


def test_regular_tournaments_are_counted_further_than_others():
    check_countable([0] * 23)
    for sequence in [0] * 25, one_upset(19):
        for work in Census().count, lambda sequence: Sampler(sequence, Census()):
            with pytest.raises(tis.LimitError):
                work(sequence)


def test_symmetry_is_found_up_to_order_200():
    assert (symmetry_of(transitive(200)).size, symmetry_of(transitive(201))) == (1, None)


def test_a_sequence_or_a_digraph_with_too_many_vertices_is_refused():
    with pytest.raises(tis.LimitError):
        next(realization(((0, 10**6 + 1),), 1, silent))
    with pytest.raises(tis.LimitError):
        matrix_of(nx.empty_graph(20_001, nx.DiGraph))


def test_line_6_is_run_for_a_sequence_that_is_just_within_the_limit():
    assert [algorithm_order({4, 2, -2}, limit=most) for most in (9, 10)] == [
        (10, False),
        (13, True),
    ]
    assert algorithm_order({0}) == (1, True)


@pytest.mark.parametrize("seconds", [-1, float("nan"), "1"])
def test_a_time_limit_is_a_number_of_seconds(seconds):
    with pytest.raises(tis.InputError, match="seconds"):
        tis.fewest_upsets(transitive(3), time_limit=seconds)


def test_a_graph_has_a_vertex_and_printable_names():
    with pytest.raises(tis.InputError, match="at least one row"):
        tis.Tournament(np.zeros((0, 0)))
    with pytest.raises(tis.InputError, match="only 0 and 1"):
        tis.Tournament([[0, 1], [-1, 0]])
    with pytest.raises(tis.InputError, match="control character"):
        tis.Tournament([[0]], ["a\tb"])


@pytest.mark.parametrize("z", [{1, 0, -1}, {2, 1, -1}, {3, 2, -1}, {1, -2}, {4, -1, -2}])
def test_in_mixed_parity_a_turn_knows_when_the_others_all_need_the_same(z):
    turns = [
        s.numbers
        for s in tis.algorithm_steps(z, progress=silent)
        if isinstance(s.numbers, VertexGames)
    ]
    graph = list(tis.algorithm_steps(z))[-1].result
    signs = graph.to_numpy() - graph.to_numpy().T
    for vertex, turn in enumerate(turns):
        opponents = [v for v in range(vertex + 1, graph.order) if signs[vertex, v]]
        needs = {signs[v, vertex:].sum() for v in opponents}
        assert turn.all_tied == (len(needs) <= 1)
    assert turns
    first = next(turn.vertex for turn in turns if turn.partner >= 0)
    assert [turn.vertex for turn in turns if turn.first_to_skip] == [first]
