"""A talk can be run by a clicker, a mouse or a finger, and leaving it loses nothing."""

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QMessageBox
from test_drawing import arcs, beats
from test_presenting import prepared, sight  # noqa: F401
from test_touch import hand  # noqa: F401

from tis_gui.documents.reading import read_document
from tis_gui.documents.talk import Extent

import support

CORNER = QPoint(3, 3)


def present(user, key="F5"):
    user.press(key)
    user.wait()
    user.activate()
    QApplication.processEvents()


def click(user, widget, point=CORNER):
    """Through the window, so that a click which a widget ignores goes on to its parent."""
    QApplication.processEvents()
    assert widget.isVisible()
    place = widget.mapTo(user.window, point)
    QTest.mouseClick(user.window.windowHandle(), Qt.MouseButton.LeftButton, pos=place)


def verdict(user):
    label = user.window.area.heading.verdict
    return label.text() if label.isVisible() else ""


def asks(user):
    return any(box.isVisible() for box in user.window.findChildren(QMessageBox))


@pytest.fixture
def talk(request):
    user = request.getfixturevalue("prepared")
    present(user)
    return user


@pytest.fixture
def finger(request):
    return request.getfixturevalue("hand")


@pytest.fixture
def exercise(user):
    """A construction, and then a titled drawing on which the class has made one move."""
    user.press("Ctrl+D")
    user.do("draw")
    user.plan("Five")
    present(user, "Shift+F5")
    beats(user, 0, 1)
    return user


@pytest.fixture
def held(user):
    user.plan("Guess", extent=Extent.ALL, hold=True)
    present(user)
    return user


def test_a_click_anywhere_and_the_arrows_turn_steps(talk):
    area = talk.window.area
    seen = []
    for widget in (
        area.canvas.circle,
        area.caption.text,
        area.heading.headline,
        area.canvas.legend,
    ):
        click(talk, widget)
        seen.append(sight(talk))
        if talk.model.display.asking:
            click(talk, area.projection)
    assert seen == [(0, 21), (0, 22), (1, "asking"), (2, 1)]
    click(talk, area.canvas.chart)
    talk.press("Down", "Down", "Up")
    assert sight(talk) == (2, 3)
    talk.press("Up", "Up", "Up", "Up", "Down")
    assert sight(talk) == (1, 13)


def test_a_click_that_has_another_meaning_turns_nothing(talk, finger):
    circle = talk.window.canvas.circle
    finger.tap(circle, talk.vertex(1))
    assert talk.model.selection.vertex == 1
    finger.tap(circle, CORNER)
    assert (talk.model.selection.vertex, sight(talk)) == (None, (0, 20))
    talk.drag(circle, CORNER, CORNER + QPoint(40, 0))
    assert sight(talk) == (0, 20)
    finger.tap(circle, CORNER)
    assert sight(talk) == (0, 21)
    talk.press("R")
    click(talk, circle)
    assert sight(talk) == (0, 22)


def test_outside_a_talk_a_click_turns_nothing(user):
    user.press("Left")
    for widget in user.window.canvas.circle, user.window.canvas.legend:
        click(user, widget)
    assert user.model.frame.index == 20


def test_a_click_that_misses_in_an_exercise_stays_there(user):
    present(user)
    user.press("T")
    for widget in user.window.canvas.circle, user.window.area.heading.headline:
        click(user, widget)
    assert user.model.page.sketch


@pytest.mark.parametrize("key", ["B", ".", "Ctrl+B"])
@pytest.mark.parametrize("again", ["B", "PgDown", "Esc", "C"])
def test_a_key_blanks_the_screen_and_any_key_only_brings_it_back(talk, key, again):
    talk.press("V", key)
    image = talk.window.grab().toImage()
    points = [(x, y) for x in range(0, image.width(), 9) for y in range(0, image.height(), 9)]
    assert {image.pixelColor(*point).name() for point in points} == {"#000000"}
    talk.press(again)
    assert not talk.window.blank_screen.isVisible()
    assert (sight(talk), talk.model.page.has_work) == ((0, 20), False)
    talk.press("Right")
    assert sight(talk) == (0, 21)


