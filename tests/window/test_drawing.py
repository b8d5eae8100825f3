"""Building a tournament by hand, with the mouse and with the keys."""

import json
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

import tis_gui as tis
from tis_gui.documents.reading import read_document
from tis_gui.documents.writing import document_bytes
from tis_gui.questions import KINDS
from tis_gui.render.figures.figure import Arrows, Node, Text
from tis_gui.ui.dialogs.family import FamilyDialog
from tis_gui.ui.dialogs.names import ArcDialog, RenameDialog
from tis_gui.ui.dialogs.targets import TargetsDialog

import support


def beats(user, winner, loser):
    QApplication.processEvents()
    user.drag(user.window.canvas.circle, user.vertex(winner), user.vertex(loser))


def arcs(user):
    return user.model.page.sketch.arcs


def said(user):
    words = user.window.explanation
    return f"{words.title.text()}. {words.text.toPlainText()}".replace("\xa0", " ")


def discs(user):
    return [node.text for node in support.shapes_of(user.window.canvas.circle.figure(), Node)]


def lines(user, style):
    shapes = support.shapes_of(user.window.canvas.circle.figure(), Arrows)
    return [ends for shape in shapes if shape.style == style for ends in shape.ends or [()]]


def legend(user):
    return " ".join(t.text for t in support.shapes_of(user.window.canvas._legend(900, 60), Text))


def push(user, name):
    button = user.window.sketch_bar.buttons[name]
    assert button.isVisible(), name
    user.click(button)


def offered(user):
    return [name for name, button in user.window.sketch_bar.buttons.items() if button.isVisible()]


def try_it(user):
    user.click(user.window.transport.buttons["try"])
    user.wait()


def right_click(user, point, item):
    view, point = user.window.canvas.circle, QPointF(point).toPoint()
    QApplication.sendEvent(view, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, point))
    (menu,) = (menu for menu in user.window.findChildren(QMenu) if menu.isVisible())
    (action,) = (action for action in menu.actions() if action.text() == item)
    user.click(menu, menu.actionGeometry(action).center())
    user.activate()


def set_targets(user, targets):
    dialog = user.dialog(TargetsDialog)
    for box, target in zip(dialog.boxes, targets, strict=True):
        user.fill(box, target)
    return dialog


@pytest.fixture
def blank(user):
    user.press("Ctrl+Shift+N")
    user.wait()
    return user


@pytest.fixture
def regular(user):
    """Five vertices, each of which needs two wins."""
    user.choose(user.window.input.kind, "imbalance-sequence")
    user.type("0^5")
    try_it(user)
    return user


def test_each_way_to_draw_an_arc(blank):
    user, circle = blank, blank.window.canvas.circle
    assert not user.window.isWindowModified()
    beats(user, 0, 2)
    for vertex in 3, 1:
        user.click(circle, user.vertex(vertex))
    QTest.mouseDClick(circle, Qt.MouseButton.LeftButton, pos=user.vertex(1).toPoint())
    QTest.mouseRelease(circle, Qt.MouseButton.LeftButton, pos=user.vertex(1).toPoint())
    user.click(circle, user.vertex(4))
    user.press("V", "Return", "V")
    assert "This lets v₁ beat v₂." in legend(user)
    user.press("Return", "Return", "V", "Return")
    assert arcs(user) == ((0, 2), (3, 1), (1, 4), (0, 1), (1, 2))
    assert discs(user) == ["+2", "0", "−2", "+1", "−1"]
    assert "the set {2, 1, 0, −1, −2}" in said(user)
    user.press("Ctrl+R")
    dialog = user.dialog(ArcDialog)
    for field, name in zip(dialog.ends, ("v5", "v4"), strict=True):
        user.fill(field, name)
    user.click(dialog.reverse)
    user.activate()
    user.press("Ctrl+2")
    QApplication.processEvents()
    user.click(user.window.canvas.matrix, user.cell(2, 3))
    assert arcs(user)[-2:] == ((4, 3), (2, 3))
    user.click(user.window.canvas.matrix, user.cell(3, 2))
    assert arcs(user)[-2:] == ((4, 3), (3, 2))
    user.click(user.window.canvas.matrix, user.cell(3, 2))
    assert arcs(user)[-1] == (4, 3) and user.window.isWindowModified()


