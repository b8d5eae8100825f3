"""A table of results: as CSV, as a LaTeX tabular, and for pasting into a spreadsheet."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from html import escape
from typing import NamedTuple

from tis_gui.core.basics.notation import Blocks, length_of
from tis_gui.core.basics.progress import Progress

_MOST_TERMS_WRITTEN_OUT = 1000
_SPREADSHEET_DIGITS = 15
# Excel obeys the style, and LibreOffice the attribute.
_AS_TEXT = ' style="mso-number-format:\'\\@\'" sdnum="1033;0;@"'
_SIGNS_IN_TEX = {
    "≤": r"$\le$", "−": "$-$", "-": "$-$", "{": r"$\{$", "}": r"$\}$", "_": " ", "%": r"\%",
    "<": "$<$", ">": "$>$",
}  # fmt: skip


class Bound(NamedTuple):
    """Stands where the number itself is not proved."""

    value: int
    is_upper: bool


class Terms(NamedTuple):
    blocks: Blocks


class Code(NamedTuple):
    """Text in which every character counts."""

    text: str


class Remark(NamedTuple):
    """In place of a last row, it says what the table lacks."""

    text: str


Cell = int | Decimal | str | list[int] | list[list[int]] | Bound | Terms | Code | None
Row = list[Cell] | Remark


class Table(NamedTuple):
    """Its rows are worked out as they are written."""

    title: str
    columns: tuple[str, ...]
    rows: Callable[[Progress], Iterable[Row]]


def _digits(value: int) -> str:
    return f"{Decimal(value):f}"  # str refuses very long numbers


def plain(cell: Cell) -> str:
    """In ASCII, which every program reads alike."""
    match cell:
        case None:
            return ""
        case bool():
            return "true" if cell else "false"
        case int():
            return _digits(cell)
        case Bound(value, is_upper):
            return f"{'<=' if is_upper else '>='}{value}"
        case Terms(blocks) if length_of(blocks) > _MOST_TERMS_WRITTEN_OUT:
            return ", ".join(f"{value}^{count}" for value, count in blocks)
        case Terms(blocks):
            return ", ".join(str(value) for value, count in blocks for _ in range(count))
        case Code(text):
            return text
    return str(cell)


def _plain_row(row: Row, width: int) -> list[str]:
    if isinstance(row, Remark):
        return [f"# {row.text}", *[""] * (width - 1)]
    return [plain(cell) for cell in row]


def csv_lines(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    yield ",".join(columns) + "\n"
    for row in rows:
        line = io.StringIO()
        csv.writer(line, lineterminator="\n").writerow(_plain_row(row, len(columns)))
        yield line.getvalue()


class Pasteable(NamedTuple):
    """A spreadsheet takes the HTML, which can keep it from rounding a long count."""

    text: str
    html: str


def pasteable(columns: Sequence[str], rows: Iterable[Row]) -> Pasteable:
    lines = [list(columns), *(_plain_row(row, len(columns)) for row in rows)]

    def in_html(text: str) -> str:
        digits = text.lstrip("-").replace(".", "", 1)
        is_number = digits.isdigit() and len(digits) <= _SPREADSHEET_DIGITS
        return f"<td{'' if is_number else _AS_TEXT}>{escape(text)}</td>"

    body = "".join(f"<tr>{''.join(map(in_html, line))}</tr>\n" for line in lines)
    return Pasteable("".join("\t".join(line) + "\n" for line in lines), f"<table>\n{body}</table>")


def _tex_text(text: str) -> str:
    return "".join(_SIGNS_IN_TEX.get(character, character) for character in text)


def _typewritten(text: str) -> str:
    """By their codes, so that no ligature or shorthand of babel changes a character."""

    def character(one: str) -> str:
        if one == "`":
            return r"\textasciigrave{}"
        return one if one.isalnum() else rf"\symbol{{{ord(one)}}}"

    return rf"\texttt{{{''.join(map(character, text))}}}"


def _tex(cell: Cell) -> str:
    match cell:
        case bool():
            return "yes" if cell else "no"
        case int():
            return f"${Decimal(cell):,f}$".replace(",", r"\,")
        case Bound(value, is_upper):
            return rf"$\le {value}$" if is_upper else rf"$\ge {value}$"
        case Terms(blocks):
            terms = [f"{value}^{{({count})}}" if count > 1 else value for value, count in blocks]
            return f"${', '.join(map(str, terms))}$"
        case Code(text):
            return _typewritten(text)
        case list():
            return "{" + str(cell).replace(" ", "") + "}"  # a bare [ would be an argument of \\
    return _tex_text(plain(cell))


def _heading(column: str) -> str:
    """A long key goes on two lines."""
    words = column.split("_")
    if len(words) == 1 or len(column) < 10:
        return " ".join(words)
    return rf"\shortstack{{{' '.join(words[:-1])}\\{words[-1]}}}"


def tex_lines(columns: Sequence[str], rows: Iterable[Row], title: str) -> Iterator[str]:
    alignment = "".join("l" if name in ("sequence", "digraph6", "set") else "r" for name in columns)
    yield f"% {' '.join(title.replace('−', '-').split())}\n"
    yield "% For \\input, with \\usepackage{booktabs}.\n"
    yield f"\\begin{{tabular}}{{{alignment}}}\n\\toprule\n"
    yield " & ".join(map(_heading, columns)) + " \\\\\n\\midrule\n"
    for row in rows:
        if isinstance(row, Remark):
            remark = _tex_text(row.text)
            yield f"\\midrule\n\\multicolumn{{{len(columns)}}}{{p{{10cm}}}}{{{remark}}} \\\\\n"
        else:
            yield " & ".join(map(_tex, row)) + " \\\\\n"
    yield "\\bottomrule\n\\end{tabular}\n"
