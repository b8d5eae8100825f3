"""Workbooks (xlsx, xls, ods), through python-calamine."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from tis_gui.core.basics.errors import InputError, LimitError, TisError
from tis_gui.core.basics.notation import clipped, listed, shortened
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report, UnclearError
from tis_gui.formats.reading.tables import Outcome, read_table
from tis_gui.formats.text.limits import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES
from tis_gui.formats.text.rows import Table

WORKBOOK_STARTS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_SHEETS_TRIED = 20


def read_workbook(data: bytes, chosen: Reading, report: Report) -> OrientedGraph:
    if data.startswith(b"PK"):
        _check_archive(data)
    from python_calamine import CalamineWorkbook

    with _damage_reported():
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    report.sheets = tuple(book.sheet_names)

    def read_sheet(name: str, own: Report) -> OrientedGraph | None:
        own.progress(None, "Reading")
        with _damage_reported():
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        cells = [[_text(value) for value in row] for row in rows]
        if not any(map(any, cells)):
            return None
        try:
            return read_table(Table.of(cells, own.progress), chosen, own)
        finally:
            own.reading = replace(own.reading, sheet=name)

    if chosen.sheet and chosen.sheet not in report.sheets:
        raise InputError(
            f"There is no sheet “{clipped(chosen.sheet)}”. The sheets are "
            f"{listed(shortened(report.sheets, clipped))}."
        )
    read: dict[str, Outcome] = {}
    failed: dict[str, tuple[InputError, Report]] = {}
    for name in [chosen.sheet] if chosen.sheet else report.sheets[:_MOST_SHEETS_TRIED]:
        own = report.attempt()
        try:
            if graph := read_sheet(name, own):
                read[name] = Outcome(graph, own)
        except InputError as error:
            failed[name] = error, own
    unclear = [name for name, (error, _) in failed.items() if isinstance(error, UnclearError)]
    candidates = [*read, *unclear]
    if len({outcome.graph for outcome in read.values()}) + len(unclear) > 1 or (
        not chosen.sheet and len(report.sheets) > _MOST_SHEETS_TRIED
    ):
        names = candidates or list(report.sheets)
        raise UnclearError(
            "Several sheets could hold the results.",
            replace(chosen, sheet=names[0]),
            "sheet",
            *names[:5],
        )
    if not read:
        if not failed:
            raise InputError("The workbook holds no tournament: it is empty.")
        problem, own = failed[[*unclear, *failed][0]]
        report.take(own)
        if isinstance(problem, UnclearError):
            problem.guess = replace(problem.guess, sheet=own.reading.sheet)
        raise problem
    name, (graph, own) = next(iter(read.items()))
    report.take(own)
    if failed or len(read) > 1:
        report.notes.append(f"Only the sheet “{clipped(name)}” was read.")
    return graph


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit, TisError):
        raise
    except BaseException as error:  # a panic in the library is no Exception
        raise InputError(
            f"This workbook cannot be read ({clipped(str(error), 100)}). Save it as CSV."
        ) from None


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).strip()


def _check_archive(data: bytes) -> None:
    """The library fills the whole rectangle of a sheet, so its size is found first."""
    with _damage_reported(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        if not any(
            member.filename.startswith("xl/") or member.filename == "content.xml"
            for member in members
        ):
            raise InputError(
                "This is a ZIP archive or a document, and no workbook. Unpack it, or save "
                "the table as CSV."
            )
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
            raise LimitError(
                f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB."
            )
        for member in members:
            if "worksheets/" in member.filename or member.filename == "content.xml":
                size = _ods_size if member.filename == "content.xml" else _xlsx_size
                if size(archive.read(member)) > MAX_SHEET_CELLS:
                    raise LimitError(
                        f"A sheet spans more than the limit of {MAX_SHEET_CELLS:,} cells."
                    )


def _xlsx_size(sheet: bytes) -> int:
    cell = rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]{1,4})(\d{1,9})["'][^<>]*(?<!/)>"""
    rows, widest = 0, b""
    for found in re.finditer(cell, sheet):
        rows, widest = max(rows, int(found[2])), max(widest, found[1].rjust(4))
    return rows * sum(letter % 32 * 26**i for i, letter in enumerate(reversed(widest)))


def _ods_size(content: bytes) -> int:
    """Empty rows and cells may be repeated a million times, and count only before a filled one."""
    rows = columns = last_row = last_column = 0
    for tag in re.finditer(rb"<table:table(-row|-cell|)[\s/>][^<>]*", content):
        repeated = re.search(rb'-repeated="(\d{1,12})', tag[0])
        count = int(repeated[1]) if repeated else 1
        if tag[1] == b"-cell":
            columns += count
            if b"value" in tag[0]:
                last_row, last_column = max(last_row, rows), max(last_column, columns)
        else:
            rows, columns = (rows + count if tag[1] else 0), 0
    return last_row * last_column
