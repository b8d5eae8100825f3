"""A random graph written in each shape must come back, or give a question or a marked guess."""

import csv
import io
import json
import random
import zipfile
from itertools import combinations, islice, permutations, product

import networkx as nx
import numpy as np
import openpyxl
import pytest

import tis_gui as tis
from tis_gui.formats.pasted import looks_like_a_graph
from tis_gui.formats.reading.description import UnclearError
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.vocabulary import side_of

import oracles

pytestmark = pytest.mark.slow
PLAIN = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Oak", "Pine", "Yew"]
AWKWARD = [
    "Real Madrid",
    "O'Neil",
    "Zoë",
    "李",
    "Smith, J.",
    'The "Best"',
    "Draw FC",
    "A",
    "D",
    "H",
    "Winner",
    "x-1",
    "W",
    "Home",
    "Total",
]


def as_csv(rows, rng):
    out = io.StringIO()
    csv.writer(out, delimiter=rng.choice(",;\t")).writerows(rows)
    return out.getvalue()


def goals(result, rng):
    low = rng.randint(0, 3)
    return (low + (result > 0) * rng.randint(1, 3), low + (result < 0) * rng.randint(1, 3))


def pick(result, win, loss, draw):
    return win if result > 0 else loss if result < 0 else draw


def ordered(a, b, r):
    return (a, b) if r >= 0 else (b, a)


GAMES = {
    "Home,Away,Home goals,Away goals": lambda a, b, r, rng: (a, b, *goals(r, rng)),
    "team1,team2,score1,score2": lambda a, b, r, rng: (a, b, *goals(r, rng)),
    "player_a,player_b,a_wins,b_wins": lambda a, b, r, rng: (a, b, *goals(r, rng)),
    "from,to,wins,losses": lambda a, b, r, rng: (a, b, *goals(r, rng)),
    "HomeTeam,AwayTeam,FTR": lambda a, b, r, rng: (a, b, pick(r, "H", "A", "D")),
    "Team 1,Team 2,Score": lambda a, b, r, rng: (a, b, "{}-{}".format(*goals(r, rng))),
    "Heim,Gast,Ergebnis": lambda a, b, r, rng: (a, b, "{}:{}".format(*goals(r, rng))),
    "White,Black,Result": lambda a, b, r, rng: (
        a,
        b,
        pick(r, "1-0", "0-1", rng.choice(["1/2-1/2", "½-½"])),
    ),
    "white,black,outcome": lambda a, b, r, rng: (a, b, pick(r, 1, 0, 0.5)),
    "player,opponent,result": lambda a, b, r, rng: (a, b, pick(r, "W", "L", "D")),
    "source,target,result": lambda a, b, r, rng: (a, b, pick(r, "won", "lost", "tie")),
    "source,target,verdict": lambda a, b, r, rng: (a, b, pick(r, "win", "loss", "draw")),
    "source,target,flag": lambda a, b, r, rng: (a, b, pick(r, 1, 0, 0.5)),
    "model_a,model_b,winner": lambda a, b, r, rng: (a, b, pick(r, "model_a", "model_b", "tie")),
    "home,away,winner": lambda a, b, r, rng: (a, b, pick(r, a, b, "draw")),
    "home,away,margin": lambda a, b, r, rng: (a, b, r * rng.randint(1, 9)),
    "winner,loser,draw": lambda a, b, r, rng: (*ordered(a, b, r), str(r == 0).upper()),
    "winner,loser,result": lambda a, b, r, rng: (*ordered(a, b, r), "1-0" if r else "1/2-1/2"),
    "actor,recipient,frequency": lambda a, b, r, rng: (
        *ordered(a, b, r),
        abs(r) * rng.randint(1, 5),
    ),
}
MAY_ASK = {"source,target,flag"}
CELLS = {
    "bits": lambda r: pick(r, 1, 0, 0),
    "halves": lambda r: pick(r, 1, 0, "½"),
    "letters": lambda r: pick(r, "W", "L", "D"),
    "scores": lambda r: pick(r, "3-1", "0-2", "1-1"),
    "counts": lambda r: pick(r, 7, 2, 4),
    "shares": lambda r: pick(r, 0.7, 0.3, 0.5),
}


class Contest:
    def __init__(self, seed, pool=None, ties=True):
        self.rng = rng = random.Random(seed)
        pool = pool or (PLAIN + AWKWARD * (seed % 2))
        self.names = rng.sample(pool, rng.randint(4, 7))
        results = [1, 1, -1, -1, 0][: 4 + (ties and seed % 3 == 0)]
        self.games = [
            (*rng.sample(pair, 2), rng.choice(results)) for pair in combinations(self.names, 2)
        ]
        rng.shuffle(self.games)
        self.arcs = {ordered(a, b, r) for a, b, r in self.games if r}
        self.matrix = [[int((a, b) in self.arcs) for b in self.names] for a in self.names]

    def result(self, a, b):
        return ((a, b) in self.arcs) - ((b, a) in self.arcs)


