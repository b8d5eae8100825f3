"""Controls stay where they are, a click lands where it was aimed, and looking changes nothing."""

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QTabBar

from tis_gui.documents.reading import read_document
from tis_gui.documents.talk import Extent
from tis_gui.ui.dialogs.export import ExportDialog

NARROWEST_MIDDLE = 560


def place(user, widget):
    QApplication.processEvents()
    return widget.mapTo(user.window, QPoint()), widget.size()


def narrow(user):
    user.window.setMinimumWidth(1)
    spare = user.window.pages.parentWidget().width() - NARROWEST_MIDDLE
    user.window.resize(user.window.width() - spare, 600)
    QApplication.processEvents()


def double_click(user, widget, point=None):
    """Through the window, which finds the widget anew for each click."""
    QApplication.processEvents()
    point = widget.mapTo(user.window, point or widget.rect().center())
    QTest.mouseDClick(user.window.windowHandle(), Qt.MouseButton.LeftButton, pos=point, delay=30)
    user.wait()


def visible_button(user, text):
    QApplication.processEvents()
    buttons = user.window.findChildren(QAbstractButton)
    return next((one for one in buttons if one.text() == text and one.isVisible()), None)


def test_the_tabs_stand_in_the_order_of_their_keys(user):
    buttons = sorted(user.window.view_bar.buttons.values(), key=lambda one: one.x())
    for number, tab in enumerate(buttons[:5], 1):
        user.press(f"Ctrl+{number}")
        assert tab.isChecked()
    user.click(buttons[2])
    assert user.model.view == "both"


@pytest.mark.parametrize("keys", ["Ctrl+4", "Ctrl+3", "Ctrl+5", "Ctrl+2 R", "Home", "T", "Ctrl+D"])
def test_the_bar_above_the_picture_stays_put(user, keys):
    narrow(user)
    buttons = user.window.view_bar.buttons.values()
    before = [place(user, one) for one in buttons]
    user.press(*keys.split())
    user.wait()
    assert [place(user, one) for one in buttons] == before
    assert all(one.width() >= one.sizeHint().width() for one in buttons)


@pytest.mark.parametrize("keys", ["Home", "Space", "Ctrl+D", "C"])
def test_the_transport_stays_put_on_one_row(user, keys):
    narrow(user)
    transport = user.window.transport
    controls = *transport.buttons.values(), transport.timeline
    before = [place(user, one) for one in controls]
    user.press(*keys.split())
    assert [place(user, one) for one in controls] == before
    assert transport.height() == transport.timeline.height()


def test_the_page_tabs_stay_put_from_page_to_page(user):
    user.press("Ctrl+D")
    widgets = user.window.pages.tabs, user.window.view_bar.buttons["export"]
    before = [place(user, widget) for widget in widgets]
    for key in "T", "F", "Ctrl+5":
        user.press(key)
        assert [place(user, widget) for widget in widgets] == before, key


def test_a_second_page_brings_the_tabs_into_view(user):
    user.press("T")
    QApplication.processEvents()
    tabs = user.window.pages.tabs
    assert tabs.visibleRegion().contains(tabs.tabRect(1).center())
    assert tabs.height() > tabs.fontMetrics().height()


def test_seven_page_tabs_are_all_in_view(user):
    narrow(user)
    user.do("lecture")
    user.wait()
    tabs = user.window.pages.tabs
    assert tabs.count() == 7
    assert tabs.tabRect(6).right() <= tabs.width()


def test_short_page_tabs_stand_apart(user):
    user.plan("A")
    user.press(*["Ctrl+D"] * 5)
    QApplication.processEvents()
    tabs = user.window.pages.tabs
    image = tabs.grab().toImage()
    for index in range(tabs.count()):
        box = tabs.tabRect(index)
        assert box.width() >= tabs.fontMetrics().horizontalAdvance(tabs.tabText(index)) + 16
        assert image.pixelColor(box.right(), 3) != image.pixelColor(box.right() - 2, 3)


def test_a_double_click_on_try_it_yourself_only_starts_the_exercise(user):
    double_click(user, user.window.transport.buttons["try"])
    assert user.model.page.sketch.arcs == ()


