import hashlib
import itertools
import json
import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import tis_gui as tis
from tis_gui import cli
from tis_gui.core.basics.notation import as_blocks, terms_of
from tis_gui.core.basics.progress import silent
from tis_gui.core.graphs.facts import count_upsets
from tis_gui.core.graphs.upsets import MAX_RANKED_ORDER
from tis_gui.documents.arrangement import MOST_DRAWN_ORDER, Arrangement, SortBy, View
from tis_gui.documents.bulk import check_bulk
from tis_gui.documents.page import Page
from tis_gui.documents.reading import read_document
from tis_gui.documents.sources import Given, Typed
from tis_gui.documents.talk import Extent, TalkPlan
from tis_gui.documents.writing import document_bytes
from tis_gui.export.overview import overview_of
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.render.figures.look import Look
from tis_gui.render.scene import picture
from tis_gui.replay.frame import Frame
from tis_gui.ui import assets

import support
from pages import document

VERSION_1, VERSION_2 = support.data("version-1.tis"), support.data("version-2.tis")
DRAWINGS = support.data("version-2-drawings.tis")


def graph_of_page(page):
    return Frame(page.run()).graph_so_far()


def test_a_version_1_document_shows_the_same_tournaments_in_every_release():
    pages = read_document(VERSION_1.read_bytes()).pages
    expected = json.loads(support.data("version-1.json").read_text("utf-8"))
    for page, wanted in zip(pages, expected, strict=True):
        graph = page.run().result and graph_of_page(page)
        arcs = graph and hashlib.sha256(graph.to_numpy("u1").tobytes()).hexdigest()[:16]
        assert [page.title, page.view, page.step, graph and graph.names[0], arcs] == wanted
    arranged = pages[0].arrangement
    assert (arranged.seats[:3], arranged.places, arranged.marked_pairs) == (
        (2, 1, 0),
        ((4, 0.25, -0.5),),
        {(0, 1)},
    )
    stored = json.loads(VERSION_1.read_bytes())["pages"]
    stored[7]["graph"] = {k: v for k, v in stored[7]["graph"].items() if k != "notes"} | {"tied": 0}
    again = json.loads(document_bytes(pages))["pages"]
    assert again == [page | {"talk": {"shows": "all"}} for page in stored]


def test_the_stored_choice_beats_the_search(tmp_path):
    z = {9, 3, 1, -1, -3}
    options = list(tis.imbalance_sequences(z, tis.minimal_order(z)))
    assert len(options) > 1
    tis.write(tis.realize(z, smallest=True), tmp_path / "a.tis")
    content = json.loads((tmp_path / "a.tis").read_text("utf-8"))
    assert (
        terms_of(content["pages"][0]["question"]["choice"])
        == tis.realize(z, smallest=True).imbalances
    )
    for sequence in options:
        content["pages"][0]["question"]["choice"] = as_blocks(sequence)
        assert (
            graph_of_page(read_document(json.dumps(content).encode()).pages[0]).imbalances
            == sequence
        )


def test_the_stored_zero_sum_is_used():
    question = ask(IMBALANCE_SET, {4, 2, -2, -4})
    for choice in ((4, 1), (-2, 2)), ((2, 2), (-4, 1)):
        page = read_document(
            document_bytes([Page(Typed.asking(question._replace(choice=choice)))])
        ).pages[0]
        assert graph_of_page(page).imbalances[-3:] == terms_of(choice)


def test_a_page_for_algorithm_1_stays_small():
    assert len(document_bytes([Page(Typed.read(IMBALANCE_SET, "2, -13328"))])) < 300


