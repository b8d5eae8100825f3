"""Graphs as expressions: dictionaries, lists of neighbours, and GAP's and Mathematica's calls."""

import re
from collections.abc import Iterable, Sequence

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import MAX_ORDER, check_order
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.catalogue import read_catalogue
from tis_gui.formats.reading.description import Report
from tis_gui.formats.reading.links import UNDIRECTED, Links
from tis_gui.formats.reading.literals import Group, Parser, Term, is_number
from tis_gui.formats.reading.neighbours import read_bare_lists
from tis_gui.formats.reading.signs import names_a_graph
from tis_gui.formats.reading.tables import read_table
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import all_values
from tis_gui.formats.text.limits import MAX_LIBRARY_BYTES, check_accents, check_size
from tis_gui.formats.text.rows import Table

_LISTS_OF_NUMBERS = re.compile(r"[\[{]\s*+(?:[\[{(][\d\s,.]*+[\]})][\s,>]*+)++[\]}]")
_ARCS = "DirectedEdge", "Rule"
_COLLECTIONS = "", "set", "frozenset", "list", "tuple", "List", "array"
_DICTIONARIES = "", "dict", "defaultdict", "OrderedDict", "AdjacencyView", "Association"
_DIRECTED = "DiGraph", "MultiDiGraph"
# What these hold comes first, and the rest is for drawing.
_WRAPPERS = "Labeled", "Style", "Tooltip", "Annotation", "Property", "int64", "int32", "str_"
_NOTHING = "None", "null"
Arc = tuple[str, str, dict[str, str]]


def read_expression(text: str, report: Report) -> OrientedGraph | None:
    """None if the text is no such expression. A matrix or a list of pairs is left to others."""
    if is_named := names_a_graph(text):
        check_size(text, MAX_LIBRARY_BYTES, "A dictionary or a program's expression")
    elif not _may_be_bare_lists(text):
        return None
    parser = Parser(text, report.progress)
    try:
        statements = parser.statements()
    except InputError as error:
        if not is_named:
            return None
        if re.match(r'\s*\{\s*"', text):
            raise InputError(f"This is not valid JSON or Python. {error}") from None
        raise
    if all(_head(statement) in (*_ARCS, "UndirectedEdge") for statement in statements):
        statements = [Group("", "{", statements)]
    graphs = [statement for statement in statements if _holds_data(_value(statement))]
    if len(graphs) > 1 and is_named:
        raise InputError("This holds several lists or graphs. Give one at a time.")
    if len(graphs) != 1:
        return None
    value = _value(graphs[0])
    assert isinstance(value, Group)
    # A name such as “losses”, like any other words, might say how the lists are meant.
    is_titled = value is not graphs[0] and len(str(_items(graphs[0])[0])) > 1 and not value.head
    has_remarks = parser.has_comments or len(statements) > 1 or is_titled
    if not is_named:
        return _bare_lists(value, has_remarks, report)
    is_chosen = bool(report.reading.columns)
    graph = _graph(value, report)
    report.guessed |= has_remarks and not is_chosen
    return graph


def _may_be_bare_lists(text: str) -> bool:
    """A quick look, so that a large matrix or list of games is not parsed twice."""
    if len(text) > MAX_LIBRARY_BYTES or sum(map(text.count, "[{(")) > MAX_ORDER + 9:
        return False
    start = re.search(r"[\[{]\s*+[\[{(]([\d\s,.]*+)[\]})]", text[:200_000])
    if not start or start.start() > 1000 or not _LISTS_OF_NUMBERS.match(text, start.start()):
        return False
    first = start[1].replace(",", " ").split()
    return len(set(first)) == len(first)


def _head(term: Term) -> str | None:
    return term.head if isinstance(term, Group) else None


def _items(term: Term) -> list[Term]:
    return term.items if isinstance(term, Group) else []


def _is_list(term: Term) -> bool:
    return isinstance(term, Group) and term.bracket == "["


def _value(statement: Term) -> Term:
    return _items(statement)[1] if _head(statement) == "=" else statement


def _holds_data(term: Term) -> bool:
    """Unlike a command such as `print(G)`."""
    has_lists = any(isinstance(item, Group) and item.bracket for item in _items(term))
    return has_lists or _head(term) in ("", "dict", "Association", "DigraphFromDigraph6String")


def _unwrapped(term: Term) -> Term:
    while _head(term) in _WRAPPERS and _items(term):
        term = _items(term)[0]
    return term


def _members(term: Term) -> list[Term]:
    if _head(term) not in _COLLECTIONS:
        raise InputError(f"This has “{clipped(_text(term))}” where a list should be.")
    items = _items(term)
    is_call = _head(term) not in ("", "List")
    return _members(items[0]) if is_call and items else items


def _text(term: Term) -> str:
    term = _unwrapped(term)
    if isinstance(term, str):
        return term
    return f"{term.head}({', '.join(map(_text, term.items))})"


def _texts(term: Term) -> list[str]:
    return [item if isinstance(item, str) else _text(item) for item in _members(term)]


