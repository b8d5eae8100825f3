"""A reading is certain only if the whole file is accounted for. All else is marked as a guess."""

import csv
import io
import json
import logging
import random
import shlex
from itertools import combinations

import openpyxl
import pytest

import tis_gui as tis
from tis_gui.cli import main
from tis_gui.formats.reading.description import Reading, Report, UnclearError
from tis_gui.formats.reading.files import open_data, open_file

import oracles
import support

SAMPLES = [
    line.split("\t") for line in support.data("tables/expected.tsv").read_text().splitlines()[1:]
]


def opened(text, report=None, **choices):
    data = text if isinstance(text, bytes) else text.encode()
    return open_data(data, "", Reading.of(**choices), report or Report(), allow_undecided=True)


def arcs_of(text, **choices):
    return " ".join(sorted(map("".join, oracles.named_arcs(opened(text, **choices).graphs[0]))))


@pytest.mark.parametrize(("name", "outcome", "imbalances"), SAMPLES)
def test_the_samples(name, outcome, imbalances):
    try:
        file = open_file(support.data(f"tables/{name}"), allow_undecided=True)
    except tis.InputError:
        assert outcome != "opens"
        return
    (graph,) = file.graphs
    found = " ".join(sorted(map("{}:{}".format, graph.names, graph.imbalances)))
    assert found == imbalances or (outcome == "flagged" and file.guess)


@pytest.mark.parametrize(
    "text",
    [
        "a,b\nb,c\na,c",
        "a beats b\nb beats c\nc loses to a",
        "Winner,Loser\na,b\nb,c\na,c",
        "Date,loser,winner\nMay,b,a\nMay,c,b\nMay,c,a",
        "source,target,weight\na,b,2\nb,c,1\na,c,5",
        "Home,Away,Home goals,Away goals\na,b,1,0\nc,b,0,2\na,c,3,2",
        "White,Black,Result\na,b,1-0\nc,b,0-1\na,c,1-0\nb,a,*",
        "home,away,winner\na,b,a\nc,b,b\na,c,a",
        ",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0",
        "a,b,c\n0,1,1\n0,0,1\n0,0,0",
        "a,-,1,1\nb,0,-,1\nc,0,0,-",
        "[[0, 1, 1], [0, 0, 1], [0, 0, 0]]",
        "- a beat b.\n- b beat c.\n- c was beaten by a.",
        "```csv\na,b\nb,c\na,c\n```",
        "Home,Away,Score\na,b,2-1\nb,c,1-0\na,c,1-0\nc,a,P-P",
        "digraph { a -> b -> c; a -> c [weight=2, since=May] }",
    ],
)
def test_what_is_certain(text):
    file = opened(text)
    assert (file.guess, file.graphs[0].imbalances) == ("", (2, 0, -2))


