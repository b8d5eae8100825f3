"""Graph files. Each writer yields its text a row of the matrix at a time, so memory is bounded."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import chain

import numpy as np

from tis_gui.core.graphs.tournament import Array, OrientedGraph
from tis_gui.formats.text.names import (
    ENCODED_MARK,
    ONE_VERTEX_MARK,
    needs_encoding,
    percent_encoded,
    spreadsheet_cell,
)


def _arc_lines(graph: OrientedGraph, starts: Sequence[str], ends: Sequence[str]) -> Iterator[str]:
    """starts[i] + ends[j] for each arc i → j."""
    endings = np.array(ends, object)
    for start, row in zip(starts, graph.matrix, strict=True):
        beaten = endings[row.view(bool)].tolist()
        yield start + start.join(beaten) if beaten else ""


def edge_list(graph: OrientedGraph, positions: Array) -> Iterator[str]:
    names: Sequence[str] = graph.names
    if graph.warning:
        yield f"# {graph.warning}\n"
    if any(map(needs_encoding, names)):
        names = [percent_encoded(name) for name in names]
        yield ENCODED_MARK + "\n"
    if graph.order == 1:
        yield f"{ONE_VERTEX_MARK}{names[0]}\n"
    yield from _arc_lines(graph, [name + " " for name in names], [name + "\n" for name in names])


def gephi_csv(graph: OrientedGraph, positions: Array) -> Iterator[str]:
    cells = [spreadsheet_cell(name) for name in graph.names]
    note = f",{graph.warning}" if graph.warning else ""
    yield f"Source,Target,Type{',Note' if note else ''}\n"
    yield from _arc_lines(graph, [c + "," for c in cells], [f"{c},Directed{note}\n" for c in cells])


def adjacency_matrix(graph: OrientedGraph, positions: Array) -> Iterator[str]:
    cells = [spreadsheet_cell(name) for name in graph.names]
    yield ",".join([graph.warning, *cells]) + "\n"
    line = np.full(2 * graph.order, ord(","), np.uint8)
    for cell, row in zip(cells, graph.matrix, strict=True):
        line[1::2] = row + ord("0")
        yield f"{cell}{line.tobytes().decode()}\n"


def graphml(graph: OrientedGraph, positions: Array) -> Iterator[str]:
    ids = [escape(name) for name in graph.names]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    keys = {"label": "string", "imbalance": "int", "score": "int", "x": "double", "y": "double"}
    for key, kind in keys.items():
        yield f'  <key id="{key}" for="node" attr.name="{key}" attr.type="{kind}"/>\n'
    yield '  <key id="kind" for="graph" attr.name="kind" attr.type="string"/>\n'
    yield '  <graph edgedefault="directed">\n'
    yield f'    <data key="kind">{graph.warning or "tournament"}</data>\n'
    for i, (x, y) in enumerate(_upright(positions)):
        values = ids[i], graph.imbalances[i], graph.scores[i], x, y
        data = "".join(f'<data key="{k}">{v}</data>' for k, v in zip(keys, values, strict=True))
        yield f'    <node id="{ids[i]}">{data}</node>\n'
    starts = [f'    <edge source="{name}" ' for name in ids]
    yield from _arc_lines(graph, starts, [f'target="{name}"/>\n' for name in ids])
    yield "  </graph>\n</graphml>\n"


def dot(graph: OrientedGraph, positions: Array) -> Iterator[str]:
    ids = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in graph.names]
    yield f'digraph "{graph.warning or "tournament"}" {{\n  layout=neato;\n'
    if graph.warning:
        yield f'  label="{graph.warning}";\n'
    yield "  node [shape=circle];\n"
    for i, (x, y) in enumerate(_upright(positions / 72)):  # neato counts in inches
        label = ids[i].replace("&", "&amp;")
        style = ", style=dashed" if i >= graph.order - graph.added else ""
        details = f'imbalance={graph.imbalances[i]}, pos="{x},{y}!"{style}'
        yield f"  {ids[i]} [label={label}, {details}];\n"
    yield from _arc_lines(graph, [f"  {name} -> " for name in ids], [f"{name};\n" for name in ids])
    yield "}\n"


def digraph6(graph: OrientedGraph, positions: Array) -> Iterator[str]:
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
