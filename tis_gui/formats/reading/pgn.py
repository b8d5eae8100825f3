"""Chess games in PGN, by section 7 of its standard. Only the tags White, Black and Result count."""

import re

from tis_gui.core.basics.errors import InputError
from tis_gui.formats.reading.description import Report
from tis_gui.formats.text.rows import Table

_COMMENT = r"\{[^}]*+\}|;.*+|^%.*+|\[%[^\]\n]*+\]"
# Many files leave the quotation marks inside a value unescaped.
_TAG = r'\[\s*+([\w-]++)\s*+"((?:\\.|[^\\\n]){0,4000}?)"\s*+\]'
PGN_START = re.compile(rf"(?m)(?:\s++|{_COMMENT}|#.*+)*+{_TAG}")
_TOKEN = re.compile(rf"(?m){_TAG}|{_COMMENT}|\s++|([^\[{{;\n]++)|(.)")
_TITLES = ["White", "Black", "Result"]


def pgn_table(text: str, report: Report) -> Table:
    games: list[dict[str, str]] = []
    lines, line, in_tags = [0], 1, False
    for done, token in enumerate(_TOKEN.finditer(text)):
        if not done % 4096:
            report.progress(token.start() / len(text), "Reading")
        key, value, moves, stray = token.groups()
        if stray:
            raise InputError(f"This is not valid PGN: line {line} has a broken tag or comment.")
        if token[0][0] == "{" and re.search(r'\[\s*White\s*"', token[0]):
            report.notes.append(f"The game inside the comment from line {line} was left out.")
        if key:
            if not in_tags or (key in games[-1] and key in _TITLES):
                games.append({})
                lines.append(line)
            if key in _TITLES:
                games[-1][key] = re.sub(r"\\(.)", r"\1", value).strip()
        in_tags = bool(key) or (in_tags and not moves)
        line += token[0].count("\n")
    for line, game in zip(lines[1:], games, strict=True):
        if len(game) < 3 or "?" in (game["White"], game["Black"]):
            raise InputError(f"The game on line {line} lacks its White, Black or Result tag.")
    rows = [[game[key] for key in _TITLES] for game in games]
    return Table.of([list(_TITLES), *rows], report.progress, lines, "games")
