"""Each part of a document, at its limits and just past them."""

import json
from dataclasses import replace

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.documents import writing
from tis_gui.documents.page import Page
from tis_gui.documents.reading import is_document, read_document
from tis_gui.documents.sources import Given
from tis_gui.documents.writing import document_bytes
from tis_gui.explore.gallery.query import MOST_VALUE, Query

from pages import CYCLE, arranged, document, given, picked, reopened, sketched, transitive, typed

ZERO = {"question": {"numbers": [0]}}
ONE_ARC = {"graph": {"rows": ["010", "000", "000"]}}


def read(page, version=2):
    return read_document(document(page, version=version)).pages[0]


def asking(**query):
    return ZERO | {"explore": {"query": query}}


def results(**ties):
    return {"graph": ONE_ARC["graph"] | ties}


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        (3, "Expected an object"),
        (ZERO | {"step": 0.5}, "cannot be 0.5"),
        (ZERO | {"step": -1}, "cannot be -1"),
        (ZERO | {"explore": {"sequence": [[0, 0]]}}, "cannot hold"),
        (ZERO | {"explore": {"sequence": [[0, 2]]}}, "sequence of its gallery"),
        (ZERO | {"explore": {"sequence": [[0, 100_001]]}}, "sequence of its gallery"),
        (ZERO | {"explore": {"sequence": [[0]]}}, "cannot hold"),
        (ZERO | {"explore": {"sequence": [7]}}, "cannot hold 7"),
        (asking(only="self_converse", relation="at most", value=1), "exactly 0 or 1"),
        (asking(only="kings", value=MOST_VALUE + 1), "cannot be"),
        (ZERO | {"arrangement": {"marked_vertices": [1]}}, "cannot hold 1"),
        (ZERO | {"arrangement": {"marked_vertices": [-1]}}, "cannot hold -1"),
        (ZERO | {"arrangement": {"places": [[0, 2.1, 0]]}}, "cannot hold"),
        ({"question": {"numbers": []}}, "no numbers"),
        ({"question": {"numbers": [2, -6]}, "edits": {"converse": True}}, "cannot be true"),
        ({"question": {"numbers": [2, -6]}, "edits": {"reversed": [[0, 2]]}}, "cannot hold"),
        ({"question": {"numbers": [1, -1]}, "edits": {"settled": [[0, 1]]}}, "an arc already"),
        ({"question": {"numbers": [4, 2, -2], "choice": [[2, 3]]}}, "do not fit"),
        ({"graph": {"rows": ["02", "00"]}}, "0s and 1s"),
        ({"graph": {"rows": ["01", "0"]}}, "0s and 1s"),
        ({"graph": {"rows": ["0"], "place": 1}}, "cannot be 1"),
        (results(tied=3), "cannot be 3"),
        (results(tied=1, tied_pairs=[[0, 2], [1, 2]]), "do not fit"),
        ({"drawing": {"order": 4, "partners": [[0, 1]], "ties": [[2, 3]]}}, "both partners"),
        ({"drawing": {"order": 3, "given": 0}}, "need targets"),
        ({"drawing": {"order": 2, "targets": [2, -2], "ties": [[0, 1]]}}, "cannot hold 2"),
        ({"drawing": {"order": 2, "targets": [1, -1], "given": 1}}, "cannot be 1"),
        (
            {"drawing": {"order": 2, "targets": [0, 0], "ties": [[0, 1]], "of_scores": True}},
            "cannot be true",
        ),
        (
            {
                "drawing": {
                    "order": 3,
                    "targets": [0, 0, 0],
                    "arcs": [[1, 2], [0, 1], [2, 0]],
                    "filled": 3,
                }
            },
            "in turn",
        ),
    ],
)
def test_a_part_past_its_rules_is_refused(page, cause):
    with pytest.raises(tis.InputError, match=cause):
        read(page)


@pytest.mark.parametrize(
    "page",
    [
        asking(only="self_converse", value=1),
        asking(only="kings", relation="at most", value=MOST_VALUE),
        ZERO | {"explore": {"sequence": [[0, 1]]}},
        ZERO | {"explore": {"sequence": [[1, 50_000], [-1, 50_000]]}},
        ZERO | {"arrangement": {"places": [[0, 2, -2.0]]}},
        {"question": {"numbers": [3, -1]}, "edits": {"reversed": [[0, 3]]}},
        {"question": {"numbers": [4, 2, -2]}, "arrangement": {"marked_vertices": [12]}},
        {"question": {"numbers": [4, 2, -2]}, "arrangement": {"names": [[0, "v11"]]}},
        {"question": {"numbers": [4, 2, -2], "smallest": True}, "edits": {"converse": True}},
        results(tied=2),
        results(tied=1, tied_pairs=[[0, 2]]),
        {"drawing": {"order": 3, "targets": [0, 1, -1], "ties": [[0, 1], [0, 2]]}},
        {"drawing": {"order": 2, "targets": [1, -1], "arcs": [[0, 1]], "given": 1}},
        {"drawing": {"order": 2, "targets": [1, -1], "arcs": [[0, 1]], "filled": 1}},
    ],
)
def test_a_part_at_its_limit_is_kept(page):
    (stored,) = json.loads(document_bytes([read(page)], fix_choices=False))["pages"]
    stored.get("question", {}).pop("kind", None)
    assert stored == page | {"view": "circle"}


