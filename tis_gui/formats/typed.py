"""Lists of integers as people type or paste them: plain, in LaTeX, or from a spreadsheet."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_DIGITS, MAX_ELEMENTS, TOO_LONG, TOO_MANY
from tis_gui.core.basics.notation import SUPERSCRIPTS, counted, listed, number, shortened

_MAX_CHARACTERS = 12_000_000  # room for the most numbers at their longest

# One character for one, so that places in the text keep their meaning.
_PLAIN = str.maketrans(
    dict.fromkeys("−–—‒‐‑﹣―", "-")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u202a\u202c", " ")
    | {"、": ",", "。": ".", "⋯": "…", "⟨": "{", "⟩": "}"}
    | {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
)
_GAP = r"(?:\s|~|\\[,;:! ])*"
_NAME = re.compile(
    rf"[\s$]*(?:\\[(\[]\s*)?(?:let\s+)?(?:\\\w+\s*\{{\s*[A-Za-z]\s*\}}|[^\W\d_][\w']*)"
    rf"{_GAP}(?::=|=|:|\\coloneqq)",
    re.IGNORECASE,
)
_TOKEN = re.compile(
    rf"""
      (?P<number>
        (?:(?P<sign>\+/-|\+-|±|∓|\\pm|\\mp|\{{-\}}|\+|-)(?P<gap>{_GAP}))?
        (?P<digits>\d+)(?P<fraction>\.\d+)?
        (?P<repeat>\}}?\)?\^\s*(?:\{{\s*\(?\s*\d+\s*\)?\s*\}}|\(\s*\d+\s*\)|\d+)
                  |\)?⁽?[{SUPERSCRIPTS}]+⁾?)?)
    | (?P<dots>\.\s?\.\s?\.|\.\.|…|\\[lc]?dots[cb]?)
    | (?P<separator>[,;&|∪]|\\\\|\\cup\b|\band\b)
    | (?P<filler>\s+|[$~"'`{{}}\[\]()]
                |\\(?:begin|end)\{{\w+\*?\}}
                |\\(?:left|right|[bB]igg?[lr]?|[lr]brace|[lr]brack|q?quad|text(?:rm)?|mathrm|set)
                    (?![A-Za-z])
                |\\[,;:!\ {{}}()\[\]]
                |\.(?=[\s$]*(?:\\[\])][\s$]*)?\Z))
    | (?P<stray>\\?[^\W\d]\w*|.)
    """,
    re.VERBOSE | re.DOTALL,
)
_BOTH_SIGNS = ("+/-", "+-", "±", "∓", "\\pm", "\\mp")


class Parsed(NamedTuple):
    """The numbers, and remarks on anything that was not taken literally."""

    values: tuple[int, ...]
    notes: tuple[str, ...]


class _Term(NamedTuple):
    """A number, or dots if `value` is None."""

    value: int | None
    span: tuple[int, int]
    both_signs: bool = False
    repeats: int = 1


def parse_set(text: str) -> frozenset[int]:
    """Read a set of integers as the window does.

    Parameters
    ----------
    text : str
        Such as "4, 2, -2", "±1, ±3" or "-5, -3, ..., 5".

    Returns
    -------
    frozenset of int
        Repeats are merged.

    Raises
    ------
    InputError
        If something could be misread. Its `span` has the place.
    LimitError
        Past 100,000 numbers, or 100 digits.

    Examples
    --------
    >>> sorted(tis.parse_set("Z = {4, 2, −2}.")), sorted(tis.parse_set("-5, -3, ..., 1"))
    ([-2, 2, 4], [-5, -3, -1, 1])
    """
    return frozenset(parse_numbers(text, as_set=True).values)


def parse_numbers(text: str, *, as_set: bool) -> Parsed:
    """Read a set, in which repeats merge, or a sequence, in which 4^3 is three fours."""
    if not isinstance(text, str):
        raise InputError(f"Expected text, not {type(text).__name__}.")
    if len(text) > _MAX_CHARACTERS:
        raise LimitError(f"The text is too long. {TOO_MANY}")
    plain = text if text.isascii() else text.translate(_PLAIN)
    notes: list[str] = []
    terms = list(_terms(plain, as_set))
    if not terms:
        raise InputError("Type at least one integer, such as 4, 2, -2.", (0, len(text)))
    _check_commas(plain, terms, notes)
    values: list[int] = []
    for place, term in enumerate(terms):
        run = [term.value] if term.value is not None else _filled_in(terms, place, notes)
        both = terms[place - 1 if term.value is None else place].both_signs
        if len(values) + len(run) * term.repeats > MAX_ELEMENTS:
            raise LimitError(TOO_MANY)
        values += [*run, *(-value for value in run if both and value)] * term.repeats
    if len(values) > MAX_ELEMENTS:
        raise LimitError(TOO_MANY)
    if as_set:
        counts = Counter(values)
        values = list(counts)
        if repeated := [value for value, count in counts.items() if count > 1]:
            notes.append(f"Repeats of {listed(shortened(repeated, number, 5))} were merged.")
    return Parsed(tuple(values), tuple(notes))


def _terms(text: str, as_set: bool) -> Iterator[_Term]:
    name = _NAME.match(text)
    count = 0
    last_end = -1  # where the last number ended, if no separator has come since
    for token in _TOKEN.finditer(text, name.end() if name else 0):
        kind = token.lastgroup
        if kind == "filler":
            continue
        if kind == "stray":
            raise InputError(f"“{_brief(token[0])}” is not an integer.", token.span())
        if kind == "number":
            if last_end >= 0:
                _check_not_arithmetic(text, token, last_end)
            yield _number(text, token, as_set)
        elif kind == "dots":
            yield _Term(None, token.span())
        last_end = token.end() if kind == "number" else -1
        if kind != "separator":
            count += 1
        if count > 2 * MAX_ELEMENTS:
            raise LimitError(TOO_MANY)


def _brief(text: str) -> str:
    shown = "".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in text[:24])
    return shown + ("…" if len(text) > 24 else "")


def _check_not_arithmetic(text: str, token: re.Match[str], last_end: int) -> None:
    between = text[last_end : token.start()]
    spaced_like_a_sum = token["gap"] and token["sign"] in "+-"
    if not between or spaced_like_a_sum:
        start = last_end - 1
        while start > 0 and text[start - 1].isdecimal():
            start -= 1
        raise InputError(
            f"“{_brief(text[start : token.end()])}” could be a sum or two numbers. "
            "Put a comma between numbers.",
            (start, token.end()),
        )


def _number(text: str, token: re.Match[str], as_set: bool) -> _Term:
    digits, fraction, sign = token["digits"], token["fraction"], token["sign"] or ""
    start, end = token.span()
    if fraction and any(unicodedata.decimal(digit) for digit in fraction[1:]):
        raise InputError(f"“{_brief(token[0])}” is not an integer.", (start, end))
    if fraction and len(fraction) == 4:
        raise InputError(
            f"“{_brief(token[0])}” could hold a decimal point or a thousands separator. "
            "Write the digits alone.",
            (start, end),
        )
    if len(digits) > MAX_DIGITS:
        raise LimitError(TOO_LONG)
    repeats = 1
    if token["repeat"]:
        if as_set:
            raise InputError(
                f"A set has no repeats or powers. Write “{_brief(token[0])}” as a plain integer.",
                (start, end),
            )
        count = "".join(str(unicodedata.digit(c)) for c in token["repeat"] if c.isdigit())
        if len(count) > MAX_DIGITS:
            raise LimitError(TOO_MANY)
        repeats = int(count)
        if not repeats:
            raise InputError("A number must be repeated at least once.", (start, end))
    elif (
        not sign
        and text[start - 1 : start] + text[end : end + 1] == "()"
        and any(map(str.isdecimal, text[:start] + text[end:]))
    ):
        raise InputError(
            f"In a spreadsheet “({_brief(digits)})” is negative. Use a sign instead.",
            (start - 1, end + 1),
        )
    value = -int(digits) if sign in ("-", "{-}") else int(digits)
    return _Term(value, (start, end), sign in _BOTH_SIGNS, repeats)


def _check_commas(text: str, terms: list[_Term], notes: list[str]) -> None:
    """Refuse a comma or a space that may be inside one number, as in 1,000 or 2,5; 4."""
    joints = [
        (left, right, text[left.span[1] : right.span[0]])
        for left, right in pairwise(terms)
        if left.value is not None and right.value is not None
    ]
    styles = {joint for _, _, joint in joints}
    in_cells = any(mark in style for style in styles for mark in ";\t\n\r")
    for left, right, joint in joints:
        tail = text[right.span[0] : right.span[1]]
        if not tail[0].isdecimal():
            continue
        span = left.span[0], right.span[1]
        shown = _brief(text[span[0] : span[1]])
        grouped = len(tail) == 3 and tail.isdecimal()
        tight = joint in (",", "{,}", "'", "\\,", "\u202f", "\u2009", "\u00a0")
        padded = grouped and not unicodedata.decimal(tail[0]) and (tight or joint == " ")
        mixed = tight and len(styles) > 1 and (grouped or (in_cells and joint == ","))
        if padded or mixed or joint in ("{,}", "'"):
            raise InputError(
                f"“{shown}” could be one number or two. Write a number with its digits alone, "
                "and put a comma and a space between numbers.",
                span,
            )
        if tight and grouped and not notes:
            notes.append(f"“{shown}” was read as two numbers.")


def _filled_in(terms: list[_Term], place: int, notes: list[str]) -> range:
    """The numbers that dots stand for. Their step is that of the two numbers before, or 1."""
    before = [term.value for term in terms[max(place - 2, 0) : place]]
    start = before[-1] if before else None
    end = terms[place + 1].value if place + 1 < len(terms) else None
    span = terms[place].span
    if start is None or end is None:
        raise InputError("The dots need a number on each side, as in 1, 3, ..., 9.", span)
    step = 1 if end >= start else -1
    if len(before) == 2 and before[0] is not None:
        step = start - before[0]
    if not step or (end - start) % step or (end - start) // step < 1:
        raise InputError(
            f"Steps of {number(step)} from {number(start)} do not lead to {number(end)}.", span
        )
    if (end - start) // step > MAX_ELEMENTS:
        raise LimitError(TOO_MANY)
    run = range(start + step, end, step)
    if len(notes) < 3:
        notes.append(f"The dots stand for {counted(len(run), 'number')}, {abs(step)} apart.")
    return run
