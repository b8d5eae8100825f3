"""Tables that belong to other programs, and would be misread as games."""

import re

from tis_gui.core.basics.errors import InputError
from tis_gui.formats.text.rows import Table

_BALLOTS = re.compile(
    r"(?m)^# DATA TYPE: (?:soc|soi|toc|toi|cat)\b"  # PrefLib
    r"|(?:^\d{1,9}: [\d{}]++(?:, ?[\d{}]++){2,}+\n){2}"  # a count and a ranking
    r"|\A\d+\n(?:\d+,[^\n]*[^\W\d][^\n]*+\n){2,200}+\d+,\d+,\d+\n\d+,[\d{]"  # PrefLib before 2022
    r"|\A\d+ \d+\n(?:-[-\d ]++\n)?(?:\d++(?: [\d=]++)*+(?<= 0)\n)++0\n\""  # BLT
)
_TRF_PLAYER = re.compile(r"(?m)^001 [ \d]{3}\d [ a-zA-Z].{30}")
_SWISS_GAME = re.compile(r"\b(?:\d{1,4} ?[wb] ?[01½=+-]|[WLD] {0,3}\d{1,4})(?![\w.])")


def refuse_other_products(table: Table) -> None:
    start = table.start
    if _BALLOTS.search(start):
        raise InputError(
            "This file holds ballots, as PrefLib's do, which are not read. Have a voting program "
            "count them into a matrix of pairwise wins."
        )
    swiss_rows = sum(len(set(_SWISS_GAME.findall(line))) > 2 for line in start.split("\n"))
    if len(_TRF_PLAYER.findall(start)) > 1 or swiss_rows > 2:
        raise InputError(
            "This is a chess federation's report, such as FIDE's TRF, which is not read. Export "
            "the games as PGN, or as a table with White, Black and Result."
        )
