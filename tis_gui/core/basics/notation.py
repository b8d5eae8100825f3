"""Numbers, sets and vertices as a reader of the paper expects to see them."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import TypeVar

T = TypeVar("T")
Blocks = tuple[tuple[int, int], ...]
"""A sequence as (value, multiplicity) pairs."""

SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWER = str.maketrans("0123456789", SUBSCRIPTS)
_RAISE = str.maketrans("0123456789()", SUPERSCRIPTS + "⁽⁾")


def number(value: int) -> str:
    """An integer with a true minus sign."""
    return str(value).replace("-", "−")


def signed(value: int) -> str:
    """An imbalance: +4, 0 or −2."""
    return f"+{value}" if value > 0 else number(value)


def superscript(value: int | str) -> str:
    return str(value).translate(_RAISE)


def vertex_label(index: int, letter: str = "v") -> str:
    """The paper's name for the vertex with this zero-based index."""
    return letter + str(index + 1).translate(_LOWER)


def counted(count: int, singular: str, plural: str = "") -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def vertices(count: int) -> str:
    return counted(count, "vertex", "vertices")


def shortened(items: Sequence[T], show: Callable[[T], str], most: int = 10) -> list[str]:
    """The items as text, with the middle of a long list left out."""
    if len(items) <= most:
        return [show(item) for item in items]
    return [*map(show, items[: most - 3]), "…", *map(show, items[-2:])]


def listed(words: Sequence[str]) -> str:
    """
    >>> listed(["a", "b", "c"])
    'a, b and c'
    """
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def unbroken(text: str) -> str:
    """Keep short formulas, such as n − 1 or v → v′, on one line when a text is wrapped."""
    text = re.sub(r"\{[^{}]{1,18}\}", lambda found: found[0].replace(" ", "\xa0"), text)
    return re.sub(" ([→−=×]) ", "\xa0\\1\xa0", text)


def set_text(values: Iterable[int], most: int = 10) -> str:
    """
    >>> set_text([-2, 4, 2])
    '{4, 2, −2}'
    """
    return "{" + ", ".join(shortened(sorted(set(values), reverse=True), number, most)) + "}"


def block_text(block: tuple[int, int]) -> str:
    value, count = block
    return number(value) + (superscript(f"({count})") if count != 1 else "")


def blocks_text(blocks: Blocks, most: int = 10) -> str:
    """
    >>> blocks_text(((4, 1), (-2, 2)))
    '4, −2⁽²⁾'
    """
    return ", ".join(shortened(blocks, block_text, most))


def sum_text(blocks: Blocks, most: int = 10) -> str:
    """A sum of repeated terms, written out while that is short.

    >>> sum_text(((4, 1), (-2, 2))), sum_text(((4, 3), (-6, 2)))
    ('4 + (−2) + (−2)', '3 × 4 + 2 × (−6)')
    """

    def term(value: int) -> str:
        return f"({number(value)})" if value < 0 else str(value)

    if sum(count for _, count in blocks) <= 4:
        return " + ".join(term(value) for value, count in blocks for _ in range(count))
    terms = [f"{count} × {term(value)}" if count > 1 else term(value) for value, count in blocks]
    return " + ".join(shortened(terms, str, most))


def as_blocks(terms: Iterable[int]) -> Blocks:
    """The terms with their multiplicities, largest first."""
    return tuple(sorted(Counter(terms).items(), reverse=True))


def length_of(blocks: Blocks) -> int:
    return sum(count for _, count in blocks)


def clipped(text: str, most: int = 40) -> str:
    """A user's text, cut short enough to be quoted in a message."""
    return text if len(text) <= most else text[: most - 1] + "…"


def terms_of(blocks: Blocks) -> tuple[int, ...]:
    """The sequence that the blocks stand for."""
    return tuple(chain.from_iterable((value,) * count for value, count in blocks))
