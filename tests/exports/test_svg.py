"""SVG that people can edit, and that other programs draw as we do."""

import io
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageFilter

import tis_gui as tis
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.export.contents import picture_title
from tis_gui.replay.frame import Frame

import pages
import support

SVG = "{http://www.w3.org/2000/svg}"
EXAMPLE = tis.realize({4, 2, -2})


def written(folder, graph=EXAMPLE, **options):
    tis.write(graph, folder / "t.svg", **options)
    return folder / "t.svg"


def by_id(path):
    named = [node for node in ElementTree.parse(path).iter() if node.get("id")]
    ids = {node.get("id"): node for node in named}
    assert len(ids) == len(named)
    return ids


@pytest.mark.parametrize("view", ["circle", "ranking", "matrix"])
def test_order_13_takes_under_20_kb(tmp_path, view):
    assert written(tmp_path, view=view).stat().st_size < 20_000


def test_each_vertex_and_arc_is_a_named_group(tmp_path):
    ids = by_id(written(tmp_path))
    graph = EXAMPLE.to_networkx()
    assert [vertex.get("id") for vertex in ids["vertices"]] == list(graph)
    arcs = {(winner, loser) for winner in graph for loser in graph if f"{winner}-{loser}" in ids}
    assert arcs == set(graph.edges)
    assert "legend" in ids
    assert "+4" in "".join(ids["v1"].itertext())


def test_an_arc_runs_from_its_winner_to_its_loser(tmp_path):
    ids = by_id(written(tmp_path))

    def centre(vertex):
        disc = ids[vertex].find(f"{SVG}circle")
        return np.array([float(disc.get("cx")), float(disc.get("cy"))])

    def nearest(point):
        return min(EXAMPLE.to_networkx(), key=lambda one: np.linalg.norm(centre(one) - point))

    for winner, loser in EXAMPLE.to_networkx().edges:
        line = ids[f"{winner}-{loser}"][0].get("d")
        start, stop = np.array(line[1:].split(), float).reshape(2, 2)
        assert (nearest(start), nearest(stop)) == (winner, loser)


def test_the_title_and_description_say_what_the_graph_is(tmp_path):
    root = ElementTree.parse(written(tmp_path)).getroot()
    assert root.findtext(f"{SVG}title") == "Tournament with imbalances {4, 2, −2}"
    assert "13 vertices" in root.findtext(f"{SVG}desc")


def test_ids_differ_when_two_views_share_a_file(tmp_path):
    ids = by_id(written(tmp_path, view="both"))
    assert "v1" in ids


def test_names_stay_text(tmp_path):
    names = ["<b>x</b>", "a&amp;", ']]>"']
    root = ElementTree.parse(written(tmp_path, pages.transitive(3, names))).getroot()
    assert set(names) <= {node.text for node in root.iter(f"{SVG}text")}


@pytest.mark.slow
def test_it_needs_no_qt(tmp_path):
    script = (
        "import sys; sys.modules['PySide6'] = None; import tis_gui as tis; "
        "t = tis.realize({4, 2, -2}); tis.write(t, 'a.svg'); tis.write(t, 'a.html'); "
        "assert t._repr_svg_().startswith('<svg')"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, timeout=120)
    assert (tmp_path / "a.svg").read_bytes() == written(tmp_path).read_bytes()


def unlike(first, second):
    """The share of pixels that differ much, once both are blurred: fonts differ a little."""

    def blurred(path, size=None):
        with Image.open(path) as image:
            plain = image.convert("RGB").resize(size or image.size)
            return np.asarray(plain.filter(ImageFilter.GaussianBlur(3))).astype(int)

    ours = blurred(first)
    theirs = blurred(second, ours.shape[1::-1])
    return (abs(ours - theirs).max(axis=2) > 40).mean()


@pytest.mark.slow
@pytest.mark.parametrize("program", ["rsvg-convert", "inkscape", "chromium"])
@pytest.mark.parametrize(
    "options",
    [{}, {"step": 18}, {"view": "ranking"}, {"view": "matrix"}, {"style": "print"}],
    ids=str,
)
def test_other_programs_draw_it_like_our_png(tmp_path, request, program, options):
    path = written(tmp_path, **options)
    ours = tmp_path / "ours.png"
    theirs = tmp_path / "theirs.png"
    tis.write(EXAMPLE, ours, width=900, **options)
    if program == "chromium":
        page = request.getfixturevalue("browser").new_page(device_scale_factor=1.5)
        page.goto(path.as_uri())
        size = ElementTree.parse(path).getroot().attrib
        page.set_viewport_size({side: round(float(size[side])) for side in ("width", "height")})
        page.screenshot(path=theirs)
        page.close()
    else:
        support.run(program, "-w", 900, "-o", theirs, path)
    assert unlike(ours, theirs) < 0.01
    tis.write(tis.realize({6, -4, -2}), ours, width=900, **options)
    assert unlike(ours, theirs) > 0.01


def test_jupyter_and_older_programs_still_get_a_png():
    step = list(tis.algorithm_steps({3, -1}))[3]
    for shown in EXAMPLE, tis.fewest_upsets(EXAMPLE), step:
        data, about = shown._repr_png_()
        assert Image.open(io.BytesIO(data)).width == 2 * about["width"]


def test_an_exercise_is_titled_by_its_targets():
    run = pages.sketched(Sketch(4, targets=(3, -1, -1, -1), of_scores=True)).run()
    assert picture_title(Frame(run)) == "An unfinished drawing. Target scores 1⁽³⁾, 3"
