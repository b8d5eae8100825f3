import re
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import tis_gui as tis
from tis_gui.documents.arrangement import View
from tis_gui.export.options import Options
from tis_gui.export.sheets import gallery_contents
from tis_gui.formats.typed import parse_numbers
from tis_gui.formats.writing.table import FORMATS
from tis_gui.questions import IMBALANCE_SET, KINDS, ask
from tis_gui.render import scene
from tis_gui.render.backends.output import WRITERS
from tis_gui.render.backends.painted import PAINTED
from tis_gui.render.figures.figure import Arrows, Text
from tis_gui.render.figures.look import Look
from tis_gui.render.slides import heading_of, slide
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run
from tis_gui.ui.assets import examples

import oracles
import support

pytestmark = pytest.mark.slow
NAMES = [
    "<b>x</b>",
    "=1+1",
    "A & B_2 50%",
    'say "hi"',
    r"\input{x}$^~#",
    "Łódź ß ǘ",
    "李 αΩΑ ς",
    "!`--",
]
SIZES = {5: {4, 2, 0, -2, -4}, 13: {4, 2, -2}, 60: {9, 5, 1, -3, -7}, 1000: {201, 51, -99, -149}}


def of_order(order):
    return tis.realize(SIZES[order], smallest=order == 5)


def compiled(path):
    support.run(
        "pdflatex", "-halt-on-error", "-interaction=nonstopmode", path.name, cwd=path.parent
    )
    return path.with_suffix(".pdf")


def as_image(pdf, width):
    support.run(
        "pdftoppm",
        "-png",
        "-singlefile",
        "-scale-to-x",
        width,
        "-scale-to-y",
        -1,
        pdf,
        pdf.with_name("page"),
    )
    return pdf.with_name("page.png")


def grey(path):
    with Image.open(path) as image:
        return np.asarray(image.convert("L"))


def test_every_format_has_one_writer():
    drawn = [key for key, entry in FORMATS.items() if not entry.text and key not in ("tis", "html")]
    assert sorted([*WRITERS, *PAINTED]) == sorted(drawn)


def test_png_size_dpi_and_ground(tmp_path):
    path = tmp_path / "t.png"
    tis.write(of_order(13), path, width=900, dpi=150)
    with Image.open(path) as image:
        assert (image.width, round(image.info["dpi"][0])) == (900, 150)
        assert image.getpixel((0, 0)) == (255, 255, 255)
    tis.write(of_order(13), path, transparent=True, style="print")
    with Image.open(path) as image:
        pixels = np.asarray(image).astype(int)
    assert pixels[0, 0, 3] == 0
    assert np.ptp(pixels[..., :3], axis=2).max() == 0


@pytest.mark.parametrize("extension", [".png", ".pdf", ".tex"])
def test_arrowheads_point_from_winner_to_loser(tmp_path, extension):
    """In the rendered file, each head is wide towards the winner and narrow towards the loser."""
    tournament = tis.Tournament(oracles.random_matrix(5, 3))
    path = tmp_path / f"t{extension}"
    tis.write(tournament, path, legend=False, width=2000)
    if extension != ".png":
        path = as_image(compiled(path) if extension == ".tex" else path, 2000)
    dark = np.argwhere(grey(path) < 128)[:, ::-1]
    figure = scene.picture(Frame(Run.of(tournament)), "circle", Look(), False)
    zoom, checked = 2000 / figure.width, 0
    for shape, origin, _ in support.placed_shapes(figure.shapes):
        for segment in shape.segments if isinstance(shape, Arrows) else ():
            start, stop = (segment.reshape(2, 2) + origin) * zoom
            length = np.hypot(*(stop - start))
            forward = (stop - start) / length
            along, across = (
                (dark - start) @ np.array([forward, forward[::-1] * (1, -1)]).T / zoom
            ).T
            bins = np.floor(along).astype(int)
            sides = [
                np.bincount(bins[(bins >= 0) & (side > 1.6) & (side < 6)], minlength=999)
                for side in (across, -across)
            ]
            wings = np.minimum(*sides)[30 : int(length / zoom) - 30]
            widest = int(np.convolve(wings, np.ones(3), "same").argmax())
            assert wings[widest + 1 : widest + 8].sum() > wings[max(widest - 7, 0) : widest].sum()
            checked += 1
    assert checked == 10


