"""Edits, arrangements, rankings and the moves of a drawing."""

from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

import tis_gui as tis
from tis_gui.core.graphs.sketch import BLANK, Sketch
from tis_gui.documents.arrangement import PAGE_OPTIONS, SortBy, VertexCaption, View
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Given
from tis_gui.render.views.seating import circle_places, seats_of
from tis_gui.ui.state.jobs import Lane

import oracles
from pages import CYCLE, arranged, given, picked, sketched, transitive, typed
from states import finished, heard, job_in, show, wait

SYMMETRY = next(option for option in PAGE_OPTIONS if option.name == "symmetry")
ONE_ARC = tis.OrientedGraph([[0, 1, 0], [0, 0, 0], [0, 0, 0]])


def random_tournament(order, seed=2):
    return tis.Tournament(oracles.random_matrix(order, seed))


def seats(model):
    return seats_of(model.frame.classes, model.page.arrangement).tolist()


@pytest.mark.parametrize(
    ("text", "can_arrange", "can_edit"),
    [("3, -1", True, True), ("2, -6", True, False), ("1, 2", False, False)],
)
def test_only_what_there_is_can_be_changed(model, text, can_arrange, can_edit):
    editor = model.editor
    show(model, typed(text))
    editor.mark(0)
    editor.take_converse()
    editor.choose(SYMMETRY, True)
    page = model.page
    assert (bool(page.arrangement), bool(page.edits)) == (can_arrange, can_edit)
    assert not editor.is_undecided((0, 1))


def test_a_change_that_changes_nothing_is_not_recorded(model):
    model.editor.reset()
    model.editor.rename(0, " ")
    model.editor.rename(0, "v1")
    assert model.document.undo_text == ""
    model.editor.rename(0, " Ann ")
    assert model.frame.names[0] == "Ann"
    model.editor.rename(0, "")
    assert not model.page.arrangement


def test_triangles_are_reversed_only_in_the_tournament_that_was_meant(model):
    said = heard(model.announced)
    for graph in ONE_ARC, transitive(3):
        show(model, given(graph))
        model.editor.reverse_triangles()
        assert not model.page.edits
    assert sum("transitive" in text for text in said) == 1
    show(model, given())
    model.editor.reverse_triangles()
    assert model.page.edits
    for meanwhile in model.document.duplicate_page, model.editor.take_converse, lambda: None:
        show(model, given(random_tournament(60)))
        model.editor.reverse_triangles()
        meanwhile()
        was_left = bool(model.document.undo_text)
        wait(model.jobs)
        assert (model.document.undo_text == "reversal of triangles") != was_left


def test_symmetry_is_shown_only_of_the_tournament_that_was_meant(model):
    for meanwhile in model.document.duplicate_page, model.editor.take_converse, lambda: None:
        show(model, given(transitive(33)))
        model.editor.toggle(SYMMETRY)
        meanwhile()
        was_left = bool(model.document.undo_text)
        wait(model.jobs)
        assert model.page.arrangement.symmetry != was_left
    model.editor.sort_by(SortBy.IMBALANCE)
    assert model.page.arrangement.sort_by == SortBy.IMBALANCE
    model.editor.toggle(SYMMETRY)
    assert not model.page.arrangement.symmetry


def test_the_set_is_taken_from_the_graph_on_show(model):
    show(model, typed("3, -1"))
    model.editor.take_converse()
    model.position.go_to(3)
    changes = heard(model.entry.changed)
    model.editor.take_imbalance_set()
    assert (model.entry.values, len(changes)) == ((1, -3), 2)
    assert model.entry.notes == ("The tournament that this set came from has 4 vertices.",)


@pytest.mark.parametrize("view", [View.RANKING, View.MATRIX])
def test_a_ranking_by_hand_starts_from_the_one_on_show(model, view):
    graph = random_tournament(9)
    show(model, given(graph, view=View.RANKING))
    model.show_view(view)
    by_imbalance = tuple(sorted(range(9), key=lambda vertex: -graph.imbalances[vertex]))
    on_show = model.page.arrangement.line if view == View.RANKING else by_imbalance
    assert view == View.MATRIX or on_show != by_imbalance
    model.editor.sort_by(SortBy.HAND)
    assert model.page.arrangement.line == on_show
    model.editor.shift(on_show[0], 1)
    model.editor.shift(on_show[1], -1)
    moved = (on_show[1], on_show[0], *on_show[2:])
    model.editor.sort_by(SortBy.HAND)
    assert model.page.arrangement.line == moved
    model.editor.sort_by(SortBy.IMBALANCE)
    assert model.page.arrangement.line == ()


def test_the_keys_move_a_vertex_the_way_that_they_point(model):
    show(model, given(transitive(5)))
    model.editor.shift(0, 1)
    assert seats(model) == [1, 0, 2, 3, 4]
    x, y = circle_places(model.frame.classes, model.page.arrangement)[0]
    model.editor.nudge(0, 1, -1)
    assert model.page.arrangement.places[0] == pytest.approx((0, x + 0.08, y - 0.08), abs=1e-3)


def start_what_was_asked_for():
    """No timer runs, so no job can hand in its result."""
    QApplication.sendPostedEvents()


def rank_slowly(model):
    """A good ranking is on show, and its proof is on its way."""
    show(model, given(random_tournament(18)))
    model.show_view(View.RANKING)
    start_what_was_asked_for()
    assert (len(model.page.arrangement.line), model.page.arrangement.proved) == (18, None)
    return job_in(model.jobs, Lane.RANKING)


def test_a_ranking_is_proved_once(model):
    job = rank_slowly(model)
    model.editor.mark(0)
    start_what_was_asked_for()
    assert model.jobs.current == [job]
    wait(model.jobs)
    assert (model.page.arrangement.proved, model.page.arrangement.marked_vertices) == (True, {0})