def _entries(term: Term) -> dict[str, Term] | None:
    """None if this is no dictionary."""
    items = _items(term)
    if _head(term) in _DICTIONARIES[1:] and items and _head(items[-1]) == "":
        return _entries(items[-1])
    marks = ("=",) if _head(term) == "dict" else (":", "Rule")
    if not items or any(_head(item) not in marks for item in items):
        return None
    entries: dict[str, Term] = {}
    for key, value in map(_items, items):
        if _text(key) in entries:
            raise InputError(f"The dictionary has the key “{clipped(_text(key))}” twice.")
        entries[_text(key)] = value
    return entries


def _graph(call: Group, report: Report) -> OrientedGraph:
    if call.head.startswith("Digraph"):
        return _from_gap(call, report)
    if call.head in ("Graph", "MultiGraph") and call.bracket == "(":
        raise InputError(f"{UNDIRECTED} Use DiGraph.")
    is_plain = call.head in (*_DICTIONARIES, "List")
    body = call if is_plain else _value(call.items[0])
    items = [*map(_unwrapped, _items(body))]
    are_lists = any(_head(item) == "Rule" and _head(_items(item)[-1]) == "" for item in items)
    if are_lists or (items and _head(items[0]) == ":") or _head(body) in _DICTIONARIES[1:]:
        graph = _from_dictionary(body, report)
        is_known = call.head in _DIRECTED or (is_plain and graph.is_tournament)
        report.guessed |= not is_known and not report.reading.columns
        return graph
    return _from_mathematica([body] if is_plain else call.items, report)


def _linked(vertices: Iterable[str], arcs: Iterable[Arc], report: Report) -> OrientedGraph:
    links = Links(lists_nodes=True)
    for vertex in vertices:
        if not vertex:
            raise InputError("A vertex has an empty name.")
        check_accents(vertex)
        links.add_node(vertex, vertex)
    for done, (tail, head, data) in enumerate(arcs):
        if not done % 4096:
            report.progress(None, "Reading")
        links.add_edge(tail, head, data)
    return links.graph(report.reading, report)


def _in_order(names: Iterable[str]) -> list[str]:
    distinct = list(dict.fromkeys(names))
    return sorted(distinct, key=int) if all(map(is_number, distinct)) else distinct


def _from_dictionary(term: Term, report: Report) -> OrientedGraph:
    entries = _entries(term) or {}
    entries |= {key: Group("", "[", []) for key, value in entries.items() if value in _NOTHING}
    if not entries or any(isinstance(value, str) for value in entries.values()):
        raise InputError("A dictionary must give each vertex a list of those that it beats.")
    first, *others = entries.values()
    if not others and any(map(_is_list, (_entries(first) or {}).values())):
        is_chosen = bool(report.reading.columns)
        graph = _from_dictionary(first, report)  # its one key is a title
        report.guessed |= not is_chosen
        return graph
    if table := _as_table(entries, report):
        return read_table(table, report)
    has_tuples = any(key.startswith("(") for key in entries)
    arcs: list[Arc] = []
    for tail, value in entries.items():
        report.progress(None, "Reading")
        if inner := _entries(value):
            arcs += [(tail, head, data) for head in inner for data in _edge_data(inner[head])]
        elif has_tuples or all(isinstance(_unwrapped(x), str) for x in _members(value)):
            arcs += [(tail, head, {}) for head in _texts(value)]
        else:
            raise InputError(f"The list of “{clipped(tail)}” holds lists, where names should be.")
    is_chosen = bool(report.reading.columns)
    graph = _linked(_in_order([*entries, *(head for _, head, _ in arcs)]), arcs, report)
    # A bare number may be a label, or a cell of pandas, whose outer keys are the columns.
    values = (data for value in entries.values() for data in (_entries(value) or {}).values())
    has_labels = any(_is_list(x) or (isinstance(x, str) and x not in _NOTHING) for x in values)
    report.guessed |= has_labels and not is_chosen
    return graph


def _as_table(entries: dict[str, Term], report: Report) -> Table | None:
    """For lists that are no neighbours: the columns of a table, or the rows of a matrix."""
    if all(map(_entries, entries.values())):
        inner = [_entries(value) or {} for value in entries.values()]
        if any(one.keys() != inner[0].keys() for one in inner):
            return None
        lists = [[_text(one[key]) for key in inner[0]] for one in inner]
        labels = list(inner[0])
    elif any(map(_entries, entries.values())):
        return None
    else:
        lists = [*map(_texts, entries.values())]
        labels = list(entries)
    if len(lists) < 2 or len(set(map(len, lists))) > 1:
        return None
    if entries.keys().isdisjoint(lists[0]) and sum(map(bool, map(vocabulary.side_of, entries))) > 1:
        rows = [list(entries), *map(list, zip(*lists, strict=True))]
        return Table.of(rows, report.progress, kind="games")
    if len(lists[0]) == len(lists) and set(labels) == entries.keys() and all_values(lists[0]):
        rows = [[name, *cells] for name, cells in zip(entries, lists, strict=True)]
        return Table.of([["", *labels], *rows], report.progress, kind="matrix", passed_over=True)
    return None


