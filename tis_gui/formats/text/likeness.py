"""Which names look alike. Each is looked up by its near spellings, so no two are compared."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tis_gui.core.basics.progress import Progress

_LONGEST = 60
_SHORTEST_WORD = 3
"""A shorter word is a label, as in Team A and Team B, and no slip of the hand."""
_MOST_SPELLINGS = 8
_NUMBER = re.compile(r"\d+|\b[IVX]{2,}\b|[+#*]")

_Key = tuple[tuple[str, ...], str]


class Likeness(NamedTuple):
    one: int
    other: int
    is_faint: bool = False
    """Whether the names are so short that they may well be alike by chance, as Tim and Tom are."""


class _Name(NamedTuple):
    """Its numbers, which must agree, and its words without case, accents or punctuation."""

    numbers: tuple[str, ...]
    words: list[str]

    @classmethod
    def of(cls, name: str) -> "_Name":
        text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name))
        text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _NUMBER.sub(" ", text))
        return cls(tuple(_NUMBER.findall(name)), re.findall(r"[^\W_]+", text.casefold()))

    @property
    def letters(self) -> str:
        return "".join(self.words)

    def places(self) -> Iterator[int]:
        """Those of its letters at which a slip is looked for."""
        start = 0
        for word in self.words:
            if len(word) >= _SHORTEST_WORD:
                yield from range(start, start + len(word))
            start += len(word)

    def slips(self) -> Iterator[tuple[str, bool]]:
        """Its letters with two swapped or one dropped, and whether that is faint."""
        letters = self.letters
        for i in self.places():
            yield letters[:i] + letters[i + 1 : i + 2] + letters[i] + letters[i + 2 :], False
            yield letters[:i] + letters[i + 1 :], len(letters) < 5

    def other_forms(self) -> Iterator[str]:
        """Its letters with the first or last word moved, cut to an initial, or dropped."""
        if len(self.words) < 2:
            return
        first, last = self.words[0], self.words[-1]
        for word, rest in (first, "".join(self.words[1:])), (last, "".join(self.words[:-1])):
            if len(rest) >= _SHORTEST_WORD:
                for part in word, word[0], "":
                    yield part + rest
                    yield rest + part


def alike_names(names: Sequence[str], progress: Progress) -> list[Likeness]:
    """Pairs of places in `names`, the closest first.

    >>> from tis_gui.core.basics.progress import silent
    >>> [pair[:2] for pair in alike_names(["Ash", "v1", "v2", "ash.", "Team A", "Team B"], silent)]
    [(0, 3)]
    """
    spellings: dict[_Key, list[int]] = defaultdict(list)
    parsed: dict[_Key, _Name] = {}
    for place, text in enumerate(names):
        name = _Name.of(text if len(text) <= _LONGEST else "")
        if name.letters and len(name.letters) + len(name.numbers) > 1:
            spellings[name.numbers, name.letters].append(place)
            parsed.setdefault((name.numbers, name.letters), name)
    found = [
        Likeness(one, other)
        for places in spellings.values()
        if len(places) <= _MOST_SPELLINGS
        for i, one in enumerate(places)
        for other in places[i + 1 :]
    ]
    for one, other, is_faint in _near_keys(parsed, progress):
        found.append(Likeness(spellings[one][0], spellings[other][0], is_faint))
    return sorted(found, key=lambda likeness: likeness.is_faint)


def _near_keys(names: dict[_Key, _Name], progress: Progress) -> Iterator[tuple[_Key, _Key, bool]]:
    but_for_a_letter: dict[_Key, list[_Key]] = defaultdict(list)
    longer_forms: dict[_Key, list[_Key]] = defaultdict(list)
    for key, name in names.items():
        progress(None, "Comparing names")
        numbers, letters = key
        for i in name.places():
            but_for_a_letter[numbers, f"{letters[:i]}?{letters[i + 1 :]}"].append(key)
        for form in dict.fromkeys(name.other_forms()):
            if form != letters and (numbers, form) in names:
                longer_forms[numbers, form].append(key)
    # Three names that differ in the same place are a series, as playera, playerb and playerc are.
    in_series = {key for keys in but_for_a_letter.values() if len(keys) > 2 for key in keys}
    for key, name in names.items():
        progress(None, "Comparing names")
        for letters, is_faint in () if key in in_series else name.slips():
            slip = name.numbers, letters
            if slip != key and slip in names and slip not in in_series:
                yield key, slip, is_faint
    for keys in but_for_a_letter.values():
        if len(keys) == 2 and in_series.isdisjoint(keys):
            yield keys[0], keys[1], len(keys[0][1]) < 5
    for shorter, keys in longer_forms.items():
        if len(keys) == 1:
            yield shorter, keys[0], False
