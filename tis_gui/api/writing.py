"""`write`, the public way to export."""

import logging
import os
from pathlib import Path
from typing import Any

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import AnyGraph, given_graph


def write(
    tournament: AnyGraph | str | os.PathLike[str],
    path: str | os.PathLike[str],
    *,
    step: int | None = None,
    progress: Progress = silent,
    **options: Any,
) -> None:
    """Write a graph, a picture of it, its whole construction, or a document.

    Parameters
    ----------
    tournament : OrientedGraph, networkx.DiGraph, or the path of a `.tis` document
        Only a graph that was built here has a construction. A document can become slides, a
        web page or a handout.
    path : str or path
        Its extension chooses the format. The file is replaced only once the new one is complete.
    step : int, optional
        Show the construction this far, counted from 1.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.
    **options
        Such as `view="ranking"`, `width="8cm"` or `handout=True`. docs/api.md lists them all.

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
    from tis_gui.export.contents import contents
    from tis_gui.export.encoding import graph_bytes, save
    from tis_gui.export.options import Options
    from tis_gui.formats.writing.safe_file import check_target
    from tis_gui.formats.writing.writers import PlacesAndMarks
    from tis_gui.render.views.seating import circle_places, circle_radius
    from tis_gui.render.views.symmetry import seated
    from tis_gui.replay.classes import Classes
    from tis_gui.replay.frame import frame_at
    from tis_gui.replay.run import Run

    if isinstance(tournament, str | os.PathLike):
        _write_document(Path(tournament), Path(path), step, options, progress)
        return
    tournament = given_graph(tournament, "to write")
    target = Path(path)
    chosen = Options.of(**options)
    (entry,) = chosen.formats_of([target])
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
    if step is not None or entry.takes_pages:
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


def _write_document(
    source: Path, target: Path, step: int | None, options: dict[str, Any], progress: Progress
) -> None:
    from tis_gui.documents.reading import is_document, read_document
    from tis_gui.export.contents import document_contents
    from tis_gui.export.encoding import save
    from tis_gui.export.glyphs import glyph_advice
    from tis_gui.export.options import Options
    from tis_gui.formats.text.decoding import file_bytes
    from tis_gui.formats.writing.safe_file import check_target

    chosen = Options.of(**options)
    (entry,) = chosen.formats_of([target])
    check_target(target)
    data = file_bytes(source)
    if not is_document(source, data):
        raise InputError(f"{source.name} is no .tis document. To write its graph, read it first.")
    if step is not None or not entry.takes_pages:
        raise InputError(
            "A document is written whole, as slides, a GIF, a web page or a handout. To write one "
            "of its graphs, read it first."
        )
    document = read_document(data, progress)
    _warn(source, document.warning)
    save(document_contents(document.pages, source.stem, entry, chosen, progress), target)
    _warn(target, glyph_advice(document.pages, entry))


def _warn(path: Path, remark: str) -> None:
    if remark:
        logging.getLogger("tis_gui").warning("%s: %s", path, remark)
