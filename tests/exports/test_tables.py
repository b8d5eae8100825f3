"""Tables for a paper: their numbers, and that spreadsheets and LaTeX take them."""

import csv
import json
from collections import Counter
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import tis_gui as tis
from tis_gui import cli
from tis_gui.core.basics.notation import as_blocks
from tis_gui.core.basics.progress import silent
from tis_gui.explore.atlas import Atlas
from tis_gui.explore.fact_table import FACTS
from tis_gui.explore.gallery.constant_facts import fixed_measures
from tis_gui.explore.gallery.pools import OfSet
from tis_gui.explore.gallery.query import Query, Which
from tis_gui.explore.gallery.search import Search
from tis_gui.export.options import Options
from tis_gui.export.sheets import atlas_contents, gallery_contents
from tis_gui.export.tables import (
    TABLE_FORMATS,
    atlas_table,
    orders_table,
    sequences_table,
    table_contents,
    tournaments_table,
)
from tis_gui.formats.writing.table import FORMATS
from tis_gui.formats.writing.tabular import Bound, Code, Remark, Table, Terms, pasteable, plain

import oracles
import support

CSV, TEX = TABLE_FORMATS


@pytest.fixture
def explore(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def explore(words):
        return cli.main(["explore", *words.split()]), *capsys.readouterr()

    return explore


def rows_of(name):
    with Path(name).open(newline="", encoding="ascii") as file:
        return list(csv.DictReader(file))


def text_of(table, entry=CSV):
    return b"".join(table_contents(table, entry, silent)).decode()


def test_the_orders_of_regular_tournaments(explore):
    assert explore("0 --order 15 --table orders -o t.csv")[0] == 0
    counts = [1, 1, 1, 3, 15, 1223, 1495297, 18400989629]
    assert [tuple(map(int, row.values())) for row in rows_of("t.csv")] == [
        (2 * i + 1, 1, count) for i, count in enumerate(counts)
    ]
    assert explore("6,4,-2 --order 9 --table orders -o t.csv")[0] == 0
    assert [row["order"] for row in rows_of("t.csv")] == ["7"]


def test_the_sequences_are_those_of_all_labelled_tournaments(explore):
    labelled = Counter()
    pairs = list(combinations(range(6), 2))
    for bits in range(2 ** len(pairs)):
        imbalances = [-5] * 6
        for place, pair in enumerate(pairs):
            imbalances[pair[bits >> place & 1]] += 2
        labelled[tuple(imbalances)] += 1
    explore("3,1,-1,-3 --order 6 --table sequences -o t.csv")
    rows = rows_of("t.csv")
    assert list(rows[0]) == ["sequence", "tournaments", "labelled", "strong"]
    sequences = [tuple(map(int, row["sequence"].split(","))) for row in rows]
    assert set(sequences) == {t for t in oracles.zero_sums({3, 1, -1, -3}, 6) if labelled[t]}
    for row, sequence in zip(rows, sequences, strict=True):
        graphs = list(tis.all_tournaments(sequence))
        assert int(row["labelled"]) == labelled[sequence]
        assert int(row["tournaments"]) == len(graphs)
        assert json.loads(row["strong"]) == nx.is_strongly_connected(graphs[0].to_networkx())


def test_each_tournament_has_its_facts(explore):
    explore("1,-1 --order 6 --table tournaments -o t.csv")
    rows = rows_of("t.csv")
    assert list(rows[0]) == ["digraph6", *FACTS]
    Path("t.d6").write_text("".join(row["digraph6"] + "\n" for row in rows))
    for row, graph in zip(rows, tis.read("t.d6"), strict=True):
        digraph = nx.DiGraph(graph.to_numpy())
        kings = [v for v in digraph if len(nx.ego_graph(digraph, v, 2)) == 6]
        group = nx.isomorphism.DiGraphMatcher(digraph, digraph).isomorphisms_iter()
        assert int(row["kings"]) == len(kings)
        assert int(row["automorphisms"]) == len(list(group))
        assert int(row["fewest_upsets"]) == oracles.fewest_upsets(graph.to_numpy())
        assert json.loads(row["self_converse"]) == nx.is_isomorphic(digraph, digraph.reverse())
        assert nx.is_path(digraph, json.loads(row["hamiltonian_path"]))
        assert sorted(v for orbit in json.loads(row["orbits"]) for v in orbit) == [*range(6)]
    assert len(rows) == 5


def test_what_is_not_known_says_so():
    assert text_of(sequences_table((0,), 25)).endswith(",not counted,not counted,true\n")
    many = orders_table((25, *range(9, -10, -2)), 40).rows(silent)
    assert [Bound(2001, False), "not counted"] in (row[1:] for row in many)
    large = tis.Tournament(oracles.random_matrix(40, 1))
    assert ",<=" in text_of(tournaments_table(support.gallery_of([large])))
    search = Search(OfSet((1, -1), 8), Query(sort="kings"), 4)
    unfinished = search.advance(silent)._replace(has_ended=False, total=999).for_export
    last = text_of(tournaments_table(unfinished)).splitlines()[-1]
    assert "# This list may be incomplete. Examined 85 of 999." in last


def test_counts_keep_all_their_digits_in_a_spreadsheet():
    text, html = pasteable(["a", "b", "c"], [[10**20 + 1, 12, Code("&<@")]])
    assert text == "a\tb\tc\n100000000000000000001\t12\t&<@\n"
    assert '@">100000000000000000001</td><td>12</td>' in html
    assert "&amp;&lt;@" in html
    assert len(plain(10**5000)) == 5001
    assert plain(Terms(((1, 600), (-1, 600)))) == "1^600, -1^600"


@pytest.mark.slow
@pytest.mark.parametrize("preamble", ["", r"\usepackage[T1]{fontenc}"])
def test_latex_takes_each_table(tmp_path, preamble):
    code = "&" + "".join(map(chr, range(63, 127)))[26:] + "?`"
    gallery = Search(OfSet((1, -1), 6), Query(), 9).advance(silent).for_export
    odd = [[Code(code)], [Bound(3, True)], [[1, 2]], Remark("Fewest ≤ 3 for {1, −1}: 50% a_b.")]
    tables = [
        orders_table((0,), 15),
        sequences_table((3, 1, -1, -3), 8),
        tournaments_table(gallery),
        atlas_table(Atlas(1, 1, 8, claim="ord <= x\n+y")),
        Table("Ünïcode\n\\stop", ("digraph6",), lambda _: odd),
    ]
    for place, table in enumerate(tables):
        (tmp_path / f"{place}.tex").write_text(text_of(table, TEX), encoding="utf-8")
    inputs = "".join(rf"\input{{{place}}}\par" for place in range(len(tables)))
    (tmp_path / "note.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{booktabs}}{preamble}"
        rf"\pdfpagewidth=30cm\pdfpageheight=60cm\begin{{document}}{inputs}\end{{document}}"
    )
    support.run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "note", cwd=tmp_path)
    text = "".join(support.run("pdftotext", "-raw", tmp_path / "note.pdf", "-").split())
    assert "18400989629" in text
    assert preamble or code.replace("`", "") in text.replace("`", "")


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        ("3,-1 --table orders", 2, "needs -o"),
        ("3,-1 --table orders -o a.png", 2, ".csv or .tex"),
        ("3,-1 -o a.csv", 2, "add --table"),
        ("7,5,-1 --order 16 --table sequences -o a.csv", 1, "8a + 6b = 16"),
        ("5,-5 --order 4 --table orders -o a.csv", 1, "at least 6 vertices"),
        ("0 --order 15 --table tournaments -o a.csv", 2, "at most 1,000,000"),
    ],
)
def test_a_table_that_cannot_be_written(explore, tmp_path, words, status, cause):
    code, _, err = explore(words)
    assert code == status
    assert cause in err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("more", ["", "--symmetric"])
