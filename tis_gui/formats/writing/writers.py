"""Graph files. Each writer yields its text a row of the matrix at a time, so memory is bounded."""

from collections.abc import Collection, Iterator, Sequence
from html import escape
from itertools import chain
from typing import NamedTuple

import numpy as np

from tis_gui.core.graphs.tournament import Array, OrientedGraph, default_names
from tis_gui.formats.text.names import (
    ENCODED_MARK,
    ONE_VERTEX_MARK,
    ONLY_VERTEX_TITLE,
    needs_encoding,
    percent_encoded,
    spreadsheet_cell,
)


class PlacesAndMarks(NamedTuple):
    """What a graph file can carry of the picture."""

    positions: Array
    marked_vertices: frozenset[int] = frozenset()
    marked_pairs: frozenset[tuple[int, int]] = frozenset()


UNPLACED = PlacesAndMarks(np.zeros((0, 2)))


def _arc_lines(
    graph: OrientedGraph,
    starts: Sequence[str],
    ends: Sequence[str],
    marked: Collection[tuple[int, int]] = (),
    marked_ends: Sequence[str] = (),
) -> Iterator[str]:
    """starts[i] + ends[j] for each arc i → j, or + marked_ends[j] if its pair is marked."""
    endings = np.array(ends, object)
    for i, (start, row) in enumerate(zip(starts, graph.matrix, strict=True)):
        others = [sum(pair) - i for pair in marked if i in pair and max(pair) < graph.order]
        own = endings.copy() if others else endings
        own[others] = [marked_ends[j] for j in others]
        beaten = own[row.view(bool)].tolist()
        yield start + start.join(beaten) if beaten else ""


def edge_list(graph: OrientedGraph, placed: PlacesAndMarks) -> Iterator[str]:
    names: Sequence[str] = graph.names
    if graph.warning:
        yield f"# {graph.warning}\n"
    if any(map(needs_encoding, names)):
        names = [percent_encoded(name) for name in names]
        yield ENCODED_MARK + "\n"
    if graph.order == 1:
        yield f"{ONE_VERTEX_MARK}{names[0]}\n"
    yield from _arc_lines(graph, [name + " " for name in names], [name + "\n" for name in names])


def gephi_csv(graph: OrientedGraph, placed: PlacesAndMarks) -> Iterator[str]:
    cells = [spreadsheet_cell(name) for name in graph.names]
    note = f",{graph.warning}" if graph.warning else ""
    last = ",Note" if note else ""
    if graph.order == 1 and graph.names != default_names(1):
        last = "," + spreadsheet_cell(ONLY_VERTEX_TITLE + graph.names[0])
    yield f"Source,Target,Type{last}\n"
    yield from _arc_lines(graph, [c + "," for c in cells], [f"{c},Directed{note}\n" for c in cells])


def adjacency_matrix(graph: OrientedGraph, placed: PlacesAndMarks) -> Iterator[str]:
    cells = [spreadsheet_cell(name) for name in graph.names]
    yield ",".join([graph.warning, *cells]) + "\n"
    line = np.full(2 * graph.order, ord(","), np.uint8)
    for cell, row in zip(cells, graph.matrix, strict=True):
        line[1::2] = row + ord("0")
        yield f"{cell}{line.tobytes().decode()}\n"


def graphml(graph: OrientedGraph, placed: PlacesAndMarks) -> Iterator[str]:
    ids = [escape(name) for name in graph.names]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    keys = {"label": "string", "imbalance": "int", "score": "int", "x": "double", "y": "double"}
    for key, kind in keys.items():
        yield f'  <key id="{key}" for="node" attr.name="{key}" attr.type="{kind}"/>\n'
    yield '  <key id="kind" for="graph" attr.name="kind" attr.type="string"/>\n'
    mark = '<data key="marked">true</data>'
    if placed.marked_vertices or placed.marked_pairs:
        yield '  <key id="marked" for="all" attr.name="marked" attr.type="boolean"/>\n'
    yield '  <graph edgedefault="directed">\n'
    yield f'    <data key="kind">{graph.warning or "tournament"}</data>\n'
    for i, (x, y) in enumerate(_upright(placed.positions)):
        values = ids[i], graph.imbalances[i], graph.scores[i], x, y
        data = "".join(f'<data key="{k}">{v}</data>' for k, v in zip(keys, values, strict=True))
        if i in placed.marked_vertices:
            data += mark
        yield f'    <node id="{ids[i]}">{data}</node>\n'
    starts = [f'    <edge source="{name}" ' for name in ids]
    ends, marked = (
        [f'target="{name}"{end}\n' for name in ids] for end in ("/>", f">{mark}</edge>")
    )
    yield from _arc_lines(graph, starts, ends, placed.marked_pairs, marked)
    yield "  </graph>\n</graphml>\n"


def dot(graph: OrientedGraph, placed: PlacesAndMarks) -> Iterator[str]:
    ids = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in graph.names]
    yield f'digraph "{graph.warning or "tournament"}" {{\n  layout=neato;\n'
    if graph.warning:
        yield f'  label="{graph.warning}";\n'
    yield "  node [shape=circle];\n"
    for i, (x, y) in enumerate(_upright(placed.positions / 72)):  # neato counts in inches
        label = ids[i].replace("&", "&amp;")
        style = ", style=dashed" if i >= graph.order - graph.added else ""
        if i in placed.marked_vertices:
            style += ", penwidth=3"
        details = f'imbalance={graph.imbalances[i]}, pos="{x},{y}!"{style}'
        yield f"  {ids[i]} [label={label}, {details}];\n"
    ends, marked = ([f"{name}{end};\n" for name in ids] for end in ("", " [penwidth=3]"))
    yield from _arc_lines(
        graph, [f"  {name} -> " for name in ids], ends, placed.marked_pairs, marked
    )
    yield "}\n"


def digraph6(graph: OrientedGraph, placed: PlacesAndMarks) -> Iterator[str]:
    n = graph.order
    size = [n] if n <= 62 else [63, n >> 12, n >> 6 & 63, n & 63]
    yield "&" + "".join(chr(63 + part) for part in size)
    bits = np.zeros(0, np.uint8)
    for row in chain(graph.matrix, [np.zeros(-n * n % 6, np.uint8)]):
        bits = np.concatenate([bits, row])
        whole = len(bits) // 6 * 6
        sixes = np.packbits(bits[:whole].reshape(-1, 6), axis=1) >> 2
        yield (sixes + 63).tobytes().decode()
        bits = bits[whole:]
    yield "\n"


def _upright(positions: Array) -> list[tuple[str, str]]:
    """Coordinates with y pointing up, as Gephi and Graphviz have it."""
    return [(f"{x:z.2f}", f"{-y:z.2f}") for x, y in positions.tolist()]
