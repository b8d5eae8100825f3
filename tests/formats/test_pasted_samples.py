"""What mathematicians paste: dictionaries, GAP, Mathematica, LaTeX and R."""

import contextlib
import json
import time

import networkx as nx
import pytest

import tis_gui as tis
from tis_gui.core.basics.errors import LimitError
from tis_gui.formats.pasted import looks_like_a_graph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.files import open_data, open_file

import oracles
import support

SAMPLES = [
    line.split("\t") for line in support.data("pastes/expected.tsv").read_text("utf-8").splitlines()
][1:]
ABC = "a>b a>c b>c"
ONE_TWO_THREE = "1>2 1>3 2>3"
UNNAMED = "v1>v2 v1>v3 v2>v3"
ROWS = r"0 & 1 & 1 \\ 0 & 0 & 1 \\ 0 & 0 & 0"
REGULAR = "[ [ 2, 3 ], [ 3, 4 ], [ 4, 5 ], [ 1, 5 ], [ 1, 2 ] ]"
TRANSITIVE = nx.DiGraph(["ab", "ac", "bc"])


def opened(text, **choices):
    return open_data(text.encode(), "", Reading.of(**choices), Report(), True)


def arcs(file):
    return " ".join(sorted(map(">".join, oracles.named_arcs(file.graphs[0]))))


def imbalances(graph):
    pairs = zip(graph.names, graph.imbalances, strict=True)
    return " ".join(sorted(f"{name}:{value}" for name, value in pairs))


