import threading
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import Cancelled, silent
from tis_gui.core.graphs import linear_ordering, upsets
from tis_gui.core.graphs.linear_ordering import _Program
from tis_gui.core.graphs.upsets import _components, best_line

import oracles
import support


def checked(graph, **options):
    ranking = tis.fewest_upsets(graph, **options)
    place = {vertex: i for i, vertex in enumerate(ranking.vertices)}
    assert sorted(place) == list(range(graph.order))
    backward = {(a, b) for a, b in np.argwhere(graph.to_numpy()).tolist() if place[a] > place[b]}
    assert sorted(ranking.upsets) == sorted(backward)
    return ranking


@pytest.fixture(params=["by subsets", "by the solver"])
def either_method(request, monkeypatch):
    if request.param == "by the solver":
        monkeypatch.setattr(upsets, "MAX_SUBSET_ORDER", 1)


@pytest.mark.parametrize("seed", range(60))
def test_against_brute_force(seed, either_method):
    order, rng = 1 + seed % 12, np.random.default_rng(seed)
    matrix = oracles.random_matrix(order, seed, (0.5, 0.8)[seed % 2])
    matrix *= rng.random(matrix.shape) < (1, 1, 0.7, 0.45, 1)[seed % 5]
    mixed = rng.permutation(order)
    matrix = matrix[np.ix_(mixed, mixed)]
    ranking = checked(tis.OrientedGraph(matrix))
    assert (len(ranking.upsets), ranking.proved) == (oracles.fewest_upsets(matrix), True)


def test_a_case_that_needs_whole_numbers(either_method):
    """The Paley tournament of order 11 has a fractional optimum well below its 20 upsets."""
    squares = {i * i % 11 for i in range(1, 11)}
    matrix = [[int((j - i) % 11 in squares) for j in range(11)] for i in range(11)]
    ranking = checked(tis.Tournament(matrix))
    assert (len(ranking.upsets), ranking.proved) == (oracles.fewest_upsets(matrix), True)


@pytest.mark.parametrize(
    ("order", "largest"), list(zip(range(3, 9), [1, 1, 3, 4, 7, 8], strict=True))
)
def test_the_largest_minimum_is_oeis_a003141(tmp_path, order, largest):
    (tmp_path / "all").write_text(support.run("nauty-gentourng", "-qz", order))
    rankings = [checked(graph) for graph in tis.read(tmp_path / "all")]
    assert all(ranking.proved for ranking in rankings)
    assert max(len(ranking.upsets) for ranking in rankings) == largest


def test_the_hens():
    (hens,) = tis.read(support.public_file("out.moreno_hens_hens"))
    ranking = checked(hens)
    assert (len(ranking.upsets), ranking.proved) == (28, True)


def test_nothing_is_called_proved_without_a_proof():
    assert not checked(tis.Tournament(oracles.random_matrix(17, 0)), time_limit=0).proved
    assert checked(tis.Tournament(oracles.random_matrix(16, 0)), time_limit=0).proved
    assert not checked(tis.Tournament(oracles.random_matrix(70, 0)), time_limit=0.05).proved
    assert not checked(tis.Tournament(oracles.random_matrix(101, 0))).proved
    assert checked(tis.realize_score_sequence([1, 1, 1, *range(3, 300)])).proved
    with pytest.raises(tis.LimitError, match="5,000"):
        tis.fewest_upsets(tis.realize({2501, -2501}))
    with pytest.raises(tis.InputError):
        tis.fewest_upsets([[0]])


def test_the_solver_can_be_stopped_from_inside():
    def stop(_, message):
        if message == "Looking for the fewest upsets":
            raise Cancelled

    with pytest.raises(Cancelled):
        tis.fewest_upsets(tis.Tournament(oracles.random_matrix(40, 0)), progress=stop)


def test_one_unproved_component_leaves_the_whole_unproved():
    matrix = np.triu(np.ones((102, 102), np.uint8), 1)
    matrix[:101, :101] = tis.realize_imbalance_sequence([0] * 101).matrix
    assert not tis.fewest_upsets(tis.Tournament(matrix)).proved


