"""The ranking view, arrangements, print and the legend."""

import re
import subprocess
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from PIL import Image

import tis_gui as tis
from tis_gui.core.constructions.moves import Stage
from tis_gui.documents.arrangement import Arrangement, View
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Typed
from tis_gui.export.advice import advice
from tis_gui.export.checks import PageAtStep
from tis_gui.export.contents import contents, figure_of
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import FORMATS
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.render.figures.figure import Arrows, Cells, Node
from tis_gui.render.figures.look import LIGHT, PRINT, Look
from tis_gui.render.scene import picture, smallest_text
from tis_gui.render.views.averages import SHADES, averages
from tis_gui.render.views.circle import circle_view
from tis_gui.render.views.ranking import ranking_view
from tis_gui.render.views.seating import circle_places
from tis_gui.render.views.sectors import sector_view, vertex_at
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

import oracles
import support


def frame_of(z, index=-1, smallest=False):
    return Frame(Run.record(ask(IMBALANCE_SET, z, smallest)), index)


def drawn_arcs(figure):
    return {
        end
        for shape in support.shapes_of(figure, Arrows)
        if shape.head and shape.ends
        for end in shape.ends
    }


def legend_of(drawn):
    return " ".join(entry.text for entry in drawn.legend)


def exported(page, key, **options):
    return b"".join(
        contents(PageAtStep(page, Frame(page.run())), FORMATS[key], Options.of(**options))
    ).decode()


def test_the_ranking_draws_the_upsets_and_its_vertices_stay_put():
    run = Run.record(ask(IMBALANCE_SET, {4, 2, -2}))
    page = Page(Typed.asking(run.question), view=View.RANKING).ranked(run)
    look = Look(arrangement=replace(page.arrangement, old_arcs=True))
    names, places, sizes = run.graph.names, {}, set()
    place = np.argsort(page.arrangement.line)
    for index in range(3, len(run.steps)):
        frame = Frame(run, index)
        drawn = ranking_view(frame, look)
        so_far = np.argwhere(frame.graph_so_far().to_numpy()).tolist()
        expected = {(names[a], names[b]) for a, b in so_far if place[a] > place[b]}
        assert drawn_arcs(drawn.figure) == expected | {
            (names[a], names[b]) for a, b in frame.step.arcs or ()
        }
        assert all(
            places.setdefault(n.name, n[2:4]) == n[2:4]
            for n in support.shapes_of(drawn.figure, Node)
        )
        assert ("unjoined pair" in legend_of(drawn)) == bool(len(frame.unjoined_pairs))
        sizes.add(drawn.figure[:2])
    assert len(sizes) == 1
    assert "19 upsets, the fewest possible" in legend_of(drawn)
    assert "from left to right" in legend_of(drawn)
    assert "not proved" in legend_of(
        ranking_view(frame, look._replace(arrangement=replace(page.arrangement, proved=False)))
    )
    assert "fewest" not in legend_of(
        ranking_view(frame, Look(arrangement=replace(page.arrangement, sort_by="hand")))
    )


def test_too_many_upsets_are_called_so():
    assert "too many" in legend_of(ranking_view(frame_of({9, 5, 1, -3, -7}), Look()))


def test_the_circle_is_regular_unless_gaps_are_chosen():
    classes = frame_of({4, 2, -2}, smallest=True).classes
    for gaps, lengths in (False, 1), (True, 2):
        places = circle_places(classes, Arrangement(gaps=gaps))
        assert len(set(np.hypot(*(places - np.roll(places, 1, 0)).T).round(6))) == lengths


def test_an_arrangement_reaches_every_export():
    plain = Page(Typed.read(IMBALANCE_SET, "4, 2, -2", True))
    arranged = (
        Arrangement()
        .seating(0, 2, range(5))
        .placing(4, 0.0, 0.0)
        .naming(1, "Zed")
        .marking(3)
        .marking(None, (1, 0))
    )
    page = replace(plain, arrangement=arranged)
    graph = nx.parse_graphml(exported(page, "graphml"))
    assert [(graph.nodes[v]["x"], graph.nodes[v]["y"]) for v in ("v3", "v5")] == [(0, 150), (0, 0)]
    assert [v for v, marked in graph.nodes(data="marked") if marked] == ["v4"]
    assert [edge[:2] for edge in graph.edges(data="marked") if edge[2]] == [("v1", "Zed")]
    dot, tikz = exported(page, "dot"), exported(page, "tikz")
    assert re.search(r'"v5" \[.*pos="0.00,0.00!"', dot)
    assert '"v1" -> "Zed" [penwidth=3];' in dot
    assert re.search(r"\\draw\[marked arc.*\(v1\) to \(v2\)", tikz)
    at = {
        name: tuple(map(float, place.split(",")))
        for name, place in re.findall(r"\] \((v\d)\) at \((.*?)\)", tikz)
    }
    assert at["v3"][0] == at["v5"][0]
    assert at["v3"][1] > at["v5"][1]
    for key in "edges", "csv", "matrix", "svg", "tikz":
        assert "Zed" in exported(page, key)
    assert [*nx.parse_graphml(exported(page, "graphml", view="ranking")).nodes(data="y")] == [
        (v, 0) for v in graph
    ]