@pytest.mark.parametrize(("name", "outcome", "expected"), SAMPLES)
def test_a_sample_opens(name, outcome, expected):
    file = open_file(support.data(f"pastes/{name}"))
    assert imbalances(file.graphs[0]) == expected
    assert bool(file.guess) == (outcome == "flagged")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{'a': ['b', 'c'], 'b': ['c']}", ABC),
        ("{'a': {'b', 'c'}, 'b': ('c',), 'c': set()}", ABC),
        ('{"a": ("b", "c"), "b": frozenset({"c"}),}', ABC),
        ("sage: D = DiGraph({1: [2, 3],\n....:  2: [3]}, format='dict_of_lists')", ONE_TWO_THREE),
        (">>> G = nx.DiGraph({1: [np.int64(2), 3], 2: [3]})", ONE_TWO_THREE),
        ("defaultdict(<class 'list'>, {'a': ['b', 'c'], 'b': ['c']})", ABC),
        ('{"1": [2, 3], "2": [3]}', ONE_TWO_THREE),
        ("{1: {2: None, 3: None}, 2: {3: None}, 3: {}}", ONE_TWO_THREE),
        (str(nx.to_dict_of_dicts(TRANSITIVE)), ABC),
        (repr(nx.MultiDiGraph(TRANSITIVE).adj).removeprefix("Multi"), ABC),
        (json.dumps(nx.to_dict_of_lists(TRANSITIVE), indent=2), ABC),
        (json.dumps({"é": ["😀"]}), "é>😀"),
        ("{'a': {'b': {'weight': 1}}, 'b': {'a': {'weight': 3}}}", "b>a"),
        ("{(0, 1): [(1, 0)]}", "(0, 1)>(1, 0)"),
        ('{"loser": ["b", "c", "c"], "winner": ["a", "a", "b"]}', ABC),
        ("[ [ 2, 3 ], [ 3 ], [  ] ]", ONE_TWO_THREE),
        ("[ [ 2 .. 3 ], [ 3 ], [  ] ]", ONE_TWO_THREE),
        ("[[2], [3], [1]]", "1>2 2>3 3>1"),
        ("[[1, 2], [1, 3], [2, 3]]", ONE_TWO_THREE),
        (
            "gap> D := Digraph([[2,3],\n> [3], []]);\n<immutable digraph with 3 vertices, 3 edges>",
            ONE_TWO_THREE,
        ),
        ("Digraph(IsMutableDigraph, [[2, 3], [3], []]);;", ONE_TWO_THREE),
        ("DigraphByInNeighbours([[], [1], [1, 2]])", ONE_TWO_THREE),
        ("DigraphByEdges([[1, 2], [1, 3], [2, 3]])", ONE_TWO_THREE),
        ("DigraphByAdjacencyMatrix([[0, 1, 1], [0, 0, 1], [0, 0, 0]]);", UNNAMED),
        ('Digraph(["a", "b", "c"], ["a", "a", "b"], ["b", "c", "c"]);', ABC),
        ('DigraphFromDigraph6String("&BX?")', UNNAMED),
        (r"{1 \[DirectedEdge] 2, 1 \[DirectedEdge] 3, 2 \[DirectedEdge] 3}", ONE_TWO_THREE),
        (r"a \[DirectedEdge] b, a \[DirectedEdge] c, b \[DirectedEdge] c", ABC),
        ("Out[2]= {a \uf3d5 b, a \uf3d5 c, b \uf3d5 c}", ABC),
        ("{DirectedEdge[a, b], DirectedEdge[a, c], DirectedEdge[b, c]}", ABC),
        ('g = Graph[{"a" -> "b", "a" -> "c", "b" -> "c"}, VertexLabels -> "Name"];', ABC),
        ("Graph[{c, b, a}, {a -> b, Style[a -> c, Red], b -> c}, {ImageSize -> 90}]", ABC),
        ("{a -> b, a -> c, b -> c}", ABC),
        ("Out[1]= {a -> b, a -> c, b -> c}", ABC),
        (r"{a -> b, a -> c, b \[DirectedEdge] c}", ABC),
        ("Graph[{a, b, c}, {{{1, 2}, {1, 3}, {2, 3}}, Null}]", ABC),
        ("sage: DiGraph([(1, 2), (1, 3), (2, 3)])", ONE_TWO_THREE),
        ("DiGraph(matrix([[0, 1, 1], [0, 0, 1], [0, 0, 0]]))", UNNAMED),
        ("dict(a=['b', 'c'], b=['c'], c=None)", ABC),
        ("   \n    1 2\n  1 0 1\n  2 0 0\n  3 0 0\n   \n    3\n  1 1\n  2 1\n  3 0", ONE_TWO_THREE),
        (
            r"\begin{blockarray}{ccc} & a & b \\ \begin{block}{c(cc)} a & 0 & 1 \\ b & 0 & 0 \\"
            r"\end{block}\end{blockarray}",
            "a>b",
        ),
        ("<|a -> {b, c}, b -> {c}|>", ABC),
        (rf"\[ A(T) = \begin{{bmatrix}} {ROWS} \end{{bmatrix}}. \]", UNNAMED),
        (rf"$\left(\begin{{array}}{{@{{}}r|rr}}{ROWS}\end{{array}}\right)$", UNNAMED),
        (r"\begin{pmatrix*}[r] &1&1\\[2pt] 0&&1\\ 0&0& \end{pmatrix*}", UNNAMED),
        (r"\bordermatrix{ & a & b \cr a & \cdot & 1 \cr b & 0 & \cdot \cr}", "a>b"),
        (ROWS.replace("\\\\ ", "\\\\\n"), UNNAMED),
        (
            "\\begin{table}[ht]\\centering\n\\begin{tabular}{l*{2}{c}}\\toprule\n"
            ' & \\multicolumn{1}{c}{$v_{1}$} & \\textbf{Zo\\"e} \\\\ \\cmidrule(lr){2-3}\n'
            '$v_1$ & $\\times$ & $1$ \\\\\nZo\\"{e} & $0$ & \\cellcolor{gray} \\\\\n'
            "\\bottomrule\\end{tabular}\\end{table}",
            "v1>Zoë",
        ),
        (r"\begin{tabular}{ll} Winner & Loser \\ \hline A \& B & c \end{tabular}", "A & B>c"),
        ("      loser\nwinner a b\n     a 0 1\n     b 0 0", "a>b"),
        ("   \n    a b c\n  a 0 1 1\n  b 0 0 1\n  c 0 0 0", ABC),
        (
            "        loser\nwinner   Team 1 Team 2\n  Team 1      0      1\n  Team 2      0      0",
            "Team 1>Team 2",
        ),
        (
            "      loser\nwinner a b\n     a . 1\n     b . .\n     c . .\n"
            "      loser\nwinner c\n     a 1\n     b 1\n     c .",
            ABC,
        ),
    ],
)
def test_what_is_certain(text, expected):
    file = opened(text)
    assert arcs(file) == expected
    assert not file.guess
    assert looks_like_a_graph(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("losses = {'a': ['b', 'c'], 'b': ['c']}", ABC),
        ("{'a': ['b', 'c'],  # or the other way\n 'b': ['c']}", ABC),
        ("{'a': ['b'], 'b': ['c']}", "a>b b>c"),
        ("{'a': {'b': 1, 'c': 2}, 'b': {'c': 1}}", ABC),
        ("{'a': [0, 1, 1], 'b': [0, 0, 1], 'c': [0, 0, 0]}", ABC),
        ("{'a': {'a': 0, 'b': 1}, 'b': {'a': 0, 'b': 0}}", "a>b"),
        ('{"graph": {"a": ["b", "c"], "b": ["c"]}}', ABC),
        ("DiGraph({'a': {'b': 'x', 'c': 'y'}, 'b': {'c': 'z'}})", ABC),
        ("[[1, 2], [2], []]", "0>1 0>2 1>2"),
        ("gap> InNeighbours(D);\n[ [ 2, 3 ], [ 3 ], [  ] ]", ONE_TWO_THREE),
        (REGULAR, "1>2 1>3 2>3 2>4 3>4 3>5 4>1 4>5 5>1 5>2"),
        ("Graph[{a -> b}, EdgeWeight -> {0}]", "a>b"),
        (rf"\begin{{pmatrix}}{ROWS}\end{{pmatrix}}^T", UNNAMED),
        (rf"\documentclass{{article}} Losses: $\begin{{matrix}}{ROWS}\end{{matrix}}$", UNNAMED),
        ("     winner\nloser a b\n    a 0 0\n    b 1 0", "a>b"),
        ("> table(winner, loser)\n      loser\nwinner b c\n     a 1 1\n     b 0 1", ABC),
    ],
)
def test_what_is_a_guess_until_it_is_confirmed(text, expected):
    file = opened(text)
    assert arcs(file) == expected
    assert file.guess
    assert looks_like_a_graph(text)
    words = file.reading.flags.replace("--", "").split()
    confirmed = opened(text, **dict(zip(words[::2], words[1::2], strict=True)))
    assert arcs(confirmed) == expected
    assert not confirmed.guess


