"""Tables as programs print them and people jot them: brackets, Markdown, R and arrows."""

import re
from collections.abc import Iterable

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.progress import Progress
from tis_gui.formats.reading.literals import LEFT_OUT
from tis_gui.formats.reading.r_tables import r_table
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.decoding import is_comment, numbered_lines
from tis_gui.formats.text.limits import MAX_LINE, check_nesting
from tis_gui.formats.text.rows import Table

_OPENING = re.compile(r"\s*(?:[\w.]{1,40}\s*(?:=|:=|<-)\s*)?(?:[\w.]{1,40}[(\[]\s*){0,3}[\[{(]")
_QUOTED = r"""'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+\""""
_GROUP = re.compile(rf"[\[{{(]((?:{_QUOTED}|[^\[\]{{}}()'\"]++)*+)[\]}})]|{_QUOTED}")
_ITEM = re.compile(rf"{_QUOTED}|[^\s,]+")
_ARROW = re.compile(rf"({vocabulary.BEATS})|({vocabulary.LOSES_TO})|({vocabulary.DRAWS_WITH})")
_RULE = re.compile(r"(?m)^ *\|? *:?-+:? *(?:\| *:?-+:? *)+\|? *$")
_CHANGES_ARCS = re.compile(
    r"(?i:\w*(?:transpose|reverse|complement|delete|remove|edgeadd|subgraph)\w*)(?=\s?[(\[])"
    r"|(?<=[)\]])\.T\b|\bt(?=\()"
)
_R_ROW = re.compile(r"\s*\[(\d+),\]")


def printed_table(text: str, lines: list[str], progress: Progress) -> Table | None:
    """The table, if the text is in one of these forms. `lines` are its first with content."""
    start = text[:3000]
    if _RULE.search(start):
        return _markdown(text, progress)
    if re.search(r"(?m)^\s*(?:\[,1\]|\[1,\])", start):
        return _from_r(text, progress)
    if table := r_table(text, progress):
        return table
    if (
        _OPENING.match(lines[0][:200])
        and re.search(r"[\]})];?\s*\Z", text[-200:])
        and (table := _brackets(text, progress))
    ):
        return table
    heading = _heading_start(lines[0])
    some = [line for line in lines if len(line) < MAX_LINE and not _is_heading(line, heading)]
    if some and 3 * sum(bool(_arrow_game(line)) for line in some) > 2 * len(some):
        are_sentences = all(line.rstrip().endswith(".") for line in some)
        text = re.sub(r"(?m)\.[ \t]*$", "", text) if are_sentences else text
        return _arrows(numbered_lines(text, progress), progress, heading)
    return None


def _name(item: str) -> str:
    if len(item) > 1 and item[0] == item[-1] and item[0] in "'\"":
        return re.sub(r"\\(['\"\\])", r"\1", item[1:-1]).strip()
    return item


def _arrow_game(line: str) -> list[str] | None:
    parts = _ARROW.split(re.sub(r"^[-*•] ", "", line.strip().rstrip(";,")), 1)
    one, other = parts[0].strip(), parts[-1].strip()
    if len(parts) != 5 or not one or not other:
        return None
    if any(re.search(r'\t|^[^"]*",|,"|;', side) or side.count(",") > 1 for side in (one, other)):
        return None  # a row of cells, with the sign inside one of them
    names = [_name(one), _name(other)]
    return names if parts[1] else names[::-1] if parts[2] else [*names, "draw"]


def _heading_start(line: str) -> str:
    """The words before the number in a line such as “Round 1”, or nothing."""
    found = re.match(r"\s*([^\W\d][^\d]{1,30})\d", line)
    return found[1] if found and not _ARROW.search(line[:200]) else ""


def _is_heading(line: str, start: str) -> bool:
    return bool(start) and _heading_start(line) == start


def _arrows(
    lines: Iterable[tuple[int, str]],
    progress: Progress,
    heading: str = "",
    passed_over: bool = False,
) -> Table:
    rows = [["winner", "loser", "draw"]]
    numbers = [0]
    players: set[str] = set()
    for number, line in lines:
        if game := None if is_comment(line) else _arrow_game(line):
            if _ARROW.search(re.sub(_QUOTED, "", _ARROW.split(line, 1)[-1])) or any(
                re.search(r"\s\(?\d+ ?[-:–] ?\d+\)?$|[:,] ?[\d.]+$|\[.*=", side[-40:])
                for side in game[:2]
            ):
                raise InputError(f"Line {number} has more than two names and who won.")
            rows.append(game)
            players.update(game[:2])
            numbers.append(number)
        elif _is_heading(line, heading) and players.isdisjoint(line[len(heading) :].split()[1:]):
            passed_over = True
        elif not is_comment(line) and (len(rows) > 1 or _ARROW.search(line)):
            raise InputError(f"Line {number} is not one game, such as “A -> B” or “A beats B”.")
        else:
            passed_over = True
    # Words beside a name, as in “Ash beat Birch twice”, cannot be told from the name.
    passed_over |= not all(re.fullmatch(r"[\w'-]+", name) for row in rows for name in row)
    return Table.of(rows, progress, numbers, "games", passed_over=passed_over)