@pytest.fixture
def reads(tmp_path):
    def read(content, **options):
        path = tmp_path / "file"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return tis.read(path, allow_undecided=True, **options)[0]

    return read


def comes_back(reads, contest, text):
    try:
        graph = reads(text)
    except UnclearError:
        return False
    if (oracles.named_arcs(graph), set(graph.names)) == (contest.arcs, set(contest.names)):
        return True
    with pytest.raises(tis.InputError, match="is a guess"):
        reads(text, strict=True)
    return False


@pytest.mark.parametrize("header", GAMES)
def test_lists_of_games(reads, header):
    opened = 0
    for seed in range(30):
        contest = Contest(seed)
        rng, titles = contest.rng, [*header.split(","), "Date", "Round"]
        rows = [
            [*GAMES[header](a, b, r, rng), f"2024-01-{i + 1:02}", i // 2 + 1]
            for i, (a, b, r) in enumerate(contest.games)
        ]
        columns = rng.sample(range(len(titles)), len(titles))
        # Then only their order says which side is first, or whose score is.
        if not side_of(titles[0]) or titles[2] in ("Score", "Result"):
            columns = [c for c in columns if c != 1] + [1]
        opened += comes_back(
            reads, contest, as_csv([[row[c] for c in columns] for row in [titles, *rows]], rng)
        )
    assert opened >= (0 if header in MAY_ASK else 30)


@pytest.mark.parametrize(
    "header",
    [
        "White,Black,Result",
        "team1,team2,score1,score2",
        "home,away,winner",
        "white,black,outcome",
        "player,opponent,result",
    ],
)
def test_lists_without_their_header(reads, header):
    opened = 0
    for seed in range(30):
        contest = Contest(seed, PLAIN)
        opened += comes_back(
            reads,
            contest,
            as_csv([GAMES[header](*game, contest.rng) for game in contest.games], contest.rng),
        )
    assert opened >= (
        0 if header.islower() and "winner" not in header and "result" not in header else 30
    )


@pytest.mark.parametrize("cells", CELLS)
@pytest.mark.parametrize(
    "form",
    [
        "shuffled",
        "numbered",
        "totals",
        "losers",
        "triangle",
        "no winless row",
        "no unbeaten column",
    ],
)
def test_crosstables(reads, cells, form):
    opened = 0
    for seed in range(12):
        contest = Contest(seed)
        rng, names = contest.rng, contest.names
        rows, columns = (
            list(names),
            rng.sample(names, len(names)) if form == "shuffled" else list(names),
        )
        if form.startswith("no "):
            sign = -1 if "row" in form else 1
            contest.arcs = {arc for arc in contest.arcs if names[1] not in arc} | {
                (names[1], x)[::sign] for x in names if x != names[1]
            }
            (rows if "row" in form else columns).remove(names[1])

        def cell(a, b, contest=contest, names=names):
            if a == b or (form == "triangle" and names.index(a) > names.index(b)):
                return (
                    0.5
                    if cells == "shares" and form != "triangle"
                    else ("X" if form == "numbered" else "")
                )
            return CELLS[cells](contest.result(b, a) if form == "losers" else contest.result(a, b))

        table = [[("loser\\winner" if form == "losers" else ""), *columns]] + [
            [a, *(cell(a, b) for b in columns)] for a in rows
        ]
        if form == "numbered":
            table = [["#", "Player", "Rating", *range(1, len(names) + 1), "Pts"]] + [
                [i, row[0], 1500 + i, *row[1:], 3] for i, row in enumerate(table[1:], 1)
            ]
        if form == "totals":
            table = [[*row, "Sum" if row is table[0] else 9] for row in table] + [
                ["Sum", *[9] * (len(names) + 1)]
            ]
        if form.startswith("no ") and cells in ("counts", "shares"):
            continue  # a side that wins some games has its row
        if (
            form == "triangle"
            and cells in ("counts", "bits")
            and (cells == "counts" or seed % 3 == 0)
        ):
            continue  # such a triangle cannot tell a loss, or a draw
        opened += comes_back(reads, contest, as_csv(table, rng)) - 1
    assert opened >= (-2 if form.startswith("no ") else 0)


PRINTED = {
    "numpy": lambda m: str(np.array(m)),
    "numpy's repr": lambda m: repr(np.array(m, np.uint8)),
    "floats": lambda m: str(np.array(m, float)),
    "booleans": lambda m: str(np.array(m, bool)),
    "Sage": lambda m: "\n".join(f"[{' '.join(map(str, row))}]" for row in m),
    "Mathematica": lambda m: str(m).replace("[", "{").replace("]", "}"),
    "MATLAB": lambda m: f"A = [{'; '.join(' '.join(map(str, row)) for row in m)}];",
    "JSON": lambda m: json.dumps(m, indent=1),
    "R": lambda m: (
        "     "
        + " ".join(f"[,{j + 1}]" for j in range(len(m)))
        + "".join(f"\n[{i + 1},]    {'    '.join(map(str, row))}" for i, row in enumerate(m))
    ),
    "sizes": lambda m: f"{len(m)} {len(m)}\n" + "\n".join(" ".join(map(str, row)) for row in m),
    "showg": lambda m: (
        f"Graph 1, order {len(m)}.\n"
        + "".join(
            f"  {i} : {' '.join(map(str, np.flatnonzero(row)))};\n" for i, row in enumerate(m)
        )
    ),
}


@pytest.mark.parametrize("form", PRINTED)
def test_printed_matrices(reads, form):
    for seed in range(9):
        matrix = Contest(seed).matrix
        text = PRINTED[form](matrix)
        assert reads(text).to_numpy().tolist() == matrix, text
        assert looks_like_a_graph(text), text


def markdown(contest):
    rows = [
        ["", *contest.names],
        *([f"**{a}**", *row] for a, row in zip(contest.names, contest.matrix, strict=True)),
    ]
    rows.insert(1, [":-:"] * len(rows[0]))
    return "".join(f"| {' | '.join(map(str, row))} |\n" for row in rows)


def through(write):
    def text(contest):
        graph, out = nx.DiGraph(), io.BytesIO()
        graph.add_nodes_from(contest.names)
        for a, b in sorted(contest.arcs):
            graph.add_edge(a, b, weight=3)
            graph.add_edge(b, a, weight=1)
        write(graph, out)
        return out.getvalue()

    return text


def workbook(contest):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes on the league"])
    sheet = book.create_sheet("Results")
    for row in [
        ("Home", "Away", "Home score", "Away score"),
        *((a, b, *goals(r, contest.rng)) for a, b, r in contest.games),
    ]:
        sheet.append(row)
    book.save(out)
    return out.getvalue()


def open_document_sheet(contest):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = [("winner", "loser"), *sorted(contest.arcs)]
    body = "".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in rows
    )
    body += (
        '<table:table-row table:number-rows-repeated="1000000"><table:table-cell '
        'table:number-columns-repeated="1024"/></table:table-row>'
    )
    spaces = " ".join(
        f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"'
        for x in ("office", "table", "text")
    )
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet><table:table "
            f'table:name="S">{body}</table:table></office:spreadsheet></office:body></office:document-content>',
        )
    return out.getvalue()


