import codecs
import random
import unicodedata

import networkx as nx
import pytest

import tis_gui as tis
from tis_gui.core.graphs.facts import strong_components
from tis_gui.formats.reading import files as reading
from tis_gui.formats.text.decoding import EncodingError, decoded
from tis_gui.formats.text.limits import MAX_FILE_BYTES

import oracles
import support

ARCS = [("A", "B"), ("A", "C"), ("D", "A"), ("B", "C"), ("B", "D"), ("C", "D")]
MATRIX = [[0, 1, 1, 0], [0, 0, 1, 1], [0, 0, 0, 1], [1, 0, 0, 0]]
NAMED = ",A,B,C,D\nA,0,1,1,0\nB,0,0,1,1\nC,0,0,0,1\nD,1,0,0,0\n"


def lines(pattern, arcs=ARCS):
    return "".join(pattern.format(w=w, l=x, a=min(w, x), b=max(w, x)) + "\n" for w, x in arcs)


@pytest.fixture
def opened(tmp_path):
    def open_text(content, name="file.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return reading.open_file(path)

    return open_text


@pytest.mark.parametrize(
    "text",
    [
        lines("{w} {l}"),
        lines("  {w} \t {l}  "),
        lines("{w};{l};;"),
        lines("{w}\t{l}\n"),
        lines('"{w}", "{l}"'),
        lines("{w} {l} {{}}"),
        lines("{w},{l},7"),
        lines(",,{w},{l}"),
        lines("{w},{l}").replace("\n", "\r"),
        lines("{w},{l}").replace("\n", "\r\n"),
        "% a comment\n# A D\n" + lines("{w} {l}") + "#D B\n",
        "hen,pecks\n" + lines("{w},{l}"),
        "Spring league\n\n" + lines("{w},{l}"),
        "Results of the spring league\n" + lines("{w} {l}"),
        "sep=;\n" + lines("{w};{l}"),
        "SOURCE,Target\n" + lines("{w},{l}"),
        "to from\n" + lines("{l} {w}"),
        "# loser winner\n" + lines("{l} {w}"),
        "League, 2024\n,,\nLoser;Day;Winner\n" + lines("{l};1,5;{w}"),
        "Home,Away,Winner\n" + lines("{a},{b},{w}"),
        "when,winner,x,y\n" + lines("May,{w},{a},{b}"),
        "Team 1\tTeam 2\tWinner\n" + lines("{a}\t{b}\t{w}"),
        lines("{a},{b},{w}"),
        "from,to,wins\n" + lines("{w},{l},3\n{l},{w},2"),
        lines("{w} {l}") * 2,
        "from,to,note\n" + lines('{w},{l},"two\nlines"'),
        NAMED,
        NAMED[1:],
        "name" + NAMED,
        NAMED.replace(",", " "),
        NAMED.replace(",", "\t"),
        "Round robin,2024\n\n" + NAMED,
        "Round robin,2024\n" + NAMED[1:],
        NAMED[9:],
        ",a,b,c,d" + NAMED[8:],
        "A,B,C,D\n0,1,1,0\n0,0,1,1\n0,0,0,1\n1,0,0,0",
        "".join(f",,{x},,\n" for x in NAMED.split()),
        ",A,B,C,D\nA,NA,1,1,0\nB,0,-,1,1\nC,0,0,,1\nD,1,0,0,x",
        ",A,B,C,D\nA,,1,1,0\nB,,,1,1\nC,,,,1\nD",
        ",A,B,C,D\nA\nB,0\nC,0,0\nD,1,0,0",
        ",D,C,B,A\nA,0,1,1,0\nB,1,1,0,0\nC,1,0,0,0\nD,0,0,0,1",
        ",A,B,C,D\nA,0,1,1,-1\nB,-1,0,1,1\nC,-1,-1,0,1\nD,1,-1,-1,0",
        "D,C,B,A,\n0,1,1,0,A\n1,1,0,0,B\n1,0,0,0,C\n0,0,0,1,D",
        "A,B,name,C,D\n0,1,A,1,0\n0,0,B,1,1\n0,0,C,0,1\n1,0,D,0,0",
        ",A,B,C,D,Total,Note\nA,0,1,1,0,2,ok\nB,0,0,1,1,2,ok\nC,0,0,0,1,1\nD,1,0,0,0,1\nSum,1,1,2,2,6",
        "A,B,C,D\nA,0,5,5,1\nB,1,0,5,5\nC,1,1,0,5\nD,5,1,1,0\nTotal,7,7,11,11",
    ],
)
def test_forms_with_names(opened, text):
    (tournament,) = opened(text).graphs
    assert oracles.named_arcs(tournament) == set(ARCS)


@pytest.mark.parametrize(
    "text",
    [
        "0 1\n0 2\n3 0\n1 2\n1 3\n2 3",
        "4,1\n1,2\n1,3\n2,3\n2,4\n3,4",
        "i j\n1 2\n1 3\n4 1\n2 3\n2 4\n3 4",
        "1 2 1\n1 3 1\n4 1 1\n2 3 1\n2 4 1\n3 4 1",
        "0 1 1 0\n0 0 1 1\n0 0 0 1\n1 0 0 0",
        "0110\n0011\n0001\n1000",
        ",1,1,0\n,,1,1\n,,,1\n,,,",
        ",,,\n0,,,\n0,0,,\n1,0,0,",
        "0\n0,0\n0,0,0\n1,0,0,0",
        ",0,1,2,3\n0,0,1,1,0\n1,0,0,1,1\n2,0,0,0,1\n3,1,0,0,0",
        "0,1,2,3\n0,1,1,0\n0,0,1,1\n0,0,0,1\n1,0,0,0",
        "0,0;1,0;1,0;0,0\n0,0;0,0;1,0;1,0\n0,0;0,0;0,0;1,0\n1,0;0,0;0,0;0,0",
        "110111",
        "&CWp_",
        "CWp_\r\n",
        ">>digraph6<<&CWp_\n",
        ">>digraph6<<CWp_",
    ],
)
def test_forms_with_numbers(opened, text):
    (tournament,) = opened(text, "file.txt").graphs
    assert tournament.to_numpy().tolist() == MATRIX


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(
            (e, ["Zoë Müller", "São Paulo", "O’Neil"])
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
        ),
        ("cp1251", ["Спартак Москва", "Динамо Киев", "Зенит"]),
        ("cp1250", ["Widzew Łódź", "Śląsk Wrocław", "Górnik Łęczna"]),
    ],
)
def test_encodings(opened, encoding, names):
    a, b, c = names
    file = opened(f"winner;loser\r\n{a};{b}\r\n{b};{c}\r\n{c};{a}\r\n".encode(encoding))
    assert list(file.graphs[0].names) == names
    assert bool(file.notes) == encoding.startswith("cp")


