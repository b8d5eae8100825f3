"""A `.tis` file as pages. It is only data: nothing in it is run, and no other file is read."""

import json
import re
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_DIGITS, MAX_ORDER, TOO_LONG
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.algorithm import algorithm_order
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.tournament import checked_names, default_names, graph_of
from tis_gui.documents.page import MAX_PAGES, MAX_TITLE, Given, Page, Source, Typed
from tis_gui.documents.writing import FORMAT, VERSION
from tis_gui.drawing.marks.arrangement import (
    CAPTIONS,
    FARTHEST_PLACE,
    ORDERS,
    UNARRANGED,
    Arrangement,
)
from tis_gui.drawing.scene import VIEWS
from tis_gui.formats.reading.catalogue import read_catalogue
from tis_gui.formats.reading.description import Report
from tis_gui.formats.text.decoding import decoded
from tis_gui.formats.text.limits import MAX_NAME, MAX_UNDECIDED_ORDER, check_nesting
from tis_gui.questions import IMBALANCE_SET, KINDS, Question, ask

_T = TypeVar("_T")
_PAGE_PARTS = {"title", "question", "graph", "edits", "step", "view", "arrangement"}


class Document(NamedTuple):
    pages: tuple[Page, ...]
    extra: dict[str, Any]
    """The file's other members."""


def is_document(path: Path, data: bytes) -> bool:
    return (
        path.suffix.lower() == ".tis"
        or re.search(rb'"format"\s*:\s*"tis-gui document"', data[:200]) is not None
    )


def read_document(data: bytes, progress: Progress = silent) -> Document:
    text = decoded(data, [])
    check_nesting(text)
    try:
        content = json.loads(text, parse_int=_integer)
    except json.JSONDecodeError as error:
        if (
            "Unterminated" in error.msg
            or not text.rstrip().endswith("}")
            or error.pos >= len(text.rstrip())
        ):
            raise InputError(
                "The document is cut short."
                if text.lstrip().startswith("{") or not text.strip()
                else "This is not a tis-gui document."
            ) from None
        raise InputError(f"The document is damaged at line {error.lineno}: {error.msg}.") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError("This is not a tis-gui document.")
    version, pages = content.get("version"), content.pop("pages", None)
    if type(version) is int and version > VERSION:
        raise InputError(
            f"The document is from a newer tis-gui (format version {version}; this one reads "
            f"up to {VERSION}). Update tis-gui to open it."
        )
    if type(version) is not int or version < 1 or not isinstance(pages, list) or not pages:
        raise InputError("The document is damaged: it lacks its version or its pages.")
    if len(pages) > MAX_PAGES:
        raise LimitError(f"The document has {len(pages):,} pages, and the limit is {MAX_PAGES}.")
    read = []
    for place, page in enumerate(pages, 1):
        progress(place / len(pages), "Reading")
        try:
            read.append(_page(_Parts(page, "the page", _PAGE_PARTS), progress))
        except LimitError as error:
            raise LimitError(f"Page {place} is past a limit. {error}") from None
        except InputError as error:
            raise InputError(f"Page {place} is damaged. {error}") from None
    return Document(tuple(read), content)


def _integer(digits: str) -> int:
    if len(digits) > MAX_DIGITS + 1:
        raise LimitError(TOO_LONG)
    return int(digits)


class _Parts:
    """A JSON object whose members are checked as they are taken."""

    def __init__(self, value: object, what: str, known: Collection[str]) -> None:
        if not isinstance(value, dict):
            raise InputError(f"Expected an object for {what}.")
        if unknown := value.keys() - known:
            raise InputError(f"There is no part called “{clipped(min(unknown))}” in {what}.")
        self.members: dict[str, Any] = value

    def get(self, key: str, default: _T, allowed: Collection[_T] | None = None) -> _T:
        value: _T = self.members.get(key, default)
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

    def part(self, key: str, known: Collection[str]) -> "_Parts":
        return _Parts(self.members.get(key, {}), f"its “{key}”", known)


def _is_integer(value: object) -> bool:
    return type(value) is int


def _is_text(value: object) -> bool:
    return isinstance(value, str) and len(value) <= MAX_NAME