NAMED = {
    "arrows": lambda c: "\n".join(
        f"{a} {c.rng.choice(['->', '>', 'beats', '→'])} {b}" for a, b in sorted(c.arcs)
    ),
    "tuples": lambda c: repr(sorted(c.arcs)),
    "Mathematica's rules": lambda c: (
        "{" + ", ".join(f'"{a}" -> "{b}"' for a, b in sorted(c.arcs)) + "}"
    ),
    "sizes": lambda c: (
        f"{len(c.names)},{len(c.arcs)}\n" + "".join(f"{a},{b}\n" for a, b in sorted(c.arcs))
    ),
    "Markdown": markdown,
    "records": lambda c: json.dumps([{"loser": b, "winner": a} for a, b in sorted(c.arcs)]),
    "node-link": lambda c: json.dumps(
        nx.node_link_data(nx.DiGraph(sorted(c.arcs)), edges=c.rng.choice(["links", "edges"]))
    ),
    "GML": through(nx.write_gml),
    "Pajek": through(nx.write_pajek),
    "GEXF": through(nx.write_gexf),
    "GraphML": through(nx.write_graphml),
    "DOT": lambda c: (
        "/* a league */ digraph { edge [color=red]; "
        + " ".join(f'"{a}" -> {{"{b}"}};' for a, b in sorted(c.arcs))
        + "}"
    ),
    "PGN": lambda c: "".join(
        f'[Event "x"]\n[White "{a}"]\n[Black "{b}"]\n[Result '
        f'"{pick(r, "1-0", "0-1", "")}"]\n\n1. e4 {{[%clk 1:00]}} *\n\n'
        for a, b, r in c.games
    ),
    "xlsx": workbook,
    "ods": open_document_sheet,
}


