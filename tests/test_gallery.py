"""Asking a gallery: what it finds, against brute force, and what it claims."""

from collections import Counter
from functools import cache
from itertools import islice, permutations, product

import networkx as nx
import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import Cancelled, silent
from tis_gui.core.graphs.rotation import symmetry_of
from tis_gui.core.numbers.why_not import why_not
from tis_gui.explore.gallery import search as searching
from tis_gui.explore.gallery.comparing import compare
from tis_gui.explore.gallery.pools import OfFile, OfSet
from tis_gui.explore.gallery.query import Query, Relation, Which
from tis_gui.explore.gallery.search import Search
from tis_gui.lesson.why_not import why_no_order

import oracles

SIX = OfSet((3, 1, -1, -3), 6)
SEVEN = OfSet((2, 0, -2), 7)
REGULAR = OfSet((0,), 11, ((0, 11),))


def digraph(graph):
    return nx.DiGraph(graph.to_numpy())


@cache
def by_brute_force(graph):
    ours = digraph(graph)
    group = list(nx.vf2pp_all_isomorphisms(ours, ours))
    return {
        "kings": sum(len(nx.ego_graph(ours, v, 2)) == len(ours) for v in ours),
        "strong_components": nx.number_strongly_connected_components(ours),
        "directed_triangles": len(list(nx.simple_cycles(ours, 3))),
        "automorphisms": len(group),
        "orbits": len({frozenset(one[v] for one in group) for v in ours}),
        "self_converse": int(nx.is_isomorphic(ours, ours.reverse())),
        "fewest_upsets": oracles.fewest_upsets(graph.to_numpy()),
    }


def found(pool, canvas=None, wanted=24, **asked):
    return Search(pool, Query(**asked), wanted).advance(silent, canvas)


def everything(pool):
    return [graph for _, graph in pool.stream(Query(), silent)]


@pytest.mark.parametrize("key", ["kings", "automorphisms", "orbits", "fewest_upsets"])
@pytest.mark.parametrize("descending", [False, True])
def test_sorting_a_whole_order(key, descending):
    values = sorted((by_brute_force(g)[key] for g in everything(SIX)), reverse=descending)
    result = found(SIX, sort=key, descending=descending)
    assert [by_brute_force(hit.graph)[key] for hit in result.hits] == values
    assert result.claim.startswith("Examined all 16. ")
    assert result.claim.endswith(f": {values[0]}, in {values.count(values[0])} of them.")
    assert "so far" not in result.claim


@pytest.mark.parametrize("key", list(by_brute_force(tis.realize({0}))))
def test_conditions(key):
    graphs = everything(SIX)
    values = [by_brute_force(graph)[key] for graph in graphs]
    tests = {Relation.EXACTLY: np.equal, Relation.AT_MOST: np.less_equal}
    tests[Relation.AT_LEAST] = np.greater_equal
    for (relation, holds), bound in product(tests.items(), set(values)):
        result = found(SIX, only=key, relation=relation, value=bound)
        expected = (np.flatnonzero(holds(values, bound)) + 1).tolist()
        assert [hit.number for hit in result.hits] == expected
        assert result.claim.endswith(f": {len(expected)}.")


def test_a_condition_is_put_in_words():
    assert found(SIX, only="kings", relation=Relation.AT_MOST, value=1).claim == (
        "Examined all 16. With at most 1 king: none."
    )
    assert "Not self-converse: " in found(SIX, only="self_converse", value=0).claim
    assert "upsets among these" in found(SIX, only="kings", value=3, sort="fewest_upsets").claim


def test_nothing_is_claimed_of_those_not_examined(monkeypatch):
    monkeypatch.setattr(searching, "EXAMINED_UNASKED", 30)
    search = Search(REGULAR, Query(sort="fewest_upsets"), 5)
    result = search.advance(silent)._replace(total=1223)
    assert result.claim.startswith("Examined 30 of 1,223. Fewest upsets so far: ")
    assert (len(result.exhibits), result.is_complete) == (5, False)


def test_unproved_upsets_are_not_called_the_fewest():
    graphs = [tis.Tournament(oracles.random_matrix(25, seed)) for seed in range(3)]
    result = found(OfFile("", graphs), sort="fewest_upsets")
    assert "Fewest upsets found: " in result.claim and "For 3 of those" in result.claim
    assert result.exhibits[0].captions[0].startswith("≤ ")
    assert "Most" not in found(result.pool, sort="fewest_upsets", descending=True).claim
    for relation, count in ("at most", 1), ("exactly", 0), ("at least", 0):
        asked = {"relation": Relation(relation), "value": result.hits[0].rank}
        some = found(result.pool, only="fewest_upsets", **asked)
        assert some.matches == count and f"Proved to have {relation}" in some.claim


def test_upsets_that_are_asked_about_are_proved_past_order_16():
    graph = tis.random_tournament([0] * 17, seed=0)
    result = found(OfFile("", [graph]), sort="fewest_upsets")
    fewest = len(tis.fewest_upsets(graph).upsets)
    assert result.claim.endswith(f"Fewest upsets: {fewest}, in 1 of them.")
    assert result.exhibits[0].captions[0].startswith(f"{fewest} upsets")


