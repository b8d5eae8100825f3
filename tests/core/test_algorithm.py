import random
from collections import Counter
from itertools import combinations, combinations_with_replacement, groupby, islice

import networkx as nx
import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.errors import VerificationError
from tis_gui.core.basics.notation import as_blocks
from tis_gui.core.basics.progress import silent
from tis_gui.core.constructions import algorithm, result, sizing
from tis_gui.core.constructions.max_realization import max_realization
from tis_gui.questions import IMBALANCE_SEQUENCE, ask

import oracles


def paper_n(z):
    xs, ys = [v for v in z if v >= 0], [-v for v in z if v < 0]
    return len(xs) * sum(ys) + len(ys) * sum(xs)


def last(z):
    return list(tis.algorithm_steps(z))[-1]


def explanations(z):
    return " ".join(f"{step.explanation} {step.note}" for step in tis.algorithm_steps(z))


def test_example_1_ends_in_a_near_tournament():
    verdict = tis.decide({6, -10})
    assert not verdict.realizable
    assert "6 = 3 × 2, −10 = −5 × 2" in verdict.reason
    *_, failure, end = tis.algorithm_steps({6, -10})
    assert (failure.line, failure.title) == (6, "No odd zero sum")
    assert not isinstance(end.result, tis.Tournament)
    assert end.title == "Not a tournament: near tournament"
    graph = end.result.to_networkx()
    assert {graph.out_degree(v) - graph.in_degree(v) for v in graph} == {6, -10}
    assert {degree for _, degree in graph.degree} == {14}
    with pytest.raises(tis.NoTournamentError, match="only an even number"):
        tis.realize({6, -10})


def test_example_2():
    tournament = tis.realize({4, 2, -2})
    assert Counter(oracles.imbalances_of_tournament(tournament)) == {4: 3, 2: 2, -2: 8}
    assert nx.is_tournament(tournament.to_networkx())
    stages = [
        (s, len(list(g))) for s, g in groupby(x.stage for x in tis.algorithm_steps({4, 2, -2}))
    ]
    assert stages == [
        ("Checks", 2), ("Sequence", 1), ("Max Realization", 10), ("Equal sums", 1),
        ("New vertices", 1), ("Add Arcs", 6), ("Result", 1),
    ]  # fmt: skip


def test_correction_1_zero_alone():
    assert tis.realize({0}).imbalances == (0,)
    assert "paper" in explanations({0})


def test_correction_2_zero_is_not_positive():
    assert "no positive element" in tis.decide({0, -2}).reason
    assert "no negative element" in tis.decide({0, 2}).reason
    assert "paper" in explanations({0, -2})


def test_correction_3_max_realization_does_not_get_stuck():
    sequence = [4, 4, 2, 2] + [-2] * 6
    graph = list(ask(IMBALANCE_SEQUENCE, sequence).steps())[-1].result
    matrix = graph.to_numpy()
    assert (matrix.sum(1) - matrix.sum(0)).tolist() == sequence
    assert matrix.sum() == 40


def test_correction_4_zero_needs_one_new_vertex():
    assert tis.realize({2, 0, -2}).order == 7
    assert "Theorem 3.3(i)" in explanations({2, 0, -2})


def test_correction_5_a_plus_b_new_vertices():
    (step,) = (s for s in tis.algorithm_steps({4, 2, -2}) if s.stage is tis.Stage.NEW_VERTICES)
    assert step.vertices == range(10, 13)
    assert "2a + 2b + 1" in step.note


def test_correction_6_old_imbalances_survive():
    imbalances = oracles.imbalances_of_tournament(tis.realize({4, 2, -2}))
    assert imbalances[:10] == [4, 4, 2, 2] + [-2] * 6
    assert "later zeros all go the same way" in explanations({4, 2, -2})


def test_correction_7_pairs_are_used_again():
    assert Counter(oracles.imbalances_of_tournament(tis.realize({4, -6}))) == {4: 9, -6: 6}
    assert "use them again" in explanations({4, -6})
    assert "use them again" not in explanations({4, 2, -2})


def test_correction_8_a_power_of_two_is_not_enough():
    assert not tis.decide({2, -6}).realizable
    assert "Corollary 3.6" in explanations({2, -6})


def test_correction_9_any_size_is_decided():
    big = 10**98 + 1
    assert not tis.decide({2 * big, -6}).realizable
    witness = tis.decide({4 * big, -6}).witness
    assert witness.total == sum(y * count for y, count in witness.ys)
    assert sum(witness.lengths) % 2 == 1


def test_every_set_within_7_against_a_search():
    for z in oracles.subsets(range(-7, 8)):
        one_parity = len({v % 2 for v in z}) == 1
        exists = one_parity and oracles.least_order(z, 30) is not None
        assert tis.decide(z).realizable == exists, z
        if exists:
            assert set(oracles.imbalances_of_tournament(tis.realize(z))) == z


def test_even_sets_against_a_search_for_odd_zero_sums():
    for z in combinations([v for v in range(-20, 21, 2) if v], 3):
        if min(z) < 0 < max(z):
            length = oracles.shortest_odd_zero_sum(z, 25)
            assert tis.decide(z).realizable == (length is not None), z
            if length:
                assert sizing.algorithm_order(z).vertices == paper_n(z) + length