@pytest.mark.parametrize("form", NAMED)
def test_other_forms_with_names(reads, form):
    for seed in range(4):
        contest = Contest(seed, [*PLAIN, "Real Madrid", "Dvořák"], ties=False)
        assert comes_back(reads, contest, NAMED[form](contest))


@pytest.mark.parametrize("form", [*NAMED, *PRINTED])
def test_damage_gives_only_our_own_error(reads, form):
    rng, contest = random.Random(form), Contest(1, PLAIN, ties=False)
    whole = NAMED[form](contest) if form in NAMED else PRINTED[form](contest.matrix)
    whole, refused = whole if isinstance(whole, bytes) else whole.encode(), 0
    for _ in range(25 if form == "DOT" else 120):
        data, start = bytearray(whole), rng.randrange(len(whole))
        data[start : start + rng.choice([0, 1, 3, 9, 999])] = rng.choices(
            b'01,;: \n"[]{}()<>-*a', k=rng.randint(0, 3)
        )
        try:
            reads(bytes(data))
        except tis.TisError:
            refused += 1
    assert refused


@pytest.mark.parametrize("extension", [".txt", ".csv", ".matrix.csv", ".graphml", ".dot"])
def test_what_we_write_reads_back_whatever_the_names(tmp_path, extension):
    sets = [value for value in vars(vocabulary).values() if isinstance(value, frozenset)]
    words = sorted(
        {word for words in sets for word in words if word}
        | {
            "Team1",
            "Team2",
            "graph",
            "[",
            "(a",
            "b)",
            "*vertices",
            "2-1",
            "1",
            "2",
            "3",
            "V1",
            "V2",
            "->",
            "beats",
            "Source",
            "Target",
            "Type",
            "Directed",
        }
    )
    rng, path = random.Random(extension), tmp_path / f"t{extension}"
    for seed in range(400):
        pool = (
            words
            if seed % 2
            else sorted(rng.choice(sets) - {""} | vocabulary.LOSERS | vocabulary.SECOND_SIDES)
        )
        names = [rng.choice([str, str.title])(word) for word in rng.sample(pool, rng.randint(1, 5))]
        if len(set(names)) == len(names):
            graph = tis.Tournament(oracles.random_matrix(len(names), seed), names)
            tis.write(graph, path)
            assert list(tis.read(path)) == [graph], path.read_text("utf-8")


@pytest.mark.parametrize(
    "names",
    [
        ["White", "Black"],
        ["Team1", "Team2", "x"],
        ["actor", "recipient"],
        ["home", "away", *map(str, range(200))],
    ],
    ids=len,
)
def test_edge_lists_of_the_first_release_with_header_words(reads, names):
    graph = tis.Tournament(np.triu(np.ones((len(names),) * 2, int), 1), names)
    assert reads("".join(f"{a} {b}\n" for a, b in combinations(names, 2))) == graph


@pytest.mark.parametrize("extension", [".txt", ".csv", ".matrix.csv", ".graphml", ".dot", ".d6"])
def test_our_own_non_tournaments_reopen(tmp_path, extension):
    near = list(tis.algorithm_steps({6, -10}))[-1].result
    tis.write(near, path := tmp_path / f"t{extension}")
    with pytest.raises(tis.InputError, match=r"--allow-undecided.*allow_undecided=True"):
        tis.read(path)
    assert tis.read(path, allow_undecided=True)[0] == near
    tis.write(tis.realize({4, 2, -2}), path, step=4)
    assert tis.read(path, allow_undecided=True)[0].order == (
        9 if extension in (".txt", ".csv") else 10
    )


@pytest.mark.parametrize("order", [2, 3, 4])
def test_every_small_tournament_in_every_bare_shape(order, tmp_path):
    """Here a row of results can look like a header, or like the sizes."""
    pairs, path = list(combinations(range(order), 2)), tmp_path / "a.txt"
    for flips in product((1, -1), repeat=len(pairs)):
        arcs = [pair[::flip] for pair, flip in zip(pairs, flips, strict=True)]
        square = [[int((a, b) in arcs) for b in range(order)] for a in range(order)]
        for rows in square, [[order], *square], ["ABCD"[:order], *square]:
            path.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))
            assert next(iter(tis.read(path))).matrix.tolist() == square, rows
        for listed in islice(permutations(arcs), 6):
            for names, weight in ("1234", ""), ("0123", ""), ("ABCD", ",1"):
                path.write_text("".join(f"{names[a]},{names[b]}{weight}\n" for a, b in listed))
                if order == 3 and names == "0123" and listed[:2] == ((0, 2), (1, 0)):
                    continue  # this is also a matrix with its rows' names, so it gets a question
                (graph,) = tis.read(path)
                wanted = {(names[a], names[b]) for a, b in arcs}
                assert set(graph.to_networkx().edges) == wanted, listed
