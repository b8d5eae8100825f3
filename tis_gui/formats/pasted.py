"""Telling a pasted graph from a pasted list of numbers."""

import re

from tis_gui.core.basics.errors import TisError
from tis_gui.formats.reading.signs import LATEX_TABLE, PROMPT, names_a_graph
from tis_gui.formats.typed import parse_numbers

_SAMPLE = 5000


def looks_like_a_graph(text: str) -> bool:
    """A row or a column of numbers is a list. A grid of them, or lines of names, is a graph.

    >>> [*map(looks_like_a_graph, ("4\\n2\\n-2", "0 1\\n0 0", "[(0, 1), (1, 2)]", "4, x"))]
    [False, True, True, False]
    """
    start = text[:_SAMPLE].strip()
    lines = [line for line in start.splitlines() if line.strip()]
    if names_a_graph(start) or re.search(r"\\\[DirectedEdge\]", start):
        return True
    if LATEX_TABLE.search(start):
        return sum("&" in row for row in re.split(r"\\\\|\\cr", start)) > 1
    if re.match(
        rf"(?:{PROMPT}\s*)?"
        r"(?:[\w.]+\s*:?=\s*)?(?:[\w.]+[(\[]\s*){0,3}(?:[\[{]\s*[\[{(]|\{\s*\")"
        r"|&[?-~]+$|>>digraph6|<\?xml|(?:strict )?digraph\b",
        start,
    ):
        return True
    if re.search(r"\w\s*(?:->|→|\sbeats\s)\s*\w", start) or re.fullmatch(
        r"[\w =]*\[[01 ,]+(?:;[01 ,]+)+\];?", start
    ):
        return True
    if re.match(PROMPT, start) and re.search(r"(?m)^\[\s*\[", start):
        return True
    if re.match(r" +\r?\n {4,}\d.*\n  +\d+ +\d", text[:_SAMPLE]):
        return True  # R's table of numbered sides, which it may print in several parts
    if len(lines) < 2:
        return False
    rows = [re.findall(r"[-−+]?\d+", line) for line in lines]
    numbers = [item for row in rows for item in row]
    if all(re.fullmatch("[01]{3,}", line.strip()) for line in lines):
        return True
    try:
        parse_numbers("\n".join(lines[: -1 if len(text) > _SAMPLE else None]), as_set=False)
    except TisError:
        return sum(len(re.split(r"[\s,;|]+", line.strip(" \t,;"))) > 1 for line in lines) > 1
    is_grid = (
        sum(len(row) > 1 for row in rows) > 1 and len({len(row) for row in rows[1:-1] or rows}) == 1
    )
    wrapped_list = lines[0].rstrip().endswith(",") and "[" not in lines[1]
    return is_grid and not wrapped_list and len(set(numbers)) < len(numbers)
