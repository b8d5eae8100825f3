"""A conjecture about the atlas, such as `ord <= 1.5*max(x, y)`. It is read, and never run.

claim   = sum, then one or more of: comparison sum
sum     = product, with + or − between
product = signed, with * or / between
signed  = − signed, or power
power   = atom, and perhaps ^ signed
atom    = number, variable, function(sum, sum, …) or (sum)
"""

import math
import operator
import re
from collections.abc import Callable, Mapping
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.notation import clipped

MAX_CLAIM = 200
"""In characters."""
VARIABLES = "x", "y", "ord", "bound"
_MOST_BITS = 4000
_MOST_NESTED = 30
_TOKEN = re.compile(r"[0-9]*\.?[0-9]+|[A-Za-z_]\w*|\*\*|[<>=!]=|\S")
_SPELLINGS = {
    "≤": "<=", "≥": ">=", "≠": "!=", "==": "=", "−": "-", "×": "*", "·": "*", "**": "^",
}  # fmt: skip


class Outcome(StrEnum):
    HOLDS = "holds"
    EQUALITY = "equality"
    FAILS = "counterexample"
    UNDEFINED = "undefined"


class _Undefined(Exception):
    """Its text says what the formula does that has no value."""


def _divide(a: Fraction, b: Fraction) -> Fraction:
    if not b:
        raise _Undefined("divides by 0")
    return a / b


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator != 1:
        raise _Undefined("has a power that is not whole")
    if (_bits(base) - 1) * abs(exponent) > _MOST_BITS:
        raise _Undefined("has too large a power")
    power = base ** abs(exponent.numerator)
    return power if exponent >= 0 else _divide(Fraction(1), power)


def _of_integers(function: Callable[..., int], *values: Fraction) -> Fraction:
    if any(value.denominator != 1 for value in values):
        raise _Undefined(f"takes the {function.__name__} of a fraction")
    return Fraction(function(*(value.numerator for value in values)))


_FUNCTIONS: dict[str, Callable[..., Fraction]] = {
    "min": min,
    "max": max,
    "gcd": partial(_of_integers, math.gcd),
    "lcm": partial(_of_integers, math.lcm),
}
_OPERATIONS: dict[str, Callable[..., Fraction]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "^": _power,
    **_FUNCTIONS,
}
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


class _Operation(NamedTuple):
    name: str
    operands: tuple["_Term", ...]


_Term = Fraction | str | _Operation
"""A number, a variable, or something done to other terms."""


def _value_of(term: _Term, variables: Mapping[str, int]) -> Fraction:
    if isinstance(term, Fraction):
        return term
    if isinstance(term, str):
        return Fraction(variables[term])
    value = _OPERATIONS[term.name](*(_value_of(one, variables) for one in term.operands))
    if _bits(value) > 2 * _MOST_BITS:
        raise _Undefined("has too large a number")
    return value


class Judgement(NamedTuple):
    """`why` is the comparison that decides it, with its numbers, or else what has no value."""

    outcome: Outcome
    why: str


class Claim(NamedTuple):
    sides: tuple[_Term, ...]
    comparisons: tuple[str, ...]

    def judge(self, variables: Mapping[str, int]) -> Judgement:
        """
        >>> read_claim("ord <= 1.5*max(x, y)").judge({"x": 4, "y": 2, "ord": 9})
        Judgement(outcome=<Outcome.FAILS: 'counterexample'>, why='9 > 6')
        """
        try:
            values = [_value_of(side, variables) for side in self.sides]
        except _Undefined as error:
            return Judgement(Outcome.UNDEFINED, f"it {error}")
        links = list(zip(values, self.comparisons, values[1:], strict=False))
        for left, comparison, right in links:
            if not _COMPARISONS[comparison](left, right):
                return Judgement(Outcome.FAILS, _compared(left, right))
        for left, _, right in links:
            if left == right:
                return Judgement(Outcome.EQUALITY, _compared(left, right))
        return Judgement(Outcome.HOLDS, _compared(values[0], values[1]))


def _compared(left: Fraction, right: Fraction) -> str:
    if left == right:
        sign, words = "=", "the two sides are equal"
    elif left < right:
        sign, words = "<", "the left side is smaller"
    else:
        sign, words = ">", "the left side is larger"
    is_short = max(_bits(left), _bits(right)) < 40
    return f"{left} {sign} {right}".replace("-", "−") if is_short else words


