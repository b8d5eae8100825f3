"""What to know before an export: that it is large, leaves something out, or will not open again."""

from collections.abc import Iterator, Sequence

import numpy as np

from tis_gui.core.basics.notation import clipped, listed, shortened, vertices
from tis_gui.core.graphs.tournament import OrientedGraph, default_names
from tis_gui.documents.arrangement import VertexCaption
from tis_gui.export.checks import PageAtStep
from tis_gui.export.glyphs import glyph_advice
from tis_gui.export.options import Options
from tis_gui.formats.text.limits import MAX_FILE_BYTES, MAX_NAME, MAX_UNDECIDED_ORDER
from tis_gui.formats.writing.table import Content, Format
from tis_gui.render.backends.tex_text import needs_unicode
from tis_gui.render.figures.figure import Figure
from tis_gui.render.scene import smallest_text
from tis_gui.replay.frame import Frame

LARGE_FILE_BYTES = 50_000_000
_LEAST_LEGIBLE_POINTS = 5.5
_MOST_CELLS_IN_A_LIGHT_PAGE = 1_000_000


def advice(shown: PageAtStep, entry: Format, options: Options) -> str:
    page, frame = shown
    if entry.content is Content.GRAPH:
        remarks = []
        if (size := entry.estimated_bytes(frame.graph)) >= LARGE_FILE_BYTES:
            bound = "about" if frame.is_final else "up to"
            remarks.append(f"This file will take {bound} {size_text(size)}.")
        is_tournament = frame.is_final and frame.graph.is_tournament
        names = frame.names[: frame.present]
        remarks += _losses(entry, frame.graph, names, is_tournament, _isolated(frame))
        if not entry.has_marks and (
            page.arrangement.marked_vertices or page.arrangement.marked_pairs
        ):
            remarks.append("Your marks are left out. GraphML and DOT keep them.")
        return " ".join(remarks)
    if entry.key == "html" and not options.per_stage and _has_heavy_steps(shown):
        return "This page can take several MB. With one step for each stage it takes far less."
    if entry.is_tex and frame.present:
        foreign = [clipped(name) for name in frame.names if needs_unicode(name)]
        if foreign and (options.labels or page.arrangement.caption == VertexCaption.NAME):
            return (
                f"pdflatex cannot print {listed(shortened(foreign, str, 5))}. Compile with "
                "lualatex or xelatex, and a font that has these letters."
            )
    return glyph_advice([page], entry)


def _has_heavy_steps(shown: PageAtStep) -> bool:
    page, frame = shown
    order = frame.run.graph.order if frame.run.graph else 0
    return len(frame.run.steps) * order**2 > _MOST_CELLS_IN_A_LIGHT_PAGE and page.view.row.has_line


def graph_advice(graph: OrientedGraph, entry: Format) -> str:
    """The same for a bare graph, which has no steps and no marks."""
    return " ".join(_losses(entry, graph, graph.names, graph.is_tournament, _without_arcs(graph)))


def _losses(
    entry: Format,
    graph: OrientedGraph,
    names: Sequence[str],
    is_tournament: bool,
    isolated: Sequence[int],
) -> Iterator[str]:
    """`names` are those of the vertices that are written, which midway are not all of `graph`."""
    order = len(names)
    if not entry.can_warn and not is_tournament:
        yield f"This is not a tournament, and {entry.label} has no room to say so."
    if not entry.has_names and tuple(names) != default_names(graph.order, graph.added)[:order]:
        yield f"The names are left out, as {entry.label} has no room for them."
    if not entry.lists_vertices and isolated and order > 1:
        who = listed(shortened(isolated, lambda vertex: clipped(names[vertex], 24), 5))
        yield (
            f"This leaves out {vertices(len(isolated))} with no arc: {who}. The matrix and GraphML "
            "keep every vertex."
        )
    again = "tis-gui cannot open this file again"
    if not is_tournament and order > MAX_UNDECIDED_ORDER:
        yield (
            f"{again}: with undecided pairs it reads up to order {MAX_UNDECIDED_ORDER:,}. A .tis "
            "document has no such limit."
        )
    elif entry.estimated_bytes(graph) > 0.99 * MAX_FILE_BYTES:  # the estimate is that close
        yield f"Past {size_text(MAX_FILE_BYTES)}, {again}. digraph6 is always small enough."
    elif entry.has_names and max(map(len, names)) > MAX_NAME:
        yield f"{again}: it reads names of up to {MAX_NAME:,} characters."


def _without_arcs(graph: OrientedGraph) -> list[int]:
    return [v for v in range(graph.order) if graph.scores[v] == graph.imbalances[v] == 0]


def _isolated(frame: Frame) -> list[int]:
    """The vertices that have no arc at this step."""
    if frame.is_final:
        return _without_arcs(frame.graph)
    if not any(step.arcs is not None for step in frame.run.steps[: frame.index + 1]):
        return list(range(frame.present))
    # The first and the last vertex meet nearly all the others, which leaves few to look at.
    met = frame.signs_of(0) | frame.signs_of(frame.present - 1) | frame.imbalances
    strangers = np.flatnonzero(met[: frame.present] == 0).tolist()
    return [vertex for vertex in strangers if not frame.signs_of(vertex).any()]


def legibility(figure: Figure, options: Options) -> str:
    if options.points and (size := smallest_text(figure, options.points)) < _LEAST_LEGIBLE_POINTS:
        return (
            f"At this width some text is only {size:.1f} pt. Make it wider, or try the ranking "
            "view."
        )
    return ""


def size_text(size: int) -> str:
    """
    >>> size_text(2_430_000_000), size_text(900)
    ('2.4 GB', '900 bytes')
    """
    for unit, name in (10**9, "GB"), (10**6, "MB"), (10**3, "kB"):
        if round(size / unit, 3) >= 1:
            decimals = 1 if round(size / unit, 1) < 10 else 0
            return f"{size / unit:.{decimals}f} {name}"
    return f"{size} bytes"
