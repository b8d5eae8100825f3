"""From the typed text to the run, the step and the selection."""

import threading
from dataclasses import replace

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.sketch import BLANK
from tis_gui.documents.arrangement import Arrangement, View
from tis_gui.documents.page import MAX_PAGES
from tis_gui.documents.sources import Typed
from tis_gui.questions import IMBALANCE_SEQUENCE, IMBALANCE_SET, SCORE_SEQUENCE
from tis_gui.render.figures.look import Focus, Spotlight
from tis_gui.ui.state import builder as building
from tis_gui.ui.state.builder import Building
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.playback import Playback

from pages import CYCLE, arranged, given, picked, sketched, transitive, typed
from states import Gate, heard, job_in, show, wait

LARGE = "1, -301"


def test_each_whole_input_is_one_change(model):
    entry, settled = model.entry, heard(model.entry.settled)
    entry.type("1, -1")
    entry.type("1, -11")
    entry.enter("3, -1")
    entry.type("5, -1")
    assert len(settled) == 1
    for values in (3, -1), (1, -11), (4, 2, -2):
        model.undo()
        assert entry.values == values
    model.redo()
    assert (entry.text, len(settled)) == ("1, -11", 5)


def test_the_kind_and_the_method_stay_until_they_are_changed(model):
    model.entry.enter("4, 2, -2", smallest=True)
    model.entry.enter("4, -2")
    assert model.entry.question.smallest
    model.entry.enter("0 1", SCORE_SEQUENCE)
    model.entry.enter("1 1 1")
    assert model.run.graph.scores == (1, 1, 1)
    show(model, typed("1, -1"))
    assert (model.entry.kind, model.entry.smallest) == (IMBALANCE_SET, False)
    assert model.entry.drafts == {"imbalance-set": "1, -1", "score-sequence": "1 1 1"}


def test_the_first_input_and_unreadable_text_are_drafts_too(model):
    model.entry.enter("1 x", SCORE_SEQUENCE)
    model.entry.show(given().source)
    assert model.entry.drafts == {"imbalance-set": "4, 2, −2", "score-sequence": "1 x"}
    assert (model.entry.text, model.entry.problem, model.entry.values) == ("", None, ())


def test_unreadable_text_is_no_change_and_the_same_set_is_none(model):
    entry = model.entry
    entry.enter("3, -1")
    changed, repeated = heard(entry.changed), heard(entry.repeated)
    entry.type("3, x")
    assert (model.out_of_date, model.editor.can_arrange, len(changed)) == (True, False, 1)
    model.undo()
    assert (entry.text, model.out_of_date, len(changed)) == ("3, -1", False, 2)
    entry.type("3, x")
    entry.type("3, 3, -1")
    assert (entry.problem, len(entry.notes), len(changed), len(repeated)) == (None, 1, 4, 1)
    entry.type("5, 5, -1")
    assert len(entry.notes) == 1


def test_typing_calls_off_a_file_and_turning_calls_off_a_long_text(model):
    model.jobs.start(Lane.OPEN, Gate(), print)
    model.entry.type("1, -1")
    assert not model.jobs.is_busy(Lane.OPEN)
    model.entry.type("3, -1" + " " * 2000)
    assert model.jobs.is_busy(Lane.PARSE)
    show(model, given())
    assert model.entry.question is None


def test_a_full_document_refuses_input(model):
    show(model, *[given() for _ in range(MAX_PAGES)])
    refusals = heard(model.jobs.refused)
    model.entry.show(given().source)
    model.entry.type("1, -1")
    assert isinstance(model.entry.problem, tis.LimitError)
    assert refusals == [str(model.entry.problem)]


def test_a_pick_keeps_its_set_as_it_was_typed(model):
    entry = model.entry
    entry.enter("-1 1")
    entry.show(picked(transitive(2)).source)
    assert (entry.text, entry.values) == ("-1 1", (1, -1))
    entry.show(picked(transitive(3)).source)
    assert entry.text == "2, 0, −2"
    entry.type("x")
    entry.show(picked(transitive(3)).source)
    assert entry.text == "2, 0, −2"
    entry.enter("0 0 0", IMBALANCE_SEQUENCE)
    entry.show(picked().source)
    assert (entry.kind, entry.text) == (IMBALANCE_SET, "0")


