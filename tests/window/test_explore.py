"""Orders, sequences, the gallery and the atlas."""

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import tis_gui as tis
from tis_gui.render.figures.look import DARK, LIGHT
from tis_gui.ui.explore.sequences import SequenceTable

import support


def explore(user, text):
    user.type(text)
    user.click(user.window.view_bar.buttons["explore"])
    user.wait()
    return user.window.area.explore.tournaments


def test_from_an_order_to_a_tournament_on_the_canvas(user, tmp_path):
    tab = explore(user, "3, 1, -1, -3")
    assert [b.text() for b in tab.strip.buttons[:3]] == [
        "order 4\nunique",
        "order 6\n16",
        "order 8\n1,836",
    ]
    user.click(tab.strip.buttons[1])
    user.wait()
    assert [tab.sequences.topLevelItem(i).text(1) for i in (0, 1, 2)] == [
        "16 tournaments",
        "12 tournaments",
        "4 tournaments",
    ]
    user.click_row(tab.sequences, 2)
    assert "All 4 are shown" in tab.gallery.summary.text()
    user.export("d6", tmp_path / "four.d6")
    user.export("svg", tmp_path / "four.svg")
    assert (tmp_path / "four.svg").read_text("utf-8").count("no. ") == 4
    user.click_row(tab.gallery.list, 2)
    assert user.window.canvas.isVisible()
    assert user.graph == tis.read(tmp_path / "four.d6")[2]
    assert user.model.editor.can_edit
    user.press("Ctrl+5")
    user.wait()
    assert (tab.strip.order, len(tab.gallery.list.exhibits)) == (6, 4)


def test_it_follows_z(user):
    tab = explore(user, "6, 4, -2")
    assert "7, and every odd order from 11" in tab.strip.sentence.text()
    user.type("2, -6")
    assert "No tournament" in tab.message.text()
    assert not tab.strip.isVisible()


def test_the_gallery_loads_as_it_is_scrolled(user):
    tab = explore(user, "0")
    user.click(tab.strip.buttons[5])
    user.wait()
    first = len(tab.gallery.list.exhibits)
    assert f"{first} of 1,223" in tab.gallery.summary.text()
    assert first < 100
    tab.gallery.list.scrollToBottom()
    user.wait()
    assert len(tab.gallery.list.exhibits) > first


def test_past_counting_a_click_builds_the_sequence(user):
    tab = explore(user, "301, -99")
    assert tab.sequences.topLevelItem(1).text(1) == "too large to count"
    user.click_row(tab.sequences, 1)
    assert (user.model.run.graph.imbalance_set, user.model.frame.index) == ({301, -99}, 0)


def open_atlas(user):
    explore(user, "1, -1")
    page = user.window.area.explore
    user.click(page.tabBar(), page.tabBar().tabRect(1).center())
    user.wait()
    return page.atlas


def test_the_atlas(user, tmp_path):
    open_atlas(user)
    page = user.window.area.explore
    grid = page.atlas.grid

    def centre(x, y):
        left, top, across, down = grid.places.box(x, y)
        return QPointF(left + across / 2, top + down / 2)

    user.move(grid, centre(2, 6))
    assert "no tournament" in page.atlas.reason.text()
    user.click(grid, centre(4, 6))
    assert (user.model.entry.text, user.graph.order) == ("4, −6", 15)
    user.drag(grid, centre(12, 2), centre(2, 2) - QPointF(3, 0))
    user.fill(page.atlas.fixed, "0")
    user.wait()
    assert (page.atlas.atlas.x, len(page.atlas.cells)) == (12, 256)
    assert page.atlas.cells[14, 2].order == tis.minimal_order({14, 0, -2})
    user.export("table-csv", tmp_path / "atlas.csv")
    user.export("pdf", tmp_path / "atlas.pdf")
    assert len((tmp_path / "atlas.csv").read_text().splitlines()) == 257
    assert "Smallest order" in support.run("pdftotext", tmp_path / "atlas.pdf", "-")


def test_a_file_of_many_opens_in_the_gallery(user, tmp_path):
    (tmp_path / "many.txt").write_text("111\n101\n110111\n")
    user.open(tmp_path / "many.txt")
    gallery = user.window.area.explore.tournaments.gallery
    symmetries = [exhibit.captions[1].split(" · ")[1] for exhibit in gallery.list.exhibits]
    assert symmetries == ["no symmetry", "3 symmetries", "no symmetry"]
    user.click_row(gallery.list, 1)
    assert user.graph.imbalances == (0, 0, 0)


