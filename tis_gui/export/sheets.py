"""Exports of what exploring finds: a gallery as a sheet or a list, and the atlas."""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import ceil, sqrt

from tis_gui.core.basics.errors import InputError, LimitError, NoTournamentError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.listing import MAX_LISTED
from tis_gui.explore.atlas import Atlas, Cells
from tis_gui.explore.gallery.exhibits import GalleryExport
from tis_gui.export.encoding import graph_bytes, picture_bytes
from tis_gui.export.options import Options
from tis_gui.export.tables import TABLE_FORMATS, atlas_table, table_contents
from tis_gui.formats.writing.table import FORMATS, Content, Format
from tis_gui.formats.writing.writers import UNPLACED
from tis_gui.render.descriptions.tiles import atlas_description
from tis_gui.render.figures.figure import Figure, TimedFigure
from tis_gui.render.scene import LEGIBLE_POINTS
from tis_gui.render.views.atlas import atlas_sheet
from tis_gui.render.views.gallery import (
    SMALLEST_TEXT,
    gallery_key,
    gallery_sheet,
    tile_grid,
    tile_size,
)

MOST_ON_A_SHEET = 120
MOST_IN_A_PDF = 5000
_PAGE_POINTS = 482  # the text width of A4
_PAGE_SHAPE = 1.25  # the height of a page's tiles, in widths
PICTURES = tuple(entry for entry in FORMATS.values() if entry.content is Content.PICTURE)
GALLERY_FORMATS = (*PICTURES, FORMATS["d6"])
ATLAS_FORMATS = (*PICTURES, *TABLE_FORMATS)


def check_format(entry: Format, allowed: Sequence[Format], what: str) -> None:
    if entry.key not in [one.key for one in allowed]:
        endings = " ".join(one.extensions[0] for one in allowed)
        raise InputError(f"{what} cannot be written as {entry.label}. Use one of: {endings}")


def check_list_size(count: int | None) -> None:
    if count is None or count > MAX_LISTED:
        raise LimitError(
            f"A list is written only if it is known to hold at most {MAX_LISTED:,} tournaments."
        )


def capacity(entry: Format) -> int:
    """How many tournaments a picture can hold."""
    return MOST_IN_A_PDF if entry.has_pages else MOST_ON_A_SHEET


def gallery_pages(
    gallery: GalleryExport,
    entry: Format,
    options: Options,
    progress: Progress = silent,
    most_drawn: int = MOST_IN_A_PDF,
) -> Iterator[Figure]:
    """Of equal size. In print there are only as many columns as stay legible."""
    exhibits, caption = gallery.first(capacity(entry), progress, most_drawn)
    if not exhibits:
        raise NoTournamentError(f"There is no tournament to show. {caption}".strip())
    palette, size, count = options.look().palette, tile_size(exhibits), len(exhibits)
    points = options.points or (_PAGE_POINTS if entry.has_pages else None)
    columns = max(ceil(sqrt(1.4 * count * size.height / size.width)), 4)
    if points:
        columns = max(int(points * SMALLEST_TEXT / LEGIBLE_POINTS // size.width), 1)
    columns, on_a_page = min(columns, count), count
    if entry.has_pages:
        on_a_page = columns * max(int(_PAGE_SHAPE * max(columns, 4) * size.width / size.height), 1)
    words, height = f"{caption} {gallery_key(exhibits)}", 0.0
    for start in range(0, count, on_a_page):
        progress(start / count, "Drawing")
        grid = tile_grid(exhibits[start : start + on_a_page], palette, size, columns)
        height = max(height, grid.height)
        grid = grid._replace(height=height)
        yield gallery_sheet(grid, gallery.title, words, palette) if options.titles else grid


def gallery_contents(
    gallery: GalleryExport, entry: Format, options: Options, progress: Progress = silent
) -> Iterator[bytes]:
    check_format(entry, GALLERY_FORMATS, "A gallery")
    if entry.content is Content.PICTURE:
        pages = gallery_pages(gallery, entry, options, progress)
        first = next(pages)  # so that a refusal comes before any drawing
        figures = map(TimedFigure, chain([first], pages))
        description = "A sheet with a small picture of each tournament."
        yield picture_bytes(figures, gallery.title, entry, options, progress, description)
        return
    for done, (_, graph) in enumerate(gallery.graphs(progress)):
        progress(done / gallery.size if gallery.size else None, f"Writing tournament {done + 1:,}")
        yield from graph_bytes(graph, entry, UNPLACED, silent)


def atlas_contents(
    atlas: Atlas,
    entry: Format,
    options: Options,
    progress: Progress = silent,
    known: Cells | None = None,
) -> Iterator[bytes]:
    check_format(entry, ATLAS_FORMATS, "The atlas")
    if entry in TABLE_FORMATS:
        yield from table_contents(atlas_table(atlas, known), entry, progress)
        return
    cells = dict(atlas.cells(progress, known))
    figure = atlas_sheet(atlas, cells, options.look().palette, with_titles=options.titles)
    figures = iter([TimedFigure(figure)])
    description = atlas_description(atlas, cells)
    yield picture_bytes(figures, atlas.title, entry, options, progress, description)
