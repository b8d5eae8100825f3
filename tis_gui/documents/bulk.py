"""Refuses a document that holds far more than pages can, before any of it is parsed.

The parser makes an object of each item, which for 100 MB of empty ones takes gigabytes. Here the
text is only counted, a piece at a time, so the first megabytes are enough to refuse such a file.
"""

from collections.abc import Iterator
from operator import eq

import numpy as np

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.limits import MAX_ELEMENTS
from tis_gui.core.basics.progress import Progress
from tis_gui.documents.page import MAX_PAGES
from tis_gui.formats.text.limits import MAX_NESTING, too_deep

# Each is well above what the fullest document has. Below them, the reader names the fault.
_MOST_AT_THE_TOP = 10_000
_MOST_EMPTY = 100_000
_MOST_PARTS = 2_500_000
_MOST_IN_A_ROW = 2 * MAX_ELEMENTS
_PIECE = 1 << 19
_OF_NUMBERS = b"0123456789+-.eE"
_DEEPER = np.array([(code in b"[{") - (code in b"]}") for code in range(256)], np.int8)


def check_bulk(text: str, progress: Progress) -> None:
    depth = at_the_top = empty = parts = in_a_row = 0
    for bare, empty_texts in _without_texts(text, progress):
        # What is left of [[1, 2], [3, "a"]] is [[,],[,]].
        shape = bare.translate(None, _OF_NUMBERS + b'"')
        if not shape:
            continue
        codes = np.frombuffer(shape, np.uint8)
        is_comma = codes == ord(",")
        depths = depth + np.cumsum(_DEEPER[codes], dtype=np.int32)
        depth = int(depths[-1])
        if depths.max() > MAX_NESTING:
            raise too_deep()

        at_the_top += int(np.count_nonzero(is_comma & (depths <= 2)))
        if at_the_top > _MOST_AT_THE_TOP:
            raise LimitError(
                f"The document lists more than {_MOST_AT_THE_TOP:,} pages or other parts, and "
                f"the limit is {MAX_PAGES} pages."
            )

        empty += empty_texts + _empty_items(bare, shape)
        if empty > _MOST_EMPTY:
            raise _too_many(_MOST_EMPTY, "empty or repeated items")

        # Pairs of vertices are not counted, since a page can have millions.
        parts += shape.count(b"{") + shape.count(b":") + shape.count(b"[") - shape.count(b"[,")
        if parts > _MOST_PARTS:
            raise _too_many(_MOST_PARTS, "parts")

        ends = np.concatenate([[-1 - in_a_row], np.flatnonzero(~is_comma), [len(codes)]])
        rows = np.diff(ends) - 1
        in_a_row = int(rows[-1])
        if rows.max() > _MOST_IN_A_ROW:
            raise _too_many(_MOST_IN_A_ROW, "numbers or texts in one list")


def _without_texts(text: str, progress: Progress) -> Iterator[tuple[bytes, int]]:
    """Each piece with no space and only a quote for each text, and how many texts were empty."""
    is_in_text = False
    escape = b""
    for start in range(0, len(text), _PIECE):
        if start:
            progress(None, "Reading")
        piece = escape + text[start : start + _PIECE].encode("utf-8", "replace")
        piece = piece.replace(b"\\\\", b"__").replace(b'\\"', b"__")
        escape = b"\\" if piece.endswith(b"\\") else b""
        if is_in_text and b'"' not in piece:
            continue
        codes = np.frombuffer(piece, np.uint8)
        inside = np.logical_xor.accumulate(codes == ord('"')) ^ is_in_text
        is_in_text = bool(inside[-1])
        yield codes[~inside].tobytes().translate(None, b" \t\r\n"), piece.count(b'""')


def _empty_items(bare: bytes, shape: bytes) -> int:
    """Those that say nothing, such as {} and null, or only what the one before has said."""
    hollow = bare.count(b"{}") + bare.count(b"[]")
    hollow += sum(map(shape.count, (b"null", b"tru", b"fals", b"NaN", b"Infinity")))
    lists = bare.split(b"],[")
    return hollow + sum(map(eq, lists, lists[1:]))


def _too_many(most: int, what: str) -> LimitError:
    return LimitError(f"The document has more than the limit of {most:,} {what}.")
