"""Work is never replaced in place, and what is said of a graph is true of the one on screen."""

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QTabBar

from tis_gui.documents.reading import read_document
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.dialogs.read_as import ReadAsDialog
from tis_gui.ui.dialogs.talk_plan import TalkPlanDialog
from tis_gui.ui.state import document

import support


def pick(user, row=0):
    user.press("Ctrl+5")
    user.wait()
    user.click_row(user.window.area.explore.tournaments.gallery.list, row)


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")
    user.wait()
    QApplication.clipboard().clear()


INPUTS = {
    "typing": lambda user: user.type("3, -1"),
    "pasted numbers": lambda user: paste(user, "3 -1"),
    "number line": lambda user: user.click(
        line := user.window.input.number_line, line.cell(6).center()
    ),
    "smallest": lambda user: user.click(user.window.input.construction.smallest),
    "kind": lambda user: user.choose(user.window.input.kind, "score-set"),
    "open": lambda user: user.open(support.data("inputs/letters.csv")),
    "pasted graph": lambda user: paste(user, "a b\nb c\nc a"),
    "pick": pick,
}
WORK = {
    "edit": lambda user: user.press("C"),
    "name": lambda user: user.rename("Ann"),
    "mark": lambda user: user.press("V", "M"),
    "words": lambda user: user.plan(words="Mine."),
    "position": lambda user: user.press("V", "Alt+Up"),
}


def said(user):
    labels = user.window.findChildren(QLabel)
    return " ".join(label.text() for label in labels if label.isVisible())


@pytest.mark.parametrize(
    ("work", "new"),
    [
        *(("edit", new) for new in INPUTS),
        *((work, "typing") for work in ("name", "mark", "position")),
        ("words", "open"),
    ],
)
def test_new_input_goes_on_a_new_page_if_there_is_work(user, work, new):
    WORK[work](user)
    before = user.model.page
    INPUTS[new](user)
    assert (len(user.pages), user.model.document.current) == (2, 1)
    assert (user.pages[0].edits, user.pages[0].arrangement) == (before.edits, before.arrangement)
    assert (user.pages[0].source, user.pages[1].has_work) == (before.source, False)
    assert "new page" in user.window.status.currentMessage()
    user.window.canvas.setFocus()
    user.press("Ctrl+Z")
    assert [page.source for page in user.pages] == [before.source]


def test_someone_who_only_looks_sees_no_pages(user):
    for new in INPUTS.values():
        new(user)
        assert (len(user.pages), user.window.pages.isVisible()) == (1, False)
    assert user.window.close()


@pytest.mark.parametrize("new", INPUTS)
@pytest.mark.parametrize("kept", ["title", "saved", "pages"])
def test_only_retyping_changes_a_kept_page(user, path, new, kept):
    if kept == "title":
        user.plan("Mine")
    else:
        user.press("Ctrl+S" if kept == "saved" else "Ctrl+D")
    user.wait()
    count, before = len(user.pages), user.model.page
    INPUTS[new](user)
    adds = new in ("open", "pasted graph", "pick")
    assert len(user.pages) == count + adds
    assert (before.source in [page.source for page in user.pages[count - 1 :]]) == adds
    assert user.model.page.title == ("" if adds else before.title)


def test_results_in_a_document_are_not_typed_over_but_can_be_read_again(user):
    user.press("Ctrl+D")
    INPUTS["open"](user)
    user.click(user.window.input.file.read_as)
    user.wait()
    user.click(user.dialog(ReadAsDialog).confirm)
    user.activate()
    user.type("3, -1")
    assert [page.name for page in user.pages[2:]] == ["letters.csv", "Z = {3, −1}"]


def test_looking_through_a_gallery_takes_one_page(user):
    user.press("Ctrl+D")
    user.type("0")
    user.press("Ctrl+5")
    user.wait()
    user.click(user.window.area.explore.tournaments.strip.buttons[3])
    user.wait()
    user.click_row(user.window.area.explore.tournaments.gallery.list, 0)
    pick(user, 2)
    assert [page.name for page in user.pages[1:]] == ["Z = {0}", "Imbalances 0⁽⁷⁾, no. 3"]


