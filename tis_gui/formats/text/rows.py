"""From text to rows of cells, whether commas, semicolons, tabs or spaces part them."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import canonical
from tis_gui.formats.text.decoding import is_comment, numbered_lines
from tis_gui.formats.text.limits import check_accents, check_lines
from tis_gui.formats.text.names import is_encoded

_SPACE = " "
_DECLARED = re.compile(r'"?sep=(.)"?\n')
_OUR_CSV = re.compile(r"Source,Target,Type(?:,Note\n.*,Not a tournament: |\n.*,Directed\n|.*\n?\Z)")
_NETWORKX_WEIGHT = re.compile(r"\s\{'weight': ([-+.\de]{1,30})\}\s*$")
_NETWORKX_DATA = re.compile(r"\s\{(?:'[^{}]*)?\}\s*$")


class Row(NamedTuple):
    """Trimmed cells without the empty ones at the end; `width` counts those too."""

    line: int
    cells: list[str]
    width: int
    commented: bool

    def cell(self, column: int | None) -> str:
        """Empty past the end of the row, and for a column that the table lacks."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def cells_in(self, columns: list[int]) -> list[str]:
        """For rising columns. Empty cells at the end may be left out."""
        if columns[-1] - columns[0] == len(columns) - 1:
            return self.cells[columns[0] : columns[-1] + 1]
        return [self.cell(i) for i in columns]


class Table:
    """Can be read any number of times, a row at a time."""

    def __init__(self, text: str, progress: Progress, *, is_edge_list: bool = False) -> None:
        check_lines(text)
        self._progress, self._rows = progress, list[Row]()
        text = canonical(text)
        self.is_edge_list, self.encoded = is_edge_list, is_edge_list and is_encoded(text)
        """Whether this is an edge list as we write it, and whether with percent-encoded names."""
        self.kind = "games" if is_edge_list or _OUR_CSV.match(text) else ""
        """The kind of table, if the form of the text tells."""
        self.is_ours = bool(self.kind) or text.startswith("Not a tournament: ")
        self._passed_over = False
        if not is_edge_list and (declared := _DECLARED.match(text)):
            self._text, self.delimiter = text[declared.end() - 1 :], declared[1]
        else:
            self._text = text
            self.delimiter = _SPACE if is_edge_list else _delimiter(content_lines(text, 60))

    @classmethod
    def of(
        cls,
        cells: list[list[str]],
        progress: Progress,
        lines: Sequence[int] = (),
        kind: str = "",
        *,
        passed_over: bool = False,
    ) -> "Table":
        """A table that is in cells already. Its rows are on `lines`, or else on 1, 2, 3, …

        `passed_over` is whether its file has other text too.
        """
        table = cls("", progress)
        table.delimiter, table.kind, table._passed_over = ",", kind, passed_over
        for line, row in zip(lines or range(1, len(cells) + 1), cells, strict=True):
            width, text = len(row), "".join(row)
            if not text.isascii():
                check_accents(text)
                row = [*map(canonical, row)]
            while row and not row[-1]:
                row.pop()
            table._rows.append(Row(line, row, width, False))
        return table

    def with_rows(self, rows: list[Row]) -> "Table":
        """A list of games with these rows, which no longer account for the whole file."""
        table = Table.of([], self._progress, kind="games", passed_over=True)
        table.delimiter = self.delimiter
        table._rows = rows
        return table

    @property
    def start(self) -> str:
        """The start of its text. Empty for a table that came in cells."""
        return self._text[:20_000]

    @property
    def spaced(self) -> bool:
        return self.delimiter == _SPACE

    @property
    def has_remarks(self) -> bool:
        """Whether the file has comments or other text, which might say how it is meant."""
        start = r"(?:^|\s)" if self.spaced else r"^[ \t]*+"
        marked = any(mark in self._text for mark in "#%{")
        remark = rf"(?m){start}[#%](?!{re.escape(self.delimiter)}(?<! ))|\s\{{'"
        return self._passed_over or (marked and bool(re.search(remark, self._text)))

    @property
    def is_narrow(self) -> bool:
        """Whether it is plain without reading the rows that none has three cells."""
        gap = r"[^\S\n]" if self.spaced else re.escape(self.delimiter)
        third = rf"(?<=\S){gap}++\S++{gap}++\S" if self.spaced else rf"{gap}[^{gap}\n]*+{gap}"
        return not (self._rows or '"' in self._text or re.search(third, self._text))

    def __iter__(self) -> Iterator[Row]:
        for start in range(0, len(self._rows), 4096):
            self._progress(start / len(self._rows), "Reading")
            yield from self._rows[start : start + 4096]
        lines = numbered_lines(self._text, self._progress)
        comment_marks = ("#",) if self.encoded else ("#", "%")
        plain = self.spaced and not any(mark in self._text for mark in '#%"{')
        for number, line in lines:
            if plain:  # the bulk of large files, so it skips every call that it can
                if cells := line.split():
                    yield tuple.__new__(Row, (number, cells, len(cells), False))
                continue
            commented = line.lstrip()[:1] in comment_marks and not self._is_numbers_title(line)
            if not commented and '"' in line and not self.spaced:
                line = _completed(line, number, lines, self.delimiter)
            cells = _split(line, self.delimiter, number)
            width = len(cells)
            while cells and not cells[-1]:
                cells.pop()
            if cells or width > 1:
                yield Row(number, cells, width, commented)

    def _is_numbers_title(self, line: str) -> bool:
        """Whether the # that starts a line is the title of a column of numbers."""
        if self.spaced:
            return not self.is_edge_list and bool(
                re.match(r"#\s+[^\W\d]\D{0,60}\s1\s+2\s+3\s", line)
            )
        return line.startswith("#" + self.delimiter)

    def content(self) -> Iterator[Row]:
        """The rows that are neither empty nor comments."""
        return (row for row in self if row.cells and not row.commented)


