"""Asking how to read a file, pasting, and undecided pairs."""

import pytest
from PySide6.QtWidgets import QApplication, QDialog

from tis_gui.core.numbers.multiplicities import MultiplicitySearch
from tis_gui.ui.dialogs.read_as import ReadAsDialog

import support


def test_a_clear_file_opens_with_no_dialog_and_can_be_read_again(user):
    user.open(support.data("inputs/letters.csv"))
    assert not any(dialog.isVisible() for dialog in user.window.findChildren(QDialog))
    before = user.graph.to_numpy()
    user.click(user.window.input.file.read_as)
    user.wait()
    dialog = user.dialog(ReadAsDialog)
    user.choose(dialog.boxes["rows"], "losers")
    user.wait()
    user.click(dialog.confirm)
    assert (user.graph.to_numpy() == before.T).all()


def test_an_unclear_file_gets_a_preview(user):
    user.open(support.data("inputs/no-header-ones.csv"))
    dialog = user.dialog(ReadAsDialog)
    assert "Column 3" in dialog.question.text()
    assert (dialog.grid.item(4, 1).text(), user.graph.order) == ("Fir", 13)
    assert "Ash +2" in dialog.result_text.text()
    user.choose(dialog.roles[2], "skip")
    user.wait()
    assert not dialog.confirm.isEnabled()
    for box, role in zip(dialog.roles, ("winner", "loser"), strict=False):
        user.choose(box, role)
        user.wait()
    assert "Ash +4" in dialog.result_text.text()
    user.click(dialog.confirm)
    assert max(user.graph.imbalances) == 4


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
    assert "1 pair is tied" in user.window.input.file.summary.text()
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