def test_a_file_keeps_its_numbers_and_says_what_was_left_out():
    cyclic, transitive = tis.Tournament(oracles.paley(3)), tis.realize({2, 0, -2}, smallest=True)
    pool = OfFile("", [transitive, tis.OrientedGraph(np.zeros((3, 3), int)), cyclic])
    result = found(pool, sort="kings", descending=True)
    assert [hit.number for hit in result.hits] == [3, 1]
    assert "among these: 3" in result.claim and "Left out: no. 2. " in result.claim
    assert [hit.number for hit in found(pool, which=Which.SYMMETRIC).hits] == [3]
    assert found(pool).exhibits[1].captions[0] == "not a tournament"
    firsts = {found(pool, which=Which.RANDOM, seed=seed).hits[0].number for seed in range(20)}
    assert firsts == {1, 2, 3}


def test_symmetric_ones_of_a_whole_order():
    result = found(SEVEN, which=Which.SYMMETRIC)
    expected = [g for g in everything(SEVEN) if tis.facts(g).automorphisms > 1]
    assert len(result.hits) == len(expected)
    for graph in expected:
        assert sum(nx.is_isomorphic(digraph(graph), digraph(h.graph)) for h in result.hits) == 1
    assert result.claim == f"{len(expected)} symmetric ones: the list is complete."
    assert found(OfSet((2, 0, -2), 3), which=Which.SYMMETRIC).claim == "There is no symmetric one."
    assert "so far" in found(OfSet((1, -1), 12), which=Which.SYMMETRIC).claim
    with pytest.raises(tis.LimitError, match="only where we can count"):
        found(OfSet((1, -1), 30), which=Which.SYMMETRIC)


@pytest.mark.parametrize("which", [Which.RANDOM, Which.LABELLED])
def test_draws_over_a_whole_order_are_uniform(which):
    classes, draws = everything(SIX), 1600
    weights = np.ones(16)
    if which is Which.LABELLED:
        weights /= [by_brute_force(graph)["automorphisms"] for graph in classes]

    @cache
    def class_of(graph):
        return next(i for i, one in enumerate(classes) if tis.is_isomorphic(one, graph))

    stream = islice(SIX.stream(Query(which, seed=5), silent), draws)
    seen, expected = Counter(class_of(g) for _, g in stream), draws * weights / weights.sum()
    assert sum((seen[i] - mean) ** 2 / mean for i, mean in enumerate(expected)) < 30.6  # p = 0.01


def test_past_counting_a_draw_is_not_called_uniform():
    result = found(OfSet((1, -1), 30), wanted=3, which=Which.RANDOM)
    assert result.claim.endswith("not proved uniform.")
    assert {hit.graph.imbalance_set for hit in result.hits} == {frozenset({1, -1})}
    assert len({hit.graph for hit in result.hits}) == 3
    assert "exactly the same chance" in found(SIX, which=Which.RANDOM).claim


@pytest.mark.parametrize("grace", [-1, 60])
@pytest.mark.parametrize("which", [Which.ALL, Which.SYMMETRIC, Which.RANDOM])
def test_a_search_that_is_stopped_again_and_again_finds_the_same(monkeypatch, which, grace):
    monkeypatch.setattr(searching, "_SECONDS_TO_FINISH_ONE", grace)
    monkeypatch.setattr(searching, "MOST_DRAWS", 40)
    query = Query(which, sort="kings")
    search = Search(SEVEN, query, 24)
    for patience in range(1, 10**4, 7):
        calls = iter(range(patience))

        def progress(*_, calls=calls):
            if next(calls, None) is None:
                raise Cancelled

        try:
            result = search.advance(progress)
            break
        except Cancelled:
            continue
    assert patience > 20
    assert result.hits == Search(SEVEN, query, 24).advance(silent).hits


def test_the_one_on_the_canvas():
    graphs, mixed = everything(REGULAR), np.random.default_rng(1).permutation(11)
    early, late = (tis.Tournament(graphs[i].matrix[mixed][:, mixed]) for i in (6, 900))
    assert found(REGULAR, early).about_mine == "The one on the canvas is no. 7."
    assert found(REGULAR, late).about_mine.endswith("has not come up yet.")
    assert found(REGULAR, late, which=Which.SYMMETRIC).about_mine.endswith(
        "not belong in this gallery."
    )
    assert found(SIX, everything(SIX)[0], only="kings", value=1).about_mine.endswith(
        "not belong in this gallery."
    )
    assert found(REGULAR, tis.realize({1, -1})).about_mine == ""
    assert found(REGULAR, late, which=Which.RANDOM).about_mine == ""


@pytest.mark.parametrize("asked", [{}, {"sort": "kings"}, {"only": "kings", "value": 5}])
def test_each_hit_has_its_neighbours_in_a_new_search(asked):
    hits = [None, *found(SIX, **asked).hits, None]
    for before, hit, after in zip(hits, hits[1:], hits[2:], strict=False):
        search = Search(SIX, Query(**asked), 1)
        assert search.around(hit.number, hit.graph, silent) == (before, after)
    assert Search(SIX, Query(**asked), 1).around(3, tis.realize({1, -1}), silent) is None


