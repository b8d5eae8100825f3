"""Two spellings, remarks, whose a score is, headings, totals, and what is refused."""

import io
import json
import random
import string
import struct
import time
import zipfile
from itertools import combinations, product

import openpyxl
import pytest

import tis_gui as tis
from tis_gui.cli import main
from tis_gui.core.basics.progress import silent
from tis_gui.formats.reading import workbook_errors
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.files import open_data
from tis_gui.formats.text.likeness import alike_names

import oracles
import support

EXPECTED = support.data("table-samples/expected.tsv").read_text().splitlines()[1:]
TRUE = "Ash:-2 Birch:4 Cedar:0 Dale:0 Elm:-2"


def opened(text, report=None, **choices):
    data = text if isinstance(text, bytes) else text.encode()
    return open_data(data, "", Reading.of(**choices), report or Report(), allow_undecided=True)


def sample(name):
    return support.data(f"table-samples/{name}").read_text("utf-8")


def imbalances(file):
    (graph,) = file.graphs
    return " ".join(sorted(map("{}:{}".format, graph.names, graph.imbalances)))


def arcs_of(text):
    return " ".join(sorted(map(">".join, oracles.named_arcs(opened(text).graphs[0]))))


def with_spellings(usual, rare):
    return sample("spelling-case.csv").replace("Ash", f'"{usual}"').replace("ash,", f'"{rare}",')


@pytest.mark.parametrize(("name", "outcome", "true"), [line.split("\t") for line in EXPECTED])
def test_the_samples(name, outcome, true):
    file = opened(sample(name))
    assert file.guess if outcome == "flagged" else imbalances(file) == true


@pytest.mark.parametrize(
    ("usual", "rare"),
    [
        *(("Ash", rare) for rare in ("ASH", "Ash.", "Ahs", "sAh", "Ashh", "Asj", "Åsh", "Ash FC")),
        ("Carlsen, Magnus", "Magnus Carlsen"),
        ("Carlsen, Magnus", "Carlsen, M."),
        ("O'Neil", "ONeil"),
        ("Team A", "team a"),
        ("Schalke 04", "Shalke 04"),
    ],
)
def test_two_spellings_are_a_guess_and_can_be_merged(usual, rare):
    text = with_spellings(usual, rare)
    assert opened(text).guess
    merged = opened(text, spellings="merge")
    assert not merged.guess
    assert imbalances(merged) == " ".join(
        sorted([f"{usual}:-2", "Birch:4", "Cedar:0", "Dale:0", "Elm:-2"])
    )
    kept = opened(text, spellings="keep")
    assert not kept.guess
    assert kept.graphs[0].order == 6


@pytest.mark.parametrize(
    ("one", "other"),
    [("v1", "v2"), ("v12", "v21"), ("Team A", "Team B"), ("TeamA", "TeamB"), ("Ajax", "Ajax II")],
)
def test_numbered_names_are_not_alike(one, other):
    assert not opened(with_spellings(one, other)).guess


@pytest.mark.parametrize(("rare", "game"), [("ash", "Ash,ash"), ("Ahs", "Ahs,Dale")])
def test_alike_names_whose_games_do_not_fit_are_two_sides(rare, game):
    assert opened(with_spellings("Ash", rare)).guess
    assert not opened(f"{with_spellings('Ash', rare)}{game}\n").guess


def test_three_spellings_in_a_double_round_robin():
    games = [f"{a} beats {b}" for a, b in combinations(["Ash", "Birch", "Cedar", "Dale"], 2)] * 2
    text = "\n".join(games).replace("Ash", "ash", 1).replace("Ash", "Ahs", 1)
    assert imbalances(opened(text, spellings="merge")) == "Ash:3 Birch:1 Cedar:-1 Dale:-3"


