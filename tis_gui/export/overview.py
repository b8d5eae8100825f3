"""A page's gallery or atlas as one figure, for the projector and for a slide."""

from collections.abc import Callable, Iterable
from itertools import islice
from math import ceil, sqrt
from typing import NamedTuple

from tis_gui.core.basics.errors import LimitError, NoTournamentError
from tis_gui.core.basics.notation import blocks_text, terms_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.core.numbers.counting import Census
from tis_gui.core.numbers.orders import sequences_of_order
from tis_gui.documents.page import Page
from tis_gui.drawing.figures.figure import CENTRE, Figure, paragraph
from tis_gui.drawing.figures.look import Look
from tis_gui.drawing.views.atlas import atlas_sheet
from tis_gui.drawing.views.gallery import Exhibit, gallery_key, tile_grid
from tis_gui.exploring import Atlas, all_tournaments, count_if_possible, orders
from tis_gui.export.sheets import exhibits_of
from tis_gui.replay.run import Run

MOST_PROJECTED = 16
_QUICKLY_COUNTED_ORDER = 14


class Overview(NamedTuple):
    subject: str
    caption: str
    draw: Callable[[Look], Figure]


def overview_of(page: Page, run: Run | None, progress: Progress) -> Overview:
    """Where there is nothing to show, the figure says why."""
    values = page.explored_set(run)
    try:
        if page.exploration.on_atlas:
            return _atlas(page.exploration.atlas, progress)
        if source := page.file_of_many:
            exhibits = _first(source.graphs, progress)
            share = _share(exhibits, len(source.graphs))
            return _gallery(source.title, f"{share} graphs of the file.", exhibits)
        if not values and run and run.question:  # scores, with no graph to take imbalances from
            raise (
                LimitError(run.limit)
                if run.limit
                else NoTournamentError(run.question.verdict.reason)
            )
        return _of_sequence(page, values, progress)
    except (LimitError, NoTournamentError) as error:
        subject = "Atlas" if page.exploration.on_atlas else page.subject
        why = (
            f"There is no tournament. {error}"
            if isinstance(error, NoTournamentError)
            else str(error)
        )
        return Overview(subject, "", lambda look: paragraph(why, 20, 480, look.palette.ink, CENTRE))


def _atlas(atlas: Atlas, progress: Progress) -> Overview:
    cells = dict(atlas.cells(progress))
    subject, number = "Atlas of smallest orders", "the fewest vertices that its tournament can have"
    if atlas.by_algorithm:
        subject, number = "Atlas of Algorithm 1", "how many vertices Algorithm 1 uses for it"
    return Overview(
        subject,
        f"Each cell is a set of imbalances, and shows {number}.",
        lambda look: atlas_sheet(atlas, cells, look.palette),
    )


def _of_sequence(page: Page, values: tuple[int, ...], progress: Progress) -> Overview:
    blocks = page.explored_sequence(values) or next(
        sequences_of_order(values, orders(values, progress=progress).smallest, progress)
    )
    terms = terms_of(blocks)
    exhibits = _first(all_tournaments(terms, progress=progress), progress)
    count: int | None = len(exhibits)
    if len(exhibits) > MOST_PROJECTED:
        is_quick = len(terms) <= _QUICKLY_COUNTED_ORDER
        count = count_if_possible(Census(progress), terms) if is_quick else None
    which = "The only tournament" if count == 1 else f"{_share(exhibits, count)} tournaments"
    caption = f"{which} of order {len(terms)} with these imbalances, up to isomorphism."
    return _gallery(f"Imbalances {blocks_text(blocks)}", caption, exhibits)


def _first(graphs: Iterable[OrientedGraph], progress: Progress) -> list[Exhibit]:
    """One more than fits, which shows whether there are more."""
    return list(exhibits_of(islice(graphs, MOST_PROJECTED + 1), 1, progress))


def _share(exhibits: list[Exhibit], count: int | None) -> str:
    if len(exhibits) <= MOST_PROJECTED:
        return "Both" if count == 2 else f"All {count}"
    return (
        f"The first {MOST_PROJECTED} of the {count:,}" if count else f"The first {MOST_PROJECTED}"
    )


def _gallery(subject: str, caption: str, exhibits: list[Exhibit]) -> Overview:
    shown = exhibits[:MOST_PROJECTED]
    columns = ceil(sqrt(len(shown)))
    return Overview(
        subject, f"{caption} {gallery_key(shown)}", lambda look: tile_grid(shown, look, columns)
    )
