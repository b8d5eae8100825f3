"""What a screen reader is told of a picture is read back here, and held to the arcs."""

import re
from itertools import accumulate

import numpy as np
import pytest

from tis_gui.core.basics.notation import terms_of
from tis_gui.core.basics.progress import silent
from tis_gui.core.constructions.moves import PrefixSums
from tis_gui.core.graphs.sketch import TRAP
from tis_gui.documents.arrangement import Arrangement, View
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Sketched, Typed
from tis_gui.explore.gallery.exhibits import exhibit_of
from tis_gui.explore.gallery.query import Query
from tis_gui.questions import IMBALANCE_SEQUENCE, IMBALANCE_SET, SCORE_SEQUENCE, SCORE_SET
from tis_gui.render.descriptions.charts import chart_description, close_up_description
from tis_gui.render.descriptions.frames import frame_paragraphs
from tis_gui.render.descriptions.graphs import graph_description, vertex_description
from tis_gui.render.descriptions.tiles import tile_description
from tis_gui.render.scene import shows_graph
from tis_gui.replay.adding import table_of
from tis_gui.replay.frame import Frame

NAME = r"[uv][₀-₉]+"
ASKED = [
    *(
        (IMBALANCE_SET, text, False)
        for text in ("4,2,-2", "4,-6", "3,-1", "0", "2,0,-2", "2,-2", "2,-1,-2", "3,1", "6,-10")
    ),
    (IMBALANCE_SET, "5,-5", True),
    (IMBALANCE_SET, "4,2,-2", True),
    (SCORE_SET, "1,3", False),
    (SCORE_SEQUENCE, "1,1,2,2", False),
    (SCORE_SEQUENCE, "0,0,3,3", False),
    (SCORE_SEQUENCE, "1,2,2,2", False),
    (IMBALANCE_SEQUENCE, "3,3,-3,-3", False),
    (IMBALANCE_SEQUENCE, "2,0,0,0,-2", False),
]


def frames(kind, text, smallest=False):
    run = Page(Typed.read(kind, text, smallest)).run()
    return [Frame(run, index) for index in range(len(run.steps))]


def integer(text):
    return int(text.replace("−", "-").replace(",", ""))


def named_after(words, text):
    found = re.search(rf"{words} ([^.]*)\.", text)
    return set(re.findall(NAME, found[1])) if found else set()


def arcs_so_far(frame):
    graph = frame.graph_so_far()
    return {(frame.label(a), frame.label(b)) for a, b in np.argwhere(graph.matrix).tolist()}


def value_of(name, arcs, frame):
    wins = sum(winner == name for winner, _ in arcs)
    return wins if frame.run.of_scores else wins - sum(loser == name for _, loser in arcs)


@pytest.mark.parametrize("asked", ASKED, ids=lambda asked: asked[1])
def test_each_vertex_at_each_step(asked):
    steps = frames(*asked)
    for frame in steps:
        assert len(frame_paragraphs(frame, View.CIRCLE, Arrangement(), None)) > 1
        if not shows_graph(frame):
            continue
        arcs = arcs_so_far(frame)
        final_arcs = arcs_so_far(steps[-1])
        names = [frame.label(vertex) for vertex in range(frame.present)]
        for vertex, name in enumerate(names):
            text = vertex_description(frame, vertex, 99)
            assert named_after("It beats", text) == {b for a, b in arcs if a == name}
            assert named_after("It loses to", text) == {a for a, b in arcs if b == name}
            assert sorted(re.findall(NAME, text)) == sorted(names)
            value, target = re.match(
                rf"{name} has \w+ (\S+), and its target is (\S+)\.", text
            ).groups()
            assert integer(value) == value_of(name, arcs, frame)
            assert integer(target) == value_of(name, final_arcs, frame)
            assert not (frame.is_last and "yet to play" in text)
        values = [value_of(name, arcs, frame) for name in names]
        said = re.findall(
            r"(\S+) at (\d+) vert", graph_description(frame, View.CIRCLE, Arrangement())
        )
        assert {integer(v): int(count) for v, count in said} == {v: values.count(v) for v in values}


@pytest.mark.parametrize("asked", ASKED, ids=lambda asked: asked[1])
def test_each_plot_and_each_turn(asked):
    steps = frames(*asked)
    assert all(chart_description(frame) for frame in steps)
    for frame in steps:
        text = chart_description(frame)
        if isinstance(plot := frame.step.numbers, PrefixSums):
            totals = [0, *accumulate(terms_of(plot.blocks))]
            n = len(totals) - 1
            points = re.findall(r"j = (\d+) the total is (\S+) and the limit (\d+)", text)
            assert points
            for j, total, limit in (map(integer, point) for point in points):
                assert total == totals[j]
                assert limit == (sum(range(j)) if plot.of_scores else j * (n - j))
            assert ("It fails" in text) == (not frame.run.question.verdict and bool(plot.failure))
        elif frame.acting_vertex is not None:
            name = frame.label(frame.acting_vertex)
            before = arcs_so_far(steps[frame.index - 1])
            new = arcs_so_far(frame) - before
            assert named_after(f"{name} beats", text) == {b for a, b in new if a == name}
            assert named_after(f"{name} loses to", text) == {a for a, b in new if b == name}
            what = "wins" if frame.run.of_scores else "imbalance"
            assert not new or f"the {what} that it still needed" in text
            for other, need in re.findall(rf"({NAME}) \((\S+)\)", text):
                target = value_of(other, arcs_so_far(steps[-1]), frame)
                assert integer(need) == target - value_of(other, before, frame)