def test_names_that_look_alike_are_one_name(opened):
    other = unicodedata.normalize("NFD", "Zoë\xa0M")
    assert opened(f"Zoë M,b\n{other},c\nb,c").graphs[0].names == ("Zoë M", "b", "c")


@pytest.mark.parametrize("header", ["", "winner,loser\n"])
def test_a_name_may_start_like_a_comment(opened, header):
    (tournament,) = opened(header + "#1 seed,B\n#1 seed,C #2\nB,C #2\n# the end, at last\n").graphs
    assert oracles.named_arcs(tournament) == {("#1 seed", "B"), ("#1 seed", "C #2"), ("B", "C #2")}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (lines("{w} {l}", ARCS[:-1]), "Missing: C and D|Missing: D and C"),
        (lines("{w} {l}") + "B A", r"Tied: A and B \(lines 1 and 7\)"),
        (lines("{w} {l}") + "B B", "Line 7 has a loop: B"),
        (lines("{w},{l}") + "B", "Line 7 needs two names"),
        ("home,away,goals\n" + lines("{w},{l},1"), "no column says who won"),
        ("home,away,winner\nA,B,draw", r"Tied: A and B \(line 2\)"),
        ("home,away,winner\nA,B,C", "winner C is not A or B"),
        ("Source,Target,Type\nA,B,Undirected", "undirected"),
        ("Ajax Porto\nAjax Real Madrid\nPorto Real Madrid", "names have spaces|loop|undecided"),
        (",A,B\nA,0,3\nB,3,0", r"Tied: A and B \(line 2\)"),
        (NAMED.replace("\nB", "\nE"), "undecided"),
        (NAMED.replace("C,0,0,0", "C,0,?,0"), "Line 4 has “\\?”"),
        (NAMED[:-10], "Missing: A and D"),
        (NAMED[:9], "no rows follow"),
        ("0 1 0\n0 0 1\n0 0 0", "leave the other empty"),
        ("110111\n11011", "Line 2 has 5 digits"),
        ("&CWp_\n&DI?AO?", "Missing: v1 and v2.*line 2"),
        ("&CWp", "order 4 takes 4"),
        ("&~~~~~~~~", "limit"),
        (">>graph6<<C~", "undirected"),
        ("graph { a -- b }", "undirected"),
        ("", "empty"),
        ("\0\1\2 and more than a few bytes", "not a text file"),
        ("PK\3\4", "Save it as CSV"),
        ('a,b\n"c,d\n', "never closed"),
        ("<graphml><graph>", "not valid XML"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entity"),
        ("".join(f"{i} {i + 1}\n" for i in range(5000)), "12,497,500 undecided pairs"),
        ("".join(f"{i} {i + 1}\n" for i in range(20_000)), "more than 20,000 vertices"),
    ],
    ids=lambda value: value[:25],
)
def test_messages_name_the_cause(opened, text, cause):
    with pytest.raises(tis.TisError, match=cause):
        opened(text)


