"""The words: short, plain, and about what the picture shows."""

import random
import re
from functools import cache

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.questions import IMBALANCE_SEQUENCE, IMBALANCE_SET, SCORE_SEQUENCE, SCORE_SET, ask
from tis_gui.render.figures.figure import Box, Node, Text
from tis_gui.render.figures.look import LIGHT, Look
from tis_gui.render.scene import chart_figure
from tis_gui.render.views.circle import circle_view
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

import oracles
import support

PAPER = re.compile(r"Theorem|Corollary|Lemma|paper|\b[Ll]ine \d|\b[lmLMXYnj]\b|Landau|Yao|prefix")


@cache
def questions():
    rng, found = random.Random(0), []
    for z in [
        {0},
        {2, 4},
        {0, -2},
        {4, -6},
        {2, -6},
        {3, -2},
        {6, 2, -10},
        {9, 7, -3, -5},
        {1, -1},
        {2, -2},
        {1, 0, -1},
    ]:
        found += [ask(IMBALANCE_SET, z), ask(IMBALANCE_SET, z, True)]
    for trial in range(40):
        z = {2 * rng.randint(-5, 5) + trial % 2 for _ in range(rng.randint(2, 7))}
        found.append(ask(IMBALANCE_SET, z, trial % 3 == 0))
        found.append(ask(SCORE_SET, {rng.randint(-1, 9) for _ in range(rng.randint(1, 4))}))
        scores = rng.choice(oracles.score_sequences(rng.randint(1, 7)))
        found.append(ask(SCORE_SEQUENCE, [s + (rng.random() < 0.1) for s in scores]))
        matrix = oracles.random_matrix(len(scores), trial) * np.random.default_rng(trial).integers(
            0, 4, (len(scores),) * 2
        ).clip(0, 1)
        found.append(
            ask(IMBALANCE_SEQUENCE, (matrix.sum(1) - matrix.sum(0) + (trial % 9 == 0)).tolist())
        )
    large = range(-99, 100, 2), range(-98, 100, 4), {10**50 + 1, -3}, {30, 22, 18, -14, -38, -46}
    return found + [ask(IMBALANCE_SET, z, smallest) for z in large for smallest in (False, True)]


@cache
def runs():
    return [Run.record(question) for question in questions()]


def some_steps(run):
    return run.steps if len(run.steps) < 60 else run.steps[:20] + run.steps[-20:]


def test_every_explanation_is_short_and_needs_no_paper():
    for run in runs():
        for text in run.question.verdict.reason, *(step.explanation for step in some_steps(run)):
            assert len(text.split()) <= 40, text
            assert not PAPER.search(text), text
            assert not re.search(
                r"\b1 (games|vertices|pairs|wins|others|terms)|  |\.\."
                r"|\b(\d+) (to|and) \2\b(?!,)(?<!loses)",
                text.replace("wins", "win"),
            ), text
            assert text.endswith("."), text


@pytest.mark.parametrize(
    ("term", "definition"),
    [
        ("imbalance", "wins minus its losses"),
        ("order", "number of vertices"),
        ("target", "must reach|To reach these numbers"),
        ("partner", "skips"),
        ("near tournament", "Only partners have not met"),
        ("⁽", "means"),
    ],
)
def test_each_term_is_explained_where_it_first_appears(term, definition):
    seen = 0
    for run in runs():
        first = next((s for s in some_steps(run) if term in s.explanation), None)
        if first and len(run.steps) > 2:
            assert re.search(definition, first.explanation), (
                run.question.values,
                first.explanation,
            )
            seen += 1
    assert seen > 5


def test_what_a_sentence_names_is_lit():
    run = Run.record(ask(IMBALANCE_SET, {4, 2, -2}))
    lit_at = {3: {0, 1, *range(4, 10)}, 14: {10, 11, 12}, 17: {10, 0, 1, 2, 3}, 21: set()}
    for index, lit in lit_at.items():
        frame = Frame(run, index)
        shapes = support.shapes_of(circle_view(frame, Look()).figure)
        rings = [m for m in shapes if isinstance(m, Box) and m.pen and m.pen.colour == LIGHT.accent]
        at = {
            (round(node.x), round(node.y)): i
            for i, node in enumerate(m for m in shapes if isinstance(m, Node))
        }
        assert {
            at[round(ring.x + ring.radius), round(ring.y + ring.radius)] for ring in rings
        } == lit
    turn = Frame(run, 5)
    assert {loser for winner, loser in turn.step.arcs if winner == 2} | {2} <= set(
        turn.named.tolist()
    )


def test_a_zero_sum_has_its_signs():
    assert "4 + (−2) + (−2) = 0" in tis.decide({4, 2, -2}).reason
    assert "3 × 4 + 2 × (−6) = 0" in list(tis.algorithm_steps({4, -6}))[13].explanation


def test_a_score_set_is_shown_in_scores(tmp_path):
    run = Run.record(ask(SCORE_SET, {1, 3, 7}))
    for index in range(4, len(run.steps)):
        frame = Frame(run, index)
        nodes = support.shapes_of(circle_view(frame, Look()).figure, Node)
        assert [int(node.text) for node in nodes] == frame.graph_so_far().to_numpy().sum(1).tolist()
        texts = [
            mark.text for mark in support.shapes_of(chart_figure(frame, 400, 124, LIGHT), Text)
        ]
        assert not re.search("[+−]|mbalance", " ".join([*texts, frame.step.explanation]))
    tis.write(tis.realize_score_set({1, 3, 7}), tmp_path / "t.tikz")
    assert "number: score" in (tmp_path / "t.tikz").read_text("utf-8")


def test_new_names_reach_the_words():
    run = Run.record(ask(IMBALANCE_SET, {4, 2, -2})).renamed({10: r"Ann\1"})
    assert Frame(run, 17).words.explanation.startswith(r"Ann\1 needs +4")