@pytest.mark.parametrize(
    "text",
    [
        "Defeats\na,b\nb,c\na,c",
        "# the second won\na b\nb c\na c",
        "a b\nb c # overturned\na c",
        "Defeats\na -> b\nb -> c\na -> c\nc -> d",
        "a,b,rain\nb,c,sun\na,c,sun",
        "a,b\nc,d\ne,f\na,c\nb,d",
        "winner,loser\na,b\nc,d\ne,f",
        "winner,loser,annulled\na,b,ja\nb,c,nein\na,c,nein",
        "winner,loser,appeal date\na,b,May\nb,c,\na,c,",
        "Provisional\nwinner,loser\na,b\nb,c\na,c",
        "actor,recipient\na,b\nb,c\na,c",
        "Away,Home,Score\na,b,2-1\nb,c,1-0\na,c,1-0",
        "home,away,result\na,b,W\nb,c,W\na,c,W",
        "home,away,result\na,b,1\nb,c,0\na,c,1",
        "Losses\n,a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0",
        "verloren,a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0",
        ",a,b,c\na,0,2,1\nb,0,0,1\nc,0,0,0",
        ",a,b,c\na,,1,0\nb,,,1\nc,,,",
        ",a,b,c,Total\na,0,1,1,2\nb,0,0,1,1\nc,0,0,0,0",
        ",x,y,z\na,0,1,1\nb,0,0,1\nc,0,0,0",
        ",a,b,c\na,0,1,1\nb,0,0,1",
        "losses = [[0, 1, 1], [0, 0, 1], [0, 0, 0]]",
        "Losses\n\n| | a | b |\n|-|-|-|\n| a | 0 | 1 |\n| b | 0 | 0 |",
        'digraph { a -> b [label="1-2"] }',
        "Home,Away,Score\na,b,21:15\nb,c,21:19\na,c,21:8",
        "Home,Away,Score\na,b,1-1 (4-3)\nb,c,1-0\na,c,1-0",
        "Home;Away;Home score;Away score\na;b;1.200;900",
        "Away,Home,GF,GA\na,b,2,1",
        "Winner,Loser\na,b\na,NA\nb,NA",
        "Winner,Loser,Tied\na,b,✓\nb,c,\na,c,",
        "Winner,Loser,Status\na,b,postponed\nb,c,\na,c,",
        "a,b,postponed\nb,c\na,c",
        "a beat b twice\nb beat c\na beat c",
        "Spring chess league\n0 1 1\n0 0 1\n0 0 0",
        "Source,Target,Type\na,b,Directed\nc,d,Directed\ne,f,Directed",
        "Source,Target,Type\na,b,Directed\nb,c,Directed,0-2\na,c,Directed,1-0\na,b,Directed,1-0",
        "p1,p2,winner\n2,3,2\n1,3,1\n2,1,1",
        '*Vertices 3\n*Arcs :1 "beats"\n1 2\n*Arcs :2 "likes"\n2 3',
        '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}',
    ],
)
def test_what_is_a_guess_and_the_options_that_confirm_it(text, tmp_path, capsys):
    (path := tmp_path / "file").write_text(text, "utf-8")
    command = ["inspect", str(path), "--allow-undecided", "--json"]
    assert main(command) == 0
    out, err = capsys.readouterr()
    (guessed,) = json.loads(out)
    assert guessed["guessed"] is True
    assert err.count("is a guess.") == 1
    assert main([*command, "--strict"]) != 0
    flags = capsys.readouterr().err.rpartition("say so with ")[2].strip().rstrip(".")
    assert main([*command, "--strict", *shlex.split(flags)]) == 0
    assert json.loads(capsys.readouterr().out) == [guessed | {"guessed": False}]


def test_read_logs_a_guess_or_refuses_it(caplog):
    path = support.data("tables/visitor-first.csv")
    with caplog.at_level(logging.WARNING):
        tis.read(support.data("inputs/home-and-away.csv"), strict=True)
        tis.read(path)
    (record,) = caplog.records
    assert record.getMessage().endswith("is a guess. Line 2: Ash beat Birch, 92 to 91.")
    with pytest.raises(tis.InputError, match="--columns skip,first,score1,second,score2"):
        tis.read(path, strict=True)


