"""What a file may hold. Past these it is refused at once; below them, reading takes linear time."""

import re
import unicodedata

import numpy as np

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import clipped

MAX_FILE_BYTES = 100_000_000
MAX_NAME = 1000
MAX_LINE = 1_000_000
"""In a table. A line of digraph6, XML or JSON can be the whole file."""
MAX_NESTING = 32
MAX_ACCENTS = 30
MAX_LIBRARY_BYTES = 10_000_000
"""For JSON and GML, whose readers make an object of each arc."""
MAX_UNPACKED_BYTES = 200_000_000
MAX_SHEET_CELLS = 10_000_000
MAX_UNDECIDED_ORDER = 2000


def check_name(name: str) -> None:
    if len(name) > MAX_NAME:
        raise LimitError(
            f"The name “{clipped(name)}” is longer than the limit of {MAX_NAME:,} characters."
        )


def check_size(text: str, most: int, kind: str) -> None:
    if len(text) > most:
        raise LimitError(f"{kind} is read up to {most:,} characters. Use an edge list or GraphML.")


def check_lines(text: str) -> None:
    start = 0
    while len(text) - start > MAX_LINE:
        end = text.rfind("\n", start, start + MAX_LINE + 1)
        if end < 0:
            number = text.count("\n", 0, start) + 1
            raise LimitError(f"Line {number} is longer than the limit of {MAX_LINE:,} characters.")
        start = end + 1


def check_nesting(text: str) -> None:
    """Brackets count wherever they stand, outside double quotes."""
    bare = re.sub(r'"(?:[^"\\\n]++|\\.)*+"?', "", text) if '"' in text else text
    others = bytes(code for code in range(256) if chr(code) not in "[]{}")
    brackets = np.frombuffer(bare.encode().translate(None, others), np.uint8)
    depths = np.cumsum((brackets & 2).view(np.int8) - 1, dtype=np.int32)
    if depths.max(initial=0) > MAX_NESTING:
        raise too_deep()


def too_deep() -> LimitError:
    return LimitError(f"The file is nested deeper than the limit of {MAX_NESTING} levels.")


def check_accents(text: str) -> None:
    """Putting a long run of combining marks in order takes quadratic time."""
    if text.isascii():
        return
    for run in re.finditer(rf"[^\x00-\u02ff]{{{MAX_ACCENTS + 1},}}", text):
        # U+0F73 and its like are no marks themselves, but fall apart into them.
        marks = "".join(
            c for c in set(run[0]) if unicodedata.combining(unicodedata.normalize("NFD", c)[0])
        )
        if marks and re.search(f"[{marks}]{{{MAX_ACCENTS + 1}}}", run[0]):
            raise LimitError(f"A letter has more than the limit of {MAX_ACCENTS} accents.")