def test_a_proof_that_is_no_longer_wanted_is_called_off(model):
    rank_slowly(model)
    model.show_view(View.CIRCLE)
    start_what_was_asked_for()
    assert model.jobs.current == []


def test_a_late_ranking_does_not_replace_the_users(model):
    rank_slowly(model)
    finished(model.jobs, Lane.RANKING)
    model.editor.shift(model.page.arrangement.line[0], 1)
    by_hand = model.page.arrangement
    model.jobs._deliver()  # before the ranker has heard of the move
    assert model.page.arrangement == by_hand


def test_only_a_small_tournament_is_ranked_on_the_windows_thread(model):
    for graph, is_at_once in (transitive(40), True), (transitive(41), False):
        show(model, given(graph))
        model.show_view(View.RANKING)
        start_what_was_asked_for()
        assert (bool(model.page.arrangement.proved), model.jobs.idle) == (is_at_once, is_at_once)


def test_no_move_is_made_on_a_drawing_that_is_not_on_show(model):
    sketcher = model.sketcher
    assert sketcher.can_take_over
    model.explore(is_open=True)
    assert not sketcher.can_take_over
    show(model, sketched(BLANK))
    assert not sketcher.can_take_over
    model.explore(is_open=True)
    sketcher.draw((0, 1))
    assert model.page.sketch == BLANK


def test_two_picks_make_an_arc_and_undo_names_each_move(model):
    show(model, sketched(BLANK))
    said = heard(model.announced)
    for picks, arcs, text in [
        ((0, 0, 1, None), (), ""),
        ((0, 1), ((0, 1),), "arc"),
        ((1, 0), ((1, 0),), "reversal of an arc"),
        ((1, 0), (), "removal of an arc"),
    ]:
        for vertex in picks:
            model.sketcher.pick(vertex)
        assert (model.page.sketch.arcs, model.document.undo_text) == (arcs, text)
        assert (model.selection.winner, model.selection.selected) == (None, None)
    assert said == ["", "", "", "The arc v₂ → v₁ was removed."]


@pytest.mark.parametrize(
    ("page", "name", "view"),
    [
        (given(ONE_ARC, view=View.RANKING), "Drawn on a.csv", View.CIRCLE),
        (picked(view=View.MATRIX), "A drawing", View.MATRIX),
        (Page(Given("Paley", [CYCLE], is_example=True)), "A drawing", View.CIRCLE),
    ],
)
def test_taking_over_makes_a_page_that_can_be_drawn_on(model, page, name, view):
    show(model, arranged(page, caption=VertexCaption.NAME, hide_undecided=True))
    model.sketcher.take_over()
    now = model.page
    assert (now.name, now.view) == (name, view)
    assert (now.arrangement.caption, now.arrangement.hide_undecided) == (None, False)


def test_targets_leave_every_vertex_on_its_seat(model):
    for own in (), (2, 0, 1):
        show(model, arranged(sketched(Sketch(3)), seats=own))
        before = seats(model)
        model.sketcher.set_targets((-2, 0, 2))
        model.sketcher.set_targets((-2, 0, 2))
        assert (seats(model), model.page.sketch.targets) == (before, (-2, 0, 2))
        model.undo()
        assert model.page.sketch.targets is None


def test_removing_a_vertex_says_whether_the_others_keep_their_names(model):
    said = heard(model.announced)
    for names, vertex, is_renumbered in (None, 2, False), (None, 1, True), ((*"abc",), 0, False):
        show(model, sketched(Sketch(3, names=names)))
        model.sketcher.remove_vertex(vertex)
        assert ("numbered anew" in said[-1]) == is_renumbered


def test_no_two_vertices_of_a_drawing_get_one_name(model):
    show(model, sketched(Sketch(2, names=("a", "v3"))))
    model.sketcher.add_vertex()
    assert (tuple(model.frame.names), model.selection.vertex) == (("a", "v3", "v4"), 2)
    show(model, arranged(sketched(Sketch(2)), names=((0, "v3"), (1, "v1"))))
    model.sketcher.add_vertex()
    assert tuple(model.frame.names) == ("v3", "v1", "v3′")


def test_hints_finishing_and_going_back(model):
    sketch, said = Sketch(3, targets=(2, 0, -2)), heard(model.announced)
    show(model, sketched(sketch))
    for act in model.sketcher.hint, model.sketcher.finish:
        model.selection.select(1)
        act()
        assert model.selection.selected is None
    assert (model.frame.index, model.display.playing) == (0, True)
    show(model, sketched(replace(sketch, arcs=((1, 2), (2, 0)))))
    model.sketcher.go_back()
    assert said[-1] == "Back to before v₃ beat v₁. Undo returns."


def test_a_proved_ranking_is_kept_while_another_is_looked_at(model):
    show(model, given(view=View.RANKING))
    model.show_view(View.CIRCLE)
    for sorting in SortBy.IMBALANCE, SortBy.UPSETS:
        model.editor.sort_by(sorting)
        assert model.page.arrangement.proved


def test_a_proof_is_sought_again_after_a_look_at_a_copy(model):
    job = rank_slowly(model)
    model.jobs.cancel(job.lane)
    model.document.duplicate_page()
    wait(model.jobs)
    assert model.page.arrangement.proved


def test_a_stopped_proof_is_not_started_again(model):
    model.jobs.stop(rank_slowly(model))
    wait(model.jobs)
    assert model.page.arrangement.proved is False


def test_taking_over_is_no_arrangement(model):
    model.sketcher.take_over()
    assert (model.page.sketch.order, bool(model.page.arrangement)) == (13, False)
