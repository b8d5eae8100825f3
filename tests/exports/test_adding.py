"""The table and the close-up of Add Arcs say what the steps' own arcs do."""

from itertools import combinations

import numpy as np
import pytest

from tis_gui.core.basics.notation import signed
from tis_gui.documents.arrangement import Arrangement, View
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.render.charts.close_up import CLOSE_UP_WIDTH, close_up
from tis_gui.render.figures.figure import Arrows, Cells, Node, Outline, Text
from tis_gui.render.figures.look import LIGHT, Look
from tis_gui.render.scene import chart_figure, graph_view
from tis_gui.render.slides import heading_of, slide
from tis_gui.render.views.ranking import ranking_view
from tis_gui.replay.adding import Part, games_of, pair_on_show, table_of
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

import support

SETS = [{4, 2, -2}, {4, -6}, {6, -4, -2}, {2, 0, -2}, {8, -2}, {8, -10}, {2, -24}]


def frames_with_signs(z):
    """Each frame that has a table, with the signs of the arcs that Add Arcs has listed so far."""
    run = Run.record(ask(IMBALANCE_SET, z))
    signs = np.zeros((run.graph.order,) * 2, int)
    frames = [frame for i in range(len(run.steps)) if table_of(frame := Frame(run, i))]
    assert len(frames) in (2, 7)
    for frame in frames:
        for winner, loser in frame.step.arcs or ():
            signs[winner, loser] = 1
            signs[loser, winner] = -1
        yield frame, signs


def texts(figure):
    return [text.text for text in support.shapes_of(figure, Text)]


@pytest.mark.parametrize("z", SETS, ids=str)
def test_the_close_up_has_each_game_of_the_pair_once(z):
    for frame, signs in frames_with_signs(z):
        table = table_of(frame)
        for pair in range(table.pairs):
            games = games_of(frame, table, pair)
            assert len(games.opponents) <= 5
            met = sorted(u for one in games.opponents for u in one.vertices)
            assert met == list(range(table.n, frame.graph.order))
            assert signs[games.partners] == (games.joined_at <= frame.index)
            for one in games.opponents:
                gains = one.gains if one.joined_at <= frame.index else (0, 0)
                assert {tuple(signs[games.partners, u]) for u in one.vertices} == {gains}


@pytest.mark.parametrize("z", SETS, ids=str)
def test_the_accounts_add_up_to_what_the_partners_gained(z):
    for frame, signs in frames_with_signs(z):
        table = table_of(frame)
        for pair in range(table.pairs):
            shown = support.shapes_of(close_up(frame, table, pair, 440, LIGHT), Text)
            sides = (
                [text.text for text in shown if text.x < 30],
                [text.text for text in shown if text.x > CLOSE_UP_WIDTH - 30],
            )
            for vertex, (name, *entries, total) in enumerate(sides, 2 * pair):
                assert name == frame.label(vertex)
                assert total == signed(signs[vertex].sum())
                assert sum(int(entry.replace("−", "-")) for entry in entries) == signs[vertex].sum()


@pytest.mark.parametrize("z", SETS, ids=str)
def test_each_shaded_area_is_bounded_by_a_directed_cycle(z):
    lengths = set()
    for frame, _ in frames_with_signs(z):
        table = table_of(frame)
        for pair in range(table.pairs):
            figure = close_up(frame, table, pair, 440, LIGHT)
            arcs = {tuple(arc) for one in support.shapes_of(figure, Arrows) for arc in one.segments}
            for area in support.shapes_of(figure, Outline):
                sides = np.hstack([area.points, np.roll(area.points, -1, axis=0)])
                assert {tuple(side) for side in sides} <= arcs
                lengths.add(len(sides))
    assert lengths == ({3} if 0 in z else {3, 4})