def test_the_option_of_the_command_and_of_read(capsys):
    path = support.data("table-samples/two-spellings.pgn")
    assert main(["inspect", str(path)]) == 2
    assert "--spellings merge" in capsys.readouterr().err
    assert main(["inspect", str(path), "--spellings", "merge", "--strict", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)[0]["order"] == 5
    assert tis.read(path, spellings="merge", strict=True)[0].is_tournament
    with pytest.raises(tis.InputError, match="“Ash, A” may be “Ash”"):
        tis.read(path, allow_undecided=True, strict=True)


def test_thousands_of_names_are_compared_quickly():
    rng = random.Random(0)
    names = ["".join(rng.choices(string.ascii_lowercase, k=12)) for _ in range(5000)]
    names += ["team" + "".join(end) for end in product("abcdefghijklmnop", repeat=3)]
    start = time.process_time()
    assert alike_names(names, silent) == []
    assert time.process_time() - start < 5


@pytest.mark.parametrize(
    ("title", "remark", "usual", "is_guess"),
    [
        ("Notes", "4-3 on penalties", "fine", True),
        ("Round", "Final, won by Birch", "Group", True),
        ("Event", "shoot-out", "", True),
        ("Date", "2 May", "1 May", False),
        ("Venue", "Elm Park", "Elm Park", False),
        ("Notes", "", "rain", False),
    ],
)
def test_a_remark_beside_a_tie(title, remark, usual, is_guess):
    rows = f'Elm,Birch,1-1,"{remark}"\nElm,Ash,2-0,{usual}\nAsh,Birch,0-1,{usual}'
    assert bool(opened(f"Home,Away,Score,{title}\n{rows}").guess) == is_guess


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("away-score-home-score.csv", "Away,Score,Home,Score.1"),
        ("away-score-home-score.csv", "Black,Result,White,Result"),
        ("away-score-home-score.csv", "Team B,Wins,Team A,Wins"),
        ("away-score-home-score.csv", "Opponent,Goals,Team,Goals"),
        ("opponent-for-against.csv", "Opp,Club,GF,GA"),
        ("opponent-for-against.csv", "Opponent,Team,Team score,Opponent score"),
        ("opponent-for-against.csv", "Opponent,Team,Score,Opponent score"),
        ("black-before-white.csv", "Black player,White player,Score"),
        ("initials.csv", "Lose,Win"),
        ("one-cell.csv", "Spiel,Ergebnis"),
        ("one-cell.csv", "Home - Away,Score"),
        ("one-cell.csv", ""),
    ],
)
def test_other_titles(name, header):
    _, *rows = sample(name).split("\n")
    assert imbalances(opened("\n".join([header, *rows]))) == TRUE


@pytest.mark.parametrize("between", [" v ", " vs. ", " – ", "-", " @ "])
def test_other_marks_between_the_sides(between):
    assert imbalances(opened(sample("one-cell.csv").replace(" - ", between))) == TRUE


@pytest.mark.parametrize(
    "text",
    [
        "Loser,Pts,Winner,Pts\nElm,1,Ash,2\nFir,0,Elm,3",
        "Date,Game\n1 May,Ash 2-1 Elm\n2 May,Fir 0-1 Elm\n3 May,Elm 1-0 Fir",
        "Match,Winner\nAsh v Elm,Ash\nFir v Elm,Elm\nElm v Fir,Elm",
        "Match,Winner,Loser\nAsh v Elm,Ash,Elm\nElm v Fir,Elm,Fir",
        "Runde 1\nAsh Elm\nElm Fir\nRunde 2\nAsh Elm",
        "Round 1\nAsh Elm\nRound 2\nElm Fir\nRound 3\nAsh Elm",
        "Round 1\nAsh 2-1 Elm\nRound 2\nFir 0-1 Elm",
        "== 1st round ==\nAsh 2-1 Elm\nElm 1-0 Fir\n== 2nd round ==\nFir 0-1 Elm",
        "Winner,Loser\nSemi-final,\nElm,Fir\nFinal,\nAsh,Elm",
        "Home,Away,Score\n2024-05-01\nAsh,Elm,2-1\n2024-05-08\nFir,Elm,0-1",
        "Round 1\nAsh - Elm,2-1\nElm - Fir,1-0\nRound 2\nFir - Elm,0-1",
    ],
)
def test_fixtures_and_headings(text):
    assert arcs_of(text) == "Ash>Elm Elm>Fir"


def test_names_of_several_words_under_headings_with_dates():
    first = "Round 1 - 3 May\nOld Oak 2-1 Elm\nAsh 1-0 Fir"
    second = "Round 2 - 10 June\nAsh 2-0 Old Oak\nElm 1-0 Fir"
    assert arcs_of(f"{first}\n{second}") == "Ash>Fir Ash>Old Oak Elm>Fir Old Oak>Elm"


def test_names_with_hyphens_stay_whole():
    assert arcs_of("Li-Na,Bo\nNa-Li,Bo\nLi-Na,Na-Li") == "Li-Na>Bo Li-Na>Na-Li Na-Li>Bo"


@pytest.mark.parametrize("total", ["Grand Total", "Gesamtergebnis", "総計"])
def test_the_totals_of_a_pivot_table_with_a_winless_and_an_unbeaten_side(total):
    rows = "Ash,1,1,1,3\nElm,,1,1,2\nFir,,,1,1"
    text = f"Count,Loser\nWinner,Elm,Fir,Oak,{total}\n{rows}\n{total},1,2,3,6"
    assert imbalances(opened(text)) == "Ash:3 Elm:1 Fir:-1 Oak:-3"