@pytest.mark.parametrize("extension", [".txt", ".csv", ".matrix.csv", ".graphml", ".dot", ".d6"])
def test_our_own_exports_are_certain(tmp_path, extension):
    path, built = tmp_path / f"t{extension}", tis.realize({4, 2, -2})
    awkward = tis.Tournament(oracles.random_matrix(4, 1), ["#1", "50 %", "Home", "a, b"])
    last_is_a_bye = tis.Tournament([[0, 1], [0, 0]], ["a", "BYE"])
    for graph, step in (built, None), (built, 4), (awkward, None), (last_is_a_bye, None):
        tis.write(graph, path, step=step)
        (back,) = tis.read(path, allow_undecided=True, strict=True)
        assert step or back.arc_count == graph.arc_count


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        ("a,b,3,1", "ab"),
        ("winner,loser\na,b\nb,c\nwinner,loser\na,c", "ab ac bc"),
        ("[(0, 1), (2, 0)]", "01 20"),
        ("[1,] 0 1\n[2,] 0 0", "v1v2"),
        ("     a b\n[1,] 0 1\n[2,] 0 0", "ab"),
        ("Home,Away,Score\nb,a,0-1\n#1,a,1-0", "#1a ab"),
        ("Visitor,G,Home,G,,LOG\na,2,b,1,OT,2:25\nc,0,b,3,,2:31\na,4,c,1,,2:40", "ab ac bc"),
        ("Away,Home,Score1,Score2\na,b,2,1\nc,b,0,1", "ab bc"),
        ("Away,Home,Home score,Away score\na,b,1,2\nc,b,1,0", "ab bc"),
        ("Team 2,Team 1,Score 1,Score 2\na,b,1,2\nc,b,1,0", "ab bc"),
        ("Away,Home,H,A\na,b,1,2\nc,b,1,0", "ab bc"),
        ("Away,Home,A,H\na,b,2,1\nc,b,0,1", "ab bc"),
        ("Saison,source,target\n17-18,a,b\n18-19,b,c", "ab bc"),
        ("Tag,source,target\n3-10,a,b\n3-17,b,c\n3-24,a,c\n4-7,a,d", "ab ac ad bc"),
        ("Heim,Gast,Endstand\na,b,28:25\nc,b,19:22\na,c,21:20", "ab ac bc"),
        ("left,right,winner\na,b,L\nc,b,R", "ab bc"),
        ("left,right,result\nb,a,L\nc,b,L", "ab bc"),
        ("Opponent,Team,Result\nb,a,W\nb,c,L", "ab bc"),
        (",a,b,c\na,own goal,1,1\nb,0,7,1\nc,0,0,■■", "ab ac bc"),
        (",a,b,c\na,,,60\nb,40,,70\nc,40,30,", "ab ac bc"),
        (",a,b,c\na,0,,6\nb,2,0,7\nc,0,3,0", "ac bc"),
        (",a,b,c,d\na,,3,6,\nb,1,,7,2\nc,,,,5\nd,4,,,", "ab ac bc bd cd da"),
        ("Rows lose to columns\n,a,b\na,0,1\nb,0,0", "ba"),
        (",a,b,c,Siege\na,0,1,1,2\nb,0,0,1,1\nc,0,0,0,0", "ab ac bc"),
        (",a,b,c,Platz\na,0,1,1,1\nb,0,0,1,2\nc,0,0,0,3", "ab ac bc"),
        ("winner,loser\na,b\na,-\nb,-", "ab"),
        ("Away,Home,Score A,Score B\na,b,2,1\nc,b,0,1", "ab bc"),
        ("Away,Home,Wins1,Wins2\na,b,2,1\nc,b,0,1", "ab bc"),
        ("Visitor,Home,Points for,Points against\na,b,2,1\nc,b,0,1", "ab bc"),
        ("Team B,Team A,Score A,Score B\na,b,1,2\nc,b,1,0", "ab bc"),
        ("Away,Home,HG,AG\na,b,1,2\nc,b,1,0", "ab bc"),
        ("Away,,Score1,Score2\na,b,2,1\nb,c,2,1\na,c,2,1", "ab ac bc"),
        ("Home,Score,Away\na,2-1,b\nc,0-3,b\na,19:45,c", "ab bc"),
        ("Home,Score,Away\na,2:1,b\nc,0:3,b\na,08-24,c", "ab bc"),
        ("Home,Score,Away\na,21-09,b\nc,15-21,b", "ab bc"),
        ("Heim;Gast;Ergebnis\na;b;2:1 (0:1)\nc;b;0:3 (0:0)\na;c;1:1 (1:0)", "ab bc"),
        ("a 3 - 1 b\nb 2 - 0 c\nc 0 - 1 a", "ab ac bc"),
        ("a,3,:,1,b\nb,2,:,0,c\nc,0,:,1,a", "ab ac bc"),
        ("a v b 3 1\nb v c 2 0\nc v a 0 1", "ab ac bc"),
        ("Player 1,Player 2,Winner,Score\na,b,a,3-1\nc,b,b,3-0", "ab bc"),
        ("Player 1,Player 2,Loser\na,b,b\nc,b,c", "ab bc"),
        ("date,x,y,winner\n2024-03-01,b,a,a\n2024-03-02,b,c,b\n2024-03-03,c,a,a", "ab ac bc"),
        ("Tag,Heim,Gast,Ergebnis\n2024-03-01,1,2,4-0\n2024-03-02,3,2,2-4\nMai,1,3,1-0", "12 13 23"),
        (
            "round,a,b,winner\n1,3,4,4\n1,3,1,1\n3,1,4,4\n4,3,2,3\n4,1,2,1\n4,2,4,4",
            "12 13 32 41 42 43",
        ),
        ("winner,loser\na,b\na,BYE\nb,BYE", "ab"),
        ("winner,loser\na,Bye\nBye,b", "Byeb aBye"),
    ],
)
def test_ordinary_files(text, arcs):
    assert arcs_of(text) == arcs


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Datum,Anstoss,Home,Away\nMai,15:30,a,b\nMai,18:00,b,c", "no column says who won"),
        ("home,away,score\na,b,\nb,c,v", "no column says who won"),
        ("a,b,c\nb,c,d\nd,a,b\nc,d,a\na,c,d\nb,d,a", "Column 3 has names too"),
        ("Home,Score,Away\na,15:00,b\nb,12:30,c", "no column says who won"),
        ("a v b\nb v c\na v c", "no column says who won"),
        ("Home,Away,Score", "a header, but no games"),
        ("Away,PTS,Home,PTS\na,92,b,91\nb,#REF!,c,80\na,70,c,71", "Line 3 has “#REF!”"),
        ("Winner,Loser\na,b,c\nb,c", "Column 3 has names too"),
        (",a,b,c\na,,x,x\nb,,,x\nc,,,", "No cell of the matrix has a result"),
        ("{'a': 'b', 'b': 'c'}", "A dictionary"),
        ("a > b > c\nb > a > c", "more than two names"),
        (",a,b,c\na,,V5,V5\nb,D1,,V5\nc,D1,D2,", "Line 2 has “V5”"),
        ("a,,V5,V5\nb,D1,,V5\nc,D1,D2,", "Line 1 has “V5”"),
        ("0 1 1 1\n0 0 ja 1\n0 0 0 1\n0 0 0 0", "Line 2 has “ja”"),
    ],
)
def test_what_cannot_be_read_is_refused_for_its_cause(text, cause):
    with pytest.raises(tis.InputError, match=cause):
        opened(text)


