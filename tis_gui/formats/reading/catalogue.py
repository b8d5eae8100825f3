"""Files with one tournament on each line: digraph6, and McKay's upper triangles."""

import re
from collections import defaultdict
from collections.abc import Sequence
from math import comb, isqrt
from typing import overload

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.graphs.tournament import Array, OrientedGraph, Tournament, default_names, graph_of
from tis_gui.formats.reading.description import Report
from tis_gui.formats.reading.pairs import by_majority, loop_error
from tis_gui.formats.text.decoding import is_comment, numbered_lines
from tis_gui.formats.text.limits import MAX_UNDECIDED_ORDER

_HEADER = ">>digraph6<<"
_DIGRAPH6 = re.compile("[?-~]+")
_TRIANGLE = re.compile("[01]+")
_BATCH_CHARACTERS = 1 << 20


class Catalogue(Sequence[OrientedGraph]):
    """Checked lines, each turned into a graph only when it is asked for."""

    def __init__(self, lines: list[str]) -> None:
        self._lines = lines

    def __len__(self) -> int:
        return len(self._lines)

    @overload
    def __getitem__(self, index: int) -> OrientedGraph: ...
    @overload
    def __getitem__(self, index: slice) -> "Catalogue": ...
    def __getitem__(self, index: int | slice) -> "OrientedGraph | Catalogue":
        if isinstance(index, slice):
            return Catalogue(self._lines[index])
        line = self._lines[index]
        matrix = _from_triangle(line) if line[0] in "01" else _from_digraph6([line])[0]
        return graph_of(matrix)


def looks_like_catalogue(lines: list[str]) -> bool:
    """Whether the first lines with content are single words of one of the two alphabets."""
    words = [line.strip() for line in lines]
    if words[0].startswith((">>graph6<<", ">>sparse6<<")):
        raise InputError("This is an undirected graph6 or sparse6 file. Use digraph6.")
    if words[0].startswith(_HEADER) or _TRIANGLE.fullmatch(words[0]):
        return words[0][0] == ">" or not any(re.search(r"[\s,;]", word) for word in words)
    return all(_DIGRAPH6.fullmatch(word.removeprefix("&")) for word in words[:3]) and (
        words[0][0] == "&" or _expected_length(words[0]) == len(words[0])
    )


def read_catalogue(text: str, report: Report) -> Sequence[OrientedGraph]:
    lines: list[str] = []
    by_size: dict[tuple[str, int], dict[int, str]] = defaultdict(dict)
    for number, raw in numbered_lines(text, report.progress):
        line = raw.strip().removeprefix(_HEADER).removeprefix("&")
        if not line or is_comment(line):
            continue
        if _DIGRAPH6.fullmatch(line):
            by_size[line[:4] if line[0] == "~" else line[0], len(line)][number] = line
        elif _TRIANGLE.fullmatch(line):
            by_size.setdefault(("", len(line)), {number: line})
        else:
            raise InputError(f"Line {number} is neither digraph6 nor a row of 0s and 1s.")
        lines.append(line)
    if not lines:
        raise InputError("The file holds no tournament.")
    if square := _as_one_matrix(lines):
        report.notes.append(f"Read as one matrix, since it has {len(lines)} rows of that length.")
        return [square]
    for (size, length), numbered in by_size.items():
        items, batch = list(numbered.items()), _BATCH_CHARACTERS // length + 1
        if not size:
            check_order(order := _triangle_order(length))
            if comb(order, 2) != length:
                problem = f"Line {items[0][0]} has {length:,} digits"
                raise InputError(f"{problem}, but an upper triangle has n(n − 1)/2 of them.")
        for start in range(0, len(items), batch) if size else ():
            report.progress(start / len(items), "Checking")
            _check_digraph6(items[start : start + batch], report)
    return Catalogue(lines)


def _as_one_matrix(lines: list[str]) -> Tournament | None:
    """n rows of n digits with no spaces, if they make a tournament."""
    if len(lines) < 2 or any(len(line) != len(lines) or line[0] > "1" for line in lines):
        return None
    try:
        return Tournament(_codes(lines) - ord("0"), copy=False)
    except InputError:
        return None


def _codes(lines: Sequence[str]) -> Array:
    return np.frombuffer("".join(lines).encode(), np.uint8).reshape(len(lines), -1)


def _triangle_order(length: int) -> int:
    return (1 + isqrt(1 + 8 * length)) // 2


def _from_triangle(line: str) -> Array:
    order = _triangle_order(len(line))
    digits = _codes([line])[0] - ord("0")
    above = ~np.tri(order, dtype=bool)
    matrix = np.zeros((order, order), np.uint8)
    matrix[above] = digits
    matrix.T[above] = 1 - digits
    return matrix


def _size(line: str) -> tuple[int, int]:
    """The order, and how many characters state it."""
    if line[0] != "~":
        return ord(line[0]) - 63, 1
    return sum(ord(c) - 63 << 6 * i for i, c in enumerate(reversed(line[1:4]))), 4


def _expected_length(line: str) -> int:
    order, used = _size(line)
    return used + (order * order + 5) // 6


def _from_digraph6(lines: Sequence[str]) -> Array:
    order, used = _size(lines[0])
    sixes = (_codes(lines)[:, used:, None] - 63) << 2
    bits = np.unpackbits(sixes, axis=2, count=6).reshape(len(lines), -1)
    return bits[:, : order * order].reshape(-1, order, order)


def digraph6_matrix(text: str) -> Array:
    """The matrix of a single graph, which need not be a tournament."""
    line = text.strip().removeprefix("&")
    if not _DIGRAPH6.fullmatch(line):
        raise InputError("Its graph is not in digraph6.")
    _check_length(line, 1)
    matrix: Array = _from_digraph6([line])[0]
    return matrix


def _check_length(line: str, line_number: int) -> None:
    order, expected = _size(line)[0], _expected_length(line)
    check_order(order)
    if not order:
        raise InputError(f"Line {line_number} has a graph with no vertices.")
    if len(line) != expected:
        problem = f"Line {line_number} has {len(line):,} characters of digraph6"
        raise InputError(f"{problem}, but order {order:,} takes {expected:,}.")


def _check_digraph6(numbered: list[tuple[int, str]], report: Report) -> None:
    line_numbers, lines = zip(*numbered, strict=True)
    _check_length(lines[0], line_numbers[0])
    order = _size(lines[0])[0]
    matrices = _from_digraph6(lines)
    joined = (matrices ^ matrices.transpose(0, 2, 1)).sum(axis=(1, 2), dtype=np.int64)
    loops = matrices.diagonal(axis1=1, axis2=2)
    for bad in np.flatnonzero(loops.any(axis=1))[:1]:
        raise loop_error(default_names(order)[loops[bad].argmax()], line_numbers[bad])
    for bad in np.flatnonzero(joined != order * (order - 1)).tolist():
        matrix, line = matrices[bad], line_numbers[bad]
        if (matrix & matrix.T).any():
            raise InputError(f"Line {line} has a pair that is joined both ways.")
        if not report.undecided or order > MAX_UNDECIDED_ORDER:
            hint = f"The graph on line {line} is no tournament."
            by_majority(matrix, matrix.view(bool).copy, None, report, hint=hint)