def test_lists_that_fit_both_readings_can_be_read_as_games():
    assert arcs(opened(REGULAR, table="games")) == "1>2 1>5 2>3 3>4 4>5"
    assert not opened(f"Digraph({REGULAR})").guess


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Graph({0: [1]})", "undirected"),
        (r"Graph[{1 \[UndirectedEdge] 2}]", "undirected"),
        ("{1 <-> 2, 2 <-> 3}", "undirected"),
        ("{0: [1], 0: [2]}", "twice"),
        ("{0: [0]}", "loop"),
        ("{0: [1, 2], 1: [", "Copy it whole"),
        ("{0: [1, ...]}", "left out"),
        ("{0: [(1, 5)]}", "holds lists"),
        ("Digraph([[1], [2], [0]])", "loop"),
        ("Digraph([[2], [3]])", "“3”"),
        ("Digraph([[1 .. 999999999]])", "limit"),
        ("{0: " + "[" * 99, "nested deeper"),
        (r"\begin{pmatrix} 0 & \cdots & 1 \\ 0 & 0 & 0\end{pmatrix}", "left out"),
        (r"\begin{pmatrix} 0 & 1 \\ 0 & 0", "no end"),
        (rf"\begin{{matrix}}{ROWS}\end{{matrix}}" * 2, "several"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises((tis.InputError, LimitError), match=cause):
        opened(text)


@pytest.mark.parametrize(
    "text",
    [
        r"\begin{pmatrix} 4 & 2 & -2 \end{pmatrix}",
        r"\begin{pmatrix}4\\2\end{pmatrix}",
        "Z := [4, 2]",
    ],
)
def test_a_vector_is_still_a_list_of_numbers(text):
    assert not looks_like_a_graph(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("digraph { edge [weight=0]; a -> b -> c; a -> c }", ABC),
        ('digraph { a -> b [weight="0.0", since=May]; a -> c [weight=2]; b -> c }', ABC),
        ("digraph { b -> a [weight=0]; a -> b [weight=1] }", "a>b"),
        ("digraph { b -> a [weight=0]; a -> b [weight=0] }", ""),
        ('*Vertices 2\n1 "&#34;a&#34;"\n2 "b&amp;c"\n*Arcslist\n-1 -2', '"a">b&c'),
        (
            '<graphml><key id="l" attr.name="label"/><graph edgedefault="directed">'
            '<node id="0"><port name="p"><port name="q"/><data key="l">north</data></port>'
            '<data key="l">a</data></node><node id="1"><data key="l">b</data>'
            '<port name="p"><data key="l">south</data></port></node>'
            '<edge source="0" target="1" sourceport="p"/></graph></graphml>',
            "a>b",
        ),
    ],
)
def test_graph_files_follow_their_specifications(text, expected):
    assert arcs(opened(text)) == expected


