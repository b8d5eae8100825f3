"""Exports of what exploring finds: a gallery as a sheet or a list, and the atlas."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError, NoTournamentError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.isomorphism import automorphism_count
from tis_gui.core.graphs.listing import MAX_LISTED, MAX_LISTED_ORDER
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.drawing.figures.figure import Figure
from tis_gui.drawing.figures.look import Look
from tis_gui.drawing.scene import for_print
from tis_gui.drawing.views.atlas import atlas_sheet
from tis_gui.drawing.views.gallery import MOST_ON_A_SHEET, Exhibit, gallery_sheet
from tis_gui.exploring import Atlas
from tis_gui.export.contents import graph_bytes, picture_bytes
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import FORMATS, Content, Format
from tis_gui.formats.writing.writers import Drawing

PICTURES = tuple(entry for entry in FORMATS.values() if entry.content is Content.PICTURE)
GALLERY_FORMATS = (*PICTURES, FORMATS["d6"])
ATLAS_FORMATS = (*PICTURES, FORMATS["csv"]._replace(label="CSV table"))


def exhibits_of(
    graphs: Iterable[OrientedGraph], first: int = 1, progress: Progress = silent
) -> Iterator[Exhibit]:
    for place, graph in enumerate(graphs, first):
        progress(None, "Listing tournaments")
        known = graph.order <= MAX_LISTED_ORDER and graph.is_tournament
        yield Exhibit(place, graph, automorphism_count(graph.matrix, progress) if known else None)


def check_format(entry: Format, allowed: Sequence[Format], what: str) -> None:
    if entry.key not in [one.key for one in allowed]:
        endings = " ".join(one.extensions[0] for one in allowed)
        raise InputError(f"{what} cannot be written as {entry.label}. Use one of: {endings}")


def check_list_size(count: int | None) -> None:
    if count is None or count > MAX_LISTED:
        raise LimitError(
            f"A list is written only if it is known to hold at most {MAX_LISTED:,} tournaments."
        )


def gallery_figure(
    graphs: Iterable[OrientedGraph], title: str, options: Options, progress: Progress = silent
) -> Figure:
    """A sheet has room for only so many, and its title says if there are more."""
    exhibits = list(exhibits_of(islice(graphs, MOST_ON_A_SHEET + 1), 1, progress))
    if not exhibits:
        raise NoTournamentError("There is no tournament to show.")
    if len(exhibits) > MOST_ON_A_SHEET:
        title += f" (the first {MOST_ON_A_SHEET})"

    def draw(look: Look) -> Figure:
        return gallery_sheet(exhibits[:MOST_ON_A_SHEET], title, look, options.points)

    return (
        for_print(draw, options.look(), options.points) if options.points else draw(options.look())
    )


def gallery_contents(
    graphs: Iterable[OrientedGraph],
    title: str,
    entry: Format,
    options: Options,
    progress: Progress = silent,
) -> Iterator[bytes]:
    check_format(entry, GALLERY_FORMATS, "A gallery")
    if entry.content is Content.PICTURE:
        figure = gallery_figure(graphs, title, options, progress)
        yield picture_bytes(iter([(figure, 0)]), title, entry, options, progress)
        return
    for done, graph in enumerate(graphs):
        progress(None, f"Writing tournament {done + 1:,}")
        yield from graph_bytes(graph, entry, Drawing(np.zeros((0, 2))), silent)


def atlas_contents(
    atlas: Atlas, entry: Format, options: Options, progress: Progress = silent
) -> Iterator[bytes]:
    check_format(entry, ATLAS_FORMATS, "The atlas")
    cells = dict(atlas.cells(progress))
    if entry.content is Content.PICTURE:
        figure = atlas_sheet(atlas, cells, options.look().palette)
        yield picture_bytes(iter([(figure, 0)]), atlas.title, entry, options, progress)
    else:
        yield atlas.as_csv(cells).encode()
