"""The accessibility tree and the announcements, as Qt hands them to any screen reader."""

import re
from functools import partial

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QLabel, QWidget

from tis_gui.ui.dialogs.description import DescriptionDialog
from tis_gui.ui.dialogs.talk_plan import TalkPlanDialog
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.views.graph_view import GraphView
from tis_gui.ui.widgets import speech
from tis_gui.ui.widgets.figure_view import FigureView

Text = QAccessible.Text


class Listener:
    def __init__(self, user):
        self.user = user
        self.said = []
        self.interruptions = []

    def updateAccessibility(self, event):
        self.said.append(event.message())
        if event.politeness() == QAccessible.AnnouncementPoliteness.Assertive:
            self.interruptions.append(event.message())

    AnnouncementPoliteness = QAccessible.AnnouncementPoliteness

    def hears(self):
        """All that is said until the window falls silent."""
        pauses = partial(self.user.window.findChildren, speech.AfterPause)
        self.user.wait()
        self.user.qtbot.waitUntil(lambda: not any(pause.is_waiting for pause in pauses()))
        said, self.said = self.said, []
        return " | ".join(said)

    def after(self, *keys):
        self.user.press(*keys)
        return self.hears()


@pytest.fixture
def listener(user, monkeypatch):
    listener = Listener(user)
    monkeypatch.setattr(speech, "QAccessible", listener)
    listener.hears()
    return listener


def test_only_the_settled_verdict_is_said(user, listener):
    user.press("Ctrl+L")
    QTest.keyClicks(user.window.input.field, "6,-10", delay=20)
    said = listener.hears()
    assert said.count("tournament.") >= 1 and said.count("Z = ") == 1
    assert "Z = {6, minus 10}. No tournament." in said
    assert speech.spoken(user.window.input.verdict.reason.text()) in said
    assert listener.after("Return") == ""
    user.type("4,2.5")
    assert speech.spoken(str(user.model.entry.problem)) == listener.hears()


def test_each_step_is_said_once_with_its_stage_s_idea_at_the_start(user, listener):
    assert listener.after("Home").startswith("Step 1 of 22.")
    said = listener.after("Right", "Right", "Right")
    assert said.startswith("Step 4 of 22.") and "|" not in said
    assert speech.spoken(user.model.frame.idea) in said
    said = listener.after("Right")
    assert speech.spoken(user.model.frame.words.explanation) in said
    assert speech.spoken(user.model.frame.idea) not in said
    user.move(user.window.canvas.circle, user.vertex(0))
    assert listener.hears() == ""
    assert listener.after("Ctrl+2") == "Matrix view."


def test_a_selected_vertex_says_its_games(user, listener):
    user.type("3,-1")
    listener.hears()
    assert (
        listener.after("V") == "v1 has imbalance +3, and its target is +3. It beats v2, v3 and v4."
    )
    assert re.fullmatch(
        r"v2 has imbalance minus 1, and its target is minus 1. It beats v.. It loses to v1 and v..",
        listener.after("Ctrl+Down"),
    )
    assert listener.after("M").endswith("It is marked.")


def test_an_exercise_by_ear(user, listener):
    user.type("3,-1")
    user.press("Home", "T")
    assert "must win 3 of its 3 games" in listener.hears()
    assert "It has yet to play v2, v3 and v4" in listener.after("V")
    user.press("V")
    assert listener.after("Return") == "v2 wins. Now pick the loser."
    said = listener.after("Shift+V", "Return")
    assert said.startswith("v2 beats v1. A dead end.")
    assert "Back to before v2 beat v1" in listener.after("B")
    while user.model.frame.sketch_status.sketch.open_count:
        assert "Hint" in listener.after("H")
        winner, loser = user.model.frame.sketch_status.hint.arc
        said = listener.after("H")
        assert said.count(f"v{winner + 1} beats v{loser + 1}.") == 1
    assert "The targets are met" in said


