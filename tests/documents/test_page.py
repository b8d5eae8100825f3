"""What a page counts as work, what it is called, and what it keeps through a change."""

from dataclasses import replace

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.facts import count_upsets
from tis_gui.core.graphs.sketch import BLANK, TRAP, Sketch
from tis_gui.documents.arrangement import Arrangement, SortBy, VertexCaption, View
from tis_gui.documents.page import Page, check_new_name
from tis_gui.documents.sources import Given, Typed
from tis_gui.documents.talk import Extent, TalkPlan, paragraphs
from tis_gui.explore.gallery.pools import OfFile, OfSet
from tis_gui.explore.gallery.query import Query
from tis_gui.replay.frame import Frame

import oracles
from pages import CYCLE, arranged, given, picked, sketched, transitive, typed

CONVERSE = Edits(converse=True)


@pytest.mark.parametrize(
    "page",
    [
        typed(edits=CONVERSE),
        typed(edits=Edits().reversing([(0, 1)])),
        typed(edits=Edits().settling(0, 1)),
        typed(talk=TalkPlan(words="Hello")),
        sketched(BLANK.with_arc((0, 1))),
        arranged(typed(), sort_by=SortBy.HAND),
        arranged(given(), seats=(1, 0, 2)),
        arranged(given(), places=((0, 0.5, 0.5),)),
        arranged(given(), names=((0, "Ann"),)),
        arranged(given(), marked_vertices={0}),
        arranged(given(), marked_pairs={(0, 1)}),
    ],
)
def test_what_is_work(page):
    assert page.has_work


def test_looking_is_no_work():
    looking = arranged(typed(step=3), gaps=True, sort_by=SortBy.UPSETS, line=(0, 1), proved=True)
    for page in looking, given(), sketched(BLANK), sketched(TRAP):
        assert not (page.has_work or page.is_prepared)
    assert typed(title="A").is_prepared and typed(talk=TalkPlan(Extent.ALL)).is_prepared


def test_a_ranking_is_the_users_only_if_it_was_made_by_hand():
    found, by_hand = Arrangement(line=(1, 0), proved=True), Arrangement().ranking(0, 1, (0, 1))
    assert (bool(found), bool(by_hand), by_hand.chosen.line) == (False, True, (1, 0))


def test_only_ways_of_looking_go_on_to_another_graph():
    own = Arrangement(SortBy.HAND, VertexCaption.NEED, gaps=True, every_arc=True, symmetry=True)
    assert own.for_another_graph == Arrangement(gaps=True)
    general = Arrangement(SortBy.IMBALANCE, VertexCaption.SCORE)
    assert general.for_another_graph == general


def test_which_views_want_the_fewest_upsets():
    def views(sorting):
        return [view for view in View if Arrangement(sorting).wants_fewest_upsets(view)]

    assert views(None) == [View.RANKING]
    assert views(SortBy.UPSETS) == [View.MATRIX, View.BOTH, View.RANKING]
    assert views(SortBy.HAND) == views(SortBy.IMBALANCE) == []


def test_moving_one_vertex_leaves_the_others_where_they_are():
    moved = Arrangement().placing(0, 0.1, 0.2).placing(1, 9, -9).placing(0, 0.3, 0.4)
    assert sorted(moved.places) == [(0, 0.3, 0.4), (1, 2, -2)]
    seated = moved.seating(0, 2, (0, 1, 2))
    assert (seated.seats, seated.places) == ((2, 1, 0), ((1, 2, -2),))


def test_an_arrangement_follows_its_vertices_when_one_goes_or_comes():
    before = Arrangement(
        line=(3, 1, 0, 2),
        seats=(2, 3, 0, 1),
        places=((1, 0, 0), (3, 1, 1)),
        names=((0, "a"), (1, "b"), (2, "c")),
        marked_vertices=frozenset({1, 3}),
        marked_pairs=frozenset({(0, 1), (0, 2), (2, 3)}),
    )
    after = before.without_vertex(1)
    assert after == Arrangement(
        line=(2, 0, 1),
        seats=(1, 2, 0),
        places=((2, 1, 1),),
        names=((0, "a"), (1, "c")),
        marked_vertices=frozenset({2}),
        marked_pairs=frozenset({(0, 1), (1, 2)}),
    )
    assert after.with_vertex(3) == replace(after, line=(2, 0, 1, 3), seats=(1, 2, 0, 3))
    assert Arrangement().with_vertex(3) == Arrangement()


def test_names_of_pages():
    example = Page(Given("Paley", [transitive(3)], is_example=True))
    turned = Edits().reversing([(0, 2)])
    for page, name in [
        (given(), "a.csv"),
        (given(edits=turned), "a.csv"),
        (given(CYCLE, CYCLE), "a.csv, no. 1"),
        (given().exploring(is_open=True), "Gallery: same imbalance set as a.csv"),
        (given(title="Mine").exploring(is_open=True, on_atlas=True), "Mine"),
        (example, "Paley"),
        (example.with_edits(turned), "Imbalances 0⁽³⁾"),
        (replace(example, edits=turned, step=0), "Paley"),
        (typed("3, -1", edits=CONVERSE), "Z = {3, −1}"),
    ]:
        assert page.name == name


