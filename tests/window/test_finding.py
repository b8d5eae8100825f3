"""Sorting, filtering, picking and comparing, as a researcher would."""

from itertools import product

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

import tis_gui as tis
from tis_gui.core.graphs import listing
from tis_gui.explore.gallery import search
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import FORMATS
from tis_gui.render.figures.figure import Arrows
from tis_gui.render.figures.look import LIGHT
from tis_gui.render.views.gallery import tile
from tis_gui.ui.dialogs.compare import CompareDialog
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.inspector.inspector import FACTS

import oracles
import support


def explore(user, text, place):
    user.type(text)
    user.press("Ctrl+5")
    user.wait()
    tab = user.window.area.explore.tournaments
    user.click(tab.strip.buttons[place])
    user.wait()
    return tab, tab.gallery


def ask(user, box, key):
    user.choose(box, key)
    user.wait()


def colours(image):
    places = product(range(0, image.width(), 2), range(0, image.height(), 2))
    return {image.pixelColor(x, y).name() for x, y in places}


def numbers(gallery):
    return [exhibit.number for exhibit in gallery.list.exhibits]


def test_a_whole_order_is_sorted_filtered_exported_and_saved(user, tmp_path, path):
    tab, gallery = explore(user, "3, 1, -1, -3", 1)
    user.click_row(tab.sequences, 0)
    assert "All 16 are shown" in gallery.summary.text()
    ask(user, gallery.query.sort, "-fewest_upsets")
    upsets = [oracles.fewest_upsets(one.graph.matrix) for one in gallery.list.exhibits]
    assert upsets == sorted(upsets, reverse=True)
    assert f"Examined all 16. Most upsets: {upsets[0]}," in gallery.summary.text()
    ask(user, gallery.query.only, "kings")
    ask(user, gallery.query.controls.widgets["relation"], "at most")
    user.fill(gallery.query.controls.widgets["value"].lineEdit(), 3)
    QTest.keyClick(gallery.query.controls.widgets["value"], Qt.Key.Key_Return)
    user.wait()
    shown = [one.graph for one in gallery.list.exhibits]
    assert 0 < len(shown) < 16 and all(len(tis.facts(one).kings) <= 3 for one in shown)
    user.export("d6", tmp_path / "few.d6")
    assert list(tis.read(tmp_path / "few.d6")) == shown
    user.export("svg", tmp_path / "few.svg")
    assert "With at most 3 kings" in (tmp_path / "few.svg").read_text("utf-8")
    user.press("Ctrl+S")
    user.wait()
    user.press("Ctrl+N")
    user.open(path)
    assert [one.graph for one in gallery.list.exhibits] == shown
    assert gallery.query.only.currentData() == "kings"
    assert gallery.query.controls.widgets["value"].value() == 3
    user.press("F5")
    user.wait()
    assert "With at most 3 kings" in user.window.area.projection.overview.caption


def test_a_pick_keeps_z_and_walks_through_the_gallery(user, path):
    _, gallery = explore(user, "3, 1, -1, -3", 1)
    ask(user, gallery.query.sort, "kings")
    expected, card = numbers(gallery), user.window.input.file
    user.click_row(gallery.list, 1)
    assert user.window.input.field.text() == "3, 1, -1, -3"
    for button, place in (card.next, 2), (card.previous, 1), (card.previous, 0), (card.previous, 0):
        user.click(button)
        user.wait()
        assert user.model.page.source.pick == expected[place]
    assert "the first one" in user.window.status.currentMessage() and len(user.pages) == 1
    user.press("Ctrl+S")
    user.wait()
    user.restart()
    user.open(path)
    assert user.window.input.field.text() == "3, 1, −1, −3"
    user.press("Shift+Right")
    user.wait()
    assert user.model.page.source.pick == expected[1]
    user.press("Ctrl+5")
    user.wait()
    assert (
        f"canvas is no. {expected[1]}."
        in user.window.area.explore.tournaments.gallery.summary.text()
    )


