import threading

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
)

from tis_gui.core.numbers.least_order import least_imbalances
from tis_gui.questions import KINDS
from tis_gui.replay.run import Run
from tis_gui.ui import assets
from tis_gui.ui.dialogs.equal_sums import EqualSumsDialog
from tis_gui.ui.widgets import orders


@pytest.fixture
def held_builds(monkeypatch):
    """Large builds report progress until they are released or cancelled."""
    release, record = threading.Event(), Run.record

    def held(question, progress):
        while max(question.values) > 1000 and not release.wait(0.002):
            progress(0.5, "Joining the vertices")
        return record(question, progress)

    monkeypatch.setattr(Run, "record", held)
    return release


def test_it_opens_on_the_finished_example(user):
    panel = user.window.input
    assert (panel.field.text(), user.graph.order, user.model.frame.is_last) == (
        "4, 2, −2",
        13,
        True,
    )
    assert "exists" in panel.verdict.headline.text()
    assert panel.construction.paper_order.text() == "13 vertices"
    assert panel.construction.smallest_order.text() == "5 vertices"


def test_the_verdict_follows_each_key(user):
    panel = user.window.input
    user.press("Ctrl+L")
    QTest.keyClicks(panel.field, "6, -")
    assert not panel.problem.isVisible()
    QTest.keyClicks(panel.field, "10")
    assert "No tournament" in panel.verdict.headline.text()
    assert user.window.canvas.warning.text() == "Not a tournament: near tournament"
    QTest.keyClicks(panel.field, ", 0")
    assert "exists" in panel.verdict.headline.text()


def test_a_fault_keeps_the_last_picture_marked(user):
    user.press("Ctrl+L", "End")
    QTest.keyClicks(user.window.input.field, ", <b>")
    assert "<u>&lt;</u>" in user.window.input.problem.text()
    assert user.window.canvas.veil.isVisible()
    assert not user.window.input.verdict.isVisible()
    assert user.graph.order == 13
    user.press("Ctrl+Z")
    assert not user.window.canvas.veil.isVisible()
    assert user.window.input.field.text() == "4, 2, −2"


def test_a_dangling_sign_is_a_fault_after_all(user):
    user.type("3, -")
    assert user.window.input.problem.isVisible()


def test_a_digit_starts_a_new_input(user):
    user.press("3")
    QTest.keyClicks(QApplication.focusWidget(), ",-1")
    assert user.model.entry.question.values == (3, -1)


def test_the_number_line_by_mouse_and_keys(user):
    line = user.window.input.number_line
    user.click(line, line.cell(2).center())
    assert user.window.input.field.text() == "4, −2"
    line.setFocus()
    user.press("Left", "Left", "Left", "Left", "Space")
    assert user.graph.imbalance_set == {4, -2, -4}
    for value in 4, -2, -4, 1:
        user.click(line, line.cell(value).center())
    assert user.model.entry.question.values == (1,)


@pytest.mark.parametrize("key", KINDS)
def test_each_example_shows_what_it_promises(user, key):
    panel = user.window.input
    panel.kind.setFocus()
    user.press(*["Down"] * list(KINDS).index(key))
    for row, (_, purpose) in enumerate(assets.examples()[key]):
        menu = panel.examples.menu()
        menu.popup(QPoint())
        user.click(menu, menu.actionGeometry(menu.actions()[row]).center())
        user.wait()
        assert user.model.run.question.kind.key == key
        assert user.model.run.question.verdict.realizable != purpose.startswith("no:")
        if "vertices" in purpose:
            assert f"{user.graph.order:,} vertices" in purpose


def test_the_smallest_is_one_click_away(user):
    choice = user.window.input.construction
    user.click(choice.smallest)
    assert (user.graph.order, user.window.inspector.method.text()) == (5, "Smallest possible")
    user.click(choice.paper)
    user.type("2985, 2211, 951, -387, -2449, -2825, -451")
    assert user.model.run.graph is None
    user.click(choice.offer)
    user.wait()
    assert choice.smallest.isChecked()
    assert choice.smallest_order.text() == f"{user.graph.order:,} vertices"