@pytest.mark.parametrize(
    ("caption", "texts"),
    [
        ("imbalance", ["+1", "−1"]),
        ("score", ["1", "0"]),
        ("name", ["v₁", "v₂"]),
        ("nothing", ["", ""]),
    ],
)
def test_what_vertices_show(caption, texts):
    figure = circle_view(frame_of({1, -1}), Look(arrangement=Arrangement(caption=caption))).figure
    assert [node.text for node in support.shapes_of(figure, Node)] == texts


def test_a_legend_explains_what_is_drawn_and_nothing_else():
    assert legend_of(circle_view(frame_of({0}), Look())) == "number: imbalance"
    assert "unjoined pair" in legend_of(circle_view(frame_of({2, -6}), Look()))
    drawn = circle_view(frame_of({17, -15}), Look())
    keys = {entry.key(0, 0).pen.colour for entry in drawn.legend if entry.key}
    assert {shape.pen.colour for shape in support.shapes_of(drawn.figure, Arrows)} == keys
    assert len(keys) == 2


def test_print_has_white_discs_and_fine_lines():
    frame = frame_of({4, 2, -2}, smallest=True)
    colour, printed = (circle_view(frame, Look(palette)).figure for palette in (LIGHT, PRINT))
    assert {node.fill for node in support.shapes_of(printed, Node)} == {"#ffffff"}
    assert (
        support.shapes_of(printed, Arrows)[0].pen.width
        < 0.6 * support.shapes_of(colour, Arrows)[0].pen.width
    )


@pytest.mark.parametrize("view", list(View))
@pytest.mark.parametrize(
    "z", [{2, 0, -2}, {4, 2, -2}, {4, -6}, {6, -10}, {17, -15}, {9, 5, 1, -3, -7}], ids=str
)
def test_text_is_legible_at_the_printed_width(z, view):
    page = Page(Typed.asking(ask(IMBALANCE_SET, z)), view=view)
    options = Options(style="print", width="16cm" if view == "both" else "8cm")
    assert (
        smallest_text(
            figure_of(PageAtStep(page, Frame(page.run())), FORMATS["pdf"], options), options.points
        )
        > 5.5
    )


@pytest.mark.parametrize("extension", [".pdf", ".tex", ".svg", ".png"])
def test_a_figure_is_as_wide_as_asked(tmp_path, extension):
    tis.write(
        tis.realize({4, 2, -2}), path := tmp_path / f"t{extension}", width="3in", view="ranking"
    )
    if extension == ".tex":
        support.run("pdflatex", "-halt-on-error", path.name, cwd=tmp_path)
    if extension == ".png":
        with Image.open(path) as image:
            assert image.width == 900
    elif extension == ".svg":
        assert float(re.search(r'width="([\d.]+)mm"', path.read_text("utf-8"))[1]) == pytest.approx(
            76.2, abs=0.3
        )
    else:
        size = re.search(r"Page size: +([\d.]+)", support.run("pdfinfo", tmp_path / "t.pdf"))[1]
        assert float(size) == pytest.approx(216, abs=1)


def test_both_has_both_and_every_arc_has_every_arc(tmp_path):
    figure = picture(frame_of({4, 2, -2}), "both", Look(), False)
    assert len(drawn_arcs(figure)) == 78
    assert support.shapes_of(figure, Cells)
    assert (
        len(
            drawn_arcs(
                picture(
                    frame_of({101, -99}),
                    "circle",
                    Look(arrangement=Arrangement(every_arc=True)),
                    False,
                )
            )
        )
        == 19_900
    )
    with pytest.raises(tis.LimitError, match="200"):
        tis.write(tis.realize({101, -101}), tmp_path / "t.svg", every_arc=True)


@pytest.mark.parametrize(
    ("z", "top", "span"),
    [({201, 51, -99, -149}, 0, 1000), ({201, 51, -99, -149}, 101, 700), ({1601, -1599}, 0, 3200)],
)
def test_a_large_matrix_shows_averages(z, top, span):
    graph = tis.realize(z)
    shades, rows, _ = averages(graph, np.arange(graph.order), top, 0, span, 200)
    side = rows[1] - rows[0]
    whole = span // side
    means = (
        graph.matrix[top : top + whole * side, : whole * side]
        .reshape(whole, side, whole, side)
        .mean(axis=(1, 3))
    )
    assert abs(shades[:whole, :whole] / (SHADES - 1) - means).max() <= 0.5 / (SHADES - 1) + 1e-9
    assert ((means > 0.2) & (means < 0.8)).any()


