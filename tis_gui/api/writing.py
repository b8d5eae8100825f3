"""`write`, the public way to export."""

import logging
import os
from pathlib import Path
from typing import Any

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import AnyGraph, given_graph


def write(
    tournament: AnyGraph,
    path: str | os.PathLike[str],
    *,
    step: int | None = None,
    progress: Progress = silent,
    **options: Any,
) -> None:
    """Write a graph, a picture of it, or its whole construction.

    Parameters
    ----------
    tournament : OrientedGraph or networkx.DiGraph
        Only one that was built here has a construction.
    path : str or path
        Its extension chooses the format. The file is replaced only once the new one is complete.
    step : int, optional
        Show the construction this far, counted from 1.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.
    **options
        Such as `view="ranking"`, `style="print"` or `width="8cm"`. docs/api.md lists them all.

    Returns
    -------
    None
        What a format leaves out is logged as a warning.

    Raises
    ------
    InputError
        For an unknown extension, step or value of an option.
    LimitError
        If the graph is too large for the format.
    ExportError
        If the file cannot be written.

    Examples
    --------
    >>> tis.write(tis.realize({3, -1}), "figure.svg", view="ranking")
    """
    # Imported here, so that a program which writes nothing need not wait for them.
    from tis_gui.documents.page import Page
    from tis_gui.export.advice import advice, graph_advice
    from tis_gui.export.checks import PageAtStep, TooManyFrames
    from tis_gui.export.contents import contents, graph_bytes, save
    from tis_gui.export.options import Options
    from tis_gui.formats.writing.safe_file import check_target
    from tis_gui.formats.writing.table import Content, format_of
    from tis_gui.formats.writing.writers import PlacesAndMarks
    from tis_gui.render.views.seating import circle_places, circle_radius
    from tis_gui.render.views.symmetry import seated
    from tis_gui.replay.classes import Classes
    from tis_gui.replay.frame import frame_at
    from tis_gui.replay.run import Run

    tournament = given_graph(tournament, "to write")
    target, chosen = Path(path), Options.of(**options)
    entry = format_of(target)
    check_target(target)
    page = Page.showing(tournament)
    view = chosen.view or page.view
    if entry.text and step is None and not view.row.has_ranking:
        if entry.most_order:
            entry.most_order.check(tournament.order)
        _warn(target, graph_advice(tournament, entry))
        arrangement = seated(tournament, chosen.applied_to(page).arrangement)
        places = circle_places(Classes(tournament.imbalances, tournament.added), arrangement)
        save(
            graph_bytes(
                tournament,
                entry,
                PlacesAndMarks(places * circle_radius(tournament.order)),
                progress,
            ),
            target,
        )
        return
    if step is not None or entry.content in (Content.DEMONSTRATION, Content.DOCUMENT):
        run = page.run(progress)
    else:
        run = Run.of(tournament, progress)
        run.of_scores = bool(tournament.question and tournament.question.kind.of_scores)
    shown = PageAtStep(chosen.applied_to(page), frame_at(run, step))
    try:
        save(contents(shown, entry, chosen, progress), target)
    except TooManyFrames as error:
        raise LimitError(f"{error} That is {error.remedy.keyword}=True.") from None
    _warn(target, advice(shown, entry, chosen))


def _warn(path: Path, remark: str) -> None:
    if remark:
        logging.getLogger("tis_gui").warning("%s: %s", path, remark)
