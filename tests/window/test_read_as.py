"""Merging spellings in the preview, and choices made before it returns."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tis_gui.ui.dialogs.read_as import ReadAsDialog

import support


def preview(user, name):
    user.window.files.open(support.data(f"table-samples/{name}"))
    user.wait()
    return user.dialog(ReadAsDialog)


def test_the_preview_offers_to_merge_two_spellings(user):
    dialog = preview(user, "spelling-case.csv")
    assert "“ash” may be “Ash”" in dialog.remarks.text()
    for sides in 5, 6, 5:
        user.click(dialog.merge)
        user.wait()
        assert f"{sides} sides" in dialog.result_text.text()
    user.click(dialog.confirm)
    user.wait()
    assert user.graph.is_tournament


def test_no_role_is_taken_from_the_grid_of_another_kind_of_table(user):
    dialog = preview(user, "pivot.csv")
    assert not dialog.merge.isVisible()
    user.choose(dialog.boxes["table"], "games")
    QTest.keyClick(dialog.grid.roles[1], Qt.Key.Key_Down)
    user.wait()
    assert dialog.boxes["table"].currentData() == "games"
    assert dialog.grid.isEnabled()