def test_the_exported_step_is_the_one_asked_for(tmp_path):
    arcs = set()
    for number, step in enumerate(tis.algorithm_steps({3, -1}), 1):
        arcs |= {f"v{a + 1} v{b + 1}" for a, b in step.arcs or ()}
        if arcs:
            tis.write(tis.realize({3, -1}), tmp_path / "t.txt", step=number)
            assert {x for x in (tmp_path / "t.txt").read_text().splitlines() if x[0] != "#"} == arcs


def test_digraph6_states_a_size_of_three_digits(tmp_path):
    tis.write(tis.realize({2081, -2081}), tmp_path / "t.d6")
    assert (tmp_path / "t.d6").read_bytes()[:5] == b"&~" + bytes([63 + 1, 63 + 1, 63 + 2])  # 4,162


def test_a_gif_waits_for_its_reader(tmp_path):
    run = Run.record(ask(IMBALANCE_SET, {1, -1}))
    steps = run.steps
    for speed in 1, 2:
        tis.write(tis.realize({1, -1}), tmp_path / "t.gif", speed=speed, width=200)
        with Image.open(tmp_path / "t.gif") as gif:
            for index, step in enumerate(steps[:-1]):
                gif.seek(index)
                seconds = gif.info["duration"] / 1000 * speed
                least = len(step.explanation.split()) / 3
                idea = len(Frame(run, index).idea.split()) / 3
                assert least < seconds < least + idea + 5


def test_notes_are_on_slides_only_when_asked_for(tmp_path):
    for notes in False, True:
        tis.write(tis.realize({4, 2, -2}), tmp_path / "t.slides.pdf", notes=notes, per_stage=True)
        assert ("Theorem" in support.run("pdftotext", tmp_path / "t.slides.pdf", "-")) == notes


def need_lualatex_with_fonts(folder):
    """Debian's lualatex comes before its font loader and its fonts. Ask it without our code."""
    (folder / "fonts.tex").write_text(
        r"\documentclass{article}\usepackage{fontspec}"
        r"\begin{document}a \fontspec{DejaVu Serif} b\end{document}"
    )
    command = [support.program("lualatex"), "-interaction=batchmode", "fonts.tex"]
    if subprocess.run(command, cwd=folder, capture_output=True, timeout=300).returncode:
        support.missing("needs lualatex with fontspec, Latin Modern and DejaVu Serif")


@pytest.mark.slow
def test_names_beyond_latin_in_tikz(tmp_path):
    need_lualatex_with_fonts(tmp_path)
    graph = tis.Tournament(oracles.random_matrix(3, 0), ["Nguyễn", "Спартак", "Ðức"])
    tis.write(graph, tmp_path / "t.tex")
    support.run("lualatex", "-halt-on-error", "t.tex", cwd=tmp_path)
    assert "Спартак" in support.run("pdftotext", tmp_path / "t.pdf", "-")
    assert "Missing character" not in (tmp_path / "t.log").read_text(errors="replace")
    assert "cannot print some names" in support.run(
        "pdflatex", "-halt-on-error", "t.tex", cwd=tmp_path
    )
    page = Page.showing(graph)
    assert advice(PageAtStep(page, Frame(page.run())), FORMATS["tex"], Options()).startswith(
        "pdflatex cannot print Спартак and Ðức."
    )


@pytest.mark.parametrize("z", [{17, -15}, {4, -6}, {99, -1}])
def test_a_printed_ranking_fits_a_page(z, tmp_path):
    tis.write(tis.realize(z), tmp_path / "a.png", view="ranking", rank="imbalance", width="8cm")
    with Image.open(tmp_path / "a.png") as image:
        assert image.height / image.width * 8 < 21


def sampled_arcs(frame):
    """The single arcs among the sectors, read from where they start and end."""
    figure = sector_view(frame, Look(LIGHT)).figure
    return {
        (vertex_at(frame, *segment[:2]), vertex_at(frame, *segment[2:]))
        for shape in support.shapes_of(figure, Arrows)
        if shape.style != "flow"
        for segment in shape.segments
    }


def test_the_sectors_show_the_triangle_that_the_words_tell():
    frame = frame_of({10, 4, -14}, -3)
    assert "v₁ beat v₂, who beats u₂, who beats v₁" in frame.words.explanation
    assert sampled_arcs(frame) == {(0, 1), (1, 43), (43, 0)}


@pytest.mark.parametrize("z", [{10, 4, -14}, {12, -22}, {14, 8, -10}, {18, 0, -18}], ids=str)
def test_the_sample_of_a_step_of_add_arcs_is_among_the_vertices_that_it_names(z):
    run = Run.record(ask(IMBALANCE_SET, z))
    for index in dict(run.stages)[Stage.ADD_ARCS]:
        frame = Frame(run, index)
        shown = sampled_arcs(frame)
        named = set(frame.named.tolist())
        assert {vertex for arc in shown for vertex in arc} <= named
        assert bool(shown) == bool(named)
        assert all(frame.signs_of(winner)[loser] == 1 for winner, loser in shown)
