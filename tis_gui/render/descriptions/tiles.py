"""A gallery's tile and the atlas, in words."""

from collections.abc import Mapping

import numpy as np

from tis_gui.core.basics.notation import counted, set_text, vertices
from tis_gui.explore.atlas import Atlas, AtlasCell, Quantity
from tis_gui.explore.gallery.exhibits import Exhibit
from tis_gui.render.descriptions.lists import sentences, some_of

_MOST_IN_A_TILE = 16
_IN_A_CELL = {
    Quantity.SMALLEST: "order {:,}",
    Quantity.ALGORITHM: "order {:,}",
    Quantity.BOUND: "the bound {:,}",
    Quantity.SHARE: "{} percent",
}


def tile_description(exhibit: Exhibit) -> str:
    """Its upsets, if those are what is drawn, and else each vertex's wins."""
    graph = exhibit.graph
    if exhibit.line:
        line = np.array(exhibit.line)
        backwards = np.argwhere(np.tril(graph.matrix[np.ix_(line, line)]))
        upsets = [
            f"{graph.label(one)} beats {graph.label(other)}" for one, other in line[backwards]
        ]
        return sentences(
            f"In a line: {some_of(exhibit.line, graph.label, len(line))}",
            f"Each beats the later ones, except that {some_of(upsets, str)}"
            if upsets
            else "Each beats all the later ones",
        )
    if graph.order > _MOST_IN_A_TILE:
        return f"{vertices(graph.order)} and {counted(sum(graph.scores), 'arc')}."
    wins = [
        f"{graph.label(vertex)} beats {some_of(beaten, graph.label, graph.order)}"
        for vertex in range(graph.order)
        if (beaten := np.flatnonzero(graph.matrix[vertex]).tolist())
    ]
    return sentences(vertices(graph.order), *wins)


def atlas_description(atlas: Atlas, cells: Mapping[tuple[int, int], AtlasCell]) -> str:
    """Its corner of small numbers."""

    def cell(place: tuple[int, int]) -> str:
        shown = cells[place].number_for(atlas.shows)
        value = "no tournament" if shown is None else _IN_A_CELL[atlas.shows].format(shown)
        return f"{set_text(cells[place].values)} has {value}"

    by_size = sorted(cells, key=lambda place: (max(place), place))
    claim = f"The claim is {atlas.claim}. {atlas.claim_report(cells)}" if atlas.read_claim() else ""
    return sentences(f"A grid of {atlas.size} by {atlas.size} sets", some_of(by_size, cell), claim)
