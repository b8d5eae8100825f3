"""The package as a Python user meets it: networkx, numpy, pickles, Jupyter and Ctrl+C."""

import copy
import doctest
import inspect
import json
import os
import pickle
import pickletools
import signal
import subprocess
import sys
import threading
import typing
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.graphs import linear_ordering

import interface
import oracles
import support

FUNCTIONS = [name for name in tis.__all__ if inspect.isfunction(getattr(tis, name))]


def test_nothing_public_goes_and_all_that_is_public_is_recorded():
    recorded = set(support.data("interface.txt").read_text("utf-8").splitlines())
    present = set(interface.lines())
    assert not recorded - present, "programs rely on these"
    assert not present - recorded, "record these as tests/interface.py says"


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_is_documented_as_in_numpy(name):
    function = getattr(tis, name)
    text = inspect.getdoc(function).replace("Yields\n------", "Returns\n-------")
    for section in "Parameters", "Returns", "Raises", "Examples":
        assert f"\n{section}\n{'-' * len(section)}\n" in text
    lines = text.split("Parameters\n----------\n")[1].split("\n\n")[0].splitlines()
    heads = [line.split(" : ")[0] for line in lines if not line.startswith(" ")]
    described = {word.strip("*") for head in heads for word in head.split(", ")}
    assert described == set(inspect.signature(function).parameters)


@pytest.mark.parametrize("thing", [tis.Tournament, tis.OrientedGraph.from_networkx])
def test_the_examples_of_classes_run(thing):
    test = doctest.DocTestParser().get_doctest(
        inspect.getdoc(thing), {"tis": tis, "Tournament": tis.Tournament}, "", None, None
    )
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed


def test_a_digraph_is_taken_wherever_a_graph_is(tmp_path):
    theirs = nx.tournament.random_tournament(9, seed=1)
    ours = tis.Tournament.from_networkx(theirs)
    assert oracles.named_arcs(ours) == {(str(a), str(b)) for a, b in theirs.edges}
    assert tis.fewest_upsets(theirs) == tis.fewest_upsets(ours)
    assert tis.facts(theirs).kings == tis.facts(ours).kings
    assert tis.is_isomorphic(theirs, ours)
    tis.write(theirs, tmp_path / "t.graphml")
    assert tis.read(tmp_path / "t.graphml")[0] == ours
    theirs.remove_edge(*next(iter(theirs.edges)))
    assert tis.complete(theirs, ours.imbalances) == ours
    assert tis.OrientedGraph.from_networkx(theirs).unjoined_count == 1
    with pytest.raises(tis.InputError, match="leaves 1 unjoined"):
        tis.Tournament.from_networkx(theirs)


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        (nx.Graph(["ab"]), "undirected"),
        (nx.DiGraph(["ab", "ba"]), "more than one arc between b and a"),
        (nx.MultiDiGraph(["ab", "ab"]), "more than one arc between a and b"),
        (nx.DiGraph(["aa"]), "loop at a"),
        (nx.DiGraph([(1, "1")]), "2 different names"),
        (nx.DiGraph(), "no vertex"),
        ([[0]], "not list"),
    ],
)
def test_what_is_no_oriented_graph_is_refused(graph, cause):
    for take in tis.OrientedGraph.from_networkx, tis.fewest_upsets:
        with pytest.raises(tis.InputError, match=cause):
            take(graph)


def test_a_digraph_is_not_taken_for_a_matrix():
    with pytest.raises(tis.InputError, match="from_networkx"):
        tis.Tournament(nx.DiGraph(["ab"]))


def test_printed_orders_do_not_hide_their_exceptions():
    found = tis.orders({6, 4, -2})
    assert repr(found) == "<orders from 7 in steps of 2, less any .exceptions>"
    assert found.exceptions == (9,)
    assert repr(found) == "<orders from 7 in steps of 2, except [9]>"
    assert repr(tis.orders({3, -1})) == "<orders from 4 in steps of 4>"


def test_read_opens_a_document(tmp_path, caplog):
    pages = [
        {"question": {"numbers": [3, -1]}, "arrangement": {"names": [[0, "Ada"]]}, "step": 4},
        {"question": {"numbers": [1, 2]}},
        {"question": {"numbers": [2, -6]}},
    ]
    path = tmp_path / "talk.tis"
    path.write_text(json.dumps({"format": "tis-gui document", "version": 2, "pages": pages}))
    first, *_, last = tis.read(path, allow_undecided=True)
    assert (first.names[0], first.imbalances, last.unjoined_count) == ("Ada", (3, -1, -1, -1), 4)
    assert "Page 2 has no graph" in caplog.text
    with pytest.raises(tis.InputError, match="page 3 is not a tournament"):
        tis.read(path)
    with pytest.raises(tis.InputError, match="no option"):
        tis.read(path, allow_undecided=True, swap=True)