def test_the_totals_may_stand_before_the_names():
    rows = [line.rpartition(",") for line in sample("pivot.csv").splitlines()]
    assert imbalances(opened("\n".join(f"{last},{rest}" for rest, _, last in rows))) == TRUE


def test_an_unbeaten_side_is_no_row_of_totals():
    text = ",a,b,c\na,0,1,0\nb,0,0,1\nc,1,0,0\nd,1,1,1"
    assert imbalances(opened(text)) == "a:-1 b:-1 c:-1 d:3"


def test_a_workbooks_row_of_errors_gets_a_note():
    book, out = openpyxl.Workbook(), io.BytesIO()
    sheet = book.create_sheet("Games")
    for row in ("Winner", "Loser"), ("a", "b"), ("#N/A", "#N/A"), ("b", "c"), ("a", "c"):
        sheet.append(row)
    book.save(out)
    file = opened(out.getvalue())
    assert file.guess
    assert "Errors such as #N/A were read as empty cells, on line 3." in file.notes


def test_errors_in_ods_and_xlsb():
    def zipped(parts):
        with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
            for name, part in parts.items():
                archive.writestr(name, part)
        return out.getvalue()

    content = '<table:table ><table:table-row table:number-rows-repeated="2"><table:table-row>'
    ods = {"content.xml": content + '<table:table-cell calcext:value-type="error">'}
    assert workbook_errors.error_rows(zipped(ods), 0) == [3]
    xlsb = {
        "xl/workbook.bin": b"\x9c\x01\x0e" + struct.pack("<3I", 0, 1, 1) + b"r\0",
        "xl/_rels/workbook.bin.rels": '<Relationship Id="r" Target="worksheets/sheet1.bin"/>',
        "xl/worksheets/sheet1.bin": b"\0\x04\x02\0\0\0" + b"\x03\x09" + bytes(8) + b"\x2a",
    }
    assert workbook_errors.error_rows(zipped(xlsb), 0) == [3]


TRF_LINE = "001    {0} m    Player {0}                          2100 NOR     1.0    {0}     3 w 1\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# FILE NAME: a.soc\n# DATA TYPE: soc\n3: 1,2\n2: 2,1\n", "ballots"),
        ("3: 1,2,3\n2: 2,{1,3}\n1: 3,2,1\n", "ballots"),
        ("3\n1,Ash\n2,Elm\n3,Fir\n5,5,2\n3,1,2,3\n2,2,1,3\n", "ballots"),
        ('3 1\n4 1 2 3 0\n2 3 1 0\n0\n"Ash"\n"Elm"\n"Fir"\n"Vote"\n', "ballots"),
        ("012 Open\n" + TRF_LINE.format(1) + TRF_LINE.format(2), "chess federation"),
        ("1,Ash,4w1,3b1,2w½\n2,Elm,3w1,4b1,1b½\n3,Fir,2b0,1w0,4w1\n", "chess federation"),
        ("1|Ash|W 4|W 3|D 2\n2|Elm|W 3|W 4|D 1\n3|Fir|L 2|L 1|W 4\n", "chess federation"),
        ("Winner,Loser,Wins\na,b,1e308\na,b,1e308", "too large a number"),
        ("Home,Away,Home goals,Away goals\na,b,1e999,1e999", "too large a number"),
        (",a,b,c\na,0,1e308,1e999\nb,1e308,0,1\nc,1,2,0", "too large a number"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(tis.InputError, match=cause):
        opened(text)


def test_a_wide_table_of_repeated_names_is_quick_and_reports_progress():
    text = (",".join(f"c{i}" for i in range(4000)) + "\n") * 30
    times = [time.process_time()]
    assert opened(text, Report(lambda *_: times.append(time.process_time()))).guess
    assert times[-1] - times[0] < 3
    assert time.process_time() - times[-1] < 1


def test_a_slip_of_case_in_the_pair_that_met_most(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("Winner,Loser\nBirch,Ash\nash,Birch\nash,Birch\nAsh,Cedar\nBirch,Cedar\n")
    with pytest.raises(tis.InputError, match="two spellings"):
        tis.read(path, strict=True, allow_undecided=True)
    assert sorted(tis.read(path, spellings="merge")[0].imbalances) == [-2, 0, 2]


def test_the_pivot_of_a_transitive_tournament(tmp_path):
    rows = "Ash,1,1,1,3", "Birch,,1,1,2", "Cedar,,,1,1", "Grand Total,1,2,3,6"
    path = tmp_path / "a.csv"
    path.write_text("\n".join(["Row Labels,Birch,Cedar,Dale,Grand Total", *rows]))
    assert tis.read(path)[0].imbalances == (3, 1, -1, -3)