def test_graphml_from_networkx(tmp_path):
    path = tmp_path / "g.graphml"
    nx.write_graphml(nx.DiGraph(ARCS), path)
    assert oracles.named_arcs(tis.read(path)[0]) == set(ARCS)
    nx.write_graphml(nx.Graph(ARCS), path)
    with pytest.raises(tis.InputError, match="undirected"):
        tis.read(path)


def test_missing_and_oversized_files(tmp_path):
    for path in tmp_path / "none.csv", tmp_path:
        with pytest.raises(tis.InputError, match="Cannot read"):
            tis.read(path)
    with (tmp_path / "big").open("wb") as stream:
        stream.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(tis.LimitError, match="100 MB"):
        tis.read(tmp_path / "big")


def test_nautys_two_formats_give_the_same_tournaments(opened):
    triangles = opened(support.run("nauty-gentourng", "-q", 9)).graphs
    digraphs = opened(support.run("nauty-gentourng", "-qz", 9)).graphs
    assert len(triangles) == len(digraphs) == 191_536
    assert list(triangles[::997]) == list(digraphs[::997])


@pytest.mark.parametrize("extension", [".txt", ".csv", ".matrix.csv", ".graphml", ".d6"])
@pytest.mark.slow
def test_damaged_files_only_give_our_own_error(opened, tmp_path, extension):
    rng, outcomes = random.Random(extension), set()
    samples = []
    for order in 1, 2, 3, 5:
        names = rng.choice([None, ["é #1", 'say "hi"', "=1", "x", "7"][:order]])
        tis.write(
            tis.Tournament(oracles.random_matrix(order, 0), names), tmp_path / f"t{extension}"
        )
        samples.append((tmp_path / f"t{extension}").read_bytes())
    for _ in range(1500):
        data = bytearray(rng.choice(samples))
        for _ in range(rng.randint(1, 4)):
            start = rng.randint(0, len(data))
            insert = bytes(rng.choices(b'01,;\t \n"#%&~<>-\xff\0a', k=rng.randint(0, 3)))
            data[start : start + rng.choice([0, 1, 1, 5, 1000])] = insert
        try:
            for tournament in opened(bytes(data), f"t{extension}").graphs:
                oracles.imbalances_of_tournament(tournament)
            outcomes.add("read")
        except tis.TisError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def test_public_tournaments():
    (hens,) = tis.read(support.public_file("out.moreno_hens_hens"))
    z = hens.imbalance_set
    assert (hens.order, hens.arc_count, len(z), min(z), max(z)) == (32, 496, 23, -27, 31)
    assert len(strong_components(hens)) > 1
    assert (tis.minimal_order(z), tis.realize(z).order) == (32, 3572)
    four = tis.read(support.public_file("tourn4.txt"))
    assert sorted(tuple(sorted(t.scores)) for t in four) == oracles.score_sequences(4)
    people = reading.open_file(support.public_file("people.csv"))
    assert sorted(people.graphs[0].scores) == [1, 1, 1, 3, 4, 5]
    assert "majority" in people.notes[0]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("bonobos", "1 undecided pair.*He and Ho"),
        ("mouse", "16 undecided"),
        ("caribou", "13 undecided"),
    ],
)
def test_public_contests_that_are_no_tournaments(name, cause):
    with pytest.raises(tis.InputError, match=cause):
        tis.read(support.public_file(f"{name}.csv"))


def test_a_chosen_code_page_makes_no_letters_of_a_byte_order_mark():
    data = codecs.BOM_UTF8 + "Bo José".encode("cp1252")
    with pytest.raises(EncodingError, match="not valid utf-8 at"):
        decoded(data, [])
    assert decoded(data, [], "cp1252") == "Bo José"
