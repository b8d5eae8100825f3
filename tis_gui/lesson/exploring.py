"""The words for orders and counts."""

from decimal import Decimal

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import superscript
from tis_gui.core.numbers.bounds import order_bound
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


def short_count(count: int) -> str:
    """
    >>> short_count(999_999_999), short_count(399_999_999_999_999), short_count(9_960_000_000)
    ('999,999,999', '4.0 × 10¹⁴', '1.0 × 10¹⁰')
    """
    if count < 10**9:
        return f"{count:,}"
    return power_form(count)


def power_form(count: int) -> str:
    digits, power = f"{Decimal(count):.1e}".split("e")
    return f"{digits} × 10{superscript(int(power))}"


def short_count_text(count: int | None) -> str:
    return f"{short_count(count)} tournaments" if count and count > 1 else count_text(count)


def bounds_text(values: tuple[int, ...], smallest: int, k: int | None) -> str:
    """The paper's bounds beside the truth. An odd set has no k."""
    part, n, most = order_bound(values)
    bound = {"i": "n", "ii": f"n + 1 = {most:,}", "iii": f"2n − 1 = {most:,}"}[part]
    text = (
        f"The smallest order is {smallest:,}. Khan's Theorem 4.5({part}) promises at most {bound}, "
        f"where n = {n:,} is the length of Algorithm 1's sequence."
    )
    if k is None:
        return text
    return f"{text} The shortest odd zero sum has length k = {k:,}; Theorem 4.1 promises k < n."