def test_a_document_cut_anywhere_says_so():
    whole = document_bytes([Page(Typed.read(IMBALANCE_SET, "4, 2, -2"), title="a } b")]).rstrip()
    for length in range(len(whole)):
        with pytest.raises(tis.InputError, match="cut short"):
            read_document(whole[:length])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 4', "newer"),
        ('"tis-gui document"', '"other"', "not a tis-gui document"),
        ('"pages": [', '"pages": [' + "{}," * 300, "limit is 200"),
        ('"view": "ranking"', '"view": "side"', "cannot be"),
        ('"view": "ranking"', '"path": "/etc/passwd"', "no part called"),
        ('"choice": [[4, 1], [-2, 2]]', '"choice": [[4, 2], [-2, 4]]', "no answer to line 6"),
        ('"seats": [2, 1, 0', '"seats": [2, 2, 0', "each vertex once"),
        ('"reversed": [[0, 5]]', '"reversed": [[0, 13]]', "cannot hold"),
        ("0.25", "NaN", "cannot hold"),
        ('"Ann"', '"v2"', "different names"),
        ('"version": 1,', '"version": 1', "damaged at line"),
    ],
)
def test_damage_is_named(old, new, cause):
    text = VERSION_1.read_text("utf-8")
    assert old in text
    with pytest.raises(tis.TisError, match=cause):
        read_document(text.replace(old, new, 1).encode())


def test_any_changed_value_is_refused_or_can_be_shown():
    rng, outcomes = random.Random(0), set()
    values = [
        None,
        True,
        -1,
        0,
        1,
        3,
        10**6,
        0.5,
        "",
        "x",
        "hand",
        [],
        [0],
        [[0, 1]],
        [[0, 0]],
        {},
        "\ud800",
    ]
    pages = json.loads(VERSION_1.read_text("utf-8"))["pages"]
    pages += json.loads(VERSION_2.read_text("utf-8"))["pages"]
    pages += json.loads(DRAWINGS.read_text("utf-8"))["pages"] * 3
    for _ in range(1000):
        holder, key = [json.loads(json.dumps(rng.choice(pages)))], 0
        content = {"format": "tis-gui document", "version": 2, "pages": holder}
        while isinstance(holder[key], dict | list) and holder[key] and rng.random() < 0.8:
            holder = holder[key]
            key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        holder[key] = rng.choice(values)
        try:
            (page,) = read_document(json.dumps(content).encode()).pages
        except tis.TisError:
            outcomes.add("refused")
        else:
            picture(page.frame(page.run()), page.view, Look(arrangement=page.arrangement), True)
            if page.exploration.is_open:
                overview_of(page, page.run(), silent).draw(Look())
            outcomes.add("shown")
    assert outcomes == {"refused", "shown"}