def test_numpy_integers_are_integers_and_floats_are_not(tmp_path):
    tournament, n = tis.realize(np.array([4, 2, -2])), np.int64
    tis.write(tournament, tmp_path / "a.png", step=n(6), width=n(300), dpi=np.uint8(72))
    tis.write(tournament, tmp_path / "b.png", step=6, width=300, dpi=72)
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()
    tis.write(tournament, tmp_path / "a.txt")
    assert tis.read(tmp_path / "a.txt", skip=n(0))[0] == tournament
    assert tis.fewest_upsets(tournament, time_limit=n(1)).proved and n(7) in tis.orders([n(0)])
    assert tis.random_tournament([0] * 7, seed=n(1)) == tis.random_tournament([0] * 7, seed=1)
    for step in 2.0, "2":
        with pytest.raises(tis.InputError, match="whole number"):
            tis.write(tournament, tmp_path / "c.png", step=step)


def test_a_graph_made_from_a_built_one_has_no_question(tmp_path):
    built = tis.realize({4, 2, -2})
    again = type(built)(built.matrix)
    assert type(built) is tis.Tournament and built.question.values == (4, 2, -2)
    assert again.question is tis.Tournament(built.matrix).question is None
    tis.write(again, tmp_path / "t.tis")
    assert (tis.read(tmp_path / "t.tis")[0].matrix == built.matrix).all()


def test_a_picture_shows_scores_only_where_they_were_asked_for(tmp_path):
    for graph, measure in (
        (tis.realize({3, -1}), "imbalance"),
        (tis.realize_score_set({1}), "score"),
    ):
        tis.write(graph, tmp_path / "t.svg")
        assert f"number: {measure}" in (tmp_path / "t.svg").read_text("utf-8")


def graphs_to_pickle():
    built = tis.realize({4, 2, -2})
    return {
        "built": built,
        "smallest": tis.realize({4, 2, -2}, True),
        "scores": tis.realize_score_set({1, 3}),
        "score_sequence": tis.realize_score_sequence([1, 1, 1]),
        "sequence": tis.realize_imbalance_sequence([2, 0, -2]),
        "odd": tis.realize({3, -1}),
        "plain": tis.Tournament(built.matrix, [*"abcdefghijklm"]),
        "no": list(tis.algorithm_steps({2, -6}))[-1].result,
        "oriented": tis.OrientedGraph([[0, 1, 0], [0, 0, 0], [0, 0, 0]]),
    }


@pytest.mark.parametrize("stored", ["version-1.pickle", "version-2.pickle", None])
def test_pickles_keep_loading(tmp_path, stored):
    graphs = graphs_to_pickle()
    data = support.data(stored).read_bytes() if stored else pickle.dumps(graphs)
    for name, loaded in pickle.loads(data).items():
        graph = graphs[name]
        assert (type(loaded), loaded.kind, loaded.names) == (type(graph), graph.kind, graph.names)
        assert loaded == graph == copy.deepcopy(loaded) and not loaded.matrix.flags.writeable
        for one, path in (graph, "a.tis"), (loaded, "b.tis"):
            tis.write(one, tmp_path / path)
        assert (tmp_path / "a.tis").read_bytes() == (tmp_path / "b.tis").read_bytes()


def test_a_pickled_step_of_add_arcs_does_not_hold_its_table():
    *_, step, _ = tis.algorithm_steps({2, -1000})
    assert step.stage is tis.Stage.ADD_ARCS
    assert len(pickle.dumps(step)) < 2000
    assert pickle.loads(pickle.dumps(step)).words == step.words


def test_deciding_loads_neither_the_readers_nor_the_exports():
    program = "import sys, tis_gui; tis_gui.decide({1, -1}); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "tis_gui.questions" in loaded
    for layer in "documents", "export", "render", "formats.reading":
        assert f"tis_gui.{layer}" not in loaded


def test_a_private_module_is_no_public_name():
    assert not hasattr(tis, "writing")


def test_a_pickle_names_no_private_module():
    operations = pickletools.genops(pickle.dumps(graphs_to_pickle(), 3))
    assert {text.split()[0] for code, text, _ in operations if code.name == "GLOBAL"} == {"tis_gui"}


class League(tis.Tournament):
    pass


