"""Formats with a specification follow it."""

import io
import json
import random

import networkx as nx
import pytest
import xlwt

import tis_gui as tis
from tis_gui.formats.reading.files import open_file

import oracles
import support


@pytest.fixture
def read(tmp_path):
    def read_content(content, **options):
        (path := tmp_path / "file").write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )
        return tis.read(path, allow_undecided=True, **options)[0]

    return read_content


def game(white, black, result, moves="1. e4 e5"):
    return f'[White "{white}"]\n[Black "{black}"]\n[Result "{result}"]\n\n{moves} {result}\n\n'


def gexf(edges, space="http://gexf.net/1.2", kind="directed", head=""):
    nodes = '<nodes><node id="0" label="a"/><node id="1" label="b"/></nodes>'
    graph = f'<graph defaultedgetype="{kind}">{head}{nodes}<edges>{edges}</edges></graph>'
    return f'<gexf xmlns="{space}">{graph}</gexf>'


def node_link(nodes, *links):
    ends = [{"source": source, "target": target} for source, target in links]
    return json.dumps({"directed": True, "nodes": nodes, "links": ends})


PAJEK = '*Vertices 2\n1 "a"\n2 "b"\n'
WINS = (
    '<attributes class="edge"><attribute id="0" title="wins"><default>2</default></attribute>'
    "</attributes>"
)


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        ('[ White\n"a" ] [Black "b"][Result "1-0"] 1-0', "a>b"),
        (game("a", "b", "1-0", "1. e4 {compare\n" + game("b", "a", "1-0") + "} e5"), "a>b"),
        (game("a", "b", "1-0", '1. e4 ; [White "b"] {\n%[White "c"]\ne5'), "a>b"),
        ("{A match}\n; of two\n" + game("a", "b", "0-1") + game("a", "b", "*"), "b>a"),
        (game('a \\"x\\" {', "b;", "1-0"), 'a "x" {>b;'),
        (PAJEK + "*Arcs\n1 2 1½\n2 1 1", "a>b"),
        (PAJEK + "*Arcs\n1 2 0,5\n2 1", "b>a"),
        (PAJEK + "*Matrix\n9 0,5\n0.25 9", "a>b"),
        (PAJEK + "*Arcslist\n2 1\n*Edges\n", "b>a"),
        (
            '*Network n\n*Vertices 3\n2 "b c" 0.1 0.2\n*Arcs :1 "won"\n1 2 1 c Red\n2 3',
            "1>b c|b c>3",
        ),
        (game("a", "b", "1-0", '[Time-Control "5"]\n1. e4 [%clk 0:1]'), "a>b"),
        (PAJEK + "*Arcs\n01 02 c Blue\n*Partition p\n*Vertices 2\n1\n2", "a>b"),
        (PAJEK + "*Arcs\nb a", "b>a"),
        ('*Vertices 2\n1 "a \\"x\\" y"\n2 "b"\n*Arcs\n1 2', 'a "x" y>b'),
        ('digraph "g" + "h" { a -> b }', "a>b"),
        ("/*" + "long " * 6000 + "*/ digraph <g> { a -> b }", "a>b"),
        ('digraph { node [label="a"] 1 node [label="b"] 2 1 -> 2 }', "a>b"),
        (
            '<graphml><key id="w" attr.name="weight"><default>3</default></key>'
            '<graph edgedefault="directed"><node id="a"/><node id="b"/>'
            '<edge source="a" target="b"><data key="w">2</data></edge>'
            '<edge source="b" target="a"/></graph></graphml>',
            "b>a",
        ),
        (node_link([{"id": "a", "label": None}, {"id": "b"}], ("a", "b")), "a>b"),
        (
            "graph [ directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ]"
            + " edge [ source 1 target 0 ]" * 2
            + " ]",
            "1>0",
        ),
        ("digraph { a -> b, c }", "a>b|a>c"),
        ("digraph{-1->2->.5}", "-1>2|2>.5"),
        ("/* x */ STRICT // y\nDiGraph # z\n{ a->b a->b b->a [weight=2] }", "b>a"),
        ('digraph { "a" + "b":n:w -> "c\\\nd"; rankdir=LR; node [shape=box] }', "ab>cd"),
        ("digraph { subgraph s {a} subgraph s {b} -> c }", "a>c|b>c"),
        (
            'digraph { 0 [label=<<b>A&amp;B</b><br/>x>]; 1 [label="\\N\\n!"]; 0 -> 1 -> 2 }',
            "1 !>2|A&B x>1 !",
        ),
        ('digraph { 0 [name="a: b"] 1 [name=é] 0 -> 1 }', "a: b>é"),
        ("digraph { {edge [style=invis] b -> a} a -> b }", "a>b"),
        ("digraph {" + "{{{a->b}}}" * 600 + "}", "a>b"),
        *(
            (gexf('<edge source="0" target="1"/>', f"http://{x}gexf.net/1.{y}"), "a>b")
            for x in ("", "www.")
            for y in ("1draft", "2", "3")
        ),
        (gexf('<edge source="1" target="0" type="directed"/>', kind="undirected"), "b>a"),
        (
            gexf(
                '<edge source="0" target="1" weight="2"/><edge source="1" target="0" weight="3"/>'
            ),
            "b>a",
        ),
        (
            gexf(
                '<edge source="0" target="1"/><edge source="1" target="0">'
                '<attvalues><attvalue for="0" value="1"/></attvalues></edge>',
                head=WINS,
            ),
            "a>b",
        ),
        (node_link([{"id": 1, "name": "a"}, {"id": 0, "name": "b"}], (0, 1)), "b>a"),
        (node_link([{"name": "a"}, {"name": "b"}], (0, 1)), "a>b"),
    ],
    ids=lambda text: text[:30],
)
def test_what_a_specification_allows(read, text, arcs):
    graph = read(text, strict=True)
    assert "|".join(sorted(map(">".join, oracles.named_arcs(graph)))) == arcs