def test_a_double_click_on_a_tile_does_nothing_to_the_picture_that_follows(user):
    user.press("Ctrl+5")
    user.wait()
    tiles = user.window.area.explore.tournaments.gallery.list
    presses = []
    user.window.canvas.circle.mouseDoubleClickEvent = presses.append
    double_click(user, tiles.viewport(), QPoint(80, 80))
    assert user.model.page.is_pick
    assert not presses


def test_a_double_click_removes_one_page(user):
    user.press("Ctrl+D", "Ctrl+D")
    tabs = user.window.pages.tabs
    crosses = (tabs.tabButton(0, side) for side in QTabBar.ButtonPosition)
    double_click(user, next(filter(None, crosses)))
    assert len(user.pages) == 2


def test_two_quick_clicks_on_an_arrow_are_two_steps(user):
    user.press("Home")
    double_click(user, user.window.transport.buttons["forward"])
    assert user.model.frame.index == 2


def test_the_first_start_offers_the_lecture(user):
    user.click(visible_button(user, "Open the example lecture"))
    user.wait()
    assert user.model.page.title == "Imbalances"
    assert not visible_button(user, "Open the example lecture")


def test_the_offer_can_be_declined(user):
    user.click(visible_button(user, "No, thanks"))
    assert not visible_button(user, "Open the example lecture")


def test_the_second_start_offers_nothing(user):
    user.restart()
    assert not visible_button(user, "Open the example lecture")


def test_the_set_of_a_page_with_title_and_words_is_corrected_in_place(user):
    user.plan("Mine", "My words.")
    user.type("3, -1")
    (page,) = user.pages
    assert page.subject == "Z = {3, −1}"
    assert page.title == "Mine"
    assert page.talk.words == "My words."
    assert "keeps your words" in user.window.status.currentMessage()
    user.press("Ctrl+Z")
    assert user.model.page.subject == "Z = {4, 2, −2}"


def test_another_kind_of_question_leaves_a_page_with_words_alone(user):
    user.plan("Mine", "My words.")
    user.choose(user.window.input.kind, "score-set")
    user.wait()
    assert len(user.pages) > 1
    assert user.pages[0].subject == "Z = {4, 2, −2}"
    assert user.pages[0].talk.words == "My words."


def test_a_page_that_is_no_talk_any_more_follows_its_step_again(user):
    user.plan("Mine")
    user.plan(" ")
    user.press("Home", "Right")
    assert user.model.page.talk_step == 1


@pytest.mark.parametrize("keys", [("End", "C"), ("Ctrl+D", "Right")])
def test_an_edit_and_a_copy_keep_the_step_of_the_talk(user, keys):
    user.press("Home", "Right")
    user.plan("Mine")
    user.press(*keys)
    user.wait()
    assert user.model.page.talk_step == 1


def test_undoing_a_title_keeps_the_step_of_a_saved_talk(user, path):
    user.press("Ctrl+D", "Home", "Right")
    user.plan("Mine")
    user.press("Ctrl+S")
    user.wait()
    user.press("Right", "Ctrl+Z")
    assert saved_step(user, path) == 1


def test_the_step_of_a_talk_comes_back_with_its_set(user):
    user.press("Home", "Right")
    user.plan("Mine")
    user.type("6, -4, -2")
    assert user.model.page.talk_step is None
    assert "The talk now shows the result" in user.window.status.currentMessage()
    user.type("4, 2, -2")
    assert user.model.page.talk_step == 1


def test_a_slip_in_the_set_of_an_opened_talk_keeps_its_step(user, path):
    user.press("Home", "Right")
    user.plan("Mine")
    user.press("Ctrl+S")
    user.wait()
    user.restart()
    user.open(path)
    user.press("Ctrl+L", "End", "0", "Backspace", "Return")
    user.wait()
    assert user.model.page.talk_step == 1
    assert not user.window.isWindowModified()


def test_a_correction_says_only_what_the_page_has(user):
    user.press("Home", "Right")
    user.plan("Mine", extent=Extent.ALL)
    user.type("6, -4, -2")
    assert user.window.status.currentMessage().startswith("This page keeps its title.")


