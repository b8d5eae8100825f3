"""LaTeX's matrices and tables, as rows of plain cells."""

import re
import unicodedata
from functools import lru_cache

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.progress import Progress
from tis_gui.formats.reading.literals import LEFT_OUT
from tis_gui.formats.reading.signs import LATEX_TABLE
from tis_gui.formats.text.limits import MAX_LINE, check_name
from tis_gui.formats.text.rows import Table

_ARGUMENT = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}+\}){0,200}+\}){0,50000}+\}"
_SHORT = r"\{[^{}]{0,200}+\}"
_OPTION = r"(?:\[[^\[\]]{0,200}+\])?"
_COMMENT = re.compile(r"(\\[\\%])|%.*")
_ROW_END = re.compile(
    r"\\\\\*?(?:\[[-\d. ]{1,9}[a-z]{2}\])?|\\(?:cr|tabularnewline)(?![a-zA-Z])",
)
_BARE_ROW = re.compile(r"\s*+[^&\n]*+&.*\\\\(?:\s|\\hline)")
_RULE = re.compile(
    r"\\(?:h(?:dash)?line|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot)"
    rf"(?![a-zA-Z]){_OPTION}"
    rf"|\\begin\{{block\}}{_ARGUMENT}|\\end\{{block\}}"
    rf"|\\(?:cline|cmidrule|hhline|noalign|rowcolor){_OPTION}(?:\(\w{{0,2}}\))?{_ARGUMENT}"
)
_SPAN = re.compile(rf"\\multicolumn\s*\{{(\d{{1,2}})\}}\s*{_ARGUMENT}")
_UNSEEN = re.compile(
    rf"\\(?:(?:cell|text)?color|[hv]?phantom|[hv]space\*?|rotatebox){_OPTION}{_SHORT}"
    r"|\\(?:text(?:bf|it|rm|sf|tt|sc|normal)?|math(?:bf|it|rm|sf|tt)|emph|bm|boldsymbol|mbox"
    r"|bfseries|itshape|bf|it|rm|q?quad|small|underline|thead|makecell)(?![a-zA-Z])|\\[,;:!()]"
)
_ACCENT_MARKS = "\u0300\u0301\u0302\u0303\u0304\u0307\u0308\u0306\u030c\u030b\u0327\u030a\u0328"
_ACCENTS = dict(zip("`'^~=.\"uvHcrk", _ACCENT_MARKS, strict=True))
_ACCENT = re.compile(r"""\\([`'^~=."]|[uvHcrk](?![a-zA-Z]))\s?\{?\\?([a-zA-Z])""")
_SIGNS = (
    dict.fromkeys(("cdot", "bullet", "times", "ast", "star", "diagdown", "ddots"), "-")
    | dict.fromkeys(("backslash", "textbackslash"), "\\")
    | dict.fromkeys(("textendash", "textemdash", "blacksquare"), "-")
    | {"ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "ae": "æ", "aa": "å", "AA": "Å"}
)
# What may stand round a matrix without changing its meaning: a display, brackets, and “A(T) =”.
_SURROUNDINGS = re.compile(
    rf"\\(?:begin|end|label){_SHORT}{_OPTION}"
    r"|\\(?:left|right|centering|displaystyle|small|footnotesize)(?![a-zA-Z])"
    r"|(?<![\w^])(?:\\\w{1,12}\{[A-Z]\}|[A-Z])(?:_\w|_\{\w{1,9}\})?(?:\(\w{1,9}\))?\s{0,9}:?="
    r"|\\[\[\](){},;]|[\s$()\[\]{}|.,]++"
)


def latex_table(text: str, progress: Progress) -> Table | None:
    """None if the text is not LaTeX."""
    bare = _COMMENT.sub(r"\1", text) if "%" in text and "\\" in text else text
    opening = LATEX_TABLE.search(bare) if "\\" in bare else None
    if text.startswith("\\documentclass") and (not opening or "tikzpicture" in bare):
        raise InputError("This is LaTeX, which is not read, except for one matrix or tabular.")
    if opening:
        start, end, rest = _body(bare, opening)
    elif _BARE_ROW.match(bare[:100_000]):  # rows copied without their frame
        start, end, rest = 0, len(bare), ""
    else:
        return None
    if LATEX_TABLE.search(bare, start):
        raise InputError("This LaTeX holds several matrices or tables. Give one at a time.")
    rows, numbers = _rows(bare[start:end], bare.count("\n", 0, start) + 1, progress)
    if not rows:
        raise InputError("This LaTeX matrix or table is empty.")
    has_remarks = bool(_SURROUNDINGS.sub("", rest)) or len(bare) < len(text)
    kind = "matrix" if opening and "matrix" in opening[0].lower() else ""
    return Table.of(rows, progress, numbers, kind, passed_over=has_remarks)


def _body(text: str, opening: re.Match[str]) -> tuple[int, int, str]:
    """Where the rows start and end, and the text outside them."""
    name = opening["name"]
    start = opening.end()
    if name:
        has_width = name in ("tabular*", "tabularx", "tabulary")
        count = 0 if "matrix" in name.lower() else 2 if has_width else 1
        arguments = re.compile(rf"{_OPTION}(?:\s*+{_ARGUMENT}{_OPTION}){{0,{count}}}")
        found = arguments.match(text, start)
        start = found.end() if found else start
        end = text.find(f"\\end{{{name}}}", start)
    else:
        end = _closing_brace(text, start)
    if end < 0:
        raise InputError("This LaTeX matrix or table has no end. Copy it whole.")
    return start, end, f"{text[: opening.start()]} {text[end:]}"


def _closing_brace(text: str, start: int) -> int:
    depth = 1
    for brace in re.compile(r"(?<!\\)[{}]").finditer(text, start):
        depth += 1 if brace[0] == "{" else -1
        if not depth:
            return brace.start()
    return -1


def _rows(body: str, line: int, progress: Progress) -> tuple[list[list[str]], list[int]]:
    """The rows, and the line of each. Rows that share a line are numbered on from it."""
    rows: list[list[str]] = []
    numbers: list[int] = []
    pieces = _ROW_END.split(body)
    for done, piece in enumerate(pieces):
        progress(done / len(pieces), "Reading")
        if len(piece) > MAX_LINE:
            raise LimitError(f"A row is longer than the limit of {MAX_LINE:,} characters.")
        row = _RULE.sub("", piece)
        if content := row.lstrip():
            own_line = line + row.count("\n", 0, len(row) - len(content))
            numbers.append(max(own_line, numbers[-1] + 1 if numbers else 1))
            rows.append(_cells(content))
        line += piece.count("\n")
    return rows, numbers


def _cells(row: str) -> list[str]:
    if "\\" not in row:
        return [*map(_plain, row.split("&"))]
    cells = []
    for cell in re.split(r"(?<!\\)&", row):
        span = _SPAN.match(cell := cell.strip())
        cells.append(_plain(cell[span.end() :] if span else cell))
        cells += [""] * (int(span[1]) - 1 if span else 0)
    return cells


@lru_cache(4096)
def _plain(cell: str) -> str:
    """What a cell shows.

    >>> [*map(_plain, (r"$v_{1}$", r"\\textbf{Zo\\"e}", r"$\\frac{1}{2}$", r"A \\& B"))] == [
    ...     "v1", "Zoë", "½", "A & B"]
    True
    """
    cell = cell.strip()
    check_name(cell)
    if re.search(r"\\[lcv]?dots|\\hdotsfor", cell):
        raise InputError(LEFT_OUT)
    cell = re.sub(r"\\[a-z]{0,4}frac\s*(?:\{1\}|1)\s*(?:\{2\}|2)", "½", _UNSEEN.sub("", cell))
    cell = re.sub(rf"\\(?:diagbox|backslashbox){_OPTION}({_SHORT})", r"\1\\backslash", cell)
    cell = _ACCENT.sub(lambda found: found[2] + _ACCENTS[found[1]], cell)
    cell = re.sub(r"\\([a-zA-Z]+|.)|[${}~]|_(?=[{\d])", _shown, cell)
    cell = re.sub(r"(?<=\d)--(?=\d)", "-", cell)
    return unicodedata.normalize("NFC", " ".join(cell.split()))


def _shown(found: re.Match[str]) -> str:
    command = found[1]
    if not command:
        return " " if found[0] == "~" else ""
    if not command.isalpha():
        return command
    case = "CAPITAL" if command[0].isupper() else "SMALL"
    try:
        return _SIGNS.get(command) or unicodedata.lookup(f"GREEK {case} LETTER {command}")
    except KeyError:
        return found[0]
