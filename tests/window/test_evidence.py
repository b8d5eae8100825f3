"""Evidence for a paper: selections, tables, reasons, equal sums and claims, by keys and clicks."""

import csv
import json

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import tis_gui as tis
from tis_gui.documents.reading import read_document
from tis_gui.explore.claim import Outcome
from tis_gui.ui.dialogs.equal_sums import EqualSumsDialog
from tis_gui.ui.dialogs.export import ExportDialog

CTRL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


def explored(user, text, order=None):
    user.type(text)
    user.press("Ctrl+5")
    user.wait()
    tab = user.window.area.explore.tournaments
    if order:
        user.click(tab.strip.buttons[tab.strip.orders.index(order)])
        user.wait()
    QApplication.processEvents()
    return tab


def click_tile(tab, row, held=Qt.KeyboardModifier.NoModifier, in_corner=False):
    tiles = tab.gallery.list
    box = tiles.visualRect(tiles.model().index(row, 0))
    point = box.topLeft() + QPoint(14, 14) if in_corner else box.center()
    QTest.mouseClick(tiles.viewport(), Qt.MouseButton.LeftButton, held, point)


def selected(tab):
    tiles = tab.gallery.list
    numbers = [exhibit.number for exhibit in tiles.selected]
    shown = {tiles.exhibits[index.row()].number for index in tiles.selectedIndexes()}
    assert shown == set(numbers)
    return numbers


def copied(user):
    user.press("Ctrl+C")
    user.wait()
    return [line.split("\t") for line in QApplication.clipboard().text().splitlines()]


def test_ctrl_c_copies_the_table_that_was_last_clicked(user):
    tab = explored(user, "1, -1", 8)
    assert copied(user)[:5] == [
        ["order", "sequences", "tournaments"],
        *(
            [str(order), "1", count]
            for order, count in zip((2, 4, 6, 8), ["1", "1", "5", "85"], strict=1)
        ),
    ]
    user.click_row(tab.sequences, 1)
    assert copied(user)[1] == ["1, 1, 1, 1, -1, -1, -1, -1", "85", "46144", "true"]
    assert "<table>" in QApplication.clipboard().mimeData().html()
    tab.gallery.list.setFocus()
    assert len(copied(user)) == 86


def test_tiles_are_selected_and_only_those_leave(user, tmp_path):
    tab = explored(user, "1, -1", 8)
    user.choose(tab.gallery.query.sort, "-automorphisms")
    user.wait()
    assert "Then " in tab.gallery.summary.text()
    numbers = [exhibit.number for exhibit in tab.gallery.list.exhibits]
    click_tile(tab, 0, in_corner=True)
    click_tile(tab, 2, SHIFT)
    assert selected(tab) == numbers[:3]
    click_tile(tab, 1, CTRL)
    assert selected(tab) == [numbers[0], numbers[2]]
    user.press("Space", "Left", "Space")
    assert selected(tab) == numbers[1:3]
    assert user.model.display.exploring
    graphs = [exhibit.graph for exhibit in tab.gallery.list.selected]
    rows = copied(user)
    assert len(rows) == 3
    user.do("copy d6")
    user.wait()
    assert QApplication.clipboard().text().split() == [row[0] for row in rows[1:]]
    user.export("d6", tmp_path / "a.d6")
    assert [one.to_numpy().tolist() for one in tis.read(tmp_path / "a.d6")] == [
        one.to_numpy().tolist() for one in graphs
    ]
    user.export("svg", tmp_path / "a.svg")
    assert (tmp_path / "a.svg").read_text(encoding="utf-8").count(">no. ") == 2
    tab.gallery.list.setFocus()
    user.press("Ctrl+A")
    assert len(selected(tab)) == len(numbers)
    user.choose(tab.gallery.query.sort, "kings")
    user.wait()
    assert selected(tab) == []
    click_tile(tab, 1)
    assert user.model.page.is_pick


def test_edit_copies_the_canvas_as_digraph6(user, tmp_path):
    user.do("copy d6")
    user.wait()
    (tmp_path / "a.d6").write_text(QApplication.clipboard().text())
    assert tis.is_isomorphic(tis.read(tmp_path / "a.d6")[0], user.graph)


def test_the_dialog_writes_each_table(user, tmp_path):
    explored(user, "3, 1, -1", 8)
    for scope, first in ("orders", "order"), ("sequences", "sequence"), ("tournaments", "digraph6"):
        user.press("Ctrl+E")
        dialog = user.dialog(ExportDialog)
        user.choose(dialog.format, "table-csv")
        user.choose(dialog.scope, scope)
        user.fill(dialog.path, tmp_path / f"{scope}.csv")
        user.click(dialog.confirm)
        user.wait()
        user.activate()
        assert next(csv.reader((tmp_path / f"{scope}.csv").read_text().splitlines()))[0] == first
    user.export("table-tex", tmp_path / "a.tex")
    assert "\\toprule" in (tmp_path / "a.tex").read_text()


