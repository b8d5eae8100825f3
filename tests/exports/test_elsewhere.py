"""Exports work in the programs that they are made for."""

import csv
import json
import os
import re
import subprocess
import sys
from itertools import combinations

import igraph
import networkx
import pytest
from pypdf import PdfReader

import tis_gui as tis
from tis_gui import cli, resource_files
from tis_gui.documents.talk import TalkPlan
from tis_gui.documents.writing import document_bytes

import oracles
import pages
import support

NAMES = ["Borussia Mönchengladbach II", "W" * 12, "a:b=c; d!?", "Zoë #1", "李小龍", "x", "-1.5 <y>"]
NAMED = tis.Tournament(oracles.random_matrix(len(NAMES), 3), NAMES)
NO_GLYPH = "\U0010fffd"


def line_for(program):
    manual = (support.ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
    return re.search(rf"\| {program} \| `(.*)` \|", manual)[1]


@pytest.mark.parametrize("graph", [NAMED, tis.OrientedGraph([[0, 1], [0, 0]], ["a b", "c"])])
def test_the_manuals_lines_for_python_and_graphviz(graph, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tis.write(graph, "t.graphml")
    tis.write(graph, "t.dot")
    names = {"networkx": networkx, "igraph": igraph}
    exec(line_for("networkx"), names)
    assert set(names["g"].edges) == oracles.named_arcs(graph)
    assert all(type(x) is float for _, x in names["g"].nodes(data="x"))
    exec(line_for("igraph in Python"), names)
    arcs = {(arc.source_vertex["name"], arc.target_vertex["name"]) for arc in names["g"].es}
    assert arcs == oracles.named_arcs(graph)
    support.run(*line_for("Graphviz").split())
    assert len(PdfReader("t.pdf").pages) == 1


@pytest.mark.slow
def test_the_manuals_line_for_r(tmp_path):
    tis.write(NAMED, tmp_path / "t.graphml")
    if subprocess.run([support.program("Rscript"), "-e", "library(igraph)"]).returncode:
        support.missing("needs igraph for R")
    script = (
        line_for("igraph in R")
        + '; writeLines(apply(igraph::as_edgelist(g), 1, paste, collapse="\\t"))'
    )
    (tmp_path / "read.R").write_text(script)
    variables = os.environ | {"LC_ALL": "C.UTF-8"}
    printed = support.run("Rscript", "read.R", cwd=tmp_path, env=variables, encoding="utf-8")
    assert {tuple(line.split("\t")) for line in printed.splitlines()} == oracles.named_arcs(NAMED)


def test_marks_and_yeds_labels_in_graphml(tmp_path):
    page = pages.arranged(pages.given(NAMED), marked_vertices={0}, marked_pairs={(0, 1)})
    (tmp_path / "a.tis").write_bytes(document_bytes([page]))
    cli.main(["inspect", str(tmp_path / "a.tis"), "-o", str(tmp_path / "t.graphml")])
    graph = igraph.Graph.Read_GraphML(str(tmp_path / "t.graphml"))
    assert (sum(graph.vs["marked"]), sum(graph.es["marked"])) == (1, 1)
    text = (tmp_path / "t.graphml").read_text(encoding="utf-8")
    (tmp_path / "yed.graphml").write_text(re.sub('<data key="label">.*?</data>', "", text), "utf-8")
    assert [
        label for _, label in networkx.read_graphml(tmp_path / "yed.graphml").nodes("label")
    ] == NAMES


@pytest.mark.parametrize("view", ["circle", "ranking"])
@pytest.mark.parametrize(
    "names", [NAMES, [f"WM{i}W" for i in range(20)], [f"Team number {i}" for i in range(30)]]
)
def test_the_nodes_of_dot_do_not_overlap(tmp_path, names, view):
    graph = tis.Tournament(oracles.random_matrix(len(names), 1), names)
    tis.write(graph, tmp_path / "t.dot", view=view, rank="imbalance")
    nodes = json.loads(support.run("dot", "-Tjson", tmp_path / "t.dot", encoding="utf-8"))[
        "objects"
    ]
    for one, other in combinations(nodes, 2):
        (x, y), (u, v) = (map(float, node["pos"].split(",")) for node in (one, other))
        across = abs(x - u) / 36 / (float(one["width"]) + float(other["width"]))
        down = abs(y - v) / 36 / (float(one["height"]) + float(other["height"]))
        assert across**2 + down**2 > 1, (one["name"], other["name"])


def test_only_the_csv_for_excel_has_a_byte_order_mark(tmp_path):
    tis.write(NAMED, tmp_path / "t.csv")
    tis.write(NAMED, tmp_path / "t.excel.csv")
    plain = (tmp_path / "t.csv").read_bytes()
    assert plain.startswith(b"Source,")
    assert (tmp_path / "t.excel.csv").read_bytes() == b"\xef\xbb\xbf" + plain
    assert len(list(csv.reader(plain.decode().splitlines()))) == 22
    assert oracles.named_arcs(tis.read(tmp_path / "t.excel.csv")[0]) == oracles.named_arcs(NAMED)


@pytest.mark.slow
@pytest.mark.parametrize(
    "language",
    [
        "turkish",
        "french",
        "spanish,activeacute",
        "czech",
        "swedish",
        "catalan,activegrave",
        "dutch",
    ],
)
def test_tikz_and_tables_under_babel(tmp_path, language):
    name = language.split(",")[0]
    if subprocess.run(
        [support.program("kpsewhich"), f"{name}.ldf"], capture_output=True
    ).returncode:
        support.missing(f"needs babel for {name}")
    graph = tis.Tournament(oracles.random_matrix(4, 0), ["a:b=c", "d;e!f?", "g-'h`", '<"i">^'])
    tis.write(graph, tmp_path / "a.tikz")
    tis.write(graph, tmp_path / "b.tikz", view="ranking")
    tis.write(tis.realize({4, 2, -2}), tmp_path / "c.tikz", step=3)
    cli.main(
        ["explore", "1,-1", "--order", "6", "--table", "tournaments", "-o", f"{tmp_path}/d.tex"]
    )
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{article}}\usepackage[{language}]{{babel}}\usepackage{{tikz,booktabs}}"
        r"\begin{document}\edef\before{\the\catcode61 \the\catcode58 \the\catcode45}"
        r"\input{a.tikz}\par\input{b.tikz}\par\input{c.tikz}\par\input{d.tex}"
        r"\edef\after{\the\catcode61 \the\catcode58 \the\catcode45}"
        r"\ifx\before\after\else\errmessage{The shorthands were not given back}\fi\end{document}"
    )
    support.run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper", cwd=tmp_path)
    printed = support.run("pdftotext", "-raw", tmp_path / "paper.pdf", "-")
    assert printed.count("a:b=c") == printed.count("d;e!f?") == 2


