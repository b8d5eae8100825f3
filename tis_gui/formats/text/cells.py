"""The numbers and results in the cells of a table."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from math import nan

from tis_gui.formats.text import vocabulary

_WORDS = {"true": 1.0, "false": 0.0, "½": 0.5, "1/2": 0.5}
_NUMBER = re.compile(r"[+-]?(?:\d{1,15}(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d{1,3})?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2},\d{3}")
_POINTS = r"(1/2|\d{0,3}½|\d{1,3}(?:[.,]\d)?)"
_SCORE = re.compile(rf"{_POINTS}(?: ?[-–—−:] ?| x ){_POINTS}(?: ?\([^()]*\))?")
_CLOCK_OR_DAY = re.compile(r"(?:[01]?\d|2[0-3]):[0-5]\d|0\d-\d\d|\d\d-0\d")
_LONGEST = 40
_LARGEST = 1e100
"""Sums and products of such numbers still fit in a float."""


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
        number = float(text.replace(",", "."))
        return number if abs(number) <= _LARGEST else None
    if part := re.fullmatch(r"(\d{1,3})(½| ?%)", text):
        return int(part[1]) + 0.5 if part[2] == "½" else int(part[1]) / 100
    return _WORDS.get(text)


def is_huge(cell: str) -> bool:
    """Whether this is a number that is too large to be read."""
    return cell_value(cell) is None and bool(
        re.fullmatch(r"[+-]?(?:\d{16,}|[\d.,]+[eE]\+?\d+)", cell)
    )


@lru_cache(4096)
def score_share(cell: str) -> float | None:
    """The first side's share for a score: 1, ½ or 0 for a win, a draw or a loss.

    >>> score_share("2-1"), score_share("1/2-1/2"), score_share("1.5:2.5"), score_share("2024-01")
    (1.0, 0.5, 0.0, None)
    """
    score = _SCORE.fullmatch(cell) if len(cell) < _LONGEST else None
    mine, theirs = (cell_value(score[1]), cell_value(score[2])) if score else (None, None)
    if mine is None or theirs is None:
        return None
    return 0.5 if mine == theirs else float(mine > theirs)


def word_share(cell: str) -> float | None:
    """The first side's share for a result in words."""
    word = cell.lower()
    known = (vocabulary.WON, 1.0), (vocabulary.LOST, 0.0), (vocabulary.DRAWN, 0.5)
    return next((value for words, value in known if word in words), None)


def result_share(cell: str) -> float | None:
    """The first side's share for a score or a word."""
    value = score_share(cell)
    return word_share(cell) if value is None else value


@lru_cache(4096)
def is_draw(cell: str) -> bool:
    """Whether this is a word for a draw, perhaps with a reason after it."""
    starts_so = not vocabulary.DRAW_FLAGS.isdisjoint(vocabulary.tokens(cell)[:1])
    return starts_so or cell.lower() in vocabulary.DRAWN


def are_times(cells: Sequence[str]) -> bool:
    """Whether a column's distinct cells are clock times, days or seasons, and so no scores.

    >>> [are_times(x.split()) for x in ("12:30 19:45", "2:25 2:31", "17-18 18-19", "21:19 17:21")]
    [True, True, True, False]
    """
    found = [re.fullmatch(r"(\d\d?)([-–:])(\d\d?)", cell) for cell in cells]
    parts = [match.groups() for match in found if match]
    if not parts or len(parts) < len(found):
        return False
    if any(re.match(r"0\d", number) for left, _, right in parts for number in (left, right)):
        return True
    pairs = [(int(left), int(right)) for left, _, right in parts]
    lefts, rights = zip(*pairs, strict=True)
    if parts[0][1] == ":":
        is_clock = max(lefts) < 24 and min(rights) >= 10 and max(rights) < 60
        return is_clock and (max(rights) > max(lefts) + 10 or not any(x % 5 for x in rights))
    are_seasons = all(right == left + 1 > 10 for left, right in pairs)
    return are_seasons or any(
        len(days) > 3
        and days == sorted(days)
        and all(0 < m < 13 and 0 < d < 32 for m, d in days)
        and max(day for _, day in days) > 12
        for days in (pairs, [pair[::-1] for pair in pairs])
    )


def times_among_scores(cells: Collection[str]) -> set[str]:
    """Those that stand in for the scores of games yet to be played.

    >>> times_among_scores(["2:1", "19:45"]), times_among_scores(["28:25", "19:22"])
    ({'19:45'}, set())
    """
    times = set(filter(_CLOCK_OR_DAY.fullmatch, cells))
    scores = [cell for cell in cells if cell not in times and score_share(cell) is not None]
    marks = {":" in cell for cell in times}
    stand_out = all(len(cell) == 3 or (":" in cell) not in marks for cell in scores)
    return times if scores and stand_out else set()


def is_doubtful(cell: str) -> bool:
    """Whether a number or a score might be meant otherwise: 1.200, 21:15 or 1-1 (4-3)."""
    return bool(_CLOCK_OR_DAY.fullmatch(cell) or re.fullmatch(r"[1-9]\d{0,2}\.\d{3}|.*\)", cell))


def were_scores(cells: Sequence[str]) -> bool:
    """Whether a column's distinct cells are dates as spreadsheets make them of 2-1 and its like."""
    early = all(re.fullmatch(r"\d{4}-0\d-0\d(?: 00:00:00)?", cell) for cell in cells)
    return early and len({cell[5:7] for cell in cells}) > 1 and list(cells) != sorted(cells)


@lru_cache(4096)
def crosstable_value(cell: str) -> float | None:
    """A number, or the row's share of a result. The points of several games, as `1 ½`, add up."""
    for read in cell_value, result_share:
        if (value := read(cell)) is not None:
            return value
    if re.fullmatch(r"[01½]( [01½]){1,7}|½½|½[01]", cell):
        return sum(cell_value(game) or 0 for game in cell.replace(" ", ""))
    return None


def all_values(cells: list[str]) -> bool:
    return all(crosstable_value(cell) is not None for cell in set(cells))
