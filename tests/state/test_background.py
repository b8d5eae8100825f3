"""Jobs, lists that grow, and the search behind the gallery."""

import threading
from dataclasses import replace
from types import SimpleNamespace

import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.explore.gallery.pools import OfFile, OfSet
from tis_gui.explore.gallery.query import MOST_IN_A_TURN, Query, Which
from tis_gui.render.backends import gui_thread
from tis_gui.ui.state import pacing
from tis_gui.ui.state.gallery import BATCH
from tis_gui.ui.state.growing_list import GrowingList
from tis_gui.ui.state.jobs import Jobs, Lane

from pages import CYCLE, given, picked, transitive, typed
from states import Gate, heard, job_in, show, wait

FIVE = OfSet((1, -1), 6, ((1, 3), (-1, 3)))
MANY = OfSet((1, -1), 8, ((1, 4), (-1, 4)))


@pytest.fixture
def jobs(qapp):
    jobs = Jobs(qapp)
    yield jobs
    jobs.shut_down()


def raising(error):
    def work(*_):
        raise error

    return work


def test_a_job_replaces_only_that_of_its_lane_and_owner(jobs):
    gate, done, changes = Gate(), [], heard(jobs.changed)
    for name, lane, owner in zip("abcd", [Lane.EXPORT] * 3 + [Lane.COPY], "1121", strict=True):
        jobs.start(lane, gate, lambda _, name=name: done.append(name), owner=owner)
    assert len(changes) == 5
    gate.set()
    wait(jobs)
    assert (sorted(done), len(changes), jobs._poll.isActive()) == (["b", "c", "d"], 8, False)


def test_a_job_that_fails_is_told_of(jobs):
    refusals, crashes, stops, bug = heard(jobs.refused), heard(jobs.crashed), [], KeyError()
    jobs.start(Lane.OPEN, raising(tis.InputError("No.")), print)
    jobs.start(Lane.SAVE, raising(bug), print, stopped=stops.append)
    wait(jobs)
    assert (refusals, crashes, stops) == (["No."], [bug], [""])


def test_a_job_that_is_stopped_leaves_its_last_word(jobs, qtbot):
    stops, looks = [], []
    jobs.start(Lane.OPEN, Gate(), print, stopped=stops.append, meanwhile=lambda: looks.append(1))
    qtbot.waitUntil(lambda: len(looks) > 1 and bool(jobs.current[0].message))
    jobs.stop(jobs.current[0])
    assert (stops, jobs.current) == (["Waiting"], [])


def test_errands_run_on_the_windows_thread_even_while_it_shuts_down(jobs):
    threads, refusals = [], heard(jobs.refused)

    def errand():
        threads.append(threading.current_thread())

    jobs.start(Lane.COPY, lambda _: gui_thread.messenger.get()(raising(tis.TisError("No."))), print)
    wait(jobs)
    jobs.start(Lane.COPY, lambda _: gui_thread.messenger.get()(errand), print)
    jobs.shut_down()
    assert (refusals, threads) == (["No."], [threading.main_thread()])
    jobs.start(Lane.COPY, print, threads.append, at_once=True)
    assert (len(threads), jobs.idle, jobs._poll.isActive()) == (1, True, False)


def test_a_list_grows_as_far_as_it_is_asked_to(jobs):
    growing = GrowingList(jobs, Lane.SEQUENCES, jobs)
    sizes = []
    growing.grown.connect(lambda: sizes.append(len(growing.items)))
    growing.more(1)
    assert jobs.idle
    growing.reset(lambda _: range(5))
    for size, is_complete in (2, False), (4, False), (5, True):
        growing.more(2)
        growing.more(2)
        wait(jobs)
        assert (growing.items, growing.complete) == ([*range(size)], is_complete)
        assert sizes[-1] == size
    growing.reset()
    assert (sizes[-1], growing.complete) == (0, True)


def test_a_list_that_is_paused_or_refused_loses_and_repeats_nothing(jobs, qtbot):
    gate, growing = Gate(), GrowingList(jobs, Lane.SEQUENCES, jobs)
    grown = heard(growing.grown)

    def numbers(progress):
        yield 1
        gate(progress)
        yield 2
        raise tis.LimitError("No more.")

    growing.reset(numbers)
    growing.more(5)
    growing.reset(numbers)
    assert not growing.is_working
    growing.more(5)
    qtbot.waitUntil(lambda: len(grown) == 3)
    growing.pause()
    assert not growing.is_working
    wait(jobs)
    gate.set()
    growing.more(5)
    wait(jobs)
    assert (growing.items, growing.trouble, growing.complete) == ([1, 2], "No more.", False)
    assert len(grown) > 3


def search(model, pool, **query):
    model.gallery.show(pool, Query(**query), None)
    wait(model.jobs)
    return model.gallery.findings


def test_a_gallery_goes_on_from_where_it_was(model):
    gallery, changes = model.gallery, heard(model.gallery.changed)
    gallery.more()
    gallery.resume()
    gallery.set_total(MANY, 85)
    assert (gallery.findings, gallery.trouble, gallery.is_at_a_limit) == (None, "", False)
    assert changes == []
    assert len(search(model, MANY).exhibits) == BATCH
    gallery.more()
    wait(model.jobs)
    assert len(search(model, MANY).exhibits) == 2 * BATCH
    changes.clear()
    for pool, total in (MANY, 85), (MANY, 85), (FIVE, 5):
        gallery.set_total(pool, total)
    assert (gallery.findings.total, len(changes)) == (85, 1)
    assert search(model, MANY, which=Which.RANDOM).total == 85
    assert search(model, FIVE).total is None


