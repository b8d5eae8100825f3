"""Sample files, the questions that unclear files get, and the limits."""

import io
import zipfile
from itertools import combinations

import openpyxl
import pytest

import tis_gui as tis
from tis_gui.formats.pasted import looks_like_a_graph
from tis_gui.formats.reading import catalogue
from tis_gui.formats.reading.description import UnclearError
from tis_gui.formats.reading.files import open_file

import oracles
import support

SIDES = ["Ash", "Birch", "Cedar", "Elm", "Fir"]
ARCS = set(combinations(SIDES, 2)) - {("Ash", "Fir")} | {("Fir", "Ash")}
EXPECTED = [
    line.split("\t") for line in support.data("inputs/expected.tsv").read_text().splitlines()[1:]
]


@pytest.fixture
def path_of(tmp_path):
    def write(content):
        (tmp_path / "file").write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / "file"

    return write


@pytest.mark.parametrize(("name", "result"), EXPECTED)
def test_the_samples(name, result):
    path = support.data(f"inputs/{name}")
    if result == "tie":
        with pytest.raises(tis.InputError, match="Tied: Ash and Fir"):
            tis.read(path)
        assert sorted(tis.read(path, allow_undecided=True)[0].imbalances) == [-3, -2, 0, 2, 3]
    elif name == "no-header-ones.csv":
        with pytest.raises(tis.InputError, match=r"Column 3.*--columns first,second,result"):
            tis.read(path)
        assert oracles.named_arcs(tis.read(path, columns="first,second,result")[0]) == ARCS
    elif result == "unnamed":
        assert tis.read(path)[0].imbalances == (2, 2, 0, -2, -2)
    else:
        assert oracles.named_arcs(tis.read(path)[0]) == ARCS


@pytest.mark.parametrize(
    ("name", "undecided", "imbalances"),
    [
        ("baseball.csv", 0, [6, 2, 2, 0, 0, -4, -6]),
        ("norway2021.pgn", 5, [3, 2, 1, -1, -2, -3]),
        ("ex-sequence.txt", 2, [7, 7, 5, 3, 1, -1, -2, -4, -7, -9]),
        ("eng.1.csv", 55, [17]),
        ("season-1819.csv", 55, [17]),
    ],
)
def test_public_contests(name, undecided, imbalances):
    (graph,) = tis.read(support.public_file(f"{name}"), allow_undecided=True)
    assert graph.unjoined_count == undecided
    assert sorted(graph.imbalances, reverse=True)[: len(imbalances)] == imbalances


@pytest.mark.parametrize(
    ("text", "option", "choice", "arcs"),
    [
        (
            "a,b,1\nb,c,0\na,c,1",
            "--columns",
            {"columns": ["first", "second", "result"]},
            "ab cb ac",
        ),
        ("from,to,x\na,b,3\nb,a,1", "--columns", {"columns": "winner,loser,count"}, "ab"),
        ("home,away\na,b", "--columns", {"columns": "loser,winner"}, "ba"),
        (
            "home,away,winner\na,b,0\nb,c,1\na,c,0",
            "--columns",
            {"columns": "first,second,second-won"},
            "ab cb ac",
        ),
        (
            "home,away,hg,ag,winner\na,b,1,1,b",
            "--columns",
            {"columns": "first,second,skip,skip,who"},
            "ba",
        ),
    ],
)
def test_a_question_names_the_option_that_settles_it(path_of, text, option, choice, arcs):
    for allow in False, True:
        with pytest.raises(UnclearError, match=option):
            tis.read(path_of(text), allow_undecided=allow)
    assert oracles.named_arcs(tis.read(path_of(text), **choice)[0]) == set(map(tuple, arcs.split()))


def test_what_is_left_out_is_named(path_of):
    assert open_file(path_of("winner,loser,weather\na,b,rain")).notes == ("Left out: weather.",)


@pytest.mark.parametrize(
    "text",
    [
        "from,to,n\na,b,2\na,b,2\nb,a,3",
        "a b\na b\nb a",
        "from,to,wins,losses\na,b,2,0\nb,a,3,2",
        ",a,b\na,,4\nb,,",
    ],
)
def test_repeated_counts_add_up(path_of, text):
    assert oracles.named_arcs(tis.read(path_of(text))[0]) == {("a", "b")}