def test_a_move_or_another_page_takes_away_unreadable_text(model):
    show(model, sketched(BLANK))
    model.entry.type("x")
    model.workspace.change("arc", model.page.with_sketch(BLANK.with_arc((0, 1))))
    assert (model.entry.text, model.entry.problem) == ("", None)
    model.entry.enter("1, -1")
    model.entry.type("x")
    model.document.duplicate_page()
    assert (model.entry.text, model.entry.problem) == ("1, -1", None)


def test_a_new_page_is_announced_and_the_word_ends_with_it(model):
    said = heard(model.announced)
    model.editor.take_converse()
    model.entry.enter("1, -1")
    assert said == ["", "This is a new page. Page 1 is still there."]
    model.show_view(View.BOTH)
    assert len(said) == 2
    model.document.turn_to(0)
    model.undo()
    assert said[2:] == ["", ""]


def test_an_added_page_repeats_only_a_question(model):
    show(model, typed("1, -1").exploring(is_open=True))
    model.add_page()
    assert (model.entry.values, model.display.exploring) == ((1, -1), False)
    show(model, given())
    model.add_page()
    assert model.entry.values == (4, 2, -2)


@pytest.mark.parametrize(
    ("page", "sequence"),
    [
        (typed("1, -1"), ()),
        (picked(), ()),
        (given(CYCLE, CYCLE), ()),
        (given(transitive(41)), ()),
        (sketched(BLANK), ()),
        (given(), ((0, 3),)),
        (typed("1 1 1", "score-sequence"), ((0, 3),)),
    ],
)
def test_explore_opens_on_the_sequence_of_a_tournament_that_has_no_set(model, page, sequence):
    show(model, page)
    model.toggle_exploring()
    assert (model.display.exploring, model.page.exploration.sequence) == (True, sequence)
    model.toggle_exploring()
    assert not model.display.exploring


def test_the_whole_order_stays_chosen_only_for_the_same_order(model):
    for before, stays in (((0, 3),), True), (((0, 5),), False):
        show(model, given().exploring(sequence=before, whole_order=True))
        model.toggle_exploring()
        assert model.page.exploration.whole_order == stays
    largest = transitive(40)
    show(model, given(largest))
    model.toggle_exploring()
    assert len(model.page.exploration.sequence) == 40


def test_a_long_build_can_be_stopped_and_asked_for_again(model):
    builder, states = model.builder, []
    builder.state_changed.connect(lambda: states.append(builder.state))
    model.entry.enter(LARGE)
    job = job_in(model.jobs, Lane.BUILD)
    model.show_view(View.MATRIX)
    builder.resume()
    assert model.jobs.current == [job]
    model.jobs.stop(job)
    model.position.go_to(3)
    assert (model.page.step, model.out_of_date) == (None, True)
    model.entry.enter(LARGE)
    wait(model.jobs)
    assert states == [Building.WORKING, Building.STOPPED, Building.WORKING, Building.READY]
    assert model.run.graph.order == 302


def test_undo_calls_off_a_build(model):
    model.entry.enter(LARGE)
    states = heard(model.builder.state_changed)
    model.undo()
    assert (model.jobs.current, model.builder.is_ready, len(states)) == ([], True, 1)


def test_a_build_that_is_refused_says_why(model, monkeypatch):
    def refuse(*_):
        raise tis.LimitError("Too large.")

    monkeypatch.setattr(Typed, "run", refuse)
    refusals = heard(model.jobs.refused)
    model.entry.enter("1, -1")
    assert (refusals, model.builder.state) == (["Too large."], Building.STOPPED)


@pytest.mark.parametrize(
    ("page", "is_at_once"),
    [
        (typed("5, 3, -3"), True),
        (typed("199, -201"), False),
        (given(transitive(99)), True),
        (given(transitive(150)), False),
        (arranged(given(), symmetry=True), False),
        (arranged(sketched(BLANK), symmetry=True), True),
    ],
)
def test_only_what_is_surely_quick_is_built_on_the_windows_thread(model, page, is_at_once):
    model.document.load((page,))
    assert model.builder.is_ready == is_at_once


def test_an_edit_does_not_repeat_the_construction(model):
    for text, is_at_once in ("1, -199", True), (LARGE, False):
        show(model, typed(text))
        built = model.run.graph
        model.editor.take_converse()
        assert model.builder.is_ready == is_at_once
        wait(model.jobs)
        assert model.run.graph is built


