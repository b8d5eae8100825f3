"""Why an order fails, the paper's bounds and Equal Seq, against brute force."""

import re
from itertools import combinations, islice, product

import pytest

import tis_gui as tis
from tis_gui.core.basics.notation import as_blocks, terms_of
from tis_gui.core.numbers.all_equal_sums import all_equal_sums
from tis_gui.core.numbers.bounds import least_odd_length, order_bound
from tis_gui.core.numbers.why_not import MOST_ZERO_SUMS, failures_below, why_not
from tis_gui.lesson.why_not import why_no_order
from tis_gui.questions import IMBALANCE_SET, ask

import oracles

SETS = [
    z
    for values in (range(9, -10, -2), range(8, -9, -2))
    for size in (1, 2, 3, 4)
    for z in combinations(values, size)
    if tis.decide(z).realizable
]
SETS += [(11, 9, 7, 5, -9, -11), (9, 7, 5, 3, 1, -1), (13, 11, 9, 7, -7, -9, -11, -13)]


def failures():
    for z in SETS:
        for n in range(19):
            if cause := oracles.cause(z, n):
                yield z, n, cause


def test_the_cause_and_the_zero_sums_are_those_of_brute_force():
    cut_short = 0
    for z, n, cause in failures():
        found = why_not(z, n)
        assert found.cause == cause, (z, n)
        if cause != "inequality":
            continue
        sums = oracles.zero_sums(z, n)
        listed = [terms_of(breach.blocks) for breach in found.breaches]
        assert found.lists_all == (len(sums) <= MOST_ZERO_SUMS)
        assert sorted(listed) == sorted(sums) or (not found.lists_all and listed[0] in sums)
        assert ("complete search" in why_no_order(found)) == (not found.lists_all)
        for terms, (_, j, total) in zip(listed, found.breaches, strict=True):
            assert total == sum(terms[:j]) > j * (n - j)
        cut_short += not found.lists_all
    assert cut_short


def test_each_reason_for_no_zero_sum_can_be_checked():
    kinds = set()
    for z, n, cause in failures():
        text = why_no_order(why_not(z, n)).replace("−", "-")
        if cause != "no-zero-sum":
            continue
        if found := re.search(r"is (\d+) more than a multiple of (\d+), so the sum is (\d+)", text):
            each, modulus, total = map(int, found.groups())
            assert {value % modulus for value in z} == {each}
            assert 0 < total == n * each % modulus
            kinds.add("remainder")
        elif found := re.search(r"makes (-?\d+), and (\d+) more terms? can .* most (\d+)", text):
            once, more, most = map(int, found.groups())
            assert (once, more) == (sum(z), n - len(z))
            assert abs(once) > most == more * abs(z[-1] if once > 0 else z[0])
            kinds.add("range")
        elif found := re.search(r"needs (.*) = (\d+)\.", text):
            factors = [int(term[:-1]) for term in found[1].split(" + ")]
            assert factors == [value - z[-1] for value in z[:-1]]
            assert int(found[2]) == -n * z[-1]
            kinds.add("equation")
        else:
            assert "Only a complete search" in text
    assert kinds == {"remainder", "range", "equation"}


@pytest.mark.parametrize(
    ("z", "n", "words"),
    [
        ((5, -5), 4, "an imbalance of size 5 needs at least 6 vertices"),
        ((5, -5), 7, "with 6 games each, every imbalance would be even"),
        ((7, 5, -1), 16, "that needs 8a + 6b = 16. This has no solution in positive integers"),
        ((5, -5), 6, "In 5⁽³⁾, −5⁽³⁾, j = 3 gives 15 > 3 · 3."),
    ],
)
def test_the_words_have_this_sets_numbers(z, n, words):
    assert words in why_no_order(why_not(z, n))


def test_what_would_take_long_is_left_out_of_a_step():
    z = (*range(301, 0, -2), -1)
    assert len(failures_below(z, tis.minimal_order(z))) <= 6
    step = list(islice(ask(IMBALANCE_SET, z, True).steps(), 3))[2]
    assert "search" in step.explanation.lower()


def test_the_papers_bounds_hold_and_k_is_the_shortest():
    for z in SETS:
        bound = order_bound(z)
        assert tis.minimal_order(z) <= tis.realize(z).order <= bound.most
        k = least_odd_length(z)
        if z[0] % 2 or z == (0,):
            assert k is None
        else:
            assert k == oracles.shortest_odd_zero_sum(z, 30) < bound.n
    assert [order_bound(z).most for z in ((3, -1), (2, 0, -2), (4, 2, -2))] == [4, 7, 19]


def multisets(values, k):
    for counts in product(range(k + 1), repeat=len(values)):
        terms = [value for value, count in zip(values, counts, strict=True) for _ in range(count)]
        if terms:
            yield as_blocks(terms), sum(terms)


@pytest.mark.parametrize("k", [1, 2, 4])
def test_equal_seq_lists_every_solution_once_from_the_shortest_up(k):
    sides = [side for size in (1, 2) for side in combinations((10, 6, 3, 2, 0), size)]
    for X, Y in product([*sides, (7, 5, 4, 1)], sides):
        listed = list(all_equal_sums(X, Y, k))
        pairs = product(multisets(X, k), multisets(Y, k))
        expected = [(xs, ys) for (xs, left), (ys, right) in pairs if left == right]
        assert sorted((one.xs, as_blocks(terms_of(one.ys))) for one in listed) == sorted(expected)
        lengths = [sum(one.lengths) for one in listed]
        assert lengths == sorted(lengths)


@pytest.mark.parametrize(("X", "Y"), [((4, 2), (2,)), ((4,), (6,)), ((8, 2, 0), (10, 4))])
def test_any_odd_solution_gives_a_tournament(X, Y):
    z = (*X, *(-y for y in Y))
    odd = [one for one in islice(all_equal_sums(X, Y, 99), 60) if sum(one.lengths) % 2]
    for sums in odd:
        graph = ask(IMBALANCE_SET, z)._replace(choice=sums.zero_sum).tournament()
        imbalances = oracles.imbalances_of_tournament(graph)
        assert set(imbalances) == set(z)
        assert graph.imbalances[-graph.added :] == terms_of(sums.zero_sum)
    assert len(odd) > 5


def test_a_long_sum_at_an_order_with_a_fast_path():
    graph = ask(IMBALANCE_SET, (4, -2))._replace(choice=((4, 401), (-2, 802))).tournament()
    matrix = graph.to_numpy().astype(int)
    assert set((matrix - matrix.T).sum(1)) == {4, -2}
    assert (matrix + matrix.T).sum() == 1209 * 1208


@pytest.mark.parametrize("choice", [((2, 1), (-2, 1)), ((0, 3),), ((2, 2), (-2, 1)), ((4, 1),)])
def test_what_is_no_answer_to_line_6_is_refused(choice):
    with pytest.raises(tis.InputError, match="stored multiplicities"):
        ask(IMBALANCE_SET, (2, 0, -2))._replace(choice=choice).tournament()
