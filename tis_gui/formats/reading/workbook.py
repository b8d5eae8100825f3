"""Workbooks (xlsx, xls, ods), through python-calamine."""

import io
import re
import struct
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from tis_gui.core.basics.errors import InputError, LimitError, TisError
from tis_gui.core.basics.notation import clipped, listed, shortened
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report, UnclearError
from tis_gui.formats.reading.tables import read_table
from tis_gui.formats.reading.workbook_errors import error_rows, xls_stream
from tis_gui.formats.text.limits import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES
from tis_gui.formats.text.rows import Table

WORKBOOK_STARTS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_SHEETS_TRIED = 20
_XLS_CELLS = 0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E
_XLS_SEVERAL_CELLS, _XLS_END_OF_SHEET = 0x00BD, 0x000A


def read_workbook(data: bytes, chosen: Reading, report: Report) -> OrientedGraph:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    with _damage_reported():
        # The library fills the whole rectangle of a sheet, so its size is found first.
        if (_archive_size(data) if data.startswith(b"PK") else _xls_size(data)) > MAX_SHEET_CELLS:
            raise LimitError(f"A sheet spans more than the limit of {MAX_SHEET_CELLS:,} cells.")
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    report.sheets = tuple(book.sheet_names)
    if chosen.sheet and chosen.sheet not in report.sheets:
        sheets = listed(shortened(report.sheets, clipped))
        raise InputError(f"There is no sheet “{clipped(chosen.sheet)}”. The sheets are {sheets}.")
    shown = [one.name for one in book.sheets_metadata if one.visible == SheetVisibleEnum.Visible]
    names = [chosen.sheet] if chosen.sheet else shown
    attempts = []
    for name in names[:_MOST_SHEETS_TRIED]:
        report.progress(None, "Reading")
        with _damage_reported():
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        cells = [[_text(value) for value in row] for row in rows]
        if any(map(any, cells)):
            read = partial(read_table, Table.of(cells, report.progress))
            attempts.append(report.attempt(replace(chosen, sheet=name), read))
    hidden = [] if chosen.sheet else [name for name in report.sheets if name not in shown]
    if not attempts:
        hint = f" Hidden sheets are read only with --sheet: {listed(shortened(hidden, clipped))}."
        raise InputError(f"The workbook holds no tournament: it is empty.{hint if hidden else ''}")
    likely = [one for one in attempts if one.graph or isinstance(one.outcome, UnclearError)]
    if len({one.outcome for one in likely}) > 1 or len(names) > _MOST_SHEETS_TRIED:
        offers = [one.report.reading.sheet for one in likely] or names
        question = "Several sheets could hold the results."
        raise UnclearError(question, replace(chosen, sheet=offers[0]), "sheet", *offers[:5])
    graph = report.take((likely or attempts)[0])
    with _damage_reported():
        faulty = error_rows(data, report.sheets.index(report.reading.sheet))
    if faulty:
        report.guessed |= not (chosen.columns or chosen.rows)
        lines = f"{'line' if len(faulty) == 1 else 'lines'} {listed(shortened(faulty, str))}"
        report.notes.append(note := f"Errors such as #N/A were read as empty cells, on {lines}.")
        if report.undecided:
            report.undecided += f" {note}"
    if len(attempts) > 1 or hidden:
        report.guessed |= not (chosen.columns or chosen.rows)
        report.notes.append(f"Only the sheet “{clipped(report.reading.sheet)}” was read.")
    return graph


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit, TisError):
        raise
    except BaseException as error:  # a panic in the library is no Exception
        cause = clipped(str(error), 100)
        raise InputError(f"This workbook cannot be read ({cause}). Save it as CSV.") from None


def _text(value: object) -> str:
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()


def _xls_size(data: bytes) -> int:
    """The sum over its sheets, since the library loads them all. The records are in [MS-XLS]."""
    records = xls_stream(data)
    start = total = rows = columns = 0
    while start + 8 <= len(records):
        kind, length, row, column = struct.unpack_from("<4H", records, start)
        if kind in _XLS_CELLS:
            count = length // 6 if kind == _XLS_SEVERAL_CELLS else 1
            rows, columns = max(rows, row + 1), max(columns, column + count)
        elif kind == _XLS_END_OF_SHEET:
            total, rows, columns = total + rows * columns, 0, 0
        start += 4 + length
    return total + rows * columns


def _archive_size(data: bytes) -> int:
    """That of the largest sheet."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        if "content.xml" not in names and not any(name.startswith("xl/") for name in names):
            raise InputError(
                "This is a ZIP archive or a document, and no workbook. Unpack it, or save "
                "the table as CSV."
            )
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            most = MAX_UNPACKED_BYTES // 10**6
            raise LimitError(f"The workbook unpacks to more than the limit of {most} MB.")
        if "content.xml" in names:
            return _ods_size(archive.read("content.xml"))
        sheets = [name for name in names if "worksheets/" in name]
        return max((_xlsx_size(archive.read(name)) for name in sheets), default=0)


def _xlsx_size(sheet: bytes) -> int:
    if span := re.search(rb"(?s)\x94\x01\x10(.{16})", sheet[:2000]):  # xlsb's BrtWsDim
        _, last_row, _, last_column = map(int, struct.unpack("<4I", span[1]))
        return (last_row + 1) * (last_column + 1)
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