def test_the_name_of_an_added_vertex_is_taken():
    page = {"question": {"numbers": [4, 2, -2]}, "arrangement": {"names": [[0, "u3"]]}}
    with pytest.raises(tis.InputError, match="13 different names"):
        read(page)


def test_what_the_user_did_comes_back():
    undecided = tis.OrientedGraph([[0, 1, 0], [0, 0, 0], [0, 0, 0]])
    assert reopened(given(undecided, edits=Edits().settling(2, 0))).edits.settled == ((2, 0),)
    assert reopened(typed(step=0)).step == 0
    assert reopened(picked(transitive(200))).is_pick
    assert reopened(sketched(Sketch(2, names=("a", "b")))).sketch.names == ("a", "b")
    assert reopened(arranged(given(), marked_pairs={(0, 2)})).arrangement.marked_pairs == {(0, 2)}
    query = Query(only="kings", value=1)
    assert reopened(typed().exploring(query=query)).exploration.query == query


def test_a_page_keeps_its_file_and_its_place_in_it():
    graphs = [transitive(order) for order in (1, 2, 3)]
    for index in range(3):
        source = reopened(Page(Given("three", graphs, index))).source
        assert (source.title, source.graphs, source.index) == ("three", graphs, index)


def test_of_a_file_of_large_graphs_a_page_keeps_fewer():
    page = given(*[transitive(250)] * 12).exploring(is_open=True)
    assert reopened(page).source.title == "a.csv (9 of its 12)"
    stored = replace(page, source=replace(page.source, is_stored=True))
    assert len(reopened(stored).source.graphs) == 12


def test_rows_are_stored_up_to_order_100():
    for order, member in (100, "rows"), (101, "digraph6"):
        (page,) = json.loads(document_bytes([given(transitive(order))]))["pages"]
        assert page["graph"].keys() == {"name", member}


def test_a_document_that_could_not_be_opened_again_is_not_written(monkeypatch):
    size = len(document_bytes([given()]))
    monkeypatch.setattr(writing, "MAX_FILE_BYTES", size)
    document_bytes([given()])
    with pytest.raises(tis.LimitError, match="Remove a page"):
        document_bytes([given(name="ab.csv")])


def test_saving_and_reading_report_their_progress():
    reports = []
    data = document_bytes([given(), given(transitive(101))], lambda *both: reports.append(both))
    fractions = [fraction for fraction, _ in reports if fraction is not None]
    assert len(reports) == len(fractions) + 2
    assert fractions == sorted(fractions) and 0.9 < fractions[-1] <= 1
    reports.clear()
    read_document(data, lambda *both: reports.append(both))
    assert reports == [(0.5, "Reading"), (1, "Reading")]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"a,b\nb,c", "not a tis-gui document"),
        (b"[1]", "not a tis-gui document"),
        (b"\x89PNG\0\0\xff", "not text"),
        (b"{\0\0\0\0\1", "not text"),
        (b"[" * 100_000, "nest"),
        (b'{"a": {}', "cut short"),
        (b'{"a": "}', "cut short"),
        (b'{\n"a" 1}', "damaged at line 2"),
        (b'{"format": "tis-gui document", "version": 2, "pages": 1}', "lacks"),
        (b'{"format": "tis-gui document", "version": "3", "pages": [{}]}', "lacks"),
    ],
    ids=range(10),
)
def test_what_is_no_document_is_told_apart(data, cause):
    with pytest.raises(tis.TisError, match=cause):
        read_document(data)


def test_the_warning_names_the_line_and_only_real_damage(tmp_path):
    data = document_bytes([typed(title="é"), typed(title="ő")])
    line = data[: data.index("ő".encode())].count(b"\n") + 1
    assert f"at line {line}." in read_document(data.replace("ő".encode(), b"\xff")).warning
    assert not read_document(document_bytes([typed(title="\ufffd")])).warning
    escaped = document(ZERO | {"talk": {"words": "é"}}).replace("é".encode(), b"\\ud800")
    assert "Page 1" in read_document(escaped).warning
    assert is_document(tmp_path / "a.TIS", b"") and not is_document(tmp_path / "a.txt", b"{}")


def test_version_1_takes_for_a_pick_only_what_could_be_one():
    def stored(graph, name):
        rows = ["".join(map(str, row)) for row in graph.matrix]
        return read({"graph": {"rows": rows, "name": name}}, version=1)

    assert stored(CYCLE, "Imbalances 0⁽³⁾, no. 1,234").source.pick == 1234
    assert not stored(CYCLE, "league.d6, no. 2").is_pick
    for order in 40, 41:
        graph = transitive(order)
        assert stored(graph, picked(graph).name).is_pick == (order == 40)


def test_version_1_ties_of_a_file_of_several_are_not_guessed():
    note = {"notes": ["2 pairs are tied."]}
    graphs = [read(results(name=n, **note), 1).source.graph for n in ("a.csv", "a.dot, no. 2")]
    assert [graph.tied_count for graph in graphs] == [2, None]
    assert np.array_equal(graphs[0].matrix, graphs[1].matrix)