def test_a_gallery_says_why_it_does_not_go_on(model):
    gallery, troubles = model.gallery, []
    gallery.changed.connect(lambda: troubles.append((gallery.trouble, gallery.is_working)))
    gallery.show(MANY, Query(), None)
    model.jobs.stop(job_in(model.jobs, Lane.GALLERY))
    assert (troubles, gallery.is_at_a_limit) == ([("", True), ("Stopped.", False)], False)
    gallery.resume()
    gallery.pause()
    assert (gallery.trouble, gallery.is_working) == ("", False)
    search(model, OfSet((0,), 41, ((0, 41),)))
    assert ("up to order 40" in gallery.trouble, gallery.is_at_a_limit) == (True, True)
    search(model, FIVE)
    assert (troubles[-1], gallery.is_at_a_limit) == (("", False), False)


def step(model, by):
    model.gallery.step(by)
    wait(model.jobs)


def test_previous_and_next_walk_a_file_to_its_ends(model):
    show(model, given(transitive(1), transitive(2)))
    said = heard(model.announced)
    for by, order, end in (-1, 1, "first"), (1, 2, ""), (1, 2, "last"), (-1, 1, ""):
        step(model, by)
        assert (model.run.graph.order, len(model.document.pages)) == (order, 1)
        assert said[-1] == (end and f"This is the {end} one that the gallery has found.")


def test_previous_and_next_find_the_gallery_of_a_pick_again(model):
    graphs = list(tis.all_tournaments([1, 1, 1, -1, -1, -1]))
    show(model, picked(graphs[3], 4).exploring(sequence=FIVE.blocks))
    search(model, MANY)
    model.gallery.set_total(MANY, 85)
    said = heard(model.announced)
    for by, number in (1, 5), (1, 5), (-1, 4):
        step(model, by)
        assert (model.page.source.pick, model.run.graph) == (number, graphs[number - 1])
    assert sum("last one" in text for text in said) == 1
    assert (model.gallery.findings.pool, model.gallery.findings.total) == (FIVE, None)
    for meanwhile in lambda: model.gallery.show(MANY, Query(), None), model.add_page:
        model.gallery.step(1)
        meanwhile()
        wait(model.jobs)
        assert [page.source.pick for page in model.document.pages if page.is_pick] == [4]


@pytest.mark.parametrize(
    ("pool", "query", "ending"),
    [
        (FIVE, {}, "no. 1"),
        (FIVE, {"which": Which.SYMMETRIC}, "no. 1 of the symmetric ones"),
        (FIVE, {"which": Which.RANDOM, "seed": 7}, "no. 1 of the draws with seed 7"),
        (replace(FIVE, blocks=()), {}, "no. 1 of order 6"),
    ],
)
def test_a_pick_says_what_its_number_counts_in(model, pool, query, ending):
    model.explore(is_open=True, query=Query(**query))
    hit = search(model, pool, **query).hits[0]
    assert model.gallery.pick(hit.number, hit.graph)
    assert model.page.name.endswith(ending) and not model.display.exploring
    assert model.page.arrangement.symmetry == ("symmetric" in ending)


def test_a_pick_takes_the_place_only_of_one_that_was_just_looked_at(model):
    file = given(CYCLE, CYCLE)
    for page, source, is_in_place in [
        (picked().exploring(is_open=True), picked().source, True),
        (picked().exploring(is_open=True), typed().source, False),
        (picked().exploring(is_open=True), given().source, False),
        (typed(), picked().source, True),
        (picked(title="Mine"), picked().source, False),
        (typed().exploring(is_open=True), picked().source, False),
        (file, replace(file.source, index=1), True),
        (file.exploring(is_open=True), replace(file.source, index=1), False),
    ]:
        show(model, page, typed())
        assert model.gallery.put_on_canvas(source, from_start=True)
        assert (len(model.document.pages), model.page.step) == (2 if is_in_place else 3, 0)


def test_the_symmetry_stays_on_show_from_one_pick_to_the_next(model):
    for page, stays in (picked(), True), (given().exploring(is_open=True), False):
        show(model, replace(page, arrangement=replace(page.arrangement, symmetry=True)))
        model.gallery.put_on_canvas(picked().source)
        assert model.page.arrangement.symmetry == stays


def test_a_job_rests_after_each_stretch_of_work_and_no_oftener(monkeypatch):
    now, rests = [1.0], []
    clock = SimpleNamespace(perf_counter=lambda: now[0], sleep=lambda _: rests.append(now[0]))
    monkeypatch.setattr(pacing, "time", clock)
    monkeypatch.setattr(pacing, "_LONGEST_WAIT_SECONDS", 60)
    pace = pacing.Pacing(None)
    report = pace.paced(silent)
    for now[0] in 1.0, 1.001, 1.003, 1.004:
        report(None, "")
    pace.make_way()
    pace.stop()
    assert (rests, pace._painted.is_set()) == ([1.0, 1.003], True)


def test_previous_and_next_follow_a_sorted_file(model):
    file = given(transitive(2), transitive(3), CYCLE)
    show(model, file.exploring(query=Query(sort="kings", descending=True)))
    step(model, -1)
    assert model.run.graph == CYCLE


def test_only_a_small_pick_is_turned_and_only_if_that_was_asked_for(model):
    for query, order, is_turned in [
        (Query(), 3, False),
        (Query(Which.SYMMETRIC), MOST_IN_A_TURN, True),
        (Query(Which.SYMMETRIC), MOST_IN_A_TURN + 1, False),
    ]:
        show(model, picked().exploring(query=query))
        model.gallery.put_on_canvas(picked(transitive(order)).source)
        assert model.page.arrangement.symmetry == is_turned


def test_a_file_knows_its_total(model):
    assert search(model, OfFile("a", [CYCLE] * 30)).total == 30
