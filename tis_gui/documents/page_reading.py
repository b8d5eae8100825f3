"""One page of a `.tis` file, checked against the graph that it is about."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import is_dataclass
from enum import Enum
from typing import Any

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.choices import chosen_sums
from tis_gui.core.constructions.sizing import algorithm_order
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.tournament import OrientedGraph, checked_names, default_names, graph_of
from tis_gui.documents.arrangement import (
    FARTHEST_PLACE,
    PAGE_OPTIONS,
    Arrangement,
    PageOption,
    View,
)
from tis_gui.documents.exploration import Exploration
from tis_gui.documents.members import Members, is_integer, is_text, is_vertex
from tis_gui.documents.page import Page
from tis_gui.documents.sketch_reading import DRAWING, read_drawing
from tis_gui.documents.sources import Given, NoGraph, Source, Typed
from tis_gui.documents.talk import MAX_TITLE, MAX_WORDS, Extent, TalkPlan, one_line, paragraphs
from tis_gui.explore.control import Control, controls_of
from tis_gui.explore.gallery.pools import MAX_RANDOM_ORDER
from tis_gui.formats.reading.catalogue import digraph6_matrix
from tis_gui.formats.text.limits import MAX_NAME
from tis_gui.questions import IMBALANCE_SET, KINDS, Question, ask

_SOURCES = "question", "graph", "drawing", "only_words"
_PAGE = *_SOURCES, "title", "edits", "step", "view", "arrangement", "talk", "explore"
_GRAPH = "tied", "tied_pairs", "names", "added", "rows", "digraph6"
_GIVEN = *_GRAPH, "name", "notes", "pick", "example", "among", "place"
_ARRANGEMENT = (
    *(option.member or option.name for option in PAGE_OPTIONS),
    *("line", "seats", "places", "names", "marked_vertices", "marked_pairs"),
)


def read_page(value: object, progress: Progress) -> Page:
    parts = Members(value, "the page", _PAGE)
    if sum(key in parts for key in _SOURCES) != 1:
        raise InputError("It needs a question, a graph or a drawing, and only one of them.")
    source: Source
    names: Sequence[str] = ()
    if "graph" in parts:
        source = _given(parts.part("graph", _GIVEN))
        names, editable = source.graph.names, True
    elif "drawing" in parts:
        source = read_drawing(parts.part("drawing", DRAWING))
        names, editable = source.sketch.graph.names, False
    elif "only_words" in parts:
        if not parts.get("only_words", True) or "explore" in parts:
            raise InputError("A page of words has “only_words” true, and nothing to explore.")
        source = NoGraph()
        editable = False
    else:
        source = _typed(parts.part("question", ("kind", "numbers", "smallest", "choice")))
        editable = source.question.verdict.realizable
        if source.question.choice or "edits" in parts or "arrangement" in parts:
            names = _names_of(source.question, progress)
    title, step = parts.get("title", ""), parts.get("step", 0, range(1, 2 * MAX_ORDER))
    if len(title) > MAX_TITLE:
        raise LimitError(f"A title can have {MAX_TITLE} characters.")
    edits = parts.part("edits", ("settled", "reversed", "converse"))
    return Page(
        source,
        _edits(edits, source, len(names) if editable else 0),
        _arrangement(parts.part("arrangement", _ARRANGEMENT), names),
        step - 1 if step else None,
        View(parts.get("view", View.CIRCLE.value, list(View))),
        one_line(title),
        _talk(parts.part("talk", ("shows", "words", "holds_verdict", "hides_narration"))),
        _explored(parts, "explore", Exploration),
    )


def _talk(parts: Members) -> TalkPlan:
    if len(words := parts.get("words", "")) > MAX_WORDS:
        raise LimitError(f"A page's own words can have {MAX_WORDS} characters.")
    extent = Extent(parts.get("shows", TalkPlan.extent.value, list(Extent)))
    holds_verdict = parts.get("holds_verdict", False)
    return TalkPlan(extent, paragraphs(words), holds_verdict, parts.get("hides_narration", False))


def _explored(parts: Members, key: str, owner: type) -> Any:
    """An `Exploration`, or an object inside it."""
    rows = controls_of(owner)
    members = parts.part(key, [row.member for row in rows])
    return owner(**{row.name: row.checked(_value(members, row)) for row in rows})


def _value(parts: Members, row: Control) -> Any:
    kind = type(row.default)
    if is_dataclass(kind):
        return _explored(parts, row.member, kind)
    if kind is tuple:
        tests = row.columns or (is_integer,)
        return tuple(parts.items(row.member, *tests))
    if issubclass(kind, Enum):
        return kind(parts.get(row.member, row.default.value, list(kind)))
    return parts.get(row.member, row.default, row.choices or row.allowed)


def _typed(parts: Members) -> Typed:
    kind = KINDS[parts.get("kind", IMBALANCE_SET.key, KINDS)]
    if not (values := parts.items("numbers", is_integer)):
        raise InputError("Its question has no numbers.")
    choice = tuple(parts.items("choice", is_integer, is_integer)) or None
    return Typed.asking(ask(kind, values, parts.get("smallest", False))._replace(choice=choice))


def _names_of(question: Question, progress: Progress) -> tuple[str, ...]:
    """The vertices that the question leads to. Its choice is checked on the way."""
    if question.choice and question.method is IMBALANCE_SET.method:
        chosen_sums(question.choice, question.values)  # line 6 would check it only much later
    order = 0
    with suppress(LimitError):
        for step in question.steps(progress):
            order = max(order, step.vertices.stop)
            if step.arcs is not None or step.result is not None:
                break
        else:
            return ()
        added = 0
        if question.method is IMBALANCE_SET.method:
            whole = algorithm_order(question.values, progress, choice=question.choice)
            added = whole.vertices - order
        return default_names(order + added, added)
    return ()


def _given(parts: Members) -> Given:
    graph = _graph(parts)
    others: list[object] = parts.get("among", [])
    graphs = [_graph(Members(other, "its “among”", _GRAPH)) for other in others]
    place = parts.get("place", 0, range(len(graphs) + 1))
    graphs.insert(place, graph)
    pick = parts.get("pick", 0, range(1, 10**9))
    if pick and graph.order > MAX_RANDOM_ORDER:
        raise InputError(f"A gallery has no graph of order {graph.order:,}.")
    return Given(
        clipped(one_line(parts.get("name", "")), MAX_NAME),
        graphs,
        place,
        notes=tuple(map(one_line, parts.items("notes", is_text))),
        pick=pick,
        is_stored=True,
        is_example=parts.get("example", False),
    )


def _graph(parts: Members) -> OrientedGraph:
    if rows := parts.items("rows", is_text):
        if any(len(row) != len(rows) or row.strip("01") for row in rows):
            raise InputError("The rows of its graph are not a square of 0s and 1s.")
        matrix = np.frombuffer("".join(rows).encode(), np.uint8).reshape(len(rows), -1) - ord("0")
    else:
        matrix = digraph6_matrix(parts.get("digraph6", ""))
    names = parts.items("names", is_text) or None
    graph = graph_of(matrix, names, parts.get("added", 0, range(len(matrix))))
    if "tied" not in parts:
        return graph
    count = parts.get("tied", 0, range(graph.unjoined_count + 1))
    ties = parts.pairs("tied_pairs", graph.order)
    if ties and (len(ties) != count or any(a > b or matrix[[a, b], [b, a]].any() for a, b in ties)):
        raise InputError("Its “tied_pairs” do not fit its graph.")
    return graph.as_results(count, ties)


def _edits(parts: Members, source: Source, order: int) -> Edits:
    settled = parts.pairs("settled", order)
    if any(
        not isinstance(source, Given) or source.graph.matrix[[a, b], [b, a]].any()
        for a, b in settled
    ):
        raise InputError("It settles a pair that has an arc already.")
    converse = parts.get("converse", False, [bool(order)])
    return Edits(converse, settled=tuple(settled)).reversing(parts.pairs("reversed", order))


def _choice(parts: Members, option: PageOption) -> Any:
    member = option.member or option.name
    if option.is_switch:
        return parts.get(member, False)
    by_word = {str(choice): choice for choice in option.choices}
    return by_word.get(parts.get(member, "", by_word))


def _arrangement(parts: Members, names: Sequence[str]) -> Arrangement:
    order, vertex = len(names), is_vertex(len(names))

    def permutation(key: str) -> tuple[int, ...]:
        found = tuple(parts.items(key, vertex))
        if found and sorted(found) != list(range(order)):
            raise InputError(f"Its “{key}” must have each vertex once.")
        return found

    def coordinate(value: object) -> bool:
        return isinstance(value, int | float) and abs(value) <= FARTHEST_PLACE

    new_names = dict(parts.items("names", vertex, is_text))
    if new_names:
        checked_names((new_names.get(v, name) for v, name in enumerate(names)), order)
    return Arrangement(
        **{option.name: _choice(parts, option) for option in PAGE_OPTIONS},
        line=permutation("line"),
        seats=permutation("seats"),
        places=tuple(parts.items("places", vertex, coordinate, coordinate)),
        names=tuple(sorted(new_names.items())),
        marked_vertices=frozenset(parts.items("marked_vertices", vertex)),
        marked_pairs=frozenset(
            (min(pair), max(pair)) for pair in parts.pairs("marked_pairs", order)
        ),
    )
