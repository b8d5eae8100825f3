"""Drawing and exporting, against networkx with matplotlib."""

import tempfile
from pathlib import Path

import networkx as nx
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PySide6.QtGui import QGuiApplication

import tis_gui as tis
from tis_gui.documents.arrangement import Arrangement
from tis_gui.render.backends.output import OutputSettings
from tis_gui.render.backends.painted import rendered
from tis_gui.render.figures.look import Look
from tis_gui.render.scene import round_view
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

from measuring import faster, median_seconds, seconds, set_of_order

PIXELS = 800


def by_matplotlib(graph, path=None, pixels=PIXELS):
    figure = Figure((8, 8), dpi=pixels / 8)
    canvas = FigureCanvasAgg(figure)
    nx.draw_circular(graph, ax=figure.add_subplot(), with_labels=True)
    figure.savefig(path) if path else canvas.draw()


def rows():
    _application = QGuiApplication([])
    by_matplotlib(nx.DiGraph([(0, 1)]))
    settings = OutputSettings("", "#ffffff", PIXELS, 96)
    for order in 50, 100:
        tournament = tis.realize(set_of_order(order))
        run, graph = Run.of(tournament), tournament.to_networkx()
        peer = seconds(lambda graph=graph: by_matplotlib(graph))
        look = Look(arrangement=Arrangement(every_arc=True))
        ours = median_seconds(
            lambda r=run, k=look: rendered(round_view(Frame(r), k).figure, settings), 15
        )
        yield faster(f"Full redraw, order {order}, every arc", ours, "`draw_circular`", peer, 100)

    with tempfile.TemporaryDirectory() as name:
        png, text = Path(name, "t.png"), Path(name, "t.txt")
        small, large = tis.realize(set_of_order(50)), tis.realize(set_of_order(2000))
        graph = small.to_networkx()
        ours = median_seconds(lambda: tis.write(small, png, width=1600, every_arc=True), 7)
        yield faster(
            "PNG, order 50, every arc, 1,600 pixels",
            ours,
            "`savefig`",
            seconds(lambda: by_matplotlib(graph, png, 1600)),
            10,
        )
        graph = large.to_networkx()
        peer = median_seconds(lambda: nx.write_edgelist(graph, text, data=False), 3)
        yield faster(
            "Edge list, order 2,000",
            median_seconds(lambda: tis.write(large, text), 7),
            "`write_edgelist`",
            peer,
            10,
        )
