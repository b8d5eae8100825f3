"""The web page, in a real browser."""

import random
import re
from dataclasses import replace
from itertools import combinations

import pytest

import tis_gui as tis
from tis_gui import resource_files
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.documents.arrangement import View
from tis_gui.documents.talk import Extent, TalkPlan
from tis_gui.documents.writing import document_bytes
from tis_gui.replay.frame import Frame

import pages
import support

pytestmark = pytest.mark.slow
PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
LESSON = tis.realize({4, 2, -2})


@pytest.fixture(scope="module")
def lesson(tmp_path_factory):
    path = tmp_path_factory.mktemp("web") / "lesson.html"
    tis.write(LESSON, path)
    return path


@pytest.fixture(scope="module")
def practice(tmp_path_factory):
    path = tmp_path_factory.mktemp("web") / "practice.html"
    tis.write(resource_files.FOLDER / "practice.tis", path)
    return path


@pytest.fixture
def published(tmp_path):
    def published(*document, **options):
        (tmp_path / "talk.tis").write_bytes(document_bytes(document))
        tis.write(tmp_path / "talk.tis", tmp_path / "talk.html", **options)
        return tmp_path / "talk.html"

    return published


def text(page, selector="main"):
    return " ".join(page.inner_text(selector).split())


def step_of(page):
    return int(text(page, ".place").split()[1])


def screens(page):
    """Turns through all of them."""
    page.keyboard.press("Home")
    for index in range(int(page.get_attribute("#slider", "max")) + 1):
        yield index
        page.keyboard.press("ArrowRight")


def drawn_arcs(page, group="g"):
    ids = page.eval_on_selector_all(f".picture {group}[id]", "all => all.map(one => one.id)")
    return {tuple(name.split("-")) for name in ids if re.fullmatch(r"[uv]\d+-[uv]\d+", name)}


def play(page, *games):
    for game in games:
        for vertex in game.split("-"):
            page.click(f".picture #{vertex}")


