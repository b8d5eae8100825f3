"""Well-known tournaments of a chosen order."""

from collections.abc import Callable
from itertools import product
from math import isqrt
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.graphs.tournament import Array, Tournament

MAX_FAMILY_ORDER = 1000


class Family(NamedTuple):
    """`rule` says which orders there are, for those that `has_order` refuses."""

    name: str
    meaning: str
    matrix: Callable[[int], Array]
    has_order: Callable[[int], bool] = lambda order: True
    rule: str = ""

    def check(self, order: int) -> None:
        if not 1 <= order <= MAX_FAMILY_ORDER:
            raise LimitError(f"The order can be from 1 to {MAX_FAMILY_ORDER:,}.")
        if not self.has_order(order):
            raise InputError(f"There is none of order {order}. {self.rule}")

    def of_order(self, order: int) -> Tournament:
        self.check(order)
        return Tournament(self.matrix(order))


def _differences(order: int) -> Array:
    """[i, j] is j − i, modulo the order."""
    differences: Array = (np.arange(order) - np.arange(order)[:, None]) % order
    return differences


def _transitive(order: int) -> Array:
    return np.triu(np.ones((order, order), np.uint8), 1)


def _rotational(order: int) -> Array:
    return np.isin(_differences(order), range(1, order // 2 + 1))


def _random(order: int) -> Array:
    above = np.triu(np.random.default_rng().integers(2, size=(order, order), dtype=np.uint8), 1)
    matrix: Array = above | (_transitive(order) ^ above).T
    return matrix


def _prime_power(order: int) -> tuple[int, int] | None:
    prime = next((p for p in range(2, isqrt(order) + 1) if not order % p), order)
    return next(((prime, k) for k in range(1, order.bit_length()) if prime**k == order), None)


def _paley(order: int) -> Array:
    """An element of the field is a polynomial, whose coefficients are the digits of its index."""
    power = _prime_power(order)
    assert power
    prime, degree = power
    weights = prime ** np.arange(degree)
    digits = np.arange(order)[:, None] // weights % prime
    differences = (digits - digits[:, None]) % prime @ weights
    return np.isin(differences, _powers_of_a_generator(prime, degree)[::2] @ weights)


def _powers_of_a_generator(prime: int, degree: int) -> Array:
    """1, x, x², …, under the first rule for x^degree with which they are all that is not 0."""
    one = (1, *[0] * (degree - 1))
    for rule in product(range(prime), repeat=degree):
        powers, element = [], one
        for _ in range(prime**degree - 1):
            powers.append(element)
            shifted = zip((0, *element[:-1]), rule, strict=True)
            element = tuple((low + element[-1] * digit) % prime for low, digit in shifted)
        if element == one and len(set(powers)) == len(powers):
            return np.array(powers)
    raise AssertionError("every finite field has a generator")


FAMILIES = {
    "transitive": Family("Transitive", "Each vertex beats all the later ones.", _transitive),
    "rotational": Family(
        "Rotational",
        "Each vertex beats the half of the others that follow it round the circle.",
        _rotational,
        lambda order: order % 2 == 1,
        "The order must be odd.",
    ),
    "paley": Family(
        "Paley",
        "The vertices are the elements of a finite field, and x beats y when y − x is a square.",
        _paley,
        lambda order: order % 4 == 3 and _prime_power(order) is not None,
        "The order must be a prime power that is 3 modulo 4, such as 7, 11, 19, 23 or 27.",
    ),
    "random": Family("Random", "A fair coin decides each game.", _random),
}
