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
from tis_gui.formats.writing.node_room import fit_circles, node_sizes, spread_out


class PlacesAndMarks(NamedTuple):
    """What a graph file can carry of the picture."""

    positions: Array
    marked_vertices: frozenset[int] = frozenset()
    marked_pairs: frozenset[tuple[int, int]] = frozenset()


UNPLACED = PlacesAndMarks(np.zeros((0, 2)))
# Gephi shows `label`, and igraph finds a vertex by its `name`.
_NODE_KEYS = {
    "label": "string",
    "name": "string",
    "imbalance": "int",
    "score": "int",
    "x": "double",
    "y": "double",
}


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


def excel_csv(graph: OrientedGraph, placed: PlacesAndMarks) -> Iterator[str]:
    """Only a byte-order mark tells Excel that it is UTF-8. Gephi would take that for text."""
    yield "\ufeff"
    yield from gephi_csv(graph, placed)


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
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"\n'
    yield '    xmlns:y="http://www.yworks.com/xml/graphml">\n'
    # igraph warns of a key that has no type.
    yield '  <key id="drawn" for="node" attr.name="drawn" attr.type="string"'
    yield ' yfiles.type="nodegraphics"/>\n'
    for key, kind in _NODE_KEYS.items():
        yield f'  <key id="{key}" for="node" attr.name="{key}" attr.type="{kind}"/>\n'
    yield '  <key id="kind" for="graph" attr.name="kind" attr.type="string"/>\n'
    if placed.marked_vertices or placed.marked_pairs:
        yield '  <key id="marked" for="node" attr.name="marked" attr.type="boolean"/>\n'
        yield '  <key id="marked_arc" for="edge" attr.name="marked" attr.type="boolean"/>\n'
    yield '  <graph edgedefault="directed">\n'
    yield f'    <data key="kind">{graph.warning or "tournament"}</data>\n'
    sizes = node_sizes(graph.names)
    spread = spread_out(placed.positions, sizes)
    for i, (x, y) in enumerate(_upright(spread)):
        values = ids[i], ids[i], graph.imbalances[i], graph.scores[i], x, y
        # networkx takes x and y from yEd's data too, as text, unless others follow.
        data = _for_yed(ids[i], spread[i], sizes[i])
        for key, value in zip(_NODE_KEYS, values, strict=True):
            data += f'<data key="{key}">{value}</data>'
        if i in placed.marked_vertices:
            data += '<data key="marked">true</data>'
        yield f'    <node id="{ids[i]}">{data}</node>\n'
    starts = [f'    <edge source="{name}" ' for name in ids]
    ends = [f'target="{name}"/>\n' for name in ids]
    marked = [f'target="{name}"><data key="marked_arc">true</data></edge>\n' for name in ids]
    yield from _arc_lines(graph, starts, ends, placed.marked_pairs, marked)
    yield "  </graph>\n</graphml>\n"


def _for_yed(label: str, centre: Array, size: Array) -> str:
    left, top = centre - size / 2
    box = f'x="{left:z.1f}" y="{top:z.1f}" width="{size[0]:.1f}" height="{size[1]:.1f}"'
    return (
        f'<data key="drawn"><y:ShapeNode><y:Geometry {box}/><y:NodeLabel>{label}</y:NodeLabel>'
        '<y:Shape type="ellipse"/></y:ShapeNode></data>'
    )


def dot(graph: OrientedGraph, placed: PlacesAndMarks) -> Iterator[str]:
    ids = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in graph.names]
    yield f'digraph "{graph.warning or "tournament"}" {{\n  layout=neato;\n'
    if graph.warning:
        yield f'  label="{graph.warning}";\n'
    yield f"  node [shape={'circle' if fit_circles(graph.names) else 'ellipse'}];\n"
    positions = spread_out(placed.positions, node_sizes(graph.names))
    for i, (x, y) in enumerate(_upright(positions / 72)):  # neato counts in inches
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


def digraph6_code(graph: OrientedGraph) -> str:
    """In one piece, and without the line's end."""
    return "".join(digraph6(graph, UNPLACED)).strip()


def _upright(positions: Array) -> list[tuple[str, str]]:
    """Coordinates with y pointing up, as Gephi and Graphviz have it."""
    return [(f"{x:z.2f}", f"{-y:z.2f}") for x, y in positions.tolist()]