@pytest.mark.parametrize(
    "rows",
    [
        "home,away,winner\na,b,a\na,c,",
        "home,away,score\na,b,1-0\na,c,P-P",
        "home,away,home goals,away goals\na,b,1,0\na,c,postponed,",
        "home,away,home wins,away wins\na,b,1,0\na,c,,",
    ],
)
def test_a_game_with_no_result_is_left_out_with_a_note(rows):
    file = opened(rows)
    assert "Left out: 1 game with no result, from line 3." in file.notes
    assert (file.graphs[0].arc_count, file.graphs[0].tied_count) == (1, 0)


def test_a_question_offers_the_right_reading():
    with pytest.raises(UnclearError) as caught:
        opened("Away,Home,Hall,x,y\na,b,7,2,1\nc,b,1,0,3\na,c,2,4,1")
    assert "--columns first,second,skip,score1,score2" in str(caught.value)


@pytest.mark.parametrize(
    ("text", "choices", "said"),
    [
        ("a b", {}, "Line 1: a beat b."),
        ("| winner | loser |\n|-|-|\n| a | b |", {}, "Line 3: a beat b."),
        ("home,away,score\na,b,1-1", {}, "Line 2: a tied with b (“1-1”)."),
        ("a,b,78,79", {}, "Line 1: b beat a, 79 to 78."),
        ("a,b,78,79", {"swap": True}, "Line 1: a beat b, 78 to 79."),
        ("a,x\nb,a", {"leave_out": "x"}, "Line 2: b beat a."),
        (",a,b\na,0,2\nb,5,0", {}, "Line 2: b beat a, 5 to 2."),
        (",a,b\na,0,2\nb,5,0", {"rows": "losers"}, "Line 2: a beat b, 5 to 2."),
        (",a,b\na,0,-3\nb,3,0", {}, "Line 2: b beat a, 3 to -3."),
        (",a,b\na,,L\nb,W,", {}, "Line 2: b beat a (“L”)."),
    ],
)
def test_a_row_is_said_back_as_it_was_read(text, choices, said):
    (graph,) = opened(text, report := Report(), **choices).graphs
    assert str(report.games[0]) == said
    winner = said.split()[2]
    assert "tied" in said or graph.scores[graph.names.index(winner)] == 1


