"""A talk shows what was prepared, and only reads."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from tis_gui.documents.talk import Extent
from tis_gui.documents.writing import document_bytes
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.state.jobs import Lane

import support


@pytest.fixture
def prepared(user):
    """Step 20 of {4, 2, −2} on, a held picture of {2, −6}, and the stages of {3, −1}."""
    user.press("Left", "Left", "Ctrl+M")
    user.type("2, -6")
    user.plan("Guess", "Hands up.", Extent.PICTURE, hold=True)
    user.press("Ctrl+M")
    user.type("3, -1")
    user.plan(extent=Extent.STAGES)
    return user


def sight(user):
    model = user.model
    return model.talk.place, "asking" if model.display.asking else model.frame.index + 1


def said(user):
    return [label.text() for label in user.window.findChildren(QLabel) if label.isVisible()]


def test_the_clicker_and_the_slides_follow_each_page(prepared, tmp_path):
    user = prepared
    expected = [(0, 20), (0, 21), (0, 22), (1, "asking"), (1, 13), (2, 1), (2, 2), (2, 3), (2, 4)]
    expected.append((2, 8))
    user.export("slides", tmp_path / "a.pdf")
    slides = support.run("pdftotext", tmp_path / "a.pdf", "-").split("\f")[1:-1]
    for slide, (_, step) in zip(slides, expected, strict=True):
        assert ("Is there" if step == "asking" else f"step {step} of") in slide
    user.press("F5")
    for key, sights in ("PgDown", expected), ("PgUp", expected[::-1]):
        for wanted in sights:
            assert sight(user) == wanted
            user.press(key)
        assert sight(user) == sights[-1]


def test_a_held_verdict_shows_nothing_of_the_answer(prepared):
    user, window = prepared, prepared.window
    user.press("Ctrl+PgUp", "Shift+F5", "End", "C", "Space", "Ctrl+Right")
    assert said(user) == ["Page 2 of 3", "Guess", "Z = {2, −6}", "Hands up."]
    assert not (window.canvas.isVisible() or window.transport.isVisible())
    assert (
        window.area.heading.headline.font().pixelSize()
        > window.area.heading.subject.font().pixelSize()
    )
    user.press("Right")
    assert "✗ No tournament" in said(user)
    assert (window.canvas.isVisible(), window.area.projection.isVisible()) == (True, False)


def test_nothing_in_a_talk_reaches_the_document(prepared, path):
    user = prepared
    before, undo = document_bytes(user.pages), user.model.document.undo_text
    user.press("F5", "Ctrl+Z", "PgDown", "V", "M", "C", "Ctrl+2", "Ctrl+M", "Ctrl+D", "Ctrl+N")
    assert user.graph.imbalance_set == {-4, -2, 2}
    assert "Page 1 of 3 · Changed for now, and not kept" in said(user)
    user.press("Ctrl+Shift+PgDown", "Ctrl+S", "5", "Return", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    user.open(support.data("inputs/letters.csv"))
    assert (user.model.talk.is_question, user.graph.order) == (True, 5)
    user.press("Ctrl+PgDown", "Ctrl+PgUp")
    assert (sight(user), user.model.view, user.model.page.has_work) == ((0, 20), "circle", False)
    user.press("Esc")
    assert document_bytes(user.pages) == path.read_bytes() == before
    assert (user.model.document.current, user.model.document.undo_text) == (0, undo)
    assert (user.window.isFullScreen(), user.model.frame.index) == (False, 19)


def test_work_begun_in_a_talk_does_not_end_in_the_document(user):
    user.type("59, 1, -1")
    user.press("F5", "A")
    user.window.files.open(support.data("inputs/letters.csv"))
    assert {job.lane for job in user.model.jobs.current} >= {Lane.TRIANGLES, Lane.OPEN}
    user.window.presenter.leave()
    user.wait()
    assert (len(user.pages), user.model.page.has_work, user.graph.order) == (1, False, 62)


def test_a_question_from_the_audience(user):
    user.press("F5", "Home", "Right", "2")
    heading = user.window.area.heading
    QTest.keyClicks(QApplication.focusWidget(), ", -6")
    user.press("Return")
    assert (heading.headline.text(), heading.verdict.text()) == ("Z = {2, −6}", "✗ No tournament")
    user.press("Left", "End", "C", "Esc")
    assert (heading.headline.text(), user.model.frame.index) == ("Z = {4, 2, −2}", 1)
    assert user.window.isFullScreen()


def test_one_bare_page_can_be_walked_both_ways(user):
    user.press("F5", "Left", "Left")
    assert sight(user) == (0, 20)
    user.press("Esc")
    assert user.model.frame.is_last


def test_off_the_plan_each_step_is_shown(prepared):
    prepared.press("Shift+F5")
    prepared.model.position.go_to(4)
    seen = [sight(prepared)[1]]
    for _ in range(3):
        prepared.press("Right")
        seen.append(sight(prepared)[1])
    assert seen == [5, 6, 7, 8]


def test_a_gallery_and_the_atlas_are_saved_and_presented(user, path):
    user.type("3, 1, -1, -3")
    user.press("Ctrl+5")
    user.wait()
    explore = user.window.area.explore
    user.click(explore.tournaments.strip.buttons[1])
    user.wait()
    user.click_row(explore.tournaments.sequences, 2)
    user.press("Ctrl+D")
    user.click(explore.tabBar(), explore.tabBar().tabRect(1).center())
    user.choose(explore.atlas.controls.widgets["size"], "8")
    user.fill(explore.atlas.fixed, "1")
    user.press("Ctrl+S")
    user.wait()
    user.restart()
    atlas = user.window.area.explore.atlas
    assert (atlas.isVisible(), atlas.fixed.text(), atlas.parity.currentText()) == (True, "1", "Odd")
    assert len(atlas.cells) == 64
    user.press("Ctrl+PgUp")
    user.wait()
    assert "All 4 are shown" in user.window.area.explore.tournaments.gallery.summary.text()
    user.press("F5")
    for headline, part in (
        ("Imbalances 3⁽²⁾, 1, −1, −3⁽²⁾", "All 4 "),
        ("Atlas of smallest orders", "fewest"),
    ):
        user.wait()
        assert (user.window.canvas.isVisible(), user.window.area.projection.isVisible()) == (
            False,
            True,
        )
        assert user.window.area.heading.headline.text() == headline
        assert part in user.window.area.heading.caption.text()
        user.press("PgDown")
    user.press("Esc")
    user.wait()
    assert (user.window.area.explore.isVisible(), user.window.isWindowModified()) == (True, False)


def test_a_sequence_far_down_the_list_is_found_again(user):
    user.type("5, 3, 1, -1, -3, -5")
    user.press("Ctrl+5")
    user.wait()
    tab = user.window.area.explore.tournaments
    user.fill(tab.strip.jump, 42)
    QTest.keyClick(tab.strip.jump, Qt.Key.Key_Return)
    user.wait()
    tab.sequences.scrollToBottom()
    user.wait()
    tab.sequences.setCurrentIndex(tab.sequences.model().index(45, 0))
    user.restart()
    tab = user.window.area.explore.tournaments
    assert (tab.strip.order, tab.sequences.currentIndex().row()) == (42, 45)


def test_opening_a_document_ends_the_talk(user):
    user.press("F5")
    user.open(support.data("version-2.tis"))
    assert (user.window.isFullScreen(), user.model.page.title) == (False, "Guess")


@pytest.mark.parametrize(("keys", "scope"), [([], "every step"), (["Left"], "page of the talk")])
def test_slides_of_one_page_at_its_result_have_every_step(user, keys, scope):
    user.press(*keys)
    user.do("export slides")
    assert user.dialog(ExportDialog).scope.currentData() == scope
