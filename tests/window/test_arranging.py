"""The ranking view, and a drawing arranged by mouse and by keys."""

import time

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tis_gui.documents import page as page_module
from tis_gui.documents.arrangement import View
from tis_gui.render.figures.figure import Arrows
from tis_gui.render.views.seating import line_of
from tis_gui.ui.dialogs.names import ArcDialog, RenameDialog
from tis_gui.ui.state.jobs import Lane

import support


@pytest.fixture
def small(user):
    user.click(user.window.input.construction.smallest)
    return user


def right_click(user, view, point):
    point = QPointF(point).toPoint()
    QApplication.sendEvent(
        view, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, view.mapToGlobal(point))
    )
    return QApplication.activePopupWidget()


def pick(user, menu, text):
    user.click(
        menu, menu.actionGeometry(next(a for a in menu.actions() if a.text() == text)).center()
    )
    user.activate()


def legend(user):
    return " ".join(entry.text for entry in user.window.canvas.ranking.drawn.legend)


def test_dragging_to_a_seat_and_freely_then_undo_and_reset(small):
    user, circle = small, small.window.canvas.circle
    home = [user.vertex(v) for v in range(5)]
    user.drag(circle, home[0], home[2] + QPointF(4, 4))
    assert user.model.look.arrangement.seats == (2, 1, 0, 3, 4)
    user.drag(circle, user.vertex(4), circle.origin_and_scale()[0])
    assert (user.vertex(4) - circle.origin_and_scale()[0]).manhattanLength() < 3
    user.press("Ctrl+Z")
    assert not user.model.look.arrangement.places
    user.press("Ctrl+Backspace")
    assert [user.vertex(v) for v in range(5)] == home
    user.press("Ctrl+Z")
    assert user.model.look.arrangement.seats


def test_the_keyboard_route(small):
    user = small
    user.press("V", "V", "]", "M", "Alt+Up", "F2")
    dialog = user.dialog(RenameDialog)
    user.fill(dialog.field, "v1")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert "already" in dialog.problem.text()
    user.fill(dialog.field, "<b>Bo")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    user.activate()
    user.press("Ctrl+R")
    dialog = user.dialog(ArcDialog)
    user.fill(dialog.ends[1], "v4")
    user.click(dialog.mark)
    now = user.model.look.arrangement
    assert (now.seats, now.marked_vertices, now.marked_pairs) == ((0, 2, 1, 3, 4), {1}, {(1, 3)})
    assert (now.places[0][0], user.model.frame.names[1]) == (1, "<b>Bo")


def test_double_click_and_right_click(small):
    user, circle = small, small.window.canvas.circle
    QTest.mouseDClick(circle, Qt.MouseButton.LeftButton, pos=user.vertex(3).toPoint())
    assert user.dialog(RenameDialog).field.text() == "v4"
    user.dialog(RenameDialog).reject()
    user.activate()
    user.model.selection.select(None)
    middle = (user.vertex(0) + user.vertex(1)) / 2
    pick(user, right_click(user, circle, middle), "Mark v₁ → v₂")
    pick(user, right_click(user, circle, middle), "Reverse v₁ → v₂")
    assert (user.graph.matrix[1, 0], user.model.look.arrangement.marked_pairs) == (1, {(0, 1)})
    menu = right_click(user, circle, QPoint(3, 3))
    assert not any(
        "Reverse" in action.text() or "Rename" in action.text() for action in menu.actions()
    )
    menu.close()


def test_the_ranking_by_upsets_by_hand_and_reversing(user):
    user.click(user.window.view_bar.buttons["ranking"])
    user.wait()
    view, line = user.window.canvas.ranking, user.model.look.arrangement.line
    assert "19 upsets, the fewest possible" in legend(user)
    assert not user.model.document.undo_text
    user.move(view, user.place(4))
    assert user.model.selection.hovered == 4
    user.drag(view, user.place(line[0]), user.place(line[2]))
    assert user.model.look.arrangement.line == (line[1], line[2], line[0], *line[3:])
    assert (user.window.view_bar.sorting.currentData(), "fewest" in legend(user)) == ("hand", False)
    user.press("Ctrl+Z", "R")
    user.wait()
    arrows = next(m for m in support.shapes_of(view.drawn.figure, Arrows) if m.head)
    winner, loser = (user.graph.names.index(name) for name in arrows.ends[0])
    origin, scale = view.origin_and_scale()
    user.click(view, origin + QPointF(*arrows.points_at(arrows.at)[0][0]) * scale)
    assert user.graph.matrix[loser, winner]
    user.wait()
    assert "18 upsets, the fewest possible" in legend(user)


def test_a_stopped_proof_leaves_a_good_order_and_no_claim(user, monkeypatch):
    def endless(graph, start, time_limit, progress):
        while time_limit:
            progress(None, "Looking")
            time.sleep(0.001)
        return start, False

    monkeypatch.setattr(page_module, "best_line", endless)
    user.press("Ctrl+4")
    user.qtbot.waitUntil(lambda: user.model.jobs.is_busy(Lane.RANKING))
    assert "not proved" in legend(user)
    user.press("Esc")
    user.wait()
    assert "not proved" in legend(user)


def test_a_crowded_ranking_offers_the_matrix_in_the_same_order(user):
    user.type("53, -51")
    user.press("Ctrl+4")
    user.wait()
    line = user.model.look.arrangement.line
    user.click(user.window.view_bar.offer)
    assert user.model.view == "matrix"
    assert tuple(line_of(user.model.frame, user.model.look.arrangement, View.MATRIX)) == line


def test_the_hint_ends_with_its_mode(user):
    user.press("R")
    assert "Click an arc" in user.window.status.currentMessage()
    user.press("Esc")
    assert not user.window.status.currentMessage()


def test_kept_layers_show_what_fresh_painting_does(user):
    def pixels():
        image = circle.grab().toImage().convertToFormat(QImage.Format.Format_RGB32)
        return np.frombuffer(image.constBits(), np.uint8).astype(int)

    circle = user.window.canvas.circle
    user.do("motion")
    for keys in ["Left"], ["V"], ["M", "Esc"], ["End", "C"], ["Ctrl+="]:
        pixels()
        pixels()
        user.press(*keys)
        kept = [pixels() for _ in range(3)]
        circle._layers.kept.clear()
        assert all(abs(pixels() - one).max() < 12 for one in kept), keys


def test_ways_of_looking_go_on_to_the_next_graph_but_an_order_by_hand_does_not(user):
    user.press("Ctrl+4")
    user.wait()
    user.do("gaps")
    user.choose(user.window.view_bar.sorting, "hand")
    user.type("3, -1")
    arrangement = user.model.page.arrangement
    assert (arrangement.gaps, arrangement.sort_by, user.model.page.has_work) == (True, None, False)


def test_the_picture_follows_the_pointer_before_anything_is_changed(small):
    user, circle = small, small.window.canvas.circle
    pictures = [circle.grab().toImage()]

    def looks_different():
        pictures.append(circle.grab().toImage())
        return pictures[-1] != pictures[-2]

    user.move(circle, user.vertex(0))
    assert looks_different()
    QTest.mousePress(circle, Qt.MouseButton.LeftButton, pos=user.vertex(0).toPoint())
    user.move(circle, centre := circle.origin_and_scale()[0], Qt.MouseButton.LeftButton)
    assert looks_different()
    assert not user.model.page.has_work
    QTest.mouseRelease(circle, Qt.MouseButton.LeftButton, pos=centre.toPoint())
    user.move(circle, QPointF(1, 1))
    looks_different()
    for key in "V", "Esc":
        user.press(key)
        assert looks_different()
