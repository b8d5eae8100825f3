"""Graphs from other programs open with Ctrl+V."""

import pytest
from PySide6.QtWidgets import QApplication

from tis_gui.ui.dialogs.read_as import ReadAsDialog

import support

LINES = support.data("pastes/expected.tsv").read_text("utf-8").splitlines()


def paste(user, text):
    QApplication.clipboard().setText(text.replace("\n", "\r\n"))
    user.press("Ctrl+V")
    user.wait()


@pytest.mark.parametrize(("name", "outcome", "expected"), [line.split("\t") for line in LINES[1:]])
def test_a_sample_can_be_pasted(user, name, outcome, expected):
    paste(user, support.data(f"pastes/{name}").read_text("utf-8"))
    if outcome == "flagged":
        user.click(user.dialog(ReadAsDialog).confirm)
        user.wait()
    pairs = zip(user.graph.names, user.graph.imbalances, strict=True)
    assert " ".join(sorted(f"{name}:{value}" for name, value in pairs)) == expected


def test_mathematicas_edges_can_be_pasted(user):
    paste(user, r"Graph[{b \[DirectedEdge] a}]")
    assert user.graph.names == ("b", "a")


def test_a_dictionary_that_is_a_guess_is_shown_first(user):
    paste(user, "losses = {'a': ['b', 'c'], 'b': ['c']}")
    dialog = user.dialog(ReadAsDialog)
    user.click(dialog.swap)
    user.wait()
    user.click(dialog.confirm)
    user.wait()
    assert user.graph.imbalances == (-2, 0, 2)
