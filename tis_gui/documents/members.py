"""A JSON object whose members are checked as they are taken."""

import json
from collections.abc import Callable, Collection
from typing import Any, TypeVar

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped

_T = TypeVar("_T")


class Members:
    def __init__(self, value: object, what: str, known: Collection[str]) -> None:
        if not isinstance(value, dict):
            raise InputError(f"Expected an object for {what}.")
        if unknown := value.keys() - known:
            raise InputError(f"There is no part called “{clipped(min(unknown))}” in {what}.")
        self._values: dict[str, Any] = value

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def get(self, key: str, default: _T, allowed: Collection[_T] | None = None) -> _T:
        value: _T = self._values.get(key, default)
        if type(value) is not type(default) or (
            allowed is not None and value != default and value not in allowed
        ):
            raise InputError(f"Its “{key}” cannot be {clipped(json.dumps(value))}.")
        return value

    def items(self, key: str, *checks: Callable[[Any], bool]) -> list[Any]:
        """A list of single values for one check, or else of tuples with a member for each check."""
        found: list[Any] = self.get(key, [])
        for item in found:
            row = [item] if len(checks) == 1 else item
            if not (
                isinstance(row, list)
                and len(row) == len(checks)
                and all(c(v) for c, v in zip(checks, row, strict=True))
            ):
                raise InputError(f"Its “{key}” cannot hold {clipped(json.dumps(item))}.")
        return found if len(checks) == 1 else [*map(tuple, found)]

    def pairs(self, key: str, order: int) -> list[tuple[int, int]]:
        """Pairs of different vertices, none of them twice."""
        pairs = self.items(key, is_vertex(order), is_vertex(order))
        if len({frozenset(pair) for pair in pairs if pair[0] != pair[1]}) < len(pairs):
            raise InputError(f"Its “{key}” has a loop, or a pair twice.")
        return pairs

    def part(self, key: str, known: Collection[str]) -> "Members":
        return Members(self._values.get(key, {}), f"its “{key}”", known)


def is_integer(value: object) -> bool:
    return type(value) is int


def is_vertex(order: int) -> Callable[[object], bool]:
    return lambda value: type(value) is int and 0 <= value < order


def is_text(value: object) -> bool:
    return isinstance(value, str)