@pytest.mark.parametrize("start", ["{0: [1], ", "[[1], ", "\\begin{array}", "a\n  b 1\n"])
@pytest.mark.parametrize(
    "piece", ["(*", "'", "\n", "{", " ", "\\multicolumn{1}{", "a->", "[ ", "1,"]
)
def test_a_long_run_takes_no_long_time(start, piece):
    text = start + piece * (100_000 // len(piece)) + "\\end{array}"
    began = time.process_time()
    looks_like_a_graph(text)
    with contextlib.suppress(tis.InputError, LimitError):
        opened(text)
    assert time.process_time() - began < 3


def test_headings_between_games_in_words_make_a_guess(tmp_path, caplog):
    path = tmp_path / "a.txt"
    path.write_text("Round 1\nAsh beats Elm\nRound 2\nElm beats Fir\nRound 3\nAsh beats Fir\n")
    assert tis.read(path)[0].imbalances == (2, 0, -2)
    assert "guess" in caplog.text
    path.write_text(
        "Round 1\nAsh beats Elm\nElm beats Fir\nRound 2: Yew fell to Elm\nAsh beats Fir\n"
    )
    with pytest.raises(tis.InputError, match="Line 4"):
        tis.read(path)


def test_a_dictionary_with_a_word_processors_quotes(tmp_path):
    path = tmp_path / "a.txt"
    path.write_text("{‘a’: [‘b’, ‘c’], ‘b’: [‘c’]}", encoding="utf-8")
    assert tis.read(path)[0].names == ("a", "b", "c")
    path.write_text("{“O’Neil”: [“Hawai‘i”]}", encoding="utf-8")
    assert tis.read(path)[0].names == ("O’Neil", "Hawai‘i")
    path.write_text("{“a”->“b”, “a”->“c”, “b”->“c”}", encoding="utf-8")
    assert tis.read(path)[0].imbalances == (2, 0, -2)


@pytest.mark.parametrize(
    "text",
    [
        "ReverseGraph[Graph[{1->2,1->3,2->3}]]",
        "Transpose[{{0,1,1},{0,0,1},{0,0,0}}]",
        "EdgeDelete[Graph[{1->2,1->3,2->3}],1->2]",
        "SomeFunction[Graph[{1->2,1->3,2->3}]]",
        "np.array([[0,1,1],[0,0,1],[0,0,0]]).T",
        "np.transpose([[0,1,1],[0,0,1],[0,0,0]])",
        "DigraphReverse(Digraph([[2,3],[3],[]]))",
        "DiGraph({0: [1, 2], 1: [2]}).reverse()",
    ],
)
def test_a_function_round_the_data_is_never_passed_over_as_certain(tmp_path, text):
    (tmp_path / "a.txt").write_text(text)
    with pytest.raises(tis.InputError):
        tis.read(tmp_path / "a.txt", strict=True)


def test_a_range_of_gap_with_a_step(tmp_path):
    path = tmp_path / "a.txt"
    path.write_text("Digraph([[2, 4 .. 6], [3 .. 6], [1, 4 .. 4], [5, 6], [1, 3], [3, 5]])")
    graph = tis.read(path)[0]
    assert graph.to_numpy()[0].nonzero()[0].tolist() == [1, 3, 5]


def test_a_matrix_in_a_tikz_picture_is_not_taken_for_the_graph(tmp_path):
    matrix = r"\begin{pmatrix} 0 & 1 \\ 0 & 0 \end{pmatrix}"
    picture = rf"\begin{{tikzpicture}} \node {{${matrix}$}}; \end{{tikzpicture}}"
    path = tmp_path / "a.tex"
    path.write_text("\\documentclass{article}\n" + picture)
    with pytest.raises(tis.InputError, match="This is LaTeX"):
        tis.read(path)
