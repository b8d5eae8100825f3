"""The step inspector and the close-up of Add Arcs, by real clicks and keys."""

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication, QMenu

from tis_gui.render.charts.table_chart import layout_of
from tis_gui.render.figures.figure import Arrows, Node, Text
from tis_gui.replay.adding import table_of

import support


def resize(user, width):
    user.window.resize(width, 720)
    QApplication.processEvents()


def outline_rows(user):
    outline = user.window.inspector.outline
    items = map(outline.topLevelItem, range(outline.topLevelItemCount()))
    return [(item.text(0), item.text(1)) for item in items if not item.isHidden()]


def click_line(user, number):
    outline = user.window.inspector.outline
    box = outline.visualItemRect(outline.topLevelItem(number - 1))
    user.click(outline.viewport(), box.center())
    QApplication.processEvents()


def drawn_arcs(user):
    shapes = support.shapes_of(user.window.canvas.circle.figure(), Arrows)
    return {ends for shape in shapes if shape.head for ends in shape.ends}


def close_up_texts(user):
    picture = user.window.canvas.aside.picture
    figure = picture._make(picture.width() / picture.scale, picture.height() / picture.scale)
    return [text.text for text in support.shapes_of(figure, Text)]


@pytest.fixture
def adding(user):
    """At step 20 of {4, 2, −2}, which closes the triangles."""
    user.press("End", "Left", "Left")
    QApplication.processEvents()
    return user


def test_the_first_screen_is_input_canvas_and_inspector(user):
    window = user.window
    parts = window.input, window.canvas, window.inspector
    assert all(part.isVisible() for part in parts)
    lefts = [part.mapTo(window, part.rect().topLeft()).x() for part in parts]
    assert lefts == sorted(set(lefts))
    assert len(outline_rows(user)) == 8


def test_in_a_narrow_window_it_shares_the_column_and_folds(adding):
    window = adding.window
    resize(adding, 1024)
    assert window.sides.left.isAncestorOf(window.inspector)
    assert not window.sides.right.isVisible()
    assert outline_rows(adding) == [("8  Add Arcs", "5 of 6  ▾")]
    assert (
        window.explanation.chart.visibleRegion().boundingRect() == window.explanation.chart.rect()
    )
    resize(adding, 1280)
    assert window.inspector.isVisible()
    assert len(outline_rows(adding)) == 8


@pytest.mark.parametrize("width", [1024, 1280])
def test_it_comes_back_after_a_talk_and_after_explore(user, width):
    resize(user, width)
    for there, back in ("F5", "Esc"), ("Ctrl+5", "Ctrl+1"):
        user.press(there)
        user.wait()
        assert not user.window.inspector.isVisible()
        user.press(back)
        user.qtbot.waitUntil(lambda: user.window.width() == width)
        assert user.window.inspector.isVisible()
        assert user.window.sides.right.isVisible() == (width == 1280)


def test_a_click_on_a_line_goes_to_it(user):
    for line, step in (1, 1), (4, 4), (8, 16), (3, 3), (7, 15):
        click_line(user, line)
        assert user.model.frame.step.number == step
    assert outline_rows(user)[6] == ("7  Add new vertices", "+4, −2, −2")
    assert outline_rows(user)[7] == ("8  Add Arcs", "")
    user.press("Right")  # the outline has not taken the keys
    assert user.model.frame.step.number == 16


def test_a_click_on_a_line_that_is_never_reached_does_nothing(user):
    user.type("3, -1")
    user.press("Home")
    click_line(user, 8)
    assert user.model.frame.index == 0


def test_the_idea_stays_while_its_steps_pass(user):
    click_line(user, 4)
    idea = user.window.explanation.idea
    first = idea.text()
    user.press("Right", "Right")
    assert idea.isVisible()
    assert idea.text() == first
    click_line(user, 8)
    assert idea.text() not in ("", first)


def test_d_and_i_open_their_tabs_and_close_them(user):
    inspector = user.window.inspector
    user.press("D")
    assert inspector.table.isVisible()
    user.press("I")
    assert inspector.facts.isVisible()
    user.press("I")
    assert inspector.outline.isVisible()
    user.press("D", "Space")
    assert inspector.outline.isVisible()
    user.press("Space")


