"""The gallery with its tables, and the atlas, as things to export."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from enum import StrEnum

from tis_gui.core.basics.errors import InputError, NoTournamentError
from tis_gui.core.basics.progress import Progress
from tis_gui.explore.atlas import Atlas, Cells
from tis_gui.explore.gallery.exhibits import Exhibit, GalleryExport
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
from tis_gui.export.tables import TABLE_FORMATS, atlas_table, table_contents, tournaments_table
from tis_gui.formats.writing.table import Content, Format
from tis_gui.formats.writing.tabular import Table
from tis_gui.render.figures.figure import Figure
from tis_gui.render.views.atlas import atlas_sheet


class Part(StrEnum):
    SELECTED = "selected"
    TOURNAMENTS = "tournaments"
    SEQUENCES = "sequences"
    ORDERS = "orders"


class GallerySubject:
    """Past the limits of listing there is no gallery, and a file has no other tables."""

    def __init__(
        self,
        gallery: GalleryExport | None,
        selected: Sequence[Exhibit],
        tables: Mapping[Part, Table],
        in_use: Part,
    ) -> None:
        self.formats: Sequence[Format] = [*(GALLERY_FORMATS if gallery else ()), *TABLE_FORMATS]
        self._whole = gallery
        self._selected = selected
        self._tables = tables
        self._in_use = in_use
        self.scope: str = next(iter(self.scopes(TABLE_FORMATS[0])))

    def scopes(self, entry: Format) -> dict[str, str]:
        scopes: dict[str, str] = {}
        if self._selected:
            scopes[Part.SELECTED] = f"The {len(self._selected):,} selected"
        if self._whole:
            scopes[Part.TOURNAMENTS] = "The gallery's tournaments"
        if entry in TABLE_FORMATS:
            scopes |= {part: f"The {part}" for part in self._tables}
            if self._in_use in self._tables:
                return {self._in_use: scopes[self._in_use]} | scopes
        return scopes

    @property
    def _gallery(self) -> GalleryExport:
        assert self._whole
        return self._whole.only(self._selected) if self.scope == Part.SELECTED else self._whole

    @property
    def size(self) -> int | None:
        """How many tournaments it holds, if it is a list of them and that is known."""
        return None if self.scope in self._tables else self._gallery.size

    @property
    def table(self) -> Table:
        return self._tables.get(Part(self.scope)) or tournaments_table(self._gallery)

    def stem(self, entry: Format) -> str:
        if self.scope in self._tables:
            return str(self.scope)
        title = unicodedata.normalize("NFKC", self._gallery.title)
        return stem_of_text(re.sub(r"\.\w{1,8}$", "", title)) + "-gallery"

    def check(self, entry: Format, options: Options) -> str:
        if self.scope in self._tables:
            return f"{self.table.title}."
        size, claim = self._gallery.size, self._gallery.claim
        if size == 0:
            raise NoTournamentError("The gallery has no tournament to write.")
        these = f"The {size:,} that the gallery has found" if claim else f"All {size or 0:,}"
        if self.scope == Part.SELECTED:
            these = f"The {size:,} that you selected"
        elif size == 1:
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
        return (
            f"The first {capacity(entry)}. A PDF holds up to {MOST_IN_A_PDF:,}, on many pages. "
            "For only some, select their tiles first."
        )

    def figure(self, entry: Format, options: Options, progress: Progress) -> Figure:
        """The first page."""
        return next(gallery_pages(self._gallery, entry, options, progress, MOST_ON_A_SHEET))

    def contents(self, entry: Format, options: Options, progress: Progress) -> Iterator[bytes]:
        if entry in TABLE_FORMATS:
            return table_contents(self.table, entry, progress)
        return gallery_contents(self._gallery, entry, options, progress)


class AtlasSubject:
    def __init__(self, atlas: Atlas, known: Cells) -> None:
        self.formats: Sequence[Format] = ATLAS_FORMATS
        self.scope = ""
        self._atlas = atlas
        self._known = known

    def scopes(self, entry: Format) -> dict[str, str]:
        return {self.scope: ""}

    @property
    def table(self) -> Table:
        return atlas_table(self._atlas, self._known)

    def stem(self, entry: Format) -> str:
        return f"atlas_{self._atlas.x}_m{self._atlas.y}"

    def check(self, entry: Format, options: Options) -> str:
        try:
            self._atlas.read_claim()
        except InputError as error:
            raise InputError(f"The claim has a mistake. {error}") from None
        return f"The {self._atlas.size} × {self._atlas.size} sets in view."

    def figure(self, entry: Format, options: Options, progress: Progress) -> Figure:
        cells = dict(self._atlas.cells(progress, self._known))
        return atlas_sheet(self._atlas, cells, options.look().palette, with_titles=options.titles)

    def contents(self, entry: Format, options: Options, progress: Progress) -> Iterator[bytes]:
        return atlas_contents(self._atlas, entry, options, progress, self._known)
