"""Handouts, as poppler reads them."""

import re
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

import tis_gui as tis
from tis_gui import cli, resource_files
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.documents.reading import read_document
from tis_gui.documents.talk import MAX_WORDS, Extent, TalkPlan
from tis_gui.documents.writing import document_bytes

import pages
import support

pytestmark = pytest.mark.slow
PRACTICE = resource_files.FOLDER / "practice.tis"
HELD = TalkPlan(Extent.PICTURE, holds_verdict=True)


def words_in(pdf):
    return " ".join(support.run("pdftotext", "-raw", pdf, "-").replace("\u2060", "").split())


@pytest.fixture
def printed(tmp_path):
    def printed(*document, **options):
        (tmp_path / "sheet.tis").write_bytes(document_bytes(document))
        tis.write(tmp_path / "sheet.tis", tmp_path / "sheet.pdf", handout=True, **options)
        return words_in(tmp_path / "sheet.pdf")

    return printed


@pytest.mark.parametrize(
    ("locale", "size"),
    [("en_US.UTF-8", "612 x 792"), ("fr_CA", "612 x 792"), ("en_GB.UTF-8", "595 x 842")],
)
def test_the_paper_is_the_locales(tmp_path, monkeypatch, locale, size):
    monkeypatch.delenv("LC_ALL", raising=False)
    monkeypatch.setenv("LC_PAPER", locale)
    tis.write(PRACTICE, tmp_path / "a.pdf", handout=True)
    assert f"{size} pts" in support.run("pdfinfo", tmp_path / "a.pdf")


def test_several_numbered_pages_share_a_sheet(tmp_path):
    tis.write(PRACTICE, tmp_path / "a.pdf", handout=True)
    words = words_in(tmp_path / "a.pdf")
    document = read_document(PRACTICE.read_bytes()).pages
    for number, page in enumerate(document, 1):
        assert f"{number}. {page.title}" in words
    assert re.findall(r"Sheet (\d) of (\d)", words)[-1] in {("3", "3"), ("4", "4")}
    assert "∑" in words
    assert not re.search("[✓✗$]|solution", words)


@pytest.mark.parametrize("answers", [False, True])
def test_it_has_no_colour_and_keeps_its_margins(tmp_path, answers):
    tis.write(PRACTICE, tmp_path / "a.pdf", handout=True, answers=answers)
    support.run("pdftoppm", "-png", "-r", 50, tmp_path / "a.pdf", tmp_path / "sheet")
    sheets = sorted(tmp_path.glob("sheet*.png"))
    assert len(sheets) > 1
    for sheet in sheets:
        with Image.open(sheet) as image:
            pixels = np.array(image.convert("RGB")).astype(int)
        assert np.ptp(pixels, axis=2).max() < 12
        pixels[25:-25, 25:-25] = 255
        assert pixels.min() > 250


@pytest.mark.parametrize(("z", "sign"), [("6, -10", "✗"), ("4, -2", "✓")])
def test_a_held_verdict_is_a_question_and_its_key_has_the_reason(printed, z, sign):
    page = pages.typed(z, talk=HELD)
    reason = " ".join(page.run().question.reason_after(page.run().steps).split())
    asked = printed(page)
    assert "Yes No Why?" in asked
    assert sign not in asked
    assert reason[:25] not in asked
    key = printed(page, answers=True)
    assert key.startswith("Answers")
    assert sign in key
    assert reason[:25] in key
    assert "Why?" not in key


def test_a_verdict_that_is_not_held_is_printed(printed):
    words = printed(pages.typed("6, -10"))
    assert "✗" in words
    assert "Why?" not in words


def test_an_exercise_keeps_its_title_words_and_targets(printed):
    sketch = Sketch(3, targets=(2, 0, -2))
    page = pages.sketched(sketch, title="First <try>", talk=TalkPlan(words="Think hard."))
    asked = printed(page)
    assert "1. First <try> Think hard." in asked
    assert "v₁: +2; v₂: 0; v₃: −2" in asked
    assert "beats" not in asked
    assert "v₁ beats v₂ and v₃. v₂ beats v₃." in printed(page, answers=True)


def test_the_key_proves_that_an_exercise_cannot_be_done(printed):
    page = pages.sketched(Sketch(3, targets=(2, 0, -2), arcs=((2, 0),), given=1))
    assert "cannot" not in printed(page)
    assert "The targets cannot be met" in printed(page, answers=True)


def test_hidden_narration_is_not_printed(printed):
    page = pages.typed("3, -1")
    title = page.run().steps[-1].title
    assert title in printed(page)
    assert title not in printed(replace(page, talk=TalkPlan(hides_narration=True)))


def test_the_longest_words_and_every_page_of_the_lecture_are_kept(printed):
    lecture = read_document((resource_files.FOLDER / "lecture.tis").read_bytes()).pages
    lines = "\n".join(["w"] * (MAX_WORDS // 2 - 2) + ["end"])
    words = printed(*lecture, pages.typed(talk=TalkPlan(words=lines)))
    assert all(page.title in words for page in lecture)
    assert " end " in words


def test_the_command_writes_a_handout_and_its_key(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli.main(["inspect", str(PRACTICE), "--handout", "-o", "sheet.pdf"]) == 0
    assert cli.main(["inspect", str(PRACTICE), "--answers", "-o", "key.pdf"]) == 0
    assert cli.main(["solve", "3,-1", "-o", "one.handout.pdf"]) == 0
    assert words_in("sheet.pdf").count("Why?") == 4
    assert words_in("key.pdf").count("A solution") == 5
    assert "Sheet 1 of 1" in words_in("one.handout.pdf")


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("a.png", {"handout": True}, "such as sheet.pdf"),
        ("a.html", {"answers": True}, "such as sheet.pdf"),
        ("a.png", {}, "written whole"),
        ("a.html", {"step": 2}, "written whole"),
    ],
)
def test_what_a_document_cannot_become(tmp_path, name, options, cause):
    with pytest.raises(tis.InputError, match=cause):
        tis.write(PRACTICE, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_a_graph_file_is_no_document(tmp_path):
    tis.write(pages.CYCLE, tmp_path / "a.csv")
    with pytest.raises(tis.InputError, match="read it first"):
        tis.write(tmp_path / "a.csv", tmp_path / "a.html")