@pytest.mark.parametrize(
    ("z", "n"),
    [
        ((5, -5), 4),
        ((5, -5), 7),
        ((7, 5, -1), 16),
        ((5, -5), 6),
        ((14, -2), 23),
        ((3, -2), 6),
        ((3, 1), 6),
    ],
)
def test_json_says_why_not(explore, z, n, more):
    status, out, _ = explore(f"{','.join(map(str, z))} --order {n} --json {more}")
    assert status == 1
    assert json.loads(out)["why_not"]["cause"] == oracles.cause(z, n)


def test_the_command_gives_the_papers_bounds(explore):
    answer = json.loads(explore("4,2,-2 --json")[1])
    assert answer["bounds"] == {"n": 10, "order": 19, "part": "iii", "k": 3}
    assert "why_not" not in answer
    assert (
        "is 5. Khan's Theorem 4.5(iii) promises at most 2n − 1 = 19, where n = 10"
        in explore("4,2,-2")[1]
    )


def test_the_atlas_has_every_quantity_and_can_drop_its_titles():
    lines = text_of(atlas_table(Atlas(size=8, claim="ord <= 2*x + y - 1"))).splitlines()
    assert lines[0] == "x,minus_y,set,smallest_order,algorithm_1_order,bound,share,claim"
    assert lines[1] == '2,-2,"{2, -2}",,,,,'
    assert lines[2] == '2,-4,"{2, -4}",9,9,11,0.818182,counterexample'
    assert '4,-2,"{4, -2}",9,9,11,0.818182,equality' in lines
    gallery = Search(OfSet((1, -1), 4), Query(), 9).advance(silent).for_export
    for titles in True, False:
        options = Options(titles=titles)
        atlas = b"".join(atlas_contents(Atlas(size=8, claim="x>2"), FORMATS["tikz"], options))
        sheet = b"".join(gallery_contents(gallery, FORMATS["tikz"], options))
        for words in b"Smallest order for", b"Blank: no tournament", b"Checked for":
            assert (words in atlas.partition(b"\\begin{tikzpicture}")[2]) == titles
        assert (b"Arrows go" in sheet) == titles


