"""Finding the cells with errors such as #N/A, which python-calamine hands over as empty."""

import io
import re
import struct
import zipfile
from collections.abc import Iterator

_XLS_FORMULA, _XLS_BOOL_OR_ERROR, _XLS_SHEET, _XLS_END = 0x0006, 0x0205, 0x0085, 0x000A
_XLSB_ROW, _XLSB_ERRORS, _XLSB_SHEET = 0, (3, 11), 156


def error_rows(data: bytes, sheet: int) -> list[int]:
    """The rows with an error, counted from 1, in the sheet at this place in the workbook."""
    if not data.startswith(b"PK"):
        return sorted(set(_in_xls(xls_stream(data), sheet)))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        if "content.xml" in names:
            rows = _in_ods(archive.read("content.xml"), sheet)
        elif "xl/workbook.bin" in names:
            rows = _in_xlsb(archive, sheet)
        else:
            rows = _in_xlsx(archive, sheet) if "xl/workbook.xml" in names else iter(())
        return sorted(set(rows))


def xls_stream(data: bytes) -> bytes:
    from olefile import OleFileIO

    with OleFileIO(io.BytesIO(data)) as file:
        return bytes(file.openstream("Workbook" if file.exists("Workbook") else "Book").read())


def _part(archive: zipfile.ZipFile, book: str, link: bytes) -> bytes:
    """The sheet to which the workbook refers by this link."""
    links = archive.read(f"xl/_rels/{book}.rels")
    for tag in re.findall(rb"<[^<>]*+", links):
        target = re.search(rb"""Target=["']/?(?:xl/)?([^"']+)""", tag)
        if target and re.search(rb"""\bId=["']%s["']""" % re.escape(link), tag):
            name = f"xl/{target[1].decode()}"
            return archive.read(name) if name in archive.namelist() else b""
    return b""


def _in_xlsx(archive: zipfile.ZipFile, sheet: int) -> Iterator[int]:
    book = archive.read("xl/workbook.xml")
    links = re.findall(rb"""<(?:\w+:)?sheet\s[^<]*?:id=["']([^"']+)""", book)
    cells = _part(archive, "workbook.xml", links[sheet]) if sheet < len(links) else b""
    if not re.search(rb"""t=["']e["']""", cells):
        return
    row = 0
    for tag in re.finditer(rb"""<(?:\w+:)?(?:(row)\b[^<>]*+|c\s[^<>]*?\bt=["']e["'])""", cells):
        if tag[1]:
            number = re.search(rb"""\sr=["'](\d{1,9})""", tag[0])
            row = int(number[1]) if number else row + 1
        else:
            yield row


def _in_ods(content: bytes, sheet: int) -> Iterator[int]:
    place, row = -1, 0
    for tag in re.finditer(rb'<table:table(-row|)[\s>][^<>]*|value-type="error"', content):
        if tag[1] is None:
            if place == sheet:
                yield row
        elif tag[1]:
            repeated = re.search(rb'-repeated="(\d{1,12})', tag[0])
            row += int(repeated[1]) if repeated else 1
        else:
            place, row = place + 1, 0


def _xls_records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Up to the end of the part that starts here. The records are in [MS-XLS]."""
    while start + 4 <= len(stream):
        kind, length = struct.unpack_from("<2H", stream, start)
        if kind == _XLS_END:
            return
        yield kind, stream[start + 4 : start + 4 + length]
        start += 4 + length


def _in_xls(stream: bytes, sheet: int) -> Iterator[int]:
    starts = [body[:4] for kind, body in _xls_records(stream, 0) if kind == _XLS_SHEET]
    for kind, body in _xls_records(stream, int.from_bytes(starts[sheet], "little")):
        is_error = kind == _XLS_BOOL_OR_ERROR and body[7:8] == b"\1"
        has_failed = kind == _XLS_FORMULA and body[6:7] == b"\2" and body[12:14] == b"\xff\xff"
        if is_error or has_failed:
            yield int.from_bytes(body[:2], "little") + 1


def _xlsb_records(part: bytes) -> Iterator[tuple[int, bytes]]:
    """A record's kind and its length have seven bits to a byte, as [MS-XLSB] says."""
    head = re.compile(rb"([\x80-\xff]?[\0-\x7f])([\x80-\xff]{0,3}[\0-\x7f])")
    start = 0
    while found := head.match(part, start):
        kind, length = (
            sum((byte & 127) << 7 * i for i, byte in enumerate(field)) for field in found.groups()
        )
        start = found.end() + length
        yield kind, part[found.end() : start]


def _in_xlsb(archive: zipfile.ZipFile, sheet: int) -> Iterator[int]:
    records = _xlsb_records(archive.read("xl/workbook.bin"))
    entry = [body for kind, body in records if kind == _XLSB_SHEET][sheet]
    length = int.from_bytes(entry[8:12], "little")
    link = entry[12 : 12 + 2 * length].decode("utf-16-le").encode()
    row = 0
    for kind, body in _xlsb_records(_part(archive, "workbook.bin", link)):
        if kind == _XLSB_ROW:
            row = int.from_bytes(body[:4], "little") + 1
        elif kind in _XLSB_ERRORS:
            yield row
