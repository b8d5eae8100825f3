"""The gallery and the atlas, as things to export."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence

from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.drawing.figures.figure import Figure
from tis_gui.drawing.views.atlas import atlas_sheet
from tis_gui.drawing.views.gallery import MOST_ON_A_SHEET
from tis_gui.exploring import Atlas
from tis_gui.export.file_names import stem_of_text
from tis_gui.export.options import Options
from tis_gui.export.sheets import (
    ATLAS_FORMATS,
    GALLERY_FORMATS,
    atlas_contents,
    check_list_size,
    gallery_contents,
    gallery_figure,
)
from tis_gui.formats.writing.table import Content, Format


class GallerySubject:
    """`count` is None where it is not known."""

    def __init__(
        self, title: str, graphs: Callable[[Progress], Iterable[OrientedGraph]], count: int | None
    ) -> None:
        self.formats: Sequence[Format] = GALLERY_FORMATS
        self.title, self.graphs, self.count = title, graphs, count

    def stem(self, entry: Format) -> str:
        return (
            stem_of_text(re.sub(r"\.\w{1,8}$", "", unicodedata.normalize("NFKC", self.title)))
            + "-gallery"
        )

    def check(self, entry: Format, options: Options) -> str:
        if entry.content is Content.GRAPH:
            check_list_size(self.count)
            return f"All {self.count:,}, one on each line."
        whole = self.count is not None and self.count <= MOST_ON_A_SHEET
        return (
            "The whole gallery, on one sheet."
            if whole
            else f"A sheet shows up to {MOST_ON_A_SHEET} tournaments."
        )

    def figure(self, entry: Format, options: Options, progress: Progress) -> Figure:
        return gallery_figure(self.graphs(progress), self.title, options, progress)

    def contents(self, entry: Format, options: Options, progress: Progress) -> Iterator[bytes]:
        return gallery_contents(self.graphs(progress), self.title, entry, options, progress)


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
