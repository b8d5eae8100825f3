"""Tied and unplayed pairs are drawn differently, and not by colour alone."""

from itertools import combinations

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.documents.arrangement import View
from tis_gui.render.figures.figure import Arrows, Cells, Lines
from tis_gui.render.figures.look import LIGHT, PRINT, Look
from tis_gui.render.scene import graph_view
from tis_gui.render.views.matrix import MISSING, TIED
from tis_gui.replay.frame import Frame
from tis_gui.replay.ties import ties_of

import pages
import support

VIEWS = View.CIRCLE, View.RANKING, View.MATRIX


def results(tmp_path, order=5):
    """The first has tied with the second and third, and the last two have not met."""
    rows = ["home,away,home score,away score"]
    for pair in combinations(range(order), 2):
        if pair != (order - 2, order - 1):
            rows.append(f"t{pair[0]},t{pair[1]},2,{2 if pair in ((0, 1), (0, 2)) else 0}")
    path = tmp_path / "league.csv"
    path.write_text("\n".join(rows))
    return tis.read(path, allow_undecided=True)[0]


def frame_of(graph):
    return Frame(pages.given(graph).run())


@pytest.mark.parametrize("palette", [LIGHT, PRINT])
@pytest.mark.parametrize("view", [View.CIRCLE, View.RANKING])
def test_a_tie_is_a_marked_line_and_a_missing_game_is_dotted(tmp_path, view, palette):
    graph = results(tmp_path)
    figure = graph_view(frame_of(graph), view, Look(palette)).figure
    drawn = {
        shape.pen.dash: {
            frozenset(graph.names[int(name[1:]) - 1] for name in pair) for pair in shape.ends
        }
        for shape in support.shapes_of(figure, Arrows)
        if not shape.head
    }
    assert drawn["solid"] == {frozenset(("t0", "t1")), frozenset(("t0", "t2"))}
    assert drawn["dotted"] == {frozenset(("t3", "t4"))}
    (marks,) = (one for one in support.shapes_of(figure, Lines) if not one.pen.rounded)
    assert len(marks.segments) == 4


@pytest.mark.parametrize("order", [5, 40])
def test_the_matrix_marks_a_tie_with_two_strokes_and_a_missing_game_with_one(tmp_path, order):
    figure = graph_view(frame_of(results(tmp_path, order)), View.MATRIX, Look(PRINT)).figure
    cells = next(one for one in support.shapes_of(figure, Cells) if len(one.codes) == order)
    strokes = np.zeros((order, order), int)
    side = cells.width / order
    for lines in support.shapes_of(figure, Lines):
        for x1, y1, x2, y2 in lines.segments:
            if y1 == y2 and x1 > cells.x and x2 - x1 < side:
                strokes[int((y1 - cells.y) / side), int((x1 - cells.x) / side)] += 1
    assert strokes[cells.codes == TIED].tolist() == [2] * 4
    assert strokes[cells.codes == MISSING].tolist() == [1] * 2
    assert strokes.sum() == 10


@pytest.mark.parametrize("view", VIEWS)
def test_the_legend_has_a_key_for_each(tmp_path, view):
    legend = graph_view(frame_of(results(tmp_path)), view, Look()).legend
    assert {"2 pairs tied", "1 pair missing"} <= {entry.text for entry in legend if entry.key}


def test_the_ties_of_a_large_league_are_saved(tmp_path):
    page = pages.reopened(pages.given(results(tmp_path, 40)))
    assert len(ties_of(Frame(page.run())).pairs) == 2


@pytest.mark.parametrize("view", VIEWS)
def test_ties_that_an_old_document_only_counted_are_not_guessed(tmp_path, view):
    graph = results(tmp_path).as_results(2)
    texts = [entry.text for entry in graph_view(frame_of(graph), view, Look()).legend]
    assert "2 pairs tied and 1 pair missing" in texts
    assert "2 pairs tied" not in texts