def test_past_the_gallery_the_tables_still_leave(user, tmp_path):
    explored(user, "49, -1")
    user.export("table-csv", tmp_path / "a.csv")
    assert "not counted" in (tmp_path / "a.csv").read_text()


def test_facts_that_cannot_vary_are_not_offered(user):
    tab = explored(user, "3, 1, -1", 8)
    query = tab.gallery.query

    def offered(key):
        return query.sort.findData(key) >= 0 or query.only.findData(key) >= 0

    assert offered("kings")
    assert not any(map(offered, ("directed_triangles", "strong_components", "self_converse")))
    user.click(tab.strip.buttons[tab.strip.orders.index(10)])
    user.wait()
    user.click_row(tab.sequences, 0)
    assert offered("directed_triangles")
    assert not offered("self_converse")


def test_the_strip_gives_causes_and_bounds_and_counts_on_a_click(user):
    strip = explored(user, "7, 5, -1").strip
    assert "is 14. Khan's Theorem 4.5(i) promises at most n, where n = 14" in strip.bounds.text()
    user.fill(strip.jump, 16)
    QTest.keyClick(strip.jump, Qt.Key.Key_Return)
    user.wait()
    assert "8a + 6b = 16" in strip.refusal.text()
    user.type("0")
    user.fill(strip.jump, 9)
    QTest.keyClick(strip.jump, Qt.Key.Key_Return)
    user.wait()
    assert strip.orders[4] == 17
    assert strip.buttons[4].text().endswith("count")
    assert not any("…" in tile.text() for tile in strip.buttons)
    assert strip.last_settled == 15
    user.click(strip.buttons[4])
    user.wait()
    assert "10¹⁵" in strip.buttons[4].text()


def test_equal_seq_starts_from_z_and_a_click_gives_algorithm_1_its_sum(user, path):
    user.do("equal sums")
    user.wait()
    dialog = user.dialog(EqualSumsDialog)
    assert [field.text() for field in dialog.fields] == ["4, 2", "2"]
    assert dialog.bound.value() == 10
    table = dialog.solutions

    def row(place):
        return [table.topLevelItem(place).text(column) for column in range(3)]

    assert row(0) == ["2 = 2", "2", ""]
    assert row(1) == ["4 = 2 + 2", "3", "✓ in use"]
    user.click_row(table, 0)
    assert user.graph.order == 13
    five = next(place for place in range(9) if row(place)[1] == "5")
    user.click_row(table, five)
    assert (user.graph.order, user.graph.imbalance_set) == (15, {4, 2, -2})
    assert row(five)[2] == "✓ in use"
    assert user.window.input.construction.paper_order.text() == "15 vertices"
    user.fill(dialog.bound, 99)
    user.wait()
    listed = table.topLevelItemCount()
    QTest.keyClick(table, Qt.Key.Key_End)
    user.wait()
    assert table.topLevelItemCount() > listed
    dialog.close()
    user.activate()
    user.press("Ctrl+S")
    user.wait()
    assert json.loads(path.read_bytes())["version"] == 3
    assert read_document(path.read_bytes()).pages[0].run().graph == user.graph
    user.press("Ctrl+Z")
    assert user.graph.order == 13


@pytest.fixture
def atlas(user):
    explored(user, "4, -2")
    tabs = user.window.area.explore.tabBar()
    user.click(tabs, tabs.tabRect(1).center())
    user.wait()
    return user.window.area.explore.atlas


def state(user, atlas, claim):
    atlas.claim.setFocus()
    user.fill(atlas.claim, claim)
    user.press("Return")
    user.wait()