def test_the_blanking_keys_are_borrowed_only_in_a_talk(user):
    user.press("V", ".")
    assert user.model.page.arrangement.seats
    user.type("3, -1")
    user.press("T")
    beats(user, 1, 0)
    present(user, "Shift+F5")
    user.press("B", "B")
    assert arcs(user) == ((1, 0),)
    user.press("Esc", "B")
    assert (arcs(user), user.model.display.blank) == ((), False)


def test_a_typed_full_stop_or_a_key_that_is_turned_off_blanks_nothing(talk):
    talk.press("2", ".")
    assert talk.window.area.heading.field.text() == "2."
    talk.do("single keys")
    talk.press("Esc", "B")
    assert not talk.model.display.blank
    talk.press("Ctrl+B")
    assert talk.model.display.blank


def test_a_finger_runs_a_whole_talk(talk, finger):
    window, controls = talk.window, talk.window.talk_controls
    buttons = controls.buttons
    for name in "forward", "forward", "back", "blank":
        finger.tap(buttons[name])
    finger.tap(window.blank_screen)
    assert (sight(talk), window.blank_screen.isVisible()) == ((0, 21), False)
    finger.tap(buttons["more"])
    finger.choose("Try it yourself")
    assert talk.model.page.sketch
    finger.tap(buttons["leave question"])
    for name in "forward", "forward", "reveal":
        finger.tap(buttons[name])
    assert verdict(talk) == "✗ No tournament"
    finger.tap(buttons["leave"])
    assert not window.isFullScreen()
    finger.tap(window.talk_bar.resume)
    assert (sight(talk), verdict(talk)) == ((1, 13), "✗ No tournament")


def test_any_page_is_reached_at_once(talk):
    pages = talk.window.talk_controls.pages
    talk.press("Ctrl+G")
    QTest.keyClicks(pages.view(), "3")
    QTest.keyClick(pages.view(), Qt.Key.Key_Return)
    assert sight(talk) == (2, 1)
    talk.activate()
    click(talk, pages)
    talk.move(pages.view().viewport(), QPoint(90, 45))  # or Qt takes it for the same click
    talk.click_row(pages.view(), 1)
    talk.activate()
    assert (sight(talk), pages.currentText()) == ((1, "asking"), "2. Guess")
    talk.press("Down", "Down")
    assert (sight(talk), pages.currentIndex()) == ((2, 1), 2)


def test_a_page_is_found_by_its_whole_number(user):
    user.press(*["Ctrl+D"] * 11)
    present(user)
    for number in 1, 11, 12, 2:
        user.press("Ctrl+G")
        QTest.keyClicks(user.window.talk_controls.pages.view(), f"{number}\r")
        user.activate()
        assert user.model.talk.place + 1 == number


def test_a_held_verdict_waits_for_the_result(held):
    held.press("Ctrl+5")
    for step in range(1, 22):
        held.press("Right")
        assert (sight(held), verdict(held)) == ((0, step), "")
    held.press("Right", "Left")
    assert verdict(held) == "✓ A tournament exists"


def test_a_page_of_one_picture_gives_its_verdict_with_that(user):
    user.press("Left")
    user.plan(extent=Extent.PICTURE, hold=True)
    user.press("F5", "Right")
    assert (sight(user), verdict(user)) == ((0, 21), "✓ A tournament exists")


def test_a_held_verdict_outlasts_a_question_and_a_pause_until_it_is_revealed(held):
    held.press("Right", "Right", "0", "Return")
    assert verdict(held)
    held.press("Esc", "Esc", "F6")
    assert (sight(held), verdict(held)) == ((0, 2), "")
    held.press("Ctrl+Shift+R")
    assert (sight(held), verdict(held)) == ((0, 2), "✓ A tournament exists")
    held.press("Left", "Left", "Right")
    assert (sight(held), verdict(held)) == ((0, 1), "")


