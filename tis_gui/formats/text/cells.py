"""The numbers and results in the cells of a table."""

import re
from functools import lru_cache
from math import nan

from tis_gui.formats.text import vocabulary

_WORDS = {"true": 1.0, "false": 0.0, "½": 0.5, "1/2": 0.5}
_NUMBER = re.compile(r"[+-]?(?:\d{1,15}(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d{1,3})?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2},\d{3}")
_POINTS = r"(1/2|\d{0,3}½|\d{1,3}(?:[.,]\d)?)"
_SCORE = re.compile(rf"{_POINTS} ?[-–—−:] ?{_POINTS}")
_LONGEST = 40


@lru_cache(4096)
def cell_value(cell: str) -> float | None:
    """The number in a cell, NaN for a blank, or None for anything else."""
    if len(cell) > _LONGEST:
        return None
    text = cell.lower()
    if text in vocabulary.BLANKS:
        return nan
    text = text.replace("−", "-")
    if _NUMBER.fullmatch(text) and not _THOUSANDS_OR_DECIMALS.fullmatch(text):
        return float(text.replace(",", "."))
    if part := re.fullmatch(r"(\d{1,3})(½| ?%)", text):
        return int(part[1]) + 0.5 if part[2] == "½" else int(part[1]) / 100
    return _WORDS.get(text)


def share(mine: float, theirs: float) -> float:
    """1, ½ or 0 for a win, a draw or a loss."""
    return 0.5 if mine == theirs else float(mine > theirs)


@lru_cache(4096)
def score_share(cell: str) -> float | None:
    """The first side's share for a score.

    >>> score_share("2-1"), score_share("1/2-1/2"), score_share("1.5:2.5"), score_share("2024-01")
    (1.0, 0.5, 0.0, None)
    """
    score = _SCORE.fullmatch(cell) if len(cell) < _LONGEST else None
    mine, theirs = (cell_value(score[1]), cell_value(score[2])) if score else (None, None)
    return None if mine is None or theirs is None else share(mine, theirs)


def word_share(cell: str) -> float | None:
    """The first side's share for a result in words."""
    word = cell.lower()
    known = (vocabulary.WON, 1.0), (vocabulary.LOST, 0.0), (vocabulary.DRAWN, 0.5)
    return next((value for words, value in known if word in words), None)


@lru_cache(4096)
def crosstable_value(cell: str) -> float | None:
    """A number, or the row's share of a result. The points of several games, as `1 ½`, add up."""
    for read in cell_value, score_share, word_share:
        if (value := read(cell)) is not None:
            return value
    if re.fullmatch(r"[01½]( [01½]){1,7}|½½|½[01]", cell):
        return sum(cell_value(game) or 0 for game in cell.replace(" ", ""))
    return None


def all_values(cells: list[str]) -> bool:
    return all(crosstable_value(cell) is not None for cell in set(cells))
