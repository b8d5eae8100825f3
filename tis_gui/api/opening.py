"""`read`, the public way to open a file."""

import logging
import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import OrientedGraph


def read(
    path: str | os.PathLike[str],
    *,
    allow_undecided: bool = False,
    strict: bool = False,
    table: str = "",
    columns: str | Iterable[str] = (),
    skip: int | None = None,
    rows: str = "",
    cells: str = "",
    sheet: str = "",
    encoding: str = "",
    swap: bool = False,
    leave_out: str | Iterable[str] | None = None,
    spellings: str = "",
    progress: Progress = silent,
) -> Sequence[OrientedGraph]:
    """Read the tournaments in a file of games, a matrix, a workbook, a graph file or a document.

    Parameters
    ----------
    path : str or path
        Its content decides how it is read.
    allow_undecided : bool, default False
        Accept pairs that are tied or never met. Such a graph is an OrientedGraph.
    strict : bool, default False
        Refuse a reading that is a guess. Otherwise the guess is logged as a warning.
    table, columns, skip, rows, cells, sheet, encoding : optional
        Overrule what is detected, as docs/reading.md describes.
    swap : bool, default False
        Swap winners and losers.
    leave_out : str or iterable of str, optional
        Names to leave out, such as "BYE".
    spellings : {"merge", "keep"}, optional
        What becomes of names that seem to be one side's, such as "Ash" and "ash". Without it they
        are kept apart, and the reading is a guess.
    progress : callable, optional
        Called with a fraction, or None, and a message. It may raise to stop the work.

    Returns
    -------
    sequence of OrientedGraph
        A `.tis` document gives the finished graph of each page. A page without one is left out,
        with a warning.

    Raises
    ------
    InputError
        If the file cannot be read, can be read in two ways, or has an undecided pair. It names the
        option that settles this.
    LimitError
        Past 100 MB, or a lower limit of its format.

    Examples
    --------
    >>> tis.write(tis.realize({3, -1}), "four.csv")
    >>> tis.read("four.csv")[0].scores
    (3, 1, 1, 1)
    """
    # Imported here, so that a program which reads nothing need not wait for them.
    from tis_gui.documents.reading import is_document
    from tis_gui.formats.reading.description import Reading, Report
    from tis_gui.formats.reading.files import open_data, refuse_a_guess
    from tis_gui.formats.text.decoding import file_bytes

    chosen = Reading.of(table=table, columns=columns, skip=skip, rows=rows, leave_out=leave_out)
    chosen = replace(
        chosen, cells=cells, sheet=sheet, encoding=encoding, swap=swap, spellings=spellings
    )
    path = Path(path)
    data = file_bytes(path)
    if is_document(path, data):
        if chosen != Reading():
            raise InputError("A document is read as it is, with no option for tables or names.")
        return _graphs_of_pages(path, data, allow_undecided, progress)
    report = Report(progress)
    opened = open_data(data, path.suffix.lower(), chosen, report, allow_undecided)
    opened = opened._replace(guess=report.explained(opened.guess))
    if strict:
        refuse_a_guess(opened)
    if opened.guess:
        _warn(path, opened.guess)
    return opened.graphs


def _graphs_of_pages(
    path: Path, data: bytes, allow_undecided: bool, progress: Progress
) -> list[OrientedGraph]:
    from tis_gui.documents.reading import read_document
    from tis_gui.replay.frame import Frame

    document, graphs = read_document(data, progress), []
    if document.warning:
        _warn(path, document.warning)
    for number, page in enumerate(document.pages, 1):
        run = page.run(progress)
        if run.result is None:
            _warn(path, f"Page {number} has no graph, and is left out.")
            continue
        graphs.append(graph := Frame(run).graph_so_far(progress))
        if not (graph.is_tournament or allow_undecided):
            raise InputError(
                f"The graph of page {number} is not a tournament. To read it, pass "
                "allow_undecided=True."
            )
    return graphs


def _warn(path: Path, remark: str) -> None:
    logging.getLogger("tis_gui").warning("%s: %s", path.name, remark)
