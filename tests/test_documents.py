import hashlib
import json
import random
from pathlib import Path

import pytest

import tis_gui as tis
from tis_gui import cli
from tis_gui.core.basics.notation import as_blocks, terms_of
from tis_gui.documents.page import Page, Typed
from tis_gui.documents.reading import read_document
from tis_gui.documents.writing import document_bytes
from tis_gui.drawing.marks.look import Look
from tis_gui.drawing.scene import picture
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.replay.frame import Frame
from tis_gui.ui import assets

import support

VERSION_1 = support.data("version-1.tis")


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
    assert json.loads(document_bytes(pages)) == json.loads(VERSION_1.read_bytes())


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
        ('"version": 1', '"version": 2', "newer"),
        ('"tis-gui document"', '"other"', "not a tis-gui document"),
        ('"pages": [', '"pages": [' + "{}," * 300, "limit is 200"),
        ('"view": "ranking"', '"view": "side"', "cannot be"),
        ('"view": "ranking"', '"path": "/etc/passwd"', "no part called"),
        ('"choice": [[4, 1], [-2, 2]]', '"choice": [[4, 2], [-2, 4]]', "do not fit"),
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
    for _ in range(500):
        holder, key = [json.loads(json.dumps(rng.choice(pages)))], 0
        content = {"format": "tis-gui document", "version": 1, "pages": holder}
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
    assert cli.main(["inspect", "talk.tis", "-o", "talk.slides.pdf"]) == 0
    pages = read_document(Path("talk.tis").read_bytes()).pages
    slides = support.run("pdftotext", "talk.slides.pdf", "-").split("\f")[:-1]
    assert len(slides) == 1 + sum(1 + len(page.run().steps) for page in pages)
    assert cli.main(["inspect", "talk.tis", "-o", "one.png"]) == 2
