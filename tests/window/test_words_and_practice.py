"""Pages of words, formulas, hidden narration, and the practice document."""

import json

import pytest
from PySide6.QtWidgets import QApplication, QDialog, QLabel

from tis_gui.documents.reading import read_document
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.dialogs.talk_plan import TalkPlanDialog
from tis_gui.ui.widgets.focus_ring import FocusRing

import support


def on_screen(user):
    labels = user.window.findChildren(QLabel)
    text = " | ".join(label.text() for label in labels if label.isVisible())
    return text.replace("\u2060", "").replace("\u200b", "").replace("\xa0", " ")


@pytest.fixture
def writer(user):
    """The first example, and after it a page of words."""
    user.do("add words")
    dialog = user.dialog(TalkPlanDialog)
    assert not dialog.confirm.isEnabled()
    user.fill(dialog.title, "Landau for $n$")
    user.fill(dialog.words, r"Always $\sum_i t_i \le 0$, for $5 and $6.")
    assert "∑ᵢ tᵢ ≤ 0" in dialog.preview.text()
    user.click(dialog.confirm)
    user.activate()
    user.wait()
    return user


def test_a_page_of_words_has_no_graph_beside_it(writer):
    assert len(writer.pages) == 2
    assert writer.window.pages.tabs.tabText(1).endswith("Landau for n")
    for key in "F5", "Right", "Esc":
        writer.press(key)
        writer.wait()
        if writer.model.page.has_only_words:
            assert "Always ∑ᵢ tᵢ ≤ 0, for $5 and $6." in on_screen(writer)
            assert not writer.window.canvas.isVisible()
            assert not writer.window.transport.isVisible()


def test_it_is_saved_as_typed_and_recovered(writer, path):
    writer.press("Ctrl+S")
    writer.wait()
    assert json.loads(path.read_bytes())["version"] == 3
    page = read_document(path.read_bytes()).pages[1]
    assert page.has_only_words
    assert page.title == "Landau for $n$"
    writer.plan(words="Changed, $x^2$.")
    writer.crash()
    writer.start()
    writer.wait()
    assert writer.pages[1].has_only_words
    assert writer.pages[1].talk.words == "Changed, $x^2$."


def test_typing_a_set_leaves_the_words_on_their_page(writer):
    writer.type("3, -1")
    assert [page.has_only_words for page in writer.pages] == [False, True, False]
    assert writer.window.canvas.isVisible()
    writer.press("Ctrl+Z", "Ctrl+Z")
    assert len(writer.pages) == 1


def test_no_command_fails_on_it_or_loses_it(writer):
    actions = writer.window.commands.actions
    ask_for_a_file = {"open", "read as", "save", "save as"}
    remove_it = {"quit", "new", "close", "lecture", "practice", "remove page", "undo"}
    page = writer.model.page
    for name in sorted(actions.keys() - ask_for_a_file - remove_it):
        writer.model.document.turn_to([one.key for one in writer.pages].index(page.key))
        writer.wait()
        if actions[name].isEnabled():
            writer.do(name)
            writer.wait()
            for dialog in writer.window.findChildren(QDialog):
                dialog.reject()
            writer.activate()
            if writer.model.display.presenting:
                writer.press("Esc")
        kept = [one for one in writer.pages if one.key is page.key]
        assert [(one.has_only_words, one.talk) for one in kept] == [(True, page.talk)], name


def test_each_format_exports_it_or_says_why_not(writer, tmp_path):
    writer.press("Ctrl+E")
    dialog = writer.dialog(ExportDialog)
    possible = set()
    for index in range(dialog.format.count()):
        writer.choose(dialog.format, dialog.format.itemData(index))
        writer.wait()
        QApplication.processEvents()
        if dialog.confirm.isEnabled():
            possible.add(dialog.format.currentData())
        else:
            assert "words" in dialog.remark.text()
    assert possible == {"slides", "gif", "html", "handout"}
    dialog.reject()
    writer.activate()
    for key in "slides", "handout":
        writer.export(key, tmp_path / f"a.{key}.pdf")
        assert "Landau for n" in support.run("pdftotext", tmp_path / f"a.{key}.pdf", "-")


def test_a_talk_can_hide_the_narration(user):
    title = user.model.frame.words.title
    user.press("F5")
    assert title in on_screen(user)
    user.press("Esc", "Shift+F2")
    dialog = user.dialog(TalkPlanDialog)
    user.fill(dialog.words, "Mine alone.")
    user.click(dialog.hiding)
    user.click(dialog.confirm)
    user.activate()
    assert title in on_screen(user)
    user.press("F5")
    assert "Mine alone." in on_screen(user)
    assert title not in on_screen(user)


def test_the_practice_starts_small_and_every_exercise_can_be_finished(user):
    user.do("practice")
    user.wait()
    user.press("Right", "Right")
    assert "Only winners" in on_screen(user)
    assert "No tournament" not in on_screen(user)
    user.press("Esc")
    games = []
    for index in range(len(user.pages)):
        user.model.document.turn_to(index)
        user.wait()
        if status := user.model.frame.sketch_status:
            games.append(status.sketch.open_count)
            assert not status.proof
    assert len(user.pages) == 10
    assert games[0] == 3
    assert games == sorted(games)


def test_the_dialog_writes_a_web_page_a_handout_and_its_key(user, tmp_path):
    user.do("practice")
    user.wait()
    user.press("Esc")
    user.export("html", tmp_path / "a.html")
    assert "Add Arcs by hand" in (tmp_path / "a.html").read_text(encoding="utf-8")
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    user.choose(dialog.format, "handout")
    user.click(dialog.controls["answers"].widget)
    user.fill(dialog.path, tmp_path / "key.pdf")
    user.click(dialog.confirm)
    user.wait()
    user.activate()
    assert "A solution" in support.run("pdftotext", tmp_path / "key.pdf", "-")
    user.export("handout", tmp_path / "sheet.pdf")
    sheet = support.run("pdftotext", tmp_path / "sheet.pdf", "-")
    assert "Add Arcs by hand" in sheet
    assert "A solution" not in sheet


def test_no_focus_ring_is_left_on_the_talk(user):
    user.type("3, -1")
    user.do("practice")
    for _ in range(3):
        user.wait()
        QApplication.processEvents()
        assert not [ring for ring in user.window.findChildren(FocusRing) if ring.isVisible()]
        user.press("Right")