def test_a_pull_shows_its_arrow_and_can_be_called_off(blank):
    user, circle, left = blank, blank.window.canvas.circle, Qt.MouseButton.LeftButton
    user.drag(circle, user.vertex(0), QPoint(20, 20))
    assert user.model.selection.winner is None
    QTest.mousePress(circle, left, pos=user.vertex(0).toPoint())
    user.move(circle, QPoint(20, 20), left)
    assert lines(user, "next arc") == [()] and "v₁ wins" in legend(user)
    user.move(circle, user.vertex(1), left)
    assert lines(user, "next arc") == [("v1", "v2")]
    user.press("Esc")
    QTest.mouseRelease(circle, left, pos=user.vertex(1).toPoint())
    assert (arcs(user), user.model.selection.winner) == ((), None)
    assert not user.model.page.arrangement


def test_shift_moves_a_vertex_and_a_double_click_renames_it(blank):
    user, circle, left = blank, blank.window.canvas.circle, Qt.MouseButton.LeftButton
    user.drag(circle, user.vertex(0), user.vertex(1), Qt.KeyboardModifier.ShiftModifier)
    assert (arcs(user), user.model.page.arrangement.seats[:2]) == ((), (1, 0))
    user.click(circle, user.vertex(3))
    QTest.mouseDClick(circle, left, pos=user.vertex(3).toPoint())
    assert user.dialog(RenameDialog).field.text() == "v4"


def test_reversing_and_removing(blank):
    user = blank
    beats(user, 0, 1)
    beats(user, 2, 3)
    beats(user, 1, 0)
    assert arcs(user) == ((2, 3), (1, 0))
    beats(user, 1, 0)
    assert user.window.status.currentMessage() == "The arc v₂ → v₁ was removed."
    middle = (user.vertex(2) + user.vertex(3)) / 2
    user.click(user.window.canvas.circle, middle)
    assert arcs(user) == ((2, 3),)
    right_click(user, middle, "Reverse v₃ → v₄")
    right_click(user, middle, "Mark v₄ → v₃")
    user.press("C")
    assert arcs(user) == ((2, 3),) and not user.model.page.edits
    right_click(user, middle, "Remove v₃ → v₄")
    assert arcs(user) == () and not user.model.page.arrangement.marked_pairs
    user.press(*["Ctrl+Z"] * 5)
    assert arcs(user) == ((2, 3), (1, 0))


def test_vertices_come_and_go_with_what_belongs_to_them(blank):
    user = blank
    beats(user, 0, 1)
    beats(user, 4, 2)
    user.press("V", "V")
    user.rename("v6")
    user.press("M", "]")
    push(user, "add vertex")
    assert user.model.frame.names == ("v1", "v2", "v6", "v4", "v5", "v6′")
    right_click(user, user.vertex(1), "Remove v₂")
    assert user.model.frame.names == ("v1", "v6", "v3", "v4", "v6′")
    assert "numbered anew" in user.window.status.currentMessage()
    now = user.model.page.arrangement
    assert (arcs(user), now.marked_vertices, now.seats) == (((3, 1),), {1}, (0, 2, 1, 3, 4))
    for _ in range(6):
        user.press("V", "Del")
    assert user.graph.order == 1
    user.press(*["Shift+A"] * 33)
    assert user.graph.order == 32 and offered(user) == ["targets", "remove vertex"]
    assert len(discs(user)) == 32


