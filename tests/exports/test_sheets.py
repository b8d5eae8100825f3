"""Tiles, sheets, and symmetry in pictures."""

import re
from itertools import combinations

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.documents.arrangement import Arrangement, View
from tis_gui.explore.gallery.exhibits import exhibit_of
from tis_gui.explore.gallery.query import Query, Which
from tis_gui.export.options import Options
from tis_gui.export.sheets import MOST_ON_A_SHEET, gallery_contents, gallery_pages
from tis_gui.formats.writing.table import FORMATS
from tis_gui.render.figures.figure import Arrows, Box, Node, Text
from tis_gui.render.figures.look import LIGHT, PRINT, Look
from tis_gui.render.scene import picture, smallest_text
from tis_gui.render.views.gallery import tile, tile_size
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

import oracles
import support


def tile_of(graph, palette=LIGHT, **asked):
    exhibit = exhibit_of(1, graph, Query(**asked), silent)
    return tile(exhibit, palette, tile_size([exhibit]))


def words(figure):
    return " ".join(text.text for text in support.shapes_of(figure, Text))


@pytest.mark.parametrize("order", [7, 8, 12, 20])
def test_a_tile_of_upsets_can_be_read_back(order):
    graph = tis.Tournament(oracles.random_matrix(order, order))
    figure = tile_of(graph, PRINT)
    numbers = sorted((t.x, t.text) for t in support.shapes_of(figure, Text)[2:])
    place = {x: i for i, (x, _) in enumerate(numbers)}
    matrix = np.triu(np.ones((order, order), int), 1)
    (upsets,) = support.shapes_of(figure, Arrows)
    for winner, _, loser, _ in upsets.segments.tolist():
        matrix[place[winner], place[loser]], matrix[place[loser], place[winner]] = 1, 0
    read = tis.Tournament(matrix)
    assert tis.is_isomorphic(read, graph)
    assert [int(text.replace("−", "-")) for _, text in numbers] == list(read.imbalances)
    assert f"{len(upsets.segments)} upsets" in words(figure)
    assert order > 12 or len(upsets.segments) == oracles.fewest_upsets(graph.matrix)
    assert upsets.points_at(upsets.at)[0][:, 1].min() > 0


def turned(points, by):
    angle = 2 * np.pi / by
    return points @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def symmetric_ones():
    sequences = [0] * 7, [0] * 9, [1] * 5 + [-1] * 5, [3, -1, -1, -1], [2, 2, 2, 0, -2, -2, -2]
    yield from (graph for one in sequences for graph in tis.symmetric_tournaments(one))


def test_turning_the_circle_is_an_automorphism_and_the_heavy_arcs_give_the_rest():
    kinds = set()
    for graph in symmetric_ones():
        look = Look(arrangement=Arrangement(symmetry=True))
        figure = picture(Frame(Run.of(graph)), View.CIRCLE, look, True)
        nodes = support.shapes_of(figure, Node)
        if not (turn := re.search(r"a turn by 1/(\d+)", words(figure))):
            orbits = [set(orbit) for orbit in tis.facts(graph).orbits if len(orbit) > 1]
            for a, b in combinations(range(graph.order), 2):
                is_fixed = nodes[a].fill == LIGHT.zero
                assert any({a, b} <= o for o in orbits) == (
                    nodes[a].fill == nodes[b].fill and not is_fixed
                )
            kinds.add("orbits")
            continue
        points, period = np.array([(node.x, node.y) for node in nodes]), int(turn[1])
        distances = np.hypot(*(turned(points, period)[:, None] - points).transpose(2, 0, 1))
        image = distances.argmin(axis=1)
        assert distances.min(axis=1).max() < 0.1
        assert (graph.matrix[image][:, image] == graph.matrix).all()
        index = {node.name: i for i, node in enumerate(nodes)}
        shapes = [one for one in support.shapes_of(figure, Arrows) if one.style == "turned arc"]
        arcs = [(index[a], index[b]) for shape in shapes for a, b in shape.ends]
        seen = []
        for _ in range(period):
            seen += (arcs := [(image[a], image[b]) for a, b in arcs])
        assert sorted(seen) == [tuple(arc) for arc in np.argwhere(graph.matrix)]
        kinds.add("centre" if graph.order % period else "ring")
    assert kinds == {"orbits", "centre", "ring"}


def test_no_arc_of_a_tile_runs_under_the_vertex_at_the_centre():
    graph = next(g for g in symmetric_ones() if g.order == 7 and tis.facts(g).automorphisms == 3)
    figure = tile_of(graph, which=Which.SYMMETRIC)
    discs = support.shapes_of(figure, Box)
    centres = np.array([(box.x + box.radius, box.y + box.radius) for box in discs])
    middle = centres.mean(axis=0)
    assert "turns by 1/3" in words(figure) and np.hypot(*(centres - middle).T).min() < 0.1
    for a, b in combinations([c for c in centres - middle if np.hypot(*c) > 1], 2):
        assert abs(a[0] * b[1] - a[1] * b[0]) / np.hypot(*(a - b)) >= discs[0].radius


def test_graph_files_and_plain_tournaments_follow_the_option(tmp_path):
    graph = next(tis.symmetric_tournaments([3, -1, -1, -1]))
    tis.write(graph, tmp_path / "a.dot", symmetry=True)
    assert re.search(r'pos="-?0(\.0*)?,-?0(\.0*)?!?"', (tmp_path / "a.dot").read_text("utf-8"))
    tis.write(tis.realize({1, -1}), tmp_path / "a.svg", symmetry=True)
    assert "no symmetry" in (tmp_path / "a.svg").read_text("utf-8")


def test_a_gallery_counts_what_it_writes_and_a_sheet_says_if_it_is_cut_short():
    graphs, said = [tis.realize({1, -1})] * (MOST_ON_A_SHEET + 1), []
    two = support.gallery_of(graphs[:2])
    list(gallery_contents(two, FORMATS["d6"], Options(), lambda _, x: said.append(x)))
    assert said == ["Writing tournament 1", "Writing tournament 2"]
    for count, share in (120, "All 120 are shown."), (121, "Shown: the first 120 of 121."):
        (page,) = gallery_pages(support.gallery_of(graphs[:count]), FORMATS["svg"], Options())
        assert share in words(page) and words(page).count("no. ") == 120


@pytest.mark.parametrize("width", [None, "8cm"])
def test_a_pdf_holds_a_whole_order_on_legible_pages_of_one_size(tmp_path, width):
    graphs = list(tis.all_tournaments([2, 2, 0, 0, 0, -2, -2])) * 4
    gallery, options = support.gallery_of(graphs, "Seven"), Options(width=width)
    pages = list(gallery_pages(gallery, FORMATS["pdf"], options))
    assert len(pages) > 1 and len({page[:2] for page in pages}) == 1
    assert smallest_text(pages[0], options.points or 482) >= 7
    (tmp_path / "a.pdf").write_bytes(b"".join(gallery_contents(gallery, FORMATS["pdf"], options)))
    text = support.run("pdftotext", tmp_path / "a.pdf", "-")
    assert sorted(map(int, re.findall(r"no\. (\d+)", text))) == [*range(1, len(graphs) + 1)]