def test_finishing_says_each_move_and_cuts_none_short(user, listener):
    user.type("3,-1")
    user.press("Home", "T")
    listener.hears()
    listener.interruptions.clear()
    user.press("F")
    user.qtbot.waitUntil(lambda: not user.model.display.playing, timeout=30_000)
    said = listener.hears()
    assert "v1 has 3 games left and needs 3 wins. It beats v2, v3 and v4." in said
    assert re.search(r"v2 has 2 games left and needs 1 win\. It beats v., and loses the rest", said)
    assert "v3 has 1 game left" in said
    assert "Finishing it took 6 arcs." in said
    assert len(listener.interruptions) == 1


def test_formulas_are_said_as_they_are_shown(user, listener):
    user.plan(title="Why $v_1$ wins", words=r"It has $x \le 4$")
    assert "Why v1 wins." in listener.hears()
    assert "Why v1 wins. It has x ≤ 4." in listener.after("F5")


def test_a_page_of_words_is_read_out(user, listener):
    user.do("add words")
    dialog = user.dialog(TalkPlanDialog)
    user.fill(dialog.title, "Homework")
    user.fill(dialog.words, "Find $v_1$")
    user.click(dialog.confirm)
    user.activate()
    assert listener.hears() == "Page 2 of 2. Homework. Find v1."
    assert listener.after("Shift+F5") == "Presenting. Page 2 of 2. Homework. Find v1."
    assert "Circle view. Z = {4, 2, minus 2}" in listener.after("Left")


def test_a_reversal_is_said_although_the_imbalances_stay(user, listener):
    user.press("Ctrl+Shift+N", "V", "Return", "V", "Return")
    listener.hears()
    assert listener.after("Return", "Shift+V", "Return").startswith("Reversed: v2 beats v1. 9")
    listener.after("Ctrl+Z")
    assert listener.after("Ctrl+Z").startswith("Taken back: v1 beat v2. 10 games left.")


def test_another_drawing_or_a_removed_vertex_is_no_move(user, listener):
    user.press("Ctrl+Shift+N", "V", "V", "Return", "V", "Return", "Shift+V", "Shift+V")
    listener.hears()
    said = listener.after("Del") + listener.after("Ctrl+Z") + listener.after("F5")
    said += listener.after("Ctrl+Shift+N") + listener.after("Esc")
    assert "was removed" in said
    assert not re.search("Reversed|Taken back|beats", said)


def test_a_pause_says_the_whole_step(user, listener):
    user.press("Space", "Space")
    assert speech.spoken(user.model.frame.words.explanation) in listener.hears()


def test_a_projected_gallery_and_atlas_say_their_own_words(user, listener):
    user.do("lecture")
    user.press("F5", *["Ctrl+PgDown"] * 4)
    listener.hears()
    for said, described in ("are shown", "no. 2, "), ("Each cell", "{4, minus 2} has order 9"):
        heard = listener.after("Ctrl+PgDown")
        assert said in heard and "exists" not in heard
        assert described in user.window.area.projection.accessibleDescription()


def test_a_held_verdict_is_not_given_away(user, listener):
    user.press("Home")
    user.plan(title="Try this", words="Vote now", hold=True)
    listener.hears()
    said = listener.after("F5")
    assert "Try this. Vote now." in said and "Is there such a tournament?" in said
    assert "exists" not in said + user.window.area.projection.accessibleDescription()
    said = listener.after("Right")
    assert "Step 1 of 22" in said and "exists" not in said
    assert "A tournament exists" in listener.after("Ctrl+Shift+R")


def test_the_end_of_an_export_is_said(user, listener, tmp_path):
    user.export("png", tmp_path / "one.png")
    assert re.search(r"Wrote .*one\.png", listener.hears())


@pytest.mark.parametrize("is_stopped", [False, True])
def test_long_work_is_said_to_go_on_and_to_end(user, listener, is_stopped):
    may_end = []

    def work(progress):
        while not may_end:
            progress(None, "Counting")

    user.model.jobs.start(Lane.TRIANGLES, work, lambda _: None)
    user.qtbot.waitUntil(lambda: "Counting…" in listener.said, timeout=20_000)
    if is_stopped:
        user.press("Esc")
    may_end.append(True)
    outcome = "Not finished" if is_stopped else "Finished"
    assert f"{outcome}: Counting." in listener.hears()


