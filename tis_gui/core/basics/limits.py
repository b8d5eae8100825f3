"""The stated limits, and the check that every list of numbers passes on its way in."""

import operator
from collections.abc import Iterable

from tis_gui.core.basics.errors import InputError, LimitError

MAX_ELEMENTS = 100_000
MAX_DIGITS = 100
MAX_ORDER = 20_000
MAX_SEARCH_ELEMENT = 100_000
MAX_SKETCH_ORDER = 32

TOO_MANY = f"The limit is {MAX_ELEMENTS:,} numbers."
TOO_LONG = f"The limit is {MAX_DIGITS} digits for each number."
_SMALLEST_TOO_LONG = 10**MAX_DIGITS


def checked_integers(values: Iterable[int]) -> list[int]:
    """Return the values as plain integers, refusing other things and anything past a limit."""
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError("Expected a collection of integers. To read text, use parse_set.")
    integers: list[int] = []
    for value in values:
        if len(integers) == MAX_ELEMENTS:
            raise LimitError(TOO_MANY)
        try:
            if isinstance(value, bool):
                raise TypeError
            integers.append(operator.index(value))
        except TypeError:
            raise InputError(f"{value!r} is not an integer.") from None
    if integers and max(max(integers), -min(integers)) >= _SMALLEST_TOO_LONG:
        raise LimitError(TOO_LONG)
    return integers


def checked_set(values: Iterable[int]) -> tuple[int, ...]:
    """Return the distinct values, largest first."""
    return tuple(sorted(set(checked_integers(values)), reverse=True))


def check_order(order: int, *, exact: bool = True) -> None:
    """Refuse a graph with too many vertices."""
    if order > MAX_ORDER:
        size = f"{order:,}" if exact else f"more than {order:,}"
        raise LimitError(f"This needs {size} vertices, and the limit is {MAX_ORDER:,}.")
