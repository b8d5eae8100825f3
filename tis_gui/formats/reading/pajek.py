"""Pajek's networks: *Vertices, and then *Arcs, *Arcslist or *Matrix."""

import html
import re
from math import isnan

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import check_order
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import Reading, Report
from tis_gui.formats.reading.links import UNDIRECTED, Links
from tis_gui.formats.text.cells import cell_value
from tis_gui.formats.text.decoding import numbered_lines
from tis_gui.formats.text.limits import check_lines

PAJEK_START = re.compile(r"(?:\s++|%.*+)*+\*(?:vertices\s+\d|network\b)", re.IGNORECASE)
_ABOUT_VERTICES = "*partition", "*vector", "*permutation", "*cluster"
_DRAWING = "w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font"
# A quotation mark is escaped only if more of the label follows it.
_WORD = re.compile(r'"((?:\\"(?![\d\s.]*+$)|[^"])*+)"|(\S+)')
_ENTITY = re.compile(r"&#?\w{1,9};")


def read_pajek(text: str, chosen: Reading, report: Report) -> OrientedGraph:
    check_lines(text)
    links, section, order, cell_count = Links(), "", 0, 0
    by_label: dict[str, str] = {}

    def vertex(word: str) -> str:
        """Some programs write its label in place of its number."""
        return word.lstrip("0") or "0" if word.isdecimal() else by_label.get(word, word)

    for number, line in numbered_lines(text, report.progress):
        words = [quoted.replace('\\"', '"') or bare for quoted, bare in _WORD.findall(line)]
        if not words or line.lstrip().startswith("%"):
            continue
        if words[0].lower() in _ABOUT_VERTICES or section in _ABOUT_VERTICES:
            section = "*network" if words[0].lower() == "*network" else _ABOUT_VERTICES[0]
        elif line.lstrip().startswith("*"):
            _number_the_rest(links, order)
            section = words[0].lower()
            if "".join(words[1:2]).startswith(":") and words[1] != ":1":
                report.notes.append("The file's several relations were read as one.")
                report.guessed = not chosen.columns
            if section == "*vertices":
                if links.labels or not "".join(words[1:2]).isdecimal():
                    raise InputError(f"Line {number} starts a second network, or lacks its size.")
                check_order(order := int(words[1][:9]))
        elif section == "*vertices":
            node, label = words[0].lstrip("0") or "0", "".join(words[1:2]) or words[0]
            links.add_node(node, _ENTITY.sub(lambda found: html.unescape(found[0]), label))
            by_label[label] = node
        elif section == "*arcs" and len(words) > 1:
            has_weight = len(words) > 2 and words[2].lower() not in _DRAWING
            weight = words[2] if has_weight else "1"
            _add_arc(links, vertex(words[0]), vertex(words[1]), weight, number)
        elif section == "*arcslist":
            # In these lists Pajek ignores the sign of a number.
            first, *heads = (vertex(re.sub(r"^-(?=\d+$)", "", word)) for word in words)
            for other in heads:
                links.add_edge(first, other, {}, number)
        elif section == "*matrix" and order:
            for place, cell in enumerate(words, cell_count):
                tail, head = divmod(place % order**2, order)
                if tail != head and cell_value(cell) != 0:
                    _add_arc(links, str(tail + 1), str(head + 1), cell, number)
            cell_count += len(words)
        else:
            problem = (
                f"This is not valid Pajek: line {number} is no vertex, arc or row of a matrix."
            )
            raise InputError(UNDIRECTED if "edges" in section else problem)
    _number_the_rest(links, order)
    if len(links.labels) != order or cell_count % max(order**2, 1):
        raise InputError(
            f"This is not valid Pajek: its vertices or its matrix do not fit the size {order:,}."
        )
    return links.graph(chosen, report)


def _number_the_rest(links: Links, order: int) -> None:
    """A vertex need not be listed."""
    if len(links.labels) < order:
        for node in map(str, range(1, order + 1)):
            links.add_node(node, links.labels.get(node, node))


def _add_arc(links: Links, tail: str, head: str, weight: str, line: int) -> None:
    value = cell_value(weight)
    if value is None or isnan(value) or value < 0:
        raise InputError(f"Line {line} has “{clipped(weight)}” where a number of wins should be.")
    links.add_edge(tail, head, {} if value == 1 else {"weight": weight}, line)
