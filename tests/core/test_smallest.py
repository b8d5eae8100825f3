import random
from itertools import combinations, combinations_with_replacement, product

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import Cancelled
from tis_gui.questions import IMBALANCE_SEQUENCE, IMBALANCE_SET, SCORE_SEQUENCE, ask

import oracles
import support


def test_every_set_within_9_against_brute_force():
    for parity in 0, 1:
        for z in oracles.subsets(range(-8 - parity, 10, 2)):
            if tis.decide(z).realizable:
                tournament = tis.realize(z, smallest=True)
                assert tournament.order == oracles.least_order(z, 30), z
                assert set(oracles.imbalances_of_tournament(tournament)) == z


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.slow
def test_seeded_sets_against_brute_force(seed):
    rng = random.Random(seed)
    z = set()
    while not tis.decide(z).realizable:
        unit = rng.choice([1, 1, 2, 3, 5])
        halves = [unit * rng.randint(-25 // unit, 25 // unit) for _ in range(rng.randint(2, 6))]
        halves[0] += rng.randint(-1, 1)
        z = {2 * half + seed % 2 for half in halves}
    order = tis.minimal_order(z)
    assert oracles.least_order(z, order) == order


def test_against_the_tournaments_that_nauty_lists():
    first_seen = {}
    for n in range(2, 9):
        for line in support.run("nauty-gentourng", "-q", n).split():
            imbalances = [0] * n
            for (i, j), digit in zip(combinations(range(n), 2), line, strict=True):
                imbalances[i] += 1 if digit == "1" else -1
                imbalances[j] -= 1 if digit == "1" else -1
            first_seen.setdefault(frozenset(imbalances), n)
    first_seen[frozenset({0})] = 1
    for z in (*oracles.subsets(range(-7, 8, 2)), *oracles.subsets(range(-6, 7, 2))):
        order = tis.minimal_order(z) if tis.decide(z).realizable else 99
        assert first_seen.get(frozenset(z), 9) == min(order, 9), z


@pytest.mark.parametrize("table", ["smallest-orders.tsv", "smallest-orders-large.tsv"])
def test_reference_tables(table):
    rows = [
        line.split("\t") for line in support.data(f"reference/{table}").read_text().splitlines()[1:]
    ]
    assert len(rows) >= 48
    for text, order in rows:
        assert tis.realize(tis.parse_set(text), smallest=True).order == int(order), text


def test_the_steps_of_the_smallest():
    steps = list(ask(IMBALANCE_SET, {22, -40, -66}, True).steps())
    assert [str(step.stage) for step in steps[:5]] == [
        "Checks", "Lower bound", "Search", "Sequence", "Max Realization",
    ]  # fmt: skip
    assert "at least 67" in steps[1].explanation
    assert "Order 79 works" in steps[2].explanation
    assert "ord(Z) = 79" in steps[-1].note


def test_a_stopped_search_has_reported_a_true_range():
    z, messages = {2111, -587, -1093, -1431}, []

    def stop(_, message):
        messages.append(message)
        raise Cancelled

    with pytest.raises(Cancelled):
        tis.minimal_order(z, progress=stop)
    low, high = (int(word.replace(",", "")) for word in messages[0].split()[-3::2])
    assert 2112 <= low <= tis.minimal_order(z) <= high


def test_limits_of_the_search():
    assert tis.minimal_order({100_000, 0, -100_000}) == 100_001
    with pytest.raises(tis.LimitError, match="100,000"):
        tis.minimal_order({100_001, -1})
    with pytest.raises(tis.LimitError, match="20,000"):
        tis.realize({30_001, -1}, smallest=True)
    with pytest.raises(tis.NoTournamentError):
        tis.minimal_order({6, -10})


def test_gaps_that_keep_growing_do_not_exhaust_the_stack():
    z = {i * (i + 1) - 99_999 for i in range(447)}
    assert tis.minimal_order(z) >= 100_000


def test_score_sets_against_all_score_sequences():
    first_seen = {}
    for n in range(1, 10):
        for scores in oracles.score_sequences(n):
            first_seen.setdefault(frozenset(scores), n)
    for scores in oracles.subsets(range(9)):
        tournament = tis.realize_score_set(scores)
        oracles.imbalances_of_tournament(tournament)
        assert set(tournament.to_numpy().sum(axis=1).tolist()) == scores
        assert min(tournament.order, 10) == first_seen.get(frozenset(scores), 10)


def test_a_large_score_set():
    assert tis.realize_score_set({351, 991, 1136, 1254, 1749, 1886, 2062, 2088}).order == 2089
    with pytest.raises(tis.NoTournamentError, match="cannot be −1"):
        tis.realize_score_set({-1, 3})


@pytest.mark.parametrize(
    ("n", "count"), list(enumerate([1, 1, 2, 4, 9, 22, 59, 167, 490, 1486], 1))
)
def test_as_many_sequences_as_oeis_a000571(n, count):
    candidates = [
        s for s in combinations_with_replacement(range(n), n) if abs(2 * sum(s) - n * (n - 1)) <= 2
    ]
    accepted = [s for s in candidates if ask(SCORE_SEQUENCE, s).verdict]
    assert len(accepted) == count
    assert accepted == [
        s for s in candidates if ask(IMBALANCE_SEQUENCE, (2 * x - n + 1 for x in s)).verdict
    ]
    for scores in accepted:
        assert sorted(tis.realize_score_sequence(scores).to_numpy().sum(axis=1)) == list(scores)


def test_a_no_names_the_first_inequality_that_fails():
    (step,) = ask(SCORE_SEQUENCE, [5, 1, 1, 1, 2, 5]).steps()
    assert step.numbers.failure == 4
    assert "lowest 4 scores add up to 5" in step.explanation
    (step,) = ask(IMBALANCE_SEQUENCE, [-1, 5, 5, -3, -3, -3]).steps()
    assert step.numbers.failure == 2
    with pytest.raises(tis.NoTournamentError, match="must be odd"):
        tis.realize_imbalance_sequence([2, -2, 0, 0])


@pytest.mark.parametrize("seed", range(30))
def test_the_imbalances_of_any_oriented_graph_are_realized(seed):
    rng = np.random.default_rng(seed)
    order = int(rng.integers(10, 120))
    matrix = oracles.random_matrix(order, seed, rng.random()) * (rng.random((order, order)) < 0.95)
    wanted = sorted((matrix.sum(1) - matrix.sum(0)).tolist(), reverse=True)
    built = list(ask(IMBALANCE_SEQUENCE, wanted).steps())[-1].result.to_numpy()
    assert (built.sum(1) - built.sum(0)).tolist() == wanted


@pytest.mark.parametrize("k", [1, 2, 3])
def test_equal_sum_sequences_against_brute_force(k):
    def sums(values):
        choices = product(range(k + 1), repeat=len(values))
        return {
            sum(c * v for c, v in zip(counts, values, strict=True))
            for counts in choices
            if any(counts)
        }

    rng = random.Random(k)
    for _ in range(600):
        xs, ys = (rng.sample(range(18), rng.randint(0, 3)) for _ in "XY")
        found = tis.equal_sum_sequences(xs, ys, k)
        assert (found is not None) == bool(sums(xs) & sums(ys)), (xs, ys)
        if found:
            assert sum(found[0]) == sum(found[1])
            for terms, side in zip(found, (xs, ys), strict=True):
                assert terms
                assert all(term in side and terms.count(term) <= k for term in terms)


def test_equal_sum_sequences_refuses_what_it_cannot_do():
    for arguments in ([1], [-1], 1), ([1], [2], 0), ([1], [2], 1.5):
        with pytest.raises(tis.InputError):
            tis.equal_sum_sequences(*arguments)
    with pytest.raises(tis.LimitError):
        tis.equal_sum_sequences([10**9 + 7], [10**9 + 9], 5)
    assert tis.equal_sum_sequences([3], [5], 10**30) == ([3] * 5, [5] * 3)
