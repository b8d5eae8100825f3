"""Finishing a partial tournament, against brute force and a maximum flow."""

import pickle
import random
import re
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.graphs.completion import Completion, bound_of_one
from tis_gui.core.graphs.families import FAMILIES
from tis_gui.core.graphs.isomorphism import automorphism_count
from tis_gui.core.graphs.sketch import TRAP, Sketch
from tis_gui.core.graphs.sketch_status import SketchStatus, finished, hint_for, status_of
from tis_gui.lesson.sketching import record_words, sketch_words, unplayed_words
from tis_gui.replay.frame import Frame
from tis_gui.replay.sketch_run import run_of

import oracles


def open_pairs(matrix):
    pairs = combinations(range(len(matrix)), 2)
    return [(i, j) for i, j in pairs if not matrix[i, j] | matrix[j, i]]


def outcomes(matrix, pairs):
    """The imbalances after each way to play these pairs, and who won: 1 for the first of a pair."""
    signs = 2 * (np.arange(2 ** len(pairs))[:, None] >> np.arange(len(pairs)) & 1) - 1
    incidence = np.zeros((len(pairs), len(matrix)), int)
    for row, pair in enumerate(pairs):
        incidence[row, list(pair)] = 1, -1
    return signs @ incidence + matrix.sum(1, int) - matrix.sum(0, int), signs


