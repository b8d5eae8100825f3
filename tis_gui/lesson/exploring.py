"""The words for orders and counts."""

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.numbers.orders import Orders
from tis_gui.lesson.words import parity

_MOST_LISTED = 6


def orders_sentence(orders: Orders) -> str:
    """
    >>> orders_sentence(Orders((6, 4, -2)))
    '7, and every odd order from 11'
    >>> orders_sentence(Orders((3, -1)))
    'every multiple of 4 from 4'
    """
    try:
        missing = set(orders.exceptions)
    except LimitError as error:
        return f"{orders.smallest:,} and more. {error}".rstrip(".")
    step = orders.step
    start = max(missing) + step if missing else orders.smallest
    if step == 2:
        rest = f"every {parity(start)} order from {start:,}"
    elif start % step == 0:
        rest = f"every multiple of {step:,} from {start:,}"
    else:
        rest = f"every order from {start:,} in steps of {step:,}"
    early = [n for n in range(orders.smallest, start, step) if n not in missing]
    shown = [f"{n:,}" for n in early[:_MOST_LISTED]]
    if len(early) > _MOST_LISTED:
        shown.append(f"{len(early) - _MOST_LISTED:,} more below {start:,}")
    return ", ".join([*shown, f"and {rest}"]) if early else rest


def count_text(count: int | None) -> str:
    if count is None:
        return "too large to count"
    return "unique" if count == 1 else f"{count:,} tournaments"