def test_the_number_line_and_the_method_correct_a_page_with_words(user):
    user.plan("Mine", "My words.")
    line = user.window.input.number_line
    user.click(line, line.cell(6).center())
    user.click(user.window.input.construction.smallest)
    user.wait()
    (page,) = user.pages
    assert (page.source.question.values, page.source.question.smallest) == ((6, 4, 2, -2), True)
    assert page.talk.words == "My words."


def test_undoing_a_plan_lets_the_talk_follow_the_step_again(user):
    user.press("Ctrl+D", "Home", "Right")
    user.plan("Mine")
    user.press("Ctrl+Z", "Right", "Right")
    assert user.model.page.talk_step == 3


@pytest.fixture
def talk(user, path):
    """Two pages, of which the second was saved at its second step."""
    user.press("Ctrl+D", "Home", "Right", "Ctrl+S")
    user.wait()
    return path


def saved_step(user, path):
    user.press("Ctrl+S")
    user.wait()
    return read_document(path.read_bytes()).pages[1].step


@pytest.mark.parametrize("reopened", [False, True])
def test_looking_at_another_step_leaves_a_saved_talk_alone(user, talk, reopened):
    if reopened:
        user.restart()
    user.press("Right", "Right")
    assert not user.window.isWindowModified()
    assert saved_step(user, talk) == 1
    user.press("Shift+F5")
    assert user.model.frame.index == 1


def test_an_undo_does_not_let_the_talk_follow_the_step_again(user, path):
    user.press("Ctrl+D", "Left", "V", "M", "Ctrl+S")
    user.wait()
    step = user.model.frame.index
    user.press("Ctrl+Z", "Left")
    assert saved_step(user, path) == step


def test_the_talk_takes_another_step_on_request(user, talk):
    assert not visible_button(user, "Use this step")
    user.press("Right")
    user.click(visible_button(user, "Use this step"))
    assert saved_step(user, talk) == 2
    user.press("Ctrl+Z")
    assert saved_step(user, talk) == 1


def test_only_a_new_extent_moves_the_talk_to_the_step_on_screen(user, talk):
    user.press("Right")
    user.plan("A title")
    assert saved_step(user, talk) == 1
    user.plan(extent=Extent.PICTURE)
    assert saved_step(user, talk) == 2


def test_an_export_can_leave_out_the_selected_vertex(user, tmp_path):
    user.export("tikz", tmp_path / "plain.tikz")
    user.press("V")
    user.export("tikz", tmp_path / "selected.tikz")
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    assert dialog.highlight.isVisible()
    user.click(dialog.highlight)
    user.fill(dialog.path, tmp_path / "without.tikz")
    user.click(dialog.confirm)
    user.wait()
    plain = (tmp_path / "plain.tikz").read_bytes()
    assert (tmp_path / "selected.tikz").read_bytes() != plain
    assert (tmp_path / "without.tikz").read_bytes() == plain


def test_a_sort_moves_no_tile_under_the_pointer(user):
    user.type("0")
    user.model.explore(is_open=True, sequence=((0, 9),))
    user.wait()
    gallery = user.window.area.explore.tournaments.gallery
    user.choose(gallery.query.sort, "-automorphisms")
    user.wait()
    final = gallery.list.exhibits
    gallery.list.show_exhibits(final[::-1], ())  # as they stood earlier in the sort
    user.move(gallery.list.viewport(), QPoint(50, 50))
    user.model.gallery.changed.emit()
    assert gallery.list.exhibits == final[::-1]
    QApplication.sendEvent(gallery.list.viewport(), QEvent(QEvent.Type.Leave))
    assert gallery.list.exhibits == final


@pytest.mark.parametrize(
    ("kind", "text", "name"),
    [
        ("score-set", "1, 3", "Gallery: same imbalance set as Scores {3, 1}"),
        ("imbalance-sequence", "3, -1, -1, -1", "Gallery: Z = {3, −1}"),
    ],
)
def test_a_gallery_is_named_for_what_its_tournaments_share(user, kind, text, name):
    user.choose(user.window.input.kind, kind)
    user.type(text)
    user.press("Ctrl+5")
    user.wait()
    assert user.window.windowTitle().startswith(name)
