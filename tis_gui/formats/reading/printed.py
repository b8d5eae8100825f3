"""Tables as programs print them and people jot them: brackets, Markdown, R, arrows and PGN."""

import re
from collections.abc import Iterable

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.progress import Progress
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.decoding import is_comment, numbered_lines
from tis_gui.formats.text.limits import MAX_LINE, check_nesting
from tis_gui.formats.text.rows import Table

_OPENING = re.compile(r"\s*(?:[\w.]{1,40}\s*(?:=|:=|<-)\s*)?(?:[\w.]{1,40}[(\[]\s*)?[\[{(]")
_QUOTED = r"""'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+\""""
_GROUP = re.compile(rf"[\[{{(]((?:{_QUOTED}|[^\[\]{{}}()'\"]++)*+)[\]}})]|{_QUOTED}")
_ITEM = re.compile(rf"{_QUOTED}|[^\s,]+")
_ARROW = re.compile(rf"({vocabulary.BEATS})|({vocabulary.LOSES_TO})|({vocabulary.DRAWS_WITH})")
_RULE = re.compile(r"(?m)^ *\|? *:?-+:? *(?:\| *:?-+:? *)+\|? *$")
_R_ROW = re.compile(r"\s*\[(\d+),\]")
_TAG = re.compile(r'\[(\w+)\s+"((?:[^"\\\n]++|\\.)*+)"\s*\]')


def printed_table(text: str, lines: list[str], progress: Progress) -> Table | None:
    """The table, if the text is in one of these forms. `lines` are its first with content."""
    start = text[:3000]
    if _TAG.match(lines[0].strip()):
        return _pgn(text, progress)
    if _RULE.search(start):
        return _markdown(text, progress)
    if re.search(r"(?m)^\s*(?:\[,1\]|\[1,\])", start):
        return _from_r(text, progress)
    if (
        _OPENING.match(lines[0][:200])
        and re.search(r"[\]})];?\s*\Z", text[-200:])
        and (table := _brackets(text, progress))
    ):
        return table
    some = [line for line in lines if len(line) < MAX_LINE]
    if some and 3 * sum(bool(_arrow_game(line)) for line in some) > 2 * len(some):
        return _arrows(numbered_lines(text, progress), progress)
    return None


def _name(item: str) -> str:
    if len(item) > 1 and item[0] == item[-1] and item[0] in "'\"":
        return re.sub(r"\\(['\"\\])", r"\1", item[1:-1]).strip()
    return item


def _arrow_game(line: str) -> list[str] | None:
    parts = _ARROW.split(line.strip().rstrip(";,"), 2)
    if len(parts) != 5 or not parts[0].strip() or not parts[4].strip():
        return None
    one, other = parts[0].strip(), parts[4].strip()
    if any(re.search(r'\t|^[^"]*",|,"|;', side) or side.count(",") > 1 for side in (one, other)):
        return None  # a row of cells, with the sign inside one of them
    return [_name(one), _name(other), "win" if parts[1] else "loss" if parts[2] else "draw"]


def _arrows(lines: Iterable[tuple[int, str]], progress: Progress) -> Table:
    rows = [["first", "second", "result"]]
    numbers = [0]
    for number, line in lines:
        if game := None if is_comment(line) else _arrow_game(line):
            if any(
                re.search(r"\s\(?\d+ ?[-:–] ?\d+\)?$|[:,] ?[\d.]+$|\[.*=", side[-40:])
                for side in game[:2]
            ):
                raise InputError(f"Line {number} has more than two names and who won.")
            rows.append(game)
            numbers.append(number)
        elif not is_comment(line) and (len(rows) > 1 or _ARROW.search(line)):
            raise InputError(f"Line {number} is not one game, such as “A -> B” or “A beats B”.")
    return Table.of(rows, progress, numbers, "games")


def _brackets(text: str, progress: Progress) -> Table | None:
    """numpy, Sage, Mathematica, MATLAB or Python: a matrix, or a list of pairs."""
    check_nesting(text)
    if re.search(r"\.\.\.|…", text):
        raise InputError("Part of this was left out when it was printed (…). Save it whole.")
    text = re.sub(r"np\.\w+\(([^()]{1,200})\)|, (?:None|\{\})(?=\))", r"\1", text)
    text = re.sub(r"\{'weight': ([\d.]{1,20})\}", r"\1", text)
    groups = [found for found in _GROUP.finditer(text) if found[1] is not None]
    between = _GROUP.sub("", text)
    if not groups or re.search(r"\w[^\w=(\[]*[\n:][^\n]*\w", between[:2000]):
        return None
    if len(groups) == 1:
        inner = groups[0][1]
        if _ARROW.search(inner):
            return _arrows(enumerate(inner.split(","), 1), progress)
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
    return Table.of([row for row in rows if row], progress, kind="games" * pairs)


def _markdown(text: str, progress: Progress) -> Table:
    rows, numbers = [], []
    for number, line in numbered_lines(text, progress):
        if "|" in line and not _RULE.fullmatch(line):
            cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|").removesuffix("|"))
            rows.append(
                [
                    re.sub(r"^(\*\*|__|`)(.+)\1$", r"\2", cell.strip()).replace("\\|", "|")
                    for cell in cells
                ]
            )
            numbers.append(number)
    return Table.of(rows, progress, numbers)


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
    body = [[label] * (not _R_ROW.match(label)) + cells for label, cells in rows.items()]
    return Table.of([titles] * bool(titles) + body, progress, kind="matrix")


def _pgn(text: str, progress: Progress) -> Table:
    """Only the tags White, Black and Result are read."""
    games: list[dict[str, str]] = []
    numbers, in_tags = [0], False
    for number, line in numbered_lines(text, progress):
        tags = _TAG.findall(line) if line.lstrip().startswith("[") else []
        for key, value in tags:
            if not in_tags or key in games[-1]:
                games.append({})
                numbers.append(number)
            in_tags = True
            if key in ("White", "Black", "Result"):
                games[-1][key] = re.sub(r"\\(.)", r"\1", value).strip()
        in_tags &= bool(tags)
    titles = ["White", "Black", "Result"]
    for number, game in zip(numbers[1:], games, strict=True):
        if len(game) < 3 or "?" in (game["White"], game["Black"]):
            raise InputError(f"The game on line {number} lacks its White, Black or Result tag.")
    return Table.of(
        [titles, *([game[key] for key in titles] for game in games)], progress, numbers, "games"
    )
