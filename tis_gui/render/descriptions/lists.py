"""Lists that stay short enough to listen to."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from tis_gui.core.basics.notation import listed

T = TypeVar("T")
MOST_NAMED = 12


def some_of(items: Sequence[T], name: Callable[[T], str], most: int = MOST_NAMED) -> str:
    """
    >>> some_of(range(3), str), some_of(range(30), str, 2)
    ('0, 1 and 2', '0, 1 and 28 more')
    """
    if len(items) <= most + 1:
        return listed([name(item) for item in items])
    return listed([*(name(item) for item in items[:most]), f"{len(items) - most:,} more"])


def sentences(*parts: str) -> str:
    """
    >>> sentences("One", "", "Two?", "Three.")
    'One. Two? Three.'
    """
    return " ".join(part if part[-1] in ".?!…" else f"{part}." for part in parts if part)
