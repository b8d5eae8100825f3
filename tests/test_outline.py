"""What stands beside a step: the outline of its method, its warning and its charts of numbers."""

import pytest

import tis_gui as tis
from tis_gui.questions import IMBALANCE_SEQUENCE, IMBALANCE_SET, SCORE_SEQUENCE, SCORE_SET, ask
from tis_gui.render.figures.figure import Text
from tis_gui.render.figures.look import LIGHT
from tis_gui.render.scene import chart_figure
from tis_gui.replay.frame import Frame
from tis_gui.replay.outline import outline_of
from tis_gui.replay.run import Run

import support


def run_of(values, kind=IMBALANCE_SET, smallest=False):
    return Run.record(ask(kind, values, smallest))


def produced(run, index=-1):
    return [line.produced for line in outline_of(Frame(run, index))]


def first_steps(run):
    return [line.first_step for line in outline_of(Frame(run, 0))]


def test_the_outline_of_the_papers_example():
    run = run_of({4, 2, -2})
    assert produced(run, 19) == [
        "✓",
        "even",
        "4⁽²⁾, 2⁽²⁾, −2⁽⁶⁾",
        "5 pairs unjoined",
        "no",
        "4 = 2 + 2",
        "+4, −2, −2",
        "5 of 6",
    ]
    assert produced(run, 12)[3:] == ["10 of 10", "", "", "", ""]
    assert first_steps(run) == [0, 1, 2, 3, 13, 13, 14, 15]


@pytest.mark.parametrize(
    ("kind", "values", "smallest", "lines", "last"),
    [
        (IMBALANCE_SET, {2, 4}, False, 1, "✗"),
        (IMBALANCE_SET, {2, -1}, False, 4, "1 pair unjoined"),
        (IMBALANCE_SET, {3, -1}, False, 5, "yes"),
        (IMBALANCE_SET, {2, -6}, False, 6, "✗ none"),
        (IMBALANCE_SET, {4, 2, -2}, True, 6, "✓ order 5"),
        (SCORE_SET, {-1}, False, 1, "✗"),
        (SCORE_SEQUENCE, [1, 1, 1], False, 3, "✓ order 3"),
        (IMBALANCE_SEQUENCE, [1, 0, -1], False, 3, "✗ no tournament"),
    ],
)
def test_where_a_run_ends(kind, values, smallest, lines, last):
    run = run_of(values, kind, smallest)
    assert produced(run)[lines - 1] == last
    assert not any(produced(run)[lines:])
    assert sum(step is not None for step in first_steps(run)) == lines


def test_a_limit_is_shown_on_the_line_that_met_it():
    run = run_of({1000000007, -3})
    assert produced(run)[3] == "too large"
    assert produced(run, 2)[3] == ""
    assert first_steps(run)[3] is None


@pytest.mark.parametrize("smallest", [False, True])
@pytest.mark.parametrize(
    "values", [{10**50 + 1, -3}, {999_999, -999_997}, {30, 22, 18, -14, -38, -46}, {100, -98}]
)
def test_the_outline_stays_narrow(values, smallest):
    for line in outline_of(Frame(run_of(values, smallest=smallest))):
        assert len(line.text) <= 22
        assert len(line.produced) <= 18


def test_an_edit_keeps_the_outline_and_has_no_idea():
    run = run_of({3, -1})
    edited = run.followed_by(tis.realize_score_sequence([1, 1, 2, 2]))
    assert produced(edited) == produced(run)
    assert Frame(edited).idea == ""


def test_a_given_graph_has_no_outline():
    assert outline_of(Frame(Run.of(tis.realize({3, -1})))) == []


def test_a_warning_names_the_kind_of_graph_only_at_the_end():
    run = run_of({6, -10})
    warnings = [Frame(run, index).warning for index in range(len(run.steps))]
    assert warnings[:3] == ["", "", ""]
    assert set(warnings[3:-1]) == {"Not a tournament"}
    assert warnings[-1] == "Not a tournament: near tournament"


def chart_texts(run, index):
    figure = chart_figure(Frame(run, index), 520, 440, LIGHT)
    return [shape.text for shape in support.shapes_of(figure, Text)]


@pytest.mark.parametrize(
    ("kind", "values", "index", "worked"),
    [
        (IMBALANCE_SET, {4, 2, -2}, 2, "✓ at j = 2: total 8 ≤ limit 2 × 8 = 16"),
        (IMBALANCE_SEQUENCE, [3, 3, -3, -3], 0, "✗ at j = 2: total 6 > limit 2 × 2 = 4"),
        (SCORE_SEQUENCE, [2, 2, 2, 2, 2], 0, "✓ at j = 2: total 4 ≥ limit 1"),
        (SCORE_SEQUENCE, [0, 1, 1, 4, 4], 0, "✗ at j = 3: total 2 < limit 3"),
        (SCORE_SEQUENCE, [2, 2, 2], 0, "✗ at j = 3: total 6 ≠ limit 3"),
    ],
)
def test_the_parabola_has_one_group_worked_out(kind, values, index, worked):
    assert worked in chart_texts(run_of(values, kind), index)


def test_orders_that_balance_are_not_said_not_to():
    run = run_of({5, -5}, smallest=True)
    texts = chart_texts(run, 2)
    assert texts[texts.index("6 to 9") + 1] == "✗ no repeats fit"
    assert "balance" not in run.steps[2].explanation
