"""A page's gallery or atlas as one figure, for the projector and for a slide."""

from collections.abc import Callable
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError, NoTournamentError
from tis_gui.core.basics.progress import Progress
from tis_gui.core.numbers.counting import Census
from tis_gui.documents.page import Page
from tis_gui.explore.atlas import Atlas, Quantity
from tis_gui.explore.gallery.pools import OfSet, Pool
from tis_gui.explore.gallery.query import Query
from tis_gui.explore.gallery.search import Search
from tis_gui.render.descriptions.lists import sentences
from tis_gui.render.descriptions.tiles import atlas_description, tile_description
from tis_gui.render.figures.figure import CENTRE, Figure, paragraph
from tis_gui.render.figures.look import Look
from tis_gui.render.views.atlas import atlas_sheet
from tis_gui.render.views.gallery import gallery_key, projected_grid
from tis_gui.replay.run import Run

MOST_PROJECTED = 16
_QUICKLY_COUNTED_ORDER = 14


class Overview(NamedTuple):
    subject: str
    caption: str
    draw: Callable[[Look], Figure]
    description: str
    """What is drawn, in words."""


def overview_of(page: Page, run: Run | None, progress: Progress) -> Overview:
    """Where there is nothing to show, the figure says why."""
    values = page.explored_set(run)
    try:
        if page.exploration.on_atlas:
            return _atlas(page.exploration.atlas, progress)
        if not (values or page.file_of_many) and run and run.question:  # scores, with no graph
            raise (
                LimitError(run.limit)
                if run.limit
                else NoTournamentError(run.question.verdict.reason)
            )
        return _gallery(page.pool(run, progress), page.exploration.query, progress)
    except (LimitError, NoTournamentError) as error:
        subject = "Atlas" if page.exploration.on_atlas else page.subject
        why = (
            f"There is no tournament. {error}"
            if isinstance(error, NoTournamentError)
            else str(error)
        )
        return _in_words(subject, why)


def _in_words(subject: str, words: str) -> Overview:
    def draw(look: Look) -> Figure:
        return paragraph(words, 20, 480, look.palette.ink, CENTRE)

    return Overview(subject, "", draw, words)


def _atlas(atlas: Atlas, progress: Progress) -> Overview:
    try:
        atlas.read_claim()
    except InputError as error:
        return _in_words("Atlas", f"The claim {atlas.claim} has a mistake. {error}")
    cells = dict(atlas.cells(progress))
    return Overview(
        "Atlas of Algorithm 1" if atlas.shows is Quantity.ALGORITHM else "Atlas of smallest orders",
        atlas.meaning,
        lambda look: atlas_sheet(atlas, cells, look.palette),
        atlas_description(atlas, cells),
    )


def _gallery(pool: Pool, query: Query, progress: Progress) -> Overview:
    found = Search(pool, query, MOST_PROJECTED).advance(progress)
    if isinstance(pool, OfSet) and pool.order <= _QUICKLY_COUNTED_ORDER:
        counts = map(Census(progress).count, pool.countable(progress) or ())
        found = found._replace(total=sum(counts) or None)
    shown, caption = found.for_export.first(MOST_PROJECTED, progress)
    if not shown:
        return _in_words(pool.title, caption)
    return Overview(
        pool.title,
        f"{caption} {gallery_key(shown)}",
        lambda look: projected_grid(shown, look.palette),
        " ".join(sentences(*one.captions[::-1], tile_description(one)) for one in shown),
    )