def test_the_command_line_writes_describes_and_presents(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert (
        cli.main(
            ["solve", "4,2,-2", "--smallest", "--step", "6", "--view", "ranking", "-o", "a.tis"]
        )
        == 0
    )
    (page,) = read_document(Path("a.tis").read_bytes()).pages
    assert (page.step, page.view, page.run().graph.order) == (5, "ranking", 5)
    Path("league.csv").write_text("a,b\nb,c\nc,a")
    capsys.readouterr()
    assert cli.main(["inspect", "league.csv", "--json", "-o", "b.tis"]) == 0
    (described,) = json.loads(capsys.readouterr().out)
    Path("league.csv").unlink()
    assert cli.main(["inspect", "b.tis", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == [described | {"title": "league.csv"}]
    Path("talk.tis").write_text(assets.text("lecture.tis"), "utf-8")
    assert cli.main(["inspect", "talk.tis", "-o", "one.png"]) == 2


def test_a_version_2_document_is_written_back_as_it_was():
    pages = read_document(VERSION_2.read_bytes()).pages
    assert json.loads(document_bytes(pages)) == json.loads(VERSION_2.read_bytes())
    assert [page.name for page in pages[2:]] == [
        "Imbalances 0⁽³⁾, no. 1", "Gallery: many.txt", "Gallery: Z = {3, 1, −1, −3}", "Atlas"
    ]  # fmt: skip
    assert (pages[0].talk.extent, pages[0].asks_first) == (Extent.STAGES, True)
    assert [graph.imbalances[0] for graph in pages[3].source.graphs] == [2, 0, -2]


@pytest.mark.parametrize(
    ("note", "kept", "tied"),
    [
        ("Its automorphism group has order 3.", (), None),
        ("2 pairs are missing.", (), 0),
        ("1 pair is missing and 1 pair is tied.", (), 1),
        ("2 pairs are tied. See line 1.", ("See line 1.",), 2),
        ("Left out: weather.", ("Left out: weather.",), None),
    ],
)
def test_stored_sentences_about_a_graph_are_dropped(note, kept, tied):
    graph = {"name": "a.csv", "notes": [note], "rows": ["010", "000", "000"]}
    source = read_document(document({"graph": graph}, version=1)).pages[0].source
    assert (source.notes, source.graph.tied_count) == (kept, tied)


def test_a_stored_pick_is_named_by_the_imbalances_that_it_has_now():
    graph = {"name": "Imbalances 0⁽³⁾, no. 1", "rows": ["010", "001", "100"]}
    pages = {"graph": graph}, {"graph": graph, "edits": {"reversed": [[0, 2]]}}
    read = read_document(document(*pages, version=1)).pages
    assert [page.name for page in read] == ["Imbalances 0⁽³⁾, no. 1", "Imbalances 2, 0, −2"]


@pytest.mark.parametrize(
    "title", ["می\u200cخواهم", "a\xa0b\u202fc", "👩\u200d🏫", "\u200fא\u00adb"]
)
def test_titles_and_words_keep_every_letter(title):
    page = Page(Typed.read(IMBALANCE_SET, "1, -1"), title=title, talk=TalkPlan(words=f"{title}\n."))
    back = read_document(document_bytes([page]))
    assert (back.pages[0].title, back.pages[0].talk, back.warning) == (title, page.talk, "")


def test_text_that_is_not_unicode_is_told_of():
    data = document(*({"title": t, "question": {"numbers": [0]}} for t in ("Erdős", "Rédei")))
    one_bad_byte = read_document(data.replace("é".encode(), b"\xe9"))
    assert [page.title for page in one_bad_byte.pages] == ["Erdős", "R\ufffddei"]
    assert "not valid UTF-8" in one_bad_byte.warning
    assert "guessed" in read_document(data.decode().encode("cp1250")).warning
    assert "Page 2" in read_document(data.replace("é".encode(), b"\\ud800")).warning
    assert not read_document(data.decode().encode("utf-16")).warning
    with pytest.raises(tis.InputError, match="cut short"):
        read_document(data[: data.index("ő".encode()) + 1])


def test_whatever_graph_is_written_opens_again(tmp_path):
    sparse = np.zeros((2001, 2001), "u1")
    sparse[0, 1] = 1
    added = tis.Tournament([[0, 1, 0], [0, 0, 1], [1, 0, 0]], added=1)
    for graph in tis.OrientedGraph(sparse), tis.Tournament([[0]], ["n" * 1001]), added:
        tis.write(graph, tmp_path / "a.tis")
        (page,) = read_document((tmp_path / "a.tis").read_bytes()).pages
        assert graph_of_page(page) == graph


def test_a_page_keeps_only_so_much_of_a_long_file_and_says_so():
    graphs = [tis.Tournament([[0]], [str(i)]) for i in range(1500)]
    page = Page(Given("long.txt", graphs, 1200)).exploring(is_open=True)
    source = read_document(document_bytes([page])).pages[0].source
    assert (source.title, source.graph.names) == ("long.txt (1,000 of its 1,500)", ("1200",))
    assert list(source.graphs[:999]) == graphs[:999]
    again = read_document(document_bytes([Page(replace(source, index=5))])).pages[0].source
    assert (again.title, again.index, again.graphs) == (source.title, 5, source.graphs)
    alone = read_document(document_bytes([page.exploring(is_open=False)])).pages[0].source
    assert (alone.name, alone.graphs) == ("long.txt, no. 1,201", [graphs[1200]])


def test_added_vertices_keep_their_names():
    built = tis.realize({4, 2, -2})
    graph = tis.Tournament(built.matrix, added=built.added)
    (page,) = read_document(document_bytes([Page.showing(graph)])).pages
    assert page.source.graph.names[9:] == ("v10", "u1", "u2", "u3")


def test_a_proof_does_not_outlive_an_edit():
    page = replace(Page.showing(tis.realize({4, 2, -2})), view=View.RANKING)
    page = page.ranked(page.run())
    assert page.arrangement.proved
    page = page.with_edits(page.edits.conversed())
    assert page.arrangement.proved is None
    page = page.ranked(run := page.run())
    upsets = count_upsets(run.result.matrix, np.array(page.arrangement.line))
    assert upsets == len(tis.fewest_upsets(run.result).upsets)


def test_each_graph_of_a_file_keeps_its_ties(tmp_path):
    (path := tmp_path / "two.dot").write_text("digraph { a -> b -> a } digraph { c -> d -> c }")
    page = Page(Given("two", tis.read(path, allow_undecided=True)))
    (back,) = read_document(document_bytes([page])).pages
    assert [graph.tied_count for graph in back.source.graphs] == [1, 1]


def test_a_document_is_known_by_its_content(tmp_path, capsys):
    (path := tmp_path / "talk.json").write_bytes(support.data("version-2.tis").read_bytes())
    assert cli.main(["inspect", str(path), "--json"]) == 0
    assert len(json.loads(capsys.readouterr().out)) == 6


def test_added_vertices_are_labelled_from_u1():
    built = tis.realize({4, 2, -2})
    assert [built.label(vertex) for vertex in (9, 10, 12)] == ["v₁₀", "u₁", "u₃"]


def test_stored_multiplicities_that_break_the_inequalities_are_refused():
    z, good, bad = (
        [4, 2, 0, -2, -4],
        [[4, 1], [2, 1], [0, 1], [-2, 1], [-4, 1]],
        [[4, 2], [0, 1], [-4, 2]],
    )
    assert read_document(document({"question": {"numbers": z, "smallest": True, "choice": good}}))
    with pytest.raises(tis.InputError, match="no tournament"):
        read_document(document({"question": {"numbers": z, "smallest": True, "choice": bad}}))
    order = tis.minimal_order(z := [6, 4, -2, -6])
    broken = [
        counts
        for counts in itertools.product(range(1, order), repeat=4)
        if sum(counts) == order and not np.dot(z, counts)
        if terms_of(tuple(zip(z, counts, strict=True))) not in tis.imbalance_sequences(z, order)
    ]
    question = {"numbers": z, "smallest": True, "choice": list(zip(z, broken[0], strict=True))}
    with pytest.raises(tis.InputError, match="no tournament"):
        read_document(document({"question": question}))


@pytest.mark.parametrize(
    ("view", "most"), [(View.RANKING, MOST_DRAWN_ORDER), (View.MATRIX, MAX_RANKED_ORDER)]
)
def test_a_ranking_is_sought_up_to_the_largest_order_and_no_further(view, most):
    for order in most, most + 1:
        page = Page.showing(tis.Tournament(np.triu(np.ones((order, order), "u1"), 1)))
        page = replace(page, view=view, arrangement=Arrangement(sort_by=SortBy.UPSETS))
        assert page.needs_ranking(page.run()) == (order == most)


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        ({}, "only one of them"),
        ({"question": {"numbers": [0]}, "graph": {"rows": ["0"]}}, "only one of them"),
        ({"question": {"numbers": [0]}, "title": "x" * 201}, "Page 1 is past a limit. A title"),
        ({"question": {"numbers": [0]}, "talk": {"words": "x" * 501}}, "500 characters"),
        ({"question": {"numbers": [10**101]}}, "100 digits"),
        ({"graph": {"rows": ["0" * 201] * 201, "pick": 1}}, "no graph of order 201"),
        ({"question": {"numbers": [0]}, "explore": {"query": {"sort": "self_converse"}}}, "sort"),
        (
            {
                "question": {"numbers": [0]},
                "explore": {"query": {"only": "self_converse", "value": 2}},
            },
            "exactly 0 or 1",
        ),
        ({"graph": {"rows": ["01", "00"]}, "edits": {"settled": [[1, 0]]}}, "an arc already"),
        ({"graph": {"rows": ["01", "00"]}, "edits": {"reversed": [[1, 1]]}}, "a loop"),
    ],
)
def test_a_page_past_its_rules_is_refused(page, cause):
    with pytest.raises(tis.TisError, match=cause):
        read_document(document(page))


def test_a_page_at_its_limits_opens():
    page = {
        "question": {"numbers": [-(10**100) + 1]},
        "title": "x" * 200,
        "talk": {"words": "x" * 500},
    }
    assert len(read_document(document(*[page] * 200)).pages) == 200
    with pytest.raises(tis.InputError, match="lacks"):
        read_document(document())
    with pytest.raises(tis.InputError, match="lacks"):
        read_document(document(page, version=0))


def test_drawings_are_written_back_as_they_were():
    pages = read_document(DRAWINGS.read_bytes()).pages
    assert json.loads(document_bytes(pages)) == json.loads(DRAWINGS.read_bytes())
    assert [(page.name, page.frame(page.run()).words.title) for page in pages] == [
        ("A drawing", "4 games left"),
        ("Target scores 1⁽³⁾", "Finishing: v₁ plays"),
        ("Targets 0⁽⁴⁾", "A dead end"),
        ("Drawn on league.csv", "1 game left"),
        ("league.csv", "Results with undecided pairs"),
    ]


@pytest.mark.parametrize(
    ("drawing", "cause"),
    [
        ({}, "no “order”"),
        ({"order": 33}, "up to 32"),
        ({"order": 3, "arcs": [[0, 1], [1, 0]]}, "a pair twice"),
        ({"order": 3, "arcs": [[1, 0]], "ties": [[0, 1]]}, "an arc between such a pair"),
        ({"order": 3, "partners": [[0, 1]]}, "need targets"),
        ({"order": 3, "targets": [1, -1, 0]}, "is even"),
        ({"order": 3, "targets": [4, -2, -2]}, "cannot hold 4"),
        ({"order": 3, "targets": [0, 1, -1], "partners": [[0, 1], [0, 2]]}, "more than one"),
        ({"order": 3, "targets": [0, 0, 0], "arcs": [[0, 1]], "filled": 1}, "do not meet"),
        ({"order": 2, "targets": [1, -1], "arcs": [[1, 0]], "filled": 1}, "do not meet"),
        ({"order": 2, "targets": [1, -1], "arcs": [[0, 1]], "filled": 1, "given": 1}, "cannot be"),
    ],
)
def test_a_damaged_drawing_is_refused(drawing, cause):
    with pytest.raises(tis.TisError, match=cause):
        read_document(document({"drawing": drawing}))


@pytest.mark.parametrize("ties", [[[0, 1]], [[2, 0]], [[0, 2], [1, 2]]])
def test_ties_that_do_not_fit_their_graph_are_refused(ties):
    graph = {"rows": ["010", "000", "000"], "tied": 1, "tied_pairs": ties}
    content = {"format": "tis-gui document", "version": 2, "pages": [{"graph": graph}]}
    with pytest.raises(tis.InputError, match="tied_pairs"):
        read_document(json.dumps(content).encode())


@pytest.mark.parametrize(("old_arcs", "version"), [(False, 2), (True, 3)])
def test_a_document_has_the_oldest_version_that_can_hold_it(old_arcs, version):
    page = Page(Typed.read(IMBALANCE_SET, "4, 2, -2"), arrangement=Arrangement(old_arcs=old_arcs))
    data = document_bytes([page])
    assert json.loads(data)["version"] == version
    assert read_document(data).pages[0].arrangement.old_arcs == old_arcs


def test_many_graphs_of_one_vertex_are_not_taken_for_empty_items():
    page = {"graph": {"rows": ["0"], "among": [{"rows": ["0"]}] * 999}}
    check_bulk(json.dumps({"pages": [page] * 101}), lambda *_: None)
    with pytest.raises(tis.LimitError, match="empty or repeated"):
        check_bulk(json.dumps({"pages": [{"graph": {"among": [[]] * 100_001}}]}), lambda *_: None)