def two_frames(page):
    """Chromium learns of touch listeners, and delivers touches, as it draws."""
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def swipe(page, across, down=0):
    two_frames(page)
    session = page.context.new_cdp_session(page)
    for kind, share in ("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1):
        point = {"x": 180 - across / 2 + across * share, "y": 40 + down * share}
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    two_frames(page)


def test_every_step_has_the_words_of_the_window(visit, lesson):
    page = visit(lesson)
    run = pages.typed().run()
    for index in screens(page):
        frame = Frame(run, index)
        shown = text(page)
        assert f"Step {index + 1} of {len(run.steps)}" in shown
        for words in frame.words.title, frame.words.explanation, frame.idea:
            assert " ".join(words.replace("\u2060", "").split()) in shown.replace("\u2060", "")
        assert page.locator("svg[role=img]").count() >= 1
    assert index == len(run.steps) - 1


def test_the_last_picture_is_the_tournament(visit, lesson):
    page = visit(lesson)
    page.keyboard.press("End")
    assert drawn_arcs(page) == set(LESSON.to_networkx().edges)


def test_keys_buttons_and_slider_step(visit, lesson):
    page = visit(lesson)
    page.keyboard.press("ArrowLeft")
    assert step_of(page) == 1
    assert page.get_attribute("#back", "aria-disabled") == "true"
    page.click("#next")
    page.keyboard.press("ArrowRight")
    assert step_of(page) == 3
    page.click("#back")
    assert step_of(page) == 2
    assert "Step 2 of 22" in page.text_content("#said")
    page.focus("#slider")
    page.keyboard.press("ArrowRight")
    assert step_of(page) == 3
    box = page.locator("#slider").bounding_box()
    page.mouse.click(box["x"] + box["width"] - 2, box["y"] + box["height"] / 2)
    assert step_of(page) == 22
    assert page.get_attribute("#next", "aria-disabled") == "true"


def test_a_swipe_steps_and_a_scroll_does_not(visit, lesson):
    page = visit(lesson, "#step-5", **PHONE)
    swipe(page, -200)
    assert step_of(page) == 6
    swipe(page, 200)
    assert step_of(page) == 5
    swipe(page, -70, 200)
    assert step_of(page) == 5


def test_a_link_names_a_step(visit, lesson):
    page = visit(lesson, "#step-18")
    assert step_of(page) == 18
    page.click("#next")
    assert page.url.endswith("#step-19")
    page.goto(lesson.as_uri() + "#step-3")
    page.wait_for_selector("text=Step 3 of")
    assert step_of(visit(lesson, "#step-99")) == 1


def test_the_outline_leads_to_its_lines(visit, lesson):
    page = visit(lesson)
    run = pages.typed().run()
    page.click("#line-8")
    assert run.steps[step_of(page) - 1].line == 8
    assert run.steps[step_of(page) - 2].line != 8
    assert page.locator("[aria-current] #line-8").count() == 1


def test_a_tap_brings_out_wins_and_losses(visit, lesson):
    page = visit(lesson, "#step-22", **PHONE)
    graph = LESSON.to_networkx()
    page.tap(".picture #v2")
    assert drawn_arcs(page, ".win") == set(graph.out_edges("v2"))
    assert drawn_arcs(page, ".loss") == set(graph.in_edges("v2"))
    wins, losses = text(page, "#told").split("It loses to")
    assert len(re.findall("[uv]", wins)) == 1 + graph.out_degree("v2")
    assert len(re.findall("[uv]", losses)) == graph.in_degree("v2")
    page.keyboard.press("Escape")
    assert not drawn_arcs(page, ".win")


def test_a_held_verdict_waits_for_the_next_screen(visit, practice):
    page = visit(practice, "#page-7")
    assert "Two even numbers" in text(page, "h1")
    assert "Can they still add up to 0?" in text(page)
    assert not re.search("[✓✗]", text(page))
    page.click("#next")
    assert "✗" in text(page, ".verdict")


def test_a_held_verdict_is_not_told_before_the_last_step(visit, published):
    held = pages.typed("4, -2", talk=TalkPlan(Extent.ALL, holds_verdict=True), step=0)
    page = visit(published(held))
    told = [page.locator(".verdict").count() for _ in screens(page)]
    assert told == [0] * (len(told) - 1) + [1]


def test_pages_of_words_and_formulas(visit, practice):
    page = visit(practice)
    assert "∑ᵢ tᵢ = 0" in text(page).replace("\u2060", "")
    assert not page.locator("main svg").count()
    page.select_option("#pages", "3")
    assert text(page, "h1") == "Four vertices"
    assert page.url.endswith("#page-4")


def test_hidden_narration_leaves_the_lecturers_words(visit, published):
    plan = TalkPlan(Extent.PICTURE, words="Mine alone.", hides_narration=True)
    page = visit(published(pages.typed(talk=plan)))
    assert "Mine alone." in text(page)
    assert not page.locator(".explanation, .idea, .reason").count()


def test_an_exercise_is_played_undone_and_solved(visit, practice):
    page = visit(practice, "#page-2")
    play(page, "v3-v1")
    assert "Target passed: v₃" in text(page, "#told")
    assert text(page, "#pick-v3") == "v₃ 1 of 0"
    page.click("#undo")
    assert text(page, "#pick-v3") == "v₃ 0 of 0"
    assert not drawn_arcs(page, ".moves > .played")
    play(page, "v1-v2", "v1-v3", "v3-v2")
    assert "Too few wins: v₂" in text(page, "#told")
    play(page, "v2-v3")
    assert "All the targets are met" in text(page, "#told")
    assert drawn_arcs(page, ".moves > .played") == {("v1", "v2"), ("v1", "v3"), ("v2", "v3")}
    page.click("#next")
    page.click("#back")
    assert "All the targets are met" in text(page, "#told")
    page.click("#again")
    assert not drawn_arcs(page, ".moves > .played")
    page.keyboard.press("Control+z")
    assert "All the targets are met" in text(page, "#told")


def test_an_exercise_by_keyboard_and_by_dragging(visit, practice):
    page = visit(practice, "#page-2")
    page.focus("#pick-v1")
    for key in "Enter", "Tab", "Space":
        page.keyboard.press(key)
    page.drag_and_drop(".picture #v3", ".picture #v2")
    assert drawn_arcs(page, ".moves > .played") == {("v1", "v2"), ("v3", "v2")}


@pytest.mark.parametrize(("link", "game"), [("#page-8", "v1-v2"), ("#page-6", "v1-v3")])
def test_partners_and_given_games_are_not_played(visit, practice, link, game):
    page = visit(practice, link)
    play(page, game)
    assert "have no game to play with each other" in text(page, "#told")
    assert not drawn_arcs(page, ".moves > .played")


@pytest.mark.parametrize("number", [2, 4, 6, 8, 10])
def test_the_solution_on_show_meets_the_targets(visit, practice, number):
    page = visit(practice, f"#page-{number}")
    assert not page.is_visible("#solution h2")
    page.click("#solution summary")
    plain = str.maketrans("₁₂₃₄₅₆₇₈₉", "123456789")
    for sentence in text(page, "#solution p").translate(plain).split(".")[:-2]:
        winner, *losers = re.findall(r"[uv]\d", sentence)
        play(page, *(f"{winner}-{loser}" for loser in losers))
    assert "All the targets are met" in text(page, "#told")


def test_wins_are_counted_as_the_games_are_played(visit, published):
    sketch = Sketch(5, targets=(2, 2, 0, -2, -2), arcs=((0, 1), (2, 0)), given=2)
    page = visit(published(pages.sketched(sketch)))
    games = [pair for pair in combinations(range(5), 2) if pair not in ((0, 1), (0, 2))]
    wins = [1, 0, 1, 0, 0]
    chance = random.Random(5)
    for pair in games:
        winner, loser = chance.sample(pair, 2)
        play(page, f"v{winner + 1}-v{loser + 1}")
        wins[winner] += 1
        counts = [text(page, f"#pick-v{vertex} small") for vertex in range(1, 6)]
        assert counts == [f"{has} of {goal}" for has, goal in zip(wins, [3, 3, 2, 1, 1], strict=1)]


def test_an_impossible_exercise_gives_its_proof_only_as_the_solution(visit, published):
    sketch = Sketch(3, targets=(2, 0, -2), arcs=((2, 0),), given=1)
    page = visit(published(pages.sketched(sketch)))
    assert "cannot" not in text(page)
    page.click("#solution summary")
    assert "cannot be met" in text(page, "#solution")


def test_users_text_stays_text(visit, published):
    words = '</script><img src=x onerror=alert(1)> <!-- $title ${data} & "quoted"'
    names = ["<b>x</b>", "</svg>", "a&amp;b"]
    graph = pages.transitive(3, names)
    page = visit(published(pages.given(graph, title=words, talk=TalkPlan(words=words))))
    assert page.title() == words
    assert text(page, "h1").replace("\u2060", "") == words
    assert page.locator("#vertices button").all_inner_texts() == names
    assert not page.locator("img, main svg b").count()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_and_a_phone_needs_no_sideways_scroll(visit, lesson, practice, scheme):
    axe = support.node_file("axe-core/axe.min.js").read_text(encoding="utf-8")
    steps = [f"#step-{step}" for step in (1, 3, 6, 18, 22)]
    exercises = ["#page-1", "#page-3", "#page-3-step-1", "#page-10"]
    for path, links in (lesson, steps), (practice, exercises):
        for link in links:
            page = visit(path, link, color_scheme=scheme, **PHONE)
            if link == "#page-10":
                play(page, "v1-v2", "u1-v1")
                page.click("#solution summary")
            page.evaluate(axe)
            found = page.evaluate("axe.run()")["violations"]
            assert [(one["id"], one["nodes"][0]["html"]) for one in found] == [], link
            assert page.evaluate("document.documentElement.scrollWidth") == 360, link


def test_the_dark_page_has_dark_pictures(visit, lesson):
    def inks(scheme):
        page = visit(lesson, "#step-22", color_scheme=scheme)
        return page.evaluate(
            """[getComputedStyle(document.body).backgroundColor,
                getComputedStyle(document.querySelector('.picture g[id^=v1-]')).stroke]"""
        )

    light = inks("light")
    dark = inks("dark")
    assert light[0] != dark[0]
    assert light[1] != dark[1]


@pytest.mark.parametrize("view", View)
def test_every_view_of_the_lecture_opens(visit, tmp_path, view):
    tis.write(resource_files.FOLDER / "lecture.tis", tmp_path / "l.html", view=view.value)
    page = visit(tmp_path / "l.html", **PHONE)
    for _ in screens(page):
        assert text(page, "h1")
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_order_21_stays_small(published):
    page = pages.typed("8, 2, -4", talk=TalkPlan(Extent.ALL), step=0)
    run = page.run()
    assert run.graph.order == 21
    assert len(run.steps) == 30
    assert published(page).stat().st_size < 400_000


def test_the_limit_of_slides_applies(tmp_path, visit, published):
    large = tis.realize({301, -1})
    with pytest.raises(tis.LimitError, match="per_stage"):
        tis.write(large, tmp_path / "a.html")
    assert not (tmp_path / "a.html").exists()
    page = visit(published(replace(pages.typed("301, -1"), talk=TalkPlan(Extent.ALL), step=0)))
    assert 2 < len(list(screens(page))) < 15


@pytest.mark.parametrize("game", [("v1", "v3"), ("v4", "v2")])
def test_a_finger_drags_from_the_winner_to_the_loser(visit, practice, game):
    page = visit(practice, "#page-4", **PHONE)
    boxes = [page.locator(f".picture #{vertex}").bounding_box() for vertex in game]
    start, stop = ([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2] for box in boxes)
    two_frames(page)
    session = page.context.new_cdp_session(page)
    for tenths in range(11):
        x, y = (a + (b - a) * tenths / 10 for a, b in zip(start, stop, strict=True))
        kind = "touchMove" if tenths else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.wait_for_selector("#moves:has-text('beats')")
    assert drawn_arcs(page, ".moves > .played") == {game}


def test_a_tap_tells_the_games_so_far_and_that_some_are_hidden(visit, lesson):
    run = pages.typed().run()
    page = visit(lesson, "#step-6")
    page.click("#pick-v5")
    assert text(page, "#told") == "v₅ beats nobody. It loses to v₁, v₂ and v₃."
    assert Frame(run, 5).graph_so_far().to_numpy()[:, 4].nonzero()[0].tolist() == [0, 1, 2]
    page = visit(lesson, "#step-18")
    page.click("#pick-v5")
    assert "does not draw them all" in text(page, "#told")


def test_the_outline_does_not_tell_a_held_verdict(visit, published):
    def links(z):
        held = pages.typed(z, talk=TalkPlan(Extent.ALL, holds_verdict=True), step=0)
        return visit(published(held), "#step-1").locator(".method a").all_inner_texts()

    assert links("4, -2") == links("2, -6") == ["Z has both signs"]


def test_long_names_stay_apart_and_leave_an_exercise_its_room(visit, published):
    names = tuple(f"University of California at {town}" for town in ("Davis", "Irvine", "Merced"))
    sketch = Sketch(3, names=names, targets=(2, 0, -2))
    path = published(pages.given(pages.transitive(3, names)), pages.sketched(sketch), labels=False)
    page = visit(path, **PHONE)
    page.click("#pick-v2")
    assert text(page, "#told").startswith(f"{names[1]} beats {names[2]}.")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.click("#next")
    assert f"v₃ is {names[2]}." in text(page)
    assert "v₃" in page.text_content(".picture svg")
    assert page.locator(".picture #v1").bounding_box()["width"] > 40