def counts_of(members, matrix, targets, closed=()):
    """The wins that a set needs, the open pairs inside it, and those that touch it."""
    plays = 1 - np.eye(len(matrix), dtype=int)
    for pair in closed:
        plays[pair] = plays[pair[::-1]] = 0
    wins = sum((plays[v].sum() + targets[v]) // 2 - int(matrix[v].sum()) for v in members)
    left, others = plays - matrix - matrix.T, sorted(set(range(len(matrix))) - set(members))
    inside = left[np.ix_(members, members)].sum() // 2
    return wins, inside, (left.sum() - left[others][:, others].sum()) // 2


def check_complete(matrix, targets, possible):
    graph = tis.OrientedGraph(matrix)
    if possible:
        whole = tis.complete(graph, targets)
        assert whole.imbalances == tuple(targets)
        assert whole.is_tournament and (whole.matrix >= matrix).all()
        return
    with pytest.raises(tis.NoTournamentError) as refusal:
        tis.complete(graph, targets)
    wins, inside, touching = counts_of(refusal.value.vertices, matrix, targets)
    assert not inside <= wins <= touching


def partial(order, rng, share):
    keep = np.array([[rng.random() < share for _ in range(order)] for _ in range(order)])
    return (oracles.random_matrix(order, rng.getrandbits(32)) * keep).astype(np.uint8)


def all_targets(order):
    values = range(1 - order, order, 2)
    return [t for t in product(values, repeat=order) if not sum(t)]


@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_every_partial_tournament_with_every_target(order):
    pairs, targets = list(combinations(range(order), 2)), all_targets(order)
    for states in product(range(3), repeat=len(pairs)):
        matrix = np.zeros((order, order), np.uint8)
        for (i, j), state in zip(pairs, states, strict=True):
            matrix[i, j], matrix[j, i] = state == 1, state == 2
        if (np.diff(matrix.sum(1, int)) > 0).any():  # another numbering of one that is tried
            continue
        reachable = set(map(tuple, outcomes(matrix, open_pairs(matrix))[0].tolist()))
        for wanted in targets:
            check_complete(matrix, wanted, wanted in reachable)


@pytest.mark.parametrize("order", [5, 6])
def test_against_brute_force(order):
    rng, targets = random.Random(order), all_targets(order)
    for share in [0, 0.2, 0.4, 0.6] * 8:
        matrix = partial(order, rng, share)
        reachable = set(map(tuple, outcomes(matrix, open_pairs(matrix))[0].tolist()))
        for wanted in rng.sample(targets, 30) + rng.sample(
            sorted(reachable), min(len(reachable), 15)
        ):
            check_complete(matrix, wanted, wanted in reachable)


def test_against_a_maximum_flow():
    rng, seen = random.Random(1), []
    for _ in range(120):
        order = rng.randint(7, 30)
        whole = oracles.random_matrix(order, rng.getrandbits(32))
        ranked = np.triu(np.ones((order, order), int), 1)
        hidden = np.triu(np.array([[rng.random() < 4 / order for _ in whole] for _ in whole]), 1)
        hidden |= hidden.T
        whole = np.where(hidden, ranked, whole)
        targets = (whole.sum(1) - whole.sum(0)).tolist()
        for sign in 2, -2:
            targets[rng.randrange(order)] += sign
        matrix = (whole * ~hidden).astype(np.uint8)
        seen.append(oracles.flow_completes(matrix, targets))
        check_complete(matrix, targets, seen[-1])
    assert 15 < sum(seen) < 105


def test_order_2000_with_far_to_go():
    """Two leagues that play only each other, with targets that a greedy start misses."""
    rng, order = np.random.default_rng(0), 2000
    above = np.triu(rng.random((order, order)) < rng.random(order)[:, None], 1)
    whole = (above | np.tril(~above.T, -1)).astype(np.uint8)
    side = rng.integers(2, size=order)
    matrix = whole * (side[:, None] == side)
    check_complete(matrix, tis.Tournament(whole).imbalances, True)
    check_complete(matrix * 0, [1001] * 1000 + [-1001] * 1000, False)


def test_names_and_added_vertices_are_kept():
    graph = tis.OrientedGraph(np.zeros((3, 3)), "abc")
    assert tis.complete(graph, np.array([0, 2, -2])).names == ("a", "b", "c")
    assert tis.complete(tis.OrientedGraph(graph.matrix, added=1), iter([0, 0, 0])).names[2] == "u1"


@pytest.mark.parametrize(
    ("targets", "error", "message"),
    [
        ([0, 0], tis.InputError, "there are 2 targets for 3 vertices"),
        ([0], tis.InputError, "there is 1 target"),
        ([0, 1, -1], tis.InputError, "b plays 2 games, so its imbalance is even and cannot be +1"),
        ([2, 0, 0], tis.InputError, "add up to 2"),
        ({2, 0, -2}, tis.InputError, "must be a list"),
        ([0, 0.0, 0], tis.InputError, "not an integer"),
        ([2, 0, -2], tis.NoTournamentError, "a still needs 2 wins, but has only 1 game left."),
        ([0, -2, 2], tis.NoTournamentError, "b has 1 win, but its target allows none."),
        ([-4, 2, 2], tis.NoTournamentError, "a would have to lose 3 of its 2 games."),
        ([10**90, 0, -(10**90)], tis.NoTournamentError, "but has only 1 game left."),
    ],
)
def test_errors_name_their_cause(targets, error, message):
    with pytest.raises(error, match=re.escape(message)):
        tis.complete(tis.OrientedGraph([[0, 0, 0], [1, 0, 0], [0, 0, 0]], "abc"), targets)


def test_limits_and_the_error_itself():
    with pytest.raises(tis.LimitError, match="5,000"):
        tis.complete(tis.OrientedGraph(np.zeros((5001, 5001), "u1")), [0] * 5001)
    with pytest.raises(tis.InputError, match="not list"):
        tis.complete([[0]], [0])
    with pytest.raises(tis.NoTournamentError) as refusal:
        tis.complete(tis.OrientedGraph(np.zeros((6, 6))), [5, 5, -1, -3, -3, -3])
    assert str(refusal.value) == "v₁ and v₂ still need 10 wins, but have only 9 games left."
    assert pickle.loads(pickle.dumps(refusal.value)).vertices == (0, 1)
    assert tis.NoTournamentError("why").vertices == ()


def random_games(seed, count):
    """Each position of games that are played at random, or by the hints."""
    rng = random.Random(seed)
    for _ in range(count):
        order = rng.randint(2, 6)
        closed = tuple((v, v + 1) for v in range(0, order - 1, 2) if rng.random() < 0.3)
        whole = oracles.random_matrix(order, rng.getrandbits(32))
        for pair in closed:
            whole[pair] = whole[pair[::-1]] = 0
        targets = tis.OrientedGraph(whole).imbalances
        sketch = Sketch(order, targets=targets, closed=closed, closed_are_ties=rng.random() < 0.5)
        yield sketch
        while pairs := np.argwhere(sketch.open_pairs).tolist():
            by_hint = rng.random() < 0.5 and not status_of(sketch).proof
            sketch = sketch.with_arc(hint_for(sketch).arc if by_hint else tuple(rng.choice(pairs)))
            yield sketch


def ways_on(sketch):
    pairs = [pair for pair in open_pairs(sketch.graph.matrix) if pair not in sketch.closed]
    ends, signs = outcomes(sketch.graph.matrix, pairs)
    return pairs, signs[(ends == sketch.targets).all(1)]


def numbers_in(text):
    return [int(digits) for digits in re.findall(r"\b[0-9]+\b", text)]


def test_every_verdict_proof_and_hint_by_counting():
    kinds = set()
    above = tuple(product(range(4), range(4, 7)))[1:]  # one game is left between two divisions
    for sketch in [*random_games(0, 120), Sketch(7, above, targets=(4, 4, 2, 2, -4, -4, -4))]:
        status, (pairs, ways) = status_of(sketch), ways_on(sketch)
        assert bool(status.proof) == (not len(ways))
        if status.can_go_on:
            hint = hint_for(sketch)
            low, high = sorted(hint.arc)
            column = ways[:, pairs.index((low, high))] * (1 if hint.arc == (low, high) else -1)
            assert set(column) == ({1} if hint.reason else {1, -1})
            assert bool(hint.reason) == (abs(ways.sum(0)) == len(ways)).any()
            assert finished(sketch).arcs[: len(sketch.arcs)] == sketch.arcs
            status = SketchStatus(sketch, hint=hint)
        if status.proof:
            at = sketch.arcs.index(status.culprit)
            assert len(ways_on(sketch.up_to(at))[1]) > 0 == len(ways_on(sketch.up_to(at + 1))[1])
        if bound := status.bound:
            wins, inside, touching = counts_of(
                bound.members, sketch.graph.matrix, sketch.targets, sketch.closed
            )
            games = touching if bound.at_most else inside
            assert (bound.wins, bound.games, bound.counts(sketch.open_pairs).sum()) == (
                wins,
                games,
                2 * games,
            )
            assert np.sign(wins - games) == (0 if status.hint else 1 if bound.at_most else -1)
            if status.hint:
                assert [v in bound.members for v in hint.arc] == [bound.at_most, not bound.at_most]
            text = sketch_words(status, sketch.graph.label).explanation
            assert all(sketch.graph.label(vertex) in text for vertex in bound.members)
            if "yet to play each other" in text:
                assert (len(bound.members), games, wins) == (2, 1, 0)
            elif bound.at_most or len(bound.members) > 1:
                said = [wins, games] if bound.at_most or status.hint else [games, wins]
                assert numbers_in(text) == [count for count in said if count]
            kinds.add((bool(status.proof), bound.at_most, len(bound.members) > 1))
    assert len(kinds) == 8


def test_every_sentence_is_short_and_whole():
    rng, sketches = random.Random(3), list(random_games(1, 60))
    for order in 13, 32:
        sketch = Sketch(order).with_targets(tuple(range(order - 1, -order, -2)))
        sketches += [sketch.with_arc((order - 1, order // 2)), finished(sketch)]
        whole = tis.Tournament(oracles.random_matrix(order, 0))
        sketches += [finished(Sketch(order, targets=whole.imbalances)), Sketch(order)]
    for sketch in sketches:
        standings = [step.caption for step in run_of(sketch).steps]
        standings += [status_of(sketch.with_targets(None))]
        if standings[0].can_go_on:
            standings.append(SketchStatus(standings[0].sketch, hint=hint_for(standings[0].sketch)))
        for status in standings:
            label, vertex = sketch.graph.label, rng.randrange(sketch.order)
            for text in (
                sketch_words(status, label).explanation,
                record_words(status.sketch, vertex, label),
            ):
                assert len(text.split()) <= 40 and text.endswith("."), text
                assert not re.search(r"\b1 (more )?(wins|games|pairs|arcs)|None|  |-\d", text), text


def test_hints_from_the_bare_sequence_are_max_realization():
    built = tis.realize_imbalance_sequence([3, 3, 1, 1, -1, -1, -3, -3])
    sketch = Sketch(8, targets=built.imbalances)
    for _ in range(5):
        hint = hint_for(sketch)
        assert built.matrix[hint.arc] and hint.arc[0] == 0 and not hint.reason
        sketch = sketch.with_arc(hint.arc)
    assert finished(sketch).graph == built


def test_the_trap_catches_the_order_of_the_indices():
    sketch = TRAP
    assert status_of(sketch).can_go_on
    for vertex in range(10):
        for other in np.flatnonzero(sketch.open_pairs[vertex]).tolist():
            if not status_of(sketch).proof:
                sketch = sketch.with_arc(
                    (vertex, other) if sketch.needs[vertex] > 0 else (other, vertex)
                )
    status = status_of(sketch)
    assert status.culprit == sketch.arcs[-1]
    assert len(status.proof.members) > 1  # no single vertex gives it away
    assert finished(TRAP).graph.kind == "near tournament"


def test_finishing_steps_add_up():
    start = Sketch(7, targets=(0,) * 7).with_arc((5, 1))
    run, before = run_of(finished(start)), start.graph.matrix
    assert run.steps[0].result == start.graph and run.has_construction
    for index in range(1, len(run.steps) - 1):
        frame, everyone = Frame(run, index), np.arange(7)
        new = frame.graph.matrix - before
        assert (frame.signs(everyone, everyone)[1] == (new | new.T)).all()
        assert frame.imbalances.tolist() == list(frame.graph.imbalances)
        said = [new.sum(), new[index - 1].sum()]
        assert numbers_in(frame.words.explanation) == [count for count in said if count]
        before = frame.graph.matrix
    assert run.result.is_tournament and (before == run.result.matrix).all()


@pytest.mark.parametrize("order", [3, 7, 11, 19, 27, 243, 343])
def test_paley_tournaments_are_doubly_regular(order):
    matrix = FAMILIES["paley"].of_order(order).to_numpy()
    assert set((matrix @ matrix.T)[~np.eye(order, dtype=bool)]) == {(order - 3) // 4}
    if order < 20:
        assert np.flatnonzero(matrix[0]).tolist() == sorted(
            {x * x % order for x in range(1, order)}
        )
        assert automorphism_count(matrix) == order * (order - 1) // 2


def test_the_other_families():
    orders = [n for n in range(1, 50) if FAMILIES["paley"].has_order(n)]
    assert orders == [3, 7, 11, 19, 23, 27, 31, 43, 47]
    assert nx.is_directed_acyclic_graph(FAMILIES["transitive"].of_order(6).to_networkx())
    assert FAMILIES["rotational"].of_order(5).matrix[3].tolist() == [1, 0, 0, 0, 1]
    assert FAMILIES["random"].of_order(30) != FAMILIES["random"].of_order(30)
    with pytest.raises(tis.InputError, match="odd"):
        FAMILIES["rotational"].of_order(6)
    with pytest.raises(tis.LimitError):
        FAMILIES["random"].of_order(1001)


@pytest.mark.parametrize(
    ("ties", "left", "why"),
    [(True, "2 pairs tied", "tied pairs"), (False, "2 pairs of partners, unjoined", "partners")],
)
def test_ties_and_partners_are_told_apart(ties, left, why):
    sketch = Sketch(4, targets=(0, 0, 0, 0), closed=((0, 1), (2, 3)), closed_are_ties=ties)
    assert unplayed_words(sketch) == f"4 games left and {left}"
    assert (
        f"since {why} have no arc" in sketch_words(SketchStatus(finished(sketch)), str).explanation
    )
    free = Sketch(2, closed=((0, 1),), closed_are_ties=ties)
    assert sketch_words(SketchStatus(free), str).title == "No game left"


@pytest.mark.parametrize(("targets", "end"), [((1, -1), "win it."), ((2, 0, -2), "win them all.")])
def test_a_hint_counts_its_games(targets, end):
    sketch = Sketch(len(targets), targets=targets)
    assert sketch_words(SketchStatus(sketch, hint=hint_for(sketch)), str).explanation.endswith(end)


def test_no_vertex_can_be_left_out_of_a_proof():
    rng, checked = np.random.default_rng(0), 0
    while checked < 60:
        open_pairs = np.triu(rng.random((14, 14)) < 0.4, 1)
        needs = rng.multinomial(open_pairs.sum(), [1 / 14] * 14)
        open_pairs |= open_pairs.T
        if bound_of_one(open_pairs, needs) or (found := Completion(open_pairs, needs)).meets_needs:
            continue
        proof, checked = found.broken_bound(), checked + 1
        for members in proof.members, *combinations(proof.members, len(proof.members) - 1):
            games = proof._replace(members=members).counts(open_pairs).sum() // 2
            wins = needs[list(members)].sum()
            assert (wins > games if proof.at_most else wins < games) == (members == proof.members)


@pytest.mark.parametrize("seed", range(10))
def test_sparse_games_that_need_many_wins_passed_on(seed):
    open_pairs = np.triu(np.random.default_rng(seed + 100).random((60, 60)) < 0.08, 1)
    open_pairs |= open_pairs.T
    played = oracles.random_matrix(60, seed) * open_pairs
    found = Completion(open_pairs, played.sum(1)).matrix
    assert found.sum(1).tolist() == played.sum(1).tolist()
    assert ((found + found.T) == open_pairs).all()