@pytest.mark.parametrize(
    ("name", "is_warned"), [("a.png", True), ("a.pdf", True), ("a.svg", False)]
)
def test_a_name_with_no_glyph_is_warned_of(tmp_path, caplog, name, is_warned):
    tis.write(pages.transitive(3, ["Zoë\u200c", "Яна", "b"]), tmp_path / name)
    assert not caplog.text
    tis.write(pages.transitive(3, ["Zoë", f"a{NO_GLYPH}", "b"]), tmp_path / name)
    assert (
        f"characters of a{NO_GLYPH}, so some will come out as boxes" in caplog.text
    ) == is_warned


def test_so_are_a_talks_own_words(tmp_path, caplog, capsys):
    talk = [pages.typed("1, -1"), pages.typed("0", talk=TalkPlan(words=f"See {NO_GLYPH}"))]
    (tmp_path / "a.tis").write_bytes(document_bytes(talk))
    tis.write(tmp_path / "a.tis", tmp_path / "a.slides.pdf")
    assert "boxes" in caplog.text
    cli.main(["inspect", str(tmp_path / "a.tis"), "--handout", "-o", str(tmp_path / "a.pdf")])
    assert "boxes" in capsys.readouterr().err


def test_a_pdf_has_a_title_and_a_language_and_slides_an_outline(tmp_path):
    tis.write(tis.realize({3, -1}), tmp_path / "a.pdf")
    figure = PdfReader(tmp_path / "a.pdf")
    assert figure.metadata.title == "Tournament with imbalances {3, −1}"
    assert figure.root_object["/Lang"] == "en"
    assert figure.viewer_preferences.display_doctitle
    assert not figure.outline
    tis.write(tis.realize({3, -1}), tmp_path / "a.slides.pdf")
    slides = PdfReader(tmp_path / "a.slides.pdf")
    stage, steps = slides.outline[:2]
    assert (stage.title, [one.title for one in steps]) == (
        "Checks",
        ["1. Both signs?", "2. One parity?"],
    )
    assert slides.get_destination_page_number(steps[1]) == 2
    tis.write(resource_files.FOLDER / "practice.tis", tmp_path / "b.slides.pdf")
    titles = [one.title for one in PdfReader(tmp_path / "b.slides.pdf").outline]
    assert titles[:3] == ["practice", "1. Tournaments and imbalances", "2. Three vertices"]
    assert len(titles) == 11


_PROGRAM = """
import sys, threading
import tis_gui as tis
from tis_gui.export import qt_host

t = tis.realize({4, 2, -2})
sys.path.append(None)
tis.write(t, "a.png")
sys.path.pop()
tis.write(t, "f.png", progress=lambda *_: tis.write(t, "g.png", width=100))
thread = threading.Thread(target=tis.write, args=(t, "b.png"))
thread.start()
thread.join()

def stop(fraction, message):
    if message == "Drawing" and fraction:
        raise KeyError

try:
    tis.write(t, "c.gif", progress=stop)
except KeyError:
    tis.write(t, "c.png")
(child,) = qt_host._children.values()
child.kill()
child.wait()
tis.write(t, "d.slides.pdf", per_stage=True)
assert "PySide6" not in sys.modules

from PySide6.QtWidgets import QApplication
own = QApplication(["own", "-platform", "offscreen"])  # which fails if there is one already
tis.write(t, "e.png")
"""


@pytest.mark.slow
def test_writing_a_picture_leaves_a_program_its_own_display(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import sys; print('hello', end='', flush=True); sys.stdout = sys.stderr"
    )
    folders = os.pathsep.join([str(tmp_path), str(support.ROOT)])
    done = subprocess.run(
        [sys.executable, "-W", "error::ResourceWarning", "-c", _PROGRAM],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": folders},
        capture_output=True,
        text=True,
        timeout=240,
    )
    assert done.returncode == 0, done.stderr
    assert "Traceback" not in done.stderr
    assert len({(tmp_path / f"{name}.png").read_bytes() for name in "abce"}) == 1
    assert not (tmp_path / "c.gif").exists()


@pytest.mark.parametrize("ending", [".csv", ".excel.csv", ".matrix.csv", ".txt"])
@pytest.mark.parametrize("first", ["Digraph(1)", r"\begin{pmatrix}"])
def test_our_own_files_are_not_taken_for_a_paste(tmp_path, ending, first):
    graph = pages.transitive(3, [first, "Graph[a]", "{a:b}"])
    tis.write(graph, tmp_path / f"t{ending}")
    back = tis.read(tmp_path / f"t{ending}")[0]
    assert oracles.named_arcs(back) == oracles.named_arcs(graph)
