"""Each graph file is read back by its real reader, and by ours."""

import csv
import errno
import json
import os
import random
import tracemalloc
from types import SimpleNamespace

import networkx as nx
import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import Cancelled
from tis_gui.formats.writing.table import FORMATS

import oracles
import support

AWKWARD = [
    "<b>x</b>",
    "=1+1",
    "A & B_2 50%",
    'say "hi"',
    "#1",
    "-3",
    "'@x",
    "a,b;c|d",
    "C:\\N\\",
    "Zoë 李",
    "%20",
    "winner",
    "loser",
    "NA",
]
READABLE = [".txt", ".csv", ".matrix.csv", ".graphml"]


@pytest.fixture
def written(tmp_path):
    def write(graph, extension, **options):
        tis.write(graph, tmp_path / f"t{extension}", **options)
        return tmp_path / f"t{extension}"

    return write


@pytest.fixture(params=["built", "awkward"])
def tournament(request):
    if request.param == "built":
        return tis.realize({4, 2, -2})
    return tis.Tournament(oracles.random_matrix(len(AWKWARD), 1), AWKWARD)


def test_networkx_reads_the_edge_list(written):
    tournament = tis.realize({4, 2, -2})
    path = written(tournament, ".txt")
    assert set(nx.read_edgelist(path, create_using=nx.DiGraph).edges) == oracles.named_arcs(
        tournament
    )
    assert path.read_bytes().count(b"\n") == 78
    assert b"\r" not in path.read_bytes()


def test_awkward_names_do_not_break_networkx(written, tournament):
    graph = nx.read_edgelist(written(tournament, ".edgelist"), create_using=nx.DiGraph)
    assert nx.is_isomorphic(graph, tournament.to_networkx())


def test_networkx_reads_graphml(written, tournament):
    graph = nx.read_graphml(written(tournament, ".graphml"))
    assert set(graph.edges) == oracles.named_arcs(tournament)
    for name, data in graph.nodes.items():
        assert data["label"] == name
        assert data["imbalance"] == graph.out_degree(name) - graph.in_degree(name)
    assert len({(data["x"], data["y"]) for data in graph.nodes.values()}) == tournament.order


def test_csv_is_as_gephi_expects_and_holds_no_formula(written, tournament):
    header, *rows = csv.reader(written(tournament, ".csv").read_text("utf-8").splitlines())
    assert header == ["Source", "Target", "Type"]
    assert {row[2] for row in rows} == {"Directed"}
    assert {(a.removeprefix("'"), b.removeprefix("'")) for a, b, _ in rows} == oracles.named_arcs(
        tournament
    )
    rows += csv.reader(written(tournament, ".matrix.csv").read_text("utf-8").splitlines())
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row)


def test_graphviz_reads_dot_with_our_positions(written, tournament):
    drawing = json.loads(
        support.run("dot", "-Tjson", written(tournament, ".dot"), encoding="utf-8")
    )
    shown = [
        next(op["text"] for op in node["_ldraw_"] if "text" in op) for node in drawing["objects"]
    ]
    assert shown == list(tournament.names)
    assert {(shown[e["tail"]], shown[e["head"]]) for e in drawing["edges"]} == oracles.named_arcs(
        tournament
    )
    assert [int(node["imbalance"]) for node in drawing["objects"]] == list(tournament.imbalances)
    ours = nx.read_graphml(written(tournament, ".graphml")).nodes
    shifts = [
        float(node["pos"].split(",")[1]) - ours[name]["y"]
        for node, name in zip(drawing["objects"], shown, strict=True)
    ]
    assert max(shifts) - min(shifts) < 1.5


@pytest.mark.parametrize("order", [1, 2, 5, 62, 63, 130])
def test_nauty_reads_digraph6(written, order):
    tournament = tis.Tournament(oracles.random_matrix(order, order))
    path = written(tournament, ".d6")
    size, *rows = support.run("nauty-listg", "-aq", "-l0", path).split()
    assert int(size) == order
    assert [list(map(int, row)) for row in rows] == tournament.to_numpy().tolist()
    assert tis.read(path)[0] == tournament


