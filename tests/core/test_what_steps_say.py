"""The numbers that a step shows beside its graph: its line, its plot, its bounds and its choice."""

import pytest

import tis_gui as tis
from tis_gui.core.basics.notation import terms_of
from tis_gui.core.basics.progress import silent
from tis_gui.core.constructions.choices import algorithm_choice, check_choice
from tis_gui.core.constructions.moves import PrefixSums
from tis_gui.core.constructions.smallest import score_set_moves, smallest_moves
from tis_gui.core.numbers.decision import Case, decide_score_sequence
from tis_gui.core.numbers.equal_sums import shortest_length
from tis_gui.core.numbers.least_order import OrdersTried, known_order
from tis_gui.core.numbers.multiplicities import MultiplicitySearch
from tis_gui.questions import KINDS, ask

import oracles


@pytest.mark.parametrize(
    ("kind", "values", "line"),
    [
        ("imbalance-set", {3, -1}, 5),
        ("imbalance-set", {2, -1}, 4),
        ("imbalance-set", {2, -6}, 6),
        ("imbalance-set", {4, -2}, 8),
        ("score-set", {1, 2}, 6),
        ("score-sequence", [1, 1, 1], 3),
    ],
)
def test_the_line_of_the_result(kind, values, line):
    assert list(ask(KINDS[kind], values).steps(silent))[-1].line == line


@pytest.mark.parametrize("scores", [(0,), (3,), (2, 1), (5, 1), (4, 3, 0)])
def test_a_score_set_plots_its_scores_and_starts_at_a_true_bound(scores):
    moves = list(score_set_moves(scores, silent))
    shown = {type(move.numbers): move.numbers for move in moves}
    graph = moves[-1].result
    assert terms_of(shown[PrefixSums].blocks) == tuple(sorted(graph.scores))
    possible = (n for n in range(1, 99) if n > scores[0] and (n - 1) / 2 >= scores[-1])
    assert shown[OrdersTried].lowest == next(possible) <= graph.order


def test_the_orders_that_needed_a_search_start_at_the_first_plausible_one():
    for z in (9, -1), (9, 7, -5), (9, 7, 5, -3), (13, 11, 9, 7, -5), (10, 8, 6, 4, -6):
        orders = list(smallest_moves(z, silent))[2].numbers
        search = MultiplicitySearch(z, lambda: None)
        assert orders.plausible == next(
            n for n in range(orders.lowest, 99) if search.plausible(n, n)
        )


def test_the_known_order_has_a_tournament():
    for z in (3, -1), (4, 2, -2), (2, 0, -2), (6, 0, -2, -4):
        assert oracles.works_at_order(z, known_order(z))
    assert known_order((2, 0, -2)) == tis.realize({2, 0, -2}).order


def test_the_shortest_even_zero_sum():
    for z in (1, -1), (2, -1), (5, -3), (3, 1, -5), (4, 0, -6), (6, 4, -10):
        sums, length = {0}, 0
        while not length or length % 2 or 0 not in sums:
            sums, length = {total + value for total in sums for value in z}, length + 1
        assert shortest_length(z, 0) == length


def test_a_negative_score_is_named_as_the_cause():
    cases = [decide_score_sequence(scores).case for scores in ((2, -1), (0, 0))]
    assert cases == [Case.NEGATIVE_SCORE, Case.INEQUALITY_FAILS]


def test_line_6_has_a_choice_only_where_it_searches():
    assert algorithm_choice((4, 2, -2), silent) == ((4, 1), (-2, 2))
    assert algorithm_choice((2, 0, -2), silent) is algorithm_choice((3, -1), silent) is None


def test_a_stored_choice_uses_each_of_its_values_and_is_as_small():
    with pytest.raises(tis.InputError, match="do not fit"):
        check_choice(((4, 1), (2, 0), (-2, 2)), (4, 2, -2), 3)
    with pytest.raises(tis.InputError, match="do not fit"):
        list(smallest_moves((1, -1), silent, ((1, 2), (-1, 2))))
