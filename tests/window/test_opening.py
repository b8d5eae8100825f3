"""Asking how to read a file, pasting, and undecided pairs."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from tis_gui.core.numbers.multiplicities import MultiplicitySearch
from tis_gui.ui.dialogs.read_as import ReadAsDialog

import support


def preview(user, name):
    user.window.files.open(support.data(name))
    user.wait()
    return user.dialog(ReadAsDialog)


def test_a_certain_file_opens_at_once_and_can_be_read_again(user):
    user.window.files.open(support.data("inputs/white-and-black.csv"))
    user.wait()
    assert not any(dialog.isVisible() for dialog in user.window.findChildren(QDialog))
    before = user.graph.to_networkx()
    user.click(user.window.input.file.read_as)
    user.wait()
    dialog = user.dialog(ReadAsDialog)
    user.click(dialog.swap)
    user.wait()
    user.click(dialog.confirm)
    assert set(user.graph.to_networkx().edges) == set(before.reverse().edges)


def test_a_guess_is_said_back_and_enter_accepts_it(user):
    dialog = preview(user, "tables/visitor-first.csv")
    assert dialog.result_text.text().splitlines() == [
        "Line 2: Ash beat Birch, 92 to 91.",
        "Line 3: Cedar beat Dale, 93 to 91.",
        "Line 4: Elm beat Ash, 94 to 92.",
        "",
        "5 sides. First: Ash and Birch (+2). Last: Dale (−4).",
    ]
    assert user.graph.order == 13
    user.press("Return")
    user.wait()
    assert sorted(user.graph.imbalances) == [-4, 0, 0, 2, 2]


def test_a_guess_that_is_cancelled_opens_nothing(user):
    preview(user, "tables/visitor-first.csv")
    user.press("Esc")
    assert user.graph.order == 13


def test_one_click_swaps_winners_and_losers(user):
    dialog = preview(user, "tables/lower-wins.csv")
    assert "Birch beat Ash, 79 to 78" in dialog.result_text.text()
    user.click(dialog.swap)
    user.wait()
    assert "Ash beat Birch, 78 to 79" in dialog.result_text.text()
    user.press("Return")
    user.wait()
    assert min(user.graph.imbalances) == -4


def test_any_pair_of_columns_can_be_the_scores(user):
    dialog = preview(user, "tables/half-time.csv")
    user.choose(dialog.grid.roles[3], "score1")
    user.wait()
    assert not dialog.confirm.isEnabled()
    user.choose(dialog.grid.roles[4], "score2")
    user.wait()
    assert [box.currentData() for box in dialog.grid.roles][2:] == ["skip", "score1", "score2"]
    assert "Last: Dale (−4)" in dialog.result_text.text()


def test_any_name_can_be_left_out_and_brought_back(user):
    dialog = preview(user, "tables/bye.csv")
    assert "Left out: BYE" in dialog.remarks.text()
    for name in "BYE", "Dale":
        dialog.names.popup(QPoint())
        (action,) = (action for action in dialog.names.actions() if action.text() == name)
        assert action.isChecked() == (name == "BYE")
        user.click(dialog.names, dialog.names.actionGeometry(action).center())
        user.wait()
    user.click(dialog.confirm)
    assert set(user.graph.names) == {"Ash", "Birch", "Cedar", "Elm", "BYE"}


def test_an_unclear_file_gets_its_question(user):
    dialog = preview(user, "inputs/no-header-ones.csv")
    assert "Column 3" in dialog.question.text()
    assert (dialog.grid.item(4, 1).text(), user.graph.order) == ("Fir", 13)
    assert "Ash and Birch (+2)" in dialog.result_text.text()
    user.choose(dialog.grid.roles[0], "winner")
    user.wait()
    assert "First: Ash (+4)" in dialog.result_text.text()
    user.click(dialog.confirm)
    assert max(user.graph.imbalances) == 4


def test_ties_are_counted_in_the_legend_and_can_be_hidden(user):
    user.open(support.data("inputs/draw-column.csv"))
    user.click(user.window.view_bar.buttons["ranking"])
    user.wait()

    def legend():
        user.window.canvas.ranking.repaint()
        return [entry.text for entry in user.window.canvas.ranking.drawn.legend]

    assert "1 pair tied" in legend()
    assert not user.window.canvas.warning.isVisible()
    user.click(user.window.view_bar.hiding)
    assert "1 pair tied, not drawn" in legend()


@pytest.mark.parametrize("keys", [["Ctrl+V"], ["Ctrl+L", "Ctrl+V"]])
def test_a_pasted_matrix_is_a_graph_and_a_pasted_row_a_set(user, keys):
    QApplication.clipboard().setText("0\t1\t0\r\n0\t0\t1\r\n1\t0\t0\r\n")
    user.press(*keys)
    user.wait()
    assert user.graph.imbalances == (0, 0, 0)
    QApplication.clipboard().setText("3\t-1\r\n")
    user.press(*keys)
    user.wait()
    assert user.model.entry.question.values == (3, -1)


def test_an_undecided_pair_is_shown_and_settled_with_a_click(user):
    user.open(support.data("inputs/draw-column.csv"))
    assert "1 pair tied" in user.window.input.file.summary.text()
    assert "need a tournament" in user.details().facts.remark.text()
    assert not user.window.transport.isVisible()
    ash, fir = map(user.graph.names.index, ("Ash", "Fir"))
    user.click(user.window.canvas.circle, user.vertex(fir) * 0.7 + user.vertex(ash) * 0.3)
    assert (user.graph.is_tournament, user.graph.matrix[fir, ash]) == (True, 1)
    assert not user.window.canvas.warning.isVisible()


def test_each_kind_keeps_what_was_typed(user):
    user.type("5, 3, -1")
    user.choose(user.window.input.kind, "score-set")
    user.type("2, 9")
    user.choose(user.window.input.kind, "imbalance-set")
    assert user.window.input.field.text() == "5, 3, -1"
    user.choose(user.window.input.kind, "score-set")
    assert user.window.input.field.text() == "2, 9"


def test_the_smallest_is_searched_for_once(user, monkeypatch):
    searches, start = [], MultiplicitySearch.__init__
    user.click(user.window.input.construction.smallest)
    monkeypatch.setattr(
        MultiplicitySearch, "__init__", lambda *a: searches.append(a[1]) or start(*a)
    )
    user.model.entry.enter("301, 5, -99")
    user.wait()
    assert searches == [(301, 5, -99)]
    assert user.window.input.construction.smallest_order.text() == f"{user.graph.order} vertices"


def test_enter_accepts_the_preview_from_any_control(user):
    dialog = preview(user, "tables/visitor-first.csv")
    user.qtbot.waitUntil(dialog.isActiveWindow)
    dialog.grid.roles[0].setFocus()
    user.press("Return")
    user.wait()
    assert "Ash" in user.graph.names


def test_lines_can_be_skipped_in_the_preview(user):
    dialog = preview(user, "tables/visitor-first.csv")
    QTest.keyClick(dialog.skip, Qt.Key.Key_Up)
    user.wait()
    assert dialog.result_text.text().startswith("Line 3:")


@pytest.mark.parametrize("declared", ["utf-8", "no-such"])
def test_a_wrong_encoding_can_be_overruled(user, tmp_path, declared):
    path = tmp_path / "a.graphml"
    path.write_bytes(f'<?xml version="1.0" encoding="{declared}"?><graphml>é'.encode("cp1252"))
    user.open(path)
    assert "Import options…" in [
        button.text().replace("&", "") for button in user.dialog().buttons()
    ]