@pytest.mark.parametrize(
    ("nodes", "link"),
    [([{"id": "a"}, {"id": "b"}], (0, 1)), ([{"name": "a"}, {"name": "b"}], ("a", "b"))],
)
def test_links_by_place_or_by_name_are_a_guess(read, nodes, link):
    assert read(node_link(nodes, link)) == tis.Tournament([[0, 1], [0, 0]], "ab")
    with pytest.raises(tis.InputError, match="guess"):
        read(node_link(nodes, link), strict=True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (game("a", "b", "1-0") + "[White c]\n", "line 7 has a broken tag"),
        (game("a", "b", "1-0", "{never closed") + game("b", "a", "1-0"), "broken tag or comment"),
        (game("a", "b", "*"), "No game in the file has a result"),
        (PAJEK + "*Arcs\n1 2 many", "Line 5 has “many”"),
        (PAJEK + "*Arcs\n1 3", "“3”, which is none of the nodes"),
        (PAJEK + "*Matrix\n0 1\n0", "do not fit the size 2"),
        (PAJEK + "*Edges\n1 2", "undirected"),
        ("digraph { a -> }", "line 1 has “}” for a name"),
        ("digraph {\na -> b", "line 2 has the end of the file"),
        ("digraph { a -- b }", "undirected"),
        ("digraph { a -> b [dir=back] }", "winner is unclear"),
        ("digraph { subgraph s { edge [dir=back] } subgraph s { a -> b } }", "winner is unclear"),
        (node_link([], ("a", "b")), "“a”, which is none of the nodes"),
        (node_link([{"id": 1}, {"id": "1"}, {"id": 2}], (1, 2)), "the same id"),
        ("digraph { a [label=<b] }", "never closed"),
        (gexf('<edge source="0" target="1"/>', kind="undirected"), "undirected"),
        (gexf('<edge source="0" target="1" type="mutual"/>'), "undirected"),
        (gexf('<edge source="0" target="7"/>'), "“7”, which is none of the nodes"),
        (node_link([{"id": "a"}, {"id": "b"}], ("a", "c")), "“c”, which is none of the nodes"),
    ],
    ids=lambda text: text[:30],
)
def test_what_a_specification_forbids(read, text, cause):
    with pytest.raises(tis.InputError, match=cause):
        read(text)