def test_next_leaves_work_on_a_pick_where_it_is(user):
    _, gallery = explore(user, "3, 1, -1, -3", 1)
    user.click_row(gallery.list, 0)
    user.rename("Ada")
    user.press("Shift+Right")
    user.wait()
    assert [page.source.pick for page in user.pages] == [1, 2]
    assert dict(user.pages[0].arrangement.names) == {0: "Ada"}


def test_symmetric_only_and_its_pick_turns(user):
    _, gallery = explore(user, "0", 5)
    ask(user, gallery.query.controls.widgets["which"], "symmetric")
    assert "18 symmetric ones among the 1,223: the list is complete." in gallery.summary.text()
    assert not gallery.go_on.isVisible()
    user.click_row(gallery.list, 0)
    assert user.model.page.name.endswith("no. 1 of the symmetric ones")
    circle = user.window.canvas.circle

    def heavy():
        return [s for s in support.shapes_of(circle.figure(), Arrows) if s.style == "turned arc"]

    assert len(heavy()[0].ends) == 5
    places = [user.vertex(v) for v in range(11)]
    user.drag(circle, places[3], (places[3] + places[8]) / 2 + QPointF(20, 20))
    user.move(circle, QPointF(2, 2))
    assert not user.model.page.arrangement.symmetry and not heavy()
    assert all((user.vertex(v) - places[v]).manhattanLength() < 40 for v in range(11) if v != 3)
    user.press("Ctrl+Z", "Esc")
    assert user.model.page.arrangement.symmetry


def test_the_rest_is_examined_on_request(user, monkeypatch):
    monkeypatch.setattr(search, "EXAMINED_UNASKED", 100)
    _, gallery = explore(user, "3, 1, -1, -3", 2)
    ask(user, gallery.query.sort, "automorphisms")
    assert "Examined 100 of 577. Fewest symmetries so far" in gallery.summary.text()
    user.click(gallery.go_on)
    user.press("Esc")
    user.wait()
    assert "Stopped" in gallery.summary.text() and "all" not in gallery.summary.text()
    user.click(gallery.go_on)
    user.wait()
    assert "Examined all 577. Fewest symmetries: 1, in " in gallery.summary.text()


def test_random_draws_again(user):
    _, gallery = explore(user, "0", 5)
    ask(user, gallery.query.controls.widgets["which"], "symmetric")
    ask(user, gallery.query.controls.widgets["which"], "random")
    first = [one.graph for one in gallery.list.exhibits]
    assert "each isomorphism class" in gallery.summary.text()
    user.click(gallery.go_on)
    user.wait()
    assert not set(first) & {one.graph for one in gallery.list.exhibits}


def test_a_drawn_tournament_is_found_among_its_own_kind(user, tmp_path):
    tis.write(tis.Tournament(oracles.paley(7)), tmp_path / "paley.d6")
    user.open(tmp_path / "paley.d6")
    user.press("Ctrl+5")
    user.wait()
    tab = user.window.area.explore.tournaments
    (mine,) = [one for one in tab.gallery.list.exhibits if "21 symmetries" in one.captions[1]]
    assert tab.strip.order == 7
    assert f"canvas is no. {mine.number}." in tab.gallery.summary.text()


def test_a_file_is_sorted_and_next_follows(user, tmp_path):
    (tmp_path / "many.txt").write_text("111\n101\n110111\n")
    user.open(tmp_path / "many.txt")
    gallery = user.window.area.explore.tournaments.gallery
    ask(user, gallery.query.sort, "strong_components")
    order = numbers(gallery)
    assert order[0] == 2
    user.click_row(gallery.list, 0)
    user.press("Shift+Right")
    user.wait()
    assert user.model.page.source.index + 1 == order[1]