def _refuse_a_function(between: str) -> None:
    """One that changes who beats whom, where taking its data as it stands would be wrong."""
    if found := _CHANGES_ARCS.search(between[:2000] + " " + between[-200:]):
        raise InputError(
            f"“{found[0].strip()}” changes the arcs, and nothing in a file is run. Give its result."
        )


def _brackets(text: str, progress: Progress) -> Table | None:
    """numpy, Sage, Mathematica, MATLAB or Python: a matrix, or a list of pairs."""
    check_nesting(text)
    if re.search(r"\.\.\.|…", text):
        raise InputError(LEFT_OUT)
    text = re.sub(r"np\.(?!transpose)\w+\(([^()]{1,200})\)|, (?:None|\{\})(?=\))", r"\1", text)
    text = re.sub(r"""\{["']weight["']: ?(-?[\d.]{1,20})\}""", r"\1", text)
    if re.search(r"""\{["'][^"'\n]*["']:""", text):
        raise InputError("A dictionary must give an edge its weight, or each vertex a list.")
    groups = [found for found in _GROUP.finditer(text) if found[1] is not None]
    between = _GROUP.sub("", text)
    if not groups or re.search(r"\w[^\w=(\[]*[\n:][^\n]*\w", between[:2000]):
        return None
    _refuse_a_function(between)
    if len(groups) == 1:
        inner = groups[0][1]
        if _ARROW.search(inner):
            is_wrapped = len(re.findall(r"[a-zA-Z]\[", between[:2000])) > 1  # in another function
            return _arrows(enumerate(inner.split(","), 1), progress, passed_over=is_wrapped)
        pieces = re.split(r"[;\n]", inner)
        if len(pieces) == 1 and not re.search(r"[\[{(]\s*[\[{(]", text):
            return None
    else:
        pieces = [found[1] for found in groups]
    rows = []
    for done, piece in enumerate(pieces):
        progress(done / len(pieces), "Reading")
        if len(piece) > MAX_LINE:
            raise LimitError(f"A row is longer than the limit of {MAX_LINE:,} characters.")
        quoted = "'" in piece or '"' in piece
        rows.append(
            [*map(_name, _ITEM.findall(piece))] if quoted else piece.replace(",", " ").split()
        )
    pairs = groups[0][0][0] == "(" and len(rows[0]) in (2, 3) and not re.match(r"\s*\(\s*\(", text)
    is_titled = bool(re.search(r"\w\w\s*(?:=|:=|<-)|#", between[:2000].replace("dtype", "")))
    rows = [row for row in rows if row]
    return Table.of(rows, progress, kind="games" if pairs else "", passed_over=is_titled)


def _markdown(text: str, progress: Progress) -> Table:
    rows, numbers, has_text = [], [], False
    for number, line in numbered_lines(text, progress):
        has_text |= "|" not in line
        if "|" in line and not _RULE.fullmatch(line):
            cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|").removesuffix("|"))
            cells = [re.sub(r"^(\*\*|__|`)(.+)\1$", r"\2", cell.strip()) for cell in cells]
            rows.append([cell.replace("\\|", "|") for cell in cells])
            numbers.append(number)
    return Table.of(rows, progress, numbers, passed_over=has_text)


def _from_r(text: str, progress: Progress) -> Table:
    """R prints a wide matrix in blocks, one under the other."""
    rows: dict[str, list[str]] = {}
    titles: list[str] = []
    for _, line in numbered_lines(text, progress):
        label, *cells = line.split()
        if label.startswith(">"):
            continue
        if _R_ROW.match(line) or (not line[0].isspace() and not label.startswith("[,")):
            rows.setdefault(label, []).extend(cells)
        elif not label.startswith("[,"):
            titles += [label, *cells]
    body = [cells if _R_ROW.match(label) else [label, *cells] for label, cells in rows.items()]
    return Table.of(
        [titles, *body] if titles else body, progress, kind="matrix", passed_over=">" in text
    )