@pytest.mark.parametrize("text", ["4,2,-2", "4,-6", "6,-4,-2", "2,0,-2"])
def test_the_table_and_each_close_up(text):
    steps = frames(IMBALANCE_SET, text)
    final = steps[-1].graph.matrix.astype(int)
    adding = [frame for frame in steps if table_of(frame)]
    assert adding
    for frame in adding:
        table = table_of(frame)
        cells = np.zeros_like(table.cells)
        new_names = [frame.label(u) for u in range(table.n, len(final))]
        rows = re.findall(rf"({NAME}) has (\S+) in columns? (.*?), for", chart_description(frame))
        for name, cell, columns in rows:
            for column in re.findall(r"\d+", columns):
                cells[new_names.index(name), int(column) - 1] = integer(cell)
        gains = (final - final.T)[table.n :, : table.n]
        assert (cells == gains[:, ::2] + gains[:, 1::2]).all()

        added = arcs_so_far(frame) - arcs_so_far(adding[0])
        for pair in range(table.pairs):
            words = close_up_description(frame, table, pair)
            v, partner = frame.label(2 * pair), frame.label(2 * pair + 1)
            own = {arc for arc in added if {v, partner} & set(arc)}
            said = {(v, partner)} if f"{v} beats {partner}." in words else set()
            for u, outcome in re.findall(r"(u[₀-₉]+) ((?:beats|loses to) [^.]*)", words):
                for verb, whom in re.findall(rf"(beats|loses to) (both|{NAME})", outcome):
                    for old in (v, partner) if whom == "both" else (whom,):
                        said.add((u, old) if verb == "beats" else (old, u))
            assert said == own
            for change, name in re.findall(rf"(\S+) for ({NAME})", words):
                assert integer(change) == value_of(name, own, frame)


@pytest.mark.parametrize(
    ("text", "smallest", "index", "words"),
    [
        ("2,0,-2", False, 0, "Positive: 2. Negative: −2. There is also 0."),
        ("2,-1,-2", False, 1, "Even: 2 and −2. Odd: −1."),
        ("3,1", False, 0, "Positive: 3 and 1. Negative: none."),
    ],
)
def test_the_checks(text, smallest, index, words):
    assert chart_description(frames(IMBALANCE_SET, text, smallest)[index]) == words


def test_sums_powers_and_orders():
    def all_of(*asked):
        return " ".join(map(chart_description, frames(IMBALANCE_SET, *asked)))

    assert "length 4. One is 4, and the other is (−2) + (−2). They cancel, with 3" in all_of(
        "4,2,-2"
    )
    assert "6 = 3 × 2 and −10 = −5 × 2" in all_of("6,-10")
    assert "No repeats fit any other order below 10. The smallest order is 10." in all_of(
        "5,-5", True
    )


def test_a_drawing_tells_partners_from_games_to_come():
    sketch = TRAP.with_arc((0, 2))
    frame = Frame(Page(Sketched(sketch)).run())
    text = vertex_description(frame, 0)
    partners = {frame.label(b) for a, b in sketch.closed if a == 0}
    assert named_after("It beats", text) == {"v₃"}
    assert named_after("It has no arc with", text) == partners
    others = {frame.label(v) for v in range(1, sketch.order)}
    assert named_after("It has yet to play", text) == others - partners - {"v₃"}


@pytest.mark.parametrize("text", ["3,-1", "2,0,-2", "5,-1", "5,-3", "7,5,3,1,-1,-3,-5,-7"])
def test_a_tile_gives_back_its_tournament(text):
    frame = frames(IMBALANCE_SET, text, True)[-1]
    words = tile_description(exhibit_of(1, frame.graph, Query(), silent))
    line = re.findall(NAME, words.split(".")[0])
    arcs = {(a, b) for place, a in enumerate(line) for b in line[place + 1 :]}
    for winner, losers in re.findall(
        rf"({NAME}) beats ((?:{NAME}(?! beats)(?:, | and )?)+)", words
    ):
        for loser in re.findall(NAME, losers):
            arcs = arcs - {(loser, winner)} | {(winner, loser)}
    assert arcs == arcs_so_far(frame)


def test_a_large_graph_is_described_briefly():
    for frame in frames(IMBALANCE_SET, "200,-202")[::67]:
        paragraphs = frame_paragraphs(frame, View.RANKING, Arrangement(), None)
        assert sum(map(len, paragraphs)) < 4000
        assert not shows_graph(frame) or len(vertex_description(frame, 0)) < 500