def _page(parts: _Parts, progress: Progress) -> Page:
    if ("question" in parts.members) == ("graph" in parts.members):
        raise InputError("It needs a question or a graph, and only one of them.")
    source: Source
    if "graph" in parts.members:
        source = _given(
            parts.part("graph", ("name", "notes", "names", "added", "rows", "digraph6"))
        )
        names, editable = source.graph.names, True
    else:
        source = _typed(parts.part("question", ("kind", "numbers", "smallest", "choice")))
        question = source.question
        to_check = question.choice or parts.members.keys() & {"edits", "arrangement"}
        names, editable = (
            _names_of(question, progress) if to_check else (),
            question.verdict.realizable,
        )
    title, step = parts.get("title", ""), parts.get("step", 0, range(1, 2 * MAX_ORDER))
    if len(title) > MAX_TITLE:
        raise LimitError(f"A title can have {MAX_TITLE} characters.")
    edits = _edits(
        parts.part("edits", ("settled", "reversed", "converse")), source, len(names) * editable
    )
    arrangement = _arrangement(
        parts.part("arrangement", vars(UNARRANGED).keys() - {"proved"}), names
    )
    return Page(
        source,
        edits,
        arrangement,
        step - 1 if step else None,
        parts.get("view", "circle", VIEWS),
        _printable(title),
    )


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def _typed(parts: _Parts) -> Typed:
    kind = KINDS[parts.get("kind", IMBALANCE_SET.key, KINDS)]
    if not (values := parts.items("numbers", _is_integer)):
        raise InputError("Its question has no numbers.")
    choice = tuple(parts.items("choice", _is_integer, _is_integer)) or None
    return Typed.asking(ask(kind, values, parts.get("smallest", False))._replace(choice=choice))


def _names_of(question: Question, progress: Progress) -> tuple[str, ...]:
    """The vertices that the question leads to. Its choice is checked on the way."""
    order = 0
    with suppress(LimitError):
        for step in question.steps(progress):
            order = max(order, step.vertices.stop)
            if step.arcs is not None or step.result is not None:
                by_algorithm = question.method is IMBALANCE_SET.method
                whole = (
                    algorithm_order(question.values, progress).vertices if by_algorithm else order
                )
                return default_names(whole, whole - order)
    return ()


def _given(parts: _Parts) -> Given:
    rows: list[Any] = parts.get("rows", [])
    if rows:
        if not all(
            isinstance(row, str) and len(row) == len(rows) and not row.strip("01") and row.isascii()
            for row in rows
        ):
            raise InputError("The rows of its graph are not a square of 0s and 1s.")
        matrix = np.frombuffer("".join(rows).encode(), np.uint8).reshape(len(rows), -1) - ord("0")
    else:
        (stored, *others) = read_catalogue(parts.get("digraph6", ""), Report())
        if others:
            raise InputError("It holds more than one graph.")
        matrix = stored.matrix
    graph = graph_of(
        matrix, parts.items("names", _is_text) or None, parts.get("added", 0, range(len(matrix)))
    )
    if graph.order > MAX_UNDECIDED_ORDER and not graph.is_tournament:
        raise LimitError(f"With undecided pairs, the limit is order {MAX_UNDECIDED_ORDER:,}.")
    notes = tuple(map(_printable, parts.items("notes", lambda note: isinstance(note, str))))
    return Given(clipped(_printable(parts.get("name", "")), MAX_NAME), [graph], 0, notes)


def _is_vertex(order: int) -> Callable[[object], bool]:
    return lambda value: type(value) is int and 0 <= value < order


def _pairs(parts: _Parts, key: str, order: int) -> list[tuple[int, int]]:
    pairs = parts.items(key, _is_vertex(order), _is_vertex(order))
    if len({frozenset(pair) for pair in pairs if pair[0] != pair[1]}) < len(pairs):
        raise InputError(f"Its “{key}” has a loop, or a pair twice.")
    return pairs


def _edits(parts: _Parts, source: Source, order: int) -> Edits:
    settled = _pairs(parts, "settled", order)
    if any(
        isinstance(source, Typed) or source.graph.matrix[[a, b], [b, a]].any() for a, b in settled
    ):
        raise InputError("It settles a pair that has an arc already.")
    converse = parts.get("converse", False, [bool(order)])
    return Edits(converse, settled=tuple(settled)).reversing(_pairs(parts, "reversed", order))


def _arrangement(parts: _Parts, names: Sequence[str]) -> Arrangement:
    order, vertex = len(names), _is_vertex(len(names))

    def permutation(key: str) -> tuple[int, ...]:
        found = tuple(parts.items(key, vertex))
        if found and sorted(found) != list(range(order)):
            raise InputError(f"Its “{key}” must have each vertex once.")
        return found

    def coordinate(value: object) -> bool:
        return isinstance(value, int | float) and abs(value) <= FARTHEST_PLACE

    new_names = dict(parts.items("names", vertex, _is_text))
    if new_names:
        checked_names((new_names.get(v, name) for v, name in enumerate(names)), order)
    return Arrangement(
        order_by=parts.get("order_by", "", ORDERS),
        line=permutation("line"),
        seats=permutation("seats"),
        places=tuple(parts.items("places", vertex, coordinate, coordinate)),
        gaps=parts.get("gaps", False),
        every_arc=parts.get("every_arc", False),
        caption=parts.get("caption", "", CAPTIONS),
        names=tuple(sorted(new_names.items())),
        marked_vertices=frozenset(parts.items("marked_vertices", vertex)),
        marked_pairs=frozenset(
            (min(pair), max(pair)) for pair in _pairs(parts, "marked_pairs", order)
        ),
    )
