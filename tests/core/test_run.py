"""A run's frames against a plain replay of the arcs that its steps list."""

import random
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.core.graphs.edits import Edits, random_triangle_reversals
from tis_gui.core.graphs.facts import directed_triangles, strong_components
from tis_gui.documents.arrangement import Arrangement
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.render.figures.figure import Arrows, Node
from tis_gui.render.figures.look import Look
from tis_gui.render.views.circle import circle_view
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

import oracles
import support

SETS = [
    {4, 2, -2},
    {4, -6},
    {2, 0, -2},
    {6, -10},
    {3, -2},
    {3, 1, -1},
    {0},
    {8, -10},
    {5, 2, -1, -4},
]


def replay(run):
    matrix = np.zeros((run.graph.order,) * 2, int)
    for step in run.steps:
        new = np.zeros_like(matrix)
        for winner, loser in step.arcs or ():
            assert matrix[winner, loser] == matrix[loser, winner] == 0
            matrix[winner, loser] = new[winner, loser] = 1
        yield matrix.copy(), new


@pytest.mark.parametrize("z", [*SETS, {9, 5, 1, -3, -7}, {20, 6, -14, -16}], ids=str)
def test_frames_in_any_order_agree_with_the_steps(z):
    run = Run.record(ask(IMBALANCE_SET, z))
    states = list(enumerate(replay(run)))
    assert (states[-1][1][0] == run.graph.to_numpy()).all()
    random.Random(0).shuffle(states)
    everyone = np.arange(run.graph.order)
    bands = np.eye(len(run.classes.bands), dtype=int)[run.classes.band_of]
    for index, (matrix, new) in states:
        frame = Frame(run, index)
        signs, is_new = frame.signs(everyone, everyone)
        assert (signs == matrix - matrix.T).all()
        assert (is_new == new + new.T).all()
        assert (frame.imbalances == matrix.sum(1) - matrix.sum(0)).all()
        assert (frame.changes == new.sum(1) - new.sum(0)).all()
        assert (frame.scores == matrix.sum(1)).all()
        assert (frame.net_flows == bands.T @ (matrix - matrix.T) @ bands).all()
        assert not any(matrix[a, b] or matrix[b, a] for a, b in frame.unjoined_pairs)
        if frame.present:
            assert (
                frame.graph_so_far().to_numpy() == matrix[: frame.present, : frame.present]
            ).all()


@pytest.mark.parametrize("z", SETS, ids=str)
def test_the_picture_has_the_imbalances_that_the_step_reports(z):
    run = Run.record(ask(IMBALANCE_SET, z))
    places = {}
    for index, (matrix, _) in enumerate(replay(run)):
        if not Frame(run, index).present:
            continue
        shapes = support.shapes_of(
            circle_view(Frame(run, index), Look(arrangement=Arrangement(old_arcs=True))).figure
        )
        nodes = [mark for mark in shapes if isinstance(mark, Node)]
        at = {(round(node.x, 5), round(node.y, 5)): i for i, node in enumerate(nodes)}
        drawn = np.zeros_like(matrix)
        for mark in shapes:
            if isinstance(mark, Arrows) and mark.head:
                for x1, y1, x2, y2 in mark.segments.round(5).tolist():
                    drawn[at[x1, y1], at[x2, y2]] += 1
        assert (drawn == matrix).all()
        shown = [int(node.text.replace("−", "-")) for node in nodes]
        assert shown == (drawn.sum(1) - drawn.sum(0))[: len(nodes)].tolist()
        assert all(places.setdefault(node.name, node[2:4]) == node[2:4] for node in nodes)


def test_flows_of_a_given_tournament_in_unsorted_order():
    matrix = oracles.random_matrix(300, 1)
    run = Run.of(tis.Tournament(matrix))
    bands = np.eye(len(run.classes.bands), dtype=int)[run.classes.band_of]
    assert (Frame(run).net_flows == bands.T @ (matrix - matrix.T) @ bands).all()
    assert (np.diff(Frame(run).imbalances[run.classes.seated]) <= 0).all()


@pytest.mark.parametrize("seed", range(60))
def test_facts_against_networkx(seed):
    order = 1 + seed % 20
    tournament = tis.Tournament(oracles.random_matrix(order, seed, (0.5, 0.85, 0.97)[seed % 3]))
    graph = nx.DiGraph(tournament.to_numpy())
    facts, parts = tis.facts(tournament), strong_components(tournament)
    triangles = directed_triangles(tournament, parts, silent)
    components = {frozenset(c.tolist()) for c in parts}
    assert facts.strong_components == len(parts)
    assert components == set(map(frozenset, nx.strongly_connected_components(graph)))
    assert all(graph.has_edge(a[-1], b[0]) for a, b in pairwise(parts))
    cycles = [c for c in combinations(graph, 3) if nx.is_strongly_connected(graph.subgraph(c))]
    assert facts.directed_triangles == len(cycles)
    assert sorted(tuple(sorted(t)) for t in triangles) == cycles
    assert all(nx.is_path(graph, [*t, t[0]]) for t in triangles)
    assert list(facts.kings) == [v for v in graph if len(nx.ego_graph(graph, v, 2)) == order]
    assert sorted(facts.hamiltonian_path) == list(graph)
    assert nx.is_path(graph, facts.hamiltonian_path)


def test_edits_compose_and_cancel():
    tournament = tis.realize({4, 2, -2})
    edits = Edits().reversing([(0, 5)]).conversed().reversing([(7, 2)])
    expected = tournament.to_numpy().T.copy()
    for a, b in (0, 5), (7, 2):
        expected[a, b], expected[b, a] = expected[b, a], expected[a, b]
    assert (edits.applied_to(tournament).to_numpy() == expected).all()
    assert not edits.reversing([(5, 0), (2, 7)]).conversed()


@pytest.mark.parametrize("order", [3, 4, 9, 40, 700])
def test_reversing_triangles_changes_arcs_but_no_imbalance(order):
    one_triangle = tis.realize_score_sequence([1, 1, 1, *range(3, order)])
    for seed, before in enumerate(
        [one_triangle] * 4 + [tis.realize_score_sequence([order] * (2 * order + 1))]
    ):
        pairs = random_triangle_reversals(before, np.random.default_rng(seed))
        after = Edits().reversing(pairs).applied_to(before)
        assert after != before
        assert oracles.imbalances_of_tournament(after) == list(before.imbalances)
    transitive = tis.realize_score_sequence(range(order))
    assert not len(random_triangle_reversals(transitive, np.random.default_rng(0)))


@pytest.mark.parametrize("z", [{4, 2, -2}, {4, -6}, {8, -2}, {2, 0, -2}, {2, -300}, {3, -2}])
def test_written_arcs_are_the_listed_ones_at_every_step(z):
    run = Run.record(ask(IMBALANCE_SET, z))
    written, listed = np.zeros((2, run.graph.order, run.graph.order), np.uint8)
    for step in run.steps:
        if step.arcs is not None:
            step.arcs.write(written, lambda *_: None)
            listed[tuple(np.array(list(step.arcs), int).reshape(-1, 2).T)] = 1
            assert (written == listed).all(), step.title
    assert (written == run.graph.matrix).all()