def test_a_neighbour_needs_no_more_than_has_been_examined(monkeypatch):
    monkeypatch.setattr(searching, "EXAMINED_UNASKED", 30)
    search = Search(REGULAR, Query(sort="kings"), 5)
    hits = search.advance(silent).hits
    search.ask_for_the_rest()
    assert search.around(hits[1].number, hits[1].graph, silent) == (hits[0], hits[2])
    assert search._tally.examined == 30
    search.resume()
    assert search.advance(silent).examined == 1223


def test_draws_that_began_with_a_neighbour_are_not_called_uniform():
    pool, query = OfSet((0,), 25), Query(Which.RANDOM)
    search = Search(pool, query, 2)
    assert search.around(*next(pool.stream(query, silent)), silent)[1].number == 2
    assert "not proved uniform" in search.advance(silent).claim


def test_what_is_not_kept_is_told_of(monkeypatch):
    monkeypatch.setattr(searching, "MOST_KEPT", 10)
    gallery = found(REGULAR, wanted=10, which=Which.SYMMETRIC).for_export
    assert gallery.size == 10 and gallery.claim.endswith("Only the first 10 are kept.")


def test_a_turn_is_found_in_a_large_group():
    chain = np.kron(np.triu(np.ones((16, 16), int), 1), np.ones((3, 3), int))
    graph = tis.Tournament(chain + np.kron(np.eye(16, dtype=int), oracles.paley(3)))
    assert symmetry_of(graph).words == "turns by 1/3"


def test_comparing_every_pair_of_order_six():
    graphs = [g for s in oracles.imbalance_sequences(6) for g in tis.all_tournaments(s)]
    mixed = np.random.default_rng(2).permutation(6)
    for one in graphs:
        other = tis.Tournament(one.matrix[mixed][:, mixed])
        image = list(compare(one, other, silent).image)
        assert (other.matrix[image][:, image] == one.matrix).all()
    reasons = set()
    for one, other in permutations(graphs, 2):
        result = compare(one, other, silent)
        assert result.headline == "Not isomorphic"
        a, b = by_brute_force(one), by_brute_force(other)
        is_alike = a == b and one.imbalances == other.imbalances
        assert result.reason.startswith("No fact") == is_alike
        if " king" in result.reason:
            assert f"first has {a['kings']} king" in result.reason
            assert f"second has {b['kings']} king" in result.reason
        reasons.add(result.reason.split(",")[0])
    assert {"The first is self-converse", "The first has 3 symmetries"} <= reasons


def test_comparing_unlike_graphs():
    empty, cycle = tis.OrientedGraph(np.zeros((3, 3), int)), tis.Tournament(oracles.paley(3))
    assert "has 3 pairs with no arc, and the second has 0" in compare(empty, cycle, silent).reason
    assert "3 vertices, and the second has 2" in compare(cycle, tis.realize({1, -1}), silent).reason


@pytest.mark.parametrize(
    ("values", "order", "why"),
    [
        ((3, -1), 7, "every imbalance would be even"),
        ((3, -1), 50, "no 50 terms"),
        ((3, 1, -1, -3), 2, "at least 4 vertices"),
        ((7, -1), 6, "at least 8 vertices"),
        ((6, 4, -2), 9, "8a + 6b = 18"),
        ((0,), -1, "at least one vertex"),
    ],
)
def test_why_an_order_is_impossible(values, order, why):
    assert why in why_no_order(why_not(values, order))
    assert order < 1 or not oracles.works_at_order(values, order)


@pytest.mark.parametrize("which", [Which.RANDOM, Which.LABELLED])
def test_each_sequence_of_an_order_has_its_share_of_the_draws(which):
    pool = OfSet((2, 0, -2), 5)
    weights = Counter()
    for graph in everything(pool):
        labellings = 120 // by_brute_force(graph)["automorphisms"]
        weights[graph.imbalances.count(0)] += labellings if which is Which.LABELLED else 1
    draws = islice(pool.stream(Query(which, seed=1), silent), 4000)
    share = sum(graph.imbalances.count(0) == 1 for _, graph in draws) / 4000
    assert share == pytest.approx(weights[1] / weights.total(), abs=0.025)


def test_all_that_are_left_out_are_counted():
    pool = OfFile("", [tis.realize({0}), *[tis.OrientedGraph(np.zeros((3, 3), int))] * 3])
    assert "Left out: no. 2 and 2 more. " in found(pool, sort="kings").claim


def test_a_neighbour_in_a_sorted_gallery_comes_from_what_is_shown(monkeypatch):
    monkeypatch.setattr(searching, "EXAMINED_UNASKED", 5)
    search = Search(SIX, Query(sort="kings"), 24)
    before, hit, after, *_ = search.advance(silent).hits
    monkeypatch.setattr(searching, "EXAMINED_UNASKED", 16)
    assert search.around(hit.number, hit.graph, silent) == (before, after)
    search.halt()
    assert search.advance(silent).examined == 5