def test_tikz_has_named_nodes_and_the_right_arcs(tmp_path):
    tournament = of_order(13)
    tis.write(tournament, tmp_path / "t.tikz")
    text = (tmp_path / "t.tikz").read_text()
    assert set(re.findall(r"\((\w+)\) to \((\w+)\);", text)) == oracles.named_arcs(tournament)
    assert "added arc/.style" in text
    paper = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{t.tikz}\end{document}"
    (tmp_path / "paper.tex").write_text(paper)
    assert "winner to loser" in support.run("pdftotext", compiled(tmp_path / "paper.tex"), "-")
    assert "Overfull" not in (tmp_path / "paper.log").read_text(errors="replace")


@pytest.mark.parametrize(
    ("order", "options"),
    [(60, {}), (1000, {}), (60, {"view": "matrix"}), *((13, {"step": s}) for s in (1, 3, 6, 18))],
)
def test_tikz_compiles_to_one_page(tmp_path, order, options):
    tis.write(of_order(order), tmp_path / "t.tex", **options)
    assert re.search(r"Pages: +1\n", support.run("pdfinfo", compiled(tmp_path / "t.tex")))


@pytest.mark.parametrize("view", list(View))
def test_names_stay_text(tmp_path, view):
    tournament = tis.Tournament(oracles.random_matrix(len(NAMES), 0), NAMES)
    tis.write(tournament, tmp_path / "t.svg", view=view)
    text = "".join(
        node.text for node in ElementTree.parse(tmp_path / "t.svg").iterfind(".//{*}text")
    )
    assert all(name in text for name in NAMES)
    tis.write(tournament, tmp_path / "t.tex", view=view)
    printed = support.run("pdftotext", "-raw", compiled(tmp_path / "t.tex"), "-")
    for name in "<b>x</b>", "=1+1", "50%", r"\input{x}$":
        assert name in "".join(printed.split())


@pytest.mark.parametrize("view", ["circle", "matrix"])
@pytest.mark.parametrize("order", SIZES)
def test_vectors_are_vectors_and_repeat_exactly(tmp_path, order, view):
    for name in "a.svg", "b.svg", "a.pdf":
        tis.write(of_order(order), tmp_path / name, view=view)
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    assert b"<image" not in (tmp_path / "a.svg").read_bytes()
    assert len(support.run("pdfimages", "-list", tmp_path / "a.pdf").splitlines()) == 2
    page = grey(as_image(tmp_path / "a.pdf", 600))
    rows, columns = np.nonzero(page < 250)
    assert np.ptp(rows) > 0.85 * page.shape[0]
    assert np.ptp(columns) > 0.7 * page.shape[1]


def test_the_matrix_picture_is_the_matrix(tmp_path):
    tournament = of_order(60)
    tis.write(tournament, tmp_path / "t.pdf", view="matrix", labels=False, legend=False)
    page = grey(as_image(tmp_path / "t.pdf", 1240))
    centres = (2 * (12 + 606 * (np.arange(60) + 0.5) / 60)).astype(int)
    assert ((page[np.ix_(centres, centres)] < 128) == tournament.to_numpy()).all()


@pytest.mark.parametrize("view", list(View))
def test_long_names_are_not_cut(tmp_path, view):
    names = ["Wolverhampton Wanderers Football Club", "W" * 30, "i" * 60, "x"]
    tis.write(tis.Tournament(oracles.random_matrix(4, 0), names), tmp_path / "t.svg", view=view)
    shown = {node.text for node in ElementTree.parse(tmp_path / "t.svg").iterfind(".//{*}text")}
    assert set(names) <= shown


