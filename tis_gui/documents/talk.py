"""What a page shows in a talk. The window and the slides both follow it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from tis_gui.formats.text.formulas import with_formulas
from tis_gui.replay.run import Run

MAX_TITLE = 200
MAX_WORDS = 500
"""In characters."""
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_NO_CHARACTERS = re.compile("[\ud800-\udfff\ufffe\uffff]")


class Extent(StrEnum):
    """How much of a page's construction the talk shows."""

    PICTURE = "picture"
    STAGES = "stages"
    FROM_HERE = "from-here"
    ALL = "all"


@dataclass(frozen=True)
class TalkPlan:
    extent: Extent = Extent.FROM_HERE
    words: str = ""
    """The lecturer's own sentences."""
    holds_verdict: bool = False
    """Whether the question comes first, alone, so that the class can guess."""
    hides_narration: bool = False
    """Whether the audience sees only the lecturer's words, and not the idea and the step's."""

    @property
    def shown_words(self) -> str:
        return with_formulas(self.words)

    @property
    def depends_on_step(self) -> bool:
        """Whether it matters where the page stands."""
        return self.extent in (Extent.PICTURE, Extent.FROM_HERE)

    def steps(self, run: Run, here: int | None) -> Sequence[int]:
        """The indices of the steps that are shown. The page stands at `here`, or None for last."""
        last = len(run.steps) - 1
        here = last if here is None else min(here, last)
        match self.extent:
            case Extent.PICTURE:
                return [here]
            case Extent.STAGES:
                return run.stage_steps
            case Extent.FROM_HERE:
                return range(here, last + 1)
            case Extent.ALL:
                return range(last + 1)

    def first_step(self, here: int | None) -> int | None:
        """The first of `steps`, which is known before the run is."""
        return here if self.depends_on_step else 0

    def last_step(self, here: int | None) -> int | None:
        return here if self.extent is Extent.PICTURE else None


def one_line(text: str) -> str:
    """Text as it is kept. Joiners and no-break spaces stay, since some languages spell with them.

    >>> one_line("a\\tb\\u200cc") == "a b\\u200cc"
    True
    """
    return _NO_CHARACTERS.sub("\ufffd", _CONTROLS.sub(" ", text))


def paragraphs(text: str) -> str:
    """The same, for text that may have several lines."""
    return "\n".join(one_line(line) for line in text.splitlines() if line.strip())
