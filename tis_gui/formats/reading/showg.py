"""What nauty's showg and listg print: lists of arcs, lists of neighbours, or rows of digits."""

import re
from collections.abc import Iterator

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import counted
from tis_gui.core.graphs.tournament import Array, OrientedGraph, default_names, graph_of
from tis_gui.formats.reading.description import Report
from tis_gui.formats.reading.pairs import ArcCollector
from tis_gui.formats.text.limits import check_lines

_HEADING = re.compile(r"(?m)^Graph \d+, order (\d{1,9})\.$")


def looks_like_showg(lines: list[str]) -> bool:
    """With -q there is no heading, and the arcs follow the sizes, several to a line."""
    quiet = (
        len(lines) > 1
        and re.fullmatch(r"\d+ \d+", lines[0])
        and re.match(r"\d+ \d+  \d+ \d+", lines[1])
    )
    return bool(quiet or _HEADING.match(lines[0]))


def read_showg(text: str, report: Report) -> list[OrientedGraph]:
    check_lines(text)
    parts = _HEADING.split(text)
    graphs = []
    for order, body in zip(parts[1::2] or ["0"], parts[2::2] or parts, strict=True):
        n, words = int(order), body.replace(";", " ; ").replace(":", " : ").split()
        check_order(n)
        if (
            ":" not in words
            and n > 2
            and len("".join(words)) == n * n
            and set("".join(words)) <= set("01")
        ):
            graphs.append(
                _graph(n, np.argwhere(np.array(list("".join(words))).reshape(n, n) == "1"), report)
            )
        elif not all(
            word in ":;" or (word.isascii() and word.isdecimal() and len(word) < 10)
            for word in words
        ):
            raise InputError("This looks like the output of showg, but holds more than numbers.")
        elif ":" in words:
            rows = [row.split() for row in " ".join(words).replace(":", " ").split(";")]
            graphs.append(
                _graph(n, np.array([(row[0], x) for row in rows for x in row[1:]], int), report)
            )
        else:
            graphs += _lists_of_arcs([int(word) for word in words if word != ";"], report)
    if not graphs:
        raise InputError("The file holds no tournament.")
    return graphs


def _lists_of_arcs(numbers: list[int], report: Report) -> Iterator[OrientedGraph]:
    start = 0
    while start < len(numbers):
        n, m = (*numbers[start : start + 2], 0)[:2]
        arcs, start = numbers[start + 2 : start + 2 + 2 * m], start + 2 + 2 * m
        if start > len(numbers):
            raise InputError(f"The file promises {counted(m, 'arc')}, and ends before that.")
        yield _graph(n, np.array(arcs, int), report)


def _graph(order: int, arcs: Array, report: Report) -> OrientedGraph:
    report.progress(None, "Reading")
    arcs = arcs.reshape(-1, 2)
    arcs = arcs - (arcs.size and arcs.min() > 0 and arcs.max() == order)  # counted from 1
    if not order or arcs.max(initial=0) >= order:
        raise InputError(f"A graph of order {order} has a vertex {arcs.max(initial=0)}.")
    check_order(order)
    collector = ArcCollector()
    names = list(default_names(order))
    for name in names:
        collector.number[name]
    for winner, loser in arcs.tolist():
        collector.add(names[winner], names[loser], 0)
    return graph_of(collector.graph(names, range(order), report).matrix)
