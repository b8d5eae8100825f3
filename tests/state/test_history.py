"""The pages of a document: where input goes, what Undo brings back, and what needs saving."""

from dataclasses import replace
from pathlib import Path

import pytest

import tis_gui as tis
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.sketch import BLANK
from tis_gui.documents.arrangement import Arrangement, SortBy, View
from tis_gui.documents.page import MAX_PAGES
from tis_gui.documents.talk import Extent, TalkPlan
from tis_gui.ui.state.document import OpenDocument

from pages import arranged, given, sketched, typed
from states import heard

PATH = Path("talk.tis")


def opened(*pages, path=None, current=0):
    document = OpenDocument(typed(), None)
    document.load(pages, path, None, current)
    return document


def titled(titles):
    return [typed(title=title) for title in titles]


def where(document):
    return "".join(page.title for page in document.pages), document.page.title


def retitle(document, title, gesture=None):
    document.change(f"title {title}", replace(document.page, title=title), gesture)


@pytest.mark.parametrize(
    ("page", "path", "revising", "is_new"),
    [
        (typed(), None, False, False),
        (typed(), PATH, True, False),
        (typed(), PATH, False, True),
        (typed(title="A"), None, True, False),
        (typed(title="A"), None, False, True),
        (typed(edits=Edits(converse=True)), None, True, True),
    ],
)
def test_where_input_goes(page, path, revising, is_new):
    document, source = opened(page, path=path), typed("1, -1").source
    assert document.put(source, None, revising=revising) == is_new
    assert (len(document.pages), document.page.source) == (2 if is_new else 1, source)


def test_undo_names_the_input():
    document = opened(typed())
    for page, text in (given(), "opening"), (sketched(BLANK), "new drawing"):
        document.put(page.source, None, revising=False)
        assert document.undo_text == text


def test_explore_stays_open_on_a_page_only_if_it_was_kept_so():
    for is_saved_so in False, True:
        document = opened(typed(title="A"))
        document.amend(document.page.exploring(is_open=True))
        if is_saved_so:
            document.mark_saved(document.pages, PATH, None)
        document.put(given().source, None, revising=False)
        assert document.pages[0].exploration.is_open == is_saved_so


def test_a_full_document_is_left_as_it_is():
    document = opened(*titled("a" * (MAX_PAGES - 1)))
    document.duplicate_page()
    document.amend(document.page.exploring(is_open=True))
    pages = document.pages
    for act in document.duplicate_page, lambda: document.put(given().source, None, revising=False):
        with pytest.raises(tis.LimitError):
            act()
        assert document.pages == pages


@pytest.mark.parametrize(
    ("current", "index", "after"),
    [(1, 0, ("bcd", "b")), (1, 1, ("acd", "c")), (1, 2, ("abd", "b")), (3, 3, ("abc", "c"))],
)
def test_removing_a_page(current, index, after):
    document = opened(*titled("abcd"), current=current)
    document.remove_page(index)
    assert where(document) == after


def test_what_cannot_be_done_is_not_recorded():
    document = opened(*titled("ab"))
    changes = heard(document.changed)
    for to in -1, 0, 2:
        document.move_page(0, to)
        document.turn_to(to)
    document.undo()
    document.redo()
    assert (changes, document.undo_text, document.redo_text) == ([], "", "")
    alone = opened(*titled("a"))
    alone.remove_page(0)
    assert where(alone) == ("a", "a")


def test_a_gesture_is_one_change_until_something_comes_between():
    document, gesture = opened(*titled("ab")), object()
    retitle(document, "c", gesture)
    retitle(document, "d", gesture)
    assert document.undo_text == "title c"
    document.turn_to(1)
    retitle(document, "e", gesture)
    document.undo()
    assert (where(document), document.redo_text) == (("db", "b"), "title e")
    retitle(document, "f", gesture)
    assert document.redo_text == ""
    for titles in "db", "ab":
        document.undo()
        assert where(document)[0] == titles
    document.redo()
    document.undo()
    document.load((typed(),))
    assert document.undo_text == document.redo_text == ""


def test_undo_keeps_the_way_of_looking():
    document = opened(typed())
    retitle(document, "a")
    ranked = Arrangement(line=(1, 0), proved=True)
    document.amend(replace(document.page, step=3, view=View.MATRIX, arrangement=ranked))
    document.undo()
    page = document.page
    assert (page.title, page.step, page.view, page.arrangement) == ("", 3, View.MATRIX, ranked)
    document.put(given().source, None, revising=False)
    document.amend(replace(document.page, view=View.BOTH))
    document.undo()
    assert (document.page.step, document.page.view) == (3, View.BOTH)


def test_undo_takes_back_a_ranking_by_hand():
    document = opened(arranged(given(), sort_by=SortBy.HAND, line=(0, 1, 2)))
    document.change("move", arranged(document.page, sort_by=SortBy.HAND, line=(2, 1, 0)))
    document.undo()
    assert document.page.arrangement.line == (0, 1, 2)


def test_a_slip_is_taken_back_only_on_its_own_page():
    document, gesture = opened(typed(edits=Edits(converse=True), step=2)), object()
    for text in "1, -1", "4, 2, -2":
        document.put(typed(text).source, gesture, revising=True)
    assert [(bool(page.edits), page.step) for page in document.pages] == [(True, 2), (False, None)]


def test_who_hears_of_what():
    document = opened(typed())
    changed, touched = heard(document.changed), heard(document.touched)
    for act, counts in [
        (lambda: document.amend(document.page, quietly=True), (0, 1)),
        (lambda: document.amend(document.page), (1, 2)),
        (lambda: retitle(document, "a"), (2, 3)),
        (lambda: document.mark_saved(document.pages, PATH, None), (3, 4)),
    ]:
        act()
        assert (len(changed), len(touched)) == counts


@pytest.mark.parametrize(
    ("page", "change", "is_changed"),
    [
        (typed(), {"title": "a"}, True),
        (typed(), {"talk": TalkPlan(Extent.ALL)}, True),
        (typed(), {"edits": Edits(converse=True)}, True),
        (typed(), {"arrangement": Arrangement(gaps=True)}, True),
        (typed(), {"arrangement": Arrangement(line=(1, 0))}, False),
        (typed(), {"step": 1}, False),
        (typed(title="a"), {"step": 1}, True),
        (typed(title="a"), {"view": View.BOTH}, True),
        (typed(talk=TalkPlan(Extent.PICTURE)), {"step": 1}, True),
        (typed(talk=TalkPlan(Extent.ALL)), {"step": 1}, False),
        (typed(title="a").exploring(is_open=True), {"view": View.BOTH}, False),
    ],
)
def test_what_changes_a_saved_document(page, change, is_changed):
    document = opened(page, path=PATH)
    assert not document.is_changed
    document.amend(replace(page, **change))
    assert document.is_changed == is_changed


def test_what_changes_a_document_that_has_no_file():
    assert [opened(page).is_changed for page in (typed(), typed(title="a"))] == [False, True]
    example = opened(typed(), typed())
    example.amend(replace(example.page, step=1))
    assert not example.is_changed
    example.remove_page(1)
    assert example.is_changed
    example.load(pages := (typed(), typed()), PATH, is_saved=False)
    assert example.is_changed
    example.mark_saved(pages, PATH, None)
    assert not example.is_changed


def test_undo_after_redo_comes_back_to_the_step_that_was_left():
    document = opened(typed())
    document.put(given().source, None, revising=False)
    document.undo()
    document.amend(replace(document.page, step=3))
    document.redo()
    document.undo()
    assert document.page.step == 3