def test_dot_gives_the_edges_that_graphviz_finds(read, tmp_path):
    rng, path = random.Random(0), tmp_path / "g.dot"
    spellings = ["a", '"a"', "b_1", "-1", "2.5", '"x y"', '"c" + "d"', "é", '"node"', "<h>"]

    def end(names):
        some = rng.sample(names, rng.randint(1, 2))
        return rng.choice(
            [
                some[0],
                f"{some[0]}:n",
                ", ".join(some),
                f"{{{' '.join(some)}}}",
                f"subgraph {{ {'; '.join(some)} }}",
            ]
        )

    for _ in range(20):
        chains = [
            " -> ".join(
                end(spellings[a:b]) for a, b in ((0, 4), (4, 7), (7, 10))[: rng.randint(2, 3)]
            )
            + rng.choice([";", " [color=red; penwidth=2][style=bold]", " // c", " /* -> */"])
            for _ in range(4)
        ]
        path.write_text("digraph {\n" + "\n".join(chains) + "\n}\n", "utf-8")
        listed = support.run("gvpr", 'E { printf("%s|%s\\n", tail.name, head.name); }', path)
        wanted = {tuple(line.split("|")) for line in listed.splitlines()}
        assert oracles.named_arcs(read(path.read_bytes())) == wanted
        assert oracles.named_arcs(read(support.run("dot", "-Tdot", path))) == wanted


def test_a_long_dot_file_reports_progress_so_that_it_can_be_cancelled(read):
    calls = []
    read("digraph {" + "{{{a->b}}}" * 20_000 + "}", progress=lambda *_: calls.append(1))
    assert len(calls) > 5


@pytest.mark.parametrize("version", ["1.1draft", "1.2draft"])
def test_gexf_from_networkx(read, version):
    graph, out = nx.DiGraph([("a", "b", {"wins": 1}), ("b", "a", {"wins": 4})]), io.BytesIO()
    nx.write_gexf(graph, out, version=version)
    assert oracles.named_arcs(read(out.getvalue())) == {("b", "a")}


def test_an_xls_is_measured_before_it_is_loaded(read):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Games")
    sheet.write(0, 0, "a")
    sheet.write(0, 1, "b")
    book.save(out := io.BytesIO())
    assert read(out.getvalue()).names == ("a", "b")
    sheet.write(65535, 255, 1)
    book.save(out := io.BytesIO())
    with pytest.raises(tis.LimitError, match="10,000,000 cells"):
        read(out.getvalue())


def many(pattern, count):
    return " ".join(pattern.format(i) for i in range(count))


@pytest.mark.parametrize(
    "body",
    [
        f"edge [{many('k{}=1', 101)}] a -> b",
        f"edge [{many('k{}=1', 50)}] {{{many('a{}', 80)}}} -> {{{many('b{}', 80)}}}",
        f"subgraph s {{{many('a{}', 1000)}}}" + " subgraph s" * 300,
        'node [label="' + "\\N" * 500 + '"] ' + many("a" * 900 + "{}", 3),
    ],
    ids=lambda text: text[:20],
)
def test_a_short_dot_file_cannot_stand_for_a_huge_one(read, body):
    with pytest.raises(tis.LimitError):
        read(f"digraph {{ {body} }}")


def test_a_game_inside_a_comment_is_left_out_with_a_note(tmp_path):
    text = game("a", "b", "1-0", "1. e4 {oops") + game("b", "c", "1-0", "1. d4 {fine}")
    (path := tmp_path / "games.pgn").write_text(text)
    assert "The game inside the comment from line 5 was left out." in open_file(path).notes
