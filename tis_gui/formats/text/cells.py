"""The numbers in the cells of a table."""

import re
from functools import lru_cache
from math import nan

_BLANKS = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "–", "—", "−", "x", ".", "*"}
_WORDS = {"true": 1.0, "false": 0.0, "½": 0.5}
_NUMBER = re.compile(r"[+-]?(?:\d{1,15}(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d{1,2})?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2},\d{3}")


@lru_cache(4096)
def cell_value(cell: str) -> float | None:
    """The number in a cell, NaN for a blank, or None for anything else."""
    text = cell.lower()
    if text in _BLANKS:
        return nan
    text = text.replace("−", "-")
    if _NUMBER.fullmatch(text) and not _THOUSANDS_OR_DECIMALS.fullmatch(text):
        return float(text.replace(",", "."))
    return _WORDS.get(text)


def all_values(cells: list[str]) -> bool:
    return all(cell_value(cell) is not None for cell in set(cells))
