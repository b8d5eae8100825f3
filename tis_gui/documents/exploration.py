"""Where a page stands in Explore, so that a gallery or the atlas can be saved and presented."""

from dataclasses import dataclass

from tis_gui.core.basics.notation import Blocks
from tis_gui.explore.atlas import Atlas
from tis_gui.explore.gallery.query import Query

ATLAS_SIZES = 8, 12, 16, 24, 32


@dataclass(frozen=True)
class Exploration:
    is_open: bool = False
    """Whether the page shows this in place of its graph."""
    on_atlas: bool = False
    atlas: Atlas = Atlas()  # noqa: RUF009
    sequence: Blocks = ()
    """Whose gallery is shown. If it is empty, that is the first of the smallest order."""
    whole_order: bool = False
    """Whether the gallery has the other sequences of that order too."""
    query: Query = Query()  # noqa: RUF009