def content_lines(text: str, most: int) -> list[str]:
    lines = (line for _, line in numbered_lines(text, silent))
    return list(islice((x for x in lines if x.strip(" \t,;") and not is_comment(x)), most))


def _completed(line: str, number: int, rest: Iterator[tuple[int, str]], delimiter: str) -> str:
    """Join the lines of a quoted cell that has line breaks in it."""
    open_cell = re.compile(rf'(?:^|{re.escape(delimiter)}) *"(?:[^"]|"")*+\Z')
    for _ in range(50):
        if not line.count('"') % 2 or not open_cell.search(line):
            return line
        line += " " + next(rest, (0, ""))[1]
    raise InputError(f"Line {number} opens a quotation mark that is never closed.")


def _split(line: str, delimiter: str, number: int) -> list[str]:
    if delimiter == _SPACE:
        if "{" in line:
            line = _NETWORKX_WEIGHT.sub(r" \1", line)
            line = _NETWORKX_DATA.sub("", line)
        if '"' not in line:
            return line.split()
        line = line.replace("\t", " ").strip()
    elif '"' not in line:
        cells = line.split(delimiter)
        return cells if line.isprintable() and " " not in line else [*map(str.strip, cells)]
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"Line {number} cannot be split into cells: {error}.") from None
    return [cell.strip() for cell in cells]


def _delimiter(lines: list[str]) -> str:
    """The mark that parts the most lines; a title above the table may have none, or another."""
    lines = [
        _NETWORKX_DATA.sub("", line if len(line) < 2000 else line[:1500] + line[-500:]).strip(" ")
        for line in lines
    ]
    bare = [re.sub(r'(?<![^\s,;|])"(?:[^"]|"")*+"', "x", line) for line in lines]
    parted = Counter({mark: sum(mark in line for line in bare) for mark in "\t;,|"})
    if not any("\t" in line.strip() for line in bare):
        parted["\t"] = 0
    # Commas may be inside names or decimal numbers, so a rarer mark wins a close call.
    most = max(parted.values())
    for mark, count in parted.items():
        if count and count >= (most - 1 if most > 2 else most) and 2 * count >= len(lines):
            some_spaced = any(mark not in line and len(line.split()) > 1 for line in bare[3:])
            return _SPACE if mark == "\t" and some_spaced else mark
    return _SPACE
