"""Opening a file: its content decides how it is read, not its name."""

import os
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from urllib.parse import unquote

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import Tournament
from tis_gui.formats.reading.arc_table import Columns, find_header, read_arcs
from tis_gui.formats.reading.catalogue import looks_like_catalogue, read_catalogue
from tis_gui.formats.reading.graphml import read_graphml
from tis_gui.formats.reading.matrix_shape import broken_matrix_error, find_shape, square_rows
from tis_gui.formats.reading.matrix_table import read_matrix
from tis_gui.formats.reading.opened import OpenedFile
from tis_gui.formats.text.decoding import decoded
from tis_gui.formats.text.names import ONE_VERTEX_MARK, is_encoded
from tis_gui.formats.text.rows import Table, content_lines

MAX_FILE_BYTES = 100_000_000
_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml)")
_DOT = re.compile(r"\s*(?:strict\s+)?(?:di)?graph\b[^\n]*\{")


def read(path: str | os.PathLike[str], *, progress: Progress = silent) -> Sequence[Tournament]:
    """The tournaments in an edge list, a matrix, GraphML, digraph6 or upper-triangle lines.

    A file that is no tournament raises InputError, which names the pairs or the line at fault.
    """
    return open_file(path, progress=progress).tournaments


def open_file(path: str | os.PathLike[str], *, progress: Progress = silent) -> OpenedFile:
    """Like `read`, with notes such as that win counts were read by majority."""
    path = Path(path)
    notes: list[str] = []
    text = decoded(_contents(path), notes)
    tournaments = _parse(text, path.suffix.lower(), notes, progress)
    return OpenedFile(path, tournaments, tuple(dict.fromkeys(notes)))


def _contents(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            data = stream.read(MAX_FILE_BYTES + 1) if size <= MAX_FILE_BYTES else b""
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from error
    if max(size, len(data)) > MAX_FILE_BYTES:
        raise LimitError(f"{path.name} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")
    return data


def _parse(text: str, suffix: str, notes: list[str], progress: Progress) -> Sequence[Tournament]:
    if _XML.match(text):
        return read_graphml(text, notes, progress)
    if _DOT.match(text):
        raise InputError("DOT files are written but not read. Use GraphML or an edge list.")
    lines = content_lines(text, 20)
    if not lines and (alone := re.search(f"(?m)^{ONE_VERTEX_MARK}(.+)", text)):
        return [Tournament([[0]], [unquote(alone[1].strip())])]
    if is_encoded(text):
        return [read_arcs(Table(text, progress), Columns(0, 0, 1), notes)]
    if not lines:
        raise InputError("The file holds no tournament: it is empty, or all comments.")
    if looks_like_catalogue(lines) or suffix == ".d6":
        return read_catalogue(text, notes, progress)
    return [_parse_table(Table(text, progress), notes, progress)]


def _parse_table(table: Table, notes: list[str], progress: Progress) -> Tournament:
    rows = square_rows(table)
    shape = find_shape(rows) if rows else None
    if shape and shape.certain:
        return read_matrix(shape, notes, progress)
    if (columns := find_header(table)) or not rows:
        return read_arcs(table, columns, notes)

    # A few short rows of numbers could be either, so each reading gets its chance.
    matrix_notes: list[str] = []
    arc_notes: list[str] = []
    matrix = (
        _attempt(lambda: read_matrix(shape, matrix_notes, progress))
        if shape
        else broken_matrix_error(rows)
    )
    arcs = _attempt(lambda: read_arcs(table, None, arc_notes))
    if _order(matrix) == _order(arcs) > 0:
        raise InputError(
            "This could be a matrix or an edge list. Add a header: names, or winner and loser."
        )
    if isinstance(matrix, Tournament) and matrix.order > _order(arcs):
        notes += matrix_notes
        return matrix
    if isinstance(arcs, Tournament):
        notes += arc_notes
        return arcs
    wide = max(len(row.cells) for row in rows) > 2
    raise matrix if isinstance(matrix, InputError) and wide else arcs


def _attempt(reading: Callable[[], Tournament]) -> Tournament | InputError:
    try:
        return reading()
    except InputError as error:
        return error


def _order(outcome: Tournament | InputError | None) -> int:
    return outcome.order if isinstance(outcome, Tournament) else 0