def test_a_gallery_that_is_left_goes_on_where_it_was(user):
    tab = explore(user, "0")
    user.click(tab.strip.buttons[5])
    user.wait()
    had = len(tab.gallery.list.exhibits)
    tab.gallery.list.scrollToBottom()
    user.press("Ctrl+1", "Ctrl+5")
    user.wait()
    tab.gallery.list.scrollToBottom()
    user.wait()
    exhibits = tab.gallery.list.exhibits
    assert had < len(exhibits) == len({exhibit.graph for exhibit in exhibits})


def test_enter_leaves_the_field_and_the_hidden_picture_is_not_copied(user):
    user.press("Ctrl+5", "Ctrl+L", "Return", "N")
    assert user.model.display.notes
    assert not user.window.commands.actions["copy edges"].isEnabled()


def test_the_links_of_the_sequences_follow_the_theme(user):
    user.type("3, 1, -1")
    user.press("Ctrl+5")
    user.wait()
    table = user.window.area.explore.findChild(SequenceTable)
    for palette in DARK, LIGHT:
        user.model.display.set(palette=palette)
        assert table.topLevelItem(1).foreground(3).color().name() == palette.accent


@pytest.mark.parametrize("keys", [[], ["Ctrl+1", "Ctrl+5"], ["F5", "Esc"], ["Ctrl+L", "Return"]])
def test_the_arrow_keys_reach_the_atlas_however_it_came_into_view(user, keys):
    atlas = open_atlas(user)
    for key in keys:
        user.press(key)
        user.wait()
    user.press("Return")
    assert user.model.entry.values == (1, -1)
    user.press("Right", "Return")
    assert (atlas.grid.pointed, user.model.entry.values) == ((4, 2), (4, -2))


def test_the_words_under_the_atlas_are_about_the_outlined_cell(user):
    atlas = open_atlas(user)
    user.press("Up", "Right")
    assert atlas.reason.text().startswith("{4, −4}: no tournament")
    user.fill(atlas.fixed, "0")
    user.wait()
    assert atlas.reason.text().startswith("{4, 0, −4}: the smallest order is 5")
    user.choose(atlas.parity, "1")
    user.wait()
    assert atlas.reason.text().startswith("Point at a set")
    user.fill(atlas.fixed, "x")
    user.choose(atlas.controls.widgets["size"], "8")
    user.wait()
    assert "“x” is not an integer" in atlas.reason.text()
    user.fill(atlas.fixed, "1")
    assert atlas.reason.text().startswith("Point at a set")


def test_a_second_enter_does_not_take_a_cell_in_place_of_the_typed_set(user):
    open_atlas(user)
    user.press("Right")
    user.type("3, -1")
    user.press("Return")
    assert user.model.entry.values == (3, -1)


def test_enter_does_not_take_a_cell_in_place_of_the_pasted_set(user):
    open_atlas(user)
    QApplication.clipboard().setText("3, -1")
    user.press("Right", "Ctrl+V", "Return")
    assert user.model.entry.values == (3, -1)


def test_a_cell_has_its_reason_beside_a_problem_with_the_fixed_elements(user):
    atlas = open_atlas(user)
    user.fill(atlas.fixed, "x")
    atlas.grid.setFocus()
    user.press("Right")
    assert "not an integer" in atlas.reason.text()
    assert "{4, −2}" in atlas.reason.text()


def test_ctrl_tab_goes_round_the_tabs_of_explore(user):
    open_atlas(user)
    for index in 0, 1, 0:
        user.press("Ctrl+Tab")
        assert user.window.area.explore.currentIndex() == index


def test_digits_start_a_new_set_after_leaving_the_atlas(user):
    open_atlas(user)
    tabs = user.window.area.explore.tabBar()
    user.click(tabs, tabs.tabRect(0).center())
    user.wait()
    QTest.keyClicks(QApplication.focusWidget(), "0")
    assert user.model.entry.values == (0,)


def test_nothing_goes_on_unseen_behind_explore(user):
    user.press("V", "Space", "Ctrl+5")
    user.wait()
    assert not user.model.display.playing
    user.press("Esc")
    assert not user.model.display.exploring


def test_tab_leads_into_explore(user):
    user.press("Ctrl+5")
    user.wait()
    user.press("Tab")
    assert user.window.area.explore.isAncestorOf(QApplication.focusWidget())