def test_a_claim_lights_its_counterexamples_and_points_at_a_mistake(user, atlas):
    state(user, atlas, "ord <= 2*x + y - 1")
    outcomes = {place: cell.judgement for place, cell in atlas.cells.items() if cell.order}
    assert outcomes[2, 4].outcome is Outcome.FAILS
    assert outcomes[4, 2].outcome is Outcome.EQUALITY
    assert f"Checked for {len(outcomes)} sets with a tournament:" in atlas.outcome.text()
    picture = atlas.grid.grab().toImage()
    for place, is_lit in ((2, 4), True), ((8, 2), False):
        left, top, _, down = atlas.grid.places.box(*place)
        colour = picture.pixelColor(QPointF(left + 4, top + down / 2).toPoint()).name()
        assert (colour == user.model.display.palette.bad) == is_lit
    left, top, across, down = atlas.grid.places.box(2, 4)
    user.move(atlas.grid, QPointF(left + across / 2, top + down / 2))
    assert "A counterexample: 9 > 7." in atlas.reason.text()
    assert "At 5 and 7 no zero sum" in atlas.reason.text()
    assert copied_from(user, atlas.grid)[0][-1] == "claim"

    state(user, atlas, "ord <= 2z")
    assert "<u>z</u>" in atlas.mistake.text()
    assert not atlas.outcome.isVisible()
    assert not any(cell.judgement for cell in atlas.cells.values())
    state(user, atlas, "1+" * 101)
    assert "200 characters" in atlas.mistake.text()
    assert atlas.claim.text() == "1+" * 101
    state(user, atlas, "ord <= bound")
    assert not atlas.mistake.isVisible()
    assert "no counterexample" in atlas.outcome.text()


def copied_from(user, widget):
    widget.setFocus()
    return copied(user)


def test_the_atlas_shows_the_bound_and_reaches_128(user, atlas):
    user.choose(atlas.controls.widgets["shows"], "share")
    user.choose(atlas.parity, "1")
    user.choose(atlas.controls.widgets["size"], "128")
    user.wait()
    assert len(atlas.cells) == 128 * 128
    assert {cell.number_for(atlas.atlas.shows) for cell in atlas.cells.values()} == {100}


@pytest.mark.parametrize(
    ("z", "first"), [(f"{10**30}, 4, 2, -2", "2 = 2"), ("4000, -3998", "1999")]
)
def test_equal_seq_takes_large_numbers_and_their_page_is_saved(user, path, z, first):
    user.type(z)
    user.do("equal sums")
    dialog = user.dialog(EqualSumsDialog)
    user.qtbot.waitUntil(lambda: dialog.solutions.topLevelItemCount() > 2, timeout=60_000)
    assert dialog.solutions.topLevelItem(0).text(0).startswith(first)
    row = next(row for row in range(3) if dialog.solutions.topLevelItem(row).text(2) == "Use it")
    user.click_row(dialog.solutions, row)
    dialog.close()
    user.activate()
    user.press("Ctrl+S")
    user.wait()
    assert read_document(path.read_bytes()).pages[0].source.question.choice


def test_a_click_on_the_chosen_order_keeps_the_selection(user):
    tab = explored(user, "1, -1", 8)
    click_tile(tab, 1, CTRL)
    user.click(tab.strip.buttons[3])
    assert copied(user)[0][0] == "order"
    assert tab.strip.buttons[3].isChecked()
    assert len(selected(tab)) == 1


def test_a_claim_has_a_hint_and_is_work_in_a_saved_document(user, atlas, path):
    assert "Test a claim" in atlas.claim.placeholderText()
    user.press("Ctrl+S")
    user.wait()
    user.choose(atlas.controls.widgets["size"], "64")
    atlas.claim.setFocus()
    user.fill(atlas.claim, "ord <= bound")
    assert user.window.isWindowModified()
    assert user.model.page.exploration.atlas.claim == "ord <= bound"
    user.qtbot.waitUntil(atlas.outcome.isVisible)
    user.wait()
    assert "no counterexample" in atlas.outcome.text()


def test_words_that_are_dragged_over_are_copied(user):
    strip = explored(user, "3, -1").strip
    bounds = strip.bounds
    user.drag(bounds, QPoint(1, 5), QPoint(bounds.width() - 1, bounds.height() - 2))
    assert copied(user) == [[bounds.text()]]
    user.click(strip.buttons[1])
    assert copied(user)[0][0] == "order"


def test_an_odd_sum_is_not_offered_where_z_could_have_no_tournament(user):
    user.do("equal sums")
    dialog = user.dialog(EqualSumsDialog)
    user.fill(dialog.fields[0], "2")
    user.fill(dialog.fields[1], "1")
    user.wait()
    first = dialog.solutions.topLevelItem(0)
    assert [first.text(column) for column in range(3)] == ["2 = 1 + 1", "3", ""]
    user.click_row(dialog.solutions, 0)
    assert user.model.entry.values == (4, 2, -2)
    user.fill(dialog.fields[0], " ".join(map(str, range(1, 250))))
    user.wait()
    assert "only for up to 200 elements" in dialog.answer.text()


def test_shift_selects_from_the_first_tile_at_first(user):
    tab = explored(user, "1, -1", 8)
    click_tile(tab, 2, SHIFT)
    assert selected(tab) == [1, 2, 3]