def test_an_impossible_order_is_refused_and_the_arrows_skip_it(user):
    tab, _ = explore(user, "3, -1", 0)
    user.fill(tab.strip.jump.lineEdit(), 50)
    QTest.keyClick(tab.strip.jump, Qt.Key.Key_Return)
    user.wait()
    assert "no tournament of order 50" in tab.strip.refusal.text() and tab.strip.refusal.isVisible()
    assert tab.strip.order == tab.strip.jump.value() == 4
    for key, order in (Qt.Key.Key_Up, 8), (Qt.Key.Key_Down, 4), (Qt.Key.Key_Down, 4):
        QTest.keyClick(tab.strip.jump, key)
        user.wait()
        assert tab.strip.order == order and not tab.strip.refusal.isVisible()
    user.fill(tab.strip.jump.lineEdit(), 52)
    QTest.keyClick(tab.strip.jump, Qt.Key.Key_Return)
    user.wait()
    assert tab.strip.order == 52 and "up to order 40" in tab.gallery.summary.text()
    for order in 48, 44:
        QTest.keyClick(tab.strip.jump, Qt.Key.Key_Down)
        user.wait()
        assert tab.strip.order == order


def test_a_long_count_has_its_exact_number_at_hand(user):
    tab, _ = explore(user, "3, 1, -1, -3", 0)
    assert tab.strip.buttons[5].text() == "order 14\n4.0 × 10¹⁴"
    exact = sum(map(tis.count_tournaments, tis.imbalance_sequences({3, 1, -1, -3}, 14)))
    assert f"{exact:,}" in tab.strip.buttons[5].toolTip()