@pytest.mark.parametrize("text", ["", ", -6", ", x", ", -"])
def test_one_escape_takes_back_what_is_being_typed(talk, text):
    talk.press("2")
    QTest.keyClicks(QApplication.focusWidget(), text)
    talk.press("Esc")
    assert (talk.model.talk.is_question, talk.window.area.heading.field.isVisible()) == (False,) * 2
    assert (sight(talk), talk.model.entry.values) == ((0, 20), (4, 2, -2))


def test_that_escape_leaves_an_earlier_question_on_the_screen(talk):
    talk.press("0", "Return", "2", "Esc")
    assert talk.model.entry.values == (0,)


def test_a_projected_gallery_comes_back_after_another_view(user):
    user.press("Ctrl+5")
    present(user)
    prepared_as = user.model.page.exploration
    user.press("Ctrl+1")
    assert user.window.canvas.isVisible()
    user.press("Ctrl+5")
    user.wait()
    assert user.window.area.projection.isVisible()
    assert user.window.area.projection.overview
    assert user.model.page.exploration == prepared_as


def test_a_gallery_that_is_opened_in_passing_leads_back_to_the_step(talk):
    talk.press("Ctrl+5")
    talk.wait()
    click(talk, talk.window.area.projection)
    assert (sight(talk), talk.window.canvas.isVisible()) == ((0, 20), True)


def test_a_talk_goes_on_from_where_it_stopped(talk):
    talk.press("Ctrl+PgDown", "Ctrl+PgDown", "Right", "Right", "Esc")
    assert talk.model.document.current == 2
    talk.press("Ctrl+Shift+PgUp", "Ctrl+PgUp", "F6")
    assert sight(talk) == (1, 3)
    talk.press("Esc")
    talk.type("5, -1")
    talk.press("F6")
    assert sight(talk) == (1, 1)
    talk.press("Ctrl+PgDown", "Right", "Esc")
    assert not talk.window.talk_bar.resume.isVisible()


def test_the_panels_suit_the_page_at_which_the_talk_stopped(user):
    user.press("Ctrl+D", "Ctrl+5", "F5", "Esc")
    assert user.window.sides.right.isVisible()


def test_a_kept_drawing_is_a_new_page_from_which_the_talk_goes_on(exercise):
    user, before = exercise, exercise.pages
    user.press("Esc")
    user.answer("Stay in the talk")
    assert (user.window.isFullScreen(), arcs(user)) == (True, ((0, 1),))
    user.press("Esc")
    user.answer("Keep")
    assert user.pages[:-1] == before
    assert (user.model.page.title, arcs(user)) == ("Five (in class)", ((0, 1),))
    user.press("F6")
    assert (user.model.talk.place, arcs(user)) == (len(before), ((0, 1),))
    user.press("Esc", "Ctrl+Z")
    assert len(user.pages) == len(before)


def test_drawings_that_have_left_the_screen_are_kept_too(exercise):
    user = exercise
    user.press("0", "Return", "Ctrl+PgUp", "Ctrl+PgUp", "T")
    beats(user, 2, 3)
    user.press("Esc", "Ctrl+Y", "Esc", "F5")
    assert "2 drawings" in user.dialog().text()
    user.answer("Keep")
    drawn = [page.sketch and page.sketch.arcs for page in user.pages]
    assert drawn == [None, ((2, 3),), None, (), ((0, 1),)]


def test_a_drawing_whose_moves_were_undone_is_not_asked_about(exercise):
    exercise.press("Ctrl+Z", "Esc")
    assert not (asks(exercise) or exercise.window.isFullScreen())


def test_closing_the_window_asks_about_the_drawing_first(exercise):
    assert not exercise.window.close()
    exercise.click(next(one for one in exercise.dialog().buttons() if one.text() == "&Keep"))
    assert exercise.pages[-1].sketch.arcs == ((0, 1),)
    assert "class" not in exercise.dialog().text()


def test_opening_another_document_asks_about_the_drawing(exercise, path):
    exercise.press("Ctrl+S")
    exercise.wait()
    exercise.open(support.data("version-2.tis"))
    exercise.answer("Stay in the talk")
    assert (exercise.window.isFullScreen(), arcs(exercise)) == (True, ((0, 1),))
    exercise.open(support.data("version-2.tis"))
    for label in "&Keep", "Save":
        exercise.click(next(one for one in exercise.dialog().buttons() if one.text() == label))
    exercise.wait()
    assert exercise.pages[0].title == "Guess"
    assert read_document(path.read_bytes()).pages[-1].sketch.arcs == ((0, 1),)