def test_each_change_of_looks_is_redrawn_once(model):
    redrawn, new = heard(model.builder.rearranged), heard(model.builder.run_changed)
    for change in {"title": "a"}, {"view": View.BOTH}, {"arrangement": Arrangement(gaps=True)}, {}:
        model.workspace.amend(replace(model.page, **change))
    assert (len(redrawn), new) == (3, [])
    model.document.duplicate_page()
    assert len(new) == 1


def test_steps_stay_in_range_and_stages_are_jumped(model):
    position, moves = model.position, heard(model.position.moved)
    starts = [steps.start for _, steps in model.run.stages]
    for index in -5, 0, 99, 99:
        position.go_to(index)
    assert moves == [-21, 21]
    position.go_to(starts[2] + 2)
    for direction, index in (-1, starts[2]), (-1, starts[1]), (1, starts[2]), (1, starts[3]):
        position.jump_stage(direction)
        assert (model.frame.index, model.page.step) == (index, index)
    position.go_to_end()
    assert (model.frame.index, model.page.step) == (21, None)


def test_the_selection_lasts_through_steps_and_not_to_another_graph(model):
    selection, redrawn = model.selection, heard(model.redrawn)
    for _ in range(2):
        selection.select(10)
        selection.point_at(None, (0, 1))
        selection.drag(Arrangement(gaps=True))
    assert (len(redrawn), model.look.arrangement.gaps) == (3, True)
    model.position.show_page()
    assert selection.focus == Focus(10, (0, 1))
    model.position.go_to(5)
    assert (selection.vertex, selection.focus) == (None, Focus(None, None))
    model.position.go_to_end()
    selection.point_at(2)
    assert (selection.vertex, selection.focus.vertex) == (10, 2)
    show(model, typed(edits=Edits(converse=True)))
    assert (selection.focus, model.look.arrangement.gaps) == (Focus(None, None), False)


def test_a_picked_winner_points_at_its_loser(model):
    selection, changes = model.selection, heard(model.selection.changed)
    selection.pick(1)
    assert selection.focus == Focus(1, None, winner=1)
    selection.point_at(2)
    assert selection.focus == Focus(None, (1, 2), winner=1)
    selection.clear()
    assert (selection.focus, len(changes)) == (Focus(None, None), 3)
    selection.pick(1)
    model.position.go_to(5)
    assert selection.winner is None


def test_a_fact_is_lit_up_on_the_result(model):
    spotlight = Spotlight("A king", np.array([0]))
    model.position.go_to(5)
    model.selection.select(1)
    model.selection.light_up(spotlight)
    assert (model.frame.is_last, model.selection.focus) == (True, Focus(None, None, spotlight))


def test_playing_starts_over_at_the_end_and_stops_for_the_user(model):
    playback, display = Playback(model), model.display
    display.toggle("playing")
    assert (model.frame.index, display.playing) == (0, True)
    display.set(notes=True)
    assert (model.frame.index, playback._timer.isActive()) == (0, True)
    model.position.go_to(5)
    assert (display.playing, playback._timer.isActive()) == (False, False)
    display.toggle("playing")
    assert model.frame.index == 6
    model.position.go_to(20)
    display.toggle("playing")
    assert (model.frame.is_last, display.playing) == (True, False)


def test_a_large_graph_is_prepared_for_drawing_off_the_windows_thread(model, monkeypatch):
    threads = []
    for name in "prepare_averages", "symmetry_of":
        monkeypatch.setattr(building, name, lambda *_: threads.append(threading.current_thread()))
    show(model, arranged(given(transitive(150)), symmetry=True))
    assert len(threads) == 2 and threading.main_thread() not in threads


def test_nothing_takes_the_old_run_for_the_new_page(model):
    readiness = []
    model.entry.changed.connect(lambda: readiness.append(model.builder.is_ready))
    model.entry.enter("1, -1")
    assert readiness == [False]


def test_a_change_that_leaves_the_step_alone_moves_nothing(model):
    show(model, typed(step=3))
    model.selection.select(0)
    moves, redrawn = heard(model.position.moved), heard(model.redrawn)
    model.editor.mark(1)
    model.position.go_to(3)
    assert (moves, len(redrawn)) == ([], 1)
    model.position.go_to(4)
    assert model.selection.vertex == 0


def test_running_jobs_make_way_for_a_repaint(model, monkeypatch):
    waits = []
    monkeypatch.setattr(model.jobs.pacing, "make_way", lambda: waits.append(1))
    model.position.go_to(3)
    assert waits == []
    model.jobs.start(Lane.FACTS, Gate(), print)
    model.position.go_to(4)
    assert waits == [1]