def test_a_solver_that_is_out_of_time_claims_only_its_lower_bound():
    matrix, line = oracles.random_matrix(40, 1), np.arange(40)
    program = _Program(matrix, silent)
    program.demand_integers()
    _, bound, _ = program.solve(line, 0)
    assert bound <= len(tis.fewest_upsets(tis.Tournament(matrix), time_limit=0).upsets)


@pytest.mark.parametrize("seed", range(30))
def test_components_of_an_oriented_graph_against_networkx(seed):
    rng = np.random.default_rng(seed)
    matrix = oracles.random_matrix(70, seed, (0.5, 0.99, 0.997)[seed % 3])
    matrix *= rng.random(matrix.shape) < (0.04, 0.9, 0.5, 0.2)[seed % 4]
    graph = tis.OrientedGraph(matrix)
    parts = [part.tolist() for part in _components(graph, rng.permutation(70), silent)]
    theirs = nx.strongly_connected_components(nx.DiGraph(matrix))
    assert sorted(map(sorted, parts)) == sorted(map(sorted, theirs))
    place = {vertex: i for i, part in enumerate(parts) for vertex in part}
    assert all(place[a] <= place[b] for a, b in np.argwhere(matrix).tolist())


def test_two_groups_that_play_only_each_other_are_ranked_with_progress():
    matrix, messages = np.zeros((60, 60), np.uint8), set()
    matrix[30:, :30] = 1
    found = tis.fewest_upsets(tis.OrientedGraph(matrix), progress=lambda _, x: messages.add(x))
    assert (found.upsets, found.proved) == ((), True)
    assert messages == {"Looking for a good ranking", "Finding strong components"}


@pytest.mark.parametrize("seed", range(5))
def test_no_move_of_one_vertex_improves_the_quick_ranking(seed):
    graph = tis.Tournament(oracles.random_matrix(24, seed))
    line = list(tis.fewest_upsets(graph, time_limit=0).vertices)

    def upsets(ranking):
        return np.tril(graph.matrix[np.ix_(ranking, ranking)]).sum()

    for vertex in line:
        others = [other for other in line if other != vertex]
        assert min(upsets([*others[:i], vertex, *others[i:]]) for i in range(24)) == upsets(line)


def test_a_ranking_gives_way_only_to_a_better_one():
    cycle = tis.Tournament(oracles.paley(3))
    for start in [0, 1, 2], [1, 2, 0], [2, 0, 1]:
        line, is_proved = best_line(cycle, np.array(start), 1)
        assert (line.tolist(), is_proved) == (start, True)


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0.0)
    for module in upsets, linear_ordering:
        monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: clock.now))
    return clock


def test_a_solver_that_overruns_is_not_waited_for_and_its_best_is_kept(clock, monkeypatch):
    run, is_stuck, may_end = (
        linear_ordering.highspy.Highs.run,
        threading.Event(),
        threading.Event(),
    )

    def overrun(highs):
        run(highs)
        is_stuck.set()
        may_end.wait(30)

    def tick(*_):
        clock.now += 0.25 * is_stuck.is_set()

    monkeypatch.setattr(linear_ordering.highspy.Highs, "run", overrun)
    matrix = np.tril(np.ones((6, 6), np.uint8), -1)
    program = _Program(matrix, tick)
    program.demand_integers()
    try:
        before, bound, finished = program.solve(np.arange(6), 10)
        (solver,) = (thread for thread in threading.enumerate() if thread.name == "tis solver")
    finally:
        may_end.set()
    solver.join()
    assert 10 <= clock.now < 11
    assert np.array_equal(before.round(), matrix)
    assert (bound, finished) == (0, False)


def test_the_time_limit_counts_from_the_call(clock, monkeypatch):
    deadlines = []

    def slow_start(*_):
        clock.now = 3.0

    def solved_line(matrix, improved, deadline, progress):
        deadlines.append(deadline)
        return np.arange(len(matrix)), False

    monkeypatch.setattr(linear_ordering, "solved_line", solved_line)
    checked(tis.Tournament(oracles.random_matrix(20, 0)), progress=slow_start)
    assert deadlines == [10]