@pytest.mark.parametrize("planned_there", [False, True])
def test_a_pick_leaves_its_page_as_it_was_prepared(user, planned_there):
    user.type("3, -1")
    user.plan("Picture")
    user.press("Ctrl+5")
    user.wait()
    if planned_there:
        user.plan("Gallery")
    user.click_row(user.window.area.explore.tournaments.gallery.list, 0)
    assert [page.exploration.is_open for page in user.pages] == [planned_there, False]


def test_a_click_in_the_atlas_leaves_a_titled_page_alone(user):
    user.plan("Mine")
    user.press("Ctrl+5")
    explore = user.window.area.explore
    user.click(explore.tabBar(), explore.tabBar().tabRect(1).center())
    user.wait()
    for x in 4, 8:
        left, top, _, _ = explore.atlas.grid.places.box(x, 6)
        user.click(explore.atlas.grid, QPointF(left + 3, top + 3))
    assert [page.subject for page in user.pages] == ["Z = {4, 2, −2}", "Z = {8, −6}"]
    assert [page.exploration.is_open for page in user.pages] == [False, True]


def test_a_slip_that_is_taken_back_keeps_the_step(user):
    user.press("Left", "Ctrl+L", "End", "4", "Backspace", "Return")
    assert (user.model.frame.index, user.model.page.step) == (20, 20)


def test_save_keeps_both_edits(user, path):
    user.press("C")
    user.type("3, -1")
    user.press("C", "Ctrl+Q")
    user.answer("Save")
    user.qtbot.waitUntil(user.window.isHidden)
    assert [page.edits.converse for page in read_document(path.read_bytes()).pages] == [True, True]


def test_an_export_is_no_save(user, tmp_path):
    user.rename("Ann")
    user.export("d6", tmp_path / "a.d6")
    user.press("Ctrl+N")
    assert "Save your work" in user.dialog().text()


def test_a_full_document_refuses_and_keeps_its_work(user, monkeypatch):
    monkeypatch.setattr(document, "MAX_PAGES", 1)
    user.press("C")
    user.type("3, -1")
    assert "needs a new page" in user.window.input.problem.text()
    INPUTS["open"](user)
    assert "needs a new page" in user.dialog().text()
    assert user.model.page.edits.converse


def test_adding_a_page_without_the_menu(user):
    user.press("C", "Ctrl+M")
    QTest.keyClicks(QApplication.focusWidget(), "3,-1")
    user.click(user.window.pages.add)
    assert [(p.name[4:], p.has_work) for p in user.pages] == [
        ("{4, 2, −2}", True), ("{3, −1}", False), ("{3, −1}", False)
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("index", "to", "titles"), [(0, 1, "BACD"), (0, 3, "BCDA"), (3, 0, "DABC"), (2, 1, "ACBD")]
)
def test_dragging_a_tab_moves_its_page(user, index, to, titles):
    for title in "ABCD":
        user.plan(title)
        if title != "D":
            user.click(user.window.pages.add)
    tabs = user.window.pages.tabs
    user.drag_tab(index, to)
    assert "".join(page.title for page in user.pages) == titles
    assert [tabs.tabText(i) for i in range(4)] == [f"{i + 1}. {t}" for i, t in enumerate(titles)]
    assert tabs.currentIndex() == user.model.document.current == to
    sides = QTabBar.ButtonPosition.RightSide, QTabBar.ButtonPosition.LeftSide
    user.click(next(filter(None, (tabs.tabButton(1, side) for side in sides))))
    assert "".join(page.title for page in user.pages) == titles[0] + titles[2:]
    assert to == 1 or user.model.page.title == "ABCD"[index]
    user.press("Ctrl+Z", "Ctrl+Z")
    assert "".join(page.title for page in user.pages) == "ABCD"


def test_the_field_keeps_its_editing_keys_and_not_the_commands(user):
    user.press("V", "M", "Ctrl+L", "End", "Ctrl+Backspace")
    assert "2" not in user.window.input.field.text()[4:]
    assert user.pages[0].arrangement.marked_vertices
    user.press("Ctrl+E")
    assert user.dialog(ExportDialog)