@pytest.mark.parametrize("extension", READABLE)
def test_writing_then_reading_keeps_names_and_their_order(written, tournament, extension):
    (back,) = tis.read(written(tournament, extension))
    assert back.names == tournament.names
    assert (back.to_numpy() == tournament.to_numpy()).all()


@pytest.mark.parametrize("extension", READABLE)
@pytest.mark.slow
def test_round_trip_of_small_tournaments_with_seeded_names(written, extension):
    rng = random.Random(extension)
    pool = [
        *AWKWARD,
        "0",
        "1",
        "2",
        "x",
        "-",
        "a",
        "A",
        "b",
        "to",
        "from",
        "Total",
        "&A_",
        "sep=;",
        "{}",
        "home",
        "away",
    ]
    for seed in range(500):
        order = rng.randint(1 + (extension == ".csv"), 5)
        tournament = tis.Tournament(oracles.random_matrix(order, seed), rng.sample(pool, order))
        assert list(tis.read(written(tournament, extension))) == [tournament], tournament.names
    assert list(tis.read(written(tis.realize({0}), extension))) == [tis.realize({0})]


@pytest.mark.parametrize("extension", [*READABLE, ".dot", ".svg", ".tex"])
@pytest.mark.parametrize("z", [{6, -10}, {3, -2}], ids=str)
def test_what_is_no_tournament_says_so(written, extension, z):
    graph = list(tis.algorithm_steps(z))[-1].result
    assert "Not a tournament" in written(graph, extension, labels=False, legend=False).read_text(
        "utf-8"
    )


def test_a_step_can_be_written_as_a_graph(written):
    path = written(tis.realize({4, 2, -2}), ".txt", step=4)
    assert "Not a tournament" in path.read_text()
    assert nx.read_edgelist(path, create_using=nx.DiGraph).degree("v1") == 8


@pytest.mark.parametrize("entry", [e for e in FORMATS.values() if e.text], ids=lambda e: e.key)
def test_files_are_streamed_and_their_size_is_foretold(written, entry):
    tournament = tis.realize({751, -749})
    tracemalloc.start()
    size = written(tournament, entry.extensions[0]).stat().st_size
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1_500_000
    assert size == pytest.approx(entry.estimated_bytes(tournament), rel=0.1)


@pytest.mark.parametrize("extension", [".txt", ".png", ".gif"])
def test_a_failure_leaves_the_old_file_whole(tmp_path, monkeypatch, extension):
    path, tournament = tmp_path / f"t{extension}", tis.realize({1, -1})
    path.write_text("old")

    def cancel(fraction, message):
        if message == "Writing":
            raise Cancelled

    def full_disk(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with pytest.raises(Cancelled):
        tis.write(tournament, path, progress=cancel)
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(tis.ExportError, match="No space left"):
        tis.write(tournament, path)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"


def test_bad_targets_and_options(tmp_path):
    (tmp_path / "folder.png").mkdir()
    for name, options, cause in (
        ("nowhere/t.png", {}, "no folder"),
        ("t.xyz", {}, r"\.xyz.*\.png"),
        ("folder.png", {}, "not a file"),
        ("t.png", {"step": 99}, "no step 99"),
        ("t.png", {"view": "side"}, "circle, matrix, both or ranking"),
        ("t.png", {"width": 5}, "from 100"),
    ):
        with pytest.raises(tis.TisError, match=cause):
            tis.write(tis.realize({1, -1}), tmp_path / name, **options)
    assert len(list(tmp_path.iterdir())) == 1


@pytest.mark.parametrize(("order", "start"), [(62, "&}"), (2114, "&~?`A"), (4098, "&~@?A")])
def test_each_digit_of_digraph6s_size(order, start):
    assert next(FORMATS["d6"].text(SimpleNamespace(order=order), None)) == start


@pytest.mark.parametrize("number", [4, 5, 12, 17, 21])
def test_an_exported_step_has_the_arcs_up_to_that_step(tmp_path, number):
    tis.write(tis.realize({4, 2, -2}), tmp_path / "t.graphml", step=number)
    steps = list(tis.algorithm_steps({4, 2, -2}))[:number]
    names = tis.realize({4, 2, -2}).names
    arcs = {(names[a], names[b]) for step in steps for a, b in step.arcs or ()}
    assert set(nx.read_graphml(tmp_path / "t.graphml").edges) == arcs
