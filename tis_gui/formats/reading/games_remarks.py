"""Remarks that may decide a game which its result leaves open, such as “won on penalties”."""

import re
from collections import defaultdict

from tis_gui.core.basics.notation import clipped
from tis_gui.formats.reading.games_layout import Layout
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.rows import Row, Table


def deciding_remark(table: Table, layout: Layout, open_lines: set[int]) -> str:
    """A sentence about the first, if there is one. `open_lines` have a tie, or no result.

    A date or a venue is no remark: it stands beside the decided games too, and names no side.
    """
    if not open_lines or table.is_narrow:
        return ""
    sides = layout.first, layout.second
    open_rows: list[Row] = []
    beside_decided: dict[int, set[str]] = defaultdict(set)
    for row in table.content():
        if row.line in open_lines:
            open_rows.append(row)
        elif row.line > layout.skip:
            for i, cell in enumerate(row.cells):
                beside_decided[i].add(cell)
    for row in open_rows:
        names = [row.cell(i) for i in sides]
        for i, cell in enumerate(row.cells):
            if i in sides or cell.lower() in vocabulary.BLANKS or not all(names):
                continue
            title, others = layout.title(i), beside_decided.get(i, set())
            is_for_remarks = vocabulary.plain(title) in vocabulary.REMARKS
            is_for_ties = vocabulary.is_harmless(title) and bool(beside_decided) and not any(others)
            if is_for_remarks or is_for_ties or (cell not in others and _mentions(cell, names)):
                return f"Line {row.line} has no winner, but “{clipped(cell)}” may give it one."
    return ""


def _mentions(cell: str, names: list[str]) -> bool:
    words = _words(cell)
    return any(_words(name) in words for name in names if any(map(str.isalpha, name)))


def _words(text: str) -> str:
    return re.sub(r"\W+", " ", f" {text.casefold()} ")
