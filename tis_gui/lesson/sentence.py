"""A sentence is data until it is shown: words, numbers, and the vertices that it names.

So the picture can light up what a sentence names, a renamed vertex is renamed in the words too,
and a test can hold each number to the graph.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from string import Formatter
from typing import Any, NamedTuple

import numpy as np

from tis_gui.core.basics import notation
from tis_gui.core.basics.notation import (
    Blocks,
    counted,
    listed,
    number,
    shortened,
    signed,
    vertex_label,
)
from tis_gui.core.graphs.tournament import Array
from tis_gui.lesson.why_not import breach_in_games, why_no_order
from tis_gui.lesson.words import Words, parity

Names = Mapping[int, str]
"""The names that a user gave to some of the vertices."""

_MOST_LISTED = 6


@dataclass(frozen=True)
class Vertices:
    """Some vertices, in ascending order. Those from `first_new` on are u₁, u₂, …"""

    members: Sequence[int] | Array
    first_new: int | None = None

    def text(self, names: Names) -> str:
        """By name, or by their number if that would be a long list.

        >>> Vertices([0, 1, 2, 5]).text({}), Vertices([0, 1, 2]).text({1: "Ann"})
        ('v₁–v₃ and v₆', 'v₁, Ann and v₃')
        """
        members = np.asarray(self.members)
        gaps = np.flatnonzero(np.diff(members) > 1) + 1
        pieces: list[str] = []
        for run in np.split(members, gaps[:_MOST_LISTED]):
            pieces += self._run_text(range(run[0], run[-1] + 1), names)
        if len(pieces) > _MOST_LISTED:
            return notation.vertices(len(members))
        return listed(pieces)

    def _run_text(self, run: range, names: Names) -> list[str]:
        # Only numbered names tell who lies between the ends of a range.
        if len(run) > 2 and not any(vertex in run for vertex in names):
            return [f"{self._label(run[0])}–{self._label(run[-1])}"]
        return [names.get(vertex) or self._label(vertex) for vertex in run[: _MOST_LISTED + 1]]

    def _label(self, vertex: int) -> str:
        if self.first_new is None or vertex < self.first_new:
            return vertex_label(vertex)
        return vertex_label(vertex - self.first_new, "u")


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")


def _some_pairs(count: int) -> str:
    """For after “the first” or “the next”."""
    return "pair" if count == 1 else counted(count, "pair")


_FORMS: dict[str, Callable[[Any], str]] = {
    "": "{:,}".format,
    "number": number,
    "signed": signed,
    "parity": parity,
    "times": _times,
    "arcs": lambda count: counted(count, "arc"),
    "cells": lambda count: counted(count, "cell"),
    "copies": lambda count: counted(count, "copy", "copies"),
    "games": lambda count: counted(count, "game"),
    "others": lambda count: counted(count, "other"),
    "pairs": lambda count: counted(count, "pair"),
    "some pairs": _some_pairs,
    "terms": lambda count: counted(count, "term"),
    "vertices": notation.vertices,
    "wins": lambda count: counted(count, "win"),
    "numbers": lambda values: listed([number(value) for value in values]),
    "targets": lambda values: listed(shortened(values, signed, 5)),
    "row": lambda values: ", ".join(shortened(values, signed, 6)),
    "set": lambda values: notation.set_text(values, 8),
    "small set": lambda values: notation.set_text(values, 5),
    "block": notation.block_text,
    "blocks": notation.blocks_text,
    "few blocks": lambda blocks: notation.blocks_text(blocks, 6),
    "sum": notation.sum_text,
    "orders": lambda orders: listed([f"{order:,}" for order in orders]),
    "breach": breach_in_games,
    "why not": why_no_order,
}


class Datum(NamedTuple):
    """A number, several numbers or some `Vertices`, with what they are and how to write them."""

    meaning: str
    value: Any
    form: str

    def text(self, names: Names) -> str:
        if isinstance(self.value, Vertices):
            return self.value.text(names)
        return _FORMS[self.form](self.value)


@dataclass(frozen=True)
class Sentence:
    """One sentence or several, or a phrase. Adding two puts a space between them."""

    parts: tuple[str | Datum, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.parts)

    def __add__(self, other: "Sentence") -> "Sentence":
        if self and other:
            return Sentence((*self.parts, " ", *other.parts))
        return self or other

    def __str__(self) -> str:
        return self.text({})

    def text(self, names: Names) -> str:
        return "".join(part if isinstance(part, str) else part.text(names) for part in self.parts)

    @property
    def data(self) -> list[Datum]:
        return [part for part in self.parts if isinstance(part, Datum)]

    @property
    def named(self) -> list[Vertices]:
        return [datum.value for datum in self.data if isinstance(datum.value, Vertices)]


class Wording(NamedTuple):
    """The words of a step, as data."""

    title: Sentence
    explanation: Sentence
    note: Sentence = Sentence()

    def words(self, names: Names) -> Words:
        return Words(*(sentence.text(names) for sentence in self))


def say(template: str, **values: object) -> Sentence:
    """Each field is {meaning:form}. Text and sentences are set in, and all else is kept as data.

    >>> sentence = say("{player} has {games:games} left.", player=Vertices([2]), games=1)
    >>> str(sentence), sentence.text({2: "Ann"})
    ('v₃ has 1 game left.', 'Ann has 1 game left.')
    """
    parts: list[str | Datum] = []
    for words, meaning, form, _ in Formatter().parse(template):
        if words:
            parts.append(words)
        if not meaning:
            continue
        value = values[meaning]
        if isinstance(value, Sentence):
            parts += value.parts
        elif isinstance(value, str):
            parts.append(value)
        else:
            parts.append(Datum(meaning, value, form or ""))
    return Sentence(tuple(parts))


def repeats_remark(blocks: Blocks) -> Sentence:
    """What the raised numbers in this sequence mean, by its own first example."""
    for value, count in blocks:
        if count > 1:
            return say(
                "{block:block} means {repeated:number} taken {repeats:times}",
                block=(value, count),
                repeated=value,
                repeats=count,
            )
    return Sentence()


def sequence_phrase(blocks: Blocks) -> Sentence:
    """
    >>> str(sequence_phrase(((4, 1), (-2, 2))))
    '4, −2⁽²⁾, where −2⁽²⁾ means −2 taken twice'
    """
    sequence = say("{targets:few blocks}", targets=blocks)
    shown = blocks if len(blocks) <= 6 else (*blocks[:3], *blocks[-2:])
    if remark := repeats_remark(shown):
        return say("{sequence}, where {remark}", sequence=sequence, remark=remark)
    return sequence