def test_the_old_arcs_are_hidden_until_the_result_unless_asked_for(adding, tmp_path):
    user = adding
    switch = user.window.canvas.old_arcs
    assert len(drawn_arcs(user)) == 17
    user.export("tex", tmp_path / "hidden.tex")
    user.click(switch)
    assert len(drawn_arcs(user)) == 17 + 40
    user.export("tex", tmp_path / "shown.tex")
    assert "40 old arcs hidden" in (tmp_path / "hidden.tex").read_text("utf-8")
    assert "old arcs hidden" not in (tmp_path / "shown.tex").read_text("utf-8")
    user.click(switch)
    user.press("End")
    assert len(drawn_arcs(user)) == 78
    assert not switch.isVisible()


def test_a_pair_is_picked_in_the_table_on_the_circle_or_by_its_buttons(adding):
    user = adding
    aside = user.window.canvas.aside
    chart = user.window.explanation.chart
    layout = layout_of(table_of(user.model.frame), 0, chart.width(), chart.height())
    user.click(chart, QPointF(layout.x_of(1), layout.y_of(0)))
    assert aside.which.text() == "Pair 2 of 5"
    assert "v₃" in close_up_texts(user)
    user.click(user.window.canvas.circle, user.vertex(9))
    assert "v₉" in close_up_texts(user)
    user.click(aside.next)
    assert aside.which.text() == "Pair 1 of 5"
    user.click(aside.previous)
    user.press("Left")
    assert aside.which.text() == "Pair 5 of 5"
    user.type("2, 0, -2")
    user.press("Left")
    assert aside.which.text() == "Pair 1 of 3"


def test_the_vertices_stay_put_while_the_graph_is_built(user):
    click_line(user, 4)
    places = set()
    while not user.model.frame.is_final:
        QApplication.processEvents()
        places.add(user.vertex(0).toTuple())
        user.press("Right")
    assert len(places) == 1


def test_a_vertex_shows_its_target_beside_what_it_has(user):
    click_line(user, 4)
    nodes = support.shapes_of(user.window.canvas.circle.figure(), Node)
    shown = [(node.text, node.under) for node in nodes[:5]]
    assert shown == [("+4", "✓"), ("0", "of +4"), ("+1", "of +2"), ("+1", "of +2"), ("−1", "of −2")]


def test_an_exercise_counts_wins_even_past_the_target(user):
    user.type("1, -1")
    user.press("T")
    QApplication.processEvents()
    for vertex in 1, 0:
        user.click(user.window.canvas.circle, user.vertex(vertex))
    nodes = support.shapes_of(user.window.canvas.circle.figure(), Node)
    assert [f"{node.text} {node.under}" for node in nodes] == ["0 of 1 wins", "1 of 0 wins"]


def test_a_talk_keeps_the_table_under_the_lecturers_words(adding):
    adding.plan(title="The one idea", words="Watch each pair. " * 28)
    adding.press("Shift+F5")
    adding.wait()
    caption = adding.window.area.caption
    assert caption.idea.isVisible()
    assert caption.chart.isVisible()
    assert adding.window.canvas.aside.isVisible()


def test_in_a_low_window_the_verdict_keeps_its_room_at_every_step(user):
    user.window.resize(900, 600)
    user.type("6, -4, -2")
    QApplication.processEvents()
    height = user.window.input.height()
    for _ in range(8):
        user.press("Left")
        QApplication.processEvents()
        assert user.window.input.height() == height


def test_a_click_on_the_folded_outline_offers_its_lines(adding):
    adding.window.resize(1000, 700)
    outline = adding.window.inspector.outline
    QApplication.processEvents()
    adding.click(outline.viewport())
    (menu,) = outline.findChildren(QMenu)
    adding.click(menu, menu.actionGeometry(menu.actions()[3]).center())
    assert adding.model.frame.step.line == 4


def test_the_legend_does_not_count_a_selected_vertexs_old_arcs_as_hidden(adding):
    def legend():
        return [entry.text for entry in adding.window.canvas.circle.drawn.legend]

    assert "40 old arcs hidden" in legend()
    adding.press("V")
    assert "old arcs hidden, unless picked out" in legend()