@pytest.mark.parametrize("leaving", ["Esc", "Right"])
def test_a_drawing_that_was_left_comes_back_whole(user, leaving):
    present(user)
    user.press("Home", "T")
    moves = (0, 1), (2, 3), (4, 5)
    for move in moves:
        beats(user, *move)
    user.press(leaving, "Ctrl+Y")
    assert arcs(user) == moves
    user.press("Ctrl+Z")
    assert arcs(user) == moves[:2]
    user.press("Ctrl+Y", "Ctrl+2", "Esc", "Esc")
    user.answer("Keep")
    assert user.pages[-1].sketch.arcs == moves


def test_a_button_leads_back_to_a_drawing_that_was_left(talk):
    back = talk.window.talk_controls.buttons["left drawing"]
    talk.press("T")
    beats(talk, 0, 10)
    drawn = arcs(talk)
    assert not back.isVisible()
    talk.press("Esc", "Ctrl+PgDown")
    assert not back.isVisible()
    talk.press("Ctrl+PgUp")
    talk.click(back)
    assert arcs(talk) == drawn and len(talk.model.talk.drawings) == 1


def test_a_finished_drawing_comes_back_finished(exercise):
    exercise.press("Esc")
    exercise.answer("Discard")
    exercise.type("3,-1")
    exercise.press("Home")
    present(exercise, "Shift+F5")
    exercise.press("T", "F", "End", "Esc", "Ctrl+Shift+T")
    assert exercise.graph.is_tournament


def undo_all(user, count):
    """The arcs that each of so many presses of Undo leaves."""
    left = []
    for _ in range(count):
        user.press("Ctrl+Z")
        left.append(arcs(user))
    return left


def test_moves_are_undone_and_redone_one_by_one_after_a_turn_of_the_page(exercise):
    beats(exercise, 2, 3)
    beats(exercise, 1, 4)
    exercise.press("Ctrl+Z", "Ctrl+PgUp", "Ctrl+PgDown", "Ctrl+Y")
    assert arcs(exercise) == ((0, 1), (2, 3), (1, 4))
    assert undo_all(exercise, 3) == [((0, 1), (2, 3)), ((0, 1),), ()]
    exercise.press("Esc")
    assert not asks(exercise)


@pytest.mark.parametrize(
    "away_and_back",
    [
        ["Ctrl+PgDown", "Ctrl+PgUp"],
        ["0", "Return", "Ctrl+PgDown", "Ctrl+PgUp"],
        ["Esc", "Ctrl+PgDown", "Ctrl+PgUp", "Ctrl+Y"],
        ["Esc", "Ctrl+Shift+T"],
        ["Esc", "0", "Return", "Esc", "Ctrl+Shift+T"],
    ],
    ids=" ".join,
)
def test_a_drawing_over_a_page_comes_back_with_its_history(user, away_and_back):
    user.press("Ctrl+D")
    present(user)
    user.press("Home", "T")
    beats(user, 0, 1)
    beats(user, 2, 3)
    user.press(*away_and_back)
    assert arcs(user) == ((0, 1), (2, 3))
    assert undo_all(user, 2) == [((0, 1),), ()]
    user.press("Ctrl+Z")
    assert not user.model.talk.is_question
    user.press("Esc")
    assert not asks(user)


def test_a_question_goes_with_a_turn_of_the_page_and_redo_brings_it_back(talk):
    talk.press("0", "Return", "Ctrl+PgDown", "Ctrl+PgUp")
    assert talk.model.entry.values == (4, 2, -2)
    assert sight(talk) == (0, 20)
    talk.press("Ctrl+Y")
    assert talk.model.entry.values == (0,)


def test_a_reversal_that_was_undone_is_not_asked_about(user):
    user.do("draw")
    beats(user, 0, 1)
    present(user)
    beats(user, 1, 0)
    user.press("Ctrl+Z", "Esc")
    assert not asks(user)