@pytest.mark.parametrize(
    "text", ["a,b\nb,c\na,c", ",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0", "digraph{a->{b c};b->c}"]
)
def test_any_file_can_be_swapped_and_any_name_left_out(text):
    assert arcs_of(text, swap=True) == "ba ca cb"
    assert arcs_of(text, leave_out="b") == "ac"
    with pytest.raises(tis.InputError, match="no “z” to leave out"):
        opened(text, leave_out=["z"])


def test_a_hidden_sheet_is_read_only_when_asked_for():
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.active.append(("a", "b"))
    book.create_sheet("Old").append(("b", "a"))
    book["Old"].sheet_state = "hidden"
    book.save(out)
    assert (arcs_of(out.getvalue()), arcs_of(out.getvalue(), sheet="Old")) == ("ab", "ba")
    assert opened(out.getvalue()).guess


DISTRACTIONS = [
    lambda i, rng: f"{rng.randint(12, 21)}:{rng.choice(['00', '15', '30'])}",
    lambda i, rng: f"2:{rng.randint(20, 50)}",
    lambda i, rng: f"2024-03-{i + 1:02}",
    lambda i, rng: "18-19",
    lambda i, rng: i // 2 + 1,
    lambda i, rng: rng.randint(0, 1),
    lambda i, rng: rng.randint(0, 40),
    lambda i, rng: f"{rng.randint(0, 2)}-{rng.randint(0, 2)}",
    lambda i, rng: rng.choice(["H", "A", "W", "L", ""]),
]
FORMS = {
    "winner,loser": lambda a, b, x, y: (a, b) if x > y else (b, a),
    "home,away,home score,away score": lambda a, b, x, y: (a, b, x, y),
    "home,away,winner": lambda a, b, x, y: (a, b, a if x > y else b),
    "player,opponent,result": lambda a, b, x, y: (a, b, "W" if x > y else "L"),
    "white,black,result": lambda a, b, x, y: (a, b, "1-0" if x > y else "0-1"),
}


@pytest.mark.parametrize("form", FORMS)
def test_unknown_words_and_shuffled_and_distracting_columns(form):
    """Each gives the same graph, a question, or a marked guess."""
    seen = set()
    for seed in range(200):
        rng = random.Random(seed)
        pairs = [rng.sample(pair, 2) for pair in combinations("pqrstu"[: rng.randint(3, 6)], 2)]
        games = [(*pair, *rng.sample(range(6), 2)) for pair in pairs]
        extras = rng.sample(DISTRACTIONS, rng.randint(0, 3))
        titles = [
            title if title and rng.random() < 0.8 else "".join(rng.sample("kwzyxvqj", 5))
            for title in [*form.split(","), *(rng.choice(["", "Date", "Round"]) for _ in extras)]
        ]
        rows = [
            [*FORMS[form](*game), *(extra(i, rng) for extra in extras)]
            for i, game in enumerate(games)
        ]
        columns = rng.sample(range(len(titles)), len(titles))
        csv.writer(out := io.StringIO()).writerows(
            [row[c] for c in columns] for row in [titles, *rows]
        )
        try:
            file = opened(out.getvalue())
        except tis.InputError:
            seen.add("question")
            continue
        seen.add("guess" if file.guess else "certain")
        true = {(a, b) if x > y else (b, a) for a, b, x, y in games}
        assert file.guess or oracles.named_arcs(file.graphs[0]) == true, out.getvalue()
    assert {"question", "guess"} <= seen
    assert "certain" in seen or "opponent" in form


@pytest.mark.parametrize("extension", [".txt", ".csv", ".matrix.csv", ".graphml", ".dot"])
def test_an_exported_tie_does_not_come_back_as_missing(tmp_path, extension):
    (league,) = opened("home,away,score\na,b,1-1\nb,c,1-0\na,c,0-1").graphs
    tis.write(league, path := tmp_path / f"t{extension}")
    back = open_file(path, allow_undecided=True)
    assert (back.pair_notes, back.graphs[0].tied_count) == (("1 pair is undecided.",), None)