def test_a_subclass_keeps_what_it_adds():
    league = League([[0, 1], [0, 0]])
    object.__setattr__(league, "season", 2020)
    for twin in copy.copy(league), pickle.loads(pickle.dumps(league)):
        assert (type(twin), twin.season, twin) == (League, 2020, league)


def test_public_names_can_be_looked_into():
    assert "class Tournament" in inspect.getsource(tis.Tournament)
    assert all(typing.get_type_hints(getattr(tis, name)) for name in FUNCTIONS)


def test_a_failure_of_the_solver_is_not_taken_for_a_lack_of_time(monkeypatch):
    def failing(_):
        raise MemoryError

    monkeypatch.setattr(linear_ordering.highspy.Highs, "run", failing)
    with pytest.raises(MemoryError):
        tis.fewest_upsets(tis.Tournament(oracles.random_matrix(17, 1)))


def test_ctrl_c_stops_the_solver_at_once(monkeypatch):
    """With no time limit, only the interrupt can end this."""
    run, threads = linear_ordering._Program._run, threading.active_count()

    def interrupted(program):
        if program._integral:
            threading.Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()
            monkeypatch.undo()
        return run(program)

    monkeypatch.setattr(linear_ordering._Program, "_run", interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            tis.fewest_upsets(tis.Tournament(oracles.paley(31)), time_limit=10**6)
    finally:
        signal.signal(signal.SIGINT, before)
    assert "tis solver" not in [thread.name for thread in threading.enumerate()[threads:]]


def test_each_solver_thread_resets_the_scheduler(monkeypatch):
    resets, reset = [], linear_ordering._reset_scheduler

    def watched(blocking):
        resets.append(threading.current_thread().name)
        reset(blocking)

    monkeypatch.setattr(linear_ordering, "_reset_scheduler", watched)
    assert tis.fewest_upsets(tis.Tournament(oracles.random_matrix(17, 1))).proved
    assert set(resets) == {"tis solver"}


@pytest.mark.parametrize(
    "work",
    [
        lambda p: tis.realize({301, -99}, progress=p),
        lambda p: tis.realize({202, -2, -400}, True, progress=p),
        lambda p: tis.realize({2, -400}, progress=p),
        lambda p: tis.complete(tis.OrientedGraph(np.zeros((301, 301))), [0] * 301, progress=p),
        lambda p: tis.fewest_upsets(tis.realize({2, -400}), time_limit=0, progress=p),
        lambda p: dict(tis.facts(tis.realize({101, -99}), time_limit=0, progress=p)),
        lambda p: list(tis.symmetric_tournaments([1] * 5 + [-1] * 5, progress=p)),
        lambda p: tis.equal_sum_sequences({6, 9}, {10, 25}, 5, progress=p),
    ],
)
def test_progress_is_a_fraction(work):
    reports = []
    work(lambda *report: reports.append(report))
    assert reports and all(share is None or 0 <= share <= 1 for share, _ in reports)


_NOTEBOOK = """
import json, sys
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(startup_timeout=120)
shown = []
for cell in sys.argv[1:]:
    keep = lambda message: "data" in message["content"] and shown.append(message["content"]["data"])
    assert client.execute_interactive(cell, output_hook=keep)["content"]["status"] == "ok"
client.stop_channels()
manager.shutdown_kernel(now=True)
print(json.dumps(shown))
"""


@pytest.mark.slow
def test_jupyter_shows_pictures_with_no_display(tmp_path):
    hidden = "DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"
    variables = {name: value for name, value in os.environ.items() if name not in hidden}
    variables |= dict.fromkeys(("JUPYTER_DATA_DIR", "IPYTHONDIR"), str(tmp_path))
    cells = (
        "import tis_gui as tis; t = tis.realize({4, 2, -2}); t",
        "tis.fewest_upsets(t)",
        "list(tis.algorithm_steps({4, 2, -2}))[7]",
        "list(tis.algorithm_steps({4, 2, -2}))[8]",
        "list(tis.algorithm_steps({2, -6}))[-1].result",
    )
    command = [sys.executable, "-c", _NOTEBOOK, *cells]
    output = subprocess.check_output(command, env=variables, timeout=240)
    shown = json.loads(output.splitlines()[-1])
    assert len({one["image/svg+xml"] for one in shown}) == len(cells)
    assert "order 13" in shown[0]["text/plain"]
    for one in shown:
        picture = ElementTree.fromstring(one["image/svg+xml"])
        assert 300 < float(picture.get("width")) <= 760
        assert picture.find(".//{*}g[@id='v8']/{*}circle") is not None
