"""What all the lesson's sentences are made of."""

from collections.abc import Sequence
from typing import NamedTuple

from tis_gui.core.basics.notation import Blocks, block_text, blocks_text, listed, number, shortened
from tis_gui.core.numbers.decision import Decision

MOST_WORDS = 40
IMBALANCE = "A vertex's imbalance is its wins minus its losses."
SCORE = "A vertex's score is its number of wins."


class Words(NamedTuple):
    title: str
    explanation: str
    note: str = ""


class Topic(NamedTuple):
    """What a lesson is about. It `searches` if it looks for a smallest tournament."""

    values: tuple[int, ...]
    decision: Decision
    is_set: bool = True
    of_scores: bool = False
    searches: bool = False


def fitting(*texts: str) -> str:
    """The first of these wordings that is short enough, or else the last."""
    return next((text for text in texts if len(text.split()) <= MOST_WORDS), texts[-1])


def times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")


def some(values: Sequence[int], most: int = 4) -> str:
    """
    >>> some([4, 2]), some([9, 7, 5, 3, 1])
    ('4 and 2', '9, …, 3 and 1')
    """
    return listed(shortened(values, number, most))


def parity(value: int) -> str:
    return "odd" if value % 2 else "even"


def repeats_remark(blocks: Blocks) -> str:
    """What the raised numbers in this sequence mean, by its own first example."""
    for value, count in blocks:
        if count > 1:
            return f"{block_text((value, count))} means {number(value)} taken {times(count)}"
    return ""


def sequence_text(blocks: Blocks, most: int = 6) -> str:
    """
    >>> sequence_text(((4, 1), (-2, 2)))
    '4, −2⁽²⁾, where −2⁽²⁾ means −2 taken twice'
    """
    shown = blocks if len(blocks) <= most else (*blocks[: most - 3], *blocks[-2:])
    remark = repeats_remark(shown)
    return blocks_text(blocks, most) + (f", where {remark}" if remark else "")
