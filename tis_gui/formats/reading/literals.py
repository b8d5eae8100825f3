"""Nested brackets as Python, Sage, GAP and Mathematica write them. Nothing in them is run."""

import re
from typing import NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress
from tis_gui.formats.reading.signs import PROMPT
from tis_gui.formats.text.limits import MAX_NESTING, too_deep

LEFT_OUT = "Part of this was left out when it was printed (…). Save it whole."
_MOST_IN_RANGES = 2_000_000
_DESCRIPTION = r"<(?:class '|(?:im)?mutable |digraph |multidigraph )[^<>]{0,200}>,?"
_GAP = re.compile(
    rf"(?:\n(?:{PROMPT}|\.\.\.(?:\.:)? |> )?|[^\S\n]++|\\\n|{_DESCRIPTION}"
    r"|(#.*+|//\s.*+|\(\*(?s:.*?)(?:\*\)|\Z)))"
)
_TOKEN = re.compile(
    r"""u?(?P<quoted>'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+")
      | (?P<word>-?\w++(?:\.\w++)*+)
      | \\\[\w{1,30}\] | <-> | -> | := | <\| | \|> | \.{2,3} | . | \Z""",
    re.VERBOSE,
)
_WHOLE_NUMBERS = re.compile(r"\s*+\d++(?:\s*+,\s*+\d++)*+\s*+(?=[\])}])")
_ESCAPE = re.compile(r"\\(?:x([\da-fA-F]{2})|[u:]([\da-fA-F]{4})|U(000[\da-fA-F]{5})|(.))")
_CLOSERS = {"[": "]", "(": ")", "{": "}", "<|": "|>"}
# A notebook's own signs for these are in Unicode's private area.
_MARKS = (
    dict.fromkeys(("->", "→", "\\[Rule]", "\uf522"), "Rule")
    | dict.fromkeys(("\\[DirectedEdge]", "\uf3d5"), "DirectedEdge")
    | dict.fromkeys(("<->", "\\[UndirectedEdge]", "\\[TwoWayRule]", "\uf3d4"), "UndirectedEdge")
    | {":": ":", "=": "=", ":=": "=", "..": ".."}
)


class Group(NamedTuple):
    """`head(items)`, with no head for plain brackets. `a: b` has the head ":" and no bracket."""

    head: str
    bracket: str
    items: list["Term"]


Term = str | Group


class Parser:
    def __init__(self, text: str, progress: Progress) -> None:
        self._text = "\n" + text  # so that the first line may have a prompt too
        self._progress = progress
        self._in_ranges = 0
        self._reported = 0
        self.has_comments = False
        self._move_to(0)

    def statements(self) -> list[Term]:
        found = []
        while self._token[0]:
            if self._token[0] in (";", ","):
                self._take()
            else:
                found.append(self._term(0))
        return found

    def _move_to(self, place: int) -> None:
        while gap := _GAP.match(self._text, place):
            self.has_comments |= bool(gap[1])
            place = gap.end()
            self._report(place)
        token = _TOKEN.match(self._text, place)
        assert token
        self._token = token
        self._report(place)

    def _report(self, place: int) -> None:
        if place - self._reported > 20_000:
            self._reported = place
            self._progress(place / len(self._text), "Reading")

    def _take(self) -> re.Match[str]:
        taken = self._token
        self._move_to(taken.end())
        return taken

    def _error(self, wanted: str) -> InputError:
        found = self._token[0]
        if found in ("...", "…"):
            return InputError(LEFT_OUT)
        if not found:
            return InputError(f"The text ends where {wanted} should be. Copy it whole.")
        line = self._text.count("\n", 0, self._token.start())
        return InputError(f"Line {line} has “{clipped(found)}” where {wanted} should be.")

    def _term(self, depth: int) -> Term:
        if depth > MAX_NESTING:
            raise too_deep()
        left = self._operand(depth)
        if self._token[0] not in _MARKS:
            return left
        mark = _MARKS[self._take()[0]]
        return Group(mark, "", [left, self._term(depth + 1)])

    def _operand(self, depth: int) -> Term:
        if self._token[0] in _CLOSERS:
            return self._group("", depth)
        if self._token["quoted"]:
            return _unquoted(self._take()["quoted"])
        if not self._token["word"]:
            raise self._error("a name or a list")
        word = self._take()
        between = self._text[word.end() : self._token.start()]
        if self._token[0] in ("(", "[") and "\n" not in between:
            return self._group(word[0].rpartition(".")[2], depth)
        return word[0]

    def _group(self, head: str, depth: int) -> Group:
        bracket = self._token[0]
        closer = _CLOSERS[bracket]
        items: list[Term] = []
        if numbers := _WHOLE_NUMBERS.match(self._text, self._token.end()):  # most of a large text
            items += numbers[0].replace(",", " ").split()
            self._move_to(numbers.end())
        else:
            self._take()
        while self._token[0] != closer:
            item = self._term(depth + 1)
            if isinstance(item, Group) and item.head == "..":
                items = self._range([*items, *item.items])
            else:
                items.append(item)
            if self._token[0] == ",":
                self._take()
            elif self._token[0] != closer:
                raise self._error(f"a comma or “{closer}”")
        self._take()
        return Group(head, bracket, items)

    def _range(self, terms: list[Term]) -> list[Term]:
        """GAP's [first .. last] and [first, second .. last]."""
        numbers = [int(term) for term in terms if is_number(term) and isinstance(term, str)]
        if len(numbers) != len(terms) or len(numbers) > 3:
            raise InputError("A range must be like [1 .. 5] or [1, 3 .. 9].")
        step = numbers[1] - numbers[0] if len(numbers) == 3 else 1
        if not step or (numbers[-1] - numbers[0]) % step:
            raise InputError(f"Steps of {step} from {numbers[0]} do not lead to {numbers[-1]}.")
        values = range(numbers[0], numbers[-1] + step, step)
        self._in_ranges += len(values)
        if self._in_ranges > _MOST_IN_RANGES:
            raise LimitError(
                f"Its ranges stand for more than the limit of {_MOST_IN_RANGES:,} numbers."
            )
        return [*map(str, values)]


def is_number(term: Term) -> bool:
    """Whether this could be the number of a vertex."""
    return isinstance(term, str) and term.isdecimal() and len(term) < 10


def _unquoted(quoted: str) -> str:
    def character(escape: re.Match[str]) -> str:
        if escape[4]:
            return " " if escape[4] in "nrt" else escape[4] if escape[4] in "\\/'\"" else escape[0]
        return chr(int(escape[1] or escape[2] or escape[3], 16))

    text = quoted[1:-1]
    if "\\" in text:  # JSON writes a rare character as two halves
        halves = _ESCAPE.sub(character, text).encode("utf-16", "surrogatepass")
        text = halves.decode("utf-16", "replace")
    return text.strip()
