"""Groups, symmetric tournaments, uniform draws and the table of facts."""

from collections import Counter
from itertools import islice, permutations, product

import igraph
import networkx as nx
import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.constructions import symmetric
from tis_gui.core.graphs.isomorphism import automorphisms
from tis_gui.core.graphs.rotation import best_rotation, cycles_of
from tis_gui.explore.fact_table import FACTS

import oracles
import support


def as_igraph(matrix):
    return igraph.Graph(len(matrix), np.argwhere(matrix).tolist(), directed=True)


def canonical(graph):
    theirs = as_igraph(graph.matrix)
    return frozenset(theirs.permute_vertices(theirs.canonical_permutation()).get_edgelist())


def group_size(graph):
    return as_igraph(graph.matrix).count_automorphisms()


def shuffled(matrix, seed):
    mixed = np.random.default_rng(seed).permutation(len(matrix))
    return tis.Tournament(matrix[mixed][:, mixed])


def small_tournaments(order):
    return [g for s in oracles.imbalance_sequences(order) for g in tis.all_tournaments(s)]


def test_symmetric_tournaments_against_the_reference_table():
    rows = [
        row.split("\t") for row in support.data("reference/symmetries.tsv").read_text().splitlines()
    ]
    table = {tuple(map(int, sequence.split())): sizes for sequence, sizes in rows[1:]}
    for sequence in (s for n in range(1, 9) for s in oracles.imbalance_sequences(n)):
        found = list(tis.symmetric_tournaments(sequence))
        sizes = sorted(Counter(map(group_size, found)).items())
        assert " ".join(f"{a}:{b}" for a, b in sizes) == table.get(sequence, ""), sequence
        assert len(set(map(canonical, found))) == len(found)
        assert all(graph.imbalances == sequence for graph in found)


@pytest.mark.parametrize(
    ("flags", "sequence", "count"),
    [("-d5 -D5 11", [0] * 11, 18), ("-d4 -D5 10", [1, -1] * 5, 51)],
)
def test_symmetric_tournaments_against_nauty(tmp_path, flags, sequence, count):
    everyone = support.run("nauty-gentourng", "-qz", *flags.split())
    (tmp_path / "some").write_text(support.run("nauty-pickg", "-q", "-a3:", input=everyone))
    ours = [canonical(graph) for graph in tis.symmetric_tournaments(sequence)]
    assert (len(ours), set(ours)) == (count, set(map(canonical, tis.read(tmp_path / "some"))))


def test_the_symmetric_list_is_complete_even_if_the_invariant_tells_nothing(monkeypatch):
    monkeypatch.setattr(symmetric, "invariants", lambda batch: [0] * len(batch))
    every = [graph for graph in tis.all_tournaments([0] * 9) if group_size(graph) > 1]
    found = [canonical(graph) for graph in tis.symmetric_tournaments([0] * 9)]
    assert Counter(found) == Counter(map(canonical, every))


def test_large_groups_come_early_among_billions():
    sizes = [group_size(graph) for graph in islice(tis.symmetric_tournaments([0] * 15), 10)]
    assert min(sizes) >= 15


def test_a_symmetric_list_stops_at_its_limit(monkeypatch):
    monkeypatch.setattr(symmetric, "MAX_LISTED", 3)
    found = tis.symmetric_tournaments([0] * 11)
    assert len(list(islice(found, 3))) == 3
    with pytest.raises(tis.LimitError):
        next(found)


def is_uniform(counts, kinds):
    """By χ², within four standard deviations."""
    mean = counts.total() / kinds
    chi = sum((count - mean) ** 2 / mean for count in counts.values())
    return len(counts) == kinds and chi < kinds - 1 + 4 * (2 * kinds - 2) ** 0.5


@pytest.mark.parametrize(
    "sequence", [[0] * 9, [1, -1] * 3, [2, 2, 0, 0, 0, -2, -2], [4, 4, 2, 2, -4, -4, -4], [0] * 7]
)
def test_classes_are_drawn_uniformly(sequence):
    drawn = Counter(canonical(tis.random_tournament(sequence, seed=seed)) for seed in range(1200))
    classes = set(map(canonical, tis.all_tournaments(sequence)))
    assert set(drawn) == classes
    assert len(classes) == 1 or is_uniform(drawn, len(classes))


@pytest.mark.parametrize("sequence", [(0,) * 5, (-1, 1, 1, -1, 1, -1), (-2, 0, 2, 0, 0)])
def test_labelled_tournaments_are_drawn_uniformly(sequence):
    drawn = [tis.random_tournament(sequence, True, seed) for seed in range(1500)]
    assert {graph.imbalances for graph in drawn} == {sequence}
    counts = Counter(graph.matrix.tobytes() for graph in drawn)
    assert is_uniform(counts, tis.count_tournaments(sequence, labelled=True))


def test_a_seed_repeats_a_draw():
    first, again, other = (tis.random_tournament([0] * 13, seed=s).matrix for s in (5, 5, 6))
    assert (first == again).all()
    assert (first != other).any()