def test_a_fact_that_is_called_fixed_is_so():
    called = set()
    for order in range(1, 8):
        for sequence in oracles.imbalance_sequences(order):
            fixed = fixed_measures(as_blocks(sequence))
            for graph in tis.all_tournaments(sequence):
                assert {key: tis.facts(graph).measure(FACTS[key]) for key in fixed} == fixed
            called |= set(fixed)
    assert called == set(FACTS) - {"hamiltonian_path", "fewest_upsets"}
    assert OfSet((3, 1, -1, -3), 8).constant_facts(silent) == {"strong_components"}


def test_a_sort_counts_each_value():
    found = Search(OfSet((1, -1), 8), Query(sort="kings", descending=True), 4).advance(silent)
    counts = Counter(len(tis.facts(one).kings) for one in tis.all_tournaments([1, -1] * 4))
    (most, top), *others = sorted(counts.items(), reverse=True)
    assert f"Most kings: {most}, in {top} of them." in found.claim
    assert found.spread == f"Then {'; '.join(f'{value} in {n}' for value, n in others)}."


def test_random_draws_mark_their_repeats():
    found = Search(OfSet((0,), 7), Query(Which.RANDOM, seed=3), 12).advance(silent)
    graphs = [hit.graph.to_networkx() for hit in found.hits]
    sheet, _ = found.for_export.first(12, silent)
    for place, (shown, exported) in enumerate(zip(found.exhibits, sheet, strict=True)):
        first = next(i for i, one in enumerate(graphs) if nx.is_isomorphic(one, graphs[place]))
        assert shown.captions[1].endswith(f"repeats no. {first + 1}") == (first < place)
        assert exported.captions == shown.captions
    query = Query(Which.RANDOM, sort="automorphisms", descending=True)
    found = Search(OfSet((0,), 7), query, 4).advance(silent)
    count = found.ranks[0][1]
    assert f"21, in {count} of them, with {count - 1} repeats." in found.claim


def test_a_table_says_which_tournaments_it_holds(explore):
    explore("0 --order 5 --random 3 --seed 1 --table tournaments -o r.csv")
    assert [row["repeats_row"] for row in rows_of("r.csv")] == ["", "1", "1"]
    explore("1,-1 --order 8 --symmetric --table tournaments -o s.tex")
    assert Path("s.tex").read_text().startswith("% Tournaments of order 8 for {1, -1}. 7 symmetric")
