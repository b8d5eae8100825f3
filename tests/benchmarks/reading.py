"""Reading files: against networkx and numpy, and against a file of a tenth of the size."""

import json
import tempfile
from contextlib import suppress
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import tis_gui as tis

from measuring import at_most, median_seconds, set_of_order

_GRAPHML = (
    '<graphml><key id="l" attr.name="label"/><graph edgedefault="directed">'
    '<node id="a"><data key="l">{}</data></node></graph></graphml>'
)
AWKWARD = {
    "one long label.graphml": lambda size: _GRAPHML.format("a&amp;" * (size // 6)),
    "blank lines.txt": lambda size: "\n" * size + "a b",
    "one line.txt": lambda size: "a " * (size * 5),
    "combining marks.txt": lambda size: "b a" + "\u0301\u0316" * (size // 4),
}


def games(graph, pattern):
    return "".join(pattern.format(*arc) for arc in graph.edges)


def workbook(graph, path):
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in ("winner", "loser"), *graph.edges:
        sheet.append(row)
    book.save(path)


def texts(make):
    return lambda graph, path: path.write_text(make(graph), "utf-8")


WRITERS = {
    "csv": texts(lambda g: "home,away,score\n" + games(g, "{},{},2-1\n")),
    "pgn": texts(lambda g: games(g, '[White "{}"]\n[Black "{}"]\n[Result "1-0"]\n\n1-0\n\n')),
    "json": texts(lambda g: json.dumps(nx.node_link_data(g, edges="links"))),
    "dot": lambda graph, path: tis.write(tis.Tournament(nx.to_numpy_array(graph)), path),
    "gml": nx.write_gml,
    "net": lambda graph, path: nx.write_pajek(nx.DiGraph(graph.edges), path),
    "gexf": nx.write_gexf,
    "graphml": nx.write_graphml,
    "xlsx": workbook,
}


def read_or_refuse(path):
    with suppress(tis.TisError):
        list(tis.read(path))


def rows():
    with tempfile.TemporaryDirectory() as name:
        for label, file, peer_name, peer in (
            (
                "an edge list",
                "a.txt",
                "`read_edgelist`",
                partial(nx.read_edgelist, create_using=nx.DiGraph),
            ),
            (
                "a matrix",
                "a.matrix.csv",
                "`numpy.genfromtxt`",
                partial(np.genfromtxt, delimiter=","),
            ),
        ):
            tis.write(tis.realize(set_of_order(1000)), path := Path(name, file))
            ours = median_seconds(lambda path=path: list(tis.read(path)), 3)
            theirs = median_seconds(partial(peer, path), 3)
            yield at_most(f"Read {label}, order 1,000", ours, peer_name, theirs, 2)

        growth = []
        for ending, write in WRITERS.items():
            path, times = Path(name, f"b.{ending}"), []
            for order in 76, 240:  # 2,850 and 28,680 games
                write(tis.realize(set_of_order(order)).to_networkx(), path)
                assert next(iter(tis.read(path))).order == order
                times.append(median_seconds(partial(read_or_refuse, path), 3))
            growth.append((times[1] / times[0], *times, ending))
        _, small, large, ending = max(growth)
        work = f"Read 28,680 games, worst of {len(growth)} formats ({ending})"
        yield at_most(work, large, "2,850 games", small, 15)

        slowest = []
        for file, make in AWKWARD.items():
            (path := Path(name, file)).write_text(make(9_900_000), "utf-8")
            slowest.append((median_seconds(partial(read_or_refuse, path), 1), path.stem))
        tis.write(tis.realize(set_of_order(1400)), plain := Path(name, "plain.txt"))
        peer = median_seconds(partial(read_or_refuse, plain), 1)
        work = f"Read or refuse 10 to 99 MB of nonsense, slowest ({max(slowest)[1]})"
        yield at_most(work, max(slowest)[0], "a plain list of 10 MB", peer, 2)