def test_a_finishing_that_was_undone_is_not_asked_about(user):
    user.type("3,-1")
    user.press("Home", "T")
    present(user, "Shift+F5")
    user.press("F", "End", "Ctrl+Z", "Esc")
    assert not asks(user)


def test_keep_leaves_out_a_move_that_was_undone(exercise):
    beats(exercise, 2, 3)
    exercise.press("Ctrl+PgUp", "Ctrl+PgDown", "Ctrl+Z", "Esc")
    exercise.answer("Keep")
    assert exercise.pages[-1].sketch.arcs == ((0, 1),)


@pytest.mark.parametrize("answer", ["Keep", "Discard"])
@pytest.mark.parametrize("detour", [[], ["Ctrl+PgDown", "Home", "Ctrl+PgUp"]], ids=str)
def test_a_talk_goes_on_from_the_step_that_a_drawing_interrupted(user, answer, detour):
    user.plan("Guess", extent=Extent.ALL, hold=True)
    user.press("Ctrl+D")
    present(user)
    user.press(*["Right"] * 6, "T")
    beats(user, 5, 6)
    user.press(*detour)
    user.click(user.window.talk_controls.buttons["leave"])
    user.answer(answer)
    assert bool(user.model.page.sketch) == (answer == "Keep")
    present(user, "F6")
    assert sight(user) == (0, 6)
    user.press("Right")
    assert sight(user) == (0, 7)
    assert verdict(user) == ""


def test_an_exercise_keeps_its_moves_under_another_drawing(exercise):
    exercise.do("draw")
    beats(exercise, 3, 4)
    exercise.press("Ctrl+PgUp", "Ctrl+PgDown")
    assert arcs(exercise) == ((3, 4),)
    exercise.press("Esc")
    assert arcs(exercise) == ((0, 1),)
    exercise.press("Ctrl+2", "Esc")
    assert "2 drawings" in exercise.dialog().text()


def test_no_banner_gives_away_a_held_no(user):
    user.type("6,-10")
    user.plan(extent=Extent.ALL, hold=True)
    present(user)
    user.press(*["Right"] * 6)
    banner = user.window.canvas.warning
    assert banner.isVisible() and not banner.text().strip()
    user.press("Ctrl+Shift+D")
    assert "Not a tournament" not in user.dialog(QDialog).text.toPlainText()
    user.dialog(QDialog).reject()
    user.activate()
    user.press("Ctrl+Shift+R")
    assert banner.text() == "Not a tournament"


def test_typing_goes_on_after_a_blank_screen(talk):
    talk.press("2", "Ctrl+B", "C")
    QTest.keyClicks(QApplication.focusWidget(), "1,-1")
    assert talk.model.entry.values == (21, -1)


def test_a_full_document_keeps_the_talk_and_its_drawing(exercise, monkeypatch):
    monkeypatch.setattr("tis_gui.ui.state.class_drawings.MAX_PAGES", len(exercise.pages))
    exercise.press("Esc")
    exercise.click(next(one for one in exercise.dialog().buttons() if one.text() == "&Keep"))
    assert "no room" in exercise.dialog().text()
    assert (exercise.window.isFullScreen(), arcs(exercise)) == (True, ((0, 1),))


@pytest.mark.parametrize("keys", [["Ctrl+PgDown"], ["0", "Return"], ["T", "H"]])
def test_the_controls_fit_a_small_screen(talk, keys):
    window = talk.window
    talk.press(*keys)
    window.showNormal()
    window.resize(910, 470)
    QApplication.processEvents()
    shown = [one for one in window.findChildren(QAbstractButton) if one.isVisible()]
    boxes = [QRect(one.mapTo(window, QPoint()), one.size()) for one in shown]
    assert window.size().toTuple() == (910, 470)
    for one, box in zip(shown, boxes, strict=True):
        assert window.rect().contains(box), one.text()
        assert sum(box.intersects(other) for other in boxes) == 1, one.text()
        assert one.width() >= one.sizeHint().width(), one.text()
    assert all(one.height() >= 24 for one in window.talk_controls.buttons.values())