@pytest.mark.parametrize("z", SETS[:5], ids=str)
def test_the_table_holds_what_each_new_vertex_gains_from_each_pair(z):
    *_, (frame, signs) = frames_with_signs(z)
    n = table_of(frame).n
    gains = signs[n:, :n].reshape(-1, n // 2, 2).sum(axis=2)
    shown = texts(chart_figure(frame, 320, 128, LIGHT))
    assert shown[: gains.size] == [signed(gain) for gain in gains.ravel()]


def test_a_wide_table_leaves_out_only_zeros_and_never_the_picked_pair():
    *_, (frame, _) = frames_with_signs({30, 4, -2})
    last = table_of(frame).pairs - 1
    shown = texts(chart_figure(frame, 320, 128, LIGHT, last))
    assert "… all 0" in shown
    assert frame.label(2 * last + 1) in shown
    assert shown.count("+2") == 2


def test_the_matrix_hides_the_old_arcs_too():
    *_, (frame, signs) = frames_with_signs({4, -6})
    for old_arcs, count in (False, np.count_nonzero(signs)), (True, 15 * 14):
        look = Look(arrangement=Arrangement(old_arcs=old_arcs))
        cells, *_ = support.shapes_of(graph_view(frame, View.MATRIX, look).figure, Cells)
        assert np.count_nonzero(cells.codes) == count


def test_the_key_to_an_upset_points_as_upsets_do():
    frame = Frame(Run.record(ask(IMBALANCE_SET, {3, -1})))
    drawn = ranking_view(frame, Look())
    (upsets,) = support.shapes_of(drawn.figure, Arrows)
    (key,) = (entry.key(0, 0) for entry in drawn.legend if entry.text == "upset")
    for x1, _, x2, _ in (*upsets.segments, *key.segments):
        assert x2 < x1


def test_a_slide_keeps_its_idea_and_pictures_under_a_lecturers_words():
    *_, (frame, _), _ = [(frame, None) for frame, _ in frames_with_signs({4, 2, -2})]
    heading = heading_of(frame, title="A title", words="Many words of my own. " * 22)
    said = " ".join(texts(slide(frame, View.CIRCLE, Look(), heading, True))).replace("\xa0", " ")
    for part in frame.idea, "One pair, close up", "sum = target", "Many words of my own.":
        assert part in said


def test_the_vertices_stay_put_from_slide_to_slide():
    run = Run.record(ask(IMBALANCE_SET, {4, 2, -2}))
    places = set()
    for index in range(3, len(run.steps) - 1):
        frame = Frame(run, index)
        figure = slide(frame, View.CIRCLE, Look(), heading_of(frame), True)
        shapes = support.placed_shapes(figure.shapes)
        node, origin, scale = next(one for one in shapes if isinstance(one[0], Node))
        places.add((*(origin + scale * np.array([node.x, node.y])).round(3), scale))
    assert len(places) == 1


def test_the_pair_on_show_has_the_cycle_that_the_words_speak_of():
    frame = Frame(Run.record(ask(IMBALANCE_SET, {4, -6})), 19)
    assert "4-cycle" in frame.words.note
    games = games_of(frame, table_of(frame), pair_on_show(frame, None))
    assert Part.CYCLE_OUT in [one.part for one in games.opponents]
    assert set(games.partners) <= set(frame.named)


def text_boxes(figure):
    """Left, top, right and bottom of each text that is not inside another figure."""
    for text in figure.shapes:
        if isinstance(text, Text):
            left = text.x - text.anchor * text.width
            yield left, text.y - 0.4 * text.size, left + text.width, text.y + 0.4 * text.size


def overlap(one, other):
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


@pytest.mark.parametrize("z", SETS, ids=str)
def test_the_table_and_the_close_up_keep_their_texts_apart_and_inside(z):
    for frame, _ in frames_with_signs(z):
        near = close_up(frame, table_of(frame), 0, 260, LIGHT)
        for figure in chart_figure(frame, 300, 128, LIGHT), near:
            boxes = list(text_boxes(figure))
            assert not any(overlap(*two) for two in combinations(boxes, 2))
            assert all(box[1] >= 0 and box[3] <= figure.height for box in boxes)


def test_an_account_is_red_until_its_cycle_has_closed():
    seen = set()
    for frame, signs in frames_with_signs({4, 2, -2}):
        figure = close_up(frame, table_of(frame), 0, 400, LIGHT)
        colours = {text.colour for text in support.shapes_of(figure, Text)}
        is_off_target = bool(signs[:2].sum(axis=1).any())
        assert (LIGHT.bad in colours) == is_off_target
        has_closed = bool(signs[0, 1]) and not is_off_target
        assert ("gives each a win and a loss" in " ".join(texts(figure))) == has_closed
        seen.add(is_off_target)
    assert seen == {False, True}