def test_kinds_of_pages():
    pages = typed(), given(), given(CYCLE, CYCLE), picked(), sketched(BLANK)
    assert [page.is_pick for page in pages] == [False, False, False, True, False]
    assert [bool(page.file_of_many) for page in pages] == [False, False, True, False, False]
    held = [replace(page, talk=TalkPlan(holds_verdict=True)) for page in pages]
    assert [page.asks_first for page in held] == [True, False, False, False, False]
    assert not (typed().asks_first or held[0].exploring(is_open=True).asks_first)
    assert Page.showing(tis.realize({3, -1})).run().has_construction


@pytest.mark.parametrize(
    ("text", "kind", "written"),
    [
        ("-2 4 2", "imbalance-set", "4, 2, −2"),
        ("3 1 1 1", "score-sequence", "1^3, 3"),
        ("-1 -1 3 -1", "imbalance-sequence", "3, −1^3"),
        ("1 -1 1 -1", "imbalance-sequence", "1^2, −1^2"),
    ],
)
def test_a_question_is_written_as_it_would_be_typed(text, kind, written):
    assert Typed.asking(typed(text, kind).source.question).text == written


def test_a_query_stays_only_with_the_gallery_that_it_was_put_to():
    query = Query(sort="kings")
    page = given(CYCLE, CYCLE).exploring(is_open=True, query=query)
    for source, stays, is_open in [
        (replace(page.source, index=1), True, False),
        (picked().source, True, False),
        (typed().source, True, True),
        (given(CYCLE, CYCLE).source, False, False),
        (sketched(BLANK).source, False, False),
    ]:
        where = page.with_source(source).exploration
        assert (where.query == query, where.is_open) == (stays, is_open)


def test_whether_two_pages_have_one_graph():
    page = typed()
    edited = page.with_edits(CONVERSE)
    assert page.has_graph_of(page.with_edits(Edits())) and edited.has_graph_of(replace(edited))
    assert not (page.has_graph_of(edited) or edited.has_graph_of(page))
    assert not page.has_graph_of(typed())


def test_the_set_that_a_page_explores():
    targets = Sketch(3, targets=(-2, 0, 2))
    for page, before_its_run, after in [
        (typed("2, -6"), (2, -6), (2, -6)),
        (typed("3 -1 -1 -1", "imbalance-sequence"), (3, -1), (3, -1)),
        (typed("0 1 2", "score-sequence"), (), (2, 0, -2)),
        (sketched(targets), (2, 0, -2), (2, 0, -2)),
        (sketched(Sketch(2, ((0, 1),))), (), (1, -1)),
        (picked(), (0,), (0,)),
        (given(), (), (0,)),
    ]:
        assert (page.explored_set(None), page.explored_set(page.run())) == (before_its_run, after)


def test_the_pool_of_a_gallery():
    page, larger = typed("1, -1"), ((1, 2), (-1, 2))
    for where, pool in [
        ({}, OfSet((1, -1), 2, ((1, 1), (-1, 1)))),
        ({"sequence": ((0, 3),)}, OfSet((1, -1), 2, ((1, 1), (-1, 1)))),
        ({"sequence": larger}, OfSet((1, -1), 4, larger)),
        ({"sequence": larger, "whole_order": True}, OfSet((1, -1), 4)),
    ]:
        assert page.exploring(**where).pool(None, silent) == pool
    file = given(CYCLE, CYCLE)
    assert file.pool(None, silent) == OfFile("a.csv", file.source.graphs)


def test_a_mark_goes_with_its_arc():
    sketch = Sketch(3, ((1, 0), (1, 2)))
    page = arranged(sketched(sketch), marked_pairs=frozenset({(0, 1), (1, 2)}))
    assert page.with_sketch(sketch.without_arcs({(1, 2)})).arrangement.marked_pairs == {(0, 1)}


def test_a_step_past_the_end_is_the_last():
    page = typed("3, -1")
    run = page.run()
    assert [replace(page, step=s).frame(run).index for s in (None, 2, 7, 99)] == [7, 2, 7, 7]
    assert [page.at(Frame(run, index)).step for index in (0, 6, 7)] == [0, 6, None]
    assert [TalkPlan(Extent.PICTURE).steps(run, s) for s in (None, 2, 99)] == [[7], [2], [7]]
    assert list(TalkPlan(Extent.ALL).steps(run, 5)) == list(range(8))
    assert list(TalkPlan().steps(run, 5)) == [5, 6, 7]


def test_a_page_with_no_graph_needs_no_ranking():
    page = typed("1, 2", view=View.RANKING, edits=CONVERSE)
    assert not page.needs_ranking(page.run()) and page.ranked(page.run()) is page


def test_a_better_ranking_that_is_known_is_not_given_up():
    graph = tis.Tournament(oracles.random_matrix(18, 2))
    best = tis.fewest_upsets(graph)
    page = given(graph, view=View.RANKING)
    quick = page.ranked(page.run(), time_limit=0).arrangement.line
    assert count_upsets(graph.matrix, np.array(quick)) > len(best.upsets)
    kept = arranged(page, line=best.vertices).ranked(page.run(), time_limit=0)
    assert kept.arrangement.line == best.vertices
    assert kept.ranked(page.run()) is kept


def test_a_new_name_is_free_and_not_too_long():
    assert check_new_name("abc", 1, "b") == "b"
    for name in "ac":
        with pytest.raises(tis.InputError, match="already"):
            check_new_name("abc", 1, name)
    with pytest.raises(tis.LimitError):
        check_new_name("abc", 1, "x" * 1001)


def test_blank_lines_are_dropped_from_a_pages_words():
    assert paragraphs("a\n \nb\tc") == "a\nb c"