def _edge_data(term: Term) -> list[dict[str, str]]:
    """The data of each edge from one vertex to another: networkx's attributes, or Sage's labels."""
    if isinstance(term, str):
        return [{"weight": term} if re.fullmatch(r"-?[\d.]+", term) else {}]
    entries = _entries(term)
    if entries is None:
        return [data for label in term.items for data in _edge_data(label)] or [{}]
    if all(isinstance(value, Group) and value.bracket == "{" for value in entries.values()):
        return [data for edge in entries.values() for data in _edge_data(edge)]  # a multigraph
    return [{key: _text(value) for key, value in entries.items()}]


def _from_gap(call: Group, report: Report) -> OrientedGraph:
    name = call.head.removesuffix("NC").replace("Neighbors", "Neighbours")
    given = [item for item in call.items if not (isinstance(item, str) and item.startswith("Is"))]
    if name == "DigraphFromDigraph6String" and len(given) == 1:
        return read_catalogue(_text(given[0]), report)[0]
    if name == "Digraph" and len(given) == 3:
        vertices = _up_to(given[0]) if isinstance(given[0], str) else _texts(given[0])
        tails = _texts(given[1])
        heads = _texts(given[2])
        if len(tails) != len(heads):
            raise InputError("The lists of sources and of ranges differ in length.")
        return _linked(vertices, _plain(zip(tails, heads, strict=True)), report)
    lists = [*map(_texts, _members(given[0]))]
    if name == "DigraphByAdjacencyMatrix":
        return read_table(Table.of(lists, report.progress, kind="matrix"), report)
    if name == "DigraphByEdges" and all(len(edge) == 2 for edge in lists):
        ends = _in_order(end for edge in lists for end in edge)
        vertices = _up_to(given[1] if len(given) > 1 else "".join(ends[-1:]))
        return _linked(vertices, _plain(lists), report)
    if name in ("Digraph", "DigraphByOutNeighbours", "DigraphByInNeighbours") and len(given) == 1:
        vertices = _up_to(str(len(lists)))
        turn = -1 if name == "DigraphByInNeighbours" else 1
        rows = zip(vertices, lists, strict=True)
        pairs = ((vertex, other)[::turn] for vertex, others in rows for other in others)
        return _linked(vertices, _plain(pairs), report)
    raise InputError(f"This form of {clipped(call.head)} is not read. Give its OutNeighbours.")


def _plain(pairs: Iterable[Sequence[str]]) -> Iterable[Arc]:
    return ((tail, head, {}) for tail, head in pairs)


def _up_to(order: Term) -> list[str]:
    if not is_number(order):
        raise InputError(f"This has “{clipped(_text(order))}” where a vertex's number should be.")
    check_order(last := int(_text(order)))
    return [str(vertex) for vertex in range(1, last + 1)]


def _from_mathematica(given: list[Term], report: Report) -> OrientedGraph:
    """The arguments of Graph: the vertices, which may be left out, the edges and options."""
    lists = [given[0], *(item for item in given[1:2] if _head(item) in ("", "List"))]
    if len(lists) > 1 and _members(lists[1])[1:] == ["Null"]:
        return _from_places(_texts(lists[0]), _members(lists[1])[0], report)
    pairs = []
    for edge in map(_unwrapped, _members(lists[-1])):
        if _head(edge) in ("UndirectedEdge", "TwoWayRule"):
            raise InputError(UNDIRECTED)
        if _head(edge) not in _ARCS or len(_items(edge)) < 2:
            shown = clipped(_text(edge))
            raise InputError(f"This has “{shown}” where an edge such as 1 -> 2 should be.")
        ends = _items(edge)[:2]
        if _head(ends[1]) in _ARCS:
            raise InputError("An edge has more than two ends.")
        pairs.append([*map(_text, ends)])
    options = "".join(map(_text, given[len(lists) :]))
    if "Rule(DirectedEdges, False)" in options:
        raise InputError(UNDIRECTED)
    if "EdgeWeight" in options:
        report.notes.append("Left out: EdgeWeight.")
        report.guessed = not report.reading.columns
    vertices = _texts(lists[0]) if len(lists) > 1 else _in_order(x for pair in pairs for x in pair)
    return _linked(vertices, _plain(pairs), report)


def _from_places(vertices: list[str], edges: Term, report: Report) -> OrientedGraph:
    """A picture of a graph is copied with pairs of places in the list of its vertices."""
    named = {str(place): vertex for place, vertex in enumerate(vertices, 1)}
    pairs = [*map(_texts, _members(edges))] if _head(edges) == "" else [[]]
    if any(len(pair) != 2 or not named.keys() >= set(pair) for pair in pairs):
        raise InputError("This form of Graph is not read. Give its EdgeList.")
    return _linked(vertices, ((named[tail], named[head], {}) for tail, head in pairs), report)


def _bare_lists(term: Group, has_remarks: bool, report: Report) -> OrientedGraph | None:
    if term.head or any(_head(item) != "" for item in term.items):
        return None
    are_tuples = any(isinstance(item, Group) and item.bracket == "(" for item in term.items)
    return read_bare_lists([*map(_texts, term.items)], are_tuples, has_remarks, report)
