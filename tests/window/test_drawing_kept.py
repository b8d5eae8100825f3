"""Moves and seats of a drawing stay until the user takes them back."""

from PySide6.QtTest import QTest
from test_drawing import arcs, beats, push, said

from tis_gui.ui.dialogs.targets import TargetsDialog


def test_moves_played_with_a_class_last_until_the_talk_ends(user):
    user.press("Ctrl+D")
    user.do("trap")
    user.press("Shift+F5", "H", "H", "H", "H")
    played = arcs(user)
    user.press("Left")
    assert len(played) == 2 and user.model.page.sketch is None
    while user.model.page.sketch is None:
        user.press("Right")
    assert arcs(user) == played
    user.press("Ctrl+Z")
    assert arcs(user) == played[:1]
    user.press("Ctrl+Y", "Esc")
    user.answer("Discard")
    user.press("Shift+F5")
    assert arcs(user) == ()


def test_going_back_from_a_reversal_keeps_the_arc_that_was_reversed(user):
    user.type("3, -1")
    user.do("try")
    beats(user, 1, 2)
    beats(user, 0, 1)
    beats(user, 1, 0)
    assert "It went wrong when v₂ beat v₁" in said(user)
    beats(user, 2, 3)
    assert "It went wrong earlier, when v₂ beat v₁" in said(user)
    push(user, "go back")
    assert arcs(user) == ((1, 2), (0, 1))
    assert "before v₂ beat v₁" in user.window.status.currentMessage()


def test_targets_leave_the_vertices_where_they_are_and_are_what_explore_follows(user):
    user.do("draw")
    beats(user, 3, 1)
    places = [user.vertex(v) for v in range(5)]
    push(user, "targets")
    dialog = user.dialog(TargetsDialog)
    assert dialog.focusWidget() is dialog.boxes[0]
    for box, target in zip(dialog.boxes, (-2, 0, 0, 0, 2), strict=True):
        user.fill(box.lineEdit(), target)
    QTest.keyClick(dialog.boxes[4], "\r")
    user.activate()
    assert user.model.page.sketch.targets == (-2, 0, 0, 0, 2)
    assert all((user.vertex(v) - place).manhattanLength() < 30 for v, place in enumerate(places))
    user.press("Ctrl+5")
    user.wait()
    assert "{2, 0, −2}" in user.window.area.explore.tournaments.strip.sentence.text()


def test_a_new_vertex_can_be_named_at_once(user):
    user.do("draw")
    user.press("Shift+A")
    assert user.model.selection.vertex == 5