def every_example():
    for key, entries in examples().items():
        for text, _ in entries:
            values = parse_numbers(text, as_set=KINDS[key].is_set).values
            yield from {
                ask(KINDS[key], values, smallest).method: ask(KINDS[key], values, smallest)
                for smallest in (False, True)
            }.values()
    for z in {0}, {10**99 + 1, -3}, {2 * 10**99 + 2, -6}, range(-999, 1000, 2), {2, -300}:
        yield ask(IMBALANCE_SET, z)


@pytest.mark.parametrize(
    "question", list(every_example()), ids=lambda q: f"{q.method.name} {str(q.values)[:20]}"
)
def test_no_text_leaves_its_figure(question):
    run = Run.record(question)
    for index in {0, 1 % len(run.steps), *run.stage_steps}:
        frame = Frame(run, index)
        figures = [
            *(scene.picture(frame, view, Look(), True) for view in list(View)[:3]),
            slide(frame, View.CIRCLE, Look(), heading_of(frame), True, True),
        ]
        if scene.shows_graph(frame):
            figures.append(scene.chart_figure(frame, 296, scene.CHART_HEIGHT, Look().palette))
        for figure in figures:
            for shape, origin, scale in support.placed_shapes(figure.shapes):
                if isinstance(shape, Text):
                    corners = origin + scale * np.array(shape.corners())
                    assert (corners > -1).all(), (index, shape)
                    assert (corners < (figure.width + 1, figure.height + 1)).all(), (index, shape)


def test_the_whole_demonstration(tmp_path):
    tis.write(of_order(13), tmp_path / "t.slides.pdf")
    pages = support.run("pdftotext", tmp_path / "t.slides.pdf", "-").split("\f")[:-1]
    assert all(
        "Z = {4, 2, −2}" in page.replace("\xa0", " ") and "tournament exists" in page
        for page in pages
    )
    assert "wins minus its" in pages.pop(0)
    assert re.search(
        r"Title: +Z = \{4, 2, −2\}\n", support.run("pdfinfo", tmp_path / "t.slides.pdf")
    )
    for page, step in zip(pages, tis.algorithm_steps(SIZES[13]), strict=True):
        assert step.title.partition(":")[0] in page
    tis.write(of_order(13), tmp_path / "t.gif")
    tis.write(of_order(1000), tmp_path / "long.gif", per_stage=True)
    with Image.open(tmp_path / "t.gif") as short, Image.open(tmp_path / "long.gif") as long:
        assert (short.n_frames, short.size, long.n_frames) == (22, (960, 540), 5)
        assert short.convert("RGB").getpixel((0, 0)) == (255, 255, 255)


@pytest.mark.parametrize(
    ("name", "options", "suggestion"),
    [("t.gif", {}, "each stage"), ("t.tex", {"view": "matrix"}, "PDF"), ("t.dot", {}, "edge list")],
)
def test_senseless_sizes_are_refused_with_a_suggestion(tmp_path, name, options, suggestion):
    with pytest.raises(tis.LimitError, match=suggestion):
        tis.write(tis.realize({1001, -1001}), tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_tikz_can_be_pasted_into_a_beamer_frame(tmp_path):
    named = tis.Tournament(oracles.random_matrix(4, 0), ["#1", "50%", "Яна", "b"])
    pictures = [(of_order(13), {}), (named, {"view": "ranking"}), (named, {"view": "matrix"})]
    texts = []
    for graph, options in pictures:
        tis.write(graph, tmp_path / "t.tikz", **options)
        texts.append((tmp_path / "t.tikz").read_text("utf-8"))
    eight = support.gallery_of([tis.Tournament(oracles.random_matrix(n, 0)) for n in (8, 18)])
    texts.append(b"".join(gallery_contents(eight, FORMATS["tikz"], Options())).decode())
    frames = "".join(f"\\begin{{frame}}{{A title}}\n{text}\\end{{frame}}\n" for text in texts)
    talk = (
        f"\\documentclass{{beamer}}\\usepackage{{tikz}}\\begin{{document}}{frames}\\end{{document}}"
    )
    (tmp_path / "talk.tex").write_text(talk, "utf-8")
    printed = support.run("pdftotext", compiled(tmp_path / "talk.tex"), "-")
    assert printed.count("A title") == 4 and "#1" in printed and "upsets" in printed