def test_typing_on_two_pages_is_two_changes(user):
    user.press("Ctrl+D", "Ctrl+PgUp", "Ctrl+L", "3", "Ctrl+PgDown", "Ctrl+A", "5", "Ctrl+Z")
    assert [page.name for page in user.pages] == ["Z = {3}", "Z = {4, 2, −2}"]


def test_redo_brings_a_page_back_at_its_step(user):
    user.press("Ctrl+D", "Home", "Right", "Ctrl+Z", "Ctrl+Y")
    assert [page.step for page in user.pages] == [None, 1]


def test_the_views_of_a_saved_talk_are_worth_saving(user, path):
    user.press("Ctrl+S")
    user.wait()
    user.press("Left")
    assert not user.window.isWindowModified()
    user.press("Ctrl+D", "Ctrl+S")
    user.wait()
    for there, back in ("Ctrl+2", "Ctrl+1"), ("Ctrl+5", "Ctrl+1"):
        user.press(there)
        assert user.window.isWindowModified()
        user.press(back)
        assert not user.window.isWindowModified()


def test_too_many_words_are_refused_and_kept(user):
    user.press("Shift+F2")
    dialog = user.dialog(TalkPlanDialog)
    dialog.words.setPlainText("a" * 503)
    assert "3 characters more" in dialog.problem.text()
    assert not dialog.confirm.isEnabled()


def test_a_pick_is_described_as_it_is_now(user, path):
    user.type("0, 0, 0")
    user.press("Ctrl+5")
    user.wait()
    user.click(user.window.area.explore.tournaments.strip.buttons[1])
    user.wait()
    user.click_row(user.window.area.explore.tournaments.gallery.list, 0)
    assert "0⁽³⁾, no. 1" in said(user)
    user.press("R")
    user.click(user.window.canvas.circle, (user.vertex(0) + user.vertex(1)) / 2)
    assert "Imbalances 2, 0, −2" in said(user)
    assert "0⁽³⁾" not in said(user) + user.window.windowTitle()
    user.press("Ctrl+S")
    user.wait()
    assert b"Imbalances" not in path.read_bytes()


def test_opened_results_are_described_as_they_are_now(user, tmp_path):
    (tmp_path / "a.csv").write_text(
        "winner,loser,weather\na,b,wet\nb,a,dry\nc,a,wet\nc,d,wet\nd,b,wet"
    )
    user.open(tmp_path / "a.csv")
    assert "1 pair tied and 2 pairs missing" in said(user)
    a, b, c, d = map(user.graph.names.index, "abcd")
    for (one, other), left in (
        ((a, b), "2 pairs missing"),
        ((b, c), "1 pair missing"),
        ((a, d), ""),
    ):
        user.click(user.window.canvas.circle, user.vertex(one) * 0.75 + user.vertex(other) * 0.25)
        assert left in said(user)
        assert not any(word in said(user) for word in ("tied", "weather"))
    assert "pair" not in said(user)
    assert not user.window.transport.buttons["play"].isVisible()
    assert not user.window.commands.actions["play"].isEnabled()
    user.press("Left")
    assert "1 pair tied" in said(user)


def test_the_warning_is_about_what_is_drawn(user):
    user.type("2, -6")
    seen = []
    for key in "Home", "Right", "Right", "Right", "End":
        user.press(key)
        seen.append(user.window.canvas.warning.text())
    assert seen == ["", "", "", "Not a tournament", "Not a tournament: near tournament"]


@pytest.mark.parametrize(("removed", "shown"), [(0, "3,-1"), (1, "5,-1"), (2, "3,-1")])
def test_removing_a_page_by_its_tab_leaves_the_right_one_on_show(user, removed, shown):
    for text in "3,-1", "5,-1", "7,-1":
        user.press("Ctrl+M")
        user.type(text)
    user.press("Ctrl+PgUp", "Ctrl+PgUp")
    tabs = user.window.pages.tabs
    user.click(next(filter(None, (tabs.tabButton(removed, side) for side in tabs.ButtonPosition))))
    assert (len(user.pages), user.model.entry.text) == (3, shown)
