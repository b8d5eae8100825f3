"""The gallery and the atlas, as things to export."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from tis_gui.core.basics.errors import NoTournamentError
from tis_gui.core.basics.progress import Progress
from tis_gui.explore.atlas import Atlas
from tis_gui.explore.gallery.exhibits import GalleryExport
from tis_gui.export.file_names import stem_of_text
from tis_gui.export.options import Options
from tis_gui.export.sheets import (
    ATLAS_FORMATS,
    GALLERY_FORMATS,
    MOST_IN_A_PDF,
    MOST_ON_A_SHEET,
    atlas_contents,
    capacity,
    check_list_size,
    gallery_contents,
    gallery_pages,
)
from tis_gui.formats.writing.table import Content, Format
from tis_gui.render.figures.figure import Figure
from tis_gui.render.views.atlas import atlas_sheet


class GallerySubject:
    def __init__(self, gallery: GalleryExport) -> None:
        self.formats: Sequence[Format] = GALLERY_FORMATS
        self._gallery = gallery

    def stem(self, entry: Format) -> str:
        title = unicodedata.normalize("NFKC", self._gallery.title)
        return stem_of_text(re.sub(r"\.\w{1,8}$", "", title)) + "-gallery"

    def check(self, entry: Format, options: Options) -> str:
        size, claim = self._gallery.size, self._gallery.claim
        if size == 0:
            raise NoTournamentError("The gallery has no tournament to write.")
        these = f"The {size:,} that the gallery has found" if claim else f"All {size or 0:,}"
        if size == 1:
            return (
                "The one tournament that was found." if claim else "The gallery's only tournament."
            )
        if entry.content is Content.GRAPH:
            check_list_size(size)
            return f"{these}, one on each line."
        if size is not None and size <= capacity(entry):
            return f"{these}."
        if capacity(entry) == MOST_IN_A_PDF:
            return f"The first {MOST_IN_A_PDF:,}, which is the most that a PDF holds."
        return f"The first {capacity(entry)}. A PDF holds up to {MOST_IN_A_PDF:,}, on many pages."

    def figure(self, entry: Format, options: Options, progress: Progress) -> Figure:
        """The first page."""
        return next(gallery_pages(self._gallery, entry, options, progress, MOST_ON_A_SHEET))

    def contents(self, entry: Format, options: Options, progress: Progress) -> Iterator[bytes]:
        return gallery_contents(self._gallery, entry, options, progress)


class AtlasSubject:
    def __init__(self, atlas: Atlas) -> None:
        self.formats: Sequence[Format] = ATLAS_FORMATS
        self._atlas = atlas

    def stem(self, entry: Format) -> str:
        return f"atlas_{self._atlas.x}_m{self._atlas.y}"

    def check(self, entry: Format, options: Options) -> str:
        return f"The {self._atlas.size} × {self._atlas.size} sets in view."

    def figure(self, entry: Format, options: Options, progress: Progress) -> Figure:
        return atlas_sheet(self._atlas, dict(self._atlas.cells(progress)), options.look().palette)

    def contents(self, entry: Format, options: Options, progress: Progress) -> Iterator[bytes]:
        return atlas_contents(self._atlas, entry, options, progress)
