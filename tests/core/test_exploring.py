import random
from collections import Counter
from itertools import combinations, islice, permutations, product
from math import factorial, gcd

import networkx as nx
import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.notation import as_blocks
from tis_gui.core.graphs import isomorphism, listing
from tis_gui.core.graphs.isomorphism import automorphism_count
from tis_gui.core.numbers import counting
from tis_gui.explore.atlas import Atlas, Quantity
from tis_gui.explore.sequences import SequenceRow
from tis_gui.export.options import Options
from tis_gui.export.sheets import gallery_contents
from tis_gui.formats.writing.table import FORMATS

import oracles
import support


@pytest.mark.parametrize(
    ("z", "first", "exceptions"),
    [
        ({4, 2, -2}, [5, 7, 9], ()),
        ({3, -1}, [4, 8, 12], ()),
        ({6, 4, -2}, [7, 11, 13], (9,)),
        ({7, 5, -1}, [14, 20, 22], (16, 18, 24)),
        ({0}, [1, 3, 5], ()),
    ],
)
def test_known_orders(z, first, exceptions):
    found = tis.orders(z)
    assert (list(islice(found, 3)), found.exceptions, found.smallest) == (
        first,
        exceptions,
        first[0],
    )
    assert first[0] + 10**30 * found.step in tis.orders(z)
    assert all(other not in found for other in (0, -first[0], first[0] + 1, "5", None))


def test_orders_against_a_table():
    rng, with_gaps = random.Random(0), 0
    for trial in range(70):
        z = {2 * rng.randint(-6, 6) + trial % 2 for _ in range(rng.randint(2, 4))}
        if tis.decide(z):
            found, expected = (
                tis.orders(z),
                [n for n in range(1, 46) if oracles.works_at_order(z, n)],
            )
            assert [n for n in range(46) if n in found] == expected, z
            progression = range(found.smallest, 46, found.step)
            assert [n for n in progression if n not in found.exceptions] == expected, z
            with_gaps += bool(found.exceptions)
    assert with_gaps > 3


@pytest.mark.slow
def test_sequences_against_all_score_sequences():
    for n in range(1, 9):
        for z in {
            frozenset(sequence)
            for sequence in oracles.imbalance_sequences(n)
            + oracles.imbalance_sequences(max(n - 1, 1))
        }:
            expected = sorted(s for s in oracles.imbalance_sequences(n) if set(s) == z)
            assert list(tis.imbalance_sequences(z, n)) == expected
    assert not list(tis.imbalance_sequences({2, -6}, 9))
    assert len(next(tis.imbalance_sequences(range(-21, 22, 2), 50_000))) == 50_000


def test_counts_against_the_reference_table():
    rows = support.data("reference/tournament-counts.tsv").read_text().splitlines()[1:]
    assert len(rows) > 250
    for sequence, count in (row.split("\t") for row in rows):
        assert tis.count_tournaments(map(int, sequence.split())) == int(count)


def test_counts_against_oeis():
    every, strong = [], []
    for n in range(1, 11):
        counts = {s: tis.count_tournaments(s) for s in oracles.imbalance_sequences(n)}
        every.append(sum(counts.values()))
        strong.append(sum(c for s, c in counts.items() if SequenceRow.of(as_blocks(s)).strong))
    assert every == [1, 1, 2, 4, 12, 56, 456, 6880, 191536, 9733056]  # A000568
    assert strong == [1, 0, 1, 1, 6, 35, 353, 6008, 178133, 9355949]  # A051337
    regular = [[0] * n for n in range(1, 16, 2)]
    assert [*map(tis.count_tournaments, regular)] == [
        1,
        1,
        1,
        3,
        15,
        1223,
        1495297,
        18400989629,
    ]  # A096368
    labelled = [tis.count_tournaments(s, labelled=True) for s in regular[:7]]
    assert labelled == [1, 2, 24, 2640, 3230080, 48251508480, 9307700611292160]  # A007079


def test_labelled_counts_against_brute_force():
    pairs, seen = list(combinations(range(5), 2)), Counter()
    for signs in product((1, -1), repeat=len(pairs)):
        seen[
            tuple(
                sum(s * ((v == a) - (v == b)) for s, (a, b) in zip(signs, pairs, strict=True))
                for v in range(5)
            )
        ] += 1
    for vector in product(range(-4, 5, 2), repeat=5):
        assert tis.count_tournaments(vector, labelled=True) == seen[vector]


def test_lists_against_nauty(tmp_path):
    for n in range(2, 8):
        ours = [
            graph
            for sequence in oracles.imbalance_sequences(n)
            for graph in tis.all_tournaments(sequence)
        ]
        assert Counter(g.imbalances for g in ours) == {
            s: tis.count_tournaments(s) for s in oracles.imbalance_sequences(n)
        }
        lines = b"".join(
            gallery_contents(support.gallery_of(ours), FORMATS["d6"], Options())
        ).decode()
        theirs = support.run("nauty-gentourng", "-qz", n)
        canonical = (
            sorted(support.run("nauty-labelg", "-q", input=text).split())
            for text in (lines, theirs)
        )
        assert next(canonical) == next(canonical)