def test_what_cannot_be_drawn_or_listed():
    with pytest.raises(tis.LimitError):
        tis.random_tournament([0] * 101)
    with pytest.raises(tis.LimitError):
        tis.symmetric_tournaments([0] * 39)
    with pytest.raises(tis.NoTournamentError):
        tis.random_tournament([2, -2])
    with pytest.raises(tis.InputError):
        tis.random_tournament([0], seed="x")
    assert list(tis.symmetric_tournaments([2, -2])) == []


def test_isomorphism_of_relabelled_doubly_regular_tournaments():
    fifteen = oracles.doubled(oracles.paley(7))
    twenty_three = oracles.doubled(oracles.paley(11))
    groups = [fifteen, fifteen.T], [twenty_three, twenty_three.T, oracles.paley(23)]
    answers = Counter()
    for seed, group in product(range(3), groups):
        for one, other in product(group, repeat=2):
            answer = tis.is_isomorphic(shuffled(one, seed), shuffled(other, seed + 9))
            assert answer == as_igraph(one).isomorphic(as_igraph(other))
            answers[answer] += 1
    assert answers[True] and answers[False]


def test_what_cannot_be_compared():
    one = tis.realize({0})
    assert not tis.is_isomorphic(one, tis.realize({1, -1}))
    with pytest.raises(tis.InputError, match="list"):
        tis.is_isomorphic(one, [[0]])
    large = tis.realize_imbalance_sequence([0] * 1001)
    with pytest.raises(tis.LimitError, match="1,000"):
        tis.is_isomorphic(large, large)


@pytest.mark.parametrize("order", range(1, 8))
def test_facts_against_igraph_and_networkx(order):
    for seed, listed in enumerate(small_tournaments(order)):
        graph = shuffled(listed.matrix, seed)
        found, theirs, net = tis.facts(graph), as_igraph(graph.matrix), nx.DiGraph(graph.matrix)
        moves = nx.empty_graph(order)
        moves.add_edges_from(pair for one in theirs.automorphism_group() for pair in enumerate(one))
        reach = {v: nx.single_source_shortest_path_length(net, v, 2) for v in net}
        assert found.automorphisms == theirs.count_automorphisms()
        assert sorted(found.orbits) == sorted(
            tuple(sorted(part)) for part in nx.connected_components(moves)
        )
        assert found.self_converse == theirs.isomorphic(as_igraph(graph.matrix.T))
        assert found.strong_components == nx.number_strongly_connected_components(net)
        assert found.directed_triangles == len(list(nx.simple_cycles(net, 3)))
        assert found.kings == tuple(v for v in net if len(reach[v]) == order)
        assert nx.is_simple_path(net, found.hamiltonian_path)
        assert len(found.hamiltonian_path) == order
        assert len(found.fewest_upsets.upsets) == oracles.fewest_upsets(graph.matrix)


def test_a_fact_is_worked_out_only_when_asked_for():
    found = tis.facts(tis.realize_imbalance_sequence([0] * 201))
    assert (list(found), found["strong_components"], "orbits" in found) == (list(FACTS), 1, True)
    with pytest.raises(tis.LimitError, match="200"):
        found["automorphisms"]
    with pytest.raises(AttributeError, match="kings"):
        _ = found.queens
    for bad in [[0]], tis.OrientedGraph([[0, 0], [0, 0]]):
        with pytest.raises(tis.InputError):
            tis.facts(bad)


def most_sectors(matrix):
    """By trying every permutation."""
    best = 0
    for image in permutations(range(len(matrix))):
        lengths = sorted(map(len, cycles_of(image)))
        moved = set(lengths[1:] if lengths[0] == 1 else lengths)
        if len(moved) == 1 and 1 not in moved and (matrix[np.ix_(image, image)] == matrix).all():
            best = max(best, *moved)
    return best


def check_rotation(matrix, rotation):
    image = np.arange(len(matrix))
    for sector, following in zip(rotation.sectors, np.roll(rotation.sectors, -1, 0), strict=True):
        image[list(sector)] = following
    assert (matrix[np.ix_(image, image)] == matrix).all()
    centre = [] if rotation.centre is None else [rotation.centre]
    assert sorted([*np.ravel(rotation.sectors), *centre]) == list(range(len(matrix)))


@pytest.mark.parametrize("order", range(1, 7))
def test_the_best_turning_against_brute_force(order):
    for seed, listed in enumerate(small_tournaments(order)):
        matrix = shuffled(listed.matrix, seed).matrix
        rotation = best_rotation(automorphisms(matrix))
        assert (len(rotation.sectors) if rotation else 0) == most_sectors(matrix)
        if rotation:
            check_rotation(matrix, rotation)


def test_turnings_of_larger_groups():
    triangle = nested = oracles.paley(3)
    for _ in range(2):
        nested = np.kron(triangle, np.ones_like(nested)) + np.kron(np.eye(3, dtype="u1"), nested)
    for matrix, sectors in (nested, 27), (oracles.paley(59), 59), (oracles.paley(7), 7):
        mixed = shuffled(matrix, 1).matrix
        rotation = best_rotation(automorphisms(mixed))
        check_rotation(mixed, rotation)
        assert len(rotation.sectors) == sectors
    for graph in islice(tis.symmetric_tournaments([1, -1] * 6), 60):
        if rotation := best_rotation(automorphisms(graph.matrix)):
            check_rotation(graph.matrix, rotation)