def test_a_first_row_of_data_is_no_title(path_of):
    graph = tis.read(path_of("Ash,Birch,in the rain\nBirch,Cedar\nAsh,Cedar\n"))[0]
    assert graph.arc_count == 3


def test_sheets(path_of):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for name, game in ("Men", ("a", "b")), ("Women", ("c", "d")):
        sheet = book.create_sheet(name)
        sheet.append(("winner", "loser"))
        sheet.append(game)
    book.save(out)
    with pytest.raises(UnclearError, match="--sheet Men or --sheet Women"):
        tis.read(path_of(out.getvalue()))
    assert tis.read(path_of(out.getvalue()), sheet="Women")[0].names == ("c", "d")
    with pytest.raises(tis.InputError, match="no sheet"):
        tis.read(path_of(out.getvalue()), sheet="x")


def graphml(label, head=""):
    nodes = (
        f'<node id="0"><data key="label">{label}</data></node><node id="1"><data '
        'key="label">b</data></node>'
    )
    return (
        f'{head}<graphml><graph edgedefault="directed">{nodes}<edge source="0" '
        'target="1"/></graph></graphml>'
    )


def test_graphml_labels_and_encodings(path_of):
    declared = graphml("Dvořák", '<?xml version="1.0" encoding="windows-1250"?>').encode("cp1250")
    assert tis.read(path_of(declared))[0].names == ("Dvořák", "b")
    assert tis.read(path_of(graphml("two\n  lines")))[0].names == ("two lines", "b")
    assert tis.read(path_of("Dvořák,b".encode("cp1250")), encoding="cp1250")[0].names == (
        "Dvořák",
        "b",
    )


def test_every_batch_of_a_catalogue_is_checked(path_of, monkeypatch):
    monkeypatch.setattr(catalogue, "_BATCH_CHARACTERS", 8)
    with pytest.raises(tis.InputError, match="line 21"):
        tis.read(path_of("&CWp_\n" * 20 + "&CWp?\n"))


def zipped(name, content):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, content)
    return out.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: graphml("a&amp;" * 100_000), "1,000 characters"),
        (lambda: "a" * 5000 + ",b", "1,000 characters"),
        (lambda: "a,b\n" + "x," * 600_000, "Line 2 is longer"),
        (lambda: "a" + "\u0301\u0323" * 100_000 + ",b", "30 accents"),
        (lambda: "[" * 100 + "]" * 100, "32 levels"),
        (lambda: "graph [ " + "a [ " * 100, "32 levels"),
        (lambda: "<graphml>" + "<a>" * 100, "32 levels"),
        (lambda: "digraph " + "{" * 33 + "}" * 33, "32 levels"),
        (lambda: "digraph {" + "a," * 1100 + "a -> " + "b," * 1100 + "b}", "200,000 edges"),
        (lambda: zipped("xl/worksheets/sheet1.xml", bytes(200_000_001)), "200 MB"),
        (
            lambda: zipped("xl/worksheets/sheet1.xml", '<c r="XFD1048576"><v>1</v></c>'),
            "10,000,000 cells",
        ),
    ],
)
def test_limits(path_of, make, cause):
    with pytest.raises(tis.LimitError, match=cause) as caught:
        tis.read(path_of(make()))
    assert len(str(caught.value)) < 200


@pytest.mark.parametrize(
    ("start", "name"),
    [
        (b"%PDF-1.4", "PDF"),
        (b"\x93NUMPY\x01", "NumPy"),
        (b"DL n=5\n", "UCINET"),
        (b"<html><table>", "web page"),
    ],
)
def test_a_known_format_is_named(path_of, start, name):
    with pytest.raises(tis.InputError, match=name):
        tis.read(path_of(start))


@pytest.mark.parametrize(
    "text",
    [
        "4\t2\t-2",
        "4\r\n2\r\n-2\r\n",
        "{4, 2,\n-2, -4}",
        "[4, 2, -2]",
        "(4, 2)",
        "4, x",
        "1,\n1,\n1",
        "3 1\n-1 -3",
    ],
)
def test_a_pasted_list_stays_a_list(text):
    assert not looks_like_a_graph(text)