def test_the_number_line_the_gallery_and_the_atlas_speak(user, listener):
    user.window.input.number_line.setFocus()
    assert listener.after("Right", "Right").endswith("1, not in the set | 2, in the set")
    user.window.canvas.setFocus()
    user.press("Ctrl+5")
    user.wait()
    said = listener.hears()
    assert "Explore view" in said and "The tournament is unique" in said
    explore = user.window.area.explore
    tile = explore.tournaments.gallery.list.model().index(0, 0)
    assert "v1 beats" in tile.data(Qt.ItemDataRole.AccessibleDescriptionRole)
    user.click(explore.tabBar(), explore.tabBar().tabRect(1).center())
    listener.hears()
    assert listener.after("Right").startswith("{4, minus 2}: the smallest order is")


def test_the_picture_in_words(user):
    user.press("Left", "Ctrl+Shift+D")
    lines = user.dialog(DescriptionDialog).text.toPlainText().splitlines()
    assert lines[0].startswith("Step 21 of 22.")
    assert any(line.startswith("A table with a row for each of 3 new") for line in lines)
    assert any(line.startswith("13 vertices on a circle") for line in lines)
    assert any(line.startswith("Pair ") for line in lines)
    assert sum(bool(re.match(r"[uv]\d+ has imbalance", line)) for line in lines) == 13


def faults(top):
    """What a reader could not make out among the widgets in view."""
    found = []
    for widget in top.findChildren(QWidget):
        if not widget.isVisible():
            continue
        seen = QAccessible.queryAccessibleInterface(widget)
        name = seen.text(Text.Name)
        if isinstance(widget, QLabel) and widget.text() and widget.accessibleName():
            found.append(("its name hides its text", name))
        if isinstance(widget, FigureView | GraphView) and not seen.text(Text.Description):
            found.append(("no description", name))
        if re.search("</?[a-z]+>", seen.text(Text.Description)):
            found.append(("markup in its description", name))
        is_part = widget.focusProxy() or widget.objectName().startswith("qt_")
        is_stop = widget.focusPolicy().value & Qt.FocusPolicy.TabFocus.value
        is_idle = not widget.isEnabled()
        if is_stop and not (is_part or is_idle or re.search(r"\w", name + widget.accessibleName())):
            found.append(("no name", widget))
    return found


@pytest.mark.parametrize(
    "commands",
    [
        [],
        ["first"],
        ["back", "back"],
        ["both", "details"],
        ["ranking", "facts"],
        ["first", "try"],
        ["explore"],
        ["duplicate page", "compare"],
        ["present"],
        *(
            [name]
            for name in ("export", "equal sums", "arc", "plan", "terms", "shortcuts", "about")
        ),
        ["describe"],
        ["draw", "targets"],
        ["next vertex", "rename"],
    ],
    ids=" ".join,
)
def test_the_tree(user, listener, commands):
    for name in commands:
        user.do(name)
        user.wait()
    listener.hears()
    assert faults(user.window) == []


def test_a_button_is_called_what_it_says_now(user):
    play = user.window.transport.buttons["play"]
    names = set()
    for _ in range(2):
        user.press("Space")
        assert QAccessible.queryAccessibleInterface(play).text(Text.Name) == play.text()
        names.add(play.text())
    assert len(names) == 2


@pytest.mark.parametrize(
    ("command", "words"), [("terms", "imbalance"), ("shortcuts", "Ctrl+"), ("about", "Khan")]
)
def test_help_can_be_read_from_the_keyboard(user, command, words):
    user.do(command)
    dialog = user.dialog(QDialog)
    dialog.activateWindow()
    user.qtbot.waitUntil(dialog.isActiveWindow)
    heard = ""
    for _ in range(4):
        seen = QAccessible.queryAccessibleInterface(QApplication.focusWidget())
        heard += seen.text(Text.Name) + seen.text(Text.Value)
        user.press("Tab")
    assert words in heard
