"""What nauty's showg and listg print: lists of arcs, lists of neighbours, or rows of digits."""

import re
from itertools import islice

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import counted
from tis_gui.core.graphs.tournament import OrientedGraph, default_names, graph_of
from tis_gui.formats.reading.description import Report
from tis_gui.formats.reading.pairs import ArcCollector
from tis_gui.formats.text.limits import check_lines

_HEADING = re.compile(r"(?m)^Graph \d+, order (\d{1,9})\.$")


def looks_like_showg(lines: list[str]) -> bool:
    """With -q there is no heading, and the arcs follow the sizes, several to a line."""
    is_quiet = re.match(r"\d+ \d+\n\d+ \d+  \d+ \d+", "\n".join(line[:99] for line in lines[:2]))
    return bool(is_quiet or _HEADING.match(lines[0]))


def read_showg(text: str, report: Report) -> list[OrientedGraph]:
    check_lines(text)
    parts = _HEADING.split(text)
    graphs = []
    for order, body in zip(map(int, parts[1::2] or "0"), parts[2::2] or parts, strict=True):
        check_order(order)
        digits = "".join(body.split())
        if order > 2 and len(digits) == order**2 and set(digits) <= set("01"):
            ones = [divmod(place, order) for place, digit in enumerate(digits) if digit == "1"]
            graphs.append(_graph(order, ones, report))
        elif re.search(r"[^0-9\s:;]|\d{10}", body):
            raise InputError("This looks like the output of showg, but holds more than numbers.")
        elif ":" in body:
            rows = [[*map(int, row.replace(":", " ").split())] for row in body.split(";")]
            graphs.append(_graph(order, [(row[0], x) for row in rows for x in row[1:]], report))
        else:
            numbers = map(int, body.replace(";", " ").split())
            for n, m in zip(numbers, numbers, strict=False):
                if len(arcs := list(islice(zip(numbers, numbers, strict=False), m))) < m:
                    raise InputError(
                        f"The file promises {counted(m, 'arc')}, and ends before that."
                    )
                graphs.append(_graph(n, arcs, report))
    if not graphs:
        raise InputError("The file holds no tournament.")
    return graphs


def _graph(order: int, arcs: list[tuple[int, int]], report: Report) -> OrientedGraph:
    report.progress(None, "Reading")
    check_order(order)
    ends = {end for arc in arcs for end in arc}
    start = 1 if order in ends and 0 not in ends else 0
    if max(ends, default=0) >= order + start:
        raise InputError(f"A graph of order {order} has a vertex {max(ends, default=0)}.")
    collector, names = ArcCollector(), list(default_names(order))
    for name in names:
        collector.number[name]
    for winner, loser in arcs:
        collector.add(names[winner - start], names[loser - start], 0)
    return graph_of(collector.graph(names, range(order), report).matrix)
