"""The slides of a document, and what graph files say that they leave out."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import tis_gui as tis
from tis_gui import cli
from tis_gui.core.basics.progress import silent
from tis_gui.documents.page import Page
from tis_gui.documents.reading import read_document
from tis_gui.documents.sources import Typed
from tis_gui.documents.talk import MAX_TITLE, MAX_WORDS, Extent, TalkPlan
from tis_gui.export.advice import advice
from tis_gui.export.checks import PageAtStep
from tis_gui.export.options import Options
from tis_gui.export.talk import page_figures
from tis_gui.formats.writing.table import FORMATS
from tis_gui.questions import IMBALANCE_SET, KINDS, ask
from tis_gui.render.figures.figure import Text
from tis_gui.replay.frame import Frame
from tis_gui.ui import assets

import support


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def slides(*pages, version=2, options=()):
    content = {"format": "tis-gui document", "version": version, "pages": pages}
    Path("talk.tis").write_text(json.dumps(content))
    assert cli.main(["inspect", "talk.tis", "-o", "talk.slides.pdf", *options]) == 0
    return text_of("talk.slides.pdf")


def text_of(path):
    return [" ".join(text.split()) for text in support.run("pdftotext", path, "-").split("\f")[:-1]]


def example(**parts):
    return {"question": {"numbers": [4, 2, -2]}} | parts


def steps_on(texts):
    return [int(text.split(" · step ")[1].split()[0]) for text in texts if " · step " in text]


@pytest.mark.parametrize(
    ("shows", "steps", "others"),
    [
        ("picture", [9], 0),
        ("from-here", [*range(9, 23)], 0),
        ("stages", [1, 2, 3, 4, 14, 15, 20, 22], 0),
        ("all", [*range(1, 23)], 1),
    ],
)
def test_slides_show_what_the_page_says(shows, steps, others):
    texts = slides(example(step=9, talk={"shows": shows}))
    assert (steps_on(texts), len(texts)) == (steps, len(steps) + others)


def test_three_pictures_make_three_slides_and_a_title():
    assert (
        len(slides(example(), example(title="B"), example(step=5, talk={"shows": "picture"}))) == 4
    )


def test_a_long_page_has_a_slide_for_each_stage_from_its_own_step():
    assert steps_on(slides({"question": {"numbers": [151, -149]}, "step": 5})) == [5, 304]
    assert steps_on(slides(example(step=16), options=["--per-stage"])) == [16, 20, 22]


def test_version_1_and_the_command_line_give_every_step():
    texts = slides(example(step=9), example(), version=1)
    assert (len(texts), steps_on(texts)) == (47, [*range(1, 23)] * 2)
    assert cli.main(["solve", "4,2,-2", "--step", "9", "-o", "a.slides.pdf", "-o", "a.tis"]) == 0
    assert cli.main(["inspect", "a.tis", "-o", "b.slides.pdf"]) == 0
    assert text_of("a.slides.pdf") == text_of("b.slides.pdf") == texts[1:24]


def test_a_held_verdict_comes_after_the_question():
    plan = {"holds_verdict": True, "words": "Hands up."}
    asked, answered = slides({"title": "Guess", "question": {"numbers": [2, -6]}, "talk": plan})
    assert all(part in asked for part in ("Guess", "Hands up.", "Z = {2, −6}", "Is there"))
    assert not any(part in asked for part in ("No tournament", "Not a", "near", "step"))
    assert "No tournament" in answered
    numbers = [12, 10, 8, 6, 4, 1, -2, -4, -6]
    assert " 1, " in slides({"question": {"numbers": numbers}, "talk": plan})[0]


def test_a_held_verdict_is_only_on_the_last_slide_of_its_page():
    plan = {"holds_verdict": True, "shows": "stages"}
    *earlier, last = slides({"question": {"numbers": [3, -1]}, "talk": plan})
    assert "A tournament exists" in last
    assert len(earlier) > 1 and not any("✓ A tournament exists" in text for text in earlier)


def test_galleries_and_the_atlas_are_slides():
    pages = json.loads(support.data("version-2.tis").read_text("utf-8"))["pages"][3:]
    explore = {"explore": {"open": True}}
    pages += [{"question": {"numbers": z}} | explore for z in ([2, -6], [41, -1], [3, -1])]
    pages.append({"question": {"numbers": [0]}, "explore": {"open": True, "sequence": [[0, 11]]}})
    pages.append({"question": {"kind": "score-sequence", "numbers": [3, 0]}} | explore)
    *texts, impossible = slides(*pages)[1:]
    assert "add up to 3" in impossible
    assert [text.count("no. ") for text in texts] == [3, 4, 0, 0, 0, 1, 16]
    for text, part in zip(
        texts,
        ("All 3 are shown", "All 4 are shown", "Algorithm 1 for {x, −y, 1}", "no tournament", "40",
         "the only one", "1,223"),
        strict=True,
    ):  # fmt: skip
        assert part in text


@pytest.mark.parametrize("key", KINDS)
def test_a_plan_knows_its_ends_before_the_run(key):
    for text, _ in assets.examples()[key][:6]:
        for smallest in False, True:
            run = Page(Typed.read(KINDS[key], text, smallest)).run()
            for plan, here in ((TalkPlan(e), h) for e in Extent for h in (None, 0)):
                steps, last = plan.steps(run, here), len(run.steps) - 1
                ends = [
                    last if s is None else s for s in (plan.first_step(here), plan.last_step(here))
                ]
                assert [steps[0], steps[-1]] == ends


@pytest.mark.parametrize(("title", "words"), [("Title", "Words."), ("W " * 99, "Wide words " * 45)])
def test_the_title_is_the_headline_and_all_stays_on_the_slide(title, words):
    assert len(title) <= MAX_TITLE and len(words) <= MAX_WORDS
    plan = TalkPlan(Extent.PICTURE, words, True)
    page = Page(Typed.read(IMBALANCE_SET, "4, 2, -2"), step=17, title=title, talk=plan)
    for figure, _, _ in page_figures(
        page, page.run(), FORMATS["slides"], Options(notes=True), silent
    ):
        texts = [
            (shape, origin + np.array(shape.corners()) * scale)
            for shape, origin, scale in support.placed_shapes(figure.shapes)
            if isinstance(shape, Text)
        ]
        assert all(tuple(c.min(0)) >= (0, 0) and (c <= (960, 540)).all() for _, c in texts)
        beside = [shape for shape, corners in texts if corners[0, 0] > 550]
        assert beside[0].bold and title.startswith(beside[0].text)
        assert title != "Title" or beside[0].size == max(shape.size for shape in beside)


def test_the_example_lecture_opens_on_pictures():
    for page in read_document(assets.text("lecture.tis").encode()).pages:
        run = page.run()
        assert Frame(run, page.talk.steps(run, page.step)[0]).imbalances.any()


GRAPH_FILES = [entry for entry in FORMATS.values() if entry.text]


@pytest.mark.parametrize("entry", GRAPH_FILES, ids=lambda entry: entry.key)
def test_a_graph_file_opens_whole_or_says_what_it_leaves_out(entry, caplog):
    lonely, large = np.zeros((4, 4), "u1"), np.triu(np.ones((2001, 2001), "u1"), 2000)
    lonely[0, 1] = lonely[1, 2] = 1
    for graph in (
        tis.realize({3, -1}),
        tis.realize({3, -1}).renamed("abcd"),
        tis.OrientedGraph(lonely),
        tis.Tournament([[0, 1], [0, 0]], ["a" * 1001, "b"]),
        *([] if entry.most_order else [tis.OrientedGraph(large)]),
    ):
        path = f"a{entry.extensions[0]}"
        caplog.clear()
        tis.write(graph, path)
        try:
            is_whole = list(tis.read(path, allow_undecided=True)) == [graph]
        except tis.TisError:
            assert "cannot open this file again" in caplog.text
        else:
            assert is_whole != any(
                word in caplog.text for word in ("left out", "leaves out", "again")
            )


@pytest.mark.parametrize("text", ["4, 2, -2", "2, 0, -2", "2, -6", "3, -2", "1, -1"])
def test_vertices_with_no_arc_yet_are_named_at_every_step(text):
    page = Page(Typed.read(IMBALANCE_SET, text))
    run = page.run()
    for frame in (Frame(run, i) for i in range(2, len(run.steps))):
        matrix = frame.graph_so_far().to_numpy()
        count = int(((matrix + matrix.T).sum(0) == 0).sum())
        remark = advice(PageAtStep(page, frame), FORMATS["edges"], Options())
        assert f"leaves out {count} vert" in remark if count else "leaves out" not in remark


def test_an_animation_gives_the_class_time_to_guess():
    page = Page(Typed.asking(ask(IMBALANCE_SET, [3, -1])), talk=TalkPlan(holds_verdict=True))
    _, seconds, _ = next(page_figures(page, page.run(), FORMATS["gif"], Options(speed=2), silent))
    assert seconds > 2


def test_an_edge_list_says_that_it_leaves_marks_out():
    page = Page(Typed.asking(ask(IMBALANCE_SET, [3, -1])))
    marked = replace(page, arrangement=replace(page.arrangement, marked_vertices=frozenset({0})))
    for one, key, says in (page, "edges", False), (marked, "edges", True), (marked, "dot", False):
        remark = advice(PageAtStep(one, Frame(one.run())), FORMATS[key], Options())
        assert ("marks are left out" in remark) == says