def test_the_regular_tournaments_of_order_11_add_up_by_their_groups():
    groups = [automorphism_count(graph.matrix) for graph in tis.all_tournaments([0] * 11)]
    assert (len(groups), max(groups)) == (1223, 55)
    assert sum(factorial(11) // size for size in groups) == 48251508480


@pytest.mark.parametrize("count", [15, None])
def test_the_list_is_complete_even_if_the_invariant_tells_nothing(monkeypatch, count):
    monkeypatch.setattr(listing, "invariants", lambda batch: [0] * len(batch))
    start = tis.realize_imbalance_sequence([0] * 9).matrix
    graphs = [nx.DiGraph(m) for m in listing.isomorphism_classes(start, lambda: count)]
    assert len(graphs) == 15
    assert not any(nx.is_isomorphic(a, b) for a, b in combinations(graphs, 2))


def test_automorphisms_against_brute_force():
    for graph in (
        g for sequence in oracles.imbalance_sequences(6) for g in tis.all_tournaments(sequence)
    ):
        m, fixed = graph.matrix, 0
        for p in permutations(range(6)):
            fixed += [graph.scores[v] for v in p] == list(graph.scores) and (
                m[np.ix_(p, p)] == m
            ).all()
        assert automorphism_count(m) == fixed
    triangle = np.roll(np.eye(3, dtype=np.uint8), 1, 1)
    nested = triangle
    for _ in range(2):
        nested = np.kron(triangle, np.ones_like(nested)) + np.kron(
            np.eye(3, dtype=np.uint8), nested
        )
    assert automorphism_count(nested) == 3**13


def test_each_part_has_a_limit_and_the_rest_still_works():
    assert tis.count_tournaments([0] * 21) == 59423289286172717542785192911
    assert tis.count_tournaments(range(-99, 100, 2)) == 1
    assert tis.count_tournaments([2, -2]) == 0
    assert len(list(islice(tis.all_tournaments([0] * 39), 30))) == 30
    for refused in (
        lambda: tis.count_tournaments([0] * 25),
        lambda: tis.count_tournaments([1, -1] * 10),
        lambda: tis.all_tournaments([0] * 41),
        lambda: tis.imbalance_sequences({1, -1}, 10**6),
        lambda: tis.orders({20_001, 3, -5}).exceptions,
    ):
        with pytest.raises(tis.LimitError):
            refused()
    assert tis.orders({20_001, 3, -5}).smallest == tis.minimal_order({20_001, 3, -5})
    with pytest.raises(tis.NoTournamentError):
        tis.orders({2, -6})


def test_the_atlas_against_the_formula_for_two_elements():
    for first in 1, 2:
        for (x, y), cell in Atlas(first, first, 12).cells():
            g = gcd(x, y)
            even = (x + y) * (g + 1) // g if (x // g + y // g) % 2 else None
            assert cell.order == (x + y if x % 2 else even)
    atlas = Atlas(2, 2, 3, (4,), Quantity.ALGORITHM)
    for _, cell in atlas.cells():
        built = tis.realize(cell.values).order if tis.decide(cell.values) else None
        assert cell.number_for(atlas.shows) == built


@pytest.mark.parametrize("seed", range(8))
def test_isomorphism_where_refinement_tells_no_vertices_apart(seed, monkeypatch):
    monkeypatch.setattr(isomorphism, "_pair_counts", lambda matrix: matrix.astype("u4"))
    matrix = oracles.doubled(oracles.paley(7))
    assert tis.Tournament(matrix).imbalance_set == {0}
    mixed = np.random.default_rng(seed).permutation(15)
    assert isomorphism.are_isomorphic(matrix, matrix[mixed][:, mixed])
    expected = nx.is_isomorphic(nx.DiGraph(matrix), nx.DiGraph(matrix.T))
    assert isomorphism.are_isomorphic(matrix, matrix.T[mixed][:, mixed]) == expected


@pytest.mark.parametrize("z", [{6, 4, -2}, {3, -1}, {5, -3}, {7, -5}, {4, -6, 2}])
def test_the_orders_from_anywhere_on(z):
    orders = tis.orders(z)
    for start in range(60):
        ticks = iter(range(200))
        found = tis.orders(z, progress=lambda *_, ticks=ticks: next(ticks)).starting_at(start)
        assert next(found) == next(n for n in range(start, 200) if n in orders)


def test_a_count_that_outgrows_its_memory(monkeypatch):
    monkeypatch.setattr(counting, "_MEMORY", 3)
    assert counting.Census().count([0] * 9) == 15
    assert counting.Census().count([0] * 7, labelled=True) == 2640