def checked_length(text: str) -> str:
    if len(text) > MAX_CLAIM:
        raise LimitError(f"A claim can have {MAX_CLAIM} characters.")
    return text


@lru_cache(16)
def read_claim(text: str) -> Claim:
    """Or an InputError whose span is the mistake."""
    return _Reader(checked_length(text)).claim()


class _Reader:
    def __init__(self, text: str) -> None:
        self._tokens = list(_TOKEN.finditer(text))
        self._place = 0
        self._depth = 0

    @property
    def _ahead(self) -> str:
        """Empty at the end."""
        token = self._tokens[self._place][0] if self._place < len(self._tokens) else ""
        return _SPELLINGS.get(token, token)

    def _take(self) -> str:
        token = self._ahead
        self._place += 1
        return token

    def _mistake(self, message: str, place: int) -> InputError:
        tokens = self._tokens[: place + 1]
        return InputError(message, tokens[-1].span() if tokens else None)

    def _unexpected(self, wanted: str) -> InputError:
        if not self._ahead:
            return self._mistake(f"After this comes {wanted}.", self._place)
        return self._mistake(f"Expected {wanted}, not “{clipped(self._ahead)}”.", self._place)

    def claim(self) -> Claim:
        sides = [self._sum()]
        comparisons = []
        while self._ahead in _COMPARISONS:
            comparisons.append(self._take())
            sides.append(self._sum())
        if self._ahead or not comparisons:
            raise self._unexpected("a sign such as + or <=")
        return Claim(tuple(sides), tuple(comparisons))

    def _sum(self) -> _Term:
        term = self._product()
        while self._ahead in ("+", "-"):
            place = self._place
            term = self._operation(place, self._take(), term, self._product())
        return term

    def _product(self) -> _Term:
        term = self._signed()
        while self._ahead in ("*", "/"):
            place = self._place
            term = self._operation(place, self._take(), term, self._signed())
        if self._ahead == "(" or self._ahead in (*VARIABLES, *_FUNCTIONS):
            raise self._mistake("To multiply, write * before this.", self._place)
        return term

    def _signed(self) -> _Term:
        self._depth += 1
        if self._depth > _MOST_NESTED:
            raise self._mistake("This is nested too deeply.", self._place)
        place = self._place
        if self._ahead in ("+", "-"):
            term = self._operation(place, self._take(), Fraction(0), self._signed())
        else:
            term = self._power()
        self._depth -= 1
        return term

    def _power(self) -> _Term:
        base = self._atom()
        if self._ahead != "^":
            return base
        place = self._place
        self._take()
        exponent = self._signed()
        if isinstance(exponent, Fraction):  # what has no value for 2 will have none in the atlas
            self._operation(place, "^", Fraction(2), exponent)
        return self._operation(place, "^", base, exponent)

    def _atom(self) -> _Term:
        token = self._ahead
        if re.fullmatch(r"[0-9]*\.?[0-9]+", token):
            return Fraction(self._take())
        if token in VARIABLES:
            return self._take()
        if token in _FUNCTIONS:
            return self._call()
        if token == "(":
            self._take()
            term = self._sum()
            self._expect(")")
            return term
        if token.isidentifier():
            known = ", ".join((*VARIABLES, *_FUNCTIONS))
            raise self._mistake(f"“{clipped(token)}” is not known. Use {known}.", self._place)
        raise self._unexpected("a number, x, y, ord or bound")

    def _call(self) -> _Term:
        place = self._place
        name = self._take()
        self._expect("(")
        operands = [self._sum()]
        while self._ahead == ",":
            self._take()
            operands.append(self._sum())
        self._expect(")")
        if len(operands) < 2:
            raise self._mistake(f"{name} takes two numbers or more, as in {name}(x, y).", place)
        return self._operation(place, name, *operands)

    def _expect(self, token: str) -> None:
        if self._ahead != token:
            raise self._unexpected(f"“{token}”")
        self._take()

    def _operation(self, place: int, name: str, *operands: _Term) -> _Term:
        """One on numbers alone is done now, so that a fault in it is a mistake of the claim."""
        operation = _Operation(name, operands)
        if not all(isinstance(operand, Fraction) for operand in operands):
            return operation
        try:
            return _value_of(operation, {})
        except _Undefined as error:
            raise self._mistake(f"This {error}.", place) from None