def test_past_the_limit_there_is_still_an_answer(user):
    QApplication.clipboard().setText("1000000007, -3")
    user.press("Ctrl+L", "Ctrl+V")
    user.wait()
    assert "exists" in user.window.input.verdict.headline.text()
    assert "−3⁽¹⁰⁰⁰⁰⁰⁰⁰⁰⁷⁾" in user.window.explanation.text.toPlainText()


def test_a_long_paste_is_taken_whole(user):
    QApplication.clipboard().setText("\n".join(map(str, range(-99_999, 100_000, 2))))
    user.press("Ctrl+L", "Ctrl+V")
    user.wait()
    assert len(user.model.run.question.values) == 100_000
    assert user.window.input.construction.smallest_order.text() == "100,000 vertices"


def test_a_late_result_never_replaces_a_newer_one(user, held_builds):
    user.type("1001, -999", wait=False)
    user.type("3, -1", wait=False)
    held_builds.set()
    user.wait()
    assert user.graph.imbalance_set == {3, -1}


def test_progress_cancel_and_starting_again(user, held_builds):
    status = user.window.status
    user.type("1001, -999", wait=False)
    user.qtbot.waitUntil(lambda: status.cancel.isVisible() and status.bar.value() == 50)
    user.qtbot.waitUntil(user.window.canvas.veil.isVisible)
    user.click(status.cancel)
    user.wait()
    assert "Stopped" in user.window.input.notes.text()
    held_builds.set()
    user.press("Ctrl+L", "Return")
    user.wait()
    assert user.graph.order == 2000
    assert not user.window.canvas.veil.isVisible()


def test_a_stopped_search_shows_its_range_and_no_order(user, monkeypatch):
    def endless(values, progress):
        while values == (301, -99):
            progress(None, "The smallest order is between 302 and 400")
        return least_imbalances(values)

    monkeypatch.setattr(orders, "least_imbalances", endless)
    user.type("301, -99", wait=False)
    user.qtbot.waitUntil(lambda: "between" in user.window.status.activity.text())
    user.press("Esc")
    choice = user.window.input.construction
    assert (choice.smallest_order.text(), choice.remark.text()) == (
        "not known",
        "The smallest order is between 302 and 400.",
    )


def test_closing_during_work_ends_the_threads(user, held_builds):
    user.type("1001, -999", wait=False)
    assert not user.model.jobs.idle
    assert user.window.close()
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("tis")]


def test_an_unexpected_error_keeps_the_window_and_input(user, monkeypatch):
    monkeypatch.setattr(Run, "record", lambda *_: 1 / 0)
    user.press("Ctrl+L", "7")
    assert "ZeroDivisionError" in user.dialog().text()
    assert user.window.input.field.text() == "7"
    assert user.window.isVisible()
    user.crashes.clear()


def test_the_equal_sums_tool(user):
    user.window.commands.actions["equal sums"].trigger()
    tool = user.dialog(EqualSumsDialog)
    user.fill(tool.fields[0], "6")
    user.fill(tool.fields[1], "10")
    user.fill(tool.bound, 4)
    user.wait()
    assert "none" in tool.answer.text()
    user.fill(tool.bound, 5)
    user.wait()
    assert tool.answer.text() == "The only solution."
    assert tool.solutions.topLevelItem(0).text(0) == "5 × 6 = 10 + 10 + 10"
    user.fill(tool.fields[1], "2.5")
    user.wait()
    assert "<u>2.5</u>" in tool.problem.text()


def test_nothing_is_edited_during_a_build(user, held_builds):
    user.model.entry.enter_values({1001, -999})  # the last picture stays up meanwhile
    before = user.model.document.page
    user.press("C", "A")
    user.model.editor.reverse((0, 1))
    user.model.editor.mark(0)
    assert not user.model.editor.can_edit
    assert user.model.document.page is before
    held_builds.set()
    user.wait()
    assert user.model.editor.can_edit
