import pickle
from collections import Counter

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.graphs.edits import Edits, random_triangle_reversals

import oracles


@pytest.mark.parametrize("graph", [tis.Tournament([[0, 1], [0, 0]]), tis.realize({4, 2, -2})])
def test_a_tournament_is_immutable(graph):
    for name in "scores", "matrix", "names", "question", "order", "anything":
        with pytest.raises(AttributeError):
            setattr(graph, name, None)
        with pytest.raises(AttributeError):
            delattr(graph, name)
    with pytest.raises(ValueError, match="read-only"):
        graph.matrix[0, 1] = 0
    assert pickle.loads(pickle.dumps(graph)) == graph


@pytest.mark.parametrize("pair", [(0, 299), (299, 3), (255, 256), (520, 258), (519, 520)])
def test_a_two_way_pair_is_found_in_any_tile(pair):
    matrix = oracles.random_matrix(521, 0)
    matrix[pair] = matrix[pair[::-1]] = 1
    with pytest.raises(tis.InputError, match="both ways"):
        tis.OrientedGraph(matrix)


def test_add_arcs_across_several_bands_of_new_vertices():
    tournament = tis.realize({2, -600})
    assert Counter(oracles.imbalances_of_tournament(tournament)) == {2: 900, -600: 3}


@pytest.mark.parametrize("converse_first", [False, True])
def test_settling_gives_the_arc_that_was_asked_for(converse_first):
    graph = tis.OrientedGraph([[0, 1, 0], [0, 0, 0], [0, 0, 0]])
    edits = Edits(converse_first).settling(2, 0).settling(1, 2)
    result = edits.applied_to(graph)
    assert isinstance(result, tis.Tournament)
    assert result.to_numpy().tolist() == [
        [0, 1 - converse_first, 0],
        [converse_first, 0, 1],
        [1, 0, 0],
    ]
    assert (edits.conversed().applied_to(graph).to_numpy() == result.to_numpy().T).all()
    assert edits.reversing([(0, 2)]).applied_to(graph).matrix[0, 2] == 1


def test_reversing_triangles_changes_many_arcs_and_no_imbalance():
    for order, least in (6, 3), (30, 100):
        graph = tis.realize_imbalance_sequence([1, -1] * (order // 2))
        sizes = []
        for seed in range(5):
            pairs = random_triangle_reversals(graph, np.random.default_rng(seed))
            assert Edits().reversing(pairs).applied_to(graph).imbalances == graph.imbalances
            sizes.append(len(pairs))
        assert max(sizes) > least


def test_networkx_gets_every_vertex_with_its_numbers():
    nodes = tis.OrientedGraph([[0, 1, 0], [0, 0, 0], [0, 0, 0]], "abc").to_networkx().nodes
    assert [(name, one["imbalance"], one["score"]) for name, one in nodes.items()] == [
        ("a", 1, 1), ("b", -1, 0), ("c", 0, 0)
    ]  # fmt: skip