@pytest.mark.parametrize("edit", ["", "C"])
def test_two_pages_are_compared(user, edit):
    user.type("3, -1")
    user.press("Ctrl+D", "A", *filter(None, [edit]))
    user.do("compare")
    user.wait()
    dialog = user.dialog(CompareDialog)
    assert dialog.headline.text() == ("Not isomorphic" if edit else "Isomorphic")
    assert ("imbalances" in dialog.reason.text()) == bool(edit)
    assert dialog.matching.toPlainText().count("↦") == (0 if edit else 4)
    seen = dialog.picture.grab().toImage()
    for left in 0, seen.width() // 2:
        assert LIGHT.negative[1] in colours(seen.copy(left, 0, seen.width() // 2, seen.height()))
    user.click(dialog.findChild(QPushButton))
    assert not [one for one in user.window.findChildren(CompareDialog) if one.isVisible()]


def test_facts_are_one_click_from_the_picture(user):
    user.type("3, -1")
    panel = user.tab(FACTS).facts
    user.wait()
    assert panel.isVisible()
    texts = [button.text() for button in panel.buttons.values()]
    assert texts[4:] == ["3 symmetries", "2 orbits", "not self-converse", "1 upset"]
    user.click(panel.buttons["Symmetries"])
    assert set(user.model.selection.spotlight.vertices.tolist()) == {1, 2, 3}
    assert "renames the vertices" in panel.meaning.text()
    user.click(panel.symmetry)
    assert user.model.page.arrangement.symmetry and panel.symmetry.isChecked()
    user.type("201, -1")
    assert "up to order 200" in panel.buttons["Orbits"].toolTip()
    assert not panel.symmetry.isEnabled() and not panel.symmetry.isChecked()
    user.press("I")
    assert not panel.isVisible()


def test_a_second_tournament_of_the_same_set_is_found_too(user, tmp_path):
    for sequence in [2, 2, 0, 0, 0, -2, -2], [2, 0, 0, 0, 0, 0, -2]:
        tis.write(tis.realize_imbalance_sequence(sequence), tmp_path / "mine.d6")
        user.open(tmp_path / "mine.d6")
        user.press("Ctrl+5")
        user.wait()
        gallery = user.window.area.explore.tournaments.gallery
        assert "canvas is no. 1." in gallery.summary.text()
        ask(user, gallery.query.only, "-self_converse")
        user.press("Ctrl+5")


def test_what_was_found_before_a_limit_can_be_seen_and_written(user, monkeypatch):
    monkeypatch.setattr(listing, "MAX_LISTED", 60)
    _, gallery = explore(user, "0", 5)
    ask(user, gallery.query.sort, "automorphisms")
    for _ in range(3):
        gallery.list.scrollToBottom()
        user.wait()
    assert len(gallery.list.exhibits) == 60 and "At most 60" in gallery.summary.text()
    subject = user.window.area.explore.subject()
    subject.scope = "tournaments"
    assert subject.check(FORMATS["d6"], Options()).startswith("The 60 ")


def test_a_refusal_is_still_there_on_coming_back(user):
    _, gallery = explore(user, "29, -1, 1", 2)
    ask(user, gallery.query.controls.widgets["which"], "symmetric")
    ask(user, gallery.query.sort, "kings")
    said = gallery.summary.text()
    user.press("Ctrl+5", "Ctrl+5")
    user.wait()
    assert "only where we can count" in said == gallery.summary.text()


def test_next_does_not_jump_into_another_gallery(user):
    tab, gallery = explore(user, "0", 5)
    user.click_row(gallery.list, 3)
    user.press("Ctrl+5")
    user.wait()
    user.click(tab.strip.buttons[3])
    user.wait()
    user.press("Ctrl+5", "Shift+Left")
    user.wait()
    assert user.graph.order == 11 and "Pick one there" in user.window.status.currentMessage()


def test_a_pick_from_a_file_that_was_just_opened_takes_no_second_page(user, tmp_path):
    (tmp_path / "many.txt").write_text("111\n101\n110111\n")
    user.press("Ctrl+D")
    user.open(tmp_path / "many.txt")
    user.click_row(user.window.area.explore.tournaments.gallery.list, 1)
    assert [page.name for page in user.pages[2:]] == ["many.txt, no. 2"]


def test_in_a_narrow_window_no_count_and_no_control_is_cut(user):
    user.window.resize(900, 730)
    tab, gallery = explore(user, "3, 1, -1, -3", 2)
    ask(user, gallery.query.only, "automorphisms")
    tiles = [one for one in tab.strip.buttons if one.isVisible()]
    assert tab.strip.buttons[2] in tiles and len(tiles) < 6
    assert all(tile.fontMetrics().size(0, tile.text()).width() < tile.width() for tile in tiles)
    for box in gallery.query.controls.widgets["which"], gallery.query.sort, gallery.query.only:
        assert box.width() >= 0.9 * box.sizeHint().width()


def test_the_arrow_keys_change_no_control_after_explore_comes_and_goes(user):
    _, gallery = explore(user, "3, 1, -1", 0)
    gallery.list.setFocus()
    user.press("Ctrl+1")
    assert user.window.canvas.hasFocus()
    user.press("Ctrl+5", "Down", "Ctrl+1", "Down")
    assert user.window.canvas.hasFocus() and user.model.entry.question.values == (3, 1, -1)


def test_the_tiles_are_painted_and_the_outline_follows_the_canvas(user):
    tiles = explore(user, "3, 1, -1", 0)[1].list

    def having(colour):
        places = [tiles.visualRect(tiles.model().index(row)) for row in range(4)]
        return [colour in colours(tiles.viewport().grab(place).toImage()) for place in places]

    assert all(having(LIGHT.negative[1])) and all(having(LIGHT.positive[1]))
    for row in 2, 1:
        user.click(tiles.viewport(), QPointF(tiles.visualRect(tiles.model().index(row)).center()))
        user.wait()
        user.press("Ctrl+5")
        user.wait()
        assert having(LIGHT.marked) == [place == row for place in range(4)]


def test_no_tile_in_view_is_drawn_twice_on_a_very_large_screen(user, monkeypatch):
    tiles = explore(user, "2, 0, -2", 3)[1].list
    user.window.resize(3840, 2100)
    for _ in range(8):
        user.wait()
        user.model.gallery.more()
    user.wait()
    places = [tiles.visualRect(tiles.model().index(row)) for row in range(len(tiles.exhibits))]
    assert sum(place.intersects(tiles.viewport().rect()) for place in places) > 150
    tiles.viewport().grab()
    drawn = []
    monkeypatch.setattr(
        "tis_gui.ui.explore.tiles.tile", lambda *parts: drawn.append(parts) or tile(*parts)
    )
    tiles.viewport().grab()
    assert not drawn


def test_a_gallery_of_one_is_not_called_all_1(user):
    explore(user, "1, -1", 0)
    user.press("Ctrl+E")
    assert user.dialog(ExportDialog).remark.text() == "The gallery's only tournament."