def test_the_last_pair_makes_a_tournament_like_any_other(blank, tmp_path):
    user = blank
    for pair in combinations(range(5), 2):
        assert not user.window.input.sketch.take.isVisible()
        beats(user, *(pair[::-1] if pair == (0, 4) else pair))
    assert user.window.input.sketch.headline.text() == "✓ A tournament"
    user.press("I")
    assert (
        user.window.inspector.facts.buttons["Directed triangles"].text() == "3 directed triangles"
    )
    user.export("edges", tmp_path / "mine.txt")
    assert tis.read(tmp_path / "mine.txt")[0] == user.graph
    user.press("Ctrl+4")
    user.wait()
    assert "1 upset" in legend(user)
    user.click(user.window.input.sketch.take)
    user.wait()
    assert (user.model.entry.text, len(user.pages)) == ("2, 0, −2", 2)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("imbalance-set", "4,2,-2"),
        ("imbalance-set", "6,-10"),
        ("imbalance-set", "3,-2"),
        ("imbalance-set", "0"),
        ("score-set", "1,3"),
        ("score-sequence", "1,1,2,3,4,4"),
        ("imbalance-sequence", "4^2,2^2,-2^6"),
    ],
)
def test_taking_over_at_each_step(user, kind, text):
    user.model.entry.enter(text, KINDS[kind])
    user.wait()
    built, count = user.model.run.graph, len(user.model.run.steps)
    for index in sorted({0, count // 3, count // 2, max(count - 2, 0), count - 1}):
        user.model.position.go_to(index)
        frame = user.model.frame
        so_far = frame.graph_so_far().arc_count if frame.present else 0
        user.press("T")
        assert len(arcs(user)) == (so_far if so_far < built.arc_count else 0)
        assert all(built.matrix[arc] for arc in arcs(user))
        assert user.window.input.sketch.headline.text().startswith("✓")
        user.press("F", "End")
        assert (user.graph.imbalances, user.graph.kind) == (built.imbalances, built.kind)
        assert said(user).startswith("The targets are met")
        assert ("score set" in said(user)) == KINDS[kind].of_scores
        user.do("remove page")
        assert user.model.frame.index == index


def test_past_the_limit_taking_over_says_so(user):
    user.type("17,-15")
    try_it(user)
    assert user.graph.order == 32
    user.type("9, 5, 1, -3, -7")
    try_it(user)
    assert "60 vertices, and a drawing can have up to 32" in user.dialog().text()


def test_a_dead_end_is_proved_and_its_move_is_shown(regular):
    user = regular
    assert discs(user) == ["0 of 2"] * 5 and "v₁ must win 2 of its 4 games" in said(user)
    for arc in (0, 3), (0, 4), (1, 3):
        beats(user, *arc)
    assert discs(user) == ["2 of 2", "1 of 2", "0 of 2", "0 of 2", "0 of 2"]
    assert "v₂ needs 1 more win, and has 3 games left. All the targets can still be met" in said(
        user
    )
    beats(user, 1, 4)
    assert said(user) == (
        "A dead end. v₄ and v₅ still need 4 wins, but have only 3 games left. It went wrong when "
        "v₂ beat v₅."
    )
    assert set(lines(user, "counted game")) == {("v3", "v4"), ("v3", "v5"), ("v4", "v5")}
    assert offered(user) == ["go back", "targets"]
    beats(user, 2, 0)
    assert lines(user, "wrong arc") == [("v2", "v5")]
    assert user.window.input.sketch.headline.text() == "✗ The targets cannot be met"
    push(user, "go back")
    assert arcs(user) == ((0, 3), (0, 4), (1, 3))
    assert offered(user) == ["hint", "finish", "targets"]


def test_hints_lead_to_the_end(regular):
    user = regular
    push(user, "hint")
    assert lines(user, "hint") == [("v1", "v2")] and "go either way" in said(user)
    user.press("Esc")
    assert not lines(user, "hint")
    user.press("H", "H", "H", "H", "H")
    assert said(user) == (
        "Hint: v₄ must beat v₁. v₁ has all the wins that its target allows, so it must lose from "
        "now on."
    )
    user.press(*"H" * 15)
    assert said(user).startswith("The targets are met") and discs(user) == ["2 of 2"] * 5


def test_finishing_keeps_the_users_arcs_and_can_be_taken_over_again(regular):
    user = regular
    beats(user, 4, 0)
    push(user, "finish")
    assert user.model.display.playing and said(user).startswith("Finishing: v₁ plays")
    assert len(lines(user, "new arc")) == 3
    user.press("End")
    assert user.graph.matrix[4, 0] and "Finishing it took 9 arcs" in said(user)
    user.press("Home", "Right")
    beats(user, 3, 4)
    assert (len(arcs(user)), len(user.model.run.steps)) == (5, 1)
    user.press("Ctrl+Z", "Ctrl+Z")
    assert arcs(user) == ((4, 0),)


def test_partners_stay_unjoined_in_the_exercise(user):
    user.do("trap")
    assert (
        discs(user) == [f"0 of {wins}" for wins in "6655333333"]
        and len(lines(user, "unjoined")) == 5
    )
    beats(user, 1, 0)
    assert user.window.status.currentMessage() == "v₂ and v₁ are partners, and stay unjoined."
    assert not user.window.isWindowModified()
    push(user, "targets")
    user.click(user.dialog(TargetsDialog).remove)
    user.activate()
    beats(user, 1, 0)
    assert arcs(user) == ((1, 0),) and not lines(user, "unjoined")


@pytest.mark.parametrize("stored", [False, True])
def test_a_league_with_games_left_takes_targets(user, tmp_path, stored):
    rows = ["Home,Away,Home goals,Away goals", "Ann,Bo,1,0", "Bo,Cy,2,2", "Cy,Di,3,1"]
    (path := tmp_path / "league.csv").write_text("\n".join(rows))
    user.open(path)
    if stored:
        (path := tmp_path / "a.tis").write_bytes(document_bytes(user.pages))
        user.open(path)
    user.click(user.window.input.file.targets)
    dialog = user.dialog(TargetsDialog)
    assert "can be met" in dialog.verdict.text()
    set_targets(user, [3, 1, 0, -3])
    assert (
        "Bo plays 2 games with a winner" in dialog.verdict.text() and not dialog.confirm.isEnabled()
    )
    set_targets(user, [3, 0, 0, -1])
    assert "add up to 2" in dialog.verdict.text()
    set_targets(user, [-3, 2, 2, -1])
    user.click(dialog.confirm)
    user.activate()
    assert said(user) == "Out of reach. Ann has 1 win, but its target allows none."
    push(user, "targets")
    user.click(set_targets(user, [3, 0, 0, -3]).confirm)
    user.activate()
    beats(user, 1, 2)
    assert "tied" in user.window.status.currentMessage()
    user.press("F", "End")
    assert (user.graph.imbalances, user.graph.unjoined_pairs()) == ((3, 0, 0, -3), ((1, 2),))
    assert user.pages[0].source.graph.arc_count == 2


@pytest.mark.parametrize("stored", [False, True])
@pytest.mark.parametrize(
    ("settled", "words", "ties"),
    [
        ((2, 3), "1 pair tied and 2 pairs missing", ((0, 1),)),
        ((0, 1), " 3 pairs missing", ()),
    ],
)
def test_ties_stay_ties_when_another_game_is_settled(user, tmp_path, settled, words, ties, stored):
    rows = ["Home,Away,Home goals,Away goals", "Ash,Elm,1,1", "Ash,Fir,2,0", "Elm,Oak,1,0"]
    (path := tmp_path / "league.csv").write_text("\n".join(rows))
    user.open(path)
    winner, loser = map(user.vertex, settled)
    user.click(user.window.canvas.circle, winner * 0.7 + loser * 0.3)
    user.wait()
    if stored:
        (path := tmp_path / "a.tis").write_bytes(document_bytes(user.pages))
        user.open(path)
    assert words in user.window.input.file.summary.text()
    user.click(user.window.input.file.draw)
    user.wait()
    assert user.model.page.sketch.closed == ties


def test_ties_that_are_not_known_are_not_guessed(user, tmp_path):
    graph = {"rows": ["010", "000", "000"], "tied": 1}
    content = {"format": "tis-gui document", "version": 1, "pages": [{"graph": graph}]}
    (path := tmp_path / "old.tis").write_text(json.dumps(content))
    user.open(path)
    user.click(user.window.input.file.targets)
    assert "which of its undecided pairs are ties" in user.dialog().text()


def test_a_drawing_is_saved_recovered_presented_and_exported(regular, path, tmp_path):
    user = regular
    for arc in (0, 3), (0, 4), (1, 3), (1, 4), (2, 0):
        beats(user, *arc)
    words, sketch = said(user), user.model.page.sketch
    user.crash()
    user.start()
    assert (said(user), user.model.page.sketch) == (words, sketch)
    user.press("Ctrl+S")
    user.wait()
    assert read_document(path.read_bytes()).pages[1].sketch == sketch
    user.press("Shift+F5")
    user.activate()
    assert offered(user) == ["go back"]
    user.press("Shift+B", "F", "End")
    assert user.window.area.heading.verdict.text() == "✓ The targets are met"
    user.press("Esc")
    user.answer("Discard")
    assert user.model.page.sketch == sketch and not user.window.isWindowModified()
    user.export("svg", tmp_path / "exercise.svg")
    picture = (tmp_path / "exercise.svg").read_text("utf-8")
    assert "5 games left" in picture and "wins so far, out of those it needs" in picture
    user.export("graphml", tmp_path / "exercise.graphml")
    assert "Not a tournament: unfinished drawing" in (tmp_path / "exercise.graphml").read_text()
    user.type("3,-1")
    assert user.pages[1].sketch == sketch


def test_the_matrix_shows_the_needs_on_its_diagonal(regular):
    user = regular
    user.press("Ctrl+2")
    QApplication.processEvents()
    for cell in (0, 3), (0, 4), (1, 3), (1, 4):
        user.click(user.window.canvas.matrix, user.cell(*cell))
    texts = support.shapes_of(user.window.canvas.matrix.figure(), Text)
    assert [text.text for text in texts if text.bold] == ["2/2", "2/2", "0/2", "0/2", "0/2"]
    assert "their 3 games" in legend(user) and "where it went wrong" in legend(user)


def test_examples_offer_the_well_known_tournaments(user):
    menu = user.window.input.examples.menu()
    menu.aboutToShow.emit()
    (paley,) = (action for action in menu.actions() if action.text().startswith("Paley"))
    paley.trigger()
    dialog = user.dialog(FamilyDialog)
    user.fill(dialog.order, 15)
    QTest.keyClick(dialog.order, Qt.Key.Key_Return)
    assert "none of order 15" in dialog.problem.text()
    for key in Qt.Key.Key_Down, Qt.Key.Key_Up, Qt.Key.Key_Return:
        QTest.keyClick(dialog.order, key)
    user.activate()
    assert user.model.page.name == "Paley tournament of order 19"
    assert np.flatnonzero(user.graph.matrix[0]).tolist() == [1, 4, 5, 6, 7, 9, 11, 16, 17]
    user.model.editor.reverse((0, 1))
    assert read_document(document_bytes(user.pages)).pages[0].name == "Imbalances 2, 0⁽¹⁷⁾, −2"
    assert user.window.input.file.name.text() == "Imbalances 2, 0⁽¹⁷⁾, −2"
    user.click(user.window.input.file.draw)
    assert (user.model.page.name, len(arcs(user))) == ("A drawing", 171)


def test_enter_still_leaves_the_field_while_a_vertex_is_selected(blank):
    user = blank
    user.press("V", "Ctrl+L", "Return")
    assert user.window.canvas.hasFocus() and user.model.selection.winner is None


def test_going_back_keeps_a_given_arc_that_was_reversed(blank):
    user = blank
    for arc in (0, 3), (0, 4), (3, 1):
        beats(user, *arc)
    push(user, "targets")
    user.click(set_targets(user, [0] * 5).confirm)
    user.activate()
    for arc in (1, 3), (1, 4):
        beats(user, *arc)
    user.press("C")  # the converse would be no move towards these targets
    push(user, "go back")
    assert arcs(user) == ((0, 3), (0, 4), (1, 3))


def test_a_tie_takes_no_arc_and_is_counted_apart(user, tmp_path):
    rows = ["Home,Away,Home goals,Away goals", "Ann,Bo,1,1", "Bo,Cy,2,0", "Cy,Di,3,1"]
    (path := tmp_path / "league.csv").write_text("\n".join(rows))
    user.open(path)
    user.click(user.window.input.file.draw)
    user.wait()
    before = user.model.page.sketch
    beats(user, 0, 1)
    assert user.model.page.sketch == before and "tied" in user.window.status.currentMessage()
    push(user, "targets")
    user.click(set_targets(user, [0, 2, -1, -1]).confirm)
    user.activate()
    assert "Ann must win 1 of its 2 games besides 1 tie" in said(user)


def test_taking_over_after_an_edit_aims_at_what_is_shown(user):
    user.press("C")
    user.wait()
    shown = user.graph.imbalances
    user.press("T")
    assert (user.model.page.sketch.targets, arcs(user)) == (shown, ())


def test_the_card_names_the_gesture_of_the_view(blank):
    for keys, word in (
        ("Ctrl+1", "Drag"),
        ("Ctrl+2", "Click a cell"),
        ("Ctrl+4", "Click the winner"),
    ):
        blank.press(keys)
        blank.wait()
        assert blank.window.input.sketch.how.text().startswith(word)


def test_targets_are_typed_with_no_mouse(blank):
    push(blank, "targets")
    dialog = blank.dialog(TargetsDialog)
    QTest.keyClicks(dialog.focusWidget(), "2")
    assert dialog.boxes[0].value() == 2
