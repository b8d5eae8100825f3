"""`write`, the public way to export."""

import logging
import os
from pathlib import Path
from typing import Any

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.documents.arrangement import View
from tis_gui.documents.page import Page
from tis_gui.drawing.views.seating import circle_places, circle_radius
from tis_gui.drawing.views.symmetry import seated
from tis_gui.export.advice import advice, graph_advice
from tis_gui.export.checks import PageAtStep, TooManyFrames
from tis_gui.export.contents import contents, graph_bytes, save
from tis_gui.export.options import Options
from tis_gui.formats.writing.safe_file import check_target
from tis_gui.formats.writing.table import Content, format_of
from tis_gui.formats.writing.writers import Drawing
from tis_gui.questions import Answer
from tis_gui.replay.classes import Classes
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run


def write(
    tournament: OrientedGraph,
    path: str | os.PathLike[str],
    *,
    step: int | None = None,
    progress: Progress = silent,
    **options: Any,
) -> None:
    """Write a tournament, a picture of it, or its whole construction; the extension decides.

    `step` counts from 1 and shows the construction that far. docs/api.md lists the `options`.
    The file is replaced only once it is complete; if it cannot be, ExportError is raised.
    What a format leaves out is logged as a warning.
    """
    if not isinstance(tournament, OrientedGraph):
        raise InputError(f"Expected a tournament to write, not {type(tournament).__name__}.")
    target, chosen = Path(path), Options.of(**options)
    entry = format_of(target)
    check_target(target)
    page = Page.showing(tournament)
    if entry.text and step is None and chosen.view != View.RANKING:
        if entry.most_order:
            entry.most_order.check(tournament.order)
        _warn(target, graph_advice(tournament, entry))
        arrangement = seated(tournament, chosen.applied_to(page).arrangement)
        places = circle_places(Classes(tournament.imbalances, tournament.added), arrangement)
        save(
            graph_bytes(
                tournament, entry, Drawing(places * circle_radius(tournament.order)), progress
            ),
            target,
        )
        return
    if step is not None or entry.content in (Content.DEMONSTRATION, Content.DOCUMENT):
        run = page.run(progress)
    else:
        run = Run.of(tournament, progress)
        run.of_scores = isinstance(tournament, Answer) and tournament.question.kind.of_scores
    shown = PageAtStep(chosen.applied_to(page), frame_at(run, step))
    try:
        save(contents(shown, entry, chosen, progress), target)
    except TooManyFrames as error:
        raise LimitError(f"{error} That is {error.remedy.keyword}=True.") from None
    _warn(target, advice(shown, entry, chosen))


def _warn(path: Path, remark: str) -> None:
    if remark:
        logging.getLogger("tis_gui").warning("%s: %s", path, remark)


def frame_at(run: Run, step: int | None) -> Frame:
    """The frame for a step counted from 1, or the last."""
    if step is not None and step not in range(1, len(run.steps) + 1):
        raise InputError(f"There is no step {step}: the steps run from 1 to {len(run.steps):,}.")
    return Frame(run, -1 if step is None else step - 1)