@pytest.mark.parametrize("seed", range(40))
def test_seeded_sets_meet_theorem_4_5(seed):
    rng = random.Random(seed)
    z = set()
    while not tis.decide(z).realizable or z == {0}:
        z = {2 * rng.randint(-25, 25) + seed % 2 for _ in range(rng.randint(2, 6))}
        z |= {0} if seed % 8 == 0 else set()
    tournament, n = tis.realize(z), paper_n(z)
    assert set(oracles.imbalances_of_tournament(tournament)) == z
    if seed % 2 or 0 in z:
        assert tournament.order == n + (0 in z)
    else:
        assert n < tournament.order < 2 * n
    assert tis.minimal_order(z) <= tournament.order


def test_mixed_parity_gives_the_oriented_graph_of_theorem_1_4():
    for z in oracles.subsets(range(-4, 5)):
        if min(z) < 0 < max(z) and len({v % 2 for v in z}) == 2:
            graph = last(z).result
            matrix = graph.to_numpy()
            assert set((matrix.sum(1) - matrix.sum(0)).tolist()) == z
            assert (matrix + matrix.T).max() == 1
            assert graph.warning == "Not a tournament: oriented graph"


@pytest.mark.parametrize("n", range(1, 8))
def test_max_realization_on_every_sequence_of_theorem_1_2(n):
    checked = 0
    for t in combinations_with_replacement(range(n - 1, -n, -1), n):
        if sum(t) == 0 and all(sum(t[:j]) <= j * (n - j) for j in range(n)):
            matrix = list(ask(IMBALANCE_SEQUENCE, t).steps())[-1].result.to_numpy()
            assert tuple(matrix.sum(1) - matrix.sum(0)) == t
            assert matrix.sum() == sum((n - 1 + value) // 2 for value in t)  # Lemma 3.1
            checked += 1
    assert checked


def test_steps_do_their_work_when_asked(monkeypatch):
    reports = []
    steps = tis.algorithm_steps({101, -99}, progress=lambda *report: reports.append(report))
    monkeypatch.setattr(algorithm, "verified", lambda *_: pytest.fail("ran to the end"))
    assert [step.line for step in islice(steps, 3)] == [1, 2, 3]
    assert not reports
    assert next(steps).arcs.vertex == 0
    assert len(reports) == 1


def test_past_the_limit_the_sequence_is_still_told():
    steps = tis.algorithm_steps({1000000007, -3})
    assert list(islice(steps, 3))[-1].numbers.blocks == ((1000000007, 3), (-3, 1000000007))
    with pytest.raises(tis.LimitError, match="1,000,000,010 vertices"):
        next(steps)
    with pytest.raises(tis.LimitError, match="22,503"):
        tis.realize({2, -15000})


@pytest.mark.parametrize("cells", [[(0, 1)], [(1, 0)], [(0, 1), (1, 0)], [(2, 2)]])
def test_verification_catches_each_kind_of_wrong_arc(cells):
    good = tis.realize({4, 2, -2})
    matrix = good.matrix.copy()
    for cell in cells:
        matrix[cell] ^= 1
    with pytest.raises(VerificationError):
        result.verified(matrix, [(value, 1) for value in good.imbalances], silent)


@pytest.mark.parametrize("z", [[1.5, -1], ["1"], [True, -1], "1,-1", None, [None]])
def test_only_integers_are_taken(z):
    with pytest.raises(tis.InputError):
        tis.decide(z)


def test_limits_on_input():
    assert tis.decide(range(-99_999, 100_000, 2)).realizable
    assert tis.decide(np.array([10**100 - 1, -1], object)).realizable
    for z in range(10**12), {10**100, -2}:
        with pytest.raises(tis.LimitError):
            tis.decide(z)


@pytest.mark.parametrize(
    ("matrix", "names", "cause"),
    [
        ([[0, 1], [1, 0]], None, "both ways"),
        ([[0, 0], [0, 0]], None, "unjoined"),
        ([[1]], None, "loop"),
        ([[0, 2], [0, 0]], None, "only 0 and 1"),
        ([[0, 1]], None, "square"),
        ([[0, 1], [0]], None, "differ in length"),
        ([[0, 1], [0, 0]], "aa", "different names"),
        ([[0, 1], [0, 0]], ["a", "b\n"], "control character"),
    ],
)
def test_each_way_to_be_no_tournament(matrix, names, cause):
    with pytest.raises(tis.InputError, match=cause):
        tis.Tournament(matrix, names)


def test_a_sequence_past_the_limit_is_refused():
    with pytest.raises(tis.LimitError, match="20,000"):
        tis.realize_imbalance_sequence([0] * 20_001)


def test_a_tournament_cannot_be_changed_through_its_matrix():
    for graph in tis.realize({1, -1}), tis.Tournament([[0, 1], [0, 0]]):
        with pytest.raises(ValueError, match="read-only"):
            graph.matrix[1, 0] = 1


@pytest.mark.parametrize(("targets", "tied"), [([0] * 5, True), ([4, 2, 0, -2, -4], False)])
def test_a_turn_knows_whether_the_others_all_need_the_same(targets, tied):
    moves = max_realization(as_blocks(targets), np.zeros((5, 5), np.uint8), 1, silent)
    assert next(moves).arcs.all_tied == tied
