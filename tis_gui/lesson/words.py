"""What all the lesson's sentences are made of."""

from typing import NamedTuple, TypeVar

from tis_gui.core.numbers.decision import Decision

MOST_WORDS = 40

Text = TypeVar("Text")


class Words(NamedTuple):
    """The words of a step, as they are shown."""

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


def fitting(*texts: Text) -> Text:
    """The first of these texts or sentences that is short enough, or else the last."""
    return next((text for text in texts if len(str(text).split()) <= MOST_WORDS), texts[-1])


def parity(value: int) -> str:
    return "odd" if value % 2 else "even"
